"""Options that several subcommands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

VENUE_HELP = (
    "cboe-edgx, nasdaq, nyse-arca-equities, blue-ocean, nyse-american-options, nyse-arca-options,"
    " nasdaq-mrx, or the path of a rulebook."
)
VenueName = Annotated[str, Option("--venue", metavar="VENUE", help=VENUE_HELP)]
VENUES_HELP = f"{VENUE_HELP} Repeat it for several."
Classes = Annotated[
    Path | None, Option(metavar="FILE", help="Option classes, as CSV. Default: the sample file.")
]
Strict = Annotated[bool, Option("--strict", help="Add the venue's required tags and limits.")]


class WireMode(StrEnum):
    STANDARD = "standard"
    VENUE = "venue"


WireOption = Annotated[
    WireMode | None,
    Option("--wire", help="Answer in standard FIX, the default, or as the venue itself does."),
]


class Fills(StrEnum):
    BOOK = "book"
    ALL = "all"
    PARTIAL = "partial"
    MARKET = "market"


FillsOption = Annotated[
    Fills | None,
    Option(help="Who trades with an order. Default: book, where only other orders do."),
]
Json = Annotated[bool, Option("--json", help="Print JSON, one object a line.")]
Dictionary = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="Your QuickFIX XML dictionary, in place of ours for its version."),
]
ConfigFile = Annotated[Path | None, Option(metavar="FILE", help="Settings and clients, as TOML.")]
MarketDataFile = Annotated[
    Path | None, Option(metavar="FILE", help="Quotes, trades and halts, as CSV or JSON Lines.")
]
Store = Annotated[
    str | None, Option(metavar="URL", help="A postgresql:// journal, in place of --data-dir.")
]
AdminPort = Annotated[int, Option(min=1, max=65_535, help="The running gateway's admin port.")]

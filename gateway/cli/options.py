"""Options that several subcommands share."""

from pathlib import Path
from typing import Annotated

from typer import Option

VENUE_HELP = (
    "cboe-edgx, nyse-american-options, nasdaq-mrx, nyse-arca-options, or the path of a rulebook."
)
VenueName = Annotated[str, Option("--venue", metavar="VENUE", help=VENUE_HELP)]
Classes = Annotated[
    Path | None, Option(metavar="FILE", help="Option classes, as CSV. Default: the sample file.")
]
Strict = Annotated[bool, Option("--strict", help="Add the venue's required tags and limits.")]
Json = Annotated[bool, Option("--json", help="Print JSON, one object a line.")]
Dictionary = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="Your QuickFIX XML dictionary, in place of ours for its version."),
]
AdminPort = Annotated[int, Option(min=1, max=65_535, help="The running gateway's admin port.")]

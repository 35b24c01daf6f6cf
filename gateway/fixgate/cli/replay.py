"""`fixgate replay`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fixgate.cli.options import (
    VENUE_HELP,
    Classes,
    ConfigFile,
    Json,
    MarketDataFile,
    Strict,
    WireMode,
)

_LIVE = "Sending to a live acceptor"


class FailOn(StrEnum):
    REJECT = "reject"
    DIFFERENCE = "difference"
    UNJUDGED = "unjudged"


class ReplayFills(StrEnum):
    BOOK = "book"
    LOG = "log"
    ALL = "all"
    PARTIAL = "partial"
    MARKET = "market"


def replay(
    logs: Annotated[
        list[str] | None,
        Argument(metavar="LOG...", help="FIX logs or folders; - is standard input."),
    ] = None,
    venue: Annotated[
        list[str] | None,
        Option("--venue", metavar="VENUE", help=f"{VENUE_HELP} Repeat it to compare venues."),
    ] = None,
    fills: Annotated[
        ReplayFills | None,
        Option(help="With log, as the log's reports say. The others are simulated. Default: book."),
    ] = None,
    wire: Annotated[
        WireMode | None, Option(help="With venue, orders live and end as on the venue's own wire.")
    ] = None,
    session: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="Only this FIX session: FIRM, FIRM/SUBID or 'FIRM->VENUE'."),
    ] = None,
    order: Annotated[
        str | None, Option(metavar="CLORDID", help="Print this order's messages and events.")
    ] = None,
    classes: Classes = None,
    strict: Strict = False,
    config: ConfigFile = None,
    market_data: MarketDataFile = None,
    shift_to: Annotated[
        str | None, Option(metavar="TIME", help="Move the log, so its first order comes then.")
    ] = None,
    log_zone: Annotated[
        str, Option(metavar="ZONE", help="The zone of a line's own time, if it has no offset.")
    ] = "UTC",
    as_json: Json = False,
    as_csv: Annotated[bool, Option("--csv", help="Print the same events as CSV.")] = False,
    as_html: Annotated[bool, Option("--html", help="Print one self-contained page.")] = False,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Write it to a file instead.")
    ] = None,
    compare: Annotated[
        bool,
        Option("--compare", help="List where the log's own reports disagree. Implies --fills log."),
    ] = False,
    against: Annotated[
        str | None,
        Option(metavar="VENUE", help="The same as one more --venue."),
    ] = None,
    fail_on: Annotated[list[FailOn] | None, Option(help="Exit 1 if there is any.")] = None,
    to: Annotated[
        str | None, Option(metavar="HOST:PORT", help="Send the log there.", rich_help_panel=_LIVE)
    ] = None,
    speed: Annotated[
        float | None,
        Option(min=0, help="1 is the log's own pace. Default: no waits.", rich_help_panel=_LIVE),
    ] = None,
    sender: Annotated[str | None, Option(help="Default: the log's.", rich_help_panel=_LIVE)] = None,
    target: Annotated[str | None, Option(help="Default: the log's.", rich_help_panel=_LIVE)] = None,
    fix_version: Annotated[
        str | None, Option(help="Such as FIX.4.4. Default: the log's.", rich_help_panel=_LIVE)
    ] = None,
    username: Annotated[
        str | None,
        Option(help="The password is read from FIXGATE_PASSWORD.", rich_help_panel=_LIVE),
    ] = None,
    tls: Annotated[bool, Option("--tls", help="Connect with TLS.", rich_help_panel=_LIVE)] = False,
) -> None:
    """Say what a venue would have done with the orders in FIX logs."""
    arguments = dict(locals())
    from fixgate.cli.replay_request import Request
    from fixgate.cli.replay_runner import run_replay

    run_replay(Request(**arguments))

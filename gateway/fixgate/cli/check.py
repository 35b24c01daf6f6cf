"""`fixgate check`."""

import json
import sys
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from fixgate.cli.options import VENUES_HELP, Classes, Dictionary, Json, MarketDataFile, Strict
from fixgate.cli.output import printable
from fixgate.inputs import InputError
from fixgate.inputs.text import read_chunks

if TYPE_CHECKING:
    from fixgate.dialect.verdicts import Verdict


def check(
    venue: Annotated[list[str], typer.Option("--venue", metavar="VENUE", help=VENUES_HELP)],
    message: Annotated[
        str | None,
        typer.Argument(help="Fields with SOH, | or spaces between. Default: standard input."),
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="TIME", help="Such as 20:56 or overnight. Default: its own, else now."
        ),
    ] = None,
    classes: Classes = None,
    market_data: MarketDataFile = None,
    strict: Strict = False,
    dictionary: Dictionary = None,
    extra_tags: Annotated[
        bool, typer.Option("--extra-tags", help="Let pass tags that the dictionary lacks.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Give each venue's verdict on orders, with no server. Exits 1 if any is rejected."""
    from fixgate.dialect.dictionaries import Dictionaries
    from fixgate.dialect.finding.pasted import PastedMessages
    from fixgate.dialect.verdicts import Checker, is_order, verdict_of
    from fixgate.marketdata.reading import read_feed
    from fixgate.venue.ruling import rejection
    from fixgate.venue.shared_moments import read_shared_moment
    from fixgate.venue.venue import load_venue

    venues = [load_venue(name, classes) for name in venue]
    names = [loaded.rulebook.name for loaded in venues]
    if len(set(names)) < len(names):  # two variants of a rulebook are told apart by their paths
        names = venue
    if len(set(names)) < len(names):
        raise InputError(f"the venue {max(names, key=names.count)} is given twice")
    schedules, paths = [loaded.schedule for loaded in venues], tuple(dictionary or ())
    at_ns = None if at is None else read_shared_moment(at, schedules, time.time_ns())
    feed = read_feed(market_data, schedules[0].zone) if market_data else None
    checkers = [
        Checker(
            loaded,
            Dictionaries(loaded.rulebook, paths, extra_tags=extra_tags),
            strict=strict,
            feed=feed,
        )
        for loaded in venues
    ]
    pasted = PastedMessages(_chunks(message))
    judged = rejected = unreadable = others = 0
    other = None

    def show(verdicts: list["Verdict"]) -> None:
        each = dict(zip(names, verdicts, strict=True))
        print(_json(each) if as_json else _text(each, judged), flush=True)

    for number, found, problem in pasted:
        if found is None:
            unreadable += 1
            print(f"fixgate: line {number}: {problem}", file=sys.stderr)
            ruling = rejection("INVALID_MESSAGE", f"Line {number}: {problem}.", "FIX")
            verdicts = [verdict_of(ruling, None, schedule) for schedule in schedules]
        elif is_order(found):
            verdicts = [checker.verdict(found, at_ns) for checker in checkers]
        else:
            others, other = others + 1, found
            continue
        judged += 1
        rejected += any(verdict.decision == "reject" for verdict in verdicts)
        show(verdicts)
    if other is not None and others == 1 and not judged:  # it was the question, so it is answered
        show([checker.verdict(other, at_ns) for checker in checkers])
        raise typer.Exit(1)
    passed = [
        f"{count:,} {one if count == 1 else many}"
        for count, one, many in (
            (others, "message that is not an order", "messages that are not orders"),
            (pasted.other_lines, "line with no FIX", "lines with no FIX"),
        )
        if count
    ]
    if not judged and passed:
        raise InputError(f"no order to check, only {' and '.join(passed)}")
    if not judged:
        raise InputError("no message to check; give one as an argument, or on standard input")
    if passed:
        print(f"fixgate: passed over {' and '.join(passed)}", file=sys.stderr)
    raise typer.Exit(2 if unreadable == judged else 1 if rejected else 0)


def _chunks(message: str | None) -> Iterator[bytes]:
    if message not in (None, "-"):
        yield (message or "").encode(errors="surrogateescape")
    elif sys.stdin is not None and not (message is None and sys.stdin.isatty()):
        yield from (chunk.replace(b"\x1a", b"") for chunk in read_chunks(sys.stdin.buffer))


def _json(verdicts: dict[str, "Verdict"]) -> str:
    first, *others = verdicts.values()
    if not others:
        return json.dumps(first.to_json())
    each = {name: verdict.to_json() for name, verdict in verdicts.items()}
    return json.dumps({"cl_ord_id": first.to_json()["cl_ord_id"], "verdicts": each})


def _text(verdicts: dict[str, "Verdict"], number: int) -> str:
    first, *others = verdicts.values()
    if not others:
        return _line(first, f"{first.cl_ord_id}: " if first.cl_ord_id else "")
    width = max(map(len, verdicts))
    rows = [f"  {printable(name):{width}}  {_line(v, '')}" for name, v in verdicts.items()]
    return "\n".join([printable(first.cl_ord_id or f"Order {number or 1}"), *rows])


def _line(verdict: "Verdict", name: str) -> str:
    parts = [verdict.text.rstrip(".") if verdict.trade_date else verdict.text]
    if verdict.trade_date:
        parts.append(f"trade date {verdict.trade_date}")
        expiry = verdict.expires_at
        parts.append(f"ends {expiry:%a %Y-%m-%d %H:%M %Z}" if expiry else "good till cancelled")
    return printable(f"{verdict.decision.upper():6} {name}{'; '.join(parts)}")

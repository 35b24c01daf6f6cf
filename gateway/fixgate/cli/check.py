"""`fixgate check`."""

import json
import sys
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from fixgate.cli.options import Classes, Dictionary, Json, MarketDataFile, Strict, VenueName
from fixgate.cli.output import printable
from fixgate.inputs import InputError
from fixgate.inputs.text import read_chunks

if TYPE_CHECKING:
    from fixgate.dialect.verdicts import Verdict


def check(
    venue: VenueName,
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
    """Give the venue's verdict on orders, with no server. Exits 1 if any is rejected."""
    from fixgate.dialect.dictionaries import Dictionaries
    from fixgate.dialect.finding.pasted import PastedMessages
    from fixgate.dialect.verdicts import Checker, is_order, verdict_of
    from fixgate.marketdata.reading import read_feed
    from fixgate.venue.moments import read_moment
    from fixgate.venue.ruling import rejection
    from fixgate.venue.venue import load_venue

    loaded = load_venue(venue, classes)
    at_ns = None if at is None else read_moment(at, loaded.schedule, time.time_ns())
    dictionaries = Dictionaries(loaded.rulebook, tuple(dictionary or ()), extra_tags=extra_tags)
    feed = read_feed(market_data, loaded.schedule.zone) if market_data else None
    checker = Checker(loaded, dictionaries, strict=strict, feed=feed)
    pasted = PastedMessages(_chunks(message))
    judged = rejected = unreadable = others = 0
    other = None

    def show(verdict: "Verdict") -> None:
        print(json.dumps(verdict.to_json()) if as_json else _line(verdict), flush=True)

    for number, found, problem in pasted:
        if found is None:
            unreadable += 1
            print(f"fixgate: line {number}: {problem}", file=sys.stderr)
            ruling = rejection("INVALID_MESSAGE", f"Line {number}: {problem}.", "FIX")
            verdict = verdict_of(ruling, None, loaded.schedule)
        elif is_order(found):
            verdict = checker.verdict(found, at_ns)
        else:
            others, other = others + 1, found
            continue
        judged += 1
        rejected += verdict.decision == "reject"
        show(verdict)
    if other is not None and others == 1 and not judged:  # it was the question, so it is answered
        show(checker.verdict(other, at_ns))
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


def _line(verdict: "Verdict") -> str:
    parts = [verdict.text.rstrip(".") if verdict.trade_date else verdict.text]
    if verdict.trade_date:
        parts.append(f"trade date {verdict.trade_date}")
        expiry = verdict.expires_at
        parts.append(f"ends {expiry:%a %Y-%m-%d %H:%M %Z}" if expiry else "good till cancelled")
    name = f"{verdict.cl_ord_id}: " if verdict.cl_ord_id else ""
    return printable(f"{verdict.decision.upper():6} {name}{'; '.join(parts)}")

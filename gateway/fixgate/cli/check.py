"""`fixgate check`."""

import json
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from fixgate.cli.options import Classes, Dictionary, Json, Strict, VenueName
from fixgate.cli.output import printable
from fixgate.inputs import InputError, read_instant
from fixgate.inputs.text import read_lines

if TYPE_CHECKING:
    from fixgate.dialect.verdicts import Verdict


def check(
    venue: VenueName,
    message: Annotated[
        str | None,
        typer.Argument(help="Fields separated by SOH or |. Default: standard input, one a line."),
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="ISO 8601. Default: the message's own time, else now."),
    ] = None,
    classes: Classes = None,
    strict: Strict = False,
    dictionary: Dictionary = None,
    extra_tags: Annotated[
        bool, typer.Option("--extra-tags", help="Let pass tags that the dictionary lacks.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Give the venue's verdict on orders, with no server. Exits 1 if any is rejected."""
    from fixgate.dialect.dictionaries import Dictionaries
    from fixgate.dialect.verdicts import Checker, read_message, verdict_of
    from fixgate.venue.ruling import rejection
    from fixgate.venue.venue import load_venue

    loaded = load_venue(venue, classes)
    at_ns = None if at is None else read_instant(at, loaded.schedule.zone)
    dictionaries = Dictionaries(loaded.rulebook, tuple(dictionary or ()), extra_tags=extra_tags)
    checker = Checker(loaded, dictionaries, strict=strict)
    judged = rejected = unreadable = 0
    for number, line in enumerate(_lines(message), 1):
        if not line.strip() or line.lstrip().startswith(b"#"):
            continue
        judged += 1
        try:
            verdict = checker.verdict(read_message(line), at_ns)
        except InputError as error:
            unreadable += 1
            print(f"fixgate: line {number}: {error}", file=sys.stderr)
            ruling = rejection("INVALID_MESSAGE", f"Line {number}: {error}.", "FIX")
            verdict = verdict_of(ruling, None, loaded.schedule)
        rejected += verdict.decision == "reject"
        print(json.dumps(verdict.to_json()) if as_json else _line(verdict), flush=True)
    if not judged:
        raise InputError("no message to check; give one as an argument, or on standard input")
    raise typer.Exit(2 if unreadable == judged else 1 if rejected else 0)


def _lines(message: str | None) -> Iterator[bytes]:
    from fixgate.dialect.verdicts import MAX_MESSAGE_BYTES

    if message not in (None, "-"):
        yield from (message or "").encode(errors="surrogateescape").splitlines()
    elif sys.stdin is not None and not (message is None and sys.stdin.isatty()):
        yield from read_lines(sys.stdin.buffer, MAX_MESSAGE_BYTES)


def _line(verdict: "Verdict") -> str:
    parts = [verdict.text.rstrip(".") if verdict.trade_date else verdict.text]
    if verdict.trade_date:
        parts.append(f"trade date {verdict.trade_date}")
        expiry = verdict.expires_at
        parts.append(f"ends {expiry:%a %Y-%m-%d %H:%M %Z}" if expiry else "good till cancelled")
    name = f"{verdict.cl_ord_id}: " if verdict.cl_ord_id else ""
    return printable(f"{verdict.decision.upper():6} {name}{'; '.join(parts)}")

"""Commands for an operator: those that call a running gateway, and two that need none."""

import json
import sys
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

from typer import Argument, Option

from fixgate.cli.admin_client import ADMIN_PORT, call
from fixgate.cli.options import AdminPort, Json, Store
from fixgate.cli.output import printable
from fixgate.inputs import InputError, read_day


def clock(
    time: Annotated[
        str | None, Argument(metavar="[TIME]", help="The same as --advance-to.")
    ] = None,
    advance_to: Annotated[
        str | None, Option(metavar="TIME", help="Jump to this time, or to the `next` boundary.")
    ] = None,
    advance_by: Annotated[
        str | None, Option(metavar="DURATION", help="Jump forward: 90, 5m, 1h30m.")
    ] = None,
    speed: Annotated[float | None, Option(metavar="X", help="0 stops the clock.")] = None,
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Show or move a running gateway's market clock."""
    change = {"advance_to": advance_to or time, "advance_by": advance_by, "speed": speed}
    state = call(
        admin_port, "/api/clock", {k: v for k, v in change.items() if v is not None} or None
    )
    line = f"{state['now']} (speed {state['speed']:g}): {state['description']}"
    print(json.dumps(state) if as_json else line)


def why(
    series: Annotated[list[str], Argument(help="A symbol, or a series: AAPL 2028-01-21 200 call.")],
    admin_port: AdminPort = ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Say whether a series is open and, if it is not, why."""
    book = call(admin_port, f"/api/book?symbol={quote(' '.join(series))}", None)
    line = f"{book['symbol']} is {'open' if book['open'] else 'not open'}. {book['reason']}."
    print(json.dumps(book) if as_json else printable(line))


def reload(admin_port: AdminPort = ADMIN_PORT) -> None:
    """Make a running gateway read its client list and classes file again."""
    answer = call(admin_port, "/api/reload", {})
    print(f"Reloaded: {answer['clients']} listed clients and {answer['classes']} classes.")
    if answer["needs_restart"]:
        print(f"Changed, and not in force until a restart: {', '.join(answer['needs_restart'])}.")


def kill(
    client: Annotated[str, Argument(help="The client's SenderCompID.")],
    release: Annotated[bool, Option("--release", help="Let the client trade again.")] = False,
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Cancel a client's orders and reject its new ones, until released."""
    answer = call(admin_port, f"/api/clients/{quote(client, safe='')}/kill", {"on": not release})
    done = "released" if release else f"on; {answer['cancelled']} orders cancelled"
    print(printable(f"{client}: kill switch {done}"))


def mass_cancel(
    client: Annotated[str | None, Option(help="Only this SenderCompID's.")] = None,
    symbol: Annotated[str | None, Option(help="Only in this stock, class or series.")] = None,
    everything: Annotated[bool, Option("--all", help="Every open order.")] = False,
    admin_port: AdminPort = ADMIN_PORT,
) -> None:
    """Cancel many orders."""
    if not (client or symbol or everything):
        raise InputError("give --client, --symbol or both; for every order, --all")
    scope = {"client": client, "symbol": symbol, "all": everything}
    print(f"{call(admin_port, '/api/mass-cancel', scope)['cancelled']} orders cancelled")


def prune(
    before: Annotated[str, Option(metavar="DATE", help="The first trade date to keep.")],
    data_dir: Annotated[Path | None, Option(metavar="DIR", help="A stopped gateway's.")] = None,
    store: Store = None,
) -> None:
    """Drop old trade dates from a journal. Open orders and the latest trade date stay."""
    from contextlib import closing
    from datetime import date

    from fixgate.store.connect import open_stopped
    from fixgate.store.journal import Journal

    day = read_day(before)
    with closing(Journal(open_stopped(data_dir, store, write=True))) as journal:
        state = journal.market()
        day = min(day, date.fromordinal(state.kept_from if state else 1))
        print(f"Dropped {journal.prune(day)} trade dates from before {day}.")


def hash_password() -> None:
    """Make a password_hash for the client list, from a prompt or standard input."""
    from getpass import getpass

    from fixgate.server import passwords

    typed = getpass().encode() if sys.stdin.isatty() else sys.stdin.buffer.readline(4096)
    if not typed.rstrip(b"\r\n"):
        raise InputError("the password is empty")
    print(passwords.hash_password(typed.rstrip(b"\r\n")))

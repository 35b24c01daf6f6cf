"""Commands for an operator: `clock`, `kill`, `prune` and `hash-password`."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import quote

from typer import Argument, Option

from gateway.cli.options import AdminPort, Json
from gateway.cli.output import printable
from gateway.inputs import InputError, read_day

_DEFAULT_ADMIN_PORT = 9879


def clock(
    time: Annotated[
        str | None, Argument(metavar="[TIME]", help="The same as --advance-to.")
    ] = None,
    advance_to: Annotated[
        str | None, Option(metavar="TIME", help="Jump to this time, or to the `next` boundary.")
    ] = None,
    advance_by: Annotated[float | None, Option(metavar="SECONDS", help="Jump forward.")] = None,
    speed: Annotated[float | None, Option(metavar="X", help="0 stops the clock.")] = None,
    admin_port: AdminPort = _DEFAULT_ADMIN_PORT,
    as_json: Json = False,
) -> None:
    """Show or move a running gateway's market clock."""
    change = {"advance_to": advance_to or time, "advance_by": advance_by, "speed": speed}
    state = call(admin_port, "/api/clock", {k: v for k, v in change.items() if v is not None})
    line = f"{state['now']} (speed {state['speed']:g}): {state['description']}"
    print(json.dumps(state) if as_json else line)


def kill(
    client: Annotated[str, Argument(help="The client's SenderCompID.")],
    release: Annotated[bool, Option("--release", help="Let the client trade again.")] = False,
    admin_port: AdminPort = _DEFAULT_ADMIN_PORT,
) -> None:
    """Cancel a client's orders and reject its new ones, until released."""
    answer = call(admin_port, f"/api/clients/{quote(client, safe='')}/kill", {"on": not release})
    done = "released" if release else f"on; {answer['cancelled']} orders cancelled"
    print(printable(f"{client}: kill switch {done}"))


def prune(
    data_dir: Annotated[Path, Option(metavar="DIR", help="A stopped gateway's data directory.")],
    before: Annotated[str, Option(metavar="DATE", help="The first trade date to keep.")],
) -> None:
    """Drop old trade dates from a journal. Open orders and the latest trade date stay."""
    from contextlib import closing
    from datetime import UTC, datetime, timedelta

    from gateway.store.journal import Journal
    from gateway.store.sqlite import FILE_NAME, SqliteDatabase

    day = read_day(before)
    if not (data_dir / FILE_NAME).is_file():
        raise InputError(f"there is no journal in {data_dir}")
    with closing(Journal(SqliteDatabase(data_dir))) as journal:
        state = journal.market()
        reached = datetime.fromtimestamp(state.now_ns // 10**9 if state else 0, UTC)
        # Half a day back is on or before the venue's own date, in any zone.
        day = min(day, (reached - timedelta(hours=12)).date())
        print(f"Dropped {journal.prune(day)} orders, and the messages, from before {day}.")


def hash_password() -> None:
    """Make a password_hash for the client list, from a prompt or standard input."""
    from getpass import getpass

    from gateway.server import passwords

    typed = getpass().encode() if sys.stdin.isatty() else sys.stdin.buffer.readline(4096)
    if not typed.rstrip(b"\r\n"):
        raise InputError("the password is empty")
    print(passwords.hash_password(typed.rstrip(b"\r\n")))


def call(port: int, path: str, change: dict[str, Any]) -> Any:
    """POST a change, or GET if there is none. http.client, since it never takes a proxy."""
    from http.client import HTTPConnection, HTTPException

    connection = HTTPConnection("127.0.0.1", port, timeout=600)
    try:
        method, body = ("POST", json.dumps(change)) if change else ("GET", None)
        connection.request(method, path, body, {"Content-Type": "application/json"})
        response = connection.getresponse()
        answer = json.loads(response.read())
    except (OSError, HTTPException, ValueError):
        text = f"no gateway's admin port answers at 127.0.0.1:{port}; check --admin-port"
        raise InputError(text) from None
    finally:
        connection.close()
    if response.status != 200:
        raise InputError(answer.get("error", response.reason))
    return answer

"""Gathers the subcommands, and ends a user's mistake with one line and status 2."""

import os
import sys
from typing import Annotated, Any

import typer

from fixgate.cli import (
    check,
    demo,
    dictionary,
    operate,
    play,
    rehearse,
    replay,
    reviews,
    schedule,
    send,
    serve,
    watch,
)
from fixgate.cli.admin_client import with_venue_flag
from fixgate.cli.one_venue import OneVenueCommand
from fixgate.cli.output import printable, show_warnings
from fixgate.inputs import InputError
from fixgate.store.database import JournalError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
# Each group's commands, with an example of each.
_COMMANDS: dict[str, list[tuple[Any, str]]] = {
    "Start here": [
        (demo.demo, ""),
        (serve.serve, "--venue cboe-edgx --at 2026-12-20T21:00 --fills all"),
        (send.send, "'55=AAPL|54=1|38=100|40=2|44=190.00'"),
        (rehearse.rehearse, "--venue cboe-edgx --html readiness.html"),
    ],
    "With no server": [
        (check.check, "--venue cboe-edgx --at 2026-12-20T20:56 '55=AAPL|54=1|38=100|40=1'"),
        (replay.replay, "night.log --venue cboe-edgx --compare"),
        (schedule.schedule, "--venue nasdaq-mrx --date 2026-12-24"),
        (dictionary.dictionary, "--venue cboe-edgx"),
        (reviews.review, "statistics.csv --venue nyse-american-options --as-of 2027-01-01"),
        (reviews.obligations, "--data-dir data"),
    ],
    "Watch a running gateway": [
        (watch.problems, "--kind logon-refused"),
        (watch.messages, "--client ROUTER --type D,8 --follow"),
        (watch.orders, "--state held"),
        (watch.trades, "--limit 10"),
        (watch.book, "AAPL"),
        (operate.why, "AAPL 2028-01-21 200 call"),
    ],
    "Operate a running gateway": [
        (operate.clock, "--advance-to 2026-12-20T21:00"),
        (operate.mass_cancel, "--client ROUTER --symbol AAPL"),
        (operate.kill, "ROUTER"),
        (operate.reload, ""),
    ],
    "Play the venue's side": [
        (play.fill, "1 --quantity 40"),
        (play.cancel, "--cl-ord-id A1"),
        (play.rest, "sell 100 AAPL 190.00"),
        (play.reject, "--text 'Try later.'"),
        (play.bust, "2"),
        (play.correct, "2 --price 189.95"),
        (play.market_data, "quote AAPL bid=189.99 ask=190.01"),
        (play.disconnect, "ROUTER"),
        (play.sequence, "ROUTER --skip 3"),
        (play.delay, "2s"),
        (play.reset, "--at 2026-12-20T20:50"),
    ],
    "Set up": [
        (serve.engine, "mqtt://127.0.0.1:1883 --symbols A-M"),
        (operate.prune, "--data-dir data --before 2026-12-01"),
        (operate.hash_password, ""),
    ],
}
for panel, commands in _COMMANDS.items():
    for command, example in commands:
        name = command.__name__.replace("_", "-")
        epilog = f"Example: fixgate {name} {example}".rstrip()
        register = app.command(name, cls=OneVenueCommand, rich_help_panel=panel, epilog=epilog)
        register(with_venue_flag(command))


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        from fixgate.fix import message

        # A failure to compile does not fail the install, so this is where a user can see it.
        build = "plain Python" if message.__file__.endswith(".py") else "compiled"
        print(f"fixgate {version('fixgate')}, {build}")
        raise typer.Exit


@app.callback()
def _fixgate(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """A FIX acceptor that judges each order as the venue would. Start with `fixgate demo`."""


def main() -> None:
    show_warnings()
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        app(prog_name="fixgate")
    except (InputError, JournalError) as error:
        print(f"fixgate: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except BrokenPipeError:  # the reader, `head` perhaps, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

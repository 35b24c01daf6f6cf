"""Gathers the subcommands, and ends a user's mistake with one line and status 2."""

import os
import sys
from typing import Annotated

import typer

from fixgate.cli import check, demo, dictionary, operate, replay, reviews, schedule, serve
from fixgate.cli.output import printable
from fixgate.inputs import InputError
from fixgate.store.database import JournalError

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    demo.demo,
    serve.serve,
    serve.engine,
    check.check,
    replay.replay,
    schedule.schedule,
    dictionary.dictionary,
    reviews.review,
    reviews.obligations,
    operate.clock,
    operate.why,
    operate.cancel,
    operate.kill,
    operate.reload,
    operate.prune,
    operate.hash_password,
):
    app.command()(command)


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
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    try:
        app(prog_name="fixgate")
    except (InputError, JournalError) as error:
        print(f"fixgate: {printable(str(error))}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except BrokenPipeError:  # the reader, `head` perhaps, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

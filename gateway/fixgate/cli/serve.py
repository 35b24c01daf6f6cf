"""`fixgate serve` and `fixgate engine`."""

from typing import Annotated

from typer import Argument, Option

from fixgate.cli.server_flags import ServerPlan, with_server_flags


@with_server_flags
def serve(plan: ServerPlan) -> None:
    """Run the gateway; repeat --venue for several. Flags override the config file."""
    from fixgate.cli.server_process import run_server

    run_server(plan)


def engine(
    broker: Annotated[str, Argument(metavar="URL", help="mqtt://HOST:PORT, with any /PREFIX.")],
    symbols: Annotated[
        str, Option(help="What it matches: symbols and ranges, as A-M,SPY. Default: all.")
    ] = "*",
    name: Annotated[str | None, Option(help="Default: made from its symbols.")] = None,
) -> None:
    """Run the simulator as a matching engine behind an MQTT broker."""
    from fixgate.cli.server_process import run_engine

    run_engine(broker, symbols, name)

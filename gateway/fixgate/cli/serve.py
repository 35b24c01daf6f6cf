"""`fixgate serve`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fixgate.cli.options import (
    VENUE_HELP,
    Classes,
    ConfigFile,
    Dictionary,
    FillsOption,
    Store,
    Strict,
    WireOption,
)
from fixgate.inputs import InputError


def serve(
    venue: Annotated[str | None, Option("--venue", metavar="VENUE", help=VENUE_HELP)] = None,
    port: Annotated[
        int | None,
        Option(min=0, max=65_535, help="The FIX port. Default: 9878; 0 takes a free one."),
    ] = None,
    admin_port: Annotated[
        int | None, Option(min=0, max=65_535, help="Default: 9879, or a free one if that is taken.")
    ] = None,
    at: Annotated[
        str | None,
        Option(metavar="TIME", help="Start the market clock here; venue time if it has no offset."),
    ] = None,
    speed: Annotated[
        float | None, Option(metavar="X", help="Run the market clock X times as fast; 0 stops it.")
    ] = None,
    data_dir: Annotated[
        Path | None, Option(metavar="DIR", help="Keep the journal here. Default: keep nothing.")
    ] = None,
    fresh: Annotated[bool, Option("--fresh", help="Empty the journal first.")] = False,
    store: Store = None,
    backend: Annotated[
        str | None,
        Option(
            help="sim, module:Class, mqtt://HOST:PORT/PREFIX or fix://HOST:PORT?sender=&target="
        ),
    ] = None,
    backend_wait: Annotated[
        float | None,
        Option(min=0, metavar="SECONDS", help="How long orders wait for a backend. Default: 10."),
    ] = None,
    market_data: Annotated[
        str | None, Option(metavar="FILE", help="Quotes, trades and halts: a file, or mqtt://...")
    ] = None,
    publish: Annotated[
        str | None, Option(metavar="URL", help="Publish every event to this mqtt://...")
    ] = None,
    classes: Classes = None,
    config: ConfigFile = None,
    quickfix_config: Annotated[
        Path | None, Option(metavar="FILE", help="Take sessions and port from QuickFIX settings.")
    ] = None,
    strict: Strict = False,
    wire: WireOption = None,
    fills: FillsOption = None,
    dictionary: Dictionary = None,
    host: Annotated[str | None, Option(help="The FIX address. Default: 127.0.0.1.")] = None,
    admin_host: Annotated[
        str | None, Option(help="Beyond loopback it needs FIXGATE_ADMIN_TOKEN. Default: 127.0.0.1.")
    ] = None,
    allow_any_client: Annotated[
        bool, Option("--allow-any-client", help="Listen beyond loopback with no client list.")
    ] = False,
    fsync: Annotated[bool, Option("--fsync", help="Make each commit survive power loss.")] = False,
    message_log: Annotated[
        Path | None, Option(metavar="DIR", help="Log every FIX message here, as QuickFIX does.")
    ] = None,
    verbose: Annotated[bool, Option("--verbose", "-v", help="Log every order event.")] = False,
) -> None:
    """Run the gateway. Flags override the config file."""
    from msgspec.structs import replace

    from fixgate.cli.server_process import run_server
    from fixgate.server.config import Config, load_config
    from fixgate.server.quickfix_config import apply_quickfix_config

    def settings() -> tuple[Config, list[str]]:
        base, ignored = load_config(config) if config else Config(), list[str]()
        if quickfix_config:
            base, ignored = apply_quickfix_config(base, quickfix_config)
        flags = {
            "venue": venue,
            "port": port,
            "admin_port": admin_port,
            "host": host,
            "admin_host": admin_host,
            "store": store,
            "backend": backend,
            "backend_wait_seconds": backend_wait,
            "market_data": market_data,
            "publish": publish,
            "data_dir": data_dir and str(data_dir),
            "classes": classes and str(classes),
            "message_log": message_log and str(message_log),
            "dictionaries": tuple(map(str, dictionary or ())) or None,
            "strict": strict or None,
            "wire": wire and wire.value,
            "fills": fills and fills.value,
            "fsync": fsync or None,
            "allow_any_client": allow_any_client or None,
        }
        for key, value in flags.items():
            if value == "":  # an unset shell variable must not turn the journal or a backend off
                raise InputError(f"--{key.replace('_', '-')} needs a value, and was given none")
        merged = replace(base, **{key: value for key, value in flags.items() if value is not None})
        if not merged.venue:
            raise InputError(f"give --venue: {VENUE_HELP.rstrip('.')}")
        return merged, ignored

    run_server(settings, at, speed, fresh=fresh, verbose=verbose)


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

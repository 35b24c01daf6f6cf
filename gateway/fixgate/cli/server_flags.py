"""The flags that start a gateway, which `serve` and `rehearse` share."""

from collections.abc import Callable
from copy import copy
from inspect import Parameter, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Final, NamedTuple, get_args

from typer import Option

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

if TYPE_CHECKING:
    from fixgate.server.config import Config

_PANELS: Final = {
    "The venue": "venue strict wire classes dictionary",
    "The market": "at speed fills market_data backend backend_wait",
    "Ports and clients": "port admin_port host admin_host allow_any_client config quickfix_config",
    "Journal and logs": "data_dir store fresh fsync message_log publish verbose",
}


class ServerPlan(NamedTuple):
    # Reads the settings, and says which QuickFIX settings it ignores. A reload calls it again.
    settings: Callable[[], tuple["Config", list[str]]]
    at: str | None
    speed: float | None
    fresh: bool
    verbose: bool


def server_plan(
    venue: Annotated[list[str] | None, Option("--venue", metavar="VENUE", help=VENUE_HELP)] = None,
    port: Annotated[
        list[int] | None,
        Option(
            min=0,
            max=65_535,
            help="The FIX port. Default: 9878; 0 takes a free one. Further venues take the ports"
            " that follow, or repeat it for each.",
        ),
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
) -> ServerPlan:
    from msgspec.structs import replace

    from fixgate.server.config import Config, load_config
    from fixgate.server.quickfix_config import apply_quickfix_config

    def settings() -> tuple[Config, list[str]]:
        base, ignored = load_config(config) if config else Config(), list[str]()
        if quickfix_config:
            base, ignored = apply_quickfix_config(base, quickfix_config)
        flags = {
            **_venues_and_ports(base, venue or [], port or []),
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
        if not merged.venue_names:
            raise InputError(f"give --venue: {VENUE_HELP.rstrip('.')}")
        return merged, ignored

    return ServerPlan(settings, at, speed, fresh, verbose)


def _venues_and_ports(base: "Config", venues: list[str], ports: list[int]) -> dict[str, Any]:
    flags: dict[str, Any] = {}
    if venues:
        first = venues[0] if all(venues) else ""  # an empty one is refused by the caller
        flags |= {"venue": first, "venues": tuple(venues) if len(venues) > 1 else ()}
        listed = dict(zip(base.venues, base.ports, strict=False))
        if not ports and all(venue in listed for venue in venues):  # each keeps its own
            ports = [listed[venue] for venue in venues]
    if ports:
        flags |= {"port": ports[-1], "ports": tuple(ports) if len(ports) > 1 else ()}
    return flags


def with_server_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command's first parameter is the ServerPlan that those flags make."""
    flags = signature(server_plan).parameters
    own = list(signature(command).parameters.values())[1:]
    shared = [
        _in_panel(flags[name], title) for title, names in _PANELS.items() for name in names.split()
    ]

    def run(**given: Any) -> None:
        command(server_plan(**{name: given.pop(name) for name in flags}), **given)

    run.__name__, run.__doc__ = command.__name__, command.__doc__
    run.__signature__ = signature(command).replace(parameters=own + shared)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in own + shared}
    return run


def _in_panel(parameter: Parameter, title: str) -> Parameter:
    kind, option = get_args(parameter.annotation)
    option = copy(option)  # other commands share it
    option.rich_help_panel = title
    return parameter.replace(annotation=Annotated[kind, option])

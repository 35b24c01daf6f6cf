"""From settings that name several venues to each venue's own: its port, journal and message log."""

import re
from collections.abc import Sequence
from itertools import count, islice
from pathlib import Path
from typing import Final

from msgspec.structs import replace

from fixgate.inputs import InputError
from fixgate.server.config import DEFAULT_ADMIN_PORT, Config
from fixgate.store.venue_journals import folders_of, stores_of

_LAST_PORT: Final = 65_535
_NAME: Final = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}")


def settings_by_venue(config: Config, names: Sequence[str]) -> list[Config]:
    """`names` are the rulebooks' own."""
    if len(names) > 1:
        check_names(names)
        if config.backend.lower().startswith("fix://"):
            raise InputError(
                "--backend fix:// is one FIX session, and several venues cannot share its sequence"
                " numbers; run a fixgate for each venue, with its own sender"
            )
    settings = [replace(config, port=port) for port in _ports(config, len(names))]
    if config.data_dir and config.store:
        raise InputError("give --data-dir or --store, not both")
    if config.data_dir:
        folders = folders_of(config.data_dir, names)
        settings = [replace(s, data_dir=path) for s, path in zip(settings, folders, strict=True)]
    if config.store:
        stores = stores_of(config.store, names)
        settings = [replace(s, store=url) for s, url in zip(settings, stores, strict=True)]
    if config.message_log and len(names) > 1:
        logs = [str(Path(config.message_log, name)) for name in names]
        settings = [replace(s, message_log=path) for s, path in zip(settings, logs, strict=True)]
    return settings


def check_names(names: Sequence[str]) -> None:
    """Each becomes a folder, a schema and a part of a URL."""
    seen = set()
    for name in names:
        if not _NAME.fullmatch(name):
            raise InputError(
                f"beside other venues, a rulebook's name must be up to 60 letters, digits, - and _;"
                f" change '{name[:70]}'"
            )
        if (key := name.lower().replace("-", "_")) in seen:
            raise InputError(
                f"the venue {name} is given twice; for a variant of it, give that rulebook a name"
                " of its own"
            )
        seen.add(key)


def _ports(config: Config, venues: int) -> list[int]:
    admin = DEFAULT_ADMIN_PORT if config.admin_port is None else config.admin_port
    if venues == 1:
        return [config.port]
    if config.ports:
        if len(config.ports) != venues:
            text = f"there are {venues} venues and {len(config.ports)} ports"
            raise InputError(f"{text}; give --port once, or once for each venue")
        for port in config.ports:
            if port and config.ports.count(port) > 1:
                raise InputError(f"port {port} is given twice; each venue needs its own")
        return list(config.ports)
    if not config.port:
        return [0] * venues
    following = (port for port in count(config.port + 1) if port != admin)
    ports = [config.port, *islice(following, venues - 1)]
    if ports[-1] > _LAST_PORT:
        raise InputError(
            f"{venues} ports from {config.port} pass {_LAST_PORT}; give a lower --port"
        )
    return ports

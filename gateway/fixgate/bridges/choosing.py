"""From `--backend` to a backend. A driver is imported only when it is asked for."""

import re
import sys
from importlib import import_module
from importlib.metadata import entry_points
from inspect import isasyncgenfunction, iscoroutinefunction
from pathlib import Path
from typing import Any, Final

from fixgate.bridges.plugin import PluginBackend
from fixgate.bridges.urls import read_url
from fixgate.inputs import InputError, nearest
from fixgate.matching.fill_modes import FillMode
from fixgate.matching.protocol import Backend
from fixgate.matching.simulator import Simulator
from fixgate.venue.rulebook import Rulebook

ENTRY_POINTS: Final = "fixgate.backends"


def choose_backend(
    choice: "str | Backend", rulebook: Rulebook, wait_seconds: float, fills: FillMode
) -> Backend:
    if fills != "book" and choice != "sim":
        raise InputError(f"--fills {fills} is the simulator's, and cannot go with another backend")
    if not isinstance(choice, str):
        return PluginBackend(choice)
    if choice == "sim":
        return Simulator(fills)
    if "://" not in choice:
        return PluginBackend(_instantiate(choice))
    url = read_url(choice, ("mqtt", "mqtts", "fix"))
    if url.scheme == "fix":
        from fixgate.bridges.upstream.bridge import UpstreamBridge

        return UpstreamBridge(url, rulebook, wait_seconds)
    from fixgate.bridges.mqtt.bridge import MqttBridge

    return MqttBridge(url, wait_seconds)


def _instantiate(name: str) -> Backend:
    if str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    installed = {point.name: point.value for point in entry_points(group=ENTRY_POINTS)}
    module, colon, attribute = installed.get(name, name).rpartition(":")
    if not colon or "@" in name or ":" in module:
        hint = nearest(name, ["sim", *installed])
        raise InputError(f"a backend is a name, module:Class, mqtt://... or fix://...{hint}")
    if re.search(r"[/\\]|\.py$|^\.", module):
        stem = re.split(r"[/\\]", module)[-1].removesuffix(".py").lstrip(".")
        raise InputError(
            f"a backend is a module and not a file: write {stem}:{attribute}, and run in its folder"
            " or put that on PYTHONPATH"
        )
    try:
        found: Any = import_module(module)
        if not hasattr(found, attribute):
            raise InputError(f"{module} has no {attribute}{nearest(attribute, dir(found))}")
        backend: Backend = getattr(found, attribute)()
    except InputError:
        raise
    except Exception as error:
        raise InputError(
            f"cannot load the backend {name}: {type(error).__name__}: {error}"
        ) from None
    if not callable(getattr(backend, "handle", None)):
        raise InputError(f"the backend {name} has no method handle(command)")
    if iscoroutinefunction(backend.handle) or isasyncgenfunction(backend.handle):
        raise InputError(f"the backend {name} has an async handle(); answer later by start(emit)")
    return backend

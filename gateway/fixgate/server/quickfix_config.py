"""Takes sessions and port from a QuickFIX acceptor's settings file."""

import os
import re
import socket
from ipaddress import ip_network
from pathlib import Path
from typing import Final

from msgspec.structs import replace

from fixgate.dialect.dictionaries import BEGIN_STRINGS
from fixgate.fix.values import read_count
from fixgate.inputs import InputError, nearest, read_text
from fixgate.server.config import ClientConfig, Config

_IDENTITY: Final = ("BeginString", "SenderCompID", "TargetCompID")
_OLDER_VERSIONS: Final = ("FIX.4.0", "FIX.4.1", "FIX.4.3")
_HOST_NAME: Final = re.compile(r"([\w-]{1,63}\.)*[A-Za-z][\w-]{0,62}\.?")
# No peer has this address. An empty list would let every address in.
_NO_ADDRESS: Final = "0.0.0.0/32"
_SHARED: Final = {
    "reset": "ResetOnLogon",
    "max_latency_seconds": "CheckLatency or MaxLatency",
    "addresses": "AllowedRemoteAddresses",
}


class _Section:
    """A [SESSION] over the defaults. It notes which settings were read."""

    def __init__(self, place: str, settings: dict[str, str], used: set[str]) -> None:
        self.place = place
        self._settings = {key.lower(): value for key, value in settings.items()}
        self._names = list(settings)
        self._used = used

    def get(self, key: str) -> str:
        self._used.add(key.lower())
        return self._settings.get(key.lower(), "")

    def need(self, key: str) -> str:
        if not self.get(key):
            hint = nearest(key, self._names, 0.85)
            written = hint.split("'")[1] if "'" in hint else ""
            aside = f"; it has '{written}': did you mean '{key}'?" if written else ""
            raise InputError(f"{self.place}: this session has no {key}{aside}")
        return self.get(key)

    def number(self, key: str, most: int) -> int | None:
        number = read_count(self.get(key))
        if self.get(key) and (number is None or number > most):
            raise InputError(f"{self.place}: {key} must be a number up to {most}")
        return number


class _Hosts:
    """Looks each host name up once, as QuickFIX/J does when it starts."""

    def __init__(self, ignored: list[str]) -> None:
        self._ignored = ignored
        self._found: dict[str, list[str]] = {}

    def addresses(self, entry: str) -> list[str]:
        if not _HOST_NAME.fullmatch(entry):
            ip_network(entry, strict=False)
            return [entry]
        if entry not in self._found:
            try:
                found = socket.getaddrinfo(entry, None, type=socket.SOCK_STREAM)
            except (OSError, UnicodeError):
                found = []
                why = "it has no address, so it cannot log on"
                self._ignored.append(f"the host {entry} in AllowedRemoteAddresses ({why})")
            self._found[entry] = [str(address[0]).partition("%")[0] for *_, address in found]
        return self._found[entry]


def apply_quickfix_config(config: Config, path: Path) -> tuple[Config, list[str]]:
    """The settings with the file's sessions added, and the names of what in it was ignored."""
    defaults, written = _read(path)
    used: set[str] = set()
    ignored: list[str] = []
    clients, dictionaries = dict(config.clients), list(config.dictionaries)
    ports: list[int | None] = []
    unserved_ports: list[int | None] = []
    hosts = _Hosts(ignored)
    first_sessions: dict[str, tuple[int, ClientConfig]] = {}
    for line, own in written:
        section = _Section(f"{path}: line {line}", defaults | own, used)
        if section.get("ConnectionType").lower() == "initiator":
            ignored.append(f"the initiator session at line {line}")
            continue
        version, ours, theirs = (section.need(key) for key in _IDENTITY)
        version = version.upper()
        served = True
        if version in _OLDER_VERSIONS:
            # It stays on the list, with its restrictions, in case --dictionary supplies one.
            name = section.get("DataDictionary")
            if found := _beside(path, name):
                dictionaries.append(found)
            else:
                served = False
                lack = f"its DataDictionary {name} is not there" if name else "no DataDictionary"
                ignored.append(f"the {version} session at line {line} ({lack})")
        elif version not in BEGIN_STRINGS:
            hint = nearest(version, BEGIN_STRINGS)
            raise InputError(f"{section.place}: BeginString cannot be '{version}'{hint}")
        options = _with_options(config.clients.get(theirs, config.defaults), section, hosts)
        first_line, first = first_sessions.setdefault(theirs, (line, options))
        for key, setting in _SHARED.items():
            if getattr(options, key) != getattr(first, key):
                raise InputError(
                    f"{section.place}: {setting} differs from that of {theirs}'s session at line"
                    f" {first_line}, and a client's sessions share it; make them the same"
                )
        client = options if line == first_line else clients[theirs]
        identity = () if ours == "*" else (f"{version}:{ours}",)
        clients[theirs] = replace(client, sessions=client.sessions + identity)
        (ports if served else unserved_ports).append(section.number("SocketAcceptPort", 65_535))
    ports = ports or unserved_ports
    if not ports:
        raise InputError(f"{path}: no acceptor [SESSION] in it")
    port, *others = [*dict.fromkeys(port for port in ports if port is not None)] or [config.port]
    ignored += [f"SocketAcceptPort={other} (all sessions share port {port})" for other in others]
    names = dict.fromkeys([*defaults, *(key for _, own in written for key in own)])
    ignored += [name for name in names if name.lower() not in used]
    unique = tuple(dict.fromkeys(dictionaries))
    return replace(config, clients=clients, port=port, dictionaries=unique), ignored


def _with_options(client: ClientConfig, section: _Section, hosts: _Hosts) -> ClientConfig:
    if section.get("ResetOnLogon").upper() == "Y":
        client = replace(client, reset="logon")
    latency = section.number("MaxLatency", 10**9)
    if section.get("CheckLatency").upper() == "N":
        latency = 0
    if latency is not None:
        client = replace(client, max_latency_seconds=latency)
    allowed = re.findall(r"[^,\s]+", section.get("AllowedRemoteAddresses"))
    if not allowed:
        return client
    try:
        addresses = sorted({address for entry in allowed for address in hosts.addresses(entry)})
    except ValueError as error:
        raise InputError(f"{section.place}: AllowedRemoteAddresses: {error}") from None
    return replace(client, addresses=tuple(addresses) or (_NO_ADDRESS,))


def _beside(path: Path, name: str) -> str | None:
    """QuickFIX looks from the working directory; people also mean from the file."""
    for spelling in (name, name.replace("\\", "/")):
        for place in (Path(spelling), path.parent / spelling):
            if os.path.isfile(place):  # noqa: PTH113 (Path.is_file raises if the name is too long)
                return str(place.resolve())
    return None


def _read(path: Path) -> tuple[dict[str, str], list[tuple[int, dict[str, str]]]]:
    """Not configparser: the format repeats its [SESSION] heading."""
    defaults: dict[str, str] = {}
    sessions: list[tuple[int, dict[str, str]]] = []
    section: dict[str, str] | None = None
    for number, line in enumerate(read_text(path).split("\n"), 1):
        line = re.sub(r"(^|\s)[#;].*", "", line).strip()
        heading = re.fullmatch(r"\[\s*(.*?)\s*\]", line)
        key, equals, value = line.partition("=")
        if heading and heading[1].upper() == "DEFAULT":
            section = defaults
        elif heading and heading[1].upper() == "SESSION":
            section = {}
            sessions.append((number, section))
        elif heading:
            hint = nearest(heading[1], ("DEFAULT", "SESSION"))
            raise InputError(f"{path}: line {number}: unknown section '{heading[1]}'{hint}")
        elif equals and section is not None:
            section[key.strip()] = value.strip()
        elif line and (equals or section is not None):
            raise InputError(f"{path}: line {number}: expected Key=Value under a [SECTION]")
    return defaults, sessions

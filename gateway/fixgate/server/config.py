"""The server's settings, as a TOML file gives them. docs/configuration.md explains each key."""

import re
from ipaddress import ip_address, ip_network
from pathlib import Path
from typing import Annotated, Any, Final

from msgspec import Meta, Struct

from fixgate.fix.limits import Limits
from fixgate.fix.resets import read_reset_policy
from fixgate.fix.session import SessionSettings
from fixgate.fix.values import SECOND
from fixgate.inputs import InputError, nearest
from fixgate.inputs.toml import convert, read_toml
from fixgate.matching.fill_modes import FillMode
from fixgate.orders.client_rules import ClientRules
from fixgate.server.passwords import is_hash
from fixgate.venue.wire import Mode

ANYONE: Final = "*"
DEFAULT_PORT: Final = 9878
DEFAULT_ADMIN_PORT: Final = 9879
Port = Annotated[int, Meta(ge=0, le=65_535)]


class ClientConfig(ClientRules, frozen=True, kw_only=True):
    sessions: tuple[str, ...] = ()
    username: str | None = None
    password_hash: str | None = None
    addresses: tuple[str, ...] = ()
    certificate_name: str | None = None
    reset: str = "never"
    max_latency_seconds: Annotated[float, Meta(ge=0, le=1e9)] = 120
    max_text: Annotated[int, Meta(ge=32)] | None = None

    def session_settings(self) -> SessionSettings:
        latency_ns = int(self.max_latency_seconds * SECOND)
        return SessionSettings(read_reset_policy(self.reset), latency_ns, self.max_text or 0)


class Tls(Struct, frozen=True):
    certificate: str
    key: str
    client_ca: str | None = None


class Config(Struct, frozen=True, kw_only=True):
    venue: str = ""
    # In place of `venue`, when there are several.
    venues: tuple[str, ...] = ()
    classes: str | None = None
    strict: bool = False
    wire: Mode = "standard"
    host: str = "127.0.0.1"
    port: Port = DEFAULT_PORT
    # One for each of `venues`, in place of `port` and those that follow it.
    ports: tuple[Port, ...] = ()
    admin_host: str = "127.0.0.1"
    admin_port: Port | None = None
    admin_token_file: str | None = None
    comp_id: str | None = None
    # Default: as the venue does under --wire venue, and otherwise false.
    sessions_by_sub_id: bool | None = None
    allow_any_client: bool = False
    data_dir: str | None = None
    store: str | None = None
    fsync: bool = False
    keep_days: Annotated[int, Meta(ge=1, le=36_500)] | None = None
    message_log: str | None = None
    # A file, or an mqtt:// URL.
    market_data: str | None = None
    backend: str = "sim"
    fills: FillMode = "book"
    backend_wait_seconds: Annotated[float, Meta(ge=0, le=86_400)] = 10
    publish: str | None = None
    dictionaries: tuple[str, ...] = ()
    user_defined_tags: bool = True
    extra_tags: bool = False
    tls: Tls | None = None
    limits: Limits = Limits()
    defaults: ClientConfig = ClientConfig()
    clients: dict[str, ClientConfig] = {}

    def client(self, name: str) -> ClientConfig | None:
        """None for a name that the client list keeps out."""
        return self.clients.get(name, self.clients.get(ANYONE)) if self.clients else self.defaults

    @property
    def venue_names(self) -> tuple[str, ...]:
        return self.venues or ((self.venue,) if self.venue else ())

    @property
    def market_data_file(self) -> Path | None:
        name = self.market_data
        return Path(name) if name and not _is_url(name) else None

    @property
    def admits_strangers(self) -> bool:
        stranger = self.client(ANYONE)
        return stranger is not None and not (stranger.password_hash or stranger.certificate_name)


def _is_url(name: str) -> bool:
    """A mistyped one too, since an error about a file would repeat its password."""
    return "://" in name or name.lower().startswith(("mqtt:", "mqtts:"))


def load_config(path: Path) -> Config:
    data = read_toml(path)
    _refuse_plain_passwords(path, data)
    _take_lists(path, data)
    convert(data, Config, path)  # first as written, so that a mistake in a default is named there
    defaults = data.get("defaults", {})
    data["clients"] = {name: defaults | own for name, own in data.get("clients", {}).items()}
    _anchor_paths(data, path.parent)
    config = convert(data, Config, path)
    clients = {f"clients.{name}": client for name, client in config.clients.items()}
    for place, client in {"defaults": config.defaults, **clients}.items():
        try:
            _check_client(config, client)
        except InputError as error:
            raise InputError(f"{path}: {place}.{error}") from None
    return config


def _take_lists(path: Path, data: dict[str, Any]) -> None:
    """`venue` and `port` may be lists, and a list of one is that one."""
    for one, many in (("venue", "venues"), ("port", "ports")):
        if one in data and many in data:
            raise InputError(f"{path}: give {one} or {many}, not both")
        if isinstance(data.get(one), list):
            data[many] = data.pop(one)
        if isinstance(data.get(many), list) and len(data[many]) == 1:
            data[one] = data.pop(many)[0]
    if isinstance(data.get("ports"), list) and data["ports"]:
        data["port"] = data["ports"][0]


def _refuse_plain_passwords(path: Path, table: dict[str, Any]) -> None:
    if isinstance(table.get("password"), str):
        raise InputError(f"{path}: write password_hash, from `fixgate hash-password`, not password")
    for value in table.values():
        if isinstance(value, dict):
            _refuse_plain_passwords(path, value)


def _anchor_paths(data: dict[str, Any], folder: Path) -> None:
    """A relative path in the file is relative to the file."""
    for key in ("classes", "data_dir", "message_log", "market_data", "admin_token_file"):
        if key in data and not _is_url(data[key]):
            data[key] = str(folder / Path(data[key]).expanduser())

    def anchored(venue: str) -> str:
        return str(folder / venue) if re.search(r"[./\\]", venue) else venue

    data["venue"] = anchored(data.get("venue", ""))
    data["venues"] = [anchored(venue) for venue in data.get("venues", ())]
    data["dictionaries"] = [str(folder / name) for name in data.get("dictionaries", ())]
    if "tls" in data:
        data["tls"] = {key: str(folder / name) for key, name in data["tls"].items()}


def _check_client(config: Config, client: ClientConfig) -> None:
    if client.password_hash is not None and not is_hash(client.password_hash):
        raise InputError("password_hash: not a hash; make one with `fixgate hash-password`")
    if client.certificate_name and not (config.tls and config.tls.client_ca):
        raise InputError("certificate_name: needs client_ca under [tls]")
    for session in client.sessions:
        if not re.fullmatch(r"(FIX\.4\.[0-4]|FIXT\.1\.1):.+", session):
            raise InputError(f"sessions: '{session}' is not of the form FIX.4.4:OUR_COMP_ID")
    for name in client.drop_copy:
        if name != ANYONE and config.client(name) is None:
            raise InputError(f"drop_copy: '{name}' is no client{nearest(name, config.clients)}")
    try:
        read_reset_policy(client.reset)
    except ValueError as error:
        raise InputError(f"reset: {error}") from None
    try:
        for address in client.addresses:
            ip_network(address, strict=False)
    except ValueError as error:
        raise InputError(f"addresses: {error}") from None


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"

"""A gateway's list of clients: who may log on, with what settings, and reading it again."""

from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from fixgate.fix.connection import session_id_of
from fixgate.fix.engine import Admission, Refusal
from fixgate.fix.message import Message
from fixgate.fix.session import DisconnectReason
from fixgate.fix.values import from_wire
from fixgate.inputs import InputError
from fixgate.server.access import authorise, check_exposure
from fixgate.server.config import ANYONE, ClientConfig, Config
from fixgate.transport.tcp_socket import Peer
from fixgate.venue.classes import load_classes

if TYPE_CHECKING:
    from fixgate.server.gateway import Gateway


class ClientList:
    def __init__(self, gateway: "Gateway") -> None:
        self._gateway = gateway

    def settings_of(self, name: str) -> ClientConfig:
        config = self._gateway.config
        if not config.clients:  # anyone may log on under any name, so all are one firm
            return replace(config.defaults, firm=config.defaults.firm or ANYONE)
        return config.client(name) or config.defaults

    async def authenticate(self, logon: Message, peer: Peer) -> Admission | Refusal:
        gateway = self._gateway
        terms, dictionaries = gateway.terms, gateway.dictionaries
        begin_string, _, name, _ = session_id_of(logon)
        validator = dictionaries.validator(begin_string)
        if validator is None:
            text = f"BeginString(8) must be one of {', '.join(dictionaries.begin_strings)}"
            return Refusal(DisconnectReason.INVALID_LOGON, text)
        client = await authorise(gateway.config, logon, peer)
        if isinstance(client, Refusal):
            return terms.answered(client, logon, self.settings_of(from_wire(name)))
        if refusal := terms.objection(logon, client):
            return terms.answered(refusal, logon, client)
        return Admission(gateway.entry, terms.settings(client, begin_string), validator)

    def assign(self) -> None:
        for name, rules in self._gateway.config.clients.items():
            if name != ANYONE:
                self._gateway.manager.assignments.assign(name, rules)

    def read_again(self) -> Config:
        """Take a new client list and classes file. If either is bad, nothing changes."""
        gateway = self._gateway
        config = gateway.read_config()
        if gateway.config.clients and not config.clients:
            raise InputError('no client is listed now; to let anyone log on, list [clients."*"]')
        merged = replace(
            gateway.config, clients=config.clients, defaults=config.defaults, classes=config.classes
        )
        check_exposure(merged)
        gateway.venue.reclassify(load_classes(Path(config.classes) if config.classes else None))
        gateway.config = merged
        return config

    def reload(self) -> list[str]:
        gateway = self._gateway
        listed, config = gateway.config.clients, self.read_again()
        for name in listed.keys() - config.clients.keys():
            gateway.manager.assignments.assign(name, ClientConfig())
        self.assign()
        for session in list(gateway.entry.sessions.values()):
            # A client that is no longer listed keeps its connection, and so its limits.
            if client := config.client(from_wire(session.id.target)):
                session.configure(gateway.terms.settings(client, session.id.begin_string))
                gateway.entry.adopt(session)
        keys = config.__struct_fields__
        return [key for key in keys if getattr(config, key) != getattr(gateway.config, key)]

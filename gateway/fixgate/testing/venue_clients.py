"""The fixture's own clients at one venue: logging them on, and finding their sessions."""

from fixgate.dialect.dictionaries import read_version
from fixgate.fix import tag
from fixgate.fix.message import SENDER_SUB_ID, TARGET_SUB_ID
from fixgate.fix.records import SessionID
from fixgate.fix.session import Session
from fixgate.fix.values import to_wire
from fixgate.server.gateway import Gateway
from fixgate.testing.background import Background
from fixgate.testing.client import Client
from fixgate.testing.sent_order import SentOrder
from fixgate.transport.initiator import Destination


class VenueClients:
    def __init__(self, gateway: Gateway, background: Background) -> None:
        self._gateway = gateway
        self._background = background
        self.made: dict[SessionID, Client] = {}

    def get(
        self,
        name: str,
        version: str | None,
        username: str | None,
        password: str | None,
        sub_id: str | None,
    ) -> Client:
        gateway = self._gateway
        venue = gateway.terms.venue
        given = venue.sample_logon
        sub_id = to_wire(given.get(SENDER_SUB_ID, "") if sub_id is None else sub_id)
        version = read_version(version or gateway.venue.rulebook.wire.version)
        session_id = SessionID(version, to_wire(name), gateway.comp_id)
        key = session_id._replace(sub_id=sub_id)
        client = self.made.get(key)
        if client is None:
            username = username or (name if venue.username_is_comp_id else None)
            least, most = venue.heartbeat_seconds
            password, seconds = password or given.get(tag.Password), min(max(30, least), most)
            host, more = gateway.config.host, gateway.terms.sample_fields(version)
            to = Destination(host, gateway.port, None, username, password, seconds, more)
            client = Client(gateway, self._background, session_id, to)
            self._background.call(lambda: self._prepare(client, sub_id))
            client.logon()
            self.made[key] = client
        return client

    def _prepare(self, client: Client, sub_id: str) -> None:
        session, terms = client._fix.session, self._gateway.terms
        session.use_sub_ids(sub_id, terms.venue.sample_logon.get(TARGET_SUB_ID, ""))
        known = self._gateway.engine.sessions.get(self._id_of(client))
        if known is not None and not terms.takes_reset_flag:
            # If nobody has logged on today, the morning's reports are still to be collected.
            session.next_in = known.next_out if known.next_in > 1 else 1
            session.next_out = known.next_in

    def _id_of(self, client: Client) -> SessionID:
        """Its session, as the gateway names it."""
        session = client._fix.session
        sub_id = session.sender_sub_id if self._gateway.terms.by_sub_id else ""
        return SessionID(session.id.begin_string, session.id.target, session.id.sender, sub_id)

    def session_of(self, client: Client) -> Session:
        return self._gateway.engine.sessions[self._id_of(client)]

    def senders_of(self, order: SentOrder) -> list[Client]:
        name = to_wire(order.cl_ord_id)
        return [client for client in self.made.values() if client._orders.get(name) is order]

    def abort(self) -> None:
        for client in self.made.values():
            self._background.call(client._fix.driver.abort)
        self.made.clear()

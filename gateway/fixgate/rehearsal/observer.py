"""What passes between the gateway and the router during one step."""

from dataclasses import dataclass, field
from typing import Final, NamedTuple

from fixgate.fix import tag
from fixgate.fix.framing import GarbledError
from fixgate.fix.message import Message, parse
from fixgate.fix.records import SessionID
from fixgate.fix.session import Batch, Session, SessionEvent
from fixgate.fix.traffic import Traffic
from fixgate.fix.values import read_count
from fixgate.model.order import Order
from fixgate.model.terms import Terms
from fixgate.orders.clients import HOUSE
from fixgate.orders.notices import CancelRejectNotice, OrderNotice, RejectNotice
from fixgate.orders.requests import NewOrder
from fixgate.server.gateway import Gateway
from fixgate.venue.ruling import Ruling

_SYNC: Final = "rehearse-"
_MAX_MESSAGES: Final = 500


class Seen(NamedTuple):
    from_router: bool
    message: Message


class Outcome(NamedTuple):
    """The venue's answer to a request. `ruling` is None if it was taken."""

    order: Order | None
    terms: Terms | None
    ruling: Ruling | None


@dataclass
class Evidence:
    messages: list[Seen] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    events: list[SessionEvent] = field(default_factory=list)
    # The type of each new order, cancel and replace, even past the limit of `messages`.
    requests: list[str] = field(default_factory=list)
    rejects: list[Seen] = field(default_factory=list)


class _Delivery:
    """Which of a session's numbers have been written to a connection."""

    def __init__(self, epoch: int, first: int) -> None:
        self.epoch = epoch
        self.first_missing = first
        self._beyond: set[int] = set()

    def add(self, first: int, following: int) -> None:
        if first <= self.first_missing:
            self.first_missing = max(self.first_missing, following)
        else:
            self._beyond.update(range(first, min(following, first + 100_000)))
        while self.first_missing in self._beyond:
            self._beyond.remove(self.first_missing)
            self.first_missing += 1


class Observer:
    def __init__(self, gateway: Gateway) -> None:
        """Make it before the gateway starts, and call `listen` after."""
        self.evidence = Evidence()
        self._gateway = gateway
        self._deliveries: dict[Session, _Delivery] = {}
        self._syncs = 0
        self._unanswered: dict[SessionID, set[str]] = {}
        gateway.watchers.append(self._on_turn)
        gateway.on_reset.append(self.listen)

    def listen(self) -> None:
        self._deliveries.clear()
        for session in self.sessions():
            self.forgive(session)
        kinds = (OrderNotice, RejectNotice, CancelRejectNotice)
        self._gateway.manager.registry.listen(self._on_notice, *kinds)

    def take(self) -> Evidence:
        taken, self.evidence = self.evidence, Evidence()
        return taken

    def sessions(self) -> list[Session]:
        """The router's, which is anyone's but our own and the drop copies."""
        gateway = self._gateway
        clients = gateway.manager.registry.clients
        return [
            session
            for number, session in gateway.entry.sessions.items()
            if clients[number].name != HOUSE and not clients[number].rules.drop_copy
        ]

    def connected(self) -> list[Session]:
        return [session for session in self.sessions() if session.connection is not None]

    def first_missing(self, session: Session) -> int | None:
        """The first number that the router has neither been sent nor asked for."""
        number = self._delivery(session).first_missing
        return number if number < session.next_out else None

    def forgive(self, session: Session) -> None:
        self._deliveries[session] = _Delivery(session.epoch, session.next_out)

    def _delivery(self, session: Session) -> _Delivery:
        known = self._deliveries.get(session)
        if known is None or known.epoch != session.epoch:
            known = self._deliveries[session] = _Delivery(session.epoch, 1)
        return known

    def test(self, session: Session) -> None:
        """The router answers a TestRequest after whatever it has to say of earlier messages."""
        self._syncs += 1
        self._unanswered.setdefault(session.id, set()).add(f"{_SYNC}{self._syncs}")
        session.send("1", f"112={_SYNC}{self._syncs}\x01")

    def has_answered(self, session: Session) -> bool:
        return session.id not in self._unanswered

    def _on_turn(self, traffic: Traffic, batch: Batch) -> None:
        self.evidence.events += batch.events[: _MAX_MESSAGES - len(self.evidence.events)]
        for session_id, data in traffic.pairs():
            try:
                message = parse(data.decode("latin-1"))
            except GarbledError:
                continue
            if session_id.target != HOUSE:
                self._on_message(session_id, message)

    def _on_message(self, session_id: SessionID, message: Message) -> None:
        get, kind, evidence = message.fields.get, message.msg_type, self.evidence
        seen = Seen(get(tag.SenderCompID) != session_id.sender, message)
        session = self._gateway.engine.sessions.get(session_id)
        number = read_count(get(tag.MsgSeqNum, "")) or 0
        # A higher number is that of the Logout that ended the numbers before these.
        if not seen.from_router and session is not None and number < session.next_out:
            following = read_count(get(tag.NewSeqNo, "")) if kind == "4" else None
            self._delivery(session).add(number, following or number + 1)
        if get(tag.TestReqID, "").startswith(_SYNC):
            if seen.from_router and get(tag.TestReqID) in self._unanswered.get(session_id, ()):
                del self._unanswered[session_id]
            return
        if seen.from_router and kind in ("D", "F", "G") and get(tag.PossDupFlag) != "Y":
            evidence.requests.append(kind)
        if kind in ("3", "j") and get(tag.PossDupFlag) != "Y":
            evidence.rejects.append(seen)
        if len(evidence.messages) < _MAX_MESSAGES:
            evidence.messages.append(seen)

    def _on_notice(self, notice: OrderNotice | RejectNotice | CancelRejectNotice) -> None:
        if notice.client.name == HOUSE:
            return
        outcomes = self.evidence.outcomes
        if isinstance(notice, CancelRejectNotice):
            outcomes.append(Outcome(notice.order, None, notice.ruling))
        elif isinstance(notice, RejectNotice):
            if isinstance(notice.request, NewOrder):
                outcomes.append(Outcome(None, notice.request.terms, notice.ruling))
        elif notice.kind == "new" or (
            notice.kind in ("replace", "cancel") and notice.orig_cl_ord_id
        ):
            outcomes.append(Outcome(notice.order, notice.order.ticket.terms, None))

"""The FIX application: sessions become clients, messages requests, and notices reports."""

from collections.abc import Callable
from typing import Final

from fixgate.dialect import reports
from fixgate.dialect.mass_cancel import mass_cancel
from fixgate.dialect.request_reader import NOT_SINGLE_ORDERS, REQUEST_TYPES, RequestReader
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.fix import tag
from fixgate.fix.message import Message, join
from fixgate.fix.session import Batch, BusinessRejectReason, Session
from fixgate.fix.values import from_wire, write_timestamp
from fixgate.orders.client_rules import ClientRules
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import (
    UNREPORTED,
    CancelRejectNotice,
    Notice,
    OrderNotice,
    PhaseNotice,
    QuoteNotice,
    RejectNotice,
)
from fixgate.orders.quotes import WITHDRAWN
from fixgate.venue.ruling import RejectionError, Ruling, rejection
from fixgate.venue.schedule import CLOSED, PRE_OPEN

_TRAD_SES_STATUS: Final = {CLOSED: 3, PRE_OPEN: 4}
_OPEN: Final = 2
_UNSUPPORTED: Final = rejection(
    "UNSUPPORTED_MESSAGE",
    "This gateway does not take that message type. Send D, F, G, H, q, g, S or Z.",
)
_DROP_COPY_ONLY: Final = rejection(
    "DROP_COPY_ONLY", "This session only receives copies. Send orders on a trading session."
)


class OrderEntry:
    def __init__(
        self,
        manager: OrderManager,
        reader: RequestReader,
        batch: Batch,
        rules_for: Callable[[str], ClientRules],
    ) -> None:
        self.sessions: dict[int, Session] = {}
        self._manager = manager
        self._clients = manager.registry.clients
        self._reader = reader
        self._batch = batch
        self._stamped_ns, self._stamp = 0, ""
        self._rules_for = rules_for
        self._drop_copies: dict[int, Client] = {}
        self._subscriptions: dict[int, str] = {}
        manager.registry.listen(self._report)

    def adopt(self, session: Session) -> Client:
        """The session's client, under the rules now in force."""
        name = from_wire(session.id.target)
        rules = self._rules_for(name)
        client = self._clients.get(session.number)
        if client is None:
            client = self._manager.add_client(session.number, name, rules)
        client.configure(rules)
        self._manager.assignments.assign(name, rules)
        self.sessions[session.number] = session
        self._drop_copies.pop(client.number, None)
        if rules.drop_copy:
            self._drop_copies[client.number] = client
        return client

    def on_logon(self, session: Session) -> None:
        self.adopt(session)

    def on_logout(self, session: Session) -> None:
        self._subscriptions.pop(session.number, None)
        client = self._clients[session.number]
        if client.rules.cancel_on_disconnect:
            self._manager.cancel_all(client, "Cancelled on disconnect")

    def on_message(self, session: Session, message: Message) -> None:
        client, kind = self._clients[session.number], message.msg_type
        try:
            if kind in REQUEST_TYPES and client.number not in self._drop_copies:
                self._manager.receive(client, self._reader.read(message), self._batch.now_ns)
            elif kind in ("3", "j"):
                return  # answering a reject with a reject could go on for ever
            elif refusal := oversize(message):
                self._reject(session, cut_down(message), refusal)
            elif kind == "g":
                client.check_rate(self._batch.now_ns)
                self._on_status_request(session, message)
            elif client.rules.drop_copy:
                self._reject(session, message, _DROP_COPY_ONLY)
            elif kind == "q":
                self._on_mass_cancel(session, client, message)
            elif kind in NOT_SINGLE_ORDERS:
                self._reject(session, message, self._reader.not_a_single_order())
            else:
                self._reject(session, message, _UNSUPPORTED)
        except RejectionError as error:
            self._reject(session, message, error.ruling)

    def _reject(self, session: Session, message: Message, ruling: Ruling) -> None:
        reason = BusinessRejectReason.OTHER
        if ruling.code in ("UNSUPPORTED_MESSAGE", "NOT_A_SINGLE_ORDER"):
            reason = BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE
        session.reject_business(message, reason, ruling.text, message.fields.get(tag.ClOrdID))

    def _on_mass_cancel(self, session: Session, client: Client, message: Message) -> None:
        fields = message.fields
        scope = fields.get(tag.MassCancelRequestType, "")
        response, reason, affected, text = scope, None, None, ""
        try:
            affected = mass_cancel(self._manager, self._reader.terms, client, message)
        except RejectionError as error:
            response, reason, text = "0", int(scope in ("1", "2")), error.ruling.text
        report_id = f"M{self._manager.registry.next_seq()}"
        body = [
            (tag.ClOrdID, fields.get(tag.ClOrdID)),
            (tag.OrderID, report_id),
            (tag.MassActionReportID, report_id if session.id.begin_string == "FIXT.1.1" else None),
            (tag.MassCancelRequestType, scope),
            (tag.MassCancelResponse, response),
            (tag.MassCancelRejectReason, reason),
            (tag.TotalAffectedOrders, affected),
        ]
        session.send("r", message.reverse_route() + join(body) + reports.text_field(text))

    def _on_status_request(self, session: Session, message: Message) -> None:
        request_id = message.fields.get(tag.TradSesReqID, "")
        wish = message.fields.get(tag.SubscriptionRequestType)
        if wish == "2":
            self._subscriptions.pop(session.number, None)
            return
        if wish == "1":
            self._subscriptions[session.number] = request_id
        self._send_status(session, request_id, "N")

    def _send_status(self, session: Session, request_id: str, unsolicited: str) -> None:
        phase, schedule = self._manager.boundaries.phase, self._manager.venue.schedule
        # Outside a session, the status is that of the next one.
        subject = phase
        while not subject.is_trading:
            subject = schedule.phase_at(subject.end)
        body = [
            (tag.TradSesReqID, request_id or None),
            (tag.TradingSessionID, subject.name),
            (tag.UnsolicitedIndicator, unsolicited),
            (tag.TradSesStatus, _TRAD_SES_STATUS.get(phase.name, _OPEN)),
            (tag.TradSesStartTime, write_timestamp(subject.start)),
            (tag.TradSesEndTime, write_timestamp(subject.end)),
        ]
        text = reports.text_field(schedule.describe(self._manager.state.now_ns))
        session.send("h", join(body) + text)

    def _report(self, notice: Notice) -> None:
        if isinstance(notice, OrderNotice):
            if _is_reported(notice):
                self._execution(notice, notice.order.ticket.route)
        elif isinstance(notice, RejectNotice):
            self._execution(notice, notice.request.route)
        elif isinstance(notice, CancelRejectNotice):
            session = self.sessions[notice.client.number]
            body = reports.cancel_reject(notice, self._transact_time(), session.modern)
            session.send("9", notice.route + body)
        elif isinstance(notice, QuoteNotice):
            session = self.sessions[notice.client.number]
            body = notice.request.route + reports.quote_status(notice, session.modern)
            session.send("AI" if session.modern else "b", body)
        elif isinstance(notice, PhaseNotice):
            for number, request_id in self._subscriptions.items():
                self._send_status(self.sessions[number], request_id, "Y")

    def _execution(self, notice: OrderNotice | RejectNotice, route: str) -> None:
        owner = notice.client
        session = self.sessions[owner.number]
        session.send("8", route + self._render(notice, session))
        if not self._drop_copies or not notice.exec_id:  # a status is no news to a drop copy
            return
        for watcher in self._drop_copies.values():
            if "*" in watcher.rules.drop_copy or owner.name in watcher.rules.drop_copy:
                copy = self.sessions[watcher.number]
                flag = "797=Y\x01" if copy.modern else ""
                copy.send("8", f"115={session.id.target}\x01{self._render(notice, copy)}{flag}")

    def _transact_time(self) -> str:
        now_ns = self._manager.state.now_ns
        if now_ns != self._stamped_ns:
            self._stamped_ns, self._stamp = now_ns, write_timestamp(now_ns)
        return self._stamp

    def _render(self, notice: OrderNotice | RejectNotice, session: Session) -> str:
        now, modern = self._transact_time(), session.modern
        if isinstance(notice, OrderNotice):
            return reports.execution_report(notice, now, modern)
        return reports.order_reject(notice, now, modern)


def _is_reported(notice: OrderNotice) -> bool:
    if notice.order.is_quote and (notice.kind == "new" or notice.text == WITHDRAWN):
        return False
    return notice.kind not in UNREPORTED

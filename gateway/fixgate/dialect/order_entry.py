"""The FIX application: sessions become clients, messages requests, and notices reports."""

import re
from collections.abc import Callable, Iterable
from typing import Final

from fixgate.dialect.cross_sides import unsound_sides
from fixgate.dialect.groups import CROSS_TYPES, types_not_taken
from fixgate.dialect.intake import Intake
from fixgate.dialect.market_data_service import MarketDataService
from fixgate.dialect.mass_cancel import mass_cancel
from fixgate.dialect.reporter import Reporter
from fixgate.dialect.reports import text_field
from fixgate.dialect.request_reader import NOT_SINGLE_ORDERS, RequestReader
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse_stored
from fixgate.fix.session import FIXT, Batch, BusinessRejectReason, Session
from fixgate.fix.values import from_wire, write_timestamp
from fixgate.model.order import Order
from fixgate.model.terms import Instrument
from fixgate.orders.cancel_reasons import DISCONNECT
from fixgate.orders.client_rules import ClientRules
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import OrderNotice, PhaseNotice
from fixgate.venue.ruling import RejectionError, Ruling, rejection
from fixgate.venue.schedule import CLOSED, PRE_OPEN, Phase

_TRAD_SES_STATUS: Final = {CLOSED: 3, PRE_OPEN: 4}
_OPEN: Final = 2
_WIRE: Final = "wire-mode"
_OPTIONS: Final = "logon-options/"
_UNSUPPORTED: Final = rejection(
    "UNSUPPORTED_MESSAGE",
    "This gateway does not take that message type. Send D, F, G, H, AB, AC, s, As, q, g, S, Z,"
    " V or e.",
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
        self._rules_for = rules_for
        self._subscriptions: dict[int, str] = {}
        self._intake = Intake(manager, reader)
        self._not_taken = NOT_SINGLE_ORDERS | types_not_taken(manager.venue.rulebook)
        self._request_types = self._intake.msg_types - self._not_taken
        self._reporter = Reporter(manager, batch)
        self._options = manager.venue.rulebook.wire.logon_options
        # For snapshots: each instrument's latest trade here, on this trade date.
        self._last_fills: dict[Instrument, OrderNotice] = {}
        self._trade_date = manager.venue.schedule.phase_at(manager.state.now_ns).trade_date
        self._market_data = MarketDataService(manager, reader.terms, batch, self._last_fills)
        manager.registry.listen(self._on_order, OrderNotice)
        manager.registry.listen(self._on_phase, PhaseNotice)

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
        self._reporter.add(session, client)
        self._apply_options(client)
        return client

    def use_wire_mode(self, orders: Iterable[Order]) -> None:
        """Stored orders have the echo and the header of the mode in which they came."""
        registry, mode = self._manager.registry, "venue" if self._manager.as_venue else "standard"
        if registry.saved.values.get(_WIRE, "standard") == mode:
            return
        registry.saved.set(_WIRE, mode)
        for order in orders:
            writer, ticket = self._reporter.recipients[order.client].writer, order.ticket
            ticket.echo = writer.echo_of(order)
            ticket.route = writer.route(parse_stored(ticket.message))
            registry.changed[order.order_id] = order

    def on_logon(self, session: Session) -> None:
        spec, saved = self._options, self._manager.registry.saved
        if spec is not None and session.logon is not None:
            # Saved, so that they hold if it is the gateway that is cut off.
            given = session.logon.fields.get(spec.tag, "")
            valid = given if re.fullmatch(spec.pattern, given) else None
            if valid != saved.values.get(f"{_OPTIONS}{session.number}"):
                saved.set(f"{_OPTIONS}{session.number}", valid)
        self.adopt(session)

    def _apply_options(self, client: Client) -> None:
        if spec := self._options:
            saved = self._manager.registry.saved.values
            given = client.logon_options = saved.get(f"{_OPTIONS}{client.number}", spec.default)
            client.order_defaults = [
                (number, given[at - 1 : at], given[at - 1 : at] == spec.default[at - 1 : at])
                for number, at in spec.order_defaults.items()
            ]

    def on_logout(self, session: Session) -> None:
        self._subscriptions.pop(session.number, None)
        self._market_data.on_logout(session)
        client, spec = self._clients[session.number], self._options
        if client.rules.cancel_on_disconnect:
            self._manager.cancel_all(client, DISCONNECT)
        elif spec is not None and (at := spec.cancel_on_disconnect_at):
            spared = spec.cancel_on_disconnect.get(client.logon_options[at - 1 : at])
            if spared is not None:
                words = frozenset(spared)
                self._manager.cancel_all(client, DISCONNECT, lambda t: words.isdisjoint(t.words))

    def on_message(self, session: Session, message: Message) -> None:
        recipient, kind = self._reporter.recipients[session.number], message.msg_type
        client = recipient.client
        try:
            if kind in self._request_types and client.number not in self._reporter.drop_copies:
                self._intake.receive(client, message, recipient.writer, self._batch.now_ns)
            elif kind in ("3", "j"):
                return  # answering a reject with a reject could go on for ever
            elif refusal := oversize(message):
                self._reject(session, cut_down(message), refusal)
            elif kind == "g":
                client.check_rate(self._batch.now_ns)
                self._on_status_request(session, message)
            elif kind in ("V", "e"):
                client.check_rate(self._batch.now_ns)
                self._market_data.on_request(session, message)
            elif client.rules.drop_copy:
                self._reject(session, message, _DROP_COPY_ONLY)
            elif kind == "q":
                self._on_mass_cancel(session, client, message)
            elif kind in self._not_taken:
                for side in unsound_sides(message) if kind in CROSS_TYPES else [message]:
                    self._reject(session, side, self._reader.not_a_single_order(kind))
            else:
                self._reject(session, message, _UNSUPPORTED)
        except RejectionError as error:
            self._reject(session, message, error.ruling)

    def submit(self, session: Session, message: Message) -> Ruling | None:
        """An order that we send for a client, as if it had come on that session."""
        recipient = self._reporter.recipients[session.number]
        return self._intake.receive(recipient.client, message, recipient.writer, self._batch.now_ns)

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
        session.send("r", message.reverse_route() + join(body) + text_field(text))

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
            (tag.TradingSessionID, self._session_id(subject, session)),
            (tag.UnsolicitedIndicator, unsolicited),
            (tag.TradSesStatus, _TRAD_SES_STATUS.get(phase.name, _OPEN)),
            (tag.TradSesStartTime, write_timestamp(subject.start)),
            (tag.TradSesEndTime, write_timestamp(subject.end)),
        ]
        text = text_field(schedule.describe(self._manager.state.now_ns))
        session.send("h", join(body) + text)

    def _session_id(self, phase: Phase, session: Session) -> str:
        """FIX 5.0SP2 lists the values: day, morning, evening or after hours."""
        specs = self._manager.venue.schedule.specs
        if session.id.begin_string != FIXT:
            return phase.name
        names, regular = [name for name, _ in specs], [n for n, s in specs if not s.extended]
        if phase.name in regular or not regular:
            return "1"
        schedule = self._manager.venue.schedule
        if schedule.local(phase.start).date() < phase.trade_date:
            return "5"
        return "3" if names.index(phase.name) < names.index(regular[0]) else "6"

    def _on_order(self, notice: OrderNotice) -> None:
        fill = notice.fill
        if fill is not None and notice.kind == "fill" and fill.liquidity != "routed":
            self._last_fills[notice.order.ticket.terms.instrument] = notice

    def _on_phase(self, notice: PhaseNotice) -> None:
        if notice.phase.is_trading and notice.phase.trade_date != self._trade_date:
            self._trade_date = notice.phase.trade_date
            self._last_fills.clear()
        for number, request_id in self._subscriptions.items():
            self._send_status(self.sessions[number], request_id, "Y")

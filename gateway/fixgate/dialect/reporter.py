"""Sends each notice to the sessions that should hear of it: its client's, and the drop copies."""

from typing import Final

from fixgate.dialect.echo import restated
from fixgate.dialect.report_values import Stamps
from fixgate.dialect.reports import Outgoing, ReportWriter, standard_replies, text_field
from fixgate.dialect.strategy_reader import StrategyReader
from fixgate.fix import tag
from fixgate.fix.message import Selection, join, parse_stored
from fixgate.fix.session import Batch, Session
from fixgate.orders import cancel_reasons
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import (
    UNREPORTED,
    Answer,
    CancelRejectNotice,
    MassCancelNotice,
    OrderNotice,
    QuoteNotice,
    RejectNotice,
)

_INSTRUMENT: Final = Selection([55, 65, 48, 22, 167, 200, 205, 541, 201, 202])


class Recipient:
    def __init__(self, session: Session, client: Client, writer: ReportWriter) -> None:
        self.session = session
        self.client = client
        self.writer = writer

    def reads_like(self, other: "Recipient") -> bool:
        same_version = self.session.id.begin_string == other.session.id.begin_string
        return same_version and self.writer is other.writer


class Reporter:
    def __init__(self, manager: OrderManager, batch: Batch) -> None:
        self.recipients: dict[int, Recipient] = {}
        self.drop_copies: dict[int, Recipient] = {}
        self._state = manager.state
        self._batch = batch
        self._stamps = Stamps(manager.venue.schedule)
        self._wire = wire = manager.venue.rulebook.wire
        self._as_venue = manager.as_venue
        legs = StrategyReader(manager.venue.rulebook)
        self._standard = [ReportWriter(standard_replies(m), m, legs) for m in (False, True)]
        self._venue: ReportWriter | None = None
        if wire.reports is not None:
            self._venue = ReportWriter(wire.reports, wire.version > "FIX.4.2", legs)
        manager.registry.listen(self._on_order, OrderNotice)
        kinds = (RejectNotice, CancelRejectNotice, QuoteNotice, MassCancelNotice)
        manager.registry.listen(self._on_answer, *kinds)

    def add(self, session: Session, client: Client) -> None:
        """A session in another version than the venue's gets standard replies, which suit it."""
        writer = self._standard[int(session.modern)]
        if self._as_venue and self._venue and session.id.begin_string == self._wire.version:
            writer = self._venue
        recipient = self.recipients[client.number] = Recipient(session, client, writer)
        self.drop_copies.pop(client.number, None)
        if client.rules.drop_copy:
            self.drop_copies[client.number] = recipient

    def _now(self) -> Stamps:
        self._stamps.set(self._state.now_ns, self._batch.now_ns)
        return self._stamps

    def _on_order(self, notice: OrderNotice) -> None:
        order, ticket = notice.order, notice.order.ticket
        if notice.changes_terms:
            ticket.echo = restated(ticket.echo, ticket.terms)
        if notice.kind in UNREPORTED:
            return
        if order.is_quote and (
            notice.kind == "new" or notice.text == cancel_reasons.QUOTE_WITHDRAWN
        ):
            return
        owner, stamps = self.recipients[order.client], self._now()
        if notice.text != cancel_reasons.SUMMARISED:
            options = owner.client.logon_options
            for msg_type, body in owner.writer.order_report(notice, stamps, ticket.echo, options):
                owner.session.send(msg_type, ticket.route + body)
        if self.drop_copies and notice.exec_id:  # a status is no news to a drop copy
            for copy in self._copies_of(owner):
                respelt = not copy.reads_like(owner)
                echo = copy.writer.echo_of(order) if respelt else ticket.echo
                for outgoing in copy.writer.order_report(notice, stamps, echo, "", respelt):
                    self._send_copy(copy, owner, outgoing, ticket.route)

    def _on_answer(self, notice: Answer) -> None:
        owner, stamps = self.recipients[notice.client.number], self._now()
        session, writer = owner.session, owner.writer
        if isinstance(notice, RejectNotice):
            for msg_type, body in writer.reject(notice, stamps):
                session.send(msg_type, notice.request.route + body)
            for copy in self._copies_of(owner) if notice.exec_id else []:
                respelt = not copy.reads_like(owner)
                for outgoing in copy.writer.copy_of_reject(notice, stamps, respelt):
                    self._send_copy(copy, owner, outgoing, notice.request.route)
        elif isinstance(notice, CancelRejectNotice):
            msg_type, body = writer.cancel_reject(notice, stamps)
            self._send_to_all(owner, msg_type, notice.route + body)
        elif isinstance(notice, QuoteNotice):
            body = notice.request.route + _quote_status(notice, session.modern)
            session.send("AI" if session.modern else "b", body)
        elif isinstance(notice, MassCancelNotice) and self._wire.mass_cancel and self._venue:
            # The request is the venue's own, and so in every mode is its answer.
            spec = self._wire.mass_cancel
            name = spec.reply if notice.ruling is None else spec.refusal
            if self._venue.has(name):
                msg_type, body = self._venue.mass_cancel(notice, stamps, name)
                self._send_to_all(owner, msg_type, notice.request.route + body)

    def _send_to_all(self, owner: Recipient, msg_type: str, text: str) -> None:
        owner.session.send(msg_type, text)
        for copy in self._copies_of(owner):
            if self._copies_as_sent(copy, owner):
                copy.session.send(msg_type, text)

    def _copies_as_sent(self, copy: Recipient, owner: Recipient) -> bool:
        replies = self._wire.reports
        as_sent = replies is not None and replies.copies_as_sent
        return as_sent and copy.writer is owner.writer is self._venue

    def _copies_of(self, owner: Recipient) -> list[Recipient]:
        return [
            copy
            for copy in self.drop_copies.values()
            if "*" in copy.client.rules.drop_copy
            or owner.client.name in copy.client.rules.drop_copy
        ]

    def _send_copy(self, copy: Recipient, owner: Recipient, outgoing: Outgoing, route: str) -> None:
        if self._copies_as_sent(copy, owner):
            copy.session.send(outgoing[0], route + outgoing[1])
            return
        flag = "797=Y\x01" if copy.session.modern else ""
        copy.session.send(outgoing[0], f"115={owner.session.id.target}\x01{outgoing[1]}{flag}")


def _quote_status(notice: QuoteNotice, modern: bool) -> str:
    """A QuoteStatusReport's body, or before 4.3 a QuoteAcknowledgement's."""
    request, ruling = parse_stored(notice.request.message), notice.ruling
    of_quote = request.msg_type == "S"
    cancelled = 4 if request.fields.get(tag.QuoteCancelType) == "4" else 1
    body = join([(tag.QuoteID, request.fields.get(tag.QuoteID, "NONE"))])
    if modern:
        body += _INSTRUMENT.text(request.fields) if of_quote else "55=[N/A]\x01"
    body += join([(tag.QuoteStatus, 5 if ruling else 0 if of_quote else cancelled)])
    return body + text_field(ruling.text if ruling else "")

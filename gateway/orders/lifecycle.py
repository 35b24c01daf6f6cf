"""An admitted order's life: held, live at the backend, back again, and ended.

Invariants: an order is live only between a Submit and the event that ends it at the backend, and
no client hears that an order has ended while it is live. A backend may answer a command at once
or later; nothing here knows which.
"""

from collections import deque
from collections.abc import Iterable, Mapping
from typing import Final

from msgspec.structs import replace

from gateway.fix.message import parse
from gateway.matching.backend import Backend
from gateway.model.commands import Cancel, Command, Recover, Replace, Submit, Tick
from gateway.model.events import (
    Accepted,
    Cancelled,
    Elected,
    Event,
    Filled,
    Memo,
    OrderEvent,
    Refused,
    Rejected,
    Replaced,
    SeriesStatus,
    Wake,
)
from gateway.model.order import Order, OrderState, Request, Ticket
from gateway.model.terms import SECOND, Terms, same_stop
from gateway.orders.ledger import Ledger
from gateway.orders.notices import Anomaly, CancelRejectNotice, RejectNotice
from gateway.orders.order_notice import OrderNotice
from gateway.orders.tags import Tags
from gateway.orders.timetable import NEVER, Timetable
from gateway.venue.ruling import OURS, Ruling, rejection
from gateway.venue.schedule import CLOSED
from gateway.venue.venue import Venue

BACKEND_MEMO: Final = "backend/"
TOO_LATE: Final = rejection("TOO_LATE", "The order has already ended. Send a new one.")
BELOW_FILLED: Final = rejection(
    "INVALID_QUANTITY", "OrderQty(38) must be above the quantity filled. Cancel the order instead."
)


class Lifecycle:
    def __init__(self, venue: Venue, ledger: Ledger, backend: Backend) -> None:
        self.venue = venue
        self.releases = Timetable()
        self.endings = Timetable()
        # While a boundary is being played, orders that may trade join the end of this line.
        self.line: deque[tuple[int, Order]] | None = None
        # Orders that we have asked back and that may go out again.
        self.returning: set[int] = set()
        # Where the market clock is heading. A retry is set after it, so that a jump tries once.
        self.horizon_ns = 0
        self.last_rejection: Ruling | None = None
        # When the backend has asked for a Tick. The first tells it that we have forgotten when.
        self.next_time = 0
        self._ledger = ledger
        self._state = ledger.state
        self._backend = backend
        self._events: list[Event] = []
        self._expiry_ns, self._expiry_text, self._expiry_cancels = 0, "", False

    def recover(self, memos: Mapping[str, str]) -> None:
        live = []
        for order in self._ledger.orders.values():
            start, end = order.ticket.windows[0]
            if order.state == "held":
                self.releases.add(start, order)
            elif order.state == "live":
                self.endings.add(self._state.now_ns if order.cancel_reason else end, order)
                live.append(self._submission(order))
        live.sort(key=lambda submit: submit.seq)
        self.command(Recover(self._ledger.next_seq(), self._state.now_ns, live, memos))

    def ring(self) -> None:
        self.next_time = NEVER
        self.command(Tick(self._ledger.next_seq(), self._state.now_ns))

    def place(self, order: Order, text: str = "") -> None:
        """Send an order that is not at the backend where its windows say. `text` is for a New."""
        ticket, now = order.ticket, self._state.now_ns
        self._ledger.changed[order.order_id] = order
        while ticket.windows[0][1] <= now:
            if not self._next_window(ticket):
                self._expire(order)
                return
        start = ticket.windows[0][0]
        if start <= now and self.line is None:
            self._submit(order)
            return
        order.state = "held"
        if start > now:
            self.releases.add(start, order)
            self._acknowledge(order, text)
        elif self.line is not None:
            self.line.append((order.priority, order))

    def release(self, order: Order) -> None:
        self._ledger.changed[order.order_id] = order
        order.state = "live"
        if order.acknowledged:
            self._ledger.tell(OrderNotice("release", self._ledger.clients[order.client], order))
        self._submit(order)

    def _unschedule(self, order: Order) -> None:
        start, end = order.ticket.windows[0]
        self.releases.remove(start, order)
        self.endings.remove(end, order)

    def _next_window(self, ticket: Ticket) -> bool:
        if len(ticket.windows) > 1:
            ticket.windows = ticket.windows[1:]
            return True
        if ticket.terms.time_in_force == "gtc":
            following = self.venue.next_windows(ticket.terms, ticket.trade_date)
            if following is not None:
                ticket.trade_date, ticket.windows = following
                return True
        return False

    def _submit(self, order: Order) -> None:
        order.state = "live"
        order.rank = self._ledger.next_seq()
        self.endings.add(order.ticket.windows[0][1], order)
        self.command(self._submission(order))

    def _submission(self, order: Order) -> Submit:
        ticket, name = order.ticket, self._ledger.clients[order.client].name
        now, terms, tags = self._state.now_ns, ticket.terms, Tags(ticket.message)
        return Submit(
            order.rank, now, order.order_id, name, terms, order.cum_qty, tags, order.elected
        )

    def withdraw(self, order: Order) -> None:
        self._ledger.changed[order.order_id] = order
        if not order.withdrawing:
            order.withdrawing = True
            self.command(Cancel(self._ledger.next_seq(), self._state.now_ns, order.order_id))

    def cancel(self, order: Order, reason: str = "") -> None:
        """For `order.request`, or for our own `reason`."""
        if order.state == "live":
            order.cancel_reason = order.cancel_reason or reason
            self.withdraw(order)
        elif order.state == "held":
            self._end_cancelled(order, reason)

    def amend(self, order: Order, request: Request, ticket: Ticket) -> None:
        self._ledger.changed[order.order_id] = order
        now = self._state.now_ns
        keeps = _keeps_priority(order.ticket.terms, ticket.terms)
        if order.state == "held":
            self._take_ticket(order, ticket)
            self.place(order)
        elif ticket.windows[0][0] > now or order.withdrawing or not (self.line is None or keeps):
            self.withdraw(order)
        else:
            request.forwarded = True
            seq, tags = self._ledger.next_seq(), Tags(ticket.message)
            self.command(Replace(seq, now, order.order_id, ticket.terms, keeps, tags))

    def command(self, command: Command) -> None:
        self.apply(self._backend.handle(command))

    def apply(self, events: Iterable[Event]) -> None:
        """Events take effect in the order given, even where one of them causes a command."""
        queue = self._events
        applying = bool(queue)
        queue.extend(events)
        if applying:
            return
        for event in queue:  # it may grow meanwhile
            if type(event) is Memo:
                self._ledger.changed_memos[BACKEND_MEMO + event.key] = event.value
            elif type(event) is Wake:
                self.next_time = min(self.next_time, event.time_ns)
            elif type(event) is SeriesStatus:
                self._ledger.tell(event)
            else:
                self._apply(event)
        queue.clear()

    def _apply(self, event: OrderEvent) -> None:
        order = self._ledger.orders.get(event.order_id)
        if order is None or order.state != "live":
            # A Cancel or Replace that crossed the order's end is answered, and that is no fault.
            if order is None or not isinstance(event, Refused):
                self._set_aside(event, "no such order is at the backend")
            return
        self._ledger.changed[order.order_id] = order
        if isinstance(event, Accepted):
            self._acknowledge(order)
        elif isinstance(event, Filled):
            self._on_filled(order, event)
        elif isinstance(event, Cancelled):
            self._on_cancelled(order, event.reason)
        elif isinstance(event, Replaced):
            self._on_replaced(order, event)
        elif isinstance(event, Rejected):
            self._on_rejected(order, event)
        elif isinstance(event, Elected):
            order.elected = True
        else:
            self._on_refused(order, event)

    def _set_aside(self, event: OrderEvent, why: str) -> None:
        self._ledger.tell(Anomaly(f"{why}: {event!r:.300}"))

    def _acknowledge(self, order: Order, text: str = "") -> None:
        if not order.acknowledged:
            order.acknowledged = True
            self._ledger.tell(OrderNotice("new", self._ledger.clients[order.client], order, text))

    def _on_filled(self, order: Order, fill: Filled) -> None:
        terms = order.ticket.terms
        if not 0 < fill.quantity <= order.leaves_qty:
            self._set_aside(fill, f"the order has {order.leaves_qty} left")
        elif not _is_possible(terms, fill, order.request is not None):
            self._set_aside(fill, "the order cannot trade at that price")
        else:
            self._acknowledge(order)
            order.cum_qty += fill.quantity
            order.notional += fill.price * fill.quantity
            notice = OrderNotice("fill", self._ledger.clients[order.client], order, "", None, fill)
            if order.cum_qty == terms.quantity:
                self._end(order, "filled", notice)
            else:
                self._ledger.tell(notice)

    def _on_cancelled(self, order: Order, reason: str) -> None:
        request = order.request
        asked = order.withdrawing and not reason
        order.withdrawing = False
        self.returning.discard(order.order_id)
        if not asked or order.cancel_reason or (request and request.ticket is None):
            unasked = reason or ("" if asked else "Cancelled by the backend")
            self._end_cancelled(order, unasked or order.cancel_reason)
            return
        self._acknowledge(order)
        self._unschedule(order)
        order.state = "held"
        if request and request.ticket and request.ticket.terms.quantity > order.cum_qty:
            self._take_ticket(order, request.ticket)
        elif request:
            self._refuse(order, BELOW_FILLED)
        self.place(order)
        if order.state == "held" and request is None:
            self._ledger.tell(OrderNotice("pause", self._ledger.clients[order.client], order))

    def _on_replaced(self, order: Order, event: Replaced) -> None:
        request = order.request
        if request is None or request.ticket is None or not request.forwarded:
            self._set_aside(event, "no replace was asked for")
            return
        if not _keeps_priority(order.ticket.terms, request.ticket.terms):
            order.rank = self._state.last_seq
        if request.ticket.terms.quantity <= order.cum_qty:
            self._set_aside(event, "more than the new quantity has traded")
            self._refuse(order, BELOW_FILLED)
            self.cancel(order, "Cancelled: the backend reduced it below what had traded")
            return
        self._take_ticket(order, request.ticket)
        self.endings.add(order.ticket.windows[0][1], order)

    def _take_ticket(self, order: Order, ticket: Ticket) -> None:
        self._acknowledge(order)
        self._unschedule(order)
        old = order.ticket
        if not _keeps_priority(old.terms, ticket.terms):
            order.priority = self._ledger.next_seq()
        order.elected = order.elected and same_stop(old.terms, ticket.terms)
        self._ledger.supersede(order)
        order.ticket, order.request = ticket, None
        start = ticket.windows[0][0]
        text = self.venue.held_text(start) if start > self._state.now_ns else ""
        client = self._ledger.clients[order.client]
        self._ledger.tell(OrderNotice("replace", client, order, text, old.cl_ord_id))

    def _ruling(self, event: Rejected | Refused) -> Ruling:
        by_rule = event.code in ("CANNOT_QUEUE", "SERIES_ALREADY_OPEN")
        rule = self.venue.rulebook.citations.series_state if by_rule else OURS
        return rejection(event.code, event.reason, rule)

    def _on_rejected(self, order: Order, event: Rejected) -> None:
        ruling = self.last_rejection = self._ruling(event)
        if order.acknowledged:
            self._end_cancelled(order, ruling.text)
            return
        client = self._ledger.clients[order.client]
        self._end(order, "rejected", RejectNotice(client, parse(order.ticket.message), ruling))

    def _on_refused(self, order: Order, event: Refused) -> None:
        request = order.request
        if not order.withdrawing and not (request and request.forwarded):
            self._set_aside(event, "nothing was asked for")
            return
        if not (request and request.forwarded):
            order.withdrawing = False
            self.returning.discard(order.order_id)
            if order.cancel_reason or order.ticket.windows[0][1] <= self._state.now_ns:
                self._ledger.tell(Anomaly(f"order {order.order_id} is still live: {event.reason}"))
                self.endings.add(max(self.horizon_ns, self._state.now_ns) + SECOND, order)
        self._refuse(order, self._ruling(event))

    def _refuse(self, order: Order, ruling: Ruling) -> None:
        request, order.request = order.request, None
        if request is not None:
            client, ticket = self._ledger.clients[order.client], order.ticket
            del client.orders[request.cl_ord_id]
            ids, replacing = (request.cl_ord_id, ticket.cl_ord_id), request.ticket is not None
            self._ledger.tell(
                CancelRejectNotice(client, *ids, replacing, ruling, order, ticket.route)
            )

    def _end_cancelled(self, order: Order, text: str) -> None:
        self._acknowledge(order)
        request, ticket, original = order.request, order.ticket, None
        if request is not None and request.ticket is None:
            original = self._ledger.supersede(order)
            ticket.cl_ord_id, ticket.message = request.cl_ord_id, request.message
            order.request = None
        client = self._ledger.clients[order.client]
        self._end(order, "cancelled", OrderNotice("cancel", client, order, text, original))

    def _expire(self, order: Order) -> None:
        end = order.ticket.windows[0][1]
        if end != self._expiry_ns:  # orders expire in crowds
            schedule, rule = self.venue.schedule, self.venue.rulebook.citations.cancel_at_close
            self._expiry_ns = end
            self._expiry_cancels = bool(rule) and schedule.phase_at(end).name == CLOSED
            if self._expiry_cancels:
                self._expiry_text = f"Cancelled at the end of the trading day [{rule}]"
            else:
                self._expiry_text = f"Expired at the end of its time, {schedule.show(end)}"
        if self._expiry_cancels:
            self._end_cancelled(order, self._expiry_text)
            return
        self._acknowledge(order)
        notice = OrderNotice("expiry", self._ledger.clients[order.client], order, self._expiry_text)
        self._end(order, "expired", notice)

    def _end(self, order: Order, state: OrderState, notice: OrderNotice | RejectNotice) -> None:
        order.state = state
        self.returning.discard(order.order_id)
        self._unschedule(order)
        self._ledger.changed[order.order_id] = order
        self._ledger.retire(order)
        self._ledger.tell(notice)
        self._refuse(order, TOO_LATE)


def _keeps_priority(old: Terms, new: Terms) -> bool:
    return new.quantity <= old.quantity and replace(new, quantity=old.quantity) == old


def _is_possible(terms: Terms, fill: Filled, replacing: bool) -> bool:
    if not fill.price.is_finite() or not 0 < fill.price < 10**9:
        return False
    return replacing or terms.can_trade_at(fill.price)

"""What we do with an admitted order: hold it, send it to the backend, take it back, and end it.

An order is live only between a Submit and the event that ends it at the backend. No client hears
that an order has ended while it is live, unless an operator says so. A backend may answer a command
at once or later; nothing here knows which. backend_events.py takes its answers.
"""

from collections import deque
from collections.abc import Callable, Mapping, Sequence

from fixgate.matching.protocol import Backend
from fixgate.matching.simulator import Simulator
from fixgate.model.commands import Cancel, Command, Recover, Replace, Submit, Tick
from fixgate.model.events import AUCTION_OVER, Accepted
from fixgate.model.order import Order, Ticket
from fixgate.model.terms import NEVER, Terms, same_stop
from fixgate.orders.backend_events import BackendEvents
from fixgate.orders.cancel_reasons import REFUSED_REPLACE, code_of
from fixgate.orders.cancel_retries import CancelRetries
from fixgate.orders.corrections import Corrections, set_leaves
from fixgate.orders.end_of_day import done_for_day_ns
from fixgate.orders.habits import Habits
from fixgate.orders.notices import CancelRejectNotice, OrderNotice, RejectNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.timer_queue import TimerQueue
from fixgate.orders.transitions import CANCEL_SENT, Step, allows, move
from fixgate.venue.ruling import TOO_LATE, Ruling
from fixgate.venue.schedule import CLOSED
from fixgate.venue.venue import Venue

# From a message's wire text to the tags that go with it to the backend.
TagsOf = Callable[[str], Sequence[tuple[int, str]]]


class Lifecycle:
    def __init__(
        self,
        venue: Venue,
        registry: OrderRegistry,
        backend: Backend,
        tags_of: TagsOf,
        habits: Habits,
    ) -> None:
        self.habits = habits
        self.venue = venue
        self.releases = TimerQueue()
        self.endings = TimerQueue()
        self.retries = CancelRetries(self.endings)
        # While a boundary is being played, orders that may trade join the end of this queue.
        self.release_queue: deque[tuple[int, Order]] | None = None
        # Whether it will take so long that they should be acknowledged meanwhile.
        self.boundary_is_long = False
        # Orders withdrawn at a boundary. The clock waits for them, so that they keep their place.
        self.awaited: set[int] = set()
        # Where the market clock is heading. A retry is set after it, so that a jump tries once.
        self.horizon_ns = 0
        # When the backend has asked for a Tick. The first tells it that we have forgotten when.
        self.next_time = 0
        # Set while the backend must be told more of some orders than their clients said.
        self.amend_terms: Callable[[Terms], Terms] | None = None
        self.corrections = Corrections(self, registry)
        self.events = BackendEvents(self, registry)
        self.backend = backend
        self._registry = registry
        self._state = registry.state
        # The simulator reads none, though a subclass of it may.
        self._tags_of = None if type(backend) is Simulator else tags_of
        self._expiry_ns, self._expiry_text, self._expiry_cancels = 0, "", False

    def recover(self, memos: Mapping[str, str]) -> None:
        live = []
        for order in self._registry.orders.values():
            start, end = order.ticket.windows[0]
            if order.state == "held":
                self.releases.add(start, order)
            elif order.is_live:
                self.endings.add(self._state.now_ns if order.cancel_reason else end, order)
                live.append(self._submission(order))
        live.sort(key=lambda submit: submit.seq)
        self.command(Recover(self._registry.next_seq(), self._state.now_ns, live, memos))

    def repeat_unanswered(self) -> None:
        """For a backend that started afresh with us, and so has forgotten what we asked."""
        for order in list(self._registry.orders.values()):
            ticket = None if order.request is None else order.request.ticket
            if order.state == "pending-new":  # Recover has put it in the book
                self.events.apply([Accepted(order.order_id)])
            elif ticket is not None and allows(order, "replaced"):
                self._send_replace(order, ticket)
            if order.state in CANCEL_SENT:
                self.command(Cancel(self._registry.next_seq(), self._state.now_ns, order.order_id))

    def fire(self) -> None:
        self.next_time = NEVER
        self.command(Tick(self._registry.next_seq(), self._state.now_ns))

    def command(self, command: Command) -> None:
        self.events.apply(self.backend.handle(command))

    def move(self, order: Order, step: Step) -> None:
        move(order, step)
        self._registry.changed[order.key] = order

    def place(self, order: Order, text: str = "") -> None:
        """Send an order that is not at the backend where its windows say. `text` is for a New."""
        ticket, now = order.ticket, self._state.now_ns
        while ticket.windows[0][1] <= now:
            if not self._next_window(ticket):
                self._expire(order)
                return
        start = ticket.windows[0][0]
        if start <= now and self.release_queue is None:
            self.move(order, "submit")
            self._submit(order)
            return
        self.move(order, "hold")
        if start > now:
            self.releases.add(start, order)
            self.acknowledge(order, text)
        elif self.release_queue is not None:
            self.release_queue.append((order.priority, order))
            if self.boundary_is_long:
                self.acknowledge(order, text)

    def release(self, order: Order) -> None:
        if _awaits_done_for_day(order):
            self.place(order)
            return
        self.move(order, "submit")
        if order.acknowledged:
            self._registry.tell(OrderNotice("release", self._registry.owner(order), order))
        self._submit(order)

    def reopen(self, order: Order) -> None:
        self.move(order, "reopened")
        self._registry.reopen(order)
        self.endings.add(max(order.ticket.windows[0][1], self._state.now_ns), order)

    def abandon(self, order: Order, reason: str) -> None:
        """End an order whatever the backend says, though it is asked too."""
        self.cancel(order, reason)
        if order.is_live:
            order.end_in_doubt = True
            self.end_cancelled(order, "dropped", reason)

    def cancel_ended(self, order: Order) -> None:
        """The backend has put it back in its book, and its client can no longer name it."""
        order.cancel_reason = order.cancel_reason or "It ended on an earlier trade date"
        self.command(Cancel(self._registry.next_seq(), self._state.now_ns, order.order_id))

    def unschedule(self, order: Order) -> None:
        start, end = order.ticket.windows[0]
        self.releases.remove(start, order)
        self.endings.remove(end, order)
        if self.retries.pending:
            self.retries.remove(order)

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
        order.rank = self._registry.next_seq()
        self.endings.add(order.ticket.windows[0][1], order)
        self.command(self._submission(order))

    def _submission(self, order: Order) -> Submit:
        ticket, name = order.ticket, self._registry.owner(order).name
        now, terms, tags = self._state.now_ns, ticket.terms, self._tags(ticket)
        if self.amend_terms is not None:
            terms = self.amend_terms(terms)
        return Submit(order.rank, now, order.key, name, terms, order.cum_qty, tags, order.elected)

    def _tags(self, ticket: Ticket) -> Sequence[tuple[int, str]]:
        return () if self._tags_of is None else self._tags_of(ticket.order_text)

    def withdraw(self, order: Order) -> None:
        """Ask for a live order back. Its windows then decide what becomes of it."""
        self._ask_back(order, "withdraw")

    def cancel(self, order: Order, reason: str = "") -> None:
        """For `order.request`, or for our own `reason`."""
        if order.is_live:
            order.cancel_reason = order.cancel_reason or reason
            self._ask_back(order, "cancel")
        elif order.is_open:
            self.end_cancelled(order, "cancel", reason)

    def _ask_back(self, order: Order, step: Step) -> None:
        asked = order.state in CANCEL_SENT
        self.move(order, step)
        if not asked:
            self.command(Cancel(self._registry.next_seq(), self._state.now_ns, order.order_id))

    def keeps_priority(self, order: Order, ticket: Ticket) -> bool:
        """For the replace that is under way. What the backend has been told of it stands."""
        if order.request is not None and order.request.keeps_priority is not None:
            return order.request.keeps_priority
        old, new = order.ticket.terms, ticket.terms
        waits_again = order.elected and not same_stop(old, new)
        return not waits_again and self.habits.keeps_priority(old, new)

    def replace(self, order: Order, ticket: Ticket) -> None:
        now, keeps = self._state.now_ns, self.keeps_priority(order, ticket)
        must_wait = ticket.windows[0][0] > now or not (self.release_queue is None or keeps)
        if order.state == "held":
            self.take_ticket(order, ticket)
            self.place(order)
        elif must_wait or not allows(order, "replace"):
            self.withdraw(order)
        else:
            self.move(order, "replace")
            self._send_replace(order, ticket)

    def _send_replace(self, order: Order, ticket: Ticket) -> None:
        seq, tags = self._registry.next_seq(), self._tags(ticket)
        assert order.request is not None
        keeps = order.request.keeps_priority = self.keeps_priority(order, ticket)
        terms = ticket.terms if self.amend_terms is None else self.amend_terms(ticket.terms)
        self.command(Replace(seq, self._state.now_ns, order.order_id, terms, keeps, tags))

    def acknowledge(self, order: Order, text: str = "") -> None:
        if not order.acknowledged:
            order.acknowledged = True
            self._registry.tell(OrderNotice("new", self._registry.owner(order), order, text))

    def take_ticket(self, order: Order, ticket: Ticket) -> None:
        """A replace takes effect."""
        registry, old = self._registry, order.ticket
        self.acknowledge(order)
        self.unschedule(order)
        if not self.keeps_priority(order, ticket):
            order.priority = registry.next_seq()
            order.version += self.habits.new_order_id
        order.elected = order.elected and same_stop(old.terms, ticket.terms)
        registry.supersede(order)
        order.ticket, order.request = ticket, None
        start = ticket.windows[0][0]
        text = self.venue.held_text(start) if start > self._state.now_ns else ""
        notice = OrderNotice("replace", registry.owner(order), order, text, old.cl_ord_id)
        if ticket.terms.quantity > order.cum_qty:
            registry.tell(notice)
        else:  # fills have overtaken it, so the order is amended to what has traded
            set_leaves(order, 0)
            notice.changes_terms = True
            self.end(order, "fill", notice)

    def refuse_request(self, order: Order, ruling: Ruling) -> None:
        request, order.request = order.request, None
        if request is not None:
            client, ticket = self._registry.owner(order), order.ticket
            if request.cl_ord_id != ticket.cl_ord_id:
                client.orders.pop(request.cl_ord_id, None)
            ids, replacing = (request.cl_ord_id, ticket.cl_ord_id), request.ticket is not None
            self._registry.tell(
                CancelRejectNotice(client, *ids, replacing, ruling, order, ticket.route)
            )
            if request.cancels_if_refused:
                self.cancel(order, REFUSED_REPLACE)

    def end_cancelled(self, order: Order, step: Step, text: str, code: str = "") -> None:
        self.acknowledge(order)
        request, ticket, original = order.request, order.ticket, None
        if request is not None and request.ticket is None:
            original = self._registry.supersede(order)
            ticket.whole = ticket.order_text if order.cum_qty else ""  # for its trades' sake
            ticket.cl_ord_id, ticket.message = request.cl_ord_id, request.message
            order.request = None
        notice = OrderNotice("cancel", self._registry.owner(order), order, text, original)
        notice.code = code or (code_of(text) if text else "BY_REQUEST")
        self.end(order, step, notice)

    def _expire(self, order: Order) -> None:
        end = order.ticket.windows[0][1]
        if self.venue.is_for_stock_auction(order.ticket.terms):
            self.end_cancelled(order, "cancel", AUCTION_OVER, "NO_LIQUIDITY")
            return
        if self._defer_expiry(order):
            return
        if end != self._expiry_ns:  # orders expire in crowds
            schedule, cited = self.venue.schedule, self.venue.rulebook.citations
            self._expiry_ns, self._expiry_cancels = end, True
            when = f"at the end of its time, {schedule.show(end)}"
            if cited.cancel_at_close and schedule.phase_at(end).name == CLOSED:
                rule = cited.cancel_at_close
                self._expiry_text = f"Cancelled at the end of the trading day [{rule}]"
            elif cited.cancel_at_expiry:
                self._expiry_text = f"Cancelled {when} [{cited.cancel_at_expiry}]"
            else:
                self._expiry_text, self._expiry_cancels = f"Expired {when}", False
        if self._expiry_cancels:
            self.end_cancelled(order, "cancel", self._expiry_text, "EXPIRED")
            return
        self.acknowledge(order)
        notice = OrderNotice("expiry", self._registry.owner(order), order, self._expiry_text)
        notice.code = "DONE_FOR_DAY" if _awaits_done_for_day(order) else "EXPIRED"
        if order.ticket.terms.time_in_force == "gtc":
            notice.code = "SERIES_EXPIRED"
        self.end(order, "expire", notice)

    def _defer_expiry(self, order: Order) -> bool:
        """An order that has lasted to the close stays open, with us, until Done for Day."""
        times, ticket, venue = self.habits.done_for_day, order.ticket, self.venue
        if times is None or order.is_quote:
            return False
        day, specs = ticket.trade_date, venue.rulebook.sessions
        due = done_for_day_ns(venue.schedule, times, day)
        hours = venue.schedule.hours(day, venue.profile(ticket.terms.instrument, day))
        close = max((end for name, _, end in hours if not specs[name].extended), default=due)
        if due <= self._state.now_ns or ticket.windows[0][1] < close:
            return False
        ticket.windows = ((due, due),)
        self.place(order)
        return True

    def end(self, order: Order, step: Step, notice: OrderNotice | RejectNotice) -> None:
        self.move(order, step)
        self.awaited.discard(order.order_id)
        self.unschedule(order)
        self._registry.retire(order)
        self._registry.tell(notice)
        self.refuse_request(order, TOO_LATE)


def _awaits_done_for_day(order: Order) -> bool:
    start, end = order.ticket.windows[0]
    return start == end

"""What each event from the backend does to an order. One that its state rules out is set aside."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, Final

from fixgate.model.events import (
    Accepted,
    Cancelled,
    Elected,
    Event,
    Filled,
    Memo,
    OrderEvent,
    Redisplayed,
    Refused,
    Rejected,
    Replaced,
    Restated,
    SeriesStatus,
    TradeCancelled,
    TradeCorrected,
    Wake,
)
from fixgate.model.order import Order
from fixgate.model.strategies import net_price
from fixgate.model.terms import Terms
from fixgate.orders.corrections import awaits_increase
from fixgate.orders.notices import Anomaly, OrderNotice, RejectNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.requests import NewOrder
from fixgate.orders.transitions import CANCEL_SENT, TRANSITIONS, allows
from fixgate.venue.ruling import BELOW_FILLED, OURS, Ruling, rejection

if TYPE_CHECKING:
    from fixgate.orders.lifecycle import Lifecycle

# Starts the key under which each of the backend's memos is saved.
BACKEND_MEMO: Final = "backend/"


class BackendEvents:
    def __init__(self, lifecycle: "Lifecycle", registry: OrderRegistry) -> None:
        self.last_rejection: Ruling | None = None
        self._lifecycle = lifecycle
        self._registry = registry
        self._queue: list[Event] = []
        self._place = 0
        self._last_fill: Filled | None = None

    def apply(self, events: Iterable[Event]) -> None:
        """Events take effect in the order given, even where one of them causes a command."""
        queue = self._queue
        applying = bool(queue)
        queue.extend(events)
        if applying:
            return
        for place, event in enumerate(queue):  # it may grow meanwhile
            self._place = place
            if type(event) is Memo:
                self._registry.saved.changed[BACKEND_MEMO + event.key] = event.value
            elif type(event) is Wake:
                self._lifecycle.next_time = min(self._lifecycle.next_time, event.time_ns)
            elif type(event) is SeriesStatus:
                self._registry.tell(event)
            else:
                self._apply(event)
        queue.clear()

    def _apply(self, event: OrderEvent) -> None:
        order = self._registry.known(event.order_id)
        if order is None:
            self._set_aside(event, "no such order is at the backend")
        elif not order.is_live:
            self._after_its_end(order, event)
        elif isinstance(event, Accepted):
            self._lifecycle.move(order, "accepted")
            self._lifecycle.acknowledge(order)
        elif isinstance(event, Filled):
            self._on_filled(order, event)
        elif isinstance(event, Cancelled):
            self._on_cancelled(order, event.reason, event.code)
        elif isinstance(event, Replaced):
            self._on_replaced(order, event)
        elif isinstance(event, Rejected):
            self._on_rejected(order, event)
        elif isinstance(event, Elected):
            self._lifecycle.move(order, "accepted")
            order.elected = True
        elif isinstance(event, Refused):
            self._on_refused(order, event)
        elif isinstance(event, Restated):
            if event.price is None or _is_price(event.price):
                self._lifecycle.corrections.restate(order, event)
            else:
                self._set_aside(event, "that is no price")
        elif isinstance(event, Redisplayed):
            notice = OrderNotice(event.cause, self._registry.owner(order), order)
            notice.fill = Filled(order.order_id, 0, event.price)
            self._registry.tell(notice)
        else:
            self._on_trade_change(order, event)

    def _after_its_end(self, order: Order, event: OrderEvent) -> None:
        if isinstance(event, (TradeCancelled, TradeCorrected)):
            self._on_trade_change(order, event)
        elif isinstance(event, Filled) and event.late:
            self._on_filled(order, event)
        # A Cancel or Replace that crossed the order's end is answered, and that is no fault.
        elif not isinstance(event, Refused) and not (
            isinstance(event, Cancelled) and order.cancel_reason
        ):
            self._set_aside(event, "no such order is at the backend")

    def _on_trade_change(self, order: Order, event: TradeCancelled | TradeCorrected) -> None:
        old = order.trade(event.trade_id)
        correct = self._lifecycle.corrections.correct
        if old is None:
            self._set_aside(event, "the order has no such trade")
        elif isinstance(event, TradeCancelled):
            correct(order, old, 0, old.price, event.leaves_qty, "Trade cancelled by the backend")
        elif _is_price(event.price):
            text = "Trade corrected by the backend"
            correct(order, old, event.quantity, event.price, event.leaves_qty, text)
        else:
            self._set_aside(event, "that is no price")

    def _set_aside(self, event: OrderEvent, why: str) -> None:
        of_trade = isinstance(event, (Filled, TradeCancelled, TradeCorrected))
        self._registry.tell(Anomaly(f"{why}: {event!r:.300}", event.order_id, of_trade))

    def _on_filled(self, order: Order, fill: Filled) -> None:
        lifecycle, terms = self._lifecycle, order.ticket.terms
        if fill.late and 0 < fill.quantity < 10**9 and _is_possible(terms, fill, True):
            lifecycle.corrections.late_fill(order, fill)
        elif not 0 < fill.quantity <= order.leaves_qty:
            self._set_aside(fill, f"the order has {order.leaves_qty} left")
        elif not _is_possible(terms, fill, order.request is not None):
            self._set_aside(fill, "the order cannot trade at that price")
        else:
            lifecycle.acknowledge(order)
            order.cum_qty += fill.quantity
            order.notional += fill.price * fill.quantity
            notice = OrderNotice("fill", self._registry.owner(order), order, "", None, fill)
            notice.contra = self._contra(fill)
            if order.cum_qty == terms.quantity and not awaits_increase(order):
                lifecycle.end(order, "fill", notice)
            else:
                lifecycle.move(order, "partial-fill")
                self._registry.tell(notice)
            self._registry.traded(notice, fill)

    def _contra(self, fill: Filled) -> Order | None:
        """The other side of a trade between two of our orders is the fill before or the next."""
        other, self._last_fill = self._last_fill, fill
        if other is None or other.trade_id != fill.trade_id:
            following = self._queue[self._place + 1 : self._place + 5]
            other = next((event for event in following if isinstance(event, Filled)), None)
        if other is None or not fill.trade_id or other.trade_id != fill.trade_id:
            return None
        return self._registry.orders.get(other.order_id)

    def _on_cancelled(self, order: Order, reason: str, code: str) -> None:
        lifecycle = self._lifecycle
        if not reason and TRANSITIONS[order.state]["cancelled"] == "held":
            self._on_withdrawn(order)
        elif not order.leaves_qty:
            self._complete(order)
        elif reason or order.state not in CANCEL_SENT:
            lifecycle.end_cancelled(order, "dropped", reason or "Cancelled by the backend", code)
        else:
            lifecycle.end_cancelled(order, "cancelled", order.cancel_reason)

    def _complete(self, order: Order) -> None:
        notice = OrderNotice("complete", self._registry.owner(order), order)
        self._lifecycle.end(order, "fill", notice)

    def _on_withdrawn(self, order: Order) -> None:
        lifecycle, request = self._lifecycle, order.request
        lifecycle.awaited.discard(order.order_id)
        lifecycle.acknowledge(order)
        lifecycle.unschedule(order)
        lifecycle.move(order, "cancelled")
        if request and request.ticket and request.ticket.terms.quantity > order.cum_qty:
            lifecycle.take_ticket(order, request.ticket)
        elif request and lifecycle.habits.cancels_below_filled:
            request.ticket = None
            lifecycle.cancel(order)
            return
        elif request:
            lifecycle.refuse_request(order, BELOW_FILLED)
        lifecycle.place(order)
        if order.state == "held" and request is None:
            self._registry.tell(OrderNotice("pause", self._registry.owner(order), order))

    def _on_replaced(self, order: Order, event: Replaced) -> None:
        lifecycle, ticket = self._lifecycle, order.request.ticket if order.request else None
        if ticket is None or not allows(order, "replaced"):
            self._set_aside(event, "no replace was asked for")
            return
        lifecycle.move(order, "replaced")
        if not lifecycle.keeps_priority(order, ticket):
            order.rank = self._registry.state.last_seq
        lifecycle.take_ticket(order, ticket)
        if order.is_live:
            lifecycle.endings.add(ticket.windows[0][1], order)

    def _ruling(self, event: Rejected | Refused) -> Ruling:
        by_rule = event.code in ("CANNOT_QUEUE", "SERIES_ALREADY_OPEN")
        rule = self._lifecycle.venue.rulebook.citations.series_state if by_rule else OURS
        return rejection(event.code, event.reason, rule)

    def _on_rejected(self, order: Order, event: Rejected) -> None:
        ruling = self.last_rejection = self._ruling(event)
        order.end_in_doubt = event.code == "BACKEND_LOST_ORDER"
        if not order.leaves_qty:
            self._complete(order)
            return
        if order.acknowledged or order.is_quote:  # a quote was acknowledged as a whole
            self._lifecycle.end_cancelled(order, "dropped", ruling.text)
            return
        ticket = order.ticket
        request = NewOrder(ticket.cl_ord_id, ticket.message, ticket.route)
        notice = RejectNotice(self._registry.owner(order), request, ruling)
        self._lifecycle.end(order, "rejected", notice)

    def _on_refused(self, order: Order, event: Refused) -> None:
        lifecycle, now = self._lifecycle, self._registry.state.now_ns
        if not allows(order, "refused"):
            self._set_aside(event, "nothing was asked for")
            return
        if not order.leaves_qty:
            self._complete(order)
            return
        of_cancel = not allows(order, "replaced")
        lifecycle.move(order, "refused")
        if of_cancel:
            lifecycle.awaited.discard(order.order_id)
            if order.cancel_reason:
                lifecycle.move(order, "ask-again")
            if order.cancel_reason or order.ticket.windows[0][1] <= now:
                text = f"order {order.order_id} is still live: {event.reason}"
                self._registry.tell(Anomaly(text, order.order_id))
                lifecycle.retries.add(order, max(lifecycle.horizon_ns, now))
        lifecycle.refuse_request(order, self._ruling(event))


def _is_possible(terms: Terms, fill: Filled, replacing: bool) -> bool:
    strategy, prices = terms.instrument, fill.leg_prices
    if not strategy.legs:
        is_sound = _is_price(fill.price)
    else:
        is_sound = len(prices) == len(strategy.legs) and all(map(_is_price, prices))
        is_sound = is_sound and fill.price.is_finite() and net_price(strategy, prices) == fill.price
    return is_sound and (replacing or terms.can_trade_at(fill.price))


def _is_price(price: Decimal) -> bool:
    return price.is_finite() and 0 < price < 10**9

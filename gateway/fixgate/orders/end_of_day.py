"""Done for Day, where a venue sends it: after the close, and restated the next morning if GTC."""

from datetime import date
from typing import Final

from fixgate.model.order import Order
from fixgate.orders.notices import Kind, OrderNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.schedule import Schedule
from fixgate.venue.venue import Venue
from fixgate.venue.wire import DoneForDay

_KEY: Final = "end-of-day"
_CANCELLED: Final = "cancelled-overnight/"
_SHARE: Final = 256


def done_for_day_ns(schedule: Schedule, times: DoneForDay, day: date) -> int:
    return schedule.instant(day, times.short_day if schedule.calendar.is_short(day) else times.at)


class GtcNotices:
    """A timer. The journal keeps the time last played, and how far through the orders it got.

    An order that was cancelled unasked in the night gets the morning's notice too. Its client was
    told that it would return, and may have been away until sequence numbers restarted.
    """

    def __init__(self, venue: Venue, times: DoneForDay, registry: OrderRegistry) -> None:
        self._schedule = venue.schedule
        self._times = times
        self._registry = registry
        self._waiting: list[Order] | None = None
        self._kind: Kind = "done-for-day"
        self._next_ns = 0
        now = registry.state.now_ns
        played_ns, last_id = map(int, registry.saved.values.get(_KEY, "0 0").split())
        self._last_id: int = last_id if played_ns == now else 0
        self._newest_id = 0
        self._aim_at(now if self._last_id or played_ns != now else now + 1)
        registry.listen(self._on_order, OrderNotice)

    def _on_order(self, notice: OrderNotice) -> None:
        if self._kind == "renew" and notice.kind == "cancel" and notice.orig_cl_ord_id is None:
            order = notice.order
            if order.ticket.terms.time_in_force == "gtc" and order.order_id <= self._newest_id:
                self._registry.saved.set(f"{_CANCELLED}{order.order_id}", "on")

    def _aim_at(self, earliest_ns: int) -> None:
        schedule = self._schedule
        for day in schedule.business_days(schedule.local(earliest_ns).date()):
            opens = schedule.phases(day)[0].start
            closes = done_for_day_ns(schedule, self._times, day)
            if opens >= earliest_ns and self._times.restates:
                self._next_ns, self._kind = opens, "renew"
                # An order that comes as entry opens, ahead of this timer, is not restated.
                self._newest_id = self._registry.state.last_order_id
                return
            if closes >= earliest_ns:
                self._next_ns, self._kind = closes, "done-for-day"
                return

    @property
    def next_time(self) -> int:
        return self._next_ns

    def fire(self) -> None:
        registry, waiting = self._registry, self._waiting
        if waiting is None:
            orders = (o for o in registry.orders.values() if o.order_id > self._last_id)
            lasting = [order for order in orders if order.ticket.terms.time_in_force == "gtc"]
            waiting = self._waiting = sorted(lasting, key=lambda order: -order.order_id)
        for _ in range(min(_SHARE, len(waiting))):
            order = waiting.pop()
            self._last_id = order.order_id
            if self._is_due(order):
                registry.tell(OrderNotice(self._kind, registry.owner(order), order))
        if not waiting:
            self._waiting, self._last_id = None, 0
            for key in registry.saved.under(_CANCELLED):
                registry.saved.set(_CANCELLED + key, None)
        registry.saved.set(_KEY, f"{self._next_ns} {self._last_id}")
        if not waiting:
            self._aim_at(self._next_ns + 1)

    def _is_due(self, order: Order) -> bool:
        if self._kind != "renew":
            return order.is_open
        cancelled = f"{_CANCELLED}{order.order_id}" in self._registry.saved.values
        return order.order_id <= self._newest_id and (order.is_open or cancelled)

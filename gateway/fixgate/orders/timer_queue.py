"""Orders by the time at which each is next due: a release, or the end of a window."""

from collections.abc import Iterator
from heapq import heappop, heappush

from fixgate.model.order import Order
from fixgate.model.terms import NEVER


class TimerQueue:
    def __init__(self) -> None:
        self._by_time: dict[int, dict[int, Order]] = {}
        self._times: list[int] = []

    @property
    def next_time(self) -> int:
        return self._times[0] if self._times else NEVER

    def add(self, time_ns: int, order: Order) -> None:
        orders = self._by_time.get(time_ns)
        if orders is None:
            orders = self._by_time[time_ns] = {}
            heappush(self._times, time_ns)
        orders[order.key] = order

    def remove(self, time_ns: int, order: Order) -> None:
        orders = self._by_time.get(time_ns)
        if orders is not None:
            orders.pop(order.key, None)

    def __len__(self) -> int:
        return sum(len(orders) for orders in self._by_time.values())

    def __iter__(self) -> Iterator[Order]:
        for time_ns in sorted(self._by_time):
            yield from self._by_time[time_ns].values()

    def take(self, now: int) -> list[Order]:
        """The orders due by now."""
        due: list[Order] = []
        while self._times and self._times[0] <= now:
            due += self._by_time.pop(heappop(self._times)).values()
        return due

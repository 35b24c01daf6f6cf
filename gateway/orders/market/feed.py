"""A market-data file's events, each given out when the market clock reaches it."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Final

from gateway.model.market import MarketData
from gateway.orders.ledger import Ledger
from gateway.orders.market.reading import Timed
from gateway.orders.timetable import NEVER

_MEMO: Final = "feed"


class Feed:
    """The journal keeps the last time played and how many events at it, so the file may grow."""

    def __init__(
        self, events: Sequence[Timed], ledger: Ledger, apply: Callable[[MarketData], None]
    ) -> None:
        self._events = events
        self._ledger = ledger
        self._apply = apply
        time_ns, played = map(int, ledger.memos.get(_MEMO, "0 0").split())
        self._next = min(self._first_at(time_ns) + played, self._first_at(time_ns + 1))

    def _first_at(self, time_ns: int) -> int:
        return bisect_left(self._events, time_ns, key=lambda event: event[0])

    @property
    def next_time(self) -> int:
        return self._events[self._next][0] if self._next < len(self._events) else NEVER

    def ring(self) -> None:
        time_ns, data = self._events[self._next]
        self._next += 1
        self._ledger.remember(_MEMO, f"{time_ns} {self._next - self._first_at(time_ns)}")
        self._apply(data)

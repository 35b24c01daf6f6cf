"""A market-data file's events, each given out when the market clock reaches it."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Final

from fixgate.marketdata.reading import Timed
from fixgate.model.market_data import MarketData
from fixgate.model.saved_state import SavedState
from fixgate.model.terms import NEVER

_KEY: Final = "feed"


class Feed:
    """The journal keeps the last time played and how many events at it, so the file may grow."""

    def __init__(
        self, events: Sequence[Timed], saved: SavedState, apply: Callable[[MarketData, int], object]
    ) -> None:
        self._events = events
        self._saved = saved
        self._apply = apply
        time_ns, played = map(int, saved.values.get(_KEY, "0 0").split())
        self._next = min(self._first_at(time_ns) + played, self._first_at(time_ns + 1))

    def _first_at(self, time_ns: int) -> int:
        return bisect_left(self._events, time_ns, key=lambda event: event[0])

    @property
    def next_time(self) -> int:
        return self._events[self._next][0] if self._next < len(self._events) else NEVER

    def fire(self) -> None:
        time_ns, data = self._events[self._next]
        self._next += 1
        self._saved.set(_KEY, f"{time_ns} {self._next - self._first_at(time_ns)}")
        self._apply(data, time_ns)

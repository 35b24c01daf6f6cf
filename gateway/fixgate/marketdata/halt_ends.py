"""The times at which halts end by themselves. They are saved, so they survive a restart."""

from typing import Final

from sortedcontainers import SortedList

from fixgate.model.saved_state import SavedState
from fixgate.model.terms import NEVER

_KEY: Final = "halt-end/"


class HaltEnds:
    def __init__(self, saved: SavedState) -> None:
        self._saved = saved
        self._ends = {symbol: int(end) for symbol, end in saved.under(_KEY).items()}
        self._in_order = SortedList((end, symbol) for symbol, end in self._ends.items())
        self.next_time: int = min(self._ends.values(), default=NEVER)

    @property
    def first(self) -> str:
        """The symbol whose halt ends at `next_time`."""
        return self._in_order[0][1]

    def of(self, symbol: str) -> int | None:
        return self._ends.get(symbol)

    def set(self, symbol: str, end: int | None) -> None:
        old = self._ends.get(symbol)
        if end == old:
            return
        if old is not None:
            self._in_order.remove((self._ends.pop(symbol), symbol))
        if end is not None:
            self._ends[symbol] = end
            self._in_order.add((end, symbol))
        self._saved.set(_KEY + symbol, None if end is None else str(end))
        self.next_time = self._in_order[0][0] if self._ends else NEVER

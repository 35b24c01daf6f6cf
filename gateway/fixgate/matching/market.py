"""All that the simulator knows of one instrument."""

from typing import Final

from mypy_extensions import mypyc_attr

from fixgate.matching.book import BookSide, Entry
from fixgate.matching.states import SeriesState
from fixgate.matching.stops import Stops
from fixgate.model.market_data import Quote, best_of

_NO_QUOTE: Final[Quote] = (None, None)


class _Aside:
    __slots__ = ("contingent", "filling", "floating", "stops", "waiting")

    def __init__(self) -> None:
        self.stops = Stops()
        self.waiting: dict[int, Entry] = {}
        self.floating: dict[int, Entry] = {}
        self.contingent: dict[int, Entry] = {}
        self.filling: dict[int, Entry] = {}


@mypyc_attr(acyclic=True)
class Market:
    """An entry is in one place: the book, the stops, `waiting` or `filling`.

    An idle peg is in none of them, nor is an entry that a task or a cross holds, or that was found
    withheld.
    """

    __slots__ = ("_aside", "asks", "away", "bids", "count", "saved", "stamp", "state")

    def __init__(self, state: SeriesState) -> None:
        self.state = state
        self.bids, self.asks = BookSide(True), BookSide(False)
        # Most instruments never have an entry outside the book, so these are made when asked for.
        self._aside: _Aside | None = None
        self.away: Quote = best_of(list(state.away.values())) if state.away else _NO_QUOTE
        self.count = 0
        # The latest place in time that an entry has been given.
        self.stamp = 0
        self.saved = False

    def _others(self) -> _Aside:
        if self._aside is None:
            self._aside = _Aside()
        return self._aside

    @property
    def stops(self) -> Stops:
        return self._others().stops

    @property
    def waiting(self) -> dict[int, Entry]:
        """Every entry but the stops, while the series is not open."""
        return self._others().waiting

    @property
    def floating(self) -> dict[int, Entry]:
        """Entries whose price follows the away market."""
        return self._others().floating

    @property
    def contingent(self) -> dict[int, Entry]:
        """Those of `floating` that trade off the book."""
        return self._others().contingent

    @property
    def filling(self) -> dict[int, Entry]:
        """Entries between two of the pieces in which the simulator fills them."""
        return self._others().filling

    @property
    def has_away_quote(self) -> bool:
        return self.away[0] is not None or self.away[1] is not None

    @property
    def has_only_a_book(self) -> bool:
        return self._aside is None

    def side(self, buy: bool) -> BookSide:
        return self.bids if buy else self.asks

    def remove(self, entry: Entry) -> None:
        self.side(entry.buy).remove(entry)
        if self._aside is None:
            return
        self.stops.remove(entry)
        self.waiting.pop(entry.order_id, None)
        self.floating.pop(entry.order_id, None)
        self.contingent.pop(entry.order_id, None)
        if entry.due_ns:
            self.filling.pop(entry.order_id, None)

    def suspend(self) -> None:
        """Take the book out of play. Its entries keep their stamps."""
        self.state.open = False
        if not self.count:
            return
        for entry in [*self.bids.within(None), *self.asks.within(None), *self.floating.values()]:
            self.waiting[entry.order_id] = entry
        for entry in self.filling.values():
            entry.due_ns = 0
        self.waiting.update(self.filling)
        self.filling.clear()
        self.bids.clear()
        self.asks.clear()
        self.floating.clear()
        self.contingent.clear()

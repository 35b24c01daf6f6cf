"""One side of an order book: price, then displayed before hidden, then time."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterator
from decimal import Decimal
from typing import Final

from fixgate.model.commands import Submit
from fixgate.model.terms import Terms

# An order that some counterparties cannot trade with is not displayed either.
UNDISPLAYED: Final = frozenset(("hidden", "min-qty", "all-or-none", "midpoint-peg", "market-peg"))


class Entry:
    """An order at the simulator."""

    __slots__ = (
        "buy",
        "client",
        "due_ns",
        "elected",
        "hidden",
        "leaves",
        "order_id",
        "price",
        "repriced",
        "shown",
        "slid",
        "stamp",
        "terms",
        "worked_at",
    )

    def __init__(self, order_id: int, client: str, terms: Terms, leaves: int) -> None:
        self.order_id = order_id
        self.client = client
        self.terms = terms
        self.leaves = leaves
        self.buy = terms.side == "buy"
        self.elected = False
        # The price at which it rests, or None while it is not in the book.
        self.price: Decimal | None = None
        self.hidden = False
        # An away market holds it back, and it is shown one tick behind that market's price.
        self.slid = False
        # Its price before the away market moved it, and whether that has ever happened.
        self.worked_at: Decimal | None = None
        self.repriced = False
        self.shown = 0
        self.stamp = 0
        # When its next piece is due, while it is in its series' `filling`.
        self.due_ns = 0

    def refresh(self) -> None:
        """Show the next slice of a reserve order, or all of any other."""
        floor = 0 if self.hidden else self.terms.max_floor
        self.shown = min(floor, self.leaves) if floor else self.leaves

    def least(self) -> int:
        """The smallest amount that it will trade at once."""
        if self.terms.time_in_force == "fok" or "all-or-none" in self.terms.instructions:
            return self.leaves
        return min(self.terms.min_qty, self.leaves)


def entry_of(submit: Submit) -> Entry:
    leaves = submit.terms.quantity - submit.cum_qty
    entry = Entry(submit.order_id, submit.client, submit.terms, leaves)
    entry.elected = submit.elected
    return entry


class Level:
    __slots__ = ("displayed", "hidden")

    def __init__(self) -> None:
        # Not plain dicts: taking from the front of one gets slower with every entry taken.
        self.displayed: OrderedDict[int, Entry] = OrderedDict()
        self.hidden: OrderedDict[int, Entry] = OrderedDict()

    def entries(self) -> Iterator[Entry]:
        yield from self.displayed.values()
        yield from self.hidden.values()


class BookSide:
    __slots__ = ("_prices", "best", "buy", "levels")

    def __init__(self, buy: bool) -> None:
        self.buy = buy
        self.best: Decimal | None = None
        # Not a SortedDict, which takes some kilobytes when empty, and each series has two sides.
        self.levels: dict[Decimal, Level] = {}
        self._prices: list[Decimal] = []

    def add(self, entry: Entry, price: Decimal) -> None:
        entry.price = price
        words = entry.terms.instructions
        works_unseen = entry.slid and "price-adjust" not in words
        entry.hidden = works_unseen or not UNDISPLAYED.isdisjoint(words)
        level = self.levels.get(price)
        if level is None:
            level = self.levels[price] = Level()
            insort(self._prices, price)
            self._find_best()
        (level.hidden if entry.hidden else level.displayed)[entry.order_id] = entry

    def remove(self, entry: Entry) -> None:
        price, entry.price = entry.price, None
        if price is not None:
            level = self.levels[price]
            del (level.hidden if entry.hidden else level.displayed)[entry.order_id]
            if not level.displayed and not level.hidden:
                del self.levels[price]
                del self._prices[bisect_left(self._prices, price)]
                self._find_best()

    def rests_behind_a_later(self, entry: Entry) -> bool:
        """Of an entry that has just been added, or is not in the book."""
        if entry.price is None:
            return False
        level = self.levels[entry.price]
        for other in reversed((level.hidden if entry.hidden else level.displayed).values()):
            if other is not entry:
                return other.stamp > entry.stamp
        return False

    def clear(self) -> None:
        self.best = None
        self.levels.clear()
        self._prices.clear()

    def _find_best(self) -> None:
        self.best = self._prices[-1 if self.buy else 0] if self._prices else None

    def reaches(self, limit: Decimal | None) -> bool:
        """Whether an order from the other side, with this limit, meets the best price here."""
        best = self.best
        if best is None or limit is None:
            return best is not None
        return best >= limit if self.buy else best <= limit

    def within(self, limit: Decimal | None) -> Iterator[Entry]:
        """The entries that an order from the other side could reach, in priority order."""
        for price in reversed(self._prices) if self.buy else iter(self._prices):
            if limit is not None and (price < limit if self.buy else price > limit):
                return
            yield from self.levels[price].entries()

    def first_for(self, quantity: int, limit: Decimal | None) -> Entry | None:
        """The next entry that would trade with that much from the other side."""
        if self.best is None or not self.reaches(limit):
            return None
        for entry in self.levels[self.best].displayed.values():
            return entry
        for entry in self.within(limit):
            if quantity >= entry.least():
                return entry
        return None

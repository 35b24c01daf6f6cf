"""One side of an order book: price, then displayed before hidden, then time."""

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
        "after",
        "before",
        "buy",
        "client",
        "due_ns",
        "elected",
        "hidden",
        "leaves",
        "level",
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
        # Its price's queue and its neighbours there, while it is in the book.
        self.level: Level | None = None
        self.before: Entry | None = None
        self.after: Entry | None = None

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
    """The entries at one price, linked to each other, since most prices have only one."""

    __slots__ = ("first", "last", "last_displayed", "price")

    def __init__(self, price: Decimal) -> None:
        self.price = price
        self.first: Entry | None = None
        self.last_displayed: Entry | None = None
        self.last: Entry | None = None

    def add(self, entry: Entry) -> None:
        before = self.last if entry.hidden else self.last_displayed
        after = self.first if before is None else before.after
        entry.level = self
        self._link(before, entry)
        self._link(entry, after)
        if not entry.hidden:
            self.last_displayed = entry

    def remove(self, entry: Entry) -> None:
        if entry is self.last_displayed:
            self.last_displayed = entry.before
        self._link(entry.before, entry.after)
        entry.level = entry.before = entry.after = None

    def _link(self, before: Entry | None, after: Entry | None) -> None:
        if before is None:
            self.first = after
        else:
            before.after = after
        if after is None:
            self.last = before
        else:
            after.before = before

    def displayed(self) -> list[Entry]:
        found, entry = list[Entry](), self.first
        while entry is not None and not entry.hidden:
            found.append(entry)
            entry = entry.after
        return found


class BookSide:
    __slots__ = ("_levels", "best", "buy")

    def __init__(self, buy: bool) -> None:
        self.buy = buy
        self.best: Decimal | None = None
        # The best is last, where most come and go. A SortedDict takes kilobytes when empty.
        self._levels: list[Level] = []

    def add(self, entry: Entry, price: Decimal) -> None:
        entry.price = price
        words = entry.terms.instructions
        works_unseen = entry.slid and "price-adjust" not in words
        entry.hidden = works_unseen
        for word in words:
            entry.hidden |= word in UNDISPLAYED
        levels, place = self._levels, self._place(price)
        if place == len(levels):
            levels.append(Level(price))
            self.best = price
        elif levels[place].price != price:
            levels.insert(place, Level(price))
        levels[place].add(entry)

    def _place(self, price: Decimal) -> int:
        """Of the first level that is no worse than this price."""
        levels, low, high = self._levels, 0, len(self._levels)
        while low < high:
            middle = (low + high) >> 1
            other = levels[middle].price
            if other < price if self.buy else other > price:
                low = middle + 1
            else:
                high = middle
        return low

    def remove(self, entry: Entry) -> None:
        level, levels, entry.price = entry.level, self._levels, None
        if level is None:
            return
        level.remove(entry)
        if level.first is None and level is levels[-1]:
            levels.pop()
            self.best = levels[-1].price if levels else None
        elif level.first is None:
            levels.pop(self._place(level.price))

    def displayed_at(self, price: Decimal) -> list[Entry]:
        levels, place = self._levels, self._place(price)
        return (
            levels[place].displayed()
            if place < len(levels) and levels[place].price == price
            else []
        )

    def rests_behind_a_later(self, entry: Entry) -> bool:
        """Of an entry that has just been added, or is not in the book."""
        other = entry.before
        return other is not None and other.hidden == entry.hidden and other.stamp > entry.stamp

    def clear(self) -> None:
        for level in self._levels:
            while level.first is not None:
                level.remove(level.first)
        self.best = None
        self._levels.clear()

    def reaches(self, limit: Decimal | None) -> bool:
        """Whether an order from the other side, with this limit, meets the best price here."""
        best = self.best
        if best is None or limit is None:
            return best is not None
        return best >= limit if self.buy else best <= limit

    def within(self, limit: Decimal | None) -> Iterator[Entry]:
        """The entries that an order from the other side could reach, in priority order."""
        for level in reversed(self._levels):
            if limit is not None and (level.price < limit if self.buy else level.price > limit):
                return
            entry = level.first
            while entry is not None:
                yield entry
                entry = entry.after

    def first_for(self, quantity: int, limit: Decimal | None) -> Entry | None:
        """The next entry that would trade with that much from the other side."""
        if not self.reaches(limit):
            return None
        first = self._levels[-1].first
        if first is not None and not first.hidden:
            return first
        for entry in self.within(limit):
            if quantity >= entry.least():
                return entry
        return None

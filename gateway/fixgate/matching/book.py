"""One side of an order book: price, then displayed before hidden, then time."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Final

from mypy_extensions import mypyc_attr

from fixgate.model.commands import Submit
from fixgate.model.terms import Terms

# An order that some counterparties cannot trade with is not displayed either.
UNDISPLAYED: Final = frozenset(("hidden", "min-qty", "all-or-none", "midpoint-peg", "market-peg"))


@mypyc_attr(acyclic=True)  # all but its links, which its BookSide undoes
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
        "order_id",
        "price",
        "rank",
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
        # The price at which it rests, or None while it is not in the book.
        self.price: Decimal | None = None
        # Higher for a better price. It spares most comparisons of Decimals, but never breaks a tie.
        self.rank = 0.0
        # Its price before the away market moved it.
        self.worked_at: Decimal | None = None
        self.shown = 0
        self.stamp = 0
        # When its next piece is due, while it is in its series' `filling`.
        self.due_ns = 0
        # Its neighbours in its queue. The first has the last before it, even if that is itself.
        self.before: Entry | None = None
        self.after: Entry | None = None
        self.buy = terms.side == "buy"
        self.elected = False
        self.hidden = False
        # An away market holds it back, and it is shown one tick behind that market's price.
        self.slid = False
        # Whether the away market has ever moved it.
        self.repriced = False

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


@mypyc_attr(acyclic=True)
class BookSide:
    """Each price has a queue of its displayed entries and one of its hidden, where it has any.

    Most queues have one entry, so a queue is only its entries, linked to each other.
    """

    __slots__ = ("_queues", "best", "buy")

    def __init__(self, buy: bool) -> None:
        self.buy = buy
        self.best: Decimal | None = None
        # The first entry of each. The best is last, where most come and go.
        self._queues: list[Entry] = []

    def __del__(self) -> None:
        if self._queues:
            self.clear()

    def add(self, entry: Entry, price: Decimal) -> None:
        words = entry.terms.instructions
        entry.price, entry.rank = price, self._rank(price)
        entry.hidden = entry.slid and "price-adjust" not in words
        for word in words:
            entry.hidden |= word in UNDISPLAYED
        queues, place = self._queues, self._place(entry.rank, price, entry.hidden)
        if place < len(queues) and _is_at(queues[place], entry.rank, price, entry.hidden):
            first = queues[place]
            last = first.before
            assert last is not None
            last.after = first.before = entry
            entry.before = last
            return
        entry.before = entry
        if place == len(queues):
            self.best = price
        queues.insert(place, entry)

    def _rank(self, price: Decimal) -> float:
        return float(price) if self.buy else -float(price)

    def _place(self, rank: float, price: Decimal, hidden: bool) -> int:
        """Of the first queue that is not behind the one described."""
        queues, low, high = self._queues, 0, len(self._queues)
        while low < high:
            middle = (low + high) >> 1
            other = queues[middle]
            if other.rank != rank:
                is_behind = other.rank < rank
            elif other.price is not None and other.price != price:  # by less than a float can tell
                is_behind = (other.price < price) == self.buy
            else:
                is_behind = other.hidden and not hidden
            if is_behind:
                low = middle + 1
            else:
                high = middle
        return low

    def remove(self, entry: Entry) -> None:
        before, after, queues = entry.before, entry.after, self._queues
        if before is None:
            return
        if after is not None:
            after.before = before
        if before.after is entry:
            before.after = after
            if after is None:
                queues[self._queue_of(entry)].before = before
        elif after is not None:
            queues[self._queue_of(entry)] = after
        else:
            place = self._queue_of(entry)
            queues.pop(place)
            if place == len(queues):
                self.best = queues[-1].price if queues else None
        entry.price = entry.before = entry.after = None

    def _queue_of(self, entry: Entry) -> int:
        if self._queues[-1] is entry:
            return len(self._queues) - 1
        assert entry.price is not None
        return self._place(entry.rank, entry.price, entry.hidden)

    def displayed_at(self, price: Decimal) -> list[Entry]:
        queues, rank, found = self._queues, self._rank(price), list[Entry]()
        place = self._place(rank, price, False)
        if place < len(queues) and _is_at(queues[place], rank, price, False):
            entry: Entry | None = queues[place]
            while entry is not None:
                found.append(entry)
                entry = entry.after
        return found

    def rests_behind_a_later(self, entry: Entry) -> bool:
        """Of an entry that has just been added, or is not in the book."""
        other = entry.before
        return other is not None and other.after is entry and other.stamp > entry.stamp

    def clear(self) -> None:
        for entry in list(self.within(None)):
            entry.price = entry.before = entry.after = None
        self.best = None
        self._queues.clear()

    def reaches(self, limit: Decimal | None) -> bool:
        """Whether an order from the other side, with this limit, meets the best price here."""
        best = self.best
        if best is None or limit is None:
            return best is not None
        return best >= limit if self.buy else best <= limit

    def within(self, limit: Decimal | None) -> Iterator[Entry]:
        """The entries that an order from the other side could reach, in priority order."""
        for first in reversed(self._queues):
            price = first.price
            assert price is not None
            if limit is not None and (price < limit if self.buy else price > limit):
                return
            entry: Entry | None = first
            while entry is not None:
                yield entry
                entry = entry.after

    def first_for(self, quantity: int, limit: Decimal | None) -> Entry | None:
        """The next entry that would trade with that much from the other side."""
        if not self.reaches(limit):
            return None
        first = self._queues[-1]
        if not first.hidden:
            return first
        for entry in self.within(limit):
            if quantity >= entry.least():
                return entry
        return None


def _is_at(entry: Entry, rank: float, price: Decimal, hidden: bool) -> bool:
    return entry.rank == rank and entry.hidden == hidden and entry.price == price

"""Reserve orders at one price take turns, a slice each. Many such rounds can be made as one."""

from bisect import bisect_right
from collections.abc import Collection

from fixgate.matching.book import Entry


def size_in(rounds: int, entry: Entry) -> int:
    return min(entry.leaves, entry.shown + (rounds - 1) * entry.terms.max_floor)


def whole_rounds(entries: Collection[Entry], quantity: int) -> int:
    """How many that quantity completes, and at least one. They leave the queue in its order."""
    most = max(1 + entry.leaves // (entry.terms.max_floor or entry.leaves) for entry in entries)

    def taken(rounds: int) -> int:
        return sum(size_in(rounds, entry) for entry in entries)

    return max(1, bisect_right(range(1, most + 2), quantity, key=taken))

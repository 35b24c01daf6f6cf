"""Stop orders that wait for their price to trade."""

from decimal import Decimal

from sortedcontainers import SortedDict

from fixgate.matching.book import Entry
from fixgate.model.terms import NEVER


class Stops:
    __slots__ = ("_keys", "_sides")

    def __init__(self) -> None:
        # Sell stops are keyed by the negative of their price, so both sides elect from the front.
        self._sides: dict[bool, SortedDict[tuple[Decimal, int], Entry]] = {}
        self._keys: dict[int, tuple[Decimal, int]] = {}

    def __bool__(self) -> bool:
        return bool(self._keys)

    def has(self, entry: Entry) -> bool:
        return entry.order_id in self._keys

    def add(self, entry: Entry, stop_price: Decimal) -> None:
        key = self._keys[entry.order_id] = (
            stop_price if entry.buy else -stop_price,
            entry.order_id,
        )
        if entry.buy not in self._sides:
            self._sides[entry.buy] = SortedDict()
        self._sides[entry.buy][key] = entry

    def remove(self, entry: Entry) -> None:
        if key := self._keys.pop(entry.order_id, None):
            del self._sides[entry.buy][key]

    def elect(self, buys_at: Decimal | None, sells_at: Decimal | None) -> list[Entry]:
        """Take out the stops that these prices set off, oldest first."""
        elected: list[Entry] = []
        for buy, side in self._sides.items():
            price = buys_at if buy else sells_at and -sells_at
            if not price or not side or side.peekitem(0)[0][0] > price:
                continue
            # In one piece, since one trade may elect a great many.
            count = side.bisect_left((price, NEVER))
            elected += [side[key] for key in side.islice(0, count)]
            del side.keys()[:count]
        for entry in elected:
            del self._keys[entry.order_id]
        return sorted(elected, key=lambda entry: entry.stamp)

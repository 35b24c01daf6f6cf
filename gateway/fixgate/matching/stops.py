"""Stop orders that wait for their price to trade."""

from decimal import Decimal

from sortedcontainers import SortedDict

from fixgate.matching.book import Entry


class Stops:
    __slots__ = ("_keys", "_sides")

    def __init__(self) -> None:
        # Sell stops are keyed by the negative of their price, so both sides elect from the front.
        self._sides: dict[bool, SortedDict[tuple[Decimal, int], Entry]] = {}
        self._keys: dict[int, tuple[Decimal, int]] = {}

    def __bool__(self) -> bool:
        return bool(self._keys)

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
        elected = []
        for buy, side in self._sides.items():
            price = buys_at if buy else sells_at and -sells_at
            while price and side and side.peekitem(0)[0][0] <= price:
                entry = side.popitem(0)[1]
                del self._keys[entry.order_id]
                elected.append(entry)
        return sorted(elected, key=lambda entry: entry.stamp)

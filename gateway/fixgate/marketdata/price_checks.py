"""The checks of an option's price against its underlying's, on entry and while it rests."""

from collections.abc import Iterable
from decimal import Decimal

from sortedcontainers import SortedList

from fixgate.marketdata.view import MarketView
from fixgate.model.order import Order
from fixgate.model.terms import Terms
from fixgate.venue.rulebook import PriceChecks

# Whether it fails as the underlying falls, rather than rises, and the price at which it does.
Tripwire = tuple[bool, Decimal]


class PriceChecker:
    def __init__(self, settings: PriceChecks, view: MarketView) -> None:
        self.session = ""
        self._settings = settings
        self._view = view
        # Sorted so that the orders which a price fails are at the end.
        self._wires: dict[tuple[str, bool], SortedList[tuple[Decimal, int]]] = {}
        self._places: dict[int, tuple[tuple[str, bool], tuple[Decimal, int]]] = {}

    def _last(self, symbol: str) -> Decimal | None:
        last = self._view.last.get(symbol)
        if last is None:
            return None
        return last.anywhere if self.session in self._settings.any_market_sessions else last.primary

    def _tripwire(self, terms: Terms) -> Tripwire | None:
        price, strike = terms.price, terms.instrument.strike
        call = terms.instrument.put_or_call == "call"
        if price is None or strike is None:
            return None
        if terms.side == "buy":
            return (True, price - self._settings.call_threshold) if call else None
        if "iso" in terms.instructions:
            return None
        margin = price + self._settings.intrinsic_threshold
        return (False, strike + margin) if call else (True, strike - margin)

    def failure(self, terms: Terms) -> str | None:
        """The fact that a rule can reject it by. With no last price there is none."""
        last = self._last(terms.instrument.symbol)
        wire = None if last is None else self._tripwire(terms)
        if last is None or wire is None or (last > wire[1] if wire[0] else last < wire[1]):
            return None
        return "call-bid-above-underlying" if terms.side == "buy" else "offer-below-intrinsic-value"

    def watch(self, order: Order) -> None:
        """Call whenever an order is admitted, changed or ended."""
        if place := self._places.pop(order.order_id, None):
            self._wires[place[0]].remove(place[1])
        terms = order.ticket.terms
        if order.is_open and (wire := self._tripwire(terms)):
            falling, price = wire
            side, key = (
                (terms.instrument.symbol, falling),
                (price if falling else -price, order.order_id),
            )
            if side not in self._wires:
                self._wires[side] = SortedList()
            self._wires[side].add(key)
            self._places[order.order_id] = side, key

    def failing(self, symbols: Iterable[str]) -> list[int]:
        """The open orders that their underlying's last price fails."""
        found: list[int] = []
        for symbol in symbols:
            last = self._last(symbol)
            for falling in (True, False):
                wires = self._wires.get((symbol, falling))
                if wires and last is not None:
                    found += [number for _, number in wires.irange((last if falling else -last, 0))]
        return sorted(found)

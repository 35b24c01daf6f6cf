"""The checks of an option's price against its underlying's, on entry and while it rests."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from sortedcontainers import SortedList

from fixgate.marketdata.view import MarketView
from fixgate.matching.book import UNDISPLAYED
from fixgate.model.order import Order
from fixgate.model.terms import IMMEDIATE, Instrument, Terms
from fixgate.venue.market_rules import PriceChecks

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
        # Our own part of the NBB: how many orders bid each price, and each one's bid.
        self._bids: dict[Instrument, Counter[Decimal]] = {}
        self._bid_of: dict[int, Decimal] = {}

    def _last(self, symbol: str) -> Decimal | None:
        last = self._view.last.get(symbol)
        if last is None:
            return None
        return last.anywhere if self.session in self._settings.any_market_sessions else last.primary

    def _threshold(self, series: Instrument) -> Decimal:
        percent, status = self._settings.intrinsic_percent, self._view.statuses.get(series)
        best_bid = max([self._view.away(series)[0] or 0, *self._bids.get(series, ())])
        basis = best_bid or (status.price if status else None)
        if percent is None or not basis:
            return self._settings.intrinsic_threshold
        return basis * percent / 100

    def _tripwire(self, terms: Terms, threshold: Decimal | None = None) -> Tripwire | None:
        """A threshold that follows the NBB is taken at its least, unless it is given."""
        if threshold is None:
            threshold = self._settings.intrinsic_threshold
            if self._settings.intrinsic_percent is not None:
                threshold = min(threshold, Decimal(0))
        price, strike = terms.price, terms.instrument.strike
        call = terms.instrument.put_or_call == "call"
        if price is None or strike is None:
            return None
        if terms.side == "buy":
            return (True, price - self._settings.call_threshold) if call else None
        if "iso" in terms.instructions:
            return None
        margin = price + threshold
        return (False, strike + margin) if call else (True, strike - margin)

    def failure(self, terms: Terms) -> str | None:
        """The fact that a rule can reject it by. With no last price there is none."""
        last = self._last(terms.instrument.symbol)
        if last is None or not _trips(self._tripwire(terms), last):
            return None
        if terms.side == "buy":
            return "call-bid-above-underlying"
        wire = self._tripwire(terms, self._threshold(terms.instrument))
        return "offer-below-intrinsic-value" if _trips(wire, last) else None

    def _watch_bid(self, order: Order) -> None:
        terms = order.ticket.terms
        series, price = terms.instrument, terms.price
        if old := self._bid_of.pop(order.order_id, None):
            bids = self._bids[series]
            bids[old] -= 1
            if not bids[old]:
                del bids[old]
            if not bids:
                del self._bids[series]
        shown = terms.time_in_force not in IMMEDIATE and UNDISPLAYED.isdisjoint(terms.instructions)
        shown = shown and terms.cross is None and not terms.is_response
        if price and shown and order.is_live and (terms.stop_price is None or order.elected):
            if series not in self._bids:
                self._bids[series] = Counter()
            self._bids[series][price] += 1
            self._bid_of[order.order_id] = price

    def watch(self, order: Order) -> None:
        """Call whenever an order is admitted, changed or ended."""
        if place := self._places.pop(order.order_id, None):
            self._wires[place[0]].remove(place[1])
            if not self._wires[place[0]]:
                del self._wires[place[0]]
        terms = order.ticket.terms
        if terms.instrument.legs:
            return
        if terms.side == "buy" and self._settings.intrinsic_percent is not None:
            self._watch_bid(order)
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
        """The open orders that their underlying's last price may fail. `failure` says which do."""
        found: list[int] = []
        for symbol in symbols:
            last = self._last(symbol)
            for falling in (True, False):
                wires = self._wires.get((symbol, falling))
                if wires and last is not None:
                    found += [number for _, number in wires.irange((last if falling else -last, 0))]
        return sorted(found)


def _trips(wire: Tripwire | None, last: Decimal) -> bool:
    return wire is not None and (last <= wire[1] if wire[0] else last >= wire[1])

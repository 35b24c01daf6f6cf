"""The checks of an option's price against its underlying's, on entry and while it rests."""

from collections.abc import Iterable
from decimal import Decimal
from heapq import heapify, heappush

from fixgate.marketdata.view import MarketView
from fixgate.matching.book import UNDISPLAYED
from fixgate.model.order import Order
from fixgate.model.terms import IMMEDIATE, Instrument, Terms
from fixgate.venue.market_rules import PriceChecks

# Whether it fails as the underlying falls, rather than rises, and the price at which it does.
Tripwire = tuple[bool, Decimal]


class _Wires:
    """The tripwires of one class that go the same way, in a heap with the first to trip on top."""

    def __init__(self) -> None:
        self.places: dict[int, tuple[Decimal, int]] = {}
        # What `places` no longer has stays here, until that is half of it.
        self._heap: list[tuple[Decimal, int]] = []

    def add(self, key: Decimal, order_id: int) -> None:
        place = self.places[order_id] = key, order_id
        heappush(self._heap, place)

    def remove(self, order_id: int) -> None:
        if self.places.pop(order_id, None) and len(self._heap) > 2 * len(self.places):
            self._heap = list(self.places.values())
            heapify(self._heap)

    def up_to(self, key: Decimal) -> set[int]:
        heap, found, waiting = self._heap, set[int](), [0]
        while waiting:
            at = waiting.pop()
            if at < len(heap) and heap[at][0] <= key:
                waiting += [2 * at + 1, 2 * at + 2]
                if self.places.get(heap[at][1]) == heap[at]:
                    found.add(heap[at][1])
        return found


class PriceChecker:
    def __init__(self, settings: PriceChecks, view: MarketView) -> None:
        self.session = ""
        self._settings = settings
        self._view = view
        # By class: those that trip as it falls, keyed by their negatives, and as it rises.
        self._falling: dict[str, _Wires] = {}
        self._rising: dict[str, _Wires] = {}
        # A threshold that follows the NBB is watched at its least.
        self._least_threshold = settings.intrinsic_threshold
        if settings.intrinsic_percent is not None:
            self._least_threshold = min(self._least_threshold, Decimal(0))
        # Our own part of the NBB: how many orders bid each price, and each one's bid.
        self._bids: dict[Instrument, dict[Decimal, int]] = {}
        self._bid_of: dict[int, Decimal] = {}

    def _last(self, symbol: str) -> Decimal | None:
        last = self._view.last.get(symbol)
        if last is None:
            return None
        return last.anywhere if self.session in self._settings.any_market_sessions else last.primary

    def _threshold(self, series: Instrument) -> Decimal:
        percent, status = self._settings.intrinsic_percent, self._view.statuses.get(series)
        best_bid = max([self._view.away(series)[0] or Decimal(0), *self._bids.get(series, {})])
        basis = best_bid or (status.price if status else None)
        if percent is None or not basis:
            return self._settings.intrinsic_threshold
        return basis * percent / 100

    def _tripwire(self, terms: Terms, threshold: Decimal | None = None) -> Tripwire | None:
        threshold = self._least_threshold if threshold is None else threshold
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
            bids = self._bids.setdefault(series, {})
            bids[price] = bids.get(price, 0) + 1
            self._bid_of[order.order_id] = price

    def watch(self, order: Order) -> None:
        """Call whenever an order is admitted, changed or ended."""
        terms = order.ticket.terms
        if terms.instrument.legs:
            return
        if terms.side == "buy" and self._settings.intrinsic_percent is not None:
            self._watch_bid(order)
        # A replace changes neither the series nor the side, and so not the way that it trips.
        symbol = terms.instrument.symbol
        falls = (terms.side == "buy") == (terms.instrument.put_or_call == "call")
        by_class = self._falling if falls else self._rising
        wires, wire = by_class.get(symbol), self._tripwire(terms) if order.is_open else None
        if wires is not None:
            wires.remove(order.order_id)
        if wire is not None:
            if wires is None:
                wires = by_class[symbol] = _Wires()
            wires.add(-wire[1] if falls else wire[1], order.order_id)
        elif wires is not None and not wires.places:
            del by_class[symbol]

    def failing(self, symbols: Iterable[str]) -> list[int]:
        """The open orders that their underlying's last price may fail. `failure` says which do."""
        found: set[int] = set()
        for symbol in symbols:
            last = self._last(symbol)
            if last is not None and symbol in self._falling:
                found |= self._falling[symbol].up_to(-last)
            if last is not None and symbol in self._rising:
                found |= self._rising[symbol].up_to(last)
        return sorted(found)


def _trips(wire: Tripwire | None, last: Decimal) -> bool:
    return wire is not None and (last <= wire[1] if wire[0] else last >= wire[1])

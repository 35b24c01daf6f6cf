"""The checks of an option's price against its underlying's, on entry and while it rests."""

from collections.abc import Iterable
from decimal import Decimal
from heapq import heapify, heappush
from typing import Final

from fixgate.marketdata.view import MarketView
from fixgate.matching.book import UNDISPLAYED
from fixgate.model.order import Order
from fixgate.model.order_groups import OrderGroups
from fixgate.model.terms import IMMEDIATE, Instrument, Terms
from fixgate.venue.market_rules import PriceChecks

# Whether it fails as the underlying falls, rather than rises, and the price at which it does.
Tripwire = tuple[bool, Decimal]
_ID_BITS: Final = 40
_LAST_ID: Final = (1 << _ID_BITS) - 1


def _key(price: Decimal, falls: bool) -> int:
    """Lower for what trips sooner, with room for an OrderID below it. It drops parts of a cent."""
    cents = int(float(price) * 100)
    return (-cents if falls else cents) << _ID_BITS


class _Wires:
    """The tripwires of one class that go the same way, in a heap with the first to trip on top."""

    def __init__(self, orders: dict[int, Order]) -> None:
        self.count = 0
        self._orders = orders
        # Each is a key plus an OrderID. Old ones stay, until they are half of it.
        self._heap: list[int] = []

    def add(self, order: Order, place: int) -> None:
        self.count += 1
        order.tripwire = place
        heappush(self._heap, place)

    def remove(self, order: Order) -> None:
        self.count -= 1
        order.tripwire = 0
        if len(self._heap) > 2 * self.count:
            self._heap = [place for place in set(self._heap) if self._stands(place)]
            heapify(self._heap)

    def _stands(self, place: int) -> bool:
        order = self._orders.get(place & _LAST_ID)
        return order is not None and order.tripwire == place

    def up_to(self, key: int) -> set[int]:
        heap, found, waiting = self._heap, set[int](), [0]
        while waiting:
            at = waiting.pop()
            if at < len(heap) and heap[at] <= key + _LAST_ID:
                waiting += [2 * at + 1, 2 * at + 2]
                if self._stands(heap[at]):
                    found.add(heap[at] & _LAST_ID)
        return found


class _Bids:
    """Our own part of one series' NBB: each order's bid, and how many orders bid each price."""

    def __init__(self) -> None:
        self.counts: dict[Decimal, int] = {}
        self._bid_of: dict[int, Decimal] = {}

    def watch(self, order: Order) -> None:
        terms, counts = order.ticket.terms, self.counts
        if old := self._bid_of.pop(order.order_id, None):
            counts[old] -= 1
            if not counts[old]:
                del counts[old]
        shown = terms.time_in_force not in IMMEDIATE and UNDISPLAYED.isdisjoint(terms.instructions)
        shown = shown and terms.side == "buy" and terms.cross is None and not terms.is_response
        if terms.price and shown and order.is_live and (terms.stop_price is None or order.elected):
            counts[terms.price] = counts.get(terms.price, 0) + 1
            self._bid_of[order.order_id] = terms.price


class PriceChecker:
    def __init__(
        self,
        settings: PriceChecks,
        view: MarketView,
        orders: dict[int, Order],
        by_series: OrderGroups,
    ) -> None:
        self.session = ""
        self._settings = settings
        self._view = view
        self._orders = orders
        self._by_series = by_series
        # By class: those that trip as it falls, and as it rises.
        self._falling: dict[str, _Wires] = {}
        self._rising: dict[str, _Wires] = {}
        self._call_threshold = settings.call_threshold
        # A threshold that follows the NBB is watched at its least.
        self._least_threshold = settings.intrinsic_threshold
        if settings.intrinsic_percent is not None:
            self._least_threshold = min(self._least_threshold, Decimal(0))
        # Only for the series in which an offer has come near failing.
        self._bids: dict[Instrument, _Bids] = {}

    def _last(self, symbol: str) -> Decimal | None:
        last = self._view.last.get(symbol)
        if last is None:
            return None
        return last.anywhere if self.session in self._settings.any_market_sessions else last.primary

    def _threshold(self, series: Instrument) -> Decimal:
        percent, status = self._settings.intrinsic_percent, self._view.statuses.get(series)
        if percent is None:
            return self._settings.intrinsic_threshold
        best_bid = max([self._view.away(series)[0] or Decimal(0), *self._bids_in(series).counts])
        basis = best_bid or (status.price if status else None)
        return basis * percent / 100 if basis else self._settings.intrinsic_threshold

    def _bids_in(self, series: Instrument) -> _Bids:
        bids = self._bids.get(series)
        if bids is None:
            bids, orders = _Bids(), self._by_series.of(series)
            for order in orders:
                bids.watch(order)
            if orders:  # it is dropped with the last of them
                self._bids[series] = bids
        return bids

    def _tripwire(self, terms: Terms, threshold: Decimal | None = None) -> Tripwire | None:
        price, series = terms.price, terms.instrument
        strike, call = series.strike, series.put_or_call == "call"
        if price is None or strike is None:
            return None
        if terms.side == "buy":
            return (True, price - self._call_threshold) if call else None
        if "iso" in terms.instructions:
            return None
        margin = price + (self._least_threshold if threshold is None else threshold)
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

    def watch(self, order: Order) -> None:
        """Call whenever an order is admitted, changed or ended, once `by_series` knows."""
        terms = order.ticket.terms
        series = terms.instrument
        if self._bids and (bids := self._bids.get(series)):
            bids.watch(order)
            if series not in self._by_series.by_key:
                del self._bids[series]
        wire = self._tripwire(terms) if order.is_open else None
        place = 0 if wire is None else _key(wire[1], wire[0]) + order.order_id
        if place == order.tripwire:
            return
        # A replace changes neither the series nor the side, and so not the way that it trips.
        falls = (terms.side == "buy") == (series.put_or_call == "call")
        by_class, symbol = self._falling if falls else self._rising, series.symbol
        wires = by_class.get(symbol)
        if wires is None:
            wires = by_class[symbol] = _Wires(self._orders)
        if order.tripwire:
            wires.remove(order)
        if place:
            wires.add(order, place)
        elif not wires.count:
            del by_class[symbol]

    def failing(self, symbols: Iterable[str]) -> list[int]:
        """The open orders that their underlying's last price may fail. `failure` says which do."""
        found: set[int] = set()
        for symbol in symbols:
            last = self._last(symbol)
            if last is not None and symbol in self._falling:
                found |= self._falling[symbol].up_to(_key(last, True))
            if last is not None and symbol in self._rising:
                found |= self._rising[symbol].up_to(_key(last, False))
        return sorted(found)


def _trips(wire: Tripwire | None, last: Decimal) -> bool:
    return wire is not None and (last <= wire[1] if wire[0] else last >= wire[1])

"""The orders that would meet in a stock's next auction, for the fact `offsets-imbalance`.

The backend cannot say, since orders for an auction are held here until its bell.
"""

from fixgate.marketdata.view import MarketView
from fixgate.matching.auction import indicate_stock
from fixgate.matching.book import Entry
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.order import Order
from fixgate.model.terms import Instrument, Terms
from fixgate.orders.notices import OrderNotice
from fixgate.orders.registry import OrderRegistry


class AuctionInterest:
    def __init__(self, registry: OrderRegistry, view: MarketView, rules: MatchingRules) -> None:
        self._registry = registry
        self._view = view
        self._rules = rules
        self._orders: dict[Instrument, dict[int, Order]] = {}

    def start(self) -> None:
        self._registry.listen(self._on_order, OrderNotice)
        for order in self._registry.orders.values():
            self._watch(order)

    def _on_order(self, notice: OrderNotice) -> None:
        self._watch(notice.order)

    def _watch(self, order: Order) -> None:
        instrument = order.ticket.terms.instrument
        orders = self._orders.setdefault(instrument, {})
        if order.is_open:
            orders[order.order_id] = order
        else:
            orders.pop(order.order_id, None)
            if not orders:
                del self._orders[instrument]

    def is_offset_by(self, terms: Terms, bell_ns: int, closing: bool) -> bool:
        """Whether the order is on the imbalance's other side, and too small to turn it over."""
        entries = [
            Entry(order.order_id, "", order.ticket.terms, order.leaves_qty)
            for order in self._orders.get(terms.instrument, {}).values()
            if _is_in_auction(order, bell_ns, closing)
        ]
        last = self._view.last.get(terms.instrument.symbol)
        imbalance = indicate_stock(entries, last.anywhere if last else None, self._rules).imbalance
        return terms.quantity <= (imbalance if terms.side == "sell" else -imbalance)


def _is_in_auction(order: Order, bell_ns: int, closing: bool) -> bool:
    if order.ticket.terms.is_auction_only:
        return order.ticket.windows[0][0] == bell_ns
    moment = bell_ns - 1 if closing else bell_ns
    return any(start <= moment < end for start, end in order.ticket.windows)

"""Our orders at the upstream engine, by the ClOrdIDs that we gave them, and their saved state."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Final

import msgspec

from fixgate.bridges.bridge import Context
from fixgate.bridges.command_queue import encode
from fixgate.bridges.upstream.upstream_order import Trade, UpstreamOrder
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.model.saved_state import SavedState
from fixgate.model.terms import plain_number

_LIVE: Final = "placed/"
_ENDED: Final = "ended/"
_TRADE: Final = "trade/"


class UpstreamOrders:
    """An ended order is kept as long as the gateway keeps it, since its trades can be corrected."""

    def __init__(self, context: Context, memos: Mapping[str, str]) -> None:
        self._context = context
        # The gateway's id keeps journals apart.
        self._prefix = f"{context.gateway_id[:5]}-"
        # Each order's stays, oldest first.
        self._stays: dict[int, list[UpstreamOrder]] = {}
        saved = SavedState(memos)
        texts = [*saved.under(_ENDED).values(), *saved.under(_LIVE).values()]
        orders = [msgspec.json.decode(text, type=UpstreamOrder) for text in texts]
        by_seq = {order.first_seq: order for order in orders}
        for _, order in sorted(by_seq.items()):
            self.add(order)
        trades = {tuple(map(int, k[1:].split("."))): v for k, v in saved.under(_TRADE).items()}
        for (seq, _), text in sorted(trades.items()):
            trade = msgspec.json.decode(text, type=Trade)
            by_seq[seq].trades.append(trade)
            by_seq[seq].index(trade, trade.exec_ids, trade.reports)

    def name(self, order_id: int, seq: int) -> str:
        return f"{self._prefix}{order_id:x}-{seq:x}"

    def is_ours(self, name: str) -> bool:
        return name.startswith(self._prefix)

    def add(self, order: UpstreamOrder) -> None:
        self._stays.setdefault(order.order_id, []).append(order)

    def latest(self, order_id: int) -> UpstreamOrder | None:
        return self._stays[order_id][-1] if order_id in self._stays else None

    def live(self) -> Iterator[UpstreamOrder]:
        return (stays[-1] for stays in self._stays.values() if not stays[-1].ended)

    def unsettled(self) -> Iterator[UpstreamOrder]:
        """The live ones, and those that have ended here with a question still open."""
        orders = (order for stays in self._stays.values() for order in stays)
        return (order for order in orders if not order.ended or order.asked or order.awaits_status)

    def strategies(self) -> Iterator[UpstreamOrder]:
        return (order for stays in self._stays.values() for order in stays if order.legs)

    def adopt_earlier_fills(self, order: UpstreamOrder, ours: Order) -> None:
        """A format 1 journal has only their total. As one trade, it can still be corrected."""
        if order.cum_qty and not order.trades and ours.cum_qty:
            price = Decimal(plain_number(round(ours.notional / ours.cum_qty, 6)))
            trade = order.add_trade(order.cum_qty, price)
            order.notional = order.cum_qty * price
            self._context.executed(
                ours, Execution(ours.order_id, trade.trade_id, 0, trade.quantity, price)
            )
            self.save(order, [trade])

    def find(self, name: str) -> UpstreamOrder | None:
        try:
            order_id, seq = (int(part, 16) for part in name.split("-")[1:3])
        except ValueError:
            return None
        stays = self._stays.get(order_id, []) if self.is_ours(name) else []
        return next((order for order in reversed(stays) if seq >= order.first_seq), None)

    def find_by_upstream_id(self, upstream_id: str) -> UpstreamOrder | None:
        """For an unsolicited report with no ClOrdID, which is rare enough to search for."""
        orders = (order for stays in reversed(self._stays.values()) for order in stays)
        found = (order for order in orders if upstream_id and order.upstream_id == upstream_id)
        # An engine that restarts may use an OrderID again.
        return max(found, key=lambda order: order.first_seq, default=None)

    def save(self, order: UpstreamOrder, trades: Iterable[Trade] = ()) -> None:
        remember, text = self._context.remember, encode(order).decode()
        if order is self.latest(order.order_id):
            remember(f"{_LIVE}{order.order_id}", None if order.ended else text)
        if order.ended or order.trades:
            remember(f"{_ENDED}{order.first_seq}", text if order.ended else None)
        for trade in trades:
            remember(_TRADE + trade.trade_id, encode(trade).decode())

    def forget_old(self) -> None:
        remember = self._context.remember
        for order_id in [n for n in self._stays if self._context.known_order(n) is None]:
            remember(f"{_LIVE}{order_id}", None)
            for order in self._stays.pop(order_id):
                remember(f"{_ENDED}{order.first_seq}", None)
                for trade in order.trades:
                    remember(_TRADE + trade.trade_id, None)

"""Makes a strategy's trades out of its legs' fills, and unmakes them when those change."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Final

from fixgate.bridges.upstream.report import Report
from fixgate.bridges.upstream.trades import Trades
from fixgate.bridges.upstream.upstream_order import Trade, UpstreamOrder
from fixgate.model.events import Filled, OrderEvent
from fixgate.model.terms import Terms, plain_number

# The `leg` of a fill that was reported for the whole. It is kept only to check the legs by.
WHOLE: Final = -1
_PLACES: Final = Decimal("0.000001")
# Fills of one leg, each with the contracts taken from it.
_Parts = list[tuple[Trade, int]]


class LegTrades(Trades):
    def __init__(self, order: UpstreamOrder, terms: Terms | None, events: list[OrderEvent]) -> None:
        super().__init__(order, terms, events)
        # What this message has taken back, and a correction may trade again at other prices.
        self._undone = 0

    def record(self, leg: int, quantity: int, price: Decimal, report: Report) -> None:
        fill = self._order.add_trade(0, price)
        fill.leg = leg
        self._resize(fill, quantity)
        fill.size = quantity
        self._note(fill, report)

    def named(self, leg: int, exec_id: str, quantity: int | None) -> Trade | None:
        """An engine may use an ExecID again, so the latest that stands with that size."""
        fills = [t for t in reversed(self._order.by_exec_id.get(exec_id, [])) if t.leg == leg]
        return min(fills, key=lambda t: (not t.quantity, t.quantity != quantity), default=None)

    def change(self, fill: Trade, quantity: int, price: Decimal, report: Report) -> None:
        """Any trade that needs what the fill no longer has is cancelled."""
        order = self._order
        for trade in reversed(order.trades):
            used = fill.quantity - order.unmatched.get(fill.trade_id, 0)
            if fill.leg == WHOLE or not used or (used <= quantity and price == fill.price):
                break
            if trade.quantity and fill.trade_id in trade.parts:
                self._undo(trade, report)
        self._resize(fill, 0)
        fill.price = price
        self._resize(fill, quantity)
        self._note(fill, report)

    def _resize(self, fill: Trade, quantity: int) -> None:
        order, more = self._order, quantity - fill.quantity
        assert fill.leg is not None
        fill.quantity = quantity
        order.leg_totals[fill.leg] = order.leg_totals.get(fill.leg, 0) + more
        if fill.leg == WHOLE:
            order.reported_notional += more * fill.price
        else:
            self._leave(fill.trade_id, more)

    def _leave(self, trade_id: str, more: int) -> None:
        unmatched = self._order.unmatched
        unmatched[trade_id] = unmatched.get(trade_id, 0) + more
        if not unmatched[trade_id]:
            del unmatched[trade_id]

    def _undo(self, trade: Trade, report: Report) -> None:
        order = self._order
        self._undone += trade.quantity
        for trade_id, contracts in trade.parts.items():
            self._leave(trade_id, contracts)
        self._change(trade, 0, trade.price, report)
        order.reported_qty = min(order.reported_qty, order.cum_qty)

    def cancel_whole(self, whole: Trade, report: Report) -> None:
        """With its legs' fills, so that their own busts change nothing."""
        order = self._order
        alike = [
            t for t in order.trades if (t.size, abs(t.price)) == (whole.size, abs(whole.price))
        ]
        number = sum(t.leg == WHOLE and t.number < whole.number for t in alike)
        made = [t for t in alike if t.leg is None][number : number + 1]
        if made and made[0].quantity and report.cum_qty in (None, order.cum_qty - whole.size):
            self._undo(made[0], report)
            self._undone = 0
            for trade_id, contracts in made[0].parts.items():
                fill = order.trade(trade_id)
                self._resize(fill, fill.quantity - contracts)
                self.changed.append(fill)

    def match(self, limit: Terms | None) -> None:
        """The oldest fills of each leg trade together, as soon as they are in ratio."""
        order = self._order
        while True:
            waiting = [order.trade(trade_id) for trade_id in order.unmatched]
            waiting.sort(key=lambda fill: fill.number)
            legs = [[t for t in waiting if t.leg == n] for n in range(len(order.legs))]
            ratios = [abs(leg.ratio) for leg in order.legs]
            sizes = [[order.unmatched[t.trade_id] for t in fills] for fills in legs]
            most = min(sum(each) // ratio for each, ratio in zip(sizes, ratios, strict=True))
            most = min(most, self._undone or order.leaves_qty)
            if most <= 0:
                return
            first = min(each[0] // ratio for each, ratio in zip(sizes, ratios, strict=True))
            # If the oldest are beyond the limit together, they were of different executions.
            tries = (min(max(first, 1), most), most)
            if not any(self._trade(legs, quantity, limit) for quantity in tries):
                return

    def _trade(self, legs: list[list[Trade]], quantity: int, limit: Terms | None) -> bool:
        order, prices, net = self._order, [], Decimal(0)
        taken: _Parts = []
        for leg, fills in zip(order.legs, legs, strict=True):
            contracts = quantity * abs(leg.ratio)
            parts = self._oldest(fills, contracts)
            price = parts[0][0].price
            if any(fill.price != price for fill, _ in parts):
                # Rounding an average must not take the net price past the limit.
                buys = (leg.ratio > 0) == (limit is None or limit.side == "buy")
                price = sum((fill.price * n for fill, n in parts), Decimal(0)) / contracts
                price = price.quantize(_PLACES, ROUND_FLOOR if buys else ROUND_CEILING)
                price = Decimal(plain_number(price))
            prices.append(price)
            net += leg.ratio * price
            taken += parts
        is_again = bool(self._undone)
        if limit is not None and not is_again and not limit.can_trade_at(net):
            return False
        trade = order.add_trade(quantity, net)
        trade.size, trade.parts = quantity, {fill.trade_id: n for fill, n in taken}
        for trade_id, contracts in trade.parts.items():
            self._leave(trade_id, -contracts)
        self.changed.append(trade)
        leaves = order.leaves_qty
        order.cum_qty += quantity
        order.notional += quantity * net
        if is_again:  # it takes nothing from what is left
            self._undone -= quantity
            order.quantity = order.cum_qty + leaves
        late = is_again or order.ended
        fill = Filled(order.order_id, quantity, net, trade.trade_id, None, late, tuple(prices))
        self._events.append(fill)
        return True

    def _oldest(self, fills: list[Trade], contracts: int) -> _Parts:
        parts = []
        for fill in fills:
            if taken := min(contracts, self._order.unmatched[fill.trade_id]):
                parts.append((fill, taken))
                contracts -= taken
        return parts

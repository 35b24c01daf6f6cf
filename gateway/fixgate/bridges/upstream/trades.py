"""An order's trades at the engine: new ones, and those that it cancels or corrects."""

from decimal import Decimal
from typing import Final

from fixgate.bridges.upstream.report import Report
from fixgate.bridges.upstream.upstream_order import Trade, UpstreamOrder
from fixgate.model.events import Filled, OrderEvent, TradeCancelled, TradeCorrected
from fixgate.model.terms import Terms, plain_number

# AvgPx is taken to be right to this, or to its last digit if that is finer.
_CENT: Final = Decimal("0.01")


class Trades:
    """`terms` are those of the gateway's order, if that is live or a bust could make it so."""

    def __init__(self, order: UpstreamOrder, terms: Terms | None, events: list[OrderEvent]) -> None:
        self.changed: list[Trade] = []
        self._order, self._terms, self._events = order, terms, events

    def fill(self, quantity: int, price: Decimal, report: Report | None) -> None:
        """With no `report`, it is one that we have inferred."""
        order = self._order
        trade = order.add_trade(quantity, price)
        self._note(trade, report)
        order.estimated |= report is None
        order.cum_qty += quantity
        order.notional += quantity * price
        self._events.append(
            Filled(order.order_id, quantity, price, trade.trade_id, late=order.ended)
        )

    def _note(self, trade: Trade, report: Report | None) -> None:
        if report and report.exec_id and not report.is_status:
            trade.exec_ids.append(report.exec_id)
            trade.reports.append(report.identity)
            self._order.index(trade, [report.exec_id], [report.identity])
        self.changed.append(trade)

    def correct(self, report: Report) -> bool:
        """False if we have no trade that it can mean."""
        order, is_bust = self._order, report.kind == "H"
        new = 0 if is_bust else report.last_qty
        known = report.cum_qty is not None and new is not None
        old = (new or 0) + order.cum_qty - (report.cum_qty or 0) if known else None
        # An engine that restarts may use an ExecID again, so the sizes choose between trades.
        named = [t for t in reversed(order.by_exec_id.get(report.exec_ref_id, [])) if t.quantity]
        if not named and not is_bust:
            named = [t for t in self._standing() if t.is_inferred and t.quantity == old]
        if not named:
            return False
        trade = min(named, key=lambda trade: trade.quantity != old)
        price = trade.price if is_bust else report.last_px or trade.price
        self._change(trade, trade.quantity if new is None else new, price, report)
        return True

    def _standing(self) -> list[Trade]:
        """Those that we inferred come first, and then the latest."""
        standing = (trade for trade in reversed(self._order.trades) if trade.quantity)
        return sorted(standing, key=lambda trade: not trade.is_inferred)

    def take_back(self, quantity: int, report: Report) -> bool:
        """A trade of just that size if there is one. False if our trades come to less."""
        self._order.estimated = True
        for trade in sorted(self._standing(), key=lambda trade: trade.quantity != quantity):
            if taken := min(quantity, trade.quantity):
                quantity -= taken
                self._change(trade, trade.quantity - taken, trade.price, report)
        return not quantity

    def match_average(self, report: Report) -> None:
        """Where we may have missed a report, AvgPx says what the trades must come to."""
        order, average, terms = self._order, report.avg_px, self._terms
        if not order.uncertain or average is None or report.cum_qty != order.cum_qty:
            return
        rounding = min(_CENT, Decimal(1).scaleb(int(average.as_tuple().exponent)))
        for trade in self._standing():
            difference = average * order.cum_qty - order.notional
            if abs(difference) <= rounding * order.cum_qty:
                return
            price = max(_CENT, round(trade.price + difference / trade.quantity, 6))
            if terms and terms.price and not terms.can_trade_at(price):
                price = terms.price
            if price != trade.price:
                order.estimated = True
                self._change(trade, trade.quantity, Decimal(plain_number(price)), None)

    def _change(self, trade: Trade, quantity: int, price: Decimal, report: Report | None) -> None:
        order = self._order
        # A bust can put a filled order back in the book, but not one that was cancelled.
        in_book = not order.ended or (not order.leaves_qty and self._terms is not None)
        leaves = order.leaves_qty
        if report and report.status == "2":
            leaves = 0
        elif report and report.leaves_qty and not report.is_ended:
            leaves = report.leaves_qty
        order.cum_qty += quantity - trade.quantity
        order.notional += quantity * price - trade.quantity * trade.price
        trade.quantity, trade.price = quantity, price
        self._note(trade, report)
        number, left = order.order_id, leaves if in_book else None
        if quantity:
            self._events.append(TradeCorrected(number, trade.trade_id, quantity, price, left))
        else:
            self._events.append(TradeCancelled(number, trade.trade_id, left))
        if in_book:
            order.quantity, order.ended = order.cum_qty + leaves, order.ended and not leaves
            order.end_if_filled()

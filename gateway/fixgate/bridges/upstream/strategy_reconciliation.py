"""What one message from the engine means for a strategy order.

Only leg prices make a trade, so none is inferred from totals. The totals check the legs instead.
"""

from decimal import Decimal
from typing import Final

from fixgate.bridges.upstream.leg_report import leg_prices, leg_reported, signed_price
from fixgate.bridges.upstream.leg_trades import WHOLE, LegTrades
from fixgate.bridges.upstream.reconciliation import Reconciliation
from fixgate.bridges.upstream.report import Report, UnreadableError
from fixgate.bridges.upstream.upstream_order import UpstreamOrder
from fixgate.fix import tag
from fixgate.model.order import Order
from fixgate.model.strategies import as_written

# For each unit, since an average leg price is rounded.
_ROUNDING: Final = Decimal("0.0001")


def discrepancy(order: UpstreamOrder) -> str:
    """What does not add up. The next report may yet mend it."""
    if order.unmatched:
        contracts = sum(order.unmatched.values())
        return f"{contracts} contracts of its legs have traded outside its ratio, size or limit"
    if order.reported_qty > order.cum_qty:
        return f"the engine has filled {order.reported_qty}, with leg prices for {order.cum_qty}"
    if order.has_fallen and order.reported_qty < order.cum_qty:
        return f"the engine has cut its fills to {order.reported_qty}, and not those of its legs"
    if order.leg_totals.get(WHOLE) == order.cum_qty and not order.net_unchecked:
        # Engines differ over the sign of a net price.
        difference = abs(order.reported_notional) - abs(order.notional)
        if abs(difference) > _ROUNDING * order.cum_qty:
            return "its legs' prices do not add up to the net price that the engine reports"
    return ""


class StrategyReconciliation(Reconciliation):
    def __init__(self, order: UpstreamOrder, ours: Order | None) -> None:
        super().__init__(order, ours)
        self.trades = self._legs = LegTrades(order, self._terms, self.events)
        self._leg: int | None = None
        # A leg's own CumQty, in contracts.
        self._leg_total: int | None = None

    def on_report(self, report: Report) -> None:
        order, terms = self._order, self._terms
        report.avg_px = report.price = None
        try:
            self._leg = leg_reported(report, order)
        except UnreadableError:
            if report.is_trade or report.kind in ("G", "H"):
                raise
            self._leg, report.cum_qty, report.leaves_qty = 0, None, None  # any leg would do
        if self._leg is None:
            report.last_px = signed_price(report.message.fields.get(tag.LastPx))
            price = signed_price(report.message.fields.get(tag.Price))
            if price is not None and terms is not None and terms.cross is None:
                report.price = as_written(terms, price)
        else:
            self._read_as_whole(report, abs(order.legs[self._leg].ratio))
        super().on_report(report)

    def _read_as_whole(self, report: Report, ratio: int) -> None:
        """A leg's quantities are in contracts, and it is filled before the order is."""
        report.scope = f"leg {self._leg} {report.cum_qty} "
        self._leg_total, report.cum_qty, report.quantity = report.cum_qty, None, None
        report.leaves_qty = report.leaves_qty and report.leaves_qty // ratio
        if report.status == "2" and report.kind not in ("G", "H"):
            report.status = "1"

    def _is_split(self, report: Report) -> bool:
        return False

    def _fills(self, report: Report) -> None:
        order, is_new = self._order, report.identity not in self._order.reports_seen
        if self._leg is None:
            self._on_whole(report, is_new and report.is_trade)
        elif order.priced_by != "whole":
            self._on_leg(report, self._leg, is_new and report.is_trade)
        self._match()

    def _match(self) -> None:
        # While a replace is in flight, either limit may hold.
        self._legs.match(None if self._order.asked_for("G") else self._terms)

    def _on_leg(self, report: Report, leg: int, is_fill: bool) -> None:
        order, total = self._order, self._leg_total
        before = order.leg_totals.get(leg, 0)
        if is_fill and report.last_qty:
            if report.last_px is None:
                raise UnreadableError("the fill has no price")
            if report.is_resent and total is not None and total <= before:
                raise UnreadableError("it is a resent fill that the leg's CumQty has no room for")
            order.priced_by = "legs"
            self._legs.record(leg, report.last_qty, report.last_px, report)
        if total is not None and not report.is_resent:
            order.reported_qty = max(order.reported_qty, total // abs(order.legs[leg].ratio))

    def _on_whole(self, report: Report, is_fill: bool) -> None:
        order, total = self._order, report.cum_qty
        if is_fill and report.last_qty:
            prices = {} if order.priced_by == "legs" else leg_prices(report, order)
            if prices and total is not None and total <= order.cum_qty and report.is_resent:
                return
            self._legs.record(WHOLE, report.last_qty, report.last_px or Decimal(0), report)
            order.net_unchecked |= report.last_px is None
            for leg, price in prices.items():
                order.priced_by = "whole"
                self._legs.record(leg, report.last_qty * abs(order.legs[leg].ratio), price, report)
            total = order.leg_totals[WHOLE] if total is None else total
        if total is not None and report.is_status and not report.is_resent:
            order.reported_qty, order.has_fallen = total, total < order.cum_qty
        elif total is not None and (is_fill or not report.is_resent):
            order.reported_qty = max(order.reported_qty, total)

    def _restatement(self, report: Report, is_split: bool) -> None:
        """Between one leg's report and the next, LeavesQty is ahead of our trades."""
        order = self._order
        is_settled = not order.unmatched and order.reported_qty <= order.cum_qty
        if is_settled and not report.is_trade and (self._leg is None or report.kind == "D"):
            super()._restatement(report, is_split)

    def _on_correction(self, report: Report) -> None:
        order = self._order
        if report.identity in order.reports_seen:
            return
        if self._leg is None:
            self._correct_whole(report)
        elif order.priced_by != "whole":
            self._correct(self._leg, report.last_qty, report.last_px, report)
            order.net_unchecked |= report.kind == "G"
        self._match()
        order.has_fallen &= order.reported_qty < order.cum_qty
        order.end_if_filled()
        self._end_if_over(report)

    def _correct(self, leg: int, size: int | None, price: Decimal | None, report: Report) -> None:
        fill = self._legs.named(leg, report.exec_ref_id, size)
        if fill is None:
            self._doubt("it changes a trade that we do not have")
        elif report.kind == "H":
            self._legs.change(fill, 0, fill.price, report)
        else:
            size = fill.quantity if size is None else size
            self._legs.change(fill, size, fill.price if price is None else price, report)

    def _correct_whole(self, report: Report) -> None:
        order, size = self._order, report.last_qty
        whole = self._legs.named(WHOLE, report.exec_ref_id, size)
        if order.priced_by == "whole":
            prices = leg_prices(report, order)
            for place, leg in enumerate(order.legs):
                self._correct(place, size and size * abs(leg.ratio), prices.get(place), report)
        elif whole is not None and report.kind == "H":
            self._legs.cancel_whole(whole, report)
        if whole is not None:
            self._correct(WHOLE, size, report.last_px, report)
        elif report.cum_qty != order.cum_qty:
            self._doubt("it changes a trade that we do not have")
        if not report.is_resent:
            stated = order.leg_totals.get(WHOLE, 0) if whole else order.reported_qty
            order.reported_qty = stated if report.cum_qty is None else report.cum_qty
            order.has_fallen = order.reported_qty < order.cum_qty

"""What one message from the engine means for an order.

The engine's OrdStatus, CumQty and LeavesQty are the truth. Whatever else a report is about, any
difference between them and ours becomes an event.
"""

from decimal import Decimal
from typing import Final

from fixgate.bridges.upstream.report import Report, UnreadableError
from fixgate.bridges.upstream.trades import Trades
from fixgate.bridges.upstream.upstream_order import UpstreamOrder
from fixgate.model.events import (
    Accepted,
    Cancelled,
    OrderEvent,
    Refused,
    Rejected,
    Replaced,
    Restated,
)
from fixgate.model.order import Order
from fixgate.model.terms import plain_number

# OrdRejReason(103)
_UNKNOWN_ORDER: Final = "5"
_DUPLICATE_ORDER: Final = "6"
# ExecRestatementReason(378)
_CORPORATE_ACTION: Final = 0
_LOST: Final = "The upstream engine no longer has the order. Send it again."
_CANCELLED: Final = "Cancelled by the upstream engine"


class Reconciliation:
    """`ours` is the gateway's order, if that is live or a bust could make it so."""

    def __init__(self, order: UpstreamOrder, ours: Order | None) -> None:
        self.events: list[OrderEvent] = []
        # What the bridge must do next: ask for a status now or later, or raise the alarm.
        self.needs_status = False
        self.status_name = ""
        self.status_refused = False
        self.problem = ""
        self._order = order
        self._id = order.order_id
        self._terms = ours.ticket.terms if ours else None
        request = ours.request if ours else None
        self._replacement = request.ticket.terms if request and request.ticket else self._terms
        self._client_waits = request is not None
        self.trades = Trades(order, self._terms, self.events)

    def on_report(self, report: Report) -> None:
        order = self._order
        if report.kind in ("G", "H"):
            self._on_correction(report)
        elif report.status == "8" or (report.kind == "8" and not self._is_duplicate(report)):
            self._on_rejection(report)
        elif not self._is_repeat(report):
            if report.order_id not in ("", "NONE"):
                order.upstream_id = report.order_id
            self._reconcile(report)
            order.unchecked &= report.is_resent or not report.is_status

    def _is_duplicate(self, report: Report) -> bool:
        """The engine has had this order already, and answers with its state."""
        return report.reject_reason == _DUPLICATE_ORDER and self._kind_of(report.name) in ("D", "")

    def _kind_of(self, name: str) -> str:
        return self._order.asked.get(name, ("", 0))[0]

    def _is_repeat(self, report: Report) -> bool:
        if not report.is_resent or report.name in self._order.asked:
            return False
        if report.identity in self._order.reports_seen:
            return True
        is_behind = report.cum_qty is not None and report.cum_qty < self._order.cum_qty
        return is_behind and not report.is_ended

    def _on_rejection(self, report: Report) -> None:
        if report.is_status or report.reject_reason == _DUPLICATE_ORDER:
            if report.is_status and report.reject_reason in ("", _UNKNOWN_ORDER):
                self.on_unknown(report.name)
            elif report.is_status or report.name not in self._order.asked:
                self.status_refused = True
            else:
                self.on_refusal(report.name, report.text)
        elif report.name in self._order.asked:
            self.on_refusal(report.name, report.text, report.reject_reason == _UNKNOWN_ORDER)
        elif report.name not in ("", self._order.current) or report.status != "8":
            return  # of a request that is settled already
        elif report.reject_reason in ("", _UNKNOWN_ORDER) and not report.text:
            self._end(Rejected(self._id, _LOST, "BACKEND_LOST_ORDER"))
        else:
            self._end(Rejected(self._id, report.text or "The upstream engine gave no reason."))

    def on_unknown(self, name: str) -> None:
        """The engine does not know the ClOrdID in our status request."""
        order = self._order
        if other := order.name_to_try_after(name):
            self.needs_status, self.status_name = True, other
        else:
            self._end(Rejected(self._id, _LOST, "BACKEND_LOST_ORDER"))
            order.asked.clear()

    def on_refusal(self, name: str, text: str, unknown: bool = False, status: str = "") -> None:
        """`status` is the OrdStatus of an OrderCancelReject."""
        order = self._order
        kind, _ = order.asked.pop(name)
        text = text or "The upstream engine gave no reason."
        if kind == "D":
            self._end(Rejected(self._id, text))
        elif order.ended:
            if kind == "F" and status in ("0", "1") and not order.asked:
                self.problem = "it has ended for its client, and the engine will not cancel it"
        elif status in ("3", "4", "C") and not (status == "3" and self._is_good_till_cancel):
            self.needs_status = True  # we missed its end, and so perhaps a fill
            self._end(Cancelled(self._id, "" if kind == "F" else _CANCELLED))
        elif kind == "F" and status == "3" and not (self._client_waits or order.was_deferred):
            order.cancel_again = order.cancel_deferred = order.was_deferred = True
        elif kind == "F" and order.cancel_chained:
            order.cancel_again = True
        elif unknown and not (order.asked_for("D") or order.possible_names) and status != "2":
            self._end(Rejected(self._id, _LOST, "BACKEND_LOST_ORDER"))
        else:
            self.events.append(Refused(self._id, text))
            order.ended = not order.leaves_qty
            self.needs_status |= unknown and bool(order.possible_names)  # it may have another name
            if status == "2" and order.leaves_qty:
                self._doubt("the engine says that it is filled, and has not sent the fills")

    def _end(self, event: OrderEvent) -> None:
        if not self._order.ended:
            self._order.ended = True
            self.events.append(event)

    def _doubt(self, problem: str) -> None:
        self.needs_status, self.problem = True, problem

    @property
    def _is_good_till_cancel(self) -> bool:
        return self._terms is not None and self._terms.time_in_force == "gtc"

    def _reconcile(self, report: Report) -> None:
        order = self._order
        submitted = order.asked_for("D")
        if submitted and (report.status != "A" or report.is_trade) and not order.ended:
            if report.is_acknowledgement_only and not report.cum_qty:
                return
            del order.asked[submitted]
            self.events.append(Accepted(self._id))
        replace = self._replace_answered(report)
        # Each fill must fit the order as it then stands, so the larger quantity holds for them.
        if replace and order.asked[replace][1] >= order.quantity:
            self._replaced(replace)
        elif (
            report.kind in ("5", "I") and not report.is_pending and order.was_given_up(report.name)
        ):
            order.current, order.was_replaced = report.name, True
        is_split = self._is_split(report)
        if not is_split:
            self._fills(report)
        if replace in order.asked:
            self._replaced(replace)
        if not report.is_resent and not is_split:
            self.trades.match_average(report)
        self._end_if_over(report)
        if order.ended:
            return
        if is_split or (not report.is_acknowledgement_only and not self.problem):
            self._restatement(report, is_split)
        if report.is_status and not report.is_pending:
            for name in [name for name in order.doubted if name in order.asked]:
                order.given_up = [*order.possible_names, name]
                self.on_refusal(name, "The request was lost on its way.")
        order.end_if_filled()

    def _end_if_over(self, report: Report) -> None:
        if report.is_ended or (report.is_day_over and not self._is_good_till_cancel):
            ours = self._order.asked_for("F") or self._order.cancel_again
            unasked = (
                "Done for the day at the upstream engine" if report.is_day_over else _CANCELLED
            )
            self._end(Cancelled(self._id, "" if ours else report.text or unasked))

    def _replace_answered(self, report: Report) -> str:
        order, name = self._order, self._order.asked_for("G")
        if name is None or order.ended or report.is_acknowledgement_only or report.status == "E":
            return ""
        if report.is_status:
            # A status settles only a request whose own answer may have been lost.
            resized = report.quantity == order.asked[name][1] != order.quantity
            old, new = (terms and terms.price for terms in (self._terms, self._replacement))
            shown = report.name == name or resized or report.price == new != old
            return name if name in order.doubted and shown else ""
        if report.name == name:
            return "" if report.is_ended and report.kind != "5" else name
        # Some engines answer under the first ClOrdID, or under one of their own.
        is_old = report.is_resent or (report.name == order.current and order.was_replaced)
        is_old |= order.was_given_up(report.name)
        return name if report.kind == "5" and not is_old else ""

    def _replaced(self, name: str) -> None:
        order = self._order
        order.end_if_filled()
        order.current, order.quantity = name, max(order.asked.pop(name)[1], order.cum_qty)
        order.was_replaced, self._terms = True, self._replacement
        if not order.ended:
            self.events.append(Replaced(self._id))
            order.end_if_filled()

    def _is_split(self, report: Report) -> bool:
        order = self._order
        changed = report.cum_qty is not None and report.cum_qty != order.cum_qty
        is_corporate = report.kind == "D" and report.restatement_reason == _CORPORATE_ACTION
        return changed and is_corporate and not order.ended

    def _fills(self, report: Report) -> None:
        order, last = self._order, (report.last_qty or 0) if report.is_trade else 0
        if report.cum_qty is None and report.identity in order.reports_seen:
            return
        total = order.cum_qty + last if report.cum_qty is None else report.cum_qty
        if total < order.cum_qty:
            # A bust that we missed, or a report out of its turn. Only a status can say which.
            if report.is_status and not report.is_resent:
                self._take_back(order.cum_qty - total, report)
            elif not report.is_resent:
                self.needs_status = True
            return
        if total > order.quantity and not order.ended:
            if (report.quantity or 0) < total and not report.is_status:
                self.needs_status = True  # we may have missed a restatement
                raise UnreadableError("the order cannot have had that fill")
            order.quantity = total + (report.leaves_qty or 0)
            self.events.append(Restated(self._id, order.leaves_qty))
        last = min(last, total - order.cum_qty)
        if last and report.last_px is None:
            raise UnreadableError("the fill has no price")
        if missed := total - last - order.cum_qty:
            self.trades.fill(missed, self._implied_price(report, total, missed, last), None)
        if last and report.last_px is not None:
            self.trades.fill(last, report.last_px, report)

    def _implied_price(self, report: Report, total: int, missed: int, last: int) -> Decimal:
        """From AvgPx, whose rounding must not take it past the order's limit."""
        terms, price = self._terms, report.last_px or report.price
        if report.avg_px is not None:
            rest = report.avg_px * total - self._order.notional - last * (report.last_px or 0)
            price = round(rest / missed, 6) if rest > 0 else report.avg_px
        if terms is not None and (price is None or not terms.can_trade_at(price)):
            price = terms.price
        if price is None:
            self.needs_status = not report.is_status
            raise UnreadableError("CumQty shows a fill that we missed, and nothing gives its price")
        return Decimal(plain_number(price))

    def _restatement(self, report: Report, is_split: bool) -> None:
        order, leaves = self._order, self._leaves(report)
        change = (report.cum_qty or 0) - order.cum_qty if is_split else 0
        if report.cum_qty is not None and report.cum_qty != order.cum_qty + change:
            return  # the report is out of its turn
        price, terms = report.price, self._terms
        in_doubt = order.uncertain or bool(order.given_up)
        may_reprice = report.kind in ("D", "5") or (report.is_status and in_doubt)
        if not may_reprice or terms is None or terms.price in (None, price):
            price = None
        if leaves != order.leaves_qty or price is not None or change or report.kind == "D":
            order.cum_qty += change
            order.quantity = order.cum_qty + leaves
            reason = report.restatement_reason
            self.events.append(Restated(self._id, leaves, price, report.text, reason, change))

    def _leaves(self, report: Report) -> int:
        """Some engines put 0 in LeavesQty on a report that does not end the order."""
        order = self._order
        if report.status == "2":
            return 0
        if report.leaves_qty:
            return report.leaves_qty
        if report.kind == "D" and report.quantity is not None:
            return max(0, report.quantity - order.cum_qty)
        return order.leaves_qty

    def _on_correction(self, report: Report) -> None:
        order, total = self._order, report.cum_qty
        if report.identity in order.reports_seen:
            return
        if not self.trades.correct(report):
            # We missed the fill that it names, or inferred it. CumQty still says what is true.
            if total is not None and total < order.cum_qty:
                self._take_back(order.cum_qty - total, report)
            elif total is not None and total > order.cum_qty:
                self._reconcile(report)
            elif total is None or (report.kind == "G" and not (order.uncertain and report.avg_px)):
                self._doubt("it changes a trade that we do not have")
            self.needs_status |= report.is_resent  # it may be long out of date
        self.needs_status |= total not in (None, order.cum_qty)
        if not report.is_resent:
            self.trades.match_average(report)
        self._end_if_over(report)

    def _take_back(self, quantity: int, report: Report) -> None:
        if not self.trades.take_back(quantity, report):
            self.problem = "its CumQty has fallen, and we do not have the trade"

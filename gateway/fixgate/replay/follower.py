"""Makes a venue's orders fill and end as the log's reports say, and finds where rules differ."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Final

from msgspec.structs import replace

from fixgate.fix import tag
from fixgate.fix.values import read_date, read_timestamp
from fixgate.model.commands import Cancel, Command, Replace, Submit
from fixgate.model.events import Accepted, Cancelled, Event, Filled, Refused, Replaced, Restated
from fixgate.model.order import Order
from fixgate.model.strategies import as_written
from fixgate.model.terms import IMMEDIATE, MINUTE, SECOND, plain_number
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import OrderNotice
from fixgate.replay.logged_order import Asked, LoggedOrder, Twin
from fixgate.replay.reports import Report
from fixgate.replay.results import Difference
from fixgate.venue.ruling import Ruling

REQUEST_NAMES: Final = {"D": "order", "F": "cancel", "G": "replace"}
# How far the log's clock may be from a boundary, for a fill and for an expiry.
_FILL_SLACK_NS: Final = 2 * SECOND
_EXPIRY_SLACK_NS: Final = MINUTE
_TAKEN: Final = Ruling("accept", "")
_ALREADY_PENDING: Final = "3"
_DUPLICATE_ORDER: Final = "6"
_CHANGED: Final = "Changed in the log"


class LogBackend:
    """Takes every order and trades none. It refuses a request when the log is about to."""

    takes_strategies = True
    takes_crosses = True

    def __init__(self) -> None:
        self.refusal: str | None = None

    def handle(self, command: Command) -> list[Event]:
        if isinstance(command, Submit):
            return [Accepted(command.order_id)]
        if not isinstance(command, (Cancel, Replace)):
            return []
        refusal, self.refusal = self.refusal, None
        if refusal is not None:
            return [Refused(command.order_id, refusal, "REFUSED_IN_LOG")]
        return [(Cancelled if isinstance(command, Cancel) else Replaced)(command.order_id)]


class Follower:
    def __init__(self, manager: OrderManager, shift_ns: int) -> None:
        self._manager = manager
        self._lifecycle = manager.lifecycle
        self._schedule = manager.venue.schedule
        self._shift_ns = shift_ns
        self._open: dict[int, Twin] = {}
        manager.registry.listen(self._on_order, OrderNotice)

    def watch(self, twin: Twin) -> None:
        if twin.order is not None and twin.order.is_open:
            self._open[twin.order.order_id] = twin

    def _on_order(self, notice: OrderNotice) -> None:
        order = notice.order
        if twin := self._open.get(order.order_id):
            if notice.kind == "pause" or not order.is_open:
                twin.left_ns = self._manager.state.now_ns
            if not order.is_open:
                del self._open[order.order_id]

    def end_if_immediate(self, twin: Twin) -> None:
        """For when the log has no more to say of the order."""
        order = twin.order
        if order is not None and order.is_live and order.ticket.terms.time_in_force in IMMEDIATE:
            self._lifecycle.cancel(order, "The log reports no more fills of this immediate order")

    def compare_answer(
        self, entry: LoggedOrder, twin: Twin, asked: Asked, ours: Ruling | None, report: Report
    ) -> Difference | None:
        about, ours = REQUEST_NAMES[asked.logged.kind], ours or _TAKEN
        refused = report.kind == "reject"
        if refused == (ours.code is not None):
            return None
        if about != "order":
            if twin.has_diverged or entry.has_gap:
                return None
            if refused and (entry.waiting or report.get(tag.CxlRejReason) == _ALREADY_PENDING):
                return None  # it crossed another request, which we answer at once
            overtaken = asked.crossed_a_fill and report.status == "2" and not refused
            if overtaken and ours.code in ("INVALID_QUANTITY", "TOO_LATE"):
                twin.has_diverged = True  # the fills have overtaken a replace for less
                return None
        # A held order is replaced at once, whatever the log says.
        renamed = twin.order is not None and twin.order.ticket.cl_ord_id != entry.name
        twin.has_diverged = about == "order" or not refused or renamed
        if about == "order" and refused:
            self._reject(twin)
        return Difference(about, ours, "reject" if refused else "accept", report.text)

    def _reject(self, twin: Twin) -> None:
        if (order := twin.order) is not None and order.is_open:
            self._lifecycle.cancel(order, "Rejected in the log")
            self._manager.registry.owner(order).orders.pop(order.ticket.cl_ord_id, None)

    def follow(self, twin: Twin, report: Report, is_answer: bool) -> Iterator[Difference]:
        """A report of anything but a trade."""
        order, kind = twin.order, report.kind
        if order is None:
            return
        if kind in ("new", "replace"):
            yield from self._trade_date(twin, order, report)
        if kind in ("cancel", "expiry", "done"):
            if not is_answer and not twin.has_diverged:
                yield from self._expiry(twin, order, report)
            if self._ends(order, report):
                why = f": {report.text}" if report.text else ""
                how = "Cancelled" if kind == "cancel" else "Expired"
                self._lifecycle.cancel(order, f"{how} in the log{why}")
        elif kind == "restate" or (kind == "replace" and (twin.has_diverged or not is_answer)):
            if order.is_open and (not is_answer or report.status == "2"):
                self._restate(order, report)
        elif kind == "reject" and not is_answer and order.is_open and report.msg_type == "8":
            own = report.name == order.ticket.cl_ord_id and report.status in ("8", "")
            if own and report.get(tag.OrdRejReason) != _DUPLICATE_ORDER:
                twin.has_diverged = True
                self._reject(twin)
                yield Difference("order", twin.ruling, "reject", report.text)

    def _ends(self, order: Order, report: Report) -> bool:
        """An expiry that agrees with ours is left to ours."""
        if report.kind == "done" and order.ticket.terms.time_in_force == "gtc":
            return False
        is_due = self._is_expiry(order, report) and not self._outlasts(order, report)
        return order.is_open and (not is_due or order.ticket.terms.time_in_force in IMMEDIATE)

    def _outlasts(self, order: Order, report: Report) -> bool:
        later_ns, ticket = report.logged.time_ns + _EXPIRY_SLACK_NS, order.ticket
        lasts = any(start < end and end > later_ns for start, end in ticket.windows)
        return order.is_open and (lasts or ticket.terms.time_in_force == "gtc")

    def _is_expiry(self, order: Order, report: Report) -> bool:
        if report.tells_of_expiry:
            return True
        if report.text or report.get(tag.OrigClOrdID, report.name) != report.name:
            return False
        # A bare cancel as a session ends, of an order that worked in that session.
        time_ns = report.logged.time_ns
        before = self._schedule.phase_at(time_ns - _FILL_SLACK_NS)
        worked = order.ticket.windows[0][0] < before.end or not order.is_live
        return before.is_trading and before.end <= time_ns + _FILL_SLACK_NS and worked

    def _expiry(self, twin: Twin, order: Order, report: Report) -> Iterator[Difference]:
        terms, time_ns, show = order.ticket.terms, report.logged.time_ns, self._schedule.show
        if terms.time_in_force in IMMEDIATE or (terms.time_in_force, report.kind) == (
            "gtc",
            "done",
        ):
            return
        end, ours = order.ticket.windows[-1][1], ""
        if self._outlasts(order, report):
            if self._is_expiry(order, report):
                gtc = terms.time_in_force == "gtc"
                ours = "It lasts until it is cancelled" if gtc else f"It lasts until {show(end)}"
        elif order.state in ("expired", "cancelled"):
            # A late report matters only if the order could have traded meanwhile.
            overdue_ns = twin.left_ns + _EXPIRY_SLACK_NS
            is_late = twin.left_ns >= end and time_ns > overdue_ns and report.kind != "done"
            if is_late and self._schedule.phase_at(overdue_ns).is_trading:
                ours = f"It expired {show(twin.left_ns)}"
        if ours:
            why = f" ({report.text})" if report.text else ""
            ruling = Ruling("accept", ours, trade_date=order.ticket.trade_date, expires_at=end)
            yield Difference("expiry", ruling, "expiry", f"It ended {show(time_ns)}{why}")

    def _trade_date(self, twin: Twin, order: Order, report: Report) -> Iterator[Difference]:
        theirs, ours = read_date(report.get(tag.TradeDate, "")), order.ticket.trade_date
        is_current = report.logged.time_ns >= self._manager.state.now_ns - _FILL_SLACK_NS
        if theirs and theirs != ours and is_current and not (self._shift_ns or twin.date_differs):
            twin.date_differs = True
            ruling = Ruling("accept", f"Trade date {ours}", trade_date=ours)
            yield Difference("trade_date", ruling, "accept", f"Trade date {theirs}")

    def _restate(self, order: Order, report: Report) -> None:
        leaves, price = report.number(tag.LeavesQty), report.price_in(tag.Price)
        # A report of one slice of a reserve order has nothing left, though the order lives.
        if leaves is None or (not leaves and report.status in ("0", "1")):
            return
        terms = order.ticket.terms
        price = None if price is None else as_written(terms, price)
        price = None if price is None or terms.can_trade_at(price) else price
        if leaves != order.leaves_qty or price is not None:
            restated = Restated(order.order_id, int(leaves), price, "Restated in the log")
            if order.is_live or leaves:
                self._lifecycle.corrections.restate(order, restated)
            else:
                self._lifecycle.cancel(order, restated.reason)

    def fill(
        self, twin: Twin, report: Report, trade_id: str, quantity: Decimal
    ) -> Iterator[Difference]:
        order, price = twin.order, report.price
        price = report.price_in(tag.AvgPx) if price is None else price
        at = "" if price is None else f" at {plain_number(price)}"
        theirs = f"Filled {plain_number(quantity)}{at}"
        if order is None or price is None or not quantity or quantity % 1:
            ours = "It cannot be followed without a price and a whole quantity"
            if order is None:
                ours = f"The order was rejected as {twin.ruling.code}"
            yield Difference("fill", Ruling("reject", ours), "fill", theirs)
            return
        price = as_written(order.ticket.terms, price)
        size, last = int(quantity), order.executions[-1] if order.executions else None
        if last and not last.quantity and report.number(tag.LeavesQty) == order.leaves_qty:
            # A correction that is sent as a bust and a fill. It takes nothing from what is left.
            busted = replace(last, trade_id=trade_id)
            self._lifecycle.corrections.correct(order, busted, size, price, None, _CHANGED)
            return
        if ours := self._objection(twin, order, report, size, price):
            ruling = Ruling("reject", ours, trade_date=order.ticket.trade_date)
            yield Difference("fill", ruling, "fill", theirs)
        elif order.is_live:
            yield from self._trade_date(twin, order, report)
        fill, terms = Filled(order.order_id, size, price, trade_id), order.ticket.terms
        if report.leg_prices:
            fill.leg_prices = tuple(report.leg_prices[g.instrument] for g in terms.instrument.legs)
        if order.is_live and terms.instrument.legs:
            # The core takes a backend's fill only with leg prices that add up, and a log may have
            # none. So it is booked as a late one, which gives this quantity back to OrderQty.
            order.ticket.terms = replace(terms, quantity=max(order.cum_qty, terms.quantity - size))
        if not order.is_live or terms.instrument.legs:
            self._lifecycle.corrections.late_fill(order, fill)
            return
        if size > order.leaves_qty:
            terms = replace(terms, quantity=order.cum_qty + size)
        # The core would set aside a fill beyond the order's limit, and here the log has the say.
        order.ticket.terms = terms if terms.can_trade_at(price) else replace(terms, price=price)
        self._lifecycle.events.apply([fill])
        order.ticket.terms = terms

    def _objection(
        self, twin: Twin, order: Order, report: Report, size: int, price: Decimal
    ) -> str:
        terms, time_ns, show = order.ticket.terms, report.logged.time_ns, self._schedule.show
        traded_ns = (read_timestamp(report.get(tag.TransactTime, "")) or 0) + self._shift_ns
        if time_ns - 10 * MINUTE < traded_ns < time_ns:  # further off, it is in another zone
            time_ns = traded_ns
        left = terms.quantity - order.cum_qty + order.busted_qty
        if size > left:
            return f"The order had only {left:,} left"
        was_working = order.is_live or time_ns <= twin.left_ns + _FILL_SLACK_NS
        if not was_working and not order.is_open:
            return f"The order was {order.state} {show(twin.left_ns)}"
        start, end = order.ticket.windows[0]
        if not was_working and start == end:
            return f"The order stopped trading {show(twin.left_ns)}"
        if not was_working and start > report.logged.time_ns + _FILL_SLACK_NS:
            return f"The order is held until {show(start)}"
        if twin.earlier is not None and report.name != order.ticket.cl_ord_id:
            terms = terms if terms.can_trade_at(price) else twin.earlier
        if terms.price is not None and not terms.can_trade_at(price):
            return f"The order's limit is {plain_number(as_written(terms, terms.price))}"
        if order.is_live and self._manager.market.view.is_halted(terms.instrument.symbol):
            return "Trading is halted"
        return ""

    def change_trade(self, twin: Twin, report: Report, trade_id: str) -> Iterator[Difference]:
        """A bust or a correction."""
        order, size = twin.order, report.number(tag.LastQty)
        if order is None:
            return
        old = order.trade(trade_id)
        if old is None and not report.get(tag.ExecRefID):
            standing = (order.trade(each.trade_id) for each in order.executions or ())
            alike = [
                t
                for t in standing
                if t and (report.kind != "bust" or size in (0, None, t.quantity))
            ]
            old = alike[0] if len({t.trade_id for t in alike}) == 1 else None
        if old is None:
            theirs = f"Trade {report.get(tag.ExecRefID, '?')} is {report.kind}ed"
            yield Difference(
                "fill", Ruling("reject", "The order has no such trade"), report.kind, theirs
            )
            return
        quantity = 0 if report.kind == "bust" else old.quantity if size is None else int(size)
        leaves, now_ns = report.number(tag.LeavesQty), self._manager.state.now_ns
        # The quantity trades again only if the report says so, and the order's time is not over.
        changes = leaves not in (None, order.leaves_qty) and order.ticket.windows[0][1] > now_ns
        left = int(leaves or 0) if changes and report.status not in tuple("34C") else None
        price = old.price if report.price is None else as_written(order.ticket.terms, report.price)
        self._lifecycle.corrections.correct(order, old, quantity, price, left, _CHANGED)
        self.watch(twin)

"""What a report can say: the value of each variable in a reply's fields."""

from datetime import date
from decimal import Decimal
from hashlib import blake2b
from typing import Final

from mypy_extensions import mypyc_attr

from fixgate.fix.message import Fields, parse_stored
from fixgate.fix.values import to_wire, write_date, write_text, write_timestamp
from fixgate.model.events import Filled
from fixgate.model.order import Order
from fixgate.model.terms import plain_number
from fixgate.orders.notices import OrderNotice
from fixgate.venue.schedule import Schedule
from fixgate.venue.wire import Reason
from fixgate.venue.wire_checks import VARIABLES

_QUANTITIES: Final = (
    "leaves_qty",
    "cum_qty",
    "last_qty",
    "old_qty",
    "cum_qty_without",
    "shown_qty",
)
_ENDED: Final = {"filled": "2", "cancelled": "4", "expired": "C", "rejected": "8"}
_AVG_PX_PLACES: Final = Decimal("1e-9")
_NO_REASON: Final = Reason()
# Above every OrderID, and within the 64 bits in which clients keep one.
_FIRST_SLICE_ID: Final = 10**18


class Stamps:
    """The times of the reports being written, each formatted once."""

    def __init__(self, schedule: Schedule | None = None) -> None:
        self.schedule = schedule
        self.market_ns = self.wall_ns = 0
        self.market = ""
        self._day, self._day_text = date.min, write_date(date.min)
        self._market_to_ns = self._wall_to_ns = ""

    def set(self, market_ns: int, wall_ns: int) -> None:
        if market_ns != self.market_ns:
            self.market_ns, self.market = market_ns, write_timestamp(market_ns)
            self._market_to_ns = ""
        if wall_ns != self.wall_ns:
            self.wall_ns, self._wall_to_ns = wall_ns, ""

    def session(self) -> str:
        return "" if self.schedule is None else self.schedule.phase_at(self.market_ns).name

    def trade_date(self) -> str:
        """While the venue is closed, the next."""
        schedule = self.schedule
        return "" if schedule is None else write_date(schedule.phase_at(self.market_ns).trade_date)

    def day(self, day: date) -> str:
        if day is not self._day:
            self._day, self._day_text = day, write_date(day)
        return self._day_text

    def market_to_ns(self) -> str:
        self._market_to_ns = self._market_to_ns or write_timestamp(self.market_ns, 9)
        return self._market_to_ns

    def wall_to_ns(self) -> str:
        self._wall_to_ns = self._wall_to_ns or write_timestamp(self.wall_ns, 9)
        return self._wall_to_ns


class Part:
    """A complex order as a whole, or one leg of it, as a report shows it."""

    def __init__(self, echo: str, ratio: int, suffix: str, notional: Decimal) -> None:
        self.echo = echo
        self.ratio = ratio
        # Each part of one event needs an ExecID of its own.
        self.suffix = suffix
        self.notional = notional
        self.last_px: Decimal | None = None
        self.old_px: Decimal | None = None


@mypyc_attr(acyclic=True, free_list_len=1)
class Report:
    def __init__(self, stamps: Stamps, order: Order | None, cl_ord_id: str, exec_id: int) -> None:
        self.stamps = stamps
        self.order = order
        self.cl_ord_id = cl_ord_id
        self.exec_id = exec_id
        self.orig_cl_ord_id = ""
        self.exec_type = "8"
        self.status = "8"
        self.text = ""
        self.echo = ""
        self.reason = _NO_REASON
        self.notice: OrderNotice | None = None
        self.asked: Fields | None = None
        self.of_replace = False
        self.restatement_reason = ""
        self.count = 0
        self.part: Part | None = None
        self._contra: Fields | None = None
        self._echoed: Fields | None = None

    def show(self, part: Part) -> None:
        self.part, self.echo, self._echoed = part, part.echo, None

    def value(self, variable: int, number: int) -> str:
        """`variable` is a place in VARIABLES. An empty value leaves its field out."""
        if self.part is None:
            return self._of_order(variable, number)
        return self._of_part(self.part, VARIABLES[variable], self._of_order(variable, number))

    def _of_part(self, part: Part, name: str, of_order: str) -> str:
        if name == "reporting_type":
            return "2" if part.suffix else "3"
        if not of_order:
            return ""
        if name in _QUANTITIES:
            return str(int(of_order) * part.ratio)
        if name in ("exec_id", "exec_ref_id") and of_order != "0":
            return of_order + part.suffix
        if name in ("deal_id", "old_deal_id"):
            return _deal_id(of_order + part.suffix, 0)
        if name == "avg_px" and self.order is not None:
            return _average(part.notional, self.order)
        price = part.last_px if name == "last_px" else part.old_px if name == "old_px" else None
        return of_order if price is None else f"{price:f}"

    def _of_order(self, variable: int, number: int) -> str:
        order = self.order
        if variable == 0:
            return "" if order is None else str(order.public_id)
        if variable == 1:
            return self.cl_ord_id
        if variable == 2:
            return str(self.exec_id)
        if variable == 3:
            return self.exec_type
        if variable == 4:
            return self.status
        if variable == 5:
            return self.orig_cl_ord_id
        if variable == 6:
            return "0" if order is None else _number(order.leaves_qty)
        if variable == 7:
            return "0" if order is None else _number(order.cum_qty - order.busted_qty)
        if variable == 8:
            return "0" if order is None else average_price(order)
        if variable == 9:
            stamps = self.stamps
            return stamps.trade_date() if order is None else stamps.day(order.ticket.trade_date)
        if variable == 10:
            return self.stamps.market
        if variable == 11:
            return write_text(to_wire(self.text)) if self.text else ""
        return self._unusual(VARIABLES[variable], number)

    def _unusual(self, name: str, number: int) -> str:
        if name == "time_ns":
            return self.stamps.market_to_ns()
        if name == "sending_time_ns":
            return self.stamps.wall_to_ns()
        if name == "reporting_type":
            return ""
        if name == "session":
            return self.stamps.session()
        notice = self.notice
        if notice is not None and notice.fill is not None:
            found = self._of_trade(name, number, notice, notice.fill)
            if found is not None:
                return found
        if name == "asked":
            return "" if self.asked is None else self.asked.get(number, "")
        if name == "order":
            if self._echoed is None:
                self._echoed = parse_stored(self.echo).fields
            return self._echoed.get(number, "")
        if name == "slice_id":
            return str(_FIRST_SLICE_ID + self.exec_id)
        if name == "shown_qty" and self.order is not None:
            leaves = self.order.leaves_qty
            return str(min(leaves, self.order.ticket.terms.max_floor or leaves))
        reason = self.reason
        return {
            "orig_or_own_cl_ord_id": self.orig_cl_ord_id or self.cl_ord_id,
            "reason": reason.code,
            "reason_text": reason.text,
            "ord_rej_reason": reason.ord_rej_reason,
            "cxl_rej_reason": reason.cxl_rej_reason,
            "response_to": "2" if self.of_replace else "1",
            "restatement_reason": self.restatement_reason,
            "count": str(self.count),
        }.get(name, "")

    def _of_trade(self, name: str, number: int, notice: OrderNotice, fill: Filled) -> str | None:
        order, old = notice.order, notice.corrects
        if name == "last_qty":
            return str(fill.quantity)
        if name == "last_px":
            return f"{fill.price:f}"
        if name == "liquidity":
            return fill.liquidity or "unknown"
        if name == "liquidity_or_auction":
            if fill.liquidity != "auction":
                return fill.liquidity or "unknown"
            kind, schedule = order.ticket.terms.time_in_force, self.stamps.schedule
            if kind == "at-open" or kind == "at-close":
                return "opening" if kind == "at-open" else "closing"
            return "auction" if schedule is None else schedule.auction_at(self.stamps.market_ns)
        if name == "contra":
            if self._contra is None and notice.contra is not None:
                self._contra = parse_stored(notice.contra.ticket.order_text).fields
            return "" if self._contra is None else self._contra.get(number, "")
        if name == "deal_id" or name == "old_deal_id":
            trade_id = fill.trade_id or f"exec-{notice.exec_id}"
            changes = sum(each.trade_id == trade_id for each in order.executions or ())
            return _deal_id(trade_id, changes if name == "deal_id" else changes - 1)
        if old is None:
            return None
        return {
            "exec_ref_id": str(old.exec_id),
            "old_qty": str(old.quantity),
            "old_px": f"{old.price:f}",
            "cum_qty_without": str(order.cum_qty - order.busted_qty - fill.quantity),
            "trade_exec_type": "1" if order.leaves_qty else "2",
        }.get(name)


def _number(count: int) -> str:
    return str(count) if count else "0"


def _deal_id(trade_id: str, corrections: int) -> str:
    """A number, the same on both sides, whatever the backend calls the trade."""
    digest = blake2b(f"{trade_id} {corrections}".encode(), digest_size=7).digest()
    return str(int.from_bytes(digest, "big"))


def _lost_a_trade(order: Order) -> bool:
    """A leaves-only decrement counts in `busted_qty` too, but undoes no trade."""
    if not order.busted_qty:
        return False
    if "decrement-leaves-only" not in order.ticket.terms.instructions:
        return True
    # A bust or correction repeats its trade's id.
    executions = order.executions or []
    return len({each.trade_id for each in executions}) < len(executions)


def ord_status(order: Order) -> str:
    if not order.is_open:
        return "4" if order.state == "filled" and _lost_a_trade(order) else _ENDED[order.state]
    if not order.leaves_qty:
        return "2"
    if order.request is not None:
        return "6" if order.request.ticket is None else "E"
    if not order.acknowledged:
        return "A"
    return "1" if order.cum_qty > order.busted_qty else "0"


def average_price(order: Order) -> str:
    return _average(order.notional, order)


def _average(notional: Decimal, order: Order) -> str:
    traded = order.cum_qty - order.busted_qty
    return plain_number((notional / traded).quantize(_AVG_PX_PLACES)) if traded else "0"

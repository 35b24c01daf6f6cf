"""An order as the log tells of it, beside what each venue's rules have made of it."""

from decimal import Decimal

from fixgate.dialect.notice_json import Event
from fixgate.fix import tag
from fixgate.fix.values import read_decimal
from fixgate.model.order import ZERO, Order
from fixgate.model.terms import Terms
from fixgate.replay.flow import Logged
from fixgate.replay.leg_reports import LegReports
from fixgate.replay.reports import Report
from fixgate.venue.ruling import Ruling


class Twin:
    """What one venue's rules have made of a logged order."""

    def __init__(self, order: Order | None, ruling: Ruling) -> None:
        self.order = order
        self.ruling = ruling
        # When it last stopped working, and its terms before its last replace.
        self.left_ns = 0
        self.earlier: Terms | None = None
        # A difference has been told, of which later refusals are only the consequence.
        self.has_diverged = False
        self.date_differs = False


class Asked:
    def __init__(self, logged: Logged) -> None:
        self.logged = logged
        # One for each venue, once it is played. None means that the venue took it.
        self.rulings: list[Ruling | None] | None = None
        self.crossed_a_fill = False


class LoggedOrder:
    def __init__(self, first: Logged) -> None:
        self.session = first.session
        self.name = first.message.fields.get(tag.ClOrdID, "")
        self.quantity = quantity_of(first)
        # One for each venue. It has none if it was entered before the log begins.
        self.twins: list[Twin] = []
        self.waiting: list[Asked] = []
        self.story: list[Event] = []
        self.last_ns = first.time_ns
        # Our name for each trade, by its ExecID and by those of its corrections.
        self.trades: dict[str, str] = {}
        self.seen: set[tuple[str | None, ...]] = set()
        self.cum_qty = ZERO
        self.has_gap = False
        self._checks_total = True
        self.is_wanted = False
        self.parts: LegReports | None = None

    def trade_of(self, report: Report) -> tuple[str, Decimal] | None:
        """The trade that a fill, bust or correction is of, and its size. None for a repeat."""
        get, total = report.get, report.number(tag.CumQty)
        exec_id, size = get(tag.ExecID), report.number(tag.LastQty)
        identity = (report.kind, exec_id, get(tag.LastQty), get(tag.LastPx), get(tag.CumQty))
        resent = report.logged.message.is_resent and exec_id in self.trades and exec_id != "0"
        if identity in self.seen or (resent and report.kind == "fill" and not self._grows(total)):
            return None
        if exec_id or total:
            self.seen.add(identity)
        if report.kind != "fill":
            trade_id = self.trades.get(get(tag.ExecRefID, ""), "")
            self.trades.setdefault(exec_id or "", trade_id)
            # Venues differ on whether CumQty falls with it, so it is no longer checked.
            self._checks_total = False
            return trade_id, size or ZERO
        if not size and total is not None:
            if total <= self.cum_qty:
                return None
            size = total - self.cum_qty
        self.cum_qty += size or ZERO
        trade_id = self.trades[exec_id or ""] = f"{exec_id}/{len(self.seen)}/{self.cum_qty}"
        return trade_id, size or ZERO

    def _grows(self, total: Decimal | None) -> bool:
        return total is not None and total > self.cum_qty

    def finds_gap(self, report: Report) -> bool:
        """True at the first report whose CumQty has more than the fills before it."""
        checked = self._checks_total and not self.has_gap and report.kind != "reject"
        found = checked and self._grows(report.number(tag.CumQty))
        self.has_gap |= found
        return found


def quantity_of(request: Logged) -> Decimal:
    return read_decimal(request.message.fields.get(tag.OrderQty, "")[:40]) or ZERO

"""Our orders at the upstream engine, and what its reports about them mean."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Final

from msgspec import Struct

from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.values import from_wire, read_decimal
from fixgate.model.events import (
    Accepted,
    Cancelled,
    Filled,
    OrderEvent,
    Refused,
    Rejected,
    Replaced,
)

_ENDED: Final = ("3", "4", "C")
_PENDING: Final = ("A", "6", "E")
# OrdRejReason(103)
_UNKNOWN_ORDER: Final = "5"
_DUPLICATE_ORDER: Final = "6"
_LOST: Final = "The upstream engine no longer has the order. Send it again."


class UnreadableError(Exception):
    pass


class UnsureError(Exception):
    """The engine would not say what has become of an order."""


class UpstreamOrder(Struct, omit_defaults=True):
    order_id: int
    first_seq: int
    # Its ClOrdID upstream, and the fields that name it there.
    current: str
    naming: str
    quantity: int
    # What had traded before it went up, and what has traded there.
    base: int = 0
    cum_qty: int = 0
    notional: Decimal = Decimal(0)
    upstream_id: str = ""
    # The requests that await an answer, by ClOrdID: D, F or G, and the quantity asked for.
    asked: dict[str, tuple[str, int]] = {}
    # Those that were outstanding when we asked for its status, and so may have been lost.
    doubted: list[str] = []

    def _asked(self, kind: str) -> str | None:
        return next((name for name, request in self.asked.items() if request[0] == kind), None)

    @property
    def latest(self) -> str:
        return self._asked("G") or self.current

    def on_report(self, message: Message) -> Iterator[OrderEvent]:
        get = message.fields.get
        status, cl_ord_id = get(tag.OrdStatus, ""), get(tag.ClOrdID, "")
        kind, text = get(tag.ExecType, status), from_wire(get(tag.Text, ""))
        is_status = kind == "I" or get(tag.ExecTransType) == "3"
        if kind in ("G", "H") or get(tag.ExecTransType) in ("1", "2"):
            raise UnreadableError("a trade correction or cancel is not passed on")
        if kind == "8" or status == "8":
            lost = Rejected(self.order_id, _LOST, "BACKEND_LOST_ORDER")
            unasked = is_status or cl_ord_id not in self.asked
            reason = get(tag.OrdRejReason, _UNKNOWN_ORDER)
            if unasked and (reason == _DUPLICATE_ORDER or (is_status and reason != _UNKNOWN_ORDER)):
                raise UnsureError
            yield lost if unasked else self.on_refusal(cl_ord_id, text, unknown=False)
            return
        if kind in _PENDING and not is_status:
            return
        self.upstream_id = get(tag.OrderID, self.upstream_id)
        if self.asked.pop(self._asked("D") or "", None):
            yield Accepted(self.order_id)
        replacing = self._asked("G")
        if replacing and (kind == "5" or (cl_ord_id == replacing and status not in _PENDING)):
            self.current, self.quantity = replacing, self.asked.pop(replacing)[1]
            yield Replaced(self.order_id)
        if fill := self._fill(message, is_status):
            yield fill
        if kind in _ENDED or (is_status and status in _ENDED):
            ours = self._asked("F") is not None
            yield Cancelled(
                self.order_id, "" if ours else text or "Cancelled by the upstream engine"
            )
        elif is_status and status not in _PENDING and self.cum_qty < self.quantity:
            for name in [name for name in self.doubted if name in self.asked]:
                yield self.on_refusal(name, "The request was lost on its way.", unknown=False)

    def _fill(self, message: Message, is_status: bool) -> Filled | None:
        """CumQty, where there is one, shows up both a repeated fill and a missed one."""
        total, size, price, average = (
            read_decimal(message.fields.get(number, ""))
            for number in (tag.CumQty, tag.LastQty, tag.LastPx, tag.AvgPx)
        )
        is_trade = message.fields.get(tag.ExecType, "F") in ("1", "2", "F")
        is_repeat = total is not None and total <= self.cum_qty and message.is_resent
        if is_status:
            if not total or total <= self.cum_qty or not average:
                return None
            size = total - self.cum_qty
            price = round((average * total - self.notional) / size, 6)
        elif not size or not is_trade or is_repeat:
            return None
        if price is None or size != int(size) or not 0 < size <= self.quantity - self.cum_qty:
            raise UnreadableError("the order cannot have had that fill")
        self.cum_qty += int(size)
        self.notional += size * price
        return Filled(self.order_id, int(size), price, "", None)

    def on_refusal(self, cl_ord_id: str, text: str, *, unknown: bool) -> OrderEvent:
        kind, _ = self.asked.pop(cl_ord_id)
        text = text or "The upstream engine gave no reason."
        if kind == "D":
            return Rejected(self.order_id, text)
        if unknown:
            return Rejected(self.order_id, _LOST, "BACKEND_LOST_ORDER")
        return Refused(self.order_id, text)

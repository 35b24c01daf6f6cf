"""An upstream engine's ExecutionReport, read the same in every FIX version."""

from decimal import Decimal
from typing import Final

from fixgate.dialect.amounts import MAX_PRICE, MAX_QUANTITY
from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.values import from_wire, read_count, read_decimal

_PENDING: Final = ("A", "6", "E")
_ENDED: Final = ("4", "C")
# Done for Day, and Calculated, which follows it.
_DAY_OVER: Final = ("3", "B")


class UnreadableError(Exception):
    pass


class Report:
    def __init__(self, message: Message) -> None:
        self.message = message
        # Which leg it is about, if any. The legs of one execution may share an ExecID.
        self.scope = ""
        self._get = get = message.fields.get
        self.name, self.order_id = get(tag.ClOrdID, ""), get(tag.OrderID, "")
        self.exec_id, self.exec_ref_id = get(tag.ExecID, ""), get(tag.ExecRefID, "")
        self.status = get(tag.OrdStatus, "")
        # FIX 4.2 says in ExecTransType what later versions say in ExecType.
        by_trans_type = {"1": "H", "2": "G", "3": "I"}.get(get(tag.ExecTransType, ""))
        self.kind = by_trans_type or get(tag.ExecType, self.status)
        self.is_resent = message.is_resent
        self.text = from_wire(get(tag.Text, ""))
        self.reject_reason = get(tag.OrdRejReason, "")
        self.restatement_reason = read_count(get(tag.ExecRestatementReason, ""))
        self.quantity = self._size(tag.OrderQty)
        self.cum_qty = self._size(tag.CumQty)
        self.leaves_qty = self._size(tag.LeavesQty)
        self.last_qty = self._size(tag.LastQty)
        self.price, self.last_px = self._price(tag.Price), self._price(tag.LastPx)
        self.avg_px = self._price(tag.AvgPx)
        self.is_trade = bool(self.last_qty) and self.kind in ("1", "2", "F")
        if self.is_trade and not self.cum_qty:  # no fill can leave it at zero
            self.cum_qty = None

    def _size(self, number: int) -> int | None:
        size = read_decimal(self._get(number, "")[:40])
        if size is not None and not (0 <= size <= MAX_QUANTITY and size == int(size)):
            raise UnreadableError(f"tag {number} is not a whole quantity")
        return None if size is None else int(size)

    def _price(self, number: int) -> Decimal | None:
        price = read_decimal(self._get(number, "")[:40])
        return price if price and 0 < price < MAX_PRICE else None

    @property
    def identity(self) -> str:
        """ExecID is not enough: engines use one again after a restart, or the same one always."""
        sizes = f"{self.cum_qty} {self.leaves_qty} {self.last_qty} {self.last_px}"
        return f"{self.scope}{self.exec_id} {self.exec_ref_id} {sizes}"

    @property
    def is_status(self) -> bool:
        return self.kind == "I"

    @property
    def is_pending(self) -> bool:
        return self.status in _PENDING

    @property
    def is_acknowledgement_only(self) -> bool:
        """Pending New, Pending Cancel or Pending Replace: it has our request, and no more."""
        return self.kind in _PENDING

    @property
    def is_ended(self) -> bool:
        return self.status in _ENDED or self.kind in _ENDED

    @property
    def is_day_over(self) -> bool:
        return self.status in _DAY_OVER or self.kind in _DAY_OVER

    @property
    def can_still_trade(self) -> bool:
        over = self.is_ended or self.is_day_over or self.status in ("2", "8")
        return bool(self.leaves_qty) and not over

"""An order as its sender sees it, read from the reports that have come back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Final

from simplefix import FixMessage

from fixgate.dialect.builders import Price
from fixgate.fix import tag
from fixgate.fix.message import Fields, Message
from fixgate.fix.values import from_wire, read_date
from fixgate.model.order import VERSION_UNIT
from fixgate.model.terms import Leg
from fixgate.testing.transcript import to_simplefix
from fixgate.venue.instruments import read_instrument

_STATUS: Final = {
    "0": "new",
    "1": "partially filled",
    "2": "filled",
    "4": "cancelled",
    "8": "rejected",
    "C": "expired",
}


@dataclass(eq=False)
class Fill:
    """Equal to another with the same quantity and price, and whatever else both of them have.

    A complex order has one for each leg of each trade, with that leg's `series` and `side`.
    """

    quantity: int
    price: Price
    trade_date: date | str | None = None
    series: str | None = None
    side: str | None = None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Fill):
            return NotImplemented
        both = (self, other)
        days = {str(fill.trade_date) for fill in both if fill.trade_date}
        series = {read_instrument(fill.series) for fill in both if fill.series}
        sides = {fill.side for fill in both if fill.side}
        agree = max(len(days), len(series), len(sides)) < 2
        same_price = Decimal(str(self.price)) == Decimal(str(other.price))
        return self.quantity == other.quantity and same_price and agree


class SentOrder:
    """Every property first waits for all that the gateway has sent so far."""

    def __init__(
        self, fields: dict[int, str], sync: Callable[[], None], held: Callable[[int], bool]
    ):
        self._fields = fields
        # A complex order's legs: as they go on the wire, and in the order that numbers ExecIDs.
        self._group: Sequence[tuple[int, str]] = ()
        self._legs: tuple[Leg, ...] = ()
        self._messages: list[Message] = []
        # The same, or under --wire venue their standard twins. They give the order's state.
        self._standard: list[Message] = []
        self._sync = sync
        self._is_held = held

    def _received(self, msg_type: str | None = None) -> list[Message]:
        self._sync()
        return [message for message in self._standard if msg_type in (None, message.msg_type)]

    def _last(self, number: int, msg_type: str | None = "8") -> str:
        messages = self._received(msg_type)
        return from_wire(messages[-1].fields.get(number, "")) if messages else ""

    @property
    def cl_ord_id(self) -> str:
        return from_wire(self._fields[tag.ClOrdID])

    @property
    def reports(self) -> list[FixMessage]:
        self._sync()
        return [to_simplefix(message) for message in self._messages]

    @property
    def status(self) -> str:
        """pending, new, partially filled, filled, cancelled, expired or rejected."""
        if not self._received("8"):
            taken = self._last(tag.QuoteStatus, None) == "0"
            return "new" if taken else "rejected" if self._standard else "pending"
        if self._last(tag.ExecType) == "8":  # a duplicate's report has the first order's OrdStatus
            return "rejected"
        working = "partially filled" if self.fills else "new"
        return _STATUS.get(self._last(tag.OrdStatus), working)

    @property
    def is_queued(self) -> bool:
        order_id = self._last(tag.OrderID)
        return order_id.isdigit() and self._is_held(int(order_id) % VERSION_UNIT)

    @property
    def text(self) -> str:
        """The Text of the latest answer, as it was sent."""
        self._sync()
        return from_wire(self._messages[-1].fields.get(tag.Text, "")) if self._messages else ""

    @property
    def reject_code(self) -> str | None:
        """The code, if the latest answer refused the order, or its cancel or replace."""
        if self._last(tag.MsgType, None) == "3":
            return "INVALID_MESSAGE"
        refused = self._last(tag.MsgType, None) in ("9", "j") or self.status == "rejected"
        return self._last(tag.Text, None).partition(" ")[0] if refused else None

    @property
    def leaves_qty(self) -> int:
        """Of a complex order, in units of its strategy."""
        leg = self._leg_of(self._last(tag.ExecID))
        return int(self._last(tag.LeavesQty) or 0) // (abs(leg.ratio) if leg else 1)

    def _leg_of(self, exec_id: str) -> Leg | None:
        place = exec_id.partition("L")[2]
        return self._legs[int(place) - 1] if place and self._legs else None

    @property
    def fills(self) -> list[Fill]:
        reports = [message.fields for message in self._received("8")]
        superseded = {fields.get(tag.ExecRefID) for fields in reports}
        fills = [
            self._fill(f)
            for f in reports
            if f.get(tag.LastQty, "0") != "0" and f[tag.ExecID] not in superseded
            if f.get(tag.ExecType) != "H" and f.get(tag.ExecTransType) != "1"
        ]
        # MultiLegRptTypeReq(563) can ask for each trade both by leg and as a whole.
        return [fill for fill in fills if fill.series] or fills

    def _fill(self, fields: Fields) -> Fill:
        day = read_date(fields.get(tag.TradeDate, ""))
        fill = Fill(int(fields[tag.LastQty]), Decimal(fields[tag.LastPx]), day)
        if leg := self._leg_of(fields[tag.ExecID]):
            fill.series = str(leg.instrument)
            fill.side = "buy" if fields.get(tag.Side) == "1" else "sell"
        return fill

    def __repr__(self) -> str:
        told = [
            from_wire(m.fields.get(tag.Text, "")) for m in self._standard if tag.Text in m.fields
        ]
        return f"<order {self.cl_ord_id}, {len(self._messages)} reports: {' / '.join(told)}>"

"""What a logged answer says, in any version of FIX."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Final

from fixgate.fix import tag
from fixgate.fix.message import fields_of
from fixgate.fix.values import from_wire, read_decimal
from fixgate.model.terms import Instrument, plain_number
from fixgate.replay.entries import AS_SINGLE
from fixgate.replay.flow import Logged

TRADES: Final = frozenset(("fill", "bust", "correct"))
_BY_EXEC_TYPE: Final = {
    "0": "new", "1": "fill", "2": "fill", "3": "done", "4": "cancel", "5": "replace", "8": "reject",
    "C": "expiry", "D": "restate", "F": "fill", "G": "correct", "H": "bust",
}  # fmt: skip
_BY_TRANS_TYPE: Final = {"1": "bust", "2": "correct", "3": "other"}
_MULTI_LEG_REPORTING_TYPE: Final = 442
_CORRECTED_PRICE: Final = 9620
_EXPIRED: Final = re.compile(r"expir|done for day|end of (?:\w+ ){0,2}(?:day|session)", re.I)


class Report:
    """`kind` is "other" for what settles nothing: a status, or a pending state."""

    # Whether it is of a complex order, whose prices may be zero or negative.
    is_net = False
    leg_prices: Mapping[Instrument, Decimal] = {}

    def __init__(self, logged: Logged) -> None:
        self.logged = logged
        self.get = get = logged.message.fields.get
        self.msg_type = logged.message.msg_type
        self.status = get(tag.OrdStatus, "")
        self.text = from_wire(get(tag.Text, ""))
        self.name = get(tag.BusinessRejectRefID) or get(tag.ClOrdID, "")
        self.kind = self._kind()
        self.is_leg = get(_MULTI_LEG_REPORTING_TYPE) == "2"

    def read_as(self, values: Mapping[int, Decimal | str | None]) -> None:
        """As if it had these values. None takes a tag out."""
        fields = dict(self.logged.message.pairs()) | {
            n: plain_number(v) if isinstance(v, Decimal) else v for n, v in values.items()
        }
        self.get = fields_of({n: v for n, v in fields.items() if v is not None}).get

    def pass_over(self) -> None:
        self.kind = "other"
        self.read_as({tag.CumQty: None})

    def _kind(self) -> str:
        get = self.get
        if self.msg_type in ("9", "3", "j"):
            return "reject" if get(tag.RefMsgType, "D") in (*"DFG", *AS_SINGLE) else "other"
        if kind := _BY_TRANS_TYPE.get(get(tag.ExecTransType, "")):
            return kind
        exec_type = get(tag.ExecType)
        if exec_type is None and self.number(tag.LastQty) and self.status not in tuple("348C"):
            return "fill"  # FIX 4.0 has only OrdStatus, which may be a pending one
        return _BY_EXEC_TYPE.get(exec_type or self.status, "other")

    def number(self, field: int) -> Decimal | None:
        value = read_decimal(self.get(field, "")[:40])
        return value if value is not None and 0 <= value < 10**9 else None

    def price_in(self, field: int) -> Decimal | None:
        """Zero is a price only for a strategy."""
        if not self.is_net:
            return self.number(field) or None
        value = read_decimal(self.get(field, "")[:40])
        return value + 0 if value is not None and abs(value) < 10**9 else None

    @property
    def price(self) -> Decimal | None:
        corrected = self.number(_CORRECTED_PRICE) if self.msg_type == "UCC" else None
        return corrected or self.price_in(tag.LastPx)

    @property
    def tells_of_expiry(self) -> bool:
        """Many venues report an expiry as a cancel."""
        return self.kind != "cancel" or self.status == "C" or bool(_EXPIRED.search(self.text))

    def answers(self, request: Logged) -> bool:
        """Whether it settles a request that is waiting on the same order."""
        asked, kind = request.message, self.kind
        name = asked.fields.get(tag.ClOrdID, "")
        if kind == "reject":
            if self.msg_type in ("3", "j") and not self.name:
                return self.get(tag.RefSeqNum) == asked.fields.get(tag.MsgSeqNum, "")
            if self.msg_type == "9":
                by_order = self.name in ("", asked.fields.get(tag.OrigClOrdID))
                return request.kind != "D" and (self.name == name or by_order)
            return self.name == name
        if request.kind == "D":
            return kind != "other"
        # Some venues answer under the order's ClOrdID, and not the request's.
        renamed = self.name == name != asked.fields.get(tag.OrigClOrdID)
        if request.kind == "F":
            return kind == "cancel" and (renamed or not self.tells_of_expiry)
        if kind == "replace":
            return self.name in (name, "", asked.fields.get(tag.OrigClOrdID))
        return renamed and kind != "other" and self.status != "E"

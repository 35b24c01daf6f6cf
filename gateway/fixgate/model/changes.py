"""What order handling hands to the journal. Stored by position: add fields only at the end."""

from typing import Literal, NamedTuple

from msgspec import Struct

from fixgate.model.execution import Execution
from fixgate.model.order import Order


class MarketState(Struct, array_like=True):
    """The market clock, and the counters that must never repeat."""

    now_ns: int
    last_order_id: int = 0
    last_exec_id: int = 0
    last_seq: int = 0
    # How much of the current session change the backend has been told of.
    announced: Literal["nothing", "opening", "all"] = "nothing"
    # The ordinal of the last trade date that has begun. Every open order was written on it.
    kept_from: int = 1


class Version(NamedTuple):
    """A superseded ClOrdID and its message. Carried into a new trade date, it has no message."""

    order_id: int
    cl_ord_id: str
    message: str


class Record(NamedTuple):
    """A fact kept for people and reports, and never needed for recovery. `data` is JSON."""

    time_ns: int
    kind: str
    data: str


class OrderChanges(Struct):
    state: MarketState
    orders: list[Order]
    versions: list[Version]
    records: list[Record]
    # A value of None deletes.
    saved: dict[str, str | None]
    executions: list[Execution] = []

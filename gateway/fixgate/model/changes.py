"""What order handling hands to the journal. Stored by position: add fields only at the end."""

from typing import NamedTuple

from msgspec import Struct

from fixgate.model.execution import Execution
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order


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

"""Journal format 2: its tables, and what a batch's blobs hold. docs/guarantees.md explains it.

The structs are stored by position, in MessagePack: add fields only at the end, with a default.
Text from the wire is kept as bytes, since it may hold any.
"""

from datetime import date
from decimal import Decimal
from typing import Final

from msgspec import Struct

from fixgate.fix.records import SessionState
from fixgate.model.changes import Record, Version
from fixgate.model.execution import Execution
from fixgate.model.market_state import Announced
from fixgate.model.order import OrderState, Windows
from fixgate.model.terms import Terms

FORMAT: Final = 2

# `day` is a trade date's ordinal and never falls, so the batches of old days are a prefix.
TABLES: Final = (
    "CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
    "CREATE TABLE batches (id INTEGER PRIMARY KEY, day INTEGER, first_order INTEGER,"
    " last_order INTEGER, head BLOB NOT NULL, orders BLOB NOT NULL, frames BLOB NOT NULL)",
    # The rest is what the heads of the batches add up to, as far as meta's "folded".
    "CREATE TABLE days (day INTEGER PRIMARY KEY, first_batch INTEGER)",
    "CREATE TABLE sessions (number INTEGER PRIMARY KEY, state BLOB NOT NULL)",
    "CREATE TABLE sent (session INTEGER, epoch INTEGER, last_seq_num INTEGER, batch INTEGER,"
    " start INTEGER, size INTEGER, PRIMARY KEY (session, epoch, last_seq_num))",
    "CREATE TABLE memos (key BLOB PRIMARY KEY, value BLOB NOT NULL)",
    "CREATE TABLE records (batch INTEGER, place INTEGER, time_ns INTEGER, kind TEXT,"
    " data TEXT NOT NULL, PRIMARY KEY (kind, batch, place))",
)
# The row of `sessions` that holds the market's own state.
MARKET: Final = 0


class StoredMarket(Struct, array_like=True, gc=False):
    now_ns: int
    last_order_id: int = 0
    last_exec_id: int = 0
    last_seq: int = 0
    announced: Announced = "nothing"
    kept_from: int = 1


class Head(Struct, array_like=True, gc=False):
    sessions: list[SessionState]
    # Session, epoch, last MsgSeqNum, and the start and size of its messages in `frames`.
    runs: list[tuple[int, int, int, int, int]]
    market: StoredMarket | None = None
    memos: dict[str, str | None] = {}
    records: list[Record] = []


class StoredTicket(Struct, array_like=True, gc=False):
    cl_ord_id: str
    terms: Terms
    windows: Windows
    trade_date: date
    message: str
    echo: str
    route: str
    whole: str = ""


class StoredRequest(Struct, array_like=True, gc=False):
    cl_ord_id: str
    message: str
    ticket: StoredTicket | None
    cancels_if_refused: bool = False
    keeps_priority: bool | None = None


class StoredOrder(Struct, array_like=True, gc=False):
    order_id: int
    client: int
    ticket: StoredTicket
    priority: int
    is_quote: bool
    rank: int
    state: OrderState
    acknowledged: bool
    cum_qty: int
    notional: Decimal
    request: StoredRequest | None
    cancel_reason: str
    busted_qty: int
    elected: bool
    version: int = 0
    end_in_doubt: bool = False
    carried_to: int = 0
    is_archived: bool = False


class Orders(Struct, array_like=True, gc=False):
    """Each order that the batch changed, whole. An order's latest appearance is its state."""

    orders: list[StoredOrder]
    versions: list[Version]
    executions: list[Execution] = []

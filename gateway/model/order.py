"""An order as the gateway holds it and the journal stores it.

These structs are stored by position: add fields only at the end, and with a default.
"""

from datetime import date
from decimal import Decimal
from typing import Final, Literal, NamedTuple

from msgspec import Struct

from gateway.model.terms import Terms

ZERO: Final = Decimal(0)

# When an order may trade: start included, end excluded.
Windows = tuple[tuple[int, int], ...]
OrderState = Literal["held", "live", "filled", "cancelled", "expired", "rejected"]


class Ticket(Struct, array_like=True, gc=False):
    """One version of an order: the client's message, and what the rulebook made of it."""

    cl_ord_id: str
    terms: Terms
    windows: Windows
    trade_date: date
    # Wire text: the message itself, the fields that reports repeat, and their routing header.
    message: str
    echo: str
    route: str


class Request(Struct, array_like=True, gc=False):
    """A cancel, or with a ticket a replace, that the backend has yet to settle."""

    cl_ord_id: str
    message: str
    ticket: Ticket | None = None
    forwarded: bool = False


class Order(Struct, array_like=True, gc=False):
    order_id: int
    client: int
    ticket: Ticket
    # Its place among held orders, and the number of the command that gave it its place in the book.
    priority: int
    is_quote: bool = False
    rank: int = 0
    state: OrderState = "held"
    acknowledged: bool = False
    cum_qty: int = 0
    notional: Decimal = ZERO
    request: Request | None = None
    # We have asked the backend for it back. With a reason it ends; without, its windows decide.
    withdrawing: bool = False
    cancel_reason: str = ""
    # Trades that were busted still count in cum_qty, since their quantity does not trade again.
    busted_qty: int = 0
    elected: bool = False

    @property
    def is_open(self) -> bool:
        return self.state == "live" or self.state == "held"

    @property
    def leaves_qty(self) -> int:
        return self.ticket.terms.quantity - self.cum_qty if self.is_open else 0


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
    """A ClOrdID and message that a replace or cancel has superseded."""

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
    memos: dict[str, str | None]

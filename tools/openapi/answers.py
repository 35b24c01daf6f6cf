"""What the admin API answers with. The tests hold real answers to these shapes."""

from datetime import date, datetime
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct, defstruct

from fixgate.control.problems import Kind

Price = Annotated[str, Meta(description="A decimal number, as text so that it is exact.")]
Side = Literal["buy", "sell"]
Direction = Literal["in", "out"]


def shape(name, base=Struct, /, **fields):
    return defstruct(name, fields.items(), bases=(base,), kw_only=True)


class Error(Struct):
    error: str


class Unavailable(Struct):
    status: Literal["standby", "journal-unavailable"]
    error: str
    venue: str = ""


class Clock(Struct):
    now: datetime
    speed: float
    simulated: bool
    state: Annotated[str, Meta(description="A session's name, pre-open or closed.")]
    trade_date: date
    next_boundary: datetime
    description: str


class SharedClock(Clock):
    """With several venues: the first one's, with the earliest boundary of any."""

    venues: dict[str, Clock]


class Order(Struct):
    order_id: int
    client: str
    session: str
    sub_id: str | None
    cl_ord_id: str
    state: Literal["held", "live", "filled", "cancelled", "expired", "rejected"]
    symbol: str
    side: Side
    order_type: str
    time_in_force: str
    quantity: int
    price: Price | None
    cross: Literal["customer-cross", "qcc", "price-improvement"] | None
    cum_qty: int
    leaves_qty: int
    release_at: datetime | None
    expires_at: datetime | None


Field = shape("Field", tag=int, name=str, value=str, meaning=str)
ListedOrder = shape("ListedOrder", Order, time=datetime | None)
FilledOrder = shape("FilledOrder", Order, trade_id=str | None)
CancelledOrder = shape("CancelledOrder", Order, force=bool)
StuckOrder = shape("StuckOrder", Order, reason=str)
Held = shape("Held", count=int, orders=list[Order])


class OrderMessage(Struct):
    direction: Direction
    time: datetime | None
    what: str
    text: str
    fields: list[Field]


OrderHistory = shape("OrderHistory", ListedOrder, messages=list[OrderMessage])
TradeSide = shape("TradeSide", order_id=int, client=str, cl_ord_id=str, side=Side)

TradedLeg = shape("TradedLeg", symbol=str, quantity=int, price=Price)


class ListedTrade(Struct):
    trade_id: str
    exec_id: int
    time: datetime | None
    symbol: str
    quantity: int
    price: Price
    legs: Annotated[list[TradedLeg], Meta(description="Empty, unless a strategy traded.")]
    state: Literal["traded", "corrected", "busted"]
    orders: list[TradeSide]


class TradeTerms(Struct):
    trade_id: str
    symbol: str
    quantity: int
    price: Price


Sides = Annotated[list[list[int]], Meta(description="Each side's OrderID and ExecID.")]
AmendedTrade = shape("AmendedTrade", TradeTerms, sides=Sides)
FlaggedTrade = shape("FlaggedTrade", TradeTerms, reference=Price, band_percent=Price, rule=str)


class Client(Struct):
    name: str
    session: str
    sub_id: str | None
    state: Literal["logged on", "disconnected"]
    address: str | None
    next_in: int
    next_out: int
    messages_per_second: float
    clock_offset_seconds: float | None
    open_orders: int
    killed: bool


class Message(Struct):
    type: str
    name: str
    seq_num: str
    summary: str
    raw: Annotated[str, Meta(description="With | between fields, and passwords masked.")]
    fields: list[Field]


class ListedMessage(Message):
    id: int
    time: datetime
    client: str
    sub_id: str | None
    direction: Direction | None


class Messages(Struct):
    run: Annotated[str, Meta(description="Changes at each restart and reset.")]
    last: Annotated[int, Meta(description="The newest id. Give it as `after` to follow.")]
    more: bool
    messages: list[ListedMessage]


class Problem(Struct):
    id: int
    time: datetime
    kind: Kind
    client: str
    cl_ord_id: str | None
    code: str | None
    rule: str | None
    text: str
    count: int
    messages: list[Message] = []


Problems = shape("Problems", counts=dict[str, int], problems=list[Problem])
RejectCount = shape("RejectCount", code=str, rule=str | None, count=int)
Reject = shape("Reject", client=str, cl_ord_id=str, code=str, text=str, fields=list[Field])
Rejects = shape("Rejects", by_rule=list[RejectCount], recent=list[Reject])


class Auction(Struct):
    symbol: str
    open: bool
    reason: str
    rotational_bid: Price | None
    rotational_ask: Price | None
    price: Price | None
    quantity: int


class Imbalance(Struct):
    symbol: str
    price: Price | None
    matched: int
    imbalance: Annotated[int, Meta(description="Positive for more to buy than to sell.")]
    lower_collar: Price | None
    upper_collar: Price | None


Quote = shape("Quote", bid=Price | None, ask=Price | None)
Levels = Annotated[
    list[tuple[Price, int]] | None,
    Meta(description="Price and displayed size, best first. Null unless the backend is sim."),
]


class Book(Struct):
    symbol: str
    open: bool
    reason: str
    away: Quote
    last: Price | None
    band: Annotated[dict[str, str] | None, Meta(description="The band in force, or the next.")]
    auction: Auction | None
    imbalance: Imbalance | None
    bids: Levels
    asks: Levels


class BackendHealth(Struct):
    available: bool
    detail: str
    waiting: int
    unconfirmed: int
    lag_seconds: float
    unanswered: int
    set_aside: int
    unresolved: int


SetAside = shape("SetAside", order_id=int | None, text=str)


class Backend(BackendHealth):
    name: str
    stuck_orders: list[StuckOrder]
    recent_set_aside: list[SetAside]


class Health(Struct):
    status: Literal["ok", "degraded", "stopped"]
    venue: str
    backend: BackendHealth


class SharedHealth(Struct):
    """With several venues: the worst status of any."""

    status: Literal["ok", "degraded", "stopped"]
    venues: list[Health]


class VenueSummary(Struct):
    name: str
    title: str
    port: int
    gateway_id: str
    status: Literal["ok", "degraded", "stopped"]
    state: str
    state_title: str
    trading: bool
    connections: int
    open_orders: int
    problems: int


Venue = shape("Venue", name=str, title=str, zone=str)
Phase = shape("Phase", name=str, title=str, extended=bool, start=datetime, end=datetime)
Counts = shape("Counts", accepted=int, queued=int, fills=int, rejected=int, open=int)


class State(Struct):
    venue: Venue
    port: int
    wire: Literal["standard", "venue"]
    fills: Literal["book", "all", "partial", "market"]
    stored: bool
    reply_delay_seconds: float
    backend: Backend
    clock: Clock
    day: list[Phase]
    counts: Counts
    clients: list[Client]
    held: Held
    latest: list[ListedOrder]
    rejects: list[RejectCount]
    halts: Annotated[dict[str, str], Meta(description="Each halted symbol, and the reason.")]
    flagged: list[FlaggedTrade]


class Verdict(Struct):
    cl_ord_id: str | None
    decision: Literal["accept", "queue", "reject"]
    code: str | None
    rule: str | None
    text: str
    trade_date: date | None
    release_at: datetime | None
    expires_at: datetime | None


Action = shape("Action", time=datetime, action=str, details=Any)
Killed = shape("Killed", client=str, on=bool, cancelled=int)
MassCancelled = shape("MassCancelled", client=str | None, symbol=str | None, cancelled=int)
Halted = shape("Halted", symbol=str, halted=bool)
Applied = shape("Applied", applied=int)
WillReject = shape("WillReject", cl_ord_id=str | None, text=str)
Disconnected = shape("Disconnected", disconnected=list[str])
SessionNumbers = shape("SessionNumbers", session=str, next_in=int, next_out=int)
Sequenced = shape("Sequenced", sessions=list[SessionNumbers])
Delayed = shape("Delayed", seconds=float)
Dismissed = shape("Dismissed", dismissed=int)
Reloaded = shape("Reloaded", clients=int, classes=int, needs_restart=list[str])

"""What a backend tells the gateway."""

from decimal import Decimal
from typing import Annotated, Final, Literal, final

from msgspec import Meta, Struct

from fixgate.model.terms import Instrument

Leaves = Annotated[int, Meta(ge=0, le=999_999_999)]
Liquidity = Literal["added", "removed", "auction", "routed"]
Code = Annotated[str, Meta(pattern="^[A-Z][A-Z0-9_]*$")]
AUCTION_OVER: Final = "The auction is over, and this order was for it alone"


class Accepted(Struct, tag="accepted", gc=False):
    order_id: int


class Rejected(Struct, tag="rejected", omit_defaults=True, gc=False):
    """The backend would not take a Submit."""

    order_id: int
    reason: str
    code: Code = "BACKEND_REJECTED"


class Filled(Struct, tag="filled", omit_defaults=True, gc=False):
    order_id: int
    quantity: int
    price: Decimal
    trade_id: str = ""
    liquidity: Liquidity | None = None
    # It is reported after the event that ended the order, or took it back.
    late: bool = False
    # For a strategy, the price of each of its legs. They are positive, and add up to `price`.
    leg_prices: tuple[Decimal, ...] = ()


class Elected(Struct, tag="elected", gc=False):
    """A stop order's price has traded. Any later Submit of it says so."""

    order_id: int


class Replaced(Struct, tag="replaced", gc=False):
    order_id: int


class Cancelled(Struct, tag="cancelled", omit_defaults=True, gc=False):
    """The order can trade no more. No reason means that this answers a Cancel."""

    order_id: int
    reason: str = ""
    # For a venue's reason codes: NO_LIQUIDITY, SELF_TRADE, WOULD_TAKE, WOULD_LOCK or WOULD_ROUTE.
    # docs/complex.md lists those of strategies and crosses.
    code: str = ""


class Redisplayed(Struct, tag="redisplayed", omit_defaults=True, gc=False):
    """A reserve order shows a new slice, or an order works at a new price. See Configure."""

    order_id: int
    cause: Literal["refresh", "reprice"]
    price: Decimal


class Refused(Struct, tag="refused", omit_defaults=True, gc=False):
    """A Cancel or Replace was not carried out, and the order stands as it was."""

    order_id: int
    reason: str
    code: Code = "BACKEND_REJECTED"


class Restated(Struct, tag="restated", omit_defaults=True, gc=False):
    """The backend has changed what is left of the order, or its price, unasked."""

    order_id: int
    leaves_qty: Leaves
    price: Decimal | None = None
    reason: str = ""
    # As in ExecRestatementReason(378).
    code: Annotated[int, Meta(ge=0, le=99)] | None = None
    # What a stock split adds to the quantity traded.
    cum_change: Annotated[int, Meta(ge=-999_999_999, le=999_999_999)] = 0
    # A fall in `leaves_qty` leaves OrderQty as it is. Later Submits count it in `cum_qty`.
    keeps_order_qty: bool = False


class TradeCancelled(Struct, tag="trade-cancelled", omit_defaults=True, gc=False):
    """The fill with this `trade_id` is void. Give `leaves_qty` if that has changed with it."""

    order_id: int
    trade_id: str
    leaves_qty: Leaves | None = None


class TradeCorrected(Struct, tag="trade-corrected", omit_defaults=True, gc=False):
    order_id: int
    trade_id: str
    quantity: Leaves
    price: Decimal
    leaves_qty: Leaves | None = None


@final
class SeriesStatus(Struct, tag="status", omit_defaults=True):
    """A series or stock has opened, or has a new reason not to."""

    instrument: Instrument
    open: bool
    reason: str
    rotational_bid: Decimal | None = None
    rotational_ask: Decimal | None = None
    # What traded in the auction that opened it.
    price: Decimal | None = None
    quantity: int = 0


@final
class Wake(Struct, tag="wake"):
    """Asks for a Tick at a market time. Only the earliest is kept, so ask again after each."""

    time_ns: Annotated[int, Meta(ge=0, le=1 << 62)]


@final
class Memo(Struct, tag="memo", gc=False):
    """Text for the gateway to journal with these events and return in Recover. None deletes."""

    key: str
    value: str | None


TradeEvent = TradeCancelled | TradeCorrected
OrderEvent = (
    Accepted
    | Rejected
    | Filled
    | Elected
    | Replaced
    | Cancelled
    | Refused
    | Redisplayed
    | Restated
    | TradeEvent
)
Event = OrderEvent | SeriesStatus | Wake | Memo

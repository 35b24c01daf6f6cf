"""What an order asks for, free of any venue's tags."""

from datetime import date
from decimal import Decimal
from typing import Final, Literal

from msgspec import Struct
from msgspec.structs import replace

from fixgate.model.words import is_auction_only

SECOND: Final = 1_000_000_000
MINUTE: Final = 60 * SECOND
NEVER: Final = 1 << 62
CONTRACT_MULTIPLIER: Final = 100

Side = Literal["buy", "sell"]
OrderType = Literal["market", "limit", "stop", "stop-limit", "pegged"]
TimeInForce = Literal["day", "gtc", "gtd", "gtx", "at-open", "ioc", "fok", "at-close"]
CrossKind = Literal["customer-cross", "qcc", "price-improvement"]

IMMEDIATE: Final = frozenset(("ioc", "fok"))
# The word for a response at a venue that has no GTX.
RESPONSE: Final = "auction-response"
# The gateway's own instruction, on an order that must not trade at its price.
OUTSIDE_BAND: Final = "outside-band"
PEGS: Final = frozenset(
    (
        "midpoint-peg",
        "primary-peg",
        "market-peg",
        "market-maker-peg",
        "supplemental-peg",
        "midpoint-discretionary",
    )
)
SELF_TRADE_MODES: Final = frozenset(
    ("cancel-newest", "cancel-oldest", "cancel-both", "cancel-smallest", "decrement-larger")
)


class Instrument(Struct, frozen=True, omit_defaults=True, gc=False, cache_hash=True):
    """A stock, or an option series or a strategy of the class `symbol`.

    The gateway gives each one name, with any suffix in `symbol` (BRK.B), and leaves `suffix` empty.
    """

    symbol: str
    suffix: str = ""
    expiry: date | None = None
    put_or_call: Literal["put", "call"] | None = None
    strike: Decimal | None = None
    # A strategy has these, no strike, and the expiry of its nearest leg. See strategies.py.
    legs: "tuple[Leg, ...]" = ()

    def __str__(self) -> str:
        if self.legs:
            return " ".join(f"{leg.ratio:+} {leg.instrument}" for leg in self.legs)
        name = f"{self.symbol}.{self.suffix}" if self.suffix else self.symbol
        if self.strike is None:
            return name
        return f"{name} {self.expiry} {plain_number(self.strike)} {self.put_or_call}"


class Leg(Struct, frozen=True, gc=False):
    instrument: Instrument
    # Contracts for each one of the strategy. Below zero, buying the strategy sells this series.
    ratio: int


class Cross(Struct, frozen=True, gc=False):
    """One side of a cross. The agency's Submit comes first, and the initiator's straight after."""

    kind: CrossKind
    is_agency: bool
    agency_order_id: int = 0


class Terms(Struct, frozen=True, omit_defaults=True, gc=False):
    instrument: Instrument
    side: Side
    quantity: int
    order_type: OrderType
    time_in_force: TimeInForce
    price: Decimal | None = None
    stop_price: Decimal | None = None
    min_qty: int = 0
    max_floor: int = 0
    # Words from the rulebook's tag table, such as "iso" or "post-only", sorted.
    instructions: tuple[str, ...] = ()
    # The sessions that the order named, before any are dropped.
    designation: tuple[str, ...] = ()
    start_time_ns: int | None = None
    expire_time_ns: int | None = None
    peg_offset: Decimal | None = None
    # How far beyond `price` it will trade, though it is ranked and shown at `price`.
    discretion: Decimal | None = None
    cross: Cross | None = None

    @property
    def words(self) -> set[str]:
        return {self.side, self.order_type, self.time_in_force, *self.instructions}

    @property
    def is_quote(self) -> bool:
        """One side of a Market Maker's quote."""
        return "quote" in self.instructions

    @property
    def is_response(self) -> bool:
        """It answers a price-improvement auction, and trades in nothing else."""
        return self.time_in_force == "gtx" or RESPONSE in self.instructions

    @property
    def is_auction_only(self) -> bool:
        return is_auction_only(self.time_in_force, self.instructions)

    def can_trade_at(self, price: Decimal) -> bool:
        if self.price is None:
            return True
        if price <= self.price if self.side == "buy" else price >= self.price:
            return True
        return self.discretion is not None and abs(price - self.price) <= self.discretion


def keeps_priority(old: Terms, new: Terms) -> bool:
    return new.quantity <= old.quantity and replace(new, quantity=old.quantity) == old


def same_stop(old: Terms, new: Terms) -> bool:
    """Whether an elected stop order stays elected through a replace."""
    return old.order_type == new.order_type and old.stop_price == new.stop_price


def plain_number(number: Decimal) -> str:
    """No exponent and no trailing zeros."""
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text

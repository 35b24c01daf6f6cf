"""What a command may leave for later turns. Each is plain data, so that a memo can hold it."""

from decimal import Decimal
from typing import Final, Literal, NamedTuple

from msgspec import Struct

from fixgate.model.commands import Cancel, MarketUpdate, Replace, SessionChange, Submit
from fixgate.model.events import SeriesStatus
from fixgate.model.market_data import MarketData
from fixgate.model.terms import NEVER, Instrument

Cause = Literal["arrival", "reduction", "election", "repricing", "opening", "no-legal-width"]
Action = Literal["consider", "forget-last", "close", "interrupt", "trigger"]
# How a series has opened, unless its auction goes on to trade.
ON_A_QUOTE: Final = "Opened on a quote"


class Execute(Struct, tag="execute"):
    """Orders of one series that are to meet its book, one after another."""

    instrument: Instrument
    cause: Cause
    order_ids: list[int]


class Auction(Struct, tag="auction"):
    """The trades that open a series, and the status to give after them."""

    status: SeriesStatus
    price: Decimal | None
    order_ids: list[int]


class Reprice(Struct, tag="reprice"):
    """Finds the orders that market data moves. A Print of it follows their repricing."""

    data: MarketData


class Print(Struct, tag="print"):
    """What market data does once the orders that follow it are repriced."""

    data: MarketData


class Through(Struct, tag="through"):
    """The resting orders that another market's quote or trade fills, each with its quantity."""

    instrument: Instrument
    fills: list[tuple[int, int]]


class Pieces(Struct, tag="pieces"):
    """Orders of one class whose next piece was due at that time."""

    due_ns: int
    order_ids: list[int]


class CrossDue(Struct, tag="cross-due"):
    """The time of a cross has run out."""

    agency_id: int
    due_ns: int


class Reason(NamedTuple):
    text: str
    code: str


class Share(NamedTuple):
    """The most that an order trades with the agency's side of a cross."""

    order_id: int
    quantity: int
    price: Decimal
    leg_prices: tuple[Decimal, ...]


class Allocation(Struct, tag="allocation"):
    """The end of a cross: its trades, and then the orders whose remainders are cancelled."""

    agency_id: int
    shares: list[Share]
    order_ids: list[int]
    reason: Reason


class Visit(Struct, tag="visit"):
    """One action for every series of a class, or of the whole market."""

    action: Action
    time_ns: int
    # A series records the last that it has had, so none has it twice. Zero if that is harmless.
    number: int = 0
    new_day: bool = False


class Sweep(Struct, omit_defaults=True):
    """How far an order has got through the other side of the book."""

    # The command in which it was found that its minimum would trade.
    promised_seq: int = NEVER
    slices: int = 0
    # Each displayed order at that price, up to that stamp, gives this many slices in one fill.
    rounds: int = 1
    price: Decimal | None = None
    last_stamp: int = -1


class Progress(Struct, omit_defaults=True):
    # How many orders or series are done, or in an auction how much has traded.
    done: int = 0
    sweep: Sweep | None = None


Deferred = Submit | Replace | Cancel | MarketUpdate | SessionChange
Work = (
    Execute
    | Auction
    | Reprice
    | Print
    | Through
    | Pieces
    | CrossDue
    | Allocation
    | Visit
    | Deferred
)

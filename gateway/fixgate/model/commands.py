"""What the gateway asks of a backend. `seq` rises with each command; `time_ns` is market time."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Literal

from msgspec import Struct

from fixgate.model.market_data import MarketData
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import Terms


class Submit(Struct, tag="submit", gc=False):
    """An order that may trade now. One that was withdrawn comes again under the same id."""

    seq: int
    time_ns: int
    order_id: int
    client: str
    terms: Terms
    # How much of terms.quantity has traded already.
    cum_qty: int = 0
    # The body of the client's message, groups and unknown tags included, in order.
    tags: Sequence[tuple[int, str]] = ()
    # A stop order that was elected before it was withdrawn.
    elected: bool = False


class Replace(Struct, tag="replace", gc=False):
    seq: int
    time_ns: int
    order_id: int
    terms: Terms
    keeps_priority: bool
    tags: Sequence[tuple[int, str]] = ()


class Cancel(Struct, tag="cancel", gc=False):
    seq: int
    time_ns: int
    order_id: int


class SessionChange(Struct, tag="session"):
    """At a session's start, its held orders are submitted between "opening" and "open".

    A closing auction comes as the session "closing-auction", before any order ends at that time.
    """

    seq: int
    time_ns: int
    trade_date: date
    session: str
    status: Literal["opening", "open", "closed"]
    extended: bool = False


class Configure(Struct, tag="configure"):
    """How the venue matches. It follows Recover, and comes again when any of it changes."""

    seq: int
    time_ns: int
    venue: str
    rules: MatchingRules
    # How many Market Makers each class has.
    market_makers: dict[str, int] = {}
    has_market_data: bool = False
    # The causes for which the gateway wants a Redisplayed event.
    redisplays: tuple[str, ...] = ()


class MarketUpdate(Struct, tag="market-data"):
    seq: int
    time_ns: int
    data: MarketData


class Tick(Struct, tag="tick"):
    """The market time that a Wake asked for has come. For the present time, it is a new turn."""

    seq: int
    time_ns: int


class Recover(Struct, tag="recover"):
    """The first command after a start: the live orders in book order, and the backend's memos."""

    seq: int
    time_ns: int
    orders: Sequence[Submit]
    memos: Mapping[str, str]


OrderCommand = Submit | Replace | Cancel
MarketCommand = SessionChange | Configure | MarketUpdate | Tick
Command = OrderCommand | MarketCommand | Recover

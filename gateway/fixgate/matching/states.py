"""What the simulator keeps in memos, as JSON."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from msgspec import Struct

from fixgate.model.market_data import Quote
from fixgate.model.terms import Instrument


class SeriesState(Struct, omit_defaults=True, gc=False):
    instrument: Instrument
    open: bool
    # Each other market's latest quote.
    away: Mapping[str, Quote] = {}
    # The last trade of this session, anywhere, and whether the primary market has had one.
    last: Decimal | None = None
    primary_traded: bool = False
    # Market Maker quotes with an offer, counted since the auction process began.
    quotes_seen: int = 0
    # The number of the last Visit that it has had.
    visited: int = 0
    # The last trade of an earlier session.
    earlier_last: Decimal | None = None
    # What is left of each away market's bid and offer. No size means no limit.
    away_sizes: Mapping[str, list[int | None]] = {}


class ClassState(Struct, omit_defaults=True):
    halted: bool = False
    reopening: bool = False
    trigger_ns: int | None = None
    # The primary market's latest, while the trigger is awaited.
    quote: Quote = (None, None)
    trade: Decimal | None = None


class TradingSession(Struct, omit_defaults=True):
    trade_date: date = date.min
    name: str = ""
    status: str = "open"
    extended: bool = False
    # Whether a series that nobody has mentioned yet counts as open.
    opened_at_the_bell: bool = True


class CrossState(Struct, omit_defaults=True):
    # When its auction ends, or until the initiator has come, when it waits for that no longer.
    due_ns: int
    initiator_id: int = 0
    # What the initiator guarantees.
    price: Decimal = Decimal(0)
    leg_prices: tuple[Decimal, ...] = ()


class EntryState(Struct, array_like=True, omit_defaults=True):
    stamp: int
    shown: int
    price: Decimal | None
    slid: bool
    repriced: bool = False
    due_ns: int = 0

"""All that the simulator knows of one instrument, one underlying, and the session."""

from datetime import date
from decimal import Decimal

from msgspec import Struct

from gateway.matching.book import BookSide, Entry
from gateway.matching.stops import Stops
from gateway.model.market import Quote, best_of
from gateway.model.terms import Instrument


class SeriesState(Struct, omit_defaults=True):
    instrument: Instrument
    open: bool
    # Each other market's latest quote.
    away: dict[str, Quote] = {}
    # The last trade of this session, anywhere, and whether the primary market has had one.
    last: Decimal | None = None
    primary_traded: bool = False
    # Market Maker quotes with an offer, counted since the auction process began.
    quotes_seen: int = 0


class ClassState(Struct, omit_defaults=True):
    halted: bool = False
    reopening: bool = False
    trigger_ns: int | None = None
    # The primary market's latest, while the trigger is awaited.
    quote: Quote = (None, None)
    trade: Decimal | None = None


class SessionState(Struct, omit_defaults=True):
    trade_date: date = date.min
    name: str = ""
    status: str = "open"
    extended: bool = False
    # Whether a series that nobody has mentioned yet counts as open.
    opened_at_the_bell: bool = True


class Market:
    """An entry is in one place: the book, the stops, `waiting`, or for an idle peg none of them."""

    def __init__(self, state: SeriesState) -> None:
        self.state = state
        self.bids, self.asks = BookSide(True), BookSide(False)
        self.stops = Stops()
        self.away: Quote = best_of(list(state.away.values()))
        # Everything else, while the series is not open.
        self.waiting: dict[int, Entry] = {}
        # Entries whose price follows the away market, and among them those that trade off the book.
        self.floating: dict[int, Entry] = {}
        self.contingent: dict[int, Entry] = {}
        self.count = 0

    def side(self, buy: bool) -> BookSide:
        return self.bids if buy else self.asks

    def remove(self, entry: Entry) -> None:
        self.side(entry.buy).remove(entry)
        self.stops.remove(entry)
        self.waiting.pop(entry.order_id, None)
        self.floating.pop(entry.order_id, None)
        self.contingent.pop(entry.order_id, None)

    def suspend(self) -> None:
        """Take the book out of play. Its entries keep their stamps."""
        self.state.open = False
        for entry in [*self.bids.within(None), *self.asks.within(None), *self.floating.values()]:
            self.remove(entry)
            self.waiting[entry.order_id] = entry

"""Market data, and the settings by which a venue's orders are matched."""

from decimal import ROUND_FLOOR, Decimal
from typing import Annotated, Final, Literal

from msgspec import Meta, Struct

from gateway.model.terms import Instrument

PRIMARY: Final = "primary"
# As the symbol of a halt or a resumption: the whole market.
EVERYTHING: Final = "*"

Seconds = Annotated[int, Meta(ge=0, le=86_400)]
Trigger = Literal["primary-quote-and-trade", "primary-quote-or-trade", "any-quote-or-trade"]
# A bid and an offer. Either may be absent.
Quote = tuple[Decimal | None, Decimal | None]


class MarketData(Struct, frozen=True, omit_defaults=True):
    """News from another market, about a stock, an option's underlying, or one series."""

    type: Literal["quote", "trade", "halt", "resume"]
    instrument: Instrument
    market: str = PRIMARY
    bid: Decimal | None = None
    ask: Decimal | None = None
    price: Decimal | None = None
    reason: str = ""


class Increment(Struct, frozen=True):
    from_price: Decimal
    tick: Decimal


class AuctionRules(Struct, frozen=True):
    # The sessions that open with an auction, and what starts each one's process.
    triggers: dict[str, Trigger]
    after_halt: Trigger
    legal_width: Decimal
    legal_width_by_class: dict[str, Decimal] = {}
    needs_legal_width_quote: bool = True
    quote_timer_seconds: Seconds = 0
    width_lapses_after_seconds: Seconds | None = None

    def width_for(self, symbol: str) -> Decimal:
        return self.legal_width_by_class.get(symbol.upper(), self.legal_width)


class CrossedMarket(Struct, frozen=True):
    amount: Decimal
    percent: Decimal


class MatchingRules(Struct, frozen=True):
    increments: Annotated[tuple[Increment, ...], Meta(min_length=1)] = (
        Increment(Decimal(0), Decimal("0.01")),
    )
    # Words for the orders that a series refuses while it is not open.
    cannot_wait: tuple[str, ...] = ("ioc", "fok")
    auction: AuctionRules | None = None
    # With no auction: how long after the first quote a halted stock reopens in extended hours.
    reopen_delay_seconds: Seconds = 0
    crossed_market: CrossedMarket | None = None
    market_maker_peg_percent: Decimal = Decimal(8)
    quotes_elect_stops: bool = False

    def tick(self, price: Decimal) -> Decimal:
        for increment in reversed(self.increments):
            if price >= increment.from_price:
                return increment.tick
        return self.increments[0].tick

    def on_tick(self, price: Decimal, rounding: str = ROUND_FLOOR) -> Decimal:
        tick = self.tick(price)
        return (price / tick).quantize(Decimal(1), rounding) * tick


def best_of(quotes: "list[Quote]") -> Quote:
    bids = [bid for bid, _ in quotes if bid]
    asks = [ask for _, ask in quotes if ask]
    return max(bids, default=None), min(asks, default=None)

"""The settings by which a venue's orders are matched."""

from decimal import ROUND_FLOOR, Decimal
from typing import Annotated, Final, Literal

from msgspec import Meta, Struct

Seconds = Annotated[int, Meta(ge=0, le=86_400)]
Trigger = Literal["primary-quote-and-trade", "primary-quote-or-trade", "any-quote-or-trade"]
# To a backend, a closing auction is a session of this name that takes no time.
CLOSING_AUCTION: Final = "closing-auction"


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


class StockAuctions(Struct, frozen=True):
    """The sessions that start with an auction, and those that end with one."""

    opening: tuple[str, ...] = ()
    closing: tuple[str, ...] = ()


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
    # A post-only order takes liquidity at a price below this,
    post_only_takes_below: Decimal = Decimal(0)
    # or at one this much better than its limit: the fee for taking plus the rebate forgone.
    post_only_takes_if_better_by: Decimal | None = None
    # In extended hours only the listing market's quote reopens a stock, except for those named.
    reopen_on_listing_quote: bool = False
    reopen_on_any_quote: tuple[str, ...] = ()
    # Of a self-trade group, this many bytes must match, and the rest only if both orders have it.
    self_trade_level_bytes: Annotated[int, Meta(ge=0)] | None = None
    stock_auctions: StockAuctions | None = None
    # How long the agency's side of a price-improvement cross is exposed to responses.
    price_improvement_milliseconds: Annotated[int, Meta(ge=1, le=60_000)] = 100

    def post_only_takes(self, limit: Decimal | None, price: Decimal) -> bool:
        if 0 <= price < self.post_only_takes_below:
            return True
        enough = self.post_only_takes_if_better_by
        return enough is not None and limit is not None and abs(limit - price) >= enough

    def tick(self, price: Decimal) -> Decimal:
        for increment in reversed(self.increments):
            if abs(price) >= increment.from_price:
                return increment.tick
        return self.increments[0].tick

    def on_tick(self, price: Decimal, rounding: str = ROUND_FLOOR) -> Decimal:
        tick = self.tick(price)
        return (price / tick).quantize(Decimal(1), rounding) * tick

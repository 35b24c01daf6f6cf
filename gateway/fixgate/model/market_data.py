"""Quotes, trades and halts from other markets."""

from decimal import Decimal
from typing import Final, Literal

from msgspec import Struct

from fixgate.model.terms import Instrument

PRIMARY: Final = "primary"
# As the symbol of a halt or a resumption: the whole market.
EVERYTHING: Final = "*"

# A bid and an offer. Either may be absent.
Quote = tuple[Decimal | None, Decimal | None]


class MarketData(Struct, frozen=True, omit_defaults=True):
    """News from another market, about a stock, an option's underlying, or one series."""

    type: Literal["quote", "trade", "halt", "resume", "close"]
    instrument: Instrument
    market: str = PRIMARY
    bid: Decimal | None = None
    ask: Decimal | None = None
    price: Decimal | None = None
    reason: str = ""
    # A trade's, and a quote's. None where the feed gives none.
    size: int | None = None
    bid_size: int | None = None
    ask_size: int | None = None
    # When a halt ends, as text that the venue's zone and clock make a time of. The gateway keeps
    # this, and every "close", to itself: a backend is sent a "resume" when the time comes.
    until: str = ""


def best_of(quotes: "list[Quote]") -> Quote:
    bids = [bid for bid, _ in quotes if bid]
    asks = [ask for _, ask in quotes if ask]
    return max(bids, default=None), min(asks, default=None)


class Imbalance(Struct):
    instrument: Instrument
    price: Decimal | None = None
    matched: int = 0
    # Positive for more to buy than to sell.
    imbalance: int = 0
    lower_collar: Decimal | None = None
    upper_collar: Decimal | None = None

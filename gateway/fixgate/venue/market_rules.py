"""The tables of a rulebook that act on market data. docs/rulebooks.md explains each key."""

from decimal import Decimal
from typing import Annotated, Final

from msgspec import Meta, Struct

Line = Annotated[str, Meta(min_length=1)]
# The words that market data gives an order, for a rule's `when`.
MARKET_WORDS: Final = ("series-open", "call-bid-above-underlying", "offer-below-intrinsic-value")


class PriceBands(Struct, frozen=True):
    sessions: tuple[str, ...]


class LimitProtection(Struct, frozen=True):
    percent: Decimal


class PriceChecks(Struct, frozen=True):
    call_threshold: Decimal
    intrinsic_threshold: Decimal
    any_market_sessions: tuple[str, ...] = ()
    # Of the NBB. Where there is one, this takes the place of intrinsic_threshold.
    intrinsic_percent: Decimal | None = None


class Halts(Struct, frozen=True):
    regular_hours_only: tuple[str, ...] = ()


class Band(Struct, frozen=True):
    regular_percent: Decimal
    extended_percent: Decimal
    up_to: Decimal | None = None


class Erroneous(Struct, frozen=True):
    rule: Line
    bands: Annotated[tuple[Band, ...], Meta(min_length=1)]
    leverage: dict[str, Decimal] = {}

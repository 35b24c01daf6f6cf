"""The tables of a rulebook that act on market data. docs/rulebook-keys.md explains each key."""

import re
from decimal import Decimal
from itertools import pairwise
from typing import Annotated, Final

from msgspec import Meta, Struct

Line = Annotated[str, Meta(min_length=1)]
# A bid above a band or an offer below it; and a bid below it or an offer above it.
THROUGH_BAND: Final = "through-band"
BEHIND_BAND: Final = "behind-band"
THROUGH_PROTECTION: Final = "through-limit-protection"
HALTED_FOR_SESSION: Final = "halted-for-session"
# The words that market data gives an order, for a rule's `when`.
MARKET_WORDS: Final = (
    *("series-open", "call-bid-above-underlying", "offer-below-intrinsic-value"),
    *(THROUGH_BAND, BEHIND_BAND, THROUGH_PROTECTION, HALTED_FOR_SESSION),
)
Shares = Annotated[int, Meta(gt=0)]


class Minimum(Struct, frozen=True):
    from_price: Decimal
    amount: Decimal


class PriceBands(Struct, frozen=True):
    sessions: Annotated[tuple[str, ...], Meta(min_length=1)]
    percent: Decimal
    close: bool = False
    last_sale_at: str | None = None
    round_lot: Shares = 100
    round_lot_by_symbol: dict[str, Shares] = {}
    minimums: tuple[Minimum, ...] = ()
    leveraged: bool = False
    leverage: dict[str, Decimal] = {}
    enabled: bool = True

    def __post_init__(self) -> None:
        _check_percent(self.percent)
        at = self.last_sale_at
        if at is None and not self.close:
            raise ValueError("a band needs a reference: give close = true, last_sale_at or both")
        if at is not None and not re.fullmatch(r"([01]?\d|2[0-3]):[0-5]\d", at):
            raise ValueError(f"last_sale_at: '{at}' is not a time of day; write it as \"19:45\"")
        if any(a.from_price >= b.from_price for a, b in pairwise(self.minimums)):
            raise ValueError("minimums: each from_price must be above the one before")
        if self.leverage and not self.leveraged:
            raise ValueError("leverage has no effect without leveraged = true")
        if not all(self.leverage.values()):
            raise ValueError("leverage: a multiple must be above zero")


class Tier(Struct, frozen=True):
    percent: Decimal
    up_to: Decimal | None = None

    def __post_init__(self) -> None:
        _check_percent(self.percent)


class LimitProtection(Struct, frozen=True):
    tiers: Annotated[tuple[Tier, ...], Meta(min_length=1)]
    minimum: Decimal = Decimal(0)
    edge_passes: bool = True

    def __post_init__(self) -> None:
        *tops, last = (tier.up_to for tier in self.tiers)
        given = [top for top in tops if top is not None]
        if last is not None or tops != sorted(set(given)):
            raise ValueError("tiers: each needs an up_to above the one before, and the last none")

    def limit(self, buy: bool, far: Decimal) -> Decimal:
        """`far` is the NBO for a bid, and the NBB for an offer."""
        percent = next(t.percent for t in self.tiers if t.up_to is None or far <= t.up_to)
        width = max(far * percent / 100, self.minimum)
        return far + width if buy else far - width


def _check_percent(percent: Decimal) -> None:
    if not 0 < percent <= 100:
        raise ValueError("percent must be above 0 and at most 100")


class PriceChecks(Struct, frozen=True):
    call_threshold: Decimal
    intrinsic_threshold: Decimal
    any_market_sessions: tuple[str, ...] = ()
    # Of the NBB. Where there is one, this takes the place of intrinsic_threshold.
    intrinsic_percent: Decimal | None = None


class Halts(Struct, frozen=True):
    regular_hours_only: tuple[str, ...] = ()
    # By session, the reasons for which a halt cannot end before that session does.
    for_the_session: dict[str, tuple[str, ...]] = {}

    def __post_init__(self) -> None:
        for reason in (reason for each in self.for_the_session.values() for reason in each):
            if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", reason):
                raise ValueError(f"for_the_session: write '{reason}' in lower case, with hyphens")
            if reason in self.regular_hours_only:
                raise ValueError(f"'{reason}' is in both regular_hours_only and for_the_session")


class Band(Struct, frozen=True):
    regular_percent: Decimal
    extended_percent: Decimal
    up_to: Decimal | None = None


class Erroneous(Struct, frozen=True):
    rule: Line
    bands: Annotated[tuple[Band, ...], Meta(min_length=1)]
    leverage: dict[str, Decimal] = {}

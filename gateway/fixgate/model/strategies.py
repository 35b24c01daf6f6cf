"""A strategy: option series that trade together, in fixed ratios and at one net price.

A spread and its mirror image are one instrument. Its legs are sorted, and the first is bought. An
order that was written the other way round is the opposite side, at the negative of its price.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Final

from fixgate.model.terms import Instrument, Leg, Terms

# The instruction words of an order for a strategy, and of one that was written as its mirror image.
MULTILEG: Final = "multileg"
MIRRORED: Final = "mirrored"


def strategy_of(legs: Iterable[Leg]) -> tuple[Instrument, bool]:
    """The strategy, and whether these legs are its mirror image. They are distinct series."""
    ordered = sorted(legs, key=lambda leg: _place(leg.instrument))
    first, mirrored = ordered[0].instrument, ordered[0].ratio < 0
    if mirrored:
        ordered = [Leg(leg.instrument, -leg.ratio) for leg in ordered]
    return Instrument(first.symbol, "", first.expiry, legs=tuple(ordered)), mirrored


def _place(series: Instrument) -> tuple[object, ...]:
    return series.expiry, series.strike, series.put_or_call


def net_price(strategy: Instrument, leg_prices: Sequence[Decimal]) -> Decimal:
    """What its buyer pays. Below zero, the buyer receives."""
    pairs = zip(strategy.legs, leg_prices, strict=True)
    return sum((leg.ratio * price for leg, price in pairs), Decimal(0))


def as_written(terms: Terms, price: Decimal) -> Decimal:
    """A net price with the sign that the order's sender would give it, or the reverse."""
    return 0 - price if MIRRORED in terms.instructions else price

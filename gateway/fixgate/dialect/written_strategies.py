"""A strategy as people write it: "+1 AAPL 2028-01-21 200 call -2 AAPL 2028-01-21 210 call".

An order's legs are shown in the strategy's order, each with the sign that its sender gave it.
"""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Final

from fixgate.inputs import InputError
from fixgate.model.strategies import MIRRORED, as_written, strategy_of
from fixgate.model.terms import Instrument, Leg, Terms, plain_number
from fixgate.venue.instruments import InstrumentList, read_instrument

# Each is a side, a ratio and a series.
Legs = Sequence[tuple[str, int, str]]
_RATIO: Final = re.compile(r"(?:^| )([+-]\d{1,9}) ")
_EXAMPLE: Final = "('buy', 1, 'AAPL 2028-01-21 200 call')"


def mirror_image(legs: Iterable[Leg]) -> tuple[Leg, ...]:
    return tuple(Leg(leg.instrument, -leg.ratio) for leg in legs)


def name_of(legs: Iterable[Leg]) -> str:
    return _name(*strategy_of(legs))


def _name(instrument: Instrument, mirrored: bool) -> str:
    return str(Instrument("", legs=mirror_image(instrument.legs)) if mirrored else instrument)


def written_symbol(terms: Terms) -> str:
    return _name(terms.instrument, MIRRORED in terms.instructions)


def written_price(terms: Terms, price: Decimal | None) -> str | None:
    return None if price is None else plain_number(as_written(terms, price))


def traded_legs(terms: Terms, quantity: int, prices: Sequence[Decimal]) -> list[dict[str, str]]:
    """What this order bought and sold in one trade. There are none where the prices are unknown."""
    return [
        {
            "symbol": str(leg.instrument),
            "side": "buy" if (leg.ratio > 0) == (terms.side == "buy") else "sell",
            "quantity": str(quantity * abs(leg.ratio)),
            "price": plain_number(price),
        }
        for leg, price in zip(terms.instrument.legs, prices, strict=False)
    ]


def is_strategy(named: str | Legs) -> bool:
    return not isinstance(named, str) or _RATIO.match(" ".join(named.split())) is not None


def read_legs(named: str | Legs) -> tuple[Leg, ...]:
    """In the order given. Whether they make a sound strategy is for the venue to say."""
    if isinstance(named, str):
        before, *words = _RATIO.split(" ".join(named.split()))
        pairs = zip(map(int, words[::2]), words[1::2], strict=True)
        named = [] if before else [("buy" if n > 0 else "sell", abs(n), s) for n, s in pairs]
    if not named:
        raise InputError(f"give the legs as a list, each such as {_EXAMPLE}")
    return tuple(_read_leg(number, leg) for number, leg in enumerate(named, 1))


def _read_leg(number: int, given: object) -> Leg:
    match given:
        case (str(side), int(ratio), str(name)) if side.lower() in ("buy", "sell") and ratio > 0:
            series = read_instrument(name)
            if series.strike is None:
                raise InputError(f"leg {number} is a stock, and every leg must be an option series")
            return Leg(series, ratio if side.lower() == "buy" else -ratio)
    raise InputError(f"leg {number} must be a side, a ratio above 0 and a series, as {_EXAMPLE}")


def read_traded(named: str | Legs) -> tuple[Instrument, bool]:
    """A stock, a series or a strategy, and whether it was written as the mirror image."""
    if isinstance(named, str) and not is_strategy(named):
        return read_instrument(named), False
    legs = read_legs(named)
    series = {leg.instrument for leg in legs}
    if len(series) < max(2, len(legs)) or len({each.symbol for each in series}) > 1:
        raise InputError("a strategy has two or more legs, each a different series of one class")
    return strategy_of(legs)


def instruments_named(name: str) -> set[Instrument] | InstrumentList:
    """A class stands for its series and its strategies."""
    return {read_traded(name)[0]} if is_strategy(name) else InstrumentList([name])

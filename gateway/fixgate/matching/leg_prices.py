"""Splits a net price into a price for each leg. All prices here are whole numbers of ticks.

This is a bounded knapsack problem, for which no method is always quick. Bounds and divisibility
settle two legs at once and small ratios soon after; the search for others has a limit.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import gcd
from typing import Final, NamedTuple

MAX_TRIES: Final = 4000


class LegRange(NamedTuple):
    ratio: int
    low: int
    high: int
    likely: int


class Split(NamedTuple):
    # Empty if none were found.
    prices: tuple[int, ...]
    tries: int


class _Tail(NamedTuple):
    """What the legs from one place on can add up to."""

    low: int = 0
    high: int = 0
    likely: int = 0
    divisor: int = 0
    give: int = 0


@lru_cache(maxsize=1024)
def split(legs: tuple[LegRange, ...], first: int, last: int | None, upward: bool) -> Split:
    """For the first net price that has any, going from `first` as far as `last`."""
    if any(leg.low > leg.high for leg in legs):
        return Split((), 0)
    search = _Search(legs)
    whole = search.tails[0]
    low, high = (first, last) if upward else (last, first)
    low = whole.low if low is None else max(low, whole.low)
    high = whole.high if high is None else min(high, whole.high)
    nets = range(low + -low % whole.divisor, high + 1, whole.divisor)
    for net in nets if upward else reversed(nets):
        if search.solve(0, net):
            return Split(tuple(search.prices), search.tries)
        if search.tries >= MAX_TRIES:
            break
    return Split((), search.tries)


def _bought(leg: LegRange) -> LegRange:
    """Selling at a price is buying at its negative."""
    return leg if leg.ratio > 0 else LegRange(-leg.ratio, -leg.high, -leg.low, -leg.likely)


def _give(leg: LegRange) -> int:
    """A leg moves from its likely price in proportion to this."""
    return 1 + min(leg.high - leg.low, abs(leg.likely))


class _Search:
    def __init__(self, legs: tuple[LegRange, ...]) -> None:
        # Small ratios come last, since they can make up any difference.
        self._places = sorted(range(len(legs)), key=lambda n: (-abs(legs[n].ratio), _give(legs[n])))
        self._legs = [_bought(legs[place]) for place in self._places]
        self._failed: set[tuple[int, int]] = set()
        self.prices = [0] * len(legs)
        self.tries = 0
        self.tails = [_Tail()]
        for leg in reversed(self._legs):
            rest, ratio = self.tails[0], leg.ratio
            low, high = rest.low + ratio * leg.low, rest.high + ratio * leg.high
            likely, give = rest.likely + ratio * leg.likely, rest.give + ratio * _give(leg)
            self.tails.insert(0, _Tail(low, high, likely, gcd(rest.divisor, ratio), give))

    def solve(self, depth: int, net: int) -> bool:
        self.tries += 1
        if depth == len(self._legs):
            return True
        if (depth, net) in self._failed:
            return False
        for price in self._candidates(depth, net):
            if self.solve(depth + 1, net - self._legs[depth].ratio * price):
                self.prices[self._places[depth]] = abs(price)
                return True
            if self.tries >= MAX_TRIES:
                return False
        self._failed.add((depth, net))
        return False

    def _candidates(self, depth: int, net: int) -> Iterator[int]:
        """Those that leave a sum within the other legs' bounds and divisor, likeliest first."""
        leg, tail, rest = self._legs[depth], self.tails[depth], self.tails[depth + 1]
        low = max(leg.low, -((rest.high - net) // leg.ratio))
        high = min(leg.high, (net - rest.low) // leg.ratio)
        step = rest.divisor // tail.divisor or 1
        residue = net // tail.divisor * pow(leg.ratio // tail.divisor, -1, step)
        prices = range(low + (residue - low) % step, high + 1, step)
        ideal = leg.likely + (2 * (net - tail.likely) * _give(leg) + tail.give) // (2 * tail.give)
        middle = max(0, min(len(prices) - 1, (ideal - prices.start + step // 2) // step))
        for distance in range(max(middle + 1, len(prices) - middle)):
            if middle + distance < len(prices):
                yield prices[middle + distance]
            if 0 < distance <= middle:
                yield prices[middle - distance]

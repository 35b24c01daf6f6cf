"""The prices at which a strategy can trade, given what is known of its legs."""

from decimal import Decimal
from math import ceil, floor
from typing import Final, NamedTuple

from fixgate.matching.book import UNDISPLAYED
from fixgate.matching.executor import Executor
from fixgate.matching.leg_prices import LegRange, split
from fixgate.matching.market import Market
from fixgate.matching.opening import Opening
from fixgate.matching.pricing import displayed_price, midpoint
from fixgate.model.market_data import Quote, best_of
from fixgate.model.strategies import net_price
from fixgate.model.terms import Instrument

NO_LEG_PRICES: Final = (
    "No leg prices were found that are positive, on the tick and inside the legs' markets,"
    " and that add up to a net price at which it could trade"
)
_MAX_PRICE: Final = 999_999_999
_TRIES_PER_STEP: Final = 16


class Priced(NamedTuple):
    price: Decimal
    # Empty for a single series.
    legs: tuple[Decimal, ...] = ()


class LegMarkets:
    def __init__(self, executor: Executor, opening: Opening) -> None:
        self._executor = executor
        self._opening = opening
        self.markets = opening.series.markets

    def best_prices(self, series: Instrument) -> Quote:
        """Of our displayed book and the away markets together. A crossed pair is swapped."""
        market = self.markets.get(series)
        if market is None:
            return None, None
        ours = self._shown(market, True), self._shown(market, False)
        bid, ask = ours if series.legs else best_of([ours, market.away])
        return (ask, bid) if bid is not None and ask is not None and bid > ask else (bid, ask)

    def _shown(self, market: Market, buy: bool) -> Decimal | None:
        """The best displayed price of one side of our own book."""
        for entry in market.side(buy).within(None):
            hidden = not UNDISPLAYED.isdisjoint(entry.terms.instructions)
            if entry.price is None or hidden or entry.order_id in self._executor.withheld:
                continue
            return displayed_price(entry, entry.price, market.away, self._opening.setup.rules)
        return None

    def between(
        self,
        strategy: Instrument,
        first: Decimal,
        last: Decimal | None,
        upward: bool,
        bounded: bool = True,
    ) -> Priced | None:
        """The first net price that has leg prices, going from `first` as far as `last`."""
        tick = min(increment.tick for increment in self._opening.setup.rules.increments)
        ranges = []
        for leg in strategy.legs:
            bid, ask = self.best_prices(leg.instrument)
            low = ceil(bid / tick) if bounded and bid else 1
            high = floor((ask if bounded and ask else _MAX_PRICE) / tick)
            likely = round(self._likely(strategy, leg.instrument, (bid, ask)) / tick)
            ranges.append(LegRange(leg.ratio, low, high, max(low, min(likely, high))))
        start = ceil(first / tick) if upward else floor(first / tick)
        stop = None if last is None else floor(last / tick) if upward else ceil(last / tick)
        found = split(tuple(ranges), start, stop, upward)
        self._executor.steps -= len(ranges) + found.tries // _TRIES_PER_STEP
        if not found.prices:
            return None
        prices = tuple(ticks * tick for ticks in found.prices)
        return Priced(net_price(strategy, prices), prices)

    def at(self, strategy: Instrument, price: Decimal) -> Priced | None:
        """For a fill that the market does not bound: inside the legs' markets only if it can be."""
        inside = self.between(strategy, price, price, True)
        return inside or self.between(strategy, price, price, True, False)

    def likely_net(self, strategy: Instrument) -> Decimal:
        legs = [leg.instrument for leg in strategy.legs]
        return net_price(strategy, [self._likely(strategy, s, self.best_prices(s)) for s in legs])

    def away_price(self, strategy: Instrument, buy: bool) -> Decimal | None:
        """The net price of trading every leg against its away quote."""
        prices = []
        for leg in strategy.legs:
            market = self.markets.get(leg.instrument)
            price = None if market is None else market.away[int(buy == (leg.ratio > 0))]
            if price is None:
                return None
            prices.append(price)
        return net_price(strategy, prices)

    def _likely(self, strategy: Instrument, series: Instrument, quote: Quote) -> Decimal:
        market = self.markets.get(series)
        last = None if market is None else market.state.last or market.state.earlier_last
        known = midpoint(quote) or last or quote[0] or quote[1]
        return known or _estimate(strategy, series, self._opening.series.underlying)


def _estimate(strategy: Instrument, series: Instrument, underlying: dict[str, Decimal]) -> Decimal:
    """Intrinsic value, and a time value that is greatest at the money and for later expiries."""
    assert series.strike is not None
    assert series.expiry is not None
    assert strategy.expiry is not None
    strikes = [leg.instrument.strike or Decimal(0) for leg in strategy.legs]
    spot = underlying.get(series.symbol) or sum(strikes, Decimal(0)) / len(strikes)
    gain = spot - series.strike if series.put_or_call == "call" else series.strike - spot
    later = (1 + Decimal((series.expiry - strategy.expiry).days) / 30).sqrt()
    return max(gain, Decimal(0)) + spot / 50 * later / (1 + 20 * abs(gain) / spot)

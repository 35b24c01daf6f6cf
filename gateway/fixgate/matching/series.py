"""The instruments that the simulator knows, by class."""

from collections import OrderedDict
from decimal import Decimal

from fixgate.matching.executor import Executor, series_key
from fixgate.matching.market import Market
from fixgate.matching.states import SeriesState
from fixgate.model.terms import Instrument


class Series:
    def __init__(self, executor: Executor) -> None:
        self.markets: dict[Instrument, Market] = {}
        # Each class's underlying's last trade.
        self.underlying: dict[str, Decimal] = {}
        self._executor = executor
        self._by_leg: dict[Instrument, dict[Instrument, Market]] = {}
        self._by_class: dict[str, dict[Instrument, None]] = {}

    def adopt(self, state: SeriesState) -> Market:
        instrument = state.instrument
        market = self.markets[instrument] = Market(state)
        self._by_class.setdefault(instrument.symbol, {})[instrument] = None
        for leg in instrument.legs:
            self._by_leg.setdefault(leg.instrument, {})[instrument] = market
        return market

    def forget(self, market: Market) -> None:
        instrument = market.state.instrument
        if market.saved:
            self._executor.remember(series_key(market), None)
        self._executor.emptied.pop(instrument, None)
        del self.markets[instrument]
        for leg in instrument.legs:
            del self._by_leg[leg.instrument][instrument]
            if not self._by_leg[leg.instrument]:
                del self._by_leg[leg.instrument]
        del self._by_class[instrument.symbol][instrument]
        if not self._by_class[instrument.symbol]:
            del self._by_class[instrument.symbol]

    def strategies_with(self, leg: Instrument) -> list[Market]:
        return list(self._by_leg[leg].values()) if leg in self._by_leg else []

    def note_underlying(self, symbol: str, price: Decimal) -> None:
        if self.underlying.get(symbol) != price:
            self.underlying[symbol] = price
            self._executor.remember(f"underlying/{symbol}", price)

    def symbols(self) -> OrderedDict[str, None]:
        return OrderedDict.fromkeys(self._by_class)

    def of_class(self, symbol: str) -> list[Instrument]:
        return list(self._by_class.get(symbol, ()))

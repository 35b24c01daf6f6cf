"""The instruments that the simulator knows, by class."""

from collections import OrderedDict

from fixgate.matching.executor import Executor, series_key
from fixgate.matching.market import Market
from fixgate.matching.states import SeriesState
from fixgate.model.terms import Instrument


class Series:
    def __init__(self, executor: Executor) -> None:
        self.markets: dict[Instrument, Market] = {}
        self._executor = executor
        self._by_class: dict[str, dict[Instrument, None]] = {}

    def adopt(self, state: SeriesState) -> Market:
        market = self.markets[state.instrument] = Market(state)
        self._by_class.setdefault(state.instrument.symbol, {})[state.instrument] = None
        return market

    def forget(self, market: Market) -> None:
        instrument = market.state.instrument
        if market.saved:
            self._executor.remember(series_key(market), None)
        self._executor.emptied.pop(instrument, None)
        del self.markets[instrument]
        del self._by_class[instrument.symbol][instrument]
        if not self._by_class[instrument.symbol]:
            del self._by_class[instrument.symbol]

    def symbols(self) -> OrderedDict[str, None]:
        return OrderedDict.fromkeys(self._by_class)

    def of_class(self, symbol: str) -> list[Instrument]:
        return list(self._by_class.get(symbol, ()))

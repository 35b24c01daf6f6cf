"""Counts the instruments that have something in them, and says when there is no room for more."""

from collections.abc import Iterable
from typing import Final

from fixgate.model.terms import Instrument

MAX_STOCKS = 50_000
MAX_SERIES = 500_000
# The names in market data's `market` column, on one trade date.
MAX_MARKETS: Final = 256


class InstrumentLimits:
    """An instrument counts while it has an open order or a halt, or today's market data."""

    def __init__(self) -> None:
        # How many open orders each has, plus one if it has market data.
        self.uses: dict[Instrument, int] = {}
        self._series = 0
        self._with_data: set[Instrument] = set()
        self._markets: set[str] = set()

    def objection(self, instrument: Instrument) -> str | None:
        if instrument.expiry is None:
            count, limit, kind = len(self.uses) - self._series, MAX_STOCKS, "stocks"
        else:
            count, limit, kind = self._series, MAX_SERIES, "series"
        if count < limit or instrument in self.uses:
            return None
        return f"{limit} {kind} have open orders or market data, which is the limit"

    def use(self, instrument: Instrument) -> None:
        uses = self.uses.get(instrument, 0)
        self.uses[instrument] = uses + 1
        if not uses and instrument.expiry is not None:
            self._series += 1

    def release(self, instrument: Instrument) -> None:
        uses = self.uses[instrument] - 1
        if uses:
            self.uses[instrument] = uses
        else:
            del self.uses[instrument]
            self._series -= instrument.expiry is not None

    def admit_data(self, instrument: Instrument, market: str) -> str | None:
        """Counts it, or says why there is no room."""
        if market not in self._markets and len(self._markets) >= MAX_MARKETS:
            return f"market data has named {MAX_MARKETS} markets today, which is the limit"
        if instrument not in self._with_data:
            if objection := self.objection(instrument):
                return objection
            self._with_data.add(instrument)
            self.use(instrument)
        self._markets.add(market)
        return None

    def reset_data(self, remaining: Iterable[Instrument]) -> None:
        for instrument in self._with_data:
            self.release(instrument)
        self._with_data = set(remaining)
        self._markets.clear()
        for instrument in self._with_data:
            self.use(instrument)

"""The market as the gateway last heard of it. It is saved, so it survives a restart."""

from collections.abc import Iterator
from decimal import Decimal
from typing import TypeVar

from msgspec import Struct, json

from fixgate.model.events import SeriesStatus
from fixgate.model.market_data import EVERYTHING, PRIMARY, MarketData, Quote, best_of
from fixgate.model.saved_state import SavedState
from fixgate.model.terms import Instrument

T = TypeVar("T")


class HaltNotice(Struct):
    symbol: str
    halted: bool
    reason: str


class LastPrices(Struct):
    anywhere: Decimal
    primary: Decimal | None = None


class _Away(Struct):
    instrument: Instrument
    quotes: dict[str, Quote] = {}


class MarketView:
    def __init__(self, saved: SavedState) -> None:
        self._saved = saved
        self.last = dict(self._stored("last/", LastPrices))
        # Each halted symbol, and the reason given.
        self.halts = dict(self._stored("halt/", str))
        # What the backend last said of each instrument, in this stretch of trading.
        self.statuses = {s.instrument: s for _, s in self._stored("status/", SeriesStatus)}
        self._away = {away.instrument: away for _, away in self._stored("away/", _Away)}

    def _stored(self, prefix: str, kind: type[T]) -> Iterator[tuple[str, T]]:
        for key, value in self._saved.under(prefix).items():
            yield key, json.decode(value, type=kind)

    def _store(self, key: str, value: object) -> None:
        self._saved.set(key, None if value is None else json.encode(value).decode())

    def is_halted(self, symbol: str) -> bool:
        return symbol in self.halts or EVERYTHING in self.halts

    def away(self, series: Instrument) -> Quote:
        away = self._away.get(series)
        return best_of(list(away.quotes.values()) if away else [])

    def update(self, data: MarketData) -> None:
        instrument, symbol = data.instrument, data.instrument.symbol
        if data.type == "halt":
            self.halts[symbol] = data.reason
            self._store(f"halt/{symbol}", data.reason)
        elif data.type == "resume":
            self.halts.pop(symbol, None)
            self._store(f"halt/{symbol}", None)
        elif instrument.expiry is None and data.price is not None:
            self.traded(symbol, data.price, data.market == PRIMARY)
        elif instrument.expiry is not None and data.type == "quote":
            away = self._away.setdefault(instrument, _Away(instrument))
            away.quotes[data.market] = data.bid, data.ask
            self._store(f"away/{instrument}", away)

    def traded(self, symbol: str, price: Decimal, primary: bool) -> None:
        last = self.last.setdefault(symbol, LastPrices(price))
        last.anywhere, last.primary = price, price if primary else last.primary
        self._store(f"last/{symbol}", last)

    def note_status(self, status: SeriesStatus) -> None:
        self.statuses[status.instrument] = status
        self._store(f"status/{status.instrument.suffix} {status.instrument}", status)

    def forget_statuses(self) -> None:
        self._saved.forget("status/")
        self.statuses.clear()

    def forget_prices(self) -> None:
        self._saved.forget("last/")
        self._saved.forget("away/")
        self.last.clear()
        self._away.clear()

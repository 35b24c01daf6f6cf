"""The market as the gateway last heard of it. It is saved, so it survives a restart."""

from decimal import Decimal
from typing import TypeVar

from msgspec import Struct, json

from fixgate.model.events import SeriesStatus
from fixgate.model.market_data import EVERYTHING, PRIMARY, MarketData, Quote, best_of
from fixgate.model.saved_state import SavedState
from fixgate.model.symbols import canonical, option_root, stock_symbol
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


Named = TypeVar("Named", SeriesStatus, _Away)


def primary_market(saved: SavedState, symbol: str) -> tuple[Decimal | None, ...]:
    """The bid, the offer and the last price of a class's underlying, as a MarketView saved them."""
    away, last = saved.values.get(f"away/{symbol}"), saved.values.get(f"last/{symbol}")
    quotes = json.decode(away, type=_Away).quotes if away else {}
    price = json.decode(last, type=LastPrices).primary if last else None
    return *quotes.get(PRIMARY, (None, None)), price


class MarketView:
    def __init__(self, saved: SavedState, options: bool, stock_quotes: bool = False) -> None:
        self._stock_quotes = stock_quotes
        self._saved = saved
        self._options = options
        self._name = option_root if options else stock_symbol
        # The halts that an earlier release stored under another spelling, which the backend has.
        self.respelt_halts = sorted(s for s in saved.under("halt/") if self._name(s) != s)
        self.last = self._by_symbol("last/", LastPrices)
        # Each halted symbol, and the reason given.
        self.halts = self._by_symbol("halt/", str)
        # What the backend last said of each instrument, in this stretch of trading.
        self.statuses = self._by_instrument("status/ ", SeriesStatus)
        self._away = self._by_instrument("away/", _Away)

    def _by_symbol(self, prefix: str, kind: type[T]) -> dict[str, T]:
        for key, text in self._saved.under(prefix).items():
            self._rename(prefix + key, prefix + self._name(key), text)
        return {
            key: json.decode(text, type=kind) for key, text in self._saved.under(prefix).items()
        }

    def _by_instrument(self, prefix: str, kind: type[Named]) -> dict[Instrument, Named]:
        found: dict[Instrument, Named] = {}
        for key, text in sorted(self._saved.under(prefix.strip()).items()):
            value = json.decode(text, type=kind)
            name = value.instrument = canonical(value.instrument, self._options)
            if self._rename(prefix.strip() + key, f"{prefix}{name}", text):
                found[name] = value
        return found

    def _rename(self, old: str, new: str, text: str) -> bool:
        """Whether the text is now the one under `new`. What is there already stays."""
        if old != new:
            self._saved.set(old, None)
            if new in self._saved.values:
                return False
            self._saved.set(new, text)
        return True

    def _store(self, key: str, value: object) -> None:
        self._saved.set(key, None if value is None else json.encode(value).decode())

    def is_halted(self, symbol: str) -> bool:
        if symbol in self.halts or EVERYTHING in self.halts:
            return True
        return not symbol.isalnum() and self._name(symbol) in self.halts

    def instruments(self) -> list[Instrument]:
        """Those that have a halt or a price."""
        symbols = {*self.halts, *self.last} - {EVERYTHING}
        return [*map(Instrument, symbols), *self._away]

    def away(self, series: Instrument) -> Quote:
        away = self._away.get(series)
        return best_of(list(away.quotes.values()) if away else [])

    def quotes(self, instrument: Instrument) -> dict[str, Quote]:
        """Each market's latest."""
        away = self._away.get(instrument)
        return dict(away.quotes) if away else {}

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
        elif data.type == "quote" and (
            instrument.expiry is not None
            or (data.market == PRIMARY if self._options else self._stock_quotes)
        ):
            away = self._away.setdefault(instrument, _Away(instrument))
            away.quotes[data.market] = data.bid, data.ask
            self._store(f"away/{instrument}", away)

    def traded(self, symbol: str, price: Decimal, primary: bool) -> None:
        last = self.last.setdefault(symbol, LastPrices(price))
        last.anywhere, last.primary = price, price if primary else last.primary
        self._store(f"last/{symbol}", last)

    def note_status(self, status: SeriesStatus) -> None:
        self.statuses[status.instrument] = status
        self._store(f"status/ {status.instrument}", status)

    def forget_status(self, instrument: Instrument) -> None:
        del self.statuses[instrument]
        self._store(f"status/ {instrument}", None)

    def forget_statuses(self) -> None:
        self._saved.forget("status/")
        self.statuses.clear()

    def forget_prices(self) -> None:
        self._saved.forget("last/")
        self._saved.forget("away/")
        self.last.clear()
        self._away.clear()

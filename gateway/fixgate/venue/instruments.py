"""An instrument as people write it: "AAPL", "AAPL 2028-01-21 200 call", or an OSI symbol."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from fixgate.inputs import InputError, read_day
from fixgate.model.symbols import MAX_SYMBOL_LENGTH, canonical, option_root, stock_symbol
from fixgate.model.terms import Instrument

_OSI = re.compile(r"(\S{1,6}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})", re.IGNORECASE)
_SPELT = re.compile(
    r"(\S+(?: [A-Z]{1,5})?) (\S+) (\d{1,9}(?:\.\d{1,18})?) ?(c|p|call|put)", re.IGNORECASE
)


def read_instrument(text: str) -> Instrument:
    return canonical(as_written(text))


def is_osi(symbol: str) -> bool:
    return _OSI.fullmatch(symbol.strip()) is not None


def as_written(text: str) -> Instrument:
    """With its symbol spelt as it is in the text."""
    text = " ".join(text.split())
    if len(text) > 2 * MAX_SYMBOL_LENGTH or len(text.partition(" ")[0]) > MAX_SYMBOL_LENGTH:
        raise InputError(f"a symbol can have at most {MAX_SYMBOL_LENGTH} characters")
    if spelt := _SPELT.fullmatch(text):
        symbol, expiry, strike, kind = spelt[1], read_day(spelt[2]), Decimal(spelt[3]), spelt[4]
    elif osi := _OSI.fullmatch(text):
        expiry = read_day(f"20{osi[2]}{osi[3]}{osi[4]}")
        symbol, strike, kind = osi[1], Decimal(osi[6]) / 1000, osi[5]
    elif text and " " not in stock_symbol(text):
        return Instrument(text)
    else:
        example = Instrument("AAPL", "", date(2028, 1, 21), "call", Decimal(200))
        raise InputError(f"'{text}' is no instrument; write a symbol, or a series as '{example}'")
    return Instrument(symbol, "", expiry, "put" if kind[0] in "pP" else "call", strike)


class InstrumentList:
    """Stocks, classes and series, as people write them. A class stands for all its series."""

    def __init__(self, names: Iterable[str]) -> None:
        self._instruments: set[Instrument] = set()
        self._roots: set[str] = set()
        for name in names:
            try:
                instrument = read_instrument(name)
            except InputError:  # an order's Symbol(55) may be any text
                instrument = canonical(Instrument(name))
            self._instruments.add(instrument)
            if instrument.expiry is None:
                self._roots.add(option_root(instrument.symbol))

    def __contains__(self, instrument: Instrument) -> bool:
        if instrument.expiry is not None and instrument.symbol in self._roots:
            return True
        return instrument in self._instruments

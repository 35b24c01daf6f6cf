"""Reads the stock or the option series that a message's tags name.

The caches keep only what they could read, so MAX_SYMBOL_LENGTH and MAX_NUMBER_LENGTH bound a key.
"""

from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Final, Literal

from fixgate.dialect.amounts import MAX_NUMBER_LENGTH, read_price
from fixgate.fix.message import SOH
from fixgate.fix.text_cache import TextCache
from fixgate.fix.values import from_wire, read_date
from fixgate.inputs import InputError
from fixgate.model.symbols import MAX_SYMBOL_LENGTH, canonical, option_root
from fixgate.model.terms import Instrument, plain_number
from fixgate.venue.instruments import is_osi, read_instrument
from fixgate.venue.ruling import RejectionError

_REMEMBERED: Final = 16_384


def _key(symbol: str, suffix: str) -> str:
    return f"{symbol}{SOH}{suffix}" if suffix else symbol


def _stock(key: str) -> Instrument:
    symbol, _, suffix = key.partition(SOH)
    if not symbol.strip():
        raise RejectionError("TAG_REQUIRED", "An order needs Symbol(55). Add it.")
    if len(symbol) + len(suffix) > MAX_SYMBOL_LENGTH:
        text = f"Symbol(55) and its suffix can have at most {MAX_SYMBOL_LENGTH} bytes. Shorten it."
        raise RejectionError("FIELD_TOO_LONG", text)
    return canonical(Instrument(from_wire(symbol), from_wire(suffix)))


def _root(key: str) -> str | None:
    """None for an OSI symbol, which names a whole series."""
    name = _stock(key).symbol
    return None if is_osi(key.partition(SOH)[0]) else option_root(name)


def _strike(text: str) -> Decimal:
    return Decimal(plain_number(read_price(text, "StrikePrice(202)")))


_STOCKS: Final = TextCache(_stock, _REMEMBERED)
_ROOTS: Final = TextCache(_root, _REMEMBERED)
_STRIKES: Final = TextCache(_strike, _REMEMBERED)


def read_stock(symbol: str, suffix: str) -> Instrument:
    return _STOCKS.of(_key(symbol, suffix))


def read_series(
    symbol: str,
    suffix: str,
    maturity: str | None,
    month: str | None,
    day: str | None,
    put_or_call: str | None,
    strike: str | None,
    strict: bool,
) -> Instrument:
    """Its parts are remembered and not the whole, since there are far more series than parts."""
    name = _ROOTS.of(_key(symbol, suffix))
    if name is None:
        if strict:
            text = (
                "This venue takes no OSI symbol. Send the root in Symbol(55), and the series' tags."
            )
            raise RejectionError("INVALID_SERIES", text)
        return _osi_series(symbol, maturity, month, day, put_or_call, strike)
    expiry = _expiry(maturity, month, day)
    if put_or_call not in ("0", "1") or strike is None:
        text = "A series needs PutOrCall(201), 0 or 1, and StrikePrice(202). Add them."
        raise RejectionError("INVALID_SERIES", text)
    kind: Literal["put", "call"] = "put" if put_or_call == "0" else "call"
    return Instrument(name, "", expiry, kind, _STRIKES.of(strike))


def _osi_series(
    symbol: str,
    maturity: str | None,
    month: str | None,
    day: str | None,
    put_or_call: str | None,
    strike: str | None,
) -> Instrument:
    """Any of the series' own tags that come with it must agree."""
    try:
        series = read_instrument(from_wire(symbol))
    except InputError:
        text = "The OSI symbol in Symbol(55) has no valid expiry date. Correct it."
        raise RejectionError("INVALID_SERIES", text) from None
    read_price(f"{series.strike:f}", "the OSI symbol's strike")
    expiry = f"{series.expiry:%Y%m%d}"
    if (
        maturity not in (None, expiry)
        or month not in (None, expiry, expiry[:6])
        or (day is not None and day.zfill(2) != expiry[6:])
        or put_or_call not in (None, "0" if series.put_or_call == "put" else "1")
        or (strike is not None and read_price(strike, "StrikePrice(202)") != series.strike)
    ):
        text = "The OSI symbol in Symbol(55) and the series' own tags disagree. Correct one."
        raise RejectionError("INVALID_SERIES", text)
    return series


@lru_cache(maxsize=4096)
def _expiry(maturity: str | None, month: str | None, day: str | None) -> date:
    """Either spelling is taken at any venue. Where both are sent they must agree."""
    spelt = (month or "") + (day.zfill(2) if day and month and len(month) == 6 else "")
    expiry = read_date(maturity or spelt)
    if (
        expiry is None
        or len(day or "") > MAX_NUMBER_LENGTH
        or not (maturity or spelt).startswith(spelt)
    ):
        text = (
            "A series needs one valid expiry date. Send MaturityMonthYear(200) with"
            " MaturityDay(205), or MaturityDate(541)."
        )
        raise RejectionError("INVALID_SERIES", text)
    return expiry

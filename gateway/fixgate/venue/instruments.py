"""An instrument as people write it: "AAPL", "AAPL 2028-01-21 200 call", or an OSI symbol."""

import re
from datetime import date
from decimal import Decimal

from fixgate.inputs import InputError, read_day
from fixgate.model.terms import Instrument

_OSI = re.compile(r"(\S{1,6}?) *(\d\d)(\d\d)(\d\d)([CP])(\d{8})", re.IGNORECASE)
_SPELT = re.compile(r"(\S+) (\S+) (\d{1,9}(?:\.\d{1,9})?) ?(c|p|call|put)", re.IGNORECASE)


def read_instrument(text: str) -> Instrument:
    text = " ".join(text.split())
    if spelt := _SPELT.fullmatch(text):
        symbol, expiry, strike, kind = spelt[1], read_day(spelt[2]), Decimal(spelt[3]), spelt[4]
    elif osi := _OSI.fullmatch(text):
        expiry = read_day(f"20{osi[2]}{osi[3]}{osi[4]}")
        symbol, strike, kind = osi[1], Decimal(osi[6]) / 1000, osi[5]
    elif text and " " not in text:
        return Instrument(text)
    else:
        example = Instrument("AAPL", "", date(2028, 1, 21), "call", Decimal(200))
        raise InputError(f"'{text}' is no instrument; write a symbol, or a series as '{example}'")
    return Instrument(symbol, "", expiry, "put" if kind[0] in "pP" else "call", strike)

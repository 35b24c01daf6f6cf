"""The one name of an instrument, however it was spelt. docs/venues.md lists the spellings."""

import re
from decimal import Decimal
from typing import Final

from fixgate.model.terms import Instrument, plain_number

MAX_SYMBOL_LENGTH: Final = 64

_SEPARATORS: Final = re.compile(r"[./ _-]+")
_CMS_SUFFIX: Final = re.compile(r"(?:PR[A-Z]?|WS[A-Z]?|RT|[A-Z])?(?:CV)?(?:CL|WI|WD)?|EC|PP|TEST")
# CQS writes preferred, rights and when-issued in lower case, straight after the capitals.
_CQS: Final = re.compile(r"([A-Z]+)[./ ]?(p[A-Z]?|r|)((?:[./][A-Z]+)*)(w?)")
_NASDAQ: Final = re.compile(r"([A-Z]+)[. ]?(\+[A-Z]?|[=^#])")
_NASDAQ_MARKS: Final = {"+": "WS", "=": "U", "^": "RT", "#": "WI"}


def stock_symbol(symbol: str, suffix: str = "") -> str:
    """The root in capitals, and any CMS suffix after a dot: BRK.B, BAC.PRA."""
    name, suffix = _in_cms_form(" ".join(symbol.split())), "".join(suffix.split())
    if not suffix:
        return name
    root = symbol.strip() if name.isalpha() else name
    whole = _in_cms_form(f"{root}.{suffix.lstrip('./-')}")
    # Some routers send the suffix in both tags.
    return name if name == _in_cms_form(f"{name.partition('.')[0]}.{suffix}") else whole


def _in_cms_form(text: str) -> str:
    # A capital and one small letter, as in Hp, is more likely a name than a preferred stock.
    if len(text) > 2 and not text.isupper() and (cqs := _CQS.fullmatch(text)):
        kind = cqs[2].replace("p", "PR").replace("r", "RT")
        text = f"{cqs[1]}.{kind}{cqs[3]}{'WI' if cqs[4] else ''}"
    text = text if text.isupper() else text.upper()  # most are, and then need no second copy
    if text.isalnum():
        return text
    if marked := _NASDAQ.fullmatch(text):
        return f"{marked[1]}.{_NASDAQ_MARKS[marked[2][0]]}{marked[2][1:]}"
    root, *rest = _SEPARATORS.split(text)
    suffix = "".join(rest)
    # Anything else, such as AUD/USD, is no stock with a suffix, and keeps its punctuation.
    return f"{root}.{suffix}" if root and suffix and _CMS_SUFFIX.fullmatch(suffix) else text


def option_root(symbol: str, suffix: str = "") -> str:
    """A class and its underlying go by the OSI root, which has no punctuation: BRKB."""
    name = stock_symbol(symbol, suffix)
    return name if name.isalnum() else _SEPARATORS.sub("", name).lstrip("$^") or name


def canonical(instrument: Instrument, options: bool = False) -> Instrument:
    """The suffix becomes part of `symbol`. With `options`, a stock is a class's underlying."""
    if instrument.legs:
        return instrument
    strike = instrument.strike
    name = option_root if options or strike is not None else stock_symbol
    return Instrument(
        name(instrument.symbol, instrument.suffix),
        "",
        instrument.expiry,
        instrument.put_or_call,
        None if strike is None else Decimal(plain_number(strike)),
    )

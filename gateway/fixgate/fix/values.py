"""FIX data types, read exactly. A reader returns None for text that is not of its type."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Final

from mypy_extensions import i64

from fixgate.fix.text_cache import TextCache

SECOND: Final = 1_000_000_000
_EPOCH: Final = date(1970, 1, 1).toordinal()
_MOST_BEFORE_A_DIGIT: Final = 10**17
_ZERO: Final = 0x30
_NINE: Final = 0x39
_POINT: Final = 0x2E
_MINUS: Final = 0x2D

_TIME: Final = r"(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)"
_FRACTION: Final = r"(?:\.\d{1,12})?"
_ZONED: Final = rf"(?:[01]\d|2[0-3]):[0-5]\d(?::[0-6]\d{_FRACTION})?(?:Z|[+-]\d\d(?::\d\d)?)?"
_DAY: Final = r"(?:0[1-9]|[12]\d|3[01])"

Check = Callable[[str], object]


def _matching(pattern: str) -> Check:
    return re.compile(pattern, re.ASCII | re.DOTALL).fullmatch


_is_second: Final = _matching(rf"\d{{8}}-{_TIME}")


def is_decimal(text: str) -> bool:
    digits = points = 0
    for place in range(len(text)):
        code = ord(text[place])
        if _ZERO <= code <= _NINE:
            digits += 1
        elif code == _POINT:
            points += 1
        elif code != _MINUS or place:
            return False
    return digits > 0 and points <= 1


def digits_of(text: str, start: int, end: int) -> int:
    """Their value, or -1 if there are none, or others among them, or over 18 that count."""
    count: i64 = 0
    for place in range(start, end):
        code = ord(text[place])
        if not _ZERO <= code <= _NINE or count >= _MOST_BEFORE_A_DIGIT:
            return -1
        count = count * 10 + (code - _ZERO)
    return count if start < end else -1


def read_count(text: str) -> int | None:
    """A sequence number, length or count: digits alone, with any leading zeros."""
    count = digits_of(text, 0, len(text))
    return None if count < 0 else count


def read_decimal(text: str) -> Decimal | None:
    return Decimal(text) if is_decimal(text) else None


def read_date(text: str) -> date | None:
    if len(text) != 8 or read_count(text) is None:
        return None
    try:
        return date(int(text[:4]), int(text[4:6]), int(text[6:]))
    except ValueError:
        return None


def _read_second(text: str) -> int | None:
    day = read_date(text[:8]) if _is_second(text) else None
    if day is None:
        return None
    hours = (day.toordinal() - _EPOCH) * 24 + int(text[9:11])
    return ((hours * 60 + int(text[12:14])) * 60 + int(text[15:17])) * SECOND


_SECONDS: Final = TextCache(_read_second, 256)


def read_timestamp(text: str) -> int | None:
    """A UTCTimestamp as nanoseconds since 1970. Digits past the nanosecond are dropped."""
    second, places = _SECONDS.of(text[:17]), len(text) - 18
    if second is None or places < 0:
        return second
    fraction = digits_of(text, 18, len(text)) if places <= 12 and ord(text[17]) == _POINT else -1
    if fraction < 0:
        return None
    for _ in range(places, 9):
        fraction *= 10
    for _ in range(9, places):
        fraction //= 10
    return second + fraction


@lru_cache(maxsize=64)
def _write_second(seconds: int) -> str:
    days, rest = divmod(seconds, 86_400)
    day = date.fromordinal(_EPOCH + days)
    return f"{write_date(day)}-{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60:02}"


def write_timestamp(time_ns: int, digits: int = 3) -> str:
    fraction = str(SECOND + time_ns % SECOND)[1 : 1 + digits]
    return f"{_write_second(time_ns // SECOND)}.{fraction}"


@lru_cache(maxsize=8)
def write_date(day: date) -> str:
    return f"{day.year:04}{day.month:02}{day.day:02}"


def write_text(text: str) -> str:
    """Text of any origin as a field value: one line, with no separator in it."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(c if " " <= c <= "\xff" else " " if c < " " else "?" for c in text)


def to_wire(text: str) -> str:
    """Unicode as a field holds it: one character for each UTF-8 byte."""
    return text if text.isascii() else text.encode("utf-8", "replace").decode("latin-1")


def from_wire(value: str) -> str:
    """A field's bytes for people to read: UTF-8 where they are that, else Latin-1."""
    try:
        return value.encode("latin-1").decode()
    except UnicodeError:
        return value


def _is_timestamp(text: str) -> bool:
    return read_timestamp(text) is not None


def is_integer(text: str) -> bool:
    return is_decimal(text) and "." not in text


def is_count(text: str) -> bool:
    return digits_of(text, 0, len(text)) >= 0


# By QuickFIX's type names. A type that is not here takes any text.
FORMATS: Final[dict[str, Check]] = {
    "INT": is_integer,
    "CHAR": _matching(r"."),
    "BOOLEAN": _matching(r"[YN]"),
    "DAYOFMONTH": _matching(rf"[1-9]|{_DAY}"),
    "MONTHYEAR": _matching(rf"\d{{4}}(?:0[1-9]|1[0-2])(?:{_DAY}|w[1-5])?"),
    "UTCTIMEONLY": _matching(_TIME + _FRACTION),
    "TZTIMEONLY": _matching(_ZONED),
    "TZTIMESTAMP": _matching(rf"\d{{8}}-{_ZONED}"),
    **dict.fromkeys(("LENGTH", "NUMINGROUP", "SEQNUM", "TAGNUM"), is_count),
    **dict.fromkeys(("FLOAT", "QTY", "PRICE", "PRICEOFFSET", "AMT", "PERCENTAGE"), is_decimal),
    **dict.fromkeys(("UTCTIMESTAMP", "TIME"), _is_timestamp),
    **dict.fromkeys(("LOCALMKTDATE", "UTCDATE", "UTCDATEONLY", "DATE"), read_date),
}

"""Numbers as spreadsheets show them: $50B, 150,000, 1.234,5 and 1.5E+07."""

import re
from decimal import Decimal

from fixgate.inputs.errors import InputError

_NUMBER = re.compile(
    r"(-?)(?:usd|us\$|\$)?(-?)([0-9.,]{1,40})(e[+-]?\d{1,2})?"
    r"(k|thousand|mm|mn|m|million|bn|b|billion|tn|t|trillion)?(?:usd|\$)?"
)
_POWERS = {"k": 3, "m": 6, "b": 9, "t": 12}


def _parts(text: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(re.sub(r"[\s'\u2019_]", "", text.lower()))


def _readings(digits: str) -> dict[str, Decimal]:
    """What the digits mean under each decimal mark that they allow."""
    found = {}
    for mark, group in (".,", ",."):
        whole = rf"(?:\d*|[1-9]\d{{0,2}}(?:[{group}]\d{{2,3}})*[{group}]\d{{3}})"
        if re.fullmatch(rf"{whole}(?:[{mark}]\d*)?", digits) and digits != mark:
            found[mark] = Decimal(digits.replace(group, "").replace(mark, "."))
    return found


def marks_allowed(text: str) -> set[str]:
    """The decimal marks under which a cell could have been written."""
    parts = _parts(text)
    return set(_readings(parts[3])) if parts and _readings(parts[3]) else {".", ","}


def read_number(text: str, mark: str | None) -> Decimal:
    """`mark` is the decimal mark, if the file shows it. If not, 1,500 is 1500, as in the US."""
    parts = _parts(text)
    readings = _readings(parts[3]) if parts else {}
    if parts is None or not readings:
        raise InputError(f"'{text[:40]}' is not a number")
    if mark is None and len(set(readings.values())) > 1 and "." in parts[3]:
        either = " or ".join(f"{value.normalize():f}" for value in readings.values())
        raise InputError(f"'{text}' could be {either}; write it without a separator")
    value = readings.get(mark or ".", next(iter(readings.values())))
    scale = parts[5] or ""
    power = int((parts[4] or "e0")[1:]) + (3 if scale == "thousand" else _POWERS.get(scale[:1], 0))
    return (-value if parts[1] or parts[2] else value).scaleb(power)

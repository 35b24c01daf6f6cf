"""Dates, times and zones as people write them."""

import re
from datetime import UTC, date, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from fixgate.inputs.errors import InputError, nearest

FIRST_YEAR, LAST_YEAR = 1971, 2099
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
FIRST_NS = int(datetime(FIRST_YEAR, 1, 1, tzinfo=UTC).timestamp()) * 10**9
LAST_NS = int(datetime(LAST_YEAR + 1, 1, 2, tzinfo=UTC).timestamp()) * 10**9
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MIDNIGHT = re.compile(r"[T ]+(?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?AM)(?:Z|\+00:?00)?$", re.I)
_FIX_STYLE = re.compile(r"^(\d{4})(\d\d)(\d\d)-(?=\d\d:)")
_NAMED_OFFSETS = {"UTC": "Z", "GMT": "Z"} | {
    f"{zone}{season}T": f"-{hours - (season == 'D'):02}"
    for hours, zone in enumerate("ECMP", 5)
    for season in "SD"
}
_IN_A_LINE = re.compile(
    r"(\d{4})([-/.]?)(\d\d)\2(\d\d)[-T _,](\d?\d)(:\d\d:\d\d)(?:[.,](\d{1,9}))?"
    rf"(?: ?([AaPp])[Mm]\b)?(?: ?({'|'.join(_NAMED_OFFSETS)})(?![A-Za-z]))?"
    r"(Z| ?[+-]\d\d:?\d\d\b|[+-]\d\d\b)?"
)


def read_zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = nearest(name, available_timezones())
        raise InputError(f"there is no time zone '{name}'{hint}") from None


def day_readings(text: str) -> dict[str, date]:
    """Each date that the text could mean, by the order of its parts: ymd, mdy or dmy."""
    text = _MIDNIGHT.sub("", text.strip())
    if re.fullmatch(r"\d{8}", text, re.ASCII):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"[0-9]+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text.lower()))
    parts = [part for part in parts if not re.match("mon|tue|wed|thu|fri|sat|sun", part)]
    if len(parts) != 3:
        return {}
    readings = {}
    for order in ("ymd",) if len(parts[0]) == 4 and parts[0].isdigit() else ("mdy", "dmy"):
        year, month, day = (parts[order.index(letter)] for letter in "ymd")
        try:
            number = _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month)
            found = date(int(year) + (2000 if len(year) == 2 else 0), number, int(day))
        except (ValueError, OverflowError):
            continue
        if len(year) in (2, 4):
            readings[order] = found
    return readings


def read_day(text: str, order: str | None = None) -> date:
    """`order` settles a date such as 01/02/2027, where the rest of its file shows it."""
    readings = day_readings(text)
    if order in readings:
        return readings[order]
    if not readings:
        raise InputError(f"'{text}' is not a date; write it as YYYY-MM-DD")
    if len(set(readings.values())) > 1:
        either = " or ".join(str(day) for day in readings.values())
        raise InputError(f"'{text}' could be {either}; write it as YYYY-MM-DD")
    return next(iter(readings.values()))


def read_instant(when: str | datetime, zone: tzinfo) -> int:
    """ISO 8601, in `zone` unless it has an offset, as nanoseconds since 1970."""
    if isinstance(when, datetime):
        moment = when
    else:
        when = str(when)  # a caller may give a date
        try:
            moment = datetime.fromisoformat(_FIX_STYLE.sub(r"\1-\2-\3T", when.strip().upper()))
        except ValueError:
            text = f"'{when}' is not a time; write it as 2026-12-20T20:56 or with an offset"
            raise InputError(text) from None
    check_year(moment.year, when)
    if moment.tzinfo is None:
        # FIX writes its timestamps in UTC.
        is_fix = isinstance(when, str) and _FIX_STYLE.match(when.strip())
        moment = moment.replace(tzinfo=UTC if is_fix else zone)
        if moment.utcoffset() != moment.replace(fold=1).utcoffset():
            raise InputError(f"the clocks change at '{when}' in {zone}; add an offset")
    return (moment - _EPOCH) // timedelta(microseconds=1) * 1000


def read_local_time(text: str, zone: tzinfo, order: str | None) -> int:
    """An instant that a spreadsheet may have rewritten, as 12/21/2026 9:30:00 AM."""
    found = re.fullmatch(r"(.+?),? +(\d?\d)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?([ap]m)?", text, re.I)
    if found:
        text = f"{read_day(found[1], order)}T{_hour(found[2], found[4])}{found[3]}"
    return read_instant(text, zone)


def find_instant(line: str, zone: tzinfo) -> int | None:
    """The first date and time in a log's line. It must have its year first."""
    found = _IN_A_LINE.search(line)
    if found is None:
        return None
    year, dash, month, day, hour, rest, fraction, half, named, offset = found.groups("")
    # With no dashes it is a FIX timestamp, as QuickFIX writes, and those are UTC.
    offset = offset.strip() or _NAMED_OFFSETS.get(named, "" if dash else "Z")
    try:
        clock = f"{_hour(hour, half)}{rest}.{fraction or 0}"
        return read_instant(f"{year}-{month}-{day}T{clock}{offset}", zone)
    except InputError:
        return None


def _hour(written: str, am_or_pm: str | None) -> str:
    hour = int(written)
    return f"{hour % 12 + 12 * (am_or_pm[0] in 'pP') if am_or_pm else hour:02}"


def check_year(year: int, shown: object) -> None:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise InputError(f"'{shown}' is outside the calendar's years, {FIRST_YEAR} to {LAST_YEAR}")


def is_in_calendar(time_ns: int) -> bool:
    return FIRST_NS <= time_ns <= LAST_NS

"""Dates, times, zones and durations as people write them."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal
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
_MAX_LENGTH = 100
_SECOND = 10**9
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAYS_FROM_NOW = {"": 0, "today": 0, "tomorrow": 1}
_US_ZONES = {
    "E": "America/New_York",
    "C": "America/Chicago",
    "M": "America/Denver",
    "P": "America/Los_Angeles",
}
# In seconds, or down to nanoseconds. One that began with 2 could be a date with no dashes.
_UNIX_TIME = re.compile(r"(1[0-9]{9})(?:\.?((?<=\.)[0-9]{1,9}|(?:[0-9]{3}){1,3}))?")
_CLOCK = re.compile(
    r"(?<![\d:])(?P<hour>\d?\d)(?=:\d\d| ?[ap]\.?m\b)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?)?(?![\d:])"
    r"(?: ?(?P<half>[ap])\.?m\b\.?)?|\b(?P<word>noon|midnight)\b",
    re.I | re.A,
)
_ZONE = re.compile(
    r" ?[(\[]?(?:(?:UTC|GMT)?(?P<sign>[+-])(?P<hours>1\d|0?\d)(?::?(?P<minutes>[0-5]\d))?\b"
    r"(?: ?[(\[][\w/ ]+[)\]]| [A-Z]{1,3}T\b| UTC)?|(?P<name>[A-Z]+(?:/[\w+-]+)*))[)\]]?",
    re.I | re.A,
)
_AMOUNT = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_DURATION_PART = re.compile(rf"({_AMOUNT}) ?([a-z\xb5]+),? ?(?:and )?")
_UNITS = {
    name: size
    for size, names in (
        (1, "ns"),
        (10**3, "us \xb5s"),
        (10**6, "ms msec millis millisecond milliseconds"),
        (_SECOND, "s sec secs second seconds"),
        (60 * _SECOND, "m min mins minute minutes"),
        (3600 * _SECOND, "h hr hrs hour hours"),
        (86_400 * _SECOND, "d day days"),
        (7 * 86_400 * _SECOND, "w week weeks"),
    )
    for name in names.split()
}


def read_zone(name: str) -> ZoneInfo:
    if re.fullmatch("[ECMP]T", name):
        name = _US_ZONES[name[0]]
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = nearest(name, available_timezones())
        raise InputError(f"there is no time zone '{name}'{hint}") from None


def _weekday(word: str) -> int | None:
    return next((n for n, name in enumerate(_WEEKDAYS) if word[2:] and name.startswith(word)), None)


def day_readings(text: str) -> dict[str, date]:
    """Each date that the text could mean, by the order of its parts: ymd, mdy or dmy."""
    text = _MIDNIGHT.sub("", text.strip())
    if re.fullmatch(r"\d{8}", text, re.ASCII):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    parts = re.findall(r"[0-9]+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text.lower()))
    parts = [part for part in parts if _weekday(part) is None]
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
    if re.fullmatch(r"[2-7]\d{4}", text):
        raise InputError(f"'{text}' may be a spreadsheet's day number; format the cell as a date")
    if not readings:
        raise InputError(f"'{text[:60]}' is not a date; write it as YYYY-MM-DD")
    for weekday in {_weekday(word) for word in re.findall("[a-z]+", text.lower())} - {None}:
        day = readings.get(order or "", next(iter(readings.values())))
        readings = {key: found for key, found in readings.items() if found.weekday() == weekday}
        if not readings:
            raise InputError(f"{day} is a {day:%A}, and not a {_WEEKDAYS[weekday or 0].title()}")
    if order in readings:
        return readings[order]
    if len(set(readings.values())) > 1:
        either = " or ".join(str(day) for day in readings.values())
        raise InputError(f"'{text}' could be {either}; write it as YYYY-MM-DD")
    return next(iter(readings.values()))


def read_instant(
    when: str | datetime, zone: tzinfo, now_ns: int | None = None, order: str | None = None
) -> int:
    """Nanoseconds since 1970. `zone` is that of a time which names none.

    With `now_ns`, a time that has no date is its first occurrence from then on.
    """
    if isinstance(when, datetime):
        return _placed(when, zone, "", when)
    text = " ".join(str(when).split()).strip("'\"")  # a caller may give a date
    if len(text) > _MAX_LENGTH:
        raise _not_a_time(text)
    if since_1970 := _UNIX_TIME.fullmatch(text):
        return int((since_1970[1] + (since_1970[2] or "")).ljust(19, "0")[:19])
    # datetime stops at microseconds.
    beyond = re.search(r":\d\d[.,]\d{6}(\d{1,3})", text)
    nanoseconds = int(beyond[1].ljust(3, "0")) if beyond else 0
    # FIX writes its timestamps in UTC.
    zone = UTC if _FIX_STYLE.match(text) and not text[-1].isalpha() else zone
    try:
        moment = datetime.fromisoformat(_FIX_STYLE.sub(r"\1-\2-\3T", text.upper()))
    except ValueError:
        return _read_words(text, zone, now_ns, order) + nanoseconds
    return _placed(moment, zone, "", text) + nanoseconds


def _read_words(text: str, zone: tzinfo, now_ns: int | None, order: str | None) -> int:
    found = _CLOCK.search(text)
    clock, after = (_clock(found, text), text[found.end() :]) if found else (time(), "")
    zone, name, after = _take_zone(after, zone)
    words = f"{text[: found.start()] if found else text} {after}"
    words = re.sub(r"(?i)\b(?:at|on)\b|,|(?<=\d)[-T_] ", " ", words).strip().lower()
    weekday = _weekday(words) if words.isalpha() else None
    if words not in _DAYS_FROM_NOW and weekday is None:
        if not day_readings(words):
            raise _not_a_time(text)
        return _placed(datetime.combine(read_day(words, order), clock), zone, name, text)
    if found is None and words not in ("today", "tomorrow"):
        raise _not_a_time(text)
    if now_ns is None:
        raise InputError(f"'{text}' has no date; write it as 2026-12-20 20:56")
    now = datetime.fromtimestamp(now_ns // _SECOND, zone).replace(tzinfo=None)
    moment = datetime.combine(now, clock) + timedelta(_DAYS_FROM_NOW.get(words, 0))
    if weekday is not None:
        moment += timedelta((weekday - moment.weekday()) % 7)
    if moment < now and words != "today":
        moment += timedelta(1 if weekday is None else 7)
    return _placed(moment, zone, name, text)


def _not_a_time(text: str) -> InputError:
    return InputError(
        f"'{text[:60]}' is not a time; write it as 2026-12-20T20:56 or with an offset"
    )


def read_time_of_day(text: str) -> time:
    found = _CLOCK.fullmatch(" ".join(text.split()))
    if found is None:
        raise InputError(f"'{text[:60]}' is not a time of day; write it as 17:00 or 5:00 PM")
    return _clock(found, text)


def _clock(found: re.Match[str], text: str) -> time:
    if found["word"]:
        return time(12 if found["word"].lower() == "noon" else 0)
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if hour > 23 or minute > 59 or second > 59:
        raise InputError(f"'{text}' is not a time: a day has no {found[0]}")
    if found["half"] and hour > 12 and found["half"] in "aA":
        raise InputError(f"'{text}' is both after noon and AM; leave out one")
    microsecond = int((found["fraction"] or "").ljust(6, "0")[:6])
    return time(int(_hour(str(hour), found["half"])), minute, second, microsecond)


def _take_zone(text: str, zone: tzinfo) -> tuple[tzinfo, str, str]:
    """The zone that follows a clock time, the season's name if that was given, and the rest."""
    found = _ZONE.match(text)
    if found is None:
        return zone, "", text
    rest, name = text[found.end() :], (found["name"] or "").upper()
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(-offset if found["sign"] == "-" else offset), "", rest
    if "/" in name:
        return read_zone(found["name"]), "", rest
    if name in ("Z", "UTC", "GMT"):
        return UTC, "", rest
    if name in (datetime(2026, month, 1, tzinfo=zone).tzname() for month in (1, 7)):
        return zone, name, rest
    if re.fullmatch("[ECMP][SD]?T|EASTERN|CENTRAL|MOUNTAIN|PACIFIC", name):
        return ZoneInfo(_US_ZONES[name[0]]), name if len(name) == 3 else "", rest
    return zone, "", text


def _placed(moment: datetime, zone: tzinfo, season: str, shown: object) -> int:
    check_year(moment.year, shown)
    if moment.tzinfo is None:
        moment, later = moment.replace(tzinfo=zone), moment.replace(tzinfo=zone, fold=1)
        if moment.utcoffset() != later.utcoffset():
            change = f"the clocks change at '{shown}' in {zone}"
            if moment.timestamp() > later.timestamp():
                raise InputError(f"{change}, and skip that time; give another, or add an offset")
            if not season:
                either = f"{moment.tzname()} or {later.tzname()}"
                raise InputError(f"{change}, so it comes twice; add an offset, or {either}")
            moment = later if later.tzname() == season else moment
        if season and moment.tzname() != season:
            raise InputError(
                f"'{shown}' says {season}, but {zone} is on {moment.tzname()} on {moment.date()};"
                f" write {moment.tzname()}, or an offset"
            )
    return (moment - _EPOCH) // timedelta(microseconds=1) * 1000


def read_duration(length: str | float | Decimal | timedelta) -> int:
    """Nanoseconds, from 5m, 1h30m, 00:05:00, PT5M or a number of seconds."""
    if isinstance(length, timedelta):
        length = f"{length // timedelta(microseconds=1)}us"
    shown = " ".join(str(length).split())[:_MAX_LENGTH]
    text = shown.lower().removeprefix("+")
    if text.startswith("-"):
        raise InputError(f"'{shown}' is below zero, and time cannot go back")
    if re.fullmatch(r"\d+:\d\d", text):
        first, second = map(int, text.split(":"))
        raise InputError(f"'{shown}' could be {first}h{second}m or {first}m{second}s; write one")
    if re.fullmatch(rf"{_AMOUNT}(?:e[+-]?\d{{1,3}})?", text):
        amounts = [(text, "s")]
    else:
        if iso := re.fullmatch(r"p((?:[\d.]+[wd])*)(?:t(.+))?", text):
            text = iso[1] + (iso[2] or "")
        text = re.sub(r"(?<![\d.])(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$", r"\1h\2m\3s", text)
        amounts = _DURATION_PART.findall(text)
        if not amounts or _DURATION_PART.sub("", text) or any(u not in _UNITS for _, u in amounts):
            raise InputError(f"'{shown}' is not a duration; write it as 90s, 5m, 1h30m or 00:05:00")
    total = sum(Decimal(amount) * _UNITS[unit] for amount, unit in amounts)
    if total > LAST_NS:
        raise InputError(f"'{shown}' is longer than the calendar, which ends in {LAST_YEAR}")
    return round(total)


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

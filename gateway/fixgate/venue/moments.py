"""A time as a user gives it, where there is a venue and a present to go by. See docs/inputs.md."""

import re
from datetime import datetime
from itertools import islice
from typing import Final

from fixgate.inputs import InputError, nearest, read_day, read_instant
from fixgate.inputs.table import plain
from fixgate.inputs.times import LAST_YEAR, check_year, day_readings, is_in_calendar, read_duration
from fixgate.venue.schedule import CLOSED, PRE_OPEN, Phase, Schedule

_DAYS_SEARCHED: Final = 30


def read_moment(when: str | datetime, schedule: Schedule, now_ns: int) -> int:
    """Nanoseconds since 1970. A time with no date, or a session, is the first from `now_ns` on."""
    if not isinstance(when, str):
        return read_instant(when, schedule.zone)
    text = " ".join(when.split())[:200]
    words = plain(text).removesuffix("_session")
    if words == "now":
        return now_ns
    if words == "next":
        return schedule.phase_at(now_ns).end
    if later := re.fullmatch(r"(?:(?:now ?)?\+|in )(.+)", text, re.I):
        time_ns = now_ns + read_duration(later[1])
        if not is_in_calendar(time_ns):
            raise InputError(f"'{text}' is past the calendar's last year, {LAST_YEAR}")
        return time_ns
    names = {PRE_OPEN: PRE_OPEN, schedule.title(PRE_OPEN): PRE_OPEN, CLOSED: CLOSED}
    for name, spec in schedule.rulebook.sessions.items():
        names |= {spec.title.lower(): name, name: name}
    for spelling, name in names.items():
        day = words.removesuffix(plain(spelling))
        if not day and words:
            return _next_start(name, schedule, now_ns)
        if day != words and day_readings(day):
            return _start_on(day.replace("_", " ").strip(), name, schedule)
    try:
        return read_instant(text, schedule.zone, now_ns)
    except InputError:
        if re.search(r"\d", text):
            raise
    hint = nearest(text, ["now", "next", *dict.fromkeys(names.values())])
    raise InputError(f"'{text[:60]}' is not a time such as 2026-12-20 20:56, nor a session{hint}")


def _next_start(name: str, schedule: Schedule, now_ns: int) -> int:
    for day in islice(schedule.business_days(schedule.local(now_ns).date()), _DAYS_SEARCHED):
        for start in _starts(name, schedule.phases(day)):
            if start >= now_ns:
                return start
    raise InputError(f"{schedule.rulebook.name} has no '{name}' in {_DAYS_SEARCHED} trade dates")


def _start_on(written: str, name: str, schedule: Schedule) -> int:
    day = read_day(written)
    check_year(day.year, day)
    if reason := schedule.calendar.why_closed(day):
        raise InputError(f"{day} is {reason}; a session goes by its trade date")
    if starts := _starts(name, schedule.phases(day)):
        return starts[0]
    raise InputError(f"{schedule.rulebook.name} has no '{name}' on {day}")


def _starts(name: str, phases: tuple[Phase, ...]) -> list[int]:
    return [phases[-1].end] if name == CLOSED else [p.start for p in phases if p.name == name]

"""When a session's sequence numbers start again from 1."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, tzinfo
from typing import Final

from fixgate.fix.values import SECOND
from fixgate.inputs import read_zone
from fixgate.inputs.times import read_time_of_day

WEEKDAYS: Final = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
NEVER: Final = 1 << 62
_SCHEDULE: Final = re.compile(r"(?:daily|weekly ([a-z]{2,9})) (.{1,20}) (\S+)", re.IGNORECASE)


@dataclass(frozen=True)
class ResetPolicy:
    at_logon: bool = False
    at: time | None = None
    weekday: int | None = None
    zone: tzinfo = UTC

    def next_after(self, time_ns: int) -> int:
        """The first scheduled reset after a wall-clock time."""
        if self.at is None:
            return NEVER
        day = datetime.fromtimestamp(time_ns // SECOND, self.zone).date()
        while True:
            due = int(datetime.combine(day, self.at, self.zone).timestamp()) * SECOND
            if due > time_ns and self.weekday in (None, day.weekday()):
                return due
            day += timedelta(days=1)


def read_reset_policy(text: str) -> ResetPolicy:
    text = " ".join(text.split())
    if text.lower() in ("never", "logon"):
        return ResetPolicy(at_logon=text.lower() == "logon")
    if found := _SCHEDULE.fullmatch(text):
        day, clock, zone = found.groups()
        days = [n for n, name in enumerate(WEEKDAYS) if day and name.startswith(day.lower())]
        if days or not day:
            at = read_time_of_day(clock)
            return ResetPolicy(at=at, weekday=days[0] if days else None, zone=read_zone(zone))
    raise ValueError(
        f"'{text}' is no reset policy; write never, logon, 'daily 20:30 America/New_York'"
        " or 'weekly sunday 12:00 UTC'"
    )

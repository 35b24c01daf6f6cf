"""A time as a user gives it, where several venues share one clock."""

from collections.abc import Sequence
from datetime import datetime

from fixgate.inputs import InputError
from fixgate.inputs.table import plain
from fixgate.venue.moments import read_moment
from fixgate.venue.schedule import Schedule


def read_shared_moment(when: str | datetime, schedules: Sequence[Schedule], now_ns: int) -> int:
    """`next` is the earliest boundary of any. All else is as the first venue that knows it says."""
    if isinstance(when, str) and plain(when).removesuffix("_session") == "next":
        return min(read_moment(when, schedule, now_ns) for schedule in schedules)
    errors = []
    for schedule in schedules:
        try:
            return read_moment(when, schedule, now_ns)
        except InputError as error:
            errors.append(error)
    raise errors[0]

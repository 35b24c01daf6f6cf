"""Restarts every client's sequence numbers once a day, by the market clock."""

from collections.abc import Iterable
from datetime import time

from fixgate.fix.resets import ResetPolicy
from fixgate.fix.session import Session
from fixgate.venue.schedule import Schedule


class DailyReset:
    """It needs no record: a reset is committed together with the market time at which it came."""

    def __init__(self, clock: str | None, schedule: Schedule, now_ns: int) -> None:
        at = None if clock is None else time(int(clock[:-3]), int(clock[-2:]))
        self._policy = ResetPolicy(at=at, zone=schedule.zone)
        self.next_time = self._policy.next_after(now_ns)

    def fire(self, sessions: Iterable[Session], text: str) -> None:
        self.next_time = self._policy.next_after(self.next_time)
        for session in sessions:
            session.restart(text)

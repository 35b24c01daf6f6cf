"""The market clock. Rules and TransactTime follow it; SendingTime and heartbeats never do."""

import time
from typing import Final

from fixgate.inputs import InputError
from fixgate.inputs.times import LAST_NS

MAX_SPEED: Final = 100_000


class MarketClock:
    """Real time, until it is set or its speed is changed."""

    def __init__(self) -> None:
        self.speed = 1.0
        self.simulated = False
        self._set_to_ns = self._set_at_ns = 0

    def now(self) -> int:
        if not self.simulated:
            return time.time_ns()
        elapsed = time.monotonic_ns() - self._set_at_ns
        return min(self._set_to_ns + int(elapsed * self.speed), LAST_NS)

    def follow_real_time(self) -> None:
        self.speed, self.simulated = 1.0, False

    def set(self, time_ns: int | None = None, speed: float | None = None) -> None:
        if speed is not None:
            check_speed(speed)
        self._set_to_ns = self.now() if time_ns is None else time_ns
        self._set_at_ns = time.monotonic_ns()
        self.speed = self.speed if speed is None else speed
        self.simulated = True


def check_speed(speed: float) -> None:
    if not 0 <= speed <= MAX_SPEED:
        raise InputError(f"the speed must be from 0, which stops the clock, to {MAX_SPEED}")

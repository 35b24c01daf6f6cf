"""The orders about which a backend owes us an answer, by the wall clock."""

import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import Final, NamedTuple

from fixgate.bridges.bridge import Bridge
from fixgate.model.commands import Cancel, Command, Recover, Replace, Submit
from fixgate.model.events import Event
from fixgate.model.order import Order
from fixgate.model.terms import MINUTE
from fixgate.orders.transitions import UNSETTLED

PATIENCE_SECONDS: Final = 2


class _Asked(NamedTuple):
    seq: int
    order_id: int
    wall: float
    market_ns: int


class Unanswered:
    """It stands between the core and a bridge, to see each command go by."""

    def __init__(self, bridge: Bridge, overdue_seconds: float) -> None:
        self.find: Callable[[int], Order | None] = lambda _: None
        # Raises InputError if the backend must not have the journal's orders.
        self.before_recover: Callable[[], None] = lambda: None
        self.takes_strategies, self.takes_crosses = bridge.takes_strategies, bridge.takes_crosses
        self._bridge = bridge
        self._overdue_seconds = overdue_seconds
        # Oldest first. When answers stop they move to `_late`, and the clock waits no longer.
        self._recent: deque[_Asked] = deque()
        self._late: dict[int, _Asked] = {}
        self._last_seq = 0
        self._progress_at = 0.0
        # The market time at which the clock stands, and the last command that it waits for.
        self._standing_ns, self._through_seq = 0, 0
        self._ignoring_busy = False

    def handle(self, command: Command) -> Iterable[Event]:
        self._last_seq = command.seq
        if isinstance(command, Submit | Cancel | Replace):
            self._ask(command, command.order_id)
        elif isinstance(command, Recover):
            self.before_recover()
            for submit in command.orders:
                self._ask(command, submit.order_id)
        return self._bridge.handle(command)

    def _ask(self, command: Command, order_id: int) -> None:
        now = time.monotonic()
        if not self._recent:
            self._progress_at = now
        if order_id in self._late and isinstance(command, Submit):
            del self._late[order_id]
        self._recent.append(_Asked(command.seq, order_id, now, command.time_ns))

    def _is_pending(self, order_id: int) -> bool:
        order = self.find(order_id)
        return order is not None and order.state in UNSETTLED

    def sweep(self) -> None:
        recent, now = self._recent, time.monotonic()
        while recent and not self._is_pending(recent[0].order_id):
            self._late.pop(recent.popleft().order_id, None)
            self._progress_at = now
        if recent and now > self._progress_at + PATIENCE_SECONDS:
            for asked in recent:
                if self._is_pending(asked.order_id):
                    self._late.setdefault(asked.order_id, asked)
            recent.clear()

    def holds_the_clock(self, now_ns: int) -> bool:
        """Whether a jump should wait, so that the backend's answers are stamped with this time."""
        self.sweep()
        if now_ns != self._standing_ns:  # later orders are not waited for, or a flood would stop it
            self._standing_ns, self._through_seq = now_ns, self._last_seq
            self._progress_at = time.monotonic()
        if not self._bridge.health().available:
            return False
        if self._recent and self._recent[0].seq <= self._through_seq:
            return True
        if not self._bridge.busy:
            self._ignoring_busy = False
        elif time.monotonic() > self._progress_at + PATIENCE_SECONDS:
            self._ignoring_busy = True
        return self._bridge.busy and not self._ignoring_busy

    def overdue(self, now_ns: int) -> list[int]:
        """The orders that have waited too long by either clock, oldest first."""
        self.sweep()
        self._late = {n: asked for n, asked in self._late.items() if self._is_pending(n)}
        wall, market_ns = time.monotonic() - self._overdue_seconds, now_ns - MINUTE
        return [n for n, a in self._late.items() if a.wall <= wall or a.market_ns <= market_ns]

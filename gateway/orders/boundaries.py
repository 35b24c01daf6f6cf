"""Moves market time forward, playing every boundary on the way, in order.

At each instant: orders whose window ends are withdrawn; the backend hears of the new session;
held orders are released oldest first; the backend hears that the session is open. The work comes
in bounded shares, and market time stands at the boundary until it is done.
"""

from collections import deque
from operator import attrgetter
from typing import Final, Literal, Protocol

from gateway.model.commands import SessionChange
from gateway.model.order import Order
from gateway.orders.ledger import Ledger
from gateway.orders.lifecycle import Lifecycle
from gateway.orders.notices import PhaseNotice
from gateway.venue.schedule import CLOSED

_PRIORITY: Final = attrgetter("priority")


class Alarm(Protocol):
    """Work that is due at a market time. It comes after any boundary at the same instant."""

    @property
    def next_time(self) -> int: ...
    def ring(self) -> None: ...


class Boundaries:
    def __init__(self, ledger: Ledger, lifecycle: Lifecycle, alarms: list[Alarm]) -> None:
        self._alarms = alarms
        self._ledger = ledger
        self._state = ledger.state
        self._lifecycle = lifecycle
        self.phase = lifecycle.venue.schedule.phase_at(ledger.state.now_ns)
        self._ending: list[Order] = []
        self._begin()

    @property
    def next_time(self) -> int:
        lifecycle = self._lifecycle
        return min(min(lifecycle.releases.next_time, lifecycle.endings.next_time), self.phase.end)

    @property
    def has_work(self) -> bool:
        """Whether `advance` would do something for the time that it was last given."""
        lifecycle = self._lifecycle
        horizon = max(lifecycle.horizon_ns, self._state.now_ns)
        if lifecycle.line is not None or self._alarm_before(min(horizon, self.next_time - 1)):
            return True
        return self.next_time <= horizon and not lifecycle.returning

    def advance(self, target_ns: int, budget: int) -> None:
        """Time stops short of a boundary until paused orders return, so they keep their place."""
        lifecycle, state = self._lifecycle, self._state
        lifecycle.horizon_ns = target_ns
        while budget > 0:
            if lifecycle.line is not None:
                budget = self._play(lifecycle.line, budget)
            elif alarm := self._alarm_before(min(self.next_time - 1, max(target_ns, state.now_ns))):
                state.now_ns = max(state.now_ns, alarm.next_time)
                alarm.ring()
                budget -= 1
            elif self.next_time > target_ns:
                state.now_ns = max(state.now_ns, target_ns)
                return
            elif lifecycle.returning:
                return
            else:
                state.now_ns = max(state.now_ns, self.next_time)
                self._begin()

    def _alarm_before(self, limit_ns: int) -> Alarm | None:
        """The earliest one due by then."""
        found = None
        for alarm in self._alarms:
            if alarm.next_time <= limit_ns:
                found, limit_ns = alarm, alarm.next_time - 1
        return found

    def _begin(self) -> None:
        lifecycle, now = self._lifecycle, self._state.now_ns
        if now >= self.phase.end:
            self.phase = lifecycle.venue.schedule.phase_at(now)
            self._state.announced = "nothing"
        self._ending = sorted(lifecycle.endings.take(now), key=_PRIORITY, reverse=True)
        due = sorted(lifecycle.releases.take(now), key=_PRIORITY)
        lifecycle.line = deque([(order.priority, order) for order in due])

    def _play(self, line: deque[tuple[int, Order]], budget: int) -> int:
        lifecycle, state, phase = self._lifecycle, self._state, self.phase
        now = state.now_ns
        while self._ending and budget:
            budget -= 1
            order = self._ending.pop()
            if order.state == "live" and (order.ticket.windows[0][1] <= now or order.cancel_reason):
                lifecycle.returning.add(order.order_id)
                lifecycle.withdraw(order)
        if not budget:
            return 0
        if state.announced == "nothing":
            if phase.name != CLOSED and not self._ledger.begin_day(phase.trade_date, budget * 4):
                return 0
            state.announced = "opening" if phase.is_trading else "all"
            self._ledger.tell(PhaseNotice(phase))
            self._announce("opening" if phase.is_trading else "closed")
        while line and budget:
            budget -= 1
            priority, order = line.popleft()
            # One that was cancelled or replaced while in line has left, or has a later place.
            in_line = order.state == "held" and order.priority == priority
            if in_line and order.ticket.windows[0][0] <= now:
                lifecycle.release(order)
        if line:
            return 0
        lifecycle.line = None
        if state.announced == "opening":
            state.announced = "all"
            self._announce("open")
        return budget - 1

    def _announce(self, status: Literal["opening", "open", "closed"]) -> None:
        seq, phase = self._ledger.next_seq(), self.phase
        spec = self._lifecycle.venue.rulebook.sessions.get(phase.name)
        details = phase.trade_date, phase.name, status, bool(spec and spec.extended)
        self._lifecycle.command(SessionChange(seq, self._state.now_ns, *details))

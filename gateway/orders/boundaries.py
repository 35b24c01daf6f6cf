"""Moves market time forward, playing every boundary on the way, in order.

At each instant: orders whose window ends are withdrawn; the backend hears of the new session;
held orders are released oldest first; the backend hears that the session is open. The work comes
in bounded shares, and market time stands at the boundary until it is done.
"""

from collections import deque
from typing import Literal

from gateway.model.commands import SessionChange
from gateway.model.order import Order
from gateway.orders.ledger import Ledger
from gateway.orders.lifecycle import Lifecycle
from gateway.orders.notices import PhaseNotice
from gateway.venue.schedule import CLOSED


class Boundaries:
    def __init__(self, ledger: Ledger, lifecycle: Lifecycle) -> None:
        self._ledger = ledger
        self._state = ledger.state
        self._lifecycle = lifecycle
        self.phase = lifecycle.venue.schedule.phase_at(ledger.state.now_ns)
        self._ending: list[Order] = []
        self._begin()

    @property
    def next_time(self) -> int:
        return min(self.phase.end, self._lifecycle.timetable.next_time)

    def advance(self, target_ns: int, budget: int, wait: bool = False) -> bool:
        """True if the budget ran out first. With `wait`, time stops for paused orders to return."""
        lifecycle, state = self._lifecycle, self._state
        lifecycle.horizon_ns = target_ns
        while budget > 0:
            if lifecycle.line is not None:
                budget = self._play(lifecycle.line, budget)
            elif self.next_time > target_ns:
                state.now_ns = max(state.now_ns, target_ns)
                return False
            elif wait and lifecycle.returning:
                return False
            else:
                state.now_ns = max(state.now_ns, self.next_time)
                self._begin()
        return True

    def _begin(self) -> None:
        lifecycle, now = self._lifecycle, self._state.now_ns
        if now >= self.phase.end:
            self.phase = lifecycle.venue.schedule.phase_at(now)
            self._state.announced = "nothing"
        due = lifecycle.timetable.take(now)
        due.sort(key=lambda order: order.priority)
        self._ending = [order for order in reversed(due) if order.state == "live"]
        lifecycle.line = deque([(order.priority, order) for order in due if order.state == "held"])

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
            if phase.name != CLOSED and self._ledger.forget_before(phase.trade_date, budget * 4):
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
        change = SessionChange(seq, self._state.now_ns, phase.trade_date, phase.name, status)
        self._lifecycle.command(change)

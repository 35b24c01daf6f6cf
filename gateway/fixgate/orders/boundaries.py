"""Moves market time forward, playing every boundary on the way, in order.

At each instant: any closing auction is held; orders whose window ends are withdrawn; the backend
hears of the new session; held orders are released oldest first; the backend hears that the session
is open. The work comes in bounded shares, and market time stands at the boundary until it is done.
It stands too for a mass cancel, which goes before all else, and for a timer that is due again at
once.
"""

from collections import deque
from collections.abc import Callable
from operator import attrgetter
from typing import Final, Literal, Protocol

from fixgate.marketdata.feed import Feed
from fixgate.model.commands import SessionChange
from fixgate.model.matching_rules import CLOSING_AUCTION
from fixgate.model.order import Order
from fixgate.model.terms import SECOND
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.mass_cancels import MassCancels
from fixgate.orders.notices import PhaseNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.schedule import CLOSED, Phase

_PRIORITY: Final = attrgetter("priority")
_SHARE: Final = 256
# A boundary that ends and releases more orders than this keeps a client waiting noticeably.
_LONG: Final = 1000
# The time of the last closing auction, and the last status that the backend was given of it.
_CLOSE: Final = "closing-auction"


class Timer(Protocol):
    """Work that is due at a market time. It comes after any boundary at the same instant."""

    @property
    def next_time(self) -> int: ...
    def fire(self) -> None: ...


class Boundaries:
    def __init__(
        self,
        registry: OrderRegistry,
        lifecycle: Lifecycle,
        cancels: MassCancels,
        timers: list[Timer],
    ) -> None:
        self._cancels = cancels
        self._timers = timers
        self._registry = registry
        self._state = registry.state
        self._lifecycle = lifecycle
        self.phase = lifecycle.venue.schedule.phase_at(registry.state.now_ns)
        # Asked with the market time before a jump leaves it. True while the backend is catching up.
        self.holds_the_clock: Callable[[int], bool] | None = None
        self._ending: list[Order] = []
        # The session whose closing auction is being held, and the orders yet to be sent to it.
        self._closing: Phase | None = None
        self._for_close: deque[tuple[int, Order]] = deque()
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
        if lifecycle.release_queue is not None or self._cancels.unfinished:
            return True
        if self._timer_before(self._state.now_ns):
            return True
        if self._is_held(horizon):
            return False
        if self._timer_before(min(horizon, self.next_time - 1)):
            return True
        return self.next_time <= horizon and not lifecycle.awaited

    def advance(self, target_ns: int, budget: int) -> None:
        """Time stops short of a boundary until paused orders return, so they keep their place."""
        lifecycle, state = self._lifecycle, self._state
        lifecycle.horizon_ns = target_ns
        while budget > 0:
            if self._cancels.unfinished:
                budget = self._cancels.work(budget)
            elif lifecycle.release_queue is not None:
                budget = self._play(lifecycle.release_queue, budget)
            elif self._is_held(target_ns) and not self._timer_before(state.now_ns):
                return
            elif timer := self._timer_before(min(self.next_time - 1, max(target_ns, state.now_ns))):
                state.now_ns = max(state.now_ns, timer.next_time)
                before = self._output()
                timer.fire()
                budget -= self._cost_since(before)
                # A feed's events are cheap and many. Any other timer that is due again has
                # done a whole share of something long.
                if timer.next_time <= state.now_ns and not isinstance(timer, Feed):
                    budget -= _SHARE
            elif self.next_time > target_ns:
                state.now_ns = max(state.now_ns, target_ns)
                return
            elif lifecycle.awaited:
                return
            else:
                state.now_ns = max(state.now_ns, self.next_time)
                self._begin()

    def _output(self) -> int:
        return self._state.last_exec_id + len(self._registry.saved.changed)

    def _cost_since(self, output: int) -> int:
        """A step costs more if it has caused many reports or memos."""
        return 1 + max(0, self._output() - output) // 4

    def _is_held(self, target_ns: int) -> bool:
        holds, now = self.holds_the_clock, self._state.now_ns
        return holds is not None and target_ns - now >= SECOND and holds(now)

    def _timer_before(self, limit_ns: int) -> Timer | None:
        """The earliest one due by then."""
        found = None
        for timer in self._timers:
            if timer.next_time <= limit_ns:
                found, limit_ns = timer, timer.next_time - 1
        return found

    def _begin(self) -> None:
        lifecycle, now = self._lifecycle, self._state.now_ns
        if now >= self.phase.end:
            self.phase = lifecycle.venue.schedule.phase_at(now)
            self._state.announced = "nothing"
        self._ending = sorted(lifecycle.endings.take(now), key=_PRIORITY, reverse=True)
        due = sorted(lifecycle.releases.take(now), key=_PRIORITY)
        lifecycle.boundary_is_long = len(self._ending) + len(due) > _LONG
        self._closing = lifecycle.venue.schedule.closing_auction_at(now)
        if self._registry.saved.values.get(_CLOSE) == f"{now} open":
            self._closing = None
        queue: deque[tuple[int, Order]] = deque()
        for order in due:
            for_close = self._closing is not None and _is_for_close(order)
            (self._for_close if for_close else queue).append((order.priority, order))
        lifecycle.release_queue = queue

    def _hold_closing_auction(self, phase: Phase, budget: int) -> int:
        saved, now = self._registry.saved, self._state.now_ns
        if saved.values.get(_CLOSE) != f"{now} opening":
            saved.set(_CLOSE, f"{now} opening")
            self._announce(phase, "opening", CLOSING_AUCTION)
        budget = self._release(self._for_close, budget)
        if self._for_close:
            return 0
        self._closing = None
        saved.set(_CLOSE, f"{now} open")
        self._announce(phase, "open", CLOSING_AUCTION)
        return budget - 1

    def _release(self, queue: deque[tuple[int, Order]], budget: int) -> int:
        while queue and budget > 0 and not self._cancels.unfinished:
            budget -= 1
            priority, order = queue.popleft()
            # One that was cancelled or replaced in the queue has left, or has a later place.
            queued = order.state == "held" and order.priority == priority
            if queued and order.ticket.windows[0][0] <= self._state.now_ns:
                before = self._output()
                self._lifecycle.release(order)
                budget -= self._cost_since(before) - 1
        return budget

    def _play(self, queue: deque[tuple[int, Order]], budget: int) -> int:
        lifecycle, state, phase = self._lifecycle, self._state, self.phase
        now = state.now_ns
        if self._closing is not None:
            return self._hold_closing_auction(self._closing, budget)
        while self._ending and budget:
            budget -= 1
            order = self._ending.pop()
            if order.is_live and (order.ticket.windows[0][1] <= now or order.cancel_reason):
                lifecycle.awaited.add(order.order_id)
                lifecycle.withdraw(order)
        if not budget:
            return 0
        if state.announced == "nothing":
            if phase.name != CLOSED and not self._registry.begin_day(phase.trade_date, budget * 4):
                return 0
            state.announced = "opening" if phase.is_trading else "all"
            self._registry.tell(PhaseNotice(phase))
            self._announce(phase, "opening" if phase.is_trading else "closed", phase.name)
        budget = self._release(queue, budget)
        if queue:
            return 0
        lifecycle.release_queue = None
        if state.announced == "opening":
            state.announced = "all"
            self._announce(phase, "open", phase.name)
        return budget - 1

    def _announce(
        self, phase: Phase, status: Literal["opening", "open", "closed"], name: str
    ) -> None:
        seq = self._registry.next_seq()
        spec = self._lifecycle.venue.rulebook.sessions.get(phase.name)
        details = phase.trade_date, name, status, bool(spec and spec.extended)
        self._lifecycle.command(SessionChange(seq, self._state.now_ns, *details))


def _is_for_close(order: Order) -> bool:
    terms = order.ticket.terms
    return terms.is_auction_only and terms.time_in_force != "at-open"

"""When we next ask a backend that has refused our own cancel. Each wait is twice the last."""

from typing import Final

from fixgate.model.order import Order
from fixgate.model.terms import MINUTE, SECOND
from fixgate.orders.timer_queue import TimerQueue

_LONGEST_WAIT_NS: Final = MINUTE


class CancelRetries:
    def __init__(self, endings: TimerQueue) -> None:
        self._endings = endings
        # By order: when its retry is due, and the wait that led to it.
        self.pending: dict[int, tuple[int, int]] = {}

    def add(self, order: Order, after_ns: int) -> None:
        wait_ns = min(2 * self.remove(order) or SECOND, _LONGEST_WAIT_NS)
        self.pending[order.order_id] = after_ns + wait_ns, wait_ns
        self._endings.add(after_ns + wait_ns, order)

    def remove(self, order: Order) -> int:
        """Returns the last wait, or 0."""
        due_ns, wait_ns = self.pending.pop(order.order_id, (0, 0))
        self._endings.remove(due_ns, order)
        return wait_ns

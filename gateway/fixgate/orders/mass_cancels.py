"""Cancels many orders in bounded shares, as if all at once.

The orders that the first share leaves are claimed: one journal entry lists them, and they trade
no more. The simulator is told to withhold them. For any other backend, new orders queue until the
last Cancel has gone ahead of them.
"""

from collections import deque
from typing import Final

from msgspec import json

from fixgate.matching.protocol import Backend
from fixgate.matching.simulator import Simulator, withhold
from fixgate.model.order import Order
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.registry import OrderRegistry

# How many orders may be cancelled in the requests of one turn.
_AT_ONCE: Final = 256
_KEY: Final = "mass-cancel/"
# These would go back to the hold queue, and from there to the backend again.
_RETURNING: Final = frozenset(("pending-withdrawal", "pending-replace-withdrawal"))


class MassCancels:
    def __init__(self, registry: OrderRegistry, lifecycle: Lifecycle, backend: Backend) -> None:
        # Each claimed order's id, with the Text for its cancel.
        self.claimed: dict[int, str] = {}
        # Each mass cancel's key in the journal, and the orders that it has yet to reach.
        self.unfinished: deque[tuple[str, deque[int]]] = deque()
        self._registry = registry
        self._lifecycle = lifecycle
        self._backend = backend
        self._allowance = _AT_ONCE

    def start(self) -> None:
        saved = self._registry.saved.under(_KEY)
        for seq in sorted(map(int, saved)):
            reason, order_ids = json.decode(saved[str(seq)], type=tuple[str, list[int]])
            orders = self._registry.orders
            self._claim(seq, [orders[n] for n in order_ids if n in orders], reason)

    def begin_turn(self) -> None:
        self._allowance = _AT_ONCE

    def cancel(self, orders: list[Order], reason: str) -> int:
        """Returns how many of them no earlier mass cancel had claimed."""
        if self.claimed:
            orders = [order for order in orders if order.order_id not in self.claimed]
        first, rest = orders[: self._allowance], orders[self._allowance :]
        self._allowance -= len(first)
        if rest:
            seq = self._registry.next_seq()
            claim = reason, self._claim(seq, rest, reason)
            self._registry.saved.set(f"{_KEY}{seq}", json.encode(claim).decode())
        for order in first:
            self._lifecycle.cancel(order, reason)
        return len(orders)

    def _claim(self, seq: int, orders: list[Order], reason: str) -> list[int]:
        order_ids = [order.order_id for order in orders]
        self.claimed.update(dict.fromkeys(order_ids, reason))
        self.unfinished.append((f"{_KEY}{seq}", deque(order_ids)))
        if isinstance(self._backend, Simulator):
            withhold(self._backend, [o.order_id for o in orders if o.is_live], seq)
        elif self._lifecycle.release_queue is None:
            self._lifecycle.release_queue = deque()
        for order in [order for order in orders if order.state in _RETURNING]:
            self.hasten(order)
        return order_ids

    def hasten(self, order: Order | None) -> None:
        """Cancel it now if it is claimed, since something is about to look at it."""
        if order is not None and order.order_id in self.claimed:
            self._lifecycle.cancel(order, self.claimed.pop(order.order_id))

    def finish_if_exposed(self) -> None:
        """Before market data goes to a backend that cannot withhold the claimed orders."""
        while self.unfinished and not isinstance(self._backend, Simulator):
            self.work(_AT_ONCE)

    def work(self, budget: int) -> int:
        """Returns what is left of the budget."""
        key, order_ids = self.unfinished[0]
        while order_ids and budget > 0:
            budget -= 1
            order_id = order_ids.popleft()
            self.hasten(self._registry.orders.get(order_id))
            self.claimed.pop(order_id, None)
        if not order_ids:
            self.unfinished.popleft()
            self._registry.saved.set(key, None)
        return budget

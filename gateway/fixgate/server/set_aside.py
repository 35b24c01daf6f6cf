"""The backend's events that we could not use, kept for an operator to see."""

from collections import deque
from collections.abc import Callable
from typing import Final

from fixgate.model.order import Order
from fixgate.model.saved_state import SavedState
from fixgate.orders.notices import Anomaly

_KEPT: Final = 50
_KEY: Final = "set-aside/"


class SetAside:
    """One that may leave an order or a position wrong is unresolved, and stays so over a restart.

    That ends when its order does, or when an operator dismisses it.
    """

    def __init__(self, saved: SavedState, live_order: Callable[[int], Order | None]) -> None:
        self.count = 0
        self._saved = saved
        self._live_order = live_order
        # By order, where 0 stands for all the trades that belong to no live order.
        self._unresolved = {int(key): text for key, text in saved.under(_KEY).items()}
        self.recent: deque[tuple[int, str]] = deque(self._unresolved.items(), maxlen=_KEPT)

    def add(self, anomaly: Anomaly) -> None:
        self.count += 1
        self.recent.append((anomaly.order_id, anomaly.text))
        order_id = anomaly.order_id if self._live_order(anomaly.order_id) else 0
        if order_id or anomaly.of_trade:
            self._unresolved[order_id] = anomaly.text
            self._saved.set(f"{_KEY}{order_id}", anomaly.text)

    def unresolved(self) -> dict[int, str]:
        for order_id in [n for n in self._unresolved if n and not self._live_order(n)]:
            del self._unresolved[order_id]
            self._saved.set(f"{_KEY}{order_id}", None)
        return self._unresolved

    def dismiss(self) -> int:
        dismissed = len(self.unresolved())
        self._unresolved.clear()
        self.recent.clear()
        self._saved.forget(_KEY)
        return dismissed

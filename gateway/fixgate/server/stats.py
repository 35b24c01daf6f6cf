"""Running counts for the console and for /metrics. Plain integers, to keep them cheap."""

from bisect import bisect_left
from collections import deque
from typing import Final

from fixgate.orders.notices import Notice, OrderNotice, RejectNotice
from fixgate.orders.requests import NewOrder

LATENCY_BUCKETS: Final = (0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.5, 2.5)
_RECENT_REJECTS: Final = 50


class Stats:
    def __init__(self) -> None:
        self.accepted = 0
        self.queued = 0
        self.fills = 0
        # By code and rule.
        self.rejected: dict[tuple[str, str], int] = {}
        self.recent_rejects: deque[RejectNotice] = deque(maxlen=_RECENT_REJECTS)
        self.disconnects: dict[str, int] = {}
        self.latency_counts = [0] * (len(LATENCY_BUCKETS) + 1)
        self.latency_sum = 0.0
        self._answered = 0

    def on_notice(self, notice: Notice) -> None:
        if isinstance(notice, OrderNotice):
            if notice.kind == "new" and not notice.order.is_quote:
                self._answered += 1
                if notice.order.state == "held":
                    self.queued += 1
                else:
                    self.accepted += 1
            elif notice.kind == "fill":
                self.fills += 1
        elif isinstance(notice, RejectNotice) and isinstance(notice.request, NewOrder):
            key = notice.ruling.code or "", notice.ruling.rule or ""
            self.rejected[key] = self.rejected.get(key, 0) + 1
            self.recent_rejects.append(notice)
            self._answered += 1

    def turn_took(self, seconds: float) -> None:
        """Every order answered in a turn waited for the whole of it."""
        if self._answered:
            self.latency_counts[bisect_left(LATENCY_BUCKETS, seconds)] += self._answered
            self.latency_sum += seconds * self._answered
            self._answered = 0

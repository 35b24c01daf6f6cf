"""/metrics. The figures are read from the gateway when scraped."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)
from prometheus_client.registry import Collector

from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup
from fixgate.server.stats import LATENCY_BUCKETS


class GatewayCollector(Collector):
    def __init__(self, group: GatewayGroup) -> None:
        self._group = group

    def collect(self) -> Iterable[Metric]:
        families: dict[str, Metric] = {}
        for name, gateway in self._group.by_name.items():
            label = {"venue": name} if self._group.is_several else {}
            for metric in self._metrics_of(gateway):
                samples = [s._replace(labels=label | s.labels) for s in metric.samples]
                metric.samples = []
                families.setdefault(metric.name, metric).samples += samples
        return families.values()

    @staticmethod
    def _metrics_of(gateway: Gateway) -> Iterator[Metric]:
        stats = gateway.stats
        orders = CounterMetricFamily("fixgate_orders", "New orders", labels=["decision", "code"])
        orders.add_metric(["accept", ""], stats.accepted)
        orders.add_metric(["queue", ""], stats.queued)
        for code in sorted({code for code, _ in stats.rejected}):
            count = sum(n for (other, _), n in stats.rejected.items() if other == code)
            orders.add_metric(["reject", code], count)
        yield orders
        yield CounterMetricFamily("fixgate_fills", "Fills reported", stats.fills)
        ended = CounterMetricFamily("fixgate_disconnects", "Connections ended", labels=["reason"])
        for reason, count in sorted(stats.disconnects.items()):
            ended.add_metric([str(reason)], count)
        yield ended
        bounds = [*map(str, LATENCY_BUCKETS), "+Inf"]
        yield HistogramMetricFamily(
            "fixgate_order_latency_seconds",
            "From the start of the turn that answers an order to its commit",
            list(zip(bounds, accumulate(stats.latency_counts), strict=True)),
            stats.latency_sum,
        )
        manager, health = gateway.manager, gateway.integrations.health()
        text = "Backend events that could not be used"
        yield CounterMetricFamily("fixgate_backend_set_aside", text, health.set_aside)
        connected = sum(
            session.connection is not None for session in gateway.entry.sessions.values()
        )
        for name, text, value in (
            ("held_orders", "The hold queue's depth", len(manager.lifecycle.releases)),
            (
                "open_orders",
                "Held or live",
                sum(len(c.open) for c in manager.registry.clients.values()),
            ),
            ("connections", "Clients logged on", connected),
            ("backend_up", "1 while the backend is available", health.available),
            (
                "backend_backlog",
                "Commands unsent or unconfirmed",
                health.waiting + health.unconfirmed,
            ),
            ("backend_lag_seconds", "The age of the oldest such command", health.lag_seconds),
            ("backend_unanswered", "Orders whose request is overdue", health.unanswered),
            ("backend_unresolved", "Set-aside events that need an operator", health.unresolved),
            ("market_time_seconds", "The market clock", manager.state.now_ns / 1e9),
        ):
            yield GaugeMetricFamily(f"fixgate_{name}", text, value)

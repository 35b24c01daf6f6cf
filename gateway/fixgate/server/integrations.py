"""A gateway's ties to other processes: its backend, market data over MQTT, and subscribers."""

import asyncio
import json
import time
from collections.abc import Coroutine
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Final

from fixgate.bridges.bridge import Bridge, Context, Health
from fixgate.bridges.choosing import choose_backend
from fixgate.dialect.notice_json import event_of
from fixgate.inputs import InputError
from fixgate.marketdata.reading import read_event
from fixgate.matching.protocol import Backend
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.orders.backend_events import BACKEND_MEMO
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import Anomaly
from fixgate.server.config import Config
from fixgate.server.logs import Logger
from fixgate.server.market_feed import MarketFeed
from fixgate.server.recovery import check_taken
from fixgate.server.set_aside import SetAside
from fixgate.server.unanswered import PATIENCE_SECONDS, Unanswered
from fixgate.transport.driver import Driver
from fixgate.venue.venue import Venue

if TYPE_CHECKING:
    from fixgate.bridges.mqtt.pubsub import Publisher, Subscriber

_OVERDUE_SECONDS: Final = 5
_ABANDON_SECONDS: Final = 5
_MARKET_DATA_PER_TURN: Final = 128


class Integrations:
    def __init__(
        self, config: Config, venue: Venue, log: Logger, backend: Backend | None, feed: MarketFeed
    ) -> None:
        choice = config.backend if backend is None else backend
        self.backend = choose_backend(
            choice, venue.rulebook, config.backend_wait_seconds, config.fills
        )
        self.bridge = self.backend if isinstance(self.backend, Bridge) else None
        self.unanswered: Unanswered | None = None
        if self.bridge:
            overdue_seconds = min(config.backend_wait_seconds, _OVERDUE_SECONDS)
            self.backend = self.unanswered = Unanswered(self.bridge, overdue_seconds)
        self.identity = self.bridge.identity if self.bridge else "sim"
        self._log = log
        self._publisher: Publisher | None = None
        self._subscriber: Subscriber | None = None
        self._tasks: list[asyncio.Task[None]] = []
        self._awaited, self._awaited_at = 0, 0.0
        self._feed = feed
        subscribes = config.market_data_file is None and feed.subscribing_venue is venue
        by_broker = config.market_data if subscribes else None
        if config.publish or by_broker:
            from fixgate.bridges.mqtt import pubsub

            self._publisher = pubsub.Publisher(config.publish) if config.publish else None
            self._subscriber = pubsub.Subscriber(by_broker) if by_broker else None

    def attach(self, gateway_id: str, manager: OrderManager, driver: Driver) -> None:
        """Before the manager starts, since its first command is Recover."""
        self._id, self._manager, self._driver = gateway_id, manager, driver
        registry, schedule = manager.registry, manager.venue.schedule

        def remember(key: str, value: str | None) -> None:
            registry.saved.changed[BACKEND_MEMO + key] = value

        def live_order(order_id: int) -> Order | None:
            order = registry.orders.get(order_id)
            return order if order is not None and order.is_live else None

        def executed(order: Order, execution: Execution) -> None:
            registry.executed(order, execution)
            registry.changed[order.order_id] = order

        if self.bridge:
            parts = (
                gateway_id,
                driver,
                self._log,
                manager.lifecycle.events.apply,
                remember,
                live_order,
            )
            registry.archives = True
            more = registry.known, registry.next_seq, registry.tell, executed
            self.bridge.context = Context(*parts, *more)
        self.set_aside = SetAside(registry.saved, live_order)
        registry.listen(self.set_aside.add, Anomaly)
        if self.unanswered and (bridge := self.bridge):
            self.unanswered.find = live_order
            self.unanswered.before_recover = lambda: check_taken(registry.orders.values(), bridge)
        if publisher := self._publisher:
            told = publisher.uncommitted
            registry.listen(lambda n: told.append(event_of(n, manager.state.now_ns, schedule)))
        self._market_data = self._feed.open_inbox(manager.venue, driver.wake)
        if self._subscriber:
            self._subscriber.on_arrival = driver.wake

    async def start(self, catch_up: Coroutine[Any, Any, None]) -> None:
        """A remote backend hears nothing until then, or orders whose day is past could trade."""
        bridge = self.bridge
        if self.unanswered:
            self._manager.boundaries.holds_the_clock = self.unanswered.holds_the_clock
        if bridge and not bridge.remote:
            self._spawn(bridge.run())
            await asyncio.sleep(0)  # a backend's start() comes before any command but Recover
            self._manager.lifecycle.repeat_unanswered()
        await catch_up
        if bridge and bridge.remote:
            self._spawn(bridge.run())
        for user in (self._publisher, self._subscriber):
            if user:
                self._spawn(user.broker.run(self._log))

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        def ended(task: "asyncio.Task[None]") -> None:
            if not task.cancelled() and task.exception() and not self._driver.failure.done():
                self._log.error("backend task failed", exc_info=task.exception())

        self._tasks.append(asyncio.ensure_future(work))
        self._tasks[-1].add_done_callback(ended)

    async def abandon_orders(self) -> None:
        """With no journal to find them by, they would trade on there with no owner."""
        if self.bridge and self.bridge.remote and not self._driver.failure.done():
            clients = list(self._manager.registry.clients.values())
            for client in clients:
                self._manager.cancel_all(
                    client, "Cancelled: the gateway is stopping, with no journal"
                )

            def over() -> bool:
                return (
                    not any(client.open for client in clients)
                    or not self._connection_health().available
                )

            with suppress(Exception):  # a failure now is in the driver's `failure`
                async with asyncio.timeout(_ABANDON_SECONDS):
                    await self._driver.until(over)

    async def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def health(self) -> Health:
        health = self._connection_health()
        overdue, unresolved = len(self.overdue()), len(self.set_aside.unresolved())
        problems = [
            health.detail,
            f"{overdue} orders await an answer from the backend" * bool(overdue),
            f"{unresolved} of its events are set aside and unresolved" * bool(unresolved),
        ]
        detail, count = "; ".join(filter(None, problems)), self.set_aside.count
        return health._replace(
            detail=detail, unanswered=overdue, set_aside=count, unresolved=unresolved
        )

    def _connection_health(self) -> Health:
        return self.bridge.health() if self.bridge else Health(True)

    def overdue(self) -> list[int]:
        return self.unanswered.overdue(self._manager.state.now_ns) if self.unanswered else []

    def limit_withdrawal_wait(self) -> None:
        """The clock stands for paused orders to return, but not if the backend is away or mute."""
        awaited = self._manager.lifecycle.awaited
        if not awaited:
            self._awaited = 0
            return
        if len(awaited) != self._awaited:
            self._awaited, self._awaited_at = len(awaited), time.monotonic()
        if (
            time.monotonic() > self._awaited_at + PATIENCE_SECONDS
            or not self._connection_health().available
        ):
            awaited.clear()

    def poll(self) -> None:
        if self.bridge:
            self.bridge.poll()
        if self.unanswered:
            self.unanswered.sweep()
        for payload in self._subscriber.take(_MARKET_DATA_PER_TURN) if self._subscriber else ():
            try:
                items = json.loads(payload, parse_float=str)
                events = [
                    read_event(item) for item in (items if isinstance(items, list) else [items])
                ]
            except (InputError, ValueError, RecursionError) as error:
                self._log.error("market data set aside", text=str(error))
                continue
            for event in events:
                self._feed.deliver(event)
        while self._market_data:
            self._manager.market.apply(self._market_data.popleft())

    def committed(self) -> None:
        if self.bridge:
            self.bridge.committed()
        if self._publisher:
            self._publisher.committed(self._id)

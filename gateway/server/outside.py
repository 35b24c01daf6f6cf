"""A gateway's ties to other processes: its backend, market data over MQTT, and onlookers."""

import asyncio
import json
import time
from collections.abc import Coroutine
from contextlib import suppress
from typing import TYPE_CHECKING, Any, Final

from gateway.bridges.bridge import Bridge, Context, Health
from gateway.bridges.choosing import choose_backend
from gateway.inputs import InputError
from gateway.matching.backend import Backend
from gateway.model.order import Order
from gateway.orders.desk import Desk
from gateway.orders.events import event_of
from gateway.orders.lifecycle import BACKEND_MEMO
from gateway.orders.market.reading import read_event
from gateway.server.config import Config
from gateway.server.logs import Logger
from gateway.transport.pump import Pump
from gateway.venue.venue import Venue

if TYPE_CHECKING:
    from gateway.bridges.mqtt.onlookers import Publisher, Subscriber

_PATIENCE_SECONDS: Final = 2
_ABANDON_SECONDS: Final = 5
_MARKET_DATA_PER_TURN: Final = 128


class Outside:
    def __init__(self, config: Config, venue: Venue, log: Logger, backend: Backend | None) -> None:
        choice = config.backend if backend is None else backend
        self.backend = choose_backend(choice, venue.rulebook, config.backend_wait_seconds)
        self.bridge = self.backend if isinstance(self.backend, Bridge) else None
        self.identity = self.bridge.identity if self.bridge else "sim"
        self._log = log
        self._publisher: Publisher | None = None
        self._subscriber: Subscriber | None = None
        self._tasks: list[asyncio.Task[None]] = []
        self._returning, self._returning_at = 0, 0.0
        by_broker = config.market_data if config.market_data_file is None else None
        if config.publish or by_broker:
            from gateway.bridges.mqtt import onlookers

            self._publisher = onlookers.Publisher(config.publish) if config.publish else None
            self._subscriber = onlookers.Subscriber(by_broker) if by_broker else None

    def attach(self, gateway_id: str, desk: Desk, pump: Pump) -> None:
        """Before the desk starts, since its first command is Recover."""
        self._id, self._desk, self._pump = gateway_id, desk, pump
        ledger, schedule = desk.ledger, desk.venue.schedule

        def remember(key: str, value: str | None) -> None:
            ledger.changed_memos[BACKEND_MEMO + key] = value

        def live_order(order_id: int) -> Order | None:
            order = ledger.orders.get(order_id)
            return order if order is not None and order.state == "live" else None

        if self.bridge:
            parts = gateway_id, pump, self._log, desk.lifecycle.apply, remember, live_order
            self.bridge.context = Context(*parts)
        if publisher := self._publisher:
            told = publisher.uncommitted
            ledger.listen(lambda n: told.append(event_of(n, desk.state.now_ns, schedule)))
        if self._subscriber:
            self._subscriber.on_arrival = pump.wake

    async def start(self, catch_up: Coroutine[Any, Any, None]) -> None:
        """A remote backend hears nothing until then, or orders whose day is past could trade."""
        bridge = self.bridge
        if bridge and not bridge.remote:
            self._spawn(bridge.run())
        await catch_up
        if bridge and bridge.remote:
            self._spawn(bridge.run())
        for user in (self._publisher, self._subscriber):
            if user:
                self._spawn(user.broker.run(self._log))

    def _spawn(self, work: Coroutine[Any, Any, None]) -> None:
        def ended(task: "asyncio.Task[None]") -> None:
            if not task.cancelled() and task.exception() and not self._pump.failure.done():
                self._log.error("backend task failed", exc_info=task.exception())

        self._tasks.append(asyncio.ensure_future(work))
        self._tasks[-1].add_done_callback(ended)

    async def abandon_orders(self) -> None:
        """With no journal to find them by, they would trade on there with no owner."""
        if self.bridge and self.bridge.remote and not self._pump.failure.done():
            clients = list(self._desk.ledger.clients.values())
            for client in clients:
                self._desk.cancel_all(client, "Cancelled: the gateway is stopping, with no journal")

            def over() -> bool:
                return not any(client.open for client in clients) or not self.health().available

            with suppress(Exception):  # a failure now is in the pump's `failure`
                async with asyncio.timeout(_ABANDON_SECONDS):
                    await self._pump.until(over)

    async def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def health(self) -> Health:
        return self.bridge.health() if self.bridge else Health(True)

    def lose_patience(self) -> None:
        """The clock stands for paused orders to return, but not if the backend is away or mute."""
        returning = self._desk.lifecycle.returning
        if not returning:
            self._returning = 0
            return
        if len(returning) != self._returning:
            self._returning, self._returning_at = len(returning), time.monotonic()
        if time.monotonic() > self._returning_at + _PATIENCE_SECONDS or not self.health().available:
            returning.clear()

    def poll(self) -> None:
        if self.bridge:
            self.bridge.poll()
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
                self._desk.market.apply(event)

    def committed(self) -> None:
        if self.bridge:
            self.bridge.committed()
        if self._publisher:
            self._publisher.committed(self._id)

"""The gateway's end: finds the engines, sends each its symbols' orders, and takes their events."""

import re
import time
from collections import deque
from typing import Final

import msgspec

from fixgate.bridges.bridge import Bridge, Health
from fixgate.bridges.command_queue import CommandQueue, encode, stored_commands
from fixgate.bridges.mqtt.broker import DEFAULT_PREFIX, Broker
from fixgate.bridges.mqtt.channel import (
    NAME,
    SILENCE_SECONDS,
    WINDOW,
    Announcement,
    Envelope,
    claim_on,
)
from fixgate.bridges.mqtt.remote_engine import ENGINE_MEMO, ORDER_MEMO, RemoteEngine
from fixgate.bridges.urls import Url
from fixgate.model.commands import (
    Cancel,
    Command,
    Configure,
    MarketCommand,
    MarketUpdate,
    Recover,
    Replace,
    SessionChange,
    Submit,
)
from fixgate.model.events import (
    Cancelled,
    Event,
    Filled,
    OrderEvent,
    Refused,
    Rejected,
    SeriesStatus,
    Wake,
)
from fixgate.model.market_data import EVERYTHING

_STANDING: Final = "standing/"
_MESSAGES_PER_TURN: Final = 8
_MAX_ENGINES: Final = 256
_decode_event: Final = msgspec.json.Decoder(OrderEvent | SeriesStatus | Wake).decode


class MqttBridge(Bridge):
    def __init__(self, url: Url, wait_seconds: float) -> None:
        self.identity = f"mqtt {url.path or DEFAULT_PREFIX}"
        self._wait_seconds = wait_seconds
        self._inbox: deque[tuple[str, bytes]] = deque(maxlen=10_000)
        self._topics = ["engines/+"]
        self._broker = Broker(url, self._topics, self._arrived)
        self._broker.on_connect = lambda: self._broker.publish("hello", b"{}")
        self._engines: dict[str, RemoteEngine] = {}
        self._retired: set[str] = set()
        # What any engine must be told before its first order: the venue, the session, the halts.
        self._standing: dict[str, MarketCommand] = {}

    async def run(self) -> None:
        self._topics.append(f"events/{self.context.gateway_id}/+")
        await self._broker.run(self.context.log)

    def _arrived(self, topic: str, payload: bytes) -> None:
        self._inbox.append((topic, payload))
        self.context.driver.wake()

    def handle(self, command: Command) -> list[Event]:
        if isinstance(command, Recover):
            return self._recover(command)
        if isinstance(command, Submit):
            engine = self._engine_for(command.terms.instrument.symbol)
            return self._unrouted.add(command) if engine is None else engine.offer(command)
        if isinstance(command, Cancel | Replace):
            for engine in self._engines.values():
                if command.order_id in engine.orders or command.order_id in engine.queue:
                    return engine.offer(command)
            return self._unrouted.add(command) if command.order_id in self._unrouted else []
        self._broadcast(command)
        return []

    def _broadcast(self, command: MarketCommand) -> None:
        data = command.data if isinstance(command, MarketUpdate) else None
        is_price = data is not None and data.type in ("quote", "trade")
        if isinstance(command, Configure | SessionChange) or (data and not is_price):
            key = f"halt {data.instrument.symbol}" if data else type(command).__name__
            self._standing[key] = command
            self.context.remember(_STANDING + key, encode(command).decode())
        symbol = data.instrument.symbol if data else EVERYTHING
        for engine in self._engines.values():
            # A price is soon out of date, so it does not wait for an engine that is away or behind.
            stale = is_price and (not engine.alive or len(engine.queue) > 20 * WINDOW)
            if not stale and (symbol == EVERYTHING or claim_on(symbol, engine.symbols)):
                engine.offer(command)

    def _engine_for(self, symbol: str) -> RemoteEngine | None:
        """Not whichever is up: a symbol has one book, so its orders wait for its own engine."""
        claims = [(claim_on(symbol, e.symbols), name, e) for name, e in self._engines.items()]
        strength, _, engine = max(claims, key=lambda claim: claim[:2], default=(0, "", None))
        return engine if strength else None

    def _recover(self, command: Recover) -> list[Event]:
        memos, context = command.memos, self.context
        self._unrouted = CommandQueue(context, self._wait_seconds)
        for key, value in sorted(memos.items(), key=lambda item: item[0].startswith(ORDER_MEMO)):
            if key.startswith(ENGINE_MEMO):
                self._add_engine(key.removeprefix(ENGINE_MEMO)).restore(memos)
            elif key.startswith(ORDER_MEMO):
                self._engines[value].orders.add(int(key.removeprefix(ORDER_MEMO)))
            elif key.startswith(_STANDING):
                self._standing[key.removeprefix(_STANDING)] = msgspec.json.decode(
                    value, type=MarketCommand
                )
        for engine in self._engines.values():
            self._brief(engine)
        return [
            event for waiting in stored_commands(memos, context) for event in self.handle(waiting)
        ]

    def _add_engine(self, name: str) -> RemoteEngine:
        engine = self._engines[name] = RemoteEngine(name, self.context, self._wait_seconds)
        return engine

    def _brief(self, engine: RemoteEngine) -> None:
        for key in sorted(self._standing):  # Configure, then SessionChange, then the halts
            engine.send(self._standing[key])

    def poll(self) -> None:
        for _ in range(min(len(self._inbox), _MESSAGES_PER_TURN)):
            topic, payload = self._inbox.popleft()
            name = topic.rpartition("/")[2]
            try:
                if topic.startswith("engines/"):
                    self._on_announcement(name, msgspec.json.decode(payload, type=Announcement))
                elif engine := self._engines.get(name):
                    self._on_envelope(engine, msgspec.json.decode(payload, type=Envelope))
            except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
                self.set_aside(f"on {topic}, {error}", payload)
        if self._inbox:
            self.context.driver.wake()
        self.context.apply(self._unrouted.give_up(0))
        for engine in self._engines.values():
            if not self._broker.connected:
                engine.heard_at = min(engine.heard_at, time.monotonic() - SILENCE_SECONDS)
            engine.send_waiting()
            if not engine.alive:
                self.context.apply(engine.queue.give_up(engine.heard_at + SILENCE_SECONDS))

    def _on_announcement(self, name: str, announcement: Announcement) -> None:
        engine = self._engines.get(name)
        if f"{name}/{announcement.book}" in self._retired:
            return
        if engine is None and (not re.match(NAME, name) or len(self._engines) >= _MAX_ENGINES):
            self.set_aside("no engine can have this name, or there are too many", name)
            return
        engine = engine or self._add_engine(name)
        engine.heard_at = time.monotonic()
        symbols = [claim.upper() for claim in announcement.symbols]
        if (announcement.book, symbols) == (engine.channel.book, engine.symbols):
            return
        engine.symbols = symbols
        if announcement.book != engine.channel.book:
            self._retired.add(f"{name}/{engine.channel.book}")
            lost = engine.start_again(announcement.book)
            self.context.log.warning("engine has a new book", engine=name, orders_lost=len(lost))
            self._brief(engine)
            text = "The engine restarted without its book, so the order is gone. Send it again."
            self.context.apply(
                [Rejected(order_id, text, "BACKEND_LOST_ORDER") for order_id in lost]
            )
        engine.save()
        self._reroute()

    def _reroute(self) -> None:
        """Forget silent engines that hold nothing, and deal out again whatever is still waiting."""
        queues = [self._unrouted, *(engine.queue for engine in self._engines.values())]
        waiting = [queue.take() for queue in queues for _ in range(len(queue))]
        for name, engine in list(self._engines.items()):
            if not engine.alive and not engine.orders:
                engine.start_again("")
                self.context.remember(ENGINE_MEMO + name, None)
                del self._engines[name]
        for command in sorted({c.seq: c for c in waiting}.values(), key=lambda c: c.seq):
            self.context.apply(self.handle(command))

    def _on_envelope(self, engine: RemoteEngine, envelope: Envelope) -> None:
        if envelope.book != engine.channel.book:
            return
        engine.heard_at = time.monotonic()
        for item in engine.take(envelope):
            try:
                event = _decode_event(item)
            except msgspec.DecodeError as error:
                self.set_aside(str(error), bytes(item))
                continue
            if isinstance(event, SeriesStatus | Wake):
                self.context.apply([event])
            elif event.order_id in engine.orders:
                self._on_order_event(engine, event)
            elif not isinstance(event, Refused):
                self.set_aside(f"engine {engine.name} has no such order of ours", event)

    def _on_order_event(self, engine: RemoteEngine, event: OrderEvent) -> None:
        # First, because a withdrawn order may be submitted again while the event is applied.
        if isinstance(event, Cancelled | Rejected):
            engine.release(event.order_id)
        self.context.apply([event])
        if isinstance(event, Filled) and self.context.live_order(event.order_id) is None:
            engine.release(event.order_id)

    def committed(self) -> None:
        for name, engine in self._engines.items():
            for payload in engine.channel.outgoing() if engine.alive else ():
                self._broker.publish(f"commands/{name}/{self.context.gateway_id}", payload)

    def health(self) -> Health:
        engines = self._engines.values()
        away = [engine.name for engine in engines if not engine.alive]
        if not self._broker.connected:
            detail = f"the broker {self._broker.url} is away: {self._broker.problem}"
        elif away or not engines:
            detail = (
                f"engine {', '.join(away)} is away" if away else "no engine has announced itself"
            )
        else:
            detail = ""
        queues = [self._unrouted, *(engine.queue for engine in engines)]
        unconfirmed = [engine.channel.unconfirmed for engine in engines]
        times = [queue.oldest for queue in queues] + [items[0][1] for items in unconfirmed if items]
        lag = time.monotonic() - min((t for t in times if t is not None), default=time.monotonic())
        return Health(
            not detail, detail, sum(map(len, queues)), sum(map(len, unconfirmed)), max(0, lag)
        )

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
    claimed_symbols,
)
from fixgate.bridges.mqtt.remote_engine import ENGINE_MEMO, ORDER_MEMO, RemoteEngine
from fixgate.bridges.mqtt.shared_market import standing_key
from fixgate.bridges.urls import Url
from fixgate.model.commands import (
    Cancel,
    Command,
    MarketCommand,
    MarketUpdate,
    OrderCommand,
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
    TradeCancelled,
    TradeCorrected,
    Wake,
)
from fixgate.model.market_data import EVERYTHING

_STANDING: Final = "standing/"
_OPENING: Final = "Opening"
_SESSION: Final = "SessionChange"
# A repeat or a confirmation counts as one, so that they cannot keep the events waiting.
_EVENTS_PER_TURN: Final = 800
_MAX_ENGINES: Final = 256
_decode_event: Final = msgspec.json.Decoder(OrderEvent | SeriesStatus | Wake).decode


class MqttBridge(Bridge):
    # Engines come and go, so each order is checked against its own engine as it is sent.
    takes_strategies = takes_crosses = True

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
        if key := standing_key(command):
            self._note(key, command)
        if isinstance(command, SessionChange) and command.status == "opening":
            self._note(_OPENING, command)
        symbol = data.instrument.symbol if data else EVERYTHING
        for engine in self._serving():
            # A price is soon out of date, so it does not wait for an engine that is away or behind.
            stale = is_price and (
                engine.unavailable_since is not None or len(engine.queue) > 20 * WINDOW
            )
            if not stale and (symbol == EVERYTHING or claim_on(symbol, engine.symbols)):
                engine.offer(command)

    def _serving(self) -> list[RemoteEngine]:
        return [engine for engine in self._engines.values() if engine.symbols or engine.orders]

    def _note(self, key: str, command: MarketCommand) -> None:
        self._standing[key] = command
        self.context.remember(_STANDING + key, encode(command).decode())

    def _engine_for(self, symbol: str) -> RemoteEngine | None:
        """Not whichever is up: a symbol has one book, so its orders wait for its own engine."""
        claims = [(claim_on(symbol, e.symbols), name, e) for name, e in self._engines.items()]
        strength, _, engine = max(claims, key=lambda claim: claim[:2], default=(0, "", None))
        return engine if strength else None

    def _recover(self, command: Recover) -> list[Event]:
        memos, context = command.memos, self.context
        self._unrouted = CommandQueue(context, self._wait_seconds)
        uninformed = []
        for key, value in sorted(memos.items(), key=lambda item: item[0].startswith(ORDER_MEMO)):
            if key.startswith(ENGINE_MEMO):
                engine = self._add_engine(key.removeprefix(ENGINE_MEMO))
                uninformed += [] if engine.restore(memos) else [engine]
            elif key.startswith(ORDER_MEMO):
                self._engines[value].orders.add(int(key.removeprefix(ORDER_MEMO)))
            elif key.startswith(_STANDING):
                self._standing[key.removeprefix(_STANDING)] = msgspec.json.decode(
                    value, type=MarketCommand
                )
        # The others are told nothing twice: it may be out of date, and their market is shared.
        for engine in uninformed:
            self._brief(engine, [])
            engine.save()
        return self._deal(list(stored_commands(memos, context)))

    def _add_engine(self, name: str) -> RemoteEngine:
        engine = self._engines[name] = RemoteEngine(name, self.context, self._wait_seconds)
        return engine

    def _brief(self, engine: RemoteEngine, waiting: list[OrderCommand]) -> None:
        """Tell it how the market stands, in place of the steps by which it got there."""
        for command in [engine.dequeue() for _ in range(len(engine.queue))]:
            if not standing_key(command):
                engine.enqueue(command)
        standing = dict(self._standing)
        opening, session = standing.pop(_OPENING, None), standing.get(_SESSION)
        is_open = isinstance(session, SessionChange) and session.status == "open"
        if opening and session and is_open and any(c.seq < session.seq for c in waiting):
            # Orders that were released for the opening still take part in it.
            standing[_SESSION] = opening
            engine.enqueue(session)
        for key in sorted(standing):  # Configure, then SessionChange, then the halts
            engine.send(standing[key])

    @property
    def busy(self) -> bool:
        return any(engine.busy for engine in self._engines.values()) or any(
            topic.startswith("events/") for topic, _ in self._inbox
        )

    def poll(self) -> None:
        budget = _EVENTS_PER_TURN
        while self._inbox and budget > 0:
            budget -= 1
            topic, payload = self._inbox.popleft()
            name = topic.rpartition("/")[2]
            try:
                if topic.startswith("engines/"):
                    self._on_announcement(name, msgspec.json.decode(payload, type=Announcement))
                elif engine := self._engines.get(name):
                    before = engine.channel.received
                    self._on_envelope(engine, msgspec.json.decode(payload, type=Envelope))
                    budget -= engine.channel.received - before
            except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
                self.set_aside(f"on {topic}, {error}", payload)
        if self._inbox:
            self.context.driver.wake()
        self.context.apply(self._unrouted.give_up(0))
        for engine in self._engines.values():
            if not self._broker.connected:
                engine.heard_at = min(engine.heard_at, time.monotonic() - SILENCE_SECONDS)
            engine.send_waiting()
            if (since := engine.unavailable_since) is not None:
                self.context.apply(engine.queue.give_up(since))

    def _on_announcement(self, name: str, announcement: Announcement) -> None:
        engine = self._engines.get(name)
        if f"{name}/{announcement.book}" in self._retired:
            return
        if engine is None and len(self._engines) >= _MAX_ENGINES:
            for idle in set(self._engines.values()).difference(self._serving()):
                self._engines.pop(idle.name).erase()
        if engine is None and (not re.match(NAME, name) or len(self._engines) >= _MAX_ENGINES):
            self.set_aside("no engine can have this name, or there are too many", name)
            return
        engine = engine or self._add_engine(name)
        engine.heard()
        takes = announcement.takes_strategies, announcement.takes_crosses
        if takes != engine.takes:
            engine.takes = takes
            engine.save()
        symbols = claimed_symbols(announcement.symbols)
        if (announcement.book, symbols) != (engine.channel.book, engine.symbols):
            engine.symbols = symbols
            self._on_changed(engine, announcement.book)
        engine.channel.peer_takes_pieces = announcement.takes_pieces

    def _on_changed(self, engine: RemoteEngine, book: str) -> None:
        lost = []
        if book != engine.channel.book:
            self._retired.add(f"{engine.name}/{engine.channel.book}")
            lost = engine.start_again(book)
            self.context.log.warning(
                "engine has a new book", engine=engine.name, orders_lost=len(lost)
            )
        waiting = self._take_waiting()
        self._brief(engine, waiting)
        engine.save()
        self._forget_idle_engines()
        events = self._deal(waiting)
        text = "The engine restarted without its book, so the order is gone. Send it again."
        self.context.apply([*(Rejected(n, text, "BACKEND_LOST_ORDER") for n in lost), *events])

    def _take_waiting(self) -> list[OrderCommand]:
        """Every order's command that is not sent yet. The rest stay with their own engine."""
        commands = [self._unrouted.take() for _ in range(len(self._unrouted))]
        for engine in self._engines.values():
            for command in [engine.dequeue() for _ in range(len(engine.queue))]:
                if isinstance(command, Submit | Cancel | Replace):
                    commands.append(command)
                else:
                    engine.enqueue(command)
        return [command for command in commands if isinstance(command, Submit | Cancel | Replace)]

    def _forget_idle_engines(self) -> None:
        for engine in self._serving():
            if engine.alive:
                continue
            engine.release_ended()
            if not engine.orders:
                while engine.queue:
                    engine.dequeue()
                engine.symbols = []
                engine.save()

    def _deal(self, waiting: list[OrderCommand]) -> list[Event]:
        """Route these afresh, each to its old place among the sessions and halts that wait."""
        steps: list[tuple[Command, RemoteEngine | None]] = [(c, None) for c in waiting]
        for engine in self._engines.values():
            steps += [(engine.dequeue(), engine) for _ in range(len(engine.queue))]
        events = []
        for command, owner in sorted(steps, key=lambda step: step[0].seq):
            events += owner.offer(command) if owner else self.handle(command)
        return events

    def _on_envelope(self, engine: RemoteEngine, envelope: Envelope) -> None:
        if envelope.book != engine.channel.book:
            return
        engine.heard()
        for item in engine.take(envelope):
            try:
                event = _decode_event(item)
            except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
                self.set_aside(str(error), bytes(item))
                continue
            if isinstance(event, SeriesStatus | Wake):
                self.context.apply([event])
            elif event.order_id in engine.orders:
                self._on_order_event(engine, event)
            elif isinstance(event, TradeCancelled | TradeCorrected):
                engine.on_trade_change(event)
            elif isinstance(event, Filled) and event.late:
                self.context.apply([event])
            elif not isinstance(event, Refused):
                self.set_aside(f"engine {engine.name} has no such order of ours", event)

    def _on_order_event(self, engine: RemoteEngine, event: OrderEvent) -> None:
        # First, because a withdrawn order may be submitted again while the event is applied.
        if isinstance(event, Cancelled | Rejected):
            engine.release(event.order_id)
        self.context.apply([event])
        if self.context.live_order(event.order_id) is None:
            engine.release(event.order_id)

    def committed(self) -> None:
        for name, engine in self._engines.items():
            for payload in engine.channel.outgoing() if engine.alive else ():
                self._broker.publish(f"commands/{name}/{self.context.gateway_id}", payload)

    def health(self) -> Health:
        engines = self._serving()
        if not self._broker.connected:
            detail = f"the broker {self._broker.url} is away: {self._broker.problem}"
        elif not engines:
            detail = "no engine has announced itself"
        else:
            detail = "; ".join(engine.problem for engine in engines if engine.problem)
        queues = [self._unrouted, *(engine.queue for engine in engines)]
        unconfirmed = [engine.channel.unconfirmed for engine in engines]
        times = [queue.oldest for queue in queues] + [items[0][1] for items in unconfirmed if items]
        lag = time.monotonic() - min((t for t in times if t is not None), default=time.monotonic())
        return Health(
            not detail, detail, sum(map(len, queues)), sum(map(len, unconfirmed)), max(0, lag)
        )

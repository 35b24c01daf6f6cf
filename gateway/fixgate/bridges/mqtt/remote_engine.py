"""One engine, as a gateway knows it. All of it but waiting prices is in the journal."""

import time
from collections.abc import Mapping
from typing import Final

import msgspec
from msgspec import Raw, Struct

from fixgate.bridges.bridge import Context, not_taken
from fixgate.bridges.command_queue import CommandQueue, encode
from fixgate.bridges.mqtt.channel import SILENCE_SECONDS, WINDOW, Channel, Envelope
from fixgate.bridges.mqtt.shared_market import standing_key
from fixgate.model.commands import Command, MarketCommand, Replace, Submit
from fixgate.model.events import Event, Refused, Rejected, TradeCancelled, TradeCorrected

ENGINE_MEMO: Final = "engine/"
ORDER_MEMO: Final = "at/"


class _Stored(Struct):
    book: str
    symbols: list[str]
    confirmed: int
    received: int
    # False in older journals, which lack the sessions and halts that were waiting.
    keeps_waiting: bool = False
    takes: tuple[bool, bool] = (False, False)


class RemoteEngine:
    def __init__(self, name: str, context: Context, wait_seconds: float) -> None:
        self.name = name
        # Empty once we have stopped waiting for it. Its numbers are kept, in case it returns.
        self.symbols: list[str] = []
        # Whether it has announced that it takes strategies, and crosses.
        self.takes = False, False
        self.channel = Channel("")
        self.queue = CommandQueue(context, wait_seconds)
        # The orders that it has been sent and that have not ended.
        self.orders: set[int] = set()
        self.heard_at = time.monotonic() - SILENCE_SECONDS
        self._context = context

    @property
    def alive(self) -> bool:
        return time.monotonic() < self.heard_at + SILENCE_SECONDS

    @property
    def unavailable_since(self) -> float | None:
        """Since when it has been silent, or has announced itself while nothing moved."""
        moved_at = self.channel.waiting_since
        since = min(self.heard_at, self.heard_at if moved_at is None else moved_at)
        return since + SILENCE_SECONDS if since + SILENCE_SECONDS <= time.monotonic() else None

    @property
    def busy(self) -> bool:
        has_work = self.queue or self.channel.unconfirmed or self.channel.is_behind
        return bool(has_work) and self.unavailable_since is None

    @property
    def problem(self) -> str:
        if self.unavailable_since is None:
            return ""
        if not self.alive:
            return f"engine {self.name} is away"
        channel = self.channel
        what = f"its event {channel.received + 1} does not arrive"
        if channel.unconfirmed:
            size = len(channel.unconfirmed[0][0])
            what = f"it does not confirm command {channel.confirmed + 1}, of {size} bytes"
        return (
            f"engine {self.name} is stalled: it announces itself, but {what};"
            " check its log, and the broker's size limit and access rules"
        )

    def heard(self) -> None:
        if not self.alive:
            self.channel.restart_timers()
        self.heard_at = time.monotonic()

    def restore(self, memos: Mapping[str, str]) -> bool:
        """Returns whether the journal has all that the engine is yet to be told."""
        stored = msgspec.json.decode(memos[ENGINE_MEMO + self.name], type=_Stored)
        self.symbols, self.takes = stored.symbols, stored.takes
        self.channel = Channel(stored.book, stored.confirmed, stored.received)
        while item := memos.get(
            self._key(self.channel.confirmed + len(self.channel.unconfirmed) + 1)
        ):
            self.channel.add(item.encode())
        for key, value in memos.items():
            if key.startswith(self._waiting_key("")):
                self.queue.add(msgspec.json.decode(value, type=MarketCommand))
        return stored.keeps_waiting

    def save(self) -> None:
        channel = self.channel
        stored = _Stored(
            channel.book, self.symbols, channel.confirmed, channel.received, True, self.takes
        )
        self._context.remember(ENGINE_MEMO + self.name, encode(stored).decode())

    def _key(self, number: int) -> str:
        return f"sent/{self.name}/{number}"

    def _waiting_key(self, seq: int | str) -> str:
        return f"unsent/{self.name}/{seq}"

    def offer(self, command: Command) -> list[Event]:
        if self.queue or not self._can_send:
            return self.enqueue(command)
        return self.send(command)

    def enqueue(self, command: Command) -> list[Event]:
        if standing_key(command):
            self._context.remember(self._waiting_key(command.seq), encode(command).decode())
        return self.queue.add(command)

    def dequeue(self) -> Command:
        command = self.queue.take()
        if standing_key(command):
            self._context.remember(self._waiting_key(command.seq), None)
        return command

    @property
    def _can_send(self) -> bool:
        return len(self.channel.unconfirmed) < WINDOW and self.unavailable_since is None

    def send_waiting(self) -> None:
        while self.queue and self._can_send:
            self._context.apply(self.send(self.dequeue()))

    def send(self, command: Command) -> list[Event]:
        """From here on the engine may have it, so only the engine can say what became of it."""
        if isinstance(command, Submit) and self._context.live_order(command.order_id) is None:
            return []  # an operator ended it while it waited
        if isinstance(command, Submit | Replace) and (
            kind := not_taken(command.terms, *self.takes)
        ):
            answer = Rejected if isinstance(command, Submit) else Refused
            text = f"The matching engine {self.name} does not say that it takes {kind}."
            return [answer(command.order_id, text, "NOT_OFFERED")]
        item = encode(command)
        self._context.remember(self._key(self.channel.add(item)), item.decode())
        if isinstance(command, Submit):
            self.own(command.order_id)
        return []

    def own(self, order_id: int) -> None:
        self.orders.add(order_id)
        self._context.remember(f"{ORDER_MEMO}{order_id}", self.name)

    def on_trade_change(self, event: TradeCancelled | TradeCorrected) -> None:
        """Of an order that has left this engine's book. The change may put it back."""
        order = self._context.known_order(event.order_id)
        returns = order is not None and (order.state == "filled" or order.is_archived)
        if returns and event.leaves_qty:
            self.own(event.order_id)
        self._context.apply([event])

    def release(self, order_id: int) -> None:
        self.orders.discard(order_id)
        self._context.remember(f"{ORDER_MEMO}{order_id}", None)

    def release_ended(self) -> None:
        """An operator can end an order with no word from the engine."""
        for order_id in [n for n in self.orders if self._context.live_order(n) is None]:
            self.release(order_id)

    def take(self, envelope: Envelope) -> list[Raw]:
        before = self.channel.confirmed
        items = self.channel.take(envelope)
        self._forget(before, self.channel.confirmed)
        if items or before != self.channel.confirmed:
            self.save()
        return items

    def start_again(self, book: str) -> list[int]:
        """The engine has a new book. Returns the orders that went with the old one."""
        self._forget(self.channel.confirmed, self.channel.confirmed + len(self.channel.unconfirmed))
        self.release_ended()
        self.channel, lost = Channel(book), sorted(self.orders)
        for order_id in lost:
            self.release(order_id)
        return lost

    def erase(self) -> None:
        self.start_again("")
        self._context.remember(ENGINE_MEMO + self.name, None)

    def _forget(self, after: int, through: int) -> None:
        for number in range(after + 1, through + 1):
            self._context.remember(self._key(number), None)

"""One engine, as a gateway knows it. All of it but the waiting market data is in the journal."""

import time
from collections.abc import Mapping
from typing import Final

import msgspec
from msgspec import Raw, Struct

from fixgate.bridges.bridge import Context
from fixgate.bridges.command_queue import CommandQueue, encode
from fixgate.bridges.mqtt.channel import SILENCE_SECONDS, WINDOW, Channel, Envelope
from fixgate.model.commands import Command, Submit
from fixgate.model.events import Event

ENGINE_MEMO: Final = "engine/"
ORDER_MEMO: Final = "at/"


class _Stored(Struct):
    book: str
    symbols: list[str]
    confirmed: int
    received: int


class RemoteEngine:
    def __init__(self, name: str, context: Context, wait_seconds: float) -> None:
        self.name = name
        self.symbols: list[str] = []
        self.channel = Channel("")
        self.queue = CommandQueue(context, wait_seconds)
        # The orders that it has been sent and that have not ended.
        self.orders: set[int] = set()
        self.heard_at = time.monotonic() - SILENCE_SECONDS
        self._context = context

    @property
    def alive(self) -> bool:
        return time.monotonic() < self.heard_at + SILENCE_SECONDS

    def restore(self, memos: Mapping[str, str]) -> None:
        stored = msgspec.json.decode(memos[ENGINE_MEMO + self.name], type=_Stored)
        self.symbols = stored.symbols
        self.channel = Channel(stored.book, stored.confirmed, stored.received)
        while item := memos.get(
            self._key(self.channel.confirmed + len(self.channel.unconfirmed) + 1)
        ):
            self.channel.add(item.encode())

    def save(self) -> None:
        channel = self.channel
        stored = _Stored(channel.book, self.symbols, channel.confirmed, channel.received)
        self._context.remember(ENGINE_MEMO + self.name, encode(stored).decode())

    def _key(self, number: int) -> str:
        return f"sent/{self.name}/{number}"

    def offer(self, command: Command) -> list[Event]:
        if self.queue or not self._can_send:
            return self.queue.add(command)
        self.send(command)
        return []

    @property
    def _can_send(self) -> bool:
        return len(self.channel.unconfirmed) < WINDOW and self.alive

    def send_waiting(self) -> None:
        while self.queue and self._can_send:
            self.send(self.queue.take())

    def send(self, command: Command) -> None:
        """From here on the engine may have it, so only the engine can say what became of it."""
        item = encode(command)
        self._context.remember(self._key(self.channel.add(item)), item.decode())
        if isinstance(command, Submit):
            self.orders.add(command.order_id)
            self._context.remember(f"{ORDER_MEMO}{command.order_id}", self.name)

    def release(self, order_id: int) -> None:
        self.orders.remove(order_id)
        self._context.remember(f"{ORDER_MEMO}{order_id}", None)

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
        self.channel, lost = Channel(book), sorted(self.orders)
        for order_id in lost:
            self.release(order_id)
        return lost

    def _forget(self, after: int, through: int) -> None:
        for number in range(after + 1, through + 1):
            self._context.remember(self._key(number), None)

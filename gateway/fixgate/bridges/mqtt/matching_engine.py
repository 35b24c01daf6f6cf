"""`fixgate engine`: our simulator behind a broker, for several gateways at once.

Its book is in memory. Each start announces a new `book`, which is how gateways notice the loss.
"""

import asyncio
import secrets
import time
from collections import deque
from collections.abc import Iterable
from datetime import date
from typing import Final

import msgspec
from msgspec.structs import replace
from structlog.typing import FilteringBoundLogger

from fixgate.bridges.command_queue import encode
from fixgate.bridges.mqtt.broker import Broker
from fixgate.bridges.mqtt.channel import ANNOUNCE_SECONDS, Announcement, Channel, Envelope
from fixgate.bridges.urls import Url
from fixgate.inputs import InputError
from fixgate.matching.simulator import Simulator
from fixgate.model.commands import (
    Cancel,
    Configure,
    MarketCommand,
    OrderCommand,
    Replace,
    SessionChange,
    Submit,
)
from fixgate.model.events import Event, Memo, Refused, Rejected, SeriesStatus, Wake

_LISTEN_FIRST_SECONDS: Final = 0.3
_decode_command: Final = msgspec.json.Decoder(OrderCommand | MarketCommand).decode


class _Venue:
    """The books that all of one venue's gateways share."""

    def __init__(self) -> None:
        self.simulator = Simulator()
        self.gateways: dict[str, Channel] = {}
        # Each gateway announces each boundary. The first to do so moves the market.
        self._changes: deque[tuple[date, str, str]] = deque(maxlen=2)

    def is_news(self, change: SessionChange) -> bool:
        key = change.trade_date, change.session, change.status
        if key in self._changes:
            return False
        self._changes.append(key)
        return True


class Engine:
    def __init__(self, url: Url, name: str, symbols: list[str], log: FilteringBoundLogger) -> None:
        self._name = name
        self._log = log
        # Sorts by age, so that of two engines with one name the older can give way.
        self._book = f"{time.time_ns():x}-{secrets.token_hex(3)}"
        self._announcement = encode(Announcement(self._book, tuple(symbols)))
        self._broker = Broker(
            url, [f"commands/{name}/+", f"engines/{name}", "hello"], self._arrived
        )
        self._serving = False
        self._twin: asyncio.Future[str] = asyncio.get_running_loop().create_future()
        self._channels: dict[str, Channel] = {}
        self._venues: dict[str, _Venue] = {}
        self._venue_of: dict[str, _Venue] = {}
        # Gateways number their orders alike, so each order gets a number of ours.
        self._ours: dict[tuple[str, int], int] = {}
        self._theirs: dict[int, tuple[str, int]] = {}
        self._seq = 0

    async def run(self) -> None:
        connection = asyncio.ensure_future(self._broker.run(self._log))
        try:
            while not self._broker.connected and not connection.done():
                await asyncio.sleep(0.02)
            self._broker.publish("hello", b"{}")
            await asyncio.wait([self._twin], timeout=_LISTEN_FIRST_SECONDS)
            while not self._twin.done():
                if connection.done():
                    connection.result()
                if not self._serving:
                    self._serving = True
                    self._log.info("engine ready", name=self._name, book=self._book)
                self._announce()
                self._flush()
                await asyncio.sleep(ANNOUNCE_SECONDS)
            raise InputError(self._twin.result())
        finally:
            connection.cancel()

    def _announce(self) -> None:
        if self._serving:
            self._broker.publish(f"engines/{self._name}", self._announcement)

    def _flush(self) -> None:
        for gateway, channel in self._channels.items():
            for payload in channel.outgoing():
                self._broker.publish(f"events/{gateway}/{self._name}", payload)

    def _arrived(self, topic: str, payload: bytes) -> None:
        try:
            if topic == "hello":
                self._announce()
            elif topic.startswith("engines/"):
                self._on_announcement(msgspec.json.decode(payload, type=Announcement).book)
            else:
                self._on_envelope(
                    topic.rpartition("/")[2], msgspec.json.decode(payload, type=Envelope)
                )
        except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
            self._log.error("message set aside", topic=topic, text=str(error))

    def _on_announcement(self, book: str) -> None:
        if (
            book != self._book
            and (not self._serving or book > self._book)
            and not self._twin.done()
        ):
            text = f"another engine named {self._name} is on this broker; give --name and --symbols"
            self._twin.set_result(text)

    def _on_envelope(self, gateway: str, envelope: Envelope) -> None:
        if envelope.book != self._book or self._twin.done():
            return
        if gateway not in self._channels:
            self._channels[gateway] = Channel(self._book)
            self._log.info("gateway joined", gateway=gateway)
        for item in self._channels[gateway].take(envelope):
            try:
                self._handle(gateway, _decode_command(item))
            except msgspec.DecodeError as error:
                self._log.error("command set aside", gateway=gateway, text=str(error))
        self._flush()

    def _handle(self, gateway: str, command: OrderCommand | MarketCommand) -> None:
        if isinstance(command, Configure) or gateway not in self._venue_of:
            name = command.venue if isinstance(command, Configure) else ""
            self._venue_of[gateway] = self._venues.setdefault(name, _Venue())
            self._venue_of[gateway].gateways[gateway] = self._channels[gateway]
        venue = self._venue_of[gateway]
        self._seq += 1
        if isinstance(command, Submit | Cancel | Replace):
            key = gateway, command.order_id
            if isinstance(command, Submit) == (key in self._ours):
                kind = Rejected if isinstance(command, Submit) else Refused
                self._channels[gateway].add(encode(kind(key[1], "The engine's book disagrees.")))
                return
            if isinstance(command, Submit):
                self._ours[key], self._theirs[self._seq] = self._seq, key
                command = replace(command, client=f"{gateway}/{command.client}")
            command = replace(command, order_id=self._ours[key])
        elif isinstance(command, SessionChange) and not venue.is_news(command):
            return
        self._deliver(gateway, venue, venue.simulator.handle(replace(command, seq=self._seq)))

    def _deliver(self, sender: str, venue: _Venue, events: Iterable[Event]) -> None:
        touched = set()
        for event in events:
            if isinstance(event, SeriesStatus):
                for channel in venue.gateways.values():
                    channel.add(encode(event))
            elif isinstance(event, Wake):
                self._channels[sender].add(encode(event))
            elif not isinstance(event, Memo):
                touched.add(event.order_id)
                gateway, event.order_id = self._theirs[event.order_id]
                self._channels[gateway].add(encode(event))
        for number in touched:
            if not venue.simulator.holds(number):
                del self._ours[self._theirs.pop(number)]

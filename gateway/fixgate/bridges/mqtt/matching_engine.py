"""`fixgate engine`: our simulator behind a broker, for several gateways at once.

Its book is in memory. Each start announces a new `book`, which is how gateways notice the loss.
"""

import asyncio
import secrets
import time
from collections import defaultdict
from typing import Final, NamedTuple

import msgspec
from structlog.typing import FilteringBoundLogger

from fixgate.bridges.command_queue import encode
from fixgate.bridges.mqtt.broker import Broker
from fixgate.bridges.mqtt.channel import ANNOUNCE_SECONDS, Announcement, Envelope
from fixgate.bridges.mqtt.venue_books import RemoteGateway, VenueBooks
from fixgate.bridges.urls import Url
from fixgate.inputs import InputError
from fixgate.model.commands import Configure, MarketCommand, OrderCommand
from fixgate.model.events import Wake

_LISTEN_FIRST_SECONDS: Final = 0.3
_ROLL_CALL_SECONDS: Final = 1
_decode_command: Final = msgspec.json.Decoder(OrderCommand | MarketCommand).decode


class _Newcomer(NamedTuple):
    """A gateway whose commands wait while we learn whether its venue has any other left."""

    commands: list[OrderCommand | MarketCommand]
    until: float


class Engine:
    def __init__(self, url: Url, name: str, symbols: list[str], log: FilteringBoundLogger) -> None:
        self._name = name
        self._log = log
        # Sorts by age, so that of two engines with one name the older can give way.
        self._book = f"{time.time_ns():x}-{secrets.token_hex(3)}"
        self._announcement = encode(
            Announcement(
                self._book,
                tuple(symbols),
                takes_pieces=True,
                takes_strategies=True,
                takes_crosses=True,
            )
        )
        self._broker = Broker(
            url, [f"commands/{name}/+", f"engines/{name}", "hello"], self._arrived
        )
        self._serving = False
        self._twin: asyncio.Future[str] = asyncio.get_running_loop().create_future()
        self._gateways: dict[str, RemoteGateway] = {}
        self._venues: dict[str, VenueBooks] = defaultdict(VenueBooks)
        self._newcomers: dict[RemoteGateway, _Newcomer] = {}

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
                self._end_roll_calls()
                self._flush()
                await asyncio.sleep(ANNOUNCE_SECONDS)
            raise InputError(self._twin.result())
        finally:
            connection.cancel()

    def _announce(self) -> None:
        if self._serving:
            self._broker.publish(f"engines/{self._name}", self._announcement)

    def _flush(self) -> None:
        for name, gateway in self._gateways.items():
            # A confirmation says that the commands have been carried out.
            for payload in () if gateway in self._newcomers else gateway.channel.outgoing():
                self._broker.publish(f"events/{name}/{self._name}", payload)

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

    def _on_envelope(self, name: str, envelope: Envelope) -> None:
        if envelope.book != self._book or self._twin.done():
            return
        if name not in self._gateways:
            self._gateways[name] = RemoteGateway(name, self._book)
            self._log.info("gateway joined", gateway=name)
        gateway, commands = self._gateways[name], []
        is_new = not gateway.channel.received
        for item in gateway.channel.take(envelope):
            try:
                commands.append(_decode_command(item))
            except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
                self._log.error("command set aside", gateway=name, text=str(error))
        if gateway in self._newcomers:
            self._newcomers[gateway].commands.extend(commands)
        elif is_new and commands and self._may_start_afresh(commands):
            self._call_roll(gateway, commands)
        else:
            if name in self._venues[gateway.venue].gateways:
                self._admit_newcomers(gateway.venue)
            self._handle(gateway, commands)
        self._flush()

    def _may_start_afresh(self, commands: list[OrderCommand | MarketCommand]) -> bool:
        """A new gateway that disagrees with an empty book may be the next run of a test."""
        setup = commands[0]
        if not isinstance(setup, Configure):
            return False
        books = self._venues[setup.venue]
        is_earlier = max(command.time_ns for command in commands) < books.now_ns
        return not books.has_orders and (is_earlier or books.market.overrules(setup))

    def _call_roll(
        self, gateway: RemoteGateway, commands: list[OrderCommand | MarketCommand]
    ) -> None:
        assert isinstance(commands[0], Configure)
        gateway.venue = commands[0].venue
        self._newcomers[gateway] = _Newcomer(commands, time.monotonic() + _ROLL_CALL_SECONDS)
        for other in self._venues[gateway.venue].gateways.values():
            other.tell(Wake(0))  # harmless, and any gateway that is there confirms it

    def _end_roll_calls(self) -> None:
        now = time.monotonic()
        for venue in {g.venue for g, newcomer in self._newcomers.items() if newcomer.until <= now}:
            if not self._venues[venue].has_orders:
                self._log.info("market started afresh", venue=venue)
                del self._venues[venue]
            self._admit_newcomers(venue)

    def _admit_newcomers(self, venue: str) -> None:
        for gateway in [gateway for gateway in self._newcomers if gateway.venue == venue]:
            self._handle(gateway, self._newcomers.pop(gateway).commands)

    def _handle(self, gateway: RemoteGateway, commands: list[OrderCommand | MarketCommand]) -> None:
        for command in commands:
            if isinstance(command, Configure):
                gateway.venue = command.venue
            books = self._venues[gateway.venue]
            if gateway.name not in books.gateways:
                books.join(gateway)
            books.handle(gateway, command)

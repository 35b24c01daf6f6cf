"""The books that one venue's gateways share in `fixgate engine`."""

from collections.abc import Iterable

from msgspec.structs import replace

from fixgate.bridges.command_queue import encode
from fixgate.bridges.mqtt.channel import Channel
from fixgate.bridges.mqtt.shared_market import SharedMarket, standing_key
from fixgate.matching.self_trade import GATEWAY_MARK
from fixgate.matching.simulator import Simulator
from fixgate.model.commands import (
    Cancel,
    Configure,
    MarketCommand,
    OrderCommand,
    Replace,
    SessionChange,
    Submit,
    Tick,
)
from fixgate.model.events import Event, Memo, Redisplayed, Refused, Rejected, SeriesStatus, Wake
from fixgate.model.terms import NEVER, Instrument


class RemoteGateway:
    def __init__(self, name: str, book: str) -> None:
        self.name = name
        self.channel = Channel(book)
        self.venue = ""
        # Its latest settings, session and halts.
        self.standing: dict[str, MarketCommand] = {}
        # The earliest Tick that we have asked it for and not had.
        self.wake_ns = NEVER

    def tell(self, event: Event) -> None:
        if isinstance(event, Redisplayed):  # perhaps only another gateway asked for it
            setup = self.standing.get(Configure.__name__)
            if not isinstance(setup, Configure) or event.cause not in setup.redisplays:
                return
        self.channel.add(encode(event))

    def repeats(self, command: MarketCommand) -> bool:
        """Whether it has sent this before, or something later in its place. Notes it if not."""
        key = standing_key(command)
        if key is None:
            return False
        last = self.standing.get(key)
        if last and (last == command or (command.time_ns, command.seq) < (last.time_ns, last.seq)):
            return True
        self.standing[key] = command
        return False


class VenueBooks:
    def __init__(self) -> None:
        self.gateways: dict[str, RemoteGateway] = {}
        self.market = SharedMarket()
        # The latest market time that any gateway has shown.
        self.now_ns = 0
        self._simulator = Simulator()
        self._statuses: dict[Instrument, SeriesStatus] = {}
        # Gateways number their orders alike, so each order gets a number of ours.
        self._ours: dict[tuple[str, int], int] = {}
        self._theirs: dict[int, tuple[str, int]] = {}
        self._seq = 0

    @property
    def has_orders(self) -> bool:
        return bool(self._ours)

    def join(self, gateway: RemoteGateway) -> None:
        """Each side learns what the other knows."""
        self.gateways[gateway.name] = gateway
        for status in self._statuses.values():
            gateway.tell(status)
        for _, command in sorted(gateway.standing.items()):  # Configure, SessionChange, halts
            self._on_market_command(gateway, command)
        self._run(gateway, Tick(0, 0))  # which asks it for the next

    def handle(self, gateway: RemoteGateway, command: OrderCommand | MarketCommand) -> None:
        if isinstance(command, Submit | Cancel | Replace):
            self._on_order_command(gateway, command)
        elif not gateway.repeats(command):
            self._on_market_command(gateway, command)

    def _on_market_command(self, gateway: RemoteGateway, command: MarketCommand) -> None:
        if isinstance(command, Tick):
            gateway.wake_ns = NEVER
        news = self.market.news(gateway.name, command)
        self.now_ns = max(self.now_ns, command.time_ns)
        if isinstance(news, SessionChange) and news.status == "closed":
            self._statuses.clear()
        if news is not None:
            self._run(gateway, news)

    def _on_order_command(self, gateway: RemoteGateway, command: OrderCommand) -> None:
        key = gateway.name, command.order_id
        if isinstance(command, Submit) == (key in self._ours):
            kind = Rejected if isinstance(command, Submit) else Refused
            gateway.tell(kind(command.order_id, "The engine's book disagrees."))
            return
        if isinstance(command, Submit):
            self._ours[key], self._theirs[self._seq + 1] = self._seq + 1, key
            command = replace(command, client=f"{gateway.name}{GATEWAY_MARK}{command.client}")
        self._run(gateway, replace(command, order_id=self._ours[key]))

    def _run(self, sender: RemoteGateway, command: OrderCommand | MarketCommand) -> None:
        self._seq += 1
        self.now_ns = max(self.now_ns, command.time_ns)
        events = self._simulator.handle(replace(command, seq=self._seq, time_ns=self.now_ns))
        self._deliver(sender, command.time_ns, events)

    def _deliver(self, sender: RemoteGateway, sent_ns: int, events: Iterable[Event]) -> None:
        touched = set()
        for event in events:
            if isinstance(event, SeriesStatus):
                self._statuses[event.instrument] = event
                for gateway in self.gateways.values():
                    gateway.tell(event)
            elif isinstance(event, Wake) and event.time_ns <= self.now_ns:
                sender.tell(Wake(min(event.time_ns, sent_ns)))  # due now, even if its clock lags
            elif isinstance(event, Wake):
                # Of every gateway, since the sender may be gone by then.
                for gateway in self.gateways.values():
                    if gateway is sender or event.time_ns < gateway.wake_ns:
                        gateway.wake_ns = min(gateway.wake_ns, event.time_ns)
                        gateway.tell(event)
            elif not isinstance(event, Memo):
                touched.add(event.order_id)
                name, event.order_id = self._theirs[event.order_id]
                self.gateways[name].tell(event)
        for number in touched:
            if not self._simulator.holds(number):
                del self._ours[self._theirs.pop(number)]

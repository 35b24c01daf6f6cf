"""One venue, fed logged requests at their own times."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Final

from fixgate.dialect.body_tags import BodyTags
from fixgate.dialect.groups import types_not_taken
from fixgate.dialect.intake import Intake
from fixgate.dialect.mass_cancel import mass_cancel
from fixgate.dialect.notice_json import UNNAMED
from fixgate.dialect.request_reader import RequestReader
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse
from fixgate.fix.values import from_wire
from fixgate.marketdata.reading import Timed
from fixgate.matching.protocol import Backend
from fixgate.matching.simulator import Simulator
from fixgate.model.changes import Record
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.replay.flow import Logged
from fixgate.replay.sessions import Session
from fixgate.server.config import ANYONE, Config
from fixgate.venue.ruling import RejectionError, Ruling
from fixgate.venue.schedule import CLOSED
from fixgate.venue.venue import Venue

_CHANGES_KEPT: Final = 1000


@dataclass
class Setup:
    """The config gives each SenderCompID its limits and its Market Maker assignments."""

    config: Config = field(default_factory=Config)
    feed: Sequence[Timed] | None = None
    # Where to keep what a journal would record, if anyone wants it.
    records: list[Record] | None = None
    # Whether fills come from the log's reports, and not from the simulator.
    follows_log: bool = False
    # The sessions that were seen to log on.
    logons: Collection[Session] = ()


class Simulation:
    def __init__(
        self, venue: Venue, first_ns: int, setup: Setup, backend: Backend | None = None
    ) -> None:
        self._setup = setup
        self._clients: dict[Session, Client] = {}
        self._by_comp_ids: dict[tuple[str, str], list[Session]] = {}
        # From the start of the first order's trade date, so that its bell and duties are played.
        day = venue.schedule.phase_at(first_ns).trade_date
        start_ns = min(first_ns, venue.schedule.phases(day)[0].start)
        state = MarketState(min(start_ns, setup.feed[0][0]) if setup.feed else start_ns)
        as_venue = setup.config.wire == "venue"
        backend = backend or Simulator(setup.config.fills)
        self.manager = OrderManager(venue, backend, state, BodyTags, as_venue=as_venue)
        self._reader = RequestReader(venue.rulebook, strict=setup.config.strict, as_venue=as_venue)
        self._intake = Intake(self.manager, self._reader)
        self._not_taken = types_not_taken(venue.rulebook)
        self._last_cross: tuple[Message | None, Ruling | None] = (None, None)
        for name, rules in setup.config.clients.items():
            if name != ANYONE:
                self.manager.assignments.assign(name, rules)
        self.manager.start(feed=setup.feed)

    def advance(self, time_ns: int) -> None:
        self.manager.advance(time_ns)
        if len(self.manager.registry.changed) > _CHANGES_KEPT:
            self._drop_changes()

    def _drop_changes(self) -> None:
        records = self.manager.registry.take_changes().records
        if self._setup.records is not None:
            self._setup.records += records

    def receive(self, logged: Logged) -> Ruling | None:
        """A cross is played with its first side, and both sides get the one ruling."""
        if logged.cross is None:
            return self._receive(logged, logged.message)
        if logged.cross is not self._last_cross[0]:
            self._last_cross = (logged.cross, self._receive(logged, logged.cross))
        return self._last_cross[1]

    def _receive(self, logged: Logged, message: Message) -> Ruling | None:
        if logged.refusal is not None:
            return logged.refusal
        if message.msg_type in self._not_taken:
            return self._reader.not_a_single_order(message.msg_type)
        client = self.client_of(logged)
        if message.msg_type == "q":
            with suppress(RejectionError):  # a refused one changes nothing
                mass_cancel(self.manager, self._reader.terms, client, message)
            return None
        if not message.fields.get(tag.ClOrdID) and message.msg_type in ("D", "F", "G", "AB", "AC"):
            name = f"{UNNAMED}{self.manager.state.last_seq}"
            message = parse(message.text + join([(tag.ClOrdID, name)]))
        try:
            return self._intake.receive(client, message, None, logged.wall_ns)
        except RejectionError as error:  # a message type that only another venue has
            return error.ruling

    def client_of(self, logged: Logged) -> Client:
        session = logged.session
        client = self._clients.get(session)
        if client is None:
            name, config = from_wire(session[0]), self._setup.config
            rules = config.client(name) or config.defaults
            client = self._clients[session] = self.manager.add_client(
                len(self._clients) + 1, name, rules
            )
            self._by_comp_ids.setdefault(session[:2], []).append(session)
        if len(self._clients) == len(self._by_comp_ids):
            return client
        names = logged.message.fields.get(tag.OrigClOrdID)
        if names is None or names in client.orders:
            return client
        # SubIDs that did not each log on may be traders or routes within one session.
        logons = self._setup.logons
        for other in self._by_comp_ids[session[:2]]:
            if names in self._clients[other].orders and not (session in logons and other in logons):
                return self._clients[other]
        return client

    def order_made_by(self, logged: Logged) -> Order | None:
        """Call once it is taken."""
        if logged.cross is not None:
            return self.client_of(logged).orders.get(logged.message.fields.get(tag.ClOrdID, ""))
        return self.manager.registry.orders.get(self.manager.state.last_order_id)

    def finish(self) -> None:
        """Run on to the end of the last trade date."""
        phase = self.manager.boundaries.phase
        if phase.name != CLOSED:
            self.advance(self.manager.venue.schedule.phases(phase.trade_date)[-1].end)
        self._drop_changes()

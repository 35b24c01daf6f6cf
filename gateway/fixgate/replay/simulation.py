"""One venue, fed logged requests at their own times."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Final

from fixgate.dialect.body_tags import BodyTags
from fixgate.dialect.intake import Intake
from fixgate.dialect.mass_cancel import mass_cancel
from fixgate.dialect.notice_json import UNNAMED
from fixgate.dialect.request_reader import RequestReader
from fixgate.fix import tag
from fixgate.fix.message import join, parse
from fixgate.fix.values import from_wire
from fixgate.marketdata.reading import Timed
from fixgate.matching.simulator import Simulator
from fixgate.model.changes import MarketState, Record
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.replay.flow import Logged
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


class Simulation:
    def __init__(self, venue: Venue, first_ns: int, setup: Setup) -> None:
        self._setup = setup
        self._clients: dict[tuple[str, str], Client] = {}
        # From the start of the first order's trade date, so that its bell and duties are played.
        day = venue.schedule.phase_at(first_ns).trade_date
        start_ns = min(first_ns, venue.schedule.phases(day)[0].start)
        state = MarketState(min(start_ns, setup.feed[0][0]) if setup.feed else start_ns)
        as_venue = setup.config.wire == "venue"
        self.manager = OrderManager(venue, Simulator(), state, BodyTags, as_venue=as_venue)
        self._reader = RequestReader(venue.rulebook, strict=setup.config.strict, as_venue=as_venue)
        self._intake = Intake(self.manager, self._reader)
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
        message, parties = logged.message, logged.parties
        if logged.refusal is not None:
            return logged.refusal
        client = self._clients.get(parties)
        if client is None:
            name, config = from_wire(parties[0]), self._setup.config
            rules = config.client(name) or config.defaults
            client = self._clients[parties] = self.manager.add_client(
                len(self._clients) + 1, name, rules
            )
        if message.msg_type == "q":
            with suppress(RejectionError):  # a refused one changes nothing
                mass_cancel(self.manager, self._reader.terms, client, message)
            return None
        if not message.fields.get(tag.ClOrdID) and message.msg_type in ("D", "F", "G"):
            name = f"{UNNAMED}{self.manager.state.last_seq}"
            message = parse(message.text + join([(tag.ClOrdID, name)]))
        return self._intake.receive(client, message, None, logged.time_ns)

    def finish(self) -> None:
        """Run on to the end of the last trade date."""
        phase = self.manager.boundaries.phase
        if phase.name != CLOSED:
            self.advance(self.manager.venue.schedule.phases(phase.trade_date)[-1].end)
        self._drop_changes()

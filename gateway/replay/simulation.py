"""One venue, fed logged requests at their own times."""

from typing import Final

from gateway.fix import tag
from gateway.fix.message import join, parse
from gateway.matching.simulator import Simulator
from gateway.model.order import MarketState
from gateway.orders.clients import Client, ClientRules
from gateway.orders.desk import Desk
from gateway.orders.notices import Listener
from gateway.replay.events import UNNAMED
from gateway.replay.flow import Logged
from gateway.venue.ruling import Ruling, rejection
from gateway.venue.schedule import CLOSED
from gateway.venue.venue import Venue

_CHANGES_KEPT: Final = 1000


class Simulation:
    def __init__(
        self, venue: Venue, start_ns: int, strict: bool, listener: Listener | None
    ) -> None:
        self.desk = Desk(venue, Simulator(), MarketState(start_ns), strict=strict)
        self.desk.ledger.listeners += [listener] if listener else []
        self.desk.start()
        self._clients: dict[tuple[str, str], Client] = {}

    def advance(self, time_ns: int) -> None:
        self.desk.advance(time_ns)
        if len(self.desk.ledger.changed) > _CHANGES_KEPT:
            self.desk.ledger.take_changes()  # there is no journal to give them to

    def receive(self, logged: Logged) -> Ruling | None:
        message, parties = logged.message, logged.parties
        if logged.damage:
            return rejection("INVALID_MESSAGE", f"In the log, {logged.damage}.", "FIX")
        client = self._clients.get(parties)
        if client is None:
            client = self.desk.add_client(len(self._clients) + 1, logged.client, ClientRules())
            self._clients[parties] = client
        if not message.fields.get(tag.ClOrdID):
            name = f"{UNNAMED}{self.desk.state.last_seq}"
            message = parse(message.text + join([(tag.ClOrdID, name)]))
        return self.desk.receive(client, message)

    def finish(self) -> None:
        """Run on to the end of the last trade date."""
        phase = self.desk.boundaries.phase
        if phase.name != CLOSED:
            self.advance(self.desk.venue.schedule.phases(phase.trade_date)[-1].end)

"""The market data of one process, read once and given to each venue that can use it."""

from collections import deque
from collections.abc import Callable, Sequence

from fixgate.marketdata.reading import Timed, read_feed
from fixgate.model.market_data import MarketData
from fixgate.server.config import Config
from fixgate.venue.venue import Venue


class MarketFeed:
    def __init__(self, config: Config, venues: Sequence[Venue]) -> None:
        path = config.market_data_file
        self._events = read_feed(path, venues[0].schedule.zone) if path else None
        # Its connection to a broker serves them all.
        self.subscribing_venue = venues[0]
        self._has_options = any(venue.rulebook.product == "options" for venue in venues)
        self._inboxes: dict[Venue, tuple[deque[MarketData], Callable[[], None]]] = {}

    def reaches(self, venue: Venue, event: MarketData) -> bool:
        """Option series would only use up a stock venue's limit on instruments."""
        for_options = self._has_options and event.instrument.expiry is not None
        return not for_options or venue.rulebook.product == "options"

    def file_events(self, venue: Venue) -> list[Timed] | None:
        return self._events and [timed for timed in self._events if self.reaches(venue, timed[1])]

    def open_inbox(self, venue: Venue, on_arrival: Callable[[], None]) -> deque[MarketData]:
        """Where the broker's events wait for that venue's next turn."""
        self._inboxes[venue] = deque(), on_arrival
        return self._inboxes[venue][0]

    def deliver(self, event: MarketData) -> None:
        for venue, (inbox, on_arrival) in self._inboxes.items():
            if self.reaches(venue, event):
                inbox.append(event)
                on_arrival()

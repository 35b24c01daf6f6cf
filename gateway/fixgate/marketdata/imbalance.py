"""Auction imbalance information: at most once a second, and only when it changes.

It is worked out here and not in the simulator, because before the bell the orders are still held.
"""

from collections import deque
from collections.abc import Callable
from typing import Final

from fixgate.marketdata.view import MarketView
from fixgate.matching import auction
from fixgate.matching.book import Entry
from fixgate.model.market_data import Imbalance, best_of
from fixgate.model.market_state import MarketState
from fixgate.model.matching_rules import AuctionRules
from fixgate.model.order_groups import OrderGroups
from fixgate.model.terms import NEVER, SECOND, Instrument
from fixgate.venue.schedule import Phase
from fixgate.venue.venue import Venue

_NO_BELL: Final = (NEVER, 0)
# How many series and orders one call looks at. It finishes the series that it has begun.
_SHARE: Final = 512


class Imbalances:
    def __init__(
        self,
        venue: Venue,
        rules: AuctionRules,
        state: MarketState,
        view: MarketView,
        orders: OrderGroups,
        publish: Callable[[Imbalance], None],
    ) -> None:
        # Series that are past their bell and not open.
        self.unopened: set[Instrument] = set()
        self._venue = venue
        self._rules = rules
        self._state = state
        self._publish = publish
        self._view = view
        self._orders = orders
        self._changed: dict[Instrument, None] = {}
        # The series that this second's information has yet to reach.
        self._round: deque[Instrument] = deque()
        self._published: dict[Instrument, Imbalance] = {}
        self._earliest_ns = 0
        # When information for the next auction starts, and that auction's bell.
        self._from_ns, self._bell_ns = _NO_BELL
        self._due_ns = NEVER

    def enter(self, phase: Phase) -> None:
        schedule, starts = self._venue.schedule, self._venue.rulebook.imbalance_from
        ahead = [
            (schedule.instant(phase.trade_date, starts[hours.session]), hours.start)
            for hours in schedule.hours(phase.trade_date)
            if hours.session in starts and hours.start > phase.start
        ]
        if (ahead[0] if ahead else _NO_BELL) != (self._from_ns, self._bell_ns):
            self._from_ns, self._bell_ns = ahead[0] if ahead else _NO_BELL
            self._published.clear()
            if self._from_ns != NEVER and self._orders.by_key:
                self._changed.update(dict.fromkeys(self._orders.by_key))
                self._due_ns = min(self._due_ns, max(self._from_ns, self._earliest_ns))
            for instrument in self.unopened:
                self.touch(instrument)

    def touch(self, instrument: Instrument) -> None:
        start = 0 if self.unopened and instrument in self.unopened else self._from_ns
        if start != NEVER:
            self._changed[instrument] = None
            self._due_ns = min(self._due_ns, max(start, self._earliest_ns))

    @property
    def next_time(self) -> int:
        return self._state.now_ns if self._round else self._due_ns

    def fire(self) -> None:
        if not self._round:
            self._round, self._changed, self._due_ns = deque(self._changed), {}, NEVER
            self._earliest_ns = self._state.now_ns + SECOND
        left = _SHARE
        while self._round and left > 0:
            instrument = self._round.popleft()
            left -= 1 + len(self._orders.of(instrument))
            found = self.current(instrument)
            if found is None:
                self.touch(instrument)
            elif found != self._published.get(instrument, Imbalance(instrument)):
                self._published[instrument] = found
                self._publish(found)

    def current(self, instrument: Instrument) -> Imbalance | None:
        orders = self._orders.of(instrument)
        if instrument.legs:
            return None
        if instrument in self.unopened:
            orders = [order for order in orders if order.is_live]
        elif self._state.now_ns >= self._from_ns:
            bell = self._bell_ns
            orders = [o for o in orders if any(start == bell for start, _ in o.ticket.windows)]
        else:
            return None
        entries = [Entry(o.order_id, "", o.ticket.terms, o.leaves_qty) for o in orders]
        matching = self._venue.rulebook.matching
        nbbo = best_of([auction.rotational_quote(entries), self._view.away(instrument)])
        legal = auction.is_legal_width(nbbo, self._rules.width_for(instrument.symbol))
        collars = auction.collars_of(nbbo, matching) if legal else None
        return Imbalance(
            instrument, *auction.indicate(entries, collars, matching), *(collars or ())
        )

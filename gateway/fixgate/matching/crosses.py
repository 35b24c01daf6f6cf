"""Pairs the two sides of a cross, and trades them at once or after a price-improvement auction.

A side or a response is in no book. It is here until an Allocation has it, which then ends it.
"""

from heapq import heappop, heappush
from typing import Final

from fixgate.matching import cross_terms
from fixgate.matching.backlog import BLOCKED, COMMANDS, TRADING, Task
from fixgate.matching.book import Entry
from fixgate.matching.executor import Executor
from fixgate.matching.leg_markets import LegMarkets
from fixgate.matching.market import Market
from fixgate.matching.opening import Opening
from fixgate.matching.states import CrossState
from fixgate.matching.tasks import Allocation, CrossDue, Reason, Share
from fixgate.model.events import Wake
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import SECOND, Instrument, Terms

_MILLISECOND: Final = SECOND // 1000
# How long the agency's side waits for the initiator's Submit, which should be the next.
_PAIRING_NS: Final = SECOND
_AUCTION_ID: Final = "auction-id:"

NO_AUCTION: Final = "There is no such price-improvement auction on the other side of this order"
_ALONE: Final = Reason("The other side of the cross was refused or withdrawn", "CROSS_WITHDRAWN")
_WITHDRAWN: Final = Reason("A side of the cross was withdrawn", "CROSS_WITHDRAWN")
_HALTED: Final = Reason("Trading is halted, so the cross cannot trade", "HALTED")
_NOT_OPEN: Final = Reason("The series is not open, so the cross cannot trade", "SERIES_NOT_OPEN")
_BUSY: Final = Reason("Another auction is under way in this instrument", "AUCTION_IN_PROGRESS")
_OVER: Final = Reason("The price-improvement auction is over", "AUCTION_ENDED")


class _Pair:
    def __init__(self, agency: Entry, state: CrossState) -> None:
        self.agency = agency
        self.state = state
        self.instrument = agency.terms.instrument
        # Some may have been cancelled or replaced since.
        self.responses: dict[int, None] = {}


class Crosses:
    def __init__(self, executor: Executor, opening: Opening, legs: LegMarkets) -> None:
        self._executor = executor
        self._opening = opening
        self._legs = legs
        self._pairs: dict[tuple[str, int], _Pair] = {}
        self._auctions: dict[Instrument, _Pair] = {}
        self._times: list[tuple[int, tuple[str, int]]] = []

    def enter(self, entry: Entry, market: Market) -> None:
        cross, pair = entry.terms.cross, self._pairs.get(_key(entry))
        assert cross is not None
        if cross.is_agency and pair is None:
            pair = _Pair(entry, CrossState(self._opening.now_ns + _PAIRING_NS))
            self._keep(pair)
            self._save(pair)
        elif pair is None or cross.is_agency or pair.state.initiator_id:
            self._executor.cancel(entry, market, *_ALONE)
        else:
            pair.state.initiator_id = entry.order_id
            self._begin(pair, entry, market, cross.kind == "price-improvement")

    def _begin(self, pair: _Pair, initiator: Entry, market: Market, is_exposed: bool) -> None:
        found = self._obstacle(pair, market)
        if found is None and is_exposed and pair.instrument in self._auctions:
            found = _BUSY
        priced = found or cross_terms.price_cross(pair.agency, initiator, market, self._legs)
        if isinstance(priced, Reason):
            self._end(pair, priced)
            return
        state = pair.state
        state.price, state.leg_prices = priced
        if is_exposed:
            span_ns = self._opening.setup.rules.price_improvement_milliseconds * _MILLISECOND
            state.due_ns = self._opening.now_ns + span_ns
            self._keep(pair)
            self._save(pair)
        else:
            self._end(pair, _WITHDRAWN, [self._guarantee(pair)])

    def _obstacle(self, pair: _Pair, market: Market) -> Reason | None:
        withheld = self._executor.withheld
        if pair.agency.order_id in withheld or pair.state.initiator_id in withheld:
            return _WITHDRAWN
        if self._opening.is_halted(pair.instrument.symbol):
            return _HALTED
        return None if market.state.open else _NOT_OPEN

    def _guarantee(self, pair: _Pair) -> Share:
        state = pair.state
        return Share(state.initiator_id, pair.agency.leaves, state.price, state.leg_prices)

    def _keep(self, pair: _Pair) -> None:
        self._pairs[_key(pair.agency)] = pair
        if pair.state.initiator_id:
            self._auctions[pair.instrument] = pair
        heappush(self._times, (pair.state.due_ns, _key(pair.agency)))
        self._executor.events.append(Wake(pair.state.due_ns))

    def _save(self, pair: _Pair) -> None:
        self._executor.remember(f"cross/{pair.agency.order_id}", pair.state)

    def _end(self, pair: _Pair, reason: Reason, shares: list[Share] | None = None) -> None:
        """`reason` is for what is left of each order once the shares have traded."""
        agency_id, initiator_id = pair.agency.order_id, pair.state.initiator_id
        del self._pairs[_key(pair.agency)]
        if self._auctions.get(pair.instrument) is pair:
            del self._auctions[pair.instrument]
        self._executor.remember(f"cross/{agency_id}", None)
        others = [entry.order_id for entry in self._responses(pair)]
        work = Allocation(agency_id, shares or [], [agency_id, initiator_id, *others], reason)
        self._executor.backlog.add(TRADING, pair.instrument.symbol, work)

    def _responses(self, pair: _Pair) -> list[Entry]:
        entries = (self._executor.entries.get(order_id) for order_id in pair.responses)
        return sorted([e for e in entries if e and e.terms.is_response], key=lambda e: e.stamp)

    def awaits(self, terms: Terms) -> bool:
        """Whether there is an auction that this response can join."""
        pair = self._auction_for(terms)
        return pair is not None and self._opening.now_ns < pair.state.due_ns

    def _auction_for(self, terms: Terms) -> _Pair | None:
        pair = self._auctions.get(terms.instrument)
        if pair is None or pair.agency.terms.side == terms.side or terms.stop_price is not None:
            return None
        named = [word for word in terms.instructions if word.startswith(_AUCTION_ID)]
        number = named[0].removeprefix(_AUCTION_ID).lstrip("0") if named else None
        return pair if number in (None, str(_key(pair.agency)[1])) else None

    def respond(self, entry: Entry, market: Market) -> None:
        if self.awaits(entry.terms):
            self._auctions[entry.terms.instrument].responses[entry.order_id] = None
        else:
            self._executor.cancel(entry, market, NO_AUCTION, "NO_LIQUIDITY")

    def withdrawn(self, side: Entry) -> None:
        pair = self._pairs.get(_key(side))
        if pair is not None and side.order_id in (pair.agency.order_id, pair.state.initiator_id):
            self._end(pair, _WITHDRAWN)

    def halt(self, symbol: str) -> None:
        for pair in list(self._auctions.values()):
            if symbol in (EVERYTHING, pair.instrument.symbol):
                self._end(pair, _HALTED)

    def tick(self, now_ns: int) -> None:
        """What is due waits its turn behind the commands that came before this Tick."""
        backlog = self._executor.backlog
        while self._times:
            due_ns, key = self._times[0]
            pair = self._pairs.get(key)
            if pair is not None and pair.state.due_ns == due_ns:
                if due_ns > now_ns:
                    self._executor.events.append(Wake(due_ns))
                    return
                rank = BLOCKED if backlog.blocked else COMMANDS
                backlog.add(rank, pair.instrument.symbol, CrossDue(pair.agency.order_id, due_ns))
            heappop(self._times)

    def conclude(self, due: CrossDue) -> None:
        agency = self._executor.entries.get(due.agency_id)
        pair = None if agency is None else self._pairs.get(_key(agency))
        if pair is None or pair.state.due_ns != due.due_ns:
            return
        market = self._opening.series.markets[pair.instrument]
        reason = self._obstacle(pair, market) if pair.state.initiator_id else _ALONE
        if reason is not None:
            self._end(pair, reason)
            return
        withheld, rules = self._executor.withheld, self._opening.setup.rules
        stop, responses = pair.state.price, self._responses(pair)
        others = cross_terms.improvers(pair.agency, stop, responses, market, rules)
        others = [entry for entry in others if entry.order_id not in withheld]
        shares = cross_terms.allocate(pair.agency, stop, others, self._legs)
        self._end(pair, _OVER, [*shares, self._guarantee(pair)])

    def settle(self, task: Task, work: Allocation) -> bool:
        """A share of the trades and cancels. Returns whether the task is finished."""
        executor, progress = self._executor, task.progress
        while progress.done < len(work.shares) + len(work.order_ids):
            if executor.steps <= 0:
                return False
            executor.steps -= 1
            if progress.done < len(work.shares):
                self._trade(work.agency_id, work.shares[progress.done])
            elif entry := self._free(work.order_ids[progress.done - len(work.shares)]):
                market = self._opening.series.markets[entry.terms.instrument]
                executor.cancel(entry, market, *work.reason)
            progress.done += 1
        return True

    def _free(self, order_id: int) -> Entry | None:
        """One that is withheld is left for its own Cancel."""
        return None if order_id in self._executor.withheld else self._executor.entries.get(order_id)

    def _trade(self, agency_id: int, share: Share) -> None:
        agency, other = self._free(agency_id), self._free(share.order_id)
        if agency is not None and other is not None:
            market = self._opening.series.markets[agency.terms.instrument]
            size = min(share.quantity, agency.leaves, other.leaves)
            self._executor.steps -= len(share.leg_prices)
            self._executor.trade(market, other, agency, size, share.price, False, share.leg_prices)

    def restore(self, entries: list[Entry], states: dict[int, CrossState]) -> None:
        """`entries` are the sides and responses that no Allocation has. Strays are cancelled."""
        executor = self._executor
        strays = {entry.order_id: entry for entry in entries}
        for agency_id, state in sorted(states.items()):
            agency = strays.get(agency_id)
            if state.initiator_id:
                is_whole = state.initiator_id in strays
            else:  # the initiator's Submit may be waiting its turn
                arriving = executor.backlog.arriving.values()
                is_whole = agency is not None and agency.terms.instrument in arriving
            if agency is not None and is_whole:
                self._keep(_Pair(strays.pop(agency_id), state))
                strays.pop(state.initiator_id, None)
            else:
                executor.remember(f"cross/{agency_id}", None)
        for order_id, entry in strays.items():
            is_side = entry.terms.cross is not None
            pair = None if is_side else self._auction_for(entry.terms)
            if pair is not None:
                pair.responses[order_id] = None
            else:
                work = Allocation(0, [], [order_id], _ALONE if is_side else _OVER)
                executor.backlog.add(TRADING, entry.terms.instrument.symbol, work)


def _key(side: Entry) -> tuple[str, int]:
    """Where gateways share a book, the ids in a Cross are each gateway's own."""
    return side.client, side.terms.cross.agency_order_id if side.terms.cross else 0

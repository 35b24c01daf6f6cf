"""The fill modes `all` and `partial`: the simulator is the other side of every order.

An order comes here when it would otherwise meet the book, so it may trade. It never enters the
book, and so meets no other order. Between its pieces it is in its series' `filling`.
"""

from decimal import Decimal
from heapq import heappop, heappush
from typing import Final

from fixgate.matching.backlog import BLOCKED, COMMANDS
from fixgate.matching.book import Entry
from fixgate.matching.executor import Executor
from fixgate.matching.fill_modes import FillMode
from fixgate.matching.leg_markets import NO_LEG_PRICES, LegMarkets, Priced
from fixgate.matching.market import Market
from fixgate.matching.opening import Opening
from fixgate.matching.pricing import prices_for
from fixgate.matching.tasks import Pieces
from fixgate.model.events import Liquidity, Wake
from fixgate.model.terms import IMMEDIATE, OUTSIDE_BAND, SECOND

_PIECES: Final = 4
_INTERVAL_NS: Final = SECOND
_STOCK_PRICE: Final = Decimal("100.00")
_OPTION_PRICE: Final = Decimal("1.00")


class Counterparty:
    def __init__(
        self, mode: FillMode, executor: Executor, opening: Opening, legs: LegMarkets
    ) -> None:
        self._legs = legs
        self.active = mode in ("all", "partial")
        self._pieces = _PIECES if mode == "partial" else 1
        self._executor = executor
        self._opening = opening
        # By time, and then by class, the orders due a piece. Some may have gone since.
        self._due: dict[int, dict[str, set[int]]] = {}
        self._times: list[int] = []

    def takes(self, entry: Entry) -> bool:
        """A quote is there to stand, and an order outside a band cannot trade, so both rest."""
        terms = entry.terms
        return self.active and not terms.is_quote and OUTSIDE_BAND not in terms.instructions

    def arrive(self, entry: Entry, market: Market) -> None:
        """A replace does not bring the next piece forward."""
        if entry.due_ns and entry.terms.time_in_force not in IMMEDIATE:
            self.wait(entry, market, entry.due_ns)
            self._executor.note(entry)
        else:
            self.trade(entry, market, False)

    def trade(self, entry: Entry, market: Market, at_open: bool) -> None:
        executor, terms = self._executor, entry.terms
        immediate = terms.time_in_force in IMMEDIATE
        post_only = "post-only" in terms.instructions
        entry.due_ns = 0
        price = terms.price
        follows = terms.order_type == "pegged" and "supplemental-peg" not in terms.instructions
        if follows and self._opening.setup.has_market_data:
            price = prices_for(terms, market, self._opening.setup.rules).rest
            idle = price is None
        else:
            idle = False
        if not idle and not (immediate and post_only):
            takes = (immediate or terms.order_type in ("market", "stop")) and not post_only
            liquidity: Liquidity = "auction" if at_open else "removed" if takes else "added"
            size = min(entry.leaves, max(entry.least(), -(-terms.quantity // self._pieces)))
            if terms.instrument.legs:
                priced = self._price_strategy(entry)
            else:
                priced = Priced(price or _last_known(entry, market))
            if priced is None:
                executor.cancel(entry, market, NO_LEG_PRICES, "NO_LEG_PRICES")
                return
            executor.fill_alone(entry, market, size, priced.price, liquidity, priced.legs)
            if price is not None:  # a borrowed price says nothing new, and elects no stop
                executor.printed(market, priced.price)
        if not entry.leaves:
            return
        if immediate or terms.is_auction_only:
            executor.cancel_unfilled(entry, market)
            return
        if idle:
            market.floating[entry.order_id] = entry
        else:
            self.wait(entry, market, self._opening.now_ns + _INTERVAL_NS)
        executor.note(entry)

    def _price_strategy(self, entry: Entry) -> Priced | None:
        """At its limit, or else the nearest better price. A market order gets the likely one."""
        strategy, limit, legs = entry.terms.instrument, entry.terms.price, self._legs
        if limit is not None:
            return legs.at(strategy, limit) or legs.between(
                strategy, limit, None, not entry.buy, False
            )
        likely = legs.likely_net(strategy)
        return (
            legs.between(strategy, likely, None, entry.buy)
            or legs.between(strategy, likely, None, not entry.buy)
            or legs.between(strategy, likely, None, True, False)
        )

    def wait(self, entry: Entry, market: Market, due_ns: int) -> None:
        entry.due_ns = due_ns
        market.filling[entry.order_id] = entry
        if due_ns not in self._due:
            self._due[due_ns] = {}
            heappush(self._times, due_ns)
            if due_ns == self._times[0]:
                self._executor.events.append(Wake(due_ns))
        self._due[due_ns].setdefault(entry.terms.instrument.symbol, set()).add(entry.order_id)

    def tick(self, now_ns: int) -> None:
        """What is due waits its turn behind the commands that came before this Tick."""
        backlog = self._executor.backlog
        while self._times and self._times[0] <= now_ns:
            due_ns = heappop(self._times)
            for symbol, order_ids in sorted(self._due.pop(due_ns).items()):
                work = Pieces(due_ns, sorted(order_ids))
                backlog.add(BLOCKED if backlog.blocked else COMMANDS, symbol, work)
        if self._times:
            self._executor.events.append(Wake(self._times[0]))

    def next_piece(self, order_id: int, due_ns: int) -> None:
        entry = self._executor.entries.get(order_id)
        if entry is None or entry.due_ns != due_ns or order_id in self._executor.withheld:
            return
        market = self._opening.series.markets[entry.terms.instrument]
        if market.filling.pop(order_id, None) is not None:
            self.trade(entry, market, False)


def _last_known(entry: Entry, market: Market) -> Decimal:
    state = market.state
    bid, ask = market.away
    quoted = (ask or bid) if entry.buy else (bid or ask)
    default = _STOCK_PRICE if state.instrument.expiry is None else _OPTION_PRICE
    return state.last or quoted or state.earlier_last or default

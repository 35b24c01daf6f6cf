"""Continuous trading in an open series: price-time matching, inside the away market."""

from decimal import Decimal
from typing import Final

from fixgate.matching.book import Entry
from fixgate.matching.executor import Executor
from fixgate.matching.market import Market
from fixgate.matching.pricing import away_bound, prices_for
from fixgate.matching.self_trade import losers
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import IMMEDIATE

_CONTINGENT: Final = frozenset(("supplemental-peg", "midpoint-discretionary"))
_SELF_TRADE: Final = "Cancelled to prevent a self-trade"


class Continuous:
    def __init__(self, executor: Executor) -> None:
        self.rules = MatchingRules()
        self._executor = executor

    def execute(self, entry: Entry, market: Market, arriving: bool = True) -> None:
        """Trade what can trade, and rest or cancel the remainder."""
        terms, executor = entry.terms, self._executor
        pegged = terms.order_type == "pegged"
        rest = reach = terms.price
        locks = False
        if pegged or market.state.away:
            rest, reach, locks = prices_for(terms, market, self.rules)
        if rest is not None or not pegged:
            self._take(entry, market, reach)
        routes = locks and arriving and not pegged and "routable" in terms.instructions
        if routes and reach is not None and entry.leaves:
            self._supplement(entry, market, reach)
        if not entry.leaves:
            return
        if routes:
            away = market.away[1] if entry.buy else market.away[0]
            text = f"Cancelled: an away market is at {away}, and fixgate routes nowhere"
            executor.cancel(entry, market, text)
        elif terms.time_in_force in IMMEDIATE or (rest is None and not pegged):
            executor.cancel(entry, market, "Nothing more could be traded at once")
        else:
            self.rest(entry, market, rest, locks and not pegged)
            entry.refresh()
            if pegged or locks or entry.elected or entry.order_id in executor.noted:
                executor.note(entry)

    def rest(self, entry: Entry, market: Market, price: Decimal | None, slid: bool) -> None:
        terms = entry.terms
        entry.slid = slid
        if price is not None:
            market.side(entry.buy).add(entry, price)
        if terms.order_type == "pegged" or slid:
            market.floating[entry.order_id] = entry
            if not _CONTINGENT.isdisjoint(terms.instructions):
                market.contingent[entry.order_id] = entry

    def _take(self, entry: Entry, market: Market, reach: Decimal | None) -> None:
        executor, contra = self._executor, market.side(not entry.buy)
        post_only = "post-only" in entry.terms.instructions
        if contra.reaches(reach):
            if post_only and contra.first_for(entry.leaves, reach):
                executor.cancel(entry, market, "A post-only order would have taken liquidity")
                return
            if entry.least() and not self._can_trade(entry, market, reach):
                return
        while entry.leaves and (resting := contra.first_for(entry.leaves, reach)):
            assert resting.price is not None
            self._meet(entry, resting, market, resting.shown, resting.price)
        if market.contingent and reach is not None and not post_only:
            self._use_discretion(entry, market, reach)

    def _meet(
        self, entry: Entry, resting: Entry, market: Market, size: int, price: Decimal
    ) -> None:
        prevented = losers(entry, resting, entry.leaves)
        for loser in prevented:
            self._executor.cancel(loser, market, _SELF_TRADE)
        if not prevented:
            self._executor.trade(market, resting, entry, min(entry.leaves, size), price, False)

    def _can_trade(self, entry: Entry, market: Market, reach: Decimal | None) -> bool:
        """Whether its minimum would trade, found without trading."""
        left, enough = entry.leaves, entry.leaves - entry.least()
        for resting in market.side(not entry.buy).within(reach):
            prevented = losers(entry, resting, left)
            if left <= enough or entry in prevented:
                break
            if left >= resting.least() and not prevented:
                left -= min(left, resting.leaves)
        return left <= enough

    def _contingent(self, entry: Entry, market: Market, kind: str) -> list[Entry]:
        return [
            other
            for other in market.contingent.values()
            if other.buy != entry.buy and kind in other.terms.instructions and not other.least()
        ]

    def _use_discretion(self, entry: Entry, market: Market, price: Decimal) -> None:
        """A midpoint discretionary order gives up no more than it must: the newcomer's price."""
        for other in self._contingent(entry, market, "midpoint-discretionary"):
            reach = prices_for(other.terms, market, self.rules).reach
            covers = reach is not None and (price <= reach if other.buy else price >= reach)
            if covers and entry.leaves and other.leaves >= entry.least():
                self._meet(entry, other, market, other.leaves, price)

    def _supplement(self, entry: Entry, market: Market, price: Decimal) -> None:
        """Supplemental pegs take an order that would be routed, if they can take all of it."""
        pegs = self._contingent(entry, market, "supplemental-peg")
        pegs = [peg for peg in pegs if peg.terms.can_trade_at(price)]
        if sum(peg.leaves for peg in pegs if not losers(entry, peg, entry.leaves)) >= entry.leaves:
            for peg in pegs:
                if entry.leaves and not losers(entry, peg, entry.leaves):
                    self._meet(entry, peg, market, peg.leaves, price)

    def _has_moved(self, entry: Entry, market: Market) -> bool:
        rest, reach, locks = prices_for(entry.terms, market, self.rules)
        # Discretion may have come within reach of an order that rests on the other side.
        can_take = reach != rest and market.side(not entry.buy).reaches(reach)
        return rest != entry.price or can_take or (entry.slid and not locks)

    def follow(self, market: Market) -> None:
        """The away market has moved: reprice what follows it, and what it has now crossed."""
        moved = {
            entry.order_id: entry
            for entry in market.floating.values()
            if self._has_moved(entry, market)
        }
        for buy in (True, False):
            bound = away_bound(buy, market.away, self.rules)
            for entry in market.side(buy).within(bound) if bound is not None else ():
                if entry.price == bound:
                    break
                if "iso" not in entry.terms.instructions:
                    moved[entry.order_id] = entry
        for entry in moved.values():
            market.remove(entry)
        for entry in sorted(moved.values(), key=lambda entry: entry.stamp):
            self._executor.restamp(entry)
            self._executor.noted.add(entry.order_id)
            self.execute(entry, market, arriving=False)

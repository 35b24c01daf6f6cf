"""Continuous trading in an open series: price-time matching, inside the away market."""

from decimal import Decimal
from typing import Final

from fixgate.matching.away_fills import AwayFills
from fixgate.matching.book import Entry
from fixgate.matching.executor import Executor
from fixgate.matching.leg_markets import NO_LEG_PRICES, LegMarkets
from fixgate.matching.limits import LIMITS
from fixgate.matching.market import Market
from fixgate.matching.pricing import prices_for, refuses_adjustment, routes_when_locked
from fixgate.matching.reserve import size_in, whole_rounds
from fixgate.matching.self_trade import Prevention, prevention
from fixgate.matching.tasks import Sweep
from fixgate.model.events import Redisplayed
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import IMMEDIATE, NEVER, SELF_TRADE_MODES

_SUPPLEMENTAL: Final = frozenset(("supplemental-peg",))
_DISCRETIONARY: Final = frozenset(("midpoint-discretionary", "discretionary"))
_CONTINGENT: Final = _SUPPLEMENTAL | _DISCRETIONARY
_REPRICED: Final = "Cancelled instead of being repriced for an away market"
_SELF_TRADE: Final = "Cancelled to prevent a self-trade"
_POST_ONLY: Final = "A post-only order would have taken liquidity"


class Continuous:
    def __init__(self, executor: Executor, legs: LegMarkets, away_fills: AwayFills | None) -> None:
        self._legs = legs
        self.rules = MatchingRules()
        self.away_fills = away_fills
        self._executor = executor

    def execute(
        self, entry: Entry, market: Market, arriving: bool = True, sweep: Sweep | None = None
    ) -> Sweep | None:
        """Trade what can trade, and rest or cancel the remainder.

        If the command's steps run out first, returns the Sweep with which to call again.
        """
        terms, executor = entry.terms, self._executor
        pegged = terms.order_type == "pegged"
        rest = reach = terms.price
        locks = False
        if pegged or market.has_away_quote or terms.discretion is not None:
            rest, reach, locks = prices_for(terms, market, self.rules)
        routes = locks and not pegged and "routable" in terms.instructions
        if not arriving:
            routes = routes and routes_when_locked(terms)
            if sweep is None and not routes and "reprice-once" in terms.instructions:
                if entry.repriced:
                    executor.cancel(entry, market, _REPRICED, "WOULD_LOCK")
                    return None
                entry.repriced = True
        if rest is not None or not pegged:
            sweep = self._take(entry, market, reach, routes, sweep)
            if sweep is not None:
                return sweep
            if self.away_fills is not None:
                self.away_fills.take(entry, market, reach)
                routes = False  # it has been, and what comes back may rest
        if not entry.leaves or entry.order_id in executor.withheld:
            return None
        if routes:
            away = market.away[1] if entry.buy else market.away[0]
            text = f"Cancelled: an away market is at {away}, and fixgate routes nowhere"
            executor.cancel(entry, market, text, "WOULD_ROUTE")
        elif terms.time_in_force in IMMEDIATE or (rest is None and not pegged):
            executor.cancel_unfilled(entry, market)
        elif locks and not pegged and refuses_adjustment(terms, rest, arriving):
            executor.cancel(entry, market, _REPRICED, "WOULD_LOCK")
        else:
            self.rest(entry, market, rest, locks and not pegged)
            entry.refresh()
            if pegged or locks or entry.elected or entry.order_id in executor.noted:
                executor.note(entry)
                moved = not arriving and rest != entry.worked_at
                if moved and rest is not None and "reprice" in executor.redisplays:
                    executor.events.append(Redisplayed(entry.order_id, "reprice", rest))
        return None

    def take_in_place(self, entry: Entry, market: Market, sweep: Sweep | None) -> Sweep | None:
        """A resting order's minimum has fallen. What does not trade keeps its place."""
        if entry.price is None:
            return None
        reach = prices_for(entry.terms, market, self.rules).reach
        sweep = self._take(entry, market, reach, False, sweep)
        if sweep is None and self.away_fills is not None:
            self.away_fills.take(entry, market, reach)
        return sweep

    def end_auction_only(self, entry: Entry, market: Market) -> None:
        if self.away_fills is not None:
            self.away_fills.take(entry, market, entry.terms.price)
        if entry.leaves:
            self._executor.cancel_unfilled(entry, market)

    def rest(self, entry: Entry, market: Market, price: Decimal | None, slid: bool) -> None:
        terms = entry.terms
        entry.slid = slid
        if price is not None:
            market.side(entry.buy).add(entry, price)
        follows = terms.discretion is not None or "routes-when-locked" in terms.instructions
        if terms.order_type == "pegged" or slid or follows:
            market.floating[entry.order_id] = entry
            if not _CONTINGENT.isdisjoint(terms.instructions):
                market.contingent[entry.order_id] = entry

    def _take(
        self, entry: Entry, market: Market, reach: Decimal | None, routes: bool, sweep: Sweep | None
    ) -> Sweep | None:
        executor, contra = self._executor, market.side(not entry.buy)
        if market.has_only_a_book and not contra.reaches(reach):
            return None
        post_only = "post-only" in entry.terms.instructions
        met = True
        if contra.reaches(reach) and entry.least() and (not sweep or sweep.promised_seq == NEVER):
            if self._can_trade(entry, market, reach):
                sweep = Sweep(executor.seq)
            elif post_only and self._would_take(entry, market, reach):
                executor.cancel(entry, market, _POST_ONLY, "WOULD_TAKE")
                return None
            else:
                met = False
        slices = 0 if sweep is None else sweep.slices
        while met and entry.leaves and (resting := contra.first_for(entry.leaves, reach)):
            price = resting.price
            assert price is not None
            if executor.steps <= 0:
                return self._pause(entry, sweep, slices)
            executor.steps -= 1
            if executor.withheld:
                # A minimum that was promised before an order was withheld is still met.
                promised = NEVER if sweep is None else sweep.promised_seq
                if executor.withheld.get(entry.order_id, NEVER) < promised:
                    return None
                if executor.withheld.get(resting.order_id, NEVER) < promised:
                    market.remove(resting)
                    continue
            if post_only and not self._may_meet(entry, resting):
                executor.cancel(entry, market, _POST_ONLY, "WOULD_TAKE")
                return None
            legs: tuple[Decimal, ...] = ()
            if entry.terms.instrument.legs:
                priced = self._legs.between(entry.terms.instrument, price, reach, entry.buy)
                if priced is None:
                    self._end_unpriced(entry, market, reach)
                    return None
                price, legs = priced
            size = resting.shown
            if size < resting.leaves:
                slices += 1
                if slices > LIMITS.single_slices and not resting.hidden:
                    sweep = sweep or Sweep()
                    size = self._rounds(entry, resting, market, sweep)
            swaps = post_only and not self.rules.post_only_takes(entry.terms.price, price)
            self._meet(entry, resting, market, size, price, swaps, legs)
        if not market.has_only_a_book and market.contingent and reach is not None:
            if met and not post_only and not self._use_discretion(entry, market, reach):
                return self._pause(entry, sweep, slices)
            if routes and entry.leaves and not self._supplement(entry, market, reach):
                return self._pause(entry, sweep, slices)
        return None

    def _end_unpriced(self, entry: Entry, market: Market, reach: Decimal | None) -> None:
        """It reaches an order with which it cannot trade, so to rest would cross the book."""
        if self.away_fills is not None:
            self.away_fills.take(entry, market, reach)
        if entry.leaves:
            self._executor.cancel(entry, market, NO_LEG_PRICES, "NO_LEG_PRICES")

    def _pause(self, entry: Entry, sweep: Sweep | None, slices: int) -> Sweep:
        sweep = sweep or Sweep()
        sweep.slices = slices
        self._executor.note(entry)
        return sweep

    def _rounds(self, entry: Entry, resting: Entry, market: Market, sweep: Sweep) -> int:
        """The size of this reserve order's slices in all the rounds that are made as one."""
        assert resting.price is not None
        if resting.stamp > sweep.last_stamp or sweep.price != resting.price:
            level = market.side(resting.buy).displayed_at(resting.price)
            prevented = any(self._prevention(entry, other, entry.leaves) for other in level)
            sweep.rounds = 1 if prevented else whole_rounds(level, entry.leaves)
            sweep.last_stamp, sweep.price = market.stamp, resting.price
        return size_in(sweep.rounds, resting)

    def _would_take(self, entry: Entry, market: Market, reach: Decimal | None) -> bool:
        """Whether a post-only order meets one that it may not take."""
        for resting in market.side(not entry.buy).within(reach):
            if entry.leaves >= resting.least() and resting.order_id not in self._executor.withheld:
                return not self._may_meet(entry, resting)
        return False

    def _may_meet(self, post_only: Entry, resting: Entry) -> bool:
        """It may take that order, or it locks one that agrees to be the taker."""
        limit, price = post_only.terms.price, resting.price
        assert price is not None
        swaps = price == limit and "non-displayed-swap" in resting.terms.instructions
        return swaps or self.rules.post_only_takes(limit, price)

    def _prevention(self, entry: Entry, resting: Entry, leaves: int) -> Prevention | None:
        if SELF_TRADE_MODES.isdisjoint(entry.terms.instructions):
            return None
        return prevention(entry, resting, leaves, self.rules)

    def _meet(
        self,
        entry: Entry,
        resting: Entry,
        market: Market,
        size: int,
        price: Decimal,
        swaps: bool = False,
        legs: tuple[Decimal, ...] = (),
    ) -> None:
        executor, prevented = self._executor, self._prevention(entry, resting, entry.leaves)
        if prevented is None:
            maker, taker = (entry, resting) if swaps else (resting, entry)
            executor.trade(market, maker, taker, min(entry.leaves, size), price, False, legs)
            return
        overlap = min(entry.leaves, resting.leaves)
        for loser in prevented.cancelled:
            executor.cancel(loser, market, _SELF_TRADE, "SELF_TRADE")
        if prevented.decremented is not None:
            executor.decrement(prevented.decremented, market, overlap)

    def _can_trade(self, entry: Entry, market: Market, reach: Decimal | None) -> bool:
        """Whether its minimum would trade, found without trading."""
        left, wanted = entry.leaves, entry.least()
        post_only = "post-only" in entry.terms.instructions
        # A reserve order's later slices come after all else that is displayed at its price.
        reserve = 0
        price: Decimal | None = None
        priced: Decimal | None = None
        strategy = entry.terms.instrument
        for resting in market.side(not entry.buy).within(reach):
            if resting.hidden or resting.price != price:
                left, wanted, reserve, price = left - reserve, wanted - reserve, 0, resting.price
            if wanted <= 0:
                return True
            if resting.order_id in self._executor.withheld:
                continue
            if resting.hidden and left < resting.least():
                continue
            if post_only and not self._may_meet(entry, resting):
                return False
            if strategy.legs and price is not None and price != priced:
                if self._legs.between(strategy, price, reach, entry.buy) is None:
                    return False
                priced = price
            prevented = self._prevention(entry, resting, left)
            if prevented is None:
                left, wanted = left - resting.shown, wanted - resting.shown
                reserve += resting.leaves - resting.shown
            elif entry in prevented.cancelled:
                return False
            elif prevented.decremented is entry:
                left -= resting.leaves
                wanted = min(wanted, left)
        return wanted <= reserve

    def _contingent(self, entry: Entry, market: Market, kinds: frozenset[str]) -> list[Entry]:
        withheld = self._executor.withheld
        found = [
            other
            for other in market.contingent.values()
            if other.buy != entry.buy and not kinds.isdisjoint(other.terms.instructions)
            if not other.least()
            and other.order_id not in withheld
            and entry.order_id not in withheld
        ]
        return sorted(found, key=lambda other: other.stamp)

    def _use_discretion(self, entry: Entry, market: Market, furthest: Decimal) -> bool:
        """A discretionary order gives up no more than it must: the newcomer's price.

        False if the command's steps ran out first.
        """
        limit = furthest if entry.terms.discretion is None else entry.terms.price or furthest
        for other in self._contingent(entry, market, _DISCRETIONARY):
            if not entry.leaves:
                break
            reach = prices_for(other.terms, market, self.rules).reach
            if reach is None or (furthest > reach if other.buy else furthest < reach):
                continue
            # The newcomer uses its own discretion only for what the other's does not cover.
            low, high = min(furthest, reach), max(furthest, reach)
            if other.leaves >= entry.least():
                if self._executor.steps <= 0:
                    return False
                self._executor.steps -= 1
                self._meet(entry, other, market, other.leaves, max(low, min(limit, high)))
        return True

    def _supplement(self, entry: Entry, market: Market, price: Decimal) -> bool:
        """Supplemental pegs take an order that would be routed, if they can take all of it.

        False if the command's steps ran out first.
        """
        pegs = self._contingent(entry, market, _SUPPLEMENTAL)
        pegs = [peg for peg in pegs if peg.terms.can_trade_at(price)]
        pegs = [peg for peg in pegs if not self._prevention(entry, peg, entry.leaves)]
        if sum(peg.leaves for peg in pegs) >= entry.leaves:
            for peg in pegs:
                if entry.leaves:
                    if self._executor.steps <= 0:
                        return False
                    self._executor.steps -= 1
                    self._meet(entry, peg, market, peg.leaves, price)
        return True

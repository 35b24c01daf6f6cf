"""The fill mode `market`: the quotes and trades of other markets fill what the book does not."""

from decimal import Decimal

from fixgate.matching.backlog import TRADING, Task
from fixgate.matching.book import Entry
from fixgate.matching.executor import Executor
from fixgate.matching.leg_markets import LegMarkets
from fixgate.matching.market import Market
from fixgate.matching.pricing import prices_for
from fixgate.matching.tasks import Through
from fixgate.model.events import Liquidity
from fixgate.model.market_data import MarketData
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import NEVER


class AwayFills:
    def __init__(self, executor: Executor, legs: LegMarkets) -> None:
        self._legs = legs
        self._executor = executor

    def take(self, entry: Entry, market: Market, reach: Decimal | None) -> None:
        """A marketable order takes what the away markets show at their best price."""
        words, side = entry.terms.instructions, int(entry.buy)
        strategy = entry.terms.instrument
        price = self._legs.away_price(strategy, entry.buy) if strategy.legs else market.away[side]
        if price is None or not entry.leaves or "post-only" in words:
            return
        if reach is not None and (reach < price if entry.buy else reach > price):
            return
        if entry.order_id in self._executor.withheld:
            return
        # Each series that it trades, with the side of its quote and the quantity for one.
        parts = [
            (self._legs.markets[leg.instrument], int(entry.buy == (leg.ratio > 0)), abs(leg.ratio))
            for leg in strategy.legs
        ] or [(market, side, 1)]
        size = min(entry.leaves, *[_size_at_best(part, at) // ratio for part, at, ratio in parts])
        if not size or size < entry.least():
            return
        legs: tuple[Decimal, ...] = ()
        if strategy.legs:  # our own book may show a leg at a better price
            priced = self._legs.between(strategy, price, None, not entry.buy)
            if priced is None:
                return
            price, legs = priced
        for part, at, ratio in parts:
            wanted = size * ratio
            for name in _at_best(part, at):
                wanted -= self._use(part, name, at, wanted)
        liquidity: Liquidity = "routed" if "routable" in words else "removed"
        if entry.terms.is_auction_only:
            liquidity = "auction"
        elif strategy.legs and entry.price is not None:
            liquidity = "added"
        self._executor.fill_alone(entry, market, size, price, liquidity, legs)
        self._executor.printed(market, price)

    def reach_strategies(self, strategies: list[Market]) -> None:
        """A leg has a new quote. The resting orders that it makes marketable take it."""
        reached: list[tuple[int, Market, list[Entry]]] = []
        for market in strategies:
            for buy in (True, False) if market.count else ():
                price = self._legs.away_price(market.state.instrument, buy)
                if price is not None and (entries := list(market.side(buy).within(price))):
                    reached.append((entries[0].order_id, market, entries))
        for _, market, entries in sorted(reached, key=lambda found: found[0]):
            self._executor.schedule(market, "reduction", entries)

    def _use(self, market: Market, name: str, side: int, wanted: int) -> int:
        """A quote's size trades once, however many orders come before the next quote."""
        left = _size_left(market, name, side)
        used = min(wanted, left)
        if used and left != NEVER:
            market.state.away_sizes[name][side] = left - used
            self._executor.save(market)
        return used

    def go_through(self, data: MarketData, market: Market, rules: MatchingRules) -> bool:
        """Share a quote or trade among the resting orders that it reaches. True if any."""
        fills: list[tuple[int, int]] = []
        for buy in (True, False):
            side = int(buy)
            price = data.price or (data.ask if buy else data.bid)
            if price is None:
                continue
            is_quote = data.price is None
            traded = NEVER if data.size is None else data.size
            size = left = _size_left(market, data.market, side) if is_quote else traded
            for entry in market.side(buy).within(price):
                # Others may be ahead of it in the queue for a trade at its own price.
                if not left or (entry.price == price and not is_quote):
                    break
                if left < entry.least() or entry.order_id in self._executor.withheld:
                    continue
                if not is_quote or _meets_quote(entry, market, price, rules):
                    quantity = min(left, entry.leaves)
                    fills.append((entry.order_id, quantity))
                    left -= quantity
            if is_quote:
                self._use(market, data.market, side, size - left)
        if fills:
            work = Through(data.instrument, fills)
            self._executor.backlog.add(TRADING, data.instrument.symbol, work)
        return bool(fills)


def fill_through(executor: Executor, task: Task, work: Through, market: Market) -> bool:
    """A share of the fills. Returns whether the task is finished."""
    while task.progress.done < len(work.fills):
        if executor.steps <= 0:
            return False
        order_id, quantity = work.fills[task.progress.done]
        task.progress.done += 1
        executor.steps -= 1
        entry = executor.entries.get(order_id)
        price = None if entry is None else entry.price
        if entry is not None and price is not None and order_id not in executor.withheld:
            executor.fill_alone(entry, market, quantity, price, "added")
            executor.printed(market, price)
    return True


def _at_best(market: Market, side: int) -> list[str]:
    best = market.away[side]
    return sorted(name for name, quote in market.state.away.items() if quote[side] == best)


def _size_at_best(market: Market, side: int) -> int:
    return sum(_size_left(market, name, side) for name in _at_best(market, side))


def _size_left(market: Market, name: str, side: int) -> int:
    sizes = market.state.away_sizes.get(name)
    size = None if sizes is None else sizes[side]
    return NEVER if size is None else size


def _meets_quote(entry: Entry, market: Market, price: Decimal, rules: MatchingRules) -> bool:
    """A peg moves out of the way, and a post-only order that was slid is shown a tick behind."""
    pegged = entry.terms.order_type == "pegged"
    if pegged and prices_for(entry.terms, market, rules).rest != entry.price:
        return False
    behind = entry.price == price and (entry.slid or pegged)
    return not (behind and "post-only" in entry.terms.instructions)

"""Finds the orders that follow the away market, and those that it has crossed."""

from collections.abc import Iterator

from fixgate.matching.book import Entry
from fixgate.matching.market import Market
from fixgate.matching.pricing import away_bound, prices_for, routes_when_locked
from fixgate.model.matching_rules import MatchingRules


def may_move(market: Market, rules: MatchingRules) -> bool:
    return bool(market.floating) or any(True for _ in _crossed(market, rules))


def take_out_moved(market: Market, rules: MatchingRules, moved: list[Entry]) -> Iterator[None]:
    """Fills `moved`, oldest first, yielding after each order. No memo changes meanwhile."""
    found: dict[int, Entry] = {}
    for entry in market.floating.values():
        if _has_moved(entry, market, rules):
            found[entry.order_id] = entry
        yield
    for entry in _crossed(market, rules):
        if "iso" not in entry.terms.instructions:
            found[entry.order_id] = entry
        yield
    for entry in found.values():
        entry.worked_at = entry.price
        market.remove(entry)
        yield
    moved += sorted(found.values(), key=lambda entry: entry.stamp)


def _has_moved(entry: Entry, market: Market, rules: MatchingRules) -> bool:
    rest, reach, locks = prices_for(entry.terms, market, rules)
    # Discretion may have come within reach of an order that rests on the other side.
    can_take = reach != rest and market.side(not entry.buy).reaches(reach)
    routes = locks and routes_when_locked(entry.terms)
    return rest != entry.price or can_take or routes or (entry.slid and not locks)


def _crossed(market: Market, rules: MatchingRules) -> Iterator[Entry]:
    for buy in (True, False):
        bound = away_bound(buy, market.away, rules)
        for entry in market.side(buy).within(bound) if bound is not None else ():
            if entry.price == bound:
                break
            yield entry

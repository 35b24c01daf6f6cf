"""Where an order may rest and how far it may reach, given the away market."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import NamedTuple

from fixgate.matching.book import Entry
from fixgate.matching.market import Market
from fixgate.model.market_data import Quote
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import Terms


class Prices(NamedTuple):
    # None for a market order, and for a peg with nothing to follow.
    rest: Decimal | None
    reach: Decimal | None
    # Its own price would lock or cross an away market, so both are held back.
    locks: bool = False


def prices_for(terms: Terms, market: Market, rules: MatchingRules) -> Prices:
    buy = terms.side == "buy"
    rest = reach = terms.price
    if terms.order_type == "pegged":
        rest, reach = _pegged(terms, market, rules)
        if rest is None:
            return Prices(None, None)
    bound = away_bound(buy, market.away, rules)
    if bound is None or "iso" in terms.instructions:
        return Prices(rest, reach)
    held = _no_further(buy, reach, bound)
    return Prices(None if rest is None else _no_further(buy, rest, bound), held, held == bound)


def away_bound(buy: bool, away: Quote, rules: MatchingRules) -> Decimal | None:
    """The worst price that does not trade through. A crossed market may allow a little more."""
    bid, ask = away
    bound, leeway = ask if buy else bid, rules.crossed_market
    if bound is None or bid is None or ask is None or bid <= ask or leeway is None:
        return bound
    extra = max(leeway.amount, bound * leeway.percent / 100)
    return rules.on_tick(bound + extra) if buy else rules.on_tick(bound - extra, ROUND_CEILING)


def displayed_price(entry: Entry, working: Decimal, away: Quote, rules: MatchingRules) -> Decimal:
    """One tick behind an away price that it would lock or cross, unless that price came second."""
    far = away[1] if entry.buy else away[0]
    if far is None or "iso" in entry.terms.instructions:
        return working
    crosses = working > far if entry.buy else working < far
    if crosses or (working == far and (entry.slid or entry.terms.order_type == "pegged")):
        return far - rules.tick(far.next_minus()) if entry.buy else far + rules.tick(far)
    return working


def midpoint(quote: Quote) -> Decimal | None:
    bid, ask = quote
    return (bid + ask) / 2 if bid is not None and ask is not None and bid <= ask else None


def _no_further(buy: bool, price: Decimal | None, limit: Decimal) -> Decimal:
    return limit if price is None else min(price, limit) if buy else max(price, limit)


def _pegged(terms: Terms, market: Market, rules: MatchingRules) -> Quote:
    buy, kinds = terms.side == "buy", terms.instructions
    near, far = market.away if buy else market.away[::-1]
    passive = ROUND_FLOOR if buy else ROUND_CEILING
    if "midpoint-peg" in kinds:
        price = midpoint(market.away)
    elif "market-maker-peg" in kinds:
        reference = (near or market.state.last) if market.state.primary_traded else None
        factor = 1 + rules.market_maker_peg_percent / (-100 if buy else 100)
        price = reference and rules.on_tick(reference * factor, passive)
    elif "supplemental-peg" in kinds:
        price = None  # it never rests in the book
    else:
        reference = far if "market-peg" in kinds else near
        price = reference and rules.on_tick(reference + (terms.peg_offset or 0), passive)
    if price is None or price <= 0:
        return None, None
    rest = _no_further(buy, terms.price, price)
    middle = midpoint(market.away) if "midpoint-discretionary" in kinds else None
    if middle is None:
        return rest, rest
    return _no_further(buy, rest, middle), _no_further(buy, terms.price, middle)

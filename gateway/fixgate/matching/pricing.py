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
    elif rest is not None and terms.discretion is not None:
        reach = rest + terms.discretion if buy else rest - terms.discretion
    bound = away_bound(buy, market.away, rules)
    if bound is None or "iso" in terms.instructions:
        return Prices(rest, reach)
    held = _no_further(buy, reach, bound)
    if rest is None:
        return Prices(None, held, True)
    rest = _no_further(buy, rest, bound)
    if terms.order_type == "pegged":
        return Prices(rest, held, held == bound)
    if rest != bound:
        return Prices(rest, held)
    far = market.away[1] if buy else market.away[0]
    if far is not None and "price-adjust" in terms.instructions:
        rest = _behind(buy, far, rules) or rest
    return Prices(rest, held, True)


def routes_when_locked(terms: Terms) -> bool:
    words = terms.instructions
    return "routes-when-locked" in words and "routable" in words and terms.order_type != "pegged"


def refuses_adjustment(terms: Terms, rest: Decimal | None, arriving: bool) -> bool:
    """Whether an order that an away market holds back asks to be cancelled instead."""
    words, crosses = terms.instructions, rest != terms.price
    if "never-reprice" in words:
        return crosses or "hidden" not in words  # a hidden order may lock
    return arriving and crosses and "slide-only-if-locking" in words


def _behind(buy: bool, far: Decimal, rules: MatchingRules) -> Decimal:
    return far - rules.tick(far.next_minus()) if buy else far + rules.tick(far)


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
        return _behind(entry.buy, far, rules)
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
        price = None if near == far and "not-while-locked" in kinds else midpoint(market.away)
        if price is not None and near is not None and "alternate-midpoint" in kinds:
            price = _no_further(buy, price, _behind(not buy, near, rules))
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

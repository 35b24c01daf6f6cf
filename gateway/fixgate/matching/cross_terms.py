"""Whether a cross may trade at its price, and who trades with the agency's order in an auction."""

from decimal import Decimal
from typing import Final

from fixgate.matching.book import Entry
from fixgate.matching.leg_markets import NO_LEG_PRICES, LegMarkets, Priced
from fixgate.matching.market import Market
from fixgate.matching.self_trade import prevention
from fixgate.matching.tasks import Reason, Share
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.strategies import as_written

# An order with none of these words may be a customer's, and so has a customer's priority.
_NOT_A_CUSTOMER: Final = frozenset(("non-customer", "quote"))


def price_cross(
    agency: Entry, initiator: Entry, market: Market, legs: LegMarkets
) -> Priced | Reason:
    """The initiator's price, or why the cross cannot trade there."""
    terms, price = agency.terms, initiator.terms.price
    instrument = terms.instrument
    opposed = instrument == initiator.terms.instrument and agency.buy != initiator.buy
    equal = agency.leaves == initiator.leaves
    if price is None or not (opposed and equal and terms.can_trade_at(price)):
        return Reason("The two sides of the cross cannot trade with each other", "INVALID_CROSS")
    bid, ask = legs.best_prices(instrument)
    nearest = price if bid is None else max(price, bid)
    nearest = nearest if ask is None else min(nearest, ask)
    if nearest != price:
        text = f"The cross would trade through the best price, {as_written(terms, nearest)}"
        return Reason(text, "OUTSIDE_MARKET")
    if terms.cross is not None and terms.cross.kind != "price-improvement":
        for side in (market.bids, market.asks):
            if any(map(_is_customer, side.displayed_at(price))):
                return Reason("A customer's order rests at the cross's price", "CUSTOMER_PRIORITY")
    if not instrument.legs:
        return Priced(price)
    if priced := legs.between(instrument, price, price, True):
        return priced
    if legs.between(instrument, price, price, True, False):
        return Reason("No leg prices inside the legs' markets were found", "OUTSIDE_MARKET")
    return Reason(NO_LEG_PRICES, "NO_LEG_PRICES")


def _is_customer(entry: Entry) -> bool:
    return _NOT_A_CUSTOMER.isdisjoint(entry.terms.instructions)


def _offer(entry: Entry) -> Decimal | None:
    """None for a response at the market."""
    return entry.terms.price if entry.price is None else entry.price


def improvers(
    agency: Entry, stop: Decimal, responses: list[Entry], market: Market, rules: MatchingRules
) -> list[Entry]:
    """Those who go ahead of the initiator, whose price is `stop`: better prices, then time."""
    found = [e for e in responses if e.terms.can_trade_at(stop) and e.terms.price != stop]
    for entry in market.side(not agency.buy).within(stop):
        if entry.price != stop or (_is_customer(entry) and not entry.hidden):
            found.append(entry)

    def rank(entry: Entry) -> tuple[Decimal, int]:
        price = _offer(entry)
        if price is None:
            return Decimal("-Infinity"), entry.stamp
        return (price if agency.buy else -price), entry.stamp

    return sorted([e for e in found if not prevention(agency, e, agency.leaves, rules)], key=rank)


def allocate(agency: Entry, stop: Decimal, others: list[Entry], legs: LegMarkets) -> list[Share]:
    """Each trades at its own price, but no further than the best price on the agency's side."""
    instrument, left = agency.terms.instrument, agency.leaves
    near = legs.best_prices(instrument)[0 if agency.buy else 1]
    better, worse = (min, max) if agency.buy else (max, min)
    shares: list[Share] = []
    for entry in others:
        if not left:
            break
        if left < entry.least():
            continue
        bounds = [price for price in (_offer(entry), near) if price is not None]
        price = better(worse(bounds, default=stop), stop)
        priced = (
            legs.between(instrument, price, stop, agency.buy) if instrument.legs else Priced(price)
        )
        if priced is not None:
            shares.append(Share(entry.order_id, min(left, entry.leaves), *priced))
            left -= shares[-1].quantity
    return [] if left and "all-or-none" in agency.terms.instructions else shares

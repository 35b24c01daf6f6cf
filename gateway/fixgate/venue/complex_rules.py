"""A rulebook's limits on complex and cross orders, and the checks of an order against them."""

from decimal import Decimal
from math import gcd
from typing import Annotated

from msgspec import Meta, Struct

from fixgate.model.terms import CrossKind, Terms
from fixgate.venue.ruling import RejectionError

Positive = Annotated[int, Meta(gt=0)]


class ComplexRules(Struct, frozen=True):
    rule: str
    max_legs: Annotated[int, Meta(ge=2, le=100)]
    # Of the largest leg to the smallest, except for orders that have one of the words.
    max_ratio: Positive | None = None
    any_ratio_for: tuple[str, ...] = ()
    lowest_terms: bool = True
    # OrderQty times a leg's ratio.
    max_leg_quantity: Positive = 999_999_999
    max_net_price: Decimal | None = None


class CrossRules(Struct, frozen=True):
    rule: str
    # In contracts, on each leg.
    min_quantity: dict[CrossKind, Positive] = {}
    # The sessions of a cross that has no tag to name any. Default: those of any such order.
    sessions: tuple[str, ...] = ()


def check_strategy(terms: Terms, rules: ComplexRules) -> None:
    """Raises RejectionError."""
    ratios = [abs(leg.ratio) for leg in terms.instrument.legs]
    if len(ratios) > rules.max_legs:
        text = f"A complex order can have at most {rules.max_legs} legs. Send fewer."
        raise RejectionError("INVALID_LEG_COUNT", text, rules.rule)
    if rules.lowest_terms and (factor := gcd(*ratios)) > 1:
        text = f"The ratios must be in lowest terms. Divide each LegRatioQty(623) by {factor}."
        raise RejectionError("RATIO_NOT_REDUCED", text, rules.rule)
    is_bound = rules.max_ratio is not None and terms.words.isdisjoint(rules.any_ratio_for)
    if is_bound and max(ratios) > (rules.max_ratio or 0) * min(ratios):
        text = f"No leg can be over {rules.max_ratio} times another. Change LegRatioQty(623)."
        raise RejectionError("RATIO_TOO_HIGH", text, rules.rule)
    if terms.quantity * max(ratios) > rules.max_leg_quantity:
        text = f"OrderQty(38) times a leg's ratio can be at most {rules.max_leg_quantity}."
        raise RejectionError("INVALID_QUANTITY", text, rules.rule)
    if terms.price is not None:
        _check_net_price(terms, terms.price, rules)


def _check_net_price(terms: Terms, price: Decimal, rules: ComplexRules) -> None:
    if rules.max_net_price is not None and abs(price) > rules.max_net_price:
        text = f"The net price must be within {rules.max_net_price} of zero."
        raise RejectionError("INVALID_PRICE", text, rules.rule)
    # The first leg is always bought, so this is every leg on one side.
    if all(leg.ratio > 0 for leg in terms.instrument.legs) and price <= 0:
        text = (
            "An order that buys every leg must pay, and one that sells every leg must receive."
            " In Price(44), a positive net price pays for the legs as they are written."
        )
        raise RejectionError("NET_PRICE_SIGN", text, rules.rule)


def check_pair(agency: Terms, initiator: Terms, rules: CrossRules) -> None:
    """That the two sides of a cross can trade with each other. Raises RejectionError."""
    assert agency.cross is not None
    kind, price = agency.cross.kind, initiator.price
    if agency.instrument != initiator.instrument or agency.side == initiator.side:
        text = "One side of a cross must buy just what the other sells."
    elif initiator.cross is None or initiator.cross.kind != kind:
        text = "Both sides must be of one kind of cross. Name it once, outside the sides."
    elif agency.quantity != initiator.quantity:
        text = "Both sides of a cross must have the same quantity."
    elif price is None:
        text = "The initiator's side of a cross needs a Price(44)."
    elif kind != "price-improvement" and agency.price != price:
        text = "Both sides of this cross must have the same price."
    elif not agency.can_trade_at(price):
        text = "The initiator's price must be within the limit of the order that it guarantees."
    else:
        text = ""
    if text:
        raise RejectionError("INVALID_CROSS", text, rules.rule)
    smallest = min((abs(leg.ratio) for leg in agency.instrument.legs), default=1)
    if agency.quantity * smallest < (least := rules.min_quantity.get(kind, 0)):
        text = f"This kind of cross must be for at least {least} contracts, on every leg."
        raise RejectionError("INVALID_QUANTITY", text, rules.rule)

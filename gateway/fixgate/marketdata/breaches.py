"""What is wrong with an order's price: a word for the rules, and prices for their text."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from fixgate.model.market_data import Quote
from fixgate.model.terms import Terms, plain_number
from fixgate.venue.market_rules import THROUGH_PROTECTION, LimitProtection
from fixgate.venue.ruling import Ruling


class Breach(NamedTuple):
    word: str
    # By the name that a rule's text gives in braces.
    prices: dict[str, Decimal]


def protection_breach(rules: LimitProtection, terms: Terms, nbbo: Quote) -> Breach | None:
    buy, price = terms.side == "buy", terms.price
    far = nbbo[1] if buy else nbbo[0]
    if price is None or far is None:
        return None
    limit = rules.limit(buy, far)
    beyond = price - limit if buy else limit - price
    if beyond < 0 or (beyond == 0 and rules.edge_passes):
        return None
    return Breach(THROUGH_PROTECTION, {"far_side": far, "protection_limit": limit})


def with_prices(ruling: Ruling, breaches: Iterable[Breach]) -> Ruling:
    text = ruling.text
    for breach in breaches:
        for name, price in breach.prices.items():
            whole, _, cents = plain_number(price).partition(".")
            text = text.replace(f"{{{name}}}", f"{whole}.{cents:0<2}")
    return replace(ruling, text=text)

"""An auction's price and its trades. Pure functions of the orders and the collars."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from decimal import ROUND_HALF_DOWN, Decimal
from itertools import accumulate
from typing import NamedTuple

from fixgate.matching.book import Entry
from fixgate.model.market_data import Quote, best_of
from fixgate.model.matching_rules import MatchingRules

Collars = tuple[Decimal, Decimal]


class Indication(NamedTuple):
    price: Decimal | None
    matched: int
    # At that price: positive for more to buy than to sell.
    imbalance: int


def rotational_quote(entries: Iterable[Entry]) -> Quote:
    """The best Market Maker bid and offer."""
    sides = [entry for entry in entries if entry.terms.is_quote]
    return best_of([(e.terms.price, None) if e.buy else (None, e.terms.price) for e in sides])


def collars_of(calculated_nbbo: Quote, rules: MatchingRules) -> Collars | None:
    """None for a market that is crossed or has no offer. A zero bid gives one tick."""
    bid, ask = calculated_nbbo
    if ask is None or (bid is not None and bid > ask):
        return None
    return bid or rules.tick(Decimal(0)), ask


def is_legal_width(calculated_nbbo: Quote, width: Decimal) -> bool:
    bid, ask = calculated_nbbo
    return ask is not None and 0 <= ask - (bid or 0) <= width


def _takes_part(entry: Entry) -> bool:
    terms = entry.terms
    unelected = terms.stop_price is not None and not entry.elected
    return not (entry.least() or unelected or terms.order_type == "pegged")


def _is_offset(entry: Entry) -> bool:
    return "imbalance-offset" in entry.terms.instructions


def indicate(entries: Iterable[Entry], collars: Collars | None, rules: MatchingRules) -> Indication:
    """The price that trades most, and of several the nearest to the collars' midpoint."""
    orders = [entry for entry in entries if _takes_part(entry) and not _is_offset(entry)]
    limits = (entry.terms.price for entry in orders)
    prices = sorted({price for price in (*limits, *(collars or ())) if price is not None})
    volumes = {
        price: min(bought, sold)
        for price, (bought, sold) in zip(prices, _willing(orders, prices), strict=True)
        if collars is None or collars[0] <= price <= collars[1]
    }
    matched = max(volumes.values(), default=0)
    if not matched:
        return Indication(None, 0, _net(e for e in orders if e.terms.price is None))
    # Volume rises and then falls with price, so every price between two best ones is as good.
    best = [price for price, volume in volumes.items() if volume == matched]
    low, high = collars or (best[0], best[-1])
    price = min(max(rules.on_tick((low + high) / 2, ROUND_HALF_DOWN), best[0]), best[-1])
    return Indication(price, matched, _net(e for e in orders if e.terms.can_trade_at(price)))


def _willing(orders: Iterable[Entry], prices: list[Decimal]) -> list[tuple[int, int]]:
    """How much would be bought and sold at each of the prices, which include every limit."""
    buys: Counter[Decimal | None] = Counter()
    sells: Counter[Decimal | None] = Counter()
    for entry in orders:
        (buys if entry.buy else sells)[entry.terms.price] += entry.leaves
    supply = list(accumulate((sells[price] for price in prices), initial=sells[None]))[1:]
    demand = list(accumulate((buys[price] for price in prices[::-1]), initial=buys[None]))[:0:-1]
    return list(zip(demand, supply, strict=True))


def indicate_stock(
    entries: Iterable[Entry], reference: Decimal | None, rules: MatchingRules
) -> Indication:
    """The price that trades most, and of several the nearest to the reference.

    Imbalance-only orders decide only between prices at which the others trade equally. The
    price is never worse than that of an order which is left in the book.
    """
    present = [entry for entry in entries if _takes_part(entry)]
    orders = [entry for entry in present if not _is_offset(entry)]
    reference = reference and rules.on_tick(reference, ROUND_HALF_DOWN)
    prices = sorted({price for price in (reference, *(e.terms.price for e in present)) if price})
    offsets = _willing(filter(_is_offset, present), prices)
    volumes = {
        price: (min(bought, sold), min(bought + more[0], sold + more[1], max(bought, sold)))
        for price, (bought, sold), more in zip(
            prices, _willing(orders, prices), offsets, strict=True
        )
    }
    most = max(volumes.values(), default=(0, 0))
    if not most[1]:
        return Indication(None, 0, _net(e for e in orders if e.terms.is_auction_only))
    best = [price for price, volume in volumes.items() if volume == most]
    aim = reference or rules.on_tick((best[0] + best[-1]) / 2, ROUND_HALF_DOWN)
    price = min(max(aim, best[0]), best[-1])
    for buy in (True, False):
        left = _best_left([entry for entry in orders if entry.buy is buy], most[1])
        if left is not None:
            price = max(price, left) if buy else min(price, left)
    return Indication(price, most[1], _net(e for e in orders if e.terms.can_trade_at(price)))


def _best_left(side: list[Entry], matched: int) -> Decimal | None:
    """The best limit that stays in the book once that much of the side has traded."""
    for entry in sorted(side, key=_rank):
        matched -= entry.leaves
        if matched < 0 and entry.terms.price is not None and not entry.terms.is_auction_only:
            return entry.terms.price
    return None


def _rank(entry: Entry) -> tuple[int, Decimal, int]:
    limit = entry.terms.price
    if limit is None or _is_offset(entry):
        return 2 if _is_offset(entry) else 0, Decimal(0), entry.stamp
    return 1, -limit if entry.buy else limit, entry.stamp


def _net(entries: Iterable[Entry]) -> int:
    return sum(entry.leaves if entry.buy else -entry.leaves for entry in entries)


def pair_off(
    entries: Sequence[Entry], price: Decimal, withheld: Container[int] = ()
) -> Iterator[tuple[Entry, Entry, int]]:
    """Buyer, seller and size. The caller must make each trade before it asks for the next."""
    ranked = sorted(
        (e for e in entries if _takes_part(e) and e.terms.can_trade_at(price)), key=_rank
    )

    def first(side: Iterator[Entry], entry: Entry | None) -> Entry | None:
        while entry and (not entry.leaves or entry.order_id in withheld):
            entry = next(side, None)
        return entry

    buys, sells = (iter([e for e in ranked if e.buy is side]) for side in (True, False))
    buyer, seller = first(buys, next(buys, None)), first(sells, next(sells, None))
    while buyer and seller and not (_is_offset(buyer) and _is_offset(seller)):
        yield buyer, seller, min(buyer.leaves, seller.leaves)
        buyer, seller = first(buys, buyer), first(sells, seller)

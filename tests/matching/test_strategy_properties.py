"""Legs fill in ratio, add up and stay inside their markets, whatever the shares and restarts."""

import random
from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import product

import pytest
from msgspec.structs import replace
from test_shares import AUCTIONS, DAY, Caller

from fixgate import backend as b
from fixgate.matching.leg_prices import MAX_TRIES, LegRange, split
from fixgate.matching.limits import LIMITS
from fixgate.model.market_data import MarketData
from fixgate.model.strategies import strategy_of
from fixgate.model.terms import SECOND, Cross, Leg, keeps_priority

SERIES = [b.Instrument("A", "", date(2028, 1, 21), "call", Decimal(k)) for k in (100, 105, 110)]
CENT = Decimal("0.01")


def strategy(*ratios):
    return strategy_of(Leg(*leg) for leg in zip(SERIES, ratios, strict=False))[0]


def total(legs, prices):
    return sum(leg.ratio * price for leg, price in zip(legs, prices, strict=True))


def test_the_split_finds_the_first_net_price_that_trying_every_price_does():
    rng = random.Random(1)
    for _ in range(1500):
        legs = []
        for _ in range(rng.randint(2, 4)):
            low = rng.randint(1, 9)
            high = low + rng.randint(0, 4)
            legs.append(LegRange(rng.choice((-9, -3, -2, -1, 1, 2, 3, 6)), low, high, high))
        nets = {total(legs, p) for p in product(*(range(x.low, x.high + 1) for x in legs))}
        first, upward = rng.choice(sorted(nets)) + rng.randint(-4, 4), rng.random() < 0.5
        span = [first + (n if upward else -n) for n in range(rng.randint(1, 4))]
        prices = split(tuple(legs), first, span[-1], upward).prices
        assert (total(legs, prices) if prices else None) == next(
            (n for n in span if n in nets), None
        )
        assert all(x.low <= price <= x.high for x, price in zip(legs, prices, strict=False))


@pytest.mark.parametrize(("most", "width"), [(3, 5), (999, 10), (65_535, 10**9)])
def test_twelve_legs_are_split_within_the_limit(most, width):
    rng = random.Random(most)
    for _ in range(30):
        lows = [rng.randint(1, 2000) for _ in range(12)]
        ratios = [rng.randint(1, most) * rng.choice((1, -1)) for _ in lows]
        legs = tuple(LegRange(r, p, p + width, p + 2) for r, p in zip(ratios, lows, strict=True))
        net = total(legs, [low + rng.randint(0, min(width, 50)) for low in lows])
        prices, tries = split(legs, net, net, True)
        assert total(legs, prices) == net
        assert tries <= MAX_TRIES


class Checked(Caller):
    """Checks each fill of a strategy against the away quotes, where there are any."""

    def __init__(self, fills):
        self.quotes, self.trades = {}, defaultdict(list)
        super().__init__(AUCTIONS, False, fills)

    def hear(self, event, seq):
        if isinstance(event, b.Filled):
            terms = self.live[event.order_id].terms
            legs = terms.instrument.legs
            assert len(event.leg_prices) == len(legs)
            assert not legs or total(legs, event.leg_prices) == event.price
            assert terms.can_trade_at(event.price)
            for leg, price in zip(legs, event.leg_prices, strict=True):
                bid, ask = self.quotes.get(leg.instrument, (CENT, price))
                assert price > 0
                assert price % CENT == 0
                assert bid <= price <= ask or self.mode == "partial" or self.in_auction(event)
            self.trades[event.trade_id].append((terms.side, event))
        super().hear(event, seq)

    def in_auction(self, fill):
        """The initiator's guarantee stands even if the legs have moved."""
        cross = self.live[fill.order_id].terms.cross
        return cross is not None and cross.kind == "price-improvement"


def play(seed, fills, restarts):
    rng, caller, ids = random.Random(seed), Checked(fills), iter(range(1, 10_000))
    chance = random.Random(seed)

    def settle():
        while caller.awake:
            if restarts and chance.random() < 0.3:
                caller.restart()
            caller.tick()
        if restarts and chance.random() < 0.2:
            caller.restart()
            caller.tick()
            caller.settle()

    worth = dict(zip(SERIES, (Decimal("0.30"), Decimal("0.20"), Decimal("0.10")), strict=True))
    books = [strategy(1, -1), strategy(2, -3), strategy(1, -2, 1), strategy(1, -3), SERIES[0]]
    for _ in range(150):
        roll, book, side = rng.random(), rng.choice(books), rng.choice(("buy", "sell"))
        fair = worth.get(book) or total(book.legs, [worth[leg.instrument] for leg in book.legs])
        terms = b.Terms(
            book, side, rng.randint(1, 9), "limit", "day", fair + rng.randint(-4, 4) * CENT
        )
        plain = [n for n, order in sorted(caller.live.items()) if order.terms.cross is None]
        if roll < 0.5:
            life = rng.choice(("day",) * 5 + ("ioc", "fok", "gtx", "gtx"))
            words = rng.choice(((), (), ("cancel-oldest",), ("non-customer",)))
            terms = replace(terms, time_in_force=life, instructions=words)
            if rng.random() < 0.1:
                terms = replace(terms, order_type="market", price=None)
            caller.send(b.Submit, next(ids), "", terms)
        elif roll < 0.65:
            kind, number = rng.choice(("qcc", "price-improvement", "price-improvement")), next(ids)
            caller.send(b.Submit, number, "", replace(terms, cross=Cross(kind, True, number)))
            other = "sell" if side == "buy" else "buy"
            terms = replace(terms, side=other, cross=Cross(kind, False, number))
            caller.send(b.Submit, next(ids), "", terms)
        elif roll < 0.72 and caller.live:
            caller.send(b.Cancel, rng.choice(sorted(caller.live)))
        elif roll < 0.79 and plain:
            order = caller.live[rng.choice(plain)]
            price = order.terms.price and order.terms.price + rng.randint(-1, 1) * CENT
            new = replace(order.terms, quantity=order.cum_qty + rng.randint(1, 5), price=price)
            caller.send(b.Replace, order.order_id, new, keeps_priority(order.terms, new))
        elif roll < 0.88:
            series = rng.choice(SERIES)
            bid, ask = (worth[series] + n * CENT for n in (-rng.randint(0, 2), rng.randint(1, 2)))
            caller.quotes[series] = bid, ask
            data = MarketData("quote", series, bid=bid, ask=ask, bid_size=9, ask_size=9)
            caller.send(b.MarketUpdate, data)
        elif roll < 0.92:
            kind = rng.choice(("halt", "resume", "resume", "resume"))
            caller.send(b.MarketUpdate, MarketData(kind, b.Instrument("A")))
        else:
            caller.advance(rng.choice((SECOND // 20, SECOND)))
        settle()
        for each in books[:-1]:
            bids, asks = (caller.simulator.depth(each, buy, 1) for buy in (True, False))
            assert not (bids and asks) or bids[0][0] < asks[0][0]
    caller.advance(2 * SECOND)
    caller.settle()
    assert not [o for o in caller.live.values() if o.terms.cross or o.terms.is_response]
    assert not [key for key in caller.memos if key.startswith(("cross/", "task/"))]
    return caller


@pytest.mark.parametrize("fills", ["book", "partial", "market"])
@pytest.mark.parametrize("seed", range(12))
def test_both_sides_get_the_same_legs_with_or_without_restarts(seed, fills, monkeypatch):
    whole = play(seed, fills, False)
    assert any(fill.leg_prices for sides in whole.trades.values() for _, fill in sides)
    for trade_id, sides in whole.trades.items():
        if not trade_id.startswith("S"):
            assert {side for side, _ in sides} == {"buy", "sell"}
            assert len({(fill.quantity, fill.leg_prices) for _, fill in sides}) == 1
    monkeypatch.setattr(LIMITS, "steps", 2)
    monkeypatch.setattr(LIMITS, "busy_steps", 1)
    assert play(seed, fills, True).told == whole.told


@pytest.mark.parametrize("journalled", [False, True])
def test_a_crash_between_the_two_sides_cancels_both(journalled):
    caller = Caller(AUCTIONS)
    caller.order(1, "buy", 5, 2, SERIES[0], cross=Cross("qcc", True, 1))
    terms = replace(caller.live[1].terms, side="sell", cross=Cross("qcc", False, 1))
    if journalled:
        caller.live[2] = b.Submit(next(caller.seq), 0, 2, "", terms)
    caller.restart()
    if not journalled:
        caller.send(b.Submit, 2, "", terms)
    caller.settle()
    ends = [e for e in caller.told[SERIES[0], "orders"] if not isinstance(e, b.Accepted)]
    assert [(e.order_id, e.code) for e in ends] == [(1, "CROSS_WITHDRAWN"), (2, "CROSS_WITHDRAWN")]


def test_a_side_that_is_left_alone_is_cancelled_and_never_trades():
    caller = Caller(AUCTIONS)
    caller.order(1, "sell", 5, 1, SERIES[0])
    caller.order(2, "buy", 5, 2, SERIES[0], cross=Cross("qcc", True, 2))
    caller.advance(SECOND)
    assert caller.told[SERIES[0], "orders"][-1].code == "CROSS_WITHDRAWN"
    assert caller.fills(SERIES[0]) == []


def test_a_strategy_opens_with_the_last_of_its_legs():
    caller, spread = Caller(AUCTIONS, has_market_data=True), strategy(1, -1)
    for status in ("opening", "open"):
        caller.send(b.SessionChange, DAY, "core", status)
    for number, side, price in ((1, "buy", "0.9"), (2, "buy", "1.1"), (3, "sell", "0.9")):
        caller.order(number, side, 1, price, spread)
    caller.send(b.MarketUpdate, MarketData("trade", b.Instrument("A"), price=Decimal(100)))
    for series, bid in zip(SERIES, (3, 2), strict=False):
        assert caller.fills(spread) == []
        caller.restart()
        caller.send(b.MarketUpdate, MarketData("quote", series, bid=Decimal(bid), ask=Decimal(4)))
        caller.settle()
    assert caller.fills(spread) == [(2, 1), (3, 1)]

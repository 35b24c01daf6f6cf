"""Long work goes in shares, with the same results as at once, and survives a restart anywhere."""

import random
from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import count

import pytest
from msgspec.structs import replace

from fixgate import backend as b
from fixgate.matching.limits import LIMITS
from fixgate.model.market_data import MarketData
from fixgate.model.matching_rules import AuctionRules, MatchingRules, StockAuctions
from fixgate.model.terms import NEVER, SECOND, keeps_priority

DAY = date(2026, 12, 21)
AUCTIONS = MatchingRules(
    auction=AuctionRules({"core": "any-quote-or-trade"}, "any-quote-or-trade", Decimal(5))
)


class Caller:
    """Keeps what a gateway's journal would, and what each order and series has been told."""

    def __init__(self, rules=MatchingRules(), has_market_data=False, fills="book"):  # noqa: B008
        self.mode, self.now, self.wake_ns = fills, 0, NEVER
        self.setup = "", rules, {}, has_market_data
        self.seq, self.live, self.memos, self.replaces = count(1), {}, {}, defaultdict(list)
        self.told, self.longest, self.awake = defaultdict(list), 0, False
        self.restart()

    def restart(self):
        self.simulator = b.Simulator(self.mode)
        self.send(b.Recover, sorted(self.live.values(), key=lambda s: s.seq), dict(self.memos))
        self.send(b.Configure, *self.setup)

    def send(self, kind, *fields):
        command = kind(next(self.seq), self.now, *fields)
        if kind is b.Submit:
            self.live[command.order_id] = replace(command)
        elif kind is b.Replace:
            self.replaces[command.order_id].append(command)
        events = self.simulator.handle(command)
        self.longest = max(self.longest, len(events))
        for event in events:
            self.hear(event, command.seq)
        return events

    def hear(self, event, seq):
        if isinstance(event, b.Wake):
            self.awake |= event.time_ns <= self.now
            self.wake_ns = min(self.wake_ns, event.time_ns)
        elif isinstance(event, b.Memo):
            self.memos[event.key] = event.value
            if event.value is None:
                del self.memos[event.key]
        elif isinstance(event, b.SeriesStatus):
            if event.quantity:
                self.told[event.instrument].append(event)
        elif not isinstance(event, b.Refused):
            order = self.live[event.order_id]
            if isinstance(event, b.Filled):
                order.cum_qty += event.quantity
                if event.trade_id.startswith("S"):
                    event = self.now, event
                else:  # a trade between two orders is numbered by its command
                    event = replace(event, trade_id="")
            elif isinstance(event, b.Replaced):
                change = self.replaces[event.order_id].pop()
                order.terms, order.seq = change.terms, order.seq if change.keeps_priority else seq
            elif isinstance(event, b.Restated) and event.keeps_order_qty:
                order.cum_qty = order.terms.quantity - event.leaves_qty
            elif isinstance(event, b.Restated):
                order.terms = replace(order.terms, quantity=order.cum_qty + event.leaves_qty)
            order.elected |= isinstance(event, b.Elected)
            self.told[order.terms.instrument, "orders"].append(event)
            if isinstance(event, b.Cancelled | b.Rejected) or order.cum_qty == order.terms.quantity:
                del self.live[order.order_id]

    def tick(self):
        self.awake, self.wake_ns = False, NEVER
        self.send(b.Tick)

    def advance(self, span_ns):
        """The last Tick's work may be left unfinished."""
        target = self.now + span_ns
        self.settle()
        while self.wake_ns <= target:
            self.now = self.wake_ns
            self.tick()
            if self.now < target:
                self.settle()
            else:
                break
        self.now = target

    def settle(self):
        while self.awake:
            self.tick()

    def order(self, number, side, size, price, instrument=b.Instrument("A"), **more):  # noqa: B008
        terms = b.Terms(instrument, side, size, "limit", "day", Decimal(price))
        return self.send(b.Submit, number, "", replace(terms, **more))

    def fills(self, instrument=b.Instrument("A")):  # noqa: B008
        told = self.told[instrument, "orders"]
        return [(e.order_id, e.quantity) for e in told if isinstance(e, b.Filled)]


def commands(pick, options):
    stocks = [b.Instrument(symbol) for symbol in "AB"]
    series = [b.Instrument(s, "", DAY, "call", Decimal(n)) for s in "AB" for n in (1, 2, 3)]
    instruments, sent = series if options else stocks, {}
    for number in range(1, 500):
        roll, instrument, price = pick.random(), pick.choice(instruments), pick.randint(97, 103)
        if roll < 0.01 and options:
            yield b.SessionChange, DAY, "core", "opening"
            yield b.SessionChange, DAY, "core", "open"
        elif roll < 0.06:
            scope = b.Instrument(pick.choice("AB*"))
            yield b.MarketUpdate, MarketData(pick.choice(["halt", *["resume"] * 4]), scope)
        elif roll < 0.08:
            yield b.MarketUpdate, MarketData("trade", instrument, price=Decimal(price), size=30)
        elif roll < 0.16:
            bid, ask = Decimal(price - 2), Decimal(price + 2)
            about = pick.choice([instrument, *stocks])
            yield b.MarketUpdate, MarketData("quote", about, bid=bid, ask=ask, bid_size=25)
        elif roll < 0.22 and sent:
            yield b.Cancel, pick.choice(list(sent))
        elif roll < 0.3 and sent:
            order_id = pick.choice(list(sent)[-20:])
            old = sent.pop(order_id)
            new = replace(old, quantity=max(1, old.quantity + pick.randint(-9, 3)))
            yield b.Replace, order_id, new, keeps_priority(old, new)
        else:
            style = pick.choice(
                [{}, {}, {"max_floor": 2}, {"time_in_force": "fok"}, {"quantity": 90}]
                + [{"instructions": (word,)} for word in ("all-or-none", "post-only", "hidden")]
                + [{"instructions": (word,)} for word in ("reprice-once", "price-adjust")]
                + [{"instructions": ("decrement-larger",), "max_floor": n} for n in (0, 3)]
                + [{"instructions": ("decrement-larger", "decrement-leaves-only")}]
                + [{"instructions": ("routable",)}, {"order_type": "market", "price": None}]
                + [{"instructions": ("refresh-at-once",), "max_floor": 4}, {"min_qty": 6}]
                + [{"instructions": ("discretionary",), "discretion": Decimal(2)}]
                + [{"order_type": "stop-limit", "stop_price": Decimal(pick.randint(98, 102))}]
                + [
                    {"order_type": "pegged", "instructions": (word,)}
                    for word in ("midpoint-peg", "primary-peg", "midpoint-discretionary")
                ]
            )
            side, size = pick.choice(["buy", "sell"]), pick.randint(1, 20)
            terms = b.Terms(instrument, side, size, "limit", "day", Decimal(price))
            sent[number] = replace(terms, **style)
            yield b.Submit, number, "", sent[number]


@pytest.mark.parametrize(
    ("fills", "seed"),
    [("book", seed) for seed in range(16)]
    + [(fills, seed) for fills in ("all", "partial", "market") for seed in range(4)],
)
def test_shares_and_restarts_change_nothing_that_an_order_is_told(monkeypatch, fills, seed):
    def play(steps, restarts):
        monkeypatch.setattr(LIMITS, "steps", steps)
        monkeypatch.setattr(LIMITS, "busy_steps", steps)
        caller, pick = (
            Caller(AUCTIONS if seed % 2 else MatchingRules(), seed % 4 > 1, fills),
            random.Random(1),
        )
        waits = 0
        for number, command in enumerate(commands(random.Random(seed), seed % 2)):
            if fills == "partial" and not number % 7:
                caller.advance(SECOND // 2)
            caller.send(*command)
            waits += caller.awake
            while caller.awake and pick.random() < 0.6:
                if restarts and pick.random() < 0.2:
                    caller.restart()
                caller.tick()
        caller.settle()
        assert not [key for key in caller.memos if key.startswith(("task", "progress"))]
        return caller.told, waits

    expected, _ = play(10**9, False)
    events = [event for told in expected.values() for event in told]
    assert sum(isinstance(event, b.Filled if fills == "book" else tuple) for event in events) > 20
    ids = [event[1].trade_id for event in events if isinstance(event, tuple)]
    assert len(ids) == len(set(ids))
    for steps, restarts in (2, False), (1, True), (3, True):
        told, waits = play(steps, restarts)
        assert waits > (5 if fills == "all" else 20)
        assert told == expected


@pytest.mark.parametrize("fills", ["partial", "market"])
def test_a_crowd_of_simulated_fills_comes_in_shares(fills):
    caller = Caller(fills=fills)
    for number in range(1, 3001):
        caller.order(number, "buy", 4, 10)
    caller.send(b.MarketUpdate, MarketData("trade", b.Instrument("A"), price=Decimal(9)))
    caller.advance(5 * SECOND)
    assert (caller.live, caller.longest < 600) == ({}, True)


def test_a_deep_sweep_holds_up_only_its_own_class():
    caller = Caller()
    for number in range(1, 3001):
        caller.order(number, "sell", 1, 10)
    caller.order(5000, "buy", 3000, 10, time_in_force="fok")
    caller.order(5001, "buy", 1, 11)
    assert caller.order(5002, "buy", 1, 11, b.Instrument("B"))[0] == b.Accepted(5002)
    assert len(caller.fills()) < 1000
    caller.settle()
    assert (list(caller.live), caller.longest < 600) == ([5001, 5002], True)


def test_an_order_that_comes_while_every_series_opens_trades_after_its_own_auction():
    caller = Caller(AUCTIONS)
    series = [b.Instrument("A", "", DAY, "call", Decimal(n)) for n in range(1, 2001)]
    caller.send(b.SessionChange, DAY, "core", "opening")
    for number, one in enumerate(series):
        caller.order(2 * number, "buy", 1, 5, one)
        caller.order(2 * number + 1, "sell", 1, 5, one)
    caller.send(b.SessionChange, DAY, "core", "open")
    assert b.Accepted(9000) in caller.order(9000, "buy", 1, 9, series[-1])
    assert not caller.fills(series[-2])
    caller.settle()
    assert (list(caller.live), caller.longest < 600) == ([9000], True)


@pytest.mark.parametrize("seed", range(10))
def test_rounds_of_slices_made_as_one_leave_the_same_book(monkeypatch, seed):
    def play(singly):
        monkeypatch.setattr(LIMITS, "single_slices", singly)
        caller, pick, totals = Caller(), random.Random(seed), defaultdict(int)
        for number in range(1, 8):
            floor = pick.randint(0, 4)
            caller.order(number, "sell", pick.randint(1, 200), pick.randint(9, 10), max_floor=floor)
        caller.order(10, "buy", pick.randint(200, 400), 10)
        caller.settle()
        for number, size in caller.fills():
            totals[number] += size
        before = len(caller.fills())
        for number in range(11, 40):
            caller.order(number, "buy", 1, 10)
        return (totals, caller.fills()[before:]), before

    (fast, few), (slow, many) = play(2), play(10**9)
    assert fast == slow
    assert few < many


def test_two_endless_reserve_orders_share_a_buyer_in_bounded_work():
    caller = Caller()
    caller.order(1, "sell", 999_999_999, 10, max_floor=1)
    caller.order(2, "sell", 999_999_999, 10, max_floor=2)
    caller.order(3, "buy", 900_000_001, 10)
    caller.settle()
    assert [order.cum_qty for order in caller.live.values()] == [300_000_001, 600_000_000]
    assert len(caller.fills()) < 20_020


def test_instruments_with_no_orders_and_no_market_data_are_forgotten():
    caller = Caller()
    caller.order(1, "sell", 1, 10)
    for number in range(2, 3000):
        caller.order(number, "buy", 1, 10, b.Instrument(f"S{number}"), time_in_force="ioc")
    halt = MarketData("halt", b.Instrument("*"))
    assert not caller.memos
    caller.send(b.MarketUpdate, halt)
    caller.settle()
    assert 1 < sum(key.startswith("series/") for key in caller.memos) <= 1002
    assert "series/ A" in caller.memos


def test_a_large_closing_auction_comes_in_shares_and_before_the_cancels():
    caller = Caller(MatchingRules(stock_auctions=StockAuctions(closing=("core",))))
    for number in range(1, 2001):
        caller.order(number, "sell", 2, 10)
    caller.send(b.SessionChange, DAY, "closing-auction", "opening")
    caller.order(5000, "buy", 3999, 10, time_in_force="at-close")
    caller.send(b.SessionChange, DAY, "closing-auction", "open")
    caller.send(b.Cancel, 2000)
    caller.settle()
    assert (caller.fills()[-1], caller.live, caller.longest < 600) == ((2000, 1), {}, True)

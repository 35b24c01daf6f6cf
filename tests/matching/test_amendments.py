"""Changes that keep an order's place, and the events that only a venue's own wire reports."""

from decimal import Decimal

import pytest
from msgspec.json import decode
from msgspec.structs import replace
from test_shares import Caller

from fixgate import backend as b
from fixgate.bridges.mqtt.venue_books import RemoteGateway, VenueBooks
from fixgate.model.events import Redisplayed
from fixgate.model.market_data import MarketData
from fixgate.model.matching_rules import MatchingRules

KO = b.Instrument("KO")


def terms(side, quantity, price=5, **more):
    return replace(b.Terms(KO, side, quantity, "limit", "day", Decimal(price)), **more)


def away(caller, ask):
    return caller.send(b.MarketUpdate, MarketData("quote", KO, bid=Decimal(1), ask=Decimal(ask)))


def of_kind(kind, events):
    return [event for event in events if isinstance(event, kind)]


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize(("old", "new", "first"), [(0, 3, 3), (5, 3, 3), (5, 8, 5), (5, 0, 12)])
def test_a_new_max_floor_keeps_the_place(old, new, first, restarts):
    caller = Caller()
    caller.send(b.Submit, 1, "A", terms("sell", 20, max_floor=old))
    caller.send(b.Submit, 2, "A", terms("sell", 20))
    caller.send(b.Replace, 1, terms("sell", 20, max_floor=new), True)
    if restarts:
        caller.restart()
    fill = of_kind(b.Filled, caller.send(b.Submit, 3, "B", terms("buy", 12)))[0]
    assert (fill.order_id, fill.quantity) == (1, first)


def test_a_new_stop_price_is_the_one_that_elects():
    caller, stop = Caller(), terms("buy", 1, order_type="stop-limit", stop_price=Decimal(6))

    def elects(kind, *fields):
        return bool(of_kind(b.Elected, caller.send(kind, *fields)))

    caller.send(b.Submit, 1, "A", stop)
    assert not elects(b.Replace, 1, replace(stop, stop_price=Decimal(8)), True)
    assert not elects(b.MarketUpdate, MarketData("trade", KO, price=Decimal(7)))
    assert elects(b.Replace, 1, replace(stop, stop_price=Decimal(7)), True)
    caller.send(b.Replace, 1, replace(stop, stop_price=Decimal(9)), True)
    assert caller.simulator.depth(KO, True, 1) == []


def test_a_new_time_in_force_that_cannot_rest_does_not():
    caller = Caller()
    caller.send(b.Submit, 1, "A", terms("buy", 1))
    assert of_kind(
        b.Refused, caller.send(b.Replace, 1, terms("buy", 1, time_in_force="at-open"), True)
    )
    events = caller.send(b.Replace, 1, terms("buy", 1, time_in_force="ioc"), True)
    assert [event.code for event in of_kind(b.Cancelled, events)] == ["NO_LIQUIDITY"]


@pytest.mark.parametrize(
    ("words", "price", "code"),
    [
        (("post-only",), 5, "WOULD_TAKE"),
        (("cancel-newest",), 5, "SELF_TRADE"),
        (("never-reprice",), 7, "WOULD_LOCK"),
        (("routable",), 7, "WOULD_ROUTE"),
    ],
)
def test_a_cancel_has_its_code(words, price, code):
    caller = Caller()
    away(caller, 6)
    caller.send(b.Submit, 1, "A", terms("sell", 1, instructions=("cancel-newest",)))
    events = caller.send(b.Submit, 2, "A", terms("buy", 2, price, instructions=words))
    assert [event.code for event in of_kind(b.Cancelled, events)] == [code]


@pytest.mark.parametrize("causes", [(), ("refresh",), ("refresh", "reprice")])
def test_only_the_redisplays_asked_for_are_told(causes):
    caller = Caller()
    caller.send(b.Configure, *caller.setup, causes)
    events = caller.send(b.Submit, 1, "A", terms("buy", 9, max_floor=2))
    events += caller.send(b.Submit, 2, "B", terms("sell", 3))
    events += away(caller, 4) + away(caller, 4)
    told = [(event.cause, event.price) for event in of_kind(Redisplayed, events)]
    assert told == [("refresh", 5), ("reprice", 4)][: len(causes)]


def test_a_restart_remembers_the_one_repricing():
    caller = Caller()
    caller.send(b.Submit, 1, "A", terms("buy", 1, instructions=("reprice-once",)))
    assert not of_kind(b.Cancelled, away(caller, 4))
    caller.restart()
    assert of_kind(b.Cancelled, away(caller, 3))


class Told(list):
    def add(self, item):
        self.append(decode(bytes(item))["type"])


@pytest.mark.parametrize(
    ("words", "outcome"),
    [
        (("self-trade-by-mpid", "self-trade-mpid:ABCD"), "cancelled"),
        (("self-trade-by-mpid",), "cancelled"),
        ((), "filled"),
    ],
)
def test_a_shared_engine_goes_by_mpid_and_redisplays_only_to_who_asked(words, outcome):
    books, told = VenueBooks(), {}
    for name, side, causes in (("one", "buy", ("refresh",)), ("two", "sell", ())):
        gateway = RemoteGateway(name, "book")
        gateway.channel = told[name] = Told()
        books.join(gateway)
        books.handle(gateway, b.Configure(1, 0, "", MatchingRules(), redisplays=causes))
        order = terms(side, 4, max_floor=2, instructions=("cancel-newest", *words))
        books.handle(gateway, b.Submit(2, 0, 1, "A", order))
    assert told["two"][-1] == outcome
    assert ("redisplayed" in told["one"]) == (outcome == "filled")
    assert "redisplayed" not in told["two"]

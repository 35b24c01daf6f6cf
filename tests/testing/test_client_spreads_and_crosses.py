"""The fixture's complex and cross orders, in each layout, wire mode and FIX version."""

import asyncio
from decimal import Decimal

import pytest
from support.complex_orders import AMERICAN, ARCA, MRX, VENUES

from fixgate.inputs import InputError
from fixgate.testing import Fill

LOW, HIGH = "AAPL 2028-01-21 200 call", "AAPL 2028-01-21 210 call"
# The mirror image of its strategy, and not in the strategy's order.
LEGS = [("buy", 2, HIGH), ("sell", 1, LOW)]
MODES = [("standard", False), ("standard", True), ("venue", False), ("venue", True)]


def state(order):
    return order.status, order.is_queued, order.leaves_qty, order.reject_code


def traded(order):
    return [(fill.side, fill.quantity, fill.series) for fill in order.fills]


def paid(fills):
    return sum(f.quantity * f.price * (1 if f.side == "buy" else -1) for f in fills)


@pytest.mark.parametrize("venue", VENUES)
@pytest.mark.parametrize(("wire", "strict"), MODES)
def test_spreads_and_crosses_in_every_version(start, venue, wire, strict):
    gateway = start(venue, "2026-12-21T07:00", wire=wire, strict=strict)
    # The venue itself speaks only its own version.
    versions = ("4.2",) if strict and wire == "venue" else ("4.2", "4.4", "5.0SP2")
    clients = [gateway.client(f"C{n}", version=version) for n, version in enumerate(versions)]
    orders = [client.spread(10, LEGS, "-0.50") for client in clients]
    for client, order in zip(clients, orders, strict=True):
        assert state(order) == ("new", True, 10, None), order.text
        assert state(client.replace(order, quantity=12, price=0)) == ("new", True, 12, None)
        unsound = client.spread(1, [("buy", 1, LOW), ("buy", 1, HIGH)], -1)
        assert state(unsound) == ("rejected", False, 0, "NET_PRICE_SIGN")
    gateway.advance_to("2026-12-21T10:00")
    for client, order in zip(clients, orders, strict=True):
        gateway.fill(order, 3, "-0.25")
        assert state(order) == ("partially filled", False, 9, None)
        assert traded(order) == [("buy", 6, HIGH), ("sell", 3, LOW)]
        assert paid(order.fills) == Decimal("-0.75")
        gateway.fill(order, 1)
        assert paid(order.fills[2:]) == 0
        assert state(client.cancel(order)) == ("cancelled", False, 0, None)
        assert client.cancel(order).reject_code == "TOO_LATE"
    for client in clients:
        agency, initiator = client.cross("customer-cross", "sell", 5, LOW, "4.00")
        assert agency.fills == initiator.fills == [Fill(5, 4)], agency.text
        assert (agency.reports[0].get(54), initiator.reports[0].get(54)) == (b"2", b"1")
        agency, initiator = client.cross("qcc", "sell", 1000, LEGS, "-0.50")
        assert state(agency) == state(initiator) == ("filled", False, 0, None), agency.text
        assert sorted(traded(agency)) == [("buy", 1000, LOW), ("sell", 2000, HIGH)]
        assert (paid(agency.fills), paid(initiator.fills)) == (500, -500)
        refused = client.cross("qcc", "buy", 5, LEGS, 1)
        assert [side.reject_code for side in refused] == ["INVALID_QUANTITY"] * 2, refused


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
@pytest.mark.parametrize("symbol", [LOW, LEGS])
def test_an_auction_cannot_be_changed_and_ends_with_the_clock(start, venue, symbol):
    gateway = start(venue, wire="venue", strict=True)
    client = gateway.client()
    agency, initiator = client.cross("price-improvement", "buy", 5, symbol, 4, cl_ord_id="A")
    assert (agency.cl_ord_id, *state(agency)) == ("A", "new", False, 5, None)
    refusals = client.cancel(agency).reject_code, client.replace(initiator, quantity=6).reject_code
    assert refusals[0] == refusals[1] not in (None, "INVALID_MESSAGE")
    gateway.advance_by(1)
    assert agency.status == initiator.status == "filled"


def test_a_cross_in_an_extended_session(start):
    client = start(MRX, "2026-12-21T08:00").client()
    assert [side.status for side in client.cross("qcc", "buy", 1000, LOW, 4)] == ["filled"] * 2


def test_a_resting_spread_the_book_and_the_async_client(start):
    gateway = start(ARCA, wire="venue", strict=True)
    other = gateway.rest("sell", 4, LEGS, "-0.50")
    assert gateway.book(LEGS)["asks"] == [["-0.5", 4]]
    assert gateway.book(f"+1 {LOW} -2 {HIGH}")["bids"] == [["0.5", 4]]

    async def trade():
        client = await gateway.async_client()
        return await client.spread(4, LEGS, 0), await client.cross("qcc", "buy", 1000, LOW, 4)

    order, (agency, _) = asyncio.run(trade())
    assert order.status == other.status == agency.status == "filled"
    price = order.fills[0].price
    assert order.fills[0] == Fill(8, price, series=HIGH, side="buy")
    assert order.fills[0] not in (Fill(8, price, series=LOW), Fill(8, price, side="sell"))


def test_tags_reach_each_leg_and_side_and_a_reject_reaches_both_sides(start):
    gateway = start(MRX)
    client = gateway.client(version="4.4")
    order = client.spread(1, LEGS, 1, tags={564: "C", 563: 1})
    gateway.fill(order)
    assert [report.get(77) for report in order.reports[2:]] == [b"C", b"C"]
    assert len(order.fills) == 2
    sides = client.cross("customer-cross", "buy", 1, LOW, 4, tags={1: "ACCOUNT"})
    assert [side.reports[0].get(1) for side in sides] == [b"ACCOUNT"] * 2
    sides = client.cross("customer-cross", "buy", 1, LOW, "four")
    assert [side.reject_code for side in sides] == ["INVALID_MESSAGE"] * 2


def test_what_cannot_be_built_says_why(start):
    client = start(ARCA).client()
    for legs, why in [
        (LOW, "give the legs as a list"),
        ([("buy", LOW)], "leg 1 must be a side, a ratio"),
        ([LEGS[0], ("sell", -1, LOW)], "leg 2 must be"),
        ([LEGS[0], ("buy", 100, "AAPL")], "leg 2 is a stock"),
    ]:
        with pytest.raises(InputError, match=why):
            client.spread(1, legs, 1)
    with pytest.raises(InputError, match="has no 'price-improvement' cross"):
        client.cross("price-improvement", "buy", 1, LOW, 1)
    with pytest.raises(InputError, match="takes no complex orders"):
        start().client().spread(1, LEGS, 1)

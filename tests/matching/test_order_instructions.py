"""What each venue's own order tags do."""

from decimal import Decimal

import pytest
from support import CALL

from fixgate.bridges.upstream.translation import Translator
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix.message import fields_of
from fixgate.testing import Fill
from fixgate.venue.loading import load_rulebook

ARCA, MRX = "nyse-arca-options", "nasdaq-mrx"


def quote(gateway, bid, ask, symbol="KO"):
    gateway.market_data("quote", symbol, bid=bid, ask=ask)


@pytest.fixture
def client(edgx):
    quote(edgx, "10.00", "10.10")
    return edgx.client()


@pytest.mark.parametrize(
    ("older", "newer", "outcome"),
    [
        ({7928: "O"}, {7928: "N"}, "new cancelled"),
        ({7928: "N"}, {7928: "O"}, "cancelled new"),
        ({7928: "N"}, {7928: "C"}, "cancelled cancelled"),
        ({7928: "T"}, {7928: "C"}, "filled filled"),
        ({7928: "C"}, {7928: "0"}, "filled filled"),
        ({7928: "N"}, {7928: "N", 115: "ELSE"}, "filled filled"),
        ({7928: "N", 116: "A"}, {7928: "N", 116: "A"}, "new cancelled"),
        ({7928: "N", 116: "A"}, {7928: "N", 116: "B"}, "filled filled"),
        ({7928: "N", 116: "A"}, {7928: "N", 116: "B", 20013: 1}, "new cancelled"),
        ({7928: "N", 115: None}, {7928: "N", 115: None}, "filled filled"),
        ({7928: "N", 115: None}, {7928: "N", 115: "ONE"}, "new cancelled"),
    ],
)
def test_nyse_prevents_self_trades_by_mpid_across_clients(start, older, newer, outcome):
    gateway = start(ARCA)
    first = gateway.client("ONE").sell(5, CALL, 5, tags={115: "ABCD"} | older)
    second = gateway.client("TWO").buy(5, CALL, 5, tags={115: "ABCD"} | newer)
    assert f"{first.status} {second.status}" == outcome


@pytest.mark.parametrize(
    ("older", "newer", "size", "left"),
    [
        ("DF", "DF", 4, (5, 0)),
        ("dF", "DF", 4, (5, 0)),
        ("NF", "DF", 4, (0, 0)),
        ("NF", "dF", 12, (0, 3)),
        ("DF", "DF", 9, (0, 0)),
        ("NF1", "OF", 4, (0, 4)),
        ("NF1", "OF2", 4, (5, 0)),
        ("NF", "OM", 4, (5, 0)),
        ("NX", "OX", 4, (0, 4)),
    ],
)
def test_edgx_decrements_levels_and_groups(edgx, older, newer, size, left):
    first = edgx.client().sell(9, "KO", 5, tags={7928: older})
    second = edgx.client().buy(size, "KO", 5, tags={7928: newer})
    assert (first.leaves_qty, second.leaves_qty) == left
    assert bool(first.fills) == (newer in ("OF2", "OM"))
    book = edgx.book("KO")
    assert tuple(sum(size for _, size in book[side]) for side in ("asks", "bids")) == left


def test_a_decrement_is_restated_and_a_replace_starts_from_it(edgx):
    client = edgx.client()
    resting = client.sell(9, "KO", 5, instructions="decrement-larger")
    client.buy(4, "KO", 5, instructions="decrement-larger")
    report = resting.reports[-1]
    assert [report.get(n) for n in (150, 378, 38, 151)] == [b"D", b"5", b"5", b"5"]
    client.replace(resting, quantity=7)
    assert edgx.book("KO")["asks"] == [["5", 7]]


@pytest.mark.parametrize("wire", ["standard", "venue"])
def test_a_leaves_only_decrement_keeps_order_qty_through_a_replace(start, wire):
    gateway = start(wire=wire)
    client = gateway.client()
    resting = client.sell(9, "KO", 5, tags={7928: "dF"})

    def told(*numbers):
        return " ".join(resting.reports[-1].get(number).decode() for number in numbers)

    client.buy(4, "KO", 5, tags={7928: "dF"})
    assert told(150, 39, 38, 14, 151) == "D 0 9 0 5"
    client.replace(resting, quantity=10)
    assert (told(150, 38, 14, 151), gateway.book("KO")["asks"]) == ("5 10 0 6", [["5", 6]])
    gateway.rest("buy", 2, "KO", 5)
    assert told(39, 38, 14, 151, 6) == "1 10 2 4 5"
    gateway.rest("buy", 9, "KO", 5)
    assert told(150, 39, 38, 14, 151) == "2 2 10 6 0"


def test_a_leaves_only_decrement_outlasts_a_restart(start, tmp_path):
    gateway = start(data_dir=tmp_path)
    gateway.client().sell(9, "KO", 5, tags={7928: "dF"})
    gateway.client().buy(4, "KO", 5, tags={7928: "dF"})
    gateway.close()
    assert start(data_dir=tmp_path).book("KO")["asks"] == [["5", 5]]


@pytest.mark.parametrize("whole", [{"time_in_force": "fok"}, {"instructions": "all-or-none"}])
@pytest.mark.parametrize(
    ("mode", "size", "traded"), [("N", 300, 0), ("B", 300, 0), ("N", 100, 100), ("O", 300, 300)]
)
def test_all_or_nothing_with_its_own_order_behind_a_reserve_slice(edgx, whole, mode, size, traded):
    edgx.rest("sell", 500, "KO", 5, max_floor=100)
    edgx.client().sell(100, "KO", 5, tags={7928: "NF"})
    order = edgx.client().buy(size, "KO", 5, tags={7928: f"{mode}F"}, **whole)
    assert sum(fill.quantity for fill in order.fills) == traded


def test_fill_or_kill_counts_what_a_decrement_leaves(edgx):
    edgx.client().sell(4, "KO", 5, tags={7928: "NF"})
    edgx.rest("sell", 6, "KO", 5)
    order = edgx.client().buy(10, "KO", 5, time_in_force="fok", tags={7928: "DF"})
    assert (order.fills, order.status) == ([Fill(6, 5)], "filled")


@pytest.mark.parametrize(("level", "status"), [("M", "cancelled"), ("F", "filled")])
def test_edgx_mpid_level_crosses_clients(edgx, level, status):
    edgx.client("ONE").sell(5, "KO", 5, tags={7928: f"N{level}", 439: "ABCD"})
    assert (
        edgx.client("TWO").buy(5, "KO", 5, tags={7928: f"N{level}", 115: "ABCD"}).status == status
    )


def test_a_midpoint_peg_that_sits_out_a_locked_market(edgx, client):
    shy = client.buy(1, "KO", 11, instructions="not-while-locked")
    plain = client.buy(1, "KO", 11, instructions="midpoint-peg")
    quote(edgx, "10.10", "10.10")
    edgx.rest("sell", 2, "KO", "10.10")
    assert (shy.fills, plain.fills) == ([], [Fill(1, "10.10")])
    quote(edgx, "10.10", "10.12")
    assert shy.status == "filled"


@pytest.mark.parametrize(("ask", "price"), [("10.10", "10.01"), ("10.01", "10.005")])
def test_11_8_d_the_alternate_midpoint(edgx, client, ask, price):
    quote(edgx, "10.00", ask)
    order = client.buy(1, "KO", 11, instructions="alternate-midpoint")
    edgx.rest("sell", 1, "KO", 10)
    assert order.fills == [Fill(1, price)]


@pytest.mark.parametrize("order_type", ["2", "P"])
@pytest.mark.parametrize("letter", ["d", "e"])
def test_a_midpoint_discretionary_order_takes_either_ord_type(edgx, client, order_type, letter):
    order = client.buy(1, "KO", 11, tags={40: order_type, 18: letter})
    edgx.rest("sell", 1, "KO", "10.04")
    assert order.fills == [Fill(1, "10.04")]
    assert client.buy(1, "KO", tags={40: 2, 18: "U"}).reject_code == "PRICE_REQUIRED"


def test_discretion_is_unseen_and_no_more_is_used_than_needed(edgx, client):
    edgx.rest("sell", 1, "KO", "10.04")
    order = client.buy(9, "KO", "10.02", discretion="0.03")
    assert edgx.book("KO")["bids"] == [["10.02", 8]]
    for price in ("10.06", "10.03", "10.01"):
        edgx.rest("sell", 1, "KO", price)
    edgx.client("OTHER").sell(1, "KO", "10.07", discretion="0.05")
    assert order.fills == [Fill(1, price) for price in ("10.04", "10.03", "10.02", "10.02")]
    edgx.client("OTHER").sell(1, "KO", "10.07", discretion="0.03")
    assert order.fills[4:] == [Fill(1, "10.05")]
    refused = client.buy(1, "KO", 10, discretion="0.01", time_in_force="ioc")
    assert refused.reject_code == "CONFLICTING_TERMS"


def test_discretion_does_not_trade_through(edgx, client):
    edgx.rest("sell", 1, "KO", "10.12")
    order = client.buy(1, "KO", "10.05", discretion="0.10")
    assert order.status == "new"
    quote(edgx, "10.00", "10.20")
    assert order.fills == [Fill(1, "10.12")]


def test_a_non_displayed_swap_takes_from_a_post_only_order_that_locks_it(client):
    swap = client.buy(5, "KO", "10.05", instructions="non-displayed-swap hidden")
    assert client.sell(1, "KO", "10.04", instructions="post-only").status == "cancelled"
    assert client.sell(1, "KO", "10.05", instructions="post-only").fills == swap.fills != []


@pytest.mark.parametrize(
    ("indicator", "locking", "crossing"),
    [("R", False, False), ("r", True, False), ("L", True, False), ("S", True, True)],
)
def test_edgx_cancels_rather_than_adjusts(client, indicator, locking, crossing):
    orders = [client.buy(1, "KO", p, tags={9303: "B", 9479: indicator}) for p in ("10.10", "10.11")]
    assert [order.status == "new" for order in orders] == [locking, crossing]


def test_price_adjust_works_where_it_shows(edgx, client):
    order = client.buy(2, "KO", "10.15", instructions="price-adjust do-not-route")
    edgx.rest("sell", 1, "KO", 10)
    quote(edgx, "10.00", "10.20")
    assert (order.fills, edgx.book("KO")["bids"]) == ([Fill(1, "10.09")], [["10.15", 1]])


def test_an_aggressive_order_leaves_when_an_away_market_locks_it(edgx, client):
    orders = [client.buy(1, "KO", "10.05", tags={9303: first}) for first in "SXR"]
    quote(edgx, "10.00", "10.05")
    assert [order.status for order in orders] == ["cancelled", "cancelled", "new"]


def test_nyse_cancels_instead_of_repricing(start):
    gateway = start(ARCA)
    quote(gateway, 4, 5, CALL)
    orders = [gateway.client().buy(1, CALL, 6, tags={9303: "N", 20003: n}) for n in (0, 4, 3)]
    add_liquidity_only = gateway.client().buy(1, CALL, 6, tags={9416: "N"})
    for ask, open_orders in (("5.10", 2), ("5.20", 1)):
        quote(gateway, 4, ask, CALL)
        assert [order.status == "new" for order in orders] == [n < open_orders for n in range(3)]
    assert add_liquidity_only.status == "new"


@pytest.mark.parametrize(("when", "shown"), [(1, 10), (2, 7)])
def test_mrx_display_when(start, when, shown):
    gateway = start(MRX)
    gateway.client().sell(50, CALL, 5, max_floor=10, tags={1083: when})
    gateway.rest("buy", 3, CALL, 5)
    assert gateway.book(CALL)["asks"] == [["5", shown]]


def test_mrx_an_iso_does_not_route_and_auction_orders_are_refused(start):
    client = start(MRX, "2026-12-21T07:00").client()
    assert client.buy(1, CALL, 5, sessions="all", instructions="iso").status == "new"
    for tags in ({9370: "7"}, {9373: "B"}):
        assert client.buy(1, CALL, 5, tags=tags).reject_code == "NOT_OFFERED"
    assert client.buy(1, CALL, 5, instructions="do-not-route").reports[0].get(18) is None


def test_a_remainder_below_its_min_qty_looks_at_the_book_again(edgx):
    order = edgx.client().buy(150, "KO", 5, min_qty=100)
    edgx.rest("sell", 60, "KO", 5)
    edgx.rest("sell", 100, "KO", 4)
    assert order.fills == [Fill(100, 5), Fill(50, 5)]


def upstream(venue, version, tags):
    rulebook = load_rulebook(venue)
    fields = {55: "KO", 54: "2", 38: "9", 40: "2", 44: "5", 541: "20280121", 201: "1", 202: "5"}
    fields |= tags
    terms = TermsReader(rulebook).terms(fields_of(fields))
    translator = Translator(rulebook, version, as_sent=False)
    return translator.objection(terms), dict(translator.body(terms, fields.items(), 9, "now"))


@pytest.mark.parametrize(
    ("venue", "tags"),
    [
        *(("cboe-edgx", {40: "P", 18: letter}) for letter in "mLe"),
        *(("cboe-edgx", {18: letter}) for letter in "oca"),
        *(("cboe-edgx", {9479: letter}) for letter in "RrLPm"),
        *(("cboe-edgx", {9303: letter}) for letter in "NSX"),
        *((ARCA, tags) for tags in ({7928: "N"}, {20003: "3"}, {20003: "4"}, {20002: "1"})),
        ("cboe-edgx", {7928: "dF"}),
        (MRX, {1083: "1"}),
    ],
)
def test_what_standard_fix_cannot_say_does_not_go_upstream(venue, tags):
    assert "cannot say" in upstream(venue, "FIX.4.2", tags)[0]


def test_what_standard_fix_can_say_is_translated():
    objection, body = upstream("cboe-edgx", "FIX.4.2", {9622: "0.02", 9400: "ROUT"})
    assert (objection, body[388], Decimal(body[389])) == (None, "0", Decimal("-0.02"))
    assert max(body) < 5000
    objection, body = upstream(MRX, "FIXT.1.1", {1083: "1"})
    assert (objection, body[1083]) == (None, "1")

"""Continuous matching."""

from decimal import Decimal

import pytest
from support import CALL

from fixgate.testing import Fill


@pytest.fixture
def client(edgx):
    return edgx.client()


def test_price_then_time_at_the_resting_price(edgx, client):
    worse, first, second = (edgx.rest("sell", 100, "AAPL", price) for price in (11, 10, 10))
    assert client.buy(150, "AAPL", 12).fills == [Fill(100, 10), Fill(50, 10)]
    assert [order.leaves_qty for order in (first, second, worse)] == [0, 50, 100]


@pytest.mark.parametrize(
    ("price", "options", "filled", "status"),
    [
        (None, {}, 100, "cancelled"),
        (10, {"time_in_force": "ioc"}, 100, "cancelled"),
        (10, {"time_in_force": "fok"}, 0, "cancelled"),
        (10, {"instructions": "post-only"}, 0, "cancelled"),
        (9, {"instructions": "post-only"}, 0, "new"),
        (10, {"min_qty": 100}, 100, "partially filled"),
        (10, {"min_qty": 101, "time_in_force": "ioc"}, 0, "cancelled"),
        (10, {"instructions": "all-or-none"}, 0, "new"),
    ],
)
def test_instructions_against_100_offered_at_10(edgx, client, price, options, filled, status):
    edgx.rest("sell", 100, "AAPL", 10)
    order = client.buy(150, "AAPL", price, **options)
    assert (sum(fill.quantity for fill in order.fills), order.status) == (filled, status)


def test_a_reserve_order_goes_to_the_back_with_each_slice(edgx, client):
    reserve = client.sell(300, "AAPL", 10, max_floor=100)
    plain = client.sell(100, "AAPL", 10)
    edgx.rest("buy", 250, "AAPL", 10)
    assert (reserve.fills, plain.fills) == ([Fill(100, 10), Fill(50, 10)], [Fill(100, 10)])


def test_displayed_orders_trade_before_hidden_ones(edgx, client):
    hidden, shown = client.sell(9, "AAPL", 10, instructions="hidden"), client.sell(9, "AAPL", 10)
    edgx.rest("buy", 10, "AAPL", 10)
    assert (shown.leaves_qty, hidden.leaves_qty) == (0, 8)


def test_stops_are_elected_by_trades_and_can_elect_each_other(edgx, client):
    for price in (10, 11, 12):
        edgx.rest("sell", 100, "AAPL", price)
    second, first = (client.buy(100, "AAPL", stop_price=stop) for stop in (11, 10))
    never = client.sell(100, "AAPL", 1, stop_price=9)
    client.buy(100, "AAPL", 10)
    assert (first.fills, second.fills, never.status) == ([Fill(100, 11)], [Fill(100, 12)], "new")


def test_an_overnight_trade_elects_no_stop_in_regular(start):
    night = start(at="2026-12-20T22:00")
    night.rest("sell", 200, "AAPL", 10)
    night.rest("buy", 100, "AAPL", 10)
    stop = night.client().buy(100, "AAPL", stop_price=9)
    night.advance_to("2026-12-21T09:31")
    assert not stop.fills


def test_series_and_share_classes_are_separate_books(start):
    options, stocks = start("nasdaq-mrx"), start()
    options.rest("sell", 1, CALL, 5)
    assert not options.client().buy(1, CALL.replace("call", "put"), 5).fills
    assert options.client().buy(1, "AAPL  280121C00200000", 5, tags={202: "200.00"}).fills
    stocks.rest("sell", 1, "BRK", 5, tags={65: "B"})
    assert not stocks.client().buy(1, "BRK", 5, tags={65: "A"}).fills


def test_what_the_simulator_cannot_handle_is_cancelled_with_a_reason(start):
    order = start("nyse-american-options").client().buy(1, CALL, 5, time_in_force="gtx")
    assert order.status == "cancelled"
    assert "auction" in order.text


def test_an_elected_stop_stays_elected_over_a_night_and_a_restart(start, tmp_path):
    gateway = start("nyse-arca-options", data_dir=tmp_path)
    gateway.client().buy(10, CALL, "5.10", stop_price=5, time_in_force="gtc")
    for side in ("buy", "sell"):
        gateway.rest(side, 1, CALL, 5)
    gateway.advance_to("2026-12-21T17:00")
    gateway.close()
    gateway = start("nyse-arca-options", "2026-12-22T10:00", data_dir=tmp_path)
    assert gateway.book(CALL)["bids"] == [["5.1", 10]]


@pytest.mark.parametrize(("stop_price", "bids"), [("10", [["9.8", 1]]), ("10.01", [])])
def test_a_replace_keeps_a_stop_elected_unless_it_moves_the_stop(edgx, client, stop_price, bids):
    order = client.buy(1, "KO", "9.70", stop_price=10)
    for price in (10, "9.90"):
        edgx.rest("buy", 1, "KO", price)
        edgx.rest("sell", 1, "KO", price)
    client.replace(order, price="9.80", tags={99: stop_price})
    assert edgx.book("KO")["bids"] == bids


def test_an_all_or_none_order_reduced_to_a_size_that_can_trade_trades(edgx, client):
    edgx.rest("sell", 60, "AAPL", 10)
    order = client.buy(100, "AAPL", 10, instructions="all-or-none")
    client.replace(order, quantity=61)
    assert not order.fills
    client.replace(order, quantity=60)
    assert order.fills == [Fill(60, 10)]


def test_an_order_reduced_below_its_min_qty_trades_what_is_left(edgx, client):
    order = client.buy(200, "AAPL", 10, min_qty=80)
    for size in (100, 60):
        edgx.rest("sell", size, "AAPL", 10)
    client.replace(order, quantity=160)
    assert order.fills == [Fill(100, 10), Fill(60, 10)]


def test_an_all_or_none_order_reduced_too_little_keeps_its_place(edgx, client):
    first, second = (client.buy(n, "AAPL", 10, instructions="all-or-none") for n in (100, 90))
    client.replace(first, quantity=90)
    edgx.rest("sell", 90, "AAPL", 10)
    assert (first.status, second.status) == ("filled", "new")


@pytest.mark.parametrize(
    ("limit", "fills", "status"),
    [("0.9999", 1, "partially filled"), ("1.00", 1, "cancelled"), ("0.99", 0, "new")],
)
def test_11_6_n_4_post_only_takes_below_a_dollar(edgx, client, limit, fills, status):
    for price in ("0.9999", "1.00"):
        edgx.rest("sell", 100, "PENNY", price)
    order = client.buy(300, "PENNY", limit, instructions="post-only")
    assert (order.fills, order.status) == ([Fill(100, Decimal("0.9999"))] * fills, status)


def edgx_with(start, folder, matching, at):
    (folder / "mine.toml").write_text(f'extends = "cboe-edgx"\n[matching]\n{matching}')
    return start(str(folder / "mine.toml"), f"2026-12-21T{at}")


def test_11_6_n_4_post_only_takes_where_that_is_worth_the_fees(start, tmp_path):
    gateway = edgx_with(start, tmp_path, 'post_only_takes_if_better_by = "0.01"', "10:00")
    for price in ("10.00", "10.01"):
        gateway.rest("sell", 100, "AAPL", price)
    order = gateway.client().buy(300, "AAPL", "10.01", instructions="post-only")
    assert (order.fills, order.status) == ([Fill(100, 10)], "cancelled")


@pytest.mark.parametrize(
    ("symbol", "at", "any_quote"),
    [("AAPL", "08:00", False), ("IBM", "08:00", True), ("AAPL", "10:00", True)],
)
def test_11_7_e_whose_quote_reopens_a_stock(start, tmp_path, symbol, at, any_quote):
    gateway = edgx_with(start, tmp_path, 'reopen_on_any_quote = ["ibm"]', at)
    gateway.market_data("quote", symbol, bid=9, ask=11)
    for news in ("halt", "resume"):
        gateway.market_data(news, symbol)
    for market, is_open in (("other", any_quote), ("primary", True)):
        gateway.market_data("quote", symbol, market=market, bid=9, ask=11)
        gateway.advance_by(1)
        assert gateway.book(symbol)["open"] == is_open

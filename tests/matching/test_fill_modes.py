"""Someone to trade with, through the wire."""

import pytest
from support import CALL

from fixgate.testing import Fill

VENUES = [("cboe-edgx", "KO"), ("nyse-arca-options", CALL), ("nasdaq-mrx", CALL)]
both_wires = pytest.mark.parametrize("wire", ["standard", "venue"])
every_venue = pytest.mark.parametrize(("venue", "symbol"), VENUES)


def sizes(order):
    return [fill.quantity for fill in order.fills]


def of_fills(order, number):
    return [r.get(number).decode() for r in order.reports if r.get(32) not in (None, b"0")]


@both_wires
@every_venue
def test_all_fills_each_order_at_its_own_limit(start, venue, symbol, wire):
    client = start(venue, fills="all", wire=wire).client()
    buy, sell = client.buy(10, symbol, "5.10"), client.sell(7, symbol, 5)
    assert (buy.fills, buy.status, sell.fills) == ([Fill(10, "5.10")], "filled", [Fill(7, 5)])


@both_wires
@every_venue
def test_partial_fills_crossing_orders_apart_a_piece_a_second(start, venue, symbol, wire):
    gateway = start(venue, fills="partial", wire=wire)
    buy, sell = gateway.client().buy(10, symbol, 6), gateway.client().sell(8, symbol, 5)
    gateway.advance_by(0.999)
    assert (buy.fills, buy.status) == ([Fill(3, 6)], "partially filled")
    gateway.advance_by(60)
    assert (sizes(buy), sell.fills, buy.status) == ([3, 3, 3, 1], [Fill(2, 5)] * 4, "filled")
    assert [time[9:17] for time in of_fills(buy, 60)] == [f"15:00:0{n}" for n in range(4)]


@both_wires
@every_venue
def test_a_held_order_fills_when_its_session_opens(start, venue, symbol, wire):
    gateway = start(venue, "2026-12-21T09:27", fills="all", wire=wire)
    regular = "core" if "nyse" in venue else "regular"
    order = gateway.client().buy(4, symbol, 5, sessions=regular)
    gateway.advance_to("2026-12-21T09:29:59")
    assert (order.status, order.fills) == ("new", [])
    gateway.advance_by(1)
    assert order.fills == [Fill(4, 5)]


def test_a_series_with_market_data_waits_for_its_opening(start):
    gateway = start("nyse-arca-options", "2026-12-21T09:00", fills="partial")
    gateway.market_data("quote", CALL, bid=4, ask=6)
    client = gateway.client()
    day, once = client.buy(8, CALL, 5), client.sell(8, CALL, 5, time_in_force="at-open")
    gateway.advance_to("2026-12-21T09:35")
    assert not day.fills
    gateway.market_data("quote", "AAPL", bid=200, ask=201)
    gateway.market_data("trade", "AAPL", price=200)
    gateway.advance_by(5)
    assert (sizes(day), sizes(once), once.status) == ([2] * 4, [2], "cancelled")


def test_a_quote_stands_and_no_order_meets_it(start):
    config = '[clients.MM]\nmarket_maker = ["AAPL"]\n[clients.CLIENT]\n'
    gateway = start("nyse-arca-options", config=config, fills="all")
    quote = gateway.client("MM").quote(CALL, 4, 5)
    assert gateway.client().buy(1, CALL, 6).fills == [Fill(1, 6)]
    assert (quote.fills, gateway.book(CALL)["asks"]) == ([], [["5", 10]])


@pytest.mark.parametrize(
    ("options", "pieces", "status"),
    [
        ({"time_in_force": "ioc"}, [100], "cancelled"),
        ({"time_in_force": "fok"}, [400], "filled"),
        ({"instructions": "all-or-none"}, [400], "filled"),
        ({"min_qty": 150}, [150, 150, 100], "filled"),
        ({"instructions": "post-only"}, [100] * 4, "filled"),
        ({"instructions": "midpoint-peg"}, [100] * 4, "filled"),
        ({"max_floor": 10}, [100] * 4, "filled"),
        ({"stop_price": 10}, [], "new"),
    ],
)
def test_instructions_shape_the_pieces(start, options, pieces, status):
    gateway = start(fills="partial")
    order = gateway.client().buy(400, "KO", 10, **options)
    gateway.advance_by(10)
    assert (sizes(order), order.status) == (pieces, status)


def test_an_order_with_no_price_takes_the_last_known(start):
    assert start("nasdaq-mrx", fills="all").client().buy(1, CALL).fills == [Fill(1, 1)]
    gateway = start(at="2026-12-21T09:00", fills="all")
    client = gateway.client()
    client.buy(1, "PEP", 7, sessions="all")
    gateway.advance_to("2026-12-21T10:00")
    assert (client.buy(1, "PEP").fills, client.buy(1, "KO").fills) == ([Fill(1, 7)], [Fill(1, 100)])
    gateway.market_data("quote", "KO", bid=10, ask=11)
    assert (client.buy(1, "KO").fills, client.sell(1, "KO").fills) == ([Fill(1, 11)], [Fill(1, 10)])
    gateway.market_data("trade", "KO", price="10.50")
    assert client.buy(1, "KO").fills == [Fill(1, "10.50")]


def test_a_simulated_fill_elects_a_stop_and_a_peg_waits_for_a_quote(start):
    gateway = start(fills="all")
    gateway.market_data("quote", "PEP", bid=1, ask=2)
    client = gateway.client()
    stop = client.buy(1, "KO", stop_price=10)
    peg = client.buy(1, "KO", 11, instructions="midpoint-peg")
    client.buy(1, "KO", "10.01")
    assert (stop.fills, peg.fills) == ([Fill(1, "10.01")], [])
    gateway.market_data("quote", "KO", bid=10, ask="10.10")
    assert peg.fills == [Fill(1, "10.05")]


@both_wires
def test_a_replace_and_a_cancel_between_pieces(start, wire):
    gateway = start(fills="partial", wire=wire)
    client = gateway.client()
    order = client.replace(client.buy(400, "KO", 10), quantity=800, price=11)
    assert order.fills == [Fill(100, 10)]
    gateway.advance_by(1)
    client.cancel(order)
    gateway.advance_by(5)
    assert (order.fills, order.status) == ([Fill(100, 10), Fill(200, 11)], "cancelled")


def test_a_halt_stops_the_pieces_and_so_does_the_close(start):
    gateway = start(at="2026-12-21T15:00", fills="partial")
    order = gateway.client().buy(400, "KO", 10, sessions="regular")
    gateway.market_data("halt", "KO")
    gateway.advance_to("2026-12-21T15:59:58")
    assert sizes(order) == [100]
    gateway.market_data("resume", "KO")
    gateway.advance_by(10)
    assert (sizes(order), order.leaves_qty) == ([100] * 3, 0)


@pytest.mark.parametrize(
    ("before", "after", "left"),
    [("partial", "partial", [300, 200]), ("book", "all", [0, 0]), ("partial", "book", [300, 300])],
)
def test_a_restart_between_pieces(start, tmp_path, before, after, left):
    gateway = start(fills=before, data_dir=tmp_path)
    gateway.client().buy(400, "KO", 10)
    gateway.close()
    gateway = start(at="2026-12-21T10:00:00.5", fills=after, data_dir=tmp_path)
    client = gateway.client()
    for expected in left:
        client.send("35=H|11=CLIENT-1|55=KO|54=1")
        assert int(client.drain()[-1].get(151)) == expected
        gateway.advance_by(0.5)
    assert gateway.book("KO")["bids"] == ([["10", 300]] if after == "book" else [])


def test_one_simulated_fill_can_be_busted_alone(start):
    gateway = start(fills="partial")
    gateway.market_data("trade", "KO", price=10)
    order = gateway.client().buy(400, "KO", 20)
    gateway.fill(order, 50)
    gateway.advance_by(5)
    ids = [trade["trade_id"] for trade in gateway.flagged_trades()]
    assert len(set(ids)) == 5
    gateway.bust(ids[1])
    assert sum(sizes(order)) == 400 - 50


@pytest.fixture
def market(start):
    gateway = start(fills="market")
    gateway.market_data("quote", "KO", bid="10.00", ask="10.10")
    return gateway


@pytest.mark.parametrize(
    ("venue", "symbol", "wire", "number", "routed"),
    [
        ("cboe-edgx", "KO", "standard", 851, "3"),
        ("cboe-edgx", "KO", "venue", 9730, "X"),
        ("nasdaq-mrx", CALL, "standard", 851, "3"),
        ("nasdaq-mrx", CALL, "venue", 9730, "10"),
        ("nyse-arca-options", CALL, "venue", 9730, "X"),
    ],
)
def test_market_routes_a_marketable_order_and_fills_a_resting_one(
    start, venue, symbol, wire, number, routed
):
    gateway = start(venue, fills="market", wire=wire)
    client = gateway.client(version="FIX.4.4" if wire == "standard" else "FIX.4.2")
    gateway.market_data("quote", symbol, bid=5, ask="5.20")
    taker, resting = client.buy(3, symbol, "5.30"), client.sell(3, symbol, "5.10")
    assert (taker.fills, of_fills(taker, number)) == ([Fill(3, "5.20")], [routed])
    gateway.market_data("trade", symbol, price="5.10")
    assert not resting.fills
    gateway.market_data("trade", symbol, price="5.15")
    assert resting.fills == [Fill(3, "5.10")]


def test_market_takes_the_book_first_and_keeps_an_unroutable_order_at_home(market):
    market.rest("sell", 30, "KO", "10.05")
    order = market.client(version="FIX.4.4").buy(100, "KO", 11, instructions="do-not-route")
    assert (order.fills, of_fills(order, 851)) == (
        [Fill(30, "10.05"), Fill(70, "10.10")],
        ["2"] * 2,
    )


def test_a_quote_fills_at_the_limit_but_a_peg_and_a_slid_order_keep_clear(market):
    client = market.client()
    bid, low = client.buy(1, "KO", "10.02"), client.buy(1, "KO", "9.00")
    peg = client.buy(1, "KO", 11, instructions="midpoint-peg")
    slid = client.buy(1, "KO", "10.10", instructions="post-only")
    market.market_data("quote", "KO", bid="10.01", ask="10.10")
    assert not slid.fills
    market.market_data("quote", "KO", bid="9.80", ask="9.90")
    assert (bid.fills, slid.fills) == ([Fill(1, "10.02")], [Fill(1, "10.10")])
    assert low.fills == peg.fills == []


def test_market_data_fills_nothing_in_a_halt(market):
    order = market.client().buy(1, "KO", "10.02")
    market.market_data("halt", "KO")
    market.market_data("trade", "KO", price="9.90")
    assert not order.fills


def test_an_away_size_trades_once(market):
    for name, size in ("primary", 100), ("other", 50):
        market.market_data("quote", "KO", bid=10, ask="10.10", ask_size=size, market=name)
    client = market.client()
    assert not client.buy(151, "KO", 11, time_in_force="fok").fills
    first, second = client.buy(120, "KO", 11), client.buy(100, "KO", 11)
    assert (sizes(first), sizes(second), second.status) == ([120], [30], "partially filled")
    market.market_data("quote", "KO", bid=10, ask="10.10", ask_size=60)
    assert second.fills == [Fill(30, "10.10"), Fill(60, "10.10")]


def test_a_trade_is_shared_in_priority_order(market):
    low, high = (market.client().buy(100, "KO", price) for price in ("10.01", "10.02"))
    market.market_data("trade", "KO", price=10, size=130)
    assert (high.fills, low.fills) == ([Fill(100, "10.02")], [Fill(30, "10.01")])

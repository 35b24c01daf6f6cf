"""EDGX with market data: trade-throughs, pegs, stops, self-trades, halts and erroneous trades."""

import pytest

from fixgate.testing import Fill


@pytest.fixture
def client(edgx):
    edgx.market_data("quote", "KO", bid="10.00", ask="10.10")
    return edgx.client()


def test_11_10_a_2_no_trade_through_except_for_an_iso(edgx, client):
    for price in ("10.10", "10.11"):
        edgx.rest("sell", 100, "KO", price)
    routable = client.buy(200, "KO", "10.20")
    assert (routable.fills, routable.status) == ([Fill(100, "10.10")], "cancelled")
    assert "routes nowhere" in routable.text
    assert client.buy(300, "KO", "10.20", instructions="iso").fills == [Fill(100, "10.11")]
    assert edgx.book("KO")["bids"] == [["10.2", 200]]


@pytest.mark.parametrize("instruction", ["do-not-route", "post-only"])
def test_no_display_that_locks_or_crosses(edgx, client, instruction):
    client.buy(100, "KO", "10.10", instructions=instruction)
    assert edgx.book("KO")["bids"] == [["10.09", 100]]


def test_a_resting_order_that_the_away_market_crosses_does_not_trade_through(edgx, client):
    client.sell(100, "KO", "10.05")
    edgx.market_data("quote", "KO", bid="10.08", ask="10.10", market="other")
    assert edgx.rest("buy", 100, "KO", "10.09").fills == [Fill(100, "10.08")]


@pytest.mark.parametrize(
    ("offer", "bound", "beyond"), [(5, "5.05", "5.06"), (100, "100.50", "100.51")]
)
def test_11_10_a_2_a_crossed_market_allows_5_cents_or_half_a_percent(edgx, offer, bound, beyond):
    for price in (bound, beyond):
        edgx.rest("sell", 1, "KO", price)
    edgx.market_data("quote", "KO", bid=f"{offer}.01", ask=offer)
    assert edgx.client().buy(2, "KO", 200, time_in_force="ioc").fills == [Fill(1, bound)]


@pytest.mark.parametrize(
    ("peg", "tags", "limit", "before", "after"),
    [
        ("midpoint-peg", {}, 11, "10.05", "10.035"),
        ("midpoint-peg", {}, "10.04", "10.04", "10.035"),
        ("midpoint-peg", {}, None, "10.05", "10.035"),
        ("primary-peg", {}, 11, "10.00", "10.01"),
        ("primary-peg", {211: "0.02"}, None, "10.02", "10.03"),
        ("market-peg", {211: "-0.01"}, 11, "10.09", "10.05"),
    ],
)
def test_11_8_d_and_11_6_pegs_follow_the_nbbo(edgx, client, peg, tags, limit, before, after):
    order = client.buy(2, "KO", limit, instructions=peg, tags=tags)
    edgx.rest("sell", 1, "KO", 9)
    edgx.market_data("quote", "KO", bid="10.01", ask="10.06")
    edgx.rest("sell", 1, "KO", 9)
    assert order.fills == [Fill(1, before), Fill(1, after)]


def test_11_8_d_a_midpoint_peg_waits_for_an_nbbo(edgx):
    buy = edgx.client().buy(1, "KO", 11, instructions="midpoint-peg")
    edgx.client().sell(1, "KO", 9, instructions="midpoint-peg")
    assert (buy.status, edgx.book("KO")["bids"]) == ("new", [])
    edgx.market_data("quote", "KO", bid=10, ask="10.01")
    assert buy.fills == [Fill(1, "10.005")]


def test_11_8_e_a_market_maker_peg_is_priced_after_the_listing_markets_first_trade(edgx, client):
    client.buy(100, "KO", 11, instructions="market-maker-peg")
    assert edgx.book("KO")["bids"] == []
    edgx.market_data("trade", "KO", price="10.05")
    assert edgx.book("KO")["bids"] == [["9.2", 100]]


def test_11_8_f_a_supplemental_peg_takes_only_a_whole_order_that_would_be_routed(edgx, client):
    peg = client.buy(100, "KO", 11, instructions="supplemental-peg")
    assert not client.sell(101, "KO", 10).fills
    assert not client.sell(50, "KO", 10, instructions="do-not-route", time_in_force="ioc").fills
    assert client.sell(50, "KO", 10).fills == peg.fills == [Fill(50, 10)]


def test_11_8_g_midpoint_discretion_is_used_as_little_as_needed(edgx, client):
    order = client.buy(100, "KO", 11, instructions="midpoint-discretionary")
    assert edgx.book("KO")["bids"] == [["10", 100]]
    for price in ("10.06", "10.03"):
        edgx.rest("sell", 10, "KO", price)
    assert order.fills == [Fill(10, "10.03")]
    edgx.market_data("quote", "KO", bid="10.00", ask="10.12")
    assert order.fills[1:] == [Fill(10, "10.06")]


def test_11_8_stops_are_elected_by_market_data_in_regular_only(start):
    gateway = start(at="2026-12-21T09:00")
    gateway.rest("sell", 1, "KO", 12)
    stop = gateway.client().buy(1, "KO", 12, stop_price=11)
    gateway.market_data("trade", "KO", price=12)
    gateway.advance_to("2026-12-21T09:30")
    gateway.market_data("trade", "KO", price="10.99")
    assert not stop.fills
    gateway.market_data("trade", "KO", price=11, market="other")
    assert stop.fills == [Fill(1, 12)]


@pytest.mark.parametrize(
    ("older", "newer", "outcome"),
    [
        ("NF", "NF", "new cancelled"),
        ("NF", "OF", "cancelled new"),
        ("NF", "BF", "cancelled cancelled"),
        ("NF", "SF", "new cancelled"),
        ("NF1", "NF2", "partially filled filled"),
        (None, "NF", "partially filled filled"),
    ],
)
def test_11_10_d_self_trade_prevention(edgx, older, newer, outcome):
    first = edgx.client().sell(9, "KO", 5, tags={7928: older})
    second = edgx.client().buy(5, "KO", 5, tags={7928: newer})
    assert f"{first.status} {second.status}" == outcome
    assert (
        edgx.client("OTHER").buy(1, "KO", 5, tags={7928: "NF"}).fills or first.status == "cancelled"
    )


def test_regulation_nms_612_minimum_increments(client):
    codes = [
        client.buy(1, "X", price).reject_code for price in ("1.01", "1.005", "0.9999", "0.99995")
    ]
    assert codes == [None, "INVALID_INCREMENT", None, "INVALID_INCREMENT"]


def test_11_7_e_outside_regular_a_halt_ends_at_the_midpoint_a_second_after_the_first_quote(start):
    night = start(at="2026-12-20T22:00")
    night.market_data("quote", "KO", bid=9, ask=12)
    buy = night.rest("buy", 5, "KO", "10.50")
    night.market_data("halt", "KO")
    night.rest("sell", 5, "KO", "9.50")
    assert (
        night.client()
        .buy(1, "KO", 11, time_in_force="ioc")
        .text.startswith("CANNOT_QUEUE [11.7(e)]")
    )
    night.market_data("resume", "KO")
    night.advance_by(60)
    night.market_data("quote", "KO", bid="10.00", ask="10.10")
    night.advance_by(0.999)
    assert not buy.fills
    night.advance_by(0.001)
    assert buy.fills == [Fill(5, "10.05")]


@pytest.mark.parametrize(
    ("at", "symbol", "reference", "inside", "outside"),
    [
        ("10:00", "KO", 25, "27.49", "27.50"),
        ("10:00", "KO", 50, "47.51", "47.50"),
        ("10:00", "KO", 100, "102.99", "103"),
        ("05:00", "KO", 25, "29.99", "30"),
        ("17:00", "KO", 50, "54.99", "55"),
        ("05:00", "KO", 100, "105.99", "106"),
        ("05:00", "TQQQ", 100, "108.99", "109"),
    ],
)
def test_11_15_clearly_erroneous_bands(start, tmp_path, at, symbol, reference, inside, outside):
    (tmp_path / "v.toml").write_text("extends = 'cboe-edgx'\nerroneous.leverage.TQQQ = 3")
    gateway = start(tmp_path / "v.toml", f"2026-12-21T{at}")
    for price in (inside, outside):
        gateway.market_data("trade", symbol, price=reference)
        gateway.rest("buy", 1, symbol, price)
        gateway.rest("sell", 1, symbol, price)
    assert [trade["price"] for trade in gateway.flagged_trades()] == [outside]


def test_11_15_a_bust_reaches_both_clients_even_after_a_restart(start, tmp_path):
    gateway = start(data_dir=tmp_path)
    gateway.market_data("trade", "KO", price=10)
    gateway.client("A").buy(10, "KO", 20)
    exec_id = gateway.client("B", "FIX.4.4").sell(4, "KO", 20).reports[-1].get(17).decode()
    gateway.close()
    gateway = start(data_dir=tmp_path)
    buyer, seller = gateway.client("A"), gateway.client("B", "FIX.4.4")
    gateway.bust(gateway.flagged_trades()[0]["trade_id"])
    buyer.expect("8", {20: 1, 32: 4, 14: 0, 151: 6})
    seller.expect("8", {150: "H", 19: exec_id, 14: 0, 39: 4})
    assert gateway.flagged_trades() == []


def test_pegs_slides_and_halts_survive_a_restart(start, tmp_path):
    gateway = start(data_dir=tmp_path)
    gateway.market_data("quote", "KO", bid="10.00", ask="10.10")
    gateway.market_data("halt", "GM")
    gateway.client().buy(1, "KO", 11, instructions="midpoint-peg")
    gateway.client().buy(1, "KO", 11, instructions="do-not-route")
    gateway.close()
    gateway = start(data_dir=tmp_path)
    assert (gateway.book("KO")["bids"], gateway.book("GM")["open"]) == ([["10.09", 1]], False)
    gateway.market_data("quote", "KO", bid="10.00", ask="10.20")
    assert gateway.rest("sell", 2, "KO", 10).fills == [Fill(1, "10.20"), Fill(1, "10.10")]


def test_no_display_locks_or_crosses_through_a_peg_or_a_crossed_market(edgx, client):
    peg = client.buy(1, "KO", instructions="primary-peg", tags={211: "0.50"})
    assert edgx.book("KO")["bids"] == [["10.09", 1]]
    client.cancel(peg)
    edgx.market_data("quote", "KO", bid="10.15", ask="10.10")
    client.buy(1, "KO", "10.13", instructions="do-not-route")
    assert edgx.book("KO")["bids"] == [["10.09", 1]]
    assert "an away market is at 10.10," in client.buy(1, "KO", 11).text


def test_11_7_e_a_replace_in_a_halt_is_refused_as_a_new_order_would_be(edgx, client):
    order = client.buy(1, "KO", 9)
    edgx.market_data("halt", "KO")
    assert client.replace(order, tags={9303: "P"}).text.startswith("CANNOT_QUEUE [11.7(e)]")

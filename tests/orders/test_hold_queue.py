"""Orders that wait, pause and end as the market clock moves."""

import pytest
from support import CALL

from fixgate.testing import Fill


@pytest.fixture
def night(start):
    return start(at="2026-12-20T20:56")


def test_day_order_sent_before_the_overnight_session_waits_for_it(night):
    client = night.client()
    buy, sell = client.buy(100, "AAPL", "190.00"), client.sell(100, "AAPL", "190.00")
    assert buy.status == "new"
    assert buy.text.startswith("Held until Sun 2026-12-20 21:00 EST")
    night.advance_to("2026-12-20T20:59:59.999")
    assert buy.is_queued
    assert not buy.fills
    night.advance_to("2026-12-20T21:00")
    assert buy.fills == sell.fills == [Fill(100, "190.00", trade_date="2026-12-21")]


def test_release_is_oldest_first_and_only_a_smaller_size_keeps_its_place(night):
    client = night.client()
    grown, shrunk, cancelled, last = (client.buy(100, "AAPL", 190) for _ in range(4))
    client.replace(grown, quantity=150)
    client.replace(shrunk, quantity=50)
    assert client.cancel(cancelled).status == "cancelled"
    client.sell(160, "AAPL", 190)
    night.advance_to("2026-12-20T21:00")
    assert [order.leaves_qty for order in (shrunk, last, grown)] == [0, 0, 140]
    assert not cancelled.fills


def test_a_replace_is_judged_again_and_a_refused_one_leaves_the_original(night):
    client = night.client()
    order = client.buy(100, "AAPL", 190)
    assert client.replace(order, tags={59: 3}).reject_code == "CANNOT_QUEUE"
    assert order.is_queued
    assert "09:30" in client.replace(order, tags={59: "R"}).text
    night.advance_to("2026-12-20T22:00")
    night.rest("sell", 40, "AAPL", 190)
    assert order.is_queued
    client.replace(order, tags={59: 0})
    assert order.fills == [Fill(40, 190)]
    client.replace(order, tags={59: "R"})
    night.rest("sell", 60, "AAPL", 190)
    assert order.leaves_qty == 60
    night.advance_to("2026-12-21T09:30")
    assert order.status == "filled"


def test_one_jump_plays_every_boundary_at_its_own_time(night):
    client = night.client()
    client.buy(1, "A", 1, start_time="2026-12-21T07:00")
    client.sell(1, "A", 1)
    client.buy(1, "B", 1, expire_time="2026-12-21T11:00:30")
    client.buy(1, "C", 1)
    client.buy(1, "D", 1, sessions="all")
    client.drain()
    night.advance_to("2027-01-04T12:00")
    reports = client.drain()
    assert [(r.get(55), r.get(150), r.get(60)) for r in reports] == [
        (b"A", b"2", b"20261221-12:00:00.000"),
        (b"A", b"2", b"20261221-12:00:00.000"),
        (b"B", b"C", b"20261221-16:00:30.000"),
        (b"C", b"C", b"20261221-21:00:00.000"),
        (b"D", b"4", b"20261222-01:00:00.000"),
    ]
    assert b"11.25" in reports[-1].get(58)


@pytest.mark.parametrize("venue", ["nyse-american-options", "nasdaq-mrx"])
def test_nothing_trades_in_the_09_25_gap_and_priority_is_kept(start, venue):
    gateway = start(venue, "2026-12-21T08:00")
    first = gateway.rest("buy", 10, CALL, 5)
    core_only = gateway.client().buy(10, CALL, 5)
    gateway.advance_to("2026-12-21T09:25")
    gateway.rest("sell", 10, CALL, 5)
    gateway.advance_to("2026-12-21T09:29:59")
    assert first.is_queued
    assert not first.fills
    gateway.advance_to("2026-12-21T09:30")
    assert (first.status, core_only.status) == ("filled", "new")


def test_a_core_order_has_expired_before_a_late_order_is_released(start):
    gateway = start("nyse-american-options")
    client = gateway.client()
    late, core = client.sell(1, CALL, 5, sessions="late"), client.buy(1, CALL, 5)
    gateway.advance_to("2026-12-21T16:00")
    assert (core.status, late.status, late.is_queued) == ("expired", "new", False)


def test_gtc_rests_across_a_holiday_with_its_priority_until_its_series_expires(start):
    gateway = start("nyse-arca-options", "2026-12-24T10:00")
    client, series = gateway.client(), "AAPL 2026-12-29 200 call"
    gtc = client.buy(10, series, 5, time_in_force="gtc")
    gateway.advance_to("2026-12-28T07:00")
    assert gtc.is_queued
    newer = client.buy(10, series, 5)
    client.sell(4, series, 5)
    gateway.advance_to("2026-12-29T15:59")
    assert (gtc.fills, newer.fills) == ([Fill(4, 5, "2026-12-28")], [])
    assert gtc.status == "partially filled"
    gateway.advance_to("2026-12-29T16:00")
    assert gtc.status == "expired"


def test_a_cl_ord_id_is_in_use_until_its_trade_date_is_over(edgx):
    client = edgx.client()
    client.buy(1, "AAPL", 1, cl_ord_id="X", time_in_force="ioc")
    assert client.buy(1, "AAPL", 1, cl_ord_id="X").reject_code == "DUPLICATE_CL_ORD_ID"
    assert edgx.client("OTHER").buy(1, "AAPL", 1, cl_ord_id="X").status == "new"
    edgx.advance_to("2026-12-21T20:55")
    assert client.buy(1, "AAPL", 1, cl_ord_id="X").status == "new"

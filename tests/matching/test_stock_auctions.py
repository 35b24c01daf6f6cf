"""Opening and closing auctions for stocks, through the wire, on rulebooks of the tests' own."""

import shutil
from pathlib import Path

import pytest
from support.server import eventually
from support.services import needs_mosquitto

from fixgate import backend as b
from fixgate.matching.limits import LIMITS
from fixgate.orders.manager import OrderManager
from fixgate.store.sqlite import SqliteDatabase
from fixgate.testing import Fill

RULEBOOKS = Path(__file__).parents[1] / "data" / "rulebooks"
PORTS, THREE = RULEBOOKS / "two-ports.toml", RULEBOOKS / "three-auctions.toml"
OPEN, CLOSE = {"time_in_force": "at-open"}, {"time_in_force": "at-close"}
ALL_DAY = {"tags": {59: "5"}}


class Recording(b.Simulator):
    """Standard FIX 4.4 has no LastLiquidityInd(851) for an auction, so this notes each fill's."""

    def __init__(self, fills="book"):
        super().__init__(fills)
        self.liquidity = []

    def handle(self, command):
        events = super().handle(command)
        self.liquidity += [event.liquidity for event in events if isinstance(event, b.Filled)]
        return events


def test_the_opening_takes_in_the_book_which_then_trades_on(start):
    gateway = start(PORTS, "2026-12-21T09:00", backend=(backend := Recording()))
    client = gateway.client()
    resting = client.sell(300, "KO", 10)
    on_open = client.buy(100, "KO", 11, **OPEN)
    unreached = client.buy(100, "KO", 9, tags={59: "3", 9355: "O"})
    assert on_open.is_queued and "opening auction" in on_open.text and not resting.fills
    assert not gateway.book("KO")["bids"]
    gateway.market_data("trade", "KO", price="10.40")
    gateway.advance_to("09:30")
    assert on_open.fills == resting.fills == [Fill(100, 10)]
    assert backend.liquidity == ["auction"] * 2
    assert (unreached.status, unreached.fills) == ("cancelled", [])
    assert client.buy(200, "KO", 10).fills == [Fill(200, 10)]


@pytest.mark.parametrize(
    ("news", "price"),
    [
        ({}, "10.50"),
        ({"type": "trade", "price": "10.20"}, "10.20"),
        ({"type": "trade", "price": "15"}, "11"),
        ({"type": "quote", "bid": "10.70", "ask": "10.90"}, "10.80"),
    ],
)
def test_the_price_trades_most_and_is_then_nearest_the_reference(start, news, price):
    gateway = start(PORTS, "2026-12-21T15:00")
    client = gateway.client()
    buy = client.buy(200, "KO", 11, **CLOSE)
    for size, limit in ((100, 9), (100, 10), (500, 12)):
        client.sell(size, "KO", limit, **CLOSE)
    if news:
        gateway.market_data(symbol="KO", **news)
    gateway.advance_to("16:00")
    assert buy.fills == [Fill(100, price)] * 2


@pytest.mark.parametrize(("day", "bell"), [("2026-12-21", "16:00"), ("2026-12-24", "13:00")])
def test_a_day_order_takes_part_in_the_close_and_then_ends(start, day, bell):
    gateway = start(PORTS, f"{day}T12:00")
    client = gateway.client()
    ending, lasting = client.sell(300, "KO", 10), client.sell(100, "KO", 11, **ALL_DAY)
    on_close = client.buy(100, "KO", tags={59: "3", 9355: "C"})
    gateway.advance_to(f"{day}T{bell}")
    assert on_close.fills == ending.fills == [Fill(100, 10)]
    assert ending.status == "cancelled" and ending.text.endswith("[3]")
    assert client.buy(100, "KO", 11, **ALL_DAY).fills == lasting.fills == [Fill(100, 11)]


def test_imbalance_only_orders_take_only_what_is_left_over(start):
    gateway = start(PORTS, "2026-12-21T15:00")
    client, only = gateway.client(), {"instructions": "imbalance-offset", **CLOSE}
    offset, same_side = client.sell(500, "KO", 10, **only), client.buy(500, "KO", 10, **only)
    client.buy(300, "KO", **CLOSE)
    seller = client.sell(100, "KO", 10, **CLOSE)
    alone = client.sell(100, "PEP", 20, **only)
    client.buy(50, "PEP", **CLOSE)
    gateway.advance_to("16:00")
    assert (seller.fills, offset.fills) == ([Fill(100, 10)], [Fill(200, 10)])
    assert (same_side.fills, alone.fills) == ([], [Fill(50, 20)])
    assert {offset.status, same_side.status, alone.status} == {"cancelled"}


def test_each_opening_has_the_orders_of_its_session(start):
    gateway = start(THREE, "2026-12-20T20:59")
    client = gateway.client()
    overnight = client.sell(200, "SPY", 600, sessions="all")
    ended = client.sell(100, "SPY", 599, sessions="overnight")
    early = client.buy(100, "SPY", 600, sessions="early core", **OPEN)
    core = client.buy(100, "SPY", 600, sessions="core", **OPEN)
    gateway.advance_to("04:00")
    assert (early.status, core.is_queued, ended.status) == ("filled", True, "expired")
    gateway.advance_to("09:30")
    assert (core.status, overnight.status, ended.fills) == ("filled", "filled", [])


def test_a_halted_stock_has_no_auction_and_reopens_by_one(start):
    gateway = start(PORTS, "2026-12-21T09:00")
    client = gateway.client()
    resting, on_open = gateway.rest("sell", 100, "KO", 10), client.buy(100, "KO", 11, **OPEN)
    gateway.market_data("halt", "KO")
    gateway.advance_to("09:30")
    assert on_open.status == "cancelled" and "halted" in on_open.text
    client.buy(100, "KO", 12)
    gateway.market_data("resume", "KO")
    assert resting.fills == [Fill(100, 11)]


@pytest.mark.parametrize(
    ("fills", "filled"),
    [("all", Fill(100, 11)), ("partial", Fill(25, 11)), ("market", Fill(60, "10.10"))],
)
def test_each_fill_mode_fills_at_the_bell_and_not_before(start, fills, filled):
    gateway = start(PORTS, "2026-12-21T15:00", backend=(backend := Recording(fills)))
    order = gateway.client().buy(100, "KO", 11, **CLOSE)
    gateway.market_data("quote", "KO", bid="10", ask="10.10", ask_size=60)
    gateway.advance_to("15:59:59")
    assert not order.fills
    gateway.advance_to("16:01")
    assert (order.fills, backend.liquidity, order.leaves_qty) == ([filled], ["auction"], 0)


def test_a_backend_that_knows_no_auctions_has_the_order_for_a_second(start):
    class Plain:
        def handle(self, command):
            heard.append(command)
            if isinstance(command, b.Submit):
                yield b.Accepted(command.order_id)
            elif isinstance(command, b.Cancel):
                yield b.Cancelled(command.order_id)

    heard = []
    gateway = start(PORTS, "2026-12-21T15:00", backend=Plain())
    order = gateway.client().buy(100, "KO", 11, **CLOSE)
    gateway.advance_to("16:10")
    submit, cancel = [c for c in heard if isinstance(c, b.Submit | b.Cancel)]
    assert (submit.time_ns // 10**9 % 86400, cancel.time_ns - submit.time_ns) == (21 * 3600, 10**9)
    assert order.status == "cancelled" and "auction is over" in order.text


def test_orders_at_the_closing_price_meet_only_each_other(start, tmp_path):
    gateway = start(PORTS, "2026-12-21T15:00", data_dir=tmp_path)
    client, later = gateway.client(), {"tags": {59: "E"}}
    assert client.buy(100, "KO", 11, **later).reject_code == "NOT_IN_THIS_SESSION"
    client.buy(100, "KO", 10, **CLOSE)
    client.sell(100, "KO", 10, **CLOSE)
    gateway.advance_to("16:00")
    client.sell(100, "KO", 9, **ALL_DAY)
    first = client.buy(300, "KO", 11, **later)
    assert client.replace(first, price=12).reject_code is None
    assert client.replace(first, tags={59: "5"}).reject_code == "CANNOT_REPLACE"
    assert not first.fills and not gateway.book("KO")["bids"]
    assert client.buy(100, "KO", "9.99", **later).reject_code == "INVALID_PRICE"
    assert client.buy(100, "PEP", 11, **later).reject_code == "NOT_IN_THIS_SESSION"
    gateway.close()
    gateway = start(PORTS, "2026-12-21T16:01", data_dir=tmp_path)
    client = gateway.client("OTHER")
    seller = client.sell(400, "KO", 8, **later)
    assert seller.fills == [Fill(300, 10)]
    gateway.advance_to("16:05")
    assert seller.status == "cancelled"
    assert client.sell(100, "KO", 8, **later).reject_code == "SESSION_ENDED"


def crowd(client, kind):
    """Three resting sellers of 100, and four buyers of 70 of whom the last bids too little."""
    sellers = [client.sell(100, "KO", price) for price in (10, 10, 11)]
    return sellers + [client.buy(70, "KO", price, **kind) for price in (None, 12, 11, 9)]


@pytest.mark.parametrize(("kind", "bell"), [(OPEN, "09:30"), (CLOSE, "16:00")])
def test_a_restart_after_any_commit_gives_the_same_auction(
    start, tmp_path, monkeypatch, kind, bell
):
    append, advance, copies = SqliteDatabase.append, OrderManager.advance, []

    def copying(database, sql, row):
        append(database, sql, row)
        copies.append(shutil.copytree(tmp_path / "data", tmp_path / f"copy{len(copies)}"))

    def outcome(gateway):
        orders = gateway._gateway.manager.registry.orders.values()
        return sorted((o.order_id, o.state, o.cum_qty, o.notional) for o in orders)

    gateway = start(PORTS, "2026-12-21T09:00", data_dir=tmp_path / "data")
    crowd(gateway.client(), kind)
    gateway.advance_to("09:29" if kind is OPEN else "15:59")
    with monkeypatch.context() as patch:
        patch.setattr(LIMITS, "steps", 1)
        patch.setattr(LIMITS, "busy_steps", 1)
        patch.setattr(OrderManager, "advance", lambda self, to, budget=0: advance(self, to, 1))
        patch.setattr(SqliteDatabase, "append", copying)
        gateway.advance_to(bell)
    gateway.advance_by(5)
    expected = outcome(gateway)
    assert [row[2:] for row in expected] == [
        (size, size * 11) for size in (100, 100, 10, 70, 70, 70, 0)
    ]
    assert len(copies) > 10
    for folder in copies:
        again = start(PORTS, f"2026-12-21T{bell}:05", data_dir=folder)
        again.advance_by(1)
        assert outcome(again) == expected
        again.close()


@needs_mosquitto
def test_both_auctions_through_a_broker(start, services, tmp_path):
    broker = services.broker()
    services.engine(broker.url)
    gateway = start(PORTS, "2026-12-21T09:00", backend=broker.url, data_dir=tmp_path / "data")
    client = gateway.client()
    orders = crowd(client, OPEN)
    on_close = client.buy(50, "KO", **CLOSE)
    eventually(lambda: orders[2].status == "new")
    gateway.advance_to("16:00")
    eventually(lambda: orders[2].status == "cancelled")
    assert [sum(fill.quantity for fill in o.fills) for o in orders] == [100, 100, 60, 70, 70, 70, 0]
    assert on_close.fills == [Fill(50, 11)]

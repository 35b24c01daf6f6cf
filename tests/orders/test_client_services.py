"""What a venue's gateway offers each client: risk limits, cancels in bulk, copies and status."""

import pytest
from support import CALL
from support.peer import BUY, SELL, Peer
from support.server import fixgate, refusal


@pytest.mark.parametrize(
    ("setting", "code"),
    [
        ("max_quantity = 100", "MAX_QUANTITY"),
        ("max_notional = 1000", "MAX_NOTIONAL"),
    ],
)
def test_size_and_notional_bind_orders_and_replaces_of_that_client_alone(start, setting, code):
    gateway = start(config=f"[clients.CLIENT]\n{setting}\n[clients.'*']")
    client = gateway.client()
    order = client.buy(100, "AAPL", 10)
    assert order.status == "new"
    assert client.buy(101, "AAPL", 10).reject_code == code
    assert client.replace(order, quantity=101).reject_code == code
    assert gateway.client("FREE").buy(101, "AAPL", 10).status == "new"


def test_notional_counts_the_contract_multiplier_and_refuses_what_has_no_price(start):
    client = start("nasdaq-mrx", config="defaults.max_notional = '500.00'").client()
    codes = [client.buy(1, CALL, price).reject_code for price in (5, "5.01", None)]
    assert codes == [None, "MAX_NOTIONAL", "MAX_NOTIONAL"]


def test_restricted_symbols_and_open_orders(start):
    client = start(config="[defaults]\nrestricted_symbols = ['gme']\nmax_open_orders = 1").client()
    assert client.buy(1, "GME", 1).reject_code == "RESTRICTED_SYMBOL"
    first = client.buy(1, "KO", 1)
    assert client.buy(1, "KO", 1).reject_code == "TOO_MANY_OPEN_ORDERS"
    client.cancel(first)
    assert client.buy(1, "KO", 1).status == "new"


@pytest.mark.parametrize(
    ("venue", "symbol", "regular", "rule"),
    [
        ("cboe-edgx", "AAPL", "regular", "3.21"),
        ("nyse-american-options", CALL, "core", "901.2NY(f)"),
        ("nasdaq-mrx", CALL, "regular", "3C Sections 8 and 9"),
    ],
)
def test_the_extended_hours_bar(start, venue, symbol, regular, rule):
    gateway = start(venue, "2026-12-21T08:00", config="defaults.extended_hours = false")
    client = gateway.client()
    barred = client.buy(1, symbol, 1, sessions="all", instructions="do-not-route")
    assert barred.reject_code == "EXTENDED_HOURS_BARRED"
    assert rule in barred.text
    assert client.buy(1, symbol, 1, sessions=regular).is_queued
    gateway.advance_to("2026-12-21T10:00")
    assert client.buy(1, symbol, 1).status == "new"


def test_the_throttle_answers_lets_cancels_through_and_recovers(start):
    gateway = start(config="defaults.messages_per_second = 5")
    driver = gateway._gateway.driver
    now = driver.wall()
    driver.wall = lambda: now
    client = gateway.client()
    orders = [client.buy(1, "KO", 1) for _ in range(6)]
    assert [order.reject_code for order in orders] == [None] * 5 + ["THROTTLED"]
    assert client.replace(orders[0], price=2).reject_code == "THROTTLED"
    client.drain()
    for request in ("35=H", f"35=D|97=Y|{BUY}"):
        client.send(f"{request}|11={orders[0].cl_ord_id}")
        assert client.receive().get(39) == b"0"
    assert client.cancel(orders[0]).status == "cancelled"
    now += 200_000_000
    assert [client.buy(1, "KO", 1).reject_code for _ in range(2)] == [None, "THROTTLED"]


def test_cancel_on_disconnect(start):
    gateway = start(config="clients.CLIENT.cancel_on_disconnect = true\nclients.STAYS = {}")
    client, other = gateway.client(), gateway.client("STAYS")
    orders = [client.buy(1, "KO", 1), other.buy(1, "KO", 1)]
    gateway.disconnect()
    client.logon()
    other.logon()
    assert [order.status for order in orders] == ["cancelled", "new"]


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4", "FIXT.1.1"])
def test_mass_cancel_by_symbol_side_and_all(edgx, version):
    peer = Peer(edgx.port, version=version).logon()
    for name, order in enumerate([BUY, SELL.replace("190", "191"), BUY.replace("AAPL", "KO"), BUY]):
        peer.ask(f"35=D|11={name}|{order}", "39=0")
    peer.ask("35=q|11=M|530=1", "35=r|531=0")
    peer.ask("35=q|11=M|530=1|55=AAPL|54=2", "11=1|39=4")
    peer.expect("35=r|531=1|533=1")
    peer.send("35=q|11=N|530=7")
    assert [reply[11] for reply in peer.drain()] == ["0", "2", "3", "N"]


def test_the_kill_switch_cancels_blocks_and_survives_a_restart(serve):
    flags = ("--at", "2026-12-21T10:00", "--speed", "0", "--data-dir", "d")
    server = serve(*flags)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    assert "did you mean 'PEER'" in refusal("kill", "PEAR", "--admin-port", server.admin_port)
    assert "1 orders" in fixgate("kill", "PEER", "--admin-port", server.admin_port).stdout
    peer.expect("11=A|39=4")
    server.kill()
    server = serve(*flags)
    peer = Peer(server.port, version="FIX.4.4").logon()
    assert peer.ask(f"35=D|11=B|{BUY}", "39=8")[58].startswith("KILL_SWITCH")
    fixgate("kill", "PEER", "--release", "--admin-port", server.admin_port)
    peer.ask(f"35=D|11=B|{BUY}", "39=0")


def test_a_drop_copy_gets_its_clients_reports_in_its_own_version_even_while_away(start):
    gateway = start(config="clients.COPY.drop_copy = ['CLIENT']\nclients.'*' = {}")
    copy, client = gateway.client("COPY", "FIX.4.4"), gateway.client()
    assert copy.buy(1, "KO", 1).reject_code == "DROP_COPY_ONLY"
    copy.drain()
    order = client.buy(1, "KO", 1)
    copy.logout()
    gateway.rest("sell", 1, "KO", 1)
    copy.logon()
    copies = [(r.get(115), r.get(150), r.get(797), r.get(17)) for r in copy.drain()]
    new, fill = (report.get(17) for report in order.reports)
    assert copies == [(b"CLIENT", b"0", b"Y", new), (b"CLIENT", b"F", b"Y", fill)]


def test_trading_session_status_on_request_and_at_each_boundary(start):
    gateway = start("nasdaq-mrx", "2026-12-21T05:00")
    subscriber, asker = Peer(gateway.port).logon(), Peer(gateway.port, "ASKER").logon()
    subscriber.ask("35=g|335=S|263=1", "35=h|335=S|336=early|340=3|325=N")
    asker.ask("35=g|335=R|263=0", "35=h|341=20261221-12:30:00.000")
    gateway.advance_to("2026-12-21T16:00")
    told = [f"{status[336]} {status[340]}" for status in subscriber.drain()]
    assert told == ["early 4", "early 2", "regular 4", "regular 2", "extended-close 2"]
    subscriber.send("35=g|335=S|263=2")
    gateway.advance_to("2026-12-21T17:00")
    assert subscriber.drain() == asker.drain() == []

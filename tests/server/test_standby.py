"""Two gateways on one PostgreSQL journal, and a QuickFIX client that has both addresses."""

import signal

import pytest
from support.engine import Initiator
from support.peer import BUY, SELL, Peer
from support.server import eventually, free_port, refusal
from support.services import needs_postgres

pytestmark = needs_postgres
ORDERS = 1500


@pytest.fixture
def pair(serve, postgres):
    flags = ("--at", "2026-12-21T10:00", "--store", postgres.new_database())
    primary, port = serve(*flags), free_port()
    standby = serve(*flags, port=port, wait=False)
    standby.wait_for("standby")
    standby.port, standby.flags = port, flags
    return primary, standby


def trade_through(upset, pair, tmp_path):
    """Every order is acknowledged once, and in the book once and in its turn."""
    primary, standby = pair
    both = f"SocketConnectHost1=127.0.0.1\nSocketConnectPort1={standby.port}\n"
    with Initiator(tmp_path, primary.port, more=both) as client:
        for number in range(ORDERS):
            client.send(f"35=D|11={number}|{BUY}")
            if number == ORDERS // 2:
                client.expect("11=0|150=0")
                upset()
        for number in range(1, ORDERS):
            client.expect(f"11={number}|150=0")
        client.send(f"35=D|11=sweep|{SELL.replace('100', str(100 * ORDERS + 7))}")
        client.expect("11=sweep|150=0")
        for number in range(ORDERS):
            client.expect(f"11={number}|39=2")
            last = client.expect("11=sweep")
    assert (last[151], client.rejects_sent) == ("7", [])


def test_kill_9_of_the_primary_under_load(pair, tmp_path):
    assert pair[1].request("/healthz")[1]["status"] == "standby"
    trade_through(pair[0].kill, pair, tmp_path)
    assert pair[1].request("/healthz")[0] == 200


def test_a_paused_primary_can_never_write_or_acknowledge_again(pair, tmp_path):
    primary, standby = pair
    stranded = Peer(primary.port).logon()

    def pause_until_replaced():
        primary.process.send_signal(signal.SIGSTOP)
        eventually(lambda: standby.request("/healthz")[0] == 200)
        stranded.send(f"35=D|11=late|{BUY}")
        primary.process.send_signal(signal.SIGCONT)

    trade_through(pause_until_replaced, pair, tmp_path)
    assert stranded.is_closed()
    assert primary.process.wait(30) == 1
    assert "another gateway has taken it over" in primary.log_path.read_text().splitlines()[-1]
    assert pair[1].api("orders?cl_ord_id=late") == []


def test_a_restart_of_the_database(pair, postgres, tmp_path):
    trade_through(postgres.restart, pair, tmp_path)
    primary, standby = pair
    assert [server.request("/healthz")[0] for server in pair] == [200, 503]
    primary.stop()
    eventually(lambda: standby.request("/healthz")[0] == 200)


def test_a_standby_takes_over_with_the_client_list_as_it_is_then(serve, postgres, tmp_path):
    (tmp_path / "c.toml").write_text("[clients.OLD]")
    flags = ("--at", "2026-12-21T10:00", "--store", postgres.new_database(), "--config", "c.toml")
    primary, port = serve(*flags), free_port()
    standby = serve(*flags, port=port, wait=False)
    standby.wait_for("standby")
    (tmp_path / "c.toml").write_text("[clients.NEW]")
    primary.kill()
    eventually(lambda: standby.request("/healthz")[0] == 200)
    Peer(port, "NEW").logon()
    assert Peer(port, "OLD").send_logon().is_closed()


def test_wrong_calls_and_no_password_in_their_errors(pair):
    serve = ("serve", "--venue", "cboe-edgx", "--port", 0, "--admin-port", 0)
    assert "cannot be --fresh" in refusal(*serve, *pair[1].flags, "--fresh")
    for url in (f"postgresql://u:hunter2@127.0.0.1:{free_port()}/x", "postgresql://u:hunter2@[x"):
        assert "hunter2" not in refusal(*serve, "--store", url)
    assert pair[1].stop() == 0

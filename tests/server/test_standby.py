"""Two gateways on one PostgreSQL journal, and a QuickFIX client that has both addresses."""

import json
import select
import signal
from http.client import HTTPConnection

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


@pytest.mark.parametrize("outage", ["stopped", "frozen"])
def test_health_names_an_outage_and_nothing_leaves_until_it_ends(pair, postgres, outage):
    primary, standby = pair
    peer = Peer(primary.port).logon()
    kept_alive = HTTPConnection("127.0.0.1", primary.admin_port, timeout=20)

    def health():
        kept_alive.request("GET", "/healthz")
        response = kept_alive.getresponse()
        return response.status, json.load(response)

    assert health()[0] == 200
    with getattr(postgres, outage)():
        peer.send(f"35=D|11=during|{BUY}")
        eventually(lambda: health()[0] == 503)
        body = health()[1]
        assert body["status"] == "journal-unavailable"
        assert "waiting for the journal's database, postgresql://127.0.0.1" in body["error"]
        assert primary.request("/api/clock", {"advance_to": "2026-12-21T15:00"})[0] == 503
        assert standby.request("/healthz")[1]["status"] == "standby"
        if outage == "frozen":  # for long enough that the primary seems to have fallen silent
            eventually(lambda: "no answer for 4 s" in health()[1]["error"])
        assert select.select([peer.socket], [], [], 0)[0] == []
    peer.expect("11=during|150=0")
    eventually(lambda: health()[0] == 200)
    kept_alive.close()
    assert peer.ask(f"35=D|11=after|{BUY}", "11=after|150=0")[60].startswith("20261221-15:0")
    primary.advance_to("2026-12-21T15:00")
    assert peer.ask(f"35=D|11=later|{BUY}", "11=later|150=0")[60].startswith("20261221-20:0")


@pytest.mark.parametrize("outage", ["stopped", "frozen"])
def test_a_signal_stops_both_gateways_during_an_outage(pair, postgres, outage):
    peer = Peer(pair[0].port).logon()
    with getattr(postgres, outage)():
        peer.send(f"35=D|11=during|{BUY}")
        eventually(lambda: pair[0].request("/healthz")[0] == 503)
        for server in pair:
            server.stop()
            assert "Traceback" not in server.log_path.read_text()
        assert peer.is_closed()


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

"""The admin API, its guards, and /metrics."""

import os
import subprocess
import sys
from datetime import timedelta

import pytest
from prometheus_client.parser import text_string_to_metric_families
from support.peer import BUY, SELL, Peer
from support.server import fixgate, refusal

from fixgate import InputError
from fixgate.admin.site import AdminSite
from fixgate.server.config import Config
from fixgate.server.gateway import Gateway
from fixgate.server.logs import make_logger
from fixgate.venue.venue import load_venue

NIGHT = ("--at", "2026-12-20T20:56", "--speed", "0")


@pytest.fixture
def server(serve):
    return serve(*NIGHT, "--data-dir", "d")


def test_an_orders_history_with_its_messages_by_field_name(server):
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    peer.ask(f"35=D|11=other|{SELL}", "39=0")
    peer.ask(f"35=G|11=B|41=A|{BUY.replace('100', '150')}", "150=5")
    assert server.api("held?limit=1")["count"] == 2
    assert server.api("held")["orders"][0]["release_at"] == "2026-12-20T21:00:00-05:00"
    server.advance_to("2026-12-20T21:00")
    assert server.api("book?symbol=AAPL")["bids"] == [["190", 50]]
    assert server.api("orders?cl_ord_id=A")[0]["order_id"] == 1
    server.advance_to("2026-12-28T12:00")
    messages = server.api("orders/1")["messages"]
    assert [message["direction"] for message in messages] == [
        "in",
        "out",
        "in",
        "out",
        "out",
        "out",
    ]
    assert messages[4]["text"] == "100 at 190.00"
    assert {"tag": 54, "name": "Side", "value": "1", "meaning": "BUY"} in messages[0]["fields"]
    assert server.request("/api/orders/99")[0] == 404


def test_clients_with_their_numbers_and_clock_offsets(server):
    peer = Peer(server.port).logon()
    peer.skew = timedelta(seconds=60)
    peer.drain()
    (client,) = server.api("clients")
    assert (client["state"], client["next_in"], client["next_out"]) == ("logged on", 3, 3)
    assert 30 < client["clock_offset_seconds"] <= 60


def test_operator_actions_work_and_are_journalled(server, serve):
    peer = Peer(server.port).logon()
    for name, order in enumerate((BUY, BUY.replace("AAPL", "KO"))):
        peer.ask(f"35=D|11={name}|{order}", "39=0")
    assert server.api("check", {"message": f"{BUY}|59=3"})["code"] == "CANNOT_QUEUE"
    assert server.request("/api/mass-cancel", {})[0] == 400
    assert server.api("mass-cancel", {"symbol": "ko"})["cancelled"] == 1
    server.advance_to("next")
    server.api("halt", {"symbol": "AAPL", "reason": "news"})
    said = fixgate("why", "AAPL", "--admin-port", server.admin_port).stdout
    assert said == "AAPL is not open. Trading is halted (news).\n"
    server.api("resume", {"symbol": "AAPL"})
    events = [{"type": "trade", "symbol": "AAPL", "price": 100}, {"type": "trade"}]
    assert "event 2" in server.request("/api/market-data", events)[1]["error"]
    server.api("market-data", events[0])
    peer.send(f"35=D|11=S|{SELL}")
    peer.drain()
    server.api(f"trades/{server.api('trades/flagged')[0]['trade_id']}/bust", {})
    peer.expect("20=1")
    server.kill()
    actions = serve("--at", "2026-12-21T10:00", "--data-dir", "d").api("actions")
    assert [row["action"] for row in actions] == ["mass cancel", "clock", "halt", "resume", "bust"]


def test_a_reload_keeps_connections_and_a_bad_file_changes_nothing(serve, tmp_path):
    def files(config, classes):
        (tmp_path / "c.toml").write_text(config)
        (tmp_path / "k.csv").write_text(f"class,kind,extended_from\n{classes}")

    files("[clients.PEER]", "")
    flags = ("--config", "c.toml", "--classes", "k.csv", "--at", "2026-12-21T08:00", "--speed", 0)
    server = serve(*flags, venue="nyse-american-options")
    peer, order = Peer(server.port).logon(), f"{BUY}|541=20280121|201=1|202=200|386=1|336=1"
    assert peer.ask(f"35=D|11=A|{order}", "39=8")[58].startswith("CLASS_NOT_ELIGIBLE")
    port = ("--admin-port", server.admin_port)
    files("[clients.NEW]\n[clients.PEER]\nmax_quantity = 99", "AAPL,equty,2026-01-01")
    assert "row 2" in refusal("reload", *port)
    assert Peer(server.port, "NEW").send_logon().is_closed()
    files("[clients.NEW]\n[clients.PEER]\nmax_quantity = 99", "AAPL,equity,2026-01-01")
    assert "2 listed clients" in fixgate("reload", *port).stdout
    assert peer.ask(f"35=D|11=A|{order}", "39=8")[58].startswith("MAX_QUANTITY")
    Peer(server.port, "NEW").logon().ask(f"35=D|11=A|{order}", "39=0")
    files("", "")
    assert "no client is listed now" in refusal("reload", *port)
    files("comp_id = 'X'\n[clients.'*']", "")
    assert fixgate("reload", *port).stdout.endswith("until a restart: comp_id.\n")
    assert "there is no client '*'" in refusal("kill", "*", *port)


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "rebound.invalid"}, 403),
        ({"Origin": "http://elsewhere.invalid"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
    ],
)
def test_another_sites_page_cannot_use_the_port(server, headers, status):
    assert server.request("/api/clock", {"advance_to": "next"}, headers)[0] == status
    assert server.api("clock")["state"] == "pre-open"


def test_a_token_guards_the_api_and_is_needed_beyond_loopback(serve):
    token = "a-token-that-is-long-enough"
    server = serve(*NIGHT, env=os.environ | {"FIXGATE_ADMIN_TOKEN": token})
    for path, given, status in (
        ("/api/state", "", 401),
        ("/metrics", "Bearer wrong", 401),
        ("/api/state", f"Bearer {token}", 200),
        ("/healthz", "", 200),
    ):
        assert server.request(path, None, {"Authorization": given})[0] == status
    exposed = Gateway(Config(admin_host="0.0.0.0"), load_venue("cboe-edgx"), make_logger())
    with pytest.raises(InputError, match="needs a token"):
        AdminSite(exposed)


def test_metrics(server):
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    peer.ask(f"35=D|11=B|{BUY}|59=3", "39=8")
    families = text_string_to_metric_families(server.request("/metrics")[1])
    found = {
        " ".join([s.name, *s.labels.values()]).strip(): s.value for f in families for s in f.samples
    }
    assert found["fixgate_orders_total CANNOT_QUEUE reject"] == 1
    assert found["fixgate_order_latency_seconds_count"] == 2
    names = ("held_orders", "connections", "backend_up", "backend_lag_seconds")
    assert [found[f"fixgate_{name}"] for name in names] == [1, 1, 1, 0]


@pytest.mark.parametrize(
    ("flag", "url", "extra"),
    [
        ("--backend", "mqtt://127.0.0.1:1", "mqtt"),
        ("--store", "postgresql://127.0.0.1:1", "postgres"),
    ],
)
def test_drivers_load_only_when_used_and_a_missing_one_names_its_extra(flag, url, extra):
    code = "import sys; sys.modules.update(aiomqtt=None, psycopg=None); import fixgate.__main__"
    without = [sys.executable, "-P", "-c", code]
    assert subprocess.run([*without, "demo"], capture_output=True).returncode == 0
    flags = ["serve", "--venue", "cboe-edgx", "--admin-port", "0", flag, url]
    done = subprocess.run([*without, *flags], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert f"pip install 'fixgate[{extra}]'" in done.stderr

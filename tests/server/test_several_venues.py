"""`serve` with several venues: one clock, one feed and one admin port, and all else apart."""

import json
import socket
from contextlib import ExitStack, closing, suppress

import pytest
from paho.mqtt import publish
from support.peer import BUY, Peer
from support.server import Server, eventually, fixgate, free_port, refusal

EDGX, MRX = "cboe-edgx", "nasdaq-mrx"
BOTH = ("--venue", EDGX, "--venue", MRX, "--admin-port", "0")
CALL = "55=AAPL|167=OPT|541=20280121|201=1|202=200|54=1|38=1|40=2|44=1.00|77=O"


def at(time):
    return "--at", f"2026-12-{time}", "--speed", "0"


@pytest.fixture
def both(serve):
    def both(*flags, **options):
        server = serve("--venue", MRX, *flags, **options)
        server.ports = {venue["name"]: venue["port"] for venue in server.api("venues")}
        return server

    return both


def of(server, venue, path, body=None):
    status, answer = server.request(f"/venues/{venue}/api/{path}", body)
    assert status == 200, answer
    return answer


def open_orders(server):
    return [venue["open_orders"] for venue in server.api("venues")]


def order_at_each(server):
    peers = [Peer(server.ports[venue]).logon() for venue in (EDGX, MRX)]
    peers[0].ask(f"35=D|11=STOCK|{BUY}", "35=8|39=0")
    peers[1].ask(f"35=D|11=OPTION|{CALL}", "35=8|39=0")
    return peers


def test_one_clock_moves_and_resets_them_all(both, tmp_path):
    server = both(*at("21T10:00"), "--message-log", "logs")
    stock, option = order_at_each(server)
    assert of(server, MRX, "orders")[0]["cl_ord_id"] == "OPTION"
    status, answer = server.request("/api/orders")
    assert (status, "/venues/NAME/api/orders" in answer["error"]) == (400, True)
    assert server.request("/venues/nasdaq/api/state")[0] == 404
    metrics = server.request("/metrics")[1]
    assert metrics.count("# TYPE fixgate_open_orders ") == 1
    assert all(f'fixgate_open_orders{{venue="{name}"}} 1.0' in metrics for name in (EDGX, MRX))
    assert [each["venue"] for each in server.request("/healthz")[1]["venues"]] == [EDGX, MRX]

    of(server, MRX, "clock", {"advance_to": "2026-12-21T20:10"})
    assert open_orders(server) == [0, 0]
    stock.expect("35=8|11=STOCK|39=C")
    assert option.receive()[11] == "OPTION"
    for venue, own, other in ((EDGX, "STOCK", "OPTION"), (MRX, "OPTION", "STOCK")):
        (log,) = (tmp_path / "logs" / venue).glob("FIX*")
        assert own in log.read_text() and other not in log.read_text()

    boundaries = set()
    for _ in range(4):
        ahead = {name: of(server, name, "clock")["next_boundary"] for name in (EDGX, MRX)}
        clock = server.advance_to("next")
        assert {each["now"] for each in clock["venues"].values()} == {min(ahead.values())}
        boundaries.add(min(ahead, key=ahead.get))
    assert boundaries == {EDGX, MRX}

    clock = server.api("reset", {})
    assert {each["now"][:16] for each in clock["venues"].values()} == {"2026-12-21T10:00"}
    order_at_each(server)
    server.api("clock", {"speed": 100_000})
    eventually(lambda: open_orders(server) == [0, 0])
    assert server.stop() == 0


def test_market_data_reaches_each_venue_that_can_use_it(both, services, tmp_path):
    series = "AAPL 2028-01-21 200 call"

    def bids(server, symbol):
        path = f"book?symbol={symbol.replace(' ', '+')}"
        return [of(server, venue, path)["away"]["bid"] for venue in (EDGX, MRX)]

    def halts(server):
        return [sorted(of(server, venue, "state")["halts"]) for venue in (EDGX, MRX)]

    (tmp_path / "feed.csv").write_text("time,type,symbol\n2026-12-21T10:05,halt,AAPL\n")
    server = both(*at("21T10:00"), "--market-data", "feed.csv")
    server.advance_to("10:05")
    server.api("halt", {"symbol": "KO"})
    of(server, MRX, "halt", {"symbol": "PEP"})
    assert halts(server) == [["AAPL", "KO"], ["AAPL", "KO", "PEP"]]
    server.api("market-data", {"type": "quote", "symbol": series, "bid": "2", "ask": "3"})
    assert bids(server, series) == [None, "2"]

    broker = services.broker()
    server = both(*at("21T10:00"), "--market-data", broker.url)
    server.api("reset", {})
    halt = json.dumps({"type": "halt", "symbol": "KO"})

    def heard():
        publish.single("fixgate/v1/market-data", halt, hostname="127.0.0.1", port=broker.port)
        return halts(server) == [["KO"], ["KO"]]

    eventually(heard)


@pytest.mark.parametrize("kind", ["sqlite", "postgres"])
def test_venues_can_be_added_and_dropped_between_runs(kind, both, serve, request, tmp_path):
    journal = ("--data-dir", tmp_path / "data")
    if kind == "postgres":
        journal = ("--store", request.getfixturevalue("postgres").new_database())
    alone = serve(*at("21T10:00"), *journal)
    Peer(alone.port).logon().ask(f"35=D|11=STOCK|{BUY}", "35=8|39=0")
    alone.stop()
    others = ("serve", "--venue", MRX, "--venue", "nyse-arca-options", *journal)
    assert "holds the journal of cboe-edgx" in refusal(*others)

    server = both(*at("21T10:01"), *journal)
    Peer(server.ports[MRX]).logon().ask(f"35=D|11=OPTION|{CALL}", "35=8|39=0")
    assert open_orders(server) == [1, 1]
    server.kill()

    server = both(*at("21T10:02"), *journal)
    assert open_orders(server) == [1, 1]
    server.stop()
    alone = serve(*at("21T11:00"), *journal)
    alone.stop()
    early = refusal("serve", *BOTH, "--port", "0", *at("21T10:30"), *journal)
    assert "--at 2026-12-21T11:00:00 or later" in early
    server = both(*at("21T11:00"), *journal)
    assert open_orders(server) == [1, 1]
    assert of(server, MRX, "clock")["now"].startswith("2026-12-21T11:00")


def test_a_standby_takes_over_every_venue_and_one_can_go_on_alone(both, serve, postgres, tmp_path):
    store = ("--store", postgres.new_database())
    primary = both(*at("21T10:00"), *store)
    order_at_each(primary)
    primary.advance_to("11:00")
    flags = ("--venue", EDGX, *at("21T10:00"), *store)
    with closing(Server(tmp_path, *flags, venue=MRX, wait=False)) as standby:
        standby.wait_for("is in use")
        assert standby.request("/healthz")[1]["status"] == "standby"
        primary.kill()
        standby.wait_for("  market ")
        assert open_orders(standby) == [1, 1]
        assert standby.api("clock")["now"].startswith("2026-12-21T11:00")
    assert open_orders(serve(*at("21T11:00"), *store, venue=MRX)) == [1]


def test_a_config_file_lists_venues_and_ports_and_the_token_covers_them(tmp_path):
    ports, token = [free_port(), free_port()], "sixteen-letters-or-more"
    (tmp_path / "token").write_text(token)
    (tmp_path / "both.toml").write_text(
        f'venue = ["{MRX}", "{EDGX}"]\nport = {ports}\nadmin_token_file = "token"\n'
        'data_dir = "data"\n'
    )
    flags, key = ("--venue", MRX, "--config", "both.toml"), {"Authorization": f"Bearer {token}"}
    with closing(Server(tmp_path, *flags, port=None)) as server:
        assert [v["port"] for v in server.request("/api/venues", None, key)[1]] == ports[::-1]
        assert server.request(f"/venues/{MRX}/api/state")[0] == 401
        assert server.request("/api/reload", {}, key)[1]["needs_restart"] == []
    config = ("--config", tmp_path / "both.toml")
    assert "takes one venue" in refusal("rehearse", *config)
    assert f"data/{MRX}" in refusal(
        "prune", "--data-dir", tmp_path / "data", "--before", "2026-12-01"
    )


def three_free_ports():
    while True:
        first = free_port()
        with ExitStack() as stack, suppress(OSError, OverflowError):
            for port in range(first, first + 3):
                stack.enter_context(socket.create_server(("127.0.0.1", port)))
            return first


def test_ports_follow_the_first_and_one_in_use_stops_all(both):
    first = three_free_ports()
    flags = ("--admin-port", first + 1)
    with socket.create_server(("127.0.0.1", first + 2)):
        done = fixgate("serve", *BOTH, "--port", first, *flags)
    assert (done.returncode, f"port {first + 2} on" in done.stderr) == (2, True)
    assert both(*flags, port=first).ports == {EDGX: first, MRX: first + 2}


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        (("--venue", "CBOE-EDGX"), "cboe-edgx is given twice"),
        (("--backend", "fix://127.0.0.1:1?sender=A&target=B"), "cannot share"),
        (("--port", 1, "--port", 2, "--port", 3), "2 venues and 3 ports"),
        (("--port", 7001, "--port", 7001), "port 7001 is given twice"),
        (("--port", 65535), "give a lower --port"),
    ],
)
def test_what_cannot_be_shared_is_refused(flags, reason):
    assert reason in refusal("serve", *BOTH, *flags)


def test_when_one_venue_fails_all_stop(both, postgres):
    import psycopg

    store = postgres.new_database()
    server = both(*at("21T10:00"), "--store", store)
    stock, option = order_at_each(server)
    with psycopg.connect(store, autocommit=True) as connection:
        connection.execute("DROP TABLE public_nasdaq_mrx.batches")
    option.send(f"35=D|11=LOST|{CALL}")
    stock.expect("35=5")
    assert server.process.wait(20) == 1
    assert option.is_closed()

"""MQTT and upstream FIX: outages, bursts, and `kill -9` of each party."""

import json
import re
import signal
import subprocess
import threading
from collections import Counter, defaultdict
from contextlib import suppress

import pytest
from support import CALL
from support.certificates import certify
from support.peer import BUY, SELL, Peer
from support.server import eventually, fixgate, json_lines
from support.services import needs_mosquitto, subscriber

from fixgate.testing import Fill

OPEN = ("--at", "2026-12-21T10:00", "--speed", "0", "--data-dir", "d")
BURST = 10_000
each_kind = pytest.mark.parametrize("kind", [pytest.param("mqtt", marks=needs_mosquitto), "fix"])


def remote(services, kind):
    """The matching engine's process, with the URL that leads to it."""
    if kind == "fix":
        return services.upstream()
    broker = services.broker()
    engine = services.engine(broker.url)
    engine.broker, engine.url = broker, broker.url
    return engine


def healthy(server):
    return server.request("/healthz")[0] == 200


class Burst:
    """Sends buys and sells that cross, reads every report, and recovers as a FIX engine would."""

    def __init__(self, port):
        self.seq, self.sent, self.reports = 1, {}, {}
        self._connect(port)
        for number in range(BURST):
            self.sent[self.peer.seq + number] = f"11={number}|{SELL if number % 2 else BUY}"
        self._send([self.peer.frame(f"35=D|{order}") for order in self.sent.values()])

    def _connect(self, port):
        self.peer = Peer(port, seq=self.seq).logon()
        self.reader = threading.Thread(target=self._read, daemon=True)
        self.reader.start()

    def _send(self, frames):
        self.seq = self.peer.seq
        with suppress(OSError):
            self.peer.socket.sendall(b"".join(frames))

    def _read(self):
        rest = self.peer._parser.get_buffer()
        with suppress(OSError):
            while data := self.peer.socket.recv(1 << 20):
                *whole, rest = re.split(rb"\x0110=\d{3}\x01", rest + data)
                for text in whole:
                    fields = {int(t): v for t, v in re.findall(r"(\d+)=([^\x01]*)", text.decode())}
                    if fields[35] == "8":
                        self.reports[int(fields[34])] = fields

    def reconnect(self, port):
        self.reader.join()
        self._connect(port)
        again = f"43=Y|122={self.peer.now()}"
        orders = [self.peer.frame(f"35=D|{again}|{o}", seq=seq) for seq, o in self.sent.items()]
        self._send([self.peer.frame("35=2|7=1|16=0"), *orders])

    def wait_for_some(self):
        eventually(lambda: len(self.reports) > 500)
        assert len(self.reports) < 2 * BURST, "the burst was over too soon to interrupt"

    def settled(self, server):
        """How each order ended, once the rest are cancelled. Each must have ended exactly once."""

        def ended():
            return sum(report[39] in "248" for report in list(self.reports.values()))

        def quiet():
            backend = server.request("/healthz")[1]["backend"]
            return backend["available"] and not backend["waiting"] + backend["unconfirmed"]

        eventually(lambda: len({r[11] for r in list(self.reports.values())}) == BURST, 120)
        eventually(quiet)
        server.api("mass-cancel", {"all": True})
        eventually(lambda: ended() >= BURST)
        stories = defaultdict(str)
        for _, report in sorted(self.reports.items()):
            stories[report[11]] += report[39]
        assert len(stories) == BURST
        assert set(stories.values()) <= {"02", "04", "8"}
        return Counter(stories.values())


@each_kind
def test_a_burst_at_a_stalled_engine(serve, services, kind):
    engine = remote(services, kind)
    server = serve(*OPEN, "--backend", engine.url, "--backend-wait", 300)
    eventually(lambda: healthy(server))
    engine.process.send_signal(signal.SIGSTOP)
    burst = Burst(server.port)
    eventually(lambda: server.api("state")["counts"]["open"] == BURST)
    assert not burst.reports
    assert kind == "fix" or server.request("/healthz")[1]["backend"]["unconfirmed"] <= 500
    engine.process.send_signal(signal.SIGCONT)
    assert burst.settled(server) == {"02": BURST}


@needs_mosquitto
def test_kill_the_broker_in_mid_burst(serve, services):
    engine = remote(services, "mqtt")
    server = serve(*OPEN, "--backend", engine.url)
    burst = Burst(server.port)
    burst.wait_for_some()
    engine.broker.restart()
    assert burst.settled(server) == {"02": BURST}


@each_kind
def test_kill_the_gateway_in_mid_burst(serve, services, kind):
    flags = (*OPEN, "--backend", remote(services, kind).url)
    server = serve(*flags)
    burst = Burst(server.port)
    burst.wait_for_some()
    server.kill()
    server = serve(*flags)
    burst.reconnect(server.port)
    assert burst.settled(server) == {"02": BURST}


@each_kind
def test_kill_the_engine_in_mid_burst(serve, services, kind):
    engine = remote(services, kind)
    server = serve(*OPEN, "--backend", engine.url)
    resting = Peer(server.port, "RESTING").logon()
    resting.ask(f"35=D|11=A|{BUY.replace('AAPL', 'KO')}", "39=0")
    burst = Burst(server.port)
    burst.wait_for_some()
    engine.restart()
    assert resting.expect("11=A|39=4")[58].startswith("BACKEND_LOST_ORDER")
    assert burst.settled(server)["02"] > BURST / 2


@each_kind
def test_while_the_backend_is_away_new_orders_wait_and_cancels_stay_pending(serve, services, kind):
    engine = remote(services, kind)
    url = engine.url + "&heartbeat=1" * (kind == "fix")
    server = serve(*OPEN, "--backend", url, "--backend-wait", 0.5)
    eventually(lambda: healthy(server))
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    engine.process.send_signal(signal.SIGSTOP)
    eventually(lambda: not healthy(server))
    assert server.request("/healthz")[1]["status"] == "degraded"
    peer.send("35=F|11=C|41=A")
    peer.send(f"35=D|11=never|{BUY}")
    peer.ask("35=F|11=gone|41=never", "11=never|39=0")
    peer.expect("11=gone|39=4")
    assert peer.ask(f"35=D|11=B|{BUY}", "11=B|39=8")[58].startswith("BACKEND_UNAVAILABLE")
    peer.ask("35=H|11=A", "39=6")
    engine.process.send_signal(signal.SIGCONT)
    peer.expect("11=C|39=4")


@needs_mosquitto
def test_two_gateways_trade_with_each_other_through_one_engine(start, services):
    url = remote(services, "mqtt").url
    buyer, seller = start(backend=url).client(), start(backend=url).client()
    buy, sell = buyer.buy(100, "AAPL", 10), seller.sell(60, "AAPL", 10)
    for client in (buyer, seller):
        client.expect("8", {32: 60})
    assert buy.fills == sell.fills == [Fill(60, 10)]


@needs_mosquitto
def test_engines_divide_the_symbols_and_one_name_is_one_engine(start, services):
    url = services.broker().url
    first, _ = (services.engine(url, "--symbols", symbols) for symbols in ("A-M", "N-Z,KO"))
    assert "another engine" in fixgate("engine", url, "--symbols", "a-m").stderr
    client = start(backend=url).client()
    orders = [client.buy(1, symbol, 1) for symbol in ("ZM", "AAPL", "KO")]
    first.restart()
    client.expect("8", {39: 4})
    assert [order.status for order in orders] == ["new", "cancelled", "new"]


@needs_mosquitto
def test_auctions_and_the_09_25_gap_work_through_a_broker(start, services):
    gateway = start(
        "nyse-american-options", "2026-12-21T08:00", backend=remote(services, "mqtt").url
    )
    client = gateway.client()
    first, second = (client.buy(5, CALL, 6, sessions=s) for s in ("all", "core"))
    client.sell(5, CALL, 5, time_in_force="at-open")
    gateway.advance_to("2026-12-21T09:31")
    client.expect("8", {11: first.cl_ord_id, 39: 2})
    assert (first.fills, second.fills) == ([Fill(5, "5.50")], [])


@needs_mosquitto
def test_an_engine_written_from_the_protocol_page(serve, services):
    """It speaks only docs/mqtt.md, and repeats itself, skips ahead and talks nonsense."""
    broker = services.broker()
    server = serve(*OPEN, "--backend", broker.url)
    peer = Peer(server.port).logon()
    with subscriber(broker.port, "fixgate/v1/commands/mine/+") as engine:
        peer.send(f"35=D|11=A|{BUY}")
        while not healthy(server):
            engine.publish("fixgate/v1/engines/mine", '{"book": "b1"}')
        commands = {}
        while not any(command["type"] == "submit" for command in commands.values()):
            topic, envelope = engine.next()
            commands |= dict(enumerate(envelope["items"], envelope["first"]))
        submit = commands[max(commands)]
        assert submit["terms"]["price"] == "190.00"
        assert [55, "AAPL"] in submit["tags"]
        events = f"fixgate/v1/events/{topic.split('/')[-1]}/mine"
        fill = {"type": "filled", "order_id": submit["order_id"], "quantity": 40, "price": "190"}
        engine.publish(events, "not JSON")
        for first, items in (
            (5, [fill]),
            (1, [fill]),
            (1, [fill, {"type": "what"}]),
            (3, [fill] * 2),
        ):
            engine.publish(
                events, json.dumps({"book": "b1", "ack": 0, "first": first, "items": items})
            )
        while engine.next()[1]["ack"] < 4:
            pass
    assert [reply[14] for reply in peer.drain()] == ["0", "40", "80"]
    assert sum(line["event"] == "backend event set aside" for line in server.log()) == 3


@needs_mosquitto
def test_subscribers_hear_events_and_market_data_comes_by_broker(serve, services):
    broker = services.broker()
    server = serve(*OPEN, "--publish", broker.url, "--market-data", broker.url)
    eventually(lambda: sum(line["event"] == "broker connected" for line in server.log()) == 2)
    with subscriber(broker.port, "fixgate/v1/public/#") as client:
        Peer(server.port, "A/#").logon().ask(f"35=D|11=A|{BUY}", "39=0")
        topic, event = client.next()
        assert re.fullmatch(r"fixgate/v1/public/\w+/new", topic)
        assert event["client"] == "A/#"
        client.publish("fixgate/v1/market-data", '{"type": "halt", "symbol": "AAPL"}')
        assert client.next()[1]["halted"] is True
        server.advance_to("2026-12-21T16:00")
        assert {client.next()[1]["event"] for _ in range(3)} == {"series", "expiry", "session"}


@needs_mosquitto
def test_mqtts_with_credentials(start, services, tmp_path):
    certify(tmp_path, "localhost", certify(tmp_path, "ca"))
    subprocess.run(["mosquitto_passwd", "-b", "-c", tmp_path / "users", "me", "p@ss"], check=True)
    files = f"certfile {tmp_path}/localhost.pem\nkeyfile {tmp_path}/localhost.pem"
    broker = services.broker(f"user root\n{files}\npassword_file {tmp_path}/users\n")
    url = f"mqtts://me:p%40ss@localhost:{broker.port}?ca={tmp_path}/ca.pem"
    engine = services.engine(url)
    assert start(backend=url).client().buy(1, "KO", 1).status == "new"
    assert "ss@" not in engine.log.read_text()


def upstream_saw(tmp_path):
    return json_lines((tmp_path / "upstream.jsonl").read_text())


def test_upstream_gets_stock_tags_whole_groups_and_ids_that_cannot_collide(
    start, services, tmp_path
):
    gateway = start(backend=services.upstream("FIX.4.4").url)
    parties = "453=2|448=A|447=D|452=1|448=B|447=D|452=3"
    for name in ("ONE", "TWO"):
        peer = Peer(gateway.port, name, "FIX.4.4").logon()
        peer.ask(
            f"35=D|11=same|1={name}|{BUY}|59=R|47=A|9303=P|18=f|{parties}", "11=same|39=0|59=R"
        )
    assert "NOT_OFFERED" in peer.ask(f"35=D|11=B|{BUY}|7928=NF", "39=8")[58]
    first, second = upstream_saw(tmp_path)
    assert all(f"|{tags}|" in first for tags in ("59=0", "18=6", "1=ONE", parties))
    assert not re.search(r"\|(47|9303)=", first)
    assert re.search(r"\|11=[^|]+", first)[0] != re.search(r"\|11=[^|]+", second)[0]


def test_upstream_gets_a_series_in_its_own_versions_tags_and_held_orders_only_at_release(
    start, services, tmp_path
):
    gateway = start("nasdaq-mrx", "2026-12-21T08:00", backend=services.upstream().url)
    client = gateway.client()
    order = client.buy(1, CALL, 1)
    assert upstream_saw(tmp_path) == []
    gateway.advance_to("2026-12-21T09:30")
    assert client.cancel(order).status == "cancelled"
    assert all(f"|{tags}|" in upstream_saw(tmp_path)[0] for tags in ("200=202801", "205=21"))


def test_as_sent_leaves_the_venues_tags_for_upstream_to_judge(start, services):
    order = (
        start(backend=f"{services.upstream().url}&as_sent=yes")
        .client()
        .buy(1, "KO", 1, tags={20001: 1})
    )
    assert order.reject_code == "BACKEND_REJECTED"


def test_a_fill_that_crosses_our_cancel_still_reaches_the_client(start, services):
    gateway = start(backend=services.upstream().url)
    client = gateway.client()
    part, whole = client.buy(100, "RACE", 5), client.buy(10, "RACE", 5)
    gateway.advance_to("2026-12-21T16:00")
    assert (part.status, part.fills) == ("expired", [Fill(10, 5)])
    assert (whole.status, whole.fills) == ("filled", [Fill(10, 5)])


def test_an_upstream_that_lost_its_sequence_numbers_too(start, services, tmp_path):
    upstream = services.upstream()
    client = start(backend=upstream.url).client()
    order = client.buy(1, "KO", 1)
    upstream.kill()
    for path in (tmp_path / "store").iterdir():
        path.unlink()
    upstream.start()
    client.expect("8", {11: order.cl_ord_id, 39: 4})
    assert client.buy(1, "KO", 1).status == "new"


def test_a_refused_status_request_does_not_end_the_order(start, services, tmp_path):
    options = {"backend": services.upstream().url, "data_dir": tmp_path / "d"}
    with start(**options) as gateway:
        gateway.client().buy(1, "BUSY", 1, cl_ord_id="A")
    gateway = start(**options)
    client = gateway.client()
    eventually(lambda: sum("|35=H|" in request for request in upstream_saw(tmp_path)) == 2)
    gateway.rest("sell", 1, "BUSY", 1)
    assert client.expect("8", {11: "A"}).get(39) == b"2"


def test_orders_whose_day_passed_while_we_were_down_never_go_upstream(start, services, tmp_path):
    options = {"backend": services.upstream().url, "data_dir": tmp_path / "d"}
    with start(at="2026-12-21T09:00", **options) as gateway:
        peer = Peer(gateway.port).logon()
        peer.socket.sendall(b"".join(peer.frame(f"35=D|11={n}|{BUY}|59=R") for n in range(5000)))
        assert len(peer.drain()) == 5000
    assert start(at="2026-12-22T10:00", **options).client().buy(1, "KO", 1).status == "new"
    assert len(upstream_saw(tmp_path)) == 1


@each_kind
def test_a_gateway_with_no_journal_takes_its_orders_back_when_it_stops(serve, services, kind):
    flags = (*OPEN[:4], "--backend", remote(services, kind).url + "&reset=logon" * (kind == "fix"))
    first = serve(*flags)
    peer = Peer(first.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    assert first.stop() == 0
    peer.expect("11=A|39=4")
    peer = Peer(serve(*flags).port).logon()
    peer.ask(f"35=D|11=B|{SELL}|59=3", "39=0")
    peer.expect("11=B|39=4|14=0")


@needs_mosquitto
def test_an_engine_is_retired_as_the_docs_say(serve, services):
    engine = remote(services, "mqtt")
    server = serve(*OPEN, "--backend", engine.url)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    engine.restart()
    peer.expect("11=A|39=4")
    engine.kill()
    eventually(lambda: not healthy(server))
    services.engine(engine.url, "--symbols", "A-Z")
    eventually(lambda: healthy(server))

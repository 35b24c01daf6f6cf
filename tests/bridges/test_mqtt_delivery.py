"""Between a gateway and its engines: brokers' limits, stalls, restarts, the clock, and TLS."""

import json
import signal
import socket
from collections import deque
from types import SimpleNamespace

import msgspec
import pytest
from support import CALL
from support.certificates import certify
from support.peer import BUY, SELL, Peer
from support.server import eventually, refusal
from support.services import needs_mosquitto, subscriber

from fixgate.bridges.mqtt import channel
from fixgate.testing import Fill

OPEN = ("--at", "2026-12-21T10:00", "--speed", "0")


@needs_mosquitto
@pytest.mark.parametrize("limit", ["message_size_limit 32768", "max_packet_size 2000"])
def test_a_release_and_one_large_order_pass_a_brokers_size_limit(start, services, limit):
    url = services.broker(f"allow_anonymous true\n{limit}\n").url
    services.engine(url)
    gateway = start(at="2026-12-21T09:00", backend=url)
    peer = Peer(gateway.port, "BIG", "FIX.4.4").logon()
    parties = "|".join(f"448={'P' * 60}|447=D|452=1" for _ in range(98))
    for number in range(120):
        peer.send(f"35=D|11={number}|{BUY}|59=R" + f"|453=98|{parties}" * (number == 60))
    assert [report[39] for report in peer.drain()] == ["0"] * 120
    gateway.advance_to("2026-12-21T09:30")
    gateway.client().sell(12_000, "AAPL", 190)
    for number in range(120):
        peer.expect(f"11={number}|39=2")


@needs_mosquitto
def test_a_stall_shows_and_orders_behind_it_are_not_left_waiting(serve, services):
    broker = services.broker()
    server = serve(*OPEN, "--backend", broker.url, "--backend-wait", 0.1)
    with subscriber(broker.port, "fixgate/v1/commands/mine/+") as engine:

        def status_is(status):
            engine.publish("fixgate/v1/engines/mine", '{"book": "b1"}')
            return server.request("/healthz")[0] == status

        eventually(lambda: status_is(200))
        eventually(lambda: status_is(503))
        assert "does not confirm command 1" in server.request("/healthz")[1]["backend"]["detail"]
        report = Peer(server.port).logon().ask(f"35=D|11=A|{BUY}", "39=8")
        assert report[58].startswith("BACKEND_UNAVAILABLE")
        topic, envelope = engine.next()
        answer = json.dumps({"book": "b1", "ack": len(envelope["items"])})
        engine.publish(f"fixgate/v1/events/{topic.rpartition('/')[2]}/mine", answer)
        eventually(lambda: status_is(200))


@needs_mosquitto
def test_fills_in_a_jump_of_the_clock_are_stamped_as_with_the_simulator(start, services):
    url = services.broker().url
    services.engine(url)

    def stamps(backend):
        gateway = start(at="2026-12-21T09:00", backend=backend)
        gateway.client().buy(1, "KO", 1)
        peer = Peer(gateway.port, "HELD").logon()
        for number in range(600):
            peer.send(f"35=D|11={number}|{SELL if number % 2 else BUY}|59=R")
        peer.drain()
        gateway.advance_to("2026-12-21T17:00")
        return [(report[11], report[39], report[60]) for report in peer.drain()]

    expected = stamps("sim")
    assert {stamp[1:] for stamp in expected} == {("2", "20261221-14:30:00.000")}
    assert stamps(url) == expected


@needs_mosquitto
def test_orders_released_before_an_engine_starts_still_get_their_auction(start, services, tmp_path):
    url = services.broker().url
    options = {"venue": "nyse-arca-options", "backend": url, "data_dir": tmp_path / "d"}
    with start(at="2026-12-21T05:00", **options) as gateway:
        peer = Peer(gateway.port).logon()
        terms = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|38=5|40=2|386=1|336=2"
        gateway.advance_to("2026-12-21T09:26")
        peer.send(f"35=D|11=B|{terms}|54=1|44=6")
        peer.send(f"35=D|11=S|{terms}|54=2|44=5")
        peer.drain()
        gateway.advance_to("2026-12-21T09:30")
    gateway = start(at="2026-12-21T09:31", **options)
    services.engine(url)
    eventually(lambda: "on a trade" in json.dumps(gateway.book(CALL), default=str))


@needs_mosquitto
def test_an_engine_that_was_forgotten_returns_with_its_numbers(start, services, tmp_path):
    url = services.broker().url
    first = services.engine(url, "--symbols", "A-M")
    with start(backend=url, data_dir=tmp_path / "d") as gateway:
        gateway.client().cancel(gateway.client().buy(1, "KO", 1))
    first.process.send_signal(signal.SIGSTOP)
    services.engine(url, "--symbols", "N-Z")
    client = start(backend=url, data_dir=tmp_path / "d").client("AGAIN")
    client.buy(1, "ZM", 1)
    first.process.send_signal(signal.SIGCONT)
    buy = client.buy(1, "KO", 1)
    client.sell(1, "KO", 1)
    assert buy.fills == [Fill(1, 1)]


@pytest.mark.parametrize("option", ["ca", "cert"])
def test_a_certificate_in_the_url_means_tls(start, tmp_path, option):
    certify(tmp_path, "localhost", certify(tmp_path, "ca"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(20)
        port = listener.getsockname()[1]
        start(backend=f"mqtt://me:secret@127.0.0.1:{port}?{option}={tmp_path}/localhost.pem")
        with listener.accept()[0] as connection:
            hello = connection.recv(4096)
    assert hello[:2] == b"\x16\x03"
    assert b"secret" not in hello


@pytest.mark.parametrize(
    ("query", "cause"),
    [("key=k.pem", "key needs cert"), ("ca=", "ca must name a file"), ("ca=none", "cannot load")],
)
def test_tls_that_cannot_be_had_is_refused(query, cause):
    assert cause in refusal("engine", f"mqtt://me:secret@127.0.0.1:1?{query}")


@needs_mosquitto
@pytest.mark.parametrize("trades_again", [False, True])
def test_a_trade_is_cancelled_after_its_order_has_ended(start, services, trades_again):
    broker = services.broker()
    with subscriber(broker.port, "fixgate/v1/commands/mine/+") as engine:
        with subscriber(broker.port, "fixgate/v1/hello") as hello:
            peer = Peer(start(backend=broker.url).port).logon()
            hello.next()
        peer.send(f"35=D|11=A|{BUY}")
        engine.publish("fixgate/v1/engines/mine", '{"book": "b1"}')
        while (heard := engine.next())[1]["items"][-1]["type"] != "submit":
            pass
        trade = {"order_id": heard[1]["items"][-1]["order_id"], "trade_id": "T"}
        items = [
            {"type": "filled", "quantity": 100, "price": "190", **trade},
            {"type": "trade-cancelled", **trade},
        ]
        fill = {"type": "filled", "quantity": 5, "price": "190", **trade, "trade_id": "U"}
        if trades_again:
            items[1]["leaves_qty"] = 100
        items.append(fill if trades_again else {**fill, "late": True})
        answer = json.dumps({"book": "b1", "ack": 0, "first": 1, "items": items})
        engine.publish(f"fixgate/v1/events/{heard[0].rpartition('/')[2]}/mine", answer)
        peer.expect("11=A|39=0")
        peer.expect("11=A|39=2")
        peer.expect("11=A|20=1|14=0")
        peer.expect(f"11=A|32=5|14=5|151={95 if trades_again else 0}")


def test_a_slow_peer_is_not_buried_in_repeats(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(channel, "time", SimpleNamespace(monotonic=lambda: now[0]))
    sender, receiver = channel.Channel("b"), channel.Channel("b")
    item = json.dumps("x" * 400).encode()
    for _ in range(5000):
        sender.add(item)
    waiting = deque()
    for _ in range(120):  # half-seconds, in which it reads 20 messages, or none for two seconds
        now[0] += 0.5
        waiting.extend(sender.outgoing())
        for _ in range(min(len(waiting), 20) if now[0] % 3 < 1 else 0):
            receiver.take(msgspec.json.decode(waiting.popleft(), type=channel.Envelope))
        for payload in receiver.outgoing():
            sender.take(msgspec.json.decode(payload, type=channel.Envelope))
    assert receiver.received == 5000

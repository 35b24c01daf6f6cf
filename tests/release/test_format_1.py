"""Journals that the release wrote open whole. tests/data/format-1 says what each holds."""

import json
import shutil

import psycopg
import pytest
from support import CALL, ROOT
from support.peer import SELL, Listener, Peer
from support.server import eventually
from support.services import needs_mosquitto, needs_postgres, subscriber

DATA = ROOT / "tests/data/format-1"


@pytest.fixture
def restart(serve, tmp_path):
    def restart(name, backend):
        shutil.copy(DATA / name, tmp_path / "journal.sqlite3")
        clock = ("--at", "2026-12-21T08:00" if "upstream" in name else "2026-12-21T10:00")
        return serve(*clock, "--speed", 0, "--data-dir", tmp_path, "--backend", backend)

    return restart


@pytest.mark.parametrize("store", ["sqlite", pytest.param("postgres", marks=needs_postgres)])
def test_orders_quotes_halts_and_sent_messages(start, tmp_path, request, store):
    if store == "sqlite":
        shutil.copy(DATA / "journal.sqlite3", tmp_path)
        place = {"data_dir": tmp_path}
    else:
        url = request.getfixturevalue("postgres").new_database()
        with psycopg.connect(url) as connection:
            connection.execute((DATA / "postgres.sql").read_text())
        place = {"config": f'store = "{url}"'}
    gateway = start("nyse-american-options", "2026-12-21T09:00", **place)
    peer = Peer(gateway.port, seq=10).logon()
    assert peer.answer[34] == "10"
    peer.ask("35=2|7=2|16=2", "43=Y|11=RESTING|150=0")
    peer.ask("35=H|11=RESTING", "11=REPLACED|39=1|14=3|151=7")
    peer.ask("35=H|11=CANCELLED", "39=4")
    gateway.advance_to("2026-12-21T09:31")
    gateway.rest("sell", 12, CALL, 5)
    assert [(reply[11], reply[32]) for reply in peer.drain()] == [("REPLACED", "7"), ("GTC", "5")]
    assert gateway.book("KO 2028-01-21 50 put")["asks"] == [["2", 10]]
    assert gateway.book("NVDA")["reason"] == "Trading is halted (news)"


def test_orders_at_a_backend_class(restart):
    peer = Peer(restart("own-class.sqlite3", "gateway.backend:Simulator").port, seq=4).logon()
    for name, symbol in (("A", "AAPL"), ("BRK", "BRK|65=B")):
        peer.send(f"35=D|11=take-{name}|{SELL.replace('AAPL', symbol)}")
        assert any(reply.has(f"11={name}|39=2") for reply in peer.drain())


def test_every_pending_request_at_an_upstream_engine(restart):
    listener = Listener()
    server = restart("upstream.sqlite3", listener.url)
    peer, killed = Peer(server.port, seq=11).logon(), Peer(server.port, "KILLED", seq=6).logon()
    states = {"WORKING": "0", "NEW": "A", "CANCELLING": "6", "REPLACING": "E", "WITHDRAWING": "E"}
    for name, status in states.items():
        peer.ask(f"35=H|11={name}", f"39={status}")
    engine = listener.accept(seq=8)

    def answer(name, kind, left):
        common = f"37=U|17={name}|20=0|55=AAPL|54=1|14=0|6=0"
        engine.send(f"35=8|11=1d4d4-{name}|150={kind}|39={kind}|151={left}|{common}")

    for request, kind, left, client, told in (
        ("5-f", "0", 100, peer, "11=NEW|150=0"),
        ("2-10", "4", 0, peer, "11=CANCEL|41=CANCELLING|150=4"),
        ("3-11", "5", 70, peer, "11=REPLACE|150=5|151=70"),
        ("4-12", "4", 0, peer, "11=LATER|150=5|151=100"),
        ("6-18", "4", 0, killed, "11=K1|150=4|58=Cancelled by the kill switch"),
        ("7-17", "5", 70, killed, "11=K2R|150=5"),
        ("7-19", "4", 0, killed, "11=K2R|150=4|58=Cancelled by the kill switch"),
    ):
        answer(request, kind, left)
        client.expect(told)
    assert [order["cl_ord_id"] for order in server.api("held")["orders"]] == ["LATER"]


@needs_mosquitto
def test_an_unconfirmed_command_for_an_mqtt_engine(restart, services):
    broker = services.broker()
    server = restart("mqtt.sqlite3", broker.url)
    peer = Peer(server.port, seq=4).logon()
    with subscriber(broker.port, "fixgate/v1/commands/mine/+") as engine:

        def heard():
            engine.publish("fixgate/v1/engines/mine", '{"book": "b1"}')
            return server.api("state")["backend"]["available"]

        eventually(heard)
        topic, envelope = engine.next()
        assert (envelope["first"], envelope["items"][0]["order_id"]) == (4, 2)
        fill = {"type": "filled", "order_id": 1, "quantity": 100, "price": "190"}
        items = [{"type": "accepted", "order_id": 2}, fill]
        answer = json.dumps({"book": "b1", "ack": 4, "first": 2, "items": items})
        engine.publish(f"fixgate/v1/events/{topic.rpartition('/')[2]}/mine", answer)
        peer.expect("11=B|39=0"), peer.expect("11=A|39=2")

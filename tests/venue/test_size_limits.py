"""The limits on a field, an order, a reserve order's slices and the number of instruments."""

import pytest
from support import CALL
from support.peer import Peer
from support.server import fixgate as run
from support.server import json_lines

import fixgate
from fixgate.inputs import InputError
from fixgate.orders import instrument_limits

AT = "2026-12-21T10:00"
ORDER = "35=D|11=A|21=1|55=AAPL|54=1|60=20261221-15:00:00|38=100|40=2|44=190"
LONG = "x" * 60_000
CASES = [
    (ORDER.replace("44=190", "44=190." + "0" * 60_000), "INVALID_PRICE"),
    (ORDER.replace("44=190", "44=190." + "0" * 61), "INVALID_PRICE"),
    (ORDER.replace("44=190", "44=190." + "0" * 60), None),
    (ORDER.replace("38=", "38=" + "0" * 500), "INVALID_QUANTITY"),
    (ORDER.replace("11=A", f"11={LONG}"), "CL_ORD_ID_TOO_LONG"),
    (ORDER.replace("AAPL", LONG), "FIELD_TOO_LONG"),
    (ORDER.replace("AAPL", "A" * 65), "FIELD_TOO_LONG"),
    (ORDER.replace("35=D", f"35=D|50={LONG}"), "FIELD_TOO_LONG"),
    (f"{ORDER}|1={LONG[:1025]}", "FIELD_TOO_LONG"),
    (f"{ORDER}|1={LONG[:1024]}|58={LONG[:4096]}", None),
    (f"{ORDER}|58={LONG[:4097]}", "FIELD_TOO_LONG"),
    (f"{ORDER}|354=60000|355={LONG}", "FIELD_TOO_LONG"),
    (ORDER + "".join(f"|{n}=x" for n in range(20_000, 25_000)), "MESSAGE_TOO_LONG"),
    (ORDER.replace("38=100", "38=1000000|111=100"), None),
    (ORDER.replace("38=100", "38=1000001|111=100"), "TOO_MANY_SLICES"),
]


def test_the_server_check_and_replay_agree_and_echo_nothing_huge(edgx, tmp_path):
    peer, frames = Peer(edgx.port).logon(), []
    for number, (text, code) in enumerate(CASES):
        text = text.replace("11=A", f"11={number}")
        frames.append(peer.frame(text, seq=number + 1, sent="20261221-15:00:00"))
        reply = peer.ask(text, f"35=8|39={8 if code else 0}")
        assert fixgate.check(text, venue="cboe-edgx", at=AT).code == code
        assert code is None or reply[58].startswith(code)
        assert sum(map(len, reply.values())) < 1500
    (tmp_path / "log").write_bytes(b"\n".join(frames))
    events = json_lines(run("replay", tmp_path / "log", "--venue", "cboe-edgx", "--json").stdout)
    assert [e["code"] for e in events if "decision" in e] == [code for _, code in CASES]


def test_other_messages_with_a_long_field(edgx):
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    peer.ask(ORDER, "39=0")
    for text, answer in (
        (ORDER.replace("35=D|11=A", f"35=G|11=B|41=A|1={LONG}"), "35=9|39=0"),
        (f"35=F|11=C|41={LONG}|55=AAPL|54=1|60=20261221-15:00:00", "35=9|102=1"),
        (f"35=q|11={LONG}|530=7|60=20261221-15:00:00", "35=j"),
        (f"35=g|335={LONG}|263=1", "35=j"),
        (f"35=1|112={LONG}", "35=3|371=112|373=5"),
    ):
        assert sum(map(len, peer.ask(text, answer).values())) < 1500
    assert edgx.book("AAPL")["bids"] == [["190", 100]]
    assert Peer(edgx.port, LONG).send_logon().is_closed()
    Peer(edgx.port, "TOKEN", "FIX.4.4").logon(f"554={LONG[:4096]}").ask(ORDER, "39=0")


def test_an_instrument_counts_while_it_has_orders_or_market_data(start, monkeypatch):
    monkeypatch.setattr(instrument_limits, "MAX_STOCKS", 3)
    gateway = start()
    client = gateway.client()
    for number in range(5):
        assert client.buy(1, f"S{number}", 1, time_in_force="ioc").status == "cancelled"
    first = client.buy(1, "A", 1)
    gateway.market_data("halt", "B")
    gateway.market_data("quote", "C", bid=1, ask=2)
    assert client.buy(1, "D", 1).reject_code == "TOO_MANY_INSTRUMENTS"
    with pytest.raises(InputError, match="3 stocks have open orders"):
        gateway.market_data("halt", "D")
    assert gateway.book("D")["open"]
    assert client.buy(1, "c", 1).status == "new"
    client.cancel(first)
    assert client.buy(1, "D", 1).status == "new"
    gateway.advance_to("2026-12-22T10:00")
    codes = [client.buy(1, symbol, 1).reject_code for symbol in "EFG"]
    assert codes == [None, None, "TOO_MANY_INSTRUMENTS"]


def test_the_limit_on_series_covers_quotes_and_outlives_a_restart(start, monkeypatch, tmp_path):
    monkeypatch.setattr(instrument_limits, "MAX_SERIES", 1)
    for _ in range(2):
        gateway = start("nasdaq-mrx", config="defaults.market_maker = ['AAPL']", data_dir=tmp_path)
        client, other = gateway.client(), CALL.replace("call", "put")
        if not gateway.book(CALL)["bids"]:
            client.buy(1, CALL, 1)
        assert client.quote(other, 1, 2).reject_code == "TOO_MANY_INSTRUMENTS"
        gateway.close()

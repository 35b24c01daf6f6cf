"""Each venue's session layer under --wire venue, played from its specification."""

from datetime import UTC, datetime, timedelta

import pytest
from support.peer import BUY, Peer

from fixgate.inputs import InputError
from fixgate.server.passwords import hash_password
from fixgate.testing import Harness

AT = "2026-12-21T10:00"
ARCA, EDGX, MRX = "nyse-arca-options", "cboe-edgx", "nasdaq-mrx"
TARGETS = {ARCA: "ARCO", EDGX: "EDGX", MRX: "MCRY"}
LOGONS = {
    ARCA: "98=0|108=30|553=PEER|554=x",
    EDGX: "50=P1|57=TEST|98=0|108=30",
    MRX: "98=0|108=30",
}
HEADER = {8, 9, 10, 34, 35, 49, 52, 56}
GTC = (
    "115=ABCD|11=G|55=AAPL|167=OPT|200=202701|205=15|201=1|202=190"
    "|54=1|38=1|40=2|44=1|59=1|77=O|204=0|386=1|336=2"
)


def knock(gate, venue, fields=None, **options):
    peer = Peer(gate.port, **{"target": TARGETS[venue], **options})
    peer.send(f"35=A|{fields or LOGONS[venue]}")
    return peer


def log_on(gate, venue, fields=None, **options):
    peer = knock(gate, venue, fields, **options)
    peer.answer = peer.expect("35=A")
    return peer


@pytest.fixture
def arca():
    with Harness(ARCA, AT, wire="venue") as gate:
        yield gate


def test_nyse_logon_reject_and_logout(arca):
    peer = log_on(arca, ARCA)
    assert peer.answer.has("95=4|96=00T0|553=PEER|789=2|1409=0")
    assert 554 not in peer.answer
    peer.ask("35=1|115=ABCD|116=D1", "35=3|45=2|789=3|128=ABCD|116=D1")
    peer.ask("35=5", "35=5|1409=0|789=4")
    assert peer.is_closed()
    peer = log_on(arca, ARCA, "98=0|108=30|95=4|96=21N0", seq=4)
    assert peer.answer.has("96=21N0|789=5")


def test_nyse_rejects_a_low_number_and_closes(arca):
    peer = log_on(arca, ARCA)
    peer.send("35=0|43=Y", seq=1)
    assert peer.drain() == []
    peer.send("35=0", seq=1)
    peer.expect("35=3|45=1|789=3")
    assert peer.is_closed()


def test_nyse_drops_a_high_number(arca):
    peer = log_on(arca, ARCA)
    peer.send("35=1|112=early", seq=3)
    peer.send("35=1|112=earlier", seq=4)
    peer.expect("35=2|7=2|16=0")
    peer.send("35=4|43=Y|123=Y|36=3", seq=2)
    peer.seq = 3
    assert peer.drain() == []
    peer.logout()
    peer = log_on(arca, ARCA, seq=9)
    assert peer.answer[789] == "5"
    peer.expect("35=2|7=5|16=0")


def test_nyse_logs_a_silent_client_out(arca):
    peer = log_on(arca, ARCA, "98=0|108=1")
    peer.expect("35=1")
    peer.expect("35=5|1409=4|789=2")
    assert peer.is_closed()


def test_nyse_answers_a_wrong_password_and_spends_no_number(tmp_path):
    (tmp_path / "c.toml").write_text(f'[clients.PEER]\npassword_hash = "{hash_password(b"x")}"')
    with Harness(ARCA, AT, wire="venue", config=tmp_path / "c.toml") as gate:
        peer = knock(gate, ARCA, "98=0|108=30|553=PEER|554=wrong")
        peer.expect("35=5|1409=5|789=1")
        assert peer.is_closed()
        assert log_on(gate, ARCA).answer[34] == "1"


def test_edgx_clamps_the_heartbeat_and_marks_the_end_of_replay():
    with Harness(EDGX, AT, wire="venue") as gate:
        first = log_on(gate, EDGX, "50=P1|57=TEST|98=0|108=900")
        second = log_on(gate, EDGX, "50=P2|57=TEST|98=0|108=1")
        assert first.answer.has("34=1|108=300|50=TEST|57=P1")
        assert second.answer.has("34=1|108=5|57=P2")
        first.expect("35=0|50=TEST|57=P1")


def test_mrx_answers_with_a_bare_logon():
    with Harness(MRX, AT, wire="venue") as gate:
        assert set(log_on(gate, MRX, "98=0|108=30|141=Y|789=1").answer) - HEADER == {98, 108}


@pytest.mark.parametrize(
    ("venue", "fields", "options", "status"),
    [
        (ARCA, None, {"version": "FIX.4.4"}, None),
        (ARCA, None, {"target": "AMXO"}, None),
        (ARCA, "98=0|108=61|553=PEER|554=x", {}, "4"),
        (ARCA, "98=0|108=0|553=PEER|554=x", {}, "4"),
        (ARCA, "98=0|108=30|141=Y|553=PEER|554=x", {}, "4"),
        (ARCA, "98=0|108=30|95=4|96=9999|553=PEER|554=x", {}, "4"),
        (ARCA, "98=0|108=30|553=PEER", {}, "5"),
        (ARCA, "98=0|108=30|553=OTHER|554=x", {}, "5"),
        (EDGX, "57=TEST|98=0|108=30", {}, None),
        (EDGX, "50=P1|57=LIVE|98=0|108=30", {}, None),
        (MRX, "98=0|108=30|141=Y", {}, None),
    ],
)
def test_strict_refuses_a_logon_only_on_the_venues_wire(venue, fields, options, status):
    with Harness(venue, AT, wire="venue", strict=True) as gate:
        peer = knock(gate, venue, fields, **options)
        if status:
            peer.expect(f"35=5|1409={status}")
        assert peer.is_closed()
        assert log_on(gate, venue).answer[34] == "1"
    for mode in ({"strict": True}, {"wire": "venue"}):
        with Harness(venue, AT, **mode) as gate:
            assert log_on(gate, venue, fields, **options).answer[34] == "1"


def test_a_jump_sends_the_days_last_reports_and_then_restarts_the_numbers():
    earlier = f"{datetime.now(UTC) - timedelta(seconds=5):%Y%m%d-%H:%M:%S}"
    with Harness(EDGX, AT, wire="venue") as gate:
        peer = log_on(gate, EDGX)
        peer.ask(f"35=D|11=A|{BUY}|59=5", "39=0")
        gate.advance_to("2026-12-21T22:00")
        last = [reply for reply in iter(peer.receive, None) if reply[35] != "0"]
        assert [reply[35] for reply in last] == ["8", "5"]
        assert "MsgSeqNum 1" in last[1][58]
        peer = log_on(gate, EDGX, seq=3)
        assert peer.answer[34] == "1"
        peer.expect("35=2|7=1")
        peer.send(f"35=D|43=Y|122={earlier}|11=A|{BUY}|59=5", seq=1)
        peer.expect("35=3|371=122")
        assert not gate.book("AAPL")["bids"]


@pytest.mark.parametrize("flag", ["", "|141=Y"])
def test_reports_since_the_reset_reach_a_client_that_starts_from_1(tmp_path, flag):
    def started(at):
        return Harness(ARCA, at, wire="venue", data_dir=tmp_path)

    with started(AT) as gate:
        log_on(gate, ARCA).ask(f"35=D|{GTC}", "39=0")
    with started("2026-12-21T23:00") as gate:
        assert int(log_on(gate, ARCA, seq=3).answer[34]) > 2
    with started("2026-12-22T10:00") as gate:
        gate.fill("G")
    with started("2026-12-22T10:01") as gate:
        peer = log_on(gate, ARCA, LOGONS[ARCA] + flag)
        assert peer.answer[789] == "2"
        if not flag:
            peer.send("35=2|7=1|16=0")
        assert [reply[11] for reply in peer.drain() if reply.get(39) == "2"] == ["G"]


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("venue", [*TARGETS, "nyse-american-options"])
def test_the_fixtures_client_logs_on_again_each_day(tmp_path, venue, strict):
    with Harness(venue, AT, wire="venue", strict=strict, data_dir=tmp_path) as gate:
        client, absent = gate.client(), gate.client("ABSENT")
        absent.logout()
        gate.advance_by(timedelta(days=3))
        assert client.connected
        assert not absent.connected
        absent.logon()
        assert absent.connected
        assert client.drain() == []
    with Harness(venue, "2026-12-24T11:00", wire="venue", strict=strict, data_dir=tmp_path) as gate:
        assert gate.client().connected


def test_the_standard_wire_never_resets():
    with Harness(EDGX, AT) as gate:
        peer = log_on(gate, EDGX)
        gate.advance_by(timedelta(days=2))
        peer.ask("35=1|112=T", "35=0|34=2")


def test_a_reset_inside_the_trading_day_is_refused(tmp_path):
    book = f'extends = "{ARCA}"\n[wire.session]\nresets_at = "16:30"'
    (tmp_path / "own.toml").write_text(book)
    with pytest.raises(InputError, match="resets_at must be after 16:45 and before 06:00"):
        Harness(tmp_path / "own.toml", AT, wire="venue")

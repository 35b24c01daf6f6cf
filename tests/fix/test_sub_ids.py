"""SubIDs in replies and in a session's identity, short Texts, and clients that keep numbers."""

from datetime import UTC, datetime, timedelta

import msgspec
import pytest
from support.peer import BUY, Peer
from support.server import Server

from fixgate.fix.records import SessionState
from fixgate.fix.text_cap import cap_text
from fixgate.inputs import shipped
from fixgate.testing import Harness

AT = "2026-12-21T10:00"
BACK = "50=PROD|57=P1"


def started(tmp_path, settings="", at=AT, **options):
    (tmp_path / "gate.toml").write_text(settings)
    return Harness("cboe-edgx", at, config=tmp_path / "gate.toml", data_dir=tmp_path, **options)


def log_on(gate, sub_id="P1", seq=1):
    peer = Peer(gate.port, seq=seq)
    peer.send(f"35=A|50={sub_id}|57=PROD|98=0|108=0")
    peer.answer = peer.expect("35=A")
    return peer


def test_every_reply_reverses_the_logons_sub_ids(tmp_path):
    with started(tmp_path) as gate:
        peer = log_on(gate)
        assert peer.answer.has(BACK)
        peer.ask("35=1|112=T", f"35=0|{BACK}")
        peer.ask(f"35=D|11=A|{BUY}", f"35=8|{BACK}")
        own = peer.ask(f"35=D|50=ANN|11=B|{BUY}", "35=8|57=ANN|50=PROD")
        assert [number for number, _ in own.pairs].count(57) == 1
        peer.ask("35=1", f"35=3|{BACK}")
        peer.ask("35=2|7=1|16=3", f"35=4|{BACK}")
        resent = peer.expect(f"35=8|43=Y|{BACK}")
        assert [number for number, _ in resent.pairs].count(57) == 1
        peer.send("35=0", seq=peer.seq + 1)
        peer.expect(f"35=2|{BACK}")
        peer.ask("35=5", f"35=5|{BACK}")
    with started(tmp_path) as gate:
        gate.fill("A")
        peer = Peer(gate.port, seq=peer.seq).logon()
        assert 57 not in peer.answer
        peer.ask(f"35=2|7={int(peer.answer[34]) - 1}|16=0", f"35=8|39=2|{BACK}")


def test_sub_ids_can_tell_sessions_apart(tmp_path):
    (tmp_path / "gate.toml").write_text('sessions_by_sub_id = true\nmessage_log = "log"')
    server = Server(tmp_path, "--config", "gate.toml", "--at", AT)
    try:
        peers = [log_on(server, name) for name in ("P1", "a/b", "a_b")]
        for peer in peers:
            peer.ask(f"35=D|11=A|{BUY}", "34=2|39=0")
        peers[0].ask(f"35=D|11=B|{BUY}", "39=0")
        peers[1].ask("35=F|11=C|41=B|55=AAPL|54=1", "35=9")
        rows = {row["sub_id"]: row for row in server.api("clients")}
        assert {name: row["open_orders"] for name, row in rows.items()} == {
            "P1": 2,
            "a/b": 1,
            "a_b": 1,
        }
        assert rows["P1"]["session"] == "FIX.4.2:GATE->PEER/P1"
        files = {path.name for path in (tmp_path / "log").glob("*.messages.*")}
        assert len(files) == 3
        assert "FIX.4.2-GATE-PEER-P1.messages.current.log" in files
    finally:
        server.kill()


@pytest.mark.parametrize("recorded", [True, False])
def test_changing_the_setting_keeps_a_clients_orders(tmp_path, capfd, recorded):
    with started(tmp_path) as gate:
        peer = log_on(gate)
        peer.ask(f"35=D|11=A|{BUY}", "39=0")
        peer.logout()
        if not recorded:  # as in a journal of the release
            (session,) = gate._gateway.entry.sessions.values()
            session.target_sub_id = None
            gate._act(lambda: session.expect(session.next_in))
    for setting in ("true", "false"):
        with started(tmp_path, f"sessions_by_sub_id = {setting}") as gate:
            peer = log_on(gate, seq=peer.seq)
            peer.ask("35=H|11=A|55=AAPL|54=1", "39=0")
            peer.logout()
        assert "session renamed" in capfd.readouterr().err


def test_a_session_as_the_release_stored_it_has_no_sub_ids():
    data = msgspec.msgpack.encode([1, ["FIX.4.2", "GATE", "PEER"], 0, 5, 6, 7])
    state = msgspec.msgpack.decode(data, type=SessionState)
    assert (state.id.sub_id, state.target_sub_id) == ("", None)


def test_max_text_keeps_the_code_and_the_rule(tmp_path):
    with started(tmp_path, "[defaults]\nmax_text = 40", "2026-12-21T20:56") as gate:
        peer = Peer(gate.port).logon()
        held = peer.ask(f"35=D|11=A|{BUY}", "39=0")[58]
        assert held.startswith("Held until")
        assert held.endswith("[11.1(a)(2)]")
        refused = peer.ask(f"35=D|11=A|{BUY}", "150=8")[58]
        assert refused.startswith("DUPLICATE_CL_ORD_ID [fixgate]")
        peer.send("35=0", seq=1)
        assert {len(text) <= 40 for text in (held, refused, peer.expect("35=5")[58])} == {True}


def test_a_short_text_ends_at_a_whole_character():
    text = ("a" + "é" * 40).encode().decode("latin-1")
    assert cap_text(f"158=x\x0158={text}\x011=y\x01", 32) == f"158=x\x0158={text[:31]}\x011=y\x01"


def test_a_client_that_kept_its_numbers_is_told_what_to_set(tmp_path, capfd):
    earlier = f"{datetime.now(UTC) - timedelta(seconds=30):%Y%m%d-%H:%M:%S}"
    with started(tmp_path) as gate:
        peer = Peer(gate.port, seq=5).logon()
        peer.expect("35=2|7=1")
        assert "ResetOnLogon=Y" in peer.ask("35=5|58=MsgSeqNum too low", "35=5")[58]
        assert peer.is_closed()
        assert "--data-dir" in Peer(gate.port, seq=7).send_logon().expect("35=5")[58]
        peer = Peer(gate.port, seq=9).logon()
        peer.expect("35=2|7=1")
        peer.send(f"35=D|43=Y|122={earlier}|11=OLD|{BUY}", seq=1)
        peer.expect("35=3|45=1|371=122")
        # One that it queued while this gateway was up has been answered nowhere else.
        just_now = f"{datetime.now(UTC):%Y%m%d-%H:%M:%S.%f}"
        peer.send(f"35=D|43=Y|122={just_now}|11=NEW|{BUY}", seq=2)
        peer.expect("35=8|11=NEW|39=0")
        assert gate.book("AAPL")["bids"] == [["190", 100]]
    assert "ResetOnLogon=Y" in capfd.readouterr().err


def test_a_reject_in_fix_40_has_no_location_ids(tmp_path):
    ours = (shipped("fix_dictionaries") / "FIX42.xml").read_text()
    (tmp_path / "FIX40.xml").write_text(ours.replace('minor="2"', 'minor="0"'))
    with started(tmp_path, 'dictionaries = ["FIX40.xml"]') as gate:
        peer = Peer(gate.port, version="FIX.4.0").logon()
        reject = peer.ask("35=1|115=A|142=B|144=C", "35=3|128=A")
        assert not {143, 145} & set(reject)

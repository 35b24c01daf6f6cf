"""Each limit ends the one connection that passes it, with a typed reason in the log."""

import contextlib
import threading

import pytest
from support import ROOT
from support.peer import BUY, Peer
from support.server import eventually


@pytest.fixture
def limited(serve, tmp_path):
    def limited(setting):
        (tmp_path / "c.toml").write_text(f"[limits]\n{setting}")
        return serve("--at", "2026-12-21T10:00", "--speed", "0", "--config", "c.toml")

    return limited


def ends_with(server, reason):
    eventually(lambda: any(line.get("reason") == reason for line in server.log()))
    Peer(server.port, "BYSTANDER").logon().ask(f"35=D|11=A|{BUY}", "39=0")
    return True


@pytest.mark.parametrize("length", [b"65537\x01", b"9" * 40])
def test_an_oversized_body_length_closes_the_connection_at_once(limited, length):
    server = limited("")
    peer = Peer(server.port).logon()
    peer.socket.sendall(b"8=FIX.4.2\x019=" + length)
    assert peer.is_closed()
    assert ends_with(server, "frame-too-large")


def test_time_to_log_on(limited):
    server = limited("logon_seconds = 0.5")
    assert Peer(server.port).is_closed()
    assert ends_with(server, "logon-timeout")


def test_idle_connections_make_way_for_new_ones(limited):
    server = limited("pending_connections = 3")
    oldest, *_ = (Peer(server.port) for _ in range(4))
    assert oldest.is_closed()
    assert ends_with(server, "too-many-pending")


def test_the_number_of_sessions(limited):
    server = limited("sessions = 1")
    Peer(server.port, "BYSTANDER").logon().logout()
    assert Peer(server.port).send_logon().is_closed()
    assert server.log()[-1]["reason"] == "too-many-sessions"


def test_the_gap_queue(limited):
    server = limited("gap_queue_bytes = 1000")
    peer = Peer(server.port).logon()
    peer.socket.sendall(b"".join(peer.frame("35=0", seq=seq) for seq in range(3, 30)))
    peer.expect("35=2")
    peer.expect("35=5")
    assert ends_with(server, "gap-queue-full")


def test_a_slow_reader_is_dropped_and_can_fetch_what_it_missed(limited):
    server = limited("send_buffer_bytes = 1_000_000")
    peer = Peer(server.port).logon()
    with contextlib.suppress(OSError):
        for number in range(8000):
            peer.send(f"35=D|50={'x' * 1000}|11={number:01000}|1={'x' * 1000}|{BUY}")
    assert ends_with(server, "slow-reader")
    again = Peer(server.port, seq=peer.seq).logon()
    again.expect("35=2")
    again.send("35=2|7=2|16=0")
    assert len(again.raw(int(again.answer[34]) - 1)) > 100


def test_a_flooding_client_does_not_starve_another(limited):
    server = limited("")
    flooder, other = Peer(server.port, "FLOOD").logon(), Peer(server.port).logon()
    flood = b"".join(flooder.frame(f"35=D|11={n}|{BUY}") for n in range(30_000))
    sender = threading.Thread(target=flooder.socket.sendall, args=(flood,))
    sender.start()
    flooder.expect("39=0")
    place = int(other.ask(f"35=D|11=A|{BUY}", "39=0")[37])
    sender.join()
    assert place < 15_000


@pytest.mark.parametrize(
    ("sound", "spoilt"), [(b"\x019=", b"\x019=0\x01"), (b"58=x", b"58=y"), (b"58=x", b"x=58")]
)
def test_a_garbled_message_is_ignored_after_logon_and_fatal_before(edgx, sound, spoilt):
    stranger = Peer(edgx.port, "STRANGER")
    stranger.socket.sendall(stranger.frame("35=A|98=0|108=0|58=x").replace(sound, spoilt))
    assert stranger.is_closed()
    peer = Peer(edgx.port).logon()
    peer.socket.sendall(peer.frame("35=0|58=x", seq=2).replace(sound, spoilt))
    peer.send("35=1|112=still", seq=2)
    peer.expect("35=0|112=still")


@pytest.mark.parametrize("path", sorted((ROOT / "tests/data/fuzz").iterdir()), ids=lambda p: p.name)
def test_inputs_kept_from_fuzzing_leave_the_gateway_working(edgx, path):
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    with contextlib.suppress(OSError):
        for line in path.read_bytes().split(b"\n"):
            peer.socket.sendall(peer.frame(line.decode("latin-1")) if line[:3] == b"35=" else line)
    assert edgx.client().buy(1, "AAPL", 1).status == "new"

"""The session layer over real sockets, beyond what the acceptance scripts cover."""

import time
from datetime import datetime, timedelta

import pytest
from support.peer import BUY, Peer, framed

from fixgate.fix.resets import read_reset_policy
from fixgate.inputs import read_instant


def set_wall_clock(gateway, when, *peers):
    skew = datetime.fromisoformat(when).timestamp() - time.time()
    gateway._gateway.driver.wall = lambda: time.time_ns() + int(skew * 1e9)
    for peer in peers:
        peer.skew = timedelta(seconds=skew)
    return timedelta(seconds=skew)


def reconnect(gateway, old, seq=None):
    new = Peer(gateway.port, old.name, old.version, seq=seq or old.seq)
    new.skew = old.skew
    return new


def test_heartbeat_then_test_request_then_disconnect_on_the_wall_clock(edgx):
    peer = Peer(edgx.port)
    set_wall_clock(edgx, "2030-01-01T00:00:00Z", peer)
    peer.logon(heartbeat=30)
    set_wall_clock(edgx, "2030-01-01T00:00:32Z")
    peer.expect("35=0")
    set_wall_clock(edgx, "2030-01-01T00:00:38Z")
    peer.expect("35=1")
    set_wall_clock(edgx, "2030-01-01T00:01:16Z")
    assert peer.is_closed()


def test_numbers_outlive_trading_hours_unless_the_client_asks(edgx):
    peer = Peer(edgx.port).logon()
    peer.logout()
    edgx.advance_to("2026-12-28T10:00")
    reconnect(edgx, peer, 1).send_logon().expect(
        "35=5|58=MsgSeqNum too low, expecting 3 but received 1"
    )
    assert reconnect(edgx, peer, 1).logon("141=Y").answer.has("34=1|141=Y")


def test_reset_at_logon(start):
    gateway = start(config="defaults.reset = 'logon'")
    Peer(gateway.port).logon().logout()
    assert Peer(gateway.port).logon().answer[34] == "1"


def test_a_daily_reset_survives_a_restart_and_a_clock_change(start, tmp_path):
    options = {"config": "defaults.reset = 'daily 17:00 America/New_York'", "data_dir": tmp_path}
    gateway = start(**options)
    peer = Peer(gateway.port)
    set_wall_clock(gateway, "2030-03-09T22:30Z", peer)  # 17:30 EST, the eve of daylight time
    peer.logon().logout()
    gateway.close()
    gateway = start(**options)
    set_wall_clock(gateway, "2030-03-10T20:59:00Z", peer)
    peer = reconnect(gateway, peer).logon()
    assert peer.answer[34] == "3"
    set_wall_clock(gateway, "2030-03-10T21:00:00Z", peer)
    peer.expect("35=5|58=Scheduled sequence reset")
    peer.send("35=5")
    assert peer.is_closed()
    gateway.close()
    gateway = start(**options)
    set_wall_clock(gateway, "2030-03-10T21:05:00Z", peer)
    assert reconnect(gateway, peer, 1).logon().answer[34] == "1"


@pytest.mark.parametrize(
    ("policy", "after", "due"),
    [
        ("weekly Sunday 12:00 UTC", "2026-12-20T12:00Z", "2026-12-27T12:00Z"),
        ("weekly fri 20:30 America/New_York", "2026-10-31T00:30Z", "2026-11-07T01:30Z"),
        ("daily 02:30 America/New_York", "2027-03-13T08:00Z", "2027-03-14T07:30Z"),
        ("daily 01:30 America/New_York", "2026-11-01T05:30Z", "2026-11-02T06:30Z"),
    ],
)
def test_a_scheduled_reset_comes_once_whatever_the_clocks_do(policy, after, due):
    found = read_reset_policy(policy).next_after(read_instant(after, None))
    assert found == read_instant(due, None)


def test_next_expected_msg_seq_num_brings_what_was_missed_unasked(edgx):
    peer = Peer(edgx.port, version="FIX.4.4").logon("789=1")
    assert peer.answer[789] == "2"
    peer.ask(f"35=D|11=A|{BUY}", "34=2")
    peer.close()
    edgx.fill("A")
    peer = reconnect(edgx, peer, 5).logon("789=3")
    assert peer.answer.has("34=4|789=3")
    peer.expect("35=8|34=3|43=Y|39=2")
    peer.expect("35=4|34=4|36=5")
    peer.send("35=4|43=Y|123=Y|36=6", seq=3)
    assert peer.drain() == []
    peer.logout()
    assert "789" in reconnect(edgx, peer).send_logon("789=99").expect("35=5")[58]


def test_gaps_on_both_sides_at_once_resolve(edgx):
    peer = Peer(edgx.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "34=2")
    peer.close()
    edgx.fill("A")
    peer = reconnect(edgx, peer, 4).logon()
    peer.send("35=2|7=3|16=0")
    peer.expect("35=2|7=3|16=0")
    peer.expect("35=8|34=3|43=Y")
    peer.expect("35=4|34=4|36=6")
    peer.send(f"35=D|43=Y|122={peer.now()}|11=B|{BUY}", seq=3)
    peer.expect("35=8|34=6|11=B")
    assert peer.drain() == []


def test_a_second_gap_behind_the_first_is_asked_for_too(edgx):
    peer = Peer(edgx.port).logon()
    peer.send("35=1|112=a", seq=3)
    peer.send("35=1|112=b", seq=5)
    peer.expect("35=2|7=2")
    peer.send("35=0", seq=2)
    peer.expect("112=a")
    peer.expect("35=2|7=4")
    peer.send("35=0", seq=4)
    peer.expect("112=b")


def test_a_long_resend_is_unchanged_and_does_not_stall_others(edgx):
    peer, other = Peer(edgx.port).logon(), Peer(edgx.port, "OTHER").logon()
    padding = "x" * 1000  # so that the resend outgrows the sockets' buffers
    orders = [
        peer.frame(
            f"35=D|50={padding}|142={padding}|11={n}{padding}|1={padding}é|48={padding}|{BUY}"
        )
        for n in range(1500)
    ]
    peer.socket.sendall(b"".join(orders))
    reports = peer.raw(1500)
    peer.send("35=2|7=2|16=0")
    peer.send("35=1|112=after")
    other.ask(f"35=D|11=A|{BUY}", "39=0")
    *resent, after = peer.raw(1501)
    for first, again in zip(reports, resent, strict=True):
        sent, rest = first.split(b"\x0152=")[1].split(b"\x01", 1)
        assert again.endswith(b"\x0143=Y\x01122=%s\x01%s" % (sent, rest))
    assert b"112=after" in after


@pytest.mark.parametrize("fraction", ["", ".1", ".123", ".123456", ".123456789", ".123456789012"])
def test_timestamps_of_any_precision(edgx, fraction):
    peer = Peer(edgx.port).logon()
    order = f"35=D|11=A|{BUY}|59=6|126=20261221-15:00:00{fraction}"
    peer.send(order, sent=peer.now() + fraction)
    peer.expect("39=0" if fraction else "39=8")


@pytest.mark.parametrize("price", ["0.5", ".5", "00.500", "0.50000000000000000000000"])
@pytest.mark.parametrize("size", ["100.", "0100.00"])
def test_every_spelling_of_a_decimal(edgx, price, size):
    edgx.rest("sell", 100, "AAPL", "0.50")
    peer = Peer(edgx.port).logon()
    peer.ask(f"35=D|11=A|55=AAPL|54=1|38={size}|40=2|44={price}", f"39=0|44={price}|151=100")
    peer.expect("39=2|31=0.50")


def test_data_fields_and_high_bytes_a_byte_at_a_time(edgx):
    peer = Peer(edgx.port).logon()
    order = peer.frame(f"35=D|11=caf\xe9\xff=|{BUY}|354=14|355=|10=000|8=FIX.|58=x")
    for byte in order:
        peer.socket.sendall(bytes([byte]))
    peer.expect("39=0|11=caf\xe9\xff=")
    peer.ask(f"35=D|11=B|{BUY}|354=99|355=short", "35=3|371=354|373=5")


@pytest.mark.parametrize(
    ("message", "answer"),
    [
        ("35=2|7=0|16=0", "371=7|373=5"),
        ("35=2|7=99|16=0", "371=7|373=5"),
        ("35=2|7=2|16=1", "371=16|373=5"),
        ("35=2|7=x|16=0", "371=7|373=6"),
        ("35=2|7=1", "371=16|373=1"),
        ("35=4|123=Y|36=2", "373=5"),
        ("35=4|123=maybe|36=9", "371=123|373=6"),
        (f"35=4|123=Y|36={'9' * 5000}", "371=36|373=6"),
        ("35=1", "371=112|373=1"),
        ("35=0|43=Y", "371=122|373=1"),
        ("35=0|43=Y|122=yesterday", "371=122|373=6"),
        ("35=", "373=11"),
    ],
    ids=lambda value: value[:24],
)
def test_nonsense_in_a_session_field_is_rejected_and_the_session_goes_on(edgx, message, answer):
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    peer.ask(message, f"35=3|45=2|{answer}")
    assert peer.drain() == []


@pytest.mark.parametrize("sent", ["20261340-00:00:00", "20260230-00:00:00", "now", "2026"])
def test_a_malformed_sending_time_is_rejected(edgx, sent):
    peer = Peer(edgx.port).logon()
    peer.send("35=0", sent=sent)
    peer.expect("35=3|371=52|373=6")


@pytest.mark.parametrize("seq", ["34=x|", "34=-1|", "34=|", "", "34=\xb2|"])
def test_a_message_with_no_usable_number_ends_the_session(edgx, seq):
    peer = Peer(edgx.port).logon()
    peer.socket.sendall(framed(f"35=0|{seq}49=PEER|56=GATE|52={peer.now()}"))
    assert "MsgSeqNum" in peer.expect("35=5")[58]
    assert peer.is_closed()


@pytest.mark.parametrize(("fields", "said"), [("98=0|108=-1", "108"), ("98=1|108=30", "98")])
def test_logon_terms_that_we_cannot_meet_get_a_logout(edgx, fields, said):
    assert said in Peer(edgx.port).ask(f"35=A|{fields}", "35=5")[58]


def test_many_clients_of_every_version_at_once(edgx):
    versions = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"]
    peers = [Peer(edgx.port, f"C{n}", versions[n % 3]).send_logon() for n in range(90)]
    for peer in peers:
        peer.send(f"35=D|11=A|{BUY}")
    edgx.rest("sell", 9000, "AAPL", 190)
    for peer in peers:
        assert [reply.get(39) for reply in peer.drain()] == [None, "0", "2"]

"""Answers from an upstream engine that no order state matrix shows."""

import asyncio

import pytest
from support.certificates import certify
from support.peer import BUY, Listener, Peer
from support.upstream_session import OPTION

from fixgate.bridges.upstream import logon

FILL = "150=F|39=2|38=100|14=100|151=0|32=100|31=190"


def test_a_reset_that_we_did_not_ask_for_resets_both_ways_and_repeats_no_order(start_upstream):
    upstream = start_upstream()
    upstream.report(f"11={upstream.order()}|{FILL}")
    upstream.client.expect("39=2")
    upstream.engine.close()
    engine = upstream.listener.accept(more="141=Y")
    engine.expect("35=A|34=1|141=Y")
    engine.ask("35=2|7=1|16=0", "35=4|36=2")
    assert engine.drain() == []


def test_a_resend_leaves_out_the_requests_that_were_answered(start_upstream):
    upstream = start_upstream()
    upstream.order()
    upstream.client.send(f"35=D|11=B|{BUY}")
    unanswered = upstream.engine.expect("35=D")[11]
    upstream.engine.send("35=2|7=1|16=0")
    assert [m[11] for m in upstream.engine.drain() if m[35] == "D"] == [unanswered]


@pytest.mark.parametrize(
    ("report", "last"),
    [
        ("150=4|39=4|14=30|151=0|6=189.5", "39=4|14=30|6=189.5"),
        ("150=4|39=4|14=30|151=0", "39=4|14=30|6=190"),
        ("150=6|39=6|14=30|151=70|6=189", "32=30|31=189|151=70"),
        ("150=F|39=6|14=50|151=50|32=20|31=190|6=188.8", "32=20|14=50|6=188.8"),
    ],
)
def test_cum_qty_on_any_report_brings_a_missed_fill(start_upstream, report, last):
    upstream = start_upstream()
    upstream.order()
    upstream.client.send("35=F|11=C|41=A")
    upstream.report(f"11={upstream.engine.expect('35=F')[11]}|{report}")
    told = upstream.told()
    assert told[0][32] == "30"
    assert told[-1].has(last)


def test_a_status_settles_no_request(start_upstream):
    upstream = start_upstream()
    upstream.order()
    upstream.client.send(f"35=G|11=B|41=A|{BUY.replace('100', '90')}")
    first = upstream.engine.expect("35=G")[11]
    upstream.report(f"11={first}|150=5|39=0|38=90|14=0|151=90")
    upstream.client.expect("11=B|150=5")
    upstream.client.send(f"35=G|11=C|41=B|{BUY.replace('100', '80')}")
    second = upstream.engine.expect("35=G")[11]
    for kind in ("150=I|39=5", "150=5|39=0"):  # a status, and the first answer once more
        upstream.report(f"11={first}|{kind}|38=90|14=0|151=90")
    assert upstream.told() == []
    upstream.engine.send(f"35=9|37=UP|11={second}|41={first}|39=0|434=2")
    upstream.client.expect("35=9|11=C")


@pytest.mark.parametrize("reject", ["35=j|372=D|380=0|379={11}", "35=3|45={34}", "35=j|45={34}"])
def test_any_kind_of_reject_ends_a_new_order(start_upstream, reject):
    upstream = start_upstream()
    upstream.client.send(f"35=D|11=A|{BUY}")
    sent = upstream.engine.expect("35=D")
    upstream.engine.send(reject.replace("{11}", sent[11]).replace("{34}", sent[34]))
    upstream.client.expect("11=A|39=8")


def test_an_order_that_comes_back_after_its_end_is_cancelled_there(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|150=3|39=3|14=0|151=0")
    upstream.client.expect("39=4")
    upstream.report(f"11={name}|150=D|39=0|38=100|14=0|151=100|378=1")
    assert upstream.told() == []
    assert [(m[35], m[41]) for m in upstream.asked] == [("F", name)]
    upstream.report(f"11={name}|{FILL}")
    upstream.client.expect("32=100|14=100|151=0")


def test_a_trade_of_an_earlier_day_and_stay_is_corrected_after_a_restart(
    start_upstream, start, tmp_path
):
    upstream = start_upstream("nyse-arca-options", "FIX.4.4")
    name = upstream.order(more="38=10|44=5|59=1", terms=OPTION)
    upstream.report(f"11={name}|17=FIRST|150=F|39=1|14=4|151=6|32=4|31=5")
    fill = upstream.client.expect("14=4")
    upstream.gateway._gateway.clock.set(upstream.gateway._gateway.clock.now() + 24 * 3600 * 10**9)
    upstream.report(f"11={upstream.engine.expect('35=F')[11]}|150=4|39=4|14=4|151=0")
    upstream.report(f"11={upstream.engine.expect('35=D|38=6')[11]}|150=0|39=0|14=0|151=6")
    upstream.told()
    upstream.gateway.close()
    gateway = start(
        "nyse-arca-options", "2026-12-22T11:00", backend=upstream.listener.url, data_dir=tmp_path
    )
    upstream.engine = upstream.listener.accept(seq=upstream.engine.seq)
    client = Peer(gateway.port, version="FIX.4.4").logon("141=Y")
    upstream.report(f"11={name}|150=G|39=4|19=FIRST|14=3|151=0|32=3|31=4.9")
    client.expect(f"150=G|19={fill[17]}|32=3|31=4.9|14=3|151=6|6=4.9")


def test_refused_logons_are_tried_ever_more_rarely(start, monkeypatch):
    pauses, listener = [], Listener()

    class Hurried:
        @staticmethod
        async def sleep(seconds):
            pauses.append(seconds)
            await asyncio.sleep(0)

    monkeypatch.setattr(logon, "asyncio", Hurried)
    start(backend=listener.url)
    for seq in range(1, 8):
        engine = listener.connection(seq)
        engine.send("35=5|58=Bad password")
        engine.close()
    listener.connection()
    assert pauses[:7] == [1, 2, 4, 8, 16, 30, 30]


def test_a_certificate_in_the_url_means_tls_and_no_password_in_the_clear(start, tmp_path):
    certify(tmp_path, "gateway")
    listener = Listener()
    start(backend=f"{listener.url}&password=secret&cert={tmp_path}/gateway.pem")
    with listener.socket.accept()[0] as connection:
        assert connection.recv(1) == b"\x16"  # a TLS handshake

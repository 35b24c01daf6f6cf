"""A restart changes nothing that a client is told."""

import random
from datetime import datetime, timedelta

import pytest
from support.peer import BUY, Peer
from support.upstream_session import OPTION

SERIES = "55={}|167=OPT|200=202801|205=21|201=1|202=200|386=1"
STYLES = {
    "cboe-edgx": ["59=0", "59=5", "59=R", "59=E", "59=3", "59=5|111=3", "59=5|110=4", "59=P"],
    "nyse-american-options": ["336=2|59=1"] * 3
    + ["336=2", "336=6", "336=4", "336=5", "336=2|59=3"],
}


def script(seed, venue):
    """Requests and moves of the clock over some days. Names are reused, to test their memory."""
    rng, now = random.Random(seed), datetime.fromisoformat("2026-12-21T06:00")
    sent = []
    for _ in range(260):
        roll, name = rng.random(), f"N{rng.randrange(150)}"
        symbol = rng.choice(["AAPL", "KO"])
        what = f"55={symbol}" if "edgx" in venue else SERIES.format(symbol)
        style = f"{what}|{rng.choice(STYLES[venue])}|54={rng.choice('12')}"
        size = f"38={rng.randint(4, 12)}|40=2|44={rng.randint(4, 7)}"
        old, old_style = rng.choice(sent[-25:] or [(name, style)])
        if roll < 0.14:
            now += timedelta(minutes=rng.choice([5, 30, 120, 400]))
            yield "clock", now
        elif roll < 0.17:
            yield rng.choice(["halt", "resume", "resume"]), symbol
        elif roll < 0.55:
            sent.append((name, style))
            yield "send", f"35=D|11={name}|{style}|{size}"
        elif roll < 0.7:
            sent.append((name, old_style))
            yield "send", f"35=G|11={name}|41={old}|{old_style}|{size}"
        elif roll < 0.8:
            yield "send", f"35=F|11={name}|41={old}"
        else:
            again = rng.choice([f"35=H|11={old}", f"35=D|97=Y|11={old}|{old_style}|{size}"])
            yield "send", again


def reports(start, folder, venue, steps, restart_chance):
    rng, told = random.Random(1), []
    gateway = start(venue, "2026-12-21T06:00", data_dir=folder)
    peer = Peer(gateway.port).logon()
    for action, what in steps:
        if action == "send":
            peer.send(what)
        elif action == "clock":
            gateway.advance_to(what)
        else:
            gateway.market_data(action, what)
        told += [[p for p in reply.pairs if p[0] not in (9, 10, 34, 52)] for reply in peer.drain()]
        if rng.random() < restart_chance:
            now = gateway.now
            gateway.close()
            gateway = start(venue, now, data_dir=folder)
            peer = Peer(gateway.port).logon("141=Y")
    return told


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("venue", STYLES)
def test_some_days_give_the_same_reports_with_and_without_restarts(start, tmp_path, venue, seed):
    steps = list(script(seed, venue))
    steady = reports(start, tmp_path / "steady", venue, steps, 0)
    assert len({dict(report)[60][:8] for report in steady}) >= 3
    assert reports(start, tmp_path / "restarted", venue, steps, 0.1) == steady


def test_a_gtc_orders_first_cl_ord_id_is_known_days_later(start, tmp_path):
    gateway, terms = start("nyse-arca-options", data_dir=tmp_path), f"{OPTION}|38=1|59=1"
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{terms}|44=5", "39=0")
    peer.ask(f"35=G|11=B|41=A|{terms}|44=6", "150=5")
    gateway.advance_to("2026-12-23T10:00")
    gateway.close()
    peer = Peer(start("nyse-arca-options", "2026-12-23T10:00", data_dir=tmp_path).port)
    peer.logon("141=Y").ask(f"35=D|97=Y|11=A|{terms}|44=5", "20=3|37=1|11=B")


def test_a_rejection_by_the_backend_frees_its_cl_ord_id(edgx):
    peer = Peer(edgx.port).logon()
    edgx.market_data("halt", "AAPL")
    peer.ask(f"35=D|11=A|{BUY}|59=3", "39=8")
    edgx.market_data("resume", "AAPL")
    peer.ask(f"35=D|11=A|{BUY}|59=3", "39=0")

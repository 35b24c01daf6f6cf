"""A Market Maker's quotes at an upstream engine, and an engine that gives no status."""

import pytest
from support.server import eventually
from support.upstream_session import Upstream

QUOTE = "35=S|117={}|55=AAPL|167=OPT|541=20280121|201=1|202=200|132=4|133=6|134=10|135=10"


@pytest.fixture
def upstream(start_upstream):
    config = "clients.PEER.market_maker = ['AAPL']"
    return start_upstream("nyse-american-options", "FIX.4.4", config=config)


def quote(upstream):
    upstream.client.ask(QUOTE.format("Q1"), "35=AI|297=0")
    sides = ("54=1|44=4", "54=2|44=6")
    return [upstream.engine.expect(f"35=D|167=OPT|38=10|{side}")[11] for side in sides]


def test_a_rejected_side_is_named(upstream):
    _, offer = quote(upstream)
    upstream.report(f"11={offer}|150=8|39=8|14=0|151=0|58=No credit")
    (told,) = upstream.told()
    assert told.has("11=Q1|54=2|39=4|151=0")
    assert "No credit" in told[58]


def test_a_fill_that_we_missed_reaches_the_market_maker_after_its_next_quote(upstream):
    bid, _ = quote(upstream)
    upstream.report(f"11={bid}|150=0|39=0|14=0|151=10")
    upstream.client.ask(QUOTE.format("Q2"), "35=AI|297=0")
    cancel = upstream.engine.expect(f"35=F|41={bid}")[11]
    upstream.engine.send(f"35=9|37=UP|11={cancel}|41={bid}|39=4|434=1|102=0")
    upstream.told()
    assert upstream.asked[-1].has(f"35=H|11={bid}")
    upstream.report(f"11={bid}|150=I|39=4|14=3|151=0|6=4")
    upstream.client.expect("11=Q1|54=1|32=3|31=4")


def test_an_engine_that_gives_no_status_still_trades_and_the_log_says_so(serve):
    flags = ("--at", "2026-12-21T10:00", "--speed", 0, "--data-dir", "d", "--backend-wait", 1)
    upstream = Upstream(lambda url: serve(*flags, "--backend", url))
    upstream.order()
    upstream.engine.seq = 1
    upstream.engine.send_logon("141=Y", heartbeat=3600).expect("35=A")
    upstream.engine.expect("35=H")
    upstream.order("B")
    log, event = upstream.gateway.log, "upstream has given no status"
    (line,) = eventually(lambda: [line for line in log() if line["event"] == event], 10)
    assert line["orders"] == 1

"""Nasdaq's requests and replies, against the INET FIX Interface Specification of March 2026."""

import pytest
from support.peer import Peer

BUY = "21=1|55=AAPL|54=1|38=100"
SELL = "21=1|55=AAPL|54=2|38=100"
LIMIT = f"{BUY}|40=2|44=190"
CANCEL = "55=AAPL|54=1|38=100"
PURGE = "35=PQ|11=P|1=ONE|109=FIRM"
HEADER = {8, 9, 10, 34, 35, 49, 52, 56}
REQUIRED = {6, 14, 17, 20, 31, 32, 37, 38, 39, 54, 55, 76, 150, 151}
OPTIONAL = {1, 11, 18, 19, 40, 41, 44, 47, 58, 59, 60, 109, 111, 211, 9140, 9882, 20006, 20107}
NIGHT = "2026-12-20T22:00"
both_wires = pytest.mark.parametrize("wire", ["standard", "venue"])


class Router(Peer):
    """It checks every report against the specification."""

    def receive(self):
        reply = super().receive()
        if reply and reply[35] == "8":
            assert REQUIRED <= set(reply) - HEADER <= REQUIRED | OPTIONAL, reply
            assert {reply[39], reply[150]} <= set("0124568A"), reply
        return reply


@pytest.fixture
def inet(start):
    def inet(at="2026-12-21T10:00", wire="venue"):
        gateway = start("nasdaq", at, wire=wire, strict=True)
        return gateway, (Router if wire == "venue" else Peer)(gateway.port, target="INET").logon()

    return inet


def test_an_orders_reports(inet):
    gateway, peer = inet()
    own = "1=ACC|109=FIRM|76=SCAN|9140=Y|20107=7|59=5"
    peer.ask(
        f"35=D|11=A|{LIMIT}|{own}|9999=ignored|4999=ignored|528=A",
        f"150=0|49=INET|47=A|32=0|31=0|{own}",
    )
    gateway.rest("sell", 40, "AAPL", 190)
    peer.expect("150=1|39=1|32=40|31=190|14=40|151=60|6=190|9882=A")
    peer.ask(f"35=G|11=B|41=A|{BUY}|40=2|44=189|59=0|1=NEW", f"150=5|44=189|{own}")
    peer.ask(f"35=G|11=C|41=B|{BUY}|40=1", "35=9|434=2|39=1|109=FIRM")
    peer.ask(f"35=F|11=D|41=B|{CANCEL}", "150=4|39=4|41=B|151=0|58=U")
    peer.ask(f"35=F|11=E|41=D|{CANCEL}", "35=9|434=1|102=0")
    peer.ask(f"35=F|11=F|41=NOPE|{CANCEL}", "35=9|37=Unknown|102=1")
    gateway.rest("sell", 40, "AAPL", 190)
    peer.ask(f"35=D|11=G|{LIMIT}|59=3", "150=0|76=INET")
    peer.expect("150=1|9882=R")
    peer.expect("150=4|58=I")


def test_a_used_cl_ord_id_makes_no_second_order(inet):
    gateway, peer = inet()
    first = peer.ask(f"35=D|11=A|{LIMIT}", "150=0")
    peer.ask(f"35=D|11=A|{LIMIT}", f"150=8|39=0|151=100|37={first[37]}")
    peer.ask(f"35=D|97=Y|11=A|{LIMIT}", f"20=3|39=0|37={first[37]}")
    gateway.rest("sell", 200, "AAPL", 190)
    assert [reply[32] for reply in peer.drain()] == ["100"]


@both_wires
def test_the_night_and_the_day_each_end_with_a_cancel(inet, wire):
    gateway, peer = inet(NIGHT, wire)
    for name, end in (("night", "04:00"), ("day", "20:00")):
        peer.ask(f"35=D|11={name}|{LIMIT}|59=1", "150=0")
        gateway.advance_to(f"2026-12-21T{end}")
        text = peer.expect(f"150=4|39=4|11={name}")[58]
        assert text == "T" if wire == "venue" else "4703(a)" in text


def test_a_reject_has_the_venues_letter(inet):
    gateway, peer = inet("2026-12-20T20:45")
    peer.ask(f"35=D|11=A|{LIMIT}", "150=8|58=C")
    gateway.market_data("close", "AAPL", price=190)
    gateway.advance_to(NIGHT)
    for order, letter in {
        f"{BUY}|40=1": "V",
        f"{BUY}|40=P|18=M": "P",
        f"{LIMIT}|9140=W": "P",
        f"{LIMIT}|76=DOTA": "W",
        f"{BUY}|40=2|44=228.01": "X",
        f"{BUY}|40=2|44=200000": "X",
        LIMIT.replace("54=1", "54=5"): "Y",
        LIMIT.replace("38=100", "38=1000000"): "Z",
    }.items():
        peer.ask(f"35=D|11=A|{order}", f"150=8|39=8|58={letter}")
    gateway.market_data("halt", "AAPL", reason="regulatory")
    peer.ask(f"35=D|11=A|{LIMIT}", "150=8|58=H")


@pytest.mark.parametrize(
    ("flag", "freeze", "bell", "liquidity"),
    [("O", "09:25", "09:30", "O"), ("C", "15:50", "16:00", "C")],
)
def test_a_cross(inet, flag, freeze, bell, liquidity):
    gateway, peer = inet("2026-12-21T08:00")
    peer.ask(f"35=D|11=A|1=ONE|{LIMIT}|59=3|9355={flag}", "150=0")
    peer.ask(f"35=D|11=B|{SELL.replace('100', '60')}|40=1|59=3|9355={flag}", "150=0")
    gateway.advance_to(f"2026-12-21T{freeze}")
    peer.ask(f"35=F|11=C|41=A|{CANCEL}", "35=9|39=0|102=0|434=1")
    peer.ask(f"35=G|11=C|41=A|{BUY}|40=2|44=191", "35=9|39=0|102=0|434=2")
    peer.ask(f"{PURGE}|22202=1", "35=PR")
    assert peer.drain() == []
    gateway.advance_to(f"2026-12-21T{bell}")
    *fills, rest = peer.drain()
    assert [(fill[11], fill[32], fill[6], fill[9882]) for fill in fills] == [
        (name, "60", "190", liquidity) for name in "AB"
    ]
    assert rest.has("11=A|150=4|14=60|58=I")


def test_a_resting_order_has_the_flag_of_the_cross_that_fills_it(inet):
    gateway, peer = inet("2026-12-21T08:00")
    peer.ask(f"35=D|11=A|{LIMIT}", "150=0")
    for tif in "27":
        peer.ask(f"35=D|11={tif}|{SELL.replace('100', '50')}|40=1|59={tif}", "150=0")
    gateway.advance_to("2026-12-21T17:00")
    assert [fill[9882] for fill in peer.drain() if fill[11] == "A"] == ["O", "C"]


def test_the_extended_trading_close(inet):
    gateway, peer = inet("2026-12-21T15:00")
    gateway.market_data("trade", "AAPL", price=189, size=100)
    gateway.advance_to("2026-12-21T16:00")
    peer.ask(f"35=D|11=A|{LIMIT}|59=E|9355=A", "150=0")
    peer.ask(f"35=D|11=B|{SELL.replace('100', '60')}|40=1|59=E", "150=0")
    assert [(fill[32], fill[31]) for fill in peer.drain()] == [("60", "189")] * 2
    gateway.advance_to("2026-12-21T16:05")
    peer.expect("11=A|150=4|58=T")


@both_wires
def test_a_purge(inet, wire):
    peer = inet(wire=wire)[1]
    for name, more in (("A", "1=ONE|20107=5"), ("B", "1=ONE"), ("C", "1=TWO")):
        peer.ask(f"35=D|11={name}|{LIMIT}|{more}", "150=0")
    assert 532 in peer.ask(f"{PURGE}|22202=2", "35=PR|22202=2|22203=0")
    for more, name in (("|20107=5", "A"), ("", "B")):
        peer.ask(f"{PURGE}|22202=1{more}", "35=PR|11=P|1=ONE|109=FIRM|22203=1")
        assert [(reply[11], reply[150]) for reply in peer.drain()] == [(name, "4")]


@both_wires
def test_limit_order_protection_and_its_exemptions(start, wire):
    gateway = start("nasdaq", "2026-12-21T10:00", wire=wire, strict=True)
    client = gateway.client()
    gateway.market_data("quote", "AAPL", bid=99, ask=100)
    gateway.market_data("quote", "SIRI", bid=2, ask="2.01")
    for symbol, price, options, code in [
        ("AAPL", "110.00", {}, None),
        ("AAPL", "110.01", {}, "LIMIT_PROTECTION"),
        ("SIRI", "2.51", {}, None),
        ("SIRI", "2.52", {}, "LIMIT_PROTECTION"),
        ("AAPL", "120", {"instructions": "midpoint-peg"}, "LIMIT_PROTECTION"),
        ("AAPL", "120", {"instructions": "opening-cross"}, "LIMIT_PROTECTION"),
        ("AAPL", "120", {"instructions": "primary-peg"}, None),
        ("AAPL", "120", {"instructions": "iso"}, None),
        ("AAPL", "120", {"time_in_force": "at-close"}, None),
    ]:
        assert client.buy(100, symbol, price, **options).reject_code == code, (price, options)


@both_wires
def test_the_fixtures_builders_through_a_night_and_a_day(start, wire):
    gateway = start("nasdaq", NIGHT, wire=wire, strict=True)
    client = gateway.client()
    night = client.buy(100, "AAPL", "190.00")
    gateway.rest("sell", 40, "AAPL", "190.00")
    client.replace(night, quantity=200)
    assert (night.status, night.leaves_qty) == ("partially filled", 160)
    gateway.advance_to("2026-12-21T04:00")
    assert night.status == "cancelled"
    on_open, on_close = (
        client.buy(100, "AAPL", time_in_force=f"at-{x}") for x in ("open", "close")
    )
    assert on_open.is_queued
    gateway.rest("sell", 200, "AAPL", "191.00")
    gateway.advance_to("2026-12-21T15:50")
    client.cancel(on_close)
    assert (on_open.status, on_close.reject_code) == ("filled", "ORDER_FROZEN")
    gateway.advance_to("2026-12-21T16:00")
    assert on_close.status == "filled"


def test_a_corporate_action_halt_ends_in_a_cross(inet):
    gateway, peer = inet("2026-12-20T20:45")
    gateway.market_data("halt", "AAPL", reason="regulatory", until="08:00")
    gateway.advance_to(NIGHT)
    peer.ask(f"35=D|11=A|{LIMIT}", "150=8|58=H")
    gateway.advance_to("2026-12-21T07:00")
    peer.ask(f"35=D|11=B|{LIMIT}", "150=0")
    peer.ask(f"35=D|11=C|{SELL}|40=2|44=190", "150=0")
    assert peer.drain() == []
    gateway.advance_to("2026-12-21T08:00")
    assert [(fill[150], fill[9882]) for fill in peer.drain()] == [("2", "H")] * 2

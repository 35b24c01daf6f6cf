"""Nasdaq MRX's requests and replies, against the tags and values of its FIX specification 13.4."""

from decimal import Decimal

import pytest
from support import CALL
from support.peer import Peer

from fixgate.backend import Accepted, Filled, Restated, TradeCancelled, TradeCorrected

SERIES = "55=AAPL|541=20280121|201=1|202=200"
NOW = "60=20261221-15:00:00"
ORDER = f"{SERIES}|54=1|38=10|40=2|44=5|77=O|204=0|{NOW}"
KILL = "35=UDA|1770=K|1772=1|1324=D|1671=1|1691=FIRM|1693=59"
HEADER = {8, 9, 10, 34, 35, 49, 52, 56, 57}
REQUIRED = {6, 14, 17, 20, 31, 32, 37, 38, 39, 54, 55, 60, 77, 150, 151, 167, 201, 202, 204, 541}
OPTIONAL = {1, 11, 18, 19, 30, 40, 41, 44, 58, 59, 76, 99, 103, 111, 439, 440, 1083, 8020}
OPTIONAL |= {442, 548, 654, 1092, 9370, 9373}
OPTIONAL |= {9380, 9730}
VALUES = {20: "0 1 3", 150: "0 1 2 3 4 5 6 8 D E I", 39: "0 1 2 3 4 5 6 8"}
both_wires = pytest.mark.parametrize("wire", ["standard", "venue"])


class Router(Peer):
    """It checks every report against the specification."""

    def receive(self):
        reply = super().receive()
        if reply and reply[35] == "8":
            assert REQUIRED <= set(reply) - HEADER <= REQUIRED | OPTIONAL, reply
            assert all(reply[number] in listed.split() for number, listed in VALUES.items())
        return reply


@pytest.fixture
def mrx(start):
    def mrx(at="10:00", wire="venue", strict=True, **options):
        gateway = start("nasdaq-mrx", f"2026-12-21T{at}", wire=wire, strict=strict, **options)
        kind = Router if wire == "venue" else Peer
        return gateway, kind(gateway.port, target="MCRY").logon()

    return mrx


def changed(text, changes):
    """An empty value takes its tag out."""
    fields = dict(field.split("=") for field in f"{text}|{changes}".split("|"))
    return "|".join(f"{number}={value}" for number, value in fields.items() if value)


def test_an_orders_reports(mrx):
    gateway, peer = mrx()
    own = "1=ACC|76=GIVE|439=CLR|440=SUB|9380=E"
    ack = peer.ask(f"35=D|50=FIRM|11=A|{ORDER}|{own}", f"150=0|167=OPT|32=0|31=0|57=FIRM|{own}")
    assert 58 not in ack
    gateway.rest("sell", 4, CALL, 5)
    peer.expect("150=1|39=1|32=4|31=5|14=4|151=6|6=5|30=J|9730=1")
    peer.ask(f"35=F|11=B|41=A|{NOW}", "150=4|39=4|11=B|41=A|151=0")
    gateway.rest("sell", 10, CALL, 5)
    peer.ask(f"35=D|11=C|{ORDER}", "150=0")
    peer.expect("150=2|39=2|9730=2")
    peer.ask(f"35=D|97=Y|11=C|{ORDER}", "20=3|150=I|39=2")


def test_a_fill_in_the_opening(mrx):
    gateway, peer = mrx("09:00")
    gateway.market_data("quote", CALL, bid="4.9", ask="5.1")
    peer.ask(f"35=D|11=A|{ORDER}|847=DNR", "150=0")
    gateway.rest("sell", 10, CALL, 5)
    gateway.advance_to("2026-12-21T09:30")
    gateway.market_data("trade", "AAPL", price=200, size=100)
    peer.expect("150=2|9730=6")


def test_an_unsolicited_cancel_repeats_the_cl_ord_id_and_nothing_expires(mrx):
    gateway, peer = mrx()
    for name in "AB":
        peer.ask(f"35=D|11={name}|{ORDER}", "150=0")
    gateway.cancel("A")
    peer.expect("150=4|11=A|41=A|58=Cancelled by the exchange")
    gateway.advance_to("2026-12-21T16:00")
    peer.expect("150=4|39=4|11=B|41=B|58=Expired")


def test_a_reject_has_the_venues_reason(mrx):
    peer = mrx()[1]
    for changes, reason in [
        *((tags, 0) for tags in ("44=5.001", "44=100000", f"11={'x' * 21}")),
        ("541=20200117", 1),
        ("38=1000000", 13),
        *((tags, 11) for tags in ("59=1", "59=6|432=20261222", "54=5", "18=6", "204=3", "18=G")),
        *((tags, 11) for tags in ("110=5", "55=BRK.B", "55=BRK|65=B", "9370=7", "9373=B")),
    ]:
        reply = peer.ask(changed(f"35=D|11=A|{ORDER}", changes), f"150=8|39=8|103={reason}")
        assert "[" not in reply[58]


def test_a_duplicate_and_a_closed_exchange(mrx):
    gateway, peer = mrx()
    peer.ask(f"35=D|11=A|{ORDER}", "150=0")
    peer.ask(f"35=D|11=A|{ORDER}", "150=8|103=6")
    gateway.advance_to("2026-12-21T17:00")
    peer.expect("150=4")
    peer.ask(f"35=D|11=B|{ORDER}", "150=8|103=2")


@pytest.mark.parametrize("number", [60, 77, 204])
def test_a_business_reject_answers_an_order_that_lacks_a_tag(mrx, number):
    gateway, peer = mrx(config="[clients.PEER]\n[clients.COPY]\ndrop_copy = ['PEER']")
    copy = Peer(gateway.port, "COPY", target="MCRY").logon()
    peer.ask(changed(f"35=D|11=A|{ORDER}", f"{number}="), "35=j|45=2|372=D|379=A|380=5")
    copy.expect("35=8|150=8|11=A")


def test_no_required_tag_can_be_left_out(mrx):
    peer = mrx()[1]
    for number in (11, 38, 40, 54, 55, 201, 202, 541):
        peer.send(changed(f"35=D|11=A|{ORDER}", f"{number}="))
        reply = peer.receive()
        assert reply[35] in "3j" or reply[150] == "8", number


@both_wires
def test_every_optional_tag_and_value_is_taken(mrx, wire):
    peer = mrx(wire=wire)[1]
    for name, tags in enumerate(
        [
            "1=A|58=note|76=B|79=C|207=J|432=20261221|439=D|440=E|111=2|1083=1|8020=1",
            "9043=2|9044=5.1|9203=I P|9204=40|9210=R|9211=C|9379=100",
            *("40=1|44=", "40=3|44=|99=9", "40=4|99=9", "54=2|44=9", "77=C", "55=BRKB"),
            *("59=0", "59=3", "59=4", "18=G|59=3", "18=f", "111=2|1083=2"),
            *(f"847={value}" for value in ("DNR", "FIND", "SRCH", "POST")),
            *(f"9380={value}" for value in "AER"),
            *(f"204={value}" for value in "012458"),
        ]
    ):
        peer.send(changed(f"35=D|11={name}|{ORDER}", tags))
        assert peer.drain()[0].has(f"11={name}|150=0"), tags


def test_an_iso_does_not_route(mrx):
    peer = mrx("08:00")[1]
    peer.ask(f"35=D|11=A|{ORDER}|9380=A", "150=8|58=Routing not allowed")
    peer.ask(f"35=D|11=B|{ORDER}|9380=A|18=f", "150=0")


def test_a_cancel_reject(mrx):
    peer = mrx()[1]
    reply = peer.ask(f"35=F|11=B|41=A|{NOW}", "35=9|11=B|41=A|39=8|434=1|102=1")
    assert set(reply) - HEADER == {11, 37, 39, 41, 434, 58, 102}
    peer.ask(f"35=D|11=A|{ORDER}", "150=0")
    peer.ask("35=F|11=B|41=A", "35=9|39=0|102=2|58=Required tag missing")
    peer.ask(f"35=F|11=B|41=A|38=10|54=1|{SERIES}|{NOW}", "150=4")
    peer.ask(f"35=G|11=C|41=B|{ORDER}", "35=9|39=4|434=2|102=0")


@both_wires
def test_a_replace_keeps_its_sessions_routing_and_display(mrx, wire):
    gateway, peer = mrx("08:00", wire)
    peer.ask(f"35=D|11=A|{ORDER}|9380=A|847=DNR|111=2|1=ACC|439=CLR", "150=0")
    for names, price in (("11=B|41=A", "5.05"), ("11=C|41=B", "5.1")):
        reply = peer.ask(changed(f"35=G|{names}|{ORDER}", f"44={price}"), "150=5|111=2|1=ACC")
        assert 439 not in reply
    ((price, shown),) = gateway.book(CALL)["bids"]  # so it is still in the Early session
    assert (Decimal(price), int(shown)) == (Decimal("5.1"), 2)


def test_what_a_replace_may_change(mrx):
    gateway, peer = mrx("09:00")
    peer.ask(f"35=D|11=A|{ORDER}|59=2|18=f|76=GIVE|440=SUB", "150=0")
    for changes in ("54=2", "202=205", "204=1", "847=POST", "9380=E"):
        peer.ask(changed(f"35=G|11=B|41=A|{ORDER}", changes), "35=9|434=2|58=Change not allowed")
    reply = peer.ask(changed(f"35=G|11=B|41=A|{ORDER}", "77=C|439=NEW"), "150=5|77=C|439=NEW")
    assert not {18, 59, 76, 440} & set(reply)
    gateway.advance_to("2026-12-21T10:00")  # an opening-only order would have ended
    gateway.rest("sell", 10, CALL, 6)
    peer.ask(changed(f"35=G|11=C|41=B|{ORDER}", "40=1|44="), "150=5|40=1")
    peer.expect("11=C|150=2|31=6")


@pytest.mark.parametrize(("size", "first"), [(9, "C"), (11, "B")])
def test_only_a_smaller_size_keeps_priority(mrx, size, first):
    gateway, peer = mrx()
    for name in "AB":
        peer.ask(f"35=D|11={name}|{ORDER}", "150=0")
    peer.ask(changed(f"35=G|11=C|41=A|{ORDER}", f"38={size}"), "150=5")
    gateway.rest("sell", 1, CALL, 5)
    peer.expect(f"11={first}|32=1")


@pytest.mark.parametrize(("wire", "answer"), [("venue", "150=4|14=6|151=0"), ("standard", "35=9")])
def test_a_replace_below_the_filled_size(mrx, wire, answer):
    gateway, peer = mrx(wire=wire)
    peer.ask(f"35=D|11=A|{ORDER}", "150=0")
    gateway.fill("A", 6)
    peer.expect("150=1")
    peer.ask(changed(f"35=G|11=B|41=A|{ORDER}", "38=5"), answer)


@both_wires
def test_the_kill_switch(mrx, wire):
    gateway, peer = mrx(wire=wire)
    other = gateway.client("OTHER").buy(1, CALL, 1)
    peer.ask(f"35=D|11=A|{ORDER}", "150=0")
    for wrong in (changed(KILL, "1324=R"), changed(KILL, "1671=2") + "|1691=PORT|1693=55"):
        assert "1324" in peer.ask(wrong, "35=UDB|1770=K|1882=2|1883=2|1881=99")[58]
    answer = "|".join(f"{n}={value}" for n, value in peer.ask(KILL, "35=UDB|1882=0").pairs)
    assert "1770=K|1772=1|1324=D|1671=1|1691=FIRM|1693=59|1883=0|" in answer
    peer.expect("11=A|150=4")
    peer.ask(f"35=D|11=B|{ORDER}", "150=8|103=99" if wire == "venue" else "150=8")
    assert other.status == "new"


class ChangesItsTrade:
    def handle(self, command):
        yield Accepted(1)
        yield Filled(1, 4, Decimal(5), "T", "routed")
        yield TradeCorrected(1, "T", 4, Decimal("4.9"))
        yield TradeCancelled(1, "T")
        yield Restated(1, 3)


def test_a_correction_is_a_bust_and_then_a_new_trade(mrx):
    peer = mrx(backend=ChangesItsTrade())[1]
    peer.ask(f"35=D|11=A|{ORDER}", "150=0")
    fill = peer.expect("20=0|150=1|32=4|31=5|9730=10")
    bust = peer.expect(f"20=1|19={fill[17]}|32=4|31=5|14=0")
    trade = peer.expect("20=0|150=1|32=4|31=4.9|14=4")
    assert 19 not in trade and len({fill[17], bust[17], trade[17]}) == 3
    peer.expect(f"20=1|19={trade[17]}|31=4.9|14=0")
    peer.expect("150=D|151=3")


def test_the_messages_that_are_not_modelled_are_refused(mrx):
    peer = mrx()[1]
    peer.ask("35=J|70=A", "35=j|372=J|380=3")

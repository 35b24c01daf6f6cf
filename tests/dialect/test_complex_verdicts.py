"""Each rule on a complex or cross order, from the server and from `check` alike."""

import pytest
from support.complex_orders import (
    AMERICAN,
    ARCA,
    MRX,
    SPREAD,
    VENUES,
    Leg,
    cross,
    multileg,
    single,
    standard_cross,
)
from support.peer import Peer
from support.server import fixgate

from fixgate import check

BOUGHT = (Leg(200, 1), Leg(210, 1))
SOLD = (Leg(200, 2), Leg(210, 2))


def of_class(symbol):
    return [leg._replace(symbol=symbol) for leg in SPREAD]


def agree(start, venue, at, rows, strict=False):
    """Each row is a message, and the start of its rejection's Text or else its decision."""
    at = f"2026-12-21T{at}"
    gateway = start(venue, at, strict=strict)
    for number, (text, expected) in enumerate(rows):
        verdict = check(text, venue=venue, at=at, strict=strict)
        assert (verdict.text if verdict.code else verdict.decision).startswith(expected), text
        peer = Peer(gateway.port, f"P{number}").logon()
        peer.send(text)
        names = [field[3:] for field in text.split("|") if field.startswith("11=")]
        answers = [reply for reply in peer.drain() if reply.get(150) in ("0", "8")]
        assert [reply[11] for reply in answers] == names, text
        assert verdict.cl_ord_id == names[0]
        for reply in answers:
            assert reply.has(f"150=8|58={verdict.text}" if verdict.code else "150=0"), text


@pytest.mark.parametrize("venue", VENUES)
def test_legs_ratios_and_the_sign(start, venue):
    most = 10 if venue == MRX else 12
    many = [Leg(100 + n, 1 + n % 2) for n in range(most + 1)]
    first = SPREAD[0]
    rows = [
        ("", SPREAD, "accept"),
        ("44=0", SPREAD, "accept"),
        ("44=-0.35", SPREAD, "accept"),
        ("44=1.505", SPREAD, "INVALID_INCREMENT"),
        ("44=-1.505", SPREAD, "INVALID_INCREMENT"),
        ("44=", SPREAD, "PRICE_REQUIRED"),
        ("40=4|99=1", SPREAD, "NOT_OFFERED"),
        ("111=2", SPREAD, "NOT_OFFERED"),
        ("", many[:most], "accept"),
        ("", many, "INVALID_LEG_COUNT"),
        ("", [first], "INVALID_LEG_COUNT"),
        ("", [first, first._replace(side=2)], "DUPLICATE_LEG"),
        ("", [first, Leg(210, 2, symbol="NVDA")], "LEGS_OF_DIFFERENT_CLASSES"),
        ("", [first, Leg(210, 2, cfi="ES")], "STOCK_LEG"),
        ("", [first, Leg(210, 2, cfi="FX")], "INVALID_LEG "),
        ("", [first, Leg(210, 2, 0)], "INVALID_LEG "),
        ("", [first, Leg(210, 2, "1.5")], "INVALID_LEG "),
        ("", [first, Leg(210, 3)], "INVALID_LEG "),
        ("", [first, Leg(210, 2, expiry="20261218")], "SERIES_EXPIRED"),
        ("", [Leg(200, 1, 2), Leg(210, 2, 4)], "RATIO_NOT_REDUCED"),
        ("", [first, Leg(210, 2, 3)], "accept"),
        ("", [first, Leg(210, 2, 4)], "RATIO_TOO_HIGH"),
        ("44=3", BOUGHT, "accept"),
        ("44=-3", BOUGHT, "NET_PRICE_SIGN"),
        ("44=0", BOUGHT, "NET_PRICE_SIGN"),
        ("44=-3", SOLD, "accept"),
        ("44=3", SOLD, "NET_PRICE_SIGN"),
    ]
    agree(start, venue, "10:00", [(multileg(venue, "A", c, legs), e) for c, legs, e in rows])


@pytest.mark.parametrize("venue", VENUES)
def test_crosses(start, venue):
    kind = "9373" if venue == MRX else "9202"
    rows = [
        (cross(venue), "accept"),
        (cross(venue, legs=SPREAD), "accept"),
        (cross(venue, "Q", "38=1000"), "accept"),
        (cross(venue, "Q", "38=999"), "INVALID_QUANTITY"),
        (cross(venue, "Q", "38=999", SPREAD), "INVALID_QUANTITY"),
        (cross(venue, "P"), "NOT_OFFERED" if venue == ARCA else "accept"),
        (cross(venue, "F"), "NOT_OFFERED"),
        (cross(venue).replace("54=2", "54=1"), "INVALID_CROSS"),
        (cross(venue, legs=BOUGHT, price="-1"), "NET_PRICE_SIGN"),
        (single(venue, "A", f"{kind}=C"), "NOT_OFFERED"),
        (multileg(venue, "A", f"{kind}=Q"), "NOT_OFFERED"),
    ]
    agree(start, venue, "10:00", rows)
    agree(start, venue, "09:27", [(cross(venue), "CANNOT_QUEUE")])


@pytest.mark.parametrize("venue", [AMERICAN, ARCA])
def test_what_nyse_takes(start, venue):
    swapped = cross(venue).replace("203=E", "203=x").replace("203=C", "203=E")
    rows = [
        (multileg(venue, "A", "59=5", [Leg(200, 1), Leg(210, 2, 9)]), "accept"),
        (multileg(venue, "A", "59=1|9303=C"), "accept"),
        (multileg(venue, "A", "59=2"), "NOT_OFFERED"),
        (multileg(venue, "A", "40=1"), "NOT_OFFERED"),
        (multileg(venue, "A", "9416=C"), "NOT_OFFERED [fixgate] The Complex Order Auction"),
        (multileg(venue, "A", "386=|336="), "DESIGNATION_REQUIRED"),
        (multileg(venue, "A", "38=500000"), "INVALID_QUANTITY"),
        (multileg(venue, "A", "44=-214748.37"), "INVALID_PRICE"),
        (single(venue, "A", "59=5"), "NOT_OFFERED" if venue == ARCA else "accept"),
        (swapped.replace("203=x", "203=C"), "INVALID_CROSS"),
        (cross(venue, "P").replace("40=2|44=4|77=O|203=C", "40=9|44=4|77=O|203=C"), "NOT_OFFERED"),
        (cross(venue).replace("44=4", "44=5", 1), "INVALID_CROSS"),
    ]
    agree(start, venue, "10:00", rows)


def test_american_bars_them_from_early_and_late(start):
    barred = "NOT_IN_THIS_SESSION [901.1NY(d)(1)]"
    rows = [(multileg(AMERICAN, "A", f"336={session}"), barred) for session in "13456"]
    rows += [(cross(AMERICAN, kind, "336=1"), barred) for kind in "CP"]
    agree(start, AMERICAN, "08:00", [*rows, (multileg(AMERICAN, "A"), "queue")])


def test_mrx_takes_them_in_extended_hours(start):
    rows = [
        (multileg(MRX, "A", "9380=A"), "accept"),
        (multileg(MRX, "A"), "queue"),
        (multileg(MRX, "A", "9380=A", of_class("KO")), "queue"),
        (multileg(MRX, "A", "9380=A|40=1"), "NOT_IN_THIS_SESSION [Options 3C Section 4(c)]"),
        (multileg(MRX, "A", "9380=A|9202=A"), "NOT_OFFERED"),
        (multileg(MRX, "A", "59=1"), "NOT_OFFERED"),
        (cross(MRX), "accept"),
        (cross(MRX, "P", legs=SPREAD), "accept"),
        (cross(MRX, "P", "9043=1|9044=3"), "NOT_OFFERED"),
        (cross(MRX, legs=of_class("KO")), "CANNOT_QUEUE"),
    ]
    agree(start, MRX, "08:00", rows)
    agree(start, MRX, "16:05", [(cross(MRX), "accept"), (multileg(MRX, "A"), "SESSION_ENDED")])


def test_a_client_barred_from_extended_hours_crosses_in_regular_hours(start):
    gateway = start(MRX, "2026-12-21T08:00", config="[clients.PEER]\nextended_hours = false")
    peer = Peer(gateway.port).logon()
    peer.send(cross(MRX))
    assert [reply[58].split()[0] for reply in peer.drain()] == ["EXTENDED_HOURS_BARRED"] * 2
    gateway.advance_to("2026-12-21T10:00")
    peer.ask(cross(MRX, names=("Y1", "Y2")), "11=Y1|150=0")


@pytest.mark.parametrize("venue", VENUES)
def test_strict_looks_at_every_leg_and_side(start, venue):
    order, wide = multileg(venue, "A"), [Leg(200, 1, 65536), Leg(210, 2, 65537)]
    rows = [
        (order, "accept"),
        (cross(venue), "accept"),
        (cross(venue, legs=SPREAD), "accept"),
        (order.replace("|564=O", "", 1), "TAG_REQUIRED"),
        (order.replace("564=O", "564=X", 1), "NOT_OFFERED"),
        (order.replace("608=OC", "608=OCXXXX", 1), "NOT_OFFERED"),
        (multileg(venue, "A", "204="), "TAG_REQUIRED"),
        (multileg(venue, "A", "38=1", wide), "NOT_OFFERED" if venue == MRX else "RATIO_TOO_HIGH"),
        (cross(venue).replace("|204=0", "", 1), "TAG_REQUIRED"),
        (cross(venue).replace("204=0", "204=1", 1), "CONFLICTING_TERMS"),
        (cross(venue, changes="548="), "TAG_REQUIRED"),
    ]
    if venue != MRX:
        rows += [
            (multileg(venue, "A", "54=1"), "NOT_OFFERED"),
            (multileg(venue, "A", "9303=R"), "NOT_OFFERED"),
            (single(venue, "A", "9303=C"), "NOT_OFFERED"),
            (cross(venue, changes="59=0"), "CONFLICTING_TERMS"),
        ]
    agree(start, venue, "10:00", rows, strict=True)


@pytest.mark.parametrize(
    ("limit", "code"),
    [
        ("max_quantity = 19", "MAX_QUANTITY"),
        ("max_notional = 1499", "MAX_NOTIONAL"),
        ("restricted_symbols = ['AAPL']", "RESTRICTED_SYMBOL"),
    ],
)
def test_risk_limits(start, limit, code):
    peer = Peer(start(MRX, config=f"[clients.PEER]\n{limit}").port).logon()
    assert peer.ask(multileg(MRX, "A", "44=-1.50"), "150=8")[58].startswith(code)
    peer.send(cross(MRX, changes="38=20"))
    assert [reply[58].split()[0] for reply in peer.drain()] == [code] * 2


def test_check_lets_a_replace_keep_its_sessions():
    lines = [multileg(MRX, "A", "9380=A"), multileg(MRX, "B", "41=A"), multileg(MRX, "C")]
    lines.append(f"8=FIX.4.4|{standard_cross(MRX, '9373=Q')}")
    done = fixgate("check", "--venue", MRX, "--at", "2026-12-21T08:00", stdin="\n".join(lines))
    said = done.stdout.lower().splitlines()
    assert len(said) == 4
    for line, word in zip(said, ("accept", "accept", "queue", "invalid_quantity"), strict=True):
        assert word in line


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4", "FIXT.1.1"])
def test_a_stock_exchange_refuses_them_by_name_in_any_layout(edgx, version):
    peer = Peer(edgx.port, version=version).logon()
    for venue in (AMERICAN, MRX):
        for text in (multileg(venue, "X1"), multileg(venue, "X1", "41=A")):
            assert peer.ask(text, "35=j|380=3|379=X1")[58].startswith("NOT_A_SINGLE_ORDER")
        for text in (cross(venue), cross(venue, legs=SPREAD), standard_cross(venue)):
            peer.ask(text, "35=j|380=3|379=X1")
            peer.expect("35=j|380=3|379=X2")
            assert check(text, venue="cboe-edgx").code == "NOT_A_SINGLE_ORDER"

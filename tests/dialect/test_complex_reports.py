"""The reports on complex and cross orders, each validated by QuickFIX."""

import random
from decimal import Decimal
from functools import cache

import pytest
import quickfix
from support import ROOT, SHARED, needs_shared
from support.complex_orders import (
    AMERICAN,
    ARCA,
    COMP_IDS,
    MRX,
    NOW,
    SPREAD,
    VENUES,
    cross,
    legs_of,
    mirror,
    multileg,
    single,
    standard_cross,
)
from support.peer import Peer

from fixgate import check
from fixgate.backend import Rejected, Submit

COPIED = "[clients.PEER]\n[clients.COPY]\ndrop_copy = ['PEER']"


@cache
def dictionary(path):
    return quickfix.DataDictionary(str(path))


def stock(version):
    names = ("FIXT11", "FIX50SP2") if version == "FIXT.1.1" else [version.replace(".", "")] * 2
    return [dictionary(SHARED / f"conformance/spec/{name}.xml") for name in names]


class Client(Peer):
    """It validates all that it receives."""

    def __init__(self, gateway, dictionaries, name="PEER", version="FIX.4.2", target="GATE"):
        super().__init__(gateway.port, name, version, target)
        self.dictionaries = dictionaries

    def replies(self, text=None):
        if text:
            self.send(text)
        replies = self.drain()
        for reply in replies:
            wire = "".join(f"{number}={value}\x01" for number, value in reply.pairs)
            try:
                message = quickfix.Message(wire, *self.dictionaries, True)
                quickfix.DataDictionary.validate(message, *self.dictionaries)
            except quickfix.FIXException as error:
                pytest.fail(f"{error} in {reply.pairs}, after {text}")
        return replies

    def gets(self, text, *wanted):
        replies = self.replies(text)
        assert len(replies) == len(wanted), replies
        for reply, fields in zip(replies, wanted, strict=True):
            assert reply.has(fields), (fields, reply)
        return replies


def venue_client(gateway, venue, name="PEER"):
    own = dictionary(ROOT / f"fix_dictionaries/venues/{venue}.xml")
    client = Client(gateway, [own, own], name, target=COMP_IDS[venue])
    return client.logon("" if venue == MRX else f"553={name}|554=secret", 30)


def whole_and_legs(fields):
    return f"{fields}|442=3", f"{fields}|442=2|654=1|54=1", f"{fields}|442=2|654=2|54=2"


@pytest.mark.parametrize("venue", [AMERICAN, ARCA])
def test_nyse_reports_the_whole_and_each_leg(start, venue):
    gateway = start(venue, wire="venue", strict=True, config=COPIED)
    peer, copy = venue_client(gateway, venue), venue_client(gateway, venue, "COPY")
    acks = peer.gets(multileg(venue, "A", "59=1"), *whole_and_legs("150=0|167=MLEG|44=1.50"))
    assert not {54, 55, 200, 201, 202, 205, 654} & acks[0].keys()
    assert acks[2].has("38=20|151=20|55=AAPL|200=202801|205=21|201=1|202=210")
    assert len({ack[17] for ack in acks}) == 3
    peer.gets(multileg(venue, "B", "41=A|59=1|38=12"), *whole_and_legs("150=5|11=B|41=A"))
    other = peer.replies(multileg(venue, "M", "38=4|44=-1.50", mirror(SPREAD)[::-1]))
    fills = {(r[11], r[202]): r for r in other if r[32] != "0"}
    first, second = fills["B", "200"], fills["B", "210"]
    assert len(fills) == 4
    assert first.has(f"32=4|151=8|442=2|9483={fills['M', '200'][9483]}")
    assert second.has(f"32=8|151=16|442=2|9483={fills['M', '210'][9483]}")
    assert Decimal(first[31]) - 2 * Decimal(second[31]) == Decimal("1.50")
    gateway.bust(first[17].partition("L")[0])
    busts = [reply for reply in peer.replies() if reply[11] == "B"]
    assert [(r[20], r[19], r[31]) for r in busts] == [("1", f[17], f[31]) for f in (first, second)]
    peer.gets(multileg(venue, "R", legs=SPREAD[:1]), "150=8|442=3|58=R239: Invalid number of legs")
    gateway.advance_to("2026-12-21T16:45")
    peer.gets(None, *whole_and_legs("11=B|150=3|58=R104: Done for Day"))
    assert len(copy.replies()) == 3 + 3 + 7 + 4 + 1 + 3
    gateway.advance_to("2026-12-22T05:59")
    peer = venue_client(gateway, venue)
    gateway.advance_to("2026-12-22T06:00")
    peer.gets(None, *whole_and_legs("11=B|150=D|378=1"))
    peer.gets("35=F|115=FIRM|11=C|41=B", *whole_and_legs("150=4|11=C|41=B|151=0"))


@pytest.mark.parametrize("venue", VENUES)
@pytest.mark.parametrize("legs", [None, SPREAD])
def test_a_cross_is_reported_for_each_side(start, venue, legs):
    peer = venue_client(start(venue, wire="venue", strict=True), venue)
    replies = peer.replies(cross(venue, legs=legs))
    fills = [(r[11], r[202], r[54], r[32]) for r in replies if r[150] == "2"]
    expected = [("X1", "200", "1", "5"), ("X2", "200", "2", "5")]
    expected += [("X1", "210", "2", "10"), ("X2", "210", "1", "10")] if legs else []
    assert sorted(fills) == sorted(expected)
    for reply in replies:
        role = "E" if reply[11] == "X1" else "C"
        assert reply.has("548=X|9373=C" if venue == MRX else f"548=X|9202=C|203={role}")
        if venue != MRX and reply[150] == "2":
            assert reply.has(f"20020=C|20021={'C' if role == 'E' else 'E'}")


@pytest.mark.parametrize(
    ("venue", "text"),
    [(ARCA, "R269: Customer at the best price"), (MRX, "Customer at this price")],
)
def test_a_cross_that_cannot_trade_gets_the_venues_reason(start, venue, text):
    peer = venue_client(start(venue, wire="venue"), venue)
    peer.gets(single(venue, "A", "44=4"), "150=0")
    peer.gets(cross(venue), "150=0", "150=0", f"150=4|58={text}", f"150=4|58={text}")


class Refusing:
    def handle(self, command):
        return [Rejected(command.order_id, "No.")] if isinstance(command, Submit) else []


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_a_backends_rejection(start, venue):
    gateway = start(venue, "2026-12-21T09:00", wire="venue", backend=Refusing())
    manager = gateway._gateway.manager
    manager._takes_strategies = manager._takes_crosses = True
    peer, parts = venue_client(gateway, venue), ["442=2", "442=2"] if venue == MRX else ["442=3"]
    peer.replies(multileg(venue, "held"))
    gateway.advance_to("2026-12-21T09:30")
    assert {(reply[11], reply[151]) for reply in peer.replies()} == {("held", "0")}
    peer.gets(multileg(venue, "A"), *(f"11=A|150=8|{part}" for part in parts))
    each = [f"11={name}|150=8|548=X|{part}" for name in ("X1", "X2") for part in parts]
    peer.gets(cross(venue, legs=SPREAD), *each)


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_standard_replies_in_fix42(start, venue):
    ours = dictionary(ROOT / "fix_dictionaries/FIX42.xml")
    peer = Client(start(venue), [ours, ours]).logon()
    fills = [r for r in peer.replies(cross(venue, legs=SPREAD)) if r[150] == "2"]
    assert len(fills) == 4
    expiry = "541=20280121" if venue == MRX else "200=202801|205=21"
    assert all(fill.has(f"548=X|442=2|{expiry}") for fill in fills)
    assert all(Decimal(fill[6]) == Decimal(fill[31]) for fill in fills)


def test_mrx_reports_by_leg_and_a_replace_keeps_its_sessions(start):
    gateway = start(MRX, "2026-12-21T08:00", wire="venue", strict=True)
    peer = venue_client(gateway, MRX)
    peer.gets(multileg(MRX, "A", "9380=A"), *whole_and_legs("150=0|167=OPT|541=20280121")[1:])
    peer.gets(multileg(MRX, "B", "41=A|38=5"), *whole_and_legs("150=5|9380=A")[1:])
    peer.gets(multileg(MRX, "B"), *whole_and_legs("150=8|103=6|9380=A")[1:])
    peer.gets(multileg(MRX, "R", "44=1.001"), *whole_and_legs("150=8|11=R")[1:])
    peer.gets(multileg(MRX, "R", legs=SPREAD[:1]), "150=8|442=3")
    peer.gets(multileg(MRX, "R", "204="), "35=j|379=R")
    peer.gets(f"35=F|11=C|41=B|{NOW}|{legs_of(SPREAD, MRX)}", *whole_and_legs("150=4|11=C")[1:])
    peer.gets("35=H|11=C", *whole_and_legs("150=I|39=4")[1:])


@needs_shared("conformance")
@pytest.mark.parametrize("version", ["FIX.4.4", "FIXT.1.1"])
@pytest.mark.parametrize("venue", VENUES)
def test_standard_fix_against_the_stock_dictionaries(start, venue, version):
    gateway = start(venue, config=COPIED)
    peer = Client(gateway, stock(version), version=version).logon()
    copies = [Client(gateway, stock(v), "COPY", v).logon() for v in ("FIX.4.2", "FIX.4.4")]

    def order(name, changes="", legs=SPREAD):
        return multileg(venue, name, changes, legs, standard=True)

    peer.gets(order("A"), "150=0|442=3|54=B|555=2|167=MLEG|44=1.50")
    peer.gets(single(venue, "A"), "150=8|103=6|442=3|39=0")
    peer.gets(order("B", "41=A|38=8"), "150=5|38=8|151=8")
    for name, changes, legs in (
        ("sell", "54=2", SPREAD),
        ("opposite", "54=C", SPREAD),
        ("mirror", "54=1|44=-1.50", mirror(SPREAD)),
    ):
        replies = peer.replies(order(name, f"{changes}|38=2", legs))
        fills = [(r[202], r[54], r[32], r[442]) for r in replies if r.has(f"11={name}|150=F")]
        assert fills == [("200", "2", "2", "2"), ("210", "1", "4", "2")]
    replies = peer.replies(order("net", "54=1|44=-1.50|38=1|563=0", mirror(SPREAD)))
    assert [r[31] for r in replies if r.has("11=net|150=F|442=3")] == ["-1.50"]
    peer.gets("35=H|11=B", "150=I|14=7|151=1|6=1.5")
    peer.gets(f"35=F|11=C|41=B|{legs_of(SPREAD, None)}", "150=4|442=3|555=2")
    peer.gets(order("R", legs=SPREAD[:1]), "150=8|442=3")
    for number, legs in enumerate((None, SPREAD)):
        replies = peer.replies(standard_cross(venue, legs=legs).replace("11=X", f"11={number}X"))
        assert len([r for r in replies if r.has("150=F|548=X|39=2")]) == (4 if legs else 2)
        assert {r[11][1:] for r in replies if 1 in r} == {"X1"}
    peer.gets(standard_cross(venue, "549=2"), "11=X1|150=8|103=11", "11=X2|150=8")
    assert len(copies[0].replies()) == len(copies[1].replies()) > 30


@needs_shared("conformance")
def test_the_other_ways_to_name_a_leg_and_the_agency(start):
    peer = Client(start(MRX), stock("FIXT.1.1"), version="FIXT.1.1").logon()
    order = multileg(MRX, "A", standard=True).replace("608=OC|611=", "610=")
    ack = peer.gets(order.replace("|564=O", "|1358=0|564=O"), "150=0")[0]
    assert ack.has("608=OPXXXX|610=20280121")
    peer.gets(multileg(MRX, "B", "1378=1", standard=True), "150=8|103=11")
    peer.gets(standard_cross(MRX, "550=2|9373=P"), "11=X2|150=0", "11=X1|150=0")
    peer.gets("35=F|11=C|41=X2", "35=9")


@pytest.mark.parametrize(
    ("request_", "cancelled"),
    [
        ("35=F|115=FIRM|11=K|37=0|20025=PEER|20027=1", "S"),
        ("35=F|115=FIRM|11=K|37=0|20025=PEER|20027=2", "AMN"),
        ("35=F|115=FIRM|11=K|37=0|20025=PEER|20027=3|55=AAPL", "AMS"),
        ("35=F|115=FIRM|11=K|37=0|20025=PEER|20027=2|54=2", "N"),
        ("35=q|11=K|530=7|54=1", "AMS"),
        ("35=q|11=K|530=2|55=NVDA", "N"),
    ],
)
def test_mass_cancels(start, request_, cancelled):
    peer = Peer(start(ARCA).port).logon()
    peer.send(single(ARCA, "S"))
    peer.send(multileg(ARCA, "A"))
    peer.send(multileg(ARCA, "M", "44=-9", mirror(SPREAD)))
    peer.send(multileg(ARCA, "N", "54=2", [leg._replace(symbol="NVDA") for leg in SPREAD]))
    peer.send(request_)
    assert sorted(r[11] for r in peer.drain() if r.get(150) == "4") == [*cancelled]


@pytest.mark.parametrize("venue", VENUES)
def test_a_spread_waits_for_the_open_and_through_a_halt(start, venue):
    gateway = start(venue, "2026-12-21T09:00")
    peer = Peer(gateway.port).logon()
    assert peer.ask(multileg(venue, "A"), "150=0")[58].startswith("Held until")
    peer.ask(multileg(venue, "M", "38=4|44=-1.50", mirror(SPREAD)), "150=0")
    assert peer.drain() == []
    gateway.advance_to("2026-12-21T09:30")
    assert len([reply for reply in peer.drain() if reply[32] != "0"]) == 4
    gateway.market_data("halt", "AAPL")
    peer.ask(multileg(venue, "N", "38=6|44=-1.50", mirror(SPREAD)), "150=0")
    peer.send(cross(venue))
    assert [reply[150] for reply in peer.drain()] == ["0", "0", "4", "4"]


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_every_damaged_message_gets_an_answer(start, venue, version):
    rng, gateway = random.Random(1), start(venue, wire="venue", config=COPIED)
    if version == "FIX.4.2":
        peer = venue_client(gateway, venue)
        samples = [multileg(venue, "X1"), cross(venue), cross(venue, legs=SPREAD)]
    else:
        peer = Peer(gateway.port, version=version, target=COMP_IDS[venue])
        peer.logon("" if venue == MRX else "553=PEER|554=secret", 30)
        samples = [multileg(venue, "X1", standard=True), standard_cross(venue, legs=SPREAD)]
    for turn in range(120):
        kind, *fields = rng.choice(samples).replace("11=X", f"11={turn}X").split("|")
        place = rng.randrange(len(fields))
        value = rng.choice(["0", "-1", "1", "2", "3", "x", "9" * 3000])
        damaged = f"{fields[place].partition('=')[0]}={value}"
        fields[place : place + 1] = rng.choice([[], [damaged], [fields[place], rng.choice(fields)]])
        text = "|".join([kind, *fields])
        peer.send(text)
        replies = peer.drain()
        names = {field[3:23] for field in fields if field.startswith("11=")}
        answered = {reply.get(11, reply.get(379, ""))[:20] for reply in replies}
        assert replies, text
        assert replies[0][35] == "3" or names <= answered, text
        assert check(f"8={version}|{text}", venue=venue, at="2026-12-21T10:00").text

"""The order state matrices of FIX 4.2's Appendix D, and their FIX 4.4 versions, in both roles.

A request is `D name quantity [tags]`, `G name original quantity [tags]`, `F name original` or
`H name`. After `=>` stands an answer that the gateway gives by itself. An OrderCancelReject is
`9 name OrdStatus`, and a report is `name ExecType OrdStatus OrderQty CumQty LeavesQty [LastQty]`.
The gateway sends no pending acknowledgements, which the matrices leave optional.
"""

from decimal import Decimal

import pytest
from support.peer import Peer
from support.upstream_session import OPTION, STOCK

from fixgate import backend

NEW = "D X 100; X 0 0 100 0 100; "
PART = NEW + "X F 1 100 10 90 10 17=C; "
GTC = "D X 100 59=1; X 0 0 100 0 100; X F 1 100 20 80 20 17=B; X 3 3 100 20 80; "
RENEWED = GTC + "X D 1 100 20 80 378=1; "
MATRICES = {
    "D1 A.1.a": PART + "X F 1 100 30 70 20; X F 2 100 100 0 70",
    "D1 A.1.a rejected": "D X 100; X 8 8 100 0 0",
    "D2 A.1.b": PART + "X 3 3 100 10 0",
    "D3 B.1.a": NEW + "F Y X; Y 6 6 100 0 100; Y 4 4 100 0 0",
    "D3 B.1.a refused": NEW + "F Y X; Y 6 6 100 0 100; 9 Y 0; X F 2 100 100 0 100",
    "D4 B.1.b": PART + "F Y X; X F 1 100 50 50 40; Y 6 6 100 50 50; X F 6 100 60 40 10;"
    " Y 4 4 100 60 0",
    "D5 B.1.c": PART + "F Y X; Y 6 6 100 10 90; X F 6 100 100 0 90; 9 Y 2",
    "B.1.d": "D X 100; F Y X; Y 6 6 100 0 100; X 0 0 100 0 100; Y 4 4 100 0 0",
    "B.1.e": "D X 100; F Y X; X A A 100 0 100; X 0 0 100 0 100; Y 6 6 100 0 100; Y 4 4 100 0 0",
    "B.1.f": "F Y X => 35=9|37=NONE|39=8|102=1",
    "D6 C.1.a": NEW + "G Y X 110; Y E E 100 0 100; Y 5 0 110 0 110; Y F 1 110 10 100 10",
    "D7 C.1.b": PART + "G Y X 120; Y E E 100 10 90; X F E 100 11 89 1; Y 5 1 120 11 109;"
    " Y F 2 120 120 0 109",
    "D8 C.1.c": NEW + "G Y X 120; X F 2 100 100 0 100; Y E E 100 100 0; Y 5 1 120 100 20;"
    " Y F 2 120 120 0 20",
    "D8 C.1.c refused": NEW + "G Y X 120; X F 2 100 100 0 100; 9 Y 2; F Z X => 35=9|39=2|102=0",
    "D8 C.1.c too late": NEW + "X F 2 100 100 0 100; G Y X 120 => 35=9|39=2|102=0",
    "D9 C.2.a": PART + "G Y X 100 44=51; X F 2 100 100 0 90; 9 Y 2",
    "D10 C.3.a": PART + "G Y X 80; X F 1 100 15 85 5; Y E E 100 15 85; X F E 100 16 84 1;"
    " Y 5 1 80 16 64; Y F 2 80 80 0 64",
    "D11 C.3.b": NEW + "G Y X 70; X F 1 100 70 30 70; Y 5 2 70 70 0",
    "D12 C.3.c": NEW + "G Y X 70; X F 1 100 80 20 80; Y 5 2 80 80 0; H Y => 39=2|38=80|151=0",
    "D13 D.1.a": PART + "G Y X 80; Y E E 100 10 90; Y 5 1 80 10 70; Y F 1 80 35 45 25; G Z Y 60;"
    " Z E E 80 35 45; Z 5 1 60 35 25; Z F 2 60 60 0 25",
    "D14 D.1.b": PART + "G Y X 80; 9 Y 1; X F 1 100 35 65 25; G Z X 60; Z E E 100 35 65;"
    " Z 5 1 60 35 25; Z F 1 60 50 10 15",
    "D15 D.1.c": PART + "G Y X 80; Y E E 100 10 90; X F E 100 15 85 5; 9 Y 1; G Z X 60;"
    " Z 5 1 60 15 45",
    "D16 D17 D.2.a-d": PART + "G Y X 80; G Z Y 70 => 35=9|11=Z|39=E|102=3; Y E E 100 10 90;"
    " Y 5 1 80 10 70; G Z Y 70; Z 5 1 70 10 60; Z F 2 70 70 0 60",
    "D19 E.1.b": PART + "X 4 4 100 10 0",
    "D20 E.1.c": NEW + "X D 0 110 0 110 378=2; X F 1 110 10 100 10; X D 1 120 10 110 378=2",
    "D21 E.1.d": NEW + "X D 0 90 0 90 378=5; X F 2 90 90 0 90",
    "E.1.e": NEW + "X D 0 100 0 100 378=3 44=52; X F 2 100 100 0 100 31=52",
    "D22 F.1.a": PART + "D X 100 => 150=8|39=1|38=100|14=10|151=90|103=6; X F 2 100 100 0 90",
    "D23 F.1.c": "D X 100; X 8 8 100 0 0 103=7; D X 100; X 0 0 100 0 100",
    "D24 G.1.a": PART + "H Y => 39=8|103=5",
    "D25 G.1.b": NEW + "H X => 39=0|14=0|151=100",
    "D26 G.1.c": "D X 100; H X => 39=A; X 0 0 100 0 100; X F 1 100 20 80 20; H X => 39=1|14=20;"
    " G Y X 120; H X => 39=E; Y 5 1 120 20 100; H X => 11=Y|39=1; H Y => 11=Y|151=100",
    "D27 H.1.a": RENEWED + "X F 1 100 30 70 10",
    "D28 H.1.b": GTC + "X D 1 200 40 160 378=0 44=25 6=25; X F 1 200 90 110 50 31=25;"
    " X F 2 200 200 0 110 31=25",
    "D29 H.1.c": RENEWED + "F Y X; Y 6 6 100 20 80; Y 4 4 100 20 0",
    "D30 H.1.d": RENEWED + "G Y X 150; Y E E 100 20 80; X F E 100 30 70 10; Y 5 1 150 30 120",
    "D31 F.1.b": NEW + "D X 100 97=Y => 11=X|39=0|151=100; D Y 150 97=Y; Y 0 0 150 0 150",
    "D32 I.1.a": "D X 100 59=4; X 0 0 100 0 100; X 4 4 100 0 0",
    "D33 I.1.b": "D X 100 59=3; X 0 0 100 0 100; X F 1 100 10 90 10; X 4 4 100 10 0",
    "D34 J.1.a": PART + "X F 2 100 100 0 90 17=D; X H 1 100 90 10 19=C;"
    " X G 1 100 95 5 95 17=F 19=D; X F 2 100 100 0 5; X G 2 100 100 0 95 19=F 31=49",
    "D35 J.1.b": NEW + "X F 1 100 50 50 50 17=B; F Y X; Y 4 4 100 50 0; Y H 4 100 0 0 19=B;"
    " Y F 4 100 40 0 40",
    "D36 J.1.c": RENEWED + "X F 1 100 30 70 10 17=E; X G 1 100 25 75 15 19=B;"
    " X G 1 100 20 80 5 19=E",
    "J.1.d": PART + "X F 1 100 60 40 50 17=D; X 3 3 100 60 0; X G 3 100 50 0 40 19=D;"
    " X H 3 100 40 0 19=C",
    "D37 L.1.a": NEW + "X 7 7 100 0 100 10; X F 7 100 10 90 10",
}
UNREPORTED = "A6E7"


class Row:
    def __init__(self, words):
        self.tags = dict(word.split("=") for word in words if "=" in word)
        self.name, self.kind, self.status, *sizes = (w for w in words if "=" not in w)
        self.quantity, self.cum, self.leaves, self.last = [*map(int, sizes), 0][:4]
        self.price = self.tags.get("31", "50")


class Engine:
    """We are the client of an engine that sends just what the matrix says."""

    def __init__(self, start_upstream, venue, version):
        self.upstream = start_upstream(venue, version)
        self.client, self.names = self.upstream.client, {}

    def asked(self, name):
        self.names[name] = self.upstream.engine.receive()[11]

    def refuse(self, name, status):
        self.upstream.engine.send(f"35=9|37=UP|11={self.names[name]}|41=0|39={status}|434=1")

    def report(self, row):
        text = f"11={self.names[row.name]}|150={row.kind}|39={row.status}|38={row.quantity}"
        text += f"|14={row.cum}|151={row.leaves}|32={row.last}|31={row.price}"
        self.upstream.report("|".join([text, *map("=".join, row.tags.items())]))

    def told(self):
        told = self.upstream.told()
        assert self.upstream.asked == []
        return told


class Venue:
    """We are the venue, and a backend does what the matrix says that the venue did."""

    def __init__(self, start, venue, version):
        self.gateway = start(venue, backend=self)
        self.client = Peer(self.gateway.port, version=version).logon()
        self.trade_ids, self.cum, self.gone = {}, 0, False

    def start(self, emit):
        self.emit = emit

    def handle(self, command):
        if isinstance(command, backend.Submit):
            self.order_id, self.good_till = command.order_id, command.terms.time_in_force == "gtc"

    def asked(self, name):
        assert self.client.drain() == []

    def refuse(self, name, status):
        self.emit(backend.Refused(self.order_id, "No."))

    def report(self, row):
        number, price, ref = self.order_id, Decimal(row.price), row.tags.get("19")
        trade_id = self.trade_ids[ref] if ref else f"T{row.cum}-{row.last}"
        self.trade_ids[row.tags.get("17")] = trade_id
        restated = row.tags.get("44") and Decimal(row.tags["44"]), "", int(row.tags.get("378", 0))
        event = {
            "0": backend.Accepted(number),
            "8": backend.Rejected(number, "No."),
            "F": backend.Filled(number, row.last, price, trade_id, late=self.gone),
            "5": backend.Replaced(number),
            "4": backend.Cancelled(number),
            "3": None if self.good_till else backend.Cancelled(number, "Done for the day"),
            "D": backend.Restated(number, row.leaves, *restated, row.cum - self.cum),
            "H": backend.TradeCancelled(number, trade_id, row.leaves),
            "G": backend.TradeCorrected(number, trade_id, row.last, price, row.leaves),
        }.get(row.kind)
        self.cum, self.gone = row.cum, row.status == "4"
        if event:
            self.emit(event)

    def told(self):
        self.gateway.book("AAPL")
        return self.client.drain()


def wanted(row, pending, modern):
    """The row as a client should get it. Done for Day on a Day order is a cancel."""
    status = "4" if row.status == "3" else row.status
    if status not in "48":
        status = "2" if not row.leaves else pending or ("1" if row.cum else "0")
    kind = "4" if row.kind == "3" else row.kind
    if kind == "0":
        status = "0"
    if modern:
        text = f"150={kind}|39={status}"
    elif kind in "GH":
        text = f"20={'2' if kind == 'G' else '1'}|39={status}"
    else:
        kind = ("2" if status == "2" else "1") if kind == "F" else kind
        text = f"20=0|150={kind}|39={'5' if kind == '5' and not row.cum else status}"
    text += f"|11={row.name}|38={row.quantity}|14={row.cum}|151={row.leaves}"
    text += f"|32={row.last}|31={row.price}" if row.kind in "FG" else ""
    return text + "".join(f"|{n}={row.tags[n]}" for n in ("378", "44", "6") if n in row.tags)


def request(words, terms):
    kind, name, *rest = (word for word in words if "=" not in word)
    tags = dict(word.split("=") for word in words if "=" in word)
    text = f"35={kind}" + ("|97=Y" if tags.pop("97", "") else "") + f"|11={name}"
    text += f"|41={rest.pop(0)}" if kind in "FG" else ""
    if kind in "DG":
        text += f"|{terms}|38={rest[0]}|" + "|".join(map("=".join, ({"44": "50"} | tags).items()))
    return text


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
@pytest.mark.parametrize("role", [Engine, Venue])
@pytest.mark.parametrize("name", MATRICES)
def test_matrix(start, start_upstream, name, role, version):
    steps, good_till = MATRICES[name].split("; "), "59=1" in MATRICES[name]
    venue, terms = ("nyse-arca-options", OPTION) if good_till else ("cboe-edgx", STOCK)
    other = role(start_upstream if role is Engine else start, venue, version)
    pending, owed, exec_ids = "", [], {}
    for step in steps:
        words, _, answer = step.partition(" => ")
        words = words.split()
        if words[0] in "DFGH":
            other.client.send(request(words, terms + "|59=1" * (good_till and words[0] == "G")))
            if answer:
                other.client.expect(answer)
            else:
                other.asked(words[1])
                pending = {"F": "6", "G": "E"}.get(words[0], "")
        elif words[0] == "9":
            other.refuse(*words[1:])
            (reject,) = [*owed, *other.told()]
            assert reject.has(f"35=9|11={words[1]}|39={words[2]}"), step
            pending, owed = "", []
        else:
            other.report(row := Row(words))
            told, pending = other.told(), "" if row.kind in "45" else pending
            if row.kind in UNREPORTED or (row.kind == "3" and good_till):
                assert told == [], step
                continue
            report, *owed = told
            assert report.has(wanted(row, pending, version != "FIX.4.2")), (step, report)
            assert report.get(19) == exec_ids.get(row.tags.get("19", "")), step
            exec_ids[row.tags.get("17")] = report[17]
    assert owed == []


def test_d18_an_order_that_we_never_sent_is_set_aside_and_reaches_no_client(start_upstream):
    upstream = start_upstream()
    upstream.report("37=PHONED|150=F|39=2|38=5|14=5|151=0|32=5|31=50")
    assert upstream.told() == []
    assert upstream.gateway._gateway.integrations.health().unresolved == 1


@pytest.mark.parametrize("quantity", [70, 60])
def test_d11_d12_with_no_race_the_simulator_refuses_and_the_order_stands(edgx, quantity):
    client = edgx.client()
    order = client.buy(100, "AAPL", 50)
    edgx.fill(order, 70)
    assert client.replace(order, quantity=quantity).reject_code == "INVALID_QUANTITY"
    assert order.leaves_qty == 30

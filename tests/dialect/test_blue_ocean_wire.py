"""Blue Ocean on the wire, played from its MEMO FIX specification 1.13."""

import pytest
from support.peer import Peer

NIGHT, STAMP = "2026-12-21T", "60=20261222-03:00:00.000"
ORDER = f"55=AAPL|54=1|38=100|40=2|44=10|59=0|528=A|{STAMP}"
PARTY = "453=1|448=ABCD|447=C|452=1"
IN_EVERY_REPORT = {6, 11, 14, 17, 37, 38, 39, 54, 55, 60, 75, 150, 151, 453, 448, 447, 452}


class Router(Peer):
    def receive(self):
        reply = super().receive()
        if reply and reply[35] == "8":
            assert reply.keys() >= IN_EVERY_REPORT, reply
            assert not reply.keys() & {20, 58}, reply
            assert len(reply.pairs) == len(reply), reply
        return reply

    def order(self, name, more, wanted):
        """An empty value leaves its tag out."""
        fields = dict(f.split("=", 1) for f in f"11={name}|{ORDER}|{more}".split("|") if f)
        body = "|".join(f"{tag}={value}" for tag, value in fields.items() if value)
        return self.ask(f"35=D|{body}", f"11={name}|{wanted}")

    def new(self, name, more=""):
        pending = self.order(name, more, "150=A|39=A")
        ack = self.expect(f"11={name}|150=0|39=0|37={pending[37]}")
        assert ack[17] != pending[17]
        return ack


def log_on(gate, name="PEER"):
    return Router(gate.port, name, "FIXT.1.1", "OCEA").logon("1408=1.13", heartbeat=90)


@pytest.fixture
def gate(start):
    return start("blue-ocean", f"{NIGHT}22:00", wire="venue", strict=True)


@pytest.mark.parametrize(
    ("version", "more", "heartbeat"),
    [
        ("FIXT.1.1", "141=Y|1408=1.13", 30),
        ("FIXT.1.1", "", 30),
        ("FIXT.1.1", "1408=1.13", 91),
        ("FIX.4.2", "", 30),
    ],
)
def test_a_logon_that_it_refuses(gate, version, more, heartbeat):
    reply = Peer(gate.port, version=version).send_logon(more, heartbeat).receive()
    assert reply is None or reply[35] == "5"
    assert log_on(gate).answer.has("34=1|1137=9")


def test_an_order_lives_through_a_replace_and_a_fill_to_the_end_of_the_night(gate):
    router, other = log_on(gate), log_on(gate, "OTHER")
    sent = f"18=h|583=L1|21001=0|2362=1|{PARTY}"
    assert router.new("A", sent).has(f"{sent}|75=20261222")
    change = f"35=G|11=B|41=A|55=AAPL|54=1|38=200|40=2|44=10.01|{STAMP}"
    router.ask(change, f"150=5|39=0|41=A|59=0|151=200|583=L1|{PARTY}")
    other.new("S", "54=2|38=50")
    taken = other.expect("150=F|39=2|851=2|30=OCEA|448=FIRM")
    router.expect(f"150=F|39=1|32=50|31=10.01|851=1|880={taken[880]}|75=20261222|{PARTY}")
    gate.advance_to("2026-12-22T04:00")
    router.expect("11=B|41=B|150=4|39=4|21004=4|151=0|14=50|75=20261222")
    router.order("C", "", "150=8|103=2|75=20261223")
    gate.advance_to("2026-12-22T20:00")
    assert log_on(gate).answer[34] == "1"


def test_a_cancel_and_its_refusal(gate):
    router = log_on(gate)
    router.new("A")
    router.ask(f"35=F|11=B|41=A|55=AAPL|54=1|{STAMP}", "11=B|41=A|150=4|21004=1")
    router.ask(f"35=F|11=C|41=Z|55=AAPL|54=1|{STAMP}", "35=9|37=Unknown|39=8|102=1|434=1")


def test_each_rejection_has_its_number(gate):
    router = log_on(gate)
    for more, reason in {
        "40=1|44=": 110,
        "59=3": 112,
        "59=1": 112,
        "59=": 111,
        "528=": 113,
        "18=f": 144,
        "54=5": 101,
        "44=": 116,
        "44=10.001": 18,
        "38=1000001": 3,
        "38=1000000|44=30.01": 27,
        "21001=0": 179,
        "21001=0|2362=65535": 180,
        "21=1": 99,
        "1=acct": 99,
    }.items():
        reply = router.order("A", more, f"150=8|39=8|103={reason}")
        assert reply[37] == reply[17]
    router.order("X" * 17, "", "103=104")


def test_self_trade_prevention_goes_by_group(gate):
    router = log_on(gate)
    router.new("big", "38=300|21001=2|2362=7")
    router.new("same", "54=2|21001=2|2362=7")
    heard = {reply[11]: reply for reply in router.drain()}
    assert heard["big"].has("150=D|378=5|21022=5|38=200|151=200")
    assert heard["same"].has("150=4|21004=10")
    router.new("apart", "54=2|21001=2|2362=8")
    assert [reply[150] for reply in router.drain()] == ["F", "F"]


def test_the_band_rejects_only_what_is_through_it(start):
    gate = start("blue-ocean", f"{NIGHT}19:30", wire="venue", strict=True)
    gate.market_data("trade", "AAPL", price="10.00", size=100)
    gate.advance_to(f"{NIGHT}19:45")
    gate.market_data("trade", "AAPL", price="11.00", size=100)
    gate.advance_to(f"{NIGHT}20:00")
    router = log_on(gate)
    router.order("A", "44=12.01", "103=151")
    router.order("B", "54=2|44=7.99", "103=151")
    router.new("low", "44=7.99")
    router.new("high", "54=2|44=12.01")
    router.new("top", "44=12.00")
    router.new("bottom", "54=2|44=8.00")
    assert {reply[11] for reply in router.drain()} == {"top", "bottom"}

"""NYSE's options markets on the wire, played from the Pillar Gateway FIX specification 3.24."""

import re
from decimal import Decimal

import pytest
from support.peer import Peer

from fixgate.backend import (
    Accepted,
    Cancel,
    Cancelled,
    Filled,
    Recover,
    Replaced,
    Submit,
    TradeCancelled,
    TradeCorrected,
)

AMERICAN, ARCA = "nyse-american-options", "nyse-arca-options"
MICS = {AMERICAN: "AMXO", ARCA: "ARCO"}
DAY, NEXT_DAY = "2026-12-21T", "2026-12-22T"
SERIES = "AAPL 2028-01-21 200 call"
ORDER = (
    "115=ABCD|55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
    "|54=1|38=10|40=2|44=5|59=0|77=O|204=0|386=1|336=2"
)
CANCEL = "115=ABCD|54=1|55=AAPL"
BULK = "115=ABCD|37=0|20027=1|20025=PEER"
HEADER = {"50", "57", "97", "43", "122", "115", "116", "128", "142"}
IN_EVERY_REPORT = {11, 17, 20, 38, 39, 40, 59, 77, 150, 167, 200, 201, 202, 204, 205, 386, 336}
IN_EVERY_REPORT |= {20005, 20009, 20010}


def message(kind, *layers):
    """Each layer overrides those before it, and an empty value leaves its tag out."""
    fields = dict(f.split("=", 1) for layer in layers for f in layer.split("|") if f)
    ordered = sorted(fields.items(), key=lambda field: field[0] not in HEADER)
    return "|".join([f"35={kind}", *(f"{tag}={value}" for tag, value in ordered if value)])


class Router(Peer):
    """Under --wire venue, it checks every report against what the specification asks of all."""

    as_venue = False

    def receive(self):
        reply = super().receive()
        if self.as_venue and reply and reply[35] == "8":
            assert reply.keys() >= IN_EVERY_REPORT, reply
            assert not reply.keys() & {6, 75, 103}, reply
            assert len(reply.pairs) == len(reply), reply
            assert re.fullmatch(r"\d{1,20}", reply[37])
            assert re.fullmatch(r"\d{8}-\d\d:\d\d:\d\d\.\d{9}", reply[20009])
            assert re.fullmatch(r"(R\d{3}: .{1,34})?", reply.get(58, "")), reply
        return reply

    def new(self, name, more="", wanted="150=0"):
        return self.ask(message("D", ORDER, f"11={name}", more), f"11={name}|{wanted}")

    def replace(self, old, name, more="", wanted="150=5"):
        ids = f"11={name}|41={old}"
        return self.ask(message("G", ORDER, ids, more), f"{ids}|{wanted}")

    def cancel(self, old, name, more="", wanted="150=4"):
        ids = f"11={name}|41={old}"
        return self.ask(message("F", CANCEL, ids, more), f"{ids}|{wanted}")

    def bulk(self, more="", wanted="35=8|150=6"):
        return self.ask(message("F", BULK, "11=bulk", more), f"11=bulk|{wanted}")

    def heard(self, *tags):
        return [" ".join(reply.get(tag, "-") for tag in tags) for reply in self.drain()]


@pytest.fixture
def nyse(start):
    def nyse(venue=ARCA, at=f"{DAY}10:00", wire="venue", **options):
        gate = start(venue, at, wire=wire, **options)

        def log_on(name="PEER", options="", seq=1):
            router = Router(gate.port, name, target=MICS[venue], seq=seq)
            router.as_venue = wire == "venue"
            raw = f"95=4|96={options}|" if options else ""
            return router.logon(f"{raw}553={name}|554=x", heartbeat=60)

        gate.log_on = log_on
        return gate

    return nyse


both_wires = pytest.mark.parametrize("wire", ["standard", "venue"])


@pytest.mark.parametrize("venue", MICS)
def test_acks_repeat_every_tag_that_was_sent(nyse, venue):
    router = nyse(venue, strict=True).log_on()
    sent = "1=acct|18=f|439=12|440=345|526=my data|7928=N|9303=N|9448=7|9449=BILL|20001=0|20002=0"
    sent += "|20003=3|20013=1"
    body = ORDER.removeprefix("115=ABCD|")
    ack = router.new("A", sent, f"20=0|150=0|39=0|31=0|32=0|14=0|151=10|442=1|{body}|{sent}")
    assert ack.has(f"49={MICS[venue]}|60=20261221-15:00:00.000|20010=20261221-15:00:00.000000000")
    sent = sent.replace("my data", "other")
    router.replace("A", "B", sent, f"150=5|{body}|{sent}")
    router.cancel("B", "C", wanted=f"150=4|39=4|151=0|58=R099: Out|{body}|{sent}")
    router.new("D", "40=4|99=6", "150=0|99=6")
    router.new("E", "111=2", "150=0|111=2|440=999")


def test_the_header_of_a_reply(nyse):
    router = nyse(AMERICAN, strict=True).log_on()
    header = "128=ABCD|116=DESK|50=PEER|57=MM1|115=DMM1"
    router.new("A", "116=DESK|204=3|50=MM1|128=DMM1", f"150=0|{header}")
    router.cancel("none", "B", "116=DESK|50=MM1|128=DMM1", f"35=9|{header}")
    assert not router.new("C", wanted="128=ABCD|50=PEER").keys() & {57, 115, 116}


@both_wires
def test_tag_526_is_taken(nyse, wire):
    router = nyse(wire=wire).log_on()
    router.new("A", "526=clearing")
    router.replace("A", "B", "526=other|38=5")


REFUSED = {
    "006": ["115=", "115=ABC"],
    "011": ["11=a;b", "11=caf\xe9", f"11={'x' * 21}"],
    "012": ["18=G"],
    "014": ["38=1000000"],
    "016": ["44=10000", "44=5.000000000"],
    "019": ["54=5"],
    "020": ["200=202802|205=31", "202=200.000000000"],
    "022": ["59=", "59=4", "59=6"],
    "026": ["77=", "77=R"],
    "029": ["110=2"],
    "030": ["111=0"],
    "038": ["204=", "204=5"],
    "042": ["336=7"],
    "043": ["386=|336="],
    "057": ["9303=D"],
    "059": ["9416=A"],
    "126": ["57=X", "50=MM1", "204=3", "204=4", "20041=1"],
    "098": [
        *("21=1", "58=text", "142=NY", "116=DESKS", "1=a&b"),
        *(f"1={'x' * 17}", f"526={'x' * 17}", "439=012", "440=ABC", "9448=X", "9449=LONGER"),
        *("7928=D", "20001=1", "20002=2", "20003=1", "20013=2"),
    ],
}


@pytest.mark.parametrize("venue", MICS)
def test_strict_refuses_what_the_venue_would(nyse, venue):
    router = nyse(venue, strict=True).log_on()
    wanted = {more: f"R{code}" for code, cases in REFUSED.items() for more in cases}
    found = {}
    for more in wanted:
        router.send(message("D", ORDER, "11=A", more))
        reply = router.receive()
        found[more] = reply[58][:4] if reply.has("150=8|39=8") else reply.get(58)
    assert found == wanted
    assert 442 not in router.new("A", "200=202802|205=31", "150=8")
    router.new("A", "38=999999|44=0.01")
    for more in ("115=", "54=", "55=", "167=OPT"):
        router.cancel("A", "B", more, "35=9")
    for more in ("59=", "386=|336=", "204=", "20041=1"):
        router.replace("A", "B", more, "35=9")
    router.replace("A", "B", "77=", "150=5|77=O")


@pytest.mark.parametrize(
    ("venue", "own"),
    [(AMERICAN, ["59=5", "59=5|20041=77", "336=6", "20001=4", "128=DMM1"]), (ARCA, ["9416=N"])],
)
def test_what_only_one_exchange_takes(nyse, venue, own):
    here = nyse(venue, strict=True).log_on()
    there = nyse(ARCA if venue == AMERICAN else AMERICAN, strict=True).log_on()
    for number, more in enumerate(own):
        here.new(number, more)
        here.drain()
        there.new(number, more, "150=8")


def test_only_american_takes_a_bold_default(nyse):
    assert nyse(AMERICAN, strict=True).log_on(options="00T4").answer.has("96=00T4")
    router = Peer(nyse(strict=True).port, target="ARCO")
    router.send_logon("95=4|96=00T4|553=PEER|554=x", heartbeat=60).expect("35=5")


def test_a_rejection_repeats_a_whole_group(nyse):
    router = nyse().log_on()
    router.as_venue = False  # it would take the second 336 for a fault
    text = message("D", "11=A", ORDER, "386=2") + "|336=2"
    pairs = router.ask(text, "150=8|58=R043: Invalid NoTradingSessions").pairs
    assert [pair for pair in pairs if pair[0] in (386, 336)] == [(386, "2"), (336, "2"), (336, "2")]


def test_both_sides_of_a_trade(nyse):
    gate = nyse()
    maker, taker = gate.log_on("MAKER"), gate.log_on("TAKER")
    maker.new("A", "115=MAKR|204=3|50=MM1|77=C|439=11|440=22")
    taker.new("B", "54=2|38=4")
    contra = "382=1|375=11|337=MAKR|20016=3|20017=22|20018=C|20019=MM1"
    took = taker.expect(f"150=2|39=2|32=4|31=5|14=4|151=0|30=ARCO|9730=R|{contra}")
    made = maker.expect("150=1|39=1|151=6|9730=A|337=ABCD|20016=0|20017=999|20018=O")
    assert made[9483] == took[9483]
    assert re.fullmatch(r"\d{1,20}", made[9483])
    assert made[17] != took[17]
    taker.new("C", "54=2|38=8|59=3")
    assert taker.expect("150=1|32=6")[9483] != took[9483]
    taker.expect("150=4|39=4|14=6|32=0|31=0|58=R106: IOC remainder cancelled")


def test_only_a_smaller_size_keeps_the_order_id_and_the_place(nyse):
    gate = nyse()
    router = gate.log_on()
    first = router.new("A")[37]
    router.new("behind")
    router.replace("A", "B", "38=5", f"150=5|39=5|151=5|37={first}")
    gate.rest("sell", 1, SERIES, 5)
    router.expect("11=B|32=1")
    second = router.replace("B", "C", "38=6", "150=5|39=1|151=5")[37]
    gate.rest("sell", 1, SERIES, 5)
    router.expect("11=behind|32=1")
    third = router.replace("C", "D", "38=6|44=4")[37]
    assert len({first, second, third}) == 3
    router.cancel("D", "E", wanted=f"150=4|37={third}")


def test_a_replace_to_nothing_cancels(nyse):
    gate = nyse(strict=True)
    router = gate.log_on()
    router.new("A")
    router.replace("A", "B", "38=0|115=", "35=9")
    router.replace("A", "B", "38=0", "150=4|39=4|151=0")
    router.new("C")
    gate.fill("C", 4)
    router.expect("14=4")
    router.replace("C", "D", "38=3", "150=4|39=4|14=4|151=0")
    assert gate.book(SERIES)["bids"] == []


def test_cancel_rejects(nyse):
    router = nyse().log_on()
    order_id = router.new("A", "204=3|50=MM1")[37]
    refused = router.cancel("A", "B", "115=ELSE", f"35=9|39=8|434=1|37={order_id}")
    assert refused.keys() >= {58, 60, 20009, 20010}
    assert 102 not in refused
    for more in ("115=ELSE", "50=MM2", "54=2"):
        router.replace("A", "B", f"204=3|50=MM1|{more}", "35=9|39=8|434=2")
    router.cancel("A", "B")
    router.cancel("B", "C", wanted="35=9|39=8|58=R107: Too late to cancel")
    router.replace("B", "C", wanted="35=9|39=8|58=R263: Too late to replace")
    router.cancel("none", "C", wanted="35=9|37=0")


def test_reasons_of_time_and_risk(nyse):
    gate = nyse(AMERICAN, f"{DAY}05:00", config="[defaults]\nmax_quantity = 10\n")
    router = gate.log_on()
    router.new("A", wanted="150=8|58=R083: Market closed")
    gate.advance_to(f"{DAY}08:00")
    router.new("A", "59=3", "150=8|58=R138: Series not open")
    router.new("A", "336=6|40=1|44=", "150=8|58=R098: Order type not supported")
    gate.advance_to(f"{DAY}10:00")
    router.new("A", "59=2", "150=8|58=R110: Series already opened")
    router.new("A", "38=11", "150=8|58=R223: Maximum size exceeded")
    router.new("A", "200=202611", "150=8|58=R246: Series Expired")
    router.new("A", "201=0|44=200", "150=8|58=R293: Price check failed")


def test_a_cl_ord_id_is_checked_against_open_orders_only(nyse):
    gate = nyse()
    router = gate.log_on()
    first = router.new("A")[37]
    router.new("A", "38=1", f"150=8|58=R011: Invalid ClOrdID|37={first}|39=0|151=10")
    router.replace("A", "B", "38=9")
    second = router.new("A", "38=2")[37]
    router.cancel("A", "B", wanted="35=9|58=R011: Invalid ClOrdID")
    router.cancel("A", "X", wanted=f"150=4|37={second}|38=2")
    router.cancel("B", "X", wanted=f"150=4|37={first}|38=9")
    assert router.new("X")[37] not in (first, second)


def test_the_standard_wire_keeps_its_own_habits(nyse):
    gate = nyse(wire="standard")
    router = gate.log_on()
    order_id = router.new("A")[37]
    router.replace("A", "B", "44=4", f"150=5|37={order_id}")
    router.new("A", wanted="150=8")
    router.replace("B", "C", "38=0", "35=9")
    router.new("gtc", "59=1")
    gate.advance_to(f"{NEXT_DAY}10:00")
    assert router.heard(11, 150) == ["B C"]


@pytest.mark.parametrize("flag", ["97=Y", "43=Y|122=20261221-00:00:00"])
def test_a_message_with_the_next_number_is_new_whatever_its_flags(nyse, flag):
    router = nyse().log_on()
    first = router.new("A")[37]
    router.new("A", flag, "150=8|58=R011: Invalid ClOrdID")
    router.cancel("A", "X")
    assert router.new("A", flag, "150=0|20=0|151=10")[37] != first


def test_reused_cl_ord_ids_name_the_same_orders_after_a_restart(nyse, tmp_path):
    gate = nyse(data_dir=tmp_path)
    router = gate.log_on()
    router.new("A", "38=1")
    router.new("B", "38=2")
    router.cancel("B", "X")
    older = router.replace("A", "B", "38=3")[37]
    newer = router.new("A", "38=4")[37]
    router.new("X", "38=5")
    gate.fill("X")
    router.expect("39=2")
    newest = router.new("X", "38=6")[37]
    gate.close()
    gate = nyse(data_dir=tmp_path)
    router = gate.log_on(seq=router.seq)
    router.new("B", wanted=f"150=8|37={older}")
    for name, order_id, size in (("B", older, 3), ("A", newer, 4), ("X", newest, 6)):
        router.cancel(name, "out", wanted=f"150=4|37={order_id}|38={size}")
    assert gate.book(SERIES)["bids"] == []


@both_wires
@pytest.mark.parametrize(
    ("more", "cancelled"),
    [
        ("", "buy sell spy desk other-mpid away-mm"),
        ("20027=3|54=2", "sell"),
        ("55=SPY", "spy"),
        ("116=DESK", "desk"),
        ("20026=ELSE", "other-mpid"),
        ("20025=|20026=ELSE", "other-mpid other-session"),
        ("20027=2", ""),
    ],
)
def test_bulk_cancel(nyse, wire, more, cancelled):
    gate = nyse(wire=wire)
    router, other = gate.log_on(), gate.log_on("OTHER")
    orders = {"buy": "", "sell": "54=2|44=6", "spy": "55=SPY", "desk": "116=DESK"}
    orders |= {"other-mpid": "115=ELSE", "away-mm": "204=4|50=MM2"}
    for name, tags in (orders | {"gtc": "59=1", "mm": "204=3|50=MM1"}).items():
        router.new(name, tags)
    other.new("other-session", "115=ELSE")
    ack = router.bulk(more, "35=8|150=6|58=R137: Bulk cancel pending")
    sent = dict(field.split("=") for field in message("F", BULK, more).split("|"))
    assert [ack.get(n) for n in (20025, 20026, 20027)] == [
        sent.get(n) for n in ("20025", "20026", "20027")
    ]
    outs = router.drain() + other.drain()
    assert [out[11] for out in outs] == cancelled.split()
    reason = "R111: Bulk cancelled" if wire == "venue" else "Cancelled by a mass cancel request"
    assert all(out.has(f"150=4|39=4|58={reason}") for out in outs)


@both_wires
def test_a_bad_bulk_cancel_cancels_nothing(nyse, wire):
    gate = nyse(wire=wire, strict=True)
    router, other = gate.log_on(), gate.log_on("OTHER")
    router.new("A")
    other.new("B")
    for more in ("20027=", "20027=4", "50=MM1", "54=5", "20025=", "20025=OTHER", "115="):
        router.bulk(more, "35=9|39=8|434=1|58=R136: Invalid bulk cancel")
    assert router.drain() == other.drain() == []


@both_wires
@pytest.mark.parametrize(
    ("level", "left"), [("0", "day opening gtc"), ("1", "opening gtc"), ("2", "gtc")]
)
def test_cancel_on_disconnect(nyse, wire, level, left):
    gate = nyse(at=f"{DAY}09:00", wire=wire)
    router = gate.log_on(options=f"{level}0T0")
    orders = {"day": "59=0", "opening": "59=2", "gtc": "59=1"}
    for name, more in orders.items():
        router.new(name, more)
    gate.disconnect()
    router = gate.log_on(seq=router.seq)
    for name in orders:
        router.cancel(name, f"X{name}", wanted="35=8" if name in left.split() else "35=9")


@both_wires
def test_the_logon_sets_the_default_self_trade_type(nyse, wire):
    router = nyse(wire=wire).log_on(options="00O0")
    ack = router.new("A", "7928=0")
    router.new("B", "54=2")
    out = router.expect("11=A|150=4")
    if wire == "venue":
        assert (ack[7928], out[58]) == ("O", "R133: Self-trade prevented")
    router.new("C", "7928=T")
    assert sorted(router.heard(11, 39)) == ["B 2", "C 2"]


@pytest.mark.parametrize("level", "012")
def test_refreshes_and_repricings_go_to_subscribers(nyse, level):
    gate = nyse()
    router = gate.log_on(options=f"0{level}T0")
    order_id = router.new("A", "111=4|9303=N")[37]
    gate.rest("sell", 4, SERIES, 5)
    router.expect("150=1|151=6")
    if level != "0":
        refresh = router.expect("11=A|150=D|39=0|151=0|38=4|20007=2|54=1|44=5")
        assert refresh[37] != order_id
    gate.market_data("quote", SERIES, market="away", bid=4, ask="4.5")
    if level == "2":
        repriced = router.expect(f"37={order_id}|150=D|378=3|39=0|151=0|38=6|44=5|20004=4.5")
        assert 20007 not in repriced
    router.cancel("A", "B", wanted=f"150=4|37={order_id}|38=10")


class Amending:
    """Fills every order but those for one contract, which make it amend the last trade."""

    def __init__(self, *amendments):
        self.amendments = list(amendments)

    def handle(self, command):
        if not isinstance(command, Submit):
            return []
        order_id = command.order_id
        if command.terms.quantity == 1:
            return [Accepted(order_id), self.amendments.pop(0)]
        return [Accepted(order_id), Filled(order_id, 10, Decimal(5), trade_id=f"T{order_id}")]


def test_a_correction_gets_a_new_deal_and_a_bust_names_the_old(nyse):
    backend = Amending(TradeCorrected(1, "T1", 8, Decimal("4.9")), TradeCancelled(1, "T1"))
    router = nyse(backend=backend).log_on()
    router.new("A")
    fill = router.expect("150=2")
    router.new("correct", "38=1")
    corrected = router.expect(f"11=A|20=2|19={fill[17]}|32=8|31=4.9|14=8|30=ARCO")
    assert corrected[9483] != fill[9483]
    router.new("bust", "38=1")
    router.expect(f"11=A|20=1|19={corrected[17]}|9483={corrected[9483]}|32=8|14=0|151=0")


EVENING = [
    "day 3 3 R104: Done for Day",
    "last 4 4 R246: Series Expired",
    "gtc 3 3 R104: Done for Day",
]


def leave_orders(gate):
    router = gate.log_on()
    router.new("day")
    router.new("first", "59=1|44=4")
    router.order_id = router.replace("first", "gtc", "59=1")[37]
    router.new("last", "59=1|200=202612")
    gate.fill("gtc", 3)
    router.expect("14=3")
    return router


@pytest.mark.parametrize("venue", MICS)
def test_done_for_day_and_the_next_morning(nyse, venue):
    gate = nyse(venue)
    router = leave_orders(gate)
    order_id = router.order_id
    router.new("unwanted")
    gate.advance_to(f"{DAY}16:44:59")
    router.cancel("unwanted", "X")
    gate.advance_to(f"{DAY}16:45")
    assert router.heard(11, 150, 39, 58) == EVENING
    gate.advance_to(f"{NEXT_DAY}05:59")
    router = gate.log_on()
    assert router.drain() == []
    gate.advance_to(f"{NEXT_DAY}06:00")
    restated = router.expect(f"11=gtc|37={order_id}|150=D|378=1|39=1|14=3|151=7")
    assert 58 not in restated
    gate.advance_to(f"{NEXT_DAY}09:30")
    gate.rest("sell", 7, SERIES, 5)
    assert router.heard(11, 39, 14) == ["gtc 2 10"]


def test_done_for_day_on_a_short_day(nyse):
    gate = nyse(at="2026-12-24T10:00")
    router = gate.log_on()
    router.new("A")
    gate.advance_to("2026-12-24T13:45")
    router.expect("150=3|60=20261224-18:45:00.000")


def test_an_order_for_early_alone_is_cancelled_and_never_expired(nyse):
    gate = nyse(AMERICAN, f"{DAY}08:00")
    router = gate.log_on()
    router.new("A", "336=1")
    gate.advance_to(f"{DAY}09:25")
    router.expect("150=4|39=4|58=R099: Out")


def resent(router):
    router.send("35=2|7=1|16=0")
    return [reply for reply in router.drain() if reply[35] == "8" and reply.get(43) == "Y"]


@pytest.mark.parametrize(
    ("stop", "again"), [("15:00", "17:00"), ("16:30", "16:30"), ("16:45", "16:45")]
)
def test_a_restart_neither_loses_nor_repeats_done_for_day(nyse, tmp_path, stop, again):
    gate = nyse(data_dir=tmp_path)
    seq = leave_orders(gate).seq
    gate.advance_to(DAY + stop)
    gate.close()
    gate = nyse(at=DAY + again, data_dir=tmp_path)
    gate.advance_to(f"{DAY}17:00")
    ends = [r for r in resent(gate.log_on(seq=seq)) if 58 in r]
    assert [f"{r[11]} {r[150]} {r[39]} {r[58]}" for r in ends] == EVENING


@pytest.mark.parametrize(
    ("stop", "again"),
    [(f"{DAY}15:00", "07:00"), (f"{DAY}20:00", "06:00"), (f"{NEXT_DAY}06:00", "06:00")],
)
def test_a_restart_neither_loses_nor_repeats_the_restatement(nyse, tmp_path, stop, again):
    gate = nyse(data_dir=tmp_path)
    order_id = leave_orders(gate).order_id
    gate.advance_to(stop)
    gate.close()
    gate = nyse(at=NEXT_DAY + again, data_dir=tmp_path)
    gate.advance_to(f"{NEXT_DAY}07:00")
    router = gate.log_on()
    assert [(r[11], r[150], r[37], r[151]) for r in resent(router)] == [("gtc", "D", order_id, "7")]
    router.cancel("gtc", "X", wanted="150=4|14=3")


@pytest.mark.parametrize("restart", [False, True])
def test_a_gtc_order_cancelled_overnight_is_rejected_in_the_morning(nyse, tmp_path, restart):
    gate = nyse(data_dir=tmp_path)
    router = gate.log_on()
    for name in ("delisted", "withdrawn", "kept"):
        router.new(name, "59=1")
    gate.advance_to(f"{DAY}20:00")
    assert router.heard(150) == ["3"] * 3
    router.cancel("withdrawn", "X")
    router.logout()
    gate.cancel("delisted")
    if restart:
        gate.close()
        gate = nyse(at=f"{DAY}21:00", data_dir=tmp_path)
    mornings = []
    for day in (NEXT_DAY, "2026-12-23T"):
        gate.advance_to(f"{day}05:00")
        router = gate.log_on()
        gate.advance_to(f"{day}06:00")
        mornings.append(router.heard(11, 150, 39, 151, 378, 58))
    kept = "kept D 0 10 1 -"
    assert mornings == [["delisted 8 8 0 - R126: By the exchange", kept], [kept]]


def test_a_drop_copy_gets_the_venues_reports(nyse):
    gate = nyse(config='[clients.PEER]\n[clients.COPY]\ndrop_copy = ["PEER"]\n')
    copy, router = gate.log_on("COPY"), gate.log_on()
    router.new("A", "526=data")
    gate.fill("A", 1)
    router.expect("150=1")
    router.new("B", "44=0", "150=8")
    router.cancel("none", "C", wanted="35=9")
    router.bulk("20027=2")
    gate.advance_to(f"{DAY}16:45")
    copies = copy.drain()
    assert [f"{r[11]} {r.get(150, r[35])}" for r in copies] == [
        "A 0",
        "A 1",
        "B 8",
        "C 9",
        "bulk 6",
        "A 3",
    ]
    assert all(r.has("56=COPY|50=PEER|128=ABCD") and 115 not in r for r in copies)
    assert copies[-1][526] == "data"


def test_an_order_that_a_bust_reopens_takes_its_cl_ord_id_back(nyse):
    router = nyse(backend=Amending(TradeCancelled(1, "T1", 10))).log_on()
    for _ in range(2):
        router.new("A")
        router.expect("150=2")
    router.new("bust", "38=1")
    router.expect("11=A|37=1|20=1|151=10")
    router.new("A", wanted="150=8|37=1|151=10")


class Slow:
    """Answers a replace only when the gateway has restarted."""

    def handle(self, command):
        if isinstance(command, Recover):
            return [Replaced(order.order_id) for order in command.orders]
        if isinstance(command, Submit):
            return [Accepted(command.order_id)]
        return [Cancelled(command.order_id)] if isinstance(command, Cancel) else []


def test_a_pending_replace_keeps_a_reused_cl_ord_id_over_a_restart(nyse, tmp_path):
    gate = nyse(data_dir=tmp_path, backend=Slow())
    router = gate.log_on()
    router.new("A")
    router.new("B")
    router.cancel("B", "X")
    router.send(message("G", ORDER, "11=B|41=A|38=5"))
    assert router.drain() == []
    gate.close()
    router = nyse(data_dir=tmp_path, backend=Slow()).log_on(seq=router.seq)
    router.cancel("B", "Y", wanted="150=4|37=1|38=5")

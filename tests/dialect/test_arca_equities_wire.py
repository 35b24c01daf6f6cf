"""NYSE Arca Equities on the wire, played from the Pillar Gateway FIX specification 5.15."""

import re

import pytest
from support.peer import Peer

DAY = "2026-12-21T"
ORDER = "115=ABCD|55=SPY|54=1|38=100|40=2|44=600|59=0|528=A|386=1|336=2"
IN_EVERY_REPORT = {11, 17, 20, 38, 39, 40, 54, 55, 59, 150, 386, 336, 528, 20005, 20009, 20010}


def message(kind, *layers):
    """Each layer overrides those before it, and an empty value leaves its tag out."""
    fields = dict(f.split("=", 1) for layer in layers for f in layer.split("|") if f)
    ordered = sorted(fields.items(), key=lambda field: field[0] not in ("57", "115"))
    return "|".join([f"35={kind}", *(f"{tag}={value}" for tag, value in ordered if value)])


class Router(Peer):
    def receive(self):
        reply = super().receive()
        if reply and reply[35] == "8":
            assert reply.keys() >= IN_EVERY_REPORT, reply
            assert not reply.keys() & {6, 75, 103}, reply
            assert len(reply.pairs) == len(reply), reply
            assert re.fullmatch(r"(R\d{3}: .{1,34})?", reply.get(58, "")), reply
        return reply

    def new(self, name, more="", wanted="150=0"):
        return self.ask(message("D", ORDER, f"11={name}", more), f"11={name}|{wanted}")

    def cancel(self, name, wanted):
        return self.ask(f"35=F|115=ABCD|11=x{name}|41={name}|54=1|55=SPY", wanted)

    def heard(self, *tags):
        return sorted(" ".join(reply.get(tag, "-") for tag in tags) for reply in self.drain())


@pytest.fixture
def arca(start):
    def arca(at=f"{DAY}10:00", options=""):
        gate = start("nyse-arca-equities", at, wire="venue", strict=True)
        raw = f"95=3|96={options}|" if options else ""
        router = Router(gate.port, target="ARCX").logon(f"{raw}553=PEER|554=x", heartbeat=60)
        return gate, router

    return arca


def test_the_logon_needs_credentials_and_no_reset(arca):
    gate, router = arca()
    assert router.answer.has("49=ARCX|95=3|96=00T|553=PEER|789=2")
    Peer(gate.port, "B", target="ARCX").send_logon("553=B", 30).expect("35=5|1409=5")
    Peer(gate.port, "C", target="ARCX").send_logon("141=Y|553=C|554=x", 30).expect("35=5")


def test_an_ack_repeats_every_tag_but_the_text(arca):
    sent = "1=acct|18=N|54=5|114=N|5700=BRKR|7928=D|9303=N|20001=1|20002=2|20003=1|20013=1"
    ack = arca()[1].new("A", f"57=RET|{sent}|58=note", f"150=0|128=ABCD|50=PEER|{sent}")
    assert 58 not in ack


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("115=", "R006"),
        ("528=", "R126"),
        ("59=1", "R022"),
        ("40=9", "R015"),
        ("18=G", "R012"),
        ("386=|336=", "R043"),
        ("336=0", "R042"),
        ("40=1|44=|336=5", "R098"),
        ("21=1", "R098"),
        ("38=5000001", "R223"),
    ],
)
def test_a_rejection_has_pillars_reason(arca, more, reason):
    assert arca()[1].new("A", more, "150=8|39=8")[58].startswith(reason)


def test_a_night_order_ends_at_four_and_the_rest_meet_in_the_early_auction(arca):
    gate, router = arca("2026-12-20T21:00")
    router.new("night", "336=0|44=599")
    router.new("all", "336=7|44=601")
    router.new("loo", "336=1|59=2|54=2|38=150|44=601")
    assert router.drain() == []
    gate.advance_to(f"{DAY}04:00")
    assert router.heard(11, 150, 32, 31, 9730, 20053) == [
        "all 2 100 601.00 O -",
        "loo 1 100 601.00 O -",
        "loo 4 0 0 - -",
        "night 4 0 0 - -",
    ]


def test_a_fill_says_when_it_was_overnight(arca):
    gate, router = arca(f"{DAY}03:59:59")
    router.new("A", "336=7")
    gate.fill("A", 10)
    router.expect("150=1|30=ARCX|20053=4")
    gate.advance_to(f"{DAY}04:00")
    gate.fill("A", 10)
    assert 20053 not in router.expect("150=1|14=20")


def test_on_open_orders_freeze_in_two_steps_and_then_trade(arca):
    gate, router = arca(f"{DAY}09:28:59")
    router.new("gone", "59=2")
    router.cancel("gone", "150=4")
    router.new("moo", "59=2|40=1|44=")
    gate.advance_to(f"{DAY}09:29")
    router.cancel("moo", "35=9|39=8|434=1|58=R107: Too late to cancel")
    router.new("loo", "59=2|54=2|38=60")
    gate.advance_to(f"{DAY}09:29:55")
    router.new("late", "59=2|54=2", "150=8")
    router.new("day", "54=2|38=40")
    gate.advance_to(f"{DAY}09:30")
    fills = router.heard(11, 39, 14, 31)
    assert {"moo 2 100 600.00", "loo 2 60 600.00", "day 2 40 600.00"} <= {*fills}


@pytest.mark.parametrize(("day", "hour"), [(DAY, 15), ("2026-12-24T", 12)])
def test_the_closing_freeze_takes_only_what_offsets_the_imbalance(arca, day, hour):
    gate, router = arca(f"{day}{hour}:58:59")
    router.new("buy", "59=7|38=300")
    router.new("sell", "59=7|54=2")
    gate.advance_to(f"{day}{hour}:59")
    router.cancel("buy", "35=9")
    router.new("adds", "59=7", "150=8")
    router.new("flips", "59=7|54=2|38=201", "150=8")
    router.new("offsets", "59=7|54=2|38=200")
    router.new("day", "44=500")
    router.ask("35=F|115=ABCD|11=bulk|37=2", "11=bulk|150=6")
    assert router.heard(11, 150) == ["day 4"]
    gate.advance_to(f"{day}{hour + 1}:00")
    assert {"buy 2 300", "sell 2 100", "offsets 2 200"} <= {*router.heard(11, 39, 14)}


def test_a_bulk_cancel_that_is_not_modelled_cancels_nothing(arca):
    _, router = arca()
    router.new("A")
    router.ask("35=F|115=ABCD|11=bulk|37=7", "35=9|58=R136: Invalid bulk cancel")
    router.cancel("A", "150=4")


def test_cancel_on_disconnect_at_level_one_spares_auction_orders(arca):
    gate, router = arca(options="10T")
    router.new("day")
    router.new("close", "59=7")
    router.logout()
    again = Router(gate.port, target="ARCX", seq=router.seq).logon("553=PEER|554=x", heartbeat=60)
    again.cancel("day", "35=9")
    again.cancel("close", "150=4")


def test_a_decrement_and_a_reserve_reload(arca):
    _, router = arca(options="01D")
    router.new("big", "38=300|111=100", "150=0|7928=D")
    router.new("own", "54=2")
    assert router.heard(11, 150, 151) == ["big C 200", "own 4 0"]
    router.new("other", "54=2|115=WXYZ")
    assert "big 2" in router.heard(11, 20007)


def test_the_band_limit_protection_and_a_halt_at_night(arca):
    gate, router = arca(f"{DAY}19:00")
    gate.market_data("close", "SPY", price="600")
    gate.advance_to(f"{DAY}20:29")
    router.logout()
    gate.advance_to(f"{DAY}21:00")
    router = Router(gate.port, target="ARCX").logon("553=PEER|554=x", heartbeat=60)
    router.new("A", "336=0|44=479.99", "58=R016: Invalid Price")
    router.new("B", "336=6|44=479.99")
    gate.market_data("quote", "SPY", bid="599", ask="600")
    router.new("C", "336=0|44=618", "58=R081: Price too far from the market")
    router.new("D", "336=2|44=617.99")
    gate.market_data("halt", "SPY", reason="regulatory")
    router.new("E", "336=0", "58=R079: Halted")

"""EDGX's requests and replies, played from Cboe's specifications."""

import shutil

import pytest
from support import ROOT
from support.edgx import SENT, Member
from support.peer import Peer
from support.server import fixgate, json_lines

from fixgate.backend import Accepted, Filled, Submit, TradeCorrected

NIGHT = "2026-12-20T22:00"
ENVELOPE = {8, 9, 10, 34, 35, 49, 50, 52, 56, 57, 128, 129}
REQUIRED = {6, 11, 14, 17, 20, 37, 38, 39, 54, 55, 150, 151}
# 60 and 9730 are ours.
OPTIONAL = {1, 18, 31, 32, 41, 44, 58, 59, 60, 65, 99, 103, 111, 126, 198, 375, 378, 382, 439, 440}
OPTIONAL |= {8020, 9416, 9621, 9622, 9690, 9691, 9730, 9882}
both_wires = pytest.mark.parametrize("wire", ["standard", "venue"])


@pytest.fixture
def gate(start):
    return start(wire="venue", strict=True)


@pytest.fixture
def firm(gate):
    return Member(gate.port)


def is_report(reply):
    return REQUIRED <= reply.keys() - ENVELOPE <= REQUIRED | OPTIONAL


def test_reports_have_the_venues_tags_and_no_others(gate, firm):
    own = "1=ACCT|55=BRK|65=B|59=5|111=50|439=ABCD|440=X1|8020=10|9416=N|9622=0.01"
    reports = [firm.order(f"11=A|115=ABCD|{own}|58=hi|9732=N|25020=A", f"150=0|128=ABCD|{own}")]
    gate.fill("A", 10)
    reports.append(firm.expect("150=1|39=1|32=10|31=190|382=1|375=EDGX|14=10|151=90|6=190"))
    reports.append(firm.replace("11=B|41=A|44=189", f"150=5|41=A|44=189|{own}"))
    reports.append(firm.ask("35=F|11=C|41=B", "150=4|39=4|11=C|41=B|58=U: User requested"))
    reports.append(firm.order("11=D|38=0", "150=8|39=8|103=0"))
    assert [report for report in reports if not is_report(report)] == []
    assert len({report[17] for report in reports}) == len(reports)


def test_a_fill_says_who_added_and_who_removed(firm):
    firm.order("11=A")
    firm.order("11=B|54=2")
    fills = {fill[11]: fill for fill in firm.drain()}
    assert fills["A"].has("150=2|9730=A|9882=V|375=EDGX")
    assert fills["B"].has("150=2|9730=R|9882=W|375=EDGX")


def test_an_order_whose_time_ends_is_cancelled_with_x(gate, firm):
    for name, fields in (("GTD", "59=6|126=20261221-16:00:00"), ("DAY", ""), ("GTX", "59=5")):
        firm.order(f"11={name}|{fields}")
    for name, when in (("GTD", "11:00"), ("DAY", "16:00"), ("GTX", "20:00")):
        gate.advance_to(f"2026-12-21T{when}")
        (report,) = firm.drain()
        assert report.has(f"11={name}|150=4|39=4|151=0|58=X: Expired")
    firm.order("11=LATE", "150=8|103=2|58=A: Exchange closed")


def test_a_reload_and_a_decrement_are_restated(gate, firm):
    order_id = firm.order("11=A|38=300|111=100")[37]
    gate.rest("sell", 100, "AAPL", 190)
    firm.expect("150=1")
    reload = firm.expect(f"150=D|39=1|37={order_id}|151=200")
    assert reload[198].isalnum() and is_report(reload)
    firm.order("11=B|55=KO|38=300|7928=DF")
    firm.order("11=C|55=KO|54=2|7928=DF")
    reports = {report[11]: report for report in firm.drain()}
    assert reports["B"].has("150=D|378=5|38=200|151=200")
    assert reports["C"].has("150=4|58=V: Would wash")


@pytest.mark.parametrize("subscribed", [False, True])
def test_a_peg_is_restated_only_where_the_rulebook_asks(start, tmp_path, subscribed):
    page = (ROOT / "docs/venues/cboe-edgx.md").read_text()
    (tmp_path / "mine.toml").write_text(page.split("```toml\n")[1].split("```")[0])
    gate = start(tmp_path / "mine.toml" if subscribed else "cboe-edgx", wire="venue")
    firm = Member(gate.port)
    gate.market_data("quote", "AAPL", bid=189, ask=191)
    firm.order("11=A|40=P|18=R|44=")
    firm.drain()
    gate.market_data("quote", "AAPL", bid=188, ask=191)
    assert [(r[150], r[378], float(r[9690])) for r in firm.drain()] == [
        ("D", "3", 188)
    ] * subscribed


@pytest.mark.parametrize(
    ("fields", "letter"),
    [
        ("59=3|44=180", "N"),
        ("9303=P|44=190.50", "W"),
        ("55=KO|44=192|9303=B|9479=R", "L"),
        ("55=KO|44=192", "R"),
    ],
)
def test_a_cancel_gives_its_letter(gate, firm, fields, letter):
    gate.market_data("quote", "KO", bid=189, ask=191)
    gate.rest("sell", 100, "AAPL", "190.50")
    firm.order(f"11=A|{fields}")
    assert firm.expect("150=4")[58].startswith(f"{letter}: ")


def test_a_reject_gives_its_letter(start):
    limits = "max_quantity = 500\nmax_open_orders = 1\nrestricted_symbols = ['KO']"
    config = f"[clients.FIRM]\n{limits}\n[clients.SLOW]\nmessages_per_second = 1"
    gate = start(wire="venue", strict=True, config=config)
    firm, slow = Member(gate.port), Member(gate.port, "SLOW")
    gate.market_data("halt", "IBM")
    refused = {"55=IBM|59=3": "H", "47=": "C", "47=Z": "C", "38=501": "M", "55=KO": "Y"}
    assert {f: firm.order(f"11=A|{f}", "150=8")[58][0] for f in refused} == refused
    firm.order("11=A")
    firm.order("11=A", "150=8|58=D: Duplicate ClOrdID")
    firm.order("11=B", "150=8|58=o: Too many open orders")
    for name in "ABCDEFGH":
        slow.send(f"35=G|11={name}|41=NONE|38=1|44=1|{SENT}")
    assert "K: Order rate exceeded" in [reply[58] for reply in slow.drain()]


def test_cancels_and_their_rejects(firm):
    order_id = firm.order("11=A|1=ACCT")[37]
    firm.ask("35=F|11=B|41=NOPE", "35=9|11=B|41=NOPE|37=NONE|39=8|434=1|102=1|58=O: Unknown order")
    firm.ask(f"35=F|11=B|37={order_id}", "150=4|11=B|41=A")
    late = firm.replace("11=C|41=B", f"35=9|37={order_id}|39=4|434=2|102=0|1=ACCT")
    assert late[58].startswith("J: ")
    assert late.keys() - ENVELOPE == {1, 11, 37, 39, 41, 58, 102, 434}


@both_wires
def test_a_cancel_with_no_cl_ord_id_is_refused(start, wire):
    firm = Member(start(wire=wire).port)
    order_id = firm.order("11=A")[37]
    firm.ask("35=F|41=A", f"35=9|11=NONE|41=A|37={order_id}|39=0|434=1")
    firm.status("A", "39=0")


def test_a_bust_is_a_ucc(gate, firm):
    gate.market_data("trade", "BRK.B", price=100)
    firm.order("11=A|55=BRK|65=B|439=ABCD")
    gate.rest("sell", 100, "BRK.B", 190)
    fill = firm.expect("150=2")
    gate.bust(gate.flagged_trades()[0]["trade_id"])
    bust = firm.expect(f"35=UCC|20=1|11=A|19={fill[17]}|37={fill[37]}|31=190|32=100|55=BRK|65=B")
    assert bust.keys() - ENVELOPE == {11, 17, 19, 20, 31, 32, 37, 42, 54, 55, 60, 65, 439}


def test_a_correction_is_a_ucc_with_both_prices(start):
    class Corrects:
        def handle(self, command):
            if not isinstance(command, Submit):
                return []
            number, price = command.order_id, command.terms.price
            fill = Filled(number, 100, price, trade_id="T")
            return [Accepted(number), fill, TradeCorrected(number, "T", 100, price - 1)]

    firm = Member(start(wire="venue", backend=Corrects()).port)
    firm.order("11=A")
    fill = firm.expect("150=2")
    firm.expect(f"35=UCC|20=2|19={fill[17]}|31=190|32=100|9620=189")


def test_strict_takes_every_value_that_the_venue_lists(firm):
    listed = {
        "47": "A P R",
        "54": "1 2 5 6",
        "59": "0 1 5 E P R X 3 4",
        "126=20261221-20:00:00|59": "6 T",
        "40=P|18": "P Q R U M m L d e",
        "9400=ROOC|18": "o c a",
        "18": "f",
        "9303": "B P R S X K A RD RL",
        "9479=I|9303": "N",
        "9400": "ROUT ROUX ROUZ ROUC ROOC RDOT ALLB SWPA DIRC",
        "9350": "RTI RTF",
        "100": "N",
        "9479": "V S M L P m R r I v N",
        "7928": "NF OM BX SF1 DFa dMZ",
        "9416": "N R P T X",
        "114": "N Y",
        "99=200|40": "4",
        "44=|99=200|40": "1 3",
        "38": "999999",
    }
    cases = [f"{start}={value}" for start, values in listed.items() for value in values.split()]
    for number, fields in enumerate(cases):
        firm.order(f"11={number}|55=S{number}|{fields}")
        firm.drain()
    firm.order("11=!#$%&'()*+-./:<>?[]~")


def test_strict_refuses_what_the_venue_would(firm):
    for tag in (11, 40, 54, 55):
        firm.order(f"11=A|{tag}=", f"35=3|371={tag}")
    missing = [f"{tag}=" for tag in (38, 47, 60)]
    names = [f"11=A{mark}" for mark in (",", ";", "@", '"', " B", "A" * 20)]
    values = "59=2 59=7 18=G 18=6 40=1 40=P 38=1000000 54=5|114=Y 9303=N 9303=N|9479=V 9303=Z"
    more = "7928=N 7928=NZ 7928=NF12 7928=NF- 9479=Z 9416=Z 9350=X 7692=Z"
    for fields in (*missing, *names, *values.split(), *more.split()):
        firm.order(f"11=A|{fields}", "35=8|150=8")
    firm.order("11=A")
    for tag in (38, 44, 60):
        firm.replace(f"11=B|41=A|{tag}=", "35=9|434=2|39=0")


@both_wires
@pytest.mark.parametrize("restart", [False, True])
def test_a_replace_keeps_sessions_expiry_routing_and_display(start, tmp_path, wire, restart):
    options = {"wire": wire, "strict": True, "data_dir": tmp_path}
    gate = start(at=NIGHT, **options)
    firm = Member(gate.port)
    orders = {
        "AAPL": "59=R",
        "GTD": "59=6|126=20261221-04:00:00",
        "BOOK": "9303=B",
        "DARK": "9479=I",
        "ICE": "111=10",
        "START": "168=20261221-10:00:00",
    }
    for name, fields in orders.items():
        firm.order(f"11={name}|55={name}|{fields}")
        firm.replace(f"11={name}1|41={name}|44=189")
    if restart:
        gate.close()
        gate = start(at=NIGHT, **options)
        firm = Member(gate.port)
    gate.market_data("quote", "BOOK", bid=188, ask="190.50")
    for name in orders:
        firm.replace(f"11={name}2|41={name}1|44=191")
    gate.rest("sell", 100, "AAPL", 191)
    assert firm.drain() == []
    bids = [gate.book(name)["bids"] for name in ("BOOK", "DARK", "ICE", "START")]
    assert bids == [[["190.49", 100]], [], [["191", 10]], []]
    gate.advance_to("2026-12-20T23:00")
    assert [(report[11], report[151]) for report in firm.drain()] == [("GTD2", "0")]
    gate.advance_to("2026-12-21T09:30")
    assert [(report[11], report[39]) for report in firm.drain()] == [("AAPL2", "2")]


@both_wires
def test_a_replace_keeps_the_mpid_and_a_pegs_limit(start, wire):
    gate = start(wire=wire)
    firm, other = Member(gate.port), Member(gate.port, "OTHER")
    firm.order("11=A|115=ABCD|7928=NM")
    firm.replace("11=B|41=A|44=191")
    other.order("11=C|115=ABCD|7928=NM|54=2")
    other.expect("150=4")
    firm.order("11=PEG|55=KO|40=P|18=M")
    firm.replace("11=PEG2|41=PEG|38=50|44=", "150=5|38=50|44=190")


@both_wires
def test_a_replace_inherits_from_an_order_in_a_format_1_journal(start, tmp_path, wire):
    shutil.copy(ROOT / "tests/data/format-1/own-class.sqlite3", tmp_path / "journal.sqlite3")
    gate = start(wire=wire, data_dir=tmp_path, backend="gateway.backend:Simulator")
    peer = Peer(gate.port, seq=4).logon(heartbeat=300)
    peer.send(f"35=G|11=B|41=BRK|38=70|44=191|{SENT}")
    assert [r for r in peer.drain() if r.has("150=5|55=BRK|65=B|54=1|151=70")]
    gate.rest("sell", 70, "BRK.B", 191)
    assert [r for r in peer.drain() if r.has("11=B|39=2|31=191")]


@pytest.mark.parametrize(("wire", "ignored"), [("standard", ""), ("venue", "|59=5")])
def test_replay_keeps_what_a_replace_leaves_out(tmp_path, wire, ignored):
    config = tmp_path / "fixgate.toml"
    config.write_text(f"wire = '{wire}'")
    head = "8=FIX.4.2|49=FIRM|56=EDGX|52=20261221-03:00:00"
    lines = [
        "35=D|11=A|55=AAPL|54=1|38=100|40=2|44=190|59=R",
        f"35=G|11=B|41=A|38=100|44=191{ignored}",
        "35=D|11=C|55=AAPL|54=2|38=100|40=2|44=191",
    ]
    (tmp_path / "log").write_text("".join(f"{head}|{line}|10=000|\n" for line in lines))
    events = json_lines(
        fixgate(
            "replay", "--venue", "cboe-edgx", "--json", "--config", config, tmp_path / "log"
        ).stdout
    )
    fills = {e["cl_ord_id"]: e["time"][:16] for e in events if e["event"] == "fill"}
    assert fills == dict.fromkeys("BC", "2026-12-21T09:30")


@pytest.mark.parametrize(("wire", "kept"), [("venue", "59=R|111=10"), ("standard", "59=5")])
def test_only_the_venues_wire_ignores_what_a_replace_cannot_change(start, wire, kept):
    firm = Member(start(wire=wire).port)
    firm.order("11=A|59=R|111=10|54=2")
    firm.replace("11=B|41=A|59=5|111=0|54=5", f"150=5|54=5|{kept}")
    firm.replace("11=C|41=B|54=1", "35=9|39=0")
    firm.replace("11=C|41=B|55=KO", "35=9|39=0")
    firm.replace("11=C|41=B|40=4|99=180", "150=5|99=180")


@pytest.mark.parametrize("size", [0, 30, 40])
def test_a_replace_to_no_more_than_has_filled_cancels(gate, firm, size):
    firm.order("11=A")
    gate.fill("A", 40)
    firm.expect("150=1")
    firm.replace("11=B|41=A|38=90", "150=5|14=40|151=50")
    firm.replace(f"11=C|41=B|38={size}", "150=4|39=4|11=C|41=B|14=40|151=0")
    assert gate.book("AAPL")["bids"] == []


def test_the_standard_wire_refuses_a_replace_below_the_filled_size(edgx):
    firm = Member(edgx.port)
    firm.order("11=A")
    edgx.fill("A", 40)
    firm.expect("150=1")
    firm.replace("11=B|41=A|38=30", "35=9|39=1")


@pytest.mark.parametrize(
    ("change", "first"), [("38=50", "A2"), ("111=50", "A2"), ("54=5", "A2"), ("38=101", "B")]
)
def test_which_replaces_keep_priority(gate, firm, change, first):
    firm.order("11=A|54=2|111=60")
    firm.order("11=B|54=2")
    firm.replace(f"11=A2|41=A|{change}")
    gate.rest("buy", 10, "AAPL", 190)
    firm.expect(f"11={first}|32=10")


def test_an_order_can_be_replaced_1295_times(firm):
    firm.order("11=0")
    frames = (firm.frame(f"35=G|11={n + 1}|41={n}|38=100|44=190|{SENT}") for n in range(1295))
    firm.socket.sendall(b"".join(frames))
    assert [report[150] for report in firm.drain()] == ["5"] * 1295
    firm.replace("11=MORE|41=1295", "35=9|39=0")
    firm.ask("35=F|11=END|41=1295", "150=4")


def test_check_keeps_what_a_replace_leaves_out():
    lines = [
        "35=D|11=A|55=AAPL|54=1|38=100|40=2|44=190|59=R",
        "35=G|11=B|41=A|38=100|44=191",
        "35=G|11=C|41=B|55=AAPL|54=1|38=100|40=2|44=192",
        "35=G|11=D|41=NOPE|38=100|44=191",
    ]
    done = fixgate("check", "--venue", "cboe-edgx", "--at", NIGHT, "--json", stdin="\n".join(lines))
    verdicts = [verdict["code"] or verdict["decision"] for verdict in json_lines(done.stdout)]
    assert verdicts == ["queue", "queue", "queue", "UNKNOWN_ORDER"]


@both_wires
def test_9619_cancels_the_order_of_a_refused_replace(start, wire):
    firm = Member(start(wire=wire).port)
    firm.order("11=A")
    firm.replace("11=B|41=A|44=190.001|9619=N", "35=9")
    firm.replace("11=B|41=A|44=191|9619=Y")
    firm.replace("11=C|41=B|44=190.001|9619=Y", "35=9|11=C")
    firm.expect("150=4|11=B|151=0")


def test_only_a_live_orders_cl_ord_id_is_in_use(gate, firm):
    first = firm.order("11=A")[37]
    firm.order("11=A", "150=8")
    firm.replace("11=A|41=A|38=101", "35=9|58=D: Duplicate ClOrdID")
    firm.replace("11=A|41=A|38=60", "150=5|11=A|41=A|151=60")
    gate.fill("A")
    firm.expect("39=2")
    second = firm.order("11=A")[37]
    assert second != first
    firm.ask("35=F|11=X|41=A", f"150=4|37={second}")


def test_reused_cl_ord_ids_name_the_right_orders_after_a_restart(start, tmp_path):
    gate = start(wire="venue", data_dir=tmp_path)
    firm = Member(gate.port)
    oldest = firm.order("11=A")[37]
    firm.order("11=B")
    firm.ask("35=F|11=X|41=B", "150=4")
    firm.replace("11=B|41=A|44=189")  # the name of a newer order that has ended
    ids = {"B": oldest, "A": firm.order("11=A")[37], "X": firm.order("11=X")[37]}
    firm.replace("11=X|41=X|38=10")
    for _ in range(2):
        gate.close()
        gate = start(wire="venue", data_dir=tmp_path)
        firm = Member(gate.port)
        assert gate.book("AAPL")["bids"] == [["190", 110], ["189", 100]]
        for name, order_id in ids.items():
            firm.status(name, f"37={order_id}|39=0")
            firm.order(f"11={name}", "150=8")
    for name, order_id in ids.items():
        firm.ask(f"35=F|11=END|41={name}", f"150=4|37={order_id}")
    assert gate.book("AAPL")["bids"] == []


def test_an_order_first_seen_in_a_resend_is_new_though_an_ended_one_had_its_name(start):
    peer, order = Peer(start(wire="venue").port).logon(), "35=D|11=A|55=KO|54=1|38=5|40=2|44=9"
    peer.ask(order, "150=0|37=1")
    peer.ask("35=F|11=B|41=A", "150=4")
    peer.ask(order.replace("|", f"|43=Y|122={peer.now()}|", 1), "150=0|37=2|20=0")


def test_a_stored_order_is_reported_in_the_mode_of_the_restart(start, tmp_path):
    with start(data_dir=tmp_path) as gateway:
        Peer(gateway.port).logon().ask("35=D|11=A|55=KO|54=1|38=5|40=2|44=9", "150=0|40=2")
    peer = Peer(start(data_dir=tmp_path, wire="venue").port).logon("141=Y")
    assert 40 not in peer.ask("35=F|11=B|41=A", "150=4|55=KO|44=9")

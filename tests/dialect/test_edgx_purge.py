"""EDGX's purge and lock-out, played from Cboe's specifications."""

import pytest
from support.edgx import Member

FIRMS = "[clients.FIRM]\nfirm = 'F'\n[clients.DESK]\nfirm = 'F'\n[clients.RIVAL]\n"
ORDERS = {
    "A": "115=ABCD|7699=1",
    "B": "439=ABCD|7699=2|55=BRK.B",
    "C": "115=WXYZ|7699=3",
    "D": "59=R",
}
LOCKED = "150=8|58=f: Locked out"


def names(reports):
    return "".join(report[11] for report in reports if report.has("150=4"))


@pytest.fixture(params=["standard", "venue"])
def firm(start, request):
    firm = Member(start(at="2026-12-20T22:00", wire=request.param, strict=True).port)
    for name, fields in ORDERS.items():
        firm.order(f"11={name}|{fields}")
    return firm


@pytest.mark.parametrize(
    ("fields", "cancelled"),
    [
        ("7700=A", "ABCD"),
        ("115=ABCD|7700=A", "ABCD"),
        ("115=ABCD|7700=FM", "AB"),
        ("439=ABCD|7700=FM", "AB"),
        ("7700=AMN|55=BRK|65=B", "B"),
        ("7700=A|7698=2|7699=1|7699=3", "AC"),
        ("115=ABCD|7700=F|7698=2|7699=1|7699=3", "A"),
    ],
)
def test_what_a_purge_selects(firm, fields, cancelled):
    reports = firm.purge(fields)
    assert (names(reports), len(reports)) == (cancelled, len(cancelled))


def test_a_summary_comes_alone_or_with_the_reports(firm):
    (summary,) = firm.purge("115=ABCD|7700=FS|7695=P1")
    assert summary.has("35=8|150=M|7695=P1|7696=2")
    firm.status("A", "39=4")
    summary, *reports = firm.purge("7700=AB|7695=P2")
    assert summary.has("150=M|7695=P2|7696=2")
    assert names(reports) == "CD"


def test_a_refused_purge_cancels_nothing(firm):
    eleven = "".join(f"|7699={n}" for n in range(1, 12))
    for fields in ("X", "AX", "F", "AML", "A|55=AAPL|7698=1|7699=1", f"A|7698=11{eleven}"):
        (refusal,) = firm.purge(f"7695=P|7700={fields}")
        assert refusal.has("35=9|7695=P|434=1")
    assert [reply[35] for reply in firm.purge("7700=AS")] == ["9"]
    assert names(firm.purge("7700=A")) == "ABCD"


def test_a_replaced_order_keeps_its_mpid_and_risk_group(firm):
    firm.replace("11=E|41=A|44=189")
    assert names(firm.purge("115=ABCD|7700=F|7698=1|7699=1")) == "E"


def test_a_purge_reaches_the_firms_sessions_and_no_others(start):
    gate = start(wire="venue", config=FIRMS)
    members = [Member(gate.port, name) for name in ("FIRM", "DESK", "RIVAL")]
    for member in members:
        member.order("11=A|115=ABCD")
    Member(gate.port, sub_id="PURGE").purge("115=ABCD|7700=F")
    assert [names(member.drain()) for member in members] == ["A", "A", ""]


def test_a_lock_out_holds_for_the_whole_firm_across_restarts(start, tmp_path):
    def restart(gate):
        gate.close()
        return start(**options)

    options = {"wire": "venue", "strict": True, "config": FIRMS, "data_dir": tmp_path}
    gate = start(**options)
    firm = Member(gate.port)
    firm.order("11=A|115=ABCD|7692=F")
    assert names(firm.purge("115=ABCD|7700=FML")) == "A"
    firm.order("11=A|115=ABCD|7692=F|97=Y", "20=3|39=4")
    gate = restart(gate)
    firm, desk = Member(gate.port), Member(gate.port, "DESK")
    firm.order("11=B|115=ABCD", LOCKED)
    desk.order("11=B|115=ABCD", LOCKED)
    firm.order("11=C|115=WXYZ")
    Member(gate.port, "RIVAL").order("11=B|115=ABCD")
    desk.order("11=B|115=ABCD|7692=F")
    Member(restart(gate).port).order("11=D|115=ABCD")


def test_a_lock_out_by_symbol_or_risk_group(start):
    firm = Member(start(wire="venue", strict=True).port)
    firm.purge("115=ABCD|7700=FML|55=BRK|65=B")
    firm.purge("115=ABCD|7700=FML|7698=2|7699=1|7699=2")
    firm.order("11=A|115=ABCD|7699=3")
    firm.order("11=B|439=ABCD|55=BRK.B|7692=FC", LOCKED)
    firm.order("11=B|115=ABCD|55=BRK.B|7692=S")
    firm.order("11=C|115=ABCD|7699=1|7692=SF", LOCKED)
    firm.order("11=C|115=ABCD|7699=1|7692=C")
    firm.order("11=D|115=ABCD|7699=2", LOCKED)

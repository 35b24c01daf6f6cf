"""Requests and their answers, as wire transcripts in each FIX version."""

import pytest
from support.peer import BUY, SELL, Peer


def test_an_orders_life_in_fix_4_2(edgx):
    peer = Peer(edgx.port).logon()
    peer.ask(f"35=D|11=A|1=ACC|{BUY}", "35=8|37=1|11=A|20=0|150=0|39=0|1=ACC|151=100|14=0|6=0")
    peer.ask(f"35=G|11=B|41=A|{BUY.replace('100', '90')}", "150=5|39=5|11=B|41=A|38=90|151=90")
    edgx.rest("sell", 30, "AAPL", 189)
    peer.expect(
        "150=1|39=1|32=30|31=190.00|14=30|151=60|6=190|75=20261221|60=20261221-15:00:00.000"
    )
    peer.ask("35=H|11=B", "20=3|17=0|150=1|39=1|151=60")
    peer.ask("35=F|11=C|41=B", "150=4|39=4|11=C|41=B|151=0|14=30")
    peer.ask("35=F|11=D|41=C", "35=9|37=1|39=4|434=1|102=0")
    peer.ask("35=D|11=A|" + BUY, "150=8|39=4|37=1|103=6")


@pytest.mark.parametrize("version", ["FIX.4.4", "FIXT.1.1"])
def test_an_orders_life_from_fix_4_4(edgx, version):
    peer = Peer(edgx.port, version=version).logon()
    assert 20 not in peer.ask(f"35=D|11=A|{BUY}", "150=0|39=0")
    peer.ask(f"35=G|11=B|41=A|{BUY.replace('100', '90')}", "150=5|39=0")
    peer.ask(f"35=G|11=A|41=B|{BUY}", "35=9|434=2|102=6|39=0")
    peer.ask("35=H|37=1|790=Q", "150=I|39=0|11=B|790=Q")
    edgx.rest("sell", 90, "AAPL", 190)
    peer.expect("150=F|39=2|32=90|851=1")
    peer.ask("35=H|11=nothing", "150=I|39=8|103=5")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (f"35=G|11=C|41=B|{SELL}", "CANNOT_REPLACE"),
        (f"35=G|11=C|41=B|{BUY.replace('AAPL', 'KO')}", "CANNOT_REPLACE"),
        (f"35=G|11=C|41=B|{BUY.replace('100', '40')}", "INVALID_QUANTITY"),
        ("35=F|11=C|41=A", "STALE_CL_ORD_ID"),
        ("35=F|11=C|41=Z", "UNKNOWN_ORDER"),
        ("35=F|11=C", "UNKNOWN_ORDER"),
    ],
)
def test_a_refused_change_leaves_the_order_standing(edgx, change, code):
    peer = Peer(edgx.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    peer.ask(f"35=G|11=B|41=A|{BUY}", "150=5")
    edgx.fill("B", 40)
    peer.expect("150=1")
    assert peer.ask(change, "35=9|11=C")[58].startswith(code)
    peer.ask("35=F|11=C|41=B", "39=4|14=40")


def test_a_poss_resend_of_a_known_order_gets_its_status(edgx):
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    peer.ask(f"35=D|97=Y|11=A|{BUY}", "150=0")
    peer.ask(f"35=D|97=Y|11=A|{BUY}", "150=I|39=0|37=1")


def test_reports_go_back_by_the_route_that_the_order_came(edgx):
    peer = Peer(edgx.port).logon()
    peer.ask(f"35=D|50=DESK|57=TEST|115=FIRM|11=A|{BUY}", "39=0|57=DESK|50=TEST|128=FIRM")


def test_other_message_types_are_refused_clearly(start):
    peer = Peer(start("nyse-american-options").port, version="FIX.4.4").logon()
    assert "[fixgate] There are no list" in peer.ask("35=E|11=A|66=L", "35=j|380=3|379=A")[58]
    assert peer.ask("35=B|148=news", "35=j|372=B")[58].startswith("UNSUPPORTED_MESSAGE")
    peer.send("35=j|45=1|372=8|380=0")
    assert peer.drain() == []


def test_average_price_is_exact(edgx):
    edgx.rest("sell", 1, "AAPL", "0.1")
    edgx.rest("sell", 2, "AAPL", "0.2")
    assert edgx.client().buy(3, "AAPL").reports[-1].get(6) == b"0.166666667"


def test_a_4_2_report_that_is_no_fill_has_a_last_quantity_and_price_of_0(edgx):
    peer = Peer(edgx.port).logon()
    for request, exec_type in (
        (f"35=D|11=A|{BUY}", "0"),
        (f"35=G|11=B|41=A|{BUY}", "5"),
        ("35=H|11=B", "0"),
        ("35=H|11=Z", "8"),
        (f"35=D|11=A|{BUY}", "8"),
        ("35=F|11=C|41=B", "4"),
        (f"35=D|11=D|{BUY}", "0"),
    ):
        peer.ask(request, f"150={exec_type}|32=0|31=0")
    edgx.advance_to("2026-12-21T16:00")
    peer.expect("150=C|32=0|31=0")


PARTIES = "453=2|448=FIRM|447=D|452=1|802=1|523=DESK|803=9|448=ME|447=D|452=11"


@pytest.mark.parametrize(
    ("version", "repeated", "dropped"),
    [
        ("FIX.4.2", "18=R|47=A|109=ME|211=-0.01|336=1|439=CLR", ""),
        ("FIX.4.4", f"18=R|211=-0.01|336=1|526=S|{PARTIES}", "47=A|"),
        ("FIXT.1.1", f"18=R|211=-0.01|336=1|526=S|{PARTIES}", "47=A|"),
    ],
)
def test_reports_repeat_the_tags_that_their_version_has(edgx, version, repeated, dropped):
    peer = Peer(edgx.port, version=version).logon()
    order = f"{BUY.replace('40=2', '40=P')}|{dropped}{repeated.replace('336', '386=1|336')}"
    reports = [
        peer.ask(f"35=D|11=A|{order}", "150=0"),
        peer.ask(f"35=D|11=X|{order.replace('38=100', '38=0')}", "150=8"),
        peer.ask(f"35=G|11=B|41=A|{order}", "150=5"),
    ]
    edgx.fill("B", 1, 190)
    reports += [peer.expect("32=1"), peer.ask("35=F|11=C|41=B", "150=4")]
    for report in reports:
        assert repeated in "|".join(f"{number}={value}" for number, value in report.pairs)
        assert 386 not in report and (47 in report) == (not dropped)

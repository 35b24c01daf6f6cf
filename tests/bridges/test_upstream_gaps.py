"""An upstream engine that leaves fields out, reuses its IDs, or whose reports we have missed."""

import pytest
from support.peer import BUY
from support.upstream_session import OPTION

PART = "150=F|39=1|14=30|151=70|32=30|31=190"


def reset(upstream):
    upstream.engine.seq = 1
    upstream.engine.send_logon("141=Y", heartbeat=3600).expect("35=A")
    return upstream.engine.expect("35=H")


@pytest.mark.parametrize(
    ("report", "wanted"),
    [
        ("150=F|39=1|14=50|151=50|32=20|31=190|17=1|97=Y", "32=20|14=50"),
        ("150=F|39=1|151=50|32=20|31=190|17=1", "32=20|14=50"),
        ("150=F|39=1|151=50|32=20|31=190|17=2|97=Y", "32=20|14=50"),
        ("150=H|39=1|14=10|151=90|17=1|19=9", "20=1|32=20|14=10"),
    ],
)
def test_a_report_is_no_repeat_for_its_exec_id_or_its_flag_alone(start_upstream, report, wanted):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|150=F|39=1|14=10|151=90|32=10|31=190|17=1")
    upstream.report(f"11={name}|150=F|39=1|14=30|151=70|32=20|31=190|17=9")
    upstream.told()
    for _ in range(2):
        upstream.report(f"11={name}|{report}")
    (told,) = upstream.told()
    assert told.has(wanted)


def test_a_rejection_with_no_cl_ord_id_ends_the_order(start_upstream):
    upstream = start_upstream()
    upstream.order()
    upstream.client.send("35=F|11=B|41=A")
    upstream.engine.expect("35=F")
    upstream.engine.send("35=9|37=UP|39=0|434=1")
    upstream.client.expect("35=9|11=B")
    upstream.report("150=8|39=8|14=0|151=0|58=No credit")
    upstream.client.expect("11=A|39=4")


def test_a_bust_may_be_what_says_that_the_order_is_cancelled(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|17=T|{PART}")
    upstream.report(f"11={name}|150=H|19=T|39=4|14=0|151=0")
    assert upstream.told()[-1].has("39=4|14=0|151=0")


def test_a_business_reject_of_a_status_can_say_that_the_order_is_unknown(start_upstream):
    upstream = start_upstream()
    upstream.order()
    upstream.engine.send(f"35=j|372=H|380=1|379={reset(upstream)[11]}")
    assert "BACKEND_LOST_ORDER" in upstream.client.expect("39=4")[58]


def test_a_lost_change_of_price_shows_in_the_status(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.client.send(f"35=G|11=B|41=A|{BUY.replace('190', '191')}")
    upstream.engine.expect("35=G")
    reset(upstream)
    upstream.report(f"11={name}|150=I|39=0|38=100|44=191|14=0|151=100")
    upstream.client.expect("11=B|150=5")
    upstream.report(f"11={reset(upstream)[11]}|150=I|39=0|38=100|44=192|14=0|151=100")
    upstream.client.expect("150=D|44=192")


def test_an_inferred_fill_can_be_corrected(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|150=I|39=1|14=30|151=70|6=190")
    fill = upstream.client.expect("32=30")
    upstream.report(f"11={name}|150=G|19=UNSEEN|39=1|14=30|151=70|32=30|31=189")
    upstream.client.expect(f"20=2|19={fill[17]}|31=189|6=189")


def test_an_order_renewed_after_we_have_forgotten_it_is_cancelled_there(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|150=3|39=3|14=0|151=0")
    upstream.client.expect("39=4")
    upstream.gateway.advance_to("2026-12-22T10:00")
    upstream.report(f"11={name}|150=D|39=0|38=100|14=0|151=100|378=1")
    upstream.engine.expect(f"35=F|41={name}|55=AAPL|54=1|38=100")


def test_an_ended_order_that_the_engine_will_not_cancel_shows(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|150=3|39=3|14=0|151=0")
    upstream.report(f"11={name}|150=D|39=0|38=100|14=0|151=100|378=1")
    upstream.engine.expect("35=F")
    upstream.report(f"11={reset(upstream)[11]}|150=I|39=0|14=0|151=100")
    upstream.engine.send(f"35=9|37=UP|11={upstream.engine.expect('35=F')[11]}|39=0|434=1")
    upstream.told()
    assert upstream.gateway._gateway.integrations.health().unresolved == 1


@pytest.mark.parametrize("renews", [True, False])
def test_a_withdrawal_refused_as_done_for_day_waits_for_the_next_day(start_upstream, renews):
    upstream = start_upstream("nyse-arca-options")
    name = upstream.order(more="38=10|44=5|59=1", terms=OPTION)
    upstream.report(f"11={name}|150=3|39=3|14=0|151=0")
    upstream.jump(12 * 3600)
    upstream.engine.send(f"35=9|37=UP|11={upstream.engine.expect('35=F')[11]}|39=3|434=1|102=0")
    upstream.gateway.advance_to("2026-12-21T23:00")
    assert (upstream.told(), upstream.asked) == ([], [])
    if renews:
        upstream.report(f"11={name}|150=D|39=0|38=10|14=0|151=10|378=1")
    else:
        upstream.jump(11 * 3600)
    upstream.report(f"11={upstream.engine.expect('35=F')[11]}|150=4|39=4|14=0|151=0")
    if renews:
        upstream.jump(11 * 3600)
    upstream.engine.expect("35=D|38=10")
    assert all(report[151] == "10" for report in upstream.told())


def test_fills_that_are_known_only_as_a_total_can_be_busted(start_upstream):
    """As a format 1 journal has them."""
    upstream = start_upstream()
    name = upstream.order()
    upstream.report(f"11={name}|17=T|{PART}")
    upstream.told()
    bridge = upstream.gateway._gateway.integrations.bridge
    order = bridge._orders.find(name)
    order.trades.clear(), order.by_exec_id.clear()
    order.notional, bridge.context.known_order(1).executions = 0, None
    upstream.report(f"11={name}|150=H|19=T|39=0|14=0|151=100")
    upstream.client.expect("20=1|32=30|14=0|151=100")
    upstream.report(f"11={name}|150=F|39=1|14=20|151=80|32=20|31=189")
    upstream.client.expect("32=20|14=20|6=189")


@pytest.mark.parametrize("by_cancel", [False, True])
def test_an_order_is_not_lost_under_the_name_of_a_replace_that_we_gave_up(
    start_upstream, by_cancel
):
    upstream = start_upstream()
    name, engine = upstream.order(), upstream.engine
    reset(upstream)
    upstream.client.send(f"35=G|11=B|41=A|{BUY.replace('190', '191')}")
    replace = engine.expect("35=G")[11]
    reset(upstream)
    # This answers the first query. The engine then makes the replace, and its report is lost.
    upstream.report(f"11={name}|150=I|39=0|38=100|44=190|14=0|151=100")
    upstream.client.expect("35=9|11=B")
    if by_cancel:
        upstream.client.send("35=F|11=C|41=A")
        engine.send(f"35=9|37=NONE|11={engine.expect('35=F')[11]}|41={name}|39=8|434=1|102=1")
        upstream.client.expect("35=9|11=C")
        engine.expect(f"35=H|11={name}")
    else:
        reset(upstream)
    upstream.report(f"37=NONE|11={name}|150=I|39=8|103=5|14=0|151=0")
    engine.expect(f"35=H|11={replace}")
    upstream.report(f"11={replace}|150=I|39=0|38=100|44=191|14=0|151=100")
    upstream.client.expect("11=A|150=D|44=191|151=100")


def test_a_query_about_an_ended_order_is_repeated_after_a_reset(start_upstream):
    upstream = start_upstream()
    name = upstream.order()
    upstream.client.send("35=F|11=B|41=A")
    upstream.engine.send(f"35=9|37=UP|11={upstream.engine.expect('35=F')[11]}|39=4|434=1|102=0")
    upstream.client.expect("39=4|14=0")
    upstream.engine.expect("35=H")
    upstream.report(f"11={reset(upstream)[11]}|150=I|39=4|14=30|151=0|6=190")
    upstream.client.expect("32=30|14=30")
    upstream.engine.seq = 1
    upstream.engine.send_logon("141=Y", heartbeat=3600).expect("35=A")
    assert [message for message in upstream.engine.drain() if message.get(11) == name] == []

"""The fixture's client tells the same story on every venue, in both wire modes, strict or not."""

import pytest
from support import CALL
from support.peer import Peer

from fixgate.backend import Accepted, Filled, Submit, TradeCancelled, TradeCorrected
from fixgate.testing import Fill

EDGX, MRX = "cboe-edgx", "nasdaq-mrx"
AMERICAN, ARCA = "nyse-american-options", "nyse-arca-options"
DAY = "2026-12-21"
every_venue = pytest.mark.parametrize("venue", [EDGX, AMERICAN, ARCA, MRX])
every_wire = pytest.mark.parametrize("wire", ["standard", "venue"])


def state(order):
    return order.status, order.is_queued, order.leaves_qty, order.reject_code


def symbol_at(venue):
    return "AAPL" if venue == EDGX else CALL


@every_venue
@every_wire
@pytest.mark.parametrize("strict", [False, True])
def test_a_days_story(start, venue, wire, strict):
    gateway = start(venue, f"{DAY}T07:00", wire=wire, strict=strict)
    client, symbol = gateway.client(), symbol_at(venue)
    regular = {"sessions": "regular"} if venue == EDGX else {}

    order = client.buy(10, symbol, "5.00", cl_ord_id="A", **regular)
    assert state(order) == ("new", True, 10, None)
    twin = client.buy(1, symbol, "5.00", cl_ord_id="A", **regular)
    assert state(twin)[::3] == ("rejected", "DUPLICATE_CL_ORD_ID")
    assert state(client.replace(order, quantity=12)) == ("new", True, 12, None)
    assert state(client.replace(order, price="5.001")) == ("new", True, 12, "INVALID_INCREMENT")
    assert state(client.buy(1, symbol, "5.001")) == ("rejected", False, 0, "INVALID_INCREMENT")
    gone = client.cancel(client.sell(3, symbol, "9.00", **regular))
    assert state(gone) == ("cancelled", False, 0, None)
    assert state(client.cancel(gone)) == ("cancelled", False, 0, "TOO_LATE")

    gateway.advance_to(f"{DAY}T10:00")
    assert not order.is_queued
    other = gateway.rest("sell", 4, symbol, "5.00")
    assert other.status == "filled"
    assert state(client.replace(order, price="5.05")) == ("partially filled", False, 8, None)
    gateway.fill(order, 2)
    assert order.fills == [Fill(4, "5.00"), Fill(2, "5.05")]
    assert [str(fill.trade_date) for fill in order.fills] == [DAY, DAY]
    unasked = client.sell(1, symbol, "9.00")
    gateway.cancel(unasked)
    assert state(unasked) == ("cancelled", False, 0, None)
    assert state(client.buy(1, symbol, "1.00", time_in_force="ioc"))[0] == "cancelled"

    gateway.advance_to(f"{DAY}T16:30")
    assert not order.is_queued
    gateway.advance_to("2026-12-22T07:00")
    assert state(order) == ("expired", False, 0, None)
    again = client.buy(7, symbol, "5.00", cl_ord_id="A", **regular)
    assert (state(again), order.status) == (("new", True, 7, None), "expired")
    assert "3" not in {message.get(35).decode() for message in client.drain()}


@pytest.mark.parametrize("venue", [AMERICAN, ARCA, MRX])
@every_wire
@pytest.mark.parametrize("strict", [False, True])
def test_a_quote(start, venue, wire, strict):
    gateway = start(venue, config="defaults.market_maker = ['AAPL']", wire=wire, strict=strict)
    maker = gateway.client("MAKER")
    assert maker.quote(CALL, "1.00", "99.00").reject_code == "QUOTE_TOO_WIDE"
    quote = maker.quote(CALL, "4.00", "5.00")
    assert quote.status == "new"
    gateway.client().buy(3, CALL, "5.00")
    gateway.client().sell(2, CALL, "4.00")
    assert quote.fills == [Fill(3, 5), Fill(2, 4)]


class ChangesItsTrades:
    """Gives the first order three fills. Each later order changes one of them."""

    def handle(self, command):
        assert isinstance(command, Submit)
        yield Accepted(command.order_id)
        price = command.terms.price
        if command.order_id == 1:
            yield from (Filled(1, size, price, f"T{size}") for size in (1, 2, 3))
        elif command.order_id == 2:
            yield TradeCorrected(1, "T2", 2, price)
        else:
            yield TradeCancelled(1, f"T{command.terms.quantity}")


@every_venue
@every_wire
def test_busts_and_corrections(start, venue, wire):
    client, symbol = start(venue, wire=wire, backend=ChangesItsTrades()).client(), symbol_at(venue)
    order = client.buy(6, symbol, 5)
    client.buy(1, symbol, 4)
    assert (order.fills, order.status) == ([Fill(1, 5), Fill(3, 5), Fill(2, 4)], "filled")
    client.buy(3, symbol, 1)
    client.buy(2, symbol, 1)
    assert (order.fills, order.status, order.leaves_qty) == ([Fill(1, 5)], "cancelled", 0)


@every_wire
def test_a_gtc_order_lives_through_done_for_day(start, wire):
    gateway = start(ARCA, wire=wire)
    order = gateway.client().buy(10, CALL, 5, time_in_force="gtc")
    gateway.fill(order, 4)
    for when in (f"{DAY}T17:00", "2026-12-22T07:00"):
        gateway.advance_to(when)
        assert state(order) == ("partially filled", True, 6, None)
    assert [r.get(150) for r in order.reports[2:]] == ([b"3", b"D"] if wire == "venue" else [])


@pytest.mark.parametrize("venue", [EDGX, ARCA])
def test_an_ended_orders_cl_ord_id_is_used_again(start, venue):
    gateway = start(venue, wire="venue")
    client, symbol = gateway.client(), symbol_at(venue)
    first = client.buy(1, symbol, 5, cl_ord_id="A")
    gateway.fill(first)
    second = client.buy(2, symbol, 5, cl_ord_id="A")
    gateway.fill(second, 1, 4)
    assert (first.fills, second.fills) == ([Fill(1, 5)], [Fill(1, 4)])
    client.cancel(first)  # on the wire, this names the second
    assert (first.status, second.status) == ("filled", "cancelled")


@every_wire
def test_a_missing_tag_has_one_code_though_mrx_sends_a_business_reject(start, wire):
    order = start(MRX, wire=wire, strict=True).client().buy(1, CALL, 5, tags={77: None})
    assert state(order) == ("rejected", False, 0, "TAG_REQUIRED")
    assert order.reports[0].get(35) == (b"j" if wire == "venue" else b"8")
    assert order.text.startswith("Required tag" if wire == "venue" else "TAG_REQUIRED")
    assert "tag 77" in repr(order)


def test_an_order_changes_only_when_its_report_arrives(start):
    gateway = start(EDGX, wire="venue")
    client = gateway.client()
    order = client.buy(5, "KO", 1)
    client.logout()
    gateway.fill(order)
    assert order.status == "new"
    client.logon()
    assert order.status == "filled"


def test_sessions_that_share_a_name_and_a_cl_ord_id(start):
    gateway = start(EDGX, wire="venue")
    one, two = gateway.client(sub_id="0001"), gateway.client(sub_id="0002")
    assert one.buy(1, "KO", "1.001", cl_ord_id="A").reject_code == "INVALID_INCREMENT"
    assert two.buy(0, "KO", 1, cl_ord_id="A").reject_code == "INVALID_QUANTITY"


@pytest.mark.parametrize(
    ("venue", "kind", "has", "lacks"),
    [
        (ARCA, "Cancel", "(115)=FIRM", "(202)"),
        (MRX, "Replace", "(204)=0", "(847)"),
        (EDGX, "Replace", "(38)=2", "(9303)"),
    ],
)
def test_cancels_and_replaces_have_the_venues_tags(start, venue, kind, has, lacks):
    client = start(venue).client()
    order = client.buy(1, symbol_at(venue), 1, instructions="do-not-route")
    client.cancel(order) if kind == "Cancel" else client.replace(order, quantity=2)
    request = client.conversation.splitlines()[-2]
    assert "(41)=" in request and has in request and lacks not in request


async def test_the_async_client_on_a_venues_wire(start):
    client = await start(ARCA, wire="venue", strict=True).async_client()
    order = await client.replace(await client.buy(5, CALL, 1), quantity=4)
    assert state(await client.cancel(order)) == ("cancelled", False, 0, None)


def test_our_code_rule_and_advice_stay_in_the_log_and_the_api(serve):
    server = serve("--at", f"{DAY}T08:00", "--wire", "venue", venue=MRX)
    peer = Peer(server.port, target="MCRY").logon()
    order = "55=AAPL|541=20280121|201=1|202=200|54=1|38=1|40=2|44=5|9380=A"
    peer.ask(f"35=D|11=A|{order}", "150=8|58=Routing not allowed")
    peer.ask("35=F|11=B|41=A", "35=9|58=Unknown order")
    ours = "MUST_NOT_ROUTE [Options 3C Section 4(d)] Orders are not routed in extended hours. Send"
    logged = {line["code"]: line["text"] for line in server.log() if "code" in line}
    assert logged["MUST_NOT_ROUTE"].startswith(ours)
    assert "Check its ClOrdID" in logged["UNKNOWN_ORDER"]
    assert ours in str(server.api("rejects")["recent"])

"""The fixture, its client and its faults."""

import asyncio
import subprocess
import sys
from datetime import date

import pytest
import simplefix
from support import CALL
from support.peer import BUY, Peer

from fixgate import InputError
from fixgate.testing import Fill

pytestmark = pytest.mark.fixgate(venue="cboe-edgx", at="2026-12-21T10:00:00-05:00")


@pytest.mark.fixgate(at="2026-12-20T20:56:00-05:00")
async def test_an_async_test_with_the_markers_combined(fixgate):
    client = await fixgate.async_client()
    buy, sell = await client.buy(5, "KO", 1), await client.sell(9, "KO", 1)
    await client.replace(sell, quantity=8)
    fixgate.advance_by(240)
    assert buy.fills == [Fill(5, "1.00")]
    assert (await client.expect("8", {39: 2})).get(11) == buy.cl_ord_id.encode()
    assert (await client.cancel(sell)).status == "cancelled"
    assert f"{fixgate.now:%H:%M:%S.%f}" == "21:00:00.000000"


def test_when_advance_to_returns_all_that_it_caused_has_been_sent(fixgate):
    peer = Peer(fixgate.port).logon()
    for number in range(100):
        peer.send(f"35=D|11={number}|{BUY}")
    fixgate.advance_to("2026-12-21T16:00")
    peer.socket.setblocking(False)
    assert peer.socket.recv(1 << 20).count(b"\x01150=C\x01") == 100


def test_the_client_speaks_simplefix(fixgate):
    client, message = fixgate.client(), simplefix.FixMessage()
    message.append_strings(f"35=D|11=A|{BUY}|115=FIRM".split("|"))
    client.send(message)
    reply = client.receive()
    assert isinstance(reply, simplefix.FixMessage)
    assert (reply.get(39), reply.get(128)) == (b"0", b"FIRM")
    order = client.buy(1, "KO", 1, tags={simplefix.TAG_TIMEINFORCE: b"5", 1: "é"})
    client.replace(order, tags={simplefix.TAG_PRICE: b"2"})
    wanted = {simplefix.TAG_PRICE: 2, 59: 5, 1: order.reports[0].get(1)}
    assert client.expect(simplefix.MSGTYPE_EXECUTION_REPORT, wanted).get(150) == b"5"


async def test_a_cancelled_wait_takes_no_message(fixgate):
    client = await fixgate.async_client()
    with pytest.raises(TimeoutError):
        await asyncio.wait_for(client.receive(), 0.01)
    await client.buy(1, "KO", 1)
    assert (await client.receive()).get(150) == b"0"


def test_faults_spare_rest_and_each_reject_counts(fixgate):
    client = fixgate.client()
    fixgate.reject()
    fixgate.reject()
    fixgate.delay_replies(3600)
    assert fixgate.rest("sell", 1, "KO", 1).status == "new"
    fixgate.delay_replies(0)
    assert [client.buy(1, "KO", 1).status for _ in range(3)] == ["rejected", "rejected", "filled"]


def test_our_orders_and_clients_name_themselves(fixgate):
    one, other = fixgate.client("ONE"), fixgate.client("OTHER")
    orders = [client.buy(1, "KO", 1, cl_ord_id="SAME") for client in (one, other)]
    fixgate.fill(orders[1])
    assert [order.status for order in orders] == ["new", "filled"]
    with pytest.raises(InputError, match="use cancel"):
        fixgate.reject(orders[0])
    fixgate.disconnect(one)
    assert (one.connected, other.connected) == (False, True)
    fixgate.advance_to(date(2026, 12, 22))
    assert f"{fixgate.now:%d %H:%M}" == "22 00:00"


@pytest.mark.parametrize(
    ("venue", "options", "spelt"),
    [
        ("cboe-edgx", {}, "54=1 40=2 59=0"),
        (
            "cboe-edgx",
            {"sessions": "regular", "instructions": ["iso", "hidden"]},
            "59=R 18=f 9479=I",
        ),
        ("cboe-edgx", {"instructions": "midpoint-peg post-only"}, "40=P 9303=P"),
        ("nyse-american-options", {"sessions": "core late"}, "386=1 336=5 200=202801 205=21"),
        ("nyse-arca-options", {"instructions": "post-only"}, "336=2 167=OPT"),
        ("nasdaq-mrx", {"sessions": "all", "instructions": "do-not-route"}, "9380=A 847=DNR"),
    ],
)
def test_builders_spell_each_venues_tags_well_enough_for_strict(start, venue, options, spelt):
    gateway = start(venue, strict=True)
    order = gateway.client().buy(1, "KO" if venue == "cboe-edgx" else CALL, 1, **options)
    assert order.reports[0].get(39) == b"0"
    sent = gateway.conversation.split("\n")[2].replace("(", " ").replace(")", "").replace("[", " ")
    assert set(spelt.split()) <= set(sent.split())


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"sessions": "overnite"}, "did you mean 'overnight'"),
        ({"sessions": "overnight"}, "its designations are"),
        ({"time_in_force": "at-open"}, "use tags="),
        ({"sesions": "regular"}, "did you mean 'sessions'"),
    ],
)
def test_a_builder_says_what_the_venue_cannot_spell(fixgate, options, said):
    with pytest.raises(InputError, match=said):
        fixgate.client().buy(1, "KO", 1, **options)


def test_a_failed_expectation_prints_the_decoded_conversation(fixgate):
    client = fixgate.client()
    client.buy(1, "KO", 1)
    client.timeout = 0.05
    with pytest.raises(AssertionError, match=r"OrdStatus\(39\)=2(?s:.*)Side\(54\)=1\[BUY\]"):
        client.expect("8", {39: 2})


def test_fill_reject_and_cancel_a_given_order(fixgate):
    client = fixgate.client()
    fixgate.reject("B", "No thanks.")
    order, refused = (client.buy(10, "KO", 5, cl_ord_id=name) for name in "AB")
    assert refused.text.endswith("No thanks.")
    fixgate.fill("A", 4, "4.99")
    with pytest.raises(InputError, match="6 left"):
        fixgate.fill("A", 7)
    fixgate.rest("sell", 2, "KO", 5)
    fixgate.cancel(order)
    assert (order.fills, order.status) == ([Fill(4, "4.99"), Fill(2, 5)], "cancelled")


def test_skip_a_sequence_number_and_drop_the_connection(fixgate):
    peer, client = Peer(fixgate.port).logon(), fixgate.client()
    fixgate.skip_sequence(2)
    peer.ask(f"35=D|11=A|{BUY}", "34=4")
    peer.ask("35=2|7=2|16=3", "35=4|36=4")
    assert client.buy(1, "KO", 1).status == "new"
    fixgate.disconnect("PEER")
    assert peer.is_closed()
    assert client.connected


def test_delayed_replies_wait_and_keep_their_order(fixgate):
    peer = Peer(fixgate.port).logon()
    fixgate.delay_replies(3600)
    peer.send(f"35=D|11=A|{BUY}")
    fixgate.fill("A")
    peer.socket.setblocking(False)
    with pytest.raises(BlockingIOError):
        peer.socket.recv(1)
    peer.socket.settimeout(20)
    fixgate.delay_replies(0)
    fixgate.delay_replies(0.01)
    assert [reply[39] for reply in peer.drain()] == ["0", "2"]


def test_it_works_under_xdist_and_reports_the_conversation_on_failure(pytester):
    pytester.makepyfile(
        """
        import pytest

        @pytest.mark.parametrize("size", range(4))
        @pytest.mark.fixgate("cboe-edgx", "2026-12-21T10:00")
        def test_order(fixgate, size):
            assert fixgate.client().buy(size, "KO", 1).status == "new"

        @pytest.mark.fixgate(venu="cboe-edgx")
        def test_typo(fixgate):
            pass
        """
    )
    result = pytester.runpytest_subprocess("-n", "2", "--strict-markers")
    result.assert_outcomes(passed=3, failed=1, errors=1)
    result.stdout.fnmatch_lines(
        ["*did you mean 'venue'*", "*FIX conversation*", "*OrderQty(38)=0*"]
    )


def test_the_plugin_imports_nothing_until_it_is_used():
    code = "import sys, pytest; a = {*sys.modules}; import fixgate.pytest_plugin"
    code += "; print(*{*sys.modules} - a)"
    loaded = subprocess.run(
        [sys.executable, "-P", "-c", code], capture_output=True, text=True
    ).stdout
    assert sorted(loaded.split()) == ["fixgate", "fixgate.pytest_plugin"]

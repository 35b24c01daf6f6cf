"""Our own clients at the venues that need OrderCapacity, one of which speaks FIXT."""

from pathlib import Path

import pytest
from support.server import fixgate

ORDER = "55=AAPL|54=1|38=100|40=2|44=190|59=0|528=A"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("wire", ["standard", "venue"])
@pytest.mark.parametrize(
    ("venue", "version", "end"),
    [("blue-ocean", b"FIXT.1.1", "cancelled"), ("nyse-arca-equities", b"FIX.4.2", "expired")],
)
def test_the_fixture_trades_through_two_nights(start, venue, version, end, wire, strict):
    gate = start(venue, "2026-12-21T22:00", wire=wire, strict=strict)
    client = gate.client()
    for day in ("2026-12-22", "2026-12-23"):
        order = client.buy(100, "AAPL", "190.00", sessions="overnight")
        assert (order.status, order.reports[0].get(8)) == ("new", version)
        client.replace(order, quantity=200)
        gate.rest("sell", 50, "AAPL", "190.00")
        assert [(fill.quantity, str(fill.trade_date)) for fill in order.fills] == [(50, day)]
        assert order.leaves_qty == 150
        short = client.sell(1, "AAPL", "191", sessions="overnight", instructions="short located")
        assert client.cancel(short).status == "cancelled"
        assert client.buy(1, "AAPL", sessions="overnight").status == "rejected"
        gate.advance_to(f"{day}T22:00")
        assert order.status == end


def test_every_kind_of_order_can_be_built_for_arca(start):
    client = start("nyse-arca-equities", "2026-12-21T08:00", wire="venue", strict=True).client()
    kinds = "iso post-only hidden tracking inside-limit midpoint-peg primary-peg market-peg"
    for word in (*kinds.split(), "discretionary-peg", "imbalance-offset", "decrement-larger"):
        assert client.buy(100, "SPY", "600", instructions=word).is_queued, word
    for when in ("at-open", "at-close"):
        assert client.buy(100, "SPY", time_in_force=when).is_queued


def test_send_logs_on_to_a_fixt_venue_twice(start):
    gate = start("blue-ocean", "2026-12-21T22:00", wire="venue", strict=True)
    for _ in range(2):
        done = fixgate("send", "--venue=blue-ocean", "--wire=venue", f"--port={gate.port}", ORDER)
        assert done.returncode == 0, done.stdout + done.stderr
    assert gate.book("AAPL")["bids"][0][1] == 200


def test_a_fixt_venue_has_two_dictionaries():
    paths = fixgate("dictionary", "--venue=blue-ocean").stdout.splitlines()
    transport, application = (Path(path).read_text() for path in paths)
    assert 'name="DefaultCstmApplVerID"' in transport
    assert 'name="CancelReason"' in application

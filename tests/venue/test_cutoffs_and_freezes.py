"""Cut-offs, rules for changes, limits and readings, on rulebooks of the tests' own."""

from pathlib import Path

import pytest
from support.server import fixgate, json_lines

from fixgate import InputError, check

RULEBOOKS = Path(__file__).parents[1] / "data" / "rulebooks"
PORTS, THREE, NIGHT = (
    RULEBOOKS / f"{n}.toml" for n in ("two-ports", "three-auctions", "one-night")
)
ORDER = "55=KO|54=1|40=2|44=10|38=100"
CLOSE = {"time_in_force": "at-close"}


def summary(verdict):
    times = (t and f"{t:%d %H:%M:%S}" for t in (verdict.release_at, verdict.expires_at))
    return (verdict.code, verdict.rule) if verdict.code else (verdict.decision, *times)


@pytest.mark.parametrize(
    ("venue", "at", "tags", "expected"),
    [
        (PORTS, "20T22:00", "59=6|126=20261221-15:00:00", ("accept", None, "21 04:00:00")),
        (PORTS, "21T04:00", "59=6|126=20261222-15:00:00", ("accept", None, "21 20:00:00")),
        (PORTS, "20T22:00", "59=2", ("NOT_IN_THIS_SESSION", "1")),
        (PORTS, "20T23:00:29", "18=f", ("accept", None, "21 04:00:00")),
        (PORTS, "20T23:00:30", "18=f", ("NOT_IN_THIS_SESSION", "2")),
        (PORTS, "21T01:00", "18=f", ("NOT_IN_THIS_SESSION", "2")),
        (PORTS, "21T09:29:29", "59=3|9355=O", ("queue", "21 09:30:00", "21 09:30:00")),
        (PORTS, "21T09:29:30", "59=3|9355=O", ("NOT_IN_THIS_SESSION", "4")),
        (PORTS, "21T09:29:59", "59=2|9140=I", ("queue", "21 09:30:00", "21 09:30:00")),
        (PORTS, "21T09:30", "59=2|9140=I", ("SESSION_ENDED", "fixgate")),
        (PORTS, "21T09:00", "59=0|9355=O", ("queue", "21 09:30:00", "21 16:00:00")),
        (PORTS, "24T12:57:59", "59=7", ("queue", "24 13:00:00", "24 13:00:00")),
        (PORTS, "24T12:58", "59=7", ("NOT_IN_THIS_SESSION", "5")),
        (PORTS, "24T13:04", "59=E", ("accept", None, "24 13:05:00")),
        (THREE, "20T20:58:59", "386=1|336=0", ("MARKET_CLOSED", "fixgate")),
        (THREE, "20T20:59", "386=1|336=0", ("queue", "20 21:00:00", "21 04:00:00")),
        (THREE, "21T04:00", "59=2|386=1|336=4", ("queue", "21 09:30:00", "21 09:30:00")),
        (THREE, "21T09:29:55", "59=2|386=1|336=4", ("NOT_IN_THIS_SESSION", "1")),
        (THREE, "21T09:00", "59=7|386=1|336=1", ("NOT_IN_THIS_SESSION", "fixgate")),
        (NIGHT, "21T19:59:59", "59=0", ("MARKET_CLOSED", "fixgate")),
        (NIGHT, "21T20:00", "59=0", ("accept", None, "22 04:00:00")),
        (NIGHT, "18T21:00", "59=0", ("MARKET_CLOSED", "fixgate")),
    ],
)
def test_verdicts(venue, at, tags, expected):
    assert summary(check(f"{ORDER}|{tags}", venue=venue, at=f"2026-12-{at}")) == expected


def test_a_remembered_verdict_ends_at_its_cutoff(start):
    gateway = start(PORTS, "2026-12-21T09:29:29")
    assert gateway.client().buy(100, "KO", 10, time_in_force="at-open").is_queued
    gateway.advance_by(1)
    assert gateway.client().buy(100, "KO", 10, time_in_force="at-open").status == "rejected"


def test_limits_hold_without_strict_and_for_a_replace(start):
    gateway = start(NIGHT, "2026-12-21T19:00")
    gateway.advance_to("20:00")
    client = gateway.client()
    order = client.buy(1_000_000, "KO", 30)
    assert client.buy(1_000_001, "KO", 1).text.startswith("MAX_QUANTITY [2]")
    assert client.replace(order, price="30.01").text == (
        "MAX_NOTIONAL [3] An order can be worth at most 30000000. Split the order."
    )
    gateway.advance_to("2026-12-22T20:00")
    assert order.status == "cancelled"
    assert client.sell(100, "KO", 30).status == "new"


def test_a_freeze_is_judged_on_the_order_as_it_stands(start):
    gateway = start(PORTS, "2026-12-21T15:49:59")
    client = gateway.client()
    frozen, plain = client.buy(100, "KO", 10, **CLOSE), client.buy(100, "KO", 9)
    assert client.replace(frozen, quantity=200).reject_code is None
    gateway.advance_by(1)
    assert client.cancel(frozen).text.startswith("ORDER_FROZEN [8]")
    assert client.replace(frozen, tags={59: "0"}).reject_code == "ORDER_FROZEN"
    assert client.replace(plain, tags={59: "7"}).reject_code is None
    assert client.cancel(plain).reject_code == "ORDER_FROZEN"
    gateway.cancel(frozen)
    assert frozen.status == "cancelled"


@pytest.mark.parametrize("how", ["mass cancel", "disconnect"])
@pytest.mark.parametrize(
    ("at", "kind", "left"), [("09:26", "at-open", 0), ("15:51", "at-close", 1)]
)
def test_a_rule_says_whether_cancels_of_many_orders_reach_its_own(start, how, at, kind, left):
    gateway = start(PORTS, f"2026-12-21T{at}", "[clients.CLIENT]\ncancel_on_disconnect = true")
    client = gateway.client(version="FIX.4.4")
    frozen, plain = client.buy(100, "KO", 10, time_in_force=kind), client.buy(100, "KO", 9)
    if how == "disconnect":
        gateway.disconnect()
        client.logon()
    else:
        client.send("35=q|11=ALL|530=7|60=20261221-15:00:00")
        client.expect("r", {533: 2 - left})
    assert (plain.status, frozen.status) == ("cancelled", "new" if left else "cancelled")


def test_check_applies_a_freeze_to_a_replace():
    lines = [
        f"35=D|11=A|{ORDER}|59=7|60=20261221-20:00:00",
        f"35=G|11=B|41=A|{ORDER}|59=0|60=20261221-20:51:00",
        f"35=G|11=C|41=X|{ORDER}|59=7|60=20261221-20:51:00",
        f"35=G|11=D|41=X|{ORDER}|59=0|60=20261221-20:51:00",
    ]
    done = fixgate("check", "--venue", PORTS, "--json", stdin="\n".join(lines))
    codes = [verdict["code"] for verdict in json_lines(done.stdout)]
    assert codes == [None, "ORDER_FROZEN", "ORDER_FROZEN", None]


def test_in_the_closing_freeze_an_order_must_offset_the_imbalance(start):
    gateway = start(THREE, "2026-12-21T15:58")
    client, core = gateway.client(), {"sessions": "core", **CLOSE}
    client.buy(500, "SPY", **core)
    client.sell(100, "SPY", 600, sessions="core")
    gateway.advance_to("15:59")
    sent = [(client.buy, 100), (client.sell, 401), (client.sell, 400), (client.sell, 1)]
    statuses = [send(size, "SPY", **core).status for send, size in sent]
    assert statuses == ["rejected", "rejected", "new", "rejected"]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('cutoffs.x.at = "9:61"', "cutoffs.x.at: '9:61' is not a time"),
        ('cutoffs.pre.at = "09:00"', "no session's"),
        ("matching.stock_auctions.closing = []", "since the tags can say at-close"),
        ('matching.stock_auctions.opening = ["reglar"]', "did you mean 'regular'"),
        ('trades_only_in.closing-price.until = "never"', "until: 'never' is not known"),
        ('reads_as.on-open.when = ["before:pre"]', "reads_as.on-open.when"),
        ('change_rules.open-freeze.when = ["offsets-imbalance"]', "only of an order as it arrives"),
        ("limits.max_notional = 0", "must be above zero"),
    ],
)
def test_a_mistake_is_named_at_load(tmp_path, text, error):
    path = tmp_path / "mine.toml"
    path.write_text(f"extends = '{PORTS}'\n{text}")
    with pytest.raises(InputError, match=error):
        check(ORDER, venue=path)

"""Seeded property tests: the codec against simplefix, and the book against a naive one."""

import gc
import random
import re
import sys
from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
import simplefix
from hypothesis import given
from hypothesis import strategies as st
from support import CALL

from fixgate.fix.framing import Framer, checksum, frame
from fixgate.fix.message import DATA_FIELDS, join, parse
from fixgate.fix.values import FORMATS, read_count, read_decimal, read_timestamp, write_timestamp
from fixgate.matching.simulator import Simulator
from fixgate.model.commands import Cancel, Submit
from fixgate.model.events import Filled
from fixgate.model.terms import Instrument, Terms

SPECIAL = {*DATA_FIELDS, *DATA_FIELDS.values()}
plain_fields = st.tuples(
    st.one_of(st.integers(11, 34), st.integers(36, 340), st.integers(5000, 39_999)).filter(
        lambda tag: tag not in SPECIAL and tag < 40_000
    ),
    st.binary(min_size=1, max_size=20).map(lambda value: value.replace(b"\x01", b"=")),
).map(lambda field: [field])
data_fields = st.binary(min_size=1, max_size=30).map(lambda d: [(95, b"%d" % len(d)), (96, d)])
bodies = st.lists(plain_fields | data_fields, max_size=12).map(lambda f: [p for x in f for p in x])


@given(st.lists(bodies, min_size=1, max_size=3), st.integers(1, 50))
def test_our_codec_agrees_with_simplefix_at_any_split(bodies, step):
    stream = b""
    for body in bodies:
        theirs = simplefix.FixMessage()
        for tag, value in [(8, b"FIX.4.4"), (35, b"D"), *body]:
            theirs.append_pair(tag, value)
        ours = frame("FIX.4.4", join([(35, "D"), *((t, v.decode("latin-1")) for t, v in body)]))
        assert ours == theirs.encode()
        stream += ours
    framer, read = Framer(4096), []
    for start in range(0, len(stream), step):
        framer.feed(stream[start : start + step])
        for data in iter(framer.next_frame, None):
            pairs = list(parse(data.decode("latin-1")).pairs())[3:-1]
            read.append([(tag, value.encode("latin-1")) for tag, value in pairs])
    assert read == bodies


@given(st.integers(0, 4 * 10**18))
def test_timestamps_survive_to_the_nanosecond(time_ns):
    assert read_timestamp(write_timestamp(time_ns, 9)) == time_ns


@pytest.mark.parametrize("size", [0, 256, 257, 512, 513, 2000])
@pytest.mark.parametrize("byte", [b"\x7f", b"\xff"])
def test_the_checksum_is_the_sum_of_the_bytes(byte, size):
    assert checksum(byte * size) == sum(byte * size) % 256


@given(st.text("0019-.+e _²", max_size=5) | st.text("09", min_size=17, max_size=21))
def test_numbers_are_read_as_fix_defines_them(text):
    is_count = bool(re.fullmatch("0*[0-9]{1,18}", text))
    is_decimal = bool(re.fullmatch(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)", text))
    assert read_count(text) == (int(text) if is_count else None)
    assert read_decimal(text) == (Decimal(text) if is_decimal else None)
    assert FORMATS["INT"](text) == bool(re.fullmatch("-?[0-9]+", text))


def naive_match(book, order):
    """`book` is a list in time order. Each trade searches all of it."""
    reduced = []

    def sweep(resting_orders, order):
        left, trades = order["left"], []
        sign = 1 if order["side"] == "buy" else -1
        passed = set()
        while left:
            reachable = [
                o
                for o in resting_orders
                if o["side"] != order["side"] and o["id"] not in passed
                if order["price"] is None or sign * o["price"] <= sign * order["price"]
            ]
            if not reachable:
                break
            best = min(reachable, key=lambda o: (sign * o["price"], o["min"] > 0))
            if left < min(best["min"], best["left"]):
                passed.add(best["id"])
                continue
            size = min(left, best["shown"])
            trades.append((best["id"], size, best["price"]))
            left, best["left"], best["shown"] = (
                left - size,
                best["left"] - size,
                best["shown"] - size,
            )
            if resting_orders is book and 0 < best["left"] < best["min"]:
                reduced.append(best)
            if not best["shown"]:
                resting_orders.remove(best)
                best["shown"] = min(best["floor"], best["left"])
                resting_orders += [best] * (best["left"] > 0)
        return trades

    def take(order, least):
        trial = sum(size for _, size, _ in sweep([dict(o) for o in book], order))
        trades = sweep(book, order) if trial >= least else []
        order["left"] -= sum(size for _, size, _ in trades)
        return trades

    if order["post"] and sweep([dict(o) for o in book], order):
        return []
    trades = take(order, order["left"] if order["tif"] == "fok" else order["min"])
    if order["left"] and order["tif"] == "day" and order["price"] is not None:
        book.append(order | {"shown": min(order["floor"] or 99, order["left"])})
    # An order that is left with less than its minimum may now meet one that was too small for it.
    for resting in reduced:
        if resting["left"]:
            trades += take(resting, resting["left"])
            resting["shown"] = resting["left"]
            book[:] = [o for o in book if o["left"]]
    return trades


# The second is the finest price step that we take, which a float cannot tell.
@pytest.mark.parametrize("step", [Decimal(1), Decimal("1e-18")])
@pytest.mark.parametrize("seed", range(20))
def test_the_book_agrees_with_a_naive_one(seed, step):
    pick, simulator, book, trades = random.Random(seed), Simulator(), [], 0
    for number in range(1, 400):
        if book and pick.random() < 0.15:
            simulator.handle(Cancel(number, 0, book.pop(pick.randrange(len(book)))["id"]))
            continue
        size, style = pick.randint(3, 20), pick.choice(["reserve", "min-qty", "post-only", *"...."])
        order = {
            "id": number,
            "side": pick.choice(["buy", "sell"]),
            "left": size,
            "price": pick.choice([None, *(100 + n * step for n in range(-5, 6))]),
            "tif": pick.choice(["day"] * 6 + ["ioc", "fok"]),
            "min": pick.randint(1, size) * (style == "min-qty"),
            "floor": 3 * (style == "reserve"),
            "post": style == "post-only",
        }
        kind = "market" if order["price"] is None else "limit"
        basics = (Instrument("A"), order["side"], size, kind, order["tif"], order["price"], None)
        terms = Terms(*basics, order["min"], order["floor"], (style,))
        events = simulator.handle(Submit(number, 0, number, "", terms))
        fills = [(e.order_id, e.quantity, e.price) for e in events if isinstance(e, Filled)]
        assert fills[::2] == naive_match(book, order)
        trades += len(fills)
    assert trades > 100


def test_a_simulator_that_is_dropped_frees_its_book():
    def rest_orders():
        simulator = Simulator()
        for number in range(1, 5000):
            terms = Terms(Instrument("A"), "buy", 1, "limit", "day", Decimal(number % 7 + 1))
            simulator.handle(Submit(number, 0, number, "", terms))

    gc.collect()
    before = sys.getallocatedblocks()
    rest_orders()
    gc.collect()
    assert sys.getallocatedblocks() - before < 2000


# Written out here, apart from the rulebooks, in minutes from the trade date's midnight.
HOURS = {
    "cboe-edgx": {
        "overnight pre-opening regular": [(-180, 960)],
        "pre-opening regular post-closing": [(240, 1200)],
        "regular": [(570, 960)],
        "regular post-closing": [(570, 1200)],
    },
    "nyse-american-options": {
        "early": [(450, 565)],
        "core": [(570, 960)],
        "late": [(960, 975)],
        "early core late": [(450, 565), (570, 975)],
    },
    "nasdaq-mrx": {
        "regular": [(570, 960)],
        "early regular extended-close": [(450, 565), (570, 975)],
    },
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("venue", HOURS)
def test_no_order_trades_outside_its_sessions_and_quantities_add_up(start, venue, seed):
    pick, midnight = random.Random(seed), datetime.fromisoformat("2026-12-21T00:00-05:00")
    gateway = start(venue, "2026-12-20T20:55")
    client, orders, symbol = gateway.client(), [], "AAPL" if venue == "cboe-edgx" else CALL
    edges = [edge for windows in HOURS[venue].values() for window in windows for edge in window]
    for minute in sorted(max(-185, pick.choice(edges) + pick.randint(-8, 4)) for _ in range(150)):
        gateway.advance_to(midnight + timedelta(minutes=minute))
        sessions, send = pick.choice(list(HOURS[venue])), pick.choice([client.buy, client.sell])
        size, price = pick.randint(1, 9), pick.randint(4, 6)
        orders.append(
            (sessions, send(size, symbol, price, sessions=sessions, instructions="do-not-route"))
        )
        if pick.random() < 0.3:
            client.replace(pick.choice(orders[-9:])[1], quantity=pick.randint(1, 9), price=5)
        elif pick.random() < 0.1:
            client.cancel(pick.choice(orders[-9:])[1])
    gateway.advance_to("2026-12-21T20:30")
    traded = Counter()
    for sessions, order in orders:
        assert order.status in ("filled", "cancelled", "expired", "rejected")
        filled = 0
        for report in (report for report in order.reports if report.get(35) == b"8"):
            if report.get(32) != b"0":
                filled += int(report.get(32))
                traded[report.get(54)] += int(report.get(32))
                minute = read_timestamp(report.get(60).decode()) / 6e10 - midnight.timestamp() / 60
                assert any(a <= round(minute) < b for a, b in HOURS[venue][sessions])
            ended = report.get(39) in (b"4", b"8", b"C")
            assert int(report.get(14)) == filled
            assert int(report.get(151)) == (0 if ended else int(report.get(38)) - filled)
    assert traded[b"1"] == traded[b"2"] > 20

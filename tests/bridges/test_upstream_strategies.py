"""An upstream engine that the test plays by hand reports a spread in each way that FIX allows."""

import random
from decimal import Decimal
from functools import partial
from itertools import permutations

import pytest
from support import SHARED, complex_orders
from support.complex_orders import MRX, SPREAD, cross, mirror, standard_cross
from support.peer import BUY, Peer
from support.server import eventually
from support.upstream_session import Upstream

multileg = partial(complex_orders.multileg, standard=True)

# Of ten spreads, each of which buys one 200 call and sells two 210s, three trade at 1.00.
FIRST = "442=2|654=1|17=A|150=F|39=1|38=10|32=3|31=5|14=3|151=7"
SECOND = "442=2|202=210|17=B|150=F|39=1|38=20|32=6|31=2|14=6|151=14"
WHOLE = "442=3|17=W|150=F|39=1|38=10|32=3|31=1|14=3|151=7"
BUSTS = (
    "442=2|654=1|19=A|150=H|39=0|32=3|31=5|14=0|151=10",
    "442=2|654=2|19=B|150=H|39=0|32=6|31=2|14=0|151=20",
    "442=3|19=W|150=H|39=0|32=3|31=1|14=0|151=10",
)
TRADE = [("F", 3, "5"), ("F", 6, "2")]
BUST = [("H", 3, "5"), ("H", 6, "2")]


class Engine(Upstream):
    def __init__(self, start, folder, version, wait):
        def launch(url):
            self.start = lambda: start(
                MRX,
                config=f"backend_wait_seconds = {wait}",
                backend=f"{url}&strategies=yes&crosses=yes",
                data_dir=folder / "d",
            )
            return self.start()

        super().__init__(launch, version)
        self.names = map(str, range(100))

    def spread(self, changes="", legs=SPREAD):
        self.client.send(
            multileg(MRX, name := next(self.names), changes, legs, standard=self.modern)
        )
        self.sent = self.engine.expect("35=AB")
        self.says("442=3|150=0|39=0|14=0|151=10")
        self.client.expect(f"11={name}|39=0")

    def says(self, *reports):
        for text in reports:
            self.report(f"11={self.sent[11]}|{text}")

    def legs(self):
        told = [m for m in self.told() if m.get(442) == "2"]
        return [(m[150], int(m[32]), m[31]) for m in told]

    def set_aside(self):
        self.engine.drain()
        return self.gateway._gateway.integrations.set_aside.count


@pytest.fixture
def engine(start, tmp_path):
    return lambda version="FIX.4.4", wait=10: Engine(start, tmp_path, version, wait)


def test_reports_in_any_order_make_one_fill_and_repeats_make_none(engine):
    upstream = engine()
    for reports in (*permutations((FIRST, SECOND, WHOLE)), (FIRST, SECOND), (SECOND, FIRST)):
        upstream.spread()
        upstream.says(*reports, *reports, *(f"97=Y|{text}" for text in reports))
        assert upstream.legs() == TRADE
    assert not upstream.set_aside()


def test_interleaved_executions_fill_in_ratio_and_add_up(engine):
    upstream, chance = engine(), random.Random(1)
    for _ in range(30):
        upstream.spread("44=5")
        streams, done, notional = ([], [], []), 0, 0
        while done < 10:
            size = chance.randint(1, 10 - done)
            first, second = (Decimal(chance.randint(n, n + 50)) / 100 for n in (500, 150))
            done, notional = done + size, notional + size * (first - 2 * second)
            parts = ("2|654=1", 1, first), ("2|654=2", 2, second), ("3", 1, first - 2 * second)
            for stream, (part, ratio, price) in zip(streams, parts, strict=True):
                sizes = f"32={size * ratio}|14={done * ratio}|151={(10 - done) * ratio}"
                stream.append(f"442={part}|150=F|39={1 + done // 10}|31={price}|{sizes}")
        while any(streams):
            upstream.says(chance.choice([stream for stream in streams if stream]).pop(0))
        legs = upstream.legs()
        pairs = list(zip(legs[::2], legs[1::2], strict=True))
        assert sum(bought[1] for bought, _ in pairs) == 10
        assert all(sold[1] == 2 * bought[1] for bought, sold in pairs)
        assert sum(b[1] * Decimal(b[2]) - s[1] * Decimal(s[2]) for b, s in pairs) == notional
    assert not upstream.set_aside()


def test_busts_in_any_order_cancel_the_trade_once(engine):
    upstream = engine()
    for busts in (*permutations(BUSTS), BUSTS[:2], BUSTS[2:]):
        upstream.spread()
        upstream.says(FIRST, SECOND, WHOLE, *busts)
        assert upstream.legs() == TRADE + BUST
        upstream.says(
            "442=2|654=1|150=F|39=2|32=10|31=5|14=10|151=0",
            "442=2|654=2|150=F|39=2|32=20|31=2|14=20|151=0",
        )
        assert upstream.told()[-1].has("39=2|14=20|151=0")
    assert not upstream.set_aside()


def test_a_corrected_leg_is_a_bust_and_a_new_fill(engine):
    upstream = engine()
    upstream.spread()
    upstream.says(FIRST, SECOND, "442=2|654=1|19=A|150=G|39=1|32=3|31=4.9|14=3|151=7")
    assert upstream.legs() == [*TRADE, *BUST, ("F", 3, "4.9"), ("F", 6, "2")]
    assert upstream.client.ask("35=H|11=0|55=AAPL|54=1", "35=8").has("38=10|14=3|151=7")


def test_a_whole_report_with_leg_prices_is_enough(engine):
    upstream = engine()
    upstream.spread()
    body = "37=U|55=AAPL|54=B|6=1|555=2|600=AAPL|654=2|637=2|600=AAPL|654=1|637=5"
    upstream.engine.send(f"35=8|11={upstream.sent[11]}|{WHOLE}|{body}")
    assert upstream.legs() == TRADE
    upstream.says(FIRST, SECOND)
    assert upstream.legs() == []


def test_a_leg_that_fills_in_parts_waits_for_its_ratio(engine):
    upstream = engine()
    upstream.spread("44=-0.50", mirror(SPREAD))
    assert upstream.sent.has("54=B|44=-0.50")
    upstream.says(FIRST, "442=2|654=2|150=F|39=1|32=1|31=2.01|14=1")
    assert upstream.legs() == []
    upstream.says("442=2|654=2|150=F|39=1|32=5|31=2|14=6")
    assert upstream.legs() == [("F", 1, "5"), ("F", 2, "2.005"), ("F", 2, "5"), ("F", 4, "2")]


def test_a_fill_is_made_across_a_restart(engine):
    upstream = engine()
    upstream.spread()
    upstream.says(FIRST)
    assert upstream.legs() == []
    upstream.engine.close()
    upstream.gateway.close()
    port = upstream.start().port
    upstream.engine = upstream.listener.accept(upstream.engine.seq)
    upstream.client = Peer(port, version="FIX.4.4").logon("141=Y")
    upstream.says(f"97=Y|{FIRST}", SECOND)
    assert upstream.legs() == TRADE


@pytest.mark.parametrize(
    "reports",
    [
        [FIRST],
        [WHOLE],
        [FIRST.replace("654=1", "654=9"), SECOND],
        [FIRST.replace("31=5", "31=6"), SECOND],
        [FIRST, SECOND, WHOLE.replace("31=1", "31=1.01")],
        [FIRST.replace("32=3", "32=11"), SECOND.replace("32=6", "32=22")],
        [FIRST, SECOND, "442=3|150=I|39=0|14=0|151=10"],
        [BUSTS[0]],
    ],
)
def test_what_does_not_add_up_is_set_aside(engine, reports):
    upstream = engine(wait=0.1)
    upstream.spread()
    upstream.says(*reports)
    eventually(upstream.set_aside, 10)


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
def test_a_replace_and_a_cancel_that_are_answered_by_leg(engine, version):
    upstream = engine(version)
    upstream.spread()
    upstream.client.send(multileg(MRX, "R", "41=0|38=4|44=1.20", standard=upstream.modern))
    upstream.sent = upstream.engine.expect(f"35=AC|41={upstream.sent[11]}|38=4|44=1.20")
    upstream.says("442=2|654=2|150=5|39=0|38=8|14=0|151=8", "442=2|654=1|150=5|39=0|38=4|151=4")
    assert [m[150] for m in upstream.told()] == ["5"]
    upstream.client.send("35=F|11=C|41=R|55=AAPL|54=1")
    upstream.sent = upstream.engine.expect("35=F|55=AAPL|167=MLEG")
    upstream.says(*(f"442=2|654={n}|150=4|39=4|14=0|151=0" for n in (1, 2)))
    assert [m[150] for m in upstream.told()] == ["4"]


@pytest.mark.parametrize(
    "answer",
    ["35=3|45={34}", "35=j|372=s|379={548}|380=3", "35=8|11={11}|37=NONE|17=E|150=8|39=8|14=0"],
)
def test_one_refusal_rejects_both_sides_of_a_cross(engine, answer):
    upstream = engine()
    upstream.client.send(standard_cross(MRX))
    sent = upstream.engine.expect("35=s|549=1|552=2|44=4|202=200")
    for number in (34, 548, 11):
        answer = answer.replace(f"{{{number}}}", sent[number])
    upstream.engine.send(f"{answer}|58=Not today")
    assert sorted(m[11] for m in upstream.told() if "Not today" in m[58]) == ["X1", "X2"]


def test_a_replace_cannot_add_what_standard_fix_cannot_say(start_upstream):
    upstream = start_upstream()
    upstream.order()
    assert "NOT_OFFERED" in upstream.client.ask(f"35=G|11=B|41=A|{BUY}|9479=r", "35=9")[58]


def test_an_auction_is_not_sent_as_a_plain_cross(engine):
    upstream = engine("FIX.4.2")
    upstream.client.send(cross(MRX, "P"))
    assert all("price-improvement" in upstream.client.expect("39=8")[58] for _ in range(2))
    assert upstream.engine.drain() == []


@pytest.mark.skipif(not (SHARED / "conformance/spec").exists(), reason="no stock dictionaries")
def test_the_stock_dictionary_takes_what_we_send(engine):
    quickfix = pytest.importorskip("quickfix")
    stock = quickfix.DataDictionary(str(SHARED / "conformance/spec/FIX44.xml"))
    upstream = engine()
    for text in (
        multileg(MRX, "A"),
        standard_cross(MRX).replace("11=X", "11=Y"),
        standard_cross(MRX, legs=SPREAD),
    ):
        upstream.client.send(text)
        sent = "".join(f"{n}={v}\x01" for n, v in upstream.engine.receive().pairs)
        stock.validate(quickfix.Message(sent, stock))


@pytest.mark.parametrize(
    ("version", "wanted"), [("FIX.4.2", "40=B|59=0"), ("FIX.4.4", "40=2|59=7")]
)
def test_an_order_for_the_close_says_so(start_upstream, version, wanted):
    upstream = start_upstream("nyse-arca-equities", version)
    upstream.client.ask(f"35=D|11=A|{BUY}|59=7|386=1|336=2", "39=0")
    upstream.jump(6 * 3600)
    upstream.engine.expect(f"35=D|{wanted}")


@pytest.mark.parametrize("more", ["", "&as_sent=yes"])
def test_an_order_that_we_hide_outside_its_band_is_hidden_upstream(start, tmp_path, more):
    def launch(url):
        return start("blue-ocean", "2026-12-20T19:00", backend=url + more, data_dir=tmp_path)

    upstream = Upstream(launch)
    upstream.gateway.market_data("trade", "AAPL", price=300, size=100)
    upstream.gateway.advance_to("2026-12-20T20:30")
    upstream.client.send(f"35=D|11=A|{BUY}")
    upstream.engine.expect("35=D|111=0")


def test_a_late_or_corrected_fill_may_have_a_negative_net_price(engine):
    upstream, credit = engine(), [("F", 3, "3"), ("F", 6, "2")]
    upstream.spread()
    upstream.says(FIRST, SECOND, "442=2|654=1|19=A|150=G|39=1|32=3|31=3|14=3|151=7")
    assert upstream.legs() == TRADE + BUST + credit
    assert upstream.client.ask("35=H|11=0|55=AAPL|54=1", "35=8").has("38=10|14=3|151=7")
    upstream.spread()
    upstream.says("442=3|150=4|39=4|14=3|151=0", FIRST.replace("31=5", "31=3"), SECOND)
    assert upstream.legs() == credit

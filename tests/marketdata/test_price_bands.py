"""Price bands and limit-order protection. 2026-12-21 is a Monday."""

import json

import pytest
from support.server import fixgate

from fixgate.inputs import InputError
from fixgate.venue.loading import load_rulebook

NIGHT = "2026-12-21T22:00"
AGGRESSIVE_ONLY = """
extends = "cboe-edgx"
price_bands.overnight = { close = false, last_sale_at = "19:30", minimums = [], leveraged = false }
rules.price-band.when = ["through-band"]
"""
PROTECTION = """
extends = "cboe-edgx"
[rules.limit-protection]
when = ["through-limit-protection", "not iso"]
code = "LIMIT_PROTECTION"
rule = "1"
text = "Stay within {protection_limit} of {far_side}."
[limit_protection]
"""


@pytest.fixture
def rulebook(tmp_path):
    def rulebook(text):
        (tmp_path / "mine.toml").write_text(text)
        return tmp_path / "mine.toml"

    return rulebook


@pytest.fixture
def night(edgx):
    """KO's band is 80.00 to 120.00."""
    edgx.market_data("close", "KO", price=100)
    edgx.advance_to(NIGHT)
    return edgx


def band(gateway, symbol="KO"):
    """As a rejection names it."""
    order = gateway.client().buy(1, symbol, 99_999, time_in_force="ioc")
    if order.status != "rejected":
        return None
    assert order.text.startswith("PRICE_BAND [LULD Plan VIII] ")
    return order.text.partition("from ")[2].partition(". ")[0]


@pytest.mark.parametrize(
    ("symbol", "close", "sale", "prices"),
    [
        ("KO", 100, 110, "80.00 to 132.00"),
        ("KO", 110, 100, "80.00 to 132.00"),
        ("KO", 100, None, "80.00 to 120.00"),
        ("KO", None, 100, "80.00 to 120.00"),
        ("KO", None, None, None),
        ("KO", 10, 20, "7.00 to 24.00"),
        ("KO", 1, "0.90", "0.00 to 4.00"),
        ("KO", "0.99", "1.50", "0.00 to 2.50"),
        ("KO", "33.33", None, "26.67 to 39.99"),
        ("TQQQ", 100, 100, "40.00 to 160.00"),
        ("TQQQ", 10, 10, "1.00 to 19.00"),
        ("BRK/B", 100, None, "60.00 to 140.00"),
    ],
)
def test_the_plans_band(start, rulebook, symbol, close, sale, prices):
    text = 'erroneous.leverage.TQQQ = 3\nprice_bands.overnight.leverage."BRK B" = 2'
    gateway = start(rulebook(f'extends = "cboe-edgx"\n{text}'), "2026-12-21T16:00")
    for kind, price in (("close", close), ("trade", sale)):
        if price:
            gateway.market_data(kind, symbol, price=price)
    assert band(gateway, symbol) is None
    gateway.advance_to(NIGHT)
    assert band(gateway, symbol) == prices


def test_the_last_round_lot_by_1945_counts_and_the_band_is_then_fixed(start, tmp_path):
    (tmp_path / "day.csv").write_text(
        "time,type,symbol,price,size\n"
        "2026-12-21 16:00,close,KO,100,\n"
        "2026-12-21 19:00,trade,KO,105,\n"
        "2026-12-21 19:45,trade,KO,110,100\n"
        "2026-12-21 19:45,trade,KO,50,99\n"
        "2026-12-21 19:45:01,trade,KO,60,100\n"
        "2026-12-21 21:30,close,KO,70,\n"
        "2026-12-22 00:30,trade,KO,130,100\n"
    )
    gateway = start(at="2026-12-22T03:59:59", market_data=tmp_path / "day.csv")
    assert band(gateway) == "80.00 to 132.00"
    for later in ("2026-12-22T04:00", "2026-12-22T22:00"):
        gateway.advance_to(later)
        assert band(gateway) is None


def test_references_outlast_a_holiday_weekend_and_restarts_but_serve_one_night(start, tmp_path):
    with start(at="2026-12-24T16:00", data_dir=tmp_path) as gateway:
        gateway.market_data("close", "KO", price=100)
        gateway.market_data("trade", "KO", price=110)
    with start(at="2026-12-27T22:00", data_dir=tmp_path) as gateway:
        assert band(gateway) == "80.00 to 132.00"
    assert band(start(at="2026-12-28T22:00", data_dir=tmp_path)) is None


def test_a_file_that_is_behind_the_journal_gives_no_stale_reference(start, tmp_path):
    start(at=NIGHT, data_dir=tmp_path).close()
    (tmp_path / "late.csv").write_text(
        "time,type,symbol,price\n2026-12-18 16:00,close,KO,100\n2026-12-21 19:00,trade,PEP,50\n"
    )
    gateway = start(at=NIGHT, data_dir=tmp_path, market_data=tmp_path / "late.csv")
    assert (band(gateway), band(gateway, "PEP")) == (None, "40.00 to 60.00")


@pytest.mark.parametrize("side", ["buy", "sell"])
def test_the_edges_pass_and_either_side_beyond_is_rejected(night, side):
    send = getattr(night.client(), side)
    statuses = [send(1, "KO", price).status for price in ("79.99", 80, 120, "120.01")]
    assert statuses == ["rejected", "new", "new", "rejected"]


def test_only_an_order_that_could_trade_at_night_is_held_to_the_band(edgx):
    edgx.market_data("close", "KO", price=100)
    edgx.advance_to("20:56")
    client = edgx.client()
    assert client.buy(1, "KO", 130).status == "rejected"
    later = client.buy(1, "KO", 130, tags={59: "E"})
    edgx.advance_to("04:00")
    client.sell(1, "KO", 130)
    assert later.status == "filled"


def test_a_replace_outside_is_refused(night):
    order = night.client().buy(1, "KO", 100)
    night.client().replace(order, price=121)
    assert order.text.startswith("PRICE_BAND")
    assert night.book("KO")["bids"] == [["100", 1]]


@pytest.mark.parametrize("at", ["2026-12-21T20:56", NIGHT])
def test_a_late_close_cancels_the_orders_outside(start, at):
    gateway = start(at=at)
    client = gateway.client()
    orders = [client.buy(1, "KO", price) for price in (79, 80, 121)]
    orders.append(client.buy(1, "KO", 121, tags={59: "R"}))
    gateway.market_data("close", "KO", price=100)
    assert [order.status for order in orders] == ["cancelled", "new", "cancelled", "new"]
    assert "PRICE_BAND [LULD Plan VIII] Overnight prices must be from 80.00" in orders[0].text


@pytest.mark.parametrize("quoted_at", ["20:30", "21:30"])
def test_prices_outside_move_no_peg_and_fill_no_order(start, quoted_at):
    gateway = start(fills="market")
    gateway.market_data("close", "KO", price=100)
    gateway.advance_to(quoted_at)
    gateway.market_data("quote", "KO", bid=70, ask=71)
    gateway.advance_to(NIGHT)
    client = gateway.client()
    orders = [client.buy(1, "KO", 100, instructions=kind) for kind in ("primary-peg", ())]
    gateway.market_data("trade", "KO", price=70)
    assert [order.status for order in orders] == ["new", "new"]
    assert gateway.book("KO")["bids"] == [["100", 1]]


def test_an_offset_cannot_take_a_peg_outside(night):
    def peg():
        return night.client().buy(1, "KO", 100, instructions="primary-peg", tags={211: "-1"})

    night.market_data("quote", "KO", bid=81, ask=82)
    order = peg()
    assert night.book("KO")["bids"] == [["80", 1]]
    night.market_data("quote", "KO", bid="80.99", ask=82)
    assert (order.status, peg().status) == ("cancelled", "rejected")


def test_a_band_may_reject_only_aggressive_orders(start, rulebook):
    gateway = start(rulebook(AGGRESSIVE_ONLY), "2026-12-21T19:30")
    gateway.market_data("trade", "KO", price=10)
    gateway.market_data("close", "KO", price=50)
    gateway.advance_to("19:31")
    gateway.market_data("trade", "KO", price=11)
    gateway.advance_to(NIGHT)
    client = gateway.client()
    assert (client.buy(1, "KO", "12.01").status, client.sell(1, "KO", "7.99").status) == (
        "rejected",
        "rejected",
    )
    assert (client.buy(1, "KO", "7.99").status, client.sell(1, "KO", "12.01").status) == (
        "new",
        "new",
    )
    assert (client.buy(1, "KO", 12).status, client.sell(1, "KO", 8).status) == ("new", "filled")


def test_a_backend_hears_of_no_close_and_no_until(start):
    class Backend:
        def handle(self, command):
            heard.extend([command.data] if hasattr(command, "data") else [])
            return []

    heard = []
    gateway = start(backend=Backend())
    gateway.market_data("close", "KO", price=100)
    gateway.market_data("halt", "KO", until="11:00")
    assert [(data.type, data.until) for data in heard] == [("halt", "")]


FLAT = 'tiers = [{ percent = 10 }]\nminimum = "0.50"'
TIERED = """minimum = "0.15"
edge_passes = false
tiers = [{ up_to = 25, percent = 10 }, { up_to = 50, percent = 5 }, { percent = 3 }]"""


@pytest.mark.parametrize(
    ("table", "side", "far", "taken", "rejected", "limit"),
    [
        (FLAT, "buy", "100.00", "110.00", "110.01", "110.00"),
        (FLAT, "sell", "2.00", "1.50", "1.49", "1.50"),
        (TIERED, "buy", "25.00", "27.49", "27.50", "27.50"),
        (TIERED, "sell", "50.00", "47.51", "47.50", "47.50"),
        (TIERED, "buy", "100.00", "102.99", "103.00", "103.00"),
        (TIERED, "buy", "1.00", "1.14", "1.15", "1.15"),
    ],
)
def test_limit_order_protection(start, rulebook, table, side, far, taken, rejected, limit):
    gateway = start(rulebook(PROTECTION + table))
    send = getattr(gateway.client(), side)
    assert send(1, "KO", rejected).status == "new"
    gateway.market_data("quote", "KO", market="other", **{"ask" if side == "buy" else "bid": far})
    assert send(1, "KO", rejected).text == f"LIMIT_PROTECTION [1] Stay within {limit} of {far}."
    assert send(1, "KO", taken).status != "rejected"
    assert send(1, "KO", rejected, instructions="iso").status != "rejected"


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("price_bands.overnight.percent = 0", "price_bands.overnight: percent must be above 0"),
        ('price_bands.overnight.last_sale_at = "7pm"', "'7pm' is not a time of day"),
        ('price_bands.day = { sessions = ["regular"], percent = 5 }', "needs a reference"),
        ("price_bands.overnight.leverage.X = 0", "a multiple must be above zero"),
        ("limit_protection.tiers = [{ up_to = 5, percent = 5 }]", "and the last none"),
        ('halts.for_the_session.overnight = ["News Pending"]', "in lower case"),
        ('price_bands.overnight.sessions = ["overnite"]', "did you mean 'overnight'"),
        ('halts.for_the_session.night = ["regulatory"]', "'night' is not known"),
        ("rules.price-band.enabled = false", "or set enabled = false"),
        ("limit_protection.tiers = [{ percent = 5 }]", "no rule has 'through-limit-protection'"),
    ],
)
def test_a_mistake_in_the_tables_is_refused(rulebook, text, error):
    with pytest.raises(InputError, match=error):
        load_rulebook(rulebook(f'extends = "cboe-edgx"\n{text}'))


def test_a_passive_order_outside_is_hidden_while_the_band_lasts(start, rulebook, tmp_path):
    venue = rulebook(AGGRESSIVE_ONLY)
    with start(venue, "2026-12-21T19:00", data_dir=tmp_path) as gateway:
        gateway.market_data("trade", "KO", price=10)
        gateway.advance_to("20:56")
        client = gateway.client()
        client.buy(1, "KO", "7.99")
        gateway.advance_to(NIGHT)
        client.replace(client.buy(2, "KO", 9), price=7)
        client.replace(client.sell(3, "KO", "12.01"), price=12)
        assert (gateway.book("KO")["bids"], gateway.book("KO")["asks"]) == ([], [["12", 3]])
    gateway = start(venue, NIGHT, data_dir=tmp_path)
    assert gateway.book("KO")["bids"] == []
    gateway.advance_to("04:00")
    assert gateway.book("KO")["bids"] == [["7.99", 1], ["7", 2]]


def test_a_late_reference_hides_a_passive_order(start, rulebook):
    gateway = start(rulebook(AGGRESSIVE_ONLY.replace("close = false", "close = true")), NIGHT)
    order = gateway.client().buy(1, "KO", 7)
    gateway.market_data("close", "KO", price=10)
    assert (len(order.reports), gateway.book("KO")["bids"]) == (1, [])


@pytest.mark.parametrize("fills", ["all", "market"])
def test_no_fill_mode_trades_a_hidden_order_outside(start, rulebook, fills):
    gateway = start(rulebook(AGGRESSIVE_ONLY), "2026-12-21T19:00", fills=fills)
    gateway.market_data("trade", "KO", price=10)
    gateway.advance_to(NIGHT)
    order = gateway.client().buy(1, "KO", 7)
    gateway.market_data("trade", "KO", price=6)
    assert order.status == "new"


@pytest.mark.parametrize("command", ["check", "replay"])
def test_check_and_replay_read_the_same_market_data(tmp_path, command):
    (tmp_path / "day.csv").write_text(
        "time,type,symbol,price,reason\n"
        "2026-12-21 16:00,close,KO,100,\n"
        "2026-12-21 23:00,halt,KO,,regulatory\n"
    )
    order = "8=FIX.4.2|35=D|49=A|56=B|52=20261222-{0}:00:00|11={0}|55=KO|54=1|38=1|40=2|44=121|"
    hours = ["05", "03", "09"] if command == "check" else ["03", "05", "09"]
    orders = "\n".join(order.format(hour) for hour in hours)
    (tmp_path / "orders.log").write_text(orders)
    given = orders if command == "check" else tmp_path / "orders.log"
    flags = ("--venue", "cboe-edgx", "--market-data", tmp_path / "day.csv", "--json")
    lines = map(json.loads, fixgate(command, given, *flags).stdout.splitlines())
    codes = {line["cl_ord_id"]: line["code"] for line in lines if "decision" in line}
    assert codes == {"03": "PRICE_BAND", "05": "HALTED", "09": None}


def test_the_book_shows_the_band(night):
    hours = {"from": "2026-12-21T21:00:00-05:00", "until": "2026-12-22T04:00:00-05:00"}
    assert night.book("ko")["band"] == {"lower": "80", "upper": "120", **hours}
    assert night.book("PEP")["band"] is None


def test_the_venues_own_wire_gives_its_letters(start):
    gateway = start(at=NIGHT, wire="venue")
    gateway.market_data("close", "KO", price=100)
    gateway.market_data("halt", "PEP", reason="regulatory")
    texts = [
        gateway.client().buy(1, symbol, 121).reports[-1].get(58).decode()
        for symbol in ("KO", "PEP")
    ]
    assert texts == ["A: Price outside the bands", "H: Halted"]

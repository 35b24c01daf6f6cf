"""Opening auctions, quotes, price checks and halts on the option venues."""

import random
from decimal import Decimal

import pytest
from support import CALL
from support.peer import Peer

from fixgate.matching import auction
from fixgate.matching.book import Entry
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import Instrument, Terms
from fixgate.testing import Fill

ARCA, AMERICAN, MRX = "nyse-arca-options", "nyse-american-options", "nasdaq-mrx"
PUT = CALL.replace("call", "put")


@pytest.fixture
def market(start):
    """A venue with market data and some Market Makers in AAPL, before its bell."""

    def market(venue=ARCA, makers=0, at="09:00", **options):
        config = "".join(f"clients.MM{n}.market_maker = ['AAPL']\n" for n in range(makers))
        gateway = start(venue, f"2026-12-21T{at}", config=f"{config}clients.'*' = {{}}", **options)
        gateway.market_data("quote", "KO", bid=1, ask=2)
        return gateway

    return market


def to(gateway, clock):
    gateway.advance_to(f"2026-12-21T{clock}")


def trigger(gateway, clock="09:30"):
    to(gateway, clock)
    gateway.market_data("quote", "AAPL", bid=199, ask=201)
    gateway.market_data("trade", "AAPL", price=200)


def away(gateway, bid=4, ask=6):
    gateway.market_data("quote", CALL, market="other", bid=bid, ask=ask)


def why(gateway):
    book = gateway.book(CALL)
    return "open" if book["open"] else book["reason"]


@pytest.mark.parametrize("venue", [ARCA, AMERICAN, MRX])
def test_with_no_market_data_a_series_opens_at_the_bell_at_its_maximum_volume_price(start, venue):
    gateway = start(venue, "2026-12-21T09:00")
    client = gateway.client()
    market, limit = client.buy(10, CALL), client.buy(10, CALL, 7)
    sells = [client.sell(10, CALL, price) for price in (3, 5, 8)]
    assert "next starts Mon 2026-12-21 09:30" in why(gateway) or venue != ARCA
    to(gateway, "09:30")
    assert market.fills == limit.fills == sells[0].fills == sells[1].fills == [Fill(10, 6)]
    assert sells[2].status == "new"


def test_6_64p_o_a_7_core_trigger_is_a_primary_quote_and_a_trade_within_it(market):
    gateway = market()
    away(gateway)
    trigger(gateway, "09:29:59")
    to(gateway, "09:30")
    gateway.market_data("quote", "AAPL", bid=199, ask=201)
    gateway.market_data("trade", "AAPL", price=200, market="other")
    gateway.market_data("trade", "AAPL", price=202)
    assert why(gateway).startswith("Waiting for the trigger")
    gateway.market_data("trade", "AAPL", price=201)
    assert why(gateway) == "open"


def test_952nyp_a_7_c_early_trigger_is_any_markets_quote_and_late_has_no_auction(market):
    gateway = market(AMERICAN, at="07:00")
    away(gateway)
    buy = gateway.rest("buy", 5, CALL, 5)
    gateway.rest("sell", 3, CALL, 5)
    to(gateway, "07:31")
    assert not buy.fills
    gateway.market_data("quote", "AAPL", bid=199, ask=201, market="other")
    assert buy.fills == [Fill(3, 5)]
    to(gateway, "09:30")
    assert why(gateway).startswith("Waiting for the trigger")
    trigger(gateway)
    to(gateway, "16:00")
    assert gateway.rest("sell", 1, CALL, "4.50").fills == [Fill(1, 5)]


@pytest.mark.parametrize(
    ("bid", "ask", "reason"),
    [
        (1, "6.01", "is wider than 5"),
        (5, 4, "is crossed"),
        (1, None, "has no offer"),
        (1, 6, "open"),
    ],
)
def test_6_64p_o_a_10_legal_width_quote(market, bid, ask, reason):
    gateway = market()
    away(gateway, bid, ask)
    trigger(gateway)
    assert reason in why(gateway)
    to(gateway, "15:00")
    assert (why(gateway) == "open") == (reason in ("open", "is wider than 5"))


@pytest.mark.parametrize(
    ("quote", "buy", "sell", "price"),
    [
        ((4, 6), 9, 1, 5),
        ((4, 6), 9, "5.75", "5.75"),
        ((4, 6), None, None, 5),
        ((None, "0.02"), None, None, "0.01"),
    ],
)
def test_6_64p_o_a_2_collars_and_ties_to_their_midpoint(market, quote, buy, sell, price):
    gateway = market()
    away(gateway, *quote)
    order = gateway.client().buy(1, CALL, buy)
    gateway.client().sell(1, CALL, sell)
    trigger(gateway)
    assert order.fills == [Fill(1, price)]


def test_6_64p_o_a_8_and_13_calculated_nbbo_and_rotational_quote(market):
    gateway = market(makers=2)
    away(gateway, 1, 7)
    gateway.client("MM0").quote(CALL, 5, 9)
    trigger(gateway)
    status = gateway.book(CALL)["auction"]
    assert (status["open"], status["rotational_bid"], status["rotational_ask"]) == (False, "5", "9")
    imbalance = gateway.book(CALL)["imbalance"]
    assert (imbalance["lower_collar"], imbalance["upper_collar"]) == ("5", "7")


@pytest.mark.parametrize(
    ("makers", "quotes", "opens_at"),
    [(0, 0, "00"), (1, 1, "00"), (1, 0, "30"), (2, 2, "00"), (2, 1, "30"), (3, 0, "60")],
)
def test_6_64p_o_d_3_opening_mmq_timers(market, makers, quotes, opens_at):
    gateway = market(makers=makers)
    away(gateway)
    trigger(gateway)
    for _ in range(quotes):
        gateway.client("MM0").quote(CALL, 4, 6)
    if int(opens_at):
        gateway.advance_by(int(opens_at) - 0.001)
        assert why(gateway) == f"Waiting for Market Maker quotes: {quotes} of {min(makers, 2)}"
        gateway.advance_by(0.001)
    assert why(gateway) == "open"


def test_6_64p_o_d_4_after_90_seconds_market_orders_go_and_limit_orders_trade(market):
    gateway = market()
    away(gateway, 1, 9)
    client = gateway.client()
    orders = [
        client.buy(1, CALL),
        client.buy(1, CALL, time_in_force="at-open"),
        client.buy(1, CALL, 8),
    ]
    client.sell(3, CALL, 2)
    trigger(gateway)
    to(gateway, "09:31:29")
    assert not orders[2].fills
    to(gateway, "09:31:30")
    assert [order.status for order in orders] == ["cancelled", "cancelled", "filled"]


def test_952nyp_b_market_then_price_then_time_with_reserve_counted_and_offsets_last(market):
    gateway = market()
    away(gateway)
    client = gateway.client()
    offset = client.sell(9, CALL, 4, instructions="imbalance-offset")
    older, newer, better = (client.buy(10, CALL, p, time_in_force="at-open") for p in (5, 5, 6))
    moo = client.buy(10, CALL, time_in_force="at-open")
    client.sell(25, CALL, 5, max_floor=1)
    trigger(gateway)
    traded = [
        sum(fill.quantity for fill in order.fills) for order in (moo, better, older, newer, offset)
    ]
    assert traded == [10, 10, 10, 4, 9]
    assert newer.status == "cancelled"
    assert client.buy(1, CALL, 5, time_in_force="at-open").reject_code == "SERIES_ALREADY_OPEN"


def test_952nyp_a_12_a_series_that_has_not_opened_is_still_pre_open(market):
    gateway = market(AMERICAN)
    to(gateway, "10:00")
    client = gateway.client()
    ioc = client.buy(1, CALL, 5, time_in_force="ioc")
    assert ioc.text.startswith("CANNOT_QUEUE [952NYP(a)(12)]")
    assert client.buy(1, CALL, 5, time_in_force="at-open").status == "new"


def test_952nyp_c_imbalance_from_08_00_at_most_once_a_second_when_it_changes(market):
    gateway, told = market(at="07:00"), []
    manager = gateway._gateway.manager
    manager.registry.listen(
        lambda n: (
            hasattr(n, "matched")
            and told.append((manager.state.now_ns // 10**8 % 36_000, n.imbalance))
        )
    )
    client = gateway.client()
    client.buy(10, CALL, 5)
    client.sell(4, CALL, 5)
    to(gateway, "08:00:00.3")
    for _ in range(2):
        client.sell(1, CALL, 5)
    client.sell(1, CALL, 9)
    to(gateway, "08:00:05")
    client.sell(1, CALL, 9)
    to(gateway, "08:30")
    assert told == [(0, 6), (10, 4)]


@pytest.mark.parametrize("seed", range(10))
def test_the_auction_price_agrees_with_a_search_of_every_tick(seed):
    pick, ticks = random.Random(seed), [Decimal(n) / 100 for n in range(1, 41)]
    for _ in range(100):
        entries = []
        for number in range(pick.randint(0, 12)):
            price, words = (
                pick.choice([None, *ticks[::3]]),
                pick.choice([(), (), ("imbalance-offset",)]),
            )
            terms = Terms(
                Instrument("A"),
                pick.choice(["buy", "sell"]),
                1,
                "limit",
                "day",
                price,
                instructions=words,
            )
            entries.append(Entry(number, "", terms, pick.randint(1, 9)))
        low, high = sorted(pick.choices(ticks, k=2))

        def volume(price, entries=entries):
            willing = [e for e in entries if not e.terms.instructions]
            buys = sum(e.leaves for e in willing if e.buy and (e.terms.price or 99) >= price)
            return min(
                buys, sum(e.leaves for e in willing if not e.buy and (e.terms.price or 0) <= price)
            )

        inside = [price for price in ticks if low <= price <= high]
        best = min(inside, key=lambda price: (-volume(price), abs(price - (low + high) / 2), price))
        found = auction.indicate(entries, (low, high), MatchingRules())
        assert found[:2] == (best if volume(best) else None, volume(best))


def test_options_3c_section_5_mrx_opens_each_session_on_the_primarys_first_quote_or_trade(market):
    gateway = market(MRX, at="07:00")
    buy = gateway.rest("buy", 5, CALL, 5)
    gateway.rest("sell", 3, CALL, 5)
    to(gateway, "07:30")
    gateway.market_data("trade", "AAPL", price=200, market="other")
    assert not buy.fills
    gateway.market_data("trade", "AAPL", price=200)
    assert buy.fills == [Fill(3, 5)]
    to(gateway, "09:30")
    assert (
        gateway.client().buy(1, CALL, 1, instructions="post-only do-not-route").reject_code
        == "CANNOT_QUEUE"
    )
    gateway.market_data("quote", "AAPL", bid=199, ask=201)
    assert why(gateway) == "open"


def test_options_3c_section_5_mrx_takes_quotes_from_07_25_and_09_26_and_purges_at_09_25(market):
    gateway, outcomes = market(MRX, 1, "07:24"), []
    for clock in ("07:24", "07:25", "09:25", "09:26"):
        to(gateway, clock)
        outcomes.append(gateway.client("MM0").quote(CALL, 4, 6))
    assert [quote.status for quote in outcomes] == ["rejected", "expired", "rejected", "new"]


def test_925_1nyp_quotes_persist_from_early_into_core_and_each_replaces_the_last(start):
    gateway = start(AMERICAN, "2026-12-21T08:00", config="defaults.market_maker = ['aapl']")
    maker = gateway.client("MM", "FIX.4.4")
    maker.quote(CALL, 3, 7)
    quote = maker.quote(CALL, 4, 6)
    to(gateway, "09:30")
    assert (gateway.book(CALL)["bids"], gateway.book(CALL)["asks"]) == ([["4", 10]], [["6", 10]])
    gateway.client().buy(2, CALL)
    assert quote.fills == [Fill(2, 6)]
    assert [report.get(35) for report in maker.drain()] == [b"AI", b"AI", b"8"]


def test_925ny_b_5_width_and_assignment(market):
    gateway = market(AMERICAN, 1)
    maker = gateway.client("MM0")
    codes = [maker.quote(CALL, *prices).reject_code for prices in ((1, 6), (1, "6.01"), (3, 3))]
    assert codes == [None, "QUOTE_TOO_WIDE", "INVALID_PRICE"]
    assert [maker.quote(CALL, bid, 20).reject_code for bid in (0, None)] == ["QUOTE_TOO_WIDE", None]
    assert maker.quote(CALL.replace("AAPL", "KO"), 1, 2).reject_code == "NOT_A_MARKET_MAKER"
    assert gateway.client().quote(CALL, 1, 2).reject_code == "NOT_A_MARKET_MAKER"


@pytest.mark.parametrize(
    ("scope", "left"),
    [
        ("298=4", 0),
        ("298=1|295=1|55=AAPL", 0),
        ("298=1|295=1|55=AAPL|201=0|202=200|541=20280121", 1),
    ],
)
def test_quote_cancel(start, scope, left):
    gateway = start(MRX, config="defaults.market_maker = ['AAPL']")
    peer = Peer(gateway.port).logon()
    for side in "01":
        peer.ask(
            f"35=S|117=Q|55=AAPL|541=20280121|201={side}|202=200|132=4|133=6|134=1|135=1",
            "35=b|297=0",
        )
    peer.ask(f"35=Z|117=C|{scope}", "35=b|117=C")
    assert sum(len(gateway.book(series)["bids"]) for series in (CALL, PUT)) == left


@pytest.mark.parametrize(
    ("side", "series", "fails", "passes"),
    [
        ("buy", CALL, "210.50", "210.49"),
        ("sell", CALL, "9.50", "9.51"),
        ("sell", PUT.replace(" 200 ", " 220 "), "9.50", "9.51"),
    ],
)
@pytest.mark.parametrize(("venue", "rule"), [(AMERICAN, "928.1NYP"), (ARCA, "6.41P-O")])
def test_928_1nyp_and_6_41p_o_price_checks(market, venue, rule, side, series, fails, passes):
    gateway = market(venue, at="10:00")
    send = getattr(gateway.client(), side)
    unchecked = send(1, series, fails)
    gateway.market_data("trade", "AAPL", price=210, market="other")
    assert unchecked.status == "new"
    gateway.market_data("trade", "AAPL", price=210)
    assert unchecked.status == "cancelled"
    assert unchecked.text.startswith(f"PRICE_CHECK [{rule}")
    assert (send(1, series, fails).reject_code, send(1, series, passes).status) == (
        "PRICE_CHECK",
        "new",
    )
    assert (send(1, series, fails, instructions="iso").status == "new") == (side == "sell")


def test_928_1nyp_uses_any_markets_trades_in_early(market):
    gateway = market(AMERICAN, 1, "08:00")
    gateway.market_data("trade", "AAPL", price=210, market="other")
    assert gateway.client().sell(1, CALL, 9, sessions="early").reject_code == "PRICE_CHECK"
    assert gateway.client("MM0").quote(CALL, 8, 9).reject_code == "PRICE_CHECK"


def test_6_64p_o_reopening_after_a_halt_needs_resume_quote_and_trade(market):
    gateway = market()
    away(gateway)
    trigger(gateway)
    buy = gateway.rest("buy", 1, CALL, "5.50")
    gateway.market_data("halt", "AAPL")
    gateway.rest("sell", 1, CALL, "4.50")
    trigger(gateway, "10:00")
    assert why(gateway) == "Trading is halted"
    gateway.market_data("resume", "AAPL")
    assert not buy.fills
    trigger(gateway, "10:05")
    assert buy.fills == [Fill(1, 5)]


def test_options_3c_section_6_a_halt_keeps_orders_cancels_quotes_and_takes_more(start):
    gateway = start(MRX, config="defaults.market_maker = ['AAPL']")
    client = gateway.client()
    order, old = client.buy(1, CALL, 3), client.quote(CALL, 2, 6)
    gateway.market_data("halt", "AAPL")
    assert (order.status, old.status) == ("new", "cancelled")
    assert client.quote(CALL, 2, 5).status == "new"
    assert not client.replace(order, price=5).fills
    gateway.market_data("resume", "AAPL")
    assert order.fills == [Fill(1, 5)]


@pytest.mark.parametrize(("symbol", "reason"), [("AAPL", "LULD"), ("*", "circuit breaker")])
def test_options_3c_section_6_luld_and_circuit_breakers_are_for_regular_only(start, symbol, reason):
    gateway, states = start(MRX, "2026-12-21T08:00"), []
    for clock in ("08:00", "15:59", "16:00"):
        to(gateway, clock)
        gateway.market_data("halt", symbol, reason=reason)
        states.append(gateway.book(CALL)["open"])
    assert states == [True, False, True]
    assert gateway.rest("buy", 1, CALL, 1) and gateway.rest("sell", 1, CALL, 1).fills


def test_options_3_section_5_d_do_not_route_works_at_the_away_price_and_shows_a_tick_behind(market):
    gateway = market(MRX)
    away(gateway)
    trigger(gateway)
    order = gateway.client().buy(5, CALL, 7, instructions="do-not-route")
    assert gateway.book(CALL)["bids"] == [["5.99", 5]]
    assert gateway.rest("sell", 1, CALL, 5).fills == [Fill(1, 6)]
    away(gateway, 4, 8)
    assert gateway.book(CALL)["bids"] == [["7", 4]]
    assert order.status == "partially filled"


def test_an_auction_in_progress_survives_a_restart(market, tmp_path):
    gateway = market(makers=2, data_dir=tmp_path)
    away(gateway)
    gateway.client("MM0").quote(CALL, "4.50", "5.50")
    gateway.client("A").buy(4, CALL)
    trigger(gateway, "09:30:05")
    gateway.close()
    gateway = market(makers=2, at="09:30:34", data_dir=tmp_path)
    assert why(gateway) == "Waiting for Market Maker quotes: 1 of 2"
    to(gateway, "09:30:35")
    assert gateway.book(CALL)["auction"]["price"] == "5.50"
    assert gateway.book(CALL)["asks"] == [["5.5", 6]]


@pytest.mark.parametrize(
    ("venue", "series", "at"),
    [
        (ARCA, CALL, "22T08:10"),
        (AMERICAN, CALL, "21T09:26"),
        (AMERICAN, CALL.replace("AAPL", "KO"), "21T08:10"),
    ],
)
def test_952nyp_c_an_away_quote_adds_collars_to_the_core_imbalance(market, venue, series, at):
    gateway = market(venue, at="07:00")
    gateway.advance_to(f"2026-12-{at}")
    gateway.client().buy(10, series, 5)
    gateway.client().sell(4, series, 5)
    gateway.market_data("quote", series, market="other", bid="4.90", ask="5.10")
    found = gateway.book(series)["imbalance"]
    assert (found["matched"], found["imbalance"], found["upper_collar"]) == (4, 6, "5.10")


@pytest.mark.parametrize(
    ("bid", "ask", "buy", "outcome"),
    [
        (6, None, 2, []),
        (6, None, 7, [Fill(1, 6)]),
        (6, "5.90", 7, []),
        (None, None, 6, [Fill(1, 4)]),
    ],
)
def test_options_3c_section_5_only_valid_width_and_away_markets_bound_the_opening(
    market, bid, ask, buy, outcome
):
    gateway = market(MRX, 1, "09:27")
    away(gateway, bid, ask)
    gateway.client("MM0").quote(CALL, None, 20)
    order = gateway.rest("buy", 1, CALL, buy)
    gateway.rest("sell", 1, CALL, 2)
    trigger(gateway)
    assert order.fills == outcome
    assert ("is crossed" in why(gateway)) == bool(ask)


def test_options_3c_section_6_a_halt_that_follows_a_pause_outlasts_regular(start):
    gateway = start(MRX, "2026-12-21T15:50")
    for reason in ("luld", "news", "luld"):
        gateway.market_data("halt", "AAPL", reason=reason)
    to(gateway, "16:01")
    assert why(gateway) == "Trading is halted (news)"


def test_why_is_right_in_each_session_and_after_a_restart(market, tmp_path):
    gateway = market(MRX, at="07:00", data_dir=tmp_path)
    away(gateway)
    for clock in ("07:30", "09:30"):
        to(gateway, clock)
        assert why(gateway).startswith("Waiting for the trigger")
    trigger(gateway)
    gateway.close()
    assert why(market(MRX, at="09:31", data_dir=tmp_path)) == "open"


def test_a_series_that_opened_at_the_bell_stays_open_when_market_data_begins(market):
    gateway = market(at="10:00")
    gateway.rest("buy", 1, CALL, 5)
    assert why(gateway) == "open"


def test_a_journal_that_has_had_market_data_waits_for_more_without_the_file(start, tmp_path):
    (tmp_path / "feed").write_text("time,type,symbol,price\n2026-12-21T09:00,trade,KO,1")
    gateway = start(ARCA, "2026-12-21T09:31", data_dir=tmp_path, market_data=tmp_path / "feed")
    gateway.rest("buy", 1, CALL, 5)
    gateway.close()
    gateway = start(ARCA, "2026-12-21T09:32", data_dir=tmp_path)
    assert why(gateway).startswith("Waiting for the trigger")

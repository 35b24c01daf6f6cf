"""928.1NYP(c)(4)(B), and MRX's Valid Width Quote."""

import random
from decimal import Decimal

import pytest
from support import CALL

AMERICAN = "nyse-american-options"
PUT = CALL.replace("call", "put")


def opened(start, venue=AMERICAN, bid=99):
    """The 200 call is worth 100."""
    gateway = start(venue)
    gateway.market_data("quote", "AAPL", bid=299, ask=301)
    gateway.market_data("trade", "AAPL", price=300)
    gateway.market_data("quote", CALL, bid=bid, ask=101 if bid else 1, market="other")
    return gateway


@pytest.mark.parametrize(
    ("price", "code"), [("99.50", None), ("90.11", None), ("90.10", "PRICE_CHECK")]
)
def test_the_threshold_is_a_percentage_of_the_nbb(start, price, code):
    assert opened(start).client().sell(1, CALL, price).reject_code == code


def test_our_own_bid_is_part_of_the_nbb(start):
    gateway = opened(start, bid=None)
    gateway.market_data("quote", CALL, ask=101, market="other")
    client = gateway.client()
    assert client.sell(1, CALL, "99.50").reject_code == "PRICE_CHECK"
    bid = client.buy(1, CALL, 99)
    assert client.sell(1, CALL, "99.50").status == "new"
    client.cancel(bid)
    assert client.sell(1, CALL, "99.50").reject_code == "PRICE_CHECK"


@pytest.mark.parametrize(
    ("kind", "symbol", "harmless", "fatal"),
    [
        ("trade", "AAPL", {"price": "309.39"}, {"price": "309.40"}),
        ("trade", "AAPL", {"price": "309.3999"}, {"price": "309.4001"}),
        ("quote", CALL, {"bid": "5.01", "market": "other"}, {"bid": "5", "market": "other"}),
    ],
)
def test_a_resting_offer_follows_the_underlying_and_the_nbb(start, kind, symbol, harmless, fatal):
    gateway = opened(start)
    offer = gateway.client().sell(1, CALL, "99.50")
    gateway.market_data(kind, symbol, **harmless)
    assert offer.status == "new"
    gateway.market_data(kind, symbol, **fatal)
    assert offer.text.startswith("PRICE_CHECK [928.1NYP(c)]")


def test_a_bid_that_rested_before_any_offer_came_is_part_of_the_nbb(start):
    gateway = opened(start, bid=None)
    gateway.market_data("quote", CALL, ask=101, market="other")
    client = gateway.client()
    client.buy(1, CALL, 99)
    assert client.sell(1, CALL, "99.50").status == "new"


def test_a_falling_stock_cancels_just_the_call_bids_that_are_now_above_it(start):
    gateway, pick, bids = start(AMERICAN), random.Random(1), {}
    gateway.market_data("trade", "AAPL", price=300)
    client = gateway.client()
    for _ in range(200):
        price, roll = Decimal(pick.randrange(20_000, 30_000)) / 100, pick.random()
        old = pick.choice(list(bids)) if bids else None
        if old is None or roll < 0.4:
            bids[client.buy(1, CALL, price)] = price
        elif roll < 0.8:
            del bids[old]
            bids[client.replace(old, price=price)] = price
        else:
            del bids[old]
            client.cancel(old)
    assert len(bids) > 20
    for limit in sorted(bids.values(), reverse=True)[::4]:
        for last in (limit - Decimal("0.4999"), limit - Decimal("0.50")):
            gateway.market_data("trade", "AAPL", price=last)
            above = [price >= last + Decimal("0.50") for price in bids.values()]
            assert [order.status == "cancelled" for order in bids] == above


def test_a_rulebook_that_sets_only_the_amount_gets_that_amount(start, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(f'extends = "{AMERICAN}"\nprice_checks.intrinsic_threshold = "0.75"')
    client = opened(start, path).client()
    assert [client.sell(1, CALL, p).reject_code for p in ("99.25", "99.26")] == [
        "PRICE_CHECK",
        None,
    ]


@pytest.mark.parametrize(
    ("venue", "series", "ask", "taken"),
    [
        ("nasdaq-mrx", CALL, "108.00", True),
        ("nasdaq-mrx", CALL, "108.01", False),
        ("nasdaq-mrx", PUT, "108.00", False),
        ("nasdaq-mrx", PUT.replace("200", "400"), "108.00", True),
        ("nasdaq-mrx", CALL.replace("AAPL", "NDX"), "108.00", False),
        (AMERICAN, CALL, "108.00", False),
    ],
)
def test_an_in_the_money_quote_may_be_as_wide_as_the_stocks(start, venue, series, ask, taken):
    gateway, symbol = (
        start(venue, config="defaults.market_maker = ['AAPL', 'NDX']"),
        series.split()[0],
    )
    gateway.market_data("quote", symbol, bid=296, ask="304.005")
    gateway.market_data("quote", symbol, bid=200, ask=400, market="other")
    code = gateway.client().quote(series, 100, ask).reject_code
    assert code == (None if taken else "QUOTE_TOO_WIDE")

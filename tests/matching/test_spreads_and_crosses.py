"""Spreads, crosses and price-improvement auctions, as a client of each venue sees them."""

import re
from contextlib import ExitStack
from decimal import Decimal

import pytest
from support.peer import Peer

from fixgate.inputs import InputError
from fixgate.testing import Harness

AMERICAN, MRX = "nyse-american-options", "nasdaq-mrx"
CALL = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
VERTICAL = {200: 1, 210: -1}


class Firm:
    def __init__(self, gate, venue):
        self.gate, self.is_mrx, self.peer = gate, venue == MRX, Peer(gate.port).logon()
        self.usual = ("" if self.is_mrx else "115=FIRM|386=1|336=2|") + f"60={self.peer.now()}"

    def send(self, text):
        kind, _, body = text.partition("|")
        if self.is_mrx:  # it names a series by its date, and a leg begins with its id
            body = body.replace("167=OPT|200=202801|205=21", "541=20280121")
            body = re.sub(r"(600=.*?)\|(654=\d+)", r"\2|\1", body)
        self.peer.send(f"{kind}|{self.usual}|{body}")
        return self.peer.drain()

    def single(self, name, side, size, price, more="204=0"):
        return self.send(f"35=D|11={name}|{CALL}|54={side}|38={size}|40=2|44={price}|77=O|{more}")

    def spread(self, name, size, price, ratios=VERTICAL, more="", kind="AB"):
        price = "40=1" if price is None else f"40=2|44={price}"
        return self.send(f"35={kind}|11={name}|38={size}|{price}|204=0|{more}{legs(ratios)}")

    def cross(self, kind, size, price, name="X", ratios=None, agency=None):
        head, limit = f"38={size}|548={name}", f"40=2|44={price}"
        if self.is_mrx:
            head += f"|{limit}|9373={kind}|552=2"
            if ratios:
                return self.send(f"35=As|{head}|11={name}1|204=0|11={name}2|204=0|{legs(ratios)}")
            return self.send(f"35=s|{CALL}|{head}|11={name}1|54=1|204=0|11={name}2|54=2|204=0")
        head += f"|59=3|9202={kind}|552=2"
        first, second = f"11={name}1|{agency or limit}|203=E|204=0", f"11={name}2|203=C|204=0"
        if not ratios:
            return self.send(f"35=s|{CALL}|{head}|54=1|{first}|54=2|{second}|{limit}")
        second += f"|40=2|44={-Decimal(price)}|{legs(mirror(ratios))}"
        return self.send(f"35=As|{head}|{first}|{legs(ratios)}|{second}")

    def answer(self, auction):
        return f"9370={auction}" if self.is_mrx else f"59=5|20041={auction}"

    def quote(self, strike, bid, ask, **sizes):
        self.gate.market_data("quote", f"AAPL280121C00{strike}000", bid=bid, ask=ask, **sizes)
        return self.peer.drain()

    def wait(self, seconds):
        self.gate.advance_by(seconds)
        return self.peer.drain()


def legs(ratios):
    return f"555={len(ratios)}|" + "|".join(
        f"600=AAPL|564=O|608=OC|611=20280121|612={strike}|623={abs(r)}|624={1 + (r < 0)}|654={n}"
        for n, (strike, r) in enumerate(ratios.items(), 1)
    )


def mirror(ratios):
    return {strike: -ratio for strike, ratio in ratios.items()}


def fills(reports, name):
    return [(int(r[32]), Decimal(r[31])) for r in reports if r[11] == name and r[150] in "12F"]


def paid(reports, name, ratios=VERTICAL):
    """The quantity and net price of an order's one fill, whose legs must be in ratio."""
    each = list(zip(ratios.values(), fills(reports, name), strict=True))
    (size,) = {Decimal(quantity) / abs(ratio) for ratio, (quantity, _) in each}
    return size, str(sum(ratio * price for ratio, (_, price) in each))


def cancels(reports):
    return {r[11]: r.get(58, "") for r in reports if r.get(150) == "4"}


def both_cancelled(reports, words, name="X"):
    said = cancels(reports)
    return set(said) == {f"{name}1", f"{name}2"} and all(words in text for text in said.values())


@pytest.fixture
def start():
    with ExitStack() as stack:

        def started(venue=AMERICAN, at="10:00", **options):
            at = f"2026-12-21T{at}"
            return Firm(stack.enter_context(Harness(venue, at, **options)), venue)

        yield started


@pytest.mark.parametrize("venue", [AMERICAN, "nyse-arca-options", MRX])
@pytest.mark.parametrize("price", ["1.50", "0.00", "-0.25"])
def test_a_spread_queued_and_replaced_meets_its_mirror_image(start, venue, price):
    firm, ratios = start(venue, "09:28"), {200: 2, 210: -3}
    firm.spread("A", 10, "-9", ratios)
    firm.spread("B", 10, price, ratios, "41=A|", "AC")
    assert fills(firm.spread("C", 4, 1 - Decimal(price), mirror(ratios)), "C") == []
    reports = firm.wait(180)
    assert paid(reports, "B", ratios) == (4, price)
    assert fills(reports, "B") == fills(reports, "C")


def test_the_legs_markets_bound_the_net_price_and_the_book_is_never_left_crossed(start):
    firm = start()
    firm.quote(200, "5.00", "5.20")
    firm.quote(210, "3.00", "3.10")
    firm.single("OURS", 2, 1, "5.10")
    assert fills(firm.spread("HIGH", 5, "3.00"), "HIGH") == []
    assert "No leg prices" in cancels(firm.spread("S1", 1, "-2.50", mirror(VERTICAL)))["S1"]
    assert list(cancels(firm.spread("S2", 1, "-2.50", mirror(VERTICAL), "59=3|"))) == ["S2"]
    reports = firm.spread("S3", 1, "-2.00", mirror(VERTICAL))
    assert fills(reports, "S3") == [(1, Decimal("5.10")), (1, Decimal("3.00"))]


def test_three_bought_legs_cost_three_cents_at_least(start):
    firm, ratios = start(), {200: 1, 210: 1, 220: 1}
    firm.spread("S", 5, "-0.01", mirror(ratios))
    assert list(cancels(firm.spread("B1", 1, "0.02", ratios))) == ["B1"]
    assert paid(firm.spread("B2", 1, "0.09", ratios), "B2", ratios) == (1, "0.03")
    with pytest.raises(InputError, match="no positive leg prices"):
        firm.gate.fill("S")


def test_the_fixture_and_the_fill_modes_give_leg_prices(start):
    firm = start()
    firm.spread("A", 5, "0")
    firm.gate.fill("A", 2)
    assert paid(firm.peer.drain(), "A") == (2, "0.00")
    assert paid(start(fills="all").spread("A", 8, "-1.00"), "A") == (8, "-1.00")
    firm = start(fills="partial")
    assert paid(firm.spread("A", 8, "1.00"), "A") == paid(firm.wait(1), "A") == (2, "1.00")
    firm = start(fills="market")
    firm.quote(200, "5.00", "5.20")
    firm.quote(210, "3.00", "3.10")
    assert paid(firm.spread("A", 8, "2.50"), "A") == (8, "2.20")
    assert fills(firm.spread("B", 8, "2.10"), "B") == []
    assert paid(firm.quote(210, "3.15", "3.20", bid_size=3), "B") == (3, "2.05")


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
@pytest.mark.parametrize("kind", "CQ")
def test_a_cross_trades_at_once_or_both_sides_hear_why_not(start, venue, kind):
    firm = start(venue)
    firm.single("CUSTOMER", 1, 1, "4.00")
    firm.single("DEALER", 2, 1, "4.20", "204=1")
    assert both_cancelled(firm.cross(kind, 1000, "4.30", "A"), "best price, 4.20", "A")
    assert both_cancelled(firm.cross(kind, 1000, "4.00", "B"), "customer", "B")
    reports = firm.cross(kind, 1000, "4.20")
    assert fills(reports, "X1") == fills(reports, "X2") == [(1000, Decimal("4.20"))]
    assert fills(reports, "DEALER") == []
    assert paid(firm.cross(kind, 1000, "-0.50", "Y", VERTICAL), "Y1") == (1000, "-0.50")
    assert both_cancelled(firm.cross(kind, 1000, "4.50", "Z", VERTICAL), "legs' markets", "Z")


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
@pytest.mark.parametrize("mode", ["book", "all"])
def test_responses_improve_an_auction_across_a_restart(start, venue, mode, tmp_path):
    firm = start(venue, data_dir=tmp_path, fills=mode)
    auction = firm.cross("P", 10, "4.10")[0][37]
    assert both_cancelled(firm.cross("P", 10, "4.10", "Y"), "Another auction", "Y")
    for name, size, price in (("R1", 3, "4.08"), ("R2", 2, "4.05"), ("R3", 9, "4.10")):
        assert [r[150] for r in firm.single(name, 2, size, price, firm.answer(auction))] == ["0"]
    assert firm.single("LOST", 2, 1, "4.00", firm.answer(77))[-1][150] in "48"
    assert firm.wait(0.099) == []
    seq = firm.peer.seq
    firm.gate.close()
    with Harness(venue, "2026-12-21T10:00:00.099", data_dir=tmp_path, fills=mode) as gate:
        peer = Peer(gate.port, seq=seq).logon()
        gate.advance_by(3600)
        reports = peer.drain()
    assert [(n, str(p)) for n, p in fills(reports, "X1")] == [(2, "4.05"), (3, "4.08"), (5, "4.10")]
    assert set(cancels(reports)) == {"X2", "R3"}


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_a_spread_is_improved_by_its_mirror_image(start, venue):
    firm = start(venue)
    auction = firm.cross("P", 5, "-1.00", ratios=mirror(VERTICAL))[0][37]
    firm.spread("R", 9, "1.05", more=f"{firm.answer(auction)}|")
    reports = firm.wait(0.1)
    assert paid(reports, "X1", mirror(VERTICAL)) == (5, "-1.05")
    assert set(cancels(reports)) == {"X2", "R"}


@pytest.mark.parametrize(("size", "price"), [(9, "4.10"), (10, "4.00")])
def test_all_or_none_goes_to_the_responses_only_if_they_fill_it(start, size, price):
    firm = start()
    firm.single("BID", 1, 1, "4.00")
    firm.cross("S", 10, "4.10", agency="40=1")
    firm.single("R", 2, size, "3.50", "59=5")
    assert fills(firm.wait(0.1), "X1") == [(10, Decimal(price))]


def test_an_auction_does_not_trade_through_an_order_that_came_to_rest_meanwhile(start):
    firm = start()
    firm.cross("P", 10, "4.10")
    assert fills(firm.single("OFFER", 2, 4, "4.05"), "OFFER") == []
    assert fills(firm.wait(0.1), "X1") == [(4, Decimal("4.05")), (6, Decimal("4.10"))]


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_a_halt_or_a_cancel_ends_an_auction_with_no_trade(start, venue):
    firm = start(venue)
    firm.single("R", 2, 1, "4.00", firm.answer(firm.cross("P", 10, "4.10")[0][37]))
    firm.gate.market_data("halt", "AAPL")
    said = cancels(firm.peer.drain())
    assert set(said) == {"X1", "X2", "R"}
    assert "halted" in said["X1"]
    assert both_cancelled(firm.cross("C", 10, "4.10", "Y"), "halted", "Y")
    firm.gate.market_data("resume", "AAPL")
    firm.cross("P", 10, "4.10", "Z")
    firm.gate.cancel("Z2")
    assert set(cancels(firm.peer.drain())) == {"Z1", "Z2"}
    assert firm.wait(1) == []


def test_an_auction_that_would_outlast_its_session_is_rejected(start):
    firm = start(at="15:59:59.950")
    assert [r[150] for r in firm.cross("P", 10, "4.10")] == ["8", "8"]
    assert fills(firm.cross("C", 10, "4.10", "Y"), "Y1")


@pytest.mark.parametrize(
    ("more", "answer"),
    [("9370=1|9373=P", "0"), ("9373=P", "8"), ("9370=1|9373=F", "8"), ("9370=1|9373=Q", "8")],
)
def test_mrx_takes_a_response_to_a_pim_and_no_other_auction_order(start, more, answer):
    firm = start(MRX)
    firm.cross("P", 10, "4.10")
    assert [r[150] for r in firm.single("R", 2, 1, "4.00", more)] == [answer]

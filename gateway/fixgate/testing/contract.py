"""The tests that every backend must pass. Subclass them, and say which backend:

    class TestMine(BackendContract):
        @pytest.fixture
        def backend(self):
            return "my_package.engine:MyBackend"

The fixture may give anything that `--backend` takes, with an empty book for each test.

A backend that sets `takes_strategies` or `takes_crosses` must pass ComplexOrderContract too. Set
the attribute of that name to False in your subclass to skip the kind that it does not take.
"""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

import pytest

from fixgate.fix import tag
from fixgate.testing.client import Client
from fixgate.testing.harness import Harness
from fixgate.testing.sent_order import Fill, SentOrder

_NIGHT = "2026-12-20T22:00"


def _reaches(client: Client, order: SentOrder, status: str) -> None:
    """A backend may take its time, so wait for the report."""
    client.expect("8", {tag.ClOrdID: order.cl_ord_id, tag.OrdStatus: status})


class BackendContract:
    @pytest.fixture
    def gateway(self, backend: str, tmp_path: Path) -> Iterator[Harness]:
        with Harness(
            "cboe-edgx", _NIGHT, backend=backend, data_dir=tmp_path / "journal"
        ) as harness:
            yield harness

    @pytest.fixture
    def client(self, gateway: Harness) -> Client:
        return gateway.client(version="FIX.4.4")

    def test_an_order_is_accepted_and_can_be_cancelled(self, client: Client) -> None:
        order = client.buy(100, "AAPL", "10.00")
        assert order.status == "new", order.text
        assert client.cancel(order).status == "cancelled", order.text

    def test_crossing_orders_both_fill_within_their_limits(self, client: Client) -> None:
        buy, sell = client.buy(100, "AAPL", "10.01"), client.sell(60, "AAPL", "10.00")
        _reaches(client, buy, "1")
        _reaches(client, sell, "2")
        assert buy.fills == sell.fills, "the two sides of a trade must agree"
        assert Decimal("10.00") <= Decimal(buy.fills[0].price) <= Decimal("10.01")
        assert buy.leaves_qty == 40

    def test_other_symbols_and_prices_do_not_cross(self, client: Client) -> None:
        orders = [client.buy(1, "AAPL", 10), client.sell(1, "AAPL", 11), client.sell(1, "KO", 10)]
        assert [client.cancel(order).status for order in orders] == ["cancelled"] * 3

    def test_a_cancelled_order_trades_no_more(self, client: Client) -> None:
        client.cancel(client.buy(100, "AAPL", 10))
        assert client.cancel(client.sell(100, "AAPL", 10)).fills == []

    def test_what_an_ioc_cannot_trade_is_cancelled(self, client: Client) -> None:
        client.sell(30, "AAPL", 10)
        order = client.buy(100, "AAPL", 10, time_in_force="ioc")
        _reaches(client, order, "4")
        assert order.fills == [Fill(30, 10)]

    def test_a_replace_takes_effect_or_is_refused(self, client: Client) -> None:
        order = client.replace(client.buy(100, "AAPL", 10), quantity=40)
        expected = 100 if order.reject_code else 40
        client.sell(500, "AAPL", 10)
        _reaches(client, order, "2")
        assert order.fills == [Fill(expected, 10)]

    def test_an_order_that_has_expired_trades_no_more(
        self, gateway: Harness, client: Client
    ) -> None:
        order = client.buy(100, "AAPL", 10)
        gateway.advance_to("2026-12-21T16:00")
        _reaches(client, order, "C")
        assert client.cancel(client.sell(100, "AAPL", 10, sessions="all")).fills == []

    def test_a_withdrawn_order_comes_back_with_what_is_left(
        self, gateway: Harness, client: Client
    ) -> None:
        order = client.buy(100, "AAPL", 10)
        client.sell(30, "AAPL", 10)
        _reaches(client, order, "1")
        assert client.replace(order, tags={tag.TimeInForce: "R"}).is_queued, order.text
        sell = client.sell(500, "AAPL", 10)
        gateway.advance_to("2026-12-21T09:30")
        _reaches(client, sell, "1")
        assert sell.fills == [Fill(70, 10)]

    def test_orders_outlive_a_restart_of_the_gateway(self, backend: str, tmp_path: Path) -> None:
        with Harness("cboe-edgx", _NIGHT, backend=backend, data_dir=tmp_path) as gateway:
            gateway.client("BEFORE").buy(100, "AAPL", 10)
        with Harness("cboe-edgx", _NIGHT, backend=backend, data_dir=tmp_path) as gateway:
            client = gateway.client("AFTER")
            _reaches(client, client.sell(100, "AAPL", 10), "2")


def _legs(first: int, second: int) -> str:
    """One 200 call and two 210s, with these sides."""
    leg = "600=AAPL|608=OC|611=20280121|612={}|623={}|624={}|564=O|654={}"
    return f"555=2|{leg.format(200, 1, first, 1)}|{leg.format(210, 2, second, 2)}"


def _spread(client: Client, name: str, price: str, legs: str, replaces: str = "") -> None:
    head = f"35=AC|41={replaces}" if replaces else "35=AB"
    client.send(f"{head}|11={name}|55=AAPL|54=B|38=5|40=2|44={price}|60=20261221-15:00:00|{legs}")


def _cross(client: Client, instrument: str) -> None:
    sides = "552=2|54=1|11=AGENCY|38=5|77=O|54=2|11=CONTRA|38=5|77=O"
    shared = f"40=2|44=1.5|60=20261221-15:00:00|55=AAPL|{instrument}"
    client.send(f"35=s|548=X|549=1|550=0|{sides}|{shared}")


def _net_price(client: Client, name: str) -> Decimal:
    """Of one 200 call less two 210s, once both legs have filled in ratio."""
    prices = []
    for number, contracts in ((1, 5), (2, 10)):
        leg = client.expect("8", {tag.ClOrdID: name, 654: number, tag.LastQty: contracts})
        prices.append(Decimal(leg.get(tag.LastPx).decode()))
    assert min(prices) > 0, "a leg's price must be above zero"
    return prices[0] - 2 * prices[1]


class ComplexOrderContract:
    """A strategy's Filled has a positive price for each of `instrument.legs`, and they add up to
    its own. A cross comes as two Submits, which trade with each other or both end.
    """

    takes_strategies = True
    takes_crosses = True

    @pytest.fixture
    def client(self, backend: str, tmp_path: Path) -> Iterator[Client]:
        with Harness("nasdaq-mrx", "2026-12-21T10:00", backend=backend, data_dir=tmp_path) as gate:
            yield gate.client(version="FIX.4.4")

    def _needs(self, *names: str) -> None:
        for name in names:
            if not getattr(self, name):
                pytest.skip(f"{name} is false")

    @pytest.mark.parametrize(("pays", "receives"), [("1.5", "-1.5"), ("-0.5", "0.5"), ("0", "0")])
    def test_a_spread_trades_with_its_mirror_image(
        self, client: Client, pays: str, receives: str
    ) -> None:
        self._needs("takes_strategies")
        _spread(client, "BUY", pays, _legs(1, 2))
        _spread(client, "SELL", receives, _legs(2, 1))
        assert _net_price(client, "BUY") == _net_price(client, "SELL") == Decimal(pays)

    def test_a_spread_is_replaced_and_cancelled(self, client: Client) -> None:
        self._needs("takes_strategies")
        _spread(client, "A", "1", _legs(1, 2))
        client.expect("8", {tag.ClOrdID: "A", tag.OrdStatus: "0"})
        _spread(client, "B", "1.1", _legs(1, 2), replaces="A")
        client.expect("8", {tag.ClOrdID: "B", tag.ExecType: "5"})
        client.send("35=F|11=C|41=B|55=AAPL|54=B")
        client.expect("8", {tag.ClOrdID: "C", tag.OrdStatus: "4"})

    def test_the_sides_of_a_cross_trade_with_each_other(self, client: Client) -> None:
        self._needs("takes_crosses")
        _cross(client, "541=20280121|201=1|202=200")
        for name in ("AGENCY", "CONTRA"):
            client.expect("8", {tag.ClOrdID: name, tag.OrdStatus: "2", tag.LastQty: 5})

    def test_a_cross_of_a_strategy_has_leg_prices(self, client: Client) -> None:
        self._needs("takes_strategies", "takes_crosses")
        _cross(client, _legs(1, 2))
        assert _net_price(client, "AGENCY") == _net_price(client, "CONTRA") == Decimal("1.5")

"""The tests that every backend must pass. Subclass them, and say which backend:

    class TestMine(BackendContract):
        @pytest.fixture
        def backend(self):
            return "my_package.engine:MyBackend"

The fixture may give anything that `--backend` takes, with an empty book for each test.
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

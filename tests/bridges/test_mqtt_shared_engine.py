"""Several gateways at one `fixgate engine`: its market never goes back."""

import json
from contextlib import ExitStack, closing
from datetime import datetime
from itertools import count

import pytest
from support import CALL
from support.server import eventually
from support.services import Services, needs_mosquitto, subscriber

from fixgate.testing import Fill

pytestmark = needs_mosquitto
NAMES = (f"n{number}" for number in count())
AUCTION = {
    "triggers": {"core": "any-quote-or-trade"},
    "after_halt": "any-quote-or-trade",
    "legal_width": "5",
}


@pytest.fixture(scope="module")
def broker(tmp_path_factory):
    with closing(Services(tmp_path_factory.mktemp("shared"))) as services:
        broker = services.broker()
        services.engine(broker.url, "--name", "e")
        with subscriber(broker.port, "fixgate/v1/engines/e") as client:
            broker.book = client.next()[1]["book"]
        yield broker


def ns(clock):
    return int(datetime.fromisoformat(f"2026-12-21T{clock}-05:00").timestamp()) * 10**9


class Gateway:
    """Written from the protocol's first version, with none of the optional fields."""

    def __init__(self, broker, client, name):
        self.book, self.client, self.name = broker.book, client, name
        self.sent, self.events, self.seq, self.clock = 0, [], 0, "10:00"

    def send(self, type, at=None, **fields):
        self.seq, self.clock = self.seq + 1, at or self.clock
        return self.repeat({"type": type, "seq": self.seq, "time_ns": ns(self.clock), **fields})

    def repeat(self, command):
        self.sent += 1
        self._publish([command])
        while True:
            envelope = self.client.next()[1]
            self.events += envelope["items"][len(self.events) + 1 - envelope["first"] :]
            if envelope["ack"] == self.sent:
                self._publish([])
                return command

    def _publish(self, items):
        envelope = {"book": self.book, "ack": len(self.events), "first": self.sent, "items": items}
        self.client.publish(f"fixgate/v1/commands/e/{self.name}", json.dumps(envelope))

    def data(self, type, at=None, symbol="X", **fields):
        return self.send(
            "market-data", at, data={"type": type, "instrument": {"symbol": symbol}, **fields}
        )

    def session(self, name, at, *statuses):
        for status in statuses or ("opening", "open"):
            self.send("session", at, trade_date="2026-12-21", session=name, status=status)

    def submit(self, side, symbol="X", **terms):
        usual = {"quantity": 1, "order_type": "limit", "time_in_force": "day", "price": "5"}
        terms = {"instrument": {"symbol": symbol}, "side": side, **usual, **terms}
        return self.send("submit", order_id=self.seq, client="C", terms=terms)["order_id"]

    def heard(self, type, **fields):
        return [e for e in self.events if e["type"] == type and fields.items() <= e.items()]

    def trades(self):
        self.submit("buy")
        return bool(self.heard("filled", order_id=self.submit("sell")))


@pytest.fixture
def join(broker):
    """Makes gateways of one new venue. The first rests an order, so none is ever alone there."""
    venue, made = next(NAMES), []
    with ExitStack() as stack:

        def join(at="09:00", rules=None, **setup):
            name = next(NAMES)
            client = stack.enter_context(subscriber(broker.port, f"fixgate/v1/events/{name}/e"))
            stack.callback(client.disconnect)
            made.append(Gateway(broker, client, name))
            made[-1].send("configure", at, venue=venue, rules=rules or {}, **setup)
            if len(made) == 1:
                made[0].submit("buy", "OTHER")
            return made[-1]

        yield join


@pytest.mark.parametrize(
    ("story", "trades"),
    [
        # Gateway, Halt or Resume, and the minute. Capitals are sent again, as after a restart.
        ("ah1 bh1 ar2 br2 ah3 bR", False),
        ("ah0 bh0 ar0 br0 ah0 bR", False),
        ("ah0 bh0 ar0 bH", True),
        ("ah1 ar2 ah3 bh1 br2", False),
        ("ah0 ar0 ah0 bh0 br0", False),
        ("ah0 ar0 ah0 bh0 br0 bh0 br0", True),
        ("ah1 bh1 ar2 ah3 br4", False),
        ("ah1 ar2 bh1", True),
        ("ah3 bh1 br2", False),
        ("ah1 bh1 ar2", True),
        ("ah0 bh0 br0", True),
        ("ah0 ar0 bh0", False),
        ("ah1 br2", True),
        ("br2 ah1", True),
        ("ah0 br0", False),
    ],
)
def test_halts_and_resumes(join, story, trades):
    gateways, last = {"a": join(), "b": join()}, {}
    for who, what, *minute in story.split():
        if what.isupper():
            gateways[who].repeat(last[who])
        else:
            kind = "halt" if what == "h" else "resume"
            last[who] = gateways[who].data(kind, f"10:0{minute[0]}")
    assert gateways["a"].trades() is trades


@pytest.mark.parametrize(
    "late",
    [
        [("early", "07:00", "open"), ("closed", "09:25", "closed"), ("core", "09:30", "opening")],
        [("core", "11:00", "opening")],
    ],
    ids=["restarted", "fresh"],
)
def test_a_session_is_entered_once(join, late):
    first = join(rules={"auction": AUCTION})
    first.session("early", "07:00")
    first.session("closed", "09:25", "closed")
    first.session("core", "09:30")
    second = join(rules={"auction": AUCTION})
    for change in late:
        second.session(*change)
        assert first.trades()


def test_a_lagging_gateways_prices_elect_no_stop(join):
    first, second = join(), join()
    first.data("trade", "10:00", price="9")
    first.data("trade", "10:01", price="8")
    first.data("trade", "10:01", price="4")
    first.submit("buy", order_type="stop-limit", stop_price="7")
    for at, price in (("10:00", "9"), ("10:01", "8"), ("10:01", "4")):
        second.data("trade", at, price=price)
    first.send("tick")
    assert not first.heard("elected")
    second.data("trade", "10:01", price="8")
    first.send("tick")
    assert first.heard("elected")


def test_a_reopening_goes_by_the_markets_time_and_settings(join):
    rules = {"reopen_delay_seconds": 60}
    first = join(rules=rules, has_market_data=True)
    second = join("08:00", {"reopen_delay_seconds": 0})
    first.send("session", trade_date="2026-12-21", session="early", status="open", extended=True)
    first.data("halt", "09:01")
    first.data("resume", "09:05")
    second.data("quote", "09:00", bid="4", ask="6")
    assert not first.trades()
    assert not first.heard("wake")
    first.send("tick", "09:10")
    second.data("quote", "09:06", bid="4", ask="6")
    first.send("tick")
    assert {event["time_ns"] for event in first.heard("wake")} == {ns("09:11")}
    first.send("tick", "09:11")
    assert len(first.heard("filled")) == 2
    assert join("09:12", rules).heard("status", open=True)


def test_a_restarted_gateway_does_not_end_anothers_halt(start, services, tmp_path):
    url = services.broker().url
    services.engine(url)
    first, options = start(backend=url), {"backend": url, "data_dir": tmp_path / "d"}
    client = first.client()
    with start(**options) as second:
        for kind in ("halt", "resume"):
            for gateway in (first, second):
                gateway.market_data(kind, "AAPL")
                gateway.client().buy(1, "KO", 1)
    first.market_data("halt", "AAPL")
    buy = client.buy(1, "AAPL", 5)
    start(**options).client("AGAIN").buy(1, "KO", 1)
    assert client.cancel(client.sell(1, "AAPL", 5)).status == "cancelled"
    assert buy.fills == []


def test_a_gateway_that_was_down_over_the_open_does_not_close_the_series(start, broker, tmp_path):
    options = {"venue": "nyse-arca-options", "at": "2026-12-21T08:00", "backend": broker.url}
    first = start(**options)
    client = first.client()
    buy = client.buy(2, CALL, 5)
    with start(**options, data_dir=tmp_path / "d") as second:
        second.client().buy(1, CALL, 1, sessions="all")
    first.market_data("quote", CALL, bid="4.9", ask="5.1", market="away")
    first.advance_to("2026-12-21T09:30")
    first.market_data("quote", "AAPL", bid=199, ask=201)
    first.market_data("trade", "AAPL", price=200)
    eventually(lambda: first.book(CALL)["open"])
    second = start(**options | {"at": "2026-12-21T09:31"}, data_dir=tmp_path / "d")
    assert second.client("AGAIN").sell(1, CALL, 5).status == "filled"
    assert client.sell(1, CALL, 5).status == "filled"
    assert buy.fills == [Fill(1, 5)] * 2


def test_the_next_run_of_a_test_gets_a_new_market(start, broker):
    with start(backend=broker.url) as earlier:
        earlier.advance_to("2026-12-22T10:00")
        earlier.market_data("halt", "AAPL")
        earlier.client().buy(1, "KO", 1)
    client = start(backend=broker.url).client()
    client.buy(1, "AAPL", 5)
    assert client.sell(1, "AAPL", 5).status == "filled"

"""Halts that last for the night, and halts that end at a set time."""

import pytest

from fixgate.inputs import InputError

NIGHT = "2026-12-21T22:00"


@pytest.mark.parametrize("symbol", ["KO", "*"])
@pytest.mark.parametrize("resumed", [True, False])
def test_a_regulatory_halt_rejects_orders_until_the_night_ends(start, symbol, resumed):
    gateway = start(at=NIGHT)
    client = gateway.client()
    stays, goes = client.buy(1, "KO", 10), client.buy(1, "KO", 9)
    gateway.market_data("halt", symbol, reason="Regulatory")
    if resumed:
        gateway.market_data("resume", symbol)
    gateway.advance_to("03:59:59")
    assert client.sell(1, "KO", 10).text.startswith("HALTED [LULD Plan VIII]")
    assert gateway.book("KO")["reason"].endswith("(regulatory) until Tue 2026-12-22 04:00 EST")
    client.replace(stays, price=11)
    client.cancel(goes)
    assert (stays.text[:6], goes.status) == ("HALTED", "cancelled")
    gateway.advance_to("04:00")
    client.sell(1, "KO", 10)
    assert stays.status == "filled"


@pytest.mark.parametrize(("at", "reason"), [(NIGHT, "news"), ("2026-12-21T10:00", "regulatory")])
def test_any_other_halt_queues_orders_until_its_resume(start, at, reason):
    gateway = start(at=at)
    gateway.market_data("halt", "KO", reason=reason)
    orders = gateway.client().buy(1, "KO", 10), gateway.client().sell(1, "KO", 10)
    assert [order.status for order in orders] == ["new", "new"]
    gateway.market_data("resume", "KO")
    assert [order.status for order in orders] == ["filled", "filled"]


@pytest.mark.parametrize("reasons", [["regulatory"], ["news", "regulatory"]])
@pytest.mark.parametrize("resumed", [True, False])
def test_a_halt_from_the_day_rejects_at_night_and_needs_its_resume(start, reasons, resumed):
    gateway = start()
    for reason in reasons:
        gateway.market_data("halt", "KO", reason=reason)
    gateway.advance_to(NIGHT)
    if resumed:
        gateway.market_data("resume", "KO")
    assert gateway.client().buy(1, "KO", 10).status == "rejected"
    gateway.advance_to("04:00")
    assert gateway.book("KO")["open"] is resumed


@pytest.mark.parametrize(
    ("kind", "details", "error"),
    [
        ("halt", {"until": "soon"}, "until: "),
        ("halt", {"until": "2026-12-21 09:00"}, "has passed"),
        ("trade", {"until": "11:00", "price": 1}, "only a halt has one"),
        ("close", {}, "price: a value is needed"),
        ("close", {"price": 0}, "must be above zero"),
    ],
)
def test_a_bad_event_is_refused(edgx, kind, details, error):
    with pytest.raises(InputError, match=error):
        edgx.market_data(kind, "KO", **details)
    assert edgx.book("KO")["open"]


def test_a_halt_ends_at_its_own_time_over_a_restart_and_a_jump(start, tmp_path):
    with start(at="2026-12-21T20:30", data_dir=tmp_path) as gateway:
        gateway.market_data("halt", "KO", reason="regulatory", until="08:00")
    gateway = start(at=NIGHT, data_dir=tmp_path)
    client = gateway.client()
    assert client.buy(1, "KO", 10).reject_code == "HALTED"
    gateway.advance_to("07:59:59")
    order, _ = client.buy(1, "KO", 10), client.sell(1, "KO", 10)
    assert order.status == "new"
    gateway.advance_to("09:00")
    assert order.status == "filled"
    assert order.reports[-1].get(60).startswith(b"20261222-13:00:00")


def test_an_until_at_night_waits_for_the_nights_end_only_if_regulatory(start, tmp_path):
    (tmp_path / "halts.csv").write_text(
        "time,type,symbol,reason,until,bid,ask\n"
        "2026-12-21 21:30,halt,KO,regulatory,23:00,,\n"
        "2026-12-21 21:30,halt,PEP,news,2026-12-21 23:00,,\n"
        "2026-12-21 23:00,quote,PEP,,,10,11\n"
    )
    gateway = start(at="2026-12-21T23:00:01", market_data=tmp_path / "halts.csv")
    assert (gateway.book("KO")["open"], gateway.book("PEP")["open"]) == (False, True)
    gateway.advance_to("04:00")
    assert gateway.client().buy(1, "KO", 10).status == "new"


def test_a_resume_takes_the_place_of_until(edgx):
    edgx.market_data("halt", "KO", until="11:00")
    edgx.market_data("resume", "KO")
    edgx.market_data("halt", "KO")
    edgx.advance_to("12:00")
    assert not edgx.book("KO")["open"]

"""`schedule` says of each kind of order what `check` says."""

from datetime import date

import pytest
from support.server import fixgate

import fixgate as api
from fixgate.dialect.dictionaries import Dictionaries
from fixgate.dialect.sample_orders import timeline
from fixgate.dialect.verdicts import Checker, read_message
from fixgate.model.terms import SECOND
from fixgate.venue.loading import shipped_venues
from fixgate.venue.venue import load_venue

OPTION = "541=20280121|201=1|202=200|54=1|38=1|40=2|44=5"


@pytest.mark.parametrize("day", [date(2026, 12, 21), date(2026, 12, 24)])
@pytest.mark.parametrize("name", shipped_venues())
def test_every_session_and_kind(name, day):
    venue = load_venue(name)
    checker = Checker(venue, Dictionaries(venue.rulebook))
    for symbol in (
        ("AAPL", "KO", "SPY", "NDX") if venue.rulebook.product == "options" else ("AAPL",)
    ):
        rows = timeline(venue, day, symbol)[1]
        assert len({frozenset(outcome.kind for outcome in row.outcomes) for row in rows}) == 1
        for row in rows:
            for at in (row.start, (row.start + row.end) // 2, row.end - SECOND):
                for outcome in row.outcomes:
                    order = read_message("|".join(f"{n}={v}" for n, v in outcome.order.items()))
                    verdict = checker.verdict(order, at)
                    assert verdict.decision == outcome.decision, (row.title, outcome, verdict)


def test_a_market_order_queues_overnight_only_as_regular_hours_only():
    text = fixgate("schedule", "--venue", "cboe-edgx", "--date", "Sun 2026-12-20 21:00 EST").stdout
    overnight = " ".join(text.partition("Overnight")[2].partition("Mon 04:00  Mon")[0].split())
    assert overnight.endswith("queues with 59=R: market rejects: market")
    for more, decision in (("", "reject"), ("|59=R", "queue")):
        order = f"55=AAPL|54=1|38=1|40=1{more}"
        assert api.check(order, venue="cboe-edgx", at="2026-12-21 overnight").decision == decision


@pytest.mark.parametrize(
    ("venue", "tags"), [("nyse-american-options", "386=1|336=1"), ("nasdaq-mrx", "847=DNR|9380=A")]
)
def test_a_ruling_that_rests_on_the_sample_classes_says_so(venue, tags, tmp_path):
    def text(symbol, more="", **options):
        order = f"55={symbol}|{OPTION}|{tags}{more}"
        return api.check(order, venue=venue, at="2026-12-21 early", **options).text

    (own := tmp_path / "classes.csv").write_text("class,kind,extended_from\nKO,equity,2026-01-02")
    assert "sample data" in text("MSFT")
    assert "sample data" not in text("MSFT", classes=own) + text("AAPL")
    assert "sample data" not in text("MSFT", "|111=5|110=99")


def test_only_kinds_of_order_are_listed():
    kinds = {
        outcome.kind
        for name in ("nasdaq", "nyse-arca-equities", "blue-ocean")
        for row in timeline(load_venue(name), date(2026, 12, 21), None)[1]
        for outcome in row.outcomes
    }
    assert {"extended life (9355=E)", "tracking (18=d)", "at closing price"} <= kinds
    steps = ("located", "short", "outlasts", "day strategy", "extended close", "closing cross")
    assert [kind for kind in kinds if kind.startswith(steps)] == []

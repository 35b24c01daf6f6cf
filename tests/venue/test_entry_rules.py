"""Each venue's entry rules, sentence by sentence.

A row is a time, the tags that differ from a plain order, and the outcome: a reject code with part
of its citation, or the window "start-end" in which the order may trade. A time with no date is on
Monday 2026-12-21, and "Sun" is the evening before.
"""

from datetime import date, timedelta

import pytest

import fixgate as api

STOCK = "55=AAPL|54=1|38=100|40=2|44=190"
NYSE = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|54=1|38=10|40=2|44=5|386=1|336=2"
MRX = "55=AAPL|541=20280121|201=1|202=200|54=1|38=10|40=2|44=5|847=DNR"
PLAIN = {"cboe-edgx": STOCK, "nasdaq-mrx": MRX}


def outcome(venue, at, tags, **options):
    """A tag with no value is left out."""
    text = f"{PLAIN.get(venue, NYSE)}|{tags}"
    fields = dict(field.split("=") for field in text.split("|") if field)
    at = at.replace("Sun ", "2026-12-20T") if len(at) > 8 else f"2026-12-21T{at}"
    order = "|".join(f"{tag}={value}" for tag, value in fields.items() if value)
    verdict = api.check(order, venue=venue, at=at, **options)
    if verdict.code:
        assert verdict.text.startswith(f"{verdict.code} [{verdict.rule}] ")
        return f"{verdict.code} {verdict.rule}"
    assert (verdict.decision == "queue") == (verdict.release_at is not None)
    start = f"{verdict.release_at:%H:%M}" if verdict.release_at else "now"
    return f"{start}-{verdict.expires_at:%H:%M}" if verdict.expires_at else f"{start}-gtc"


def holds(venue, at, tags, expected, **options):
    found = outcome(venue, at, tags, **options)
    code, _, rule = expected.partition(" ")
    assert found.partition(" ")[0] == code
    assert rule in found


@pytest.mark.parametrize(
    ("tif", "window"),
    [
        ("", "21:00-16:00"),
        ("0", "21:00-16:00"),
        ("1", "21:00-16:00"),
        ("5", "21:00-20:00"),
        ("6|126=20261221-16:00:00", "21:00-11:00"),
        ("6|126=20261230-16:00:00", "21:00-20:00"),
        ("R", "09:30-16:00"),
        ("P", "09:30-20:00"),
        ("E", "04:00-16:00"),
        ("X", "04:00-20:00"),
        ("T|126=20261221-22:00:00", "04:00-17:00"),
    ],
)
def test_edgx_time_in_force_is_the_designation(tif, window):
    holds("cboe-edgx", "Sun 20:55", f"59={tif}", window)


@pytest.mark.parametrize(
    "row",
    [
        ("Sun 20:54:59.999", "", "MARKET_CLOSED 11.1"),
        ("19:59:59", "59=5", "now-20:00"),
        ("20:00", "59=5", "MARKET_CLOSED 11.25"),
        ("20:55", "", "21:00-16:00"),
        ("2026-12-18T21:00", "", "MARKET_CLOSED 11.25"),
        ("2026-12-19T12:00", "", "MARKET_CLOSED 11.1(b)"),
        ("2026-12-24T12:59", "", "now-13:00"),
        ("2026-12-24T13:00", "59=P", "now-17:00"),
        ("2026-12-24T17:00", "59=5", "MARKET_CLOSED"),
        ("2026-11-26T20:55", "59=5", "21:00-17:00"),
        ("2027-01-17T21:00", "", "MARKET_CLOSED"),
        ("2027-01-18T21:00", "", "now-16:00"),
        ("2027-12-31T10:00", "", "now-16:00"),
        ("2027-07-05T10:00", "", "MARKET_CLOSED 11.1(b)"),
        ("2026-11-02T01:55:00Z", "", "21:00-16:00"),
        ("2026-11-02T00:55:00Z", "", "MARKET_CLOSED"),
        ("16:00", "", "SESSION_ENDED 11.6(q)(2)"),
        ("16:00", "59=E", "SESSION_ENDED 11.1(a)(2)"),
        ("16:00", "59=R", "SESSION_ENDED 11.1(a)(2)"),
        ("17:00", "59=3", "now-20:00"),
        ("Sun 23:00", "59=4", "now-04:00"),
        ("10:00", "59=6", "INVALID_EXPIRE_TIME"),
        ("10:00", "59=6|126=20261221-15:00:00", "INVALID_EXPIRE_TIME"),
        ("01:00", "59=T|126=20261221-09:00:00", "INVALID_EXPIRE_TIME"),
        ("10:00", "59=2", "NOT_OFFERED"),
        ("10:00", "167=OPT", "NOT_OFFERED"),
    ],
)
def test_edgx_hours_and_calendar(row):
    holds("cboe-edgx", *row)


@pytest.mark.parametrize(
    "row",
    [
        ("Sun 22:00", "168=20261221-05:30:00", "00:30-16:00"),
        ("Sun 22:00", "168=20261221-14:00:00.000", "09:00-16:00"),
        ("Sun 22:00", "168=20261221-05:30:00|59=E", "04:00-16:00"),
        ("Sun 22:00", "168=20261221-12:00:00|59=R", "09:30-16:00"),
        ("10:00", "168=20261221-12:00:00", "now-16:00"),
        ("Sun 22:00", "168=20261221-12:00:01", "INVALID_START_TIME 11.1(a)(2)"),
        ("Sun 22:00", "168=20261221-12:00:00.001", "INVALID_START_TIME"),
        ("Sun 22:00", "168=20261221-14:30:00", "INVALID_START_TIME 11.1(a)(2)"),
        ("Sun 22:00", "168=20261222-12:00:00", "INVALID_START_TIME"),
        ("Sun 22:00", "168=20261221-12:00:00|59=3", "CANNOT_QUEUE"),
        ("Sun 22:00", "168=20261221-12:00:00|59=6|126=20261221-11:00:00", "INVALID_EXPIRE_TIME"),
    ],
)
def test_edgx_start_time(row):
    holds("cboe-edgx", *row)


@pytest.mark.parametrize("tags", ["18=f", "18=1 f", "9303=P", "9303=PA"])
@pytest.mark.parametrize(
    ("at", "waiting"), [("Sun 20:59", ""), ("01:00", "59=E"), ("09:29", "59=P"), ("05:00", "59=R")]
)
def test_edgx_iso_and_post_only_can_never_wait(tags, at, waiting):
    holds("cboe-edgx", at, f"{tags}|{waiting}", "CANNOT_QUEUE 11.1(a)(3)")
    assert outcome("cboe-edgx", "09:30", f"{tags}|{waiting}").startswith("now-")


@pytest.mark.parametrize(
    "row",
    [
        ("05:00", "110=100|59=R", "CANNOT_QUEUE 11.1(a)(3)"),
        ("05:00", "110=100|59=P", "09:30-20:00"),
        ("09:30", "110=100|59=R", "now-16:00"),
        ("Sun 20:56", "9303=B", "21:00-16:00"),
        ("09:29:59", "40=1", "NOT_IN_THIS_SESSION 11.1(a)(3)"),
        ("05:00", "40=1|59=P", "NOT_IN_THIS_SESSION 11.1(a)(3)"),
        ("05:00", "40=1|59=3", "NOT_IN_THIS_SESSION 11.1(a)(3)"),
        ("05:00", "40=1|59=R", "09:30-16:00"),
        ("10:00", "40=1|59=5", "now-16:00"),
        ("16:00", "40=1|59=3", "NOT_IN_THIS_SESSION 11.8"),
        ("10:00", "40=1|18=f", "CONFLICTING_TERMS 11.8(c)"),
        ("05:00", "40=3|99=1", "09:30-16:00"),
        ("05:00", "40=4|99=1|59=5", "09:30-16:00"),
        ("05:00", "40=4|99=1|59=3", "CANNOT_QUEUE"),
        ("16:00", "40=4|99=1|59=5", "NOT_IN_THIS_SESSION 11.8"),
        ("05:00", "40=P|18=M|44=", "NOT_IN_THIS_SESSION 11.1(a)(3)"),
        ("17:00", "40=P|18=M|44=|59=5", "NOT_IN_THIS_SESSION"),
        ("17:00", "40=P|18=M|59=5", "now-20:00"),
        ("05:00", "40=P|18=R|44=", "now-16:00"),
        ("05:00", "40=P|18=U", "now-16:00"),
        ("05:00", "40=P|18=d", "now-16:00"),
        ("05:00", "40=P", "CONFLICTING_TERMS"),
        ("Sun 20:59", "40=P|18=Q", "NOT_IN_THIS_SESSION 11.8(e)(7)"),
        ("Sun 21:00", "40=P|18=Q|59=5", "09:30-16:00"),
        ("16:00", "40=P|18=Q|59=5", "NOT_IN_THIS_SESSION 11.8(e)(7)"),
    ],
)
def test_edgx_order_types(row):
    holds("cboe-edgx", *row)


@pytest.mark.parametrize(
    "row",
    [
        ("05:59:59", "", "MARKET_CLOSED 901.1NY(d)(2)"),
        ("06:00", "336=1", "07:30-09:25"),
        ("06:00", "336=2", "09:30-16:00"),
        ("06:00", "336=3", "16:00-16:15"),
        ("06:00", "336=4", "07:30-16:00"),
        ("06:00", "336=5", "09:30-16:15"),
        ("06:00", "336=6", "07:30-16:15"),
        ("09:25", "336=6", "09:30-16:15"),
        ("09:25", "336=6|59=3", "CANNOT_QUEUE 952NYP(a)(12)"),
        ("09:25", "336=1", "SESSION_ENDED 901.1NY(b)"),
        ("16:00", "336=4", "SESSION_ENDED 901.1NY(b)"),
        ("16:00", "59=1", "SESSION_ENDED 901.1NY(b)"),
        ("16:15", "336=6", "MARKET_CLOSED 901.1NY(b)"),
        ("10:00", "336=|386=", "DESIGNATION_REQUIRED 901.1NY(b)"),
        ("10:00", "336=7", "NOT_OFFERED"),
        ("10:00", "386=", "INVALID_MESSAGE"),
        ("2026-12-25T10:00", "", "MARKET_CLOSED 901.1NY(c)(1)"),
        ("2026-11-27T06:00", "336=6", "07:30-13:15"),
        ("2026-11-27T06:00", "55=SPY", "09:30-13:15"),
        ("08:00", "55=SPY|336=6", "now-16:15"),
        ("08:00", "55=NDX|336=3", "CLASS_NOT_ELIGIBLE"),
        ("08:00", "55=XLU|336=6", "09:30-16:15"),
        ("08:00", "55=UNLISTED|336=6", "09:30-16:00"),
        ("08:00", "55=KO|336=3", "CLASS_NOT_ELIGIBLE 901.2NY(c)"),
        ("08:00", "55=KO|336=4|40=1", "NOT_IN_THIS_SESSION 901.1NY(d)(1)"),
        ("2027-01-29T08:00", "55=TSLA|336=1", "CLASS_NOT_ELIGIBLE"),
        ("2027-02-01T08:00", "55=TSLA|336=1", "now-09:25"),
        ("2027-01-15T08:00", "55=INTC|336=1", "now-09:25"),
        ("2027-01-19T08:00", "55=INTC|336=1", "CLASS_NOT_ELIGIBLE"),
        ("16:10", "200=202612|336=3", "now-16:15"),
        ("10:00", "200=202612|205=18", "SERIES_EXPIRED"),
        ("08:00", "59=1", "09:30-gtc"),
        ("08:00", "59=2|40=1", "09:30-16:00"),
        ("08:00", "9416=8", "09:30-16:00"),
        ("08:00", "59=5", "CANNOT_QUEUE 952NYP(a)(12)"),
        ("10:00", "59=5", "now-16:00"),
        ("10:00", "59=4", "NOT_OFFERED"),
        ("10:00", "59=6|126=20261222-10:00:00", "NOT_OFFERED"),
        ("10:00", "110=2", "NOT_OFFERED"),
        ("10:00", "40=P|18=M", "NOT_OFFERED"),
        ("10:00", "9416=N", "NOT_OFFERED"),
        ("10:00", "201=0|44=199.99", "now-16:00"),
        ("10:00", "201=0|44=200", "PRICE_CHECK 928.1NYP"),
        ("10:00", "201=0|44=200|54=2", "now-16:00"),
        ("10:00", "44=200", "now-16:00"),
        ("10:00", "167=MLEG", "NOT_A_SINGLE_ORDER fixgate"),
        ("08:00", "167=MLEG|336=1", "NOT_A_SINGLE_ORDER 901.1NY(d)(1)"),
        ("10:00", "54=8", "NOT_A_SINGLE_ORDER"),
        ("10:00", "35=AB", "INVALID_LEG_COUNT fixgate"),
    ],
)
def test_nyse_american(row):
    holds("nyse-american-options", *row)


@pytest.mark.parametrize(
    "tags",
    ["40=1", "59=1", "59=2", "59=2|40=1", "9416=8", "40=3|99=6", "40=4|99=6", "111=2", "59=5"],
)
def test_nyse_american_bans_follow_the_designation_at_any_hour(tags):
    for at in ("06:00", "08:00", "09:27", "12:00", "16:05"):
        for designation in "13456":
            expected = "NOT_IN_THIS_SESSION 901.1NY(d)(1)"
            holds("nyse-american-options", at, f"{tags}|336={designation}", expected)


@pytest.mark.parametrize(
    "row",
    [
        ("05:59", "", "MARKET_CLOSED"),
        ("06:00", "9380=A", "07:30-16:15"),
        ("06:00", "9380=E", "09:30-16:15"),
        ("06:00", "9380=R", "09:30-16:00"),
        ("16:00", "", "SESSION_ENDED 3C"),
        ("2026-12-24T13:05", "9380=E", "now-13:15"),
        ("08:00", "55=KO|9380=A", "09:30-16:00"),
        ("08:00", "55=NDX|9380=R", "09:30-16:00"),
        ("16:05", "55=NDX|9380=E", "now-16:15"),
        ("16:05", "55=SPY|40=1|847=SRCH", "now-16:15"),
        ("12:00", "40=1|9380=A", "NOT_IN_THIS_SESSION 3C Section 4(c)"),
        ("12:00", "40=1|9380=A|55=KO", "NOT_IN_THIS_SESSION 3C Section 4(c)"),
        ("12:00", "847=POST|9380=A", "NOT_IN_THIS_SESSION 3C Section 4(c)"),
        ("12:00", "40=1|9380=E", "now-16:00"),
        ("16:00", "40=1|9380=E", "NOT_IN_THIS_SESSION 3C Section 4(c)"),
        ("06:00", "9380=A|847=FIND", "MUST_NOT_ROUTE 3C Section 4(d)"),
        ("09:24:59", "9380=A|847=", "MUST_NOT_ROUTE 3C Section 4(d)"),
        ("09:25", "9380=A|847=", "09:30-16:15"),
        ("15:59", "9380=E|847=SRCH", "now-16:15"),
        ("16:00", "9380=E|847=SRCH", "MUST_NOT_ROUTE 3C Section 4(d)"),
        ("16:00", "9380=E|847=POST", "now-16:15"),
        ("12:00", "59=1", "NOT_OFFERED Options 3 Section 7"),
        ("12:00", "59=6", "NOT_OFFERED Options 3 Section 7"),
        ("12:00", "847=POST|59=3", "CONFLICTING_TERMS Options 3 Section 7"),
        ("09:29", "847=POST", "CANNOT_QUEUE Options 3 Section 7"),
        ("09:27", "9380=A|59=3", "CANNOT_QUEUE"),
        ("08:00", "9380=A|59=4|18=f", "now-09:25"),
        ("08:00", "9380=A|40=3|99=6", "now-16:15"),
        ("12:00", "55=NDX|541=20261221", "SERIES_EXPIRED 3C Section 3"),
        ("16:05", "55=NDX|541=20261222|9380=E", "now-16:15"),
        ("08:00", "55=XND|541=20261221|9380=A", "now-16:00"),
        ("16:00", "55=XND|541=20261221|9380=E", "SERIES_EXPIRED 3C Section 3"),
        ("16:05", "541=20261221|9380=E", "now-16:15"),
    ],
)
def test_nasdaq_mrx(row):
    holds("nasdaq-mrx", *row)


@pytest.mark.parametrize(
    "row",
    [
        ("05:59", "", "MARKET_CLOSED"),
        ("06:00", "", "09:30-16:00"),
        ("16:05", "", "SESSION_ENDED"),
        ("16:05", "55=SPY", "now-16:15"),
        ("10:00", "336=6", "NOT_OFFERED"),
        ("10:00", "336=|386=", "DESIGNATION_REQUIRED"),
        ("10:00", "59=5", "NOT_OFFERED"),
        ("10:00", "9416=N", "now-16:00"),
        ("10:00", "201=0|44=201", "PRICE_CHECK 6.41P-O"),
    ],
)
def test_nyse_arca(row):
    holds("nyse-arca-options", *row)


@pytest.mark.parametrize("venue", ["cboe-edgx", "nyse-american-options", "nasdaq-mrx"])
@pytest.mark.parametrize(
    ("tags", "code"),
    [
        ("44=", "PRICE_REQUIRED"),
        ("44=0", "INVALID_PRICE"),
        ("44=-1", "INVALID_PRICE"),
        ("44=1e3", "INVALID_MESSAGE"),
        ("40=3", "STOP_PRICE_REQUIRED"),
        ("40=4|99=0", "INVALID_PRICE"),
        ("38=", "INVALID_QUANTITY"),
        ("38=0", "INVALID_QUANTITY"),
        ("38=1.5", "INVALID_QUANTITY"),
        (f"38={'9' * 5000}", "INVALID_QUANTITY"),
        ("110=1000", "INVALID_QUANTITY"),
        ("54=", "TAG_REQUIRED"),
        ("55=", "TAG_REQUIRED"),
    ],
    ids=lambda value: value[:20],
)
def test_malformed_terms_have_their_own_codes(venue, tags, code):
    found = outcome(venue, "10:00", tags)
    assert found.startswith(code)


@pytest.mark.parametrize("tags", ["205=", "205=30|200=202802", "201=", "202=", "541=20280122"])
def test_a_series_must_be_whole(tags):
    holds("nyse-american-options", "10:00", tags, "INVALID_SERIES")


@pytest.mark.parametrize(
    ("venue", "enough", "faults"),
    [
        ("cboe-edgx", "47=A|38=999999", ["47=", "38=1000000", f"11={'x' * 21}"]),
        ("nasdaq-mrx", "77=O|204=0", ["77=", "204="]),
        *(
            (
                venue,
                f"59=0|77=O|115=FIRM|204=0|44=9999.99|11={'x' * 20}",
                ["59=", "77=", "115=", "167=", "204=", "44=10000", "38=1000000"],
            )
            for venue in ("nyse-american-options", "nyse-arca-options")
        ),
    ],
)
def test_strict_adds_the_venues_tags_and_limits(venue, enough, faults):
    assert outcome(venue, "10:00", enough, strict=True) == "now-16:00"
    for fault in faults:
        assert outcome(venue, "10:00", f"{enough}|{fault}") == "now-16:00"
        assert "specification" in outcome(venue, "10:00", f"{enough}|{fault}", strict=True)


def test_the_calendar_of_2027():
    days = [date(2027, 1, 1) + timedelta(n) for n in range(365)]
    found = {
        f"{day:%m-%d}": outcome("cboe-edgx", f"{day}T10:00", "")
        for day in days
        if day.weekday() < 5
    }
    closed = " ".join(day for day, result in found.items() if "MARKET_CLOSED" in result)
    assert closed == "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24"
    assert [day for day, result in found.items() if result == "now-13:00"] == ["11-26"]


@pytest.mark.parametrize("message", ["35=E|66=a", "35=AB|11=A|38=1|40=1"])
def test_a_rulebook_names_the_rule_for_what_is_no_single_order(tmp_path, message):
    path = tmp_path / "mine.toml"
    path.write_text('extends = "cboe-edgx"\ncitations.single_orders = "MINE 1"')
    verdict = api.check(message, venue=path, at="2026-12-21T10:00")
    assert (verdict.code, verdict.rule) == ("NOT_A_SINGLE_ORDER", "MINE 1")

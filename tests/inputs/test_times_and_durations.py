import random
from datetime import UTC, date, datetime, timedelta

import pytest

from fixgate.fix.limits import Limits
from fixgate.fix.resets import read_reset_policy
from fixgate.fix.values import write_timestamp
from fixgate.inputs import InputError
from fixgate.inputs.times import read_duration
from fixgate.inputs.toml import convert
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import load_venue

EDGX = load_venue("cboe-edgx").schedule
SECOND = 10**9


def utc(text):
    return int(datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()) * SECOND


SUNDAY_NOON = utc("2026-12-20T17:00")


@pytest.mark.parametrize(
    "text",
    [
        "2026-12-20T20:56",
        "Sun 2026-12-20 20:56 EST",
        "2026-12-20 8:56 PM",
        "2026-12-20 8:56\u202fp.m. ET",
        "12/20/2026 8:56:00 PM",
        "20.12.2026 20:56",
        "Sunday, December 20th, 2026 at 8:56pm",
        "Sun Dec 20 20:56:00 EST 2026",
        "Mon, 21 Dec 2026 01:56:00 GMT",
        "2026-12-20 19:56 CST",
        "2026-12-21 01:56 Europe/London",
        "2026-12-20 20:56:00 -0500",
        "2026-12-20T20:56-05:00[America/New_York]",
        "2026-12-21T01:56:00z",
        "20261221-01:56:00.000",
        "20261220-20:56:00 EST",
        "20261220T2056",
        "1797818160",
        "1797818160000000000",
        "20:56",
        "8:56 PM",
        "01:56 UTC",
        "Sun 20:56",
        "today 20:56",
        "+8h56m",
        datetime.fromisoformat("2026-12-20T20:56"),
    ],
)
def test_spellings_of_one_time(text):
    assert read_moment(text, EDGX, SUNDAY_NOON) == utc("2026-12-21T01:56")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("now", "2026-12-20T17:00"),
        ("12:00", "2026-12-20T17:00"),
        ("9:30", "2026-12-21T14:30"),
        ("Sun 9am", "2026-12-27T14:00"),
        ("tomorrow noon", "2026-12-21T17:00"),
        ("next", "2026-12-21T01:55"),
        ("order entry", "2026-12-21T01:55"),
        ("overnight", "2026-12-21T02:00"),
        ("Regular session", "2026-12-21T14:30"),
        ("closed", "2026-12-22T01:00"),
        ("2026-12-22 overnight", "2026-12-22T02:00"),
        ("2026-12-21", "2026-12-21T05:00"),
        (date(2026, 12, 21), "2026-12-21T05:00"),
        ("2026-11-01 01:30 EDT", "2026-11-01T05:30"),
        ("2026-11-01 01:30 EST", "2026-11-01T06:30"),
        ("Thu 03/04/2027 10:00", "2027-03-04T15:00"),
    ],
)
def test_times_that_go_by_the_present_or_the_venue(text, expected):
    assert read_moment(text, EDGX, SUNDAY_NOON) == utc(expected)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("2026-11-01 01:30", "comes twice; add an offset, or EDT or EST"),
        ("2027-03-14 02:30", "skip that time"),
        ("03/04/2027 10:00", "could be 2027-03-04 or 2027-04-03"),
        ("Mon 2026-12-20 21:00", "is a Sunday, and not a Monday"),
        ("2027-07-01 10:00 EST", "is on EDT"),
        ("2026-12-20 20:56 AM", "after noon and AM"),
        ("25:00", "no 25:00"),
        ("2026-12-20 20:56 XYZ", "not a time"),
        ("overnite", "did you mean 'overnight'"),
        ("2026-12-20 overnight", "trade date"),
        ("+120000w", "calendar"),
        ("", "not a time"),
    ],
)
def test_a_doubtful_time_says_why(text, why):
    with pytest.raises(InputError, match=why):
        read_moment(text, EDGX, SUNDAY_NOON)


def test_every_time_that_we_print_reads_back():
    chance = random.Random(1)
    repeated_hour = [utc("2026-11-01T05:30"), utc("2026-11-01T06:30")]
    for time_ns in repeated_hour + [
        chance.randrange(10**9, 4 * 10**9) * SECOND for _ in range(300)
    ]:
        local = EDGX.local(time_ns)
        for text in (EDGX.show(time_ns), local.isoformat(), str(local), write_timestamp(time_ns)):
            assert read_moment(text, EDGX, SUNDAY_NOON) == time_ns, text
    assert read_moment("20261220-17:00:00.000000007", EDGX, 0) == SUNDAY_NOON + 7


@pytest.mark.parametrize(
    "length",
    [
        *("90m", "1h30m", "1h 30min", "1.5 hours", "5400s", "01:30:00", "PT1H30M", "5400"),
        *("5.4e3", "0 days, 1:30:00", "5400000ms", 5400, 5400.0, timedelta(minutes=90)),
    ],
)
def test_spellings_of_one_duration(length):
    assert read_duration(length) == 5400 * SECOND


@pytest.mark.parametrize(
    ("length", "why"),
    [
        ("05:00", "could be 5h0m or 5m0s"),
        ("-5m", "below zero"),
        (timedelta(seconds=-1), "below zero"),
        ("1e300", "longer than the calendar"),
        *((bad, "not a duration") for bad in ("1h30", "1mo", "P1M", "", True, float("nan"))),
    ],
)
def test_a_doubtful_duration_says_why(length, why):
    with pytest.raises(InputError, match=why):
        read_duration(length)


def test_config_keys_take_them_too():
    assert convert({"logon_seconds": "1m30s"}, Limits, "config").logon_seconds == 90
    with pytest.raises(InputError, match="logon_seconds: 'soon' is not a duration"):
        convert({"logon_seconds": "soon"}, Limits, "config")
    assert read_reset_policy("daily 5:00 PM ET") == read_reset_policy(
        "daily 17:00 America/New_York"
    )


def test_an_orders_own_times_go_by_the_market_clock(start):
    gateway = start(at="2026-12-21T10:00")
    order = gateway.client().buy(1, "AAPL", 1, time_in_force="gtd", expire_time="10:05")
    gateway.advance_to("2026-12-21T10:05")
    assert order.status == "expired"

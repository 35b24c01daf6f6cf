"""`fixgate check` and `api.check`. The cases in data/ are model-labelled from the filings."""

from datetime import UTC, datetime

import pytest
from support import ROOT
from support.peer import BUY, framed
from support.server import fixgate, json_lines, refusal

import fixgate as api

CASES = json_lines((ROOT / "tests/data/entry_cases.jsonl").read_text())
NIGHT = "2026-12-20T20:56"


def check(*arguments, **options):
    return fixgate("check", "--venue", "cboe-edgx", *arguments, **options)


@pytest.mark.parametrize("venue", sorted({case["venue"] for case in CASES}))
def test_sample_cases_through_the_command(venue):
    cases = [case for case in CASES if case["venue"] == venue]
    times = [datetime.fromisoformat(case["at"]).astimezone(UTC) for case in cases]
    lines = [f"{c['order']}|60={t:%Y%m%d-%H:%M:%S.%f}" for c, t in zip(cases, times, strict=True)]
    done = fixgate("check", "--venue", venue, "--json", stdin="\n".join(lines))
    for case, verdict in zip(cases, json_lines(done.stdout), strict=True):
        for key in case.keys() & {"decision", "release_at", "expires_at", "trade_date"}:
            assert verdict[key] == case[key], case
        assert case.get("rule", "") in (verdict["rule"] or ""), case


def test_json_has_exactly_the_documented_fields():
    done = check("--at", NIGHT, "--json", f"11=A1|{BUY}")
    assert done.returncode == 0
    assert json_lines(done.stdout) == [
        {
            "cl_ord_id": "A1",
            "decision": "queue",
            "code": None,
            "rule": "11.1(a)(2)",
            "text": "Held until Sun 2026-12-20 21:00 EST for the Overnight session [11.1(a)(2)]",
            "trade_date": "2026-12-21",
            "release_at": "2026-12-20T21:00:00-05:00",
            "expires_at": "2026-12-21T16:00:00-05:00",
        }
    ]


def test_a_rejection_gives_code_rule_and_advice_and_exits_1():
    done = check("--at", NIGHT, stdin=f"11=A|{BUY}\n\n11=A|{BUY}|59=3\n")
    assert done.returncode == 1
    queued, rejected = done.stdout.splitlines()
    assert queued.startswith("QUEUE")
    assert rejected.startswith(
        "REJECT A: CANNOT_QUEUE [11.1(a)(3)] An IOC or FOK order cannot wait"
    )


@pytest.mark.parametrize(
    "written",
    [
        BUY,
        f"{BUY}|",
        f"35=D|{BUY}",
        f"{BUY}|35=D|49=A",
        BUY.replace("|", " | "),
        BUY.replace("|", "^A"),
        framed(f"35=D|34=1|49=A|56=B|11=1|{BUY}|58=a=b"),
        framed(f"35=D|34=1|49=A|56=B|11=1|{BUY}|453=1|448=X|447=D|452=1", "FIX.4.4"),
        b"12:00:00 INFO " + framed(f"35=D|{BUY}", "FIXT.1.1"),
        f"{BUY}|453=1|448=X|447=D|452=1|20001=mine",
    ],
)
def test_any_spelling_of_a_message_gets_the_same_verdict(written):
    assert api.check(written, venue="cboe-edgx", at=NIGHT).decision == "queue"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_standard_input_in_any_encoding(encoding):
    done = check("--at", NIGHT, "--json", stdin=f"11=é|{BUY}\r\n11=2|{BUY}\r".encode(encoding))
    assert [verdict["cl_ord_id"] for verdict in json_lines(done.stdout)] == ["é", "2"]


def test_time_is_at_then_sending_time_then_transact_time():
    sent, made = "52=20261221-01:56:00", "60=20261221-15:00:00"
    assert api.check(f"{BUY}|{made}", venue="cboe-edgx").decision == "accept"
    assert api.check(f"{sent}|{BUY}|{made}", venue="cboe-edgx").decision == "queue"
    assert api.check(f"{sent}|{BUY}", venue="cboe-edgx", at="2026-12-25").decision == "reject"


def test_a_line_that_is_not_fix_is_named_and_the_rest_are_judged():
    done = check("--at", NIGHT, "--json", stdin=f"hello\n{'x' * 100_000}\n{BUY}\n")
    assert [v["code"] for v in json_lines(done.stdout)] == ["INVALID_MESSAGE"] * 2 + [None]
    assert "line 1: not a FIX message" in done.stderr
    assert "line 2: a message can have at most" in done.stderr
    assert done.returncode == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--venue", "cboe-edgz", BUY], "did you mean 'cboe-edgx'"),
        (["--venue", "cboe-edgx", "--at", "tonight", BUY], "'tonight' is not a time"),
        (["--venue", "cboe-edgx", "--at", "2027-03-14T02:30", BUY], "clocks change"),
        (["--venue", "cboe-edgx", "--at", "9999-01-01", BUY], "outside the calendar"),
        (["--venue", "cboe-edgx", "--classes", "none.csv", BUY], "none.csv: cannot be read"),
        (["--venue", "cboe-edgx"], "no message to check"),
        (["--venue", "cboe-edgx", "hello"], "not a FIX message"),
    ],
)
def test_a_wrong_call_exits_2_with_one_line(arguments, said):
    assert said in refusal("check", *arguments)

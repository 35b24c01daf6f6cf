"""Nasdaq's entry rules through `fixgate check`. The cases are model-labelled from its rulebook."""

from datetime import UTC, datetime

import pytest
from support import ROOT
from support.server import fixgate, json_lines

CASES = json_lines((ROOT / "tests/data/night_cases_nasdaq.jsonl").read_text())
ORDER = "21=1|55=AAPL|54=1|38=100"
LIMIT = "40=2|44=190"


def check(lines, *flags):
    """Each line is a time and a request."""
    times = [datetime.fromisoformat(at).astimezone(UTC) for at, _ in lines]
    sent = [f"{line[1]}|60={t:%Y%m%d-%H:%M:%S}" for line, t in zip(lines, times, strict=True)]
    done = fixgate("check", "--venue", "nasdaq", "--json", *flags, stdin="\n".join(sent))
    return json_lines(done.stdout)


def test_sample_cases_through_the_command():
    verdicts = check([(case["at"], case["order"]) for case in CASES])
    wrong = [
        (case, verdict)
        for case, verdict in zip(CASES, verdicts, strict=True)
        if case.get("rule", "") not in (verdict["rule"] or "")
        or any(verdict[key] != case[key] for key in (case.keys() & verdict.keys()) - {"rule"})
    ]
    assert wrong == []


@pytest.mark.parametrize(("day", "hour"), [("2026-12-21", 15), ("2026-12-24", 12)])
def test_each_auction_order_freezes_under_its_own_paragraph(day, hour):
    lines, wanted = [], []
    for paragraph, (kind, times) in enumerate(
        [
            (f"{price}|59={tif}", times)
            for tif, times in (
                (2, ("09:24:59", "09:25:00")),
                (7, (f"{hour}:49:59", f"{hour}:50:00")),
            )
            for price in ("40=1", LIMIT, f"{LIMIT}|9140=I")
        ],
        start=8,
    ):
        lines += [(f"{day}T{time}-05:00", f"35=G|41=A|{ORDER}|{kind}") for time in times]
        wanted += [(None, "4703(a)"), ("ORDER_FROZEN", f"4702(b)({paragraph})")]
    assert [(verdict["code"], verdict["rule"]) for verdict in check(lines)] == wanted


def test_what_only_strict_refuses():
    faults = {
        f"55=AAPL|54=1|38=100|{LIMIT}": "TAG_REQUIRED",
        f"{ORDER}|{LIMIT}|11={'x' * 65}": "CL_ORD_ID_TOO_LONG",
        f"{ORDER}|{LIMIT}|58={'x' * 129}": "FIELD_TOO_LONG",
        f"{ORDER}|40=P|18=M|9140=W": "PRICE_REQUIRED",
        f"{ORDER}|40=P|18=Q": "CONFLICTING_TERMS",
        **{f"{ORDER}|{LIMIT}|{tags}": "NOT_OFFERED" for tags in ("18=G", "9140=Z", "65=B")},
        **{
            f"{ORDER}|{LIMIT}|{tags}": "CONFLICTING_TERMS"
            for tags in ("9140=M", "9140=P|59=3", "76=ISPA", "18=f|76=SCAN")
        },
        f"{ORDER}|{LIMIT}|11={'x' * 64}|9999=unknown|4999=unknown|386=1|336=2|528=A": None,
        f"{ORDER}|{LIMIT}|76=ISPA|59=3|18=f": None,
    }
    lines = [("2026-12-21T10:00-05:00", order) for order in faults]
    assert [verdict["code"] for verdict in check(lines, "--strict")] == list(faults.values())
    assert {verdict["decision"] for verdict in check(lines)} == {"accept"}

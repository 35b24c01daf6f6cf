"""Verdicts at NYSE Arca Equities and Blue Ocean. The cases in data/ are model-labelled."""

from datetime import UTC, datetime

import pytest
from support import ROOT
from support.server import fixgate, json_lines

FACTS = {"decision", "code", "release_at", "expires_at", "trade_date"}


@pytest.mark.parametrize("venue", ["nyse-arca-equities", "blue-ocean"])
def test_the_cases_through_the_command(venue):
    cases = json_lines((ROOT / f"tests/data/night_cases_{venue}.jsonl").read_text())
    times = [datetime.fromisoformat(case["at"]).astimezone(UTC) for case in cases]
    lines = [f"{c['order']}|60={t:%Y%m%d-%H:%M:%S.%f}" for c, t in zip(cases, times, strict=True)]
    done = fixgate("check", "--venue", venue, "--json", stdin="\n".join(lines))
    wrong = [
        (case, verdict)
        for case, verdict in zip(cases, json_lines(done.stdout), strict=True)
        if any(verdict[key] != case[key] for key in case.keys() & FACTS)
        or case.get("rule", "") not in (verdict["rule"] or "")
    ]
    assert not wrong, "\n".join(map(str, wrong))

"""`fixgate obligations`: which sessions count for a firm that did not quote in them."""

import shutil

import pytest
from support import ROOT
from support.server import fixgate, json_lines


@pytest.mark.parametrize(
    ("venue", "minutes"), [("nasdaq-mrx", 405), ("nyse-american-options", 390)]
)
def test_the_extended_close_always_counts_on_mrx_alone(start, tmp_path, venue, minutes):
    config = "clients.MM.market_maker = ['AAPL']"
    gateway = start(venue, "2026-12-21T06:00", config=config, data_dir=tmp_path)
    gateway.advance_to("2026-12-21T17:00")
    (row,) = json_lines(fixgate("obligations", "--data-dir", tmp_path, "--json").stdout)
    assert (row["open_seconds"], row["quoted_seconds"]) == (minutes * 60, 0)


def test_a_journal_of_format_1_still_reports(start, tmp_path):
    shutil.copy(ROOT / "tests/data/format-1/journal.sqlite3", tmp_path)
    start("nyse-american-options", "2026-12-21T09:00", data_dir=tmp_path).advance_to(
        "2026-12-21T17:00"
    )
    rows = json_lines(fixgate("obligations", "--data-dir", tmp_path, "--json").stdout)
    minutes = {r["firm"]: (r["quoted_seconds"] / 60, r["open_seconds"] / 60) for r in rows}
    assert minutes == {"HOUSE": (0, 390), "MM": (390, 390), "PEER": (0, 390)}

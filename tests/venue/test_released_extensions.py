"""A rulebook that extends a shipped one keeps its meaning, whatever the shipped one has gained."""

import pytest
from support import CALL, ROOT

from fixgate import check
from fixgate.venue.loading import load_rulebook

AT = "2026-12-21T10:00"
STOCK = "55=AAPL|54=1|38=100|40=2|44=190"
SERIES = "55=AAPL|201=1|202=200|54=1|38=1|40=2|44=5"
NYSE = f"{SERIES}|167=OPT|200=202801|205=21|386=1|336=2|59=0"


@pytest.fixture
def write(tmp_path):
    def write(base, text):
        (path := tmp_path / "mine.toml").write_text(f"extends = '{base}'\n{text}")
        return path

    return write


@pytest.mark.parametrize(
    ("base", "text", "order"),
    [
        ("cboe-edgx", "strict.required = []", STOCK),
        ("nasdaq-mrx", "strict.required = [77]", f"{SERIES}|541=20280121|77=O"),
        ("nyse-american-options", "strict.required = [59, 167]", NYSE),
        ("cboe-edgx", "tags.18.values.z.terms = ['mine']", f"{STOCK}|47=A|18=z"),
        ("cboe-edgx", "tags.54.values.3.terms = ['buy']", f"{STOCK}|47=A".replace("54=1", "54=3")),
        ("cboe-edgx", "tags.9303.values.Z.terms = ['do-not-route']", f"{STOCK}|47=A|9303=Z1"),
        (
            "nyse-arca-options",
            "tags.4001 = { name = 'Desk', values.A = {} }",
            f"{NYSE}|77=O|115=FIRM|204=0|4001=A",
        ),
    ],
)
def test_strict_takes_what_it_allows(write, base, text, order):
    assert check(order, venue=base, at=AT, strict=True).decision == "reject"
    assert check(order, venue=write(base, text), at=AT, strict=True).decision == "accept"


def test_strict_still_refuses_the_rest(write):
    path = write("nasdaq-mrx", "strict.required = [77]\ntags.18.values.z = {}")
    for more, code in (("", "TAG_REQUIRED"), ("|77=O|18=y", "NOT_OFFERED")):
        assert check(f"{SERIES}|541=20280121{more}", venue=path, at=AT, strict=True).code == code


@pytest.mark.parametrize("wire", ["standard", "venue"])
@pytest.mark.parametrize(
    ("base", "text", "reset"),
    [
        ("cboe-edgx", "sessions.post-closing.end = '20:45'", "20:50"),
        ("cboe-edgx", "sessions.post-closing.end = '20:54'", None),
        ("cboe-edgx", "entry_opens = '20:10'\nsessions.overnight.start = '20:15'", "20:05"),
        ("cboe-edgx", "sessions.regular.end = '17:00'", "20:30"),
        ("nyse-american-options", "sessions.late.end = '18:00'", "00:00"),
        ("nasdaq-mrx", "entry_opens = '22:00'\nentry_opens_the_day_before = true", "19:07"),
    ],
)
def test_its_hours_are_not_refused_for_an_inherited_time(write, start, base, text, reset, wire):
    path = write(base, text)
    assert load_rulebook(path).wire.session.resets_at == reset
    client = start(path, wire=wire).client()
    assert client.buy(1, "KO" if base == "cboe-edgx" else CALL, 1).status == "new"


def test_done_for_day_follows_longer_hours(write):
    path = write("nyse-american-options", "sessions.late.end = '18:00'")
    assert load_rulebook(path).wire.done_for_day.at == "18:00"


def test_its_hours_are_not_refused_for_an_inherited_cutoff(write):
    text = "entry_opens = '23:30'\nsessions.night.start = '23:30'"  # after one at 23:00:30
    path = write(ROOT / "tests/data/rulebooks/two-ports.toml", text)
    assert check(STOCK, venue=path, at="2026-12-20T23:45").decision == "accept"

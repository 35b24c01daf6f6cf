"""An odd rulebook works as it is written, or is refused with the file, the key and the cause."""

import pytest
from support import ROOT
from support.server import fixgate, refusal

from fixgate import check
from fixgate.inputs import InputError
from fixgate.inputs.errors import InputWarning
from fixgate.venue.loading import load_rulebook, shipped_venues

EDGX, MRX, ARCA = "cboe-edgx", "nasdaq-mrx", "nyse-arca-options"
PORTS = ROOT / "tests/data/rulebooks/two-ports.toml"
ORDER = "55=AAPL|54=1|38=100|40=2|44=190"
AT = "2026-12-21T10:00"
INDEX = """
sessions.curb = { title = "Curb", start = "16:15", end = "17:00", kinds = ["index-pm", "index-am"] }
tags.336.values.9 = { sessions = ["curb"] }
"""


def rule(*when, text="No."):
    return f"rules.x = {{ when = {list(when)}, code = 'X', rule = '1', text = '{text}' }}"


def session(start, end):
    return f"sessions.x = {{ title = 'X', start = '{start}', end = '{end}' }}"


@pytest.fixture
def write(tmp_path):
    def write(base, text):
        (path := tmp_path / "mine.toml").write_text(f"extends = '{base}'\n{text}")
        return path

    return write


@pytest.mark.parametrize(
    ("base", "text", "said"),
    [
        (EDGX, session("10:00", "11:00"), "sessions.x: 10:00 to 11:00 overlaps regular"),
        (EDGX, session("16:00", "16:05"), "sessions.x: 16:00 to 16:05 overlaps post-closing"),
        (EDGX, session("20:00", "20:10"), "sessions.x: no order could trade in it"),
        (EDGX, "sessions.regular.start = '09:00'", "sessions.regular: 09:00 to 16:00 overlaps"),
        (EDGX, "sessions.regular.end = '20:00'", "overlaps post-closing"),
        (EDGX, "sessions.post-closing.short_day.start = '12:00'", "on a short day, 12:00 to"),
        (EDGX, "sessions.post-closing.end = '20:55'", "must close for at least a minute"),
        (EDGX, "entry_opens_the_day_before = false", "to cross midnight"),
        (MRX, "entry_opens_the_day_before = true", "only an evening can belong"),
        (EDGX, session("20:00", "20:10").replace(".x", ".closed"), "sessions.closed: that names"),
        (EDGX, "sessions.overnight.kinds = ['etf']", "no stock would have this session"),
        (MRX, "sessions.extended-close.kinds = ['etf']", "no class would have this session"),
        (ARCA, "imbalance_from.core = '10:00'", "imbalance_from.core: must be before"),
        (EDGX, "cutoffs.x.at = '20:30'", "cutoffs.x.at: orders are taken only from 20:55 to 20:00"),
        (EDGX, "tags.59.values.Z.terms = ['mine']", "tags.59.values.Z: gives no time in force"),
        (EDGX, "tags.54.values.Z.terms = ['mine']", "tags.54.values.Z: gives no side"),
        (EDGX, "tags.40.values.Z = {}", "tags.40.values.Z: gives no order type"),
        (EDGX, "tags.40.values.Z.terms = ['limit', 'stop']", "one order type"),
        (EDGX, "tags.54.values.Z.terms = ['buy', 'sell']", "one side"),
        (EDGX, "tags.59.values.Z.terms = ['day']", "tags.59.values.Z: names no sessions"),
        (EDGX, "tags.18.values.Z.terms = ['ioc']", "'ioc' would lose to the 'day' of tag 59"),
        (EDGX, "tags.18.values.'a b' = {}", "no order's tag can match"),
        (EDGX, rule("buy", "sell"), "rules.x.when: can never hold"),
        (EDGX, rule("iso or hidden", "not iso", "not hidden"), "can never hold"),
        (EDGX, rule("before:pre-opening", "after:regular"), "can never hold"),
        (EDGX, rule("waits", "trades-now"), "can never hold"),
        (EDGX, rule("after:freeze"), "rules.x.when: 'after:freeze' is not known"),
        (EDGX, rule("through-limit-protection"), "needs limit_protection"),
        (EDGX, rule("iso", text="{lower_band}"), "rules.x.text: {lower_band} has a value only"),
        (EDGX, "counts_as.early = ['before:regular']", "counts_as.early: 'before:regular' is not"),
        (EDGX, "trades_only_in.regular-hours.when = ['waits']", "'waits' is known only once"),
        (EDGX, "matching.cannot_wait = ['waits']", "matching.cannot_wait: 'waits'"),
        (EDGX, "rules.price-band.enabled = false", "price_bands.overnight: no rule has"),
        (EDGX, "wire.version = 'FIX.4.9'", "wire.version: 'FIX.4.9' is not known"),
        (EDGX, "wire.fields.11.pattern = '('", "wire.fields.11.pattern: is no regular"),
        (EDGX, "wire.session.logon.50 = '['", "wire.session.logon.50: is no regular"),
        (EDGX, "wire.mass_cancel.locks = [{ 1 = '*' }]", "wire.mass_cancel.locks.1: is no"),
        (EDGX, "wire.requirements.swap-is-hidden.then.1 = 'a{9999999999}'", "then.1: is no"),
        (EDGX, "wire.mass_cancel.spares = ['gct']", "wire.mass_cancel.spares: 'gct' is not"),
        (EDGX, "wire.reports.replies.fill.fields = '1={lastpx}'", "did you mean 'last_px'"),
        (EDGX, "wire.reports.replies.fill.fields = '1={asked}'", "'asked' needs a tag"),
        (EDGX, "wire.reports.header = 'oops'", "wire.reports.header: 'oops' is not of the form"),
        (EDGX, "wire.reports.replies.execution.extends = 'fill'", "extends itself"),
        (EDGX, "wire.reports.replies.replaec.extends = 'fill'", "did you mean 'replace'"),
        (EDGX, "wire.reports.reasons.TOO_LATE.reply = 'x'", "reasons.TOO_LATE.reply: 'x'"),
        (EDGX, 'wire.reports.reasons.other.text = "a\\u0001"', "other.text: must be one line"),
        (EDGX, "wire.session.resets_at = '12:00'", "resets_at must be after 20:00"),
        (EDGX, "wire.session.resets_at = 'noon'", "resets_at: 'noon' is not a time"),
        (ARCA, "wire.done_for_day.at = '4pm'", "wire.done_for_day.at: '4pm' is not a time"),
        (ARCA, "wire.done_for_day.short_day = '12:00'", "short_day: must not be before"),
        (ARCA, "wire.logon_options.default = 'x'", "default: does not match"),
        (EDGX, "remove = ['rules.iso-cant-wait']", "did you mean 'iso-cannot-wait'"),
        (EDGX, "remove = 'rules.ended'", "remove: give a list"),
        (EDGX, "remove = ['a b']", "is not a key"),
        (EDGX, "remove = ['tags.59']", "tags.59 is needed"),
        (EDGX, "remove = ['sessions.overnight']", "(inherited from cboe-edgx.toml"),
        (EDGX, "remove = ['wire.reports.replies.fill']", "replies: needs 'fill'"),
    ],
)
def test_it_is_refused(write, base, text, said):
    path = write(base, text)
    with pytest.raises(InputError) as caught:
        load_rulebook(path)
    assert str(caught.value).startswith(f"{path}: ")
    assert said in str(caught.value)


def test_the_command_line_says_it_in_one_line(write):
    assert "overlaps" in refusal("schedule", "--venue", write(EDGX, session("10:00", "11:00")))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (rule("gtc"), "no tag gives 'gtc'"),
        (rule("iso", text="{nextentry}"), "did you mean 'next_entry'"),
        ("cutoffs.x.at = '15:50'", "give a short_day"),
    ],
)
def test_it_gets_a_warning(write, text, said):
    with pytest.warns(InputWarning, match=said):
        load_rulebook(write(EDGX, text))


def test_ours_and_the_released_ones_get_none(recwarn):
    for venue in (*shipped_venues(), *ROOT.glob("tests/data/**/rulebooks/*.toml")):
        load_rulebook(venue)
    assert [str(w.message) for w in recwarn if w.category is InputWarning] == []


def test_a_last_session_for_index_classes_trades(write, start, tmp_path):
    (classes := tmp_path / "classes.csv").write_text("class,kind,extended_from\nNDX,index-pm,")
    path = write(ARCA, INDEX)
    gateway = start(path, "2026-12-21T16:30", classes=classes)
    client, series = gateway.client(), "2028-01-21 200 call"
    bid = client.buy(1, f"NDX {series}", 5, sessions="curb")
    assert client.sell(1, f"NDX {series}", 5, sessions="curb").status == bid.status == "filled"
    assert client.buy(1, f"KO {series}", 5, sessions="curb").reject_code == "CLASS_NOT_ELIGIBLE"
    assert "Other kinds of class have Curb" in fixgate("schedule", "--venue", path).stdout


def test_a_short_day_can_reorder_sessions_and_have_only_a_late_end(write):
    text = "sessions.post-closing.short_day = { start = '04:00', end = '05:00' }\n"
    path = write(EDGX, text + "sessions.pre-opening.short_day.start = '05:00'")
    assert "Post-Closing" in check(f"{ORDER}|59=5", venue=path, at="2026-12-24T04:30").text
    path = write(MRX, "sessions.early.short_day.late_end = '09:28'")
    order = "55=SPY|541=20280121|201=1|202=200|54=1|38=1|40=2|44=5|847=DNR|9380=A"
    assert check(order, venue=path, at="2026-12-24T09:27").decision == "accept"


def test_remove_takes_away_a_value_a_tag_a_rule_and_an_entry(write):
    gone = ["tags.59.values.4", "tags.9479", "rules.iso-cannot-wait", "counts_as.market"]
    path = write(EDGX, f"remove = {gone}")
    assert check(f"{ORDER}|59=4", venue=path, at=AT).code == "NOT_OFFERED"
    assert check(f"{ORDER}|18=f", venue=path, at="2026-12-20T20:56").decision == "queue"
    assert "9479" not in load_rulebook(path).tags
    assert load_rulebook(path).counts_as == {}


def test_a_removed_session_leaves_the_tags_that_named_it(write):
    path = write(PORTS, "remove = ['sessions.night', 'trades_only_in.night-port']")
    assert check(ORDER, venue=path, at="2026-12-20T22:00").release_at.hour == 4


def test_schedule_shows_a_rulebooks_own_kinds_cutoffs_and_auctions(write):
    own = "tags.59.values.N = { terms = ['day', 'night-only'], sessions = ['night'] }"
    path = write(PORTS, f"remove = ['tags.59.values.7']\n{own}")  # at-close is left to reads_as
    text = " ".join(fixgate("schedule", "--venue", path, "--date", "2026-12-24").stdout.split())
    for shown in (
        "night only",
        "as above, but rejects: at the close, market at the close",
        "Thu 13:00 Regular closing",
        "Thu 09:29:30 last-on-open",
        "Thu 12:50 close-freeze An on-close order cannot be changed",
    ):
        assert shown in text

"""Rulebooks, classes files, config files and dictionaries, as users write and save them."""

import pytest
from support import ROOT
from support.peer import BUY, Peer

import fixgate as api
from fixgate import InputError

MRX = "55=AAPL|541=20280121|201=1|202=200|54=1|38=10|40=2|44=5|847=DNR|9380=A"
HEADER = "class,kind,extended_from,extended_until"


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return write


def test_a_rulebook_can_add_closures_and_early_closes(write):
    text = (
        "extends = 'cboe-edgx'\n[calendar]\nclosures = [2026-12-22]\nearly_closes = ['2026-12-23']"
    )
    mine = write("mine.toml", text, "utf-16")
    assert api.check(BUY, venue=mine, at="2026-12-21T21:00").code == "MARKET_CLOSED"
    assert api.check(BUY, venue=mine, at="2026-12-22T21:00").expires_at.hour == 13


def test_the_example_rulebook_overrides_mrx():
    approved = ROOT / "docs/examples/mrx-as-approved.toml"
    market = MRX.replace("40=2", "40=1").replace("9380=A", "9380=E")
    stop = MRX.replace("40=2", "40=4|99=6")
    for venue, decisions in (("nasdaq-mrx", "reject accept"), (approved, "accept reject")):
        late = api.check(market, venue=venue, at="2026-12-21T16:05")
        early = api.check(stop, venue=venue, at="2026-12-21T08:00")
        assert f"{late.decision} {early.decision}" == decisions


def test_a_rulebooks_own_tag_values_pass_the_dictionary(write, start):
    text = (
        "extends = 'cboe-edgx'\n[tags.59.values]\nN = { terms = ['day'], sessions = ['overnight'] }"
    )
    night = start(write("mine.toml", text), "2026-12-20T22:00")
    order = night.client().buy(1, "AAPL", 1, sessions="overnight")
    night.advance_to("2026-12-21T04:00")
    assert order.status == "expired"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("extends = 'cboe-edg'", "extends: there is no venue 'cboe-edg'; did you mean 'cboe-edgx'"),
        ("extend = 'cboe-edgx'", "did you mean 'extends'"),
        ("extends = 'mine.toml'", "extends itself"),
        ("name = 'x'", "missing required field"),
        ("+ entry_open = '20:00'", "unknown key 'entry_open'; did you mean 'entry_opens'"),
        ("+ [sessions.regular]\nends = '15:00'", "'sessions.regular.ends'; did you mean 'end'"),
        ("+ [sessions.regular]\nend = '3pm'", "sessions.regular.end: '3pm' is not a time"),
        ("+ [sessions.regular]\nend = 15", "sessions.regular.end: expected str, got int"),
        ("+ [sessions.regular]\nend = '09:00'", "sessions.regular: must start"),
        ("+ [rules.iso-cant-wait]\nenabled = false", "did you mean 'iso-cannot-wait'"),
        ("+ [rules.ended]\nwhen = ['markte']", "rules.ended.when: 'markte' is not known; did you"),
        ("+ zone = 'America/NewYork'", "did you mean 'America/New_York'"),
        ("+ product = 'equity'", "did you mean 'equities'"),
        ("+ [calendar]\nclosures = ['soon']", "calendar.closures[0]"),
        ("+ [calendar", "not valid TOML"),
    ],
)
def test_a_mistake_in_a_rulebook_is_named(write, text, said):
    path = write("mine.toml", text.replace("+ ", "extends = 'cboe-edgx'\n"))
    with pytest.raises(InputError) as caught:
        api.check(BUY, venue=path)
    assert str(caught.value).startswith(str(path))
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (f"{HEADER}\nAAPL,equity,2026-08-03,2026-12-21", "utf-8-sig"),
        (
            "Class\tKind\tExtended From\tExtended Until\r\naapl\tEQUITY\t20260803\t20261221",
            "utf-16",
        ),
        (
            f"Liste é;;;\n\n{HEADER.replace(',', ';')}\n;;;\nAAPL;equity;03.08.2026;21.12.2026",
            "cp1252",
        ),
        (f"sep=,\r{HEADER},note\r AAPL , equity ,8/3/26,12/21/26,hi\r", "utf-8"),
        (f'{HEADER}\n"AAPL","Equity","Aug 3, 2026",21-Dec-2026 00:00:00', "utf-8"),
    ],
)
def test_a_classes_file_reads_the_same_however_it_was_saved(write, text, encoding):
    path = write("classes.csv", text, encoding)
    days = ("2026-07-31", "2026-08-03", "2026-12-21", "2026-12-22")
    found = [api.check(MRX, venue="nasdaq-mrx", at=f"{d}T08:00", classes=path) for d in days]
    assert [verdict.decision for verdict in found] == ["queue", "accept", "accept", "queue"]


def test_a_classes_file_can_give_an_etf_the_16_00_close(write):
    path = write("classes.csv", "class,kind,regular_close\nAAPL,etf,16:00")
    verdict = api.check(MRX, venue="nasdaq-mrx", at="2026-12-21T10:00", classes=path)
    assert f"{verdict.expires_at:%H:%M}" == "16:00"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{HEADER}\nAAPL,equty,,", "row 2, kind: 'equty' is not known; did you mean 'equity'"),
        (f"{HEADER}\n\nAAPL,equity,03/08/2026,", "row 3, extended_from: '03/08/2026' could be"),
        (f"{HEADER}\nAAPL,equity,2026-02-30,", "row 2, extended_from: '2026-02-30' is not a date"),
        (f"{HEADER}\nAAPL,equity,2026-08-03,2026-01-01", "is before extended_from"),
        (f"{HEADER}\nAAPL,equity,,\nAAPL,etf,,", "row 3, class: AAPL is listed twice"),
        ("class,kind,extended_form\nAAPL,equity,", "did you mean 'extended_from'"),
        ("class\nAAPL", "the column 'kind' is missing"),
        ("", "no header row"),
        ("PK\x03\x04", "workbook"),
    ],
)
def test_a_mistake_in_a_classes_file_is_named(write, text, said):
    with pytest.raises(InputError, match=r"classes\.csv") as caught:
        api.check(MRX, venue="nasdaq-mrx", classes=write("classes.csv", text))
    assert said in str(caught.value)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("prot = 1", "unknown key 'prot'; did you mean 'port'"),
        ("[limits]\nframe_bytes = 0", "limits.frame_bytes: expected int >= 1"),
        ("[clients.A]\n[clients.B]\nmax_quantity = 'many'", "clients.B.max_quantity: expected int"),
        ("[clients.A]\nmax_notinal = 1", "did you mean 'max_notional'"),
        ("[clients.A]\npassword = 'hunter2'", "write password_hash"),
        ("[clients.A]\npassword_hash = 'hunter2'", "clients.A.password_hash: not a hash"),
        ("[clients.A]\naddresses = ['localhost']", "clients.A.addresses"),
        ("[clients.AB]\ndrop_copy = ['ABC']", "did you mean 'AB'"),
        ("[defaults]\nreset = 'daily'", "defaults.reset: 'daily' is no reset policy"),
        ("[defaults]\nreset = 'daily 17:00 America/Chicgo'", "did you mean 'America/Chicago'"),
        ("[tls]\ncertificate = 'a.pem'\nkey = 'b.pem'", "tls: cannot load"),
        ("dictionaries = ['fixgate.toml']", "not XML"),
    ],
)
def test_a_mistake_in_a_config_file_is_named(start, text, said):
    with pytest.raises(InputError) as caught:
        start(config=text)
    assert said in str(caught.value)
    assert "hunter2" not in str(caught.value)


def test_a_users_dictionary_takes_the_place_of_ours(start, write):
    ours = (ROOT / "fix_dictionaries/FIX42.xml").read_text()
    write(
        "mine.xml", ours.replace('name="HandlInst" required="N"', 'name="HandlInst" required="Y"')
    )
    peer = Peer(start(config="dictionaries = ['mine.xml']").port).logon()
    peer.ask(f"35=D|11=1|{BUY}", "35=3|371=21|373=1")
    peer.ask(f"35=D|11=1|21=1|{BUY}", "35=8|39=0")


def test_user_defined_tags_pass_unless_switched_off(start):
    Peer(start().port).logon().ask(f"35=D|11=1|{BUY}|20001=x", "35=8|39=0")
    strict = start(config="user_defined_tags = false")
    Peer(strict.port).logon().ask(f"35=D|11=1|{BUY}|20001=x", "35=3|371=20001|373=0")

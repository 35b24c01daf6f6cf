"""Each venue's dictionary, as a real QuickFIX reads it."""

import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from fixgate.fix.dictionary import SESSION_TYPES, load_dictionary
from fixgate.venue.loading import load_rulebook, shipped_venues

ROOT = Path(__file__).resolve().parents[2]
OURS = ROOT / "fix_dictionaries"
TIME = "20261221-15:00:00.000"
REPORT = "37=1|11=A|17=1|20=0|151=0|14=0|38=1|55=X|32=0|31=0"
EDGX = f"35=8|{REPORT}|6=0"
MRX = f"{EDGX}|54=1|60={TIME}|77=O|167=OPT|201=0|202=0|541=19700101"
NYSE = (
    f"35=8|{REPORT}|54=1|40=2|59=0|77=O|167=OPT|200=197001|205=01|201=0|202=0|386=1|336=2|20005=0"
    f"|20009={TIME}000000|20010={TIME}000000"
)


def fixgate(*arguments):
    command = [sys.executable, "-m", "fixgate", "dictionary", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def refusal(text, path, transport=None):
    """Why QuickFIX would answer with a Reject, if it would."""
    quickfix = pytest.importorskip("quickfix")
    msg_type, _, rest = text.partition("|")
    body = f"{msg_type}|49=V|56=C|34=2|52={TIME}|{rest}|"
    wire = f"8={'FIXT.1.1' if transport else 'FIX.4.2'}|9={len(body)}|{body}".replace("|", "\x01")
    wire += f"10={sum(wire.encode()) % 256:03}\x01"
    application = quickfix.DataDictionary(str(path))
    session = quickfix.DataDictionary(str(transport)) if transport else application
    try:
        message = quickfix.Message(wire, session, application, True)
        quickfix.DataDictionary.validate(message, session, application)
    except (quickfix.FIXException, RuntimeError) as error:
        return str(error)
    return None


def test_the_files_are_what_the_rulebooks_make():
    texts = runpy.run_path(str(ROOT / "tools/dictionaries/build.py"))["venue_texts"]()
    current = texts == {p: p.read_text(encoding="utf-8") for p in (OURS / "venues").iterdir()}
    assert current, "run python tools/dictionaries/build.py"


@pytest.mark.parametrize("venue", shipped_venues())
def test_it_requires_what_the_venue_does_and_has_no_tag_that_it_lacks(venue):
    # A reply that leaves out a required tag, or adds one, makes the dictionary differ.
    dictionary = load_dictionary(OURS / f"venues/{venue}.xml")
    header = {*load_dictionary(OURS / "FIXT11.xml").header.tags()}
    wire = load_rulebook(venue).wire
    for msg_type, spec in wire.messages.items():
        if msg_type not in SESSION_TYPES:
            layout = dictionary.messages[msg_type]
            grouped = {number for members in spec.groups.values() for number in members}
            # The report of a complex order as a whole names no series.
            lacking = set(wire.reports.multileg.whole_lacks if msg_type == "8" else ())
            assert set(layout.required) == set(spec.required) - header - grouped - lacking, msg_type
            listed = {*spec.required, *spec.optional, *spec.groups, *grouped}
            assert layout.tags() == listed - header, msg_type
    for field in dictionary.fields.values():
        assert len(set(field.values.values())) == len(field.values), field.name


@pytest.mark.parametrize(
    ("venue", "text"),
    [
        ("cboe-edgx", f"{EDGX}|150=M|39=4|54=7|7695=P|7696=3"),
        ("cboe-edgx", f"{EDGX}|150=8|39=8|54=9|18=G 1|59=7|9416=wrong|103=0|58=A: No"),
        ("cboe-edgx", f"{EDGX}|150=2|39=2|54=1|382=1|375=EDGX|9730=A|9882=V"),
        ("cboe-edgx", f"{EDGX}|150=D|39=0|54=1|378=4|198=1.2"),
        ("cboe-edgx", "35=G|11=B|41=A|38=5|9619=Y|60=20261221-15:00:00"),
        (
            "cboe-edgx",
            "35=D|11=A|38=1|40=P|47=A|54=1|55=X|18=m|59=R|100=N|9479=m|60=20261221-15:00:00",
        ),
        ("cboe-edgx", "35=j|45=2|372=E|380=3|58=No"),
        ("nasdaq-mrx", f"{MRX}|150=8|39=8|204=7|103=18"),
        ("nasdaq-mrx", "35=UDB|1770=K|1772=1|1324=D|1671=1|1691=F|1693=59|1882=0"),
        ("nyse-arca-options", f"{NYSE}|150=8|39=8|204=7|7928=wrong|20003=9|526=X|439=1"),
        ("nyse-american-options", f"{NYSE}|150=2|39=2|204=0|382=1|375=0|337=ANON|9483=1"),
    ],
)
def test_quickfix_takes(venue, text):
    assert refusal(text, OURS / f"venues/{venue}.xml") is None


@pytest.mark.parametrize(
    ("venue", "text", "why"),
    [
        ("cboe-edgx", f"{EDGX}|150=0|39=0|54=1|40=2", "not defined for this message"),
        ("cboe-edgx", f"{EDGX}|150=Z|39=0|54=1", "out of range"),
        ("cboe-edgx", "35=D|11=A|38=1|40=2|47=Z|54=1|55=X|60=20261221-15:00:00", "out of range"),
        ("nasdaq-mrx", f"{MRX}|150=0|39=0", "Required tag missing"),
        ("nyse-arca-options", f"{NYSE}|150=0|39=0|204=0|6=0", "Invalid tag number"),
    ],
)
def test_quickfix_refuses(venue, text, why):
    assert why in refusal(text, OURS / f"venues/{venue}.xml")


def test_the_command_prints_paths():
    def printed(*arguments):
        paths = [Path(line) for line in fixgate(*arguments).stdout.splitlines()]
        assert all(path.is_file() for path in paths)
        return [path.name for path in paths]

    assert printed("--venue", "cboe-edgx") == ["cboe-edgx.xml"]
    assert printed("--venue", "cboe-edgx", "--wire", "standard") == ["FIX42.xml"]
    assert printed("5.0SP2") == ["FIXT11.xml", "FIX50SP2.xml"]
    assert "give --venue" in fixgate().stderr


def test_a_users_rulebook_over_fixt(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(
        'extends = "cboe-edgx"\n[wire]\nversion = "FIXT.1.1"\nfields.4001.name = "Symbol"\n'
        'reports.replies.renew = { extends = "execution", fields = "150=z|4001=x|103=text" }\n'
    )
    assert "write one with -o FILE" in fixgate("--venue", path).stderr
    assert "cannot write it" in fixgate("--venue", path, "-o", tmp_path / "no/a.xml").stderr
    transport, application = fixgate("--venue", path, "-o", tmp_path / "a.xml").stdout.split()
    assert (Path(transport).name, Path(application).name) == ("a-transport.xml", "a.xml")
    text = f"{EDGX}|150=z|39=0|54=1|4001=x|103=text"
    assert refusal(text, application, transport) is None
    assert refusal("35=A|98=0|108=30|1137=9", transport, transport) is None
    assert "Required tag missing" in refusal(EDGX, application, transport)


@pytest.mark.parametrize(
    ("name", "table"), [("FIX42", "fix42"), ("FIX44", "fix44"), ("FIX50SP2", "fix44")]
)
def test_the_standard_dictionaries_take_what_standard_reports_repeat(name, table):
    replies = tomllib.loads((ROOT / "config/wire/standard.toml").read_text())[table]
    dictionary = load_dictionary(OURS / f"{name}.xml")
    assert set(replies["echo"]) <= dictionary.messages["8"].members.keys()
    assert {"1", "2", "3"} <= dictionary.fields[851].values.keys()

"""What the session layer lets through to the application."""

import pytest

from fixgate.dialect.dictionaries import BEGIN_STRINGS, Dictionaries
from fixgate.dialect.standard_dictionaries import standard_path
from fixgate.dialect.verdicts import read_message
from fixgate.inputs import InputError
from fixgate.venue.venue import load_venue

ORDER = "11=A|55=AAPL|54=1|38=100|40=2|44=190"
each_version = pytest.mark.parametrize("version", BEGIN_STRINGS)


def fault(venue, version, msg_type, body, *paths, **options):
    """The reason and the tag of the Reject, if there would be one."""
    validator = Dictionaries(load_venue(venue).rulebook, paths, **options).validator(version)
    head = f"8={version}|9=0|35={msg_type}|49=C|56=V|34=2|52=20261221-15:00:00"
    violation = validator.check(read_message(f"{head}|{body}|10=000".encode()))
    return violation and (violation.reason, violation.tag)


@each_version
@pytest.mark.parametrize(
    ("venue", "msg_type", "body"),
    [
        ("nyse-arca-options", "D", f"115=ABCD|{ORDER}|526=X|439=1|386=1|336=2|20003=3"),
        ("nyse-american-options", "F", "115=ABCD|11=B|37=0|20027=1|20026=ABCD"),
        ("nasdaq-mrx", "D", f"{ORDER}|79=SUB|1083=2|76=X"),
        ("nasdaq-mrx", "D", f"{ORDER}|78=2|79=A|80=1|79=B|80=99"),
        ("nasdaq-mrx", "UDA", "1770=K|1772=1|1324=D|1671=1|1691=F|1693=59"),
        ("cboe-edgx", "F", "7700=ASN|7695=P"),
        ("cboe-edgx", "G", "11=B|41=A|38=50"),
        *[("cboe-edgx", "D", f"{ORDER}|18={letter}|100=N") for letter in "mLeoca"],
    ],
)
def test_what_a_venue_lists_is_taken(version, venue, msg_type, body):
    assert fault(venue, version, msg_type, body, user_defined_tags=False) is None


@each_version
def test_a_tag_is_required_only_if_both_require_it(version):
    assert fault("cboe-edgx", version, "G", "11=B|38=50") == (1, 41)
    assert fault("nyse-arca-options", version, "G", "11=B|41=A|55=X|40=2") == (1, 54)
    assert fault("nyse-arca-options", version, "D", ORDER) is None


def test_one_venues_tags_are_not_anothers():
    assert fault("cboe-edgx", "FIX.4.2", "D", f"{ORDER}|1083=2") == (0, 1083)
    assert fault("cboe-edgx", "FIX.4.2", "UDA", "1770=K") == (11, None)


def test_a_users_dictionary_is_not_widened():
    own = standard_path("FIX.4.2")
    assert fault("nasdaq-mrx", "FIX.4.2", "D", f"{ORDER}|1083=2", own) == (0, 1083)


@each_version
def test_a_users_rulebook_may_have_tags_under_5000(version, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(
        'extends = "cboe-edgx"\n'
        '[tags.4001]\nname = "Urgency"\nvalues.H = {}\n'
        "[wire.messages.U1]\nrequired = [4002]\ngroups = { 4003 = [4004, 4005] }\n"
        "[wire.messages.5]\noptional = [4006]\n"
        '[wire.fields]\n4005.type = "INT"\n21.values = ["X"]\n'
    )
    assert fault(path, version, "D", f"{ORDER}|4001=H|21=X") is None
    assert fault(path, version, "5", "4006=bye") is None
    assert fault(path, version, "U1", "4002=a|4003=2|4004=b|4005=1|4004=c") is None
    assert fault(path, version, "U1", "4002=a|4003=1|4004=b|4005=x") == (6, 4005)


@pytest.mark.parametrize(
    ("msg_type", "body"),
    [
        ("D", f"{ORDER}|528=A"),
        ("D", f"{ORDER}|453=2|448=A|447=D|452=1|448=B|447=D|452=3"),
        ("D", f"386=2|336=1|625=X|150=0|336=2|{ORDER}"),
        ("A", "98=0|108=30|1=ACCOUNT"),
        ("0", "58=hello"),
    ],
)
def test_extra_tags_pass_when_asked(msg_type, body):
    assert fault("cboe-edgx", "FIX.4.2", msg_type, body) is not None
    assert fault("cboe-edgx", "FIX.4.2", msg_type, body, extra_tags=True) is None


@pytest.mark.parametrize(
    ("added", "expected"), [("38=5", (13, 38)), ("59=z", (5, 59)), ("336=1", (2, 336))]
)
def test_extra_tags_excuse_nothing_else(added, expected):
    assert fault("cboe-edgx", "FIX.4.2", "D", f"{ORDER}|{added}", extra_tags=True) == expected


def edited(tmp_path, old, new):
    text = standard_path("FIX.4.2").read_text()
    assert old in text
    (tmp_path / "own.xml").write_text(text.replace(old, new))
    return tmp_path / "own.xml"


@pytest.mark.parametrize(("allowed", "expected"), [("true", None), ("false", (5, 21))])
def test_allow_other_values(tmp_path, allowed, expected):
    own = edited(tmp_path, 'number="21"', f'number="21" allowOtherValues="{allowed}"')
    assert fault("cboe-edgx", "FIX.4.2", "D", f"{ORDER}|21=9", own) == expected


@pytest.mark.parametrize("version", ['major="4" minor="7"', 'major="42" minor="0"'])
def test_a_dictionary_of_no_known_version_is_refused(tmp_path, version):
    own = edited(tmp_path, 'major="4" minor="2"', version)
    with pytest.raises(InputError, match=r"own\.xml: .* which is no FIX version"):
        fault("cboe-edgx", "FIX.4.2", "D", ORDER, own)

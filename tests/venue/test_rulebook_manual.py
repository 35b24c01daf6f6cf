"""The manual has every key and word of the rulebook language, and its first example trades."""

import re

import pytest
from msgspec import inspect
from support import ROOT

from fixgate.inputs import InputError
from fixgate.inputs.toml import read_toml
from fixgate.venue.conditions import CIRCUMSTANCES, HANDLING, TERMS
from fixgate.venue.loading import load_rulebook
from fixgate.venue.rule_checks import PLACEHOLDERS
from fixgate.venue.rulebook import Rulebook

GUIDE, KEYS, WIRE = (
    (ROOT / "docs" / name).read_text() for name in ("rulebooks.md", "rulebook-keys.md", "wire.md")
)


def quoted(page):
    return {*re.findall(r"[\w:-]+", " ".join(re.findall(r"`([^`\n]+)`", page)))}


def keys_of(kind):
    if isinstance(kind, inspect.StructType):
        for field in kind.fields:
            yield field.name
            yield from keys_of(field.type)
    elif isinstance(kind, inspect.LiteralType):
        yield from kind.values
    for name in ("key_type", "value_type", "item_type"):
        if hasattr(kind, name):
            yield from keys_of(getattr(kind, name))
    for option in getattr(kind, "types", ()):
        yield from keys_of(option)


def test_every_key_is_in_the_section_of_its_table():
    sections, missing = re.split(r"^## ", KEYS, flags=re.M), []
    for field in inspect.type_info(Rulebook).fields:
        own = [text for text in sections if re.match(rf"`\[{field.name}[].]", text)] or [
            sections[1]
        ]
        page = WIRE.replace('"', "") if field.name == "wire" else "".join([sections[0], *own])
        keys = {field.name, *keys_of(field.type)} - quoted(page)
        missing += [f"{field.name}: {key}" for key in sorted(keys)]
    assert missing == []


def test_every_word_and_inherited_rule_is_listed():
    rules = read_toml(ROOT / "config/base/common.toml")["rules"]
    assert {*TERMS, *CIRCUMSTANCES, *HANDLING, *rules} - quoted(GUIDE) == set()
    assert {*PLACEHOLDERS} - quoted(GUIDE + KEYS) == set()


def test_the_whole_rulebook_trades(start, tmp_path):
    (path := tmp_path / "example.toml").write_text(re.search(r"```toml\n(.*?)```", GUIDE, re.S)[1])
    gateway = start(path, "2026-12-21T08:00")
    client, both = gateway.client(), {"sessions": "regular evening"}
    bid, day = client.buy(100, "AAPL", 190, **both), client.buy(100, "AAPL", 189)
    gateway.advance_to("17:00")
    assert client.sell(100, "AAPL", **both).reject_code == "NOT_IN_THIS_SESSION"
    assert client.sell(100, "AAPL", 190, **both).status == "filled"
    assert (bid.status, day.status) == ("filled", "expired")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("limits.max_price = 5\nrules.over-max-price.enabled = false", "no rule has"),
        (
            "rules.mine = { when = ['over-max-price'], code = 'A', rule = '1', text = 'No.' }",
            "needs limits.max_price",
        ),
        ("counts_as.dear = ['over-max-price']", "counts_as.dear"),
    ],
)
def test_a_price_limit_that_would_do_nothing_is_refused(tmp_path, text, cause):
    (path := tmp_path / "mine.toml").write_text(f"extends = 'cboe-edgx'\n{text}")
    with pytest.raises(InputError, match=cause):
        load_rulebook(path)

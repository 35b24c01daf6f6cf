"""Refuses a rulebook whose tags cannot give an order the meaning that it writes."""

import re
from collections.abc import Iterator
from typing import Final, get_args

from fixgate.inputs import InputError
from fixgate.model.terms import PEGS, OrderType, Side, TimeInForce
from fixgate.venue.conditions import require_known, tag_words, words_of
from fixgate.venue.layers import Origins
from fixgate.venue.rulebook import Meaning, Rulebook

# An order has one word of each. If its tags give it two, the earlier here counts.
_ONE_OF: Final[dict[str, tuple[str, tuple[str, ...]]]] = {
    "54": ("side", get_args(Side)),
    "40": ("order type", get_args(OrderType)),
    "59": ("time in force", get_args(TimeInForce)),
}
Keys = tuple[str, ...]


def check_tags(rulebook: Rulebook, origins: Origins) -> None:
    for number, (kind, _) in _ONE_OF.items():
        if number not in rulebook.tags:
            raise InputError(f"remove: tags.{number} is needed, since every order has a {kind}")
    for number, spec in rulebook.tags.items():
        if not re.fullmatch(r"[1-9][0-9]{0,8}", number):
            raise InputError(f"tags.{number}: name a tag by its number")
        if spec.rest_from and not spec.rest:
            raise InputError(f"tags.{number}.rest_from: has no effect without rest")
        if spec.rest and not spec.rest_from and spec.match != "prefix":
            raise InputError(f'tags.{number}.rest: needs match = "prefix", or rest_from')
        for value in spec.values:
            if not value.isprintable() or (spec.match == "each-word" and " " in value):
                raise InputError(f"tags.{number}.values: no order's tag can match {value!a}")
    for name, reading in rulebook.reads_as.items():
        require_known(f"reads_as.{name}.sessions", reading.sessions or (), rulebook.sessions)
        _check_single(f"reads_as.{name}.terms", reading.terms)
    for keys, meaning in _meanings(rulebook):
        require_known(".".join(keys), meaning.sessions, rulebook.sessions)
        _check_single(".".join(keys), meaning.terms)
        _check_kinds(rulebook, keys, meaning)
    _check_designations(rulebook, origins)
    for keys, meaning in _meanings(rulebook) if PEGS.isdisjoint(tag_words(rulebook)) else ():
        if "pegged" in meaning.terms and origins.is_own(*keys):
            text = "a pegged order needs a kind of peg, and no tag gives one"
            raise InputError(f"{'.'.join(keys)}: {text}")


def _meanings(rulebook: Rulebook) -> Iterator[tuple[Keys, Meaning]]:
    for number, spec in rulebook.tags.items():
        for value, meaning in spec.values.items():
            yield ("tags", number, "values", value), meaning
        if spec.absent != Meaning():
            yield ("tags", number, "absent"), spec.absent
        if spec.other is not None:
            yield ("tags", number, "other"), spec.other


def _check_single(place: str, terms: tuple[str, ...]) -> None:
    for kind, words in (*_ONE_OF.values(), ("kind of peg", sorted(PEGS))):
        if len(found := [word for word in words if word in terms]) > 1:
            raise InputError(f"{place}: an order has one {kind}, and this gives {', '.join(found)}")


def _check_kinds(rulebook: Rulebook, keys: Keys, meaning: Meaning) -> None:
    place, readings = ".".join(keys), [r for r in rulebook.reads_as.values() if r.enabled]
    for number, (kind, words) in _ONE_OF.items():
        given = [word for word in words if word in meaning.terms]
        if keys[1] == number and not given:
            supplied = [spec.absent.terms for n, spec in rulebook.tags.items() if n != number]
            supplied += [r.terms for r in readings if {*words_of(r.when)} & {*meaning.terms}]
            if not any(word in terms for terms in supplied for word in words):
                text = f"gives no {kind}, so every such order would be rejected"
                raise InputError(f"{place}: {text}; add one of {', '.join(words)} to its terms")
        elif keys[1] != number and given:
            usual = {word for m in rulebook.tags[number].values.values() for word in m.terms}
            if stronger := [word for word in words[: words.index(given[0])] if word in usual]:
                text = f"'{given[0]}' would lose to the '{stronger[0]}' of tag {number}"
                raise InputError(f"{place}: {text}; give a word of your own, and use reads_as")


def _check_designations(rulebook: Rulebook, origins: Origins) -> None:
    meanings = dict(_meanings(rulebook))
    read = {name for r in rulebook.reads_as.values() if r.enabled for name in r.sessions or ()}
    named = read.union(*(meaning.sessions for meaning in meanings.values()))
    named.update(*(w.sessions for w in (rulebook.quotes.windows if rulebook.quotes else ())))
    for name in rulebook.sessions:
        if name not in named and origins.depth("sessions", name, "title") == 0:
            text = "no order could trade in it; add it to the sessions of a value in [tags]"
            raise InputError(f"sessions.{name}: {text}")
    designating = {keys[1] for keys, meaning in meanings.items() if meaning.sessions}
    # A value may be there only so that a rule can refuse it in its own words.
    usual = rulebook.rules.get("no-designation")
    first = [r for r in rulebook.rules.values() if r.enabled and (not usual or r.rank < usual.rank)]
    explained = {word for rule in first for word in words_of(rule.when)}
    explained.update(*(words_of(r.when) for r in rulebook.reads_as.values() if r.sessions))
    for keys, meaning in meanings.items():
        is_bare = designating == {keys[1]} and keys[2] == "values" and not meaning.sessions
        if is_bare and origins.is_own(*keys) and explained.isdisjoint(meaning.terms):
            text = "names no sessions, nor does another tag, so every such order would be rejected"
            raise InputError(f"{'.'.join(keys)}: {text}")

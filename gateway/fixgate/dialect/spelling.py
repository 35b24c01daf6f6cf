"""The dialect in reverse: from what an order should mean to the tags that say so at a venue."""

from collections.abc import Iterator, Set
from itertools import product

from msgspec.structs import replace

from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix.message import fields_of
from fixgate.model.terms import Terms
from fixgate.venue.conditions import tag_words, words_of
from fixgate.venue.rulebook import Rulebook, TagSpec
from fixgate.venue.ruling import RejectionError


def spellings(
    rulebook: Rulebook, given: dict[int, str], wanted: Set[str], optional: Set[str] = frozenset()
) -> Iterator[tuple[dict[int, str], Terms]]:
    """Each way to complete `given` so that the order has all the words wanted, and its terms.

    A way counts only if the venue's dialect reads it so. The plainest come first.
    """
    own = {int(n): _as_listed(rulebook, int(n), spec) for n, spec in rulebook.tags.items()}
    tags = {int(n): spec for n, spec in rulebook.tags.items()}
    # Failing the venue's own values, standard FIX may have one, which only --strict refuses.
    tries = [(own, optional), *([(tags, optional)] if tags != own else [])]
    for reading in rulebook.reads_as.values():
        if reading.enabled and not wanted.isdisjoint(reading.terms):
            tries.append((tags, {*optional, *words_of(reading.when)}))
    for table, allowed in tries:
        found = False
        for way in _ways(rulebook, table, given, wanted, allowed):
            found = True
            yield way
        if found:
            return


def _as_listed(rulebook: Rulebook, number: int, spec: TagSpec) -> TagSpec:
    field = rulebook.wire.fields.get(number)
    if field is None or not field.values or spec.match not in ("each-word", "whole"):
        return spec
    return replace(spec, values={v: m for v, m in spec.values.items() if v in field.values})


def _ways(
    rulebook: Rulebook,
    tags: dict[int, TagSpec],
    given: dict[int, str],
    wanted: Set[str],
    optional: Set[str],
) -> Iterator[tuple[dict[int, str], Terms]]:
    reader = TermsReader(rulebook)
    choices = [_choices(number, spec, wanted, optional) for number, spec in tags.items()]
    # Reading an order is slow, so a way that cannot give such a word is passed over.
    derived = {"pegged"}.union(*(reading.terms for reading in rulebook.reads_as.values()))
    needed = (wanted & tag_words(rulebook)) - derived - {"min-qty", "reserve", "discretionary"}
    gives = [
        [needed & _words(spec, {**given, **part}.get(number)) for part in parts]
        for (number, spec), parts in zip(tags.items(), choices, strict=True)
    ]
    for chosen, words in zip(product(*choices), product(*gives), strict=True):
        if len(set().union(*words)) < len(needed):
            continue
        fields = given | {number: value for part in chosen for number, value in part.items()}
        try:
            terms = reader.terms(fields_of(fields))
        except RejectionError:
            continue
        if wanted <= terms.words:
            yield fields, terms


def _words(spec: TagSpec, value: str | None) -> set[str]:
    if value is None:
        return set(spec.absent.terms)
    keys = value.split() if spec.match == "each-word" else [value]
    meanings = (spec.values.get(key, spec.other) for key in keys)
    return {word for meaning in meanings if meaning for word in meaning.terms}


def _choices(
    number: int, spec: TagSpec, wanted: Set[str], optional: Set[str]
) -> list[dict[int, str]]:
    """A value is mainly for its first term. For any other, it comes after leaving the tag out."""
    asked, terms = {*wanted, *optional}, {v: set(m.terms) for v, m in spec.values.items()}
    usable = [v for v, meaning in spec.values.items() if meaning.sessions or asked & terms[v]]
    usable.sort(key=lambda value: len(terms[value] - wanted))
    direct = [v for v in usable if spec.values[v].sessions or spec.values[v].terms[0] in asked]
    indirect = [value for value in usable if value not in direct]
    if spec.match == "each-word" and direct:
        words = " ".join(v for v in direct if not any(terms[v] < terms[other] for other in direct))
        direct, indirect = [words], [f"{words} {value}" for value in indirect]
    group = {spec.group: "1"} if spec.group else {}
    return [*({**group, number: v} for v in direct), {}, *({**group, number: v} for v in indirect)]

"""The dialect in reverse: from what an order should mean to the tags that say so at a venue."""

from collections.abc import Iterator, Set
from itertools import product

from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix.message import fields_of
from fixgate.model.terms import Terms
from fixgate.venue.rulebook import Rulebook, TagSpec
from fixgate.venue.ruling import RejectionError


def spellings(
    rulebook: Rulebook, given: dict[int, str], wanted: Set[str], optional: Set[str] = frozenset()
) -> Iterator[tuple[dict[int, str], Terms]]:
    """Each way to complete `given` so that the order has all the words wanted, and its terms.

    A way counts only if the venue's dialect reads it so. The plainest come first.
    """
    reader = TermsReader(rulebook)
    choices = [_choices(int(n), spec, wanted, optional) for n, spec in rulebook.tags.items()]
    for chosen in product(*choices):
        fields = given | {number: value for part in chosen for number, value in part.items()}
        try:
            terms = reader.terms(fields_of(fields))
        except RejectionError:
            continue
        if wanted <= terms.words:
            yield fields, terms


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

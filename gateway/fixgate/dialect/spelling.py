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
    usable = {
        value: meaning
        for value, meaning in spec.values.items()
        if meaning.sessions or not {*wanted, *optional}.isdisjoint(meaning.terms)
    }
    values = sorted(usable, key=lambda value: len(set(usable[value].terms) - wanted))
    if spec.match == "each-word" and values:
        values = [" ".join(values)]
    group = {spec.group: "1"} if spec.group else {}
    return [*({**group, number: value} for value in values), {}]

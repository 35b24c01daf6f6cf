"""Takes the legs or the sides out of a message, whichever tag a venue begins each with."""

from collections.abc import Container, Sequence
from functools import cache
from typing import Final, NamedTuple

from fixgate.dialect.standard_dictionaries import APPLICATION, standard
from fixgate.fix.message import Message
from fixgate.fix.values import read_count
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError

Pairs = list[tuple[int, str]]

NO_LEGS: Final = 555
NO_SIDES: Final = 552
# NewOrderMultileg, its replace, and the multileg cross.
MULTILEG_TYPES: Final = ("AB", "AC", "As")
CROSS_TYPES: Final = ("s", "As")


def is_multileg(message: Message) -> bool:
    """Standard FIX has no As, and gives a NewOrderCross legs instead."""
    kind = message.msg_type
    return kind in MULTILEG_TYPES or (kind == "s" and NO_LEGS in message.fields)


def types_not_taken(rulebook: Rulebook) -> frozenset[str]:
    lacks = (() if rulebook.complex else MULTILEG_TYPES, () if rulebook.crosses else CROSS_TYPES)
    return frozenset(kind for kinds in lacks for kind in kinds)


def members_of(count_tag: int, rulebook: Rulebook) -> frozenset[int]:
    """The tags of a leg or of a side, in any FIX version or at this venue."""
    own = (spec.groups.get(count_tag, ()) for spec in rulebook.wire.messages.values())
    return _standard_members(count_tag).union(*own)


@cache
def _standard_members(count_tag: int) -> frozenset[int]:
    kind = "AB" if count_tag == NO_LEGS else "s"
    groups = (standard(v).messages[kind].members[count_tag] for v in ("FIX.4.4", APPLICATION))
    return frozenset(number for group in groups if group for number in group.tags())


class Split(NamedTuple):
    others: Pairs
    entries: list[Pairs]


def split_group(
    pairs: Sequence[tuple[int, str]], count_tag: int, members: Container[int], code: str
) -> Split:
    """The last entry ends at a tag that is not among `members`, and that the first lacks."""
    start = next(place for place, (number, _) in enumerate(pairs) if number == count_tag)
    count, rest = read_count(pairs[start][1]), pairs[start + 1 :]
    starts = [place for place, (number, _) in enumerate(rest) if number == rest[0][0]]
    if not count or len(starts) != count or rest[0][0] not in members:
        text = f"Tag {count_tag} must count the entries that follow, each begun by the same tag."
        raise RejectionError(code, text)
    usual = {number for number, _ in rest[: starts[1]]} if count > 1 else set()
    end = starts[-1] + 1
    while end < len(rest) and (rest[end][0] in members or rest[end][0] in usual):
        end += 1
    entries = [list(rest[a:b]) for a, b in zip(starts, [*starts[1:], end], strict=True)]
    return Split([*pairs[:start], *rest[end:]], entries)

"""Takes the legs or the sides out of a message, whichever tag a venue begins each with."""

from collections.abc import Container, Sequence
from typing import Final, NamedTuple

from fixgate.fix.values import read_count
from fixgate.venue.ruling import RejectionError

Pairs = list[tuple[int, str]]

NO_LEGS: Final = 555
NO_SIDES: Final = 552
# A leg's own tags in any FIX version, with those of its nested groups.
LEG_TAGS: Final = frozenset(
    (*range(596, 625), *range(248, 258), *range(670, 676), *range(683, 691), *range(756, 761))
    + (524, 525, 538, 539, 545, 556, 564, 565, 566, 587, 588, 654, 739, 740, 764, 804, 805)
    + (806, 807, 942, 955, 956, 999, 1001, 1017, 1212, 1358, 1379, 1381, 1383, 1384)
)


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
    if not count or len(starts) != count:
        text = f"Tag {count_tag} must count the entries that follow, each begun by the same tag."
        raise RejectionError(code, text)
    usual = {number for number, _ in rest[: starts[1]]} if count > 1 else set()
    end = starts[-1] + 1
    while end < len(rest) and (rest[end][0] in members or rest[end][0] in usual):
        end += 1
    entries = [list(rest[a:b]) for a, b in zip(starts, [*starts[1:], end], strict=True)]
    return Split([*pairs[:start], *rest[end:]], entries)

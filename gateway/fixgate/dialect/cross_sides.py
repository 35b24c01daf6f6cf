"""Makes a cross into two orders, each a message with the shared fields and its own side's."""

from typing import Final, get_args

from msgspec.structs import replace

from fixgate.dialect.groups import NO_LEGS, NO_SIDES, split_group
from fixgate.dialect.replaces import with_values
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse_stored
from fixgate.model.terms import Cross, CrossKind, Terms
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError

PAIRED: Final = "paired"
# What only a side has, in any FIX version.
_SIDE_TAGS: Final = frozenset(
    (1, 11, 12, 13, 47, 54, 58, 70, 76, 77, 78, 79, 80, 203, 204, 439, 440, 447, 448, 452, 453)
    + (523, 526, 528, 529, 581, 582, 583, 802, 803)
)
# A venue has these in each side, and standard FIX once, perhaps just after the sides.
_SHARED_IF_SINGLE: Final = frozenset((tag.OrderQty, tag.OrdType, tag.Price, NO_LEGS))
_MAX_REFUSED: Final = 10
_CROSS_TYPE: Final = 549
_PRIORITIZATION: Final = 550


def sides_of(message: Message, rulebook: Rulebook, leg_tags: frozenset[int]) -> list[Message]:
    """The agency's side, and then the initiator's. Raises RejectionError."""
    if message.fields.get(NO_SIDES) != "2":
        raise RejectionError("INVALID_CROSS", "A cross needs NoSides(552)=2, and then both sides.")
    spec = rulebook.wire.messages.get(message.msg_type)
    members = _SIDE_TAGS.union(spec.groups.get(NO_SIDES, ()) if spec else ())
    tags = message.tags
    members -= {n for n in _SHARED_IF_SINGLE if tags.count(n) < 2}
    members |= {tag.Price} if tag.OrdType in members else set()
    members = members | leg_tags if NO_LEGS in members else members - leg_tags
    pairs = [pair for pair in parse_stored(message.masked()).pairs() if pair[0] != tag.CheckSum]
    shared, sides = split_group(pairs, NO_SIDES, members, "INVALID_CROSS")
    first = dict(sides[0])
    priority = message.fields.get(_PRIORITIZATION, "0")
    if priority in ("1", "2") and first.get(tag.Side, priority) != priority:
        sides.reverse()
    elif NO_LEGS not in first and tag.Side not in first:  # the legs are written as the agency's
        sides = [[(tag.Side, "1"), *sides[0]], [(tag.Side, "2"), *sides[1]]]
    found = []
    for side in sides:
        own = {number for number, _ in side}
        kept = [pair for pair in shared if pair[0] not in own]
        found.append(parse_stored(join([*kept, (NO_SIDES, 2), *side])))
    return found


def unsound_sides(message: Message) -> list[Message]:
    """For a cross whose sides cannot be told apart: a message to refuse for each ClOrdID."""
    names = dict.fromkeys(value for number, value in message.pairs() if number == tag.ClOrdID)
    return [with_values(message, {tag.ClOrdID: name}) for name in list(names)[:_MAX_REFUSED]] or [
        message
    ]


def as_side(terms: Terms, message: Message, is_agency: bool, rulebook: Rulebook) -> Terms:
    """With the kind of cross that the rulebook's tags give it. Raises RejectionError."""
    if rulebook.crosses is None:
        text = "This venue takes no cross orders. Send each side as a NewOrderSingle."
        raise RejectionError("NOT_A_SINGLE_ORDER", text)
    kinds: list[CrossKind] = [kind for kind in get_args(CrossKind) if kind in terms.instructions]
    if not kinds and message.fields.get(_CROSS_TYPE, "1") != "1":
        text = "Both sides of a cross trade in full, or neither does. Send CrossType(549)=1."
        raise RejectionError("NOT_OFFERED", text)
    kind = kinds[0] if kinds else "customer-cross"
    words = tuple(sorted({*terms.instructions, PAIRED, kind}))
    return replace(terms, instructions=words, cross=Cross(kind, is_agency))

"""Makes a cross into two orders, each a message with the shared fields and its own side's."""

from typing import Final, get_args

from msgspec.structs import replace

from fixgate.dialect.groups import NO_LEGS, NO_SIDES, Pairs, members_of, split_group
from fixgate.dialect.patterns import matches
from fixgate.dialect.replaces import with_values
from fixgate.dialect.strategy_reader import unrouted
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse_stored
from fixgate.model.terms import Cross, CrossKind, Terms
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError

PAIRED: Final = "paired"
# A venue has these in each side, and standard FIX once, perhaps just after the sides.
_SHARED_IF_SINGLE: Final = frozenset((tag.OrderQty, tag.OrdType, tag.Price, NO_LEGS))
_OPPOSITES: Final = {"1": ("2", "5", "6", "C"), "2": ("1", "B")}
# All or none, and customer to customer.
_PLAIN_CROSSES: Final = ("1", "9")
_MAX_REFUSED: Final = 10
_CROSS_TYPE: Final = 549
_PRIORITIZATION: Final = 550


def sides_of(message: Message, rulebook: Rulebook, leg_tags: frozenset[int]) -> list[Message]:
    """The agency's side, and then the initiator's. Raises RejectionError."""
    if message.fields.get(NO_SIDES) != "2":
        raise RejectionError("INVALID_CROSS", "A cross needs NoSides(552)=2, and then both sides.")
    members, tags = members_of(NO_SIDES, rulebook), message.tags
    members -= {n for n in _SHARED_IF_SINGLE if tags.count(n) < 2}
    members |= {tag.Price} if tag.OrdType in members else set()
    members = members | leg_tags if NO_LEGS in members else members - leg_tags
    pairs = [pair for pair in parse_stored(message.masked()).pairs() if pair[0] != tag.CheckSum]
    shared, sides = split_group(pairs, NO_SIDES, members, "INVALID_CROSS")
    if NO_LEGS not in members:
        _add_missing_side(sides, NO_LEGS in tags)
    priority = message.fields.get(_PRIORITIZATION, "0")
    if priority in ("1", "2") and dict(sides[0]).get(tag.Side) in _OPPOSITES[priority]:
        sides.reverse()
    found = []
    for side in sides:
        own = {number for number, _ in side}
        kept = [pair for pair in shared if pair[0] not in own]
        found.append(parse_stored(join([*kept, (NO_SIDES, 2), *side])))
    wanted = rulebook.wire.cross_sides
    if wanted and not all(map(matches, wanted, (side.fields for side in found))):
        named = ", ".join(map(str, wanted[0] | wanted[1]))
        text = f"Send the side that is exposed first, and then the other. Check tag {named}."
        raise RejectionError("INVALID_CROSS", text, rulebook.citations.wire)
    return found


def _add_missing_side(sides: list[Pairs], has_legs: bool) -> None:
    """It is the opposite of the other. With neither, the legs are written as the agency's."""
    given = [dict(side).get(tag.Side) for side in sides]
    if has_legs and given == [None, None]:
        sides[0].append((tag.Side, "1"))
        given[0] = "1"
    for side, own, other in zip(sides, given, given[::-1], strict=True):
        if own is None and other is not None:
            side.append((tag.Side, "1" if other in _OPPOSITES["1"] else "2"))


def unsound_sides(message: Message) -> list[Message]:
    """For a cross whose sides cannot be told apart: a message to refuse for each ClOrdID."""
    names = dict.fromkeys(value for number, value in message.pairs() if number == tag.ClOrdID)
    each = [{tag.ClOrdID: name, tag.Side: None} for name in list(names)[:_MAX_REFUSED]]
    return [with_values(message, values) for values in each] or [message]


def as_side(terms: Terms, message: Message, is_agency: bool, rulebook: Rulebook) -> Terms:
    """With the kind of cross that the rulebook's tags give it. Raises RejectionError."""
    if rulebook.crosses is None:
        text = "This venue takes no cross orders. Send each side as a NewOrderSingle."
        raise RejectionError("NOT_A_SINGLE_ORDER", text, rulebook.citations.single_orders)
    kinds: list[CrossKind] = [kind for kind in get_args(CrossKind) if kind in terms.instructions]
    if not kinds and message.fields.get(_CROSS_TYPE, "1") not in _PLAIN_CROSSES:
        text = "Both sides of a cross trade in full, or neither does. Send CrossType(549)=1."
        raise RejectionError("NOT_OFFERED", text)
    kind = kinds[0] if kinds else "customer-cross"
    naming = [
        n for n, spec in rulebook.tags.items() if any(m.sessions for m in spec.values.values())
    ]
    if rulebook.crosses.sessions and not any(int(n) in message.fields for n in naming):
        named = tuple(name for name in rulebook.sessions if name in rulebook.crosses.sessions)
        terms = replace(terms, designation=named)
    if terms.time_in_force == "day":  # it never rests, and so is for one session only
        terms = replace(terms, time_in_force="ioc")
    words = unrouted(terms, PAIRED, kind)
    return replace(terms, instructions=words, cross=Cross(kind, is_agency))

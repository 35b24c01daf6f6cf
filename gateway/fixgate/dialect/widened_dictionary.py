"""A standard dictionary, widened to take whatever a rulebook lists.

It only ever takes more. What the venue would refuse is for the application to refuse, since it can
say why in a message that ends the order.
"""

from dataclasses import replace
from typing import Final

from fixgate.dialect.groups import NO_LEGS, types_not_taken
from fixgate.dialect.standard_dictionaries import APPLICATION, envelope_tags, standard_field
from fixgate.fix import tag
from fixgate.fix.dictionary import SESSION_TYPES, Dictionary, Field, Layout
from fixgate.fix.session import FIXT
from fixgate.fix.validation import FIRST_USER_DEFINED_TAG
from fixgate.fix.values import FORMATS
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.wire import FieldSpec, MessageSpec

_WITH_LEGS_OR_SIDES: Final = ("AB", "AC", "s", "As")


def widened(dictionary: Dictionary, rulebook: Rulebook) -> Dictionary:
    wire = rulebook.wire
    messages = dict(dictionary.messages)
    for msg_type, spec in wire.messages.items():
        is_session = msg_type in SESSION_TYPES
        if msg_type not in _WITH_LEGS_OR_SIDES and dictionary.version != (
            APPLICATION if is_session else FIXT
        ):
            messages[msg_type] = _layout(messages.get(msg_type, Layout()), spec, is_session)
    # A tag that the rulebook defines, and puts in no message, is a term of an order.
    listed = {number for spec in wire.messages.values() for number in listed_tags(spec)}
    terms = [*map(int, rulebook.tags), *(n for n in wire.fields if n not in listed)]
    for msg_type in messages.keys() & {"D", "G"}:
        ours = messages[msg_type]
        absent = set(terms) - ours.tags() - envelope_tags()
        messages[msg_type] = Layout(ours.members | dict.fromkeys(sorted(absent)), ours.required)
    if dictionary.version != FIXT:
        _add_complex(messages, rulebook, terms)
    used = {number for layout in messages.values() for number in layout.tags()}
    fields = dict(dictionary.fields)
    for number in (listed | set(terms)) & (used | fields.keys()):
        fields[number] = _field(number, fields.get(number), rulebook)
    return replace(dictionary, fields=fields, messages=messages)


def _add_complex(messages: dict[str, Layout], rulebook: Rulebook, terms: list[int]) -> None:
    """In the standard's layout where this version has one, and otherwise in the venue's."""
    refused = types_not_taken(rulebook)
    for msg_type in _WITH_LEGS_OR_SIDES:
        spec, ours = rulebook.wire.messages.get(msg_type), messages.pop(msg_type, None)
        if msg_type in refused or (spec is None and ours is None):
            continue  # it passes in any layout, and the application answers it
        theirs = listed_layout(spec or MessageSpec())
        if ours is None:
            named = [n for n in theirs.required if n == tag.ClOrdID]
            layout = _extended(Layout(_lenient(theirs).members, named), messages["D"])
        else:
            layout = _extended(ours, _lenient(theirs))
        absent = dict.fromkeys(sorted(set(terms) - envelope_tags()))
        messages[msg_type] = _extended(layout, Layout(absent))
    if "AB" in messages:
        # A cancel may repeat its order's legs, and a cross may write its legs as an order does.
        legs = messages["AB"].members.get(NO_LEGS)
        for msg_type in ("F", "s"):
            layout = messages.get(msg_type, Layout())
            if msg_type == "F" or NO_LEGS in layout.members:
                messages[msg_type] = Layout(layout.members | {NO_LEGS: legs}, layout.required)


def _extended(first: Layout, second: Layout) -> Layout:
    """With those tags of the second that the first has nowhere. No group changes its first tag."""
    present = first.tags()

    def extend(layout: Layout, more: Layout) -> Layout:
        members = dict(layout.members)
        for number, group in more.members.items():
            if number not in present:
                members[number] = group
            elif group and (own := members.get(number)):
                members[number] = extend(own, group)
        return Layout(members, layout.required)

    return extend(first, second)


def _lenient(layout: Layout) -> Layout:
    return Layout({n: group and _lenient(group) for n, group in layout.members.items()})


def listed_tags(spec: MessageSpec) -> list[int]:
    grouped = [n for count, members in spec.groups.items() for n in (count, *members)]
    return list(dict.fromkeys([*spec.required, *spec.optional, *grouped]))


def listed_layout(spec: MessageSpec) -> Layout:
    """The body as the venue lists it. A group's members may be named among the other tags too."""

    def layout(numbers: list[int], within: tuple[int, ...]) -> Layout:
        members = {
            n: layout(list(spec.groups[n]), (*within, n)) if spec.groups.get(n) else None
            for n in numbers
            if n not in within
        }
        return Layout(members, [n for n in members if n in spec.required])

    elsewhere = envelope_tags().union(*spec.groups.values())
    return layout([n for n in listed_tags(spec) if n not in elsewhere], ())


def _layout(ours: Layout, spec: MessageSpec, is_session: bool) -> Layout:
    # The session layer cannot work without what FIX requires of its own messages.
    required = [n for n in ours.required if is_session or n in spec.required]
    return Layout(_merged(ours, listed_layout(spec)).members, required)


def _merged(ours: Layout, theirs: Layout) -> Layout:
    # Theirs come first, because a group's first member starts each of its entries.
    members = theirs.members | ours.members
    for count, group in theirs.members.items():
        if group:
            members[count] = _merged(ours.members.get(count) or Layout(), group)
    return Layout(members, [n for n in ours.required if n in theirs.required])


def _field(number: int, ours: Field | None, rulebook: Rulebook) -> Field:
    spec = rulebook.wire.fields.get(number, FieldSpec())
    term = rulebook.tags.get(str(number))
    values = [*spec.values, *(term.values if term else ())]
    if ours is None:
        later = standard_field(number) if number < FIRST_USER_DEFINED_TAG else None
        name = spec.name or (term.name if term else later.name if later else f"Tag{number}")
        ours = Field(name, later.type if later else "STRING", {})
    kind = spec.type.upper() or ours.type
    if ours.values and not spec.pattern and (spec.values or not spec.type):
        return Field(ours.name, kind, {**dict.fromkeys(values, ""), **ours.values})
    well_formed = FORMATS.get(kind)
    if well_formed and not all(map(well_formed, values)):
        kind = "STRING"
    return Field(ours.name, kind, {})

"""A parsed message. Values are text with one character for each byte, so nothing is altered."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final, overload

from mypy_extensions import mypyc_attr

from fixgate.fix import tag
from fixgate.fix.framing import GarbledError
from fixgate.fix.limits import MAX_FIELD_BYTES
from fixgate.fix.values import read_count

SOH: Final = "\x01"

# Data tag to the length tag before it. A dictionary adds its own.
DATA_FIELDS: Final[dict[int, int]] = {
    89: 93,
    **{data: data - 1 for data in (91, 96, 213, 446, 619, 622, 1185, 1402, 1404)},
    **{data: data - 1 for data in range(349, 366, 2)},
}
# The standard header and trailer of every version.
ENVELOPE: Final = frozenset(
    (8, 9, 10, 34, 35, 43, 49, 50, 52, 56, 57, 89, 90, 91, 93, 97, 115, 116, 122, 128, 129)
    + (142, 143, 144, 145, 212, 213, 347, 369, 370, 627, 628, 629, 630, 1128, 1129, 1156)
)
# SecureData, RawData, Password, NewPassword and their encrypted forms.
SECRETS: Final = frozenset((91, 96, 554, 925, 1402, 1404))

_ROUTES: Final = {50: 57, 142: 143, 115: 128, 116: 129, 144: 145}
_REVERSE_ROUTES: Final = _ROUTES | {back: out for out, back in _ROUTES.items()}
# FIX 4.0 has no LocationIDs.
ROUTES_OF_40: Final = {t: back for t, back in _REVERSE_ROUTES.items() if not 142 <= t <= 145}
SENDER_SUB_ID: Final = 50
TARGET_SUB_ID: Final = 57
_NUMBERS: Final = {str(number): number for number in range(10_000)}

# A sender uses few sequences of tags. One that keeps coming is compiled to a pattern.
_SHAPES: Final[dict[tuple[int, ...], "Shape"]] = {}
_COMPILED: Final[dict[int, list["Shape"]]] = {}
_USUAL_TAGS: Final = 600
_MAX_SHAPES: Final = 1024
_MAX_SHARED_TAGS: Final = 200
_COMPILE_EVERY: Final = 64
_PATTERNS_TRIED: Final = 8


class Shape:
    """A sequence of tags, and what follows from it alone. Messages that are alike share one."""

    def __init__(self, tags: tuple[int, ...]) -> None:
        self.tags = tags
        # Of a tag that repeats in a group, this holds the last place.
        self.places = {number: place for place, number in enumerate(tags)}
        self.has_secrets = not SECRETS.isdisjoint(tags)
        self.routes = [pair for pair in _REVERSE_ROUTES.items() if pair[0] in self.places]
        # The same for the usual tags, counted from 1, where compiled code reads it with no hashing.
        table = bytearray(_USUAL_TAGS if len(tags) < 256 else 0)
        for number, place in self.places.items():
            if 0 <= number < len(table):
                table[number] = place + 1
        self._table = bytes(table)
        self.seen = 0
        self.match: Callable[[str], re.Match[str] | None] | None = None

    def place(self, number: int) -> int:
        """-1 for a tag that it lacks."""
        if 0 <= number < len(self._table):
            return self._table[number] - 1
        return self.places.get(number, -1)


@mypyc_attr(acyclic=True, free_list_len=1)
class Fields:
    """A message's values by tag."""

    __slots__ = ("shape", "values")

    def __init__(self, shape: Shape, values: tuple[str, ...]) -> None:
        self.shape = shape
        self.values = values

    @overload
    def get(self, number: int) -> str | None: ...
    @overload
    def get(self, number: int, default: str) -> str: ...
    def get(self, number: int, default: str | None = None) -> str | None:
        place = self.shape.place(number)
        return default if place < 0 else self.values[place]

    def __getitem__(self, number: int) -> str:
        place = self.shape.place(number)
        if place < 0:
            raise KeyError(number)
        return self.values[place]

    def __contains__(self, number: int) -> bool:
        return self.shape.place(number) >= 0


class _Picked:
    def __init__(self, tags: Sequence[int], shape: Shape) -> None:
        present = [number for number in tags if number in shape.places]
        self.places = [shape.places[number] for number in present]
        self.starts = [f"{SOH * bool(turn)}{number}=" for turn, number in enumerate(present)]


class Selection:
    """Picks the same few tags out of many messages."""

    def __init__(self, tags: Sequence[int]) -> None:
        self._tags = tags
        self._by_shape: dict[Shape, _Picked] = {}

    def text(self, fields: Fields) -> str:
        """Those that the message has, as wire text."""
        picked = self._by_shape.get(fields.shape)
        if picked is None:
            picked = _Picked(self._tags, fields.shape)
            if len(self._by_shape) >= _MAX_SHAPES:
                self._by_shape.clear()
            if len(fields.values) <= _MAX_SHARED_TAGS:
                self._by_shape[fields.shape] = picked
        parts = [SOH] * (2 * len(picked.places) + 1)
        for turn, place in enumerate(picked.places):
            parts[2 * turn] = picked.starts[turn]
            parts[2 * turn + 1] = fields.values[place]
        return "".join(parts) if picked.places else ""


@mypyc_attr(acyclic=True, free_list_len=1)
class Message:
    __slots__ = ("fields", "msg_type", "text")

    def __init__(self, text: str, shape: Shape, values: tuple[str, ...]) -> None:
        self.text = text
        self.fields = Fields(shape, values)
        self.msg_type: str = self.fields.get(tag.MsgType, "")

    @property
    def tags(self) -> tuple[int, ...]:
        return self.fields.shape.tags

    @property
    def is_resent(self) -> bool:
        return self.fields.get(tag.PossDupFlag) == "Y" or self.fields.get(tag.PossResend) == "Y"

    def pairs(self) -> Iterable[tuple[int, str]]:
        return zip(self.tags, self.fields.values, strict=True)

    def body(self) -> list[tuple[int, str]]:
        return [pair for pair in self.pairs() if pair[0] not in ENVELOPE]

    def masked(self) -> str:
        """The text, safe to log or store. A secret keeps its length, as BodyLength counts it."""
        if not self.fields.shape.has_secrets:
            return self.text
        return join((t, "*" * len(v) if t in SECRETS else v) for t, v in self.pairs())

    def reverse_route(self, routes: Mapping[int, int] | None = None) -> str:
        """Header fields that take a reply back the way that this message came."""
        text, pairs = "", self.fields.shape.routes
        if pairs and routes is not None:
            pairs = list(routes.items())
        for number, back in pairs:
            value = self.fields.get(number, "")
            if 0 < len(value) <= MAX_FIELD_BYTES:
                text += f"{back}={value}{SOH}"
        return text


def fields_of(values: dict[int, str]) -> Fields:
    return Fields(Shape(tuple(values)), tuple(values.values()))


def parse(text: str, data_fields: dict[int, int] = DATA_FIELDS) -> Message:
    """Read fields that each end with SOH. Only a field with no numeric tag is an error here."""
    count = text.count(SOH)
    for shape in _COMPILED.get(count) or []:
        found = None if shape.match is None else shape.match(text)
        if found is not None:
            return Message(text, shape, found.groups())
    pieces = text.split(SOH)
    tags: list[int] = []
    values: list[str] = []
    index = 0
    while index < count:
        name, equals, value = pieces[index].partition("=")
        index += 1
        number = _NUMBERS.get(name)
        if number is None or not equals:
            number = _unusual_tag(name, equals, len(tags) + 1)
        if number in data_fields and tags and tags[-1] == data_fields[number]:
            end = _end_of_data(pieces, index, (read_count(values[-1]) or 0) - len(value))
            value = SOH.join([value, *pieces[index:end]])
            index = end
        tags.append(number)
        values.append(value)
    return Message(text, _shape(tuple(tags), data_fields), tuple(values))


def parse_stored(text: str) -> Message:
    """A message that was read once already, perhaps with a dictionary's own data fields."""
    try:
        return parse(text)
    except GarbledError:
        return parse(re.sub(r"\x01(?!-?\d{1,18}=|\Z)", " ", text))


def _shape(tags: tuple[int, ...], data_fields: dict[int, int]) -> Shape:
    shape = _SHAPES.get(tags)
    if shape is None:
        shape = Shape(tags)
        if len(_SHAPES) >= _MAX_SHAPES:
            _SHAPES.clear()
        if len(tags) <= _MAX_SHARED_TAGS:
            _SHAPES[tags] = shape
    shape.seen += 1
    # Never with a data field, whose length and not a separator says where its value ends.
    if shape.seen % _COMPILE_EVERY == 0 and not any(number in data_fields for number in tags):
        pattern = "".join([f"{number}=([^\x01]*+)\x01" for number in tags])
        shape.match = re.compile(pattern).fullmatch
        _COMPILED[len(tags)] = [shape, *_COMPILED.get(len(tags), [])][:_PATTERNS_TRIED]
    return shape


def _unusual_tag(name: str, equals: str, position: int) -> int:
    number = read_count(name.removeprefix("-"))
    if number is None or not equals:
        raise GarbledError(f"field {position} is not of the form tag=value")
    return -number if name.startswith("-") else number


def _end_of_data(pieces: list[str], start: int, missing: int) -> int:
    """A data field may hold separators. Where its length does not fit, validation objects."""
    end = start
    while missing > 0 and end < len(pieces) - 1:
        missing -= len(pieces[end]) + 1
        end += 1
    return end if missing == 0 else start


def join(fields: Iterable[tuple[int, object]]) -> str:
    """Fields as wire text, less those whose value is None."""
    return "".join([f"{number}={value}\x01" for number, value in fields if value is not None])

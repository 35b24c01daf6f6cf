"""A parsed message. Values are text with one character for each byte, so nothing is altered."""

from collections.abc import Iterable, Mapping
from typing import Final

from gateway.fix import tag
from gateway.fix.framing import GarbledError
from gateway.fix.values import read_count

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
_NUMBERS: Final = {str(number): number for number in range(10_000)}


class Message:
    __slots__ = ("fields", "msg_type", "tags", "text", "values")

    def __init__(self, text: str, tags: tuple[int, ...], values: list[str]) -> None:
        self.text = text
        self.tags = tags
        self.values = values
        # Of a tag that repeats in a group, this holds the last value.
        self.fields: dict[int, str] = dict(zip(tags, values))  # noqa: B905
        self.msg_type: str = self.fields.get(tag.MsgType, "")

    def pairs(self) -> Iterable[tuple[int, str]]:
        return zip(self.tags, self.values, strict=True)

    def body(self) -> list[tuple[int, str]]:
        return [pair for pair in self.pairs() if pair[0] not in ENVELOPE]

    def masked(self) -> str:
        """The text, safe to log or store. A secret keeps its length, as BodyLength counts it."""
        if SECRETS.isdisjoint(self.tags):
            return self.text
        return join((t, "*" * len(v) if t in SECRETS else v) for t, v in self.pairs())

    def reverse_route(self) -> str:
        """Header fields that take a reply back the way that this message came."""
        if self.fields.keys().isdisjoint(_REVERSE_ROUTES):
            return ""
        return join((back, self.fields.get(t) or None) for t, back in _REVERSE_ROUTES.items())


def parse(text: str, data_fields: Mapping[int, int] = DATA_FIELDS) -> Message:
    """Read fields that each end with SOH. Only a field with no numeric tag is an error here."""
    pieces = text.split(SOH)
    count = len(pieces) - 1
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
    return Message(text, tuple(tags), values)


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

"""A message for people: each field by name, and each value by its meaning."""

from typing import NamedTuple

from fixgate.fix.dictionary import Dictionary
from fixgate.fix.message import SECRETS, Message
from fixgate.fix.values import from_wire


class Decoded(NamedTuple):
    tag: int
    name: str
    value: str
    meaning: str


def decode(message: Message, dictionary: Dictionary) -> list[Decoded]:
    decoded = []
    for number, value in message.pairs():
        field = dictionary.fields.get(number)
        shown = "***" if number in SECRETS else from_wire(value)
        name, meaning = (field.name, field.values.get(value, "")) if field else ("", "")
        decoded.append(Decoded(number, name, shown, meaning))
    return decoded

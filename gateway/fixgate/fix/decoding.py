"""A message for people: each field by name, and each value by its meaning."""

from typing import Final, NamedTuple

from fixgate.fix import tag
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.message import SECRETS, Message
from fixgate.fix.values import from_wire

# A decoded line has these in its heading, or has no use for them.
UNSHOWN: Final = frozenset((8, 9, 10, 34, 35, 49, 52, 56))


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


def decoded_line(message: Message, dictionary: Dictionary) -> str:
    get, fields = message.fields.get, decode(message, dictionary)
    kind = next((f.meaning or f.value for f in fields if f.tag == tag.MsgType), "")
    body = " ".join(
        f"{f.name}({f.tag})={f.value}{f'[{f.meaning}]' if f.meaning else ''}"
        for f in fields
        if f.tag not in UNSHOWN
    )
    route = f"{get(tag.SenderCompID)} -> {get(tag.TargetCompID)}"
    return f"{route} #{get(tag.MsgSeqNum)} {kind}  {body}".rstrip()

"""Messages as a test sees them: simplefix's type, and a conversation that people can read."""

from collections.abc import Iterable
from typing import Final

from simplefix import FixMessage

from fixgate.fix import tag
from fixgate.fix.decoding import decode
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.message import Message, parse
from fixgate.fix.records import SessionID

# The TestReqID by which the client asks whether it has everything.
SYNC: Final = "fixgate-sync-"
_UNSHOWN: Final = frozenset((8, 9, 10, 34, 35, 49, 52, 56))
_LAST_MESSAGES: Final = 60


def to_simplefix(message: Message) -> FixMessage:
    converted = FixMessage()
    for number, value in message.pairs():
        converted.append_pair(number, value.encode("latin-1"))
    return converted


def conversation(traffic: Iterable[tuple[SessionID, bytes]], dictionary: Dictionary) -> str:
    lines = []
    for _, data in traffic:
        if f"\x01112={SYNC}".encode() not in data:
            lines.append(data)
    left_out = max(0, len(lines) - _LAST_MESSAGES)
    shown = [_line(parse(data.decode("latin-1")), dictionary) for data in lines[left_out:]]
    return "\n".join([f"({left_out} earlier messages)"] * bool(left_out) + shown)


def _line(message: Message, dictionary: Dictionary) -> str:
    get, fields = message.fields.get, decode(message, dictionary)
    kind = next((f.meaning or f.value for f in fields if f.tag == tag.MsgType), "")
    body = " ".join(
        f"{f.name}({f.tag})={f.value}{f'[{f.meaning}]' if f.meaning else ''}"
        for f in fields
        if f.tag not in _UNSHOWN
    )
    route = f"{get(tag.SenderCompID)} -> {get(tag.TargetCompID)}"
    return f"{route} #{get(tag.MsgSeqNum)} {kind}  {body}".rstrip()

"""Messages as a test sees them: simplefix's type, and a conversation that people can read."""

from collections.abc import Iterable
from typing import Final

from simplefix import FixMessage

from fixgate.fix.decoding import decoded_line
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.message import Message, parse

# The TestReqID by which the client asks whether it has everything.
SYNC: Final = "fixgate-sync-"
_LAST_MESSAGES: Final = 60


def to_simplefix(message: Message) -> FixMessage:
    converted = FixMessage()
    for number, value in message.pairs():
        converted.append_pair(number, value.encode("latin-1"))
    return converted


def conversation(frames: Iterable[bytes], dictionary: Dictionary) -> str:
    lines = []
    for data in frames:
        if f"\x01112={SYNC}".encode() not in data:
            lines.append(data)
    left_out = max(0, len(lines) - _LAST_MESSAGES)
    shown = [decoded_line(parse(data.decode("latin-1")), dictionary) for data in lines[left_out:]]
    return "\n".join([f"({left_out} earlier messages)"] * bool(left_out) + shown)

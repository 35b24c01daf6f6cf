"""The latest FIX messages. They are kept as bytes, and read only when someone asks."""

import secrets
from collections import deque
from collections.abc import Iterator
from copy import copy
from typing import Final, Literal, NamedTuple

from fixgate.control.views import Json
from fixgate.dialect.dictionaries import Dictionaries
from fixgate.dialect.groups import NO_LEGS, NO_SIDES
from fixgate.fix import tag
from fixgate.fix.decoding import decode
from fixgate.fix.framing import split_frames
from fixgate.fix.message import SOH, Message, parse_stored
from fixgate.fix.records import SessionID
from fixgate.fix.values import from_wire
from fixgate.server.gateway import Gateway

Direction = Literal["in", "out"]
MAX_MESSAGES: Final = 10_000
MAX_BYTES: Final = 8 << 20
_HEARTBEATS: Final = ("0", "1")
# What a summary names, where the message has it.
_NAMED: Final = (41, 108, 141, 7, 16, 36, 123, 45, 112, 43)


class Seen(NamedTuple):
    id: int
    time_ns: int
    session: SessionID
    data: bytes

    @property
    def msg_type(self) -> str:
        return self.data.split(b"\x01", 3)[2][3:].decode("latin-1")

    @property
    def direction(self) -> Direction | None:
        """By SenderCompID, so there is no telling where both sides use the same one."""
        if self.session.sender == self.session.target:
            return None
        sender = self.data.partition(b"\x0149=")[2].partition(b"\x01")[0]
        return "out" if sender.decode("latin-1") == self.session.sender else "in"

    def parsed(self) -> Message:
        return parse_stored(self.data.decode("latin-1"))


class _Turn:
    """Its messages are kept end to end, which takes the least memory, until someone reads them."""

    def __init__(self, last_id: int, time_ns: int, sessions: list[SessionID], data: bytes) -> None:
        self.last_id = last_id
        self.time_ns = time_ns
        self.sessions = sessions
        self.size = len(data)
        self._data = data
        self._frames: list[bytes] = []

    def frames(self) -> list[bytes]:
        if not self._frames:
            self._frames, self._data = split_frames(self._data), b""
        return self._frames


class MessageRing:
    """Whole turns are kept and dropped, so that there is no work for each message."""

    def __init__(self) -> None:
        self.last_id = 0
        self.clear()

    def clear(self) -> None:
        # Tells a reader that what it has read so far is of another run.
        self.run = secrets.token_hex(4)
        self._turns: deque[_Turn] = deque()
        self._count = self._size = 0

    def add(self, sessions: list[SessionID], data: bytes, time_ns: int) -> None:
        """`data` has one message for each of `sessions`."""
        turns = self._turns
        self.last_id += len(sessions)
        turns.append(_Turn(self.last_id, time_ns, sessions, data))
        self._count += len(sessions)
        self._size += len(data)
        while (self._count > MAX_MESSAGES or self._size > MAX_BYTES) and len(turns) > 1:
            oldest = turns.popleft()
            self._count -= len(oldest.sessions)
            self._size -= oldest.size

    def snapshot(self) -> "MessageRing":
        """To read at leisure, while turns go on."""
        ring = copy(self)
        ring._turns = self._turns.copy()
        return ring

    def newest_first(self, after: int = 0, before: int | None = None) -> Iterator[Seen]:
        for turn in reversed(self._turns):
            last_id = turn.last_id
            if last_id <= after:
                return
            first_id = last_id - len(turn.sessions) + 1
            newest = last_id if before is None else min(last_id, before - 1)
            for number in range(newest, max(after, first_id - 1), -1):
                place = number - first_id
                yield Seen(number, turn.time_ns, turn.sessions[place], turn.frames()[place])


class MessageFilter(NamedTuple):
    client: str = ""
    types: tuple[str, ...] = ()
    direction: str = ""
    text: str = ""
    heartbeats: bool = False

    def matches(self, seen: Seen) -> bool:
        if self.client and from_wire(seen.session.target) != self.client:
            return False
        if self.types and seen.msg_type not in self.types:
            return False
        if not (self.types or self.heartbeats) and seen.msg_type in _HEARTBEATS:
            return False
        if self.direction and seen.direction not in (self.direction, None):
            return False
        # The first look is the cheap one. The second keeps a search from finding a password.
        return not self.text or (
            self._is_in(seen.data.decode("latin-1")) and self._is_in(seen.parsed().masked())
        )

    def _is_in(self, wire_text: str) -> bool:
        return self.text.casefold() in _readable(wire_text).casefold()


def _readable(wire_text: str) -> str:
    return from_wire(wire_text).replace(SOH, "|")


def fields_of(dictionaries: Dictionaries, message: Message) -> list[Json]:
    validator = dictionaries.validator(message.fields.get(tag.BeginString, ""))
    dictionary = validator.dictionary if validator else dictionaries.for_reading()
    return [field._asdict() for field in decode(message, dictionary)]


def decoded(gateway: Gateway, message: Message) -> Json:
    fields = fields_of(gateway.dictionaries, message)
    by_tag = {field["tag"]: field for field in fields}
    return {
        "type": from_wire(message.msg_type),
        "name": by_tag.get(tag.MsgType, {}).get("meaning", ""),
        "seq_num": from_wire(message.fields.get(tag.MsgSeqNum, "")),
        "summary": _summary(by_tag),
        "raw": _readable(message.masked()),
        "fields": fields,
    }


def message_of(gateway: Gateway, seen: Seen) -> Json:
    return {
        "id": seen.id,
        "time": gateway.venue.schedule.local(seen.time_ns).isoformat(),
        "client": from_wire(seen.session.target),
        "sub_id": from_wire(seen.session.sub_id) or None,
        "direction": seen.direction,
        **decoded(gateway, seen.parsed()),
    }


def _summary(fields: dict[int, Json]) -> str:
    def value(number: int) -> str:
        return str(fields[number]["value"]) if number in fields else ""

    def meaning(number: int) -> str:
        said = fields[number]["meaning"] if number in fields else ""
        return str(said).replace("_", " ").lower() or value(number)

    price = value(tag.Price) and f"at {value(tag.Price)}"
    name = (value(tag.Symbol), value(tag.StrikePrice), meaning(tag.PutOrCall))
    legs = f"in {value(NO_LEGS)} legs" if value(NO_LEGS) not in ("", "1") else ""
    # The fields are those of a cross's last side, so its Side would mislead.
    side = "cross" if NO_SIDES in fields else meaning(tag.Side)
    terms = (side, value(tag.OrderQty), *name, legs, "" if legs and NO_SIDES in fields else price)
    traded = value(tag.LastQty) not in ("", "0")
    parts = [
        meaning(tag.ExecType),
        value(tag.ClOrdID) or value(tag.QuoteID),
        " ".join(filter(None, terms)),
        f"traded {value(tag.LastQty)} at {value(tag.LastPx)}" if traded else "",
        *(f"{fields[n]['name'] or n} {value(n)}" for n in _NAMED if n in fields),
        value(tag.Text),
    ]
    return " · ".join(filter(None, parts))

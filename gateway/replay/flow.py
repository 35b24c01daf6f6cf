"""Turns a log's entries into requests: parsed, shifted in time, and each counted once."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Final

from gateway.fix import tag
from gateway.fix.framing import GarbledError
from gateway.fix.message import SOH, Message, Selection, join, parse
from gateway.fix.values import from_wire, read_timestamp, write_timestamp
from gateway.inputs import InputError
from gateway.inputs.times import is_in_calendar
from gateway.model.terms import MINUTE
from gateway.replay.log import NO_TIME, Entry, Log

REQUESTS: Final = frozenset("DFGSZ")
ANSWERS: Final = frozenset("83j")
_HALF_HOUR: Final = 30 * MINUTE
_MEMORY_NS: Final = 24 * 60 * MINUTE
_MAX_UNTIMED_LEAD: Final = 20_000
# Two messages alike in all of these are one message, logged twice.
_IDENTITY: Final = Selection(
    [49, 56, 35, 34, 52, 60, 11, 41, 17, 55, 54, 38, 40, 44, 59, 117, 132, 133, 202]
)
# A resend need match only in these.
_NAME: Final = Selection([49, 56, 35, 11, 117, 17])


class Logged:
    def __init__(self, time_ns: int, file: str, line: int, message: Message, damage: str) -> None:
        self.time_ns = time_ns
        self.file = file
        self.line = line
        self.message = message
        # Why part of it could not be read.
        self.damage = damage
        fields = message.fields
        self.parties = fields.get(tag.SenderCompID, ""), fields.get(tag.TargetCompID, "")

    @property
    def client(self) -> str:
        return from_wire(self.parties[0])


class Flow:
    def __init__(
        self, log: Log, shift_to_ns: int | None, unreadable: Callable[[str, int, str], None]
    ) -> None:
        self.repeats = 0
        self.shift_ns = 0
        self._log = log
        self._shift_to_ns = shift_to_ns
        self._unreadable = unreadable
        # Hashes of what was seen, in two generations so that old days are forgotten.
        self._seen: set[int] = set()
        self._seen_before: set[int] = set()
        self._forget_at_ns = 0

    def __iter__(self) -> Iterator[Logged]:
        entries = iter(self._log)
        lead, first_ns = self._lead(entries)
        if lead and not first_ns and self._shift_to_ns is None:
            raise InputError(
                "these orders have no SendingTime, TransactTime or dated line; give --shift-to TIME"
            )
        if self._shift_to_ns is not None:
            self.shift_ns = self._shift_to_ns - first_ns
        names = [contents.name for contents in self._log.files]
        for time_ns, number, line, _, text in chain(lead, entries):
            damage = ""
            try:
                message = parse(text)
            except GarbledError as error:
                damage = str(error)
                self._unreadable(names[number], line, damage)
                message = parse(
                    "".join(f + SOH for f in text.split(SOH) if re.match(r"[0-9]{1,9}=", f))
                )
            if self._is_repeat(message, time_ns):
                self.repeats += message.msg_type in REQUESTS
                continue
            time_ns = (time_ns or first_ns) + self.shift_ns
            if self.shift_ns and message.msg_type in REQUESTS:
                if not is_in_calendar(time_ns):
                    raise InputError(f"{names[number]}:{line}: the shift moves it off the calendar")
                message = self._shifted(message) if first_ns else message
            yield Logged(time_ns, names[number], line, message, damage)

    def _lead(self, entries: Iterator[Entry]) -> tuple[list[Entry], int]:
        """The entries up to the first request that has a time, and that time."""
        lead: list[Entry] = []
        for entry in entries:
            lead.append(entry)
            is_request = re.search(r"(?:^|\x01)35=[DFGSZ]\x01", entry[4])
            if is_request and entry[0] != NO_TIME:
                return lead, entry[0]
            if len(lead) > _MAX_UNTIMED_LEAD:
                return lead, entry[0]
        return (lead if any(entry[0] == NO_TIME for entry in lead) else []), NO_TIME

    def _is_repeat(self, message: Message, time_ns: int) -> bool:
        if time_ns >= self._forget_at_ns:
            self._seen_before, self._seen = self._seen, set()
            self._forget_at_ns = time_ns + _MEMORY_NS
        fields, seen = message.fields, self._seen
        name, identity = hash(_NAME.text(fields)), hash(_IDENTITY.text(fields))
        resent = fields.get(tag.PossDupFlag) == "Y" or fields.get(tag.PossResend) == "Y"
        key = name if resent else identity
        if key in seen or key in self._seen_before:
            return True
        seen.add(name)
        seen.add(identity)
        return False

    def _shifted(self, message: Message) -> Message:
        """An order's own times move with it. A Start Time stays on its half-hour grid."""
        on_grid = (self.shift_ns + _HALF_HOUR // 2) // _HALF_HOUR * _HALF_HOUR
        shifts = {tag.ExpireTime: self.shift_ns, tag.EffectiveTime: on_grid}
        if not any(number in message.fields for number in shifts):
            return message

        def moved(number: int, value: str) -> str:
            time_ns = read_timestamp(value) if number in shifts else None
            if time_ns is None or not is_in_calendar(time_ns):
                return value
            return write_timestamp(time_ns + shifts[number])

        return parse(join((number, moved(number, value)) for number, value in message.pairs()))

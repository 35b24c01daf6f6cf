"""Turns a log's entries into requests: parsed, shifted in time, and each counted once."""

import re
from collections.abc import Callable, Iterator
from typing import Final

from fixgate.fix import tag
from fixgate.fix.framing import GarbledError
from fixgate.fix.message import SOH, Message, Selection, join, parse
from fixgate.fix.values import from_wire, read_timestamp, write_timestamp
from fixgate.inputs import InputError
from fixgate.inputs.times import is_in_calendar
from fixgate.model.terms import MINUTE, SECOND
from fixgate.replay.log import NO_TIME, Log
from fixgate.venue.ruling import Ruling, rejection

REQUESTS: Final = frozenset("DFGqSZ")
ANSWERS: Final = frozenset("83j")
_HALF_HOUR: Final = 30 * MINUTE
_MEMORY_NS: Final = 24 * 60 * MINUTE
# How far apart a resend's original time and the first sending may be.
_SAME_DAY_NS: Final = _MEMORY_NS // 2
# Two messages alike in all of these are one message, logged twice.
_IDENTITY: Final = Selection(
    [49, 56, 35, 34, 52, 60, 11, 41, 17, 1, 18, 55, 54, 38, 40, 44, 59, 117, 132, 133, 202]
)
# A resend need match only in these.
_NAME: Final = Selection([49, 56, 35, 11, 117, 17])
_NAMING: Final = (tag.MsgSeqNum, tag.ClOrdID, tag.QuoteID)


class Logged:
    def __init__(self, time_ns: int, file: str, line: int, message: Message, damage: str) -> None:
        self.time_ns = time_ns
        self.file = file
        self.line = line
        self.message = message
        # A message of which part could not be read is neither judged nor sent.
        self.refusal: Ruling | None = None
        if damage:
            self.refusal = rejection("INVALID_MESSAGE", f"In the log, {damage}.", "FIX")
        fields = message.fields
        self.parties = fields.get(tag.SenderCompID, ""), fields.get(tag.TargetCompID, "")

    @property
    def client(self) -> str:
        return from_wire(self.parties[0])


class Flow:
    def __init__(
        self, log: Log, shift_to_ns: int | None, unreadable: Callable[[str, int, str], None]
    ) -> None:
        """Call once the log is read."""
        self.repeats = 0
        times = [time_ns for kind, time_ns in log.first_ns.items() if kind in REQUESTS]
        if not times and shift_to_ns is None and log.timeless & REQUESTS:
            raise InputError(
                "these orders have no SendingTime, TransactTime or dated line; give --shift-to TIME"
            )
        # Requests with no time come first, at that of the first which has one.
        self._first_ns = min(times, default=NO_TIME)
        order_ns = NO_TIME if "D" in log.timeless else log.first_ns.get("D", NO_TIME)
        self.shift_ns = 0 if shift_to_ns is None else shift_to_ns - (order_ns or self._first_ns)
        self._log = log
        self._unreadable = unreadable
        # When each hash was seen, in two generations so that old days are forgotten.
        self._seen: dict[int, int] = {}
        self._seen_before: dict[int, int] = {}
        self._forget_at_ns = 0

    def __iter__(self) -> Iterator[Logged]:
        names, first_ns = [contents.name for contents in self._log.files], self._first_ns
        for time_ns, number, line, _, text, cut_off in self._log:
            damage = cut_off
            try:
                message = parse(text)
            except GarbledError as error:
                damage = str(error)
                self._unreadable(names[number], line, damage)
                message = parse(
                    "".join(f + SOH for f in text.split(SOH) if re.match(r"[0-9]{1,9}=", f))
                )
            if self._is_repeat(message, time_ns, whole=not damage):
                self.repeats += message.msg_type in REQUESTS
                continue
            time_ns = (time_ns or first_ns) + self.shift_ns
            if self.shift_ns and message.msg_type in REQUESTS:
                if not is_in_calendar(time_ns):
                    raise InputError(f"{names[number]}:{line}: the shift moves it off the calendar")
                message = self._shifted(message) if first_ns else message
            yield Logged(time_ns, names[number], line, message, damage)

    def _is_repeat(self, message: Message, time_ns: int, whole: bool) -> bool:
        if time_ns >= self._forget_at_ns:
            self._seen_before, self._seen = self._seen, {}
            self._forget_at_ns = time_ns + _MEMORY_NS
        fields, seen = message.fields, self._seen
        name, identity = hash(_NAME.text(fields)), hash(_IDENTITY.text(fields))
        if message.is_resent:
            original_ns = read_timestamp(fields.get(tag.OrigSendingTime, "")) or time_ns
            if self._seen_since(name, original_ns - _SAME_DAY_NS):
                return True
        # With no time of its own, only its name and its line's time tell it from a like message.
        if tag.SendingTime in fields or tag.TransactTime in fields:
            if self._seen_since(identity, NO_TIME):
                return True
        elif any(n in fields for n in _NAMING) and self._seen_since(identity, time_ns - SECOND):
            return True
        seen[identity] = time_ns
        if whole:  # or the resend of a damaged message would be passed over
            seen[name] = time_ns
        return False

    def _seen_since(self, key: int, since_ns: int) -> bool:
        seen_ns = self._seen.get(key)
        if seen_ns is None:
            seen_ns = self._seen_before.get(key)
        return seen_ns is not None and seen_ns >= since_ns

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

"""Turns a log's entries into requests: parsed, shifted in time, and each counted once."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Final

from fixgate.dialect.strategy_reader import SentLeg
from fixgate.fix import tag
from fixgate.fix.message import SENDER_SUB_ID, TARGET_SUB_ID, Message, Selection, join, parse
from fixgate.fix.values import from_wire, read_timestamp, write_timestamp
from fixgate.inputs import InputError
from fixgate.inputs.times import is_in_calendar
from fixgate.model.terms import MINUTE, SECOND
from fixgate.replay.entries import (
    ANSWERS,
    AS_SINGLE,
    NEW_ORDERS,
    NO_TIME,
    REQUESTS,
    Entry,
    value_in,
)
from fixgate.replay.log import Log
from fixgate.replay.own_log import Turn, turns
from fixgate.replay.sessions import Session
from fixgate.venue.ruling import Ruling, rejection

_HALF_HOUR: Final = 30 * MINUTE
_MEMORY_NS: Final = 24 * 60 * MINUTE
# How far apart a resend's original time and the first sending may be.
_SAME_DAY_NS: Final = _MEMORY_NS // 2
# Two messages alike in all of these are one message, logged twice.
_IDENTITY: Final = Selection(
    [49, 56, 35, 34, 52, 60, 11, 41, 17, 1, 18, 55, 54, 38, 40, 44, 59, 117, 132, 133, 202]
    + [50, 57, 150, 39, 14, 32, 45, 442, 654]
)
# A resend need match only in these.
_NAME: Final = Selection([49, 56, 35, 11, 117, 17, 50, 57, 150, 14, 45, 442, 654])
_NAMING: Final = (tag.MsgSeqNum, tag.ClOrdID, tag.QuoteID)


class Logged:
    # Given by cross_sides.py. A side of a cross has a message of its own, and this is the whole.
    cross: Message | None = None
    is_last = True
    legs: Sequence[SentLeg] = ()

    def __init__(self, time_ns: int, file: str, line: int, message: Message, damage: str) -> None:
        self.time_ns = time_ns
        self.file = file
        self.line = line
        self.message = message
        # A message of which part could not be read is neither judged nor sent.
        self.refusal: Ruling | None = None
        if damage:
            self.refusal = rejection("INVALID_MESSAGE", f"In the log, {damage}.", "FIX")
        # The real time, which throttles go by, and how many resets of the gateway came before.
        self.wall_ns = time_ns
        self.run = 0
        self.is_answer = message.msg_type in ANSWERS
        # D for any new order, and G for any replace.
        self.kind = AS_SINGLE.get(message.msg_type, message.msg_type)
        fields = message.fields
        sender, target = fields.get(tag.SenderCompID, ""), fields.get(tag.TargetCompID, "")
        own, other = fields.get(SENDER_SUB_ID, ""), fields.get(TARGET_SUB_ID, "")
        self.session: Session = (
            (target, sender, other, own) if self.is_answer else (sender, target, own, other)
        )

    def copy(self) -> "Logged":
        """The copy module cannot make an object of a compiled class."""
        other = Logged(self.time_ns, self.file, self.line, self.message, "")
        other.refusal, other.wall_ns, other.run = self.refusal, self.wall_ns, self.run
        other.session = self.session
        return other

    @property
    def client(self) -> str:
        return from_wire(self.session[0])


class Flow:
    def __init__(self, log: Log, shift_to_ns: int | None, with_answers: bool = False) -> None:
        """Call once the log is read."""
        self.repeats = 0
        # Requests in our own log whose market time it does not give.
        self.unclocked = 0
        self._log = log
        self._with_answers = with_answers
        self._names = [contents.name for contents in log.files]
        asking = [c.is_own for c in log.files if any(c.messages[kind] for kind in REQUESTS)]
        self.is_own = bool(asking) and all(asking)
        self.is_mixed = any(asking) and not self.is_own
        times = [time_ns for kind, time_ns in log.first_ns.items() if kind in REQUESTS]
        if not times and shift_to_ns is None and log.timeless & REQUESTS:
            raise InputError(
                "these orders have no SendingTime, TransactTime or dated line; give --shift-to TIME"
            )
        # Requests with no time come first, at that of the first which has one.
        self._first_ns = min(times, default=NO_TIME)
        firsts = [log.first_ns[kind] for kind in NEW_ORDERS if kind in log.first_ns]
        order_ns = min(firsts) if firsts and log.timeless.isdisjoint(NEW_ORDERS) else NO_TIME
        if self.is_own and shift_to_ns is not None:
            entries = (entry for turn in self._turns() for entry in turn.entries)
            orders = (e[0] for e in entries if value_in(e[4], "\x0135=") in NEW_ORDERS)
            order_ns = next(orders, NO_TIME)
        self.shift_ns = 0 if shift_to_ns is None else shift_to_ns - (order_ns or self._first_ns)
        # When each hash was seen, in two generations so that old days are forgotten.
        self._seen: dict[int, int] = {}
        self._seen_before: dict[int, int] = {}
        self._forget_at_ns = 0

    def __iter__(self) -> Iterator[Logged]:
        if self.is_own:
            yield from self._own()
            return
        for entry in self._log:
            message = parse(entry[4])
            if self._is_repeat(message, entry[0], whole=not entry[5]):
                self.repeats += message.msg_type not in ANSWERS
            elif self._with_answers or message.msg_type not in ANSWERS:
                yield self._logged(entry, message)

    def _turns(self) -> Iterator[Turn]:
        return turns(self._log, self._names, self._log.first_report[1])

    def _own(self) -> Iterator[Logged]:
        """Each request as the gateway took it, which did not tell sessions apart by every SubID."""
        logons = Counter(session[:2] for session in {s[:3] for s in self._log.logons})
        run = 0
        for turn in self._turns():
            if turn.begins_afresh:
                run += 1
                self._seen, self._seen_before, self._forget_at_ns = {}, {}, 0
            for entry in turn.entries:
                if not self._with_answers and value_in(entry[4], "\x0135=") in ANSWERS:
                    continue
                message = parse(entry[4])
                if self._is_repeat(message, entry[0], not entry[5], turn.wall_ns):
                    self.repeats += message.msg_type not in ANSWERS
                    continue
                logged = self._logged(entry, message)
                logged.wall_ns, logged.run = turn.wall_ns, run
                sender, target, sub_id, _ = logged.session
                logged.session = (sender, target, sub_id if logons[sender, target] > 1 else "", "")
                if not logged.is_answer:
                    why = turn.rejects.get((entry[1], message.fields.get(tag.MsgSeqNum, "")))
                    if why is not None:
                        logged.refusal = rejection("INVALID_MESSAGE", f"{why}. Correct it.", "FIX")
                    self.unclocked += not turn.is_timed and why is None
                yield logged

    def _logged(self, entry: Entry, message: Message) -> Logged:
        name, line = self._names[entry[1]], entry[2]
        time_ns = (entry[0] or self._first_ns) + self.shift_ns
        if self.shift_ns and message.msg_type not in ANSWERS:
            if not is_in_calendar(time_ns):
                raise InputError(f"{name}:{line}: the shift moves it off the calendar")
            message = shifted(message, self.shift_ns) if self._first_ns else message
        return Logged(time_ns, name, line, message, entry[5])

    def _is_repeat(self, message: Message, time_ns: int, whole: bool, stamp_ns: int = 0) -> bool:
        """`stamp_ns` is of our own log, where like messages in two turns are two messages."""
        if time_ns >= self._forget_at_ns:
            self._seen_before, self._seen = self._seen, {}
            self._forget_at_ns = time_ns + _MEMORY_NS
        fields, seen = message.fields, self._seen
        name, identity = hash(_NAME.text(fields)), hash(_IDENTITY.text(fields))
        if stamp_ns:
            identity ^= stamp_ns
            if fields.get(tag.PossDupFlag) == "Y" and self._seen_since(name, NO_TIME):
                return True
        elif message.is_resent:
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


def shifted(message: Message, shift_ns: int) -> Message:
    """An order's own times move with it. A Start Time stays on its half-hour grid."""
    on_grid = (shift_ns + _HALF_HOUR // 2) // _HALF_HOUR * _HALF_HOUR
    shifts = {tag.ExpireTime: shift_ns, tag.EffectiveTime: on_grid}
    if not any(number in message.fields for number in shifts):
        return message

    def moved(number: int, value: str) -> str:
        time_ns = read_timestamp(value) if number in shifts else None
        if time_ns is None or not is_in_calendar(time_ns):
            return value
        return write_timestamp(time_ns + shifts[number])

    return parse(join((number, moved(number, value)) for number, value in message.pairs()))

"""Checks a message against a dictionary.

What depends only on the sequence of tags is worked out once for each such sequence, and kept as
a plan. A client sends few distinct sequences, so the usual cost is that of the value checks.
"""

from enum import IntEnum
from typing import Final, NamedTuple

from fixgate.fix import tag
from fixgate.fix.dictionary import SESSION_TYPES, Dictionary, Field, Layout
from fixgate.fix.limits import MAX_FIELD_BYTES, MAX_TEXT_BYTES
from fixgate.fix.message import DATA_FIELDS, ENVELOPE, SECRETS, Message, Shape
from fixgate.fix.values import FORMATS, Check, is_count, is_decimal, is_integer, read_count

FIRST_USER_DEFINED_TAG: Final = 5000
_FRAMING: Final = (tag.BeginString, tag.BodyLength, tag.MsgType)
_MAX_GOOD_VALUES: Final = 256
_MAX_PLANS: Final = 1024
_MAX_PLANNED_TAGS: Final = 200
_MAX_PLANNED_MSG_TYPE: Final = 8
_TEXTS: Final = frozenset((tag.Text, *SECRETS, *DATA_FIELDS))


class RejectReason(IntEnum):
    """SessionRejectReason(373)."""

    INVALID_TAG_NUMBER = 0
    REQUIRED_TAG_MISSING = 1
    TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE = 2
    TAG_SPECIFIED_WITHOUT_A_VALUE = 4
    VALUE_IS_INCORRECT = 5
    INCORRECT_DATA_FORMAT_FOR_VALUE = 6
    COMPID_PROBLEM = 9
    SENDINGTIME_ACCURACY_PROBLEM = 10
    INVALID_MSGTYPE = 11
    TAG_APPEARS_MORE_THAN_ONCE = 13
    TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER = 14
    REPEATING_GROUP_FIELDS_OUT_OF_ORDER = 15
    INCORRECT_NUMINGROUP_COUNT = 16


class Violation(NamedTuple):
    reason: RejectReason
    tag: int | None
    text: str


class _Values:
    """What one field may hold. Codes and times repeat, so good ones are remembered."""

    def __init__(self, check: Check) -> None:
        self._check = check
        self._is_integer = check is FORMATS["INT"]
        self._is_count = check is FORMATS["SEQNUM"]
        self._is_decimal = check is FORMATS["PRICE"]
        self._good: set[str] = set()

    def allows(self, text: str) -> bool:
        # A number is sooner checked than looked up.
        if self._is_decimal:
            return is_decimal(text)
        if self._is_integer:
            return is_integer(text)
        if self._is_count:
            return is_count(text)
        if text in self._good:
            return True
        if not self._check(text):
            return False
        if len(self._good) >= _MAX_GOOD_VALUES:
            self._good.clear()
        if len(text) < 40:
            self._good.add(text)
        return True


class _Plan:
    def __init__(self, msg_type: str, whole: bool) -> None:
        self.msg_type = msg_type
        self.whole = whole
        self.violation: Violation | None = None
        self.places: list[int] = []
        self.values: list[_Values] = []
        # The place of each group's count with its number of entries, and of each data field.
        self.entries: list[tuple[int, int]] = []
        self.data: list[int] = []


class _MisplacedError(Exception):
    def __init__(self, reason: RejectReason, number: int | None, text: str) -> None:
        self.violation = Violation(reason, number, text)


class Validator:
    def __init__(
        self, dictionary: Dictionary, *, user_defined_tags: bool = True, extra_tags: bool = False
    ) -> None:
        self.dictionary = dictionary
        self._user_defined_tags = user_defined_tags
        self._extra_tags = extra_tags
        self._plans: dict[Shape, _Plan] = {}
        self._values: dict[int, _Values] = {}

    def check(self, message: Message, *, whole: bool = True) -> Violation | None:
        """The first thing wrong. A message that is not `whole` may lack required tags."""
        shape = message.fields.shape
        plan = self._plans.get(shape)
        if plan is None or plan.msg_type != message.msg_type or plan.whole != whole:
            plan = self._plan(message, whole)
            if len(self._plans) >= _MAX_PLANS:
                self._plans.clear()
            if (
                len(message.tags) <= _MAX_PLANNED_TAGS
                and len(plan.msg_type) <= _MAX_PLANNED_MSG_TYPE
            ):
                self._plans[shape] = plan
        if plan.violation is not None:
            return plan.violation
        values = message.fields.values
        for index, value in enumerate(values):
            if not value:
                text = f"{self.dictionary.name(shape.tags[index])} has no value"
                return Violation(
                    RejectReason.TAG_SPECIFIED_WITHOUT_A_VALUE, shape.tags[index], text
                )
        for index, entries in plan.entries:
            if read_count(values[index]) not in (entries, None):
                number = message.tags[index]
                text = (
                    f"{self.dictionary.name(number)} is {values[index][-40:]}, but {entries} follow"
                )
                return Violation(RejectReason.INCORRECT_NUMINGROUP_COUNT, number, text)
        for turn, index in enumerate(plan.places):
            if not plan.values[turn].allows(values[index]):
                return self._bad_value(message.tags[index], values[index])
        for index in plan.data:
            if read_count(values[index - 1]) != len(values[index]):
                number = message.tags[index - 1]
                text = f"{self.dictionary.name(number)} is not the length of the data after it"
                return Violation(RejectReason.VALUE_IS_INCORRECT, number, text)
        # An application refuses its own messages, with an answer that ends the order.
        if len(message.text) > MAX_FIELD_BYTES and message.msg_type in SESSION_TYPES:
            return self._too_long(message)
        return None

    def _too_long(self, message: Message) -> Violation | None:
        found = overlong_field(message)
        if found is None:
            return None
        text = f"{self.dictionary.name(found[0])} can have at most {found[1]} bytes"
        return Violation(RejectReason.VALUE_IS_INCORRECT, found[0], text)

    def _bad_value(self, number: int, value: str) -> Violation:
        known = self.dictionary.fields[number]
        shown = "that value" if number in SECRETS else f"'{value[:40]}'"
        name = self.dictionary.name(number)
        well_formed = FORMATS.get(known.type)
        if well_formed is not None and not well_formed(value):
            text = f"{name} must be a {known.type}, and {shown} is not"
            return Violation(RejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE, number, text)
        return Violation(RejectReason.VALUE_IS_INCORRECT, number, f"{name} cannot be {shown}")

    def _plan(self, message: Message, whole: bool) -> _Plan:
        dictionary, tags = self.dictionary, message.tags
        if dictionary.transport and message.msg_type in dictionary.transport.messages:
            dictionary = dictionary.transport
        plan = _Plan(message.msg_type, whole)
        try:
            walk = _Walk(dictionary, plan, tags, self._user_defined_tags, self._extra_tags)
            walk.message(message.msg_type)
        except _MisplacedError as error:
            plan.violation = error.violation
            return plan
        # With no layout there is no telling what the body's tags mean.
        is_defined = message.msg_type in dictionary.messages
        for index, number in enumerate(tags):
            known = dictionary.fields.get(number)
            if known is None or number in _FRAMING or not (is_defined or number in ENVELOPE):
                continue
            if check := _value_check(known):
                plan.places.append(index)
                plan.values.append(self._values.setdefault(number, _Values(check)))
            if index and tags[index - 1] == dictionary.data_fields.get(number):
                plan.data.append(index)
        return plan


def overlong_field(message: Message) -> tuple[int, int] | None:
    """The first tag whose value is too long, and its limit."""
    for number, value in message.pairs():
        limit = MAX_TEXT_BYTES if number in _TEXTS else MAX_FIELD_BYTES
        if len(value) > limit:
            return number, limit
    return None


def _value_check(known: Field) -> Check | None:
    if not known.values:
        return FORMATS.get(known.type)
    values = frozenset(known.values)
    if known.type.startswith("MULTIPLE"):
        return lambda text: values.issuperset(text.split(" "))
    if known.type in ("INT", "NUMINGROUP"):
        return lambda text: text in values or str(read_count(text)) in values
    return values.__contains__


class LenientValidator(Validator):
    """For an engine that we have called: refusing its report over a stray tag would lose a fill."""

    def check(self, message: Message, *, whole: bool = True) -> Violation | None:
        return None


class _Walk:
    """Follows a sequence of tags through header, body and trailer, counting group entries."""

    def __init__(
        self, dictionary: Dictionary, plan: _Plan, tags: tuple[int, ...], custom: bool, extra: bool
    ) -> None:
        self._dictionary = dictionary
        self._plan = plan
        self._tags = tags
        self._whole = plan.whole
        self._custom = custom
        self._extra = extra
        # With extra tags: those that have a place in this message.
        self._placed: set[int] = set()
        self._at = 0

    def message(self, msg_type: str) -> None:
        dictionary = self._dictionary
        body = dictionary.messages.get(msg_type)
        types = dictionary.fields.get(tag.MsgType)
        if body is None and (types is None or msg_type not in types.values):
            text = f"MsgType(35) cannot be '{msg_type[:40]}'"
            raise _MisplacedError(RejectReason.INVALID_MSGTYPE, None, text)
        parts = (dictionary.header, body or Layout(), dictionary.trailer)
        if self._extra:
            self._placed = parts[0].tags() | parts[1].tags() | parts[2].tags()
        seen: set[int] = set()
        reached = 0
        while self._at < len(self._tags):
            number = self._tags[self._at]
            part = next((i for i in (0, 2, 1) if number in parts[i].members), None)
            if part is None:
                # The application answers a standard type that this dictionary leaves undefined.
                if body is not None and not self._passes(number):
                    raise self._stray(number, body)
                self._at += 1
                continue
            if part < reached and self._whole:
                reason = RejectReason.TAG_SPECIFIED_OUT_OF_REQUIRED_ORDER
                raise self._fault(reason, number, "is out of place among header, body and trailer")
            reached = part
            self._take(parts[part], seen)
        for layout in parts if self._whole else ():
            self._require(layout, seen)

    def _take(self, layout: Layout, seen: set[int]) -> None:
        position, number = self._at, self._tags[self._at]
        if number in seen:
            raise self._fault(RejectReason.TAG_APPEARS_MORE_THAN_ONCE, number, "appears twice")
        seen.add(number)
        self._at += 1
        if group := layout.members[number]:
            self._plan.entries.append((position, self._entries(group)))

    def _entries(self, group: Layout) -> int:
        delimiter = next(iter(group.members), None)
        entries: list[set[int]] = []
        while self._at < len(self._tags):
            number = self._tags[self._at]
            if number == delimiter:
                entries.append(set())
            elif number not in group.members:
                if not (entries and self._passes(number) and not self._ends_group(number)):
                    break
                self._at += 1
                continue
            elif not entries:
                break
            elif number in entries[-1]:
                reason = RejectReason.REPEATING_GROUP_FIELDS_OUT_OF_ORDER
                raise self._fault(reason, number, "repeats before its group's first field does")
            self._take(group, entries[-1])
        for seen in entries:
            self._require(group, seen)
        return len(entries)

    def _passes(self, number: int) -> bool:
        if self._extra and number > 0 and number not in self._placed:
            return True
        return self._custom and number >= FIRST_USER_DEFINED_TAG

    def _ends_group(self, number: int) -> bool:
        return number in self._placed if self._extra else number in self._dictionary.fields

    def _require(self, layout: Layout, seen: set[int]) -> None:
        for number in layout.required:
            if number not in seen:
                raise self._fault(RejectReason.REQUIRED_TAG_MISSING, number, "is required")

    def _stray(self, number: int, body: Layout) -> _MisplacedError:
        if number not in self._dictionary.fields:
            return self._fault(RejectReason.INVALID_TAG_NUMBER, number, "is not in the dictionary")
        text = "is not defined for this message type"
        for count, group in body.members.items():
            if group and number in group.members:
                first = self._dictionary.name(next(iter(group.members)))
                text = f"belongs after {self._dictionary.name(count)}, in entries led by {first}"
        return self._fault(RejectReason.TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE, number, text)

    def _fault(self, reason: RejectReason, number: int, text: str) -> _MisplacedError:
        return _MisplacedError(reason, number, f"{self._dictionary.name(number)} {text}")

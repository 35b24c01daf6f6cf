"""A rulebook's replies, read once into a form that is quick to fill in."""

import re

from msgspec.structs import replace

from fixgate.dialect.report_values import Report
from fixgate.fix import tag
from fixgate.fix.message import SOH
from fixgate.fix.values import to_wire
from fixgate.inputs import InputError, nearest
from fixgate.venue.wire import Replies, Reply
from fixgate.venue.wire_checks import VARIABLE, VARIABLES


class _Slot:
    def __init__(
        self, variable: int, number: int, table: dict[str, str] | None, default: str
    ) -> None:
        self.variable = variable
        self.number = number
        self.table = table
        self.default = default
        # The text that follows it in its field.
        self.after = ""

    def value(self, report: Report) -> str:
        value, table = report.value(self.variable, self.number), self.table
        if table is not None:
            value = table.get(value, table.get("other", value))
        return value or self.default


class _Field:
    def __init__(self, constants: str, start: str) -> None:
        # The fields before it that never change.
        self.constants = constants
        self.start = start
        # The same, after the separator that ends the field before.
        self.closed_constants, self.closed_start = SOH + constants, SOH + start
        self.slots: list[_Slot] = []
        self.limit = 0
        self.follows_echo = False


class Template:
    def __init__(self, fields: dict[int, str], replies: Replies, echoes: bool = False) -> None:
        self.msg_type = "8"
        self.after: Template | None = None
        self.if_logon = ""
        self._fields: list[_Field] = []
        self._end = ""
        self._ends_with_echo = echoes
        for number, text in sorted(fields.items(), key=lambda item: item[0] == tag.Text):
            self._add(number, text, replies)

    def _add(self, number: int, text: str, replies: Replies) -> None:
        for name, constant in replies.constants.items():
            text = text.replace(f"{{{name}}}", constant)
        if not text:
            return
        start, *pieces = VARIABLE.split(text)
        if "{" in "".join([start, *pieces[4::5]]):
            raise InputError(f"'{text}' has a {{ that starts no variable")
        if not pieces:
            self._end += f"{number}={text}{SOH}"
            return
        field = _Field(self._end, f"{number}={start}")
        for at in range(0, len(pieces), 5):
            name, of_tag, table, default, after = pieces[at : at + 5]
            if name not in VARIABLES:
                raise InputError(f"there is no variable '{name}'{nearest(name, VARIABLES)}")
            if table and table not in replies.translate:
                raise InputError(f"translate has no table '{table}'")
            words = replies.translate.get(table or name)
            field.slots.append(_Slot(VARIABLES.index(name), int(of_tag or 0), words, default or ""))
            field.slots[-1].after = after
        if number == tag.Text and replies.max_text:
            field.limit = len("58=") + replies.max_text
        if number == tag.LeavesQty and self._ends_with_echo:  # where a reader looks for it
            field.follows_echo, self._ends_with_echo = True, False
        self._fields.append(field)
        self._end = ""

    def text(self, report: Report) -> str:
        # Each separator goes with what follows it, as joining costs by the part.
        parts: list[str] = []
        is_open = False
        for field in self._fields:
            if field.constants or field.follows_echo:
                parts.append(field.closed_constants if is_open else field.constants)
                is_open = False
                if field.follows_echo:
                    parts.append(report.echo)
            slot = field.slots[0]
            value = slot.value(report)
            if not value:
                continue
            if field.limit or slot.after or len(field.slots) > 1:
                value = "".join([each.value(report) + each.after for each in field.slots])
                value = value[: field.limit - len(field.start)] if field.limit else value
            parts.append(field.closed_start if is_open else field.start)
            parts.append(value)
            is_open = True
        if is_open:
            parts.append(SOH)
        parts.append(self._end)
        if self._ends_with_echo:
            parts.append(report.echo)
        return "".join(parts)


def read_fields(text: str) -> dict[int, str]:
    fields = {}
    for field in filter(None, (part.strip() for part in re.split(r"[|\n]", text))):
        number, equals, value = field.partition("=")
        if not (equals and number.isascii() and number.isdigit() and value.isprintable()):
            raise InputError(f"'{field}' is not of the form tag=value")
        fields[int(number)] = to_wire(value)
    return fields


def resolve(
    name: str, replies: Replies, chain: tuple[str, ...] = ()
) -> tuple[Reply, dict[int, str]]:
    """A reply laid over those that it extends, and all its fields."""
    if name in chain or name not in replies.replies:
        hint = "" if name in chain else nearest(name, replies.replies)
        raise InputError(f"'{name}' is no reply, or extends itself{hint}")
    reply = replies.replies[name]
    below, fields = (
        resolve(reply.extends, replies, (*chain, name)) if reply.extends else (Reply(), {})
    )
    echo = below.echo if reply.echo is None else reply.echo
    merged = replace(reply, msg_type=reply.msg_type or below.msg_type, echo=echo)
    return merged, fields | read_fields(reply.fields)


def templates_of(replies: Replies) -> dict[str, Template]:
    found: dict[str, Template] = {}
    for name in replies.replies:
        try:
            reply, fields = resolve(name, replies)
            template = found[name] = Template(fields, replies, reply.echo is not False)
            template.msg_type, template.if_logon = reply.msg_type or "8", reply.if_logon
            if reply.after:
                resolve(reply.after, replies)
        except InputError as error:
            raise InputError(f"wire.reports.replies.{name}: {error}") from None
    for name, reply in replies.replies.items():
        found[name].after = found.get(reply.after)
    return found

"""Messages written one field a line, plainly or as a decoder prints them."""

import re
from typing import Final

from fixgate.dialect.finding.separators import FREE_TEXT, MAX_MESSAGE_BYTES, TAG_NAMES
from fixgate.fix.message import SOH

_NAME: Final = r"[A-Za-z]\w{0,60}+"
_IS: Final = r"(?:\s{0,60}+(?:=>|->|[=:|]|-(?!\S)|\xe2\x80[\x93\x94])|\s)"
_AT_THE_START: Final = re.compile(
    r"(?!\[?\d++[-/:.]\d)[\s|*]*+(?:"  # not a log's date or time
    r"(\d{1,6})="  # 54=1
    rf"|[(\[<]?(\d{{1,6}})[)\]>]?[\s|:/]{{0,60}}+[(\[<]?{_NAME}[)\]>]?{_IS}"  # 54 Side = 1
    rf"|(\d{{1,6}})\s++="  # 54 = 1
    rf"|\[?{_NAME}\]?[\s|]{{0,60}}+[(\[<](\d{{1,6}})[)\]>]{_IS}"  # Side (54) - 1
    rf"|(?:\[{_NAME}\]|{_NAME}[\s|]{{1,60}}+)(\d{{1,6}}){_IS}"  # Side  54  1
    rf"|({_NAME})\s{{0,60}}+[=:]"  # Side: 1
    r")"
)
# A logger may have put its own text before each line.
_FURTHER_ON: Final = re.compile(r"\((?<=[\w ]\()(\d{1,6})\) {0,60}+(?:[=:]|-(?!\S))")
_MORE_FIELDS: Final = re.compile(r"(?:\W|\^A|01|_)\d{1,6}\)?=")
_MORE_AFTER_TEXT: Final = re.compile(r"(?:\x01|\||\^A)\d{1,6}=")
_MEANING: Final = re.compile(r"(\S+)(?:\s*+[(\[<]([^()\[\]]*)[)\]>]|(?:\t| {2}| [-|=] )\s*+\D.*)")
_NUMBERS: Final = {name: str(number) for number, name in TAG_NAMES.items()}
# Values that may have spaces and brackets of their own.
_NAMING: Final = ("1", "11", "41", "55")
_ONCE_A_MESSAGE: Final = ("8", "35")
_ONCE_AN_ORDER: Final = ("11", "54", "55")
_MAX_OTHER_LINES: Final = 4


def read_field_line(line: str) -> tuple[str, str] | None:
    """The tag and the value, if the line is one field."""
    found = _AT_THE_START.match(line)
    if found is None and ")" in line:
        found = _FURTHER_ON.search(line)
    if found is None:
        return None
    name = found[found.lastindex or 0]
    number, value = name if name.isdigit() else _NUMBERS.get(name, ""), line[found.end() :]
    if not number or (_MORE_AFTER_TEXT if number in FREE_TEXT else _MORE_FIELDS).search(value):
        return None
    value = value.strip(" \t\x01|").removesuffix("^A")
    if number in FREE_TEXT:
        return number, value
    value = value.rstrip(",;")
    if value[:1] in ("'", '"') and value.endswith(value[0]):
        return number, value[1:-1]
    if number not in _NAMING and len(value) < 200 and (decoded := _MEANING.fullmatch(value)):
        # Some write 1 (BUY), and some BUY (1).
        return number, decoded[2] if decoded[2] and len(decoded[2]) == 1 else decoded[1]
    return number, value


class FieldLines:
    """Gathers the lines of one message."""

    def __init__(self) -> None:
        self.line = 0
        self.context = ""
        self.size = 0
        self._fields: list[str] = []
        self._tags: set[str] = set()
        self._other_lines = 0

    def add(self, line: int, written: str, number: str, value: str) -> None:
        if not self._fields:
            self.line, self.context = line, written
        if self.size <= MAX_MESSAGE_BYTES:
            self._fields.append(f"{number}={value}{SOH}")
            self._tags.add(number)
            self.size += len(self._fields[-1])
        self._other_lines = 0

    def add_garbled(self) -> None:
        """A line that was meant as a field, so that the message is not judged without it."""
        if self.size <= MAX_MESSAGE_BYTES:
            self._fields.append(f"?{SOH}")
            self.size += 2

    def ends_before(self, number: str) -> bool:
        if number == "8":
            return "8" in self._tags or "35" not in self._tags
        once = _ONCE_A_MESSAGE if "35" in self._tags else _ONCE_AN_ORDER
        return number in once and number in self._tags

    def ends_with(self, number: str) -> bool:
        """Fields in the order of their tags have CheckSum before MsgType."""
        return number == "10" and ("35" in self._tags or "8" not in self._tags)

    def ends_at_other_line(self, line: str) -> bool:
        """Decoders put headings, such as BODY, between the fields."""
        self._other_lines += 1
        if "8" not in self._tags and len(self._fields) > 1 and not line.strip():
            return True
        return self._other_lines > _MAX_OTHER_LINES

    def take(self) -> str:
        text = "".join(self._fields)
        self._fields, self._tags, self.size = [], set(), 0
        return text

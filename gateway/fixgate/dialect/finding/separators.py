"""One written message as fields that each end with SOH, whatever stood between them."""

import json
import re
from functools import lru_cache
from typing import Final

from fixgate.fix import tag
from fixgate.fix.framing import GarbledError, checksum
from fixgate.fix.message import DATA_FIELDS, SECRETS, SOH, parse
from fixgate.fix.values import to_wire

MAX_MESSAGE_BYTES: Final = 1 << 16
# The spellings that end in a digit come first, or the next tag would take that digit.
ESCAPE: Final = r"\\+(?:u0001|x01|0{2,3}1)|0x01|%01|#001"
_SOH_SPELT: Final = rf"{ESCAPE}|\\+cA|_x0001_|&#x?0*1;|\^A|[<\[{{(](?i:SOH|0x01|U\+0001)[>\]}})]"
SEPARATOR: Final = rf"({_SOH_SPELT}|[^0-9A-Za-z=\r\n]{{1,8}}?)"
TRAILER: Final = re.compile(r"\x0110=(\d{0,3})")
# A sure separator is never part of a plain value. Any other counts only where a tag follows it.
_SURE: Final = r" ?(?:\x01|\||\xe2\x90\x81|\xc2\xa6|\^A|\\+(?:u0001|x01|0{2,3}1)|<(?i:SOH)>)"
_ANY: Final = rf"(?:{_SURE})++\s{{0,40}}|(?:[ \t\r\n;,^~]|\xc2\xa0){{1,40}}+(?=\d{{1,9}}=)"
_SURE_SEPARATOR: Final = re.compile(_SURE)
_ANY_SEPARATOR: Final = re.compile(_ANY)
_FIRST_SEPARATOR: Final = re.compile(rf"(?:{_SOH_SPELT}|{_ANY})(?=\d{{1,9}}=)")
_SURE_BEFORE_TAG: Final = re.compile(rf"{_SURE}\s{{0,40}}(?=\d{{1,9}}=)")
_ANY_TRAILER: Final = re.compile(rf"(?:{_SURE}|[ ;,])10=\d{{3}}(?![\w.])")
_ENDING: Final = re.compile(rf"(?:{_SURE}|[;,])$")
_NOT_A_FIELD: Final = re.compile(r"\x01(?![0-9]++=)")
_FIELD: Final = re.compile(r"-?[0-9]{1,18}=")
_JSON_STRING: Final = re.compile(r'(?:[^"\\]|\\.)*+')
_JSON_ESCAPES: Final = re.compile(r'(?:\\u[0-9a-fA-F]{4})+|\\["\\/tnr]')
_VALUE_IN_A_LOG: Final = re.compile(
    r"18=\w(?: \w\b)*(?!\w)|55=\w{1,6} +\d{6}[CP]\d{8}|[^\s,'\")\]}<]*"
)
FREE_TEXT: Final = frozenset(str(number) for number in (tag.Text, *DATA_FIELDS, *SECRETS))
TAG_NAMES: Final = {
    n: name for name, n in vars(tag).items() if name[0].isupper() and type(n) is int
}


def checksum_of(text: str) -> str:
    return str(1000 + checksum(text.encode("latin-1")))[1:]


@lru_cache(maxsize=64)
def _patterns(separator: str) -> tuple[re.Pattern[str], re.Pattern[str], re.Pattern[str]]:
    quoted = re.escape(separator)
    leading = rf"(?<![\w.])(?:\d{{1,5}}=(?:(?!{quoted})\S){{1,60}}{quoted})+$"
    return (
        re.compile(rf"{quoted}10=\d{{0,3}}"),
        re.compile(rf"{quoted}(?=\d+=)"),
        re.compile(leading),
    )


def first_separator(written: str) -> str:
    is_text = written[:6].partition("=")[0] in FREE_TEXT
    found = (is_text and _SURE_BEFORE_TAG.search(written)) or _FIRST_SEPARATOR.search(written)
    return found[0] if found else "|"


def start_of_fields(line: str, floor: int, msg_type: int, separator: str) -> int:
    leading = _patterns(separator)[2].search(line, max(floor, msg_type - 300), msg_type)
    return leading.start() if leading and "10=" not in leading[0][:3] else msg_type


def read_fields(written: str, separator: str, before: str, alone: bool) -> tuple[str, int]:
    """The message at the start of `written`, and how much it took.

    `alone` says that no log's own text follows it, so that its last value runs to the end.
    """
    trailer_pattern, boundary, _ = _patterns(separator)
    quoted = '"' in before and (before.count('"') - before.count('\\"')) % 2 == 1
    trailer = trailer_pattern.search(written)
    # What a program wrote, with a true SOH after each field, is left as it is.
    exact = separator == SOH and written.startswith(
        SOH, trailer.end() if trailer else len(written) - 1
    )
    if trailer is None and not exact and "10=" in written:
        trailer = _ANY_TRAILER.search(written)
    if trailer is not None:
        written = written[: trailer.end()]
    elif quoted and (string := _JSON_STRING.match(written.replace('""', "  "))):
        written = written[: string.end()]
    fields = written.split(SOH) if separator == SOH else boundary.split(written)
    used = len(written)
    if trailer is None:
        last = fields.pop()
        kept = _ENDING.sub("", last.rstrip()) if alone else _last_field(last, separator)
        used -= 0 if alone else len(last) - len(kept)
        if kept := kept.removesuffix(separator.rstrip() or separator):
            fields.append(kept)
    text = SOH.join(fields) + SOH
    if not exact and _may_be_mixed(text, len(fields)):
        text = "".join([part + SOH for field in fields for part in _parts(field, separator)])
    if quoted:
        text = _JSON_ESCAPES.sub(_unescape, text.replace('""', '"'))
    return text, used


def _may_be_mixed(text: str, count: int) -> bool:
    """A right CheckSum shows that whatever looks like a separator is part of a value."""
    if text.count("=") == count and not (
        "|" in text or "^" in text or "\\" in text or "<" in text or " \x01" in text
    ):
        return not text.isascii()
    return not text.endswith(f"\x0110={checksum_of(text[:-7])}\x01")


def _parts(field: str, separator: str) -> list[str]:
    """Cut at separators of other kinds. Free text is cut only at one surer than the message's."""
    parts: list[str] = []
    at = 0
    while at < len(field):
        pattern = _ANY_SEPARATOR
        if field[at : at + 6].partition("=")[0] in FREE_TEXT:
            if _SURE_SEPARATOR.match(separator):
                return [*parts, field[at:]]
            pattern = _SURE_BEFORE_TAG
        found = pattern.search(field, at)
        parts.append(field[at : found.start() if found else len(field)].strip(" \t\r\n"))
        at = found.end() if found else len(field)
    return [part for part in parts if part]


def _last_field(last: str, separator: str) -> str:
    """With no CheckSum to end it, a message ends where its last value cannot go on."""
    at, end, mark = 0, 0, separator.rstrip() or separator
    while _FIELD.match(last, at):
        if last[at : at + 6].partition("=")[0] in ("58", "355"):
            return last.rstrip().removesuffix(mark)
        value = _VALUE_IN_A_LOG.match(last, at)
        end = at + len(value[0].partition(mark)[0]) if value else at
        following = _ANY_SEPARATOR.match(last, end)
        if following is None:
            break
        at = following.end()
    return last[:end]


def _unescape(escape: re.Match[str]) -> str:
    return to_wire(json.loads(f'"{escape[0]}"')).replace(SOH, " ")


def without_garbled(text: str) -> tuple[str, str]:
    """The sound fields, and where the first other one is. It may be a password, so is not shown."""
    if _NOT_A_FIELD.search(text, 0, len(text) - 1) is None:
        return text, ""
    try:
        parse(text)  # a data field may hold SOH
    except GarbledError:
        fields = text.split(SOH)[:-1]
        place = next((n for n, field in enumerate(fields) if not _FIELD.match(field)), 0)
        number = int(fields[place - 1].partition("=")[0]) if place else 0
        name = f"{TAG_NAMES[number]}({number})" if number in TAG_NAMES else f"tag {number}"
        where = f"the field after {name}" if place else "its first field"
        sound = "".join([field + SOH for field in fields if _FIELD.match(field)])
        return sound, f"{where} is not of the form tag=value"
    return text, ""

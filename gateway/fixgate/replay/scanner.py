"""Finds the FIX messages in a log's text, and says where something like one cannot be read."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Final

from fixgate.fix.framing import checksum
from fixgate.fix.message import SOH
from fixgate.fix.values import to_wire
from fixgate.replay.sources import MAX_MESSAGE_BYTES

# The spellings that end in a digit come first, or the next tag would take that digit.
_ESCAPE: Final = r"\\+(?:u0001|x01|001)|0x01|%01|#001"
_SEPARATOR: Final = (
    rf"({_ESCAPE}|\\+cA|_x0001_|&#x?0*1;|\^A|[<\[{{(](?i:SOH|0x01|U\+0001)[>\]}})]"
    r"|[^0-9A-Za-z=\r\n]{1,8}?)"
)
# Any other spelling shows itself, by standing both before and after BodyLength.
_BEGIN: Final = re.compile(
    rf"8=FIX[T.]{{1,2}}\d\.\d(?:SP\d)?(?:([^=]{{1,12}}?)(?=9=\d{{0,9}}\1(?:35)=)|{_SEPARATOR}(?=\d+=))"
)
_LENGTH: Final = re.compile(r"8=FIX[^\x01]{4,9}\x019=(\d{1,9})\x01")
_HEADLESS: Final = re.compile(rf"(?<![0-9.])35=[0-9A-Za-z]{{1,2}}?{_SEPARATOR}(?=\d+=)")
_ESCAPED_HEADLESS: Final = re.compile(rf"(?<=01)35=[0-9A-Za-z]{{1,2}}?({_ESCAPE})(?=\d+=)")
_LIKE_FIX: Final = re.compile(
    r"(?<![^\s\"',:])8=[A-Za-z]|(?:\x01|\||\^A)\d{1,5}=[^\x01|^]{0,200}(?:\x01|\||\^A)\d{1,5}="
    r"|(?:\x01|\||\^A)10=\d{3}|(?<!\d)(?:8|BeginString)(?:\" ?: ?\"| = |%3[Dd])FIX"
)
# "[Side]54=1[BUY]" and "Side(54)=1", as pretty printers write fields.
_ANNOTATION: Final = re.compile(r"\[\w*\](?=\d+=)|\[\w+\](?=\||\x01|\s*$)")
_NAMED_TAG: Final = re.compile(r"\b[A-Z][A-Za-z]{0,60} ?\((\d+)\)=")
_COLOUR: Final = re.compile(r"\x1b\[[0-9;]{0,30}[mK]")
_CUT_OFF: Final = "it is cut off, with no CheckSum(10) and short of its BodyLength(9)"
_TRAILER: Final = re.compile(r"\x0110=(\d{0,3})")
_LINE_END: Final = re.compile(r"[\r\n]|$")
_JSON_STRING: Final = re.compile(r'(?:[^"\\]|\\.)*+')
_JSON_ESCAPES: Final = re.compile(r'(?:\\u[0-9a-fA-F]{4})+|\\["\\/tnr]')
_TEXT_TAGS: Final = ("58", "355")


class Found:
    def __init__(self, line: int, text: str, context: str, problem: str = "") -> None:
        self.line = line
        # Fields that each end with SOH. Empty where nothing could be read.
        self.text = text
        # The rest of its line, where a time may stand.
        self.context = context
        self.problem = problem


@dataclass
class Blemishes:
    wrong_length: int = 0
    wrong_checksum: int = 0


class Scanner:
    """Feed it one file's blocks, in order."""

    def __init__(self, blemishes: Blemishes) -> None:
        self.line = 1
        self._blemishes = blemishes

    def scan(self, block: str) -> Iterator[Found]:
        if "\\u003" in block:  # some JSON writers escape the equals sign
            block = block.replace("\\u003d", "=").replace("\\u003D", "=")
        if "\x1b" in block:
            block = _COLOUR.sub("", block)
        at = 0
        while True:
            start = block.find("8=FIX", at)
            gap = block[at:start] if start >= 0 else block[at:]
            if "\r" in gap:
                gap = gap.replace("\r\n", "\n").replace("\r", "\n")
            # Not any "FIX": many logs name the session on every line.
            if "=" in gap or '"FIX' in gap or "%3" in gap:
                yield from self._between(gap)
            self.line += gap.count("\n")
            if start < 0:
                return
            before = gap[gap.rfind("\n") + 1 :]
            at = self._exact_end(block, start)
            if at:
                text = block[start:at]
                yield Found(self.line, text, before)
                self.line += text.count("\n")
            else:
                found, at = self._inexact(block, start, before)
                yield found

    def _exact_end(self, block: str, start: int) -> int:
        """A frame whose BodyLength is right may hold any bytes, line breaks too."""
        head = _LENGTH.match(block, start)
        if head is None or int(head[1]) > MAX_MESSAGE_BYTES:
            return 0
        end = head.end() + int(head[1])
        if block[end - 1 : end + 3] != "\x0110=" or block[end + 6 : end + 7] != SOH:
            return 0
        if block[end + 3 : end + 6] != _checksum(block[start:end]):
            self._blemishes.wrong_checksum += 1
        return end + 7

    def _inexact(self, block: str, start: int, before: str) -> tuple[Found, int]:
        head = block[start : start + 100]
        begin = _BEGIN.match(_ANNOTATION.sub("", head) if "]9=" in head else head)
        if begin is None:
            return Found(self.line, "", "", "no fields follow its BeginString"), start + 5
        separator, limit = begin[1] or begin[2], start + MAX_MESSAGE_BYTES
        following = _BEGIN.search(block, start + 5, limit)
        end = following.start() if following else min(limit, len(block))
        if "\n" not in separator and (line_end := _LINE_END.search(block, start, end)):
            end = line_end.start()
        written = block[start:end]
        if "]9=" in written:
            written = _ANNOTATION.sub("", written)
        text, used = _fields(written, separator, before)
        if not _TRAILER.search(text) and end == limit:
            return Found(self.line, "", "", f"it is over {MAX_MESSAGE_BYTES} bytes long"), end
        # A separator after the last value shows that the value, at least, is whole.
        mark = separator.strip() or separator
        closed = written.startswith(mark, used) or written[:used].rstrip().endswith(mark)
        cut_off = self._audit(text) and not closed
        found = Found(self.line, text, before + written[used:], _CUT_OFF if cut_off else "")
        self.line += written.count("\n", 0, used)
        return found, end if len(written) != end - start else start + used

    def _audit(self, text: str) -> bool:
        """Count what is wrong. True if it stops early, with no CheckSum."""
        head, trailer = _LENGTH.match(text), _TRAILER.search(text)
        end = trailer.start() + 1 if trailer else len(text)
        if head and int(head[1]) != end - head.end():
            self._blemishes.wrong_length += 1
        if trailer and trailer[1] != _checksum(text[:end]):
            self._blemishes.wrong_checksum += 1
        return head is not None and trailer is None and int(head[1]) > end - head.end()

    def _between(self, gap: str) -> Iterator[Found]:
        """Lines with no BeginString: messages with no header, and fragments."""
        for number, line in enumerate(gap.split("\n"), self.line):
            if "]35=" in line:
                line = _ANNOTATION.sub("", line)
            if "(35)=" in line:
                line = _NAMED_TAG.sub(r"\1=", line)
            at = 0
            while kind := _HEADLESS.search(line, at) or _ESCAPED_HEADLESS.search(line, at):
                start = _start_of_fields(line, at, kind.start(), kind[1])
                following = _HEADLESS.search(line, kind.end(), kind.end() + MAX_MESSAGE_BYTES)
                end = following.start() if following else kind.end() + MAX_MESSAGE_BYTES
                text, used = _fields(line[start:end], kind[1], line[at:start])
                yield Found(number, text, line[at:start] + line[start + used :][:200])
                at = max(start + used, kind.end())
            if not at and _LIKE_FIX.search(line):
                yield Found(number, "", "", "we cannot find its start and its MsgType(35)")


def _checksum(text: str) -> str:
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


def _start_of_fields(line: str, floor: int, msg_type: int, separator: str) -> int:
    leading = _patterns(separator)[2].search(line, max(floor, msg_type - 300), msg_type)
    return leading.start() if leading and "10=" not in leading[0][:3] else msg_type


def _fields(written: str, separator: str, before: str) -> tuple[str, int]:
    """The message at the start of `written` with SOH for its separator, and how much it took."""
    trailer_pattern, boundary, _ = _patterns(separator)
    quoted = (before.count('"') - before.count('\\"')) % 2 == 1
    if trailer := trailer_pattern.search(written):
        written = written[: trailer.end()]
    elif quoted and (string := _JSON_STRING.match(written.replace('""', "  "))):
        written = written[: string.end()]
    # A separator that could be part of a value is one only where a tag follows it.
    *fields, last = written.split(SOH) if separator == SOH else boundary.split(written)
    used = len(written)
    if trailer is None:
        kept = _last_field(last, separator)
        used -= len(last) - len(kept)
        last = kept
    text = SOH.join([*fields, last] if last else fields) + SOH
    if quoted:
        text = _JSON_ESCAPES.sub(_unescape, text.replace('""', '"'))
    return text, used


def _last_field(last: str, separator: str) -> str:
    """With no CheckSum to end it, a message ends where its last value cannot go on."""
    number = last.partition("=")[0]
    if not number.isdigit():
        return ""
    if number in _TEXT_TAGS:
        return last.rstrip().removesuffix(separator.rstrip() or separator)
    return re.split(r"[\s,'\")\]}<]", last.partition(separator.rstrip() or separator)[0])[0]


def _unescape(escape: re.Match[str]) -> str:
    return to_wire(json.loads(f'"{escape[0]}"')).replace(SOH, " ")

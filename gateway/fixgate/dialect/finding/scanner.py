"""Finds the FIX messages in a log's text, and says where something like one cannot be read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Final

from fixgate.dialect.finding.field_lines import FieldLines, read_field_line
from fixgate.dialect.finding.separators import (
    ESCAPE,
    MAX_MESSAGE_BYTES,
    SEPARATOR,
    TRAILER,
    checksum_of,
    first_separator,
    read_fields,
    start_of_fields,
)
from fixgate.fix.message import SOH

NO_FIX: Final = "it has no fields such as 55=AAPL|54=1"
TOO_LONG: Final = f"it is over {MAX_MESSAGE_BYTES} bytes long"
# Any other spelling shows itself, by standing both before and after BodyLength.
_BEGIN: Final = re.compile(
    rf"8=FIX[T.]{{1,2}}\d\.\d(?:SP\d)?(?:([^=]{{1,12}}?)(?=9=\d{{0,9}}\1(?:35)=)|{SEPARATOR}(?=\d+=))"
)
_LENGTH: Final = re.compile(r"8=FIX[^\x01]{4,9}\x019=(\d{1,9})\x01")
_HEADLESS: Final = re.compile(rf"(?<![0-9.])35=[0-9A-Za-z]{{1,2}}?{SEPARATOR}(?=\d+=)")
_ESCAPED_HEADLESS: Final = re.compile(rf"(?<=01)35=[0-9A-Za-z]{{1,2}}?({ESCAPE})(?=\d+=)")
_LIKE_FIX: Final = re.compile(
    r"(?<![^\s\"',:])8=[A-Za-z]|(?:\x01|\||\^A)\d{1,5}=[^\x01|^]{0,200}(?:\x01|\||\^A)\d{1,5}="
    r"|(?:\x01|\||\^A)10=\d{3}|(?<!\d)(?:8|BeginString)(?:\" ?: ?\"| = |%3[Dd])FIX"
)
# "[Side]54=1[BUY]" and "Side(54)=1", as pretty printers write fields.
_ANNOTATION: Final = re.compile(r"\[\w*\](?=\d+=)|\[\w+\](?=\||\x01|\s*$| \w+\(\d+\)=)")
_NAMED_TAG: Final = re.compile(r"\b[A-Z][A-Za-z]{0,60} ?\((\d+)\)=")
_COLOUR: Final = re.compile(r"\x1b\[[0-9;]{0,30}[mK]")
_CUT_OFF: Final = "it is cut off, with no CheckSum(10) and short of its BodyLength(9)"
_LINE_END: Final = re.compile(r"[\r\n]|$")
_FIELD_FIRST: Final = re.compile(r"[\s\x01|]*+(?:['\"`]|\xe2\x80[\x98\x9c])?(?=\d+=)")
_CLOSING_QUOTE: Final = re.compile(r"(?:['\"`]|\xe2\x80[\x99\x9d]),?\s*$")
_FIELD: Final = re.compile(r"(?<![\w.=-])\d{1,6}=")
_AFTER_CHECKSUM: Final = re.compile(r"(?:\W{1,3}|\^A)(?!(?:8|9|35)=)\d{1,6}=")
_LIKE_A_FIELD: Final = re.compile(r"\s*\d|.{0,60}=")
_ALONE_ON_ITS_LINE: Final = re.compile(r"8=FIX[T.\dSP]{4,10}[ |;,\x01]{0,3}(?:[\r\n]|$)")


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
    """Feed it one file's blocks, in order, and then call `finish`.

    With `pasted`, fields need no MsgType to count as a message, and every other line is reported.
    """

    def __init__(self, blemishes: Blemishes, pasted: bool = False) -> None:
        self.line = 1
        self._blemishes = blemishes
        self._pasted = pasted
        self._field_lines = FieldLines()
        self._previous = ""
        self._mid_line = False

    def scan(self, block: str) -> Iterator[Found]:
        if "\\u003" in block:  # some JSON writers escape the equals sign
            block = block.replace("\\u003d", "=").replace("\\u003D", "=")
        if "\x1b" in block:
            block = _COLOUR.sub("", block)
        at = 0
        while True:
            start, end = block.find("8=FIX", at), 0
            while start >= 0:
                end = self._exact_end(block, start)
                if end or self._begins_message(block, at, start):
                    break
                start = block.find("8=FIX", start + 5)
            gap = block[at:start] if start >= 0 else block[at:]
            if "\r" in gap:
                gap = gap.replace("\r\n", "\n").replace("\r", "\n")
            breaks = gap.count("\n")
            # Not any "FIX": many logs name the session on every line.
            if breaks > 1 or "=" in gap or '"FIX' in gap or "%3" in gap or not at or start < 0:
                yield from self._between(gap, start >= 0)
            self.line += breaks
            if start < 0:
                self._mid_line = not gap.endswith("\n") and (self._mid_line and not breaks)
                return
            if self._field_lines.size:
                yield from self.finish()
            before = gap[gap.rfind("\n") + 1 :]
            if end:
                found, at = Found(self.line, block[start:end], before), end
                self.line += found.text.count("\n")
            else:
                found, at = self._inexact(block, start, before)
            self._previous, self._mid_line = found.text, True
            if self._pasted:
                if before.lstrip().startswith("#"):
                    continue
                if not found.problem and "\x0110=" in found.text:
                    found.problem = _after_checksum(block, at - bool(end))
            yield found

    def finish(self) -> Iterator[Found]:
        """The message whose fields have come one a line, if there is one."""
        lines = self._field_lines
        too_long, text = lines.size > MAX_MESSAGE_BYTES, lines.take()
        tags = {field.partition("=")[0] for field in text.split(SOH)}
        if "35" in tags or (
            self._pasted and (tags & {"54", "55"} or "=" in lines.context) and text
        ):
            previous, self._previous = self._previous, ""
            # A decoder often prints a message as it came, and then field by field.
            if too_long:
                yield Found(lines.line, "", "", TOO_LONG)
            elif "34" not in tags or not set(text.split(SOH)) <= set(previous.split(SOH)):
                yield Found(lines.line, text, "" if "35" not in tags else lines.context)
        elif "8=FIX" in text:
            yield Found(lines.line, "", "", "it has no MsgType(35)")
        elif text and self._pasted:
            yield Found(lines.line, "", "", NO_FIX)

    def _begins_message(self, block: str, floor: int, start: int) -> bool:
        """Not in 58=FIXED, nor where it is one field among others that we read elsewhere."""
        if block[start + 5 : start + 6] not in "T." and block[start - 1 : start].isdigit():
            return False
        if _ALONE_ON_ITS_LINE.match(block, start) and not _BEGIN.match(block, start):
            return False
        if not self._pasted:
            return True
        line = block[max(floor, start - 2000) : start].rpartition("\n")[2]
        return not (_FIELD_FIRST.match(line) and "10=" not in line)

    def _exact_end(self, block: str, start: int) -> int:
        """A frame whose BodyLength is right may hold any bytes, line breaks too."""
        head = _LENGTH.match(block, start)
        if head is None:
            return 0
        length = int(head[1])
        if length > MAX_MESSAGE_BYTES:
            return 0
        end = head.end() + length
        if block[end - 1 : end + 3] != "\x0110=" or block[end + 6 : end + 7] != SOH:
            return 0
        if block[end + 3 : end + 6] != checksum_of(block[start:end]):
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
        alone = self._pasted and not before.strip() and "\n" not in separator
        text, used = read_fields(written, separator, before, alone)
        if not TRAILER.search(text) and end == limit:
            return Found(self.line, "", "", TOO_LONG), end
        # A separator after the last value shows that the value, at least, is whole.
        mark = separator.strip() or separator
        closed = written.startswith(mark, used) or written[:used].rstrip().endswith(mark)
        cut_off = self._audit(text) and not closed and not alone
        found = Found(self.line, text, before + written[used:], _CUT_OFF if cut_off else "")
        self.line += written.count("\n", 0, used)
        return found, end if len(written) != end - start else start + used

    def _audit(self, text: str) -> bool:
        """Count what is wrong. True if it stops early, with no CheckSum."""
        head, trailer = _LENGTH.match(text), TRAILER.search(text)
        end = trailer.start() + 1 if trailer else len(text)
        if head and int(head[1]) != end - head.end():
            self._blemishes.wrong_length += 1
        if trailer and trailer[1] != checksum_of(text[:end]):
            self._blemishes.wrong_checksum += 1
        return head is not None and trailer is None and int(head[1]) > end - head.end()

    def _between(self, gap: str, message_follows: bool) -> Iterator[Found]:
        """Lines with no BeginString: messages with no header, single fields, and fragments."""
        lines, gathered = gap.split("\n"), self._field_lines
        last = len(lines) - 1
        for place, line in enumerate(lines):
            number = self.line + place
            # The rest of a line that holds a message is the log's own text.
            whole = (place > 0 or not self._mid_line) and not (place == last and message_follows)
            if (place == last and not line) or (self._pasted and line.lstrip().startswith("#")):
                continue
            field = read_field_line(line) if whole and line else None
            if field is not None:
                if gathered.size and gathered.ends_before(field[0]):
                    yield from self.finish()
                gathered.add(number, line, field[0], field[1])
                if gathered.ends_with(field[0]):
                    yield from self.finish()
                continue
            found = self._in_line(number, line, whole and self._pasted)
            if gathered.size and (found or gathered.ends_at_other_line(line)):
                yield from self.finish()
            if found:
                yield from found
            elif self._pasted and whole and line.strip():
                if gathered.size and _LIKE_A_FIELD.match(line):
                    gathered.add_garbled()
                elif not gathered.size:
                    yield Found(number, "", "", NO_FIX)

    def _in_line(self, number: int, line: str, pasted: bool) -> list[Found]:
        if pasted and len(line) > MAX_MESSAGE_BYTES and line.count("35=") < 2:
            return [Found(number, "", "", TOO_LONG)]
        if "=" not in line and "FIX" not in line:
            return []
        if "]35=" in line or "(35)=" in line or (pasted and ("]55=" in line or "(55)=" in line)):
            line = _NAMED_TAG.sub(r"\1=", _ANNOTATION.sub("", line))
        if pasted and len(line) <= MAX_MESSAGE_BYTES and (bare := _bare_fields(number, line)):
            return [bare]
        found: list[Found] = []
        at = 0
        while line.find("35=", at) >= 0 and (
            kind := _HEADLESS.search(line, at) or _ESCAPED_HEADLESS.search(line, at)
        ):
            start = start_of_fields(line, at, kind.start(), kind[1])
            following = _HEADLESS.search(line, kind.end(), kind.end() + MAX_MESSAGE_BYTES)
            end = following.start() if following else kind.end() + MAX_MESSAGE_BYTES
            text, used = read_fields(line[start:end], kind[1], line[at:start], False)
            found.append(Found(number, text, line[at:start] + line[start + used :][:200]))
            at = max(start + used, kind.end())
        marked = SOH in line or "|" in line or "^A" in line or "8=" in line or "FIX" in line
        if marked and not found and _LIKE_FIX.search(line):
            found.append(Found(number, "", "", "we cannot find its start and its MsgType(35)"))
        return found


def _bare_fields(number: int, line: str) -> Found | None:
    """A pasted line that is one message, or that has an order with no MsgType after some words."""
    types = len(_HEADLESS.findall(line))
    first = _FIELD_FIRST.match(line)
    if first is not None and types < 2:
        written, context = line[first.end() :], ""
        if first[0].strip(" \t\x01|"):
            written = _CLOSING_QUOTE.sub("", written)
    elif "35=" not in line and "54=" in line and "55=" in line and (field := _FIELD.search(line)):
        written, context = line[field.start() :], line[: field.start()]
    else:
        return None
    text, used = read_fields(written, first_separator(written), context, not context)
    return Found(number, text, context, _after_checksum(written, used))


def _after_checksum(written: str, end: int) -> str:
    return "a field follows its CheckSum(10)" if _AFTER_CHECKSUM.match(written, end) else ""

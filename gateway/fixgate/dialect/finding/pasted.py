"""Messages that someone gave us to judge or to send, which may lack a header and a MsgType."""

import re
from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from fixgate.dialect.finding.blocks import Blocks
from fixgate.dialect.finding.scanner import NO_FIX, TOO_LONG, Blemishes, Found, Scanner
from fixgate.dialect.finding.separators import (
    MAX_MESSAGE_BYTES,
    first_separator,
    read_fields,
    without_garbled,
)
from fixgate.fix import tag
from fixgate.fix.framing import GarbledError
from fixgate.fix.message import SOH, Message, parse
from fixgate.fix.values import to_wire
from fixgate.inputs import InputError

_BEGINS: Final = re.compile(r"(?<!\d)35=")
_MAX_LINES_BEFORE_A_LOG: Final = 1000


class Pasted(NamedTuple):
    line: int
    # None where there is a problem.
    message: Message | None
    problem: str


class PastedMessages:
    """Streams. In a log, lines with no FIX are counted; anywhere else each is a mistake."""

    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = chunks
        self.other_lines = 0

    def __iter__(self) -> Iterator[Pasted]:
        is_log, doubtful, line = False, [], 0
        for found in self._found():
            if found.problem in (NO_FIX, TOO_LONG) and not found.text:
                if found.line != line:  # a very long line comes in parts
                    doubtful.append(found)
                line = found.line
                is_log |= len(doubtful) > _MAX_LINES_BEFORE_A_LOG
                if not is_log:
                    continue
            elif found.text:
                is_log |= found.text.startswith("8=") or bool(found.context.strip())
            for other in doubtful:
                if is_log and other.problem == NO_FIX:
                    self.other_lines += 1
                else:
                    yield _read(other)
            if found not in doubtful:
                yield _read(found)
            doubtful.clear()
        yield from map(_read, doubtful)

    def _found(self) -> Iterator[Found]:
        scanner, blocks = Scanner(Blemishes(), pasted=True), Blocks()
        for chunk in self._chunks:
            yield from scanner.scan(blocks.add(chunk))
        yield from scanner.scan(blocks.rest)
        yield from scanner.finish()


def _read(found: Found) -> Pasted:
    text, garbled = without_garbled(found.text)
    problem = found.problem or garbled
    if problem == TOO_LONG:
        return Pasted(found.line, None, f"a message can have at most {MAX_MESSAGE_BYTES} bytes")
    try:
        if not problem:
            message = parse(text)
            typed = message if tag.MsgType in message.fields else parse(f"35=D{SOH}{text}")
            return Pasted(found.line, typed, "")
    except GarbledError as error:
        problem = str(error)
    return Pasted(found.line, None, f"not a FIX message: {problem}")


def read_one(written: str | bytes) -> Message:
    """Raises InputError unless the text is exactly one message."""
    text = written.decode("latin-1") if isinstance(written, bytes) else to_wire(written)
    text = text.removeprefix("\xef\xbb\xbf").strip(" \t\r\n")
    if len(text) > MAX_MESSAGE_BYTES:
        found = [_read(Found(1, "", "", TOO_LONG))]
    elif _is_bare(text):
        fields = (
            text if text.endswith(SOH) else read_fields(text, first_separator(text), "", True)[0]
        )
        found = [_read(Found(1, fields, ""))]
    else:
        found = list(PastedMessages([text.encode("latin-1")]))
    for one in found:
        if one.message is None:
            raise InputError(f"line {one.line}: {one.problem}" if found[1:] else one.problem)
    if len(found) > 1:
        raise InputError(f"there are {len(found)} messages here; give one at a time")
    if not found or found[0].message is None:
        raise InputError(f"not a FIX message: {NO_FIX}")
    return found[0].message


def _is_bare(text: str) -> bool:
    """One message and no more, whose line breaks and NULs are therefore its own."""
    first_line = text.partition("\n")[0].rstrip("\r\x01|")
    if not re.match(r"\d+=", text) or len(_BEGINS.findall(text)) > 1:
        return False
    if text.endswith(SOH) and "\x01\n" not in text and "\x01\r" not in text:
        return True
    return first_line.count("=") > 1 and bool(re.search("[\r\n\0]", text))

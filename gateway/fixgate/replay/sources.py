"""A log's text, whatever its compression and encoding, in blocks that split no message."""

import bz2
import gzip
import io
import lzma
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, Final, cast

from fixgate.inputs import InputError
from fixgate.inputs.text import read_chunks, unreadable

STANDARD_INPUT: Final = "-"
MAX_MESSAGE_BYTES: Final = 1 << 16
_OPENERS: Final[dict[bytes, Callable[[BinaryIO], object]]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}


class BrokenArchiveError(Exception):
    """All that could be read before the damage has been given."""


def read_blocks(name: str, progress: Callable[[int], None]) -> Iterator[str]:
    """One character a byte, with no NULs. `progress` is told how far into the file we are."""
    with ExitStack() as stack:
        try:
            raw = (
                sys.stdin.buffer
                if name == STANDARD_INPUT
                else stack.enter_context(Path(name).open("rb"))
            )
            start = cast("io.BufferedReader", raw).peek(8)
        except OSError as error:
            raise unreadable(name, error) from None
        if start.startswith(b"PK\x03\x04"):
            raise InputError(f"{name}: this is a zip archive or a workbook; unpack it, or save CSV")
        opener = next((found for mark, found in _OPENERS.items() if start.startswith(mark)), None)
        rest, damage = "", None
        try:
            for chunk in read_chunks(cast("BinaryIO", opener(raw)) if opener else raw):
                text = rest + chunk.replace(b"\0", b"").decode("latin-1")
                cut = _safe_end(text)
                yield text[:cut]
                rest = text[cut:]
                if raw.seekable():
                    progress(raw.tell())
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            damage = error
        yield rest
        if damage is not None:
            raise BrokenArchiveError(f"the file breaks off here: {damage}")


def _safe_end(text: str) -> int:
    """Where the last message that may be unfinished begins, with its line if that is near."""
    floor = max(0, len(text) - 2 * MAX_MESSAGE_BYTES)
    start = text.rfind("8=FIX", floor)
    reach = start if start >= 0 else len(text) - 1
    # A lone CR ends a line too, but the LF of a CRLF must stay with it.
    line = max(text.rfind("\n", floor, reach), text.rfind("\r", floor, reach - 1)) + 1
    if line or not floor:
        return line + (text[line : line + 1] == "\n")
    return start if start >= 0 else max(text.rfind("35=", floor), floor)

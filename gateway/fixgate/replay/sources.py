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

from fixgate.dialect.finding.blocks import Blocks
from fixgate.inputs import InputError
from fixgate.inputs.text import read_chunks, unreadable
from fixgate.server.message_log import CLOCK_FILE

STANDARD_INPUT: Final = "-"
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
        blocks, damage = Blocks(), None
        try:
            for chunk in read_chunks(cast("BinaryIO", opener(raw)) if opener else raw):
                yield blocks.add(chunk)
                if raw.seekable():
                    progress(raw.tell())
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            damage = error
        yield blocks.rest
        if damage is not None:
            raise BrokenArchiveError(f"the file breaks off here: {damage}")


def files_of(name: str) -> list[str]:
    """A folder stands for every file under it that is not hidden."""
    folder = Path(name)
    if folder.name == CLOCK_FILE:  # it holds no messages, and is read with the logs beside it
        return []
    if name == STANDARD_INPUT or not folder.is_dir():
        return [name]
    files = sorted(
        str(path)
        for path in folder.rglob("*")
        if path.is_file()
        and path.name != CLOCK_FILE
        and not any(part[0] == "." for part in path.relative_to(folder).parts)
    )
    if not files:
        raise InputError(f"{name}: this folder holds no files")
    return files

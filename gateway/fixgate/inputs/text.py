"""Text files in whatever encoding they were saved."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from fixgate.inputs.errors import InputError

MAX_FILE_BYTES = 32 << 20
_CHUNK_BYTES = 1 << 18
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def marked_encoding(start: bytes) -> str | None:
    """The encoding that a byte-order mark, or UTF-16's alternate zeros, gives away."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2], start[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) * 0.6 and low.count(0) < len(low) * 0.2:
            return encoding
    return None


def decode(data: bytes) -> str:
    """Text with plain line ends. What is not Unicode is read as Windows saves it."""
    try:
        text = data.decode(marked_encoding(data) or "utf-8")
    except UnicodeError:
        text = data.decode("utf-8" if _mostly_utf8(data) else "cp1252", "replace")
    # A step at a time, since one emoji makes each copy four times the size of the file.
    text = text.replace("\r\n", "\n")
    text = text.replace("\r", "\n")
    text = text.lstrip("\ufeff")
    if text.startswith("```"):  # copied from a Markdown page
        text = re.sub(r"(?m)^```[\w-]* *$", "", text)
    return text.rstrip("\x1a\x00")


def _mostly_utf8(data: bytes) -> bool:
    """One stray byte should not garble every other accent in the file."""
    sample = data[: 1 << 16].decode("utf-8", "replace")
    stray = sample.count("\ufffd")
    return len(sample) - len(sample.encode("ascii", "ignore")) - stray > stray


def unreadable(path: Path | str, error: OSError) -> InputError:
    return InputError(f"{path}: cannot be read: {error.strerror or error}")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path}: this is a workbook or an archive; save it as CSV or plain text")
    return decode(data)


def read_chunks(stream: BinaryIO) -> Iterator[bytes]:
    """A stream as it comes. UTF-16 and UTF-32 become UTF-8, and other bytes stay as they are."""
    read = getattr(stream, "read1", stream.read)
    chunk: bytes = read(_CHUNK_BYTES)
    while 0 < len(chunk) < 4 and (more := read(_CHUNK_BYTES)):
        chunk += more
    encoding = marked_encoding(chunk)
    if encoding == "utf-8-sig":
        encoding, chunk = None, chunk[3:] or read(_CHUNK_BYTES)
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    while chunk:
        yield decoder.decode(chunk).encode() if decoder else chunk
        chunk = read(_CHUNK_BYTES)


def shipped(folder: str) -> Path:
    """`config` or `fix_dictionaries`: inside the package in a wheel, at the top of a checkout."""
    package = Path(__file__).parent.parent
    return package / folder if (package / folder).is_dir() else package.parents[1] / folder

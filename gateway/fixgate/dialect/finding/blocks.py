"""A stream's text in blocks that split no message."""

import re
from typing import Final

from fixgate.dialect.finding.separators import MAX_MESSAGE_BYTES

_WHOLE: Final = re.compile(r"(?:\W|\^A)10=\d{3}|\A[^\n]*?\|35=")


class Blocks:
    def __init__(self) -> None:
        self.rest = ""

    def add(self, chunk: bytes) -> str:
        """One character a byte, with no NULs. What may be unfinished stays in `rest`."""
        text = self.rest + chunk.replace(b"\0", b"").decode("latin-1")
        cut = _safe_end(text)
        self.rest = text[cut:]
        return text[:cut]


def _safe_end(text: str) -> int:
    """Where the last message that may be unfinished begins, with its line if that is near."""
    floor = max(0, len(text) - 2 * MAX_MESSAGE_BYTES)
    start = text.rfind("8=FIX", floor)
    # Whoever writes to a pipe may wait for the verdict on each line.
    if text.endswith("\n") and (start < 0 or _WHOLE.search(text[start:])):
        return len(text)
    reach = start if start >= 0 else len(text) - 1
    # A lone CR ends a line too, but the LF of a CRLF must stay with it.
    line = max(text.rfind("\n", floor, reach), text.rfind("\r", floor, reach - 1)) + 1
    if line or not floor:
        return line + (text[line : line + 1] == "\n")
    return start if start >= 0 else max(text.rfind("35=", floor), floor)

"""A message as the log reader holds it, before it is parsed."""

from datetime import UTC
from typing import Final

from fixgate.fix.values import read_timestamp
from fixgate.inputs.times import FIRST_NS, LAST_NS, find_instant

# Time, file number, line, place in the file, the message's text, and any damage to it.
Entry = tuple[int, int, int, int, str, str]
NO_TIME: Final = 0
# Complex and cross orders, and what a single order calls the same request.
AS_SINGLE: Final = {"AB": "D", "s": "D", "As": "D", "AC": "G"}
NEW_ORDERS: Final = ("D", "AB", "s", "As")
REQUESTS: Final = frozenset((*"DFGqSZ", *AS_SINGLE))
# UCC is the trade cancel or correction of Cboe's FIX.
ANSWERS: Final = frozenset(("8", "9", "3", "j", "UCC"))


def value_in(text: str, field_start: str) -> str:
    """Without parsing the rest. The first field has no separator before it."""
    at = text.find(field_start)
    if at < 0 and not text.startswith(field_start[1:]):
        return ""
    at += len(field_start)
    return text[at : text.find("\x01", at)]


def time_in(text: str, field_start: str) -> int:
    value = value_in(text, field_start)
    time_ns = read_timestamp(value) or find_instant(value, UTC)
    return time_ns if time_ns is not None and FIRST_NS <= time_ns <= LAST_NS else NO_TIME

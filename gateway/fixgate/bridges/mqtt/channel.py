"""Exactly-once, in-order delivery between one gateway and one engine, over a broker that drops.

Both ends run the same rule: number each item, keep it until the other end confirms it, send again
from the oldest when confirmations stop, and take only the next number expected.
"""

import time
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Annotated, Final

import msgspec
from msgspec import Meta, Raw, Struct

WINDOW: Final = 500
SILENCE_SECONDS: Final = 3
ANNOUNCE_SECONDS: Final = 0.25
_BATCH: Final = 100
_RESEND_SECONDS: Final = 0.5
Count = Annotated[int, Meta(ge=0, le=1 << 62)]
NAME: Final = "^[A-Za-z0-9_-]{1,64}$"


class Envelope(Struct):
    # Which life of the engine this belongs to. Numbers start again at 1 with each.
    book: str
    ack: Count
    first: Count = 0
    items: list[Raw] = []


class Announcement(Struct):
    book: Annotated[str, Meta(pattern=NAME)]
    symbols: tuple[str, ...] = ("*",)


class Channel:
    def __init__(self, book: str, confirmed: int = 0, received: int = 0) -> None:
        self.book = book
        self.confirmed = confirmed
        self.received = received
        self.unconfirmed: deque[tuple[bytes, float]] = deque()
        self._published = 0
        self._owes_ack = False
        self._resend_at = 0.0

    def add(self, item: bytes) -> int:
        """Returns its number."""
        if not self.unconfirmed:
            self._resend_at = time.monotonic() + _RESEND_SECONDS
        self.unconfirmed.append((item, time.monotonic()))
        return self.confirmed + len(self.unconfirmed)

    def take(self, envelope: Envelope) -> list[Raw]:
        """The items that are new and next."""
        count = envelope.ack - self.confirmed
        if 0 < count <= len(self.unconfirmed):
            for _ in range(count):
                self.unconfirmed.popleft()
            self.confirmed, self._published = envelope.ack, max(0, self._published - count)
            self._resend_at = time.monotonic() + _RESEND_SECONDS
        self._owes_ack |= bool(envelope.items)
        seen = self.received + 1 - envelope.first
        fresh = envelope.items[seen:] if seen >= 0 else []
        self.received += len(fresh)
        return fresh

    def outgoing(self) -> Iterator[bytes]:
        """Call only when all that was taken is safely stored, since these confirm it."""
        if self._published and time.monotonic() >= self._resend_at:
            self._published, self._resend_at = 0, time.monotonic() + _RESEND_SECONDS
        limit = min(len(self.unconfirmed), WINDOW)
        while self._published < limit or self._owes_ack:
            start, end = self._published, min(self._published + _BATCH, limit)
            items = [Raw(item) for item, _ in islice(self.unconfirmed, start, end)]
            self._published, self._owes_ack = end, False
            envelope = Envelope(self.book, self.received, self.confirmed + start + 1, items)
            yield msgspec.json.encode(envelope)


def claim_on(symbol: str, claims: list[str]) -> int:
    """How strongly an engine claims a symbol: by name, by a range such as A-M, by *, or not."""
    symbol = symbol.upper()
    if symbol in claims:
        return 3
    ranges = (claim for claim in claims if len(claim) == 3 and claim[1] == "-")
    if any(claim[0] <= symbol[:1] <= claim[2] for claim in ranges):
        return 2
    return int("*" in claims)

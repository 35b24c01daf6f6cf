"""Exactly-once, in-order delivery between one gateway and one engine, over a broker that drops.

Both ends run the same rule: number each item, keep it until the other end confirms it, send again
from the oldest when confirmations stop, and take only the next number expected.
"""

import time
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Annotated, Final

import msgspec
from msgspec import Meta, Raw, Struct, UnsetType

from fixgate.model.symbols import option_root, stock_symbol

WINDOW: Final = 500
SILENCE_SECONDS: Final = 3
ANNOUNCE_SECONDS: Final = 0.25
MAX_PAYLOAD_BYTES: Final = 16 << 20
_BATCH: Final = 100
_RESEND_SECONDS: Final = 0.5
# A broker does not say how large a message it takes, so envelopes shrink until they get through.
_MOST_BYTES: Final = 16_384
_LEAST_BYTES: Final = 512
_GROW_SECONDS: Final = 2
# After this many, even the smallest envelopes were lost, so size was not the cause.
_RESENDS_OF_AN_OUTAGE: Final = 6
# Unconfirmed at a time. Else small envelopes would be many, and bury a peer that is only slow.
_ENVELOPES: Final = 16
# Room for an envelope's own fields.
_HEADER_BYTES: Final = 256
Count = Annotated[int, Meta(ge=0, le=1 << 62)]
NAME: Final = "^[A-Za-z0-9_-]{1,64}$"


class Piece(Struct):
    """Part of an item that is too large for an envelope."""

    offset: Count
    total: Annotated[int, Meta(ge=1, le=MAX_PAYLOAD_BYTES)]
    data: bytes


class Envelope(Struct):
    # Which life of the engine this belongs to. Numbers start again at 1 with each.
    book: str
    ack: Count
    first: Count = 0
    items: list[Raw] = []
    # The number of the sender's newest item, whether or not it is sent yet.
    last: Count = 0
    takes_pieces: bool = False
    piece: Piece | UnsetType = msgspec.UNSET


class Announcement(Struct):
    book: Annotated[str, Meta(pattern=NAME)]
    symbols: tuple[str, ...] = ("*",)
    takes_pieces: bool = False
    takes_strategies: bool = False
    takes_crosses: bool = False


class Channel:
    def __init__(self, book: str, confirmed: int = 0, received: int = 0) -> None:
        self.book = book
        self.confirmed = confirmed
        self.received = received
        self.unconfirmed: deque[tuple[bytes, float]] = deque()
        self.peer_takes_pieces = False
        # When the present wait for a confirmation began, and that for the peer's next item.
        self._confirmed_at = self._received_at = 0.0
        self._peers_last = 0
        self._published = 0
        self._owes_ack = False
        self._resend_at = 0.0
        self._resends = 0
        self._max_bytes = _MOST_BYTES
        self._grow_at = 0.0
        # The last item and the size of each envelope that is published and not confirmed.
        self._in_flight: deque[tuple[int, int]] = deque()
        # The newest item that has gone more than once, and the largest envelope known to arrive.
        self._resent_through = self._proven_bytes = 0
        self._pieces = bytearray()

    @property
    def is_behind(self) -> bool:
        """Whether the peer has items that have not reached us."""
        return self.received < self._peers_last

    @property
    def waiting_since(self) -> float | None:
        """When the direction that has stood still for longer last moved, if either has work."""
        times = [self._confirmed_at] if self.unconfirmed else []
        return min([*times, self._received_at] if self.is_behind else times, default=None)

    def restart_timers(self) -> None:
        """The peer was away, which says nothing of what the broker carries."""
        self._confirmed_at = self._received_at = time.monotonic()

    def add(self, item: bytes) -> int:
        """Returns its number."""
        now = time.monotonic()
        if not self.unconfirmed:
            self._confirmed_at, self._resend_at = now, now + _RESEND_SECONDS
        self.unconfirmed.append((item, now))
        return self.confirmed + len(self.unconfirmed)

    def take(self, envelope: Envelope) -> list[Raw]:
        """The items that are new and next."""
        self.peer_takes_pieces |= envelope.takes_pieces
        self._confirm(envelope.ack)
        items = envelope.items
        if isinstance(envelope.piece, Piece):
            items = self._join(envelope.first, envelope.piece)
        self._owes_ack |= bool(items)
        seen = self.received + 1 - envelope.first
        fresh = items[seen:] if seen >= 0 else []
        if fresh or not self.is_behind:
            self._received_at = time.monotonic()
        if fresh:
            self._pieces.clear()
        self.received += len(fresh)
        self._peers_last = max(self._peers_last, envelope.last)
        return fresh

    def _confirm(self, ack: int) -> None:
        count, now = ack - self.confirmed, time.monotonic()
        if not 0 < count <= len(self.unconfirmed):
            return
        for _ in range(count):
            self.unconfirmed.popleft()
        self.confirmed, self._published = ack, max(0, self._published - count)
        while self._in_flight and self._in_flight[0][0] <= ack:
            last, size = self._in_flight.popleft()
            if last > self._resent_through:
                self._proven_bytes = max(self._proven_bytes, size)
        if self._resends >= _RESENDS_OF_AN_OUTAGE:
            self._resize(_MOST_BYTES)
        elif now >= self._grow_at:
            self._resize(self._max_bytes * 2)
        self._confirmed_at, self._resend_at, self._resends = now, now + _RESEND_SECONDS, 0

    def _resize(self, max_bytes: int) -> None:
        self._max_bytes = max(_LEAST_BYTES, min(max_bytes, _MOST_BYTES))
        self._grow_at = time.monotonic() + _GROW_SECONDS

    def _join(self, number: int, piece: Piece) -> list[Raw]:
        """The item, if this piece completes it."""
        if number != self.received + 1:
            self._owes_ack |= piece.offset == 0
            return []
        if piece.offset <= len(self._pieces):
            self._pieces[piece.offset : piece.offset + len(piece.data)] = piece.data
        if len(self._pieces) < piece.total:
            return []
        return [Raw(bytes(self._pieces[: piece.total]))]

    def outgoing(self) -> Iterator[bytes]:
        """Call only when all that was taken is safely stored, since these confirm it."""
        if self._published and time.monotonic() >= self._resend_at:
            self._resent_through = max(self._resent_through, self.confirmed + self._published)
            self._published, self._resend_at = 0, time.monotonic() + _RESEND_SECONDS
            self._in_flight.clear()
            self._resends += 1
            if self._resends > _RESENDS_OF_AN_OUTAGE:  # the broker may have a new limit
                self._proven_bytes = 0
            if self._resends > 1:
                self._resize(max(self._max_bytes // 4, self._proven_bytes))
        # Some brokers hang up on a large message, which would lose the answer to those before it.
        oldest_only = self._resends > 2
        while self._published < min(len(self.unconfirmed), 1 if oldest_only else WINDOW):
            if len(self._in_flight) >= _ENVELOPES:
                break
            first, items = self.confirmed + self._published + 1, self._next_batch()
            self._published += len(items)
            room = self._max_bytes - _HEADER_BYTES
            in_pieces = len(items[0]) > room and self.peer_takes_pieces
            whole = _HEADER_BYTES + sum(map(len, items)) + len(items)
            self._in_flight.append((first + len(items) - 1, 0 if in_pieces else whole))
            if in_pieces:
                item, size = items[0], room // 4 * 3  # as base64
                for offset in range(0, len(item), size):
                    piece = Piece(offset, len(item), item[offset : offset + size])
                    yield self._envelope(first, [], piece)
            else:
                yield self._envelope(first, items)
        if self._owes_ack:
            yield self._envelope(self.confirmed + self._published + 1, [])

    def _next_batch(self) -> list[bytes]:
        """As many as fit, and at least one."""
        batch: list[bytes] = []
        start, size = self._published, _HEADER_BYTES
        for item, _ in islice(self.unconfirmed, start, min(start + _BATCH, WINDOW)):
            size += len(item) + 1
            if batch and size > self._max_bytes:
                break
            batch.append(item)
        return batch

    def _envelope(
        self, first: int, items: list[bytes], piece: Piece | UnsetType = msgspec.UNSET
    ) -> bytes:
        self._owes_ack = False
        last, raw = self.confirmed + len(self.unconfirmed), [Raw(item) for item in items]
        return msgspec.json.encode(
            Envelope(self.book, self.received, first, raw, last, True, piece)
        )


def claim_on(symbol: str, claims: list[str]) -> int:
    """How strongly an engine claims a symbol: by name, by a range such as A-M, by *, or not."""
    symbol = symbol.upper()
    if symbol in claims:
        return 3
    ranges = (claim for claim in claims if len(claim) == 3 and claim[1] == "-")
    if any(claim[0] <= symbol[:1] <= claim[2] for claim in ranges):
        return 2
    return int("*" in claims)


def claimed_symbols(claims: Iterable[str]) -> list[str]:
    """A name is claimed however it is spelt, as a stock and as an option class."""
    found: list[str] = []
    for claim in claims:
        is_name = claim != "*" and not (len(claim) == 3 and claim[1] == "-")
        found += [stock_symbol(claim), option_root(claim)] if is_name else [claim.upper()]
    return list(dict.fromkeys(found))

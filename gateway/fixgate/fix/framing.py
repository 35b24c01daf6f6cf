"""Cuts a byte stream into FIX frames, and wraps a body in BodyLength and CheckSum."""

import re
import zlib
from typing import Final

_START: Final = b"8=FIX"
_MAX_VERSION_BYTES: Final = 16
_HEAD_SO_FAR: Final = re.compile(
    rb"8=FIX[^\x01=]{0,%d}(?:\x01(?:9(?:=(\d*))?)?)?" % _MAX_VERSION_BYTES
)
_MAX_LENGTH_DIGITS: Final = 32
_SOH: Final = 0x01
_ZERO: Final = 0x30
_NINE: Final = 0x39
_EQUALS: Final = 0x3D
_adler32: Final = zlib.adler32
_TRAILERS: Final = [b"10=%03d\x01" % total for total in range(256)]


class GarbledError(Exception):
    """Bytes that are no FIX message. The framer has passed over them."""


class OversizedError(Exception):
    """A frame past the size limit. The stream cannot be followed further."""


def checksum(data: bytes) -> int:
    """The sum of the bytes, modulo 256."""
    # Adler-32 is far faster. Its low half is the sum modulo 65,521, which 256 bytes cannot reach,
    # nor 512 of ASCII.
    if len(data) <= 256 or (len(data) <= 512 and data.isascii()):
        return _adler32(data, 0) & 255
    total = 0
    for start in range(0, len(data), 256):
        total += _adler32(data[start : start + 256], 0)
    return total & 255


def frame(begin_string: str, body: str) -> bytes:
    """`body` runs from MsgType through the last separator, one character a byte."""
    data = f"8={begin_string}\x019={len(body)}\x01{body}".encode("latin-1")
    return data + _TRAILERS[checksum(data)]


def _read_head(data: bytes, start: int) -> tuple[int, int]:
    """The BodyLength, and where the body starts. That is 0 unless both first fields are whole."""
    at, size = start + len(_START), len(data)
    if data[start:at] != _START:
        return 0, 0
    last = min(at + _MAX_VERSION_BYTES, size)
    while at < last and data[at] != _SOH and data[at] != _EQUALS:
        at += 1
    if at + 3 > size or data[at] != _SOH or data[at + 1] != _NINE or data[at + 2] != _EQUALS:
        return 0, 0
    first = at = at + 3
    length, last = 0, min(at + _MAX_LENGTH_DIGITS, size)
    while at < last and _ZERO <= data[at] <= _NINE:
        length = length * 10 + int(data[at]) - _ZERO
        at += 1
    return length, at + 1 if first < at < size and data[at] == _SOH else 0


class Framer:
    def __init__(self, max_body_bytes: int) -> None:
        self._limit = max_body_bytes
        self._data = b""
        self._at = 0

    @property
    def unread_bytes(self) -> int:
        return len(self._data) - self._at

    def feed(self, data: bytes) -> None:
        self._data = self._data[self._at :] + data
        self._at = 0

    def next_frame(self) -> bytes | None:
        """The next whole frame, or None until more bytes come."""
        data, start = self._data, self._at
        if start == len(data):
            return None
        length, body = _read_head(data, start)
        if not body:
            self._find_start()
            return None
        if length > self._limit:
            raise OversizedError(f"BodyLength {length} is over the limit of {self._limit}")
        end = body + length
        if len(data) < end + 7:
            return None
        if data[end : end + 7] == _TRAILERS[checksum(data[start:end])] and data[end - 1] == _SOH:
            self._at = end + 7
            return data[start : end + 7]
        self._skip_frame(end)
        return None

    def _find_start(self) -> None:
        data, start = self._data, self._at
        if so_far := _HEAD_SO_FAR.fullmatch(data, start):
            if len(so_far[1] or b"") > _MAX_LENGTH_DIGITS:
                raise OversizedError(f"BodyLength is over the limit of {self._limit}")
            return
        if _START.startswith(data[start : start + 6]):
            return
        found = data.find(_START, start + 1)
        if found < 0:
            kept = next(n for n in range(4, -1, -1) if data.endswith(_START[:n], start + 1))
            found = len(data) - kept
        self._at = found
        raise GarbledError("a message must begin with BeginString(8) and BodyLength(9)")

    def _skip_frame(self, end: int) -> None:
        """Drop up to the first CheckSum at or after the declared end, as QuickFIX does."""
        data = self._data
        trailer = data.find(b"\x0110=", end - 1)
        last = data.find(b"\x01", trailer + 1) if trailer >= 0 else -1
        if last >= 0:
            self._at = last + 1
        elif len(data) - end > self._limit:
            self._at = len(data)
        else:
            return
        raise GarbledError("wrong CheckSum(10)" if trailer == end - 1 else "wrong BodyLength(9)")


def split_frames(data: bytes) -> list[bytes]:
    """The frames of a run that we wrote ourselves."""
    framer = Framer(len(data))
    framer.feed(data)
    return list(iter(framer.next_frame, None))

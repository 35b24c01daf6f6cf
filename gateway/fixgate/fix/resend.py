"""Answers a ResendRequest, a batch at a time."""

from collections.abc import Callable
from typing import Final

from fixgate.fix.framing import split_frames
from fixgate.fix.session import Session

# As the end of a resend: all that has been sent.
NO_END: Final = 1 << 62
# Session number, epoch and first MsgSeqNum wanted, to the next stored runs from there on.
ReadSent = Callable[[int, int, int], bytes]


class Resend:
    """New messages wait behind a resend, so it never reaches past what was sent before it."""

    def __init__(self, session: Session, begin: int, end: int) -> None:
        self._session = session
        self._ceiling = session.next_out - 1
        self._next = begin
        self._end = min(end, self._ceiling)

    @property
    def done(self) -> bool:
        return self._next > self._end

    def widen(self, begin: int, end: int) -> None:
        self._next = min(self._next, begin)
        self._end = max(self._end, min(end, self._ceiling))

    def next_batch(self, read_sent: ReadSent) -> list[bytes]:
        session = self._session
        batch: list[bytes] = []
        stored = split_frames(read_sent(session.number, session.epoch, self._next))
        passed = 0
        for data in stored:
            # The header is the one that Session.frame wrote, so its fields are found by position.
            _, _, msg_type, seq, _, _, sent_at, rest = data.decode("latin-1").split("\x01", 7)
            seq_num = int(seq[3:])
            if seq_num > self._end:
                break
            if seq_num < self._next:
                continue
            if session.is_stale is not None and session.is_stale(data.decode("latin-1")):
                passed = seq_num
            else:
                batch += self._gap_fill(seq_num)
                body = f"43=Y\x01122={sent_at[3:]}\x01{rest[:-7]}"
                batch.append(session.frame(msg_type[3:], seq_num, body))
                self._next = seq_num + 1
        return batch or self._gap_fill((passed or self._end) + 1)

    def _gap_fill(self, new_seq_no: int) -> list[bytes]:
        if new_seq_no <= self._next:
            return []
        body = f"43=Y\x01122={self._session.sending_time()}\x0136={new_seq_no}\x01123=Y\x01"
        data = self._session.frame("4", self._next, body)
        self._next = new_seq_no
        return [data]

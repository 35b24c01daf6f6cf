"""Messages that came ahead of their turn, and the state of our request for the ones before."""

from heapq import heappop, heappush

from fixgate.fix.message import Message


class GapQueue:
    def __init__(self) -> None:
        self.size_bytes = 0
        # The highest MsgSeqNum that our ResendRequest is known to cover.
        self.requested_through = 0
        self.progress_ns = 0
        # Kept as text, so that the limit in bytes is close to the memory used.
        self._texts: dict[int, str] = {}
        self._order: list[int] = []

    @property
    def first(self) -> int:
        """The lowest MsgSeqNum waiting, or 0."""
        return self._order[0] if self._order else 0

    def add(self, seq_num: int, message: Message) -> None:
        if seq_num not in self._texts:
            self._texts[seq_num] = message.text
            self.size_bytes += len(message.text)
            heappush(self._order, seq_num)

    def take(self, expected: int) -> str | None:
        """The message whose turn has come. Those that a gap fill or resend overtook are dropped."""
        while self._order and self._order[0] <= expected:
            seq_num = heappop(self._order)
            text = self._texts.pop(seq_num)
            self.size_bytes -= len(text)
            if seq_num == expected:
                return text
        return None

"""Messages in and out, in the order in which they passed."""

from collections.abc import Iterator

from fixgate.fix.records import SessionID


class Traffic:
    """Two lists, since a pair for each message would be one more object to make and collect."""

    def __init__(self) -> None:
        self.sessions: list[SessionID] = []
        self.frames: list[bytes] = []

    def add(self, session: SessionID, frame: bytes) -> None:
        self.sessions.append(session)
        self.frames.append(frame)

    def since(self, start: int) -> "Traffic":
        later = Traffic()
        later.sessions, later.frames = self.sessions[start:], self.frames[start:]
        return later

    def pairs(self) -> Iterator[tuple[SessionID, bytes]]:
        return zip(self.sessions, self.frames, strict=True)

    def clear(self) -> None:
        self.sessions.clear()
        self.frames.clear()

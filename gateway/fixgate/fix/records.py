"""What the session layer hands to the journal. Stored by position: add fields only at the end."""

from typing import NamedTuple

from msgspec import Struct


class SessionID(NamedTuple):
    """As we send it: `sender` is our CompID and `target` the counterparty's."""

    begin_string: str
    sender: str
    target: str
    # The counterparty's SubID, where that tells sessions apart.
    sub_id: str = ""

    def __str__(self) -> str:
        name = f"{self.begin_string}:{self.sender}->{self.target}"
        return f"{name}/{self.sub_id}" if self.sub_id else name


class SessionState(Struct, array_like=True, gc=False):
    """`epoch` counts the session's sequence resets."""

    number: int
    id: SessionID
    epoch: int
    epoch_started_ns: int
    next_in: int
    next_out: int
    # The SubIDs that we send. None in a journal from before they were kept.
    sender_sub_id: str = ""
    target_sub_id: str | None = None


class SentRun(Struct, gc=False):
    """The application messages that one session sent in one batch, end to end."""

    session: int
    epoch: int
    last_seq_num: int
    frames: bytes


class SessionChanges(Struct, gc=False):
    states: list[SessionState]
    sent: list[SentRun]

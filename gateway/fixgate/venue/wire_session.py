"""The shape of a rulebook's [wire.session] table: how the venue runs a FIX session."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

_Tag = Annotated[int, Meta(gt=0, lt=10**9)]
_Seconds = Annotated[int, Meta(ge=0, le=86_400)]


class WireSession(Struct, frozen=True):
    """It counts under --wire venue. What it refuses, it refuses only with --strict as well."""

    # The venue's own CompID.
    comp_id: str = ""
    sessions_by_sub_id: bool = False
    # Each day at this time of the market clock, sequence numbers restart.
    resets_at: str | None = None
    # The least and the most HeartBtInt. Another is refused, unless it is clamped.
    heartbeat_seconds: tuple[_Seconds, _Seconds] = (0, 86_400)
    clamps_heartbeat: bool = False
    # Each tag of a Logon, and a regular expression that its value must match. Absent is empty.
    logon: dict[_Tag, str] = {}
    # The SubIDs, Password and other tags with which our own clients log on.
    sample_logon: dict[_Tag, str] = {}
    # The Logon's Username is its SenderCompID, and the reply repeats it.
    username_is_comp_id: bool = False
    # The messages that always carry NextExpectedMsgSeqNum(789).
    next_expected_in: tuple[Literal["A", "5", "3"], ...] = ()
    # Logon and Logout carry SessionStatus(1409), and a refused Logon gets a Logout.
    session_status: bool = False
    # For a Reject: each header tag of the message, and the tag that takes its value back.
    reject_header: dict[_Tag, _Tag] | None = None
    number_too_high: Literal["queue", "drop"] = "queue"
    number_too_low: Literal["logout", "reject"] = "logout"
    silence: Literal["close", "logout"] = "close"
    # This long after the Logon reply, and after any resend, a Heartbeat says the replay is over.
    replay_marker_seconds: Annotated[float, Meta(gt=0, le=60)] | None = None

    def __post_init__(self) -> None:
        if self.heartbeat_seconds[0] > self.heartbeat_seconds[1]:
            raise ValueError("heartbeat_seconds must give the least first")

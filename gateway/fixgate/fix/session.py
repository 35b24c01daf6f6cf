"""What a FIX session keeps between connections: its identity and its sequence numbers.

Every message takes its number in `Session.send`, connected or not. Application messages are
handed to the journal with that number, so one that is not delivered now can be resent later.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Final, NamedTuple, Protocol

from fixgate.fix import tag
from fixgate.fix.framing import frame
from fixgate.fix.message import Message, join
from fixgate.fix.records import SentRun, SessionID, SessionState
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.validation import RejectReason, Violation
from fixgate.fix.values import SECOND, write_text, write_timestamp

FIXT: Final = "FIXT.1.1"
ADMIN_TYPES: Final = frozenset("012345A")
_BEFORE_42: Final = ("FIX.4.0", "FIX.4.1")


class DisconnectReason(StrEnum):
    LOGOUT = "logout"
    PEER_CLOSED = "peer-closed"
    SHUTDOWN = "shutdown"
    OPERATOR = "operator"
    LOGON_TIMEOUT = "logon-timeout"
    TOO_MANY_PENDING = "too-many-pending"
    TOO_MANY_SESSIONS = "too-many-sessions"
    INVALID_LOGON = "invalid-logon"
    UNKNOWN_SESSION = "unknown-session"
    NOT_AUTHORISED = "not-authorised"
    ALREADY_LOGGED_ON = "already-logged-on"
    FRAME_TOO_LARGE = "frame-too-large"
    GAP_QUEUE_FULL = "gap-queue-full"
    SLOW_READER = "slow-reader"
    HEARTBEAT_TIMEOUT = "heartbeat-timeout"
    SEQUENCE_ERROR = "sequence-error"
    SEQUENCE_RESET = "sequence-reset"
    WRONG_IDENTITY = "wrong-identity"
    SENDING_TIME = "sending-time"


class BusinessRejectReason(StrEnum):
    """BusinessRejectReason(380)."""

    OTHER = "0"
    UNSUPPORTED_MESSAGE_TYPE = "3"


class SessionEvent(NamedTuple):
    """Something for the log."""

    name: str
    session: str
    reason: str = ""
    text: str = ""


@dataclass(frozen=True)
class SessionSettings:
    reset: ResetPolicy = field(default_factory=ResetPolicy)
    max_latency_ns: int = 120 * SECOND


class Application(Protocol):
    def on_logon(self, session: "Session") -> None: ...
    def on_message(self, session: "Session", message: Message) -> None: ...
    def on_logout(self, session: "Session") -> None: ...


class SessionConnection(Protocol):
    """What a session needs of its connection."""

    def write(self, data: bytes) -> None: ...
    def log_out(self, reason: DisconnectReason, text: str = "") -> None: ...
    def close(self, reason: DisconnectReason, text: str = "") -> None: ...


class Batch:
    """The wall-clock time, and what all sessions have done since the last commit."""

    def __init__(self, now_ns: int) -> None:
        self.now_ns = now_ns
        self.sending_time = write_timestamp(now_ns)
        self.changed: set[Session] = set()
        self.sent: list[SentRun] = []
        self.events: list[SessionEvent] = []
        # Every message in and out, where someone wants a message log.
        self.traffic: list[tuple[SessionID, bytes]] | None = None

    def set_time(self, now_ns: int) -> None:
        if now_ns // 1_000_000 != self.now_ns // 1_000_000:
            self.sending_time = write_timestamp(now_ns)
        self.now_ns = now_ns


class Session:
    def __init__(
        self, state: SessionState, batch: Batch, application: Application, settings: SessionSettings
    ) -> None:
        self.number = state.number
        self.id = state.id
        self.epoch = state.epoch
        self.next_in = state.next_in
        self.next_out = state.next_out
        self.application = application
        # The counterparty's latest Logon, while it is connected.
        self.logon: Message | None = None
        self.connection: SessionConnection | None = None
        self.before_42 = state.id.begin_string in _BEFORE_42
        # From 4.3 on, ExecType took over from ExecTransType, and much else changed with it.
        self.modern = state.id.begin_string > "FIX.4.2"
        self._epoch_started_ns = state.epoch_started_ns
        self._batch = batch
        self._comp_ids = f"49={state.id.sender}\x0156={state.id.target}\x0152="
        # Given a stored message's text, whether a resend should fill over it.
        self.is_stale: Callable[[str], bool] | None = None
        self._unstored: list[bytes] = []
        self._last_unstored = 0
        self.configure(settings)

    def configure(self, settings: SessionSettings) -> None:
        self.settings = settings
        self._reset_due_ns = settings.reset.next_after(self._epoch_started_ns)

    def send(self, msg_type: str, body: str) -> None:
        """`body` is wire text. It may begin with further header fields."""
        if self.connection is None:
            self.reset_if_due()
        seq_num = self.next_out
        self.next_out = seq_num + 1
        data = self.frame(msg_type, seq_num, body)
        self._batch.changed.add(self)
        if msg_type not in ADMIN_TYPES:
            self._unstored.append(data)
            self._last_unstored = seq_num
        if self.connection is not None:
            self.connection.write(data)

    def frame(self, msg_type: str, seq_num: int, body: str) -> bytes:
        text = f"35={msg_type}\x0134={seq_num}\x01{self._comp_ids}{self.sending_time()}\x01{body}"
        return frame(self.id.begin_string, text)

    def sending_time(self) -> str:
        return self._batch.sending_time[:17] if self.before_42 else self._batch.sending_time

    def expect(self, seq_num: int) -> None:
        self.next_in = seq_num
        self._batch.changed.add(self)

    def reject(self, message: Message, violation: Violation) -> None:
        """A Reject, with only the fields and reasons that this FIX version has."""
        fields: list[tuple[int, object]] = [(tag.RefSeqNum, message.fields[tag.MsgSeqNum])]
        if not self.before_42:
            known = self.id.begin_string != "FIX.4.2" or violation.reason <= 11
            fields += [
                (tag.RefTagID, violation.tag),
                (tag.RefMsgType, message.msg_type or None),
                (tag.SessionRejectReason, violation.reason.value if known else None),
            ]
        fields.append((tag.Text, write_text(violation.text)))
        self.send("3", message.reverse_route() + join(fields))
        self.note("message rejected", violation.reason.name, violation.text)

    def reject_business(
        self, message: Message, reason: BusinessRejectReason, text: str, ref_id: str | None = None
    ) -> None:
        if self.before_42:
            self.reject(message, Violation(RejectReason.INVALID_MSGTYPE, None, text))
            return
        fields = [
            (tag.RefSeqNum, message.fields[tag.MsgSeqNum]),
            (tag.RefMsgType, message.msg_type),
            (tag.BusinessRejectRefID, ref_id),
            (tag.BusinessRejectReason, reason),
            (tag.Text, write_text(text)),
        ]
        self.send("j", message.reverse_route() + join(fields))

    def note(self, name: str, reason: str = "", text: str = "") -> None:
        self._batch.events.append(SessionEvent(name, str(self.id), reason, text))

    def reset(self) -> None:
        self._seal()
        self.epoch += 1
        self._epoch_started_ns = self._batch.now_ns
        self.next_out = 1
        self.expect(1)
        self.configure(self.settings)

    def reset_if_due(self) -> None:
        """A connected session logs out first, and resets once it is off."""
        if self._batch.now_ns < self._reset_due_ns:
            return
        if self.connection is None:
            self.reset()
            self.note("sequence numbers reset")
        else:
            self.connection.log_out(DisconnectReason.SEQUENCE_RESET, "Scheduled sequence reset")

    def checkpoint(self) -> SessionState:
        """The state to commit. What was sent since the last one joins the batch."""
        self._seal()
        return SessionState(
            self.number, self.id, self.epoch, self._epoch_started_ns, self.next_in, self.next_out
        )

    def _seal(self) -> None:
        if self._unstored:
            frames = b"".join(self._unstored)
            self._batch.sent.append(SentRun(self.number, self.epoch, self._last_unstored, frames))
            self._unstored.clear()

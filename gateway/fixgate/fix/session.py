"""What a FIX session keeps between connections: its identity and its sequence numbers.

Every message takes its number in `Session.send`, connected or not. Application messages are
handed to the journal with that number, so one that is not delivered now can be resent later.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Final, NamedTuple, Protocol

from fixgate.fix import tag
from fixgate.fix.framing import frame, split_frames
from fixgate.fix.habits import Habits
from fixgate.fix.message import ROUTES_OF_40, Message, join
from fixgate.fix.records import SentRun, SessionState
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.text_cap import cap_text
from fixgate.fix.traffic import Traffic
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
    UNKNOWN_SECURITY = "2"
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
    max_text: int = 0
    habits: Habits = field(default_factory=Habits)
    by_sub_id: bool = False
    # For a counterparty whose numbers are from a run that we know nothing of. With none, its
    # first Logon's gap is like any other.
    kept_numbers_advice: str = ""
    # False takes session messages that the dictionary does not allow.
    checks_session_messages: bool = True


class Application(Protocol):
    def on_logon(self, session: "Session") -> None: ...
    def on_message(self, session: "Session", message: Message) -> None: ...
    def on_logout(self, session: "Session") -> None: ...


class Publisher(Protocol):
    """Sends what is best sent once a turn, after the input and before the commit."""

    def collect(self) -> bool:
        """Note what this turn has changed. True if there is something to publish."""

    def publish(self) -> None:
        """The driver may leave this for a later turn."""


class SessionConnection(Protocol):
    """What a session needs of its connection."""

    def write(self, data: bytes) -> None: ...
    def is_backed_up(self) -> bool: ...
    def log_out(self, reason: DisconnectReason, text: str = "") -> None: ...
    def close(self, reason: DisconnectReason, text: str = "") -> None: ...


class Batch:
    """The wall-clock time, and what all sessions have done since the last commit."""

    def __init__(self, now_ns: int) -> None:
        self.now_ns = self.started_ns = now_ns
        self.sending_time = write_timestamp(now_ns)
        # The journal's, where a session may have to send stored messages under new numbers.
        self.read_sent: Callable[[int, int, int], bytes] | None = None
        self.changed: set[Session] = set()
        self.sent: list[SentRun] = []
        self.events: list[SessionEvent] = []
        # Every message in and out, where someone wants a message log.
        self.traffic: Traffic | None = None
        self.publisher: Publisher | None = None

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
        # Set by each resend. What was not stored may have been lost, so its sender should look.
        self.resent = False
        self._unstored: list[bytes] = []
        self._last_unstored = 0
        self.sender_sub_id = state.sender_sub_id
        self.target_sub_id = state.target_sub_id
        # The number of a first Logon that was too high. What came before it, we never saw.
        self.unseen_below = 0
        # The counterparty logged out rather than fill that gap, so it expects higher numbers too.
        self.kept_its_numbers = False
        self.configure(settings)

    def configure(self, settings: SessionSettings) -> None:
        self.settings = settings
        self._reset_due_ns = settings.reset.next_after(self._epoch_started_ns)
        self._is_plain = not (self.sender_sub_id or self.target_sub_id or settings.max_text)

    def use_sub_ids(self, sender: str, target: str) -> None:
        """For every message from now on that brings none of its own."""
        self.sender_sub_id, self.target_sub_id = sender, target
        self._batch.changed.add(self)
        self.configure(self.settings)

    @property
    def numbers_began_ns(self) -> int:
        """The wall-clock time before which nothing was sent to us under the present numbers."""
        began = self._epoch_started_ns
        return began if self.epoch else min(began, self._batch.started_ns)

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

    def send_unstored(self, msg_type: str, body: str) -> None:
        """For news that is soon stale. Only its number is journalled, so a resend fills over it."""
        if self.connection is not None:
            self.next_out += 1
            self._batch.changed.add(self)
            self.connection.write(self.frame(msg_type, self.next_out - 1, body))

    @property
    def is_backed_up(self) -> bool:
        return self.connection is None or self.connection.is_backed_up()

    def frame(self, msg_type: str, seq_num: int, body: str) -> bytes:
        if not self._is_plain:
            body = self._fitted(body)
        text = f"35={msg_type}\x0134={seq_num}\x01{self._comp_ids}{self.sending_time()}\x01{body}"
        return frame(self.id.begin_string, text)

    def _fitted(self, body: str) -> str:
        if self.settings.max_text:
            body = cap_text(body, self.settings.max_text)
        if self.target_sub_id and not body.startswith("57=") and "\x0157=" not in body:
            body = f"57={self.target_sub_id}\x01{body}"
        if self.sender_sub_id and not body.startswith("50=") and "\x0150=" not in body:
            body = f"50={self.sender_sub_id}\x01{body}"
        return body

    def _route_back(self, message: Message) -> str:
        oldest = self.id.begin_string == "FIX.4.0"
        return message.reverse_route(ROUTES_OF_40 if oldest else self.settings.habits.reject_header)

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
        if "3" in self.settings.habits.next_expected_in:
            fields.append((tag.NextExpectedMsgSeqNum, self.next_in))
        self.send("3", self._route_back(message) + join(fields))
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
        self.send("j", self._route_back(message) + join(fields))

    def note(self, name: str, reason: str = "", text: str = "") -> None:
        self._batch.events.append(SessionEvent(name, str(self.id), reason, text))

    def reset(self) -> None:
        self._seal()
        self.epoch += 1
        self._epoch_started_ns = self._batch.now_ns
        self.next_out = 1
        self.unseen_below, self.kept_its_numbers = 0, False
        self.expect(1)
        self.configure(self.settings)

    def restart(self, text: str) -> None:
        """Reset at this very moment. The next message, whenever it comes, is number 1."""
        connection = self.connection
        if connection is not None:
            connection.log_out(DisconnectReason.SEQUENCE_RESET, text)
        used = self.next_in > 1 or self.next_out > 1
        self.reset()
        if used:
            self.note("sequence numbers reset")
        if connection is not None:  # last, so that a cancel on disconnect is reported afterwards
            connection.close(DisconnectReason.SEQUENCE_RESET, text)

    def stored_messages(self) -> list[tuple[str, str]]:
        """The type and body of each application message since the last reset."""
        self._seal()
        read, frames = self._batch.read_sent, list[bytes]()
        last = 0
        while read is not None and (data := read(self.number, self.epoch, last + 1)):
            frames += split_frames(data)
            last = int(frames[-1].split(b"\x01", 4)[3][3:])
        for run in self._batch.sent:
            if run.session == self.number and run.epoch == self.epoch:
                frames += split_frames(run.frames)
        # The header is the one that `frame` wrote, so its fields are found by position.
        parts = [stored.decode("latin-1").split("\x01", 7) for stored in frames]
        return [(part[2][3:], part[7][:-7]) for part in parts]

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
            self.number,
            self.id,
            self.epoch,
            self._epoch_started_ns,
            self.next_in,
            self.next_out,
            self.sender_sub_id,
            self.target_sub_id,
        )

    def _seal(self) -> None:
        if self._unstored:
            frames = b"".join(self._unstored)
            self._batch.sent.append(SentRun(self.number, self.epoch, self._last_unstored, frames))
            self._unstored.clear()

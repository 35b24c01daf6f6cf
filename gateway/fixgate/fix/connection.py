"""One connection's life: its bytes in and out, its timers, and how it ends.

    AWAITING_LOGON -> ADMITTING -> ACTIVE -> LOGOUT_SENT -> CLOSED     (acceptor)
                     LOGON_SENT -> ACTIVE                              (initiator)

Any state can go straight to CLOSED, always with a reason. What a message means to a logged-on
session is `SessionHandler`'s job.
"""

from enum import Enum, auto
from typing import Final

from fixgate.fix import tag
from fixgate.fix.framing import Framer, GarbledError, OversizedError
from fixgate.fix.habits import ACTIVE, LOGGED_OUT
from fixgate.fix.limits import Limits
from fixgate.fix.message import DATA_FIELDS, SENDER_SUB_ID, Message, join, parse
from fixgate.fix.records import SessionID
from fixgate.fix.resend import ReadSent, Resend
from fixgate.fix.session import Batch, DisconnectReason, Session, SessionEvent
from fixgate.fix.values import SECOND

LOGOUT_WAIT_NS: Final = 2 * SECOND


class ConnectionState(Enum):
    AWAITING_LOGON = auto()
    ADMITTING = auto()
    LOGON_SENT = auto()
    ACTIVE = auto()
    LOGOUT_SENT = auto()
    CLOSED = auto()


class Connection:
    def __init__(self, peer: str, batch: Batch, limits: Limits, touched: set["Connection"]) -> None:
        self.peer = peer
        self.batch = batch
        self.limits = limits
        self.state = ConnectionState.AWAITING_LOGON
        self.session: Session | None = None
        self.reason: DisconnectReason | None = None
        self.text = ""
        self.framer = Framer(limits.frame_bytes)
        self.data_fields = dict(DATA_FIELDS)
        self.heartbeat_ns = 0
        self.resend: Resend | None = None
        # When a Heartbeat is to say that the replay is over, or 0.
        self.replay_ends_ns = 0
        self.held_bytes = 0
        # False while the socket's buffer is full.
        self.writable = True
        # Messages received in the last whole second.
        self.rate = 0
        self._counted, self._counted_from_ns = 0, batch.now_ns
        self.logged_on = False
        self._touched = touched
        self._out: list[bytes] = []
        self._held: list[bytes] = []
        self._last_in_ns = self._last_out_ns = batch.now_ns
        self._deadline_ns = batch.now_ns + int(limits.logon_seconds * SECOND)
        self._tested = False
        self._garbled = 0

    def next_message(self) -> Message | None:
        """The next message read. Garbled input is ignored after logon, and fatal before."""
        try:
            data = self.framer.next_frame()
            if data is None:
                return None
            message = parse(data.decode("latin-1"), self.data_fields)
            if len(message.tags) < 4 or message.tags[2] != tag.MsgType:
                raise GarbledError("MsgType(35) must be the third field")
        except OversizedError as oversized:  # compiled, a name keeps the type it first had
            self.close(DisconnectReason.FRAME_TOO_LARGE, str(oversized))
            return None
        except GarbledError as error:
            if self.session is None or not self.logged_on:
                self.close(DisconnectReason.INVALID_LOGON, str(error))
                return None
            self._garbled += 1
            if self._garbled.bit_count() == 1:  # ever more rarely, or noise would flood the log
                self.session.note("garbled input ignored", text=f"{error} ({self._garbled} so far)")
            raise
        self._last_in_ns = self.batch.now_ns
        self._tested = False
        self._counted += 1
        self.record(data)
        return message

    def record(self, data: bytes) -> None:
        if self.batch.traffic is not None and self.session is not None:
            self.batch.traffic.add(self.session.id, data)

    def write(self, data: bytes) -> None:
        if self.resend is None:
            self._emit(data)
        else:
            self._held.append(data)
            self.held_bytes += len(data)
        self._last_out_ns = self.batch.now_ns
        self._touched.add(self)

    def is_backed_up(self) -> bool:
        """Whether a message written now would have to wait, or would follow our Logout."""
        waits = not self.writable or self.resend is not None
        return waits or self.state is not ConnectionState.ACTIVE

    def _emit(self, data: bytes) -> None:
        self._out.append(data)
        self.record(data)

    def take_output(self) -> bytes:
        data = b"".join(self._out)
        self._out.clear()
        return data

    def start_resend(self, session: Session, begin: int, end: int) -> None:
        session.resent = True
        if self.resend is None:
            self.resend = Resend(session, begin, end)
        else:
            self.resend.widen(begin, end)
        self._touched.add(self)

    def continue_resend(self, read_sent: ReadSent) -> None:
        """Call after a commit, so that the journal holds all that was sent."""
        if self.resend is not None:
            for data in self.resend.next_batch(read_sent):
                self._emit(data)
            if self.resend.done:
                self.end_resend()

    def end_resend(self) -> None:
        self.resend = None
        for data in self._held:
            self._emit(data)
        self._held.clear()
        self.held_bytes = 0

    def tick(self) -> None:
        now = self.batch.now_ns
        if now - self._counted_from_ns >= SECOND:
            self.rate = round(self._counted * SECOND / (now - self._counted_from_ns))
            self._counted, self._counted_from_ns = 0, now
        if self.state is ConnectionState.ACTIVE:
            if 0 < self.replay_ends_ns <= now and self.resend is None and self.session is not None:
                self.replay_ends_ns = 0
                self.session.send("0", "")
            if self.heartbeat_ns and self.session is not None:
                self._keep_alive(self.session, now)
        elif now >= self._deadline_ns:
            text = f"no Logon within {self.limits.logon_seconds:g} seconds"
            self.close(DisconnectReason.LOGON_TIMEOUT, text)

    def _keep_alive(self, session: Session, now: int) -> None:
        # A fifth of the interval allows for transmission time.
        patience, silence = self.heartbeat_ns * 6 // 5, now - self._last_in_ns
        logs_out = session.settings.habits.logs_out_on_silence
        if logs_out:
            patience = self.heartbeat_ns
        if self._tested:
            if now >= self._deadline_ns:
                text = "no answer to a TestRequest"
                if logs_out:
                    self.log_out(DisconnectReason.HEARTBEAT_TIMEOUT, text)
                self.close(DisconnectReason.HEARTBEAT_TIMEOUT, text)
        elif silence >= patience:
            self._tested, self._deadline_ns = True, now + patience
            session.send("1", join([(tag.TestReqID, self.batch.sending_time)]))
        elif now - self._last_out_ns >= self.heartbeat_ns:
            session.send("0", "")

    def log_out(self, reason: DisconnectReason, text: str = "") -> None:
        """Send Logout, and close on the answer or after a short wait."""
        if self.session is None:
            self.close(reason, text)
        elif self.reason is None:
            self.reason, self.text = reason, text
            self.state = ConnectionState.LOGOUT_SENT
            self._deadline_ns = self.batch.now_ns + LOGOUT_WAIT_NS
            session = self.session
            status = ACTIVE if reason is DisconnectReason.LOGOUT else LOGGED_OUT
            session.send("5", session.settings.habits.logout(status, session.next_in, text))

    def abandon(self, reason: DisconnectReason, text: str) -> None:
        """Send Logout, and close without waiting for the answer."""
        self.log_out(reason, text)
        self.close(reason, text)

    def close(self, reason: DisconnectReason, text: str = "") -> None:
        """The first reason given stands: a Logout's reason outlives the close that follows it."""
        if self.state is ConnectionState.CLOSED:
            return
        self.state = ConnectionState.CLOSED
        if self.reason is None:
            self.reason, self.text = reason, text
        self.end_resend()
        self._touched.add(self)
        session = self.session
        name = str(session.id) if session else self.peer
        self.batch.events.append(SessionEvent("disconnected", name, self.reason, self.text))
        if session is not None:
            session.connection = None
            if self.logged_on:
                session.application.on_logout(session)


def session_id_of(message: Message, by_sub_id: bool = False) -> SessionID:
    """The session that an inbound message claims to belong to."""
    get = message.fields.get
    ours, theirs = get(tag.TargetCompID, ""), get(tag.SenderCompID, "")
    sub_id = get(SENDER_SUB_ID, "") if by_sub_id else ""
    return SessionID(get(tag.BeginString, ""), ours, theirs, sub_id)

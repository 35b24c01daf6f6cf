"""All of one process's sessions and connections, as a machine that a driver turns.

The driver feeds bytes and the time, commits `take_changes()`, and only then sends each touched
connection's output. Nothing here reads a clock, a socket or a disk.
"""

from collections.abc import Iterable
from typing import NamedTuple

from fixgate.fix import tag
from fixgate.fix.connection import Connection, ConnectionState, session_id_of
from fixgate.fix.framing import GarbledError, frame
from fixgate.fix.limits import Limits
from fixgate.fix.message import SENDER_SUB_ID, TARGET_SUB_ID, Message, join
from fixgate.fix.records import SessionChanges, SessionID, SessionState
from fixgate.fix.session import Application, Batch, DisconnectReason, Session, SessionSettings
from fixgate.fix.session_handler import SessionHandler, describe_offset
from fixgate.fix.validation import Validator
from fixgate.fix.values import read_timestamp


class Admission(NamedTuple):
    """The terms on which a counterparty is let in."""

    application: Application
    settings: SessionSettings
    validator: Validator


class Refusal(NamedTuple):
    reason: DisconnectReason
    text: str
    # The body of a Logout that answers it. That is number 1, and no session counts it.
    logout: str = ""


class Engine:
    def __init__(self, limits: Limits, now_ns: int, stored: Iterable[SessionState] = ()) -> None:
        self.limits = limits
        self.batch = Batch(now_ns)
        self.sessions: dict[SessionID, Session] = {}
        self.handlers: dict[Connection, SessionHandler] = {}
        # Connections with output, a resend or a close for the driver to carry out.
        self.touched: set[Connection] = set()
        self._stored = {state.id: state for state in stored}
        self._last_number = max((state.number for state in self._stored.values()), default=0)
        self._pending: dict[Connection, None] = {}

    def session(
        self, session_id: SessionID, application: Application, settings: SessionSettings
    ) -> Session:
        """The session of that identity, as the journal left it or new."""
        session = self.sessions.get(session_id)
        if session is not None:
            session.configure(settings)
            return session
        state = self._stored.pop(session_id, None)
        if state is None:
            self._last_number += 1
            state = SessionState(self._last_number, session_id, 0, self.batch.now_ns, 1, 1, "", "")
        session = self.sessions[session_id] = Session(state, self.batch, application, settings)
        self.batch.changed.add(session)
        return session

    def connect(self, peer: str) -> Connection:
        """A new connection. Past the limit the oldest idle one goes, so it keeps nobody out."""
        if len(self._pending) >= self.limits.pending_connections:
            oldest = next(iter(self._pending))
            text = f"{len(self._pending)} connections have not logged on"
            oldest.close(DisconnectReason.TOO_MANY_PENDING, text)
            self.forget(oldest)
        connection = Connection(peer, self.batch, self.limits, self.touched)
        self._pending[connection] = None
        return connection

    def forget(self, connection: Connection) -> None:
        self._pending.pop(connection, None)
        self.handlers.pop(connection, None)

    def read_logon(self, connection: Connection) -> Message | None:
        """A new connection's first message. The driver answers it with `admit`."""
        message = connection.next_message()
        if message is None:
            return None
        if message.msg_type != "A":
            connection.close(DisconnectReason.INVALID_LOGON, "the first message was not a Logon")
            return None
        connection.state = ConnectionState.ADMITTING
        return message

    def admit(self, connection: Connection, logon: Message, answer: Admission | Refusal) -> None:
        """A refused Logon must not use up the real session's numbers."""
        if connection.state is not ConnectionState.ADMITTING:
            return
        by_sub_id = isinstance(answer, Admission) and answer.settings.by_sub_id
        session_id = session_id_of(logon, by_sub_id)
        if isinstance(answer, Admission):
            answer = self._objection(session_id, logon, answer) or answer
        if isinstance(answer, Refusal):
            if answer.logout:
                self._refuse_aloud(connection, logon, answer.logout)
            connection.close(answer.reason, f"{session_id}: {answer.text}")
            return
        self._take_over(session_id, answer.application)
        session = self.session(session_id, answer.application, answer.settings)
        get = logon.fields.get
        session.use_sub_ids(get(TARGET_SUB_ID, ""), get(SENDER_SUB_ID, ""))
        handler = self._attach(connection, session, answer.validator)
        connection.record(logon.text.encode("latin-1"))
        handler.receive(logon)

    def _refuse_aloud(self, connection: Connection, logon: Message, body: str) -> None:
        names = session_id_of(logon)
        if names.sender and names.target:
            header = join([(49, names.sender), (56, names.target), (52, self.batch.sending_time)])
            route = logon.reverse_route({50: 57, 57: 50})
            connection.write(frame(names.begin_string, f"35=5\x0134=1\x01{header}{route}{body}"))

    def _take_over(self, session_id: SessionID, application: Application) -> None:
        """A stored session whose SubID was never recorded goes to the first Logon to fit it."""
        plain = SessionID(session_id.begin_string, session_id.sender, session_id.target)
        session = None if session_id in self.sessions else self.sessions.get(plain)
        if session is None or session.application is not application:
            return
        if session.target_sub_id is None:
            session.note("session renamed", text=f"it is now {session_id}, with its orders")
            session.id = session_id
            self.sessions[session_id] = self.sessions.pop(plain)

    def _objection(self, session_id: SessionID, logon: Message, terms: Admission) -> Refusal | None:
        if violation := terms.validator.check(logon):
            return Refusal(DisconnectReason.INVALID_LOGON, violation.text)
        sent_ns = read_timestamp(logon.fields.get(tag.SendingTime, "")) or 0
        if 0 < terms.settings.max_latency_ns < abs(sent_ns - self.batch.now_ns):
            text = describe_offset(sent_ns - self.batch.now_ns)
            return Refusal(DisconnectReason.SENDING_TIME, text)
        session = self.sessions.get(session_id)
        if session is None:
            if len(self.sessions) >= self.limits.sessions:
                return Refusal(DisconnectReason.TOO_MANY_SESSIONS, "no room for another session")
        elif session.application is not terms.application:
            return Refusal(DisconnectReason.UNKNOWN_SESSION, "we initiate that session ourselves")
        elif session.connection is not None:
            return Refusal(DisconnectReason.ALREADY_LOGGED_ON, "it has a connection already")
        return None

    def initiate(
        self,
        connection: Connection,
        session: Session,
        validator: Validator,
        heartbeat: int,
        more: str = "",
    ) -> None:
        self._attach(connection, session, validator).logon.initiate(heartbeat, more)

    def _attach(
        self, connection: Connection, session: Session, validator: Validator
    ) -> SessionHandler:
        self._pending.pop(connection, None)
        handler = self.handlers[connection] = SessionHandler(connection, session, validator)
        return handler

    def process(self, connection: Connection, budget: int) -> bool:
        """Handle up to `budget` of a connection's messages. True if more may be waiting."""
        handler = self.handlers[connection]
        resend = connection.resend
        for _ in range(budget):
            try:
                if connection.state is ConnectionState.CLOSED or not handler.step():
                    return False
            except GarbledError:
                continue
            if connection.resend is not resend:
                break  # let the resend begin before whatever came after the request
        return True

    def tick(self) -> None:
        """Run the timers: heartbeats, waits for Logon and Logout, and scheduled resets."""
        for connection in [*self._pending, *self.handlers]:
            connection.tick()
        for handler in self.handlers.values():
            if handler.connection.state is ConnectionState.ACTIVE:
                handler.tick()
                handler.session.reset_if_due()

    def log_out_all(self, reason: DisconnectReason, text: str) -> None:
        for connection in [*self._pending, *self.handlers]:
            connection.log_out(reason, text)

    def take_changes(self) -> SessionChanges:
        batch = self.batch
        changes = SessionChanges([session.checkpoint() for session in batch.changed], batch.sent)
        batch.changed.clear()
        batch.sent = []
        return changes

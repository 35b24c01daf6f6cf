"""All of one process's sessions and connections, as a machine that a driver turns.

The driver feeds bytes and the time, commits `take_changes()`, and only then sends each touched
link's output. Nothing here reads a clock, a socket or a disk.
"""

from collections.abc import Iterable
from typing import NamedTuple

from gateway.fix import tag
from gateway.fix.conversation import Conversation, describe_offset
from gateway.fix.framing import GarbledError
from gateway.fix.limits import Limits
from gateway.fix.link import Link, LinkState, session_id_of
from gateway.fix.message import Message
from gateway.fix.records import SessionChanges, SessionID, SessionState
from gateway.fix.session import Application, Batch, DisconnectReason, Session, SessionSettings
from gateway.fix.validation import Validator
from gateway.fix.values import read_timestamp


class Admission(NamedTuple):
    """The terms on which a counterparty is let in."""

    application: Application
    settings: SessionSettings
    validator: Validator


class Refusal(NamedTuple):
    reason: DisconnectReason
    text: str


class Engine:
    def __init__(self, limits: Limits, now_ns: int, stored: Iterable[SessionState] = ()) -> None:
        self.limits = limits
        self.batch = Batch(now_ns)
        self.sessions: dict[SessionID, Session] = {}
        self.conversations: dict[Link, Conversation] = {}
        # Links with output, a resend or a close for the driver to carry out.
        self.touched: set[Link] = set()
        self._stored = {state.id: state for state in stored}
        self._last_number = max((state.number for state in self._stored.values()), default=0)
        self._pending: dict[Link, None] = {}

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
            state = SessionState(self._last_number, session_id, 0, self.batch.now_ns, 1, 1)
        session = self.sessions[session_id] = Session(state, self.batch, application, settings)
        self.batch.changed.add(session)
        return session

    def connect(self, peer: str) -> Link:
        """A new connection. Past the limit the oldest idle one goes, so it cannot bar the door."""
        if len(self._pending) >= self.limits.pending_connections:
            oldest = next(iter(self._pending))
            text = f"{len(self._pending)} connections have not logged on"
            oldest.close(DisconnectReason.TOO_MANY_PENDING, text)
            self.forget(oldest)
        link = Link(peer, self.batch, self.limits, self.touched)
        self._pending[link] = None
        return link

    def forget(self, link: Link) -> None:
        self._pending.pop(link, None)
        self.conversations.pop(link, None)

    def read_logon(self, link: Link) -> Message | None:
        """A new connection's first message. The driver answers it with `admit`."""
        message = link.next_message()
        if message is None:
            return None
        if message.msg_type != "A":
            link.close(DisconnectReason.INVALID_LOGON, "the first message was not a Logon")
            return None
        link.state = LinkState.ADMITTING
        return message

    def admit(self, link: Link, logon: Message, answer: Admission | Refusal) -> None:
        """A refused Logon gets no reply: it must not use up the real session's numbers."""
        if link.state is not LinkState.ADMITTING:
            return
        session_id = session_id_of(logon)
        if isinstance(answer, Admission):
            answer = self._objection(session_id, logon, answer) or answer
        if isinstance(answer, Refusal):
            link.close(answer.reason, f"{session_id}: {answer.text}")
            return
        session = self.session(session_id, answer.application, answer.settings)
        conversation = self._converse(link, session, answer.validator)
        link.record(logon)
        conversation.receive(logon)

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
        elif session.line is not None:
            return Refusal(DisconnectReason.ALREADY_LOGGED_ON, "it has a connection already")
        return None

    def initiate(
        self, link: Link, session: Session, validator: Validator, heartbeat: int, more: str = ""
    ) -> None:
        self._converse(link, session, validator).initiate(heartbeat, more)

    def _converse(self, link: Link, session: Session, validator: Validator) -> Conversation:
        self._pending.pop(link, None)
        conversation = self.conversations[link] = Conversation(link, session, validator)
        return conversation

    def process(self, link: Link, budget: int) -> bool:
        """Handle up to `budget` of a link's messages. True if more may be waiting."""
        conversation = self.conversations[link]
        resend = link.resend
        for _ in range(budget):
            try:
                if link.state is LinkState.CLOSED or not conversation.step():
                    return False
            except GarbledError:
                continue
            if link.resend is not resend:
                break  # let the resend begin before whatever came after the request
        return True

    def tick(self) -> None:
        """Run the timers: heartbeats, waits for Logon and Logout, and scheduled resets."""
        for link in [*self._pending, *self.conversations]:
            link.tick()
        for conversation in self.conversations.values():
            if conversation.link.state is LinkState.ACTIVE:
                conversation.tick()
                conversation.session.reset_if_due()

    def log_out_all(self, reason: DisconnectReason, text: str) -> None:
        for link in [*self._pending, *self.conversations]:
            link.log_out(reason, text)

    def take_changes(self) -> SessionChanges:
        batch = self.batch
        changes = SessionChanges([session.checkpoint() for session in batch.changed], batch.sent)
        batch.changed.clear()
        batch.sent = []
        return changes

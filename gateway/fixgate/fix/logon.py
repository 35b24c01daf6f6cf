"""The exchange of Logons on one connection: its terms, a reset, and what either side has missed."""

from typing import TYPE_CHECKING, Final

from fixgate.fix import tag
from fixgate.fix.connection import ConnectionState
from fixgate.fix.gaps import GapQueue
from fixgate.fix.message import Message, join
from fixgate.fix.resend import NO_END
from fixgate.fix.session import FIXT, DisconnectReason
from fixgate.fix.values import SECOND, read_count

if TYPE_CHECKING:
    from fixgate.fix.session_handler import SessionHandler

_MAX_HEARTBEAT_SECONDS: Final = 86_400
# FIX 5.0, SP1 and SP2, whose order-entry messages one dictionary reads.
_APPL_VER_IDS: Final = ("7", "8", "9", "FIX.5.0", "FIX.5.0SP1", "FIX.5.0SP2")


class LogonExchange:
    def __init__(self, handler: "SessionHandler") -> None:
        self._handler = handler
        self._connection = handler.connection
        self._session = handler.session
        # As initiator: the Logon's credentials, and whether our numbers began at 1 with it.
        self._credentials = ""
        self._began_afresh = False

    def initiate(self, heartbeat_seconds: int, credentials: str = "") -> None:
        session = self._session
        reset = session.settings.reset.at_logon
        if reset:
            session.reset()
        self._connection.heartbeat_ns = heartbeat_seconds * SECOND
        self._connection.state = ConnectionState.LOGON_SENT
        self._credentials, self._began_afresh = credentials, session.next_out == 1
        self._send_logon(reset, None, "9")

    def receive(self, message: Message, seq_num: int) -> bool:
        """False if it has yet to take its place in the sequence."""
        connection, session, fields = self._connection, self._session, message.fields
        reset = fields.get(tag.ResetSeqNumFlag) == "Y"
        answering = connection.state is not ConnectionState.LOGON_SENT
        if connection.logged_on and not reset:
            if fields.get(tag.PossDupFlag) != "Y":
                self._connection.abandon(DisconnectReason.INVALID_LOGON, "already logged on")
            return connection.state is ConnectionState.CLOSED
        if answering and not self._agree_terms(message):
            return True
        # A reset that we did not ask for is a request: both directions start again, and we answer.
        answering |= reset and not self._began_afresh
        unseen: list[tuple[str, str]] = []
        if answering and (reset or session.settings.reset.at_logon):
            if session.settings.habits.keeps_unseen and session.next_in == 1:
                unseen = session.stored_messages()
            connection.end_resend()
            session.reset()
            self._handler.gaps = GapQueue()
        elif reset:
            session.expect(1)
        wanted = read_count(fields.get(tag.NextExpectedMsgSeqNum, ""))
        advice = session.settings.kept_numbers_advice if session.next_in == 1 < seq_num else ""
        if advice:
            session.unseen_below = seq_num
            session.note("first Logon is not number 1", text=advice)
        if seq_num < session.next_in:
            self._handler.too_low(message, seq_num)
        elif advice and session.kept_its_numbers:
            # An engine hangs up at a Logon that is too low, and so has not read our last Logout.
            session.kept_its_numbers = False
            self._connection.abandon(DisconnectReason.SEQUENCE_ERROR, advice)
        elif wanted is not None and not 0 < wanted <= session.next_out + reset:
            text = f"NextExpectedMsgSeqNum(789) is {wanted}, but our next is {session.next_out}"
            self._connection.abandon(
                DisconnectReason.SEQUENCE_ERROR, f"{advice}. {text}" if advice else text
            )
        else:
            self._complete_logon(message, seq_num, wanted, answering, unseen)
            return True
        for msg_type, body in unseen:
            session.send(msg_type, body)
        return True

    def _agree_terms(self, logon: Message) -> bool:
        fields = logon.fields
        seconds = read_count(fields.get(tag.HeartBtInt, ""))
        if seconds is None or seconds > _MAX_HEARTBEAT_SECONDS:
            text = f"HeartBtInt(108) must be from 0 to {_MAX_HEARTBEAT_SECONDS}"
        elif read_count(fields.get(tag.EncryptMethod, "0")) != 0:
            text = "EncryptMethod(98) must be 0; use TLS for encryption"
        elif fields.get(tag.DefaultApplVerID, "9") not in _APPL_VER_IDS:
            text = "DefaultApplVerID(1137) must be 9, for FIX 5.0SP2"
        else:
            if clamp := self._session.settings.habits.heartbeat_clamp:
                seconds = min(max(seconds, clamp[0]), clamp[1])
            self._connection.heartbeat_ns = seconds * SECOND
            return True
        self._connection.abandon(DisconnectReason.INVALID_LOGON, text)
        return False

    def _complete_logon(
        self,
        logon: Message,
        seq_num: int,
        wanted: int | None,
        answering: bool,
        unseen: list[tuple[str, str]],
    ) -> None:
        connection, session = self._connection, self._session
        habits = session.settings.habits
        missed = wanted is not None and wanted < session.next_out
        if seq_num == session.next_in:
            session.expect(seq_num + 1)
        if answering:
            reset = logon.fields.get(tag.ResetSeqNumFlag) == "Y"
            states = wanted is not None or "A" in habits.next_expected_in
            version = logon.fields.get(tag.DefaultApplVerID, "9")
            more = habits.logon_fields(logon, session.id.target)
            self._send_logon(reset, session.next_in if states else None, version, more)
            if habits.replay_marker_ns:
                connection.replay_ends_ns = connection.batch.now_ns + habits.replay_marker_ns
        connection.state, session.logon = ConnectionState.ACTIVE, logon
        if seq_num >= session.next_in:
            if (
                wanted is not None
                and answering
                and tag.NextExpectedMsgSeqNum not in habits.logon_lacks
            ):
                # Our 789 has asked for the gap already.
                self._handler.gaps.requested_through = seq_num
                self._handler.gaps.progress_ns = connection.batch.now_ns
            self._handler.sequence(logon, seq_num)
        if missed and wanted is not None:
            connection.start_resend(session, wanted, NO_END)
        for msg_type, body in unseen:
            session.send(msg_type, body)
        if not connection.logged_on:
            connection.logged_on = True
            session.note("logged on", text=connection.peer)
            session.application.on_logon(session)

    def _send_logon(self, reset: bool, expected: int | None, version: str, more: str = "") -> None:
        begin_string = self._session.id.begin_string
        fields = [
            (tag.EncryptMethod, 0),
            (tag.HeartBtInt, self._connection.heartbeat_ns // SECOND),
            (tag.ResetSeqNumFlag, "Y" if reset and begin_string != "FIX.4.0" else None),
            (tag.NextExpectedMsgSeqNum, expected),
            (tag.DefaultApplVerID, version if begin_string == FIXT else None),
        ]
        lacks = self._session.settings.habits.logon_lacks
        body = join([pair for pair in fields if pair[0] not in lacks])
        self._session.send("A", body + more + self._credentials)

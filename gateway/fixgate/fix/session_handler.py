"""What each inbound message means to a session: logon, sequencing, gaps, resends and logout.

The same rules serve acceptor and initiator. A message is checked in this order: identity and
SendingTime on arrival, then its place in the sequence, then the dictionary when its turn comes.
"""

from typing import Final

from fixgate.fix import tag
from fixgate.fix.connection import Connection, ConnectionState
from fixgate.fix.gaps import GapQueue
from fixgate.fix.message import Message, join, parse
from fixgate.fix.session import ADMIN_TYPES, FIXT, DisconnectReason, Session
from fixgate.fix.validation import RejectReason, Validator, Violation
from fixgate.fix.values import SECOND, read_count, read_timestamp

_INFINITY_BEFORE_42: Final = 999_999
_NO_END: Final = 1 << 62
_MAX_HEARTBEAT_SECONDS: Final = 86_400
# FIX 5.0, SP1 and SP2, whose order-entry messages one dictionary reads.
_APPL_VER_IDS: Final = ("7", "8", "9", "FIX.5.0", "FIX.5.0SP1", "FIX.5.0SP2")
_ASK_AGAIN_NS: Final = 30 * SECOND


class SessionHandler:
    def __init__(self, connection: Connection, session: Session, validator: Validator) -> None:
        self.connection = connection
        self.session = session
        # How far the counterparty's last SendingTime was ahead of our clock.
        self.clock_offset_ns = 0
        self._validator = validator
        self._gaps = GapQueue()
        # As initiator: the Logon's credentials, and whether our numbers began at 1 with it.
        self._credentials = ""
        self._began_afresh = False
        session.reset_if_due()
        connection.session, session.connection = session, connection
        connection.data_fields = dict(validator.dictionary.data_fields)

    def initiate(self, heartbeat_seconds: int, credentials: str = "") -> None:
        session = self.session
        reset = session.settings.reset.at_logon
        if reset:
            session.reset()
        self.connection.heartbeat_ns = heartbeat_seconds * SECOND
        self.connection.state = ConnectionState.LOGON_SENT
        self._credentials, self._began_afresh = credentials, session.next_out == 1
        self._send_logon(reset, None, "9")

    def step(self) -> bool:
        """Handle one message, from the gap queue or the connection. False when none is ready."""
        gaps = self._gaps
        if gaps.size_bytes:
            text = gaps.take(self.session.next_in)
            if text is not None:
                self._in_turn(parse(text, self.connection.data_fields), self.session.next_in)
                return True
            if gaps.first and self.session.next_in > gaps.requested_through:
                self._request_resend()
        message = self.connection.next_message()
        if message is None:
            return False
        self.receive(message)
        return True

    def tick(self) -> None:
        gaps = self._gaps
        if gaps.first and self.connection.batch.now_ns - gaps.progress_ns > _ASK_AGAIN_NS:
            self._request_resend()

    def receive(self, message: Message) -> None:
        session, fields = self.session, message.fields
        seq_num = read_count(fields.get(tag.MsgSeqNum, ""))
        if seq_num is None:
            self._abandon(DisconnectReason.SEQUENCE_ERROR, "MsgSeqNum(34) must be a number")
        elif not self._is_authentic(message):
            if seq_num == session.next_in:
                session.expect(seq_num + 1)
        elif not self.connection.logged_on and message.msg_type not in ("A", "5"):
            self.connection.close(
                DisconnectReason.INVALID_LOGON, "the first message was not a Logon"
            )
        elif message.msg_type not in ADMIN_TYPES or not self._handled_at_once(message, seq_num):
            self._sequence(message, seq_num)

    def _is_authentic(self, message: Message) -> bool:
        """A missing or malformed field is left to validation. A wrong one ends the session."""
        session, fields = self.session, message.fields
        begin_string, ours, theirs, _ = session.id
        if fields[tag.BeginString] != begin_string:
            self.connection.log_out(DisconnectReason.WRONG_IDENTITY, "Incorrect BeginString")
            return False
        sender, target = fields.get(tag.SenderCompID), fields.get(tag.TargetCompID)
        if (sender and sender != theirs) or (target and target != ours):
            text = f"this session runs from {theirs} to {ours}"
            session.reject(message, Violation(RejectReason.COMPID_PROBLEM, None, text))
            self.connection.log_out(DisconnectReason.WRONG_IDENTITY, text)
            return False
        sent_ns = read_timestamp(fields.get(tag.SendingTime, ""))
        if sent_ns is not None:
            self.clock_offset_ns = sent_ns - self.connection.batch.now_ns
            if 0 < session.settings.max_latency_ns < abs(self.clock_offset_ns):
                self._reject_time(message, describe_offset(self.clock_offset_ns))
                return False
        return True

    def _reject_time(self, message: Message, text: str) -> None:
        violation = Violation(RejectReason.SENDINGTIME_ACCURACY_PROBLEM, None, text)
        self.session.reject(message, violation)
        self.connection.log_out(DisconnectReason.SENDING_TIME, text)

    def _handled_at_once(self, message: Message, seq_num: int) -> bool:
        """Some messages cannot wait for a gap to close, or both sides would wait for ever."""
        session, msg_type = self.session, message.msg_type
        resets = msg_type == "4" and message.fields.get(tag.GapFillFlag) != "Y"
        if msg_type not in ("A", "2", "5") and not resets:
            return False
        violation = self._validator.check(message)
        if violation is not None and session.settings.checks_session_messages:
            if not self.connection.logged_on:
                self.connection.close(DisconnectReason.INVALID_LOGON, violation.text)
            return not self.connection.logged_on
        if msg_type == "A":
            return self._on_logon(message, seq_num)
        if resets:
            self._move_to(message, session.next_in)
        elif msg_type == "5":
            if seq_num == session.next_in:
                session.expect(seq_num + 1)
            if session.unseen_below and session.next_in == 1:
                session.kept_its_numbers = True
                advice = session.settings.kept_numbers_advice
                self.connection.log_out(DisconnectReason.SEQUENCE_ERROR, advice)
            elif self.connection.logged_on:
                self.connection.log_out(DisconnectReason.LOGOUT)
            self.connection.text = self.connection.text or message.fields.get(tag.Text, "")
            self.connection.close(DisconnectReason.LOGOUT, self.connection.text)
        else:
            # Our own request goes first: new messages wait behind a resend.
            if seq_num >= session.next_in:
                self._sequence(message, seq_num)
            self._on_resend_request(message)
        return True

    def _sequence(self, message: Message, seq_num: int) -> None:
        expected = self.session.next_in
        if seq_num == expected:
            self._in_turn(message, seq_num)
        elif seq_num > expected and self._drops(message):
            waited = self.connection.batch.now_ns - self._gaps.progress_ns
            if expected > self._gaps.requested_through or waited > _ASK_AGAIN_NS:
                self._request_resend(seq_num)
        elif seq_num > expected:
            gaps = self._gaps
            gaps.add(seq_num, message)
            if gaps.size_bytes > self.connection.limits.gap_queue_bytes:
                text = f"too much was sent while message {expected} is missing"
                self._abandon(DisconnectReason.GAP_QUEUE_FULL, text)
            elif expected > gaps.requested_through:
                self._request_resend()
        elif message.fields.get(tag.PossDupFlag) == "Y":
            if not self.session.settings.habits.rejects_low_numbers:
                self._is_sound_duplicate(message)
        else:
            self._too_low(message, seq_num)

    def _drops(self, message: Message) -> bool:
        return self.session.settings.habits.drops_high_numbers and message.msg_type != "A"

    def _too_low(self, message: Message, seq_num: int) -> None:
        session = self.session
        text = f"MsgSeqNum too low, expecting {session.next_in} but received {seq_num}"
        if session.settings.habits.rejects_low_numbers:
            session.reject(message, Violation(RejectReason.VALUE_IS_INCORRECT, tag.MsgSeqNum, text))
            self.connection.close(DisconnectReason.SEQUENCE_ERROR, text)
        else:
            self._abandon(DisconnectReason.SEQUENCE_ERROR, text)

    def _in_turn(self, message: Message, seq_num: int) -> None:
        session = self.session
        session.expect(seq_num + 1)
        self._gaps.progress_ns = self.connection.batch.now_ns
        violation = self._validator.check(message)
        if violation is None and seq_num < session.unseen_below:
            violation = self._from_another_run(message)
        if violation is not None and (
            session.settings.checks_session_messages or message.msg_type not in ADMIN_TYPES
        ):
            session.reject(message, violation)
        elif message.fields.get(tag.PossDupFlag) == "Y" and not self._is_sound_duplicate(message):
            return
        elif message.msg_type not in ADMIN_TYPES:
            session.application.on_message(session, message)
        elif message.msg_type == "1":
            session.send("0", join([(tag.TestReqID, message.fields.get(tag.TestReqID))]))
        elif message.msg_type == "4":
            self._move_to(message, seq_num + 1)
        elif message.msg_type == "3":
            session.note("counterparty sent Reject", text=message.fields.get(tag.Text, ""))
            session.application.on_message(session, message)

    def _from_another_run(self, message: Message) -> Violation | None:
        """A request that was first sent before our numbers began has had its answer elsewhere."""
        if message.msg_type in ADMIN_TYPES:
            return None
        first_ns = read_timestamp(message.fields.get(tag.OrigSendingTime, ""))
        # A smaller offset may be only a timestamp in whole seconds.
        offset_ns = self.clock_offset_ns if abs(self.clock_offset_ns) > 2 * SECOND else 0
        if first_ns is None or first_ns - offset_ns >= self.session.numbers_began_ns:
            return None
        text = "Not acted on: first sent before these sequence numbers began. Send it as new"
        return Violation(RejectReason.VALUE_IS_INCORRECT, tag.OrigSendingTime, text)

    def _is_sound_duplicate(self, message: Message) -> bool:
        if message.msg_type == "4":
            return True
        original = message.fields.get(tag.OrigSendingTime)
        if original is None:
            text = "OrigSendingTime(122) is required with PossDupFlag(43)"
            violation = Violation(RejectReason.REQUIRED_TAG_MISSING, tag.OrigSendingTime, text)
            self.session.reject(message, violation)
            return False
        first = read_timestamp(original)
        again = read_timestamp(message.fields.get(tag.SendingTime, ""))
        # Compared in whole seconds, since the two fields may differ in precision.
        if first is not None and again is not None and first // SECOND > again // SECOND:
            self._reject_time(message, "OrigSendingTime(122) is later than SendingTime(52)")
            return False
        return True

    def _move_to(self, message: Message, least: int) -> None:
        new_seq_no = read_count(message.fields.get(tag.NewSeqNo, ""))
        if new_seq_no is not None and new_seq_no >= least:
            self.session.expect(new_seq_no)
        else:
            text = f"NewSeqNo(36) cannot be below {least}"
            self.session.reject(message, Violation(RejectReason.VALUE_IS_INCORRECT, None, text))

    def _request_resend(self, dropped: int = 0) -> None:
        session, gaps = self.session, self._gaps
        received = dropped or gaps.first
        gaps.requested_through = received - 1
        gaps.progress_ns = self.connection.batch.now_ns
        end = _INFINITY_BEFORE_42 if session.before_42 else 0
        session.send("2", join([(tag.BeginSeqNo, session.next_in), (tag.EndSeqNo, end)]))
        session.note("gap found", text=f"expected {session.next_in}, received {received}")

    def _on_resend_request(self, message: Message) -> None:
        session = self.session
        begin = read_count(message.fields.get(tag.BeginSeqNo, ""))
        end = read_count(message.fields.get(tag.EndSeqNo, ""))
        if end == 0 or (end == _INFINITY_BEFORE_42 and session.id.begin_string <= "FIX.4.2"):
            end = _NO_END
        if not begin or begin > session.next_out:
            text = f"BeginSeqNo(7) must be from 1 to {session.next_out - 1}"
            violation = Violation(RejectReason.VALUE_IS_INCORRECT, tag.BeginSeqNo, text)
        elif end is None or end < begin:
            text = "EndSeqNo(16) must be 0, or no lower than BeginSeqNo(7)"
            violation = Violation(RejectReason.VALUE_IS_INCORRECT, tag.EndSeqNo, text)
        else:
            self.connection.start_resend(session, begin, end)
            return
        session.reject(message, violation)

    def _on_logon(self, message: Message, seq_num: int) -> bool:
        connection, session, fields = self.connection, self.session, message.fields
        reset = fields.get(tag.ResetSeqNumFlag) == "Y"
        answering = connection.state is not ConnectionState.LOGON_SENT
        if connection.logged_on and not reset:
            if fields.get(tag.PossDupFlag) != "Y":
                self._abandon(DisconnectReason.INVALID_LOGON, "already logged on")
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
            self._gaps = GapQueue()
        elif reset:
            session.expect(1)
        wanted = read_count(fields.get(tag.NextExpectedMsgSeqNum, ""))
        advice = session.settings.kept_numbers_advice if session.next_in == 1 < seq_num else ""
        if advice:
            session.unseen_below = seq_num
            session.note("first Logon is not number 1", text=advice)
        if seq_num < session.next_in:
            self._too_low(message, seq_num)
        elif advice and session.kept_its_numbers:
            # An engine hangs up at a Logon that is too low, and so has not read our last Logout.
            session.kept_its_numbers = False
            self._abandon(DisconnectReason.SEQUENCE_ERROR, advice)
        elif wanted is not None and not 0 < wanted <= session.next_out + reset:
            text = f"NextExpectedMsgSeqNum(789) is {wanted}, but our next is {session.next_out}"
            self._abandon(DisconnectReason.SEQUENCE_ERROR, f"{advice}. {text}" if advice else text)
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
            if clamp := self.session.settings.habits.heartbeat_clamp:
                seconds = min(max(seconds, clamp[0]), clamp[1])
            self.connection.heartbeat_ns = seconds * SECOND
            return True
        self._abandon(DisconnectReason.INVALID_LOGON, text)
        return False

    def _complete_logon(
        self,
        logon: Message,
        seq_num: int,
        wanted: int | None,
        answering: bool,
        unseen: list[tuple[str, str]],
    ) -> None:
        connection, session = self.connection, self.session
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
                self._gaps.requested_through = seq_num
                self._gaps.progress_ns = connection.batch.now_ns
            self._sequence(logon, seq_num)
        if missed and wanted is not None:
            connection.start_resend(session, wanted, _NO_END)
        for msg_type, body in unseen:
            session.send(msg_type, body)
        if not connection.logged_on:
            connection.logged_on = True
            session.note("logged on", text=connection.peer)
            session.application.on_logon(session)

    def _send_logon(self, reset: bool, expected: int | None, version: str, more: str = "") -> None:
        begin_string = self.session.id.begin_string
        fields = [
            (tag.EncryptMethod, 0),
            (tag.HeartBtInt, self.connection.heartbeat_ns // SECOND),
            (tag.ResetSeqNumFlag, "Y" if reset and begin_string != "FIX.4.0" else None),
            (tag.NextExpectedMsgSeqNum, expected),
            (tag.DefaultApplVerID, version if begin_string == FIXT else None),
        ]
        lacks = self.session.settings.habits.logon_lacks
        body = join([pair for pair in fields if pair[0] not in lacks])
        self.session.send("A", body + more + self._credentials)

    def _abandon(self, reason: DisconnectReason, text: str) -> None:
        self.connection.log_out(reason, text)
        self.connection.close(reason, text)


def describe_offset(offset_ns: int) -> str:
    side = "ahead of" if offset_ns > 0 else "behind"
    return (
        f"SendingTime(52) is {abs(offset_ns) // SECOND} seconds {side} real time;"
        " send real UTC time, whatever the market clock says"
    )

"""What each inbound message means to a session: sequencing, gaps, resends and logout.

The same rules serve acceptor and initiator. A message is checked in this order: identity and
SendingTime on arrival, then its place in the sequence, then the dictionary when its turn comes.
"""

from typing import Final

from fixgate.fix import tag
from fixgate.fix.connection import Connection
from fixgate.fix.gaps import GapQueue
from fixgate.fix.logon import LogonExchange
from fixgate.fix.message import Message, join, parse
from fixgate.fix.resend import NO_END
from fixgate.fix.session import ADMIN_TYPES, DisconnectReason, Session
from fixgate.fix.validation import RejectReason, Validator, Violation
from fixgate.fix.values import SECOND, read_count, read_timestamp

_INFINITY_BEFORE_42: Final = 999_999
_ASK_AGAIN_NS: Final = 30 * SECOND


class SessionHandler:
    def __init__(self, connection: Connection, session: Session, validator: Validator) -> None:
        self.connection = connection
        self.session = session
        # How far the counterparty's last SendingTime was ahead of our clock.
        self.clock_offset_ns = 0
        self._validator = validator
        self.gaps = GapQueue()
        self.logon = LogonExchange(self)
        session.reset_if_due()
        connection.session, session.connection = session, connection
        connection.data_fields = dict(validator.dictionary.data_fields)

    def step(self) -> bool:
        """Handle one message, from the gap queue or the connection. False when none is ready."""
        gaps = self.gaps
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
        gaps = self.gaps
        if gaps.first and self.connection.batch.now_ns - gaps.progress_ns > _ASK_AGAIN_NS:
            self._request_resend()

    def receive(self, message: Message) -> None:
        session, fields = self.session, message.fields
        seq_num = read_count(fields.get(tag.MsgSeqNum, ""))
        if seq_num is None:
            self.connection.abandon(
                DisconnectReason.SEQUENCE_ERROR, "MsgSeqNum(34) must be a number"
            )
        elif not self._is_authentic(message):
            if seq_num == session.next_in:
                session.expect(seq_num + 1)
        elif not self.connection.logged_on and message.msg_type not in ("A", "5"):
            self.connection.close(
                DisconnectReason.INVALID_LOGON, "the first message was not a Logon"
            )
        elif message.msg_type not in ADMIN_TYPES or not self._handled_at_once(message, seq_num):
            self.sequence(message, seq_num)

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
            return self.logon.receive(message, seq_num)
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
                self.sequence(message, seq_num)
            self._on_resend_request(message)
        return True

    def sequence(self, message: Message, seq_num: int) -> None:
        expected = self.session.next_in
        if seq_num == expected:
            self._in_turn(message, seq_num)
        elif seq_num > expected and self._drops(message):
            waited = self.connection.batch.now_ns - self.gaps.progress_ns
            if expected > self.gaps.requested_through or waited > _ASK_AGAIN_NS:
                self._request_resend(seq_num)
        elif seq_num > expected:
            gaps = self.gaps
            gaps.add(seq_num, message)
            if gaps.size_bytes > self.connection.limits.gap_queue_bytes:
                text = f"too much was sent while message {expected} is missing"
                self.connection.abandon(DisconnectReason.GAP_QUEUE_FULL, text)
            elif expected > gaps.requested_through:
                self._request_resend()
        elif message.fields.get(tag.PossDupFlag) == "Y":
            if not self.session.settings.habits.rejects_low_numbers:
                self._is_sound_duplicate(message)
        else:
            self.too_low(message, seq_num)

    def _drops(self, message: Message) -> bool:
        return self.session.settings.habits.drops_high_numbers and message.msg_type != "A"

    def too_low(self, message: Message, seq_num: int) -> None:
        session = self.session
        text = f"MsgSeqNum too low, expecting {session.next_in} but received {seq_num}"
        if session.settings.habits.rejects_low_numbers:
            session.reject(message, Violation(RejectReason.VALUE_IS_INCORRECT, tag.MsgSeqNum, text))
            self.connection.close(DisconnectReason.SEQUENCE_ERROR, text)
        else:
            self.connection.abandon(DisconnectReason.SEQUENCE_ERROR, text)

    def _in_turn(self, message: Message, seq_num: int) -> None:
        session = self.session
        session.expect(seq_num + 1)
        self.gaps.progress_ns = self.connection.batch.now_ns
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
        session, gaps = self.session, self.gaps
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
            end = NO_END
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


def describe_offset(offset_ns: int) -> str:
    side = "ahead of" if offset_ns > 0 else "behind"
    return (
        f"SendingTime(52) is {abs(offset_ns) // SECOND} seconds {side} real time;"
        " send real UTC time, whatever the market clock says"
    )

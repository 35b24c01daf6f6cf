"""The terms of each client's FIX session: its own settings and, under --wire venue, the venue's."""

import re
from dataclasses import replace
from typing import Final

from fixgate.fix import tag
from fixgate.fix.engine import Refusal
from fixgate.fix.habits import BAD_CREDENTIALS, LOGGED_OUT, Habits, Options
from fixgate.fix.message import DATA_FIELDS, SECRETS, SENDER_SUB_ID, TARGET_SUB_ID, Message
from fixgate.fix.session import DisconnectReason, SessionSettings
from fixgate.fix.text_cap import cap_text
from fixgate.fix.values import SECOND, read_count
from fixgate.server.config import ClientConfig, Config
from fixgate.venue.wire import Wire
from fixgate.venue.wire_session import WireSession

_NO_RECORD: Final = (
    "Set ResetOnLogon=Y in the client, or serve with --data-dir: the client has kept sequence"
    " numbers of which this gateway has no record"
)
_NEW_DAY: Final = (
    "Log on with MsgSeqNum 1: sequence numbers restart each day at {} on the market clock, and when"
    " the gateway starts without --data-dir. Clear the client's store, or set {}"
)
_NAMES: Final = {
    50: "SenderSubID(50)",
    57: "TargetSubID(57)",
    96: "RawData(96)",
    141: "ResetSeqNumFlag(141)",
    553: "Username(553)",
    554: "Password(554)",
}


class SessionTerms:
    def __init__(self, config: Config, wire: Wire) -> None:
        as_venue = config.wire == "venue"
        self.venue = venue = wire.session if as_venue else WireSession()
        chosen = config.sessions_by_sub_id
        self.by_sub_id = venue.sessions_by_sub_id if chosen is None else chosen
        self.strict = as_venue and config.strict
        self._wire = wire
        self._comp_id_is_set = config.comp_id is not None
        self.advice = _NO_RECORD
        if venue.resets_at:
            setting = "ResetOnLogon=Y" if self.takes_reset_flag else "its StartTime and EndTime"
            self.advice = _NEW_DAY.format(venue.resets_at, setting)
        self._any_version = Habits(
            heartbeat_clamp=venue.heartbeat_seconds if venue.clamps_heartbeat else None,
            drops_high_numbers=venue.number_too_high == "drop",
            rejects_low_numbers=venue.number_too_low == "reject",
            logs_out_on_silence=venue.silence == "logout",
            replay_marker_ns=int((venue.replay_marker_seconds or 0) * SECOND),
            keeps_unseen=venue.resets_at is not None,
        )
        self._own_version = self._with_fields(wire) if as_venue else self._any_version

    @property
    def takes_reset_flag(self) -> bool:
        pattern = self.venue.logon.get(tag.ResetSeqNumFlag, "Y")
        return not self.strict or re.fullmatch(pattern, "Y") is not None

    def sample_fields(self, begin_string: str) -> tuple[tuple[int, str], ...]:
        """What our own clients put in a Logon, besides SubIDs and credentials."""
        given = self.venue.sample_logon if begin_string == self._wire.version else {}
        apart = (SENDER_SUB_ID, TARGET_SUB_ID, tag.Username, tag.Password)
        return tuple(field for field in given.items() if field[0] not in apart)

    def _with_fields(self, wire: Wire) -> Habits:
        """The venue's own tags go only to the FIX version that the venue speaks."""
        venue, options, logon = wire.session, wire.logon_options, wire.messages.get("A")
        standard = (tag.ResetSeqNumFlag, tag.NextExpectedMsgSeqNum) if logon else ()
        listed = (*logon.required, *logon.optional) if logon else ()
        stated = None
        if options is not None:
            length_tag = DATA_FIELDS.get(options.tag)
            stated = Options(options.tag, length_tag, options.pattern, options.default)
        return replace(
            self._any_version,
            next_expected_in=venue.next_expected_in,
            session_status=venue.session_status,
            repeats_username=venue.username_is_comp_id,
            options=stated,
            logon_lacks=tuple(number for number in standard if number not in listed),
            reject_header=venue.reject_header,
        )

    def _habits(self, begin_string: str) -> Habits:
        return self._own_version if begin_string == self._wire.version else self._any_version

    def settings(self, client: ClientConfig, begin_string: str) -> SessionSettings:
        return replace(
            client.session_settings(),
            habits=self._habits(begin_string),
            by_sub_id=self.by_sub_id,
            kept_numbers_advice=self.advice,
        )

    def objection(self, logon: Message, client: ClientConfig) -> Refusal | None:
        """Why the venue would refuse this Logon."""
        if not self.strict:
            return None
        venue, get = self.venue, logon.fields.get
        if get(tag.BeginString) != self._wire.version:
            text = f"BeginString(8) must be {self._wire.version}"
            return Refusal(DisconnectReason.INVALID_LOGON, text)
        configured = self._comp_id_is_set or client.sessions
        if venue.comp_id and not configured and get(tag.TargetCompID) != venue.comp_id:
            return Refusal(DisconnectReason.UNKNOWN_SESSION, f"our CompID is {venue.comp_id}")
        patterns = dict(venue.logon)
        if options := self._wire.logon_options:
            patterns.setdefault(options.tag, f"(?:{options.pattern})?")
        # Credentials that the operator asks for have been checked, and take the venue's place.
        if client.username:
            patterns.pop(tag.Username, None)
        if client.password_hash:
            patterns.pop(tag.Password, None)
        for number, pattern in patterns.items():
            if not re.fullmatch(pattern, get(number, ""), re.DOTALL):
                text = _mismatch(number, pattern, get(number))
                if number in (tag.Username, tag.Password):
                    return Refusal(DisconnectReason.NOT_AUTHORISED, text)
                return Refusal(DisconnectReason.INVALID_LOGON, text)
        named = client.username or get(tag.Username) == get(tag.SenderCompID)
        if venue.username_is_comp_id and not named:
            text = "Username(553) must be the SenderCompID"
            return Refusal(DisconnectReason.NOT_AUTHORISED, text)
        least, most = venue.heartbeat_seconds
        seconds = read_count(get(tag.HeartBtInt, ""))
        if not venue.clamps_heartbeat and (seconds is None or not least <= seconds <= most):
            text = f"HeartBtInt(108) must be from {least} to {most}"
            return Refusal(DisconnectReason.INVALID_LOGON, text)
        return None

    def answered(self, refusal: Refusal, logon: Message, client: ClientConfig) -> Refusal:
        """With the Logout that the venue sends, if it sends one."""
        habits = self._habits(logon.fields[tag.BeginString])
        if not habits.session_status or refusal.reason is DisconnectReason.UNKNOWN_SESSION:
            return refusal
        bad = refusal.reason is DisconnectReason.NOT_AUTHORISED
        body = habits.logout(BAD_CREDENTIALS if bad else LOGGED_OUT, 1, refusal.text)
        return refusal._replace(logout=cap_text(body, client.max_text) if client.max_text else body)


def _mismatch(number: int, pattern: str, value: str | None) -> str:
    name = _NAMES.get(number, f"tag {number}")
    if value is None:
        return f"the Logon needs {name}"
    if not pattern:
        return f"the Logon cannot have {name}"
    shown = "that value" if number in SECRETS else f"'{value[:40]}'"
    return f"{name} cannot be {shown}; it must match {pattern}"

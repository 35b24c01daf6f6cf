"""Where one acceptor's session layer departs from another's. The defaults are standard FIX."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final, NamedTuple

from fixgate.fix import tag
from fixgate.fix.message import Message, join
from fixgate.fix.values import write_text

SESSION_STATUS: Final = 1409
# SessionStatus(1409). A Logout that answers the counterparty's has ACTIVE too.
ACTIVE: Final = 0
LOGGED_OUT: Final = 4
BAD_CREDENTIALS: Final = 5


class Options(NamedTuple):
    """A tag of the Logon whose value in force the reply states."""

    tag: int
    length_tag: int | None
    pattern: str
    default: str


@dataclass(frozen=True)
class Habits:
    heartbeat_clamp: tuple[int, int] | None = None
    drops_high_numbers: bool = False
    rejects_low_numbers: bool = False
    logs_out_on_silence: bool = False
    replay_marker_ns: int = 0
    # A Logon that resets a session nobody has used since its last reset loses no message.
    keeps_unseen: bool = False
    next_expected_in: tuple[str, ...] = ()
    session_status: bool = False
    repeats_username: bool = False
    options: Options | None = None
    # Standard tags that the Logon reply never has.
    logon_lacks: tuple[int, ...] = ()
    reject_header: Mapping[int, int] | None = None

    def logon_fields(self, logon: Message, comp_id: str) -> str:
        """What the reply to a Logon has besides the standard fields."""
        fields: list[tuple[int, object]] = []
        if options := self.options:
            value = logon.fields.get(options.tag, "")
            value = value if re.fullmatch(options.pattern, value) else options.default
            fields += [(options.length_tag, len(value))] if options.length_tag else []
            fields.append((options.tag, value))
        if self.repeats_username:
            fields.append((tag.Username, logon.fields.get(tag.Username, comp_id)))
        return join([*fields, (SESSION_STATUS, ACTIVE if self.session_status else None)])

    def logout(self, status: int, next_in: int, text: str) -> str:
        """The body of a Logout."""
        return join(
            [
                (SESSION_STATUS, status if self.session_status else None),
                (tag.Text, write_text(text) or None),
                (tag.NextExpectedMsgSeqNum, next_in if "5" in self.next_expected_in else None),
            ]
        )

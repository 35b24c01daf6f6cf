"""Which FIX session a logged message belongs to, and which sessions --session picks."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Final

from fixgate.fix.values import from_wire
from fixgate.inputs import InputError

# SenderCompID, TargetCompID, SenderSubID and TargetSubID, as the client sends them.
Session = tuple[str, str, str, str]
_VERSION: Final = re.compile(r"^FIXT?\.\d\.\d(?:SP\d)?:")
_NAMED: Final = 12
_REMEMBERED: Final = 10_000


def session_name(session: Session) -> str:
    sender, target, sender_sub, target_sub = session
    ends = ((sender, sender_sub), (target, target_sub))
    return from_wire("->".join(f"{name}/{sub}" if sub else name for name, sub in ends))


def likeness(one: Session, other: Session) -> int:
    """Of two sessions with the same CompIDs. An answer need not repeat its request's SubIDs."""
    return 2 * (one[2] == other[2]) + (one[3] == other[3])


class SessionChoice:
    """Each pattern is one end of a session, NAME or NAME/SUBID, or both with -> between them."""

    def __init__(self, patterns: Sequence[str]) -> None:
        self.passed_over = 0
        self._patterns = {p: _VERSION.sub("", p).split("->", 1) for p in patterns}
        self._unused = dict.fromkeys(patterns)
        self._known: dict[tuple[Session, bool], bool] = {}

    def takes(self, session: Session, is_answer: bool) -> bool:
        taken = self._known.get((session, is_answer))
        if taken is None:
            fitting = [p for p, ends in self._patterns.items() if _fits(ends, session, is_answer)]
            for pattern in () if is_answer else fitting:
                self._unused.pop(pattern, None)
            taken = bool(fitting)
            if len(self._known) < _REMEMBERED:
                self._known[session, is_answer] = taken
        self.passed_over += not taken
        return taken

    def check(self) -> None:
        for pattern in self._unused:
            names = sorted(session_name(s) for s, is_answer in self._known if not is_answer)
            more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
            listed = ", ".join(name[:80] for name in names[:_NAMED]) or "none"
            raise InputError(
                f"--session {pattern} matches no session with requests; the log has {listed}{more}"
            )


def _fits(ends: list[str], session: Session, is_answer: bool) -> bool:
    def fits(end: str, place: int) -> bool:
        whole, (name, _, sub) = from_wire(session[place]), end.strip().partition("/")
        if whole == end:
            return True
        if not fnmatchcase(whole, name):
            return False
        own = from_wire(session[place + 2])
        return not sub or fnmatchcase(own, sub) or (is_answer and not own)

    return any(all(fits(end, (n + first) % 2) for n, end in enumerate(ends)) for first in (0, 1))

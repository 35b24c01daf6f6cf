"""Self-trade prevention: both orders ask for it, and the newer one's choice decides."""

from functools import lru_cache
from typing import Final, NamedTuple

from fixgate.matching.book import Entry
from fixgate.model.matching_rules import MatchingRules
from fixgate.model.terms import SELF_TRADE_MODES

# Where gateways share a book, this stands between a gateway's name and its client's.
GATEWAY_MARK: Final = "\x01"


class Prevention(NamedTuple):
    """What happens in place of a trade."""

    cancelled: tuple[Entry, ...]
    # It loses as much as the cancelled order had left.
    decremented: Entry | None = None


class _Mark(NamedTuple):
    mode: str
    by_mpid: bool
    mpid: str
    sub_id: str
    group: str


@lru_cache(maxsize=4096)
def _mark(words: tuple[str, ...]) -> _Mark | None:
    mode = next((word for word in words if word in SELF_TRADE_MODES), None)
    if mode is None:
        return None
    values = {name: value for name, _, value in (word.partition(":") for word in words)}
    mpid, sub_id, group = (values.get(f"self-trade-{n}", "") for n in ("mpid", "sub-id", "group"))
    return _Mark(mode, "self-trade-by-mpid" in words, mpid, sub_id, group)


def _owner(entry: Entry, mark: _Mark) -> str:
    return mark.mpid or entry.client.rpartition(GATEWAY_MARK)[2] if mark.by_mpid else entry.client


def _differ(ours: str, theirs: str) -> bool:
    return bool(ours and theirs) and ours != theirs


def _same_group(ours: str, theirs: str, required: int | None) -> bool:
    if required is None:
        return ours == theirs
    return ours[:required] == theirs[:required] and not _differ(ours[required:], theirs[required:])


def prevention(newer: Entry, older: Entry, leaves: int, rules: MatchingRules) -> Prevention | None:
    """None if the two may trade. `leaves` is what the newer has left when they meet."""
    ours, theirs = _mark(newer.terms.instructions), _mark(older.terms.instructions)
    if ours is None or theirs is None or _owner(newer, ours) != _owner(older, theirs):
        return None
    if _differ(ours.sub_id, theirs.sub_id):
        return None
    if not _same_group(ours.group, theirs.group, rules.self_trade_level_bytes):
        return None
    if ours.mode in ("cancel-newest", "cancel-oldest"):
        return Prevention((newer if ours.mode == "cancel-newest" else older,))
    if leaves != older.leaves:
        smaller, larger = (newer, older) if leaves < older.leaves else (older, newer)
        if ours.mode == "cancel-smallest":
            return Prevention((smaller,))
        # An order that did not ask for it is never restated.
        if ours.mode == "decrement-larger" and (larger is newer or theirs.mode == ours.mode):
            return Prevention((smaller,), larger)
    return Prevention((older, newer))

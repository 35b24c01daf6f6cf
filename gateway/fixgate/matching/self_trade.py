"""Self-trade prevention: both orders ask for it, and the newer one's choice decides."""

from typing import Final

from fixgate.matching.book import Entry

_PREFIX: Final = "cancel-"
_GROUP: Final = "self-trade-group:"


def _mark(entry: Entry) -> tuple[str, str] | None:
    words = entry.terms.instructions
    for word in words:
        if word.startswith(_PREFIX):
            return word, next((group for group in words if group.startswith(_GROUP)), "")
    return None


def losers(newer: Entry, older: Entry, newer_leaves: int) -> list[Entry]:
    """Which of the two to cancel in place of a trade between them. Usually neither."""
    if newer.client != older.client:
        return []
    ours, theirs = _mark(newer), _mark(older)
    if ours is None or theirs is None or ours[1] != theirs[1]:
        return []
    if ours[0] == "cancel-smallest" and newer_leaves != older.leaves:
        return [newer if newer_leaves < older.leaves else older]
    return {"cancel-newest": [newer], "cancel-oldest": [older]}.get(ours[0], [older, newer])

"""`fixgate.check`: a verdict in one call."""

import time
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from fixgate.dialect.dictionaries import Dictionaries
from fixgate.dialect.verdicts import Checker, Verdict, read_message
from fixgate.inputs import InputError
from fixgate.venue.loading import shipped_venues
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue, load_venue

__all__ = ["InputError", "Verdict", "check"]


def check(
    message: str | bytes,
    *,
    venue: str | Path,
    at: str | datetime | None = None,
    classes: str | Path | None = None,
    strict: bool = False,
) -> Verdict:
    """What the venue would do with an order, at `at`, else the message's own time, else now.

    Raises InputError for text that is no FIX message, and for a mistake in any other argument.
    """
    # A user's files may change between calls, so only what we ship is kept.
    ours = classes is None and venue in shipped_venues()
    loaded, dictionaries = _load(venue, None) if ours else _load.__wrapped__(venue, classes)
    at_ns = None if at is None else read_moment(at, loaded.schedule, time.time_ns())
    # A Venue remembers its rulings, so each call has its own and threads share nothing.
    checker = Checker(Venue(loaded.rulebook, loaded.classes), dictionaries, strict=strict)
    return checker.verdict(read_message(message), at_ns)


@lru_cache
def _load(venue: str | Path, classes: str | Path | None) -> tuple[Venue, Dictionaries]:
    loaded = load_venue(venue, classes)
    return loaded, Dictionaries(loaded.rulebook)

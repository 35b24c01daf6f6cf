"""Refuses a rulebook whose hours would not be as it writes them."""

import re
from itertools import combinations

from msgspec.structs import replace

from fixgate.inputs import InputError, read_zone
from fixgate.venue.layers import Origins
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.schedule import CLOSED, PRE_OPEN, clocks_of, minutes_of, seconds_of

_DAY = 1440


def check_hours(rulebook: Rulebook, origins: Origins) -> list[str]:
    """Returns what is worth a warning."""
    try:
        read_zone(rulebook.zone)
    except InputError as error:
        raise InputError(f"zone: {error}") from None
    _minutes("entry_opens", rulebook.entry_opens, rulebook)
    if not rulebook.sessions:
        raise InputError("sessions: at least one is needed")
    for name in rulebook.sessions:
        _check_session(rulebook, name)
    for short in (False, True):
        _check_overlaps(rulebook, origins, short)
    for name, spec in rulebook.sessions.items():
        _check_classes(rulebook, origins, name)
        if name in rulebook.imbalance_from:
            place, clock = f"imbalance_from.{name}", rulebook.imbalance_from[name]
            late = _minutes(place, clock, rulebook) >= minutes_of(spec.start, rulebook)
            if late and origins.is_own("imbalance_from", name):
                raise InputError(f"{place}: must be before the session starts at {spec.start}")
    for window in rulebook.quotes.windows if rulebook.quotes else ():
        opens = _minutes("quotes.windows", window.opens, rulebook)
        specs = [spec for name, spec in rulebook.sessions.items() if name in window.sessions]
        over = all(minutes_of(spec.late_end or spec.end, rulebook) <= opens for spec in specs)
        if specs and over and origins.is_own("quotes", "windows"):
            raise InputError(f"quotes.windows: its sessions have ended by {window.opens}")
    return [text for name in rulebook.cutoffs for text in _check_cutoff(rulebook, origins, name)]


def _minutes(place: str, clock: str, rulebook: Rulebook) -> int:
    if not re.fullmatch(r"([01]?\d|2[0-3]):[0-5]\d", clock):
        raise InputError(f"{place}: '{clock}' is not a time of day; write it as \"09:30\"")
    return minutes_of(clock, rulebook)


def _check_session(rulebook: Rulebook, name: str) -> None:
    spec, opens = rulebook.sessions[name], rulebook.entry_opens
    if name in (CLOSED, PRE_OPEN):
        raise InputError(f"sessions.{name}: that names the time outside any session; rename it")
    for place, hours in (
        (f"sessions.{name}", spec),
        (f"sessions.{name}.short_day", spec.short_day),
    ):
        first, last = hours.start or spec.start, hours.end or spec.end
        start = _minutes(f"{place}.start", first, rulebook)
        end = _minutes(f"{place}.end", last, rulebook)
        if _minutes(f"{place}.late_end", hours.late_end or last, rulebook) < end:
            raise InputError(f"{place}.late_end: must not be before the session's end, {last}")
        if start < -_DAY // 2:
            text = f"since entry_opens is {opens} on the day before, so is its start at {first}"
            raise InputError(f"{place}: {text}; only an evening can belong to the next trade date")
        if minutes_of(opens, rulebook) <= start < end:
            continue
        text = f"must start after entry_opens ({opens}), and then end, but is {first} to {last}"
        if not rulebook.entry_opens_the_day_before:
            text += "; to cross midnight, set entry_opens_the_day_before = true"
        elif end < 0 <= start:
            text += f"; the venue must close for at least a minute before entry opens at {opens}"
        raise InputError(f"{place}: {text}")


def _check_overlaps(rulebook: Rulebook, origins: Origins, short: bool) -> None:
    """An inherited start gives way to an end that a file has made later. Nothing else does."""

    def depth(name: str, key: str) -> int:
        given = short and getattr(rulebook.sessions[name].short_day, key)
        return origins.depth("sessions", name, *(["short_day"] if given else []), key)

    clocks = {name: clocks_of(spec, short, False) for name, spec in rulebook.sessions.items()}
    spans = {name: [minutes_of(clock, rulebook) for clock in both] for name, both in clocks.items()}
    for first, second in combinations(sorted(spans, key=lambda name: spans[name][0]), 2):
        (start, end), (next_start, next_end) = spans[first], spans[second]
        if end <= next_start:
            continue
        if start < next_start and end < next_end and depth(first, "end") < depth(second, "start"):
            continue
        one, other = sorted((second, first), key=lambda name: origins.depth("sessions", name))
        raise InputError(
            f"sessions.{one}: {'on a short day, ' if short else ''}{' to '.join(clocks[one])}"
            f" overlaps {other}, {' to '.join(clocks[other])}; a venue is in one session at a time"
        )


def _check_classes(rulebook: Rulebook, origins: Origins, name: str) -> None:
    spec, place = rulebook.sessions[name], f"sessions.{name}.kinds"
    if spec.kinds is None or not origins.is_own("sessions", name, "kinds"):
        return
    if rulebook.product == "equities" and spec.kinds and "equity" not in spec.kinds:
        raise InputError(f"{place}: is for option classes, so no stock would have this session")
    start, end = (minutes_of(clock, rulebook) for clock in (spec.start, spec.end))
    for other, before in rulebook.sessions.items():
        kinds = {*rulebook.late_close_kinds} & {*(before.kinds or rulebook.late_close_kinds)}
        first, last = (minutes_of(clock, rulebook) for clock in clocks_of(before, False, True))
        if spec.kinds and kinds >= {*spec.kinds} and first < start and end <= last:
            text = f"they are all in late_close_kinds, and so in {other} until {before.late_end}"
            raise InputError(f"{place}: no class would have this session: {text}")


def _check_cutoff(rulebook: Rulebook, origins: Origins, name: str) -> list[str]:
    cutoff, place = rulebook.cutoffs[name], f"cutoffs.{name}"
    if name in rulebook.sessions or not re.fullmatch(r"\S+", name):
        raise InputError(f"{place}: its name must be one word, and no session's")
    within = []
    for key, clock in (("at", cutoff.at), ("short_day", cutoff.short_day or cutoff.at)):
        if not re.fullmatch(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}", clock):
            text = f'\'{clock}\' is not a time of day; write it as "09:28" or "09:29:30"'
            raise InputError(f"{place}.{key}: {text}")
        short, at = key == "short_day", seconds_of(clock, rulebook)
        opens, last = rulebook.entry_opens, _last_end(rulebook, short)
        is_open = seconds_of(opens, rulebook) <= at <= seconds_of(last, rulebook)
        if not is_open and origins.is_own("cutoffs", name, key):
            raise InputError(f"{place}.{key}: orders are taken only from {opens} to {last}")
        ends = (clocks_of(spec, short, True)[1] for spec in rulebook.sessions.values())
        within.append([seconds_of(end, rulebook) < at for end in ends])
    if within[0] != within[1] and cutoff.short_day is None and origins.is_own("cutoffs", name):
        return [f"{place}: on a short day its session has ended by {cutoff.at}; give a short_day"]
    return []


def _last_end(rulebook: Rulebook, short: bool) -> str:
    ends = (clocks_of(spec, short, True)[1] for spec in rulebook.sessions.values())
    return max(ends, key=lambda end: minutes_of(end, rulebook))


def with_end_of_day(rulebook: Rulebook, origins: Origins) -> Rulebook:
    """Done for Day follows the last session, and the daily reset follows both.

    Inside a trade date, a reset would lose reports that a client has yet to collect. Either time
    moves if it is inherited by a file that changes the hours.
    """
    wire, opens = rulebook.wire, rulebook.entry_opens
    hours = min(map(origins.depth, ("sessions", "entry_opens", "entry_opens_the_day_before")))
    ends = [_last_end(rulebook, False), _last_end(rulebook, True)]
    if done := wire.done_for_day:
        for key, last in zip(("at", "short_day"), ends, strict=True):
            place = f"wire.done_for_day.{key}"
            if _minutes(place, getattr(done, key), rulebook) < minutes_of(last, rulebook):
                if origins.depth("wire", "done_for_day", key) <= hours:
                    raise InputError(f"{place}: must not be before the last session ends at {last}")
                done = replace(done, **{key: last})
        wire = replace(wire, done_for_day=done)
        ends += [done.at, done.short_day]
    if clock := wire.session.resets_at:
        last = max(ends, key=lambda end: minutes_of(end, rulebook))
        first, length = minutes_of(opens, rulebook), minutes_of(last, rulebook)
        length -= first
        if (_minutes("wire.session.resets_at", clock, rulebook) - first) % _DAY <= length:
            changed = min(hours, origins.depth("wire", "done_for_day"))
            if origins.depth("wire", "session", "resets_at") <= changed:
                text = f"must be after {last} and before {opens}, when order entry opens"
                raise InputError(f"wire.session.resets_at {text}")
            hour, minute = divmod((first + (length + _DAY) // 2) % _DAY, 60)
            moved = f"{hour:02}:{minute:02}" if _DAY - length > 1 else None
            wire = replace(wire, session=replace(wire.session, resets_at=moved))
    return replace(rulebook, wire=wire)

"""Times the gateway's own message log by the market clock, which SendingTime does not follow.

All the lines of one turn have one stamp, and all its requests were judged at one market time. The
clock file has that time. Without it, the TransactTime of the turn's reports does.
"""

import heapq
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import itemgetter
from pathlib import Path
from typing import Final

from fixgate.dialect.finding.scanner import Found
from fixgate.fix.values import SECOND, from_wire, read_timestamp
from fixgate.inputs.text import unreadable
from fixgate.inputs.times import is_in_calendar
from fixgate.replay.entries import ANSWERS, NO_TIME, Entry, time_in, value_in
from fixgate.server.message_log import CLOCK_FILE

_STAMP: Final = re.compile(r"(\d{8}-\d\d:\d\d:\d\d\.\d{9}) : ")
_CLOCK_LINE: Final = re.compile(rf"{_STAMP.pattern}market time (\S+), journal (\S*)\s")
_MILLISECOND: Final = SECOND // 1000


def stamp_of(found: Found) -> int:
    stamp = _STAMP.match(found.context)
    time_ns = read_timestamp(stamp[1]) if stamp else None
    return time_ns if time_ns and is_in_calendar(time_ns) else NO_TIME


def is_own_log(first: Sequence[Found]) -> bool:
    """QuickFIX stamps each line apart. We give a message and its answer the very same stamp."""
    for one, following in pairwise(first):
        stamp = stamp_of(one)
        if (
            stamp % _MILLISECOND
            and stamp == stamp_of(following)
            and value_in(one.text, "\x0149=") == value_in(following.text, "\x0156=")
            and abs(time_in(following.text, "\x0152=") - stamp) < SECOND
        ):
            return True
    return False


class Turn:
    def __init__(self, wall_ns: int, begins_afresh: bool, is_timed: bool) -> None:
        self.wall_ns = wall_ns
        # The gateway was reset before it, or started again with no journal.
        self.begins_afresh = begins_afresh
        # Whether the log gives its market time. If not, it has that of the turn before.
        self.is_timed = is_timed
        self.entries: list[Entry] = []
        # The Text of each session-level Reject, by its request's file and MsgSeqNum.
        self.rejects: dict[tuple[int, str], str] = {}


def turns(entries: Iterable[Entry], names: Sequence[str], first_report_ns: int) -> Iterator[Turn]:
    """`entries` are timed by their stamps. Those of each turn are timed by the market clock."""
    paths = sorted({Path(name).parent / CLOCK_FILE for name in names if Path(name).is_file()})
    clock = heapq.merge(*(_read_clock(path) for path in paths if path.is_file()))
    reading = next(clock, None)
    market_ns, journal, is_real, has_reports = first_report_ns, "", not first_report_ns, False
    for wall_ns, group in groupby(entries, itemgetter(0)):
        lines, before = list(group), journal
        reports = [entry[4] for entry in lines if _is_news(entry[4])]
        reported_ns = max((time_in(text, "\x0160=") for text in reports), default=NO_TIME)
        clocked_ns = NO_TIME
        while reading is not None and reading[0] <= wall_ns:
            if reading[0] == wall_ns:
                _, clocked_ns, journal = reading
            reading = next(clock, None)
        known_ns = clocked_ns or reported_ns
        if clocked_ns and before:
            afresh = journal != before
        else:
            first_again = has_reports and any("\x0117=1\x01" in text for text in reports)
            asked = any(value_in(entry[4], "\x0135=") not in ANSWERS for entry in lines)
            afresh = first_again or (asked and 0 < known_ns < market_ns - _MILLISECOND)
        has_reports |= bool(reports)
        if known_ns:
            market_ns = known_ns if afresh or not has_reports else max(market_ns, known_ns)
            is_real = abs(known_ns - wall_ns) < SECOND
        elif is_real:
            market_ns = wall_ns
        turn = Turn(wall_ns, afresh, bool(known_ns) or is_real)
        for _, number, line, place, text, damage in lines:
            time_ns, kind = market_ns, value_in(text, "\x0135=")
            if kind == "3":
                why = from_wire(value_in(text, "\x0158="))
                turn.rejects[number, value_in(text, "\x0145=")] = why
            elif kind in ANSWERS and 0 < (own := time_in(text, "\x0160=")) < time_ns - _MILLISECOND:
                time_ns = own  # of a boundary on the way, or sent late
            turn.entries.append((time_ns, number, line, place, text, damage))
        turn.entries.sort()
        yield turn


def _is_news(text: str) -> bool:
    return value_in(text, "\x0135=") in ANSWERS and "\x0143=Y\x01" not in text


def _read_clock(path: Path) -> Iterator[tuple[int, int, str]]:
    try:
        with path.open(encoding="latin-1") as file:
            for line in file:
                if found := _CLOCK_LINE.match(line):
                    wall_ns, market_ns = read_timestamp(found[1]), read_timestamp(found[2])
                    if wall_ns and market_ns and is_in_calendar(market_ns):
                        yield wall_ns, market_ns, found[3]
    except OSError as error:
        raise unreadable(str(path), error) from None

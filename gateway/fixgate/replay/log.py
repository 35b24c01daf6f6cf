"""Reads logs into one stream of messages in time order, and keeps count of all else in them.

Logs are often out of order (two directions, several sessions end to end), and the market clock
never runs backward. So messages are sorted, in runs that go to temporary files past a fixed size.
"""

import heapq
import marshal
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import tzinfo
from functools import partial
from itertools import chain, islice
from typing import IO, Final

from fixgate.dialect.finding.scanner import Blemishes, Found, Scanner
from fixgate.dialect.finding.separators import without_garbled
from fixgate.inputs import InputError
from fixgate.inputs.times import LAST_NS, find_instant
from fixgate.replay.entries import ANSWERS, NO_TIME, Entry, time_in, value_in
from fixgate.replay.own_log import is_own_log, stamp_of
from fixgate.replay.sessions import Session, SessionChoice
from fixgate.replay.sources import BrokenArchiveError, read_blocks

_RUN: Final = 20_000
_RUN_BYTES: Final = 32 << 20
_BLOCK: Final = 100
# How many messages of a file may show that a gateway of ours wrote it.
_SAMPLE: Final = 500
_MAX_LOGONS: Final = 10_000


@dataclass
class Contents:
    """What one file held."""

    name: str
    lines: int = 0
    is_own: bool = False
    messages: Counter[str] = field(default_factory=Counter)


class Log:
    def __init__(
        self,
        names: Sequence[str],
        zone: tzinfo,
        unreadable: Callable[[str, int, str], None],
        choice: SessionChoice | None = None,
    ) -> None:
        """`zone` is that of a line's own time, where it has no offset."""
        self.files = [Contents(name) for name in names]
        self.blemishes = Blemishes()
        self.kept = 0
        self.timed_by_line = 0
        self.untimed = 0
        # Of each type kept, the earliest time; and the types of which one has NO_TIME.
        self.first_ns: dict[str, int] = {}
        self.timeless: set[str] = set()
        self.choice = choice
        # The sessions that were seen to log on, each from both of its ends.
        self.logons: set[Session] = set()
        # In our own logs: the stamp and the TransactTime of the first report.
        self.first_report = (LAST_NS, NO_TIME)
        self._zone = zone
        self._unreadable = unreadable
        self._run: list[Entry] = []
        self._run_bytes = 0
        self._runs: list[tuple[int, int]] = []
        self._spill: IO[bytes] | None = None

    def read(self, wanted: frozenset[str], progress: Callable[[int, int], None]) -> None:
        """Keep the messages of the wanted types. `progress` gets a file's number and position."""
        for number, contents in enumerate(self.files):
            messages, time_ns = self._messages(contents, partial(progress, number)), NO_TIME
            first = list(islice(messages, _SAMPLE))
            contents.is_own = is_own_log(first)
            kinds = wanted | ANSWERS if contents.is_own else wanted
            for found in chain(first, messages):
                time_ns = self._take(found, number, kinds, time_ns)
        if self.choice is not None:
            self.choice.check()

    def _messages(self, contents: Contents, progress: Callable[[int], None]) -> Iterator[Found]:
        scanner, last = Scanner(self.blemishes), "\n"
        try:
            for block in read_blocks(contents.name, progress):
                last = block[-1:] or last
                yield from scanner.scan(block)
        except BrokenArchiveError as error:
            self._unreadable(contents.name, scanner.line, str(error))
        yield from scanner.finish()
        contents.lines = scanner.line - (last in "\r\n")

    def _take(self, found: Found, number: int, wanted: frozenset[str], previous_ns: int) -> int:
        contents, text = self.files[number], found.text
        kind = value_in(text, "\x0135=")
        if found.problem or not kind:
            self._unreadable(contents.name, found.line, found.problem or "it has no MsgType(35)")
        if not kind:
            return previous_ns
        time_ns = stamp_of(found) if contents.is_own else NO_TIME
        time_ns = time_ns or time_in(text, "\x0152=") or time_in(text, "\x0160=")
        choice = self.choice
        if choice and kind in wanted and not choice.takes(_session_in(text), kind in ANSWERS):
            return time_ns or previous_ns
        contents.messages[kind] += 1
        if kind not in wanted:
            if kind == "A" and len(self.logons) < _MAX_LOGONS:
                self.logons.add(_session_in(text))
            return time_ns or previous_ns
        if kind in ANSWERS:
            if contents.is_own:
                if time_ns < self.first_report[0] and (market_ns := time_in(text, "\x0160=")):
                    self.first_report = (time_ns, market_ns)
            elif "\x0143=Y" in text:  # the first sending may have been lost
                time_ns = time_in(text, "\x01122=") or time_ns
        if not time_ns:
            time_ns = find_instant(found.context, self._zone) or NO_TIME
            self.timed_by_line += bool(time_ns)
            self.untimed += not time_ns
        text, garbled = without_garbled(text)
        if garbled:
            self._unreadable(contents.name, found.line, garbled)
        self.kept += 1
        time_ns = time_ns or previous_ns
        if time_ns and time_ns < self.first_ns.get(kind, LAST_NS + 1):
            self.first_ns[kind] = time_ns
        elif not time_ns:
            self.timeless.add(kind)
        self._run.append((time_ns, number, found.line, self.kept, text, garbled or found.problem))
        self._run_bytes += len(text)
        if len(self._run) >= _RUN or self._run_bytes >= _RUN_BYTES:
            self._spill_run()
        return time_ns

    def _spill_run(self) -> None:
        self._run.sort()
        try:
            self._spill = self._spill or tempfile.TemporaryFile()  # noqa: SIM115
            start = self._spill.tell()
            # Merging holds one block of each run, so long messages go fewer to a block.
            step = max(1, _BLOCK * len(self._run) // _RUN)
            for index in range(0, len(self._run), step):
                data = marshal.dumps(self._run[index : index + step])
                self._spill.write(len(data).to_bytes(4) + data)
            self._spill.flush()
        except OSError as error:
            raise InputError(f"cannot sort the log: {error.strerror}; set TMPDIR") from None
        self._runs.append((start, self._spill.tell()))
        self._run, self._run_bytes = [], 0

    def __iter__(self) -> Iterator[Entry]:
        """Messages with no time of their own, and none before them, come first with NO_TIME."""
        self._run.sort()
        if self._spill is None:
            yield from self._run
            return
        yield from heapq.merge(*(_read_run(self._spill, *run) for run in self._runs), self._run)

    def close(self) -> None:
        if self._spill is not None:
            self._spill.close()


def _read_run(spill: IO[bytes], at: int, end: int) -> Iterator[Entry]:
    while at < end:
        spill.seek(at)
        size = int.from_bytes(spill.read(4))
        at += 4 + size
        yield from marshal.loads(spill.read(size))


def _session_in(text: str) -> Session:
    sender, target = value_in(text, "\x0149="), value_in(text, "\x0156=")
    return sender, target, value_in(text, "\x0150="), value_in(text, "\x0157=")

"""What `fixgate replay` shows: progress, unreadable lines, an order's story and the summary."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Final

from fixgate.cli.output import console, print_table, printable
from fixgate.dialect.notice_json import Event
from fixgate.inputs import InputError
from fixgate.replay import summary
from fixgate.replay.flow import Flow, Logged
from fixgate.replay.story import story_lines
from fixgate.replay.tally import Tally

_LONG_BYTES: Final = 2 << 20
_KINDS_OF_FAULT: Final = 10
_PLACES_OF_A_FAULT: Final = 3


def print_summary(
    title: str, headline: list[str], tables: list[summary.Table], notes: list[str], aside: bool
) -> None:
    stream = sys.stderr if aside else sys.stdout
    print(*map(printable, [title, *headline]), sep="\n", file=stream)
    for table in tables:
        print(file=stream)
        print_table(table.headings, table.rows)
    print("", *map(printable, notes), sep="\n", file=stream)


class ProgressBar:
    """A bar on a terminal's standard error, for logs that take long enough to need one."""

    def __init__(self, stack: ExitStack, names: list[str], quiet: bool) -> None:
        self._sizes = [Path(name).stat().st_size if Path(name).is_file() else 0 for name in names]
        self._bar = None
        if sys.stderr.isatty() and not quiet and sum(self._sizes) > _LONG_BYTES:
            from rich.progress import Progress

            bar = Progress(console=console(stderr=True), transient=True, redirect_stdout=False)
            self._bar = stack.enter_context(bar)
            self._task = bar.add_task("Reading", total=sum(self._sizes))

    def reading(self, number: int, position: int) -> None:
        if self._bar is not None:
            self._bar.update(self._task, completed=sum(self._sizes[:number]) + position)

    def judging(self, flow: Flow, total: int) -> Iterator[Logged]:
        if self._bar is None:
            return iter(flow)
        self._bar.remove_task(self._task)
        return iter(self._bar.track(flow, total, description="Replaying"))


class Unreadable:
    """Names the first few places of each fault, and counts the others."""

    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self._counts: Counter[str] = Counter()

    def __call__(self, name: str, line: int, problem: str) -> None:
        self._tally.unreadable += 1
        if problem not in self._counts and len(self._counts) >= _KINDS_OF_FAULT:
            self._counts[""] += 1
            return
        self._counts[problem] += 1
        if self._counts[problem] <= _PLACES_OF_A_FAULT:
            print(printable(f"{name}:{line}: looks like FIX, but {problem}"), file=sys.stderr)

    def count_the_rest(self) -> None:
        for problem, count in self._counts.items():
            if not problem:
                print(f"and {count:,} more with other faults", file=sys.stderr)
            elif count > _PLACES_OF_A_FAULT:
                more = f"and {count - _PLACES_OF_A_FAULT:,} more where {problem}"
                print(printable(more), file=sys.stderr)


def tell_stories(
    name: str, stories: list[list[Event]], emit: Callable[[Event], None] | None
) -> None:
    if not stories:
        raise InputError(f"no request in the log has the ClOrdID {name}")
    for number, story in enumerate(stories):
        if emit is None:
            print(*[""] * bool(number), *map(printable, story_lines(story)), sep="\n")
        else:
            for event in story:
                emit(event)

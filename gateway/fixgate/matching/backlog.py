"""The simulator's unfinished work: a queue for each class, since no trade involves two.

Work that outlasts its command is written to memos once, and its progress after each share.
"""

from collections import Counter, OrderedDict, deque
from collections.abc import Iterator, Mapping
from heapq import heappop, heappush
from typing import Final

from msgspec import json

from fixgate.matching.book import Entry
from fixgate.matching.tasks import Pieces, Progress, Visit, Work
from fixgate.model.commands import Cancel, Replace, Submit
from fixgate.model.events import Event, Memo
from fixgate.model.terms import Instrument

# A class's work is done in this order, and within each rank oldest first.
TRADING: Final = 0
ELECTIONS: Final = 1
VISITS: Final = 2
COMMANDS: Final = 3
# These two belong to no class.
EVERY_CLASS: Final = 4
BLOCKED: Final = 5

_decode: Final = json.Decoder(tuple[int, str, Work]).decode


class Task:
    def __init__(self, rank: int, number: int, symbol: str, work: Work) -> None:
        self.rank = rank
        self.number = number
        self.symbol = symbol
        self.work = work
        self.progress = Progress()
        self.saved = False
        # What follows is worked out again after a restart.
        self.series: list[Instrument] | None = None
        self.search: Iterator[None] | None = None
        self.found: list[Entry] = []
        self.pairs: Iterator[tuple[Entry, Entry, int]] | None = None


class Backlog:
    def __init__(self) -> None:
        self.queues: OrderedDict[str, list[tuple[int, int, Task]]] = OrderedDict()
        # A visit to the whole market, and the classes whose queues do not have it yet.
        self.everywhere: Task | None = None
        self.unvisited: OrderedDict[str, None] = OrderedDict()
        # A command for the whole market waits here for all earlier work, and later ones behind it.
        self.blocked: deque[Task] = deque()
        # Whether any of those holds work. Brought up to date by `save`.
        self.busy = False
        self.number = 0
        # Orders that waiting commands name, and the instruments of those not yet entered.
        self.named: Counter[int] = Counter()
        self.arriving: dict[int, Instrument] = {}
        self._unsaved: dict[int, Task] = {}
        self._advanced: dict[int, Task] = {}
        self._finished: list[Task] = []

    def next_number(self) -> int:
        self.number += 1
        return self.number

    def add(self, rank: int, symbol: str, work: Work, durable: bool = True) -> Task:
        task = Task(rank, self.next_number(), symbol, work)
        if durable:
            self._unsaved[task.number] = task
        self._place(task)
        return task

    def _place(self, task: Task) -> None:
        work, self.busy = task.work, True
        if task.rank == BLOCKED:
            self.blocked.append(task)
        elif task.rank == EVERY_CLASS:
            self.everywhere = task
        else:
            heappush(self.queues.setdefault(task.symbol, []), (task.rank, task.number, task))
        if isinstance(work, (Submit, Replace, Cancel)):
            self.named[work.order_id] += 1
            if isinstance(work, Submit):
                self.arriving[work.order_id] = work.terms.instrument

    def first(self, symbol: str) -> Task | None:
        if symbol in self.unvisited and self.everywhere is not None:
            del self.unvisited[symbol]
            self.add(VISITS, symbol, self.everywhere.work, durable=False)
        queue = self.queues.get(symbol)
        return queue[0][2] if queue else None

    def lone_visit(self, symbol: str) -> Visit | None:
        task = self.first(symbol)
        if task is not None and isinstance(task.work, Visit) and len(self.queues[symbol]) == 1:
            return task.work
        return None

    def advanced(self, task: Task) -> None:
        self._advanced[task.number] = task

    def finish(self, task: Task) -> None:
        """Nothing may have been put ahead of it since it was first."""
        work = task.work
        if task.rank == BLOCKED:
            self.blocked.popleft()
        elif task.rank == EVERY_CLASS:
            self.everywhere = None
        else:
            queue = self.queues[task.symbol]
            heappop(queue)
            if not queue:
                del self.queues[task.symbol]
        if isinstance(work, (Submit, Replace, Cancel)):
            self.named[work.order_id] -= 1
            if not self.named[work.order_id]:
                del self.named[work.order_id]
            if isinstance(work, Submit):
                self.arriving.pop(work.order_id, None)
        self._unsaved.pop(task.number, None)
        self._advanced.pop(task.number, None)
        if task.saved:
            self._finished.append(task)

    def save(self, events: list[Event]) -> None:
        for task in self._finished:
            events.append(Memo(f"task/{task.number}", None))
            if task.rank <= ELECTIONS or isinstance(task.work, Pieces):
                events.append(Memo(f"progress/{task.number}", None))
        for task in self._unsaved.values():
            task.saved = True
            text = json.encode((task.rank, task.symbol, task.work)).decode()
            events.append(Memo(f"task/{task.number}", text))
        for task in self._advanced.values():
            events.append(Memo(f"progress/{task.number}", json.encode(task.progress).decode()))
        self._finished, self._unsaved, self._advanced = [], {}, {}
        self.busy = bool(self.queues or self.blocked or self.everywhere)

    def restore(self, memos: Mapping[str, str], live: set[int]) -> list[Task]:
        tasks = []
        for number in sorted(int(key[5:]) for key in memos if key.startswith("task/")):
            rank, symbol, work = _decode(memos[f"task/{number}"])
            task = Task(rank, number, symbol, work)
            task.progress = json.decode(memos.get(f"progress/{number}", "{}"), type=Progress)
            task.saved = self.busy = True
            self.number = max(self.number, number)
            if isinstance(work, Submit) and work.order_id not in live:
                self._finished.append(task)
            else:
                self._place(task)
                tasks.append(task)
        return tasks

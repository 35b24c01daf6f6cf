"""Decides whether a command is carried out now or waits, and works the backlog off in shares.

Each series sees its commands in the order in which they came, each finished before the next.
"""

from msgspec.structs import replace

from fixgate.matching.away_fills import fill_through
from fixgate.matching.backlog import BLOCKED, COMMANDS, ELECTIONS, Task
from fixgate.matching.continuous import Continuous
from fixgate.matching.counterparty import Counterparty
from fixgate.matching.crosses import Crosses
from fixgate.matching.executor import Executor
from fixgate.matching.handlers import Handlers
from fixgate.matching.opening import Opening
from fixgate.matching.tasks import (
    Allocation,
    Auction,
    CrossDue,
    Deferred,
    Execute,
    Pieces,
    Print,
    Reprice,
    Through,
    Visit,
)
from fixgate.matching.trading import Trading
from fixgate.model.commands import Cancel, MarketUpdate, Replace, SessionChange, Submit
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import Instrument


class Scheduler:
    def __init__(
        self,
        executor: Executor,
        continuous: Continuous,
        opening: Opening,
        counterparty: Counterparty,
        crosses: Crosses,
    ) -> None:
        self._crosses = crosses
        self._counterparty = counterparty
        self._executor = executor
        self._backlog = executor.backlog
        self._opening = opening
        self._handlers = Handlers(executor, continuous, opening, counterparty, crosses)
        self._trading = Trading(executor, continuous, counterparty)

    def take(self, command: Deferred) -> None:
        backlog = self._backlog
        if not backlog.busy:
            self._handlers.carry_out(command)
            if backlog.busy:
                self.work()
        elif backlog.blocked or _is_for_every_class(command):
            self._defer(BLOCKED, EVERYTHING, command)
            self.work()
        else:
            self._take_in_class(command)

    def _defer(self, rank: int, symbol: str, command: Deferred) -> None:
        if isinstance(command, (Submit, Replace)):
            command = replace(command, tags=())  # we read none, and a memo need not hold them
        self._backlog.add(rank, symbol, command)

    def _take_in_class(self, command: Deferred) -> None:
        backlog, instrument = self._backlog, self._instrument(command)
        if instrument is None:
            self._handlers.carry_out(command)
            return
        symbol = instrument.symbol
        visit = backlog.lone_visit(symbol)
        if visit is not None and visit.number and _is_for_one_series(command):
            # It need not wait for the class's other series, so its own is visited first.
            self._opening.visit(visit, instrument)
            self._work_on(symbol, ELECTIONS)
            if backlog.lone_visit(symbol) is not None:
                self._handlers.carry_out(command)
                self._work_on(symbol, ELECTIONS)
                return
        if backlog.first(symbol) is None:
            self._handlers.carry_out(command)
        else:
            self._defer(COMMANDS, symbol, command)
        self._work_on(symbol, COMMANDS)

    def _instrument(self, command: Deferred) -> Instrument | None:
        if isinstance(command, Submit):
            return command.terms.instrument
        if isinstance(command, (Cancel, Replace)):
            entry = self._executor.entries.get(command.order_id)
            return entry.terms.instrument if entry else self._backlog.arriving.get(command.order_id)
        return command.data.instrument if isinstance(command, MarketUpdate) else None

    def work(self) -> None:
        """Until the command's steps or the backlog run out. Busy classes take turns."""
        backlog, executor = self._backlog, self._executor
        while executor.steps > 0:
            if backlog.queues:
                symbol = next(iter(backlog.queues))
                backlog.queues.move_to_end(symbol)
                self._work_on(symbol, COMMANDS)
            elif backlog.unvisited:
                self._work_on(next(iter(backlog.unvisited)), COMMANDS)
            elif backlog.everywhere is not None:
                backlog.finish(backlog.everywhere)
            elif not backlog.blocked:
                return
            self._unblock()

    def _unblock(self) -> None:
        backlog = self._backlog
        while backlog.blocked and self._executor.steps > 0:
            task = backlog.blocked[0]
            command = task.work
            if isinstance(command, (Pieces, CrossDue)):
                backlog.finish(task)
                backlog.add(COMMANDS, task.symbol, command)
                self._executor.steps -= 1
                continue
            assert isinstance(command, (Submit, Replace, Cancel, MarketUpdate, SessionChange))
            everywhere = _is_for_every_class(command)
            if everywhere and (backlog.queues or backlog.everywhere):
                return
            backlog.finish(task)
            self._executor.steps -= 1
            if everywhere:
                self._handlers.carry_out(command)
            else:
                self._take_in_class(command)

    def _work_on(self, symbol: str, last_rank: int) -> None:
        while self._executor.steps > 0:
            task = self._backlog.first(symbol)
            if task is None or task.rank > last_rank:
                return
            self._do(task)

    def _do(self, task: Task) -> None:
        backlog, work, markets = self._backlog, task.work, self._opening.series.markets
        if isinstance(work, Visit):
            self._visit_next(task, work)
            return
        if isinstance(work, Pieces):
            self._next_piece(task, work)
            return
        if isinstance(work, Execute):
            finished = self._trading.execute(task, work, self._opening.market(work.instrument))
        elif isinstance(work, Auction):
            finished = self._trading.hold_auction(task, work, markets[work.status.instrument])
        elif isinstance(work, Through):
            finished = fill_through(self._executor, task, work, markets[work.instrument])
        elif isinstance(work, Allocation):
            finished = self._crosses.settle(task, work)
        elif isinstance(work, Reprice):
            finished = self._trading.reprice(task, work, markets[work.data.instrument])
        else:
            backlog.finish(task)
            self._executor.steps -= 1
            if isinstance(work, Print):
                self._handlers.after_repricing(work.data, markets[work.data.instrument])
            elif isinstance(work, CrossDue):
                self._crosses.conclude(work)
            else:
                self._handlers.carry_out(work)
            return
        if finished:
            backlog.finish(task)
        else:
            backlog.advanced(task)

    def _next_piece(self, task: Task, work: Pieces) -> None:
        """One at a time, since the stops that a piece elects go ahead of the next."""
        order_id = work.order_ids[task.progress.done]
        task.progress.done += 1
        self._executor.steps -= 1
        if task.progress.done < len(work.order_ids):
            self._backlog.advanced(task)
        else:
            self._backlog.finish(task)
        self._counterparty.next_piece(order_id, work.due_ns)

    def _visit_next(self, task: Task, visit: Visit) -> None:
        if task.series is None:
            task.series = self._opening.series.of_class(task.symbol)
        series, done = task.series, task.progress.done
        task.progress.done += 1
        self._executor.steps -= 1
        if done + 1 >= len(series):
            self._backlog.finish(task)
        if done < len(series):
            self._opening.visit(visit, series[done])


def _is_for_every_class(command: Deferred) -> bool:
    if isinstance(command, MarketUpdate):
        data = command.data
        return data.type in ("halt", "resume") and data.instrument.symbol == EVERYTHING
    return isinstance(command, SessionChange)


def _is_for_one_series(command: Deferred) -> bool:
    if isinstance(command, MarketUpdate):
        data = command.data
        return data.type in ("quote", "trade") and data.instrument.expiry is not None
    return True

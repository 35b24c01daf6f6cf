"""Does a share of a task that trades. Each method returns whether the task is finished."""

from typing import Final

from fixgate.matching import auction
from fixgate.matching.backlog import TRADING, Task
from fixgate.matching.book import Entry
from fixgate.matching.closing_price import is_own_book
from fixgate.matching.continuous import Continuous
from fixgate.matching.counterparty import Counterparty
from fixgate.matching.executor import Executor
from fixgate.matching.market import Market
from fixgate.matching.repricing import take_out_moved
from fixgate.matching.tasks import ON_A_QUOTE, Auction, Cause, Execute, Print, Reprice, Sweep
from fixgate.model.events import Elected

_LOOKS_PER_STEP: Final = 16


class Trading:
    def __init__(
        self, executor: Executor, continuous: Continuous, counterparty: Counterparty
    ) -> None:
        self._counterparty = counterparty
        self._executor = executor
        self._continuous = continuous

    def hold_auction(self, task: Task, work: Auction, market: Market) -> bool:
        executor, progress, status = self._executor, task.progress, work.status
        if work.price is not None:
            if task.pairs is None:
                entries = [executor.entries[n] for n in work.order_ids if n in executor.entries]
                task.pairs = auction.pair_off(entries, work.price, executor.withheld)
            for buyer, seller, size in task.pairs:
                executor.trade(market, buyer, seller, size, work.price, True)
                progress.done += size
                executor.steps -= 1
                if executor.steps <= 0:
                    return False
        if progress.done:
            status.price, status.quantity = work.price, progress.done
            if status.reason == ON_A_QUOTE:
                status.reason = "Opened on a trade"
        if not is_own_book(status.instrument):
            executor.events.append(status)
        return True

    def reprice(self, task: Task, work: Reprice, market: Market) -> bool:
        executor = self._executor
        if task.search is None:
            task.search = take_out_moved(market, self._continuous.rules, task.found)
        for _ in task.search:
            task.progress.done += 1
            if not task.progress.done % _LOOKS_PER_STEP:
                executor.steps -= 1
                if executor.steps <= 0:
                    return False
        executor.schedule(market, "repricing", task.found)
        executor.backlog.add(TRADING, task.symbol, Print(work.data))
        return True

    def execute(self, task: Task, work: Execute, market: Market) -> bool:
        executor, progress = self._executor, task.progress
        while progress.done < len(work.order_ids):
            if executor.steps <= 0:
                return False
            entry = executor.entries.get(work.order_ids[progress.done])
            sweep = progress.sweep
            progress.sweep = self._execute(entry, market, work.cause, sweep) if entry else None
            if progress.sweep is not None:
                return False
            progress.done += 1
            executor.steps -= 1
        if work.cause == "opening":
            executor.elect(market, market.state.last, market.state.last)
        return True

    def _execute(
        self, entry: Entry, market: Market, cause: Cause, sweep: Sweep | None
    ) -> Sweep | None:
        executor = self._executor
        if cause == "reduction":
            return self._continuous.take_in_place(entry, market, sweep)
        simulated = self._counterparty.takes(entry)
        if sweep is None:
            if entry.order_id in executor.withheld:
                return None
            if cause == "no-legal-width":
                executor.cancel(
                    entry, market, "The series opened with no Legal Width Quote", "NO_LIQUIDITY"
                )
                return None
            if cause == "opening" and entry.terms.is_auction_only and not simulated:
                self._continuous.end_auction_only(entry, market)
                return None
            if cause == "election":
                entry.elected = True
                executor.events.append(Elected(entry.order_id))
            if cause in ("election", "repricing"):
                executor.restamp(entry, market)
                executor.noted.add(entry.order_id)
        if simulated:
            self._counterparty.trade(entry, market, cause == "opening")
            return None
        sweep = self._continuous.execute(entry, market, cause != "repricing", sweep)
        if cause == "opening" and market.side(entry.buy).rests_behind_a_later(entry):
            # A reserve order has shown a new slice meanwhile. A restart goes by the stamps.
            executor.restamp(entry, market)
            executor.note(entry)
        return sweep

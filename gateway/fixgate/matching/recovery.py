"""Builds the books and the unfinished work again, from the live orders and the memos."""

from decimal import Decimal

from msgspec import json
from msgspec.structs import replace

from fixgate.matching.book import Entry, entry_of
from fixgate.matching.closing_price import AT_CLOSING_PRICE, closing_price, in_own_book
from fixgate.matching.continuous import Continuous
from fixgate.matching.counterparty import Counterparty
from fixgate.matching.crosses import Crosses
from fixgate.matching.executor import STAMPS_PER_COMMAND, Executor
from fixgate.matching.opening import Opening
from fixgate.matching.states import ClassState, CrossState, EntryState, SeriesState, TradingSession
from fixgate.matching.tasks import Allocation, Execute
from fixgate.model.commands import Recover


def recover(
    command: Recover,
    executor: Executor,
    continuous: Continuous,
    opening: Opening,
    counterparty: Counterparty,
    crosses: Crosses,
) -> None:
    series, backlog = opening.series, executor.backlog
    pairs: dict[int, CrossState] = {}
    for key, value in sorted(command.memos.items()):
        kind, _, name = key.partition("/")
        if kind == "session":
            opening.session = json.decode(value, type=TradingSession)
        elif kind == "class":
            opening.classes[name] = json.decode(value, type=ClassState)
        elif kind == "cross":
            pairs[int(name)] = json.decode(value, type=CrossState)
        elif kind == "underlying":
            series.underlying[name] = json.decode(value, type=Decimal)
        elif kind == "series":
            market = series.adopt(json.decode(value, type=SeriesState))
            market.saved = True
            backlog.number = max(backlog.number, market.state.visited)
    in_hand: set[int] = set()
    for task in backlog.restore(command.memos, {submit.order_id for submit in command.orders}):
        if isinstance(task.work, Execute) and task.work.cause != "reduction":
            in_hand.update(task.work.order_ids[task.progress.done :])
        elif isinstance(task.work, Allocation):
            in_hand.update(task.work.order_ids)
    placed = []
    of_crosses: list[Entry] = []
    for submit in command.orders:
        if submit.order_id in backlog.arriving:
            continue
        if AT_CLOSING_PRICE in submit.terms.instructions:
            price = closing_price(series.markets.get(submit.terms.instrument))
            submit = replace(submit, terms=in_own_book(submit.terms, price))
        state = EntryState(submit.seq * STAMPS_PER_COMMAND, 0, submit.terms.price, False)
        if memo := command.memos.get(f"order/{submit.order_id}"):
            state = json.decode(memo, type=EntryState)
            executor.noted.add(submit.order_id)
        placed.append((state.stamp, submit.order_id, state, entry_of(submit)))
    for _, order_id, state, entry in sorted(placed):
        instrument = entry.terms.instrument
        market = series.markets.get(instrument) or series.adopt(opening.initial_state(instrument))
        executor.add(entry, market, state.stamp)
        entry.worked_at, entry.repriced = state.price, state.repriced
        if order_id in in_hand:
            continue
        if entry.terms.cross is not None or entry.terms.is_response:
            of_crosses.append(entry)
        elif entry.terms.stop_price is not None and not entry.elected:
            market.stops.add(entry, entry.terms.stop_price)
        elif not market.state.open:
            market.waiting[order_id] = entry
        elif counterparty.takes(entry) and (state.due_ns or state.price is not None):
            # With no time, it rested in the book under another fill mode.
            counterparty.wait(entry, market, state.due_ns or command.time_ns)
        elif state.due_ns:  # the other way about
            executor.schedule(market, "arrival", [entry])
        else:
            continuous.rest(entry, market, state.price, state.slid)
            entry.refresh()
            entry.shown = state.shown or entry.shown
    crosses.restore(of_crosses, pairs)
    if backlog.everywhere is not None:
        backlog.unvisited = series.symbols()
    for market in series.markets.values():
        if not market.state.open:
            opening.set_timer(command.time_ns, market)

"""The default backend, in this process. It takes its venue's ways from Configure.

A command does a bounded share of work. What is left waits in the backlog, and a Wake for the
present time asks for the Tick that goes on with it. Other classes trade meanwhile.
"""

from collections.abc import Iterable
from decimal import Decimal
from typing import get_args

from mypy_extensions import mypyc_attr

from fixgate.inputs import InputError
from fixgate.matching.away_fills import AwayFills
from fixgate.matching.book import UNDISPLAYED
from fixgate.matching.continuous import Continuous
from fixgate.matching.counterparty import Counterparty
from fixgate.matching.crosses import Crosses
from fixgate.matching.executor import Executor
from fixgate.matching.fill_modes import FillMode
from fixgate.matching.leg_markets import LegMarkets
from fixgate.matching.limits import LIMITS
from fixgate.matching.opening import Opening
from fixgate.matching.pricing import displayed_price
from fixgate.matching.recovery import recover
from fixgate.matching.scheduler import Scheduler
from fixgate.model.commands import Cancel, Command, Configure, Recover, Submit, Tick
from fixgate.model.events import Event, Memo, Wake
from fixgate.model.market_data import Quote
from fixgate.model.terms import NEVER, Instrument


@mypyc_attr(allow_interpreted_subclasses=True)
class Simulator:
    def __init__(self, fills: FillMode = "book") -> None:
        if fills not in get_args(FillMode):
            raise ValueError(f"fills must be one of {', '.join(get_args(FillMode))}, not {fills!r}")
        self._executor = executor = Executor()
        self._opening = Opening(executor)
        self._legs = legs = LegMarkets(executor, self._opening)
        away_fills = AwayFills(executor, legs) if fills == "market" else None
        self._continuous = Continuous(executor, legs, away_fills)
        self._counterparty = Counterparty(fills, executor, self._opening, legs)
        self._opening.pairs_orders = not self._counterparty.active
        self._crosses = Crosses(executor, self._opening, legs)
        self._scheduler = Scheduler(
            executor, self._continuous, self._opening, self._counterparty, self._crosses
        )

    @property
    def takes_strategies(self) -> bool:
        """A subclass may have been written before there were any, so it must say so itself."""
        return type(self) is Simulator

    @property
    def takes_crosses(self) -> bool:
        return type(self) is Simulator

    def handle(self, command: Command) -> list[Event]:
        executor, opening, backlog = self._executor, self._opening, self._executor.backlog
        events = executor.begin(command.seq, LIMITS.busy_steps if backlog.busy else LIMITS.steps)
        opening.now_ns = command.time_ns
        if isinstance(command, (Submit, Cancel)):  # first, as a test that fails is slow
            self._scheduler.take(command)
        elif isinstance(command, Tick):
            executor.steps = LIMITS.steps
            opening.tick()
            self._counterparty.tick(command.time_ns)
            self._crosses.tick(command.time_ns)
            self._scheduler.work()
        elif isinstance(command, Configure):
            opening.setup, self._continuous.rules = command, command.rules
            executor.redisplays = command.redisplays
        elif isinstance(command, Recover):
            recover(command, executor, self._continuous, opening, self._counterparty, self._crosses)
        else:
            self._scheduler.take(command)
        if backlog.busy:
            backlog.save(events)
            if backlog.busy:
                # A share may change no other memo, and a Wake alone would look like an idle loop.
                events += [Memo("backlog", None), Wake(command.time_ns)]
        return events

    def _withhold(self, order_ids: Iterable[int], seq: int) -> None:
        self._executor.withheld.update(dict.fromkeys(order_ids, seq))

    def fill(self, order_id: int, quantity: int, price: Decimal) -> list[Event]:
        """Trade an order against nobody, for a test that plays the other side.

        Raises InputError for a side of a cross, or a net price that no leg prices add up to.
        """
        executor = self._executor
        entry = executor.entries.get(order_id)
        if entry is not None and entry.terms.cross is not None:
            raise InputError("a side of a cross trades in its auction; move the clock to end that")
        legs = self._leg_prices(order_id, price)
        if legs is None:
            raise InputError(f"no positive leg prices on the tick add up to {abs(price)}")
        events = executor.begin(executor.seq, NEVER)
        self._scheduler.work()
        executor.backlog.save(events)
        entry = executor.entries.get(order_id)
        if entry is None or quantity > entry.leaves or order_id in executor.withheld:
            return events  # the work that came first has taken it
        market = self._opening.series.markets[entry.terms.instrument]
        legs = self._leg_prices(order_id, price) or legs  # that work may have moved the legs
        if entry.terms.instrument.legs and not legs:
            return events
        executor.fill_alone(entry, market, quantity, price, "added", legs)
        self._scheduler.work()
        executor.backlog.save(events)
        return events

    def _leg_prices(self, order_id: int, price: Decimal) -> tuple[Decimal, ...] | None:
        entry = self._executor.entries.get(order_id)
        instrument = (
            entry.terms.instrument if entry else self._executor.backlog.arriving.get(order_id)
        )
        if instrument is None or not instrument.legs:
            return ()
        priced = self._legs.at(instrument, price)
        return None if priced is None else priced.legs

    def holds(self, order_id: int) -> bool:
        """Whether any more events may come for that order."""
        return order_id in self._executor.entries or order_id in self._executor.backlog.named

    def depth(self, instrument: Instrument, buy: bool, levels: int) -> list[tuple[Decimal, int]]:
        """The displayed prices of one side, best first, with the size shown at each."""
        market, rules = self._opening.series.markets.get(instrument), self._continuous.rules
        if market is None:
            return []
        sizes: dict[Decimal, int] = {}
        for entry in market.side(buy).within(None):
            if entry.price is None or not UNDISPLAYED.isdisjoint(entry.terms.instructions):
                continue
            if entry.order_id in self._executor.withheld:
                continue
            price = displayed_price(entry, entry.price, market.away, rules)
            if price not in sizes and len(sizes) > levels:
                break
            sizes[price] = sizes.get(price, 0) + min(
                entry.shown, entry.terms.max_floor or entry.shown
            )
        return sorted(sizes.items(), reverse=buy)[:levels]


def withhold(simulator: Simulator, order_ids: Iterable[int], seq: int) -> None:
    """From that command number on, these orders do not trade. A Cancel for each must follow."""
    simulator._withhold(order_ids, seq)


def away_quote(simulator: Simulator, instrument: Instrument) -> Quote:
    """The best bid and offer of the other markets, as the simulator last heard them."""
    market = simulator._opening.series.markets.get(instrument)
    return market.away if market else (None, None)

"""Begins and ends trading halts, by the rulebook's [halts] table."""

from collections.abc import Callable

from msgspec.structs import replace

from fixgate.inputs import InputError, read_instant
from fixgate.marketdata.halt_ends import HaltEnds
from fixgate.marketdata.view import HaltNotice, MarketView
from fixgate.model.market_data import EVERYTHING, MarketData
from fixgate.model.terms import NEVER, Instrument
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.schedule import Phase
from fixgate.venue.venue import Venue


class Halts:
    def __init__(
        self,
        venue: Venue,
        registry: OrderRegistry,
        view: MarketView,
        take: Callable[[MarketData], None],
        phase: Phase,
        extended: bool,
    ) -> None:
        """`take` applies a halt or a resumption to the view, and passes it to the backend."""
        self._schedule = venue.schedule
        self._rules = venue.rulebook.halts
        self._registry = registry
        self._view = view
        self._take = take
        self._ends = HaltEnds(registry.saved)
        self._phase = phase
        self._extended = extended

    def follow(self, phase: Phase, extended: bool) -> None:
        self._phase = phase
        self._extended = extended

    def lasts(self, reason: str | None) -> bool:
        """Whether a halt for this reason cannot end before the present session does."""
        return reason in self._rules.for_the_session.get(self._phase.name, ())

    def halt(self, data: MarketData) -> str | None:
        """Returns why it was set aside, if it was."""
        symbol, rules = data.instrument.symbol, self._rules
        schedule, now = self._schedule, self._registry.state.now_ns
        try:
            end = read_instant(data.until, schedule.zone, now) if data.until else None
        except InputError as error:
            return f"A halt of {symbol} was set aside: until: {error}"
        if end is not None and end <= now:
            return f"A halt of {symbol} was set aside: its until, {schedule.show(end)}, has passed"
        if self.lapses(data.reason):
            return None
        old = self._view.halts.get(symbol)
        if end is None and self.lasts(data.reason):
            end = self._phase.end if old is None else self._ends.of(symbol)
        self._ends.set(symbol, end)
        if old is None:
            self._announce(replace(data, until=""))
        elif old in rules.regular_hours_only or any(
            data.reason in reasons for reasons in rules.for_the_session.values()
        ):
            self._view.update(data)  # the new reason may outlast the old
        return None

    def resume(self, data: MarketData) -> None:
        symbol = data.instrument.symbol
        reason = self._view.halts.get(symbol)
        lasts = self.lasts(reason)
        self._ends.set(symbol, self._phase.end if lasts else None)
        if reason is not None and not lasts:
            self._announce(data)

    def _announce(self, data: MarketData) -> None:
        symbol, halt = data.instrument.symbol, data.type == "halt"
        self._registry.record("halt", {"symbol": symbol, "on": halt})
        self._registry.tell(HaltNotice(symbol, halt, data.reason))
        self._take(data)

    @property
    def next_time(self) -> int:
        """When a halt next ends by itself."""
        return self._ends.next_time

    def fire(self) -> None:
        self.resume(MarketData("resume", Instrument(self._ends.first)))

    def lapses(self, reason: str) -> bool:
        """Whether a halt for this reason has no force in the present session."""
        return self._extended and reason in self._rules.regular_hours_only

    def end_of(self, symbol: str) -> int:
        """When a halted symbol trades again, or NEVER if that is not known."""
        halts, ends = self._view.halts, [0]
        for name in (symbol, EVERYTHING):
            if name in halts:
                ends.append(self._ends.of(name) or NEVER)
                ends.append(self._phase.end if self.lasts(halts[name]) else 0)
        return max(ends) or NEVER

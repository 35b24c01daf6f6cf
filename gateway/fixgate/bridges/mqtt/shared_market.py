"""One venue's market, as several gateways tell it. Decides which of their commands are news.

Each gateway announces the same sessions, and often the same halts and prices, at its own pace. Any
of them may lag, repeat itself after a restart, or hear of a halt that the others never do.
"""

from collections import Counter
from typing import Final

from msgspec.structs import replace

from fixgate.model.commands import Command, Configure, MarketCommand, MarketUpdate, SessionChange
from fixgate.model.market_data import EVERYTHING, MarketData
from fixgate.model.terms import Instrument

_PRICES_PER_INSTANT: Final = 1024
# A market time, and a count of one gateway's events at it: a simulated clock may stand still.
_Stamp = tuple[int, int]


def standing_key(command: Command) -> str | None:
    """A command stands until the next with the same key. Prices and ticks have none."""
    if isinstance(command, MarketUpdate):
        data = command.data
        return f"halt {data.instrument.symbol}" if data.type in ("halt", "resume") else None
    return type(command).__name__ if isinstance(command, Configure | SessionChange) else None


class _Halts:
    """Those of one symbol."""

    def __init__(self) -> None:
        self.resumed_ns = -1
        self._in_force: dict[str, _Stamp] = {}
        # Gateways that have yet to resume from a halt that is over. That resume ends no other.
        self._late: set[str] = set()
        self._stamps: dict[str, _Stamp] = {}

    def is_news(self, gateway: str, halt: bool, time_ns: int) -> bool:
        before, count = self._stamps.get(gateway, (-1, 0))
        stamp = self._stamps[gateway] = time_ns, (count if before == time_ns else 0) + 1
        was_halted, was_late = bool(self._in_force), gateway in self._late
        self._late.discard(gateway)
        if halt and time_ns < self.resumed_ns:
            self._late.add(gateway)
        elif halt:
            self._in_force[gateway] = stamp
        elif not was_late:
            self._in_force.pop(gateway, None)
            self.resumed_ns = max(self.resumed_ns, time_ns)
            for other in [other for other, began in self._in_force.items() if began < stamp]:
                del self._in_force[other]
                self._late.add(other)
        return was_halted != bool(self._in_force)


class _Prices:
    """An instrument's trades, or its quotes on one market."""

    def __init__(self) -> None:
        self._time_ns = -1
        # How often each gateway has told of each price at that time.
        self._told: dict[MarketData, Counter[str]] = {}

    def is_news(self, gateway: str, data: MarketData, time_ns: int) -> bool:
        if time_ns < self._time_ns:
            return False
        if time_ns > self._time_ns:
            self._time_ns, self._told = time_ns, {}
        counts = self._told.setdefault(data, Counter())
        most = max(counts.values(), default=0)
        counts[gateway] += 1
        if len(self._told) > _PRICES_PER_INSTANT:
            del self._told[next(iter(self._told))]
        return counts[gateway] > most


class SharedMarket:
    def __init__(self) -> None:
        self._session: SessionChange | None = None
        self._setup: Configure | None = None
        self._setups: dict[str, Configure] = {}
        self._rules_ns = -1
        self._halts: dict[str, _Halts] = {}
        self._prices: dict[tuple[Instrument, str | None], _Prices] = {}

    def news(self, gateway: str, command: MarketCommand) -> MarketCommand | None:
        """What the simulator should hear of it, if anything."""
        if isinstance(command, Configure):
            return self._configure(gateway, command)
        if isinstance(command, SessionChange):
            return command if self._is_next_session(command) else None
        if isinstance(command, MarketUpdate):
            return command if self._is_new_data(gateway, command.data, command.time_ns) else None
        return command

    def overrules(self, setup: Configure) -> bool:
        """Whether other gateways' settings would take the place of some of these."""
        return self._merged(setup) != setup

    def _merged(self, setup: Configure) -> Configure:
        makers, fed = Counter(setup.market_makers), setup.has_market_data
        for other in self._setups.values():
            # Not the sum, since a firm that may log on to two gateways is listed at both.
            makers |= Counter(other.market_makers)
            fed |= other.has_market_data
        return replace(setup, market_makers=dict(makers), has_market_data=fed)

    def _configure(self, gateway: str, setup: Configure) -> Configure:
        before = self._setups.pop(gateway, None)
        merged, self._setups[gateway] = self._merged(setup), setup
        repeated = before is not None and before.rules == setup.rules
        if self._setup is not None and (repeated or setup.time_ns < self._rules_ns):
            merged.rules = self._setup.rules
        else:
            self._rules_ns = setup.time_ns
        merged.redisplays = tuple(sorted({c for s in self._setups.values() for c in s.redisplays}))
        self._setup = merged
        return merged

    def _is_next_session(self, change: SessionChange) -> bool:
        if (now := self._session) is not None:
            if (change.trade_date, change.session) == (now.trade_date, now.session):
                # Its time says nothing: a gateway that starts in mid-session announces it then.
                if now.status != "opening" or change.status == "opening":
                    return False
            elif change.time_ns < now.time_ns:
                return False
            if change.trade_date != now.trade_date:
                self._prices.clear()
        self._session = replace(change, time_ns=max(change.time_ns, now.time_ns if now else 0))
        return True

    def _is_new_data(self, gateway: str, data: MarketData, time_ns: int) -> bool:
        symbol = data.instrument.symbol
        if data.type in ("halt", "resume"):
            halts = self._halts.setdefault(symbol, _Halts())
            return halts.is_news(gateway, data.type == "halt", time_ns)
        # A price from before a session or a resumption must not be the trigger that opens it.
        starts = [self._halts[s].resumed_ns for s in (symbol, EVERYTHING) if s in self._halts]
        if time_ns < max([self._session.time_ns if self._session else 0, *starts]):
            return False
        key = data.instrument, data.market if data.type == "quote" else None
        if key not in self._prices:
            self._prices[key] = _Prices()
        return self._prices[key].is_news(gateway, data, time_ns)

"""What one client has subscribed to, and what it has yet to be told.

Changes to a book are never queued. The instrument is marked, and the book is later compared with
what the subscriber was last given. Trades and halts cannot be merged like that, so they wait.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Final, Literal, NamedTuple

from fixgate.model.terms import Instrument

MAX_INSTRUMENTS: Final = 1000
MAX_WAITING: Final = 10_000
_TRADES_PER_UPDATE: Final = 100

Action = Literal["new", "change", "delete"]
Levels = list[tuple[Decimal, int]]
# An instrument, whether the bids are wanted, and how many prices at most.
Depth = Callable[[Instrument, bool, int], Levels]


class Level(NamedTuple):
    action: Action
    buy: bool
    price: Decimal
    size: int


class Trade(NamedTuple):
    """A change is a correction, and a delete is a bust."""

    action: Action
    trade_id: str
    price: Decimal
    size: int
    time_ns: int | None


class Halt(NamedTuple):
    halted: bool
    reason: str
    time_ns: int


@dataclass(eq=False)
class Subscription:
    """One instrument of one request. With no sides and no trades, it is for halts alone."""

    request_id: str
    instrument: Instrument
    # How the subscriber named the instrument, and where its replies go. We only hand these back.
    name: str
    route: str
    sides: tuple[bool, ...] = ()
    levels: int = 0
    trades: bool = False
    incremental: bool = False
    active: bool = True
    # Each side as the subscriber holds it.
    book: dict[bool, Levels] = field(default_factory=dict)
    dropped_trades: int = 0
    heard_halt: bool = False

    @property
    def status_only(self) -> bool:
        return not self.sides and not self.trades

    def refresh(self, depth: Depth) -> list[Level]:
        """Bring `book` up to date, and say what changed. Deletes come first, to make room."""
        deleted: list[Level] = []
        others: list[Level] = []
        for buy in self.sides:
            held, now = self.book.get(buy, []), depth(self.instrument, buy, self.levels)
            if now == held:
                continue
            self.book[buy], old = now, dict(held)
            for price, size in now:
                before = old.pop(price, None)
                if before != size:
                    others.append(Level("new" if before is None else "change", buy, price, size))
            deleted += [Level("delete", buy, price, 0) for price in old]
        return deleted + others

    def whole_book(self) -> list[Level]:
        return [Level("new", buy, *level) for buy in self.sides for level in self.book.get(buy, [])]


class Update(NamedTuple):
    trades: list[Trade]
    levels: list[Level]


class Subscriber:
    def __init__(self) -> None:
        # By whether the request was for status, and its id.
        self.requests: dict[tuple[bool, str], list[Subscription]] = {}
        self.stale: dict[Subscription, None] = {}
        self._waiting: deque[tuple[Subscription, Trade | Halt]] = deque()
        # The latest of the halts and resumptions that there was no room for.
        self._overtaken: dict[Subscription, Halt] = {}

    @property
    def instruments(self) -> int:
        return sum(map(len, self.requests.values()))

    @property
    def has_news(self) -> bool:
        return bool(self.stale or self._waiting)

    def queue(self, subscription: Subscription, event: Trade | Halt) -> None:
        self._waiting.append((subscription, event))

    def forget(self, subscription: Subscription) -> None:
        subscription.active = False
        self.stale.pop(subscription, None)
        self._overtaken.pop(subscription, None)

    def trim(self) -> None:
        """For one that is not reading. The oldest events go."""
        while len(self._waiting) > MAX_WAITING:
            subscription, event = self._waiting.popleft()
            if isinstance(event, Trade):
                subscription.dropped_trades += 1
            elif subscription.active:
                self._overtaken[subscription] = event

    def take_news(self, depth: Depth) -> Iterator[tuple[Subscription, Update | Halt]]:
        """An instrument's trades and halts keep their order. A book is always as it is now."""
        waiting = [*self._overtaken.items(), *self._waiting]
        stale, self.stale = self.stale, {}
        self._overtaken.clear()
        self._waiting.clear()
        trades: dict[Instrument, dict[Subscription, list[Trade]]] = {}
        for subscription, event in waiting:
            if not subscription.active:
                continue
            unsent = trades.setdefault(subscription.instrument, {})
            if isinstance(event, Halt):
                for other, earlier in unsent.items():
                    yield other, Update(earlier, other.refresh(depth))
                unsent.clear()
                yield subscription, event
                continue
            stale[subscription] = None
            if len(unsent.get(subscription, ())) == _TRADES_PER_UPDATE:
                yield subscription, Update(unsent.pop(subscription), subscription.refresh(depth))
            unsent.setdefault(subscription, []).append(event)
        for subscription in stale:
            last = trades.get(subscription.instrument, {}).get(subscription, [])
            levels = subscription.refresh(depth)
            if last or levels:
                yield subscription, Update(last, levels)

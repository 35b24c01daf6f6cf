"""The default backend: continuous price-time matching, in this process.

The gateway's journal holds the orders. What only the simulator knows (a reserve order's place and
slice, an elected stop, the last price) goes there too, as memos, and comes back in Recover.
"""

from collections import deque
from decimal import Decimal
from typing import Final

from gateway.matching.book import BookSide, Entry
from gateway.matching.stops import Stops
from gateway.model.commands import Cancel, Command, Recover, Replace, SessionChange, Submit
from gateway.model.events import Accepted, Cancelled, Event, Filled, Memo, Refused, Replaced
from gateway.model.terms import IMMEDIATE, Instrument, Terms

_UNSUPPORTED: Final = {
    "pegged": "pegged orders",
    "at-open": "auction-only orders",
    "imbalance-offset": "auction-only orders",
    "gtx": "auction responses",
    "self-trade-prevention": "self-trade prevention",
}
# A stamp is a command's number, with room after it for the places that the command gives out.
_STAMPS_PER_COMMAND: Final = 1 << 24


class Market:
    def __init__(self) -> None:
        self.sides = {True: BookSide(True), False: BookSide(False)}
        self.stops = Stops()

    def __bool__(self) -> bool:
        return bool(self.stops or self.sides[True].levels or self.sides[False].levels)


class Simulator:
    def __init__(self) -> None:
        self.markets: dict[Instrument, Market] = {}
        self._entries: dict[int, Entry] = {}
        self._last: dict[str, Decimal] = {}
        self._noted: set[int] = set()
        self._elected: deque[Entry] = deque()
        self._events: list[Event] = []
        self._stamp = 0
        self._seq = 0

    def handle(self, command: Command) -> list[Event]:
        events: list[Event] = []
        self._events, self._seq = events, command.seq
        self._stamp = command.seq * _STAMPS_PER_COMMAND
        if isinstance(command, Submit):
            events.append(Accepted(command.order_id))
            self._enter(_entry(command))
        elif isinstance(command, Cancel | Replace):
            entry = self._entries.get(command.order_id)
            if entry is None:
                events.append(Refused(command.order_id, "The order is not in the book."))
            elif isinstance(command, Cancel):
                self._cancel(entry, "")
            else:
                self._replace(entry, command)
        elif isinstance(command, SessionChange):
            if command.status != "open":
                events += [Memo(f"last/{name}", None) for name in self._last]
                self._last.clear()
                self.markets = {key: kept for key, kept in self.markets.items() if kept}
        elif isinstance(command, Recover):
            self._recover(command)
        while self._elected:
            entry = self._elected.popleft()
            self._restamp(entry)
            self._execute(entry)
        return events

    def fill(self, order_id: int, quantity: int, price: Decimal) -> list[Event]:
        """Trade an order against nobody, for a test that plays the other side."""
        entry = self._entries[order_id]
        self._events = [Filled(order_id, quantity, price, "", "added")]
        entry.leaves -= quantity
        entry.shown = min(entry.shown, entry.leaves)
        if not entry.leaves:
            self._drop(entry)
        return self._events

    def _market(self, instrument: Instrument) -> Market:
        market = self.markets.get(instrument)
        if market is None:
            market = self.markets[instrument] = Market()
        return market

    def _enter(self, entry: Entry) -> None:
        terms = entry.terms
        entry.stamp = self._stamp
        self._entries[entry.order_id] = entry
        if feature := _unsupported(terms):
            self._cancel(entry, f"The simulator cannot handle {feature}")
        elif terms.stop_price is None:
            self._execute(entry)
        else:
            stops = self._market(terms.instrument).stops
            stops.add(entry, terms.stop_price)
            if last := self._last.get(str(terms.instrument)):
                self._elected += stops.elect(last)

    def _execute(self, entry: Entry) -> None:
        terms = entry.terms
        market = self._market(terms.instrument)
        contra = market.sides[not entry.buy]
        if contra.reaches(terms.price):
            if "post-only" in terms.instructions and _available(entry, contra, 1):
                self._cancel(entry, "A post-only order would have taken liquidity")
                return
            if _available(entry, contra, entry.least):
                self._match(entry, market, contra)
        if not entry.leaves:
            self._drop(entry)
        elif terms.time_in_force in IMMEDIATE or terms.price is None:
            self._cancel(entry, "Nothing more could be traded at once")
        else:
            entry.refresh()
            market.sides[entry.buy].add(entry, terms.price)
            if terms.stop_price is not None:
                self._note(entry)

    def _match(self, entry: Entry, market: Market, contra: BookSide) -> None:
        emptied = []
        for price, level in contra.within(entry.terms.price):
            while entry.leaves and level.displayed:
                resting = next(iter(level.displayed.values()))
                self._trade(entry, resting, min(entry.leaves, resting.shown), price, market)
                if not resting.leaves and len(level.displayed) == 1:
                    emptied.append(resting)
                    break
                if not resting.leaves:
                    self._drop(resting)
                elif not resting.shown:
                    level.displayed.move_to_end(resting.order_id)
                    resting.refresh()
                    self._restamp(resting)
                if resting.leaves and resting.terms.max_floor:
                    self._note(resting)
            for resting in level.hidden.values():
                if not entry.leaves:
                    break
                if entry.leaves >= resting.least:
                    self._trade(entry, resting, min(entry.leaves, resting.leaves), price, market)
                    emptied += [] if resting.leaves else [resting]
            if not entry.leaves:
                break
        # Only now, since dropping them may remove a level from under the loop.
        for resting in emptied:
            self._drop(resting)

    def _trade(self, taker: Entry, maker: Entry, size: int, price: Decimal, market: Market) -> None:
        taker.leaves -= size
        maker.leaves -= size
        maker.shown -= size
        trade_id, name = f"{self._seq}.{len(self._events)}", str(taker.terms.instrument)
        self._events.append(Filled(maker.order_id, size, price, trade_id, "added"))
        self._events.append(Filled(taker.order_id, size, price, trade_id, "removed"))
        if self._last.get(name) != price:
            self._last[name] = price
            self._events.append(Memo(f"last/{name}", str(price)))
        if market.stops:
            self._elected += market.stops.elect(price)

    def _replace(self, entry: Entry, command: Replace) -> None:
        leaves = entry.leaves + command.terms.quantity - entry.terms.quantity
        if leaves <= 0:
            self._events.append(Refused(entry.order_id, "That much has traded already."))
            return
        self._events.append(Replaced(entry.order_id))
        if command.keeps_priority:
            entry.terms, entry.leaves, entry.shown = command.terms, leaves, min(entry.shown, leaves)
            if entry.order_id in self._noted:
                self._note(entry)
        else:
            self._drop(entry)
            self._enter(Entry(entry.order_id, entry.client, command.terms, leaves))

    def _cancel(self, entry: Entry, reason: str) -> None:
        self._drop(entry)
        self._events.append(Cancelled(entry.order_id, reason))

    def _drop(self, entry: Entry) -> None:
        del self._entries[entry.order_id]
        market = self._market(entry.terms.instrument)
        market.sides[entry.buy].remove(entry)
        market.stops.remove(entry)
        if entry.order_id in self._noted:
            self._noted.remove(entry.order_id)
            self._events.append(Memo(f"order/{entry.order_id}", None))

    def _restamp(self, entry: Entry) -> None:
        self._stamp += 1
        entry.stamp = self._stamp

    def _note(self, entry: Entry) -> None:
        self._noted.add(entry.order_id)
        self._events.append(Memo(f"order/{entry.order_id}", f"{entry.stamp} {entry.shown}"))

    def _recover(self, command: Recover) -> None:
        entries = []
        for submit in command.orders:
            entry = self._entries[submit.order_id] = _entry(submit)
            entry.stamp = submit.seq * _STAMPS_PER_COMMAND
            entry.refresh()
            if memo := command.memos.get(f"order/{submit.order_id}"):
                entry.stamp, entry.shown = map(int, memo.split())
                self._noted.add(submit.order_id)
            entries.append(entry)
        for entry in sorted(entries, key=lambda entry: entry.stamp):
            terms, market = entry.terms, self._market(entry.terms.instrument)
            if terms.stop_price is not None and entry.order_id not in self._noted:
                market.stops.add(entry, terms.stop_price)
            elif terms.price is not None:
                market.sides[entry.buy].add(entry, terms.price)
        for key, value in command.memos.items():
            if key.startswith("last/"):
                self._last[key.removeprefix("last/")] = Decimal(value)


def _entry(submit: Submit) -> Entry:
    leaves = submit.terms.quantity - submit.cum_qty
    return Entry(submit.order_id, submit.client, submit.terms, leaves)


def _unsupported(terms: Terms) -> str | None:
    words = (terms.order_type, terms.time_in_force, *terms.instructions)
    return next((_UNSUPPORTED[word] for word in words if word in _UNSUPPORTED), None)


def _available(entry: Entry, contra: BookSide, wanted: int) -> bool:
    """Whether at least `wanted` would trade, found without trading."""
    left = entry.leaves
    for _, level in contra.within(entry.terms.price):
        for queue in (level.displayed, level.hidden):
            for resting in queue.values():
                if entry.leaves - left >= wanted:
                    return True
                if left >= resting.least:
                    left -= min(left, resting.leaves)
    return entry.leaves - left >= wanted

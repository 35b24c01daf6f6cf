"""The simulator's orders, and the events of the command in hand.

The gateway's journal holds the orders. What only the simulator knows (a reserve order's slice, a
peg's price, a new stamp, a series' state) goes there too, as memos, and comes back in Recover.
"""

from collections import OrderedDict
from decimal import Decimal
from typing import Final

from msgspec import json
from msgspec.structs import replace

from fixgate.matching.backlog import ELECTIONS, TRADING, Backlog, Task
from fixgate.matching.book import Entry
from fixgate.matching.market import Market
from fixgate.matching.states import EntryState
from fixgate.matching.tasks import Cause, Execute
from fixgate.model.events import (
    AUCTION_OVER,
    Cancelled,
    Event,
    Filled,
    Liquidity,
    Memo,
    Redisplayed,
    Restated,
)
from fixgate.model.terms import Instrument

# A stamp is a command's number, with room after it for the places that the command gives out.
STAMPS_PER_COMMAND: Final = 1 << 24
# ExecRestatementReason(378)
_PARTIAL_DECLINE: Final = 5


class Executor:
    def __init__(self) -> None:
        self.entries: dict[int, Entry] = {}
        self.events: list[Event] = []
        self.backlog = Backlog()
        self.noted: set[int] = set()
        # Orders whose Cancel is on its way, each with the command number from which it was.
        self.withheld: dict[int, int] = {}
        # Series that have been without orders, the longest ago first.
        self.emptied: OrderedDict[Instrument, Market] = OrderedDict()
        self.redisplays: tuple[str, ...] = ()
        self.seq = 0
        # How many more trades, orders or series the command in hand may deal with.
        self.steps = 0

    def begin(self, seq: int, steps: int) -> list[Event]:
        self.seq, self.steps, self.events = seq, steps, []
        return self.events

    def schedule(self, market: Market, cause: Cause, entries: list[Entry]) -> Task:
        # An elected stop's trades can cause a reduction, which must not go ahead of them.
        rank = ELECTIONS if cause in ("election", "reduction") else TRADING
        instrument = market.state.instrument
        work = Execute(instrument, cause, [entry.order_id for entry in entries])
        return self.backlog.add(rank, instrument.symbol, work)

    def add(self, entry: Entry, market: Market, stamp: int) -> None:
        self.entries[entry.order_id] = entry
        if not market.count:
            self.emptied.pop(market.state.instrument, None)
        market.count += 1
        entry.stamp = stamp
        market.stamp = max(market.stamp, stamp)

    def restamp(self, entry: Entry, market: Market) -> None:
        entry.stamp = market.stamp = market.stamp + 1

    def drop(self, entry: Entry, market: Market) -> None:
        del self.entries[entry.order_id]
        market.count -= 1
        market.remove(entry)
        if not market.count:
            self.emptied[market.state.instrument] = market
        if self.withheld:
            self.withheld.pop(entry.order_id, None)
        if entry.order_id in self.noted:
            self.noted.remove(entry.order_id)
            self.events.append(Memo(f"order/{entry.order_id}", None))

    def cancel(self, entry: Entry, market: Market, reason: str, code: str = "") -> None:
        self.drop(entry, market)
        entry.leaves = 0
        self.events.append(Cancelled(entry.order_id, reason, code))

    def cancel_unfilled(self, entry: Entry, market: Market) -> None:
        """What is left of an order that cannot rest."""
        text = "Nothing more could be traded at once"
        if entry.terms.is_auction_only:
            text = AUCTION_OVER
        self.cancel(entry, market, text, "NO_LIQUIDITY")

    def decrement(self, entry: Entry, market: Market, size: int) -> None:
        """By less than it has left. It keeps its place."""
        least, leaves_only = entry.least(), "decrement-leaves-only" in entry.terms.instructions
        if not leaves_only:
            quantity = entry.terms.quantity - size
            min_qty = min(entry.terms.min_qty, quantity)
            entry.terms = replace(entry.terms, quantity=quantity, min_qty=min_qty)
        entry.leaves -= size
        entry.shown = min(entry.shown, entry.leaves)
        text = "Reduced to prevent a self-trade"
        restated = Restated(entry.order_id, entry.leaves, None, text, _PARTIAL_DECLINE)
        restated.keeps_order_qty = leaves_only
        self.events.append(restated)
        if entry.price is not None:
            if entry.order_id in self.noted:
                self.note(entry)
            if entry.least() < least:
                self.schedule(market, "reduction", [entry])

    def trade(
        self,
        market: Market,
        maker: Entry,
        taker: Entry,
        size: int,
        price: Decimal,
        auction: bool,
        legs: tuple[Decimal, ...] = (),
    ) -> None:
        trade_id = f"{self.seq}.{len(self.events)}"
        added: Liquidity = "auction" if auction else "added"
        removed: Liquidity = "auction" if auction else "removed"
        self.fill(maker, market, Filled(maker.order_id, size, price, trade_id, added, False, legs))
        self.fill(
            taker, market, Filled(taker.order_id, size, price, trade_id, removed, False, legs)
        )
        self.printed(market, price)

    def fill_alone(
        self,
        entry: Entry,
        market: Market,
        size: int,
        price: Decimal,
        liquidity: Liquidity,
        legs: tuple[Decimal, ...] = (),
    ) -> None:
        """A trade with no order on its other side. Its id is the same whatever else goes on."""
        trade_id = f"S{entry.order_id}.{entry.terms.quantity - entry.leaves + size}"
        self.fill(
            entry, market, Filled(entry.order_id, size, price, trade_id, liquidity, False, legs)
        )

    def fill(self, entry: Entry, market: Market, fill: Filled) -> None:
        self.events.append(fill)
        entry.leaves -= fill.quantity
        entry.shown -= fill.quantity
        price = entry.price
        if not entry.leaves:
            self.drop(entry, market)
        elif price is not None:
            if entry.terms.max_floor or entry.order_id in self.noted:
                if entry.shown <= 0 or _tops_up(entry):
                    self._show_next_slice(entry, market, price)
                self.note(entry)
            if entry.leaves < entry.terms.min_qty:
                self.schedule(market, "reduction", [entry])

    def _show_next_slice(self, entry: Entry, market: Market, price: Decimal) -> None:
        side = market.side(entry.buy)
        side.remove(entry)
        side.add(entry, price)
        entry.refresh()
        self.restamp(entry, market)
        if "refresh" in self.redisplays:
            self.events.append(Redisplayed(entry.order_id, "refresh", price))

    def printed(self, market: Market, price: Decimal) -> None:
        """A trade, here or elsewhere."""
        if market.state.last != price:
            market.state.last = price
            self.save(market)
        self.elect(market, price, price)

    def elect(self, market: Market, buys_at: Decimal | None, sells_at: Decimal | None) -> None:
        if not market.has_only_a_book and market.stops and market.state.open:
            elected = market.stops.elect(buys_at, sells_at)
            if elected:
                self.schedule(market, "election", elected)

    def note(self, entry: Entry) -> None:
        self.noted.add(entry.order_id)
        state = EntryState(entry.stamp, entry.shown, entry.price, entry.slid, entry.repriced)
        state.due_ns = entry.due_ns
        self.remember(f"order/{entry.order_id}", state)

    def save(self, market: Market) -> None:
        market.saved = True
        self.remember(series_key(market), market.state)

    def remember(self, key: str, state: object) -> None:
        self.events.append(Memo(key, None if state is None else json.encode(state).decode()))


def _tops_up(entry: Entry) -> bool:
    short = entry.shown < min(entry.leaves, entry.terms.max_floor)
    return short and "refresh-at-once" in entry.terms.instructions


def series_key(market: Market) -> str:
    return f"series/{market.state.instrument.suffix} {market.state.instrument}"

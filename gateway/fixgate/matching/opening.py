"""When a series opens: the trigger, the timers and the Legal Width Quote; halts and reopenings."""

from collections.abc import Mapping
from decimal import Decimal
from heapq import heappop, heappush
from typing import Any, Final, NamedTuple

from fixgate.matching import auction
from fixgate.matching.backlog import COMMANDS, EVERY_CLASS, TRADING, VISITS
from fixgate.matching.book import Entry
from fixgate.matching.closing_price import is_own_book
from fixgate.matching.executor import Executor
from fixgate.matching.market import Market
from fixgate.matching.pricing import midpoint
from fixgate.matching.series import Series
from fixgate.matching.states import ClassState, SeriesState, TradingSession
from fixgate.matching.tasks import ON_A_QUOTE, Action, Auction, Visit
from fixgate.model.commands import Configure, SessionChange
from fixgate.model.events import SeriesStatus, Wake
from fixgate.model.market_data import EVERYTHING, PRIMARY, MarketData, best_of
from fixgate.model.matching_rules import CLOSING_AUCTION, AuctionRules, MatchingRules, Trigger
from fixgate.model.terms import SECOND, Instrument

_AWAITED: Final = {
    "primary-quote-and-trade": "a two-sided quote and a trade within it on the primary market",
    "primary-quote-or-trade": "a quote or a trade on the primary market",
    "any-quote-or-trade": "a quote or a trade on any market",
}
# Series without orders are kept up to this many, so that a busy one is not built for each order.
_EMPTY_KEPT: Final = 1000
# Most series never get an away quote, so they share one empty table.
_NO_QUOTES: Final[Mapping[str, Any]] = {}


class _Wait(NamedTuple):
    reason: str
    until_ns: int | None = None


class Opening:
    def __init__(self, executor: Executor) -> None:
        self.setup = Configure(0, 0, "", MatchingRules())
        self.session = TradingSession()
        self.classes: dict[str, ClassState] = {}
        self.series = Series(executor)
        self.now_ns = 0
        # Not where the simulator is the other side of every order.
        self.pairs_orders = True
        self._executor = executor
        self._told: dict[Instrument, SeriesStatus] = {}
        # By time, and then by class, the series to consider.
        self._timers: dict[int, dict[str, dict[Instrument, None]]] = {}
        self._times: list[int] = []

    def market(self, instrument: Instrument) -> Market:
        market = self.series.markets.get(instrument)
        if market is None:
            self._forget_spare()
            market = self.series.adopt(self.initial_state(instrument))
            market.state.visited = self._executor.backlog.number
            self._executor.emptied[instrument] = market
            if instrument.legs:
                self._executor.save(market)  # its legs may say otherwise by the time of a restart
            self.consider(market)
        return market

    def _forget_spare(self) -> None:
        """Only a series that would be built again just as it is."""
        emptied, backlog = self._executor.emptied, self._executor.backlog
        for _ in range(min(len(emptied) - _EMPTY_KEPT, 4)):
            instrument, market = emptied.popitem(last=False)
            state = market.state
            if instrument.symbol in backlog.queues or instrument.symbol in backlog.unvisited:
                emptied[instrument] = market
                continue
            traded = state.last is not None or state.earlier_last is not None
            known = market.count or state.away or traded or state.primary_traded
            if not known and state.open and self.initial_state(instrument).open:
                self.series.forget(market)

    def initial_state(self, instrument: Instrument) -> SeriesState:
        is_open = self.session.opened_at_the_bell
        if self.classes:
            state = self._class(instrument.symbol)
            is_open = is_open and not (state.halted or state.reopening)
        if instrument.legs:
            is_open = self._closed_leg(instrument) is None
        return SeriesState(instrument, is_open, _NO_QUOTES, away_sizes=_NO_QUOTES)

    def _closed_leg(self, strategy: Instrument) -> Instrument | None:
        for leg in strategy.legs:
            market = self.series.markets.get(leg.instrument)
            if not (market.state if market else self.initial_state(leg.instrument)).open:
                return leg.instrument
        return None

    def _class(self, symbol: str) -> ClassState:
        """A class with no state of its own has the whole market's."""
        state = self.classes.get(symbol)
        if state is None:
            whole = self.classes.get(EVERYTHING) or ClassState()
            return ClassState(reopening=whole.halted or whole.reopening)
        return state

    def _set_class(self, symbol: str, state: ClassState | None) -> None:
        if state is None:
            del self.classes[symbol]
        else:
            self.classes[symbol] = state
        self._executor.remember(f"class/{symbol}", state)

    def is_halted(self, symbol: str) -> bool:
        return self._class(symbol).halted or self._class(EVERYTHING).halted

    def gather(self, market: Market) -> None:
        """A stock stops trading for an auction only when an order comes for it.

        With none, its book has nothing that could trade, and stays as it is.
        """
        auctions, name = self.setup.rules.stock_auctions, self.session.name
        due = auctions is not None and (name == CLOSING_AUCTION or name in auctions.opening)
        if due and market.state.open:
            self._executor.steps -= market.count // 32
            market.suspend()
            self._executor.save(market)

    def change_session(self, change: SessionChange) -> None:
        rules, session = self.setup.rules.auction, self.session
        new_day = change.trade_date != session.trade_date
        by_auction = rules is not None and change.session in rules.triggers
        session.trade_date, session.name = change.trade_date, change.session
        session.status, session.extended = change.status, change.extended
        if new_day or (by_auction and change.status == "opening"):
            for symbol, state in list(self.classes.items()):
                self._set_class(symbol, ClassState(halted=True) if state.halted else None)
        if by_auction:
            session.opened_at_the_bell = change.status == "open" and not self.setup.has_market_data
        self._executor.remember("session", session)
        self._told.clear()
        closing: Action = "close" if by_auction else "forget-last"
        self._visit_all(EVERYTHING, "consider" if change.status == "open" else closing, new_day)

    def _visit_all(self, symbol: str, action: Action, new_day: bool = False) -> None:
        backlog = self._executor.backlog
        visit = Visit(action, self.now_ns, backlog.next_number(), new_day)
        if symbol == EVERYTHING:
            backlog.add(EVERY_CLASS, symbol, visit)
            backlog.unvisited = self.series.symbols()
        else:
            backlog.add(VISITS, symbol, visit)

    def visit(self, visit: Visit, instrument: Instrument) -> None:
        for leg in instrument.legs:
            self.visit(visit, leg.instrument)
        market, action = self.series.markets.get(instrument), visit.action
        if market is None or 0 < visit.number <= market.state.visited:
            return
        state, self.now_ns = market.state, visit.time_ns
        state.visited = max(state.visited, visit.number)
        if visit.new_day and not market.count:
            self.series.forget(market)
        elif action == "consider":
            self.consider(market)
        elif action in ("interrupt", "trigger"):
            if instrument.legs:
                if self._closed_leg(instrument) is not None:
                    market.suspend()
            elif action == "interrupt":
                market.suspend()
            else:
                state.quotes_seen = sum(
                    e.terms.is_quote and not e.buy for e in self._waiting(market)
                )
            self._executor.save(market)
            self.consider(market)
        elif action == "close" or state.last is not None:
            state.earlier_last = state.earlier_last if state.last is None else state.last
            state.last, state.primary_traded = None, False
            if action == "close":
                market.suspend()
            self._executor.save(market)

    def _waiting(self, market: Market) -> list[Entry]:
        executor = self._executor
        executor.steps -= len(market.waiting) // 32
        return [e for e in market.waiting.values() if e.order_id not in executor.withheld]

    def halt_or_resume(self, symbol: str, halt: bool) -> None:
        if self._class(symbol).halted == halt:
            return
        for other, state in list(self.classes.items()) if symbol == EVERYTHING else ():
            self._set_class(other, ClassState(state.halted, reopening=True))
        self._set_class(symbol, ClassState(halt, reopening=True))
        self._visit_all(symbol, "interrupt")

    def watch_underlying(self, data: MarketData) -> None:
        """A quote or trade in the underlying may be the trigger."""
        symbol = data.instrument.symbol
        state = self._class(symbol)
        awaited = state.reopening or not self.session.opened_at_the_bell
        if not awaited or state.trigger_ns is not None or self.is_halted(symbol):
            return
        if self.session.status == "closed":
            return
        if self._is_trigger(state, data):
            state.trigger_ns = self.now_ns
        self._set_class(symbol, state)
        if state.trigger_ns is not None:
            self._visit_all(symbol, "trigger")

    def _trigger(self, rules: AuctionRules, state: ClassState) -> Trigger:
        return (
            rules.after_halt
            if state.reopening
            else rules.triggers.get(self.session.name, rules.after_halt)
        )

    def _awaits_listing_market(self, stock: Instrument) -> bool:
        rules = self.setup.rules
        if not (self.session.extended and rules.reopen_on_listing_quote):
            return False
        names = stock.symbol.upper(), str(stock).upper()
        return not any(name.upper() in names for name in rules.reopen_on_any_quote)

    def _is_trigger(self, state: ClassState, data: MarketData) -> bool:
        rules, two_sided = self.setup.rules.auction, bool(data.bid and data.ask)
        if rules is None:
            listing = self._awaits_listing_market(data.instrument)
            return two_sided and (data.market == PRIMARY or not listing)
        trigger = self._trigger(rules, state)
        if data.market != PRIMARY and trigger != "any-quote-or-trade":
            return False
        if trigger != "primary-quote-and-trade":
            return two_sided or data.type == "trade"
        if data.type == "trade":
            state.trade = data.price
        else:
            state.quote = data.bid, data.ask
        bid, ask = state.quote
        return bool(bid and ask and state.trade and bid <= state.trade <= ask)

    def set_timer(self, time_ns: int, market: Market) -> None:
        instrument = market.state.instrument
        if time_ns not in self._timers:
            self._timers[time_ns] = {}
            heappush(self._times, time_ns)
        due = self._timers[time_ns].setdefault(instrument.symbol, {})
        if instrument not in due:
            due[instrument] = None
            self._executor.events.append(Wake(time_ns))

    def tick(self) -> None:
        backlog = self._executor.backlog
        while self._times and self._times[0] <= self.now_ns and not backlog.blocked:
            for symbol, due in self._timers.pop(heappop(self._times)).items():
                # A restart sets a timer for every series that is not open, so this needs no memo.
                rank = VISITS if backlog.first(symbol) is None else COMMANDS
                task = backlog.add(rank, symbol, Visit("consider", self.now_ns), durable=False)
                task.series = list(due)
        if self._times:
            self._executor.events.append(Wake(self._times[0]))

    def consider(self, market: Market) -> None:
        """Open the series if it may open now, and otherwise say why not."""
        if market.state.open or self.session.status == "opening":
            return
        if market.state.instrument.legs:
            self._follow_legs(market)
            return
        wait = self._try_to_open(market)
        if wait is None:
            return
        instrument = market.state.instrument
        status = SeriesStatus(instrument, False, wait.reason)
        if self._class(instrument.symbol).trigger_ns is not None:
            quote = auction.rotational_quote(self._waiting(market))
            status.rotational_bid, status.rotational_ask = quote
        if self._told.get(instrument) != status and not is_own_book(instrument):
            self._told[instrument] = status
            self._executor.events.append(status)
        if wait.until_ns is not None:
            self.set_timer(wait.until_ns, market)

    def _follow_legs(self, market: Market) -> None:
        """A strategy opens with the last of its legs. It has no auction, and no status."""
        strategy = market.state.instrument
        if self.session.status == "closed" or self.is_halted(strategy.symbol):
            return
        for leg in strategy.legs:  # one that is new begins its own opening process
            self.market(leg.instrument)
        if not market.state.open and self._closed_leg(strategy) is None:
            self._enter_waiting(market, self._take_waiting(market))

    def _try_to_open(self, market: Market) -> _Wait | None:
        symbol, rules = market.state.instrument.symbol, self.setup.rules
        state = self._class(symbol)
        if self.is_halted(symbol):
            return _Wait("Trading is halted")
        if self.session.status == "closed":
            return _Wait("No session is open")
        if rules.stock_auctions is not None:
            self._hold_stock_auction(market)
            return None
        # Market data that starts while the bell is opening every series comes too late to stop it.
        rung = self.session.opened_at_the_bell and not state.reopening
        if rung or not self.setup.has_market_data:
            self._open(market, self._auction_price(market, None) if rules.auction else None)
        elif state.trigger_ns is None:
            awaited = _AWAITED[self._trigger(rules.auction, state)] if rules.auction else "a quote"
            if rules.auction is None and self._awaits_listing_market(market.state.instrument):
                awaited = "a quote on the primary market"
            return _Wait(f"Waiting for the trigger: {awaited}")
        elif rules.auction is not None:
            return self._run_process(market, rules.auction, state.trigger_ns)
        else:
            due = state.trigger_ns + rules.reopen_delay_seconds * SECOND * self.session.extended
            if self.now_ns < due:
                return _Wait("About to reopen at the midpoint", due)
            self._open(market, midpoint(market.away))
        return None

    def _hold_stock_auction(self, market: Market) -> None:
        """At its bell, or as a halt ends. It waits for no trigger, and has no collars."""
        reference = midpoint(market.away) or market.state.last or market.state.earlier_last
        price = auction.indicate_stock(self._waiting(market), reference, self.setup.rules).price
        closing = self.session.name == CLOSING_AUCTION
        self._open(market, price, "Its closing auction is over" if closing else ON_A_QUOTE)

    def _run_process(self, market: Market, rules: AuctionRules, start_ns: int) -> _Wait | None:
        symbol = market.state.instrument.symbol
        # Each timer that runs out excuses one of the quotes awaited.
        assigned = min(2, self.setup.market_makers.get(symbol.upper(), 0))
        excused_ns = (
            start_ns + (assigned - market.state.quotes_seen) * rules.quote_timer_seconds * SECOND
        )
        if self.now_ns < excused_ns:
            seen = market.state.quotes_seen
            return _Wait(f"Waiting for Market Maker quotes: {seen} of {assigned}", excused_ns)
        nbbo = best_of([auction.rotational_quote(self._waiting(market)), market.away])
        collars, width = auction.collars_of(nbbo, self.setup.rules), rules.width_for(symbol)
        shown = f"The Calculated NBBO, {nbbo[0] or 0} by {nbbo[1] or 0},"
        if not auction.is_legal_width(nbbo, width):
            if not rules.needs_legal_width_quote:
                return self._open_within_away_market(market)
            if collars is None:
                return _Wait(f"{shown} {'is crossed' if nbbo[1] else 'has no offer'}")
            lapse = rules.width_lapses_after_seconds
            lapse_ns = None if lapse is None else start_ns + lapse * SECOND
            if lapse_ns is None or self.now_ns < lapse_ns:
                return _Wait(f"{shown} is wider than {width}", lapse_ns)
            unpriced = [e for e in market.waiting.values() if e.terms.price is None]
            for entry in unpriced:
                del market.waiting[entry.order_id]
            self._executor.schedule(market, "no-legal-width", unpriced)
        self._open(market, self._auction_price(market, collars))
        return None

    def _open_within_away_market(self, market: Market) -> _Wait | None:
        bid, ask = market.away
        collars = auction.collars_of(market.away, self.setup.rules)
        if collars is None and ask is not None:
            return _Wait(f"The away market, {bid} by {ask}, is crossed")
        price = self._auction_price(market, collars)
        if price is not None and bid is not None and price < bid:  # it has a bid and no offer
            price = self._auction_price(market, (bid, bid))
        self._open(market, price)
        return None

    def _auction_price(self, market: Market, collars: auction.Collars | None) -> Decimal | None:
        return auction.indicate(self._waiting(market), collars, self.setup.rules).price

    def _open(self, market: Market, price: Decimal | None, reason: str = ON_A_QUOTE) -> None:
        executor, instrument = self._executor, market.state.instrument
        entries = self._take_waiting(market)
        status = SeriesStatus(instrument, True, reason)
        status.rotational_bid, status.rotational_ask = auction.rotational_quote(entries)
        self._told.pop(instrument, None)
        work = Auction(
            status, price if self.pairs_orders else None, [entry.order_id for entry in entries]
        )
        executor.backlog.add(TRADING, instrument.symbol, work)
        self._enter_waiting(market, entries)
        for strategy in self.series.strategies_with(instrument):
            executor.steps -= 1
            self.consider(strategy)

    def _take_waiting(self, market: Market) -> list[Entry]:
        entries = sorted(self._waiting(market), key=lambda entry: entry.stamp)
        market.waiting.clear()
        market.state.open = True
        self._executor.save(market)
        return entries

    def _enter_waiting(self, market: Market, entries: list[Entry]) -> None:
        """In time order. Market orders come last, when there is a book to hit."""
        ordered = sorted(entries, key=lambda entry: entry.terms.price is None)
        self._executor.schedule(market, "opening", ordered)

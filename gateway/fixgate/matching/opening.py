"""When a series opens: the trigger, the timers and the Legal Width Quote; halts and reopenings."""

from collections.abc import Iterable
from decimal import Decimal
from heapq import heappop, heappush
from typing import Final, NamedTuple

from fixgate.matching import auction
from fixgate.matching.continuous import Continuous
from fixgate.matching.executor import Executor, series_key
from fixgate.matching.market import Market
from fixgate.matching.pricing import midpoint
from fixgate.matching.states import ClassState, SeriesState, TradingSession
from fixgate.model.commands import Configure, SessionChange
from fixgate.model.events import SeriesStatus, Wake
from fixgate.model.market_data import EVERYTHING, PRIMARY, MarketData, best_of
from fixgate.model.matching_rules import AuctionRules, MatchingRules, Trigger
from fixgate.model.terms import SECOND, Instrument

_AWAITED: Final = {
    "primary-quote-and-trade": "a two-sided quote and a trade within it on the primary market",
    "primary-quote-or-trade": "a quote or a trade on the primary market",
    "any-quote-or-trade": "a quote or a trade on any market",
}


class _Wait(NamedTuple):
    reason: str
    until_ns: int | None = None


class Opening:
    def __init__(self, executor: Executor, continuous: Continuous) -> None:
        self.setup = Configure(0, 0, "", MatchingRules())
        self.session = TradingSession()
        self.classes: dict[str, ClassState] = {}
        self.markets: dict[Instrument, Market] = {}
        self.now_ns = 0
        self._executor = executor
        self._continuous = continuous
        self._by_class: dict[str, list[Market]] = {}
        self._told: dict[Instrument, SeriesStatus] = {}
        self._timers: list[tuple[int, int, Market]] = []
        self._timed: set[tuple[int, Market]] = set()
        self._timers_set = 0

    def market(self, instrument: Instrument) -> Market:
        market = self.markets.get(instrument)
        if market is None:
            market = self.adopt(self.initial_state(instrument))
            self.consider(market)
        return market

    def initial_state(self, instrument: Instrument) -> SeriesState:
        state = self._class(instrument.symbol)
        is_open = self.session.opened_at_the_bell and not (state.halted or state.reopening)
        return SeriesState(instrument, is_open)

    def adopt(self, state: SeriesState) -> Market:
        market = self.markets[state.instrument] = Market(state)
        self._by_class.setdefault(state.instrument.symbol, []).append(market)
        return market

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

    def _is_halted(self, symbol: str) -> bool:
        return self._class(symbol).halted or self._class(EVERYTHING).halted

    def change_session(self, change: SessionChange) -> None:
        rules, session = self.setup.rules.auction, self.session
        new_day = change.trade_date != session.trade_date
        by_auction = rules is not None and change.session in rules.triggers
        session.trade_date, session.name = change.trade_date, change.session
        session.status, session.extended = change.status, change.extended
        if new_day or (by_auction and change.status == "opening"):
            for symbol, state in list(self.classes.items()):
                self._set_class(symbol, ClassState(halted=True) if state.halted else None)
        if new_day:
            self._forget_empty_markets()
        if by_auction:
            session.opened_at_the_bell = change.status == "open" and not self.setup.has_market_data
        self._executor.remember("session", session)
        self._told.clear()
        for market in self.markets.values():
            if change.status == "open":
                self.consider(market)
            elif by_auction or market.state.last is not None:
                market.state.last, market.state.primary_traded = None, False
                if by_auction:
                    market.suspend()
                self._executor.save(market)

    def _forget_empty_markets(self) -> None:
        for instrument, market in list(self.markets.items()):
            if not market.count:
                self._executor.remember(series_key(market), None)
                del self.markets[instrument]
        self._by_class.clear()
        for instrument, market in self.markets.items():
            self._by_class.setdefault(instrument.symbol, []).append(market)

    def _markets_of(self, symbol: str) -> Iterable[Market]:
        return self.markets.values() if symbol == EVERYTHING else self._by_class.get(symbol, ())

    def halt_or_resume(self, symbol: str, halt: bool) -> None:
        if self._class(symbol).halted == halt:
            return
        for other, state in list(self.classes.items()) if symbol == EVERYTHING else ():
            self._set_class(other, ClassState(state.halted, reopening=True))
        self._set_class(symbol, ClassState(halt, reopening=True))
        for market in self._markets_of(symbol):
            market.suspend()
            self._executor.save(market)
            self.consider(market)

    def watch_underlying(self, data: MarketData) -> None:
        """A quote or trade in the underlying may be the trigger."""
        symbol = data.instrument.symbol
        state = self._class(symbol)
        awaited = state.reopening or not self.session.opened_at_the_bell
        if not awaited or state.trigger_ns is not None or self._is_halted(symbol):
            return
        if self.session.status == "closed":
            return
        if self._is_trigger(state, data):
            state.trigger_ns = self.now_ns
        self._set_class(symbol, state)
        for market in self._markets_of(symbol) if state.trigger_ns is not None else ():
            offers = [e for e in market.waiting.values() if e.terms.is_quote and not e.buy]
            market.state.quotes_seen = len(offers)
            self._executor.save(market)
            self.consider(market)

    def _trigger(self, rules: AuctionRules, state: ClassState) -> Trigger:
        return (
            rules.after_halt
            if state.reopening
            else rules.triggers.get(self.session.name, rules.after_halt)
        )

    def _is_trigger(self, state: ClassState, data: MarketData) -> bool:
        rules, two_sided = self.setup.rules.auction, bool(data.bid and data.ask)
        if rules is None:
            return two_sided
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
        if (time_ns, market) not in self._timed:
            self._timed.add((time_ns, market))
            self._timers_set += 1
            heappush(self._timers, (time_ns, self._timers_set, market))
            self._executor.events.append(Wake(time_ns))

    def tick(self) -> None:
        while self._timers and self._timers[0][0] <= self.now_ns:
            time_ns, _, market = heappop(self._timers)
            self._timed.remove((time_ns, market))
            if self.markets.get(market.state.instrument) is market:
                self.consider(market)
        if self._timers:
            self._executor.events.append(Wake(self._timers[0][0]))

    def consider(self, market: Market) -> None:
        """Open the series if it may open now, and otherwise say why not."""
        if market.state.open or self.session.status == "opening":
            return
        wait = self._try_to_open(market)
        if wait is None:
            return
        instrument = market.state.instrument
        status = SeriesStatus(instrument, False, wait.reason)
        if self._class(instrument.symbol).trigger_ns is not None:
            quote = auction.rotational_quote(market.waiting.values())
            status.rotational_bid, status.rotational_ask = quote
        if self._told.get(instrument) != status:
            self._told[instrument] = status
            self._executor.events.append(status)
        if wait.until_ns is not None:
            self.set_timer(wait.until_ns, market)

    def _try_to_open(self, market: Market) -> _Wait | None:
        symbol, rules = market.state.instrument.symbol, self.setup.rules
        state = self._class(symbol)
        if self._is_halted(symbol):
            return _Wait("Trading is halted")
        if self.session.status == "closed":
            return _Wait("No session is open")
        if not self.setup.has_market_data:
            self._open(market, self._auction_price(market, None) if rules.auction else None)
        elif state.trigger_ns is None:
            awaited = _AWAITED[self._trigger(rules.auction, state)] if rules.auction else "a quote"
            return _Wait(f"Waiting for the trigger: {awaited}")
        elif rules.auction is not None:
            return self._run_process(market, rules.auction, state.trigger_ns)
        else:
            due = state.trigger_ns + rules.reopen_delay_seconds * SECOND * self.session.extended
            if self.now_ns < due:
                return _Wait("About to reopen at the midpoint", due)
            self._open(market, midpoint(market.away))
        return None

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
        nbbo = best_of([auction.rotational_quote(market.waiting.values()), market.away])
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
            for entry in [e for e in market.waiting.values() if e.terms.price is None]:
                self._executor.cancel(entry, market, "The series opened with no Legal Width Quote")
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
        return auction.indicate(market.waiting.values(), collars, self.setup.rules).price

    def _open(self, market: Market, price: Decimal | None) -> None:
        executor, instrument = self._executor, market.state.instrument
        entries = sorted(market.waiting.values(), key=lambda entry: entry.stamp)
        status = SeriesStatus(instrument, True, "Opened on a quote")
        status.rotational_bid, status.rotational_ask = auction.rotational_quote(entries)
        market.waiting.clear()
        market.state.open = True
        executor.save(market)
        if price is not None:
            for buyer, seller, size in auction.pair_off(entries, price):
                executor.trade(market, buyer, seller, size, price, True)
                status.price, status.reason = price, "Opened on a trade"
                status.quantity += size
        self._told.pop(instrument, None)
        executor.events.append(status)
        # What is left enters in time order. Market orders come last, when there is a book to hit.
        for entry in sorted(entries, key=lambda entry: entry.terms.price is None):
            if entry.leaves and entry.terms.is_auction_only:
                executor.cancel(
                    entry, market, "The auction is over, and this order was for it alone"
                )
            elif entry.leaves:
                self._continuous.execute(entry, market)
        executor.elect(market, market.state.last, market.state.last)

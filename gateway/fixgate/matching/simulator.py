"""The default backend, in this process. It takes its venue's ways from Configure."""

from decimal import Decimal

from msgspec import json
from mypy_extensions import mypyc_attr

from fixgate.matching.book import UNDISPLAYED, Entry
from fixgate.matching.continuous import Continuous
from fixgate.matching.executor import STAMPS_PER_COMMAND, Executor
from fixgate.matching.market import Market
from fixgate.matching.opening import Opening
from fixgate.matching.pricing import displayed_price
from fixgate.matching.states import ClassState, EntryState, SeriesState, TradingSession
from fixgate.model.commands import (
    Cancel,
    Command,
    Configure,
    MarketUpdate,
    Recover,
    Replace,
    SessionChange,
    Submit,
)
from fixgate.model.events import Accepted, Elected, Event, Filled, Refused, Rejected, Replaced
from fixgate.model.market_data import PRIMARY, MarketData, best_of
from fixgate.model.terms import Instrument, Terms, same_stop


@mypyc_attr(allow_interpreted_subclasses=True)
class Simulator:
    def __init__(self) -> None:
        self._executor = Executor()
        self._continuous = Continuous(self._executor)
        self._opening = Opening(self._executor, self._continuous)

    def handle(self, command: Command) -> list[Event]:
        executor, opening = self._executor, self._opening
        events = executor.begin(command.seq)
        opening.now_ns = command.time_ns
        if isinstance(command, Submit):
            self._submit(command)
        elif isinstance(command, (Cancel, Replace)):
            self._change(command)
        elif isinstance(command, MarketUpdate):
            self._market_data(command.data)
        elif isinstance(command, SessionChange):
            opening.change_session(command)
        elif isinstance(command, Configure):
            opening.setup, self._continuous.rules = command, command.rules
        elif isinstance(command, Recover):
            self._recover(command)
        else:
            opening.tick()
        while executor.elected:
            entry, market = executor.elected.popleft()
            entry.elected = True
            events.append(Elected(entry.order_id))
            executor.restamp(entry)
            self._continuous.execute(entry, market)
        return events

    def fill(self, order_id: int, quantity: int, price: Decimal) -> list[Event]:
        """Trade an order against nobody, for a test that plays the other side."""
        executor = self._executor
        entry, executor.events = executor.entries[order_id], []
        market = self._opening.markets[entry.terms.instrument]
        executor.fill(entry, market, Filled(order_id, quantity, price, "", "added"))
        return executor.events

    def holds(self, order_id: int) -> bool:
        return order_id in self._executor.entries

    def depth(self, instrument: Instrument, buy: bool, levels: int) -> list[tuple[Decimal, int]]:
        """The displayed prices of one side, best first, with the size shown at each."""
        market, rules = self._opening.markets.get(instrument), self._continuous.rules
        if market is None:
            return []
        sizes: dict[Decimal, int] = {}
        for entry in market.side(buy).within(None):
            if entry.price is None or not UNDISPLAYED.isdisjoint(entry.terms.instructions):
                continue
            price = displayed_price(entry, entry.price, market.away, rules)
            if price not in sizes and len(sizes) > levels:
                break
            sizes[price] = sizes.get(price, 0) + min(
                entry.shown, entry.terms.max_floor or entry.shown
            )
        return sorted(sizes.items(), reverse=buy)[:levels]

    def _submit(self, command: Submit) -> None:
        market = self._opening.market(command.terms.instrument)
        refusal = self._refusal(command.order_id, command.terms, market)
        self._executor.events.append(refusal or Accepted(command.order_id))
        if refusal is None:
            self._enter(_entry(command), market)

    def _refusal(self, order_id: int, terms: Terms, market: Market) -> Rejected | None:
        if market.state.open:
            if terms.is_auction_only:
                text = "This order is for an auction. Send it before the series opens."
                return Rejected(order_id, text, "SERIES_ALREADY_OPEN")
        elif not terms.words.isdisjoint(self._continuous.rules.cannot_wait):
            text = "Trading has not opened, and this order cannot wait. Send it once it has."
            return Rejected(order_id, text, "CANNOT_QUEUE")
        return None

    def _enter(self, entry: Entry, market: Market) -> None:
        executor, terms = self._executor, entry.terms
        executor.add(entry, market)
        if terms.time_in_force == "gtx":
            text = "GTX responds to a price-improvement auction, and the simulator runs none"
            executor.cancel(entry, market, text)
        elif terms.stop_price is not None and not entry.elected:
            market.stops.add(entry, terms.stop_price)
            executor.elect(market, market.state.last, market.state.last)
        elif market.state.open:
            self._continuous.execute(entry, market)
        else:
            market.waiting[entry.order_id] = entry
            if terms.is_quote and not entry.buy:
                market.state.quotes_seen += 1
                executor.save(market)
            self._reconsider(entry, market)

    def _reconsider(self, entry: Entry, market: Market) -> None:
        # Not at once: a quote's two sides come as two commands, and must be seen together.
        if entry.terms.is_quote and not market.state.open:
            self._opening.set_timer(self._opening.now_ns, market)

    def _change(self, command: Cancel | Replace) -> None:
        executor = self._executor
        entry = executor.entries.get(command.order_id)
        if entry is None:
            executor.events.append(Refused(command.order_id, "The order is not in the book."))
            return
        market = self._opening.markets[entry.terms.instrument]
        if isinstance(command, Cancel):
            executor.cancel(entry, market, "")
            self._reconsider(entry, market)
            return
        leaves = entry.leaves + command.terms.quantity - entry.terms.quantity
        refusal = self._refusal(entry.order_id, command.terms, market)
        if leaves <= 0 or (refusal and not command.keeps_priority):
            why = refusal or Rejected(entry.order_id, "That much has traded already.")
            executor.events.append(Refused(entry.order_id, why.reason, why.code))
            return
        executor.events.append(Replaced(entry.order_id))
        if command.keeps_priority:
            entry.terms, entry.leaves, entry.shown = command.terms, leaves, min(entry.shown, leaves)
            if entry.order_id in executor.noted:
                executor.note(entry)
        else:
            executor.drop(entry, market)
            successor = Entry(entry.order_id, entry.client, command.terms, leaves)
            successor.elected = entry.elected and same_stop(entry.terms, command.terms)
            self._enter(successor, market)

    def _market_data(self, data: MarketData) -> None:
        executor, opening, instrument = self._executor, self._opening, data.instrument
        if data.type in ("halt", "resume"):
            opening.halt_or_resume(instrument.symbol, data.type == "halt")
            return
        # Where the venue holds auctions it lists options, and a stock is only their underlying.
        if instrument.expiry is not None or opening.setup.rules.auction is None:
            market = opening.market(instrument)
            if data.price is None:
                market.state.away[data.market] = data.bid, data.ask
                market.away = best_of(list(market.state.away.values()))
            market.state.primary_traded |= data.price is not None and data.market == PRIMARY
            executor.save(market)
            self._continuous.follow(market)
            if data.price is not None:
                executor.printed(market, data.price)
            elif opening.setup.rules.quotes_elect_stops:
                executor.elect(market, *market.away)
            opening.consider(market)
        if instrument.expiry is None:
            opening.watch_underlying(data)

    def _recover(self, command: Recover) -> None:
        executor, opening = self._executor, self._opening
        for key, value in sorted(command.memos.items()):
            kind, _, name = key.partition("/")
            if kind == "session":
                opening.session = json.decode(value, type=TradingSession)
            elif kind == "class":
                opening.classes[name] = json.decode(value, type=ClassState)
            elif kind == "series":
                opening.adopt(json.decode(value, type=SeriesState))
        placed = []
        for submit in command.orders:
            state = EntryState(submit.seq * STAMPS_PER_COMMAND, 0, submit.terms.price, False)
            if memo := command.memos.get(f"order/{submit.order_id}"):
                state = json.decode(memo, type=EntryState)
                executor.noted.add(submit.order_id)
            placed.append((state.stamp, submit.order_id, state, _entry(submit)))
        for _, _, state, entry in sorted(placed):
            self._put_back(entry, state)
        for market in opening.markets.values():
            if not market.state.open:
                opening.set_timer(command.time_ns, market)

    def _put_back(self, entry: Entry, state: EntryState) -> None:
        terms = entry.terms
        market = self._opening.markets.get(terms.instrument)
        if market is None:
            market = self._opening.adopt(self._opening.initial_state(terms.instrument))
        self._executor.add(entry, market)
        entry.stamp = state.stamp
        if terms.stop_price is not None and not entry.elected:
            market.stops.add(entry, terms.stop_price)
        elif not market.state.open:
            market.waiting[entry.order_id] = entry
        else:
            self._continuous.rest(entry, market, state.price, state.slid)
            entry.refresh()
            entry.shown = state.shown or entry.shown


def _entry(submit: Submit) -> Entry:
    leaves = submit.terms.quantity - submit.cum_qty
    entry = Entry(submit.order_id, submit.client, submit.terms, leaves)
    entry.elected = submit.elected
    return entry

"""What each command does when its turn has come."""

from msgspec.structs import replace

from fixgate.matching import closing_price
from fixgate.matching.backlog import TRADING
from fixgate.matching.book import Entry
from fixgate.matching.closing_price import AT_CLOSING_PRICE
from fixgate.matching.continuous import Continuous
from fixgate.matching.counterparty import Counterparty
from fixgate.matching.crosses import NO_AUCTION, Crosses
from fixgate.matching.executor import STAMPS_PER_COMMAND, Executor
from fixgate.matching.market import Market
from fixgate.matching.opening import Opening
from fixgate.matching.repricing import may_move
from fixgate.matching.tasks import Deferred, Reprice
from fixgate.model.commands import Cancel, MarketUpdate, Replace, Submit
from fixgate.model.events import Accepted, Refused, Rejected, Replaced
from fixgate.model.market_data import PRIMARY, MarketData, best_of
from fixgate.model.terms import IMMEDIATE, RESPONSE, Terms, keeps_priority, same_stop
from fixgate.model.words import is_auction_only


class Handlers:
    def __init__(
        self,
        executor: Executor,
        continuous: Continuous,
        opening: Opening,
        counterparty: Counterparty,
        crosses: Crosses,
    ) -> None:
        self._crosses = crosses
        self._counterparty = counterparty
        self._executor = executor
        self._continuous = continuous
        self._opening = opening

    def carry_out(self, command: Deferred) -> None:
        self._opening.now_ns = command.time_ns
        if isinstance(command, Submit):
            self._submit(command)
        elif isinstance(command, (Cancel, Replace)):
            self._change(command)
        elif isinstance(command, MarketUpdate):
            self._market_data(command.data)
        else:
            self._opening.change_session(command)

    def _submit(self, command: Submit) -> None:
        opening, order_id, terms = self._opening, command.order_id, command.terms
        leaves = terms.quantity - command.cum_qty
        refusal: Rejected | None = None
        if AT_CLOSING_PRICE in terms.instructions:
            terms, refusal = self._at_closing_price(order_id, terms)
        market = opening.market(terms.instrument)
        if opening.session.status == "opening":
            opening.gather(market)
        refusal = refusal or self._refusal(order_id, terms, market)
        self._executor.events.append(refusal or Accepted(order_id))
        if refusal is None:
            entry = Entry(order_id, command.client, terms, leaves)
            entry.elected = command.elected
            self._enter(entry, market, command.seq)
        else:
            self._executor.withheld.pop(order_id, None)

    def _at_closing_price(self, order_id: int, terms: Terms) -> tuple[Terms, Rejected | None]:
        price = closing_price.closing_price(self._opening.series.markets.get(terms.instrument))
        objection = closing_price.objection(order_id, terms, price)
        return closing_price.in_own_book(terms, price), objection

    def _refusal(self, order_id: int, terms: Terms, market: Market) -> Rejected | None:
        if terms.cross is not None:
            return None  # its two sides are judged together
        words = terms.instructions
        for_auction = is_auction_only(terms.time_in_force, words)
        if RESPONSE in words and not self._crosses.awaits(terms):
            return Rejected(order_id, f"{NO_AUCTION}. Check its id and its side.", "NOT_OFFERED")
        if market.state.open:
            if for_auction:
                text = "This order is for an auction. Send it before the series opens."
                return Rejected(order_id, text, "SERIES_ALREADY_OPEN")
        elif not terms.words.isdisjoint(self._continuous.rules.cannot_wait):
            text = "Trading has not opened, and this order cannot wait. Send it once it has."
            return Rejected(order_id, text, "CANNOT_QUEUE")
        elif for_auction:
            of_stock = self._continuous.rules.stock_auctions is not None
            if of_stock and self._opening.is_halted(terms.instrument.symbol):
                text = "Trading is halted, so the auction that this order was for is not held."
                return Rejected(order_id, text, "CANNOT_QUEUE")
        return None

    def _enter(self, entry: Entry, market: Market, seq: int) -> None:
        executor, terms = self._executor, entry.terms
        executor.add(entry, market, seq * STAMPS_PER_COMMAND)
        if terms.cross is not None:
            self._crosses.enter(entry, market)
        elif executor.withheld and entry.order_id in executor.withheld:
            return
        elif terms.time_in_force == "gtx" or RESPONSE in terms.instructions:
            self._crosses.respond(entry, market)
        elif terms.stop_price is not None and not entry.elected:
            entry.due_ns = 0
            market.stops.add(entry, terms.stop_price)
            executor.elect(market, market.state.last, market.state.last)
        elif self._counterparty.takes(entry) and market.state.open:
            self._counterparty.arrive(entry, market)
        elif market.state.open:
            sweep = self._continuous.execute(entry, market)
            if sweep is not None:
                task = executor.schedule(market, "arrival", [entry])
                task.progress.sweep = sweep
                executor.backlog.advanced(task)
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
        market = self._opening.series.markets[entry.terms.instrument]
        if isinstance(command, Cancel):
            executor.cancel(entry, market, "")
            self._reconsider(entry, market)
            if entry.terms.cross is not None:
                self._crosses.withdrawn(entry)
            return
        objection: Rejected | None = None
        if entry.terms.cross is not None or command.terms.cross is not None:
            objection = Rejected(entry.order_id, "A cross cannot be replaced.", "CANNOT_REPLACE")
        elif entry.terms.is_response and not command.terms.is_response:
            text = "A replace cannot make a response a plain order. Cancel it and send anew."
            objection = Rejected(entry.order_id, text, "CANNOT_REPLACE")
        if AT_CLOSING_PRICE in command.terms.instructions:
            terms, objection = self._at_closing_price(entry.order_id, command.terms)
            command = replace(command, terms=terms)
        if closing_price.is_own_book(command.terms.instrument) != closing_price.is_own_book(
            entry.terms.instrument
        ):
            text = "A replace cannot move an order to or from the closing price's book. Send anew."
            objection = Rejected(entry.order_id, text, "CANNOT_REPLACE")
        if objection is not None:
            executor.events.append(Refused(entry.order_id, objection.reason, objection.code))
            return
        leaves = entry.leaves + command.terms.quantity - entry.terms.quantity
        refusal = self._refusal(entry.order_id, command.terms, market)
        in_place = command.keeps_priority and _can_stay(entry, command.terms, refusal)
        if leaves <= 0 or (refusal and not in_place):
            why = refusal or Rejected(entry.order_id, "That much has traded already.")
            executor.events.append(Refused(entry.order_id, why.reason, why.code))
            return
        executor.events.append(Replaced(entry.order_id))
        if in_place:
            self._amend(entry, market, command.terms, leaves)
        else:
            withheld = executor.withheld.get(entry.order_id)
            executor.drop(entry, market)
            if withheld is not None:
                executor.withheld[entry.order_id] = withheld
            successor = Entry(entry.order_id, entry.client, command.terms, leaves)
            successor.elected = entry.elected and same_stop(entry.terms, command.terms)
            successor.due_ns = entry.due_ns
            self._enter(successor, market, command.seq)
            if command.seq != executor.seq and successor.leaves:
                executor.note(successor)  # the gateway ranks it by when it hears of this

    def _amend(self, entry: Entry, market: Market, terms: Terms, leaves: int) -> None:
        executor, old, least = self._executor, entry.terms, entry.least()
        entry.terms, entry.leaves = terms, leaves
        if entry.price is not None:
            # A larger MaxFloor takes effect with the next slice.
            shown = entry.shown if terms.max_floor and not entry.hidden else leaves
            entry.refresh()
            entry.shown = min(entry.shown, shown)
        if entry.order_id in executor.noted or not keeps_priority(old, terms):
            executor.note(entry)
        if terms.stop_price and terms.stop_price != old.stop_price and market.stops.has(entry):
            market.stops.remove(entry)
            market.stops.add(entry, terms.stop_price)
            executor.elect(market, market.state.last, market.state.last)
        if entry.least() < least and entry.order_id not in executor.withheld:
            executor.schedule(market, "reduction", [entry])

    def _market_data(self, data: MarketData) -> None:
        executor, opening, instrument = self._executor, self._opening, data.instrument
        if data.type in ("halt", "resume"):
            if data.type == "halt":
                self._crosses.halt(instrument.symbol)
            opening.halt_or_resume(instrument.symbol, data.type == "halt")
            return
        # Where the venue holds auctions it lists options, and a stock is only their underlying.
        if instrument.expiry is not None or opening.setup.rules.auction is None:
            market = opening.market(instrument)
            if data.price is None:
                state = market.state
                state.away = {**state.away, data.market: (data.bid, data.ask)}
                if self._continuous.away_fills is not None:
                    sizes = [data.bid_size, data.ask_size]
                    state.away_sizes = {**state.away_sizes, data.market: sizes}
                market.away = best_of(list(state.away.values()))
            market.state.primary_traded |= data.price is not None and data.market == PRIMARY
            executor.save(market)
            rules, away_fills = self._continuous.rules, self._continuous.away_fills
            filled = away_fills is not None and away_fills.go_through(data, market, rules)
            if filled or may_move(market, rules):
                executor.backlog.add(TRADING, instrument.symbol, Reprice(data))
            else:
                self.after_repricing(data, market)
        else:
            if data.price is not None:
                opening.series.note_underlying(instrument.symbol, data.price)
            opening.watch_underlying(data)

    def after_repricing(self, data: MarketData, market: Market) -> None:
        executor, opening = self._executor, self._opening
        if data.price is not None:
            executor.printed(market, data.price)
        elif opening.setup.rules.quotes_elect_stops:
            executor.elect(market, *market.away)
        if data.price is None and self._continuous.away_fills is not None:
            strategies = opening.series.strategies_with(data.instrument)
            self._continuous.away_fills.reach_strategies(strategies)
        opening.consider(market)
        if data.instrument.expiry is None:
            opening.watch_underlying(data)


def _can_stay(entry: Entry, terms: Terms, refusal: Rejected | None) -> bool:
    """Not if it may no longer rest, or must wait for a new stop price."""
    old, new = entry.terms.time_in_force, terms.time_in_force
    if entry.terms.is_response or terms.is_response:
        return old == new and entry.terms.instructions == terms.instructions
    if old != new and (refusal is not None or new in IMMEDIATE):
        return False
    return not entry.elected or same_stop(entry.terms, terms)

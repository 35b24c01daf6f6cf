"""Takes market data in, applies it to the orders that we hold, and passes it to the backend."""

from collections import Counter
from collections.abc import Iterable
from typing import Final

from msgspec.structs import replace

from fixgate.inputs import InputError
from fixgate.marketdata.breaches import protection_breach, with_prices
from fixgate.marketdata.erroneous import FlaggedTrade, Surveillance
from fixgate.marketdata.imbalance import Imbalances
from fixgate.marketdata.price_checks import PriceChecker
from fixgate.marketdata.view import MarketView
from fixgate.model.commands import Configure, MarketUpdate
from fixgate.model.events import SeriesStatus
from fixgate.model.execution import Execution
from fixgate.model.market_data import EVERYTHING, MarketData
from fixgate.model.order import Order
from fixgate.model.order_groups import OrderGroups
from fixgate.model.symbols import canonical
from fixgate.model.terms import NEVER, Instrument, Terms
from fixgate.orders.band_watch import BandWatch
from fixgate.orders.halts import Halts
from fixgate.orders.instrument_limits import InstrumentLimits
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.mass_cancels import MassCancels
from fixgate.orders.notices import Anomaly, Notice, OrderNotice, PhaseNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.market_rules import HALTED_FOR_SESSION
from fixgate.venue.ruling import RejectionError
from fixgate.venue.schedule import CLOSED, Phase

_FED: Final = "has-market-data"
# Present while the series that no status has named are open, having opened with no market data.
_RUNG: Final = "opened-at-the-bell"
_DAY: Final = "market-day"
# How many instruments with nothing in them may keep their status.
_SPARE_STATUSES: Final = 20_000


class MarketWatch:
    def __init__(self, registry: OrderRegistry, lifecycle: Lifecycle, cancels: MassCancels) -> None:
        self._cancels = cancels
        self._registry = registry
        self._lifecycle = lifecycle
        self._rulebook = rulebook = lifecycle.venue.rulebook
        self._options = rulebook.product == "options"
        self._protection = rulebook.limit_protection
        needs_nbbo = bool(rulebook.price_bands or self._protection)
        self.view = view = MarketView(registry.saved, self._options, needs_nbbo)
        self.bands = BandWatch(registry, lifecycle, cancels, view, self._take)
        self._has_bands = self.bands.any_known
        self._limits = InstrumentLimits()
        self._limits.reset_data(view.instruments())
        self._refusing = False
        self.has_market_data = _FED in registry.saved.values
        self.market_makers: Counter[str] = Counter()
        checks, bands, auction = (
            rulebook.price_checks,
            rulebook.erroneous,
            rulebook.matching.auction,
        )
        # The open orders that an opening auction or a price check may look at.
        self._by_series = by_series = OrderGroups()
        self._checker = PriceChecker(checks, view, registry.orders, by_series) if checks else None
        self.surveillance = (
            Surveillance(bands, registry.saved, view, registry.tell) if bands else None
        )
        self.imbalances = (
            Imbalances(lifecycle.venue, auction, registry.state, view, by_series, registry.tell)
            if auction
            else None
        )
        self._phase = lifecycle.venue.schedule.phase_at(registry.state.now_ns)
        self.halts = Halts(lifecycle.venue, registry, view, self._take, self._phase, self._extended)

    def start(self) -> None:
        self._registry.listen(self._on_notice, SeriesStatus, PhaseNotice)
        self._registry.listen(self._on_order, OrderNotice)
        for order in self._registry.orders.values():
            self._watch(order)
        self._follow(self._phase)
        self.bands.start()

    def configure(self) -> None:
        rulebook, seq, now = self._rulebook, self._registry.next_seq(), self._registry.state.now_ns
        makers = dict(sorted((+self.market_makers).items()))
        setup = Configure(seq, now, rulebook.name, rulebook.matching, makers, self.has_market_data)
        setup.redisplays = self._lifecycle.habits.redisplays
        self._lifecycle.command(setup)
        while self.view.respelt_halts:
            old = Instrument(self.view.respelt_halts.pop())
            new = canonical(old, self._options)
            self._pass_on(MarketData("halt", new, reason=self.view.halts[new.symbol]))
            self._pass_on(MarketData("resume", old))

    def _pass_on(self, data: MarketData) -> None:
        registry = self._registry
        self._cancels.finish_if_exposed()
        self._lifecycle.command(MarketUpdate(registry.next_seq(), registry.state.now_ns, data))

    def facts(self, terms: Terms) -> tuple[str, ...]:
        """What the market adds to the facts about an order. Raises RejectionError."""
        instrument = terms.instrument
        if objection := self._limits.objection(instrument):
            raise RejectionError("TOO_MANY_INSTRUMENTS", f"{objection}. Cancel some orders.")
        symbol, halts = instrument.symbol, self.view.halts
        known: tuple[str, ...]
        if self.has_market_data:
            # With market data, only the backend knows for certain whether a series is open.
            failure = self._checker.failure(terms) if self._checker else None
            known = (failure,) if failure else ()
        else:
            known = () if halts and self.view.is_halted(symbol) else ("series-open",)
        if halts and (
            self.halts.lasts(halts.get(symbol)) or self.halts.lasts(halts.get(EVERYTHING))
        ):
            known += (HALTED_FOR_SESSION,)
        if self._has_bands or self._protection is not None:
            return self._with_price_facts(terms, known)
        return known

    def _with_price_facts(self, terms: Terms, known: tuple[str, ...]) -> tuple[str, ...]:
        """A rejection that names prices is raised here, where they are known."""
        found = self.bands.breach(terms, known) if self._has_bands else None
        breaches = [found] if found else []
        if self._protection is not None and not terms.instrument.legs:
            found = protection_breach(self._protection, terms, self.view.away(terms.instrument))
            breaches += [found] if found else []
        if breaches:
            known += tuple(breach.word for breach in breaches)
            ruling = self._lifecycle.venue.judge(terms, self._registry.state.now_ns, known)
            worded = with_prices(ruling, breaches)
            if worded.text != ruling.text:
                raise RejectionError.of(worded)
        return known

    def apply(self, data: MarketData, time_ns: int | None = None) -> str | None:
        """Returns why it was set aside, if it was. `time_ns` is the time that a file gave it."""
        data = replace(data, instrument=canonical(data.instrument, self._options))
        if data.type != "resume" and data.instrument.symbol != EVERYTHING:
            objection = self._limits.admit_data(data.instrument, data.market)
            if objection is not None:
                text = f"A {data.type} of {data.instrument} was set aside: {objection}"
                if not self._refusing:
                    self._registry.tell(Anomaly(f"{text}. Others like it today are not logged"))
                self._refusing = True
                return text
        if data.type == "halt":
            return self.halts.halt(data)
        if data.type == "resume":
            self.halts.resume(data)
            return None
        self.bands.note(data, self._registry.state.now_ns if time_ns is None else time_ns)
        self._has_bands = self.bands.any_known
        if data.type != "close":
            self._take_prices(data)
        return None

    def _take_prices(self, data: MarketData) -> None:
        saved = self._registry.saved
        if _FED not in saved.values:
            saved.set(_FED, "yes")
            if not self.has_market_data:
                self.has_market_data = True
                self.configure()
        inside = self.bands.inside(data) if self._has_bands else data
        if inside is not None:
            self._take(inside)

    def _take(self, data: MarketData) -> None:
        symbol = data.instrument.symbol
        self.view.update(data)
        if data.type == "trade" or data.instrument.expiry is not None:  # or the NBB has moved
            self._cancel_failing([symbol])
        if self.imbalances and data.instrument.expiry:
            self.imbalances.touch(data.instrument)
        if self._has_bands and data.type == "quote":
            self.bands.check_pegs(symbol)
        self._pass_on(data)

    @property
    def _extended(self) -> bool:
        spec = self._rulebook.sessions.get(self._phase.name)
        return spec is None or spec.extended

    def bust(self, trade_id: str) -> FlaggedTrade:
        if self.surveillance is None:
            raise InputError(f"{self._rulebook.name} flags no trades, so there is none to bust")
        trade, registry = self.surveillance.take(trade_id), self._registry
        text = f"Busted as clearly erroneous [{trade.rule}]"
        for order_id, exec_id in trade.sides:
            order = registry.orders[order_id]
            if order.executions is None:  # the journal's first format did not keep them
                order.executed(Execution(order_id, trade_id, exec_id, trade.quantity, trade.price))
            if old := order.trade(trade_id):
                self._lifecycle.corrections.correct(order, old, 0, old.price, None, text)
        return trade

    def why(self, instrument: Instrument) -> tuple[bool, str]:
        """Whether it is open, and a sentence on how it opened or why it has not."""
        instrument = canonical(instrument, self._options)
        venue, start = self._lifecycle.venue, self._session_start(instrument)
        if start is None or start > self._registry.state.now_ns:
            following = f"; its next starts {venue.schedule.show(start)}" if start else ""
            return False, f"None of its sessions is open{following}"
        if self.view.is_halted(instrument.symbol):
            halts = self.view.halts
            reason = halts.get(instrument.symbol) or halts.get(EVERYTHING)
            end = self.halts.end_of(instrument.symbol)
            until = f" until {venue.schedule.show(end)}" if end != NEVER else ""
            return False, f"Trading is halted{f' ({reason})' if reason else ''}{until}"
        if instrument.legs:
            for leg in instrument.legs:
                is_open, text = self.why(leg.instrument)
                if not is_open:
                    return False, f"Its leg {leg.instrument} is not open. {text}"
            return True, "All its legs are open"
        if status := self.view.statuses.get(instrument):
            return status.open, status.reason
        if self.has_market_data and self.imbalances and _RUNG not in self._registry.saved.values:
            return False, "It has had no order, no quote and no away market"
        return True, "It is trading continuously"

    def _session_start(self, instrument: Instrument) -> int | None:
        """Of its present session, or else of its next one today."""
        venue, day, now = self._lifecycle.venue, self._phase.trade_date, self._registry.state.now_ns
        hours = venue.schedule.hours(day, venue.profile(instrument, day))
        return next((start for _, start, end in hours if now < end), None)

    def _cancel_failing(self, symbols: Iterable[str]) -> None:
        checker, rules = self._checker, self._rulebook.rules.values()
        failing: dict[str, list[Order]] = {}
        for order_id in checker.failing(symbols) if checker else ():
            order = self._registry.orders.get(order_id)
            fact = checker.failure(order.ticket.terms) if checker and order else None
            rule = next((rule for rule in rules if rule.enabled and fact in rule.when), None)
            if order and rule:
                failing.setdefault(f"{rule.code} [{rule.rule}] {rule.text}", []).append(order)
        for reason, orders in failing.items():
            self._cancels.cancel(orders, reason)

    def _watch(self, order: Order) -> None:
        terms = order.ticket.terms
        instrument = terms.instrument
        is_watched = self._checker is not None or self.imbalances is not None
        is_single = is_watched and not instrument.legs and terms.cross is None
        if order.is_open != order.is_counted:
            order.is_counted = order.is_open
            if order.is_counted:
                self._limits.use(instrument)
            else:
                self._limits.release(instrument)
            if is_single and order.is_counted:
                self._by_series.add(instrument, order)
            elif is_single:
                self._by_series.remove(instrument, order)
        if self._has_bands:
            self.bands.watch(order)
        if self._checker is not None:
            self._checker.watch(order)
        if self.imbalances is not None and is_single:
            self.imbalances.touch(instrument)

    def _on_order(self, notice: OrderNotice) -> None:
        self._watch(notice.order)
        if notice.kind == "fill" and notice.fill and self.surveillance and self.view.last:
            self.surveillance.on_fill(notice.order, notice.exec_id, notice.fill, self._extended)

    def _on_notice(self, notice: Notice) -> None:
        if isinstance(notice, SeriesStatus):
            if len(self.view.statuses) > 2 * len(self._limits.uses) + _SPARE_STATUSES:
                self._forget_idle_statuses()
            notice = replace(notice, instrument=canonical(notice.instrument, self._options))
            self.view.note_status(notice)
            if self.imbalances:
                unopened, start = self.imbalances.unopened, self._session_start(notice.instrument)
                late = (
                    not notice.open and start is not None and start <= self._registry.state.now_ns
                )
                (unopened.add if late else unopened.discard)(notice.instrument)
                self.imbalances.touch(notice.instrument)
        elif isinstance(notice, PhaseNotice):
            self._enter(notice.phase)

    def _forget_idle_statuses(self) -> None:
        for instrument in [i for i in self.view.statuses if i not in self._limits.uses]:
            self.view.forget_status(instrument)
            if self.imbalances:
                self.imbalances.unopened.discard(instrument)

    def _follow(self, phase: Phase) -> None:
        self._phase = phase
        self.halts.follow(phase, self._extended)
        if self._checker:
            self._checker.session = phase.name
        if self.imbalances:
            self.imbalances.enter(phase)

    def _enter(self, phase: Phase) -> None:
        self._follow(phase)
        if not phase.is_trading:
            self.view.forget_statuses()
            self._registry.saved.forget(_RUNG)
            if self.imbalances:
                self.imbalances.unopened.clear()
        elif self.imbalances and not self.has_market_data:
            self._registry.saved.set(_RUNG, "yes")
        if phase.name == CLOSED:
            self.view.forget_prices()
            self._limits.reset_data(self.view.instruments())
            self._refusing = False
        elif self._registry.saved.values.get(_DAY) != str(phase.trade_date):
            self._registry.saved.set(_DAY, str(phase.trade_date))
            if self.surveillance:
                self.surveillance.forget()
        self.bands.enter()
        self._has_bands = self.bands.any_known
        # Before held orders are released.
        while self.halts.next_time <= self._registry.state.now_ns:
            self.halts.fire()
        for symbol, reason in sorted(self.view.halts.items()):
            if self.halts.lapses(reason):
                self.apply(MarketData("resume", Instrument(symbol)))
        self._cancel_failing(sorted(self.view.last))

"""Keeps orders, and the market data that prices them, inside the rulebook's price bands.

It is done here and not in the simulator, so that it holds for every backend.
"""

from collections.abc import Callable, Iterable
from decimal import Decimal

from msgspec.structs import replace

from fixgate.marketdata.bands import Limits, PriceBand
from fixgate.marketdata.breaches import Breach, with_prices
from fixgate.marketdata.view import MarketView
from fixgate.model.market_data import MarketData
from fixgate.model.order import Order, Windows
from fixgate.model.symbols import canonical
from fixgate.model.terms import OUTSIDE_BAND, Instrument, Terms, plain_number
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.mass_cancels import MassCancels
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.transitions import CANCEL_SENT
from fixgate.venue.market_rules import BEHIND_BAND, THROUGH_BAND

BySymbol = dict[str, dict[int, Order]]


class BandWatch:
    def __init__(
        self,
        registry: OrderRegistry,
        lifecycle: Lifecycle,
        cancels: MassCancels,
        view: MarketView,
        take_quote: Callable[[MarketData], None],
    ) -> None:
        self._registry = registry
        self._state = registry.state
        self._lifecycle = lifecycle
        self._cancels = cancels
        self._view = view
        self._take_quote = take_quote
        venue = lifecycle.venue
        self._bands = [
            PriceBand(name, venue.schedule, registry.saved, registry.state.now_ns)
            for name, rules in venue.rulebook.price_bands.items()
            if rules.enabled
        ]
        # The open orders, and the pegs with an offset among them. Kept only while `any_known`.
        self._open: BySymbol = {}
        self._pegs: BySymbol = {}

    @property
    def any_known(self) -> bool:
        """Whether any stock has a reference."""
        return any(band.references for band in self._bands)

    def start(self) -> None:
        self._open, self._pegs = {}, {}
        self._lifecycle.amend_terms = self._hidden_if_outside if self.any_known else None
        for order in self._registry.orders.values() if self.any_known else ():
            self.watch(order)

    def watch(self, order: Order) -> None:
        terms = order.ticket.terms
        _file(self._open, order, order.is_open)
        if terms.peg_offset or self._pegs:
            _file(self._pegs, order, order.is_open and bool(terms.peg_offset))

    def note(self, data: MarketData, time_ns: int) -> None:
        """Takes the event as a reference, if it is one."""
        if data.price is None or data.instrument.expiry is not None:
            return
        knew, now = self.any_known, self._state.now_ns
        symbol = data.instrument.symbol
        before = self.in_force(symbol)
        moved = [band for band in self._bands if band.note(data, time_ns, now)]
        if moved and not knew:
            self.start()
        # While the last sale can still change, the orders are left until the band's hours begin.
        if moved and (data.type == "close" or time_ns < now):
            self._enforce([symbol])
            self._send_again(symbol, before)

    def enter(self) -> None:
        """Call as each phase of the day begins."""
        now = self._state.now_ns
        before = {symbol: self._limits_at(symbol, now - 1) for symbol in self._open}
        for band in self._bands:
            band.move_on(now)
            if band.start <= now:
                self._enforce(sorted(band.references))
        for symbol in sorted(before):
            self._send_again(symbol, before[symbol])
        if not self.any_known:
            self.start()

    def in_force(self, symbol: str) -> Limits | None:
        return self._limits_at(symbol, self._state.now_ns)

    def _limits_at(self, symbol: str, time_ns: int) -> Limits | None:
        return next((b.limits(symbol) for b in self._bands if b.start <= time_ns < b.end), None)

    def _hidden_if_outside(self, terms: Terms) -> Terms:
        """An order outside the band that no rule rejects is taken, but is not displayed."""
        if not _is_outside(terms, self.in_force(terms.instrument.symbol)):
            return terms
        words = {*terms.instructions, "hidden", OUTSIDE_BAND}
        return replace(terms, instructions=tuple(sorted(words)))

    def _send_again(self, symbol: str, before: Limits | None) -> None:
        """Withdraws the live orders that the band has come to hide, or hides no longer."""
        limits = self.in_force(symbol)
        for order in list(self._open.get(symbol, {}).values()) if limits != before else ():
            terms, leaving = order.ticket.terms, order.order_id in self._cancels.claimed
            changed = _is_outside(terms, before) != _is_outside(terms, limits)
            if changed and order.is_live and not leaving and order.state not in CANCEL_SENT:
                self._lifecycle.withdraw(order)

    def shown(self, instrument: Instrument) -> dict[str, str] | None:
        """The band that is in force or is next, for the API."""
        local = self._lifecycle.venue.schedule.local
        for band in sorted(self._bands, key=lambda band: band.start):
            if limits := band.limits(canonical(instrument, False).symbol):
                prices = {name: plain_number(price) for name, price in limits._asdict().items()}
                hours = {"from": band.start, "until": band.end}
                return prices | {name: local(at).isoformat() for name, at in hours.items()}
        return None

    def breach(
        self, terms: Terms, known: tuple[str, ...], windows: Windows | None = None
    ) -> Breach | None:
        """Only an order that could trade in a band's hours is held to it."""
        for band in self._bands:
            limits = band.limits(terms.instrument.symbol)
            price = None if limits is None else self._outside(terms, limits)
            if limits is None or price is None:
                continue
            if windows is None:
                windows = self._lifecycle.venue.judge(terms, self._state.now_ns, known).windows
            if any(start < band.end and band.start < end for start, end in windows):
                through = (price > limits.upper) == (terms.side == "buy")
                prices = {"lower_band": limits.lower, "upper_band": limits.upper}
                return Breach(THROUGH_BAND if through else BEHIND_BAND, prices)
        return None

    def _outside(self, terms: Terms, limits: Limits) -> Decimal | None:
        """Its limit, or the price to which its offset takes a peg, if that is outside."""
        if _is_outside(terms, limits):
            return terms.price
        if not terms.peg_offset or "midpoint-peg" in terms.instructions:
            return None
        buy, nbbo = terms.side == "buy", self._view.away(terms.instrument)
        near, far = nbbo if buy else nbbo[::-1]
        followed = far if "market-peg" in terms.instructions else near
        if followed is None:
            return None
        stops = [price for price in (terms.price, far) if price is not None]
        price = (min if buy else max)([followed + terms.peg_offset, *stops])
        return None if limits.holds(price) else price

    def inside(self, data: MarketData) -> MarketData | None:
        """Without any price outside the band, which no order may follow or be filled at."""
        limits = self.in_force(data.instrument.symbol)
        if limits is None or data.instrument.expiry is not None:
            return data
        if data.price is not None:
            return data if limits.holds(data.price) else None
        bid, ask = (side if side and limits.holds(side) else None for side in (data.bid, data.ask))
        return replace(data, bid=bid, ask=ask)

    def check_pegs(self, symbol: str) -> None:
        """Call when the view has a new quote, before the backend does."""
        if symbol in self._pegs and self.in_force(symbol):
            self._judge_again(self._pegs[symbol].values())

    def _enforce(self, symbols: list[str]) -> None:
        self._judge_again(order for s in symbols for order in self._open.get(s, {}).values())
        for symbol in symbols:
            stock, limits = Instrument(symbol), self.in_force(symbol)
            for market, quote in sorted(self._view.quotes(stock).items()):
                if limits and any(side and not limits.holds(side) for side in quote):
                    self._take_quote(MarketData("quote", stock, market))

    def _judge_again(self, orders: Iterable[Order]) -> None:
        """Cancels those that a rule would now reject for the band."""
        venue, now = self._lifecycle.venue, self._state.now_ns
        failing: dict[str, list[Order]] = {}
        for order in list(orders):
            terms = order.ticket.terms
            if breach := self.breach(terms, (), order.ticket.windows):
                ruling = venue.judge(terms, now, (breach.word,))
                if ruling != venue.judge(terms, now) and ruling.code is not None:
                    failing.setdefault(with_prices(ruling, [breach]).text, []).append(order)
        for reason, alike in failing.items():
            self._cancels.cancel(alike, reason)


def _is_outside(terms: Terms, limits: Limits | None) -> bool:
    return limits is not None and terms.price is not None and not limits.holds(terms.price)


def _file(index: BySymbol, order: Order, wanted: bool) -> None:
    symbol = order.ticket.terms.instrument.symbol
    if wanted:
        index.setdefault(symbol, {})[order.order_id] = order
    elif symbol in index:
        index[symbol].pop(order.order_id, None)
        if not index[symbol]:
            del index[symbol]

"""Market Maker quotes. Each side is an order, so it is held, journalled and matched as one."""

from collections.abc import Callable
from decimal import Decimal

from fixgate.marketdata.view import HaltNotice, primary_market
from fixgate.model.market_data import EVERYTHING
from fixgate.model.order import Order
from fixgate.model.terms import Instrument, Terms
from fixgate.orders.cancel_reasons import QUOTE_WITHDRAWN
from fixgate.orders.clients import Client
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.mass_cancels import MassCancels
from fixgate.orders.notices import OrderNotice, QuoteNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.requests import QuoteCancel, QuoteRequest
from fixgate.venue.classes import OptionClass
from fixgate.venue.rulebook import Quotes
from fixgate.venue.ruling import RejectionError, Ruling


class Quoting:
    def __init__(
        self,
        registry: OrderRegistry,
        lifecycle: Lifecycle,
        cancels: MassCancels,
        judge: Callable[[Client, Terms], Ruling],
    ) -> None:
        self._registry = registry
        self._lifecycle = lifecycle
        self._cancels = cancels
        self._judge = judge
        self._settings = lifecycle.venue.rulebook.quotes
        self._sides: dict[tuple[int, Instrument], list[Order]] = {}
        self._two_sided: set[tuple[int, Instrument]] = set()
        self._updating = False

    def start(self) -> None:
        if self._settings is not None:
            self._registry.listen(self._on_order, OrderNotice)
            self._registry.listen(self._on_halt, HaltNotice)
        for order in self._registry.orders.values():
            if order.is_open and order.is_quote:
                key = order.client, order.ticket.terms.instrument
                self._sides.setdefault(key, []).append(order)
        self._two_sided = {key for key in self._sides if self._is_two_sided(key)}

    def _offered(self) -> Quotes:
        if self._settings is None:
            raise RejectionError("NOT_OFFERED", "This venue takes no quotes. Send orders.")
        return self._settings

    def cancel(self, client: Client, request: QuoteCancel) -> None:
        self._offered()
        request.check()
        self._registry.tell(QuoteNotice(client, request, None))
        scopes = set(request.scopes)
        orders = [
            order
            for (number, series), sides in self._sides.items()
            if number == client.number and {EVERYTHING, series.symbol, series} & scopes
            for order in sides
        ]
        self._cancels.cancel(orders, QUOTE_WITHDRAWN)

    def quote(self, client: Client, request: QuoteRequest) -> None:
        """Raises RejectionError, and the standing quote then stays."""
        settings, series = self._offered(), request.series
        if series is None:
            request.check()
            return
        if series.symbol not in client.roles:
            text = (
                "This client is not assigned to that class. Add it in the config, or send orders."
            )
            raise RejectionError("NOT_A_MARKET_MAKER", text, settings.rule)
        sessions, words = self._sessions(client, settings), ("do-not-route", "quote")
        request.check()
        sides = [
            Terms(series, s.side, s.size, "limit", "day", s.price, None, 0, 0, words, sessions)
            for s in request.sides
        ]
        prices = {terms.side: terms.price or Decimal(0) for terms in sides}
        if "sell" in prices:
            width = prices["sell"] - prices.get("buy", 0)
            if width <= 0:
                raise RejectionError("INVALID_PRICE", "Send a bid that is below the offer.")
            widest = settings.max_width
            if width > widest and request.has_bid and width > (widest := self._widest(series)):
                text = f"A quote can be at most {widest} wide. Narrow it."
                raise RejectionError("QUOTE_TOO_WIDE", text, settings.rule)
        rulings = [self._judge(client, terms) for terms in sides]
        for ruling in rulings:
            if ruling.code is not None:
                raise RejectionError.of(ruling)
        self._registry.tell(QuoteNotice(client, request, None))
        key = client.number, series
        self._updating = True
        for standing in list(self._sides.get(key, ())):
            self._lifecycle.cancel(standing, QUOTE_WITHDRAWN)
        for terms, ruling, side in zip(sides, rulings, request.sides, strict=True):
            order = self._registry.admit(client, request.ticket(terms, ruling, side.echo), True)
            self._sides.setdefault(key, []).append(order)
            self._lifecycle.place(order)
        self._updating = False
        self._time(key)

    def _widest(self, series: Instrument) -> Decimal:
        settings, venue = self._offered(), self._lifecycle.venue
        bid, ask, last = primary_market(self._registry.saved, series.symbol)
        kind = venue.classes.get(series.symbol, OptionClass()).kind
        if not (bid and ask and series.strike) or kind not in settings.as_wide_as_underlying:
            return settings.max_width
        price = last or (bid + ask) / 2
        in_the_money = (
            price > series.strike if series.put_or_call == "call" else price < series.strike
        )
        if not in_the_money:
            return settings.max_width
        return max(settings.max_width, venue.rulebook.matching.on_tick(ask - bid))

    def _sessions(self, client: Client, settings: Quotes) -> tuple[str, ...]:
        venue, now = self._lifecycle.venue, self._registry.state.now_ns
        phase = venue.schedule.phase_at(now)
        for window in settings.windows:
            hours = [
                h for h in venue.schedule.hours(phase.trade_date) if h.session in window.sessions
            ]
            opens = venue.schedule.instant(phase.trade_date, window.opens)
            if hours and now < hours[-1].end and now < opens and phase.name != "closed":
                text = f"Quotes are taken from {window.opens}. Send it then."
                raise RejectionError("NOT_IN_THIS_SESSION", text, settings.rule)
            if hours and now < hours[-1].end:
                break
        specs = venue.rulebook.sessions
        allowed = client.rules.extended_hours
        return tuple(name for name in window.sessions if allowed or not specs[name].extended)

    def _on_order(self, notice: OrderNotice) -> None:
        if notice.order.is_quote:
            key = notice.order.client, notice.order.ticket.terms.instrument
            standing = [order for order in self._sides.pop(key, ()) if order.is_open]
            if standing:
                self._sides[key] = standing
            if not self._updating:
                self._time(key)

    def _on_halt(self, notice: HaltNotice) -> None:
        if notice.halted and self._settings and self._settings.cancel_on_halt:
            halted = (k for k in self._sides if notice.symbol in (EVERYTHING, k[1].symbol))
            orders = [order for key in halted for order in self._sides[key]]
            self._cancels.cancel(orders, "Quotes are cancelled by a halt")

    def _is_two_sided(self, key: tuple[int, Instrument]) -> bool:
        live = (order for order in self._sides.get(key, ()) if order.is_live)
        return len({order.ticket.terms.side for order in live}) == 2

    def _time(self, key: tuple[int, Instrument]) -> None:
        """Record when a two-sided quote starts and stops, for `fixgate obligations`."""
        on = self._is_two_sided(key)
        if on != (key in self._two_sided):
            (self._two_sided.add if on else self._two_sided.remove)(key)
            firm = self._registry.clients[key[0]].name
            self._registry.record("quoting", {"firm": firm, "series": key[1], "on": on})

"""Market Maker quotes. Each side is an order, so it is held, journalled and matched as one."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Final

from gateway.fix import tag
from gateway.fix.message import Message, fields_of, join
from gateway.fix.values import from_wire, read_decimal
from gateway.model.market import EVERYTHING
from gateway.model.order import Order, Ticket
from gateway.model.terms import Instrument, Side, Terms
from gateway.orders.clients import Client
from gateway.orders.dialect import Dialect, read_price, read_size
from gateway.orders.ledger import Ledger
from gateway.orders.lifecycle import Lifecycle
from gateway.orders.notices import HaltNotice, Notice, QuoteNotice
from gateway.orders.order_notice import OrderNotice
from gateway.orders.reports import echo_of
from gateway.venue.rulebook import Quotes
from gateway.venue.ruling import RejectionError, Ruling

# The client's own doing, which its acknowledgement covers and no report repeats.
WITHDRAWN: Final = "Withdrawn by the Market Maker"
_SIDES: Final[tuple[tuple[Side, int, int, str], ...]] = (
    ("buy", tag.BidPx, tag.BidSize, "Bid"),
    ("sell", tag.OfferPx, tag.OfferSize, "Offer"),
)


class Quoting:
    def __init__(
        self,
        ledger: Ledger,
        lifecycle: Lifecycle,
        dialect: Dialect,
        judge: Callable[[Client, Terms], Ruling],
    ) -> None:
        self._ledger = ledger
        self._lifecycle = lifecycle
        self._dialect = dialect
        self._judge = judge
        self._settings = lifecycle.venue.rulebook.quotes
        self._sides: dict[tuple[int, Instrument], list[Order]] = {}
        self._two_sided: set[tuple[int, Instrument]] = set()
        self._updating = False

    def start(self) -> None:
        if self._settings is not None:
            self._ledger.listen(self._on_notice, OrderNotice, HaltNotice)
        for order in self._ledger.orders.values():
            if order.is_open and order.is_quote:
                key = order.client, order.ticket.terms.instrument
                self._sides.setdefault(key, []).append(order)
        self._two_sided = {key for key in self._sides if self._is_two_sided(key)}

    def receive(self, client: Client, message: Message) -> None:
        """A Quote or a QuoteCancel. Raises RejectionError, and the standing quote then stays."""
        if self._settings is None:
            raise RejectionError("NOT_OFFERED", "This venue takes no quotes. Send orders.")
        if message.msg_type == "S":
            self._quote(client, message, self._settings)
            return
        scopes = list(self._scopes(message))
        self._ledger.tell(QuoteNotice(client, message, None))
        for number, series in list(self._sides):
            if number == client.number and {EVERYTHING, series.symbol, series}.intersection(scopes):
                self._cancel((number, series), WITHDRAWN)

    def _scopes(self, message: Message) -> Iterator[str | Instrument]:
        """What a QuoteCancel names: everything, classes, or series."""
        if message.fields.get(tag.QuoteCancelType) == "4":
            yield EVERYTHING
            return
        entries: list[dict[int, str]] = []
        for number, value in message.body():
            if number == tag.Symbol:
                entries.append({})
            if entries:
                entries[-1][number] = value
        if not entries:
            text = "Send QuoteCancelType(298)=4 for all quotes, or name them under tag 295."
            raise RejectionError("TAG_REQUIRED", text)
        for entry in entries:
            is_series = tag.StrikePrice in entry
            yield (
                self._dialect.instrument(fields_of(entry))
                if is_series
                else from_wire(entry[tag.Symbol])
            )

    def _quote(self, client: Client, message: Message, settings: Quotes) -> None:
        series = self._dialect.instrument(message.fields)
        if series.symbol.upper() not in client.rules.roles():
            text = (
                "This client is not assigned to that class. Add it in the config, or send orders."
            )
            raise RejectionError("NOT_A_MARKET_MAKER", text, settings.rule)
        sides = list(self._terms(message, series, self._sessions(client, settings)))
        prices = {terms.side: terms.price or Decimal(0) for terms in sides}
        if "sell" in prices:
            width = prices["sell"] - prices.get("buy", 0)
            if width <= 0:
                raise RejectionError("INVALID_PRICE", "Send a bid that is below the offer.")
            # A size with a price of zero is a zero bid, and not the lack of one.
            has_bid = "buy" in prices or read_decimal(message.fields.get(tag.BidSize, ""))
            if width > settings.max_width and has_bid:
                text = f"A quote can be at most {settings.max_width} wide. Narrow it."
                raise RejectionError("QUOTE_TOO_WIDE", text, settings.rule)
        rulings = [self._judge(client, terms) for terms in sides]
        for ruling in rulings:
            if ruling.code is not None:
                raise RejectionError.of(ruling)
        self._ledger.tell(QuoteNotice(client, message, None))
        key = client.number, series
        self._updating = True
        self._cancel(key, WITHDRAWN)
        for terms, ruling in zip(sides, rulings, strict=True):
            order = self._ledger.admit(client, _ticket(message, terms, ruling), is_quote=True)
            self._sides.setdefault(key, []).append(order)
            self._lifecycle.place(order)
        self._updating = False
        self._time(key)

    def _sessions(self, client: Client, settings: Quotes) -> tuple[str, ...]:
        venue, now = self._lifecycle.venue, self._ledger.state.now_ns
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

    def _terms(
        self, message: Message, series: Instrument, sessions: tuple[str, ...]
    ) -> Iterator[Terms]:
        """A side with no price, a zero price or a zero size is not quoted."""
        get = message.fields.get
        for side, price_tag, size_tag, name in _SIDES:
            if read_decimal(get(price_tag, "0")) != 0:
                price = read_price(get(price_tag, ""), f"{name}Px({price_tag})")
                if size := read_size(get(size_tag), f"{name}Size({size_tag})", 0):
                    words = ("do-not-route", "quote")
                    yield Terms(
                        series, side, size, "limit", "day", price, None, 0, 0, words, sessions
                    )

    def _cancel(self, key: tuple[int, Instrument], reason: str) -> None:
        for order in list(self._sides.get(key, ())):
            self._lifecycle.cancel(order, reason)

    def _on_notice(self, notice: Notice) -> None:
        if isinstance(notice, OrderNotice) and notice.order.is_quote:
            key = notice.order.client, notice.order.ticket.terms.instrument
            standing = [order for order in self._sides.pop(key, ()) if order.is_open]
            if standing:
                self._sides[key] = standing
            if not self._updating:
                self._time(key)
        elif isinstance(notice, HaltNotice) and notice.halted:
            settings = self._settings
            for key in list(self._sides) if settings and settings.cancel_on_halt else ():
                if notice.symbol in (EVERYTHING, key[1].symbol):
                    self._cancel(key, "Quotes are cancelled by a halt")

    def _is_two_sided(self, key: tuple[int, Instrument]) -> bool:
        live = (order for order in self._sides.get(key, ()) if order.state == "live")
        return len({order.ticket.terms.side for order in live}) == 2

    def _time(self, key: tuple[int, Instrument]) -> None:
        """Record when a two-sided quote starts and stops, for `fixgate obligations`."""
        on = self._is_two_sided(key)
        if on != (key in self._two_sided):
            (self._two_sided.add if on else self._two_sided.remove)(key)
            firm = self._ledger.clients[key[0]].name
            self._ledger.record("quoting", {"firm": firm, "series": key[1], "on": on})


def _ticket(message: Message, terms: Terms, ruling: Ruling) -> Ticket:
    order_fields = [
        (tag.Side, 1 if terms.side == "buy" else 2),
        (tag.OrderQty, terms.quantity),
        (tag.OrdType, 2),
        (tag.Price, f"{terms.price:f}"),
    ]
    echo = echo_of(message, instrument_only=True) + join(order_fields)
    name, text, route = (
        message.fields.get(tag.QuoteID, "?"),
        message.masked(),
        message.reverse_route(),
    )
    return Ticket(name, terms, ruling.windows, ruling.trade_date, text, echo, route)

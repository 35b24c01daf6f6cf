"""Turns what the order manager has done into news for market data subscribers."""

from collections.abc import Iterable
from typing import Final

from fixgate.marketdata.subscriptions import Action, Halt, Subscriber, Subscription, Trade
from fixgate.marketdata.view import HaltNotice
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import Instrument
from fixgate.orders.backend_events import BACKEND_MEMO
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import OrderNotice

_ACTIONS: Final[dict[str, Action]] = {"fill": "new", "correct": "change", "bust": "delete"}
_MASS_CANCEL: Final = "mass-cancel/"


def trade_id_of(notice: OrderNotice) -> str:
    return (notice.fill and notice.fill.trade_id) or f"exec-{notice.exec_id}"


class MarketEvents:
    def __init__(self, manager: OrderManager) -> None:
        self._registry = manager.registry
        self._view = manager.market.view
        self._watched: dict[Instrument, dict[Subscription, Subscriber]] = {}
        self._by_class: dict[str, dict[str, Instrument]] = {}
        self._last_trade: Trade | None = None
        self._listening = False

    def add(self, subscription: Subscription, subscriber: Subscriber) -> None:
        if not self._listening:  # only now, so that orders pay nothing until someone subscribes
            self._listening = True
            self._registry.listen(self._on_order, OrderNotice)
            self._registry.listen(self._on_halt, HaltNotice)
        instrument = subscription.instrument
        self._watched.setdefault(instrument, {})[subscription] = subscriber
        self._by_class.setdefault(instrument.symbol, {})[str(instrument)] = instrument

    def remove(self, subscription: Subscription) -> None:
        instrument = subscription.instrument
        self._watched[instrument].pop(subscription).forget(subscription)
        if not self._watched[instrument]:
            del self._watched[instrument], self._by_class[instrument.symbol][str(instrument)]
            if not self._by_class[instrument.symbol]:
                del self._by_class[instrument.symbol]

    def halt_of(self, instrument: Instrument) -> Halt | None:
        halts = self._view.halts
        if not self._view.is_halted(instrument.symbol):
            return None
        reason = halts.get(instrument.symbol) or halts.get(EVERYTHING, "")
        return Halt(True, reason, self._registry.state.now_ns)

    def mark_changed_books(self) -> None:
        """Call before each commit.

        The simulator's books are rebuilt from the journal at a restart, so whatever changes one
        is among the orders and memos that are about to be committed. Notices would not do: none
        tells of a peg that moves, an elected stop, or a book that a halt takes out of play.
        """
        registry = self._registry
        changed = {order.ticket.terms.instrument: None for order in registry.changed.values()}
        for key in registry.saved.changed:
            if key.startswith((BACKEND_MEMO, _MASS_CANCEL)):
                named = self._named_by(key.removeprefix(BACKEND_MEMO))
                changed.update(dict.fromkeys(self._watched if named is None else named))
                if named is None:
                    break
        for instrument in changed:
            for subscription, subscriber in self._watched.get(instrument, {}).items():
                if subscription.sides:
                    subscriber.stale[subscription] = None

    def _named_by(self, memo: str) -> Iterable[Instrument] | None:
        """None if it may concern any instrument."""
        kind, _, name = memo.partition("/")
        if kind == "order" and name.isdigit():
            order = self._registry.orders.get(int(name))
            return [order.ticket.terms.instrument] if order else []
        if kind == "class":
            return self._by_class.get(name, {}).values()
        if kind == "series":
            name = name.removeprefix(" ")
            of_class = self._by_class.get(name) or self._by_class.get(name.rsplit(" ", 3)[0], {})
            return [of_class[name]] if name in of_class else []
        return None

    def _on_order(self, notice: OrderNotice) -> None:
        fill = notice.fill
        if fill is None or notice.kind not in _ACTIONS or fill.liquidity == "routed":
            return
        watchers = self._watched.get(notice.order.ticket.terms.instrument)
        if not watchers:
            return
        now_ns = self._registry.state.now_ns
        trade = Trade(_ACTIONS[notice.kind], trade_id_of(notice), fill.price, fill.quantity, now_ns)
        if trade == self._last_trade:  # the two sides are told of one after the other
            return
        self._last_trade = trade
        for subscription, subscriber in watchers.items():
            # A full refresh has no way to take a trade back.
            if subscription.trades and (subscription.incremental or trade.action == "new"):
                subscriber.queue(subscription, trade)

    def _on_halt(self, notice: HaltNotice) -> None:
        """A halt of one symbol and a halt of the whole market each outlast the other's end."""
        halt, halts = (
            Halt(notice.halted, notice.reason, self._registry.state.now_ns),
            self._view.halts,
        )
        if notice.symbol == EVERYTHING:
            affected = [each for each in self._watched if each.symbol not in halts]
        else:
            of_class = self._by_class.get(notice.symbol, {})
            affected = [] if EVERYTHING in halts else list(of_class.values())
        for instrument in affected:
            watchers = self._watched[instrument]
            told = {watchers[each] for each in watchers if each.status_only}
            for subscription, subscriber in watchers.items():
                if subscription.status_only or subscriber not in told:
                    told.add(subscriber)
                    subscriber.queue(subscription, halt)

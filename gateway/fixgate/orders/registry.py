"""The orders that we hold, and what has changed since the journal last took it."""

from collections import deque
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, Final

from msgspec import json

from fixgate.model.changes import MarketState, OrderChanges, Record, Version
from fixgate.model.order import Order, Ticket
from fixgate.model.saved_state import SavedState
from fixgate.orders.clients import Client
from fixgate.orders.notices import NOTICE_TYPES, Listener, Notice, OrderNotice, RejectNotice
from fixgate.orders.requests import StatusRequest

_UNNUMBERED: Final = frozenset(("release", "pause", "status"))


class OrderRegistry:
    def __init__(self, state: MarketState, saved: SavedState) -> None:
        self.state = state
        self.clients: dict[int, Client] = {}
        self.orders: dict[int, Order] = {}
        self._listeners: dict[type, list[Listener]] = {kind: [] for kind in NOTICE_TYPES}
        self.changed: dict[int, Order] = {}
        self.saved = saved
        self._aliases: dict[int, list[str]] = {}
        self._versions: list[Version] = []
        self._records: list[Record] = []
        self._ended: deque[Order] = deque()

    def owner(self, order: Order) -> Client:
        return self.clients[order.client]

    def add(self, order: Order) -> None:
        client = self.clients[order.client]
        number: Any = order.order_id  # as it is, so that every table shares the one object
        self.orders[number] = client.open[number] = order
        if not order.is_quote:
            client.orders[order.ticket.cl_ord_id] = order

    def admit(self, client: Client, ticket: Ticket, is_quote: bool = False) -> Order:
        number = self.state.last_order_id = self.state.last_order_id + 1
        order = Order(number, client.number, ticket, self.next_seq(), is_quote)
        self.add(order)
        return order

    def restore(self, orders: Iterable[Order], aliases: Iterable[tuple[int, str]]) -> None:
        for order_id, cl_ord_id in aliases:
            self._aliases.setdefault(order_id, []).append(cl_ord_id)
        for order in orders:
            self.add(order)
            known = self.clients[order.client].orders
            for cl_ord_id in self._aliases.get(order.order_id, ()):
                known[cl_ord_id] = order
            if order.request is not None:
                known[order.request.cl_ord_id] = order
            if not order.is_open:
                self.retire(order)

    def supersede(self, order: Order) -> str:
        """Note that the order's present ClOrdID and message are about to give way."""
        ticket = order.ticket
        self._aliases.setdefault(order.order_id, []).append(ticket.cl_ord_id)
        self._versions.append(Version(order.order_id, ticket.cl_ord_id, ticket.message))
        return ticket.cl_ord_id

    def retire(self, order: Order) -> None:
        """An order that has ended keeps its ClOrdIDs until its trade date is over."""
        del self.clients[order.client].open[order.order_id]
        if order.is_quote and not order.cum_qty:
            del self.orders[order.order_id]
        else:
            self._ended.append(order)

    def begin_day(self, trade_date: date, budget: int) -> bool:
        """Forget up to `budget` orders that ended on earlier trade dates. True once all are."""
        if self.state.kept_from == trade_date.toordinal():
            return True
        for _ in range(budget):
            if not self._ended:
                # Recovery reads only from this day on, so what is still open is written again.
                self.state.kept_from = trade_date.toordinal()
                self.changed.update(self.orders)
                return True
            order = self._ended.popleft()
            del self.orders[order.order_id]
            known = self.clients[order.client].orders
            for cl_ord_id in (order.ticket.cl_ord_id, *self._aliases.pop(order.order_id, ())):
                if known.get(cl_ord_id) is order:
                    del known[cl_ord_id]
        return False

    def record(self, kind: str, data: object) -> None:
        self._records.append(Record(self.state.now_ns, kind, json.encode(data).decode()))

    def next_seq(self) -> int:
        seq = self.state.last_seq = self.state.last_seq + 1
        return seq

    def listen(self, listener: Callable[[Any], None], *kinds: type) -> None:
        """To notices of those kinds, or of all."""
        for kind in kinds or tuple(self._listeners):
            self._listeners[kind].append(listener)

    def tell(self, notice: Notice) -> None:
        if isinstance(notice, OrderNotice):
            if notice.kind not in _UNNUMBERED:
                notice.exec_id = self.state.last_exec_id = self.state.last_exec_id + 1
        elif isinstance(notice, RejectNotice) and not isinstance(notice.request, StatusRequest):
            notice.exec_id = self.state.last_exec_id = self.state.last_exec_id + 1
        for listener in self._listeners[type(notice)]:
            listener(notice)

    def take_changes(self) -> OrderChanges:
        orders = list(self.changed.values())
        changes = OrderChanges(
            self.state, orders, self._versions, self._records, self.saved.changed
        )
        self.changed.clear()
        self._versions, self._records, self.saved.changed = [], [], {}
        return changes

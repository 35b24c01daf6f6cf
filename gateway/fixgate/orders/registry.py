"""The orders that we hold, and what has changed since the journal last took it."""

from collections import deque
from collections.abc import Callable, Iterable
from datetime import date
from typing import Any, Final

from msgspec import json

from fixgate.model.changes import OrderChanges, Record, Version
from fixgate.model.events import Filled
from fixgate.model.execution import Execution
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order, Ticket
from fixgate.model.saved_state import SavedState
from fixgate.orders.clients import Client
from fixgate.orders.notices import (
    NOTICE_TYPES,
    UNREPORTED,
    Listener,
    MassCancelNotice,
    Notice,
    OrderNotice,
    RejectNotice,
)
from fixgate.orders.requests import StatusRequest

_UNNUMBERED: Final = UNREPORTED | {"status"}


class OrderRegistry:
    def __init__(self, state: MarketState, saved: SavedState) -> None:
        self.state = state
        self.clients: dict[int, Client] = {}
        self.orders: dict[int, Order] = {}
        # Orders that ended on the last trade date, whose trades the backend may still change.
        self.archived: dict[int, Order] = {}
        # Off for the simulator, which changes no trade after its day.
        self.archives = False
        self._listeners: dict[type, list[Listener]] = {kind: [] for kind in NOTICE_TYPES}
        self.changed: dict[int, Order] = {}
        self.saved = saved
        self._aliases: dict[int, list[str]] = {}
        self._versions: list[Version] = []
        self._records: list[Record] = []
        self._executed: list[Execution] = []
        self._ended: deque[Order] = deque()
        # Those that stay for the trade date that is beginning: the newly archived, and GTC orders
        # that ended after one close and so belong to the day that follows.
        self._staying: list[Order] = []

    def owner(self, order: Order) -> Client:
        return self.clients[order.client]

    def known(self, order_id: int) -> Order | None:
        """The order that a backend means, which may be one that clients can no longer name."""
        order = self.orders.get(order_id)
        return self.archived.get(order_id) if order is None else order

    def add(self, order: Order) -> None:
        client = self.clients[order.client]
        self.orders[order.key] = client.open[order.key] = order
        if not order.is_quote:
            client.orders[order.ticket.cl_ord_id] = order

    def admit(self, client: Client, ticket: Ticket, is_quote: bool = False) -> Order:
        number = self.state.last_order_id = self.state.last_order_id + 1
        order = Order(number, client.number, ticket, self.next_seq(), is_quote)
        self.add(order)
        return order

    def restore(self, orders: Iterable[Order], aliases: Iterable[tuple[int, str]]) -> None:
        for order_id, cl_ord_id in dict.fromkeys(aliases):
            self._aliases.setdefault(order_id, []).append(cl_ord_id)
        # Where a ClOrdID has been used again, it names the open order, or else the newest.
        orders = sorted(orders, key=lambda order: order.order_id)
        for order in orders:
            if order.is_archived or order.state == "rejected":  # its ClOrdID may be another's
                self._aliases.pop(order.order_id, None)
                if order.is_archived or order.end_in_doubt:
                    (self.archived if order.is_archived else self.orders)[order.order_id] = order
                    self._ended.append(order)
                continue
            self.add(order)
            known = self.clients[order.client].orders
            for cl_ord_id in self._aliases.get(order.order_id, ()):
                known[cl_ord_id] = order
            if order.request is not None:
                known[order.request.cl_ord_id] = order
            if not order.is_open:
                self.retire(order)
        for order in orders:
            if order.is_open and not order.is_quote:
                self.owner(order).orders[order.ticket.cl_ord_id] = order
                if order.request is not None:
                    self.owner(order).orders[order.request.cl_ord_id] = order

    def supersede(self, order: Order) -> str:
        """Note that the order's present ClOrdID and message are about to give way."""
        ticket = order.ticket
        self._aliases.setdefault(order.order_id, []).append(ticket.cl_ord_id)
        self._versions.append(Version(order.order_id, ticket.cl_ord_id, ticket.message))
        return ticket.cl_ord_id

    def times_replaced(self, order: Order) -> int:
        """Replaces that kept their ClOrdID count as one after a restart."""
        return len(self._aliases.get(order.order_id, ()))

    def retire(self, order: Order) -> None:
        """An ended order keeps its ClOrdIDs for the trade date, unless it was rejected."""
        client = self.clients[order.client]
        del client.open[order.key]
        if order.state == "rejected" and client.orders.get(order.ticket.cl_ord_id) is order:
            del client.orders[order.ticket.cl_ord_id]
        if order.is_quote and not order.cum_qty and not order.end_in_doubt:
            del self.orders[order.order_id]
        else:
            self._ended.append(order)

    def reopen(self, order: Order) -> None:
        client, name = self.owner(order), order.ticket.cl_ord_id
        client.open[order.order_id] = order
        later = client.orders.get(name)
        if not order.is_quote and (later is None or not later.is_open):
            client.orders[name] = order  # its ClOrdID may have been used again meanwhile

    def traded(self, notice: OrderNotice, fill: Filled) -> None:
        """Call once the notice is told, and so has its ExecID."""
        order_id, exec_id = notice.order.order_id, notice.exec_id
        trade_id = fill.trade_id or f"exec-{exec_id}"
        execution = Execution(
            order_id, trade_id, exec_id, fill.quantity, fill.price, fill.leg_prices
        )
        self.executed(notice.order, execution)

    def executed(self, order: Order, execution: Execution) -> None:
        order.executed(execution)
        self._executed.append(execution)

    def begin_day(self, trade_date: date, budget: int) -> bool:
        """Forget up to `budget` orders that ended on earlier trade dates. True once all are."""
        today = trade_date.toordinal()
        if self.state.kept_from == today:
            return True
        for _ in range(budget):
            if not self._ended:
                # Recovery reads only from this day on, so what is still open is written again.
                self.state.kept_from = today
                self._ended.extend(self._staying)
                self._staying.clear()
                self._write_again()
                return True
            order = self._ended.popleft()
            if order.ticket.trade_date >= trade_date or (
                order.is_archived and order.carried_to >= today
            ):
                self._staying.append(order)
            elif order.is_archived:
                self.archived.pop(order.order_id, None)
            elif not order.is_open and order.order_id in self.orders:  # a bust may reopen one
                self._forget(order)
                if self.archives and (order.cum_qty or order.executions or order.end_in_doubt):
                    self._archive(order, today)
        return False

    def _forget(self, order: Order) -> None:
        del self.orders[order.order_id]
        known = self.clients[order.client].orders
        for cl_ord_id in (order.ticket.cl_ord_id, *self._aliases.pop(order.order_id, ())):
            if known.get(cl_ord_id) is order:
                del known[cl_ord_id]

    def _archive(self, order: Order, today: int) -> None:
        order.is_archived, order.carried_to = True, today
        self.archived[order.order_id] = self.changed[order.order_id] = order
        self._executed += order.executions or ()
        self._staying.append(order)

    def _write_again(self) -> None:
        self.changed.update(self.orders)
        for order_id, names in self._aliases.items():
            self._versions += [Version(order_id, name, "") for name in names]
        for order in self.orders.values():
            order.carried_to = self.state.kept_from
            self._executed += order.executions or ()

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
        elif isinstance(notice, MassCancelNotice) or (
            isinstance(notice, RejectNotice) and not isinstance(notice.request, StatusRequest)
        ):
            notice.exec_id = self.state.last_exec_id = self.state.last_exec_id + 1
        for listener in self._listeners[type(notice)]:
            listener(notice)

    def take_changes(self) -> OrderChanges:
        orders = list(self.changed.values())
        changes = OrderChanges(
            self.state, orders, self._versions, self._records, self.saved.changed, self._executed
        )
        self.changed.clear()
        self._executed = []
        self._versions, self._records, self.saved.changed = [], [], {}
        return changes

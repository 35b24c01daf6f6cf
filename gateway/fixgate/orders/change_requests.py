"""Judges a client's cancel or replace of an order, and sets it going."""

from typing import TYPE_CHECKING, Final

from fixgate.model.market_state import MarketState
from fixgate.model.order import Order, PendingRequest, Ticket
from fixgate.orders.clients import Client
from fixgate.orders.habits import Habits
from fixgate.orders.lifecycle import Lifecycle
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.requests import (
    OrderRequest,
    ReplaceRequest,
)
from fixgate.venue.rulebook import Change
from fixgate.venue.ruling import BELOW_FILLED, TOO_LATE, RejectionError, Ruling, rejection
from fixgate.venue.venue import Venue

if TYPE_CHECKING:
    from fixgate.orders.manager import OrderManager

_PENDING: Final = rejection(
    "ALREADY_PENDING", "A cancel or replace of this order is under way. Wait for its answer."
)


class ChangeRequests:
    def __init__(self, manager: "OrderManager", habits: Habits) -> None:
        self._manager = manager
        self._habits = habits
        self._venue: Venue = manager.venue
        self._state: MarketState = manager.state
        self._registry: OrderRegistry = manager.registry
        self._lifecycle: Lifecycle = manager.lifecycle

    def take(self, client: Client, order: Order, request: OrderRequest) -> Ruling | None:
        """Returns a refusal if the order can take no request now.

        Raises RejectionError if it is this request that is at fault.
        """
        if not order.is_open:
            return TOO_LATE
        if order.request is not None:
            return _PENDING
        if request.names is not None and request.names != order.ticket.cl_ord_id:
            text = "That version of the order was replaced. Send its latest ClOrdID in tag 41."
            raise RejectionError("STALE_CL_ORD_ID", text)
        if order.ticket.terms.cross is not None:
            text = "A cross cannot be cancelled or replaced. Wait for its auction to end."
            raise RejectionError("CROSS_IS_FIRM", text)
        request.check()
        ticket = None
        if isinstance(request, ReplaceRequest) and not request.is_cancel:
            if objection := self.objection(order, "replace"):
                raise RejectionError.of(objection)
            ticket = self._replacement(client, order, request)
        if ticket is None and (objection := self.objection(order, "cancel")):
            raise RejectionError.of(objection)
        order.request = PendingRequest(request.cl_ord_id, request.message, ticket)
        if isinstance(request, ReplaceRequest):
            order.request.cancels_if_refused = request.cancels_if_refused
        client.orders[request.cl_ord_id] = order
        if ticket is None:
            self._lifecycle.cancel(order)
        else:
            self._lifecycle.replace(order, ticket)
        return None

    def _replacement(self, client: Client, order: Order, request: ReplaceRequest) -> Ticket | None:
        """None if the venue takes this replace as a cancel."""
        terms, old = request.terms, order.ticket.terms
        assert terms is not None
        if terms.quantity <= order.cum_qty and self._habits.cancels_below_filled:
            return None
        most = self._habits.max_replaces
        if most is not None and self._registry.times_replaced(order) >= most:
            text = f"An order can be replaced {most} times. Cancel it and send anew."
            raise RejectionError("CANNOT_REPLACE", text)
        ruling = self._manager.judge(client, terms)
        if (terms.instrument, terms.side) != (old.instrument, old.side):
            text = "A replace cannot change the side or the instrument. Cancel and send anew."
            raise RejectionError("CANNOT_REPLACE", text)
        if ruling.code is not None or terms.quantity <= order.cum_qty:
            raise RejectionError.of(ruling if ruling.code else BELOW_FILLED)
        return request.ticket(terms, ruling, request.echo)

    def objection(self, order: Order, change: Change) -> Ruling | None:
        return self._venue.judge_change(order.ticket.terms, self._state.now_ns, change)

"""Changes to an order's quantities that no request caused: restatements, busts and corrections."""

from decimal import Decimal
from typing import TYPE_CHECKING

from msgspec.structs import replace

from fixgate.model.events import Filled, Restated
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.orders.notices import Kind, OrderNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.transitions import allows

if TYPE_CHECKING:
    from fixgate.orders.lifecycle import Lifecycle


class Corrections:
    def __init__(self, lifecycle: "Lifecycle", registry: OrderRegistry) -> None:
        self._lifecycle = lifecycle
        self._registry = registry

    def restate(self, order: Order, event: Restated) -> None:
        self._lifecycle.acknowledge(order)
        order.cum_qty = max(order.busted_qty, order.cum_qty + event.cum_change)
        if event.keeps_order_qty and (event.leaves_qty or order.cum_qty):
            # As with a busted trade, it is neither left to trade nor reported in CumQty.
            declined = max(0, order.leaves_qty - event.leaves_qty)
            order.cum_qty += declined
            order.busted_qty += declined
        set_leaves(order, event.leaves_qty)
        if event.price is not None:
            order.ticket.terms = replace(order.ticket.terms, price=event.price)
        text = event.reason or "Restated by the backend"
        kind: Kind = "restate" if order.cum_qty or event.leaves_qty else "cancel"
        notice = OrderNotice(kind, self._registry.owner(order), order, text)
        notice.restatement_reason = event.code
        self._settle(order, event.leaves_qty, notice)

    def correct(
        self,
        order: Order,
        old: Execution,
        quantity: int,
        price: Decimal,
        leaves_qty: int | None,
        text: str,
    ) -> None:
        """A quantity of 0 cancels the trade. With no `leaves_qty`, what is left stays as it is."""
        can_trade = order.is_live or (order.state == "filled" and not order.is_archived)
        leaves = order.leaves_qty if leaves_qty is None or not can_trade else leaves_qty
        order.notional += quantity * price - old.quantity * old.price
        order.busted_qty += max(0, old.quantity - quantity)
        order.cum_qty += max(0, quantity - old.quantity)
        if leaves_qty and can_trade:  # the backend now counts only the trades that stand
            order.cum_qty, order.busted_qty = order.cum_qty - order.busted_qty, 0
        if order.is_open or leaves or order.cum_qty > order.ticket.terms.quantity:
            set_leaves(order, leaves)
        shown = Filled(0, quantity, price) if quantity else Filled(0, old.quantity, old.price)
        shown.trade_id, shown.leg_prices = old.trade_id, old.leg_prices
        kind: Kind = "correct" if quantity else "bust"
        client = self._registry.owner(order)
        notice = OrderNotice(kind, client, order, text, fill=shown)
        notice.corrects = old
        self._settle(order, leaves, notice)
        execution = Execution(
            order.order_id, old.trade_id, notice.exec_id, quantity, price, old.leg_prices
        )
        self._registry.executed(order, execution)
        if leaves_qty and order.is_archived:
            self._lifecycle.cancel_ended(order)

    def late_fill(self, order: Order, fill: Filled) -> None:
        """It traded while the order was at the backend, and was reported after the order left."""
        leaves = order.leaves_qty
        if order.state == "held":
            leaves = max(0, leaves - fill.quantity)
        order.cum_qty += fill.quantity
        order.notional += fill.quantity * fill.price
        if order.is_open or order.cum_qty > order.ticket.terms.quantity:
            set_leaves(order, leaves)
        notice = OrderNotice("fill", self._registry.owner(order), order, "", None, fill)
        self._settle(order, leaves, notice)
        self._registry.traded(notice, fill)

    def _settle(self, order: Order, leaves: int, notice: OrderNotice) -> None:
        lifecycle = self._lifecycle
        notice.changes_terms = True
        if order.is_open and not leaves and not awaits_increase(order):
            lifecycle.end(order, "fill" if order.cum_qty else "dropped", notice)
            return
        if order.state == "filled" and leaves:
            lifecycle.reopen(order)
        self._registry.changed[order.order_id] = order
        self._registry.tell(notice)


def set_leaves(order: Order, leaves: int) -> None:
    """Busted quantity is the first to be given back. For the rest, OrderQty changes."""
    terms = order.ticket.terms
    returned = max(0, min(order.busted_qty, order.cum_qty + leaves - terms.quantity))
    order.cum_qty -= returned
    order.busted_qty -= returned
    if order.cum_qty + leaves not in (terms.quantity, 0):
        quantity = order.cum_qty + leaves
        order.ticket.terms = replace(terms, quantity=quantity, min_qty=min(terms.min_qty, quantity))


def awaits_increase(order: Order) -> bool:
    """A filled order lives on if the backend then accepts a replace for more."""
    ticket = None if order.request is None else order.request.ticket
    return (
        ticket is not None and ticket.terms.quantity > order.cum_qty and allows(order, "replaced")
    )

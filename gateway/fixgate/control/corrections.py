"""Busts and corrects a trade on all of its sides."""

from decimal import Decimal

from fixgate.control.views import Json
from fixgate.dialect.notice_json import details_of
from fixgate.inputs import InputError
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.model.terms import plain_number
from fixgate.orders.manager import OrderManager

_Side = tuple[Order, Execution]


def bust(manager: OrderManager, name: str) -> Json:
    """`name` is the trade's id, or the ExecID of one of its reports."""
    trade_id = _trade_id(manager, name)
    if _is_flagged(manager, trade_id):
        return details_of(manager.market.bust(trade_id))
    sides = _sides(manager, trade_id)
    for order, old in sides:
        manager.lifecycle.corrections.correct(order, old, 0, old.price, None, "Busted by the venue")
    return _described(sides, sides[0][1].quantity, sides[0][1].price)


def correct(manager: OrderManager, name: str, quantity: int | None, price: Decimal | None) -> Json:
    trade_id = _trade_id(manager, name)
    sides = _sides(manager, trade_id)
    was = sides[0][1]
    size, at = was.quantity if quantity is None else quantity, was.price if price is None else price
    # More would have to come out of orders that may have none left.
    if not 0 < size <= was.quantity:
        raise InputError(f"the quantity can be from 1 to {was.quantity}; for none, bust the trade")
    if (size, at) == (was.quantity, was.price):
        raise InputError("give a quantity or a price other than the trade's own")
    if manager.market.surveillance and _is_flagged(manager, trade_id):
        manager.market.surveillance.take(trade_id)
    for order, old in sides:
        manager.lifecycle.corrections.correct(order, old, size, at, None, "Corrected by the venue")
    return _described(sides, size, at)


def _is_flagged(manager: OrderManager, trade_id: str) -> bool:
    watch = manager.market.surveillance
    return watch is not None and any(trade.trade_id == trade_id for trade in watch.flagged())


def _trade_id(manager: OrderManager, name: str) -> str:
    found = name
    for order in manager.registry.orders.values():
        for execution in order.executions or ():
            if execution.trade_id == name:
                return name
            if str(execution.exec_id) == name:
                found = execution.trade_id
    return found


def _sides(manager: OrderManager, trade_id: str) -> list[_Side]:
    traded = (order for order in manager.registry.orders.values() if order.executions)
    sides = [(order, side) for order in traded if (side := order.trade(trade_id))]
    if not sides:
        raise InputError(f"no trade '{trade_id[:64]}' stands; give a trade's id or an ExecID(17)")
    return sides


def _described(sides: list[_Side], quantity: int, price: Decimal) -> Json:
    return {
        "trade_id": sides[0][1].trade_id,
        "symbol": str(sides[0][0].ticket.terms.instrument),
        "quantity": quantity,
        "price": plain_number(price),
        "sides": [(order.order_id, side.exec_id) for order, side in sides],
    }

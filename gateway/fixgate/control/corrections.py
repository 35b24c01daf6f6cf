"""Busts and corrects a trade on all of its sides."""

import re
from decimal import Decimal

from fixgate.control.views import Json
from fixgate.dialect.amounts import MAX_PRICE
from fixgate.dialect.builders import Price
from fixgate.dialect.notice_json import details_of
from fixgate.dialect.written_strategies import written_price, written_symbol
from fixgate.fix.values import read_decimal
from fixgate.inputs import InputError
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.model.strategies import as_written
from fixgate.model.terms import Terms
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


def correct(manager: OrderManager, name: str, quantity: int | None, price: Price | None) -> Json:
    trade_id = _trade_id(manager, name)
    sides = _sides(manager, trade_id)
    terms, was = sides[0][0].ticket.terms, sides[0][1]
    size = was.quantity if quantity is None else quantity
    at = was.price if price is None else read_price(price, terms)
    if terms.instrument.legs and at != was.price:
        raise InputError(
            "a strategy's price cannot be corrected, as its legs' prices would no longer add up"
            " to it; bust the trade, or correct only its quantity"
        )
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


def read_price(given: Price, terms: Terms) -> Decimal:
    """A strategy's is a net price, with the sign that this order's sender would give it."""
    price = read_decimal(str(given).strip()[:64])
    if terms.instrument.legs:
        if price is None or abs(price) >= MAX_PRICE:
            raise InputError(f"'{str(given)[:64]}' is not a net price, such as 1.25, 0 or -0.40")
        return as_written(terms, price + 0)  # which makes -0 plain 0
    if price is None or not 0 < price < MAX_PRICE:
        raise InputError(f"'{str(given)[:64]}' is not a price above zero, such as 190.25")
    return price


def _is_flagged(manager: OrderManager, trade_id: str) -> bool:
    watch = manager.market.surveillance
    return watch is not None and any(trade.trade_id == trade_id for trade in watch.flagged())


def _trade_id(manager: OrderManager, name: str) -> str:
    found, exec_id = name, re.sub(r"L\d+$", "", name)  # a leg's ExecID is such as 7L1
    for order in manager.registry.orders.values():
        for execution in order.executions or ():
            if execution.trade_id == name:
                return name
            if str(execution.exec_id) == (exec_id if execution.leg_prices else name):
                found = execution.trade_id
    return found


def _sides(manager: OrderManager, trade_id: str) -> list[_Side]:
    traded = (order for order in manager.registry.orders.values() if order.executions)
    sides = [(order, side) for order in traded if (side := order.trade(trade_id))]
    if not sides:
        raise InputError(f"no trade '{trade_id[:64]}' stands; give a trade's id or an ExecID(17)")
    return sorted(sides, key=lambda side: side[0].order_id)


def _described(sides: list[_Side], quantity: int, price: Decimal) -> Json:
    return {
        "trade_id": sides[0][1].trade_id,
        "symbol": written_symbol(sides[0][0].ticket.terms),
        "quantity": quantity,
        "price": written_price(sides[0][0].ticket.terms, price),
        "sides": [(order.order_id, side.exec_id) for order, side in sides],
    }

"""Plays the venue's side of a step, through the same actions as the API and the fixture."""

from fixgate.control.actions import Control
from fixgate.fix.session import Session
from fixgate.inputs import InputError
from fixgate.marketdata.reading import read_event
from fixgate.model.order import Order
from fixgate.rehearsal.scenario import Play


def play(control: Control, what: Play, order: Order | None, sessions: list[Session]) -> str:
    """Returns what the venue did. Raises InputError if it cannot."""
    if what.do == "disconnect":
        control.disconnect(sessions)
        return "dropped the connection"
    if what.do == "skip":
        control.skip_sequence(sessions, what.count)
        return f"skipped {what.count} sequence numbers"
    if what.do == "reject":
        control.reject_next(None, "Rejected by the scenario.")
        return "will reject the next request"
    if what.do == "market-data":
        event = read_event(what.event)
        control.market_data([event])
        return f"had market data for {event.instrument}"
    if order is None:
        raise InputError("its order was not accepted")
    return _play_on(order, control, what)


def _play_on(order: Order, control: Control, what: Play) -> str:
    terms = order.ticket.terms
    if what.do == "rest":
        side, quantity = "sell" if terms.side == "buy" else "buy", what.quantity or order.leaves_qty
        price = terms.price if what.price is None else what.price
        if price is None:
            raise InputError("give rest a price, as the order has none")
        control.rest(side, quantity, str(terms.instrument), price, {})
        return f"had another firm {side} {quantity} at {price}"
    if what.do in ("bust", "correct"):
        trades = [each.trade_id for each in order.executions or () if order.trade(each.trade_id)]
        if not trades:
            raise InputError("its order has no trade")
        if what.do == "bust":
            control.bust(trades[-1])
        else:
            control.correct(trades[-1], what.quantity, what.price)
        return f"{what.do}ed the last fill"
    control.open_order(order.order_id)
    if what.do == "cancel":
        control.cancel(order, "Cancelled by the venue")
        return "cancelled the order"
    quantity = what.quantity or order.leaves_qty
    control.fill(order, quantity, what.price)
    return f"filled {quantity}"

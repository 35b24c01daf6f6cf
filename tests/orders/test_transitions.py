"""The table of an order's states."""

from typing import get_args

import pytest

from fixgate.model.order import Order, OrderState, Ticket
from fixgate.model.terms import Instrument, Terms
from fixgate.orders.transitions import TRANSITIONS, TransitionError, move


def reachable(state):
    found, waiting = {state}, [state]
    while waiting:
        following = set(TRANSITIONS[waiting.pop()].values()) - found
        found |= following
        waiting += following
    return found


def test_every_state_can_be_reached_and_every_open_one_can_end():
    assert reachable("received") == set(TRANSITIONS) == set(get_args(OrderState))
    for state, steps in TRANSITIONS.items():
        assert not steps or {"cancelled", "filled"} <= reachable(state)


def test_a_missing_entry_is_an_error(edgx):
    terms = Terms(Instrument("KO"), "buy", 1, "market", "day")
    order = Order(7, 1, Ticket("A", terms, (), edgx.now.date(), "", "", ""), 1)
    move(order, "hold")
    with pytest.raises(TransitionError, match="order 7 is held, which has no 'replaced'"):
        move(order, "replaced")

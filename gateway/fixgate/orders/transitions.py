"""Every change that an order's state can make. One that is not listed here is an error."""

from typing import Final, Literal

from fixgate.model.order import Order, OrderState

Step = Literal[
    # What we do.
    "hold",
    "submit",
    "replace",
    "withdraw",
    "cancel",
    "ask-again",
    "expire",
    # What the backend says. "cancelled" may answer our Cancel; "dropped" gives its own reason.
    "accepted",
    "rejected",
    "partial-fill",
    "fill",
    "replaced",
    "refused",
    "cancelled",
    "dropped",
    # A trade has been cancelled or reduced, and that quantity can trade again.
    "reopened",
]
_Row = dict[Step, OrderState]

_WITH_US: Final[_Row] = {
    "hold": "held",
    "submit": "pending-new",
    "cancel": "cancelled",
    "expire": "expired",
}


def _live(otherwise: OrderState, steps: _Row) -> _Row:
    """At the backend an order may trade or end at any moment, whatever we have asked."""
    always: _Row = {
        "accepted": otherwise,
        "partial-fill": otherwise,
        "fill": "filled",
        "rejected": "rejected",
        "cancelled": "cancelled",
        "dropped": "cancelled",
    }
    return always | steps


_UNASKED: Final[_Row] = {
    "replace": "pending-replace",
    "withdraw": "pending-withdrawal",
    "cancel": "pending-cancel",
}

TRANSITIONS: Final[dict[OrderState, _Row]] = {
    "received": _WITH_US,
    # A fill may be reported late, after the order has come back.
    "held": {**_WITH_US, "fill": "filled"},
    "pending-new": _live("working", _UNASKED),
    "working": _live("working", {**_UNASKED, "ask-again": "cancel-refused"}),
    "pending-replace": _live(
        "pending-replace",
        {
            "withdraw": "pending-replace-withdrawal",
            "cancel": "pending-replace-cancel",
            "replaced": "working",
            "refused": "working",
        },
    ),
    "pending-withdrawal": _live(
        "pending-withdrawal",
        {
            "withdraw": "pending-withdrawal",
            "cancel": "pending-cancel",
            "cancelled": "held",
            "refused": "working",
        },
    ),
    "pending-cancel": _live(
        "pending-cancel",
        {"withdraw": "pending-cancel", "cancel": "pending-cancel", "refused": "working"},
    ),
    # The Replace went first, so the first refusal is of that.
    "pending-replace-withdrawal": _live(
        "pending-replace-withdrawal",
        {
            "withdraw": "pending-replace-withdrawal",
            "cancel": "pending-replace-cancel",
            "replaced": "pending-withdrawal",
            "refused": "pending-withdrawal",
            "cancelled": "held",
        },
    ),
    "pending-replace-cancel": _live(
        "pending-replace-cancel",
        {
            "withdraw": "pending-replace-cancel",
            "cancel": "pending-replace-cancel",
            "replaced": "pending-cancel",
            "refused": "pending-cancel",
        },
    ),
    "cancel-refused": _live(
        "cancel-refused", {"withdraw": "pending-cancel", "cancel": "pending-cancel"}
    ),
    "filled": {"reopened": "working"},
    "cancelled": {},
    "expired": {},
    "rejected": {},
}

# The states in which the backend has yet to answer our Cancel.
CANCEL_SENT: Final = frozenset(
    ("pending-withdrawal", "pending-cancel", "pending-replace-withdrawal", "pending-replace-cancel")
)
# Those in which something that we have asked of the backend is still to be done.
UNSETTLED: Final = CANCEL_SENT | {"pending-new", "pending-replace", "cancel-refused"}


class TransitionError(Exception):
    """A fault of ours. The gateway stops, since it no longer knows what the order is."""


def allows(order: Order, step: Step) -> bool:
    return step in TRANSITIONS[order.state]


def move(order: Order, step: Step) -> None:
    following = TRANSITIONS[order.state].get(step)
    if following is None:
        raise TransitionError(f"order {order.order_id} is {order.state}, which has no '{step}'")
    order.state = following

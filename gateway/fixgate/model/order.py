"""An order as the gateway holds it. orders/transitions.py says how its state may change."""

from datetime import date
from decimal import Decimal
from typing import Any, Final, Literal

from mypy_extensions import mypyc_attr

from fixgate.model.execution import Execution
from fixgate.model.terms import Terms

ZERO: Final = Decimal(0)
VERSION_UNIT: Final = 1_000_000_000_000

# When an order may trade: start included, end excluded.
Windows = tuple[tuple[int, int], ...]
OrderState = Literal[
    # With us.
    "received",
    "held",
    # At the backend. A pending state names the commands that it has yet to answer. A withdrawal
    # is a Cancel that takes the order back to the hold queue, and does not end it.
    "pending-new",
    "working",
    "pending-replace",
    "pending-withdrawal",
    "pending-cancel",
    "pending-replace-withdrawal",
    "pending-replace-cancel",
    # We have decided to end it, the backend has refused, and we will ask again.
    "cancel-refused",
    # Ended.
    "filled",
    "cancelled",
    "expired",
    "rejected",
]
_ENDED: Final = frozenset(("filled", "cancelled", "expired", "rejected"))
_NOT_LIVE: Final = _ENDED | {"received", "held"}


@mypyc_attr(acyclic=True)
class Ticket:
    """One version of an order: the client's message, and what the rulebook made of it."""

    def __init__(
        self,
        cl_ord_id: str,
        terms: Terms,
        windows: Windows,
        trade_date: date,
        message: str,
        echo: str,
        route: str,
        whole: str = "",
    ) -> None:
        self.cl_ord_id = cl_ord_id
        self.terms = terms
        self.windows = windows
        self.trade_date = trade_date
        # Wire text: the message itself, the fields that reports repeat, and their routing header.
        self.message = message
        self.echo = echo
        self.route = route
        # The order with the tags that it inherits, if it inherits any.
        self.whole = whole

    @property
    def order_text(self) -> str:
        return self.whole or self.message


@mypyc_attr(acyclic=True)
class PendingRequest:
    """A client's cancel, or with a ticket its replace, that has not been answered yet."""

    def __init__(self, cl_ord_id: str, message: str, ticket: Ticket | None = None) -> None:
        self.cl_ord_id = cl_ord_id
        self.message = message
        self.ticket = ticket
        self.cancels_if_refused = False
        # What the backend was told, once a Replace has been sent. The order may change meanwhile.
        self.keeps_priority: bool | None = None


@mypyc_attr(acyclic=True)
class Order:
    def __init__(
        self, order_id: int, client: int, ticket: Ticket, priority: int, is_quote: bool = False
    ) -> None:
        self.order_id = order_id
        # The same, for tables to share. Compiled code makes a new object each time an int is used.
        self.key: Any = order_id
        self.client = client
        self.ticket = ticket
        self.state: OrderState = "received"
        # Its place among held orders, and the number of the command that placed it in the book.
        self.priority = priority
        self.rank = 0
        self.cum_qty = 0
        self.notional = ZERO
        # Busted trades still count in cum_qty, since their quantity does not trade again.
        # So does what a restatement took from LeavesQty alone.
        self.busted_qty = 0
        self.request: PendingRequest | None = None
        # The Text for a cancel that is our own doing.
        self.cancel_reason = ""
        # How often a replace has given it a new OrderID.
        self.version = 0
        self.executions: list[Execution] | None = None
        # The ordinal of the last trade date that began with this order in memory.
        self.carried_to = 0
        # Its place among the price checks' tripwires, or 0. Not stored.
        self.tripwire = 0
        # The flags come last, where a compiled class packs them.
        self.is_quote = is_quote
        # Whether its client has been told that it is new.
        self.acknowledged = False
        self.elected = False
        # It ended without the backend's word that it had, so it may yet have traded.
        self.end_in_doubt = False
        # It ended on an earlier trade date, and only the backend can still refer to it.
        self.is_archived = False
        # Whether it counts toward the limit on instruments. Not stored.
        self.is_counted = False

    def executed(self, execution: Execution) -> None:
        if self.executions is None:
            self.executions = []
        self.executions.append(execution)

    def trade(self, trade_id: str) -> Execution | None:
        """Its side of that trade as it now stands, unless the trade was cancelled."""
        found = [each for each in self.executions or () if each.trade_id == trade_id]
        return found[-1] if found and found[-1].quantity else None

    @property
    def public_id(self) -> int:
        """The OrderID that its client sees."""
        return self.order_id + self.version * VERSION_UNIT if self.version else self.order_id

    @property
    def is_open(self) -> bool:
        return self.state not in _ENDED

    @property
    def is_live(self) -> bool:
        """Whether it is at the backend."""
        return self.state not in _NOT_LIVE

    @property
    def leaves_qty(self) -> int:
        return self.ticket.terms.quantity - self.cum_qty if self.is_open else 0

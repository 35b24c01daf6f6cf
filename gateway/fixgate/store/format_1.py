"""Orders as journal format 1 stored them, with flags where format 2 has pending states.

The rest of format 1 is the same as format 2. An upgraded journal keeps its old batches as they are.
"""

from decimal import Decimal
from typing import Literal

from msgspec import Struct

from fixgate.model.changes import Version
from fixgate.model.order import OrderState
from fixgate.store import layout
from fixgate.store.layout import StoredTicket


class _Request(Struct, array_like=True):
    cl_ord_id: str
    message: str
    ticket: StoredTicket | None
    # The backend has been sent a Replace for it.
    forwarded: bool


class _Order(Struct, array_like=True):
    order_id: int
    client: int
    ticket: StoredTicket
    priority: int
    is_quote: bool
    rank: int
    state: Literal["held", "live", "filled", "cancelled", "expired", "rejected"]
    acknowledged: bool
    cum_qty: int
    notional: Decimal
    request: _Request | None
    # The backend has been sent a Cancel.
    withdrawing: bool
    cancel_reason: str
    busted_qty: int = 0
    elected: bool = False

    def current_state(self) -> OrderState:
        if self.state != "live":
            return self.state
        request = self.request
        replacing = request is not None and request.forwarded
        if not self.withdrawing:
            if replacing:
                return "pending-replace"
            if self.cancel_reason:
                return "cancel-refused"
            return "working" if self.acknowledged else "pending-new"
        if self.cancel_reason or (request is not None and request.ticket is None):
            return "pending-replace-cancel" if replacing else "pending-cancel"
        return "pending-replace-withdrawal" if replacing else "pending-withdrawal"

    def upgraded(self) -> layout.StoredOrder:
        old, request = self.request, None
        if old is not None:
            request = layout.StoredRequest(old.cl_ord_id, old.message, old.ticket)
        return layout.StoredOrder(
            self.order_id,
            self.client,
            self.ticket,
            self.priority,
            self.is_quote,
            self.rank,
            self.current_state(),
            self.acknowledged,
            self.cum_qty,
            self.notional,
            request,
            self.cancel_reason,
            self.busted_qty,
            self.elected,
        )


class OldOrders(Struct, array_like=True):
    orders: list[_Order]
    versions: list[Version]

    def upgraded(self) -> layout.Orders:
        return layout.Orders([order.upgraded() for order in self.orders], self.versions)

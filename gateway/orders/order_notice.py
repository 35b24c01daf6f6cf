"""The notice that most turns give. A plain class, apart from the rest, so that it is compiled."""

from typing import Literal

from gateway.fix.message import Message
from gateway.model.events import Filled
from gateway.model.order import Order
from gateway.orders.clients import Client

Kind = Literal["new", "release", "pause", "fill", "replace", "cancel", "expiry", "status", "bust"]


class OrderNotice:
    """`order` changes later, so a listener takes what it needs at once."""

    def __init__(
        self,
        kind: Kind,
        client: Client,
        order: Order,
        text: str = "",
        orig_cl_ord_id: str | None = None,
        fill: Filled | None = None,
        request: Message | None = None,
        exec_ref_id: int = 0,
    ) -> None:
        self.kind = kind
        self.client = client
        self.order = order
        self.text = text
        self.orig_cl_ord_id = orig_cl_ord_id
        self.fill = fill
        self.request = request
        self.exec_ref_id = exec_ref_id
        # Given by the ledger. It stays 0 for a status, and for what is not reported.
        self.exec_id = 0

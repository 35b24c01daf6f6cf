"""What order handling has to tell. FIX reports, logs, metrics and replay output all come of it."""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct

from gateway.fix.message import Message
from gateway.model.events import Filled
from gateway.model.order import Order
from gateway.orders.clients import Client
from gateway.venue.ruling import Ruling
from gateway.venue.schedule import Phase


class OrderNotice(Struct, gc=False):
    """`order` changes later, so a listener takes what it needs at once."""

    kind: Literal["new", "release", "pause", "fill", "replace", "cancel", "expiry", "status"]
    client: Client
    order: Order
    text: str = ""
    orig_cl_ord_id: str | None = None
    fill: Filled | None = None
    request: Message | None = None


class RejectNotice(Struct, gc=False):
    """A refused new order, or a status request for an order that we do not have."""

    client: Client
    request: Message
    ruling: Ruling


class CancelRejectNotice(Struct, gc=False):
    client: Client
    cl_ord_id: str
    orig_cl_ord_id: str
    of_replace: bool
    ruling: Ruling
    order: Order | None
    route: str


class PhaseNotice(Struct):
    phase: Phase


class Anomaly(Struct):
    """Something that a backend said and we set aside."""

    text: str


Notice = OrderNotice | RejectNotice | CancelRejectNotice | PhaseNotice | Anomaly
Listener = Callable[[Notice], None]

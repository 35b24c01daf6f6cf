"""What order handling has to tell. FIX reports, logs, metrics and replay output all come of it."""

from collections.abc import Callable
from decimal import Decimal

from msgspec import Struct

from gateway.fix.message import Message
from gateway.model.events import SeriesStatus
from gateway.model.order import Order
from gateway.model.terms import Instrument
from gateway.orders.clients import Client
from gateway.orders.order_notice import OrderNotice
from gateway.venue.ruling import Ruling
from gateway.venue.schedule import Phase


class RejectNotice(Struct, gc=False):
    """A refused new order, or a status request for an order that we do not have."""

    client: Client
    request: Message
    ruling: Ruling
    exec_id: int = 0


class QuoteNotice(Struct, gc=False):
    """The answer to a Quote or QuoteCancel. No ruling means that it was taken."""

    client: Client
    request: Message
    ruling: Ruling | None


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


class HaltNotice(Struct):
    symbol: str
    halted: bool
    reason: str


class Imbalance(Struct):
    instrument: Instrument
    price: Decimal | None = None
    matched: int = 0
    # Positive for more to buy than to sell.
    imbalance: int = 0
    lower_collar: Decimal | None = None
    upper_collar: Decimal | None = None


class FlaggedTrade(Struct):
    trade_id: str
    symbol: str
    quantity: int
    price: Decimal
    reference: Decimal
    band_percent: Decimal
    rule: str
    # Each side's order and ExecID.
    sides: list[tuple[int, int]] = []


class Anomaly(Struct):
    """Something that a backend said and we set aside."""

    text: str


Answer = OrderNotice | RejectNotice | CancelRejectNotice | QuoteNotice
Notice = Answer | PhaseNotice | SeriesStatus | HaltNotice | Imbalance | FlaggedTrade | Anomaly
Listener = Callable[[Notice], None]

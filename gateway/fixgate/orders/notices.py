"""What order handling has to tell. FIX reports, logs, metrics and replay output all come of it."""

from collections.abc import Callable
from typing import Final, Literal

from mypy_extensions import mypyc_attr

from fixgate.marketdata.erroneous import FlaggedTrade
from fixgate.marketdata.view import HaltNotice
from fixgate.model.events import Filled, SeriesStatus
from fixgate.model.execution import Execution
from fixgate.model.market_data import Imbalance
from fixgate.model.order import Order
from fixgate.orders.clients import Client
from fixgate.orders.requests import Request
from fixgate.venue.ruling import Ruling
from fixgate.venue.schedule import Phase

Kind = Literal[
    "new", "release", "pause", "fill", "replace", "cancel", "expiry", "status",
    "restate", "bust", "correct",
    # Only where a venue reports them.
    "done-for-day", "renew", "refresh", "reprice",
    # A replace for more has come to nothing, so the fill that was reported was the order's last.
    "complete",
]  # fmt: skip
# No FIX report tells of these.
UNREPORTED: Final = frozenset(("release", "pause", "complete"))


@mypyc_attr(acyclic=True, free_list_len=1)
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
        request: Request | None = None,
    ) -> None:
        self.kind = kind
        self.client = client
        self.order = order
        self.text = text
        self.orig_cl_ord_id = orig_cl_ord_id
        self.fill = fill
        self.request = request
        # Why it was cancelled, as a venue's reasons are keyed.
        self.code = ""
        # The other side of a fill, and the trade that a bust or correction changes.
        self.contra: Order | None = None
        self.corrects: Execution | None = None
        # The order's quantity or price may no longer be what its client sent.
        self.changes_terms = False
        self.restatement_reason: int | None = None
        # Given by the registry. It stays 0 for a status, and for what is not reported.
        self.exec_id = 0


class RejectNotice:
    """A refused new order, or a status request for an order that we do not have."""

    def __init__(self, client: Client, request: Request, ruling: Ruling) -> None:
        self.client = client
        self.request = request
        self.ruling = ruling
        self.exec_id = 0


class QuoteNotice:
    """The answer to a Quote or QuoteCancel. No ruling means that it was taken."""

    def __init__(self, client: Client, request: Request, ruling: Ruling | None) -> None:
        self.client = client
        self.request = request
        self.ruling = ruling


class CancelRejectNotice:
    def __init__(
        self,
        client: Client,
        cl_ord_id: str,
        orig_cl_ord_id: str,
        of_replace: bool,
        ruling: Ruling,
        order: Order | None,
        route: str,
    ) -> None:
        self.client = client
        self.cl_ord_id = cl_ord_id
        self.orig_cl_ord_id = orig_cl_ord_id
        self.of_replace = of_replace
        self.ruling = ruling
        self.order = order
        self.route = route


class MassCancelNotice:
    """The answer to a venue's own mass cancel. No ruling means that it was taken."""

    def __init__(self, client: Client, request: Request, ruling: Ruling | None, count: int) -> None:
        self.client = client
        self.request = request
        self.ruling = ruling
        self.count = count
        self.exec_id = 0


class PhaseNotice:
    def __init__(self, phase: Phase) -> None:
        self.phase = phase


class Anomaly:
    """Something that a backend said and we set aside."""

    def __init__(self, text: str, order_id: int = 0, of_trade: bool = False) -> None:
        self.text = text
        self.order_id = order_id
        self.of_trade = of_trade


MarketNotice = SeriesStatus | HaltNotice | Imbalance | FlaggedTrade
Answer = OrderNotice | RejectNotice | CancelRejectNotice | QuoteNotice | MassCancelNotice
Notice = Answer | PhaseNotice | Anomaly | MarketNotice
Listener = Callable[[Notice], None]
NOTICE_TYPES: Final[tuple[type, ...]] = (
    *(OrderNotice, RejectNotice, CancelRejectNotice, QuoteNotice, PhaseNotice, Anomaly),
    *(MassCancelNotice, SeriesStatus, HaltNotice, Imbalance, FlaggedTrade),
)

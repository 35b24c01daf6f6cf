"""What a client asks for, as a dialect has read it."""

from decimal import Decimal

from fixgate.model.order import Ticket
from fixgate.model.terms import Instrument, Side, Terms
from fixgate.venue.ruling import RejectionError, Ruling


class Request:
    def __init__(self, cl_ord_id: str, message: str, route: str) -> None:
        self.cl_ord_id = cl_ord_id
        # Wire text, which only the dialect reads: the message, and its answers' routing header.
        self.message = message
        self.route = route
        # The order with what the message leaves to its session or to the order that it replaces.
        self.whole = ""
        self.resent = False
        # Why it could not be read. It waits its turn, since a duplicate is refused as that first.
        self.malformed: Ruling | None = None

    def check(self) -> None:
        if self.malformed is not None:
            raise RejectionError.of(self.malformed)

    def ticket(self, terms: Terms, ruling: Ruling, echo: str) -> Ticket:
        name, windows, day = self.cl_ord_id, ruling.windows, ruling.trade_date
        return Ticket(name, terms, windows, day, self.message, echo, self.route, self.whole)


class NewOrder(Request):
    terms: Terms | None = None
    # Wire text: the fields that the order's reports repeat.
    echo = ""


class CrossRequest(Request):
    """The agency's side, and the initiator's. One that is malformed has the sides that it can."""

    sides: tuple[NewOrder, ...] = ()


class OrderRequest(Request):
    """It names an order by a ClOrdID, or else by its OrderID."""

    names: str | None = None
    order_id = 0


class StatusRequest(OrderRequest):
    pass


class CancelRequest(OrderRequest):
    pass


class ReplaceRequest(OrderRequest):
    # It asks for a quantity of zero, which at this venue cancels the order.
    is_cancel = False
    cancels_if_refused = False
    terms: Terms | None = None
    echo = ""


class QuoteSide:
    def __init__(self, side: Side, price: Decimal, size: int, echo: str) -> None:
        self.side = side
        self.price = price
        self.size = size
        self.echo = echo


class QuoteRequest(Request):
    series: Instrument | None = None
    sides: tuple[QuoteSide, ...] = ()
    # A size with a price of zero is a zero bid, and not the lack of one.
    has_bid = False


class QuoteCancel(Request):
    # EVERYTHING, classes, or series.
    scopes: tuple[str | Instrument, ...] = ()

"""From a client's message to the request that it makes."""

from typing import Final

from fixgate.dialect.quote_reader import read_quote, read_scopes
from fixgate.dialect.reports import echo_of
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.dialect.strict import StrictChecks
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.limits import MAX_FIELD_BYTES
from fixgate.fix.message import Fields, Message
from fixgate.fix.values import read_count
from fixgate.model.terms import Terms
from fixgate.orders.requests import (
    CancelRequest,
    NewOrder,
    OrderRequest,
    QuoteCancel,
    QuoteRequest,
    ReplaceRequest,
    Request,
    StatusRequest,
)
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError, Ruling, rejection

REQUEST_TYPES: Final = frozenset("DFGHSZ")
# NewOrderList, NewOrderCross and NewOrderMultileg, and the messages that change them.
NOT_SINGLE_ORDERS: Final = frozenset(("E", "s", "t", "u", "AB", "AC"))


class RequestReader:
    def __init__(self, rulebook: Rulebook, *, strict: bool = False, as_venue: bool = False) -> None:
        self.as_venue = as_venue
        self.terms = TermsReader(rulebook)
        self._strict = StrictChecks(rulebook) if strict else None
        self._rulebook = rulebook

    def read(self, message: Message) -> Request:
        """One of REQUEST_TYPES."""
        if len(message.text) > MAX_FIELD_BYTES and (refusal := oversize(message)):
            request = self._read(cut_down(message))
            request.malformed = refusal
            if isinstance(request, QuoteRequest):
                request.series = None
            return request
        return self._read(message)

    def _read(self, message: Message) -> Request:
        kind, fields = message.msg_type, message.fields
        name, text, route = fields.get(tag.ClOrdID, ""), message.masked(), message.reverse_route()
        request: Request
        try:
            if kind == "D":
                request = new = NewOrder(name, text, route)
                new.terms, new.echo = self.read_terms(fields), echo_of(message)
            elif kind == "F":
                request = _naming(CancelRequest(name, text, route), fields, tag.OrigClOrdID)
                self._check_name(name)
            elif kind == "G":
                change = ReplaceRequest(name, text, route)
                request = _naming(change, fields, tag.OrigClOrdID)
                self._check_name(name)
                change.terms, change.echo = self.read_terms(fields), echo_of(message)
            elif kind == "H":
                request = _naming(StatusRequest(name, text, route), fields, tag.ClOrdID)
            elif kind == "S":
                request = quote = QuoteRequest(fields.get(tag.QuoteID, "?"), text, route)
                read_quote(quote, message, self.terms)
            else:
                request = cancel = QuoteCancel(fields.get(tag.QuoteID, "?"), text, route)
                cancel.scopes = tuple(read_scopes(message, self.terms))
        except RejectionError as error:
            request.malformed = error.ruling
        request.resent = message.is_resent
        return request

    def read_terms(self, fields: Fields) -> Terms:
        terms = self.terms.terms(fields)
        if self._strict:
            self._strict.check(fields, terms)
        return terms

    def _check_name(self, name: str) -> None:
        if self._strict:
            self._strict.check_cl_ord_id(name)

    def not_a_single_order(self) -> Ruling:
        text = (
            "Complex, cross, CUBE, open-outcry and list orders are outside single-order entry."
            " Send a NewOrderSingle."
        )
        return rejection("NOT_A_SINGLE_ORDER", text, self._rulebook.citations.single_orders)


def _naming(request: OrderRequest, fields: Fields, id_tag: int) -> OrderRequest:
    request.names = fields.get(id_tag)
    if request.names is None:
        request.order_id = read_count(fields.get(tag.OrderID, "")) or 0
    return request

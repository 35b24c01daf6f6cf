"""From a client's message to the request that it makes."""

from typing import Final

from fixgate.dialect.cross_sides import as_side, sides_of, unsound_sides
from fixgate.dialect.groups import NO_LEGS, is_multileg
from fixgate.dialect.patterns import matches
from fixgate.dialect.quote_reader import read_quote, read_scopes
from fixgate.dialect.replaces import check_unchanged, with_inherited, with_values
from fixgate.dialect.reports import ReportWriter
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.dialect.strategy_reader import StrategyReader
from fixgate.dialect.strict import StrictChecks
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.limits import MAX_FIELD_BYTES
from fixgate.fix.message import Fields, Message, join, parse_stored
from fixgate.fix.values import read_count, read_decimal
from fixgate.model.order import VERSION_UNIT, Order
from fixgate.model.terms import Terms
from fixgate.orders.clients import Client
from fixgate.orders.requests import (
    CancelRequest,
    CrossRequest,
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

REQUEST_TYPES: Final = frozenset((*"DFGHSZ", "AB", "AC", "s", "As"))
# NewOrderList, and the replace and the cancel of a cross.
NOT_SINGLE_ORDERS: Final = frozenset("Etu")


class RequestReader:
    def __init__(self, rulebook: Rulebook, *, strict: bool = False, as_venue: bool = False) -> None:
        self.terms = TermsReader(rulebook, strict)
        self._strategies = StrategyReader(rulebook)
        self.is_strict = strict
        self._rulebook = rulebook
        self._as_venue = as_venue
        self._reuses_names = as_venue and rulebook.wire.cl_ord_id_reuse == "when-ended"
        self._strict = StrictChecks(rulebook, as_venue) if strict else None
        self._replace = rulebook.wire.replace
        cancel = rulebook.wire.messages.get("F")
        self._cancel_matches = [
            n for n in self._replace.must_match if cancel and n in cancel.required
        ]

    def read(self, message: Message, client: Client, writer: ReportWriter | None) -> Request:
        """One of REQUEST_TYPES. With no `writer`, it gets nothing that only reports need."""
        if message.msg_type == "s" or message.msg_type == "As":
            return self._read_cross(message, client, writer)
        if len(message.text) > MAX_FIELD_BYTES and (refusal := oversize(message)):
            request = self._read(cut_down(message), client, writer)
            request.malformed = refusal
            if isinstance(request, QuoteRequest):
                request.series = None
            return request
        return self._read(message, client, writer)

    def _read_cross(
        self, message: Message, client: Client, writer: ReportWriter | None
    ) -> CrossRequest:
        refusal = oversize(message)
        kept = message if refusal is None else cut_down(message)
        request = CrossRequest(kept.fields.get(tag.ClOrdID, ""), kept.masked(), "")
        try:
            sides = sides_of(message, self._rulebook, self._strategies.leg_tags)
        except RejectionError as error:
            refusal, sides = refusal or error.ruling, unsound_sides(message)
        orders = []
        for place, side in enumerate(sides):
            order = self._read(side if kept is message else cut_down(side), client, writer)
            assert isinstance(order, NewOrder)
            order.malformed = refusal or order.malformed
            try:
                if order.terms is not None:
                    order.terms = as_side(order.terms, side, place == 0, self._rulebook)
            except RejectionError as error:
                order.malformed = refusal or error.ruling
            orders.append(order)
        request.sides, request.malformed = tuple(orders), refusal
        return request

    def _read(self, message: Message, client: Client, writer: ReportWriter | None) -> Request:
        kind, fields = message.msg_type, message.fields
        name, text = fields.get(tag.ClOrdID, ""), message.masked()
        route = "" if writer is None else writer.route(message)
        request: Request
        try:
            if kind == "D" or kind in ("AB", "s", "As"):
                request = new = NewOrder(name, text, route)
                whole = self._with_defaults(message, client) if client.order_defaults else message
                new.terms = self.read_terms(message, whole)
                new.echo = "" if writer is None else writer.echo_for(whole, new.terms)
                new.whole = "" if whole is message else whole.text
            elif kind == "F":
                request = cancel = _naming(
                    CancelRequest(name, text, route), fields, tag.OrigClOrdID
                )
                self._check_cancel(message, _open_order(client, cancel))
            elif kind == "G" or kind == "AC":
                change = ReplaceRequest(name, text, route)
                request = _naming(change, fields, tag.OrigClOrdID)
                self._read_replace(change, message, client, writer)
            elif kind == "H":
                request = _naming(StatusRequest(name, text, route), fields, tag.ClOrdID)
            elif kind == "S":
                request = quote = QuoteRequest(fields.get(tag.QuoteID, "?"), text, route)
                read_quote(quote, message, self.terms, writer)
            else:
                request = quotes = QuoteCancel(fields.get(tag.QuoteID, "?"), text, route)
                quotes.scopes = tuple(read_scopes(message, self.terms))
        except RejectionError as error:
            request.malformed = error.ruling
        request.resent = message.is_resent
        if request.resent and self._reuses_names and fields.get(tag.PossResend) != "Y":
            # Its sequence number is new to us, so an ended order of that name is another one.
            known = client.orders.get(name)
            request.resent = known is not None and known.is_open
        return request

    def _read_replace(
        self, change: ReplaceRequest, message: Message, client: Client, writer: ReportWriter | None
    ) -> None:
        rules, fields, order = self._replace, message.fields, _open_order(client, change)
        if rules.cancels_if_refused:
            change.cancels_if_refused = matches(rules.cancels_if_refused, fields)
        whole = message
        if order is not None and (rules.keeps or rules.must_match):
            whole = with_inherited(message, order.ticket.order_text, rules, self._as_venue)
        if self._as_venue and rules.below_filled == "cancel":
            change.is_cancel = read_decimal(fields.get(tag.OrderQty, "")) == 0
        if change.is_cancel and self._strict is not None:
            self._strict.check_message(message)
        if not change.is_cancel:
            whole = self._with_defaults(whole, client)
            change.terms = self.read_terms(message, whole)
            change.echo = "" if writer is None else writer.echo_for(whole, change.terms)
            change.whole = "" if whole is message else whole.text

    def _with_defaults(self, message: Message, client: Client) -> Message:
        """The session's own value for a tag that the order leaves to it."""
        fields = message.fields
        values = {
            number: value
            for number, value, is_usual in client.order_defaults
            if fields.get(number) == "0" or not (is_usual or number in fields)
        }
        return with_values(message, values) if values else message

    def read_terms(self, sent: Message, whole: Message) -> Terms:
        """`whole` has what `sent` leaves to its order or its session."""
        if whole.msg_type != "D" and is_multileg(whole):
            return self._read_strategy(sent, whole)
        terms = self.terms.terms(whole.fields)
        if self._strict is not None:
            self._strict.check_message(sent)
            self._strict.check_terms(terms)
        return terms

    def _read_strategy(self, sent: Message, whole: Message) -> Terms:
        terms = self._strategies.terms(whole)
        if self._strict is not None:
            others, legs = self._strategies.split(sent)
            for leg in legs:  # each must have all that the venue asks of one
                pairs = [*others, (NO_LEGS, str(len(legs))), *leg.fields.items()]
                self._strict.check_message(parse_stored(join(pairs)), False)
            self._strict.check_terms(terms)
        return terms

    def _check_cancel(self, message: Message, order: Order | None) -> None:
        if self._strict is not None:
            is_single = order is None or not order.ticket.terms.instrument.legs
            self._strict.check_message(message, is_single)
        if self._as_venue and self._cancel_matches and order is not None:
            old = parse_stored(order.ticket.order_text).fields
            check_unchanged(self._cancel_matches, message.fields, old)
        if tag.ClOrdID not in message.fields:
            raise RejectionError("TAG_REQUIRED", "A cancel needs a ClOrdID(11) of its own. Add it.")

    def not_a_single_order(self, msg_type: str) -> Ruling:
        text = "There are no list orders, and a cross cannot be changed. Send each order by itself."
        if msg_type not in NOT_SINGLE_ORDERS:
            text = "This venue takes no such complex or cross order. Send NewOrderSingles."
        return rejection("NOT_A_SINGLE_ORDER", text, self._rulebook.citations.single_orders)


def _naming(request: OrderRequest, fields: Fields, id_tag: int) -> OrderRequest:
    request.names = fields.get(id_tag)
    if request.names is None:
        request.order_id = read_count(fields.get(tag.OrderID, "")) or 0
        request.order_id %= VERSION_UNIT
    return request


def _open_order(client: Client, request: OrderRequest) -> Order | None:
    if request.names is None:
        return client.open.get(request.order_id)
    order = client.orders.get(request.names)
    return order if order is not None and order.is_open else None

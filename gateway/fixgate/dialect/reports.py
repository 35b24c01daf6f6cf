"""Writes ExecutionReport and OrderCancelReject, as each FIX version has them."""

from decimal import Decimal
from typing import Final

from fixgate.fix import tag
from fixgate.fix.message import Message, Selection, join, parse_stored
from fixgate.fix.values import read_decimal, to_wire, write_date, write_text
from fixgate.model.order import Order, Ticket
from fixgate.model.terms import plain_number
from fixgate.orders.notices import CancelRejectNotice, OrderNotice, QuoteNotice, RejectNotice

# Standard in every version's ExecutionReport, so a stock dictionary takes a plain order's reports.
_NAMING: Final = [55, 65, 48, 22, 167, 200, 205, 541, 201, 202]
_INSTRUMENT: Final = Selection(_NAMING)
_ECHOED: Final = Selection([1, *_NAMING, 54, 38, 40, 44, 99, 59, 126, 110, 111, 77])
_EXEC_TYPES: Final = {"new": "0", "cancel": "4", "replace": "5", "expiry": "C", "restate": "D"}
_ENDED: Final = {"filled": "2", "cancelled": "4", "expired": "C", "rejected": "8"}
_LIQUIDITY: Final = {"added": "1", "removed": "2"}
_NEW: Final = "20=0\x01"
_BROKER_OPTION: Final = 4
_AVG_PX_PLACES: Final = Decimal("1e-9")

# Our code to OrdRejReason(103) or CxlRejReason(102): in FIX 4.2, and from 4.3 on.
_ORD_REJ_REASONS: Final = {
    "INVALID_SERIES": (1, 1),
    "SERIES_EXPIRED": (1, 1),
    "MARKET_CLOSED": (2, 2),
    "MAX_QUANTITY": (3, 3),
    "MAX_NOTIONAL": (3, 3),
    "TOO_MANY_OPEN_ORDERS": (3, 3),
    "SESSION_ENDED": (4, 4),
    "UNKNOWN_ORDER": (5, 5),
    "DUPLICATE_CL_ORD_ID": (6, 6),
    "NOT_OFFERED": (0, 11),
    "NOT_IN_THIS_SESSION": (0, 11),
    "INVALID_QUANTITY": (0, 13),
}
_CXL_REJ_REASONS: Final = {
    "TOO_LATE": (0, 0),
    "UNKNOWN_ORDER": (1, 1),
    "ALREADY_PENDING": (3, 3),
    "DUPLICATE_CL_ORD_ID": (2, 6),
}


def echo_of(message: Message, instrument_only: bool = False) -> str:
    """The fields of an order that each of its reports repeats, as the client spelt them."""
    return (_INSTRUMENT if instrument_only else _ECHOED).text(message.fields)


def ord_status(order: Order) -> str:
    if not order.is_open:
        return "4" if order.busted_qty and order.state == "filled" else _ENDED[order.state]
    if not order.leaves_qty:
        return "2"
    if order.request is not None:
        return "6" if order.request.ticket is None else "E"
    if not order.acknowledged:
        return "A"
    return "1" if order.cum_qty > order.busted_qty else "0"


def average_price(order: Order) -> str:
    traded = order.cum_qty - order.busted_qty
    return plain_number((order.notional / traded).quantize(_AVG_PX_PLACES)) if traded else "0"


def text_field(text: str) -> str:
    return f"58={write_text(to_wire(text))}\x01" if text else ""


def execution_report(notice: OrderNotice, now: str, modern: bool) -> str:
    """`modern` is FIX 4.3 or later, where ExecType took over from ExecTransType."""
    order, kind, fill = notice.order, notice.kind, notice.fill
    ticket = order.ticket
    if notice.changes_terms:
        restate_echo(ticket)
    status = "0" if kind == "new" else ord_status(order)
    extra = "" if modern else "20=0\x01"
    if fill is not None:
        exec_type = (
            "F" if modern else "1" if order.leaves_qty or order.state == "cancelled" else "2"
        )
        extra += f"32={fill.quantity}\x0131={fill.price:f}\x01"
        if kind != "fill":
            exec_type = ("H" if kind == "bust" else "G") if modern else status
            extra = extra.replace("20=0", "20=1" if kind == "bust" else "20=2")
            extra += f"19={notice.exec_ref_id}\x01"
        elif modern and fill.liquidity in _LIQUIDITY:
            extra += f"851={_LIQUIDITY[fill.liquidity]}\x01"
    elif kind == "status":
        exec_type = "I" if modern else status
        asked = None if notice.request is None else parse_stored(notice.request.message)
        extra = _status_fields(asked, modern)
    else:
        exec_type = _EXEC_TYPES[kind]
        if kind == "replace" and not modern and not order.cum_qty:
            status = "5"
        elif kind == "restate":
            extra += f"378={_restatement_reason(notice.restatement_reason, modern)}\x01"
    if notice.orig_cl_ord_id is not None:
        extra += f"41={notice.orig_cl_ord_id}\x01"
    return (
        f"37={order.order_id}\x0111={ticket.cl_ord_id}\x0117={notice.exec_id}\x01150={exec_type}\x01"
        f"39={status}\x01{extra}{_quantities(order)}"
        f"75={write_date(ticket.trade_date)}\x01"
        f"60={now}\x01{text_field(notice.text)}"
    )


def _quantities(order: Order) -> str:
    return (
        f"{order.ticket.echo}151={order.leaves_qty}\x0114={order.cum_qty - order.busted_qty}\x01"
        f"6={average_price(order)}\x01"
    )


def _restatement_reason(given: int | None, modern: bool) -> int:
    return given if given is not None and given <= (10 if modern else 5) else _BROKER_OPTION


def restate_echo(ticket: Ticket) -> None:
    """From now on, reports repeat the order's present quantity and price."""
    terms = ticket.terms
    present = {tag.OrderQty: Decimal(terms.quantity), tag.Price: terms.price}

    def value(number: int, text: str) -> str:
        now = present.get(number)
        return text if now is None or now == read_decimal(text) else f"{now:f}"

    ticket.echo = join((n, value(n, text)) for n, text in parse_stored(ticket.echo).pairs())


def _status_fields(request: Message | None, modern: bool) -> str:
    if not modern:
        return "20=3\x01"
    return join([(tag.OrdStatusReqID, request.fields.get(tag.OrdStatusReqID) if request else None)])


def order_reject(notice: RejectNotice, now: str, modern: bool) -> str:
    request, ruling = parse_stored(notice.request.message), notice.ruling
    of_status = request.msg_type == "H"
    reason = _ORD_REJ_REASONS.get(ruling.code or "", (0, 0))[modern]
    order = notice.client.orders.get(notice.request.cl_ord_id)
    if order is not None and ruling.code == "DUPLICATE_CL_ORD_ID":
        # The first order's own state, or its client would take that order for dead.
        return (
            f"37={order.order_id}\x0111={notice.request.cl_ord_id}\x0117={notice.exec_id}\x01"
            f"150=8\x0139={ord_status(order)}\x01103={reason}\x01{'' if modern else _NEW}"
            f"{_quantities(order)}60={now}\x01{text_field(ruling.text)}"
        )
    fields = [
        (tag.OrderID, "NONE"),
        (tag.ClOrdID, request.fields.get(tag.ClOrdID)),
        (tag.ExecID, notice.exec_id),
        (tag.ExecType, "I" if of_status and modern else "8"),
        (tag.OrdStatus, "8"),
        (tag.OrdRejReason, reason),
        (tag.Symbol, None if tag.Symbol in request.fields else "[N/A]"),
        (tag.Side, None if tag.Side in request.fields else "7"),
    ]
    extra = _status_fields(request, modern) if of_status else "" if modern else "20=0\x01"
    return (
        f"{join(fields)}{extra}{echo_of(request)}151=0\x0114=0\x016=0\x01"
        f"60={now}\x01{text_field(ruling.text)}"
    )


def cancel_reject(notice: CancelRejectNotice, now: str, modern: bool) -> str:
    order = notice.order
    fields = [
        (tag.OrderID, order.order_id if order else "NONE"),
        (tag.ClOrdID, notice.cl_ord_id),
        (tag.OrigClOrdID, notice.orig_cl_ord_id),
        (tag.OrdStatus, ord_status(order) if order else "8"),
        (tag.TransactTime, now),
        (tag.CxlRejResponseTo, 2 if notice.of_replace else 1),
        (tag.CxlRejReason, _CXL_REJ_REASONS.get(notice.ruling.code or "", (2, 2))[modern]),
    ]
    return join(fields) + text_field(notice.ruling.text)


def quote_status(notice: QuoteNotice, modern: bool) -> str:
    """A QuoteStatusReport's body, or before 4.3 a QuoteAcknowledgement's."""
    request, ruling = parse_stored(notice.request.message), notice.ruling
    of_quote = request.msg_type == "S"
    cancelled = 4 if request.fields.get(tag.QuoteCancelType) == "4" else 1
    body = join([(tag.QuoteID, request.fields.get(tag.QuoteID, "NONE"))])
    if modern:
        body += echo_of(request, instrument_only=True) if of_quote else "55=[N/A]\x01"
    body += join([(tag.QuoteStatus, 5 if ruling else 0 if of_quote else cancelled)])
    return body + text_field(ruling.text if ruling else "")

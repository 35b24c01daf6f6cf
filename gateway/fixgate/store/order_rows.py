"""Between an order in memory and its row in a batch."""

from fixgate.model.order import Order, PendingRequest, Ticket
from fixgate.store.layout import StoredOrder, StoredTicket


def row_of(order: Order) -> object:
    """A StoredOrder's fields, as the tuple that encodes the same and is cheaper to make."""
    request = order.request
    return (
        order.key,
        order.client,
        _ticket_row(order.ticket),
        order.priority,
        order.is_quote,
        order.rank,
        order.state,
        order.acknowledged,
        order.cum_qty,
        order.notional,
        None if request is None else _request_row(request),
        order.cancel_reason,
        order.busted_qty,
        order.elected,
        order.version,
        order.end_in_doubt,
        order.carried_to,
        order.is_archived,
    )


def _request_row(request: PendingRequest) -> object:
    ticket = None if request.ticket is None else _ticket_row(request.ticket)
    return (
        request.cl_ord_id,
        request.message,
        ticket,
        request.cancels_if_refused,
        request.keeps_priority,
    )


def _ticket_row(ticket: Ticket) -> object:
    return (
        ticket.cl_ord_id,
        ticket.terms,
        ticket.windows,
        ticket.trade_date,
        ticket.message,
        ticket.echo,
        ticket.route,
        ticket.whole,
    )


def order_of(row: StoredOrder) -> Order:
    order = Order(row.order_id, row.client, _ticket_of(row.ticket), row.priority, row.is_quote)
    order.rank, order.state, order.acknowledged = row.rank, row.state, row.acknowledged
    order.cum_qty, order.notional, order.busted_qty = row.cum_qty, row.notional, row.busted_qty
    order.cancel_reason, order.elected = row.cancel_reason, row.elected
    order.version, order.end_in_doubt = row.version, row.end_in_doubt
    order.carried_to, order.is_archived = row.carried_to, row.is_archived
    if (request := row.request) is not None:
        ticket = None if request.ticket is None else _ticket_of(request.ticket)
        order.request = PendingRequest(request.cl_ord_id, request.message, ticket)
        order.request.cancels_if_refused = request.cancels_if_refused
        order.request.keeps_priority = request.keeps_priority
    return order


def _ticket_of(row: StoredTicket) -> Ticket:
    return Ticket(
        row.cl_ord_id,
        row.terms,
        row.windows,
        row.trade_date,
        row.message,
        row.echo,
        row.route,
        row.whole,
    )

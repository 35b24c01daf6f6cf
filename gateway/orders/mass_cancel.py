"""Which of a client's orders an OrderMassCancelRequest cancels."""

from gateway.fix import tag
from gateway.fix.message import Message
from gateway.fix.values import from_wire
from gateway.model.terms import Terms
from gateway.orders.clients import Client
from gateway.orders.desk import Desk
from gateway.venue.ruling import RejectionError


def mass_cancel(desk: Desk, client: Client, message: Message) -> int:
    """One instrument, one class, or all; in each case only on the side named, if one is."""
    get = message.fields.get
    scope = get(tag.MassCancelRequestType, "")
    symbol = from_wire(get(tag.UnderlyingSymbol) or get(tag.Symbol, ""))
    if scope not in ("1", "2", "7") or (scope != "7" and not symbol):
        text = "Send MassCancelRequestType(530) as 7, or as 1 or 2 with a Symbol(55)."
        raise RejectionError("NOT_OFFERED", text)
    whole_class = scope == "2" or (get(tag.StrikePrice) or get(tag.SymbolSfx)) is None
    instrument = None if whole_class else desk.dialect.instrument(message.fields)
    side = None if tag.Side not in message.fields else "buy" if get(tag.Side) == "1" else "sell"

    def matches(terms: Terms) -> bool:
        return (
            side in (None, terms.side)
            and (scope == "7" or terms.instrument.symbol == symbol)
            and instrument in (None, terms.instrument)
        )

    return desk.cancel_all(client, "Cancelled by a mass cancel request", matches)

"""Which of a client's orders an OrderMassCancelRequest cancels."""

from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.values import from_wire
from fixgate.model.terms import Terms
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.venue.ruling import RejectionError


def mass_cancel(
    manager: OrderManager, reader: TermsReader, client: Client, message: Message
) -> int:
    """One instrument, one class, or all; in each case only on the side named, if one is."""
    get = message.fields.get
    scope = get(tag.MassCancelRequestType, "")
    symbol = from_wire(get(tag.UnderlyingSymbol) or get(tag.Symbol, ""))
    if scope not in ("1", "2", "7") or (scope != "7" and not symbol):
        text = "Send MassCancelRequestType(530) as 7, or as 1 or 2 with a Symbol(55)."
        raise RejectionError("NOT_OFFERED", text)
    whole_class = scope == "2" or (get(tag.StrikePrice) or get(tag.SymbolSfx)) is None
    instrument = None if whole_class else reader.instrument(message.fields)
    side = None if tag.Side not in message.fields else "buy" if get(tag.Side) == "1" else "sell"

    def matches(terms: Terms) -> bool:
        return (
            side in (None, terms.side)
            and (scope == "7" or terms.instrument.symbol == symbol)
            and instrument in (None, terms.instrument)
        )

    return manager.cancel_all(client, "Cancelled by a mass cancel request", matches)

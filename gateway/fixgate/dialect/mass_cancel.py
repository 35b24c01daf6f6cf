"""Which of a client's orders an OrderMassCancelRequest cancels."""

from fixgate.dialect.sizes import oversize
from fixgate.dialect.strategy_reader import written_side
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.model.terms import Terms
from fixgate.orders.cancel_reasons import MASS_CANCEL
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.venue.ruling import RejectionError

_UNDERLYING_SYMBOL_SFX = 312


def mass_cancel(
    manager: OrderManager, reader: TermsReader, client: Client, message: Message
) -> int:
    """One instrument, one class, or all; in each case only on the side named, if one is."""
    if refusal := oversize(message):
        raise RejectionError.of(refusal)
    get = message.fields.get
    scope = get(tag.MassCancelRequestType, "")
    spelt = get(tag.Symbol, ""), get(tag.SymbolSfx, "")
    if underlying := get(tag.UnderlyingSymbol):
        suffix = spelt[1] if underlying == spelt[0] else ""
        spelt = underlying, get(_UNDERLYING_SYMBOL_SFX, suffix)
    if scope not in ("1", "2", "7") or (scope != "7" and not spelt[0].strip()):
        text = "Send MassCancelRequestType(530) as 7, or as 1 or 2 with a Symbol(55)."
        raise RejectionError("NOT_OFFERED", text)
    symbol = None if scope == "7" else reader.symbol(*spelt)
    whole_class = scope == "2" or tag.StrikePrice not in message.fields
    instrument = None if whole_class else reader.instrument(message.fields)
    side = None if tag.Side not in message.fields else "buy" if get(tag.Side) == "1" else "sell"

    def matches(terms: Terms) -> bool:
        return (
            terms.cross is None
            and side in (None, written_side(terms))
            and symbol in (None, terms.instrument.symbol)
            and instrument in (None, terms.instrument)
        )

    return manager.cancel_all(client, MASS_CANCEL, matches)

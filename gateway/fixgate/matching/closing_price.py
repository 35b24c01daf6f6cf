"""Orders that trade after the close, at the closing price alone.

They have a book of their own, in their stock's class, and all of them rest in it at that price.
"""

from decimal import Decimal
from typing import Final

from msgspec.structs import replace

from fixgate.matching.market import Market
from fixgate.model.events import Rejected
from fixgate.model.terms import Instrument, Terms

# The orders' word, and the suffix of their book's instrument. No gateway sends a suffix.
AT_CLOSING_PRICE: Final = "at-closing-price"


def is_own_book(instrument: Instrument) -> bool:
    return instrument.suffix == AT_CLOSING_PRICE


def closing_price(stock: Market | None) -> Decimal | None:
    """The last trade before this session: the closing auction's, if that traded."""
    return None if stock is None else stock.state.earlier_last


def objection(order_id: int, terms: Terms, price: Decimal | None) -> Rejected | None:
    if price is None:
        text = "This stock has not traded today, so it has no closing price. Send a limit order."
        return Rejected(order_id, text, "NOT_IN_THIS_SESSION")
    if not terms.can_trade_at(price):
        text = f"This order trades only at the closing price. Send a limit that reaches {price}."
        return Rejected(order_id, text, "INVALID_PRICE")
    return None


def in_own_book(terms: Terms, price: Decimal | None) -> Terms:
    instrument = Instrument(terms.instrument.symbol, AT_CLOSING_PRICE)
    return replace(
        terms,
        instrument=instrument,
        order_type="limit",
        price=price or terms.price,
        stop_price=None,
        discretion=None,
    )

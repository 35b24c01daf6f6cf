"""Reads a Quote's two sides, and what a QuoteCancel names."""

from collections.abc import Iterator
from typing import Final

from fixgate.dialect.amounts import read_price, read_size
from fixgate.dialect.reports import ReportWriter
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Message, fields_of, join, parse_stored
from fixgate.fix.values import read_decimal
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import Instrument, Side, Terms
from fixgate.orders.requests import QuoteRequest, QuoteSide
from fixgate.venue.ruling import RejectionError

_SIDES: Final[tuple[tuple[Side, int, int, str], ...]] = (
    ("buy", tag.BidPx, tag.BidSize, "Bid"),
    ("sell", tag.OfferPx, tag.OfferSize, "Offer"),
)


def read_quote(
    quote: QuoteRequest, message: Message, reader: TermsReader, writer: ReportWriter | None
) -> None:
    """A side with no price, a zero price or a zero size is not quoted."""
    get = message.fields.get
    quote.series = reader.instrument(message.fields)
    quote.has_bid = bool(read_decimal(get(tag.BidSize, "")))
    for side, price_tag, size_tag, name in _SIDES:
        if read_decimal(get(price_tag, "0")) != 0:
            price = read_price(get(price_tag, ""), f"{name}Px({price_tag})")
            if size := read_size(get(size_tag), f"{name}Size({size_tag})", 0):
                as_an_order = [
                    (tag.Side, 1 if side == "buy" else 2),
                    (tag.OrderQty, size),
                    (tag.OrdType, 2),
                    (tag.Price, f"{price:f}"),
                ]
                fields = parse_stored(message.text + join(as_an_order)).fields
                terms = Terms(quote.series, side, size, "limit", "day")
                echo = "" if writer is None else writer.echo.text(fields, terms)
                quote.sides += (QuoteSide(side, price, size, echo),)


def read_scopes(message: Message, reader: TermsReader) -> Iterator[str | Instrument]:
    """Everything, classes, or series."""
    if message.fields.get(tag.QuoteCancelType) == "4":
        yield EVERYTHING
        return
    entries: list[dict[int, str]] = []
    for number, value in message.body():
        if number == tag.Symbol:
            entries.append({})
        if entries:
            entries[-1][number] = value
    if not entries:
        text = "Send QuoteCancelType(298)=4 for all quotes, or name them under tag 295."
        raise RejectionError("TAG_REQUIRED", text)
    for entry in entries:
        if tag.StrikePrice in entry:
            yield reader.instrument(fields_of(entry))
        else:
            yield reader.symbol(entry[tag.Symbol], entry.get(tag.SymbolSfx, ""))

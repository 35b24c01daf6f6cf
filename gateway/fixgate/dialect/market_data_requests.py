"""Reads MarketDataRequest and SecurityStatusRequest."""

from datetime import date
from enum import StrEnum
from typing import Final

from fixgate.dialect.market_data_messages import BID, OFFER, TRADE, instrument_fields
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Fields, Message, fields_of
from fixgate.fix.values import from_wire, read_count
from fixgate.marketdata.subscriptions import MAX_INSTRUMENTS, Subscription
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import NEVER, Instrument
from fixgate.venue.ruling import RejectionError

_SERIES_TAGS: Final = (
    tag.MaturityMonthYear,
    tag.MaturityDay,
    tag.MaturityDate,
    tag.PutOrCall,
    tag.StrikePrice,
)


class MDReqRejReason(StrEnum):
    UNKNOWN_SYMBOL = "0"
    DUPLICATE_MD_REQ_ID = "1"
    INSUFFICIENT_BANDWIDTH = "2"
    UNSUPPORTED_SUBSCRIPTION_REQUEST_TYPE = "4"
    UNSUPPORTED_MARKET_DEPTH = "5"
    UNSUPPORTED_MD_UPDATE_TYPE = "6"
    UNSUPPORTED_AGGREGATED_BOOK = "7"
    UNSUPPORTED_MD_ENTRY_TYPE = "8"


class RefusedError(Exception):
    def __init__(self, reason: MDReqRejReason | None, text: str) -> None:
        self.reason, self.text = reason, text


class SubscriptionReader:
    """Its methods raise RefusedError."""

    def __init__(self, terms: TermsReader, options: bool) -> None:
        self._terms = terms
        self._options = options

    def market_data(self, message: Message, today: date) -> list[Subscription]:
        """One for each instrument."""
        fields = message.fields
        levels = read_count(fields.get(tag.MarketDepth, ""))
        if levels is None:
            text = "Send MarketDepth(264) as 0 for the whole book, or as a number of prices."
            raise RefusedError(MDReqRejReason.UNSUPPORTED_MARKET_DEPTH, text)
        update_type = read_count(fields.get(tag.MDUpdateType, "0"))
        if update_type not in (0, 1):
            text = "Send MDUpdateType(265) as 0 for full refreshes, or 1 for incremental ones."
            raise RefusedError(MDReqRejReason.UNSUPPORTED_MD_UPDATE_TYPE, text)
        if fields.get(tag.AggregatedBook) == "N":
            text = (
                "The book has one entry for each price. Leave out AggregatedBook(266), or send Y."
            )
            raise RefusedError(MDReqRejReason.UNSUPPORTED_AGGREGATED_BOOK, text)
        types = {value for number, value in message.pairs() if number == tag.MDEntryType}
        if not types or not types <= {BID, OFFER, TRADE}:
            text = "Send one or more of MDEntryType(269) 0 for bids, 1 for offers and 2 for trades."
            raise RefusedError(MDReqRejReason.UNSUPPORTED_MD_ENTRY_TYPE, text)
        sides = tuple(kind == BID for kind in (BID, OFFER) if kind in types)
        found: dict[Instrument, Subscription] = {}
        for place, entry in enumerate(_related_symbols(message), 1):
            try:
                instrument = self._instrument(entry, today)
            except RefusedError as error:
                which = f"Instrument {place} ({from_wire(entry[tag.Symbol][:64])})"
                raise RefusedError(error.reason, f"{which}: {error.text}") from None
            subscription = Subscription(
                fields.get(tag.MDReqID, ""),
                instrument,
                instrument_fields(entry, instrument, fields[tag.BeginString]),
                message.reverse_route(),
                sides,
                levels or NEVER,
                trades=TRADE in types,
                incremental=update_type == 1,
            )
            found.setdefault(instrument, subscription)
        return list(found.values())

    def status(self, message: Message, today: date) -> Subscription:
        fields = message.fields
        instrument = self._instrument(fields, today, may_be_class=True)
        name = instrument_fields(fields, instrument, fields[tag.BeginString])
        request_id = fields.get(tag.SecurityStatusReqID, "")
        return Subscription(request_id, instrument, name, message.reverse_route())

    def _instrument(self, fields: Fields, today: date, *, may_be_class: bool = False) -> Instrument:
        symbol, unknown = fields.get(tag.Symbol, ""), MDReqRejReason.UNKNOWN_SYMBOL
        is_series = any(number in fields for number in _SERIES_TAGS)
        if symbol.strip() in ("", EVERYTHING, "[N/A]"):
            raise RefusedError(unknown, "Name one instrument in Symbol(55).")
        if not self._options and (is_series or fields.get(tag.SecurityType) == "OPT"):
            raise RefusedError(unknown, "This venue lists no options.")
        try:
            if may_be_class and not is_series:
                return Instrument(self._terms.symbol(symbol, fields.get(tag.SymbolSfx, "")))
            instrument = self._terms.instrument(fields)
        except RejectionError as error:
            raise RefusedError(unknown, error.ruling.text) from None
        if instrument.expiry is not None and instrument.expiry < today:
            raise RefusedError(unknown, f"The series expired on {instrument.expiry}.")
        return instrument


def _related_symbols(message: Message) -> list[Fields]:
    """Each entry begins at its Symbol. No tag that names an instrument can follow the group."""
    entries: list[dict[int, str]] = []
    for number, value in message.pairs():
        if number == tag.Symbol:
            entries.append({})
        if entries:
            entries[-1][number] = value
    if not entries:
        text = "Name the instruments in NoRelatedSym(146)."
        raise RefusedError(MDReqRejReason.UNKNOWN_SYMBOL, text)
    if len(entries) > MAX_INSTRUMENTS:
        text = f"A request can name at most {MAX_INSTRUMENTS} instruments."
        raise RefusedError(MDReqRejReason.INSUFFICIENT_BANDWIDTH, text)
    return [fields_of(entry) for entry in entries]

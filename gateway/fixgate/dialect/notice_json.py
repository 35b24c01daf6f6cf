"""Notices as JSON objects, for replay's output, MQTT subscribers and the admin API."""

from typing import Any, Final

from msgspec import to_builtins

from fixgate.dialect.strategy_reader import written_side
from fixgate.dialect.written_strategies import traded_legs, written_price, written_symbol
from fixgate.fix import tag
from fixgate.fix.message import parse_stored
from fixgate.fix.values import from_wire
from fixgate.marketdata.erroneous import FlaggedTrade
from fixgate.marketdata.view import HaltNotice
from fixgate.model.events import SeriesStatus
from fixgate.model.market_data import Imbalance
from fixgate.orders.notices import (
    Anomaly,
    CancelRejectNotice,
    MarketNotice,
    MassCancelNotice,
    Notice,
    OrderNotice,
    PhaseNotice,
    QuoteNotice,
    RejectNotice,
)
from fixgate.venue.ruling import Ruling
from fixgate.venue.schedule import Schedule

Event = dict[str, Any]
# Starts the name of an order that was logged with no ClOrdID. The log reader drops NULs.
UNNAMED: Final = "\x00"
_KINDS: Final[dict[type, str]] = {
    RejectNotice: "reject",
    CancelRejectNotice: "cancel_reject",
    QuoteNotice: "quote",
    MassCancelNotice: "mass_cancel",
    PhaseNotice: "session",
    SeriesStatus: "series",
    Imbalance: "imbalance",
    HaltNotice: "halt",
    FlaggedTrade: "flag",
    Anomaly: "anomaly",
}


def kind_of(notice: Notice) -> str:
    return notice.kind if isinstance(notice, OrderNotice) else _KINDS[type(notice)]


def event_of(notice: Notice, now_ns: int, schedule: Schedule) -> Event:
    event: Event = {"event": kind_of(notice), "time": schedule.local(now_ns).isoformat()}
    if isinstance(notice, OrderNotice):
        return event | _order(notice)
    if isinstance(notice, CancelRejectNotice):
        ids = {"cl_ord_id": notice.cl_ord_id, "orig_cl_ord_id": notice.orig_cl_ord_id}
        return event | _answer(notice.client.name, ids, notice.ruling)
    if isinstance(notice, RejectNotice | QuoteNotice | MassCancelNotice):
        get = parse_stored(notice.request.message).fields.get
        ids = {"cl_ord_id": get(tag.ClOrdID) or get(tag.QuoteID, ""), "symbol": get(tag.Symbol, "")}
        return event | _answer(notice.client.name, ids, notice.ruling)
    if isinstance(notice, PhaseNotice):
        phase, until = notice.phase, schedule.local(notice.phase.end).isoformat()
        return event | {"session": phase.name, "trade_date": str(phase.trade_date), "until": until}
    if isinstance(notice, Anomaly):
        return event | {"text": notice.text}
    return event | details_of(notice)


def details_of(notice: MarketNotice) -> Event:
    fields = {name: getattr(notice, name) for name in notice.__struct_fields__ if name != "sides"}
    if "instrument" in fields:
        fields["symbol"] = str(fields.pop("instrument"))
    details: Event = to_builtins(fields)
    return details


def _answer(client: str, ids: dict[str, str], ruling: Ruling | None) -> Event:
    named = {"client": client} | {key: from_wire(value) for key, value in ids.items()}
    if ruling is None:
        return named | {"code": None, "rule": None, "text": ""}
    return named | {"code": ruling.code, "rule": ruling.rule, "text": ruling.text}


def _order(notice: OrderNotice) -> Event:
    ticket, fill, original = notice.order.ticket, notice.fill, notice.orig_cl_ord_id
    terms = ticket.terms
    event: Event = {
        "client": notice.client.name,
        "order_id": notice.order.order_id,
        "cl_ord_id": None if ticket.cl_ord_id[0] == UNNAMED else from_wire(ticket.cl_ord_id),
        "orig_cl_ord_id": original and from_wire(original),
        "text": notice.text,
        "trade_date": ticket.trade_date.isoformat(),
        "symbol": written_symbol(terms),
        "side": written_side(terms),
        "quantity": str(fill.quantity if fill else terms.quantity),
        "price": written_price(terms, fill.price if fill else terms.price),
        "leaves_qty": str(notice.order.leaves_qty),
    }
    if fill and fill.leg_prices:
        event["legs"] = traded_legs(terms, fill.quantity, fill.leg_prices)
    return event

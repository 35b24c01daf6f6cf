"""What a replay reports, as the objects that --json prints and the other outputs are made of."""

from typing import Any, Final

from gateway.fix import tag
from gateway.fix.values import from_wire
from gateway.model.terms import plain_number
from gateway.orders.notices import CancelRejectNotice, Notice, OrderNotice
from gateway.orders.verdicts import verdict_of
from gateway.replay.flow import Logged
from gateway.venue.ruling import Ruling
from gateway.venue.schedule import Schedule

Event = dict[str, Any]
COLUMNS: Final = (
    *("event", "time", "client", "cl_ord_id", "decision", "code", "rule", "text", "trade_date"),
    *("release_at", "expires_at", "session", "symbol", "side", "quantity", "price", "leaves_qty"),
    *("orig_cl_ord_id", "other", "other_decision", "other_text", "file", "line"),
)
# Starts our name for an order logged with no ClOrdID. The reader drops NULs, so no log has it.
UNNAMED: Final = "\x00"
REPORTED: Final = frozenset(("release", "fill", "replace", "cancel", "expiry"))


def order_event(logged: Logged, ruling: Ruling, session: str, schedule: Schedule) -> Event:
    def field(number: int) -> str | None:
        value = logged.message.fields.get(number)
        return None if value is None else from_wire(value)

    side = field(tag.Side)
    return {
        "event": "order",
        "time": schedule.local(logged.time_ns).isoformat(),
        "client": logged.client,
        **verdict_of(ruling, logged.message.fields.get(tag.ClOrdID), schedule).to_json(),
        "session": session,
        "symbol": field(tag.Symbol),
        "side": "buy" if side == "1" else "sell" if side in ("2", "5", "6") else side,
        "quantity": field(tag.OrderQty),
        "price": field(tag.Price),
        "file": logged.file,
        "line": logged.line,
    }


def kind_of(notice: Notice) -> str | None:
    if isinstance(notice, OrderNotice):
        return notice.kind if notice.kind in REPORTED else None
    return "cancel_reject" if isinstance(notice, CancelRejectNotice) else None


def notice_event(
    notice: OrderNotice | CancelRejectNotice, now_ns: int, schedule: Schedule
) -> Event:
    event: Event = {
        "event": kind_of(notice),
        "time": schedule.local(now_ns).isoformat(),
        "client": notice.client.name,
    }
    if notice.orig_cl_ord_id is not None:
        event["orig_cl_ord_id"] = from_wire(notice.orig_cl_ord_id)
    if isinstance(notice, CancelRejectNotice):
        ruling = notice.ruling
        details = {"code": ruling.code, "rule": ruling.rule, "text": ruling.text}
        return event | {"cl_ord_id": from_wire(notice.cl_ord_id), **details}
    ticket, fill = notice.order.ticket, notice.fill
    price = fill.price if fill else ticket.terms.price
    return event | {
        "cl_ord_id": None if ticket.cl_ord_id[0] == UNNAMED else from_wire(ticket.cl_ord_id),
        "text": notice.text,
        "trade_date": ticket.trade_date.isoformat(),
        "symbol": str(ticket.terms.instrument),
        "side": ticket.terms.side,
        "quantity": str(fill.quantity if fill else ticket.terms.quantity),
        "price": None if price is None else plain_number(price),
        "leaves_qty": str(notice.order.leaves_qty),
    }


def difference_event(order: Event, other: str, decision: str, text: str) -> Event:
    return order | {
        "event": "difference",
        "other": other,
        "other_decision": decision,
        "other_text": text,
    }

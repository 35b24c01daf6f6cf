"""What a replay reports, as the objects that --json prints and the other outputs are made of."""

from typing import Final, NamedTuple

from fixgate.dialect.notice_json import Event
from fixgate.dialect.verdicts import verdict_of
from fixgate.dialect.written_strategies import name_of
from fixgate.fix import tag
from fixgate.fix.message import SOH
from fixgate.fix.values import from_wire
from fixgate.replay.flow import Logged
from fixgate.replay.sessions import session_name
from fixgate.venue.ruling import Ruling
from fixgate.venue.schedule import Schedule

COLUMNS: Final = (
    *("event", "time", "client", "cl_ord_id", "decision", "code", "rule", "text", "trade_date"),
    *("release_at", "expires_at", "session", "symbol", "side", "quantity", "price", "leaves_qty"),
    *("orig_cl_ord_id", "reason", "other", "other_decision", "other_text", "file", "line"),
    *("simulated", "about", "fix_session", "message"),
)
# What a replay tells besides verdicts. An acknowledgement or a rejection would repeat one.
REPORTED: Final = frozenset(
    ("release", "fill", "replace", "cancel", "expiry", "cancel_reject", "quote")
    + ("bust", "correct", "restate")
)
# And what it tells only when it has market data.
MARKET_EVENTS: Final = frozenset(("series", "imbalance", "halt", "flag"))
_SIDES: Final = dict.fromkeys("1B", "buy") | dict.fromkeys("256C", "sell")


def order_event(logged: Logged, ruling: Ruling, session: str, schedule: Schedule) -> Event:
    def field(number: int) -> str | None:
        value = logged.message.fields.get(number)
        return None if value is None else from_wire(value)

    side, symbol = field(tag.Side), field(tag.Symbol)
    if logged.legs:
        side, symbol = side or "1", name_of(sent.leg for sent in logged.legs)
    return {
        "event": "order",
        "time": schedule.local(logged.time_ns).isoformat(),
        "client": logged.client,
        **verdict_of(ruling, logged.message.fields.get(tag.ClOrdID), schedule).to_json(),
        "session": session,
        "symbol": symbol,
        "side": _SIDES.get(side or "", side),
        "quantity": field(tag.OrderQty),
        "price": field(tag.Price),
        "file": logged.file,
        "line": logged.line,
        "fix_session": session_name(logged.session),
    }


def unanswered_event(logged: Logged, schedule: Schedule) -> Event:
    return {
        "event": "unanswered",
        "time": schedule.local(logged.time_ns).isoformat(),
        "client": logged.client,
        "cl_ord_id": from_wire(logged.message.fields.get(tag.ClOrdID, "")) or None,
        "file": logged.file,
        "line": logged.line,
    }


def message_event(logged: Logged, schedule: Schedule) -> Event:
    return unanswered_event(logged, schedule) | {
        "event": "message",
        "fix_session": session_name(logged.session),
        "message": from_wire((logged.cross or logged.message).masked()).replace(SOH, "|"),
    }


class Difference(NamedTuple):
    """`about` is order, cancel, replace, fill, expiry or trade_date."""

    about: str
    ours: Ruling
    decision: str
    text: str


def difference_event(order: Event, other: str, difference: Difference) -> Event:
    return order | {
        "event": "difference",
        "about": difference.about,
        "other": other,
        "other_decision": difference.decision,
        "other_text": difference.text,
    }

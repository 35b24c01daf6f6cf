"""What a step asks of the router: in words for a person, and as JSON for a driver."""

from typing import Any, Final

from fixgate.dialect.builders import cancel_fields, replace_fields
from fixgate.fix import tag
from fixgate.fix.values import from_wire
from fixgate.model.order import Order
from fixgate.model.terms import Terms, plain_number
from fixgate.rehearsal.plan import REQUESTS, PlannedStep, WantedOrder
from fixgate.venue.venue import Venue

FACT_NAMES: Final = {
    "cum_qty": "filled quantity",
    "leaves_qty": "open quantity",
    "trade_date": "trade date",
}
_SAID: Final = {
    "logon": "Log on.",
    "logout": "Log out.",
    "recover": "Log on if you are not, and recover every message that you have missed.",
    "wait": "Send nothing.",
}


def words_for(planned: PlannedStep, venue: Venue, order: Order | None) -> str:
    step, wanted = planned.step, planned.order
    if step.say or planned.action in _SAID:
        return step.say or _SAID[planned.action]
    assert wanted is not None
    if planned.action == "new":
        return f"Send an order to {_described(wanted, venue)}."
    name = f"the order {from_wire(order.ticket.cl_ord_id) if order else planned.label}"
    if planned.action == "replace":
        return f"Replace {name}, to {_described(wanted, venue)}."
    if planned.action == "cancel":
        return f"Cancel {name}."
    return f"Report the {' and '.join(FACT_NAMES[fact] for fact in step.facts)} of {name}."


def _described(wanted: WantedOrder, venue: Venue) -> str:
    spec, terms, schedule = wanted.spec, wanted.terms, venue.schedule
    price = "the market" if str(spec["price"]).lower() == "market" else spec["price"]
    parts = [f"{spec['side']} {spec['quantity']} {spec['symbol']} at {price}"]
    if terms is not None:
        parts.append("Day" if terms.time_in_force == "day" else terms.time_in_force.upper())
        titles = [
            schedule.title(name) for name in venue.rulebook.sessions if name in terms.designation
        ]
        parts += [f"for {_listed(titles)}"] if titles else []
    parts += words_in(spec.get("instructions"))
    for key in ("stop_price", "min_qty", "max_floor", "discretion", "start_time", "expire_time"):
        if key in spec:
            parts.append(f"{key.replace('_', ' ')} {spec[key]}")
    for number, value in spec.get("tags", {}).items():
        parts.append(f"with no tag {number}" if value == "" else f"with {number}={value}")
    return ", ".join(parts)


def _listed(names: list[str]) -> str:
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else f"{names[0]} only"


def words_in(given: str | list[str] | None) -> list[str]:
    return given.lower().replace(",", " ").split() if isinstance(given, str) else given or []


def sample_message(planned: PlannedStep, venue: Venue, order: Order | None) -> str | None:
    """One way to say it at this venue, with no ClOrdID, TransactTime or session fields."""
    kind, wanted = REQUESTS.get(planned.action), planned.order
    if kind is None or wanted is None:
        return None
    fields, wire = wanted.fields, venue.rulebook.wire
    if order is not None:
        kept = cancel_fields(wire, fields) if kind == "F" else replace_fields(wire, fields, {})
        fields = {tag.OrigClOrdID: order.ticket.cl_ord_id, **kept}
    return from_wire("|".join(f"{n}={value}" for n, value in {tag.MsgType: kind, **fields}.items()))


def order_json(name: str, wanted: WantedOrder, venue: Venue, order: Order | None) -> dict[str, Any]:
    return {
        "id": name,
        "cl_ord_id": order and from_wire(order.ticket.cl_ord_id),
        **(_terms_json(wanted.terms, venue) if wanted.terms else {}),
        "instructions": words_in(wanted.spec.get("instructions")),
        "tags": wanted.spec.get("tags", {}),
    }


def _terms_json(terms: Terms, venue: Venue) -> dict[str, Any]:
    instrument, local = terms.instrument, venue.schedule.local
    return {
        "symbol": instrument.symbol,
        "expiry": instrument.expiry and instrument.expiry.isoformat(),
        "put_or_call": instrument.put_or_call,
        "strike": instrument.strike and plain_number(instrument.strike),
        "side": terms.side,
        "quantity": terms.quantity,
        "order_type": terms.order_type,
        "price": terms.price and f"{terms.price:f}",
        "stop_price": terms.stop_price and f"{terms.stop_price:f}",
        "time_in_force": terms.time_in_force,
        "sessions": [name for name in venue.rulebook.sessions if name in terms.designation],
        "min_qty": terms.min_qty or None,
        "max_floor": terms.max_floor or None,
        "discretion": terms.discretion and f"{terms.discretion:f}",
        "start_time": terms.start_time_ns and local(terms.start_time_ns).isoformat(),
        "expire_time": terms.expire_time_ns and local(terms.expire_time_ns).isoformat(),
    }

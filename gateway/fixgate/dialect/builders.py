"""Builds an order in a venue's own tags."""

import time
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, Final, TypedDict

from fixgate.dialect.spelling import spellings
from fixgate.fix import tag
from fixgate.fix.message import ENVELOPE
from fixgate.fix.values import to_wire, write_date, write_timestamp
from fixgate.inputs import InputError, nearest
from fixgate.model.terms import PEGS, Instrument, plain_number
from fixgate.venue.conditions import tag_words, vocabulary
from fixgate.venue.instruments import as_written
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue
from fixgate.venue.wire import Wire

Price = str | int | float | Decimal
# Tags and values may be bytes, as simplefix's constants and values are.
Tags = Mapping[Any, object]
# What a venue may require under --strict: agency, opening, customer, and a firm.
_USUAL: Final = {47: "A", 528: "A", 77: "O", 204: "0", 115: "FIRM", 167: "OPT"}
_NAMING: Final = (55, 65, 167, 200, 205, 541, 201, 202, 54, 38)
_SAMPLE: Final = {38: "1", 44: "1", 99: "1", 126: "20990101-00:00:00"}


class OrderOptions(TypedDict, total=False):
    cl_ord_id: str
    sessions: str | Sequence[str]
    time_in_force: str
    instructions: str | Sequence[str]
    stop_price: Price
    min_qty: int
    max_floor: int
    discretion: Price
    start_time: str | datetime
    expire_time: str | datetime
    # Sent as given, over what the builder chose. None leaves a tag out.
    tags: Tags


def order_fields(
    venue: Venue,
    side: str,
    quantity: int,
    symbol: str,
    price: Price | None,
    options: OrderOptions,
    now_ns: int | None = None,
) -> dict[int, str]:
    for key in options.keys() - OrderOptions.__annotations__.keys():
        raise InputError(
            f"an order has no option '{key}'{nearest(key, OrderOptions.__annotations__)}"
        )
    rulebook = venue.rulebook
    series = instrument_fields(venue, as_written(symbol))
    fields: dict[int, object] = {**series, tag.OrderQty: quantity}
    if _lists(rulebook.wire, "D", tag.HandlInst):
        fields = {tag.HandlInst: 1, **fields}
    fields |= _style(venue, series, _words(venue, side, price, options), options)
    fields |= {
        tag.Price: price,
        tag.StopPx: options.get("stop_price"),
        tag.MinQty: options.get("min_qty"),
        tag.MaxFloor: options.get("max_floor"),
    }
    if "discretion" in options:
        if rulebook.discretion_tag is None:
            raise InputError(f"{rulebook.name} has no discretionary orders")
        fields[rulebook.discretion_tag] = options["discretion"]
    start_tag = rulebook.start_time.tag if rulebook.start_time else None
    for name, number in (("start_time", start_tag), ("expire_time", tag.ExpireTime)):
        when = options.get(name)
        if isinstance(when, str | datetime):
            if number is None:
                raise InputError(f"{rulebook.name} has no Start Time")
            fields[number] = write_timestamp(
                read_moment(when, venue.schedule, now_ns or time.time_ns())
            )
    fields |= {n: _USUAL[n] for n in rulebook.strict.required if n in _USUAL}
    return wire_fields(fields, options.get("tags", {}))


def cancel_fields(wire: Wire, order: dict[int, str]) -> dict[int, str]:
    """The order's header, and those of its tags by which the venue's cancel may name it."""
    return {
        number: value
        for number, value in order.items()
        if number in ENVELOPE or (number in _NAMING and _lists(wire, "F", number))
    }


def replace_fields(
    wire: Wire, order: dict[int, str], asked: dict[int, str], msg_type: str = "G"
) -> dict[int, str]:
    """Without the tags that the venue's replace lacks and keeps from the order, unless `asked`."""
    return {
        number: value
        for number, value in order.items()
        if number in asked or number not in wire.replace.keeps or _lists(wire, msg_type, number)
    }


def _lists(wire: Wire, msg_type: str, number: int) -> bool:
    spec = wire.messages.get(msg_type)
    return spec is None or number in spec.required or number in spec.optional


def wire_fields(*layers: Tags) -> dict[int, str]:
    """Each layer overrides those before it, and None leaves a tag out."""
    merged = {int(number): value for layer in layers for number, value in layer.items()}
    return {
        number: value.decode("latin-1") if isinstance(value, bytes) else to_wire(str(value))
        for number, value in merged.items()
        if value is not None
    }


def instrument_fields(venue: Venue, instrument: Instrument) -> dict[int, str]:
    expiry, strike = instrument.expiry, instrument.strike
    if (expiry is not None) != (venue.rulebook.product == "options"):
        wanted = (
            "a stock symbol" if expiry else f"a series, such as '{instrument} 2028-01-21 200 call'"
        )
        raise InputError(f"{venue.rulebook.name} needs {wanted}")
    if expiry is None or strike is None:
        return {tag.Symbol: instrument.symbol}
    spelt = {
        tag.SecurityType: "OPT",
        tag.MaturityDate: write_date(expiry),
        tag.MaturityMonthYear: write_date(expiry)[:6],
        tag.MaturityDay: write_date(expiry)[6:],
        tag.PutOrCall: "0" if instrument.put_or_call == "put" else "1",
        tag.StrikePrice: plain_number(strike),
    }
    chosen = venue.rulebook.series_tags or spelt
    return {tag.Symbol: instrument.symbol} | {n: spelt[n] for n in chosen if n in spelt}


def _listed(words: str | Sequence[str]) -> list[str]:
    return words.lower().replace(",", " ").split() if isinstance(words, str) else list(words)


def _is_peg(venue: Venue, word: str) -> bool:
    """A peg, or a variant that only a peg can have."""
    meanings = [m for spec in venue.rulebook.tags.values() for m in spec.values.values()]
    pegged = [not PEGS.isdisjoint(m.terms) for m in meanings if word in m.terms]
    return word in PEGS or (bool(pegged) and all(pegged))


def _words(venue: Venue, side: str, price: Price | None, options: OrderOptions) -> set[str]:
    instructions = set(_listed(options.get("instructions", ())))
    if any(_is_peg(venue, word) for word in instructions):
        order_type = "pegged"
    elif "stop_price" in options:
        order_type = "stop" if price is None else "stop-limit"
    else:
        order_type = "market" if price is None else "limit"
    time_in_force = options.get("time_in_force", "gtd" if "expire_time" in options else "day")
    return {side, order_type, time_in_force.lower(), *instructions}


def _style(
    venue: Venue, series: dict[int, str], words: set[str], options: OrderOptions
) -> dict[int, str]:
    rulebook = venue.rulebook
    sessions = set(_listed(options.get("sessions", ())))
    if sessions == {"all"}:
        sessions = set(rulebook.sessions)
    for asked, known in ((words, vocabulary(rulebook)), (sessions, set(rulebook.sessions))):
        for word in asked - known:
            raise InputError(f"{rulebook.name} has no '{word}'{nearest(word, sorted(known))}")
    if tag_words(rulebook).isdisjoint(("routable", "do-not-route")):
        words = words - {"do-not-route"}  # no order routes at this venue
    offered = []
    for fields, terms in spellings(rulebook, _SAMPLE | series, words):
        if terms.designation and sessions in (set(), set(terms.designation)):
            return {n: v for n, v in fields.items() if n not in _SAMPLE}
        offered += [" ".join(terms.designation)] if terms.designation else []
    others = f"; its designations are {', '.join(map(repr, dict.fromkeys(offered)))}"
    raise InputError(
        f"{rulebook.name} has no tags for an order that is {', '.join(sorted(words))}"
        f"{' in those sessions' + others if offered else ''}; to send one anyway, use tags="
    )

"""Format 1 kept each spelling of an instrument apart. This brings them together.

It reads the simulator's memos as plain JSON, because their shape in format 1 can never change.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, Final

import msgspec
from msgspec.structs import replace

from fixgate.fix.values import from_wire
from fixgate.model.changes import Record
from fixgate.model.symbols import canonical, option_root
from fixgate.model.terms import Instrument
from fixgate.store.layout import Orders, StoredTicket

_SERIES: Final = "backend/series/"
_CLASS: Final = "backend/class/"
_SESSION: Final = "backend/session"
_DUTY: Final = "duty/"

Json = dict[str, Any]


def instrument_of(ticket: StoredTicket) -> Instrument:
    instrument = ticket.terms.instrument
    # An option's SymbolSfx(65) was repeated in reports, and not read.
    if instrument.expiry and (suffix := re.search(r"(?:^|\x01)65=([^\x01]*)", ticket.echo)):
        instrument = replace(instrument, suffix=from_wire(suffix[1]))
    return canonical(instrument)


def rename_orders(batch: Orders) -> Orders:
    for order in batch.orders:
        for ticket in (order.ticket, order.request.ticket if order.request else None):
            if ticket is not None:
                ticket.terms = replace(ticket.terms, instrument=instrument_of(ticket))
    return batch


def rename_record(record: Record) -> Record:
    """The records from which a Market Maker's time in each class is worked out."""
    if record.kind not in ("halt", "duty", "quoting"):
        return record
    data = msgspec.json.decode(record.data)
    if record.kind == "quoting":
        data["series"] = canonical(msgspec.convert(data["series"], Instrument))
    else:
        data["symbol"] = option_root(data["symbol"])
    return record._replace(data=_text(data))


def renamed_memos(saved: Mapping[str, str], live: Iterable[StoredTicket]) -> dict[str, str | None]:
    """The changes to make. `live` is the orders at the backend, as they were spelt."""
    changes: dict[str, str | None] = {}
    for key, value in saved.items():
        if key.startswith(_DUTY):
            symbol, _, firm = key.removeprefix(_DUTY).partition(" ")
            if option_root(symbol) != symbol:
                changes |= {key: None, f"{_DUTY}{option_root(symbol)} {firm}": value}
    if "trade_date" not in _object(saved.get(_SESSION)):  # the backend is not the simulator
        return changes
    books: defaultdict[Instrument, set[Instrument]] = defaultdict(set)
    for ticket in live:
        books[instrument_of(ticket)].add(ticket.terms.instrument)
    states: defaultdict[Instrument, dict[Instrument, Json]] = defaultdict(dict)
    for key, value in saved.items():
        if key.startswith(_SERIES) and "instrument" in (state := _object(value)):
            spelt = msgspec.convert(state["instrument"], Instrument)
            states[canonical(spelt)][spelt] = state
            if canonical(spelt) != spelt:
                changes[key] = None
    for name in {*books, *states}:
        if {*books[name], *states[name]} != {name}:
            changes |= _merged(name, states[name], books[name], saved)
    return changes


def _merged(
    name: Instrument,
    states: dict[Instrument, Json],
    books: set[Instrument],
    saved: Mapping[str, str],
) -> dict[str, str | None]:
    # A book with no memo of its own has been as the session began.
    at_the_bell = _object(saved[_SESSION]).get("opened_at_the_bell", True)
    opens = [states.get(spelt, {}).get("open", at_the_bell) for spelt in sorted(books, key=repr)]
    opens = opens or [state["open"] for state in states.values()]
    merged: Json = {}
    away: Json = {}
    for spelt in sorted(states, key=lambda spelt: spelt == name):
        merged |= states[spelt]
        away |= states[spelt].get("away", {})
    symbols = [name.symbol, *sorted(spelt.symbol for spelt in {*books, *states})]
    classes = (_object(saved.get(_CLASS + symbol)) for symbol in symbols)
    state = next((state for state in classes if state), {})
    if _CLASS + name.symbol not in saved:
        state.pop("halted", None)  # the gateway sends again each halt whose name has changed
    # Books that were apart may cross. Left unopened, the one book trades as it opens.
    paused = state.get("halted") or state.get("reopening")
    merged |= {"instrument": name, "away": away}
    merged["open"] = all(opens) and len(books) < 2 and not paused
    changes: dict[str, str | None] = {f"{_SERIES} {name}": _text(merged)}
    if any(opens) and not merged["open"] and not state.get("reopening"):
        state.setdefault("trigger_ns", 0)
    if state:
        changes[_CLASS + name.symbol] = _text(state)
    return changes


def _object(text: str | None) -> Json:
    """A user's backend may keep anything under the same keys."""
    try:
        return msgspec.json.decode(text or "", type=Json)
    except msgspec.DecodeError:
        return {}


def _text(value: object) -> str:
    return msgspec.json.encode(value).decode()

"""Market data as users give it: rows of a CSV file, lines of JSON, or one JSON object."""

import json
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, datetime, tzinfo
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Final, Literal, TypeVar

from msgspec.structs import replace

from fixgate.inputs import InputError, nearest, read_day, read_text
from fixgate.inputs.errors import warn
from fixgate.inputs.numbers import read_number
from fixgate.inputs.table import (
    BLANKS,
    MAX_ROW_CHARACTERS,
    MAX_ROWS,
    Headings,
    Table,
    listed,
    plain,
)
from fixgate.inputs.times import read_instant
from fixgate.model.market_data import EVERYTHING, PRIMARY, MarketData
from fixgate.model.terms import SECOND, Instrument
from fixgate.venue.instruments import is_osi, read_instrument

T = TypeVar("T")
Timed = tuple[int, MarketData]
TYPES: Final[tuple[Literal["quote", "trade", "halt", "resume", "close"], ...]] = (
    "quote",
    "trade",
    "halt",
    "resume",
    "close",
)
_COLUMNS: Final = {
    "time": ("timestamp", "datetime", "at", "event_time", "ts", "time_ns"),
    "date": ("day",),
    "type": ("event", "kind", "event_type", "msg_type", "message_type", "record_type"),
    "symbol": ("instrument", "series", "option_symbol", "osi", "ticker", "sym", "underlying"),
    "market": ("exchange", "source", "venue", "exch"),
    "bid": ("bid_price", "bid_px", "best_bid", "best_bid_price", "nbb"),
    "ask": (
        *("offer", "ask_price", "ask_px", "offer_price", "offer_px"),
        *("best_ask", "best_offer", "best_ask_price", "nbo"),
    ),
    "price": ("trade_price", "trade_px", "last_price", "last_px", "last", "px"),
    "reason": ("halt_reason",),
    "until": (),
    "expiry": ("expiration", "expiration_date", "expiry_date", "maturity", "maturity_date"),
    "strike": ("strike_price", "strike_px"),
    "put_or_call": ("put_call", "call_put", "option_type", "right", "cp"),
    "size": ("quantity", "qty", "trade_size", "last_size", "last_qty"),
    "bid_size": ("bid_qty", "bid_sz"),
    "ask_size": ("ask_qty", "ask_sz", "offer_size"),
}
_HEADINGS: Final = Headings(_COLUMNS)
_MAX_PRICE_LENGTH: Final = 64
_MAX_KEYS: Final = 200
# For telling whether a time with no date can be read at all.
_ANY_NOW_NS: Final = 1_800_000_000 * SECOND


def read_feed(path: Path, zone: tzinfo) -> list[Timed]:
    """A file's events in time order. A time with no offset is the venue's."""
    text = read_text(path)
    is_json = re.match(r"(?:\s|(?:#|//).*)*+[{[]", text)
    events = _json_events(path, text, zone) if is_json else _csv_events(path, text, zone)
    found = list(islice(events, MAX_ROWS + 1))
    if len(found) > MAX_ROWS:
        raise InputError(f"{path}: more than the limit of {MAX_ROWS} events")
    if not found:
        warn(f"{path}: it has no events, so no series that waits for market data will open")
    return sorted(found, key=lambda event: event[0])


def _csv_events(path: Path, text: str, zone: tzinfo) -> Iterator[Timed]:
    table = Table(path, _COLUMNS, ("time", "type", "symbol"), text)
    for row in table:
        if plain(row.text("type")) == "quote" and not (table.has("bid") or table.has("ask")):
            raise table.lacks("there are quotes, but no column 'bid' or 'ask'")
        try:
            time_ns = _time(row.cells, zone, table.date_order)
            event = _event(row.cells, table.decimal_mark, table.date_order)
            yield _timed(time_ns, event, zone, table.date_order)
        except InputError as error:
            raise InputError(f"{path}: row {row.line}, {error}") from None
    table.name_ignored()


def _time(cells: Mapping[str, str], zone: tzinfo, order: str | None) -> int:
    """`date` completes a `time` that has none."""
    day = cells.get("date", "") if re.match(r"\d?\d:", cells.get("time", "")) else ""
    return _need(cells, "time", lambda at: read_instant(f"{day} {at}", zone, None, order))


def _timed(time_ns: int, event: MarketData, zone: tzinfo, order: str | None) -> Timed:
    """A file's `until` is settled now, by the event's own time and the file's order of dates."""
    if not event.until:
        return time_ns, event
    end = _need({"until": event.until}, "until", lambda at: read_instant(at, zone, time_ns, order))
    if end <= time_ns:
        raise InputError("until: must be after the halt's time")
    whole = datetime.fromtimestamp(end // SECOND, UTC)
    return time_ns, replace(event, until=f"{whole:%Y-%m-%dT%H:%M:%S}.{end % SECOND:09}Z")


def _json_events(path: Path, text: str, zone: tzinfo) -> Iterator[Timed]:
    """One object a line is usual; an array, or objects over several lines, read the same."""
    decoder, between = json.JSONDecoder(parse_float=str), re.compile(r"(?:[\s,\[\]]|(?:#|//).*)*+")
    at, line = 0, 1
    ignored: dict[str, None] = {}
    while (gap := between.match(text, at)) and gap.end() < len(text):
        line += gap[0].count("\n")
        try:
            item, at = _json_value(decoder, text, gap.end())
            cells, extra = _cells(item)
            ignored.update(dict.fromkeys(extra if len(ignored) < _MAX_KEYS else ()))
            yield _timed(_time(cells, zone, None), _event(cells), zone, None)
        except InputError as error:
            raise InputError(f"{path}: line {line}, {error}") from None
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: line {line}: not JSON: {error}") from None
        line += text.count("\n", gap.end(), at)
    if ignored:
        warn(f"{path}: ignoring {listed(list(ignored), 'key')}")


def _json_value(decoder: json.JSONDecoder, text: str, start: int) -> tuple[object, int]:
    """From a slice, so that one huge value is refused before it is built."""
    try:
        item, used = decoder.raw_decode(text[start : start + 1024])
    except ValueError:
        try:
            item, used = decoder.raw_decode(text[start : start + MAX_ROW_CHARACTERS])
        except json.JSONDecodeError as error:
            limit = f"an event can have at most {MAX_ROW_CHARACTERS} characters"
            cut = len(text) - start > MAX_ROW_CHARACTERS and (
                error.pos > MAX_ROW_CHARACTERS - 32 or error.msg.startswith("Unterminated")
            )
            raise InputError(limit if cut else f"not JSON: {error.msg}") from None
    return item, start + used


def read_event(item: object) -> MarketData:
    """An event that takes effect on arrival, whatever its `time`."""
    cells, extra = _cells(item)
    event = _event(cells)
    if event.until:  # only the venue can say when it is, but nonsense is refused here
        _need(cells, "until", lambda at: read_instant(at, UTC, _ANY_NOW_NS))
    if extra:
        _name_once(listed(extra, "key"))
    return event


@lru_cache(maxsize=256)
def _name_once(keys: str) -> None:
    warn(f"market data: ignoring {keys}")


def _cells(item: object) -> tuple[dict[str, str], list[str]]:
    """The values by our names for them, and the keys that we ignore."""
    if not isinstance(item, dict):
        raise InputError("an event must be a JSON object")
    if len(item) > _MAX_KEYS:
        raise InputError(f"an event can have at most {_MAX_KEYS} keys")
    cells, extra = {}, []
    names = _names(tuple(key[:100] for key in item))
    for name, (key, value) in zip(names, item.items(), strict=True):
        if name:
            cells[name] = "" if value is None else str(value).strip()
        else:
            extra.append(key[:100])
    if extra and plain(cells.get("type", "")) == "quote" and not cells.keys() & {"bid", "ask"}:
        raise InputError(
            f"a quote has no 'bid' or 'ask', and we do not know {listed(extra, 'key')}"
        )
    return cells, extra


@lru_cache(maxsize=64)
def _names(keys: tuple[str, ...]) -> list[str]:
    return _HEADINGS.read(keys, "key")


def _read(cells: Mapping[str, str], name: str, reader: Callable[[str], T]) -> T | None:
    return None if cells.get(name, "").lower() in BLANKS else _need(cells, name, reader)


def _need(cells: Mapping[str, str], name: str, reader: Callable[[str], T]) -> T:
    if not cells.get(name):
        raise InputError(f"{name}: a value is needed")
    try:
        return reader(cells[name])
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _event(
    cells: Mapping[str, str], mark: str | None = ".", order: str | None = None
) -> MarketData:
    def price(text: str) -> Decimal:
        number = read_number(text, mark)
        if not 0 <= number < 10**9 or len(text) > _MAX_PRICE_LENGTH:
            raise InputError(f"'{text[:40]}' is not a price")
        return number

    def size(column: str) -> int | None:
        """Only one fill mode uses sizes, so an event is not refused for the sake of one."""
        if not cells.get(column):
            return None
        try:
            number = read_number(cells[column], mark)
        except InputError:
            return None
        return int(number) if 0 <= number < 10**12 else None

    kind = next((kind for kind in TYPES if kind == plain(cells.get("type", ""))), None)
    if kind is None:
        said = cells.get("type", "")
        raise InputError(f"type: '{said[:40]}' is not known{nearest(said, TYPES)}")
    name = " ".join(cells.get("symbol", "").split())
    if not (name.isascii() and name.isprintable()) or name.endswith("."):
        raise InputError(f"symbol: {name[:40]!a} has a stray character")
    expiry = _read(cells, "expiry", lambda text: read_day(text, order))
    if expiry and not is_osi(name):
        name += f" {expiry} {_need(cells, 'strike', price):f} {_need(cells, 'put_or_call', str)}"
    instrument = _need({"symbol": name}, "symbol", read_instrument)
    strike = _read(cells, "strike", price)
    if strike and instrument.expiry is None:
        raise InputError("expiry: a value is needed where there is a strike")
    market = plain(cells.get("market", ""))[:40] or PRIMARY
    until = _read(cells, "until", str) or ""
    if until and kind != "halt":
        raise InputError(f"until: only a halt has one, and this is a {kind}")
    if kind in ("halt", "resume"):
        if instrument.expiry is not None:
            raise InputError(f"symbol: a {kind} is for a whole class, such as {instrument.symbol}")
        reason = plain(cells.get("reason", ""))[:100].replace("_", "-")
        return MarketData(kind, instrument, reason=reason, until=until)
    if instrument == Instrument(EVERYTHING):
        raise InputError(f"symbol: a {kind} is for one instrument")
    if kind == "close" and instrument.expiry is not None:
        raise InputError(f"symbol: a close is for a stock, such as {instrument.symbol}")
    if kind in ("trade", "close"):
        if not _need(cells, "price", price):
            raise InputError("price: must be above zero")
        return MarketData(
            kind, instrument, market, price=_need(cells, "price", price), size=size("size")
        )
    bid, ask = (_read(cells, side, price) or None for side in ("bid", "ask"))
    return MarketData(
        kind, instrument, market, bid, ask, bid_size=size("bid_size"), ask_size=size("ask_size")
    )

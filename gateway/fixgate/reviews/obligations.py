"""Each Market Maker's quoting time for a month, against its duty, from the journal's records."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import ROUND_DOWN, Decimal
from typing import Final, NamedTuple

from msgspec import Struct, json

from fixgate.model.changes import Record
from fixgate.model.market_data import EVERYTHING
from fixgate.model.terms import SECOND, Instrument
from fixgate.orders.assignments import Duty

KINDS: Final = ("duty", "quoting", "halt")
Span = tuple[int, int]


class Standing(NamedTuple):
    month: str
    firm: str
    role: str
    classes: list[str]
    open_seconds: int
    quoted_seconds: int
    percent: Decimal
    duty_percent: Decimal
    met: bool


class _Switch(Struct):
    on: bool
    firm: str = ""
    symbol: str = ""
    series: Instrument | None = None


def standings(records: Iterable[Record], now_ns: int) -> list[Standing]:
    """`records` are in time order, and `now_ns` is how far the market clock has come."""
    by_kind: defaultdict[str, list[Record]] = defaultdict(list)
    for record in records:
        by_kind[record.kind].append(record)
    halts: defaultdict[str, list[Span]] = defaultdict(list)
    for switch, span in _spans(by_kind["halt"], now_ns):
        halts[switch.symbol].append(span)
    quoted: defaultdict[str, dict[tuple[str, Instrument], list[Span]]] = defaultdict(dict)
    for switch, span in _spans(by_kind["quoting"], now_ns):
        if series := switch.series:
            quoted[series.symbol.upper()].setdefault((switch.firm, series), []).append(span)
    totals: dict[tuple[str, str, str, str], tuple[set[str], int, int]] = {}
    for record in by_kind["duty"]:
        duty = json.decode(record.data, type=Duty)
        closed = sorted(halts[duty.symbol] + halts[EVERYTHING])
        is_open, in_quotes = _day(duty, (record.time_ns, now_ns), closed, quoted[duty.symbol])
        key = f"{duty.trade_date:%Y-%m}", duty.firm, duty.role, duty.percent
        classes, opened, covered = totals.get(key, (set(), 0, 0))
        totals[key] = classes | {duty.symbol}, opened + is_open, covered + in_quotes
    return [
        Standing(
            month,
            firm,
            role,
            sorted(classes),
            opened // SECOND,
            covered // SECOND,
            (Decimal(covered * 100) / opened).quantize(Decimal("0.01"), ROUND_DOWN),
            Decimal(percent),
            covered * 100 >= Decimal(percent) * opened,
        )
        for (month, firm, role, percent), (classes, opened, covered) in sorted(totals.items())
        if opened
    ]


def _spans(records: list[Record], now_ns: int) -> Iterator[tuple[_Switch, Span]]:
    """From each "on" to its "off". A firm that quotes on two sessions at once counts once."""
    started: dict[object, tuple[_Switch, int, int]] = {}
    for record in records:
        switch = json.decode(record.data, type=_Switch)
        key = switch.firm, switch.symbol, switch.series
        _, start, depth = started.pop(key, (switch, record.time_ns, 0))
        depth += 1 if switch.on else -1
        if depth > 0:
            started[key] = switch, start, depth
        elif depth == 0:
            yield switch, (start, record.time_ns)
    for switch, start, _ in started.values():
        yield switch, (start, now_ns)


def _day(
    duty: Duty, known: Span, halts: list[Span], quoted: dict[tuple[str, Instrument], list[Span]]
) -> tuple[int, int]:
    """Open time and quoted time, each summed over the class's series.

    We have no list of series, so a class has those that any firm quoted that day, or else one.
    """
    if not duty.sessions:
        return 0, 0
    whole_day = [(duty.sessions[0][0], duty.sessions[-1][1])]
    listed = {
        series
        for (_, series), spans in quoted.items()
        if _overlap(spans, whole_day)
        if not (duty.exempt_from and series.expiry and series.expiry >= duty.exempt_from)
    }
    opened = covered = 0
    for start, end, optional in duty.sessions:
        hours = list(_without((max(start, known[0]), min(end, known[1])), halts))
        own = sum(_overlap(quoted.get((duty.firm, series), []), hours) for series in listed)
        if own or not optional:
            opened += sum(end - start for start, end in hours) * max(1, len(listed))
            covered += own
    return opened, covered


def _without(span: Span, holes: list[Span]) -> Iterator[Span]:
    start, end = span
    for hole_start, hole_end in [*holes, (end, end)]:
        if start < min(hole_start, end):
            yield start, min(hole_start, end)
        start = max(start, hole_end)


def _overlap(spans: list[Span], windows: list[Span]) -> int:
    total = 0
    for low, high in windows:
        index = bisect_right(spans, low, key=lambda span: span[1])
        while index < len(spans) and spans[index][0] < high:
            total += min(spans[index][1], high) - max(spans[index][0], low)
            index += 1
    return total

"""A replay's summary, as sentences and tables that the terminal and the page both show."""

from collections import Counter
from typing import Final, NamedTuple

from fixgate.dialect.request_reader import NOT_SINGLE_ORDERS
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.values import from_wire
from fixgate.replay.flow import Flow
from fixgate.replay.log import Contents, Log
from fixgate.replay.tally import Tally
from fixgate.venue.schedule import CLOSED, PRE_OPEN, Schedule

DECISIONS: Final = ("accept", "queue", "reject")
_LISTED_CLIENTS: Final = 20
_OUTCOMES: Final = {
    "release": "released",
    "fill": "fills",
    "replace": "replaced",
    "cancel": "cancelled",
    "expiry": "expired",
    "cancel_reject": "cancels or replaces refused",
    "quote": "quote messages",
    "flag": "trades flagged as clearly erroneous",
    "unanswered": "orders not answered",
}


class Table(NamedTuple):
    headings: tuple[str, ...]
    rows: list[tuple[str | int, ...]]


def headline(tally: Tally, schedule: Schedule) -> list[str]:
    total = tally.orders.total() + tally.events["unanswered"]
    counts = ", ".join(f"{tally.decided(decision):,} {decision}" for decision in DECISIONS)
    lines = [f"{total:,} new order{'s' * (total != 1)}: {counts}" if total else "No new orders"]
    if tally.first_ns:
        lines.append(f"From {schedule.show(tally.first_ns)} to {schedule.show(tally.last_ns)}")
    then = [
        f"{tally.events[kind]:,} {name}" for kind, name in _OUTCOMES.items() if tally.events[kind]
    ]
    return lines + [f"Then: {', '.join(then)}"] * bool(then)


def tables(tally: Tally, schedule: Schedule) -> list[Table]:
    order = ["", CLOSED, PRE_OPEN, *(name for name, _ in schedule.specs)]
    by_session: list[tuple[str | int, ...]] = [
        (schedule.title(session), decision, code or "", rule or "", count)
        for (session, decision, code, rule), count in sorted(
            tally.orders.items(), key=lambda item: (order.index(item[0][0]), item[0][1], -item[1])
        )
    ]
    totals: Counter[tuple[str, str]] = Counter()
    for (parties, _), count in tally.clients.items():
        totals[parties] += count
    by_client: list[tuple[str | int, ...]] = [
        (from_wire("->".join(parties)), *(tally.clients[parties, d] for d in DECISIONS))
        for parties, _ in totals.most_common(_LISTED_CLIENTS)
    ]
    busiest = f" (the busiest {_LISTED_CLIENTS})" if len(totals) > _LISTED_CLIENTS else ""
    differences: list[tuple[str | int, ...]] = [
        (
            f"{event['file']}:{event['line']}",
            event["cl_ord_id"] or "",
            f"{event['decision']}: {event['text']}",
            f"{event['other']}, {event['other_decision']}: {event['other_text']}".rstrip(": "),
        )
        for event in tally.differences
    ]
    found = [
        Table(("Session", "Decision", "Code", "Rule", "Orders"), by_session),
        Table((f"FIX session{busiest}", *map(str.title, DECISIONS)), by_client),
        Table(("Difference at", "ClOrdID", "We say", "The other says"), differences),
    ]
    return [table for table in found if table.rows]


def notes(
    log: Log, flow: Flow, tally: Tally, names: Dictionary, compared_with: list[str]
) -> list[str]:
    """All that the reader should know of how the logs were read."""
    lines = [_held(contents, names) for contents in log.files]
    counts = {
        "with a wrong BodyLength": log.blemishes.wrong_length,
        "with a wrong CheckSum": log.blemishes.wrong_checksum,
        "resent or logged twice, and counted once": flow.repeats,
        "timed by their lines": log.timed_by_line,
        "with no time, given that of their neighbour": log.untimed,
        "that could not be read (see standard error)": tally.unreadable,
        "of lists, crosses or multileg orders, which are not replayed": not_replayed(log),
    }
    if listed := [f"{count:,} {what}" for what, count in counts.items() if count]:
        lines.append(f"Messages: {'; '.join(listed)}")
    if "the log" in compared_with:
        lines.append(
            f"The log holds answers to {tally.compared:,} of {tally.orders.total():,} orders"
        )
    if compared_with:
        count = tally.events["difference"]
        more = "; --json or --csv lists them all" if count > len(tally.differences) else ""
        lines.append(
            f"{count:,} difference{'s' * (count != 1)} from {' and '.join(compared_with)}{more}"
        )
    return lines


def not_replayed(log: Log) -> int:
    return sum(contents.messages[kind] for contents in log.files for kind in NOT_SINGLE_ORDERS)


def _held(contents: Contents, names: Dictionary) -> str:
    if not contents.messages:
        lines = f"{contents.lines:,} line{'s' * (contents.lines != 1)}"
        return f"{contents.name}: no FIX message in its {lines}"
    known = names.fields[35].values
    kinds = [
        f"{count:,} {known.get(kind, '').title().replace('_', '')}({from_wire(kind[:10])})"
        for kind, count in contents.messages.most_common(12)
    ]
    lack = "" if contents.messages["D"] else "no new orders; it holds "
    return f"{contents.name}: {lack}{', '.join(kinds)}"

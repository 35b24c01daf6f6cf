"""A replay's summary, as sentences and tables that the terminal and the page both show."""

import re
from collections import Counter
from typing import Final, NamedTuple

from fixgate.dialect.notice_json import Event
from fixgate.dialect.request_reader import NOT_SINGLE_ORDERS
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.values import from_wire
from fixgate.replay.entries import NEW_ORDERS
from fixgate.replay.flow import Flow
from fixgate.replay.log import Contents, Log
from fixgate.replay.sessions import Session, session_name
from fixgate.replay.tally import Reasons, Tally
from fixgate.venue.schedule import CLOSED, PRE_OPEN, Schedule

DECISIONS: Final = ("accept", "queue", "reject")
_CODE_AND_RULE: Final = re.compile(r"^[A-Z_0-9]+ \[.*?\] ")
_LISTED_CLIENTS: Final = 20
_LISTED_FILES: Final = 20
_OUTCOMES: Final = {
    "release": "released",
    "fill": "fills",
    "bust": "fills busted",
    "correct": "fills corrected",
    "restate": "restated",
    "replace": "replaced",
    "cancel": "cancelled",
    "expiry": "expired",
    "cancel_reject": "cancels or replaces refused",
    "quote": "quote messages",
    "flag": "trades flagged as clearly erroneous",
    "unanswered": "orders not answered",
    "reset": "resets of the gateway",
}
_SIMULATED: Final = {
    "book": "the log's orders trade with each other",
    "all": "every order fills in full",
    "partial": "every order fills in parts",
    "market": "orders fill against the market data",
}


class Table(NamedTuple):
    headings: tuple[str, ...]
    rows: list[tuple[str | int, ...]]


def headline(
    tally: Tally, schedule: Schedule, compared: list[str], with_answers: bool, fills: str | None
) -> list[str]:
    """`compared` names what the venue was compared with. `fills` is None where we made none."""
    total = tally.total + tally.events["unanswered"]
    counts = ", ".join(f"{tally.decided(decision):,} {decision}" for decision in DECISIONS)
    lines = [f"{total:,} new order{'s' * (total != 1)}: {counts}" if total else "No new orders"]
    if tally.first_ns:
        lines.append(f"From {schedule.show(tally.first_ns)} to {schedule.show(tally.last_ns)}")
    then = [
        f"{tally.events[kind]:,} {name}" for kind, name in _OUTCOMES.items() if tally.events[kind]
    ]
    lines += [f"Then: {', '.join(then)}"] * bool(then)
    if fills == "log":
        lines.append("Fills follow the log's own reports")
    elif fills and tally.events["fill"]:
        lines.append(
            f"Fills are simulated (--fills {fills}): {_SIMULATED[fills]}."
            " --fills log follows the log's reports"
        )
    if with_answers:
        changes = tally.answered["cancel"] + tally.answered["replace"]
        lines.append(
            f"The log holds answers to {tally.answered['order']:,} of {total:,} orders"
            + f", and to {changes:,} of their cancels and replaces" * bool(changes)
        )
    if compared:
        count = tally.events["difference"]
        kinds = ", ".join(f"{n:,} {about(kind)}" for kind, n in tally.about.most_common())
        lines.append(
            f"{count:,} difference{'s' * (count != 1)} from {' and '.join(compared)}"
            + f": {kinds}" * (not tally.about.keys() <= {"order"})
        )
    return lines


def about(kind: str) -> str:
    return "new order" if kind == "order" else kind.replace("_", " ")


def sentence(text: str) -> str:
    """A rejection's Text, less the code and the rule that it starts with."""
    return _CODE_AND_RULE.sub("", text)


def tables(tally: Tally, schedule: Schedule, venues: list[str]) -> list[Table]:
    order = ["", CLOSED, PRE_OPEN, *(name for name, _ in schedule.specs)]
    by_session: list[tuple[str | int, ...]] = [
        (schedule.title(session), decision, code or "", rule or "", count)
        for (session, decision, code, rule), count in sorted(
            tally.orders.items(), key=lambda item: (order.index(item[0][0]), item[0][1], -item[1])
        )
    ]
    totals: Counter[Session] = Counter()
    for (parties, _), count in tally.clients.items():
        totals[parties] += count
    by_client: list[tuple[str | int, ...]] = [
        (session_name(parties), *(tally.clients.get((parties, d), 0) for d in DECISIONS))
        for parties, _ in totals.most_common(_LISTED_CLIENTS)
    ]
    busiest = f" (the busiest {_LISTED_CLIENTS})" if len(totals) > _LISTED_CLIENTS else ""
    found = [
        Table((*venues, "Orders"), [(*key, n) for key, n in tally.beside.most_common()]),
        Table(("Session", "Decision", "Code", "Rule", "Orders"), by_session),
        Table(("Rejected as", "Rule", "Orders", "Why"), _reasons(tally.rejects)),
        Table(("Cancel or replace refused as", "Rule", "Count", "Why"), _reasons(tally.refusals)),
        Table((f"FIX session{busiest}", *map(str.title, DECISIONS)), by_client),
    ]
    return [table for table in found if table.rows]


def _reasons(reasons: Reasons) -> list[tuple[str | int, ...]]:
    return [
        (code, rule, n, sentence(text)) for (code, rule, text), n in reasons.counts.most_common()
    ]


def sides_of(event: Event) -> tuple[str, str]:
    """What we say in a difference, and what the other says."""
    ours, theirs = event["text"], event["other_text"]
    if event["about"] in ("order", "cancel", "replace"):
        ours, theirs = f"{event['decision']}: {ours}", f"{event['other_decision']}: {theirs}"
    return ours.rstrip(": "), theirs.rstrip(": ")


def listed_differences(tally: Tally, venues: list[str]) -> list[Table]:
    """For the terminal. The page has its own list."""
    from_log: list[tuple[str | int, ...]] = []
    beside: list[tuple[str | int, ...]] = []
    for event in tally.differences:
        place = f"{event['file']}:{event['line']}", event["cl_ord_id"] or ""
        if "verdicts" not in event:
            from_log.append((*place, about(event["about"]), *sides_of(event)))
        elif (row := (*place, *map(verdict_text, event["verdicts"].values()))) not in beside[-1:]:
            beside.append(row)
    shown = len(tally.differences)
    first = "Difference at"
    if tally.events["difference"] > shown:
        first += f" (the first {shown}; --html, --json and --csv list more)"
    found = [
        Table((first, "ClOrdID", "About", "We say", "The log says"), from_log),
        Table((first, "ClOrdID", *venues), beside),
    ]
    return [table for table in found if table.rows]


def verdict_text(verdict: Event) -> str:
    ends = verdict["expires_at"]
    until = f"; ends {ends[:16].replace('T', ' ')}" if ends else ""
    return f"{verdict['decision']}: {verdict['text']}{until}"


def notes(log: Log, flow: Flow, tally: Tally, names: Dictionary) -> list[str]:
    """All that the reader should know of how the logs were read."""
    lines = [_held(contents, names) for contents in log.files[:_LISTED_FILES]]
    if rest := log.files[_LISTED_FILES:]:
        empty = sum(not contents.messages for contents in rest)
        lines.append(f"And {len(rest):,} more files, of which {empty:,} hold no FIX message")
    if flow.is_own:
        lines.append("This is fixgate's own message log, so times are those of its market clock")
    elif flow.is_mixed:
        lines.append("To replay fixgate's own message log by its market clock, give it alone")
    counts = {
        "with a wrong BodyLength": log.blemishes.wrong_length,
        "with a wrong CheckSum": log.blemishes.wrong_checksum,
        "resent or logged twice, and counted once": flow.repeats,
        "timed by their lines": log.timed_by_line,
        "with no time, given that of their neighbour": log.untimed + flow.unclocked,
        "that could not be read (see standard error)": tally.unreadable,
        "of lists, or changes to crosses, which are not replayed": not_replayed(log),
        "of other FIX sessions, passed over": log.choice.passed_over if log.choice else 0,
        "reporting on orders that are not in the log, passed over": tally.strays.total(),
        "of those that report a trade": tally.strays["trade"],
        "whose CumQty shows fills that the log lacks": tally.gaps,
    }
    if listed := [f"{count:,} {what}" for what, count in counts.items() if count]:
        lines.append(f"Messages: {'; '.join(listed)}")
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
    lack = "" if any(contents.messages[k] for k in NEW_ORDERS) else "no new orders; it holds "
    return f"{contents.name}: {lack}{', '.join(kinds)}"

"""`fixgate schedule`."""

import time
from datetime import date, timedelta
from typing import TYPE_CHECKING, Annotated

import typer

from fixgate.cli.options import Classes, VenueName
from fixgate.cli.output import console, printable
from fixgate.inputs import InputError, read_day
from fixgate.inputs.times import check_year, day_readings

if TYPE_CHECKING:
    from fixgate.dialect.sample_orders import Outcome
    from fixgate.venue.schedule import Schedule

_BAR_WIDTH = 24
_VERBS = {"accept": "trades", "queue": "queues", "reject": "rejects"}


def schedule(
    venue: VenueName,
    day: Annotated[
        str | None,
        typer.Option("--date", metavar="DATE", help="A trade date. Default: the current or next."),
    ] = None,
    option_class: Annotated[
        str | None,
        typer.Option("--class", metavar="CLASS", help="Default: a designated equity class."),
    ] = None,
    classes: Classes = None,
) -> None:
    """Show a trade date's sessions as a timeline, with what each takes."""
    from rich.table import Table

    from fixgate.dialect.sample_orders import timeline
    from fixgate.venue.venue import load_venue

    loaded = load_venue(venue, classes)
    hours, rulebook, out = loaded.schedule, loaded.rulebook, console()
    if option_class and rulebook.product != "options":
        raise InputError(f"--class is for option venues; every symbol on {rulebook.name} is alike")
    chosen = _trade_date(day, hours)
    check_year(chosen.year, day)
    short = ", a short day" if hours.calendar.is_short(chosen) else ""
    out.print(f"{rulebook.title}, trade date {chosen:%A %Y-%m-%d}{short}", style="bold")
    if reason := hours.calendar.why_closed(chosen):
        following = hours.calendar.on_or_after(chosen + timedelta(days=1))
        opens = hours.show(hours.phases(following)[0].start)
        out.print(f"Closed: {reason}. Order entry for {following} opens {opens}.")
        return
    subject, rows = timeline(loaded, chosen, option_class)
    out.print(printable(f"{subject}Times are {rulebook.zone}."), end="\n\n")
    table = Table("From", "To", "Session", "", "Takes", box=None, pad_edge=False)
    first, length = rows[0].start, rows[-1].end - rows[0].start
    for before, row in zip([None, *rows], rows, strict=False):
        lead = min((row.start - first) * _BAR_WIDTH // length, _BAR_WIDTH - 1)
        size = max(1, (row.end - first) * _BAR_WIDTH // length - lead)
        bar = ("." * lead + ("#" if row.trading else "-") * size).ljust(_BAR_WIDTH, ".")
        times = (_clock(hours, moment) for moment in (row.start, row.end))
        if before is not None and row.continues:
            changed = [outcome for outcome in row.outcomes if outcome not in before.outcomes]
            table.add_row(*times, "", bar, f"as above, but\n{_takes(changed)}")
        else:
            table.add_row(*times, printable(row.title), bar, _takes(row.outcomes))
    for column in table.columns[:4]:
        column.no_wrap = True
    out.print(table)
    shown = {row.title for row in rows}
    others = [s.title for s in rulebook.sessions.values() if s.kinds and s.title not in shown]
    if others and option_class is None:
        out.print(
            f"\nOther kinds of class have {printable(', '.join(others))}. Name one with --class."
        )
    for heading, events in (
        ("Auction", _auctions(hours, chosen)),
        ("Cut-off", _cutoffs(hours, chosen)),
    ):
        if events:
            table = Table("At", heading, "", box=None, pad_edge=False)
            table.columns[0].no_wrap = table.columns[1].no_wrap = True
            for at, name, text in sorted(events):
                table.add_row(_clock(hours, at), printable(name), printable(text))
            out.print()
            out.print(table)


def _clock(hours: "Schedule", time_ns: int) -> str:
    moment = hours.local(time_ns)
    return moment.strftime("%a %H:%M:%S" if moment.second else "%a %H:%M")


def _auctions(hours: "Schedule", day: date) -> list[tuple[int, str, str]]:
    stocks, series = hours.rulebook.matching.stock_auctions, hours.rulebook.matching.auction
    found = []
    for name, start, end, _ in hours.phases(day):
        if stocks and name in stocks.opening:
            found.append((start, f"{hours.title(name)} opening", ""))
        if stocks and name in stocks.closing:
            found.append((end, f"{hours.title(name)} closing", ""))
        if series and name in series.triggers:
            trigger = series.triggers[name].replace("-", " ")
            found.append(
                (start, f"{hours.title(name)} opening", f"each series waits for: {trigger}")
            )
    return found


def _cutoffs(hours: "Schedule", day: date) -> list[tuple[int, str, str]]:
    """Each with what the rulebook says of it."""
    from fixgate.venue.conditions import words_of

    book, found = hours.rulebook, []
    rules = [r for r in (*book.rules.values(), *book.change_rules.values()) if r.enabled]
    for name, at in hours.cutoffs(day).items():
        words = {f"before:{name}", f"after:{name}"}
        texts = [f"{r.text} [{r.rule}]" for r in rules if words & {*words_of(r.when)}]
        ending = [c for c in book.trades_only_in.values() if c.enabled and c.until == name]
        texts += [f"Open orders end if they are: {', '.join(each.when)}." for each in ending]
        found.append((at, name, " ".join(texts)))
    return found


def _takes(outcomes: list["Outcome"]) -> str:
    lines = []
    for decision, verb in _VERBS.items():
        kinds: dict[str, list[str]] = {"": []}
        for outcome in outcomes:
            if outcome.decision == decision:
                kinds.setdefault(outcome.needs, []).append(outcome.kind)
        lines += [
            f"{verb}{f' with {needs}' if needs else ''}: {', '.join(names)}"
            for needs, names in kinds.items()
            if names
        ]
    return "\n".join(map(printable, lines))


def _trade_date(written: str | None, hours: "Schedule") -> date:
    """A date is itself. Any other time stands for the trade date that it falls in or before."""
    from fixgate.venue.moments import read_moment

    if written and day_readings(written):
        return read_day(written)
    return hours.phase_at(read_moment(written or "now", hours, time.time_ns())).trade_date

"""`fixgate review` and `fixgate obligations`."""

import csv
import json
import sys
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from fixgate.cli.options import (
    VENUE_HELP,
    Classes,
    ConfigFile,
    Json,
    MarketDataFile,
    Store,
    VenueName,
)
from fixgate.cli.output import open_output, print_table
from fixgate.inputs import InputError, read_day
from fixgate.inputs.times import check_year

if TYPE_CHECKING:
    from fixgate.model.changes import Record


def review(
    statistics: Annotated[Path, Argument(metavar="STATS.csv", help="Six months' statistics.")],
    venue: VenueName,
    as_of: Annotated[str, Option(metavar="DATE", help="1 January or 1 July.")],
    classes: Classes = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE", help="Default: standard output.")
    ] = None,
) -> None:
    """Run the half-yearly eligibility review, and write the next classes file with reasons."""
    from fixgate.replay.writers import as_text
    from fixgate.reviews.cap import read_reasons
    from fixgate.reviews.eligibility import Reviewer
    from fixgate.reviews.statistics import read_statistics
    from fixgate.venue.venue import load_venue

    loaded, day = load_venue(venue, classes), read_day(as_of)
    check_year(day.year, as_of)
    reviewer = Reviewer(loaded, day, read_reasons(classes))
    outcomes = reviewer.review(read_statistics(statistics))
    if output and output.resolve() == statistics.resolve():
        raise InputError(f"--output would write over {statistics}")
    with ExitStack() as stack:
        writer = csv.writer(open_output(stack, output), lineterminator="\n")
        writer.writerow(
            ("class", "kind", "extended_from", "extended_until", "regular_close", "reason")
        )
        for name, (listing, reason, _) in outcomes.items():
            close = {None: "", True: "16:15", False: "16:00"}[listing.late_close]
            writer.writerow((as_text(name), *listing[:3], close, reason))
    designated = sum(
        outcome.listing.designated(reviewer.effective) for outcome in outcomes.values()
    )
    counted = sum(outcome.counts for outcome in outcomes.values())
    summary = (
        f"{designated} of {len(outcomes)} classes are designated; {counted} count toward the cap"
    )
    print(f"From {reviewer.effective}, {summary}.", file=sys.stderr)


def obligations(
    logs: Annotated[
        list[str] | None, Argument(metavar="[LOG...]", help="FIX logs to replay for it.")
    ] = None,
    data_dir: Annotated[
        Path | None, Option(metavar="DIR", help="Or a journal; its gateway may be running.")
    ] = None,
    store: Store = None,
    month: Annotated[str | None, Option(metavar="YYYY-MM", help="Default: every month.")] = None,
    venue: Annotated[str | None, Option("--venue", metavar="VENUE", help=VENUE_HELP)] = None,
    config: ConfigFile = None,
    classes: Classes = None,
    market_data: MarketDataFile = None,
    as_json: Json = False,
) -> None:
    """Show each Market Maker's quoting percentage against its duty. Exits 1 if one falls short."""
    from fixgate.cli.replay_runner import replay_for_records
    from fixgate.reviews.obligations import standings

    if bool(logs) == bool(data_dir or store):
        raise InputError("give either --data-dir, or logs to replay with --venue and --config")
    wanted = f"{read_day(f'{month}-01'):%Y-%m}" if month else None
    if not logs:
        records, now_ns = _journal_records(data_dir, store)
    else:
        records, now_ns = replay_for_records(logs or [], venue, config, classes, market_data)
    found = [row for row in standings(records, now_ns) if wanted in (None, row.month)]
    if not found:
        print("No Market Maker had a duty then. Assign classes in the config.", file=sys.stderr)
    elif as_json:
        print("\n".join(json.dumps(row._asdict(), default=float) for row in found))
    else:
        rows = [
            (
                r.month,
                r.firm,
                r.role,
                len(r.classes),
                f"{r.percent}%",
                f"{r.duty_percent}%",
                "met" if r.met else "NOT MET",
            )
            for r in found
        ]
        print_table(("Month", "Firm", "Role", "Classes", "Quoted", "Duty", ""), rows)
    raise typer.Exit(not all(row.met for row in found))


def _journal_records(data_dir: Path | None, store: str | None) -> tuple[list["Record"], int]:
    from fixgate.reviews.obligations import KINDS
    from fixgate.store.connect import open_stopped
    from fixgate.store.journal import Journal

    with closing(Journal(open_stopped(data_dir, store, write=False))) as journal:
        state = journal.market()
        records = [record for kind in KINDS for record in journal.records(kind)]
    return records, state.now_ns if state else 0

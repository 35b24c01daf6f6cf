"""Carries out `fixgate replay`: checks the call, opens the outputs, and prints the summary."""

import os
import re
import ssl
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from datetime import UTC
from pathlib import Path
from typing import Final

import typer
from msgspec.structs import replace

from fixgate.cli.gc_pauses import shorten_pauses
from fixgate.cli.one_venue import one_venue_only
from fixgate.cli.options import VENUE_HELP
from fixgate.cli.output import console, open_output, print_table, printable
from fixgate.dialect.dictionaries import Dictionaries, read_version
from fixgate.dialect.notice_json import Event
from fixgate.inputs import InputError, read_zone
from fixgate.marketdata.reading import read_feed
from fixgate.model.changes import Record
from fixgate.replay import summary
from fixgate.replay.cross_sides import by_order
from fixgate.replay.entries import ANSWERS, REQUESTS
from fixgate.replay.flow import Flow, Logged
from fixgate.replay.hours import shift_advice
from fixgate.replay.log import Log
from fixgate.replay.page import Page
from fixgate.replay.replayer import Replayer
from fixgate.replay.sessions import SessionChoice
from fixgate.replay.simulation import Setup
from fixgate.replay.sources import STANDARD_INPUT, files_of
from fixgate.replay.story import story_lines
from fixgate.replay.tally import Tally
from fixgate.replay.writers import CsvWriter, JsonWriter
from fixgate.server.config import Config, load_config
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue, load_venue

_LONG_BYTES: Final = 2 << 20
_KINDS_OF_FAULT: Final = 10
_PLACES_OF_A_FAULT: Final = 3
_FORMATS: Final = {".json": "json", ".jsonl": "json", ".csv": "csv", ".html": "html"}


@dataclass
class Request:
    logs: list[str] | None
    venue: list[str] | None
    fills: str | None
    wire: str | None
    session: list[str] | None
    order: str | None
    classes: Path | None
    strict: bool
    config: Path | None
    market_data: Path | None
    shift_to: str | None
    log_zone: str
    as_json: bool
    as_csv: bool
    as_html: bool
    output: Path | None
    compare: bool
    against: str | None
    fail_on: Sequence[str] | None
    to: str | None
    speed: float | None
    sender: str | None
    target: str | None
    fix_version: str | None
    username: str | None
    tls: bool

    def format(self) -> str | None:
        flags = {"json": self.as_json, "csv": self.as_csv, "html": self.as_html}
        chosen = [name for name, given in flags.items() if given]
        if len(chosen) > 1:
            raise InputError("give one of --json, --csv and --html")
        if self.output and not chosen and self.output.suffix not in _FORMATS:
            raise InputError("--output needs --json, --csv or --html")
        return chosen[0] if chosen else _FORMATS[self.output.suffix] if self.output else None

    def names(self) -> list[str]:
        if not self.logs and sys.stdin.isatty():
            raise InputError("name a log, or pipe one in")
        names = [file for name in self.logs or () for file in files_of(name)]
        for name in names:
            path = Path(name)
            if path.suffix == f".{self.format()}" and not self.output and not path.exists():
                raise InputError(f"there is no log {name}; to write that file, give -o {name}")
            if self.output and path.resolve() == self.output.resolve():
                raise InputError(f"--output would write over the log {name}")
        if self.logs and not names:
            raise InputError(f"{self.logs[0]} holds no messages; name its folder")
        return names or [STANDARD_INPUT]

    def other_venues(self) -> list[str]:
        return [*(self.venue or ())[1:], *([self.against] if self.against else ())]

    @property
    def follows_log(self) -> bool:
        return self.compare or self.fills == "log"

    def check(self) -> None:
        if self.to and (self.compare or self.against):
            raise InputError("--to sends the log away, so it cannot go with --compare or --against")
        if self.to and (self.other_venues() or self.fills or self.order):
            raise InputError(
                "--to judges nothing, so it cannot go with --fills, --order or two venues"
            )
        if self.to and self.wire == "venue" and not (self.venue or self.config):
            raise InputError("--wire venue needs --venue")
        if self.compare and self.fills not in (None, "log"):
            raise InputError(f"--compare follows the log's fills; leave out --fills {self.fills}")
        if self.order is not None and self.format() == "html":
            raise InputError("--order prints text, --json or --csv, and not a page")
        live = (self.speed, self.sender, self.target, self.fix_version, self.username, self.tls)
        if not self.to and any(live):
            raise InputError("--speed, --sender, --target and the like go with --to HOST:PORT")


def run_replay(request: Request) -> None:
    request.check()
    shorten_pauses()
    kind, names, tally = request.format(), request.names(), Tally()
    venues, setup = _venues_of(request)
    if "difference" in (request.fail_on or ()) and not request.follows_log and len(venues) < 2:
        raise InputError("--fail-on difference needs --compare, --against or a second --venue")
    venue = next(iter(venues.values()))
    schedule = venue.schedule
    shift_to, unreadable = request.shift_to, _Unreadable(tally)
    shift_to_ns = read_moment(shift_to, schedule, time.time_ns()) if shift_to else None
    choice = SessionChoice(request.session) if request.session else None
    log = Log(names, read_zone(request.log_zone), unreadable, choice)
    keeps_stories = request.order is not None or (kind == "html" and not request.to)
    with_answers = request.follows_log or keeps_stories
    with ExitStack() as stack:
        stack.callback(log.close)
        bar = _Progress(
            stack, names, quiet=bool(kind and not request.output and sys.stdout.isatty())
        )
        purges = (v.rulebook.wire.mass_cancel for v in venues.values())
        requests = REQUESTS | {spec.msg_type for spec in purges if spec}
        log.read(requests | ANSWERS if with_answers else requests, bar.reading)
        flow, setup.logons = Flow(log, shift_to_ns, with_answers), log.logons
        page = Page(schedule)
        out = open_output(stack, request.output)
        emit = {
            "json": lambda: JsonWriter(out).write,
            "csv": lambda: CsvWriter(out, list(venues)).write,
            "html": lambda: page.write,
        }.get(kind or "", lambda: None)()
        if request.to:
            _send(request, venue, bar.judging(flow, log.kept), tally, emit)
        else:
            replayer = Replayer(venues, setup, tally, emit if request.order is None else None)
            replayer.compares, replayer.shift_ns = request.compare, flow.shift_ns
            if keeps_stories:
                replayer.keep_stories(request.order, page.explain if kind == "html" else None)
            replayer.run(bar.judging(flow, log.kept))
            if request.order is not None:
                _tell_stories(request.order, replayer.stories, emit)
                unreadable.count_the_rest()
                events = [event for story in replayer.stories for event in story]
                failed = {e["event"] if e["event"] != "order" else e["decision"] for e in events}
                failed |= {"unjudged"} if tally.unreadable else set()
                raise typer.Exit(not failed.isdisjoint(request.fail_on or ()))
        title = f"Sent to {request.to}" if request.to else f"Replay on {venue.rulebook.title}"
        compared = ["the log"] * request.follows_log + list(venues)[1:]
        fills = None if request.to else "log" if request.follows_log else setup.config.fills
        headline = summary.headline(tally, schedule, compared, request.compare, fills)
        if not request.to and not flow.is_own:
            headline += shift_advice(venue, setup, tally)
        notes = summary.notes(log, flow, tally, Dictionaries(venue.rulebook).transport)
        tables = summary.tables(tally, schedule, list(venues))
        if kind == "html":
            out.write(page.render(title, headline, tables, notes, has_compared=bool(compared)))
    unreadable.count_the_rest()
    aside = bool(kind and not request.output)
    tables += summary.listed_differences(tally, list(venues))
    _print_summary(title, headline, [] if aside else tables, notes, aside)
    unjudged = tally.unreadable + tally.events["unanswered"] + summary.not_replayed(log)
    failures = {
        "reject": tally.decided("reject"),
        "difference": tally.events["difference"],
        "unjudged": unjudged or not tally.orders,
    }
    raise typer.Exit(any(failures[name] for name in request.fail_on or ()))


def _venues_of(request: Request) -> tuple[dict[str, Venue], Setup]:
    """By the names that the output gives them. The first is the one whose events are told."""
    listed = load_config(request.config).venue_names if request.config else ()
    # --to judges nothing, and needs a venue only for a time zone.
    names = [*(request.venue or listed or ["cboe-edgx"] * bool(request.to))]
    named = names[0] if names else None
    others = [] if request.to else [*names[1:], *filter(None, [request.against])]
    first, setup = _load(
        named, request.config, request.classes, request.market_data, request.strict
    )
    config, setup.follows_log = setup.config, request.follows_log
    fills = config.fills if request.fills in (None, "log") else str(request.fills)
    setup.config = replace(config, fills=fills, wire=str(request.wire or config.wire))
    venues = {first.rulebook.name: first}
    for name in others:
        other = load_venue(name, request.classes or config.classes)
        label = other.rulebook.name
        venues[f"{label} ({len(venues) + 1})" if label in venues else label] = other
    return venues, setup


def _tell_stories(
    name: str, stories: list[list[Event]], emit: Callable[[Event], None] | None
) -> None:
    if not stories:
        raise InputError(f"no request in the log has the ClOrdID {name}")
    for number, story in enumerate(stories):
        if emit is None:
            print(*[""] * bool(number), *map(printable, story_lines(story)), sep="\n")
        else:
            for event in story:
                emit(event)


def _load(
    venue: str | None, config: Path | None, classes: Path | None, feed: Path | None, strict: bool
) -> tuple[Venue, Setup]:
    settings = load_config(config) if config else Config()
    names = [venue] if venue else settings.venue_names
    if len(names) > 1:
        raise InputError(one_venue_only("this command", names))
    if not names:
        raise InputError(f"give --venue: {VENUE_HELP.rstrip('.')}")
    loaded = load_venue(names[0], classes or settings.classes)
    path = feed or settings.market_data_file
    events = read_feed(path, loaded.schedule.zone) if path else None
    return loaded, Setup(replace(settings, strict=strict or settings.strict), events)


class _Unreadable:
    """Names the first few places of each fault, and counts the others."""

    def __init__(self, tally: Tally) -> None:
        self._tally = tally
        self._counts: Counter[str] = Counter()

    def __call__(self, name: str, line: int, problem: str) -> None:
        self._tally.unreadable += 1
        if problem not in self._counts and len(self._counts) >= _KINDS_OF_FAULT:
            self._counts[""] += 1
            return
        self._counts[problem] += 1
        if self._counts[problem] <= _PLACES_OF_A_FAULT:
            print(printable(f"{name}:{line}: looks like FIX, but {problem}"), file=sys.stderr)

    def count_the_rest(self) -> None:
        for problem, count in self._counts.items():
            if not problem:
                print(f"and {count:,} more with other faults", file=sys.stderr)
            elif count > _PLACES_OF_A_FAULT:
                more = f"and {count - _PLACES_OF_A_FAULT:,} more where {problem}"
                print(printable(more), file=sys.stderr)


def replay_for_records(
    logs: list[str], venue: str | None, config: Path | None, classes: Path | None, feed: Path | None
) -> tuple[list[Record], int]:
    """What a journal would have recorded of the logs, and the market time at their end."""
    loaded, setup = _load(venue, config, classes, feed, strict=False)
    tally, setup.records = Tally(), []
    unreadable = _Unreadable(tally)
    replayer = Replayer({loaded.rulebook.name: loaded}, setup, tally, None)
    with closing(Log([file for name in logs for file in files_of(name)], UTC, unreadable)) as log:
        log.read(REQUESTS, lambda *_: None)
        setup.logons = log.logons
        replayer.run(Flow(log, None))
    unreadable.count_the_rest()
    return setup.records, replayer.now_ns


def _send(
    request: Request,
    venue: Venue,
    flow: Iterator[Logged],
    tally: Tally,
    emit: Callable[[Event], None] | None,
) -> None:
    from fixgate.replay.sender import Identity, Sender
    from fixgate.server.session_terms import SessionTerms
    from fixgate.transport.initiator import Destination
    from fixgate.transport.loop import run

    address = re.fullmatch(r"\[?(.+?)\]?:(\d{1,5})", request.to or "")
    if address is None or int(address[2]) > 65_535:
        raise InputError(f"--to must be HOST:PORT, and '{request.to}' is not")
    tls = ssl.create_default_context() if request.tls else None
    password = os.environ.get("FIXGATE_PASSWORD")
    to = Destination(address[1], int(address[2]), tls, request.username, password)
    version = request.fix_version and read_version(request.fix_version)
    identity = Identity(version, request.sender, request.target)
    names = Dictionaries(venue.rulebook).transport
    config = Config(wire="venue" if request.wire == "venue" else "standard", strict=True)
    terms = SessionTerms(config, venue.rulebook.wire)
    sender = Sender(to, identity, terms, names, venue.schedule, tally, emit)
    run(sender.run(by_order(flow, venue.rulebook), request.speed))


def _print_summary(
    title: str, headline: list[str], tables: list[summary.Table], notes: list[str], aside: bool
) -> None:
    stream = sys.stderr if aside else sys.stdout
    print(*map(printable, [title, *headline]), sep="\n", file=stream)
    for table in tables:
        print(file=stream)
        print_table(table.headings, table.rows)
    print("", *map(printable, notes), sep="\n", file=stream)


class _Progress:
    """A bar on a terminal's standard error, for logs that take long enough to need one."""

    def __init__(self, stack: ExitStack, names: list[str], quiet: bool) -> None:
        self._sizes = [Path(name).stat().st_size if Path(name).is_file() else 0 for name in names]
        self._bar = None
        if sys.stderr.isatty() and not quiet and sum(self._sizes) > _LONG_BYTES:
            from rich.progress import Progress

            bar = Progress(console=console(stderr=True), transient=True, redirect_stdout=False)
            self._bar = stack.enter_context(bar)
            self._task = bar.add_task("Reading", total=sum(self._sizes))

    def reading(self, number: int, position: int) -> None:
        if self._bar is not None:
            self._bar.update(self._task, completed=sum(self._sizes[:number]) + position)

    def judging(self, flow: Flow, total: int) -> Iterator[Logged]:
        if self._bar is None:
            return iter(flow)
        self._bar.remove_task(self._task)
        return iter(self._bar.track(flow, total, description="Replaying"))

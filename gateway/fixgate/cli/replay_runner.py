"""Carries out `fixgate replay`: loads the venues, and judges the log or sends it."""

import os
import re
import ssl
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from datetime import UTC
from pathlib import Path

import typer
from msgspec.structs import replace

from fixgate.cli.gc_pauses import shorten_pauses
from fixgate.cli.one_venue import one_venue_only
from fixgate.cli.options import VENUE_HELP
from fixgate.cli.output import open_output
from fixgate.cli.replay_output import ProgressBar, Unreadable, print_summary, tell_stories
from fixgate.cli.replay_request import Request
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
from fixgate.replay.sources import files_of
from fixgate.replay.tally import Tally
from fixgate.replay.writers import CsvWriter, JsonWriter
from fixgate.server.config import Config, load_config
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue, load_venue


def run_replay(request: Request) -> None:
    request.check()
    shorten_pauses()
    kind, names, tally = request.format(), request.names(), Tally()
    venues, setup = _venues_of(request)
    if "difference" in (request.fail_on or ()) and not request.follows_log and len(venues) < 2:
        raise InputError("--fail-on difference needs --compare, --against or a second --venue")
    venue = next(iter(venues.values()))
    schedule = venue.schedule
    shift_to, unreadable = request.shift_to, Unreadable(tally)
    shift_to_ns = read_moment(shift_to, schedule, time.time_ns()) if shift_to else None
    choice = SessionChoice(request.session) if request.session else None
    log = Log(names, read_zone(request.log_zone), unreadable, choice)
    keeps_stories = request.order is not None or (kind == "html" and not request.to)
    with_answers = request.follows_log or keeps_stories
    with ExitStack() as stack:
        stack.callback(log.close)
        bar = ProgressBar(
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
                tell_stories(request.order, replayer.stories, emit)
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
    print_summary(title, headline, [] if aside else tables, notes, aside)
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


def replay_for_records(
    logs: list[str], venue: str | None, config: Path | None, classes: Path | None, feed: Path | None
) -> tuple[list[Record], int]:
    """What a journal would have recorded of the logs, and the market time at their end."""
    loaded, setup = _load(venue, config, classes, feed, strict=False)
    tally, setup.records = Tally(), []
    unreadable = Unreadable(tally)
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

"""Runs a rehearsal on a gateway of its own, and prints and writes what comes of it."""

import logging
import time
from contextlib import ExitStack
from datetime import UTC, datetime
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path
from typing import Any, Final

import typer
from msgspec.structs import replace

from fixgate.cli.output import open_output, printable
from fixgate.cli.server_flags import ServerPlan
from fixgate.cli.server_process import make_gateway, serve_with
from fixgate.inputs import InputError
from fixgate.inputs.errors import warn
from fixgate.inputs.times import read_duration
from fixgate.model.terms import SECOND
from fixgate.rehearsal.junit import junit_xml
from fixgate.rehearsal.page import readiness_page
from fixgate.rehearsal.plan import REQUESTS, Plan, make_plan
from fixgate.rehearsal.results import StepResult, is_ready, verdict
from fixgate.rehearsal.router import DriverCommand, Person
from fixgate.rehearsal.runner import Rehearsal
from fixgate.rehearsal.scenario import checklist, find_scenarios
from fixgate.server.config import Config
from fixgate.server.gateway import Gateway
from fixgate.venue.moments import read_moment

_MARKS: Final = {"passed": "pass", "failed": "FAIL", "timed out": "FAIL", "skipped": "skip"}


def run_rehearsal(
    server: ServerPlan,
    names: list[str],
    driver: str | None,
    timeout: str | None,
    junit: Path | None,
    html: Path | None,
    *,
    list_only: bool,
) -> None:
    seconds = read_duration(timeout or ("10m" if driver is None else "30s")) / SECOND
    if seconds <= 0:
        raise InputError("--timeout must be above zero")
    gateway, ignored = make_gateway(server, logging.ERROR)
    scenarios = find_scenarios(names, gateway.venue.rulebook.name)
    if _needs_the_book(gateway, scenarios):
        server = _without_fills(server)
        gateway, ignored = make_gateway(server, logging.ERROR)
    plans = _plans(gateway, scenarios, server)
    if list_only:
        for plan, (_, path) in zip(plans, scenarios, strict=True):
            _say(f"{plan.name:<16}{len(plan.steps):>3} steps  {plan.title}", f"{'':<16}{path}")
        return
    router = Person() if driver is None else DriverCommand(driver)
    rehearsal = Rehearsal(gateway, plans, router, seconds, _Printer(router.is_person))
    with ExitStack() as stack:
        # Opened first, so that a wrong path does not waste a rehearsal.
        xml, page = (path and open_output(stack, path) for path in (junit, html))
        standing = server._replace(speed=server.speed or 0)
        try:
            serve_with(
                gateway, plans[0].steps[0].time_ns, standing, ignored, lambda _: rehearsal.run()
            )
        finally:
            results, rulebook = rehearsal.results, gateway.venue.rulebook
            dictionary = gateway.dictionaries.for_reading()
            if xml:
                xml.write(junit_xml(results, rulebook.name, dictionary))
            if page:
                titles = {plan.name: plan.title for plan in plans}
                heading = f"Readiness for {rulebook.title}"
                page.write(readiness_page(results, titles, heading, _about(gateway), dictionary))
    faults = [f"FAIL {r.name}: {r.finding}" for r in results if r.finding.is_bad]
    _say("", *faults, verdict(results))
    raise typer.Exit(0 if is_ready(results) else 1)


def _needs_the_book(gateway: Gateway, scenarios: list[tuple[str, Path]]) -> bool:
    """Whether a fill mode is on that would take orders from under the checklist's steps."""
    fills, shipped = gateway.config.fills, checklist(gateway.venue.rulebook.name).values()
    listed = [name for name, path in scenarios if path in shipped]
    if fills == "book" or not listed:
        return False
    if len(listed) < len(scenarios):
        text = f"{listed[0]} is from the checklist, which plays its own fills"
        raise InputError(f"{text}; rehearse it apart from the scenarios that need --fills {fills}")
    warn(f"the checklist plays its own fills, so it runs without --fills {fills}")
    return True


def _without_fills(server: ServerPlan) -> ServerPlan:
    def settings() -> tuple[Config, list[str]]:
        config, ignored = server.settings()
        return replace(config, fills="book"), ignored

    return server._replace(settings=settings)


def _plans(gateway: Gateway, scenarios: list[tuple[str, Path]], server: ServerPlan) -> list[Plan]:
    venue, config, plans = gateway.venue, gateway.config, list[Plan]()
    now_ns = time.time_ns()
    if server.at is not None:
        now_ns = read_moment(server.at, venue.schedule, now_ns)
    for name, path in scenarios:
        plans.append(make_plan(name, path, venue, now_ns))
        now_ns = plans[-1].steps[-1].time_ns
    for before, plan in pairwise(plans):
        goes_back = plan.steps[0].time_ns < before.steps[-1].time_ns
        if goes_back and (config.data_dir or config.store) and not server.fresh:
            text = (
                f"{plan.name} begins before {before.name} ends, and going back empties the journal"
            )
            raise InputError(f"{text}; to allow that, add --fresh")
    return plans


def _about(gateway: Gateway) -> str:
    config, now = gateway.config, datetime.now(UTC)
    flags = f"--wire {config.wire}{' --strict' * config.strict}"
    flags += f" --fills {config.fills}" * (config.fills != "book")
    return (
        f"Rehearsed on {now:%Y-%m-%d at %H:%M} UTC, by fixgate {version('fixgate')} with {flags}."
    )


class _Printer:
    def __init__(self, prompts: bool) -> None:
        self._prompts = prompts

    def scenario(self, plan: Plan) -> None:
        _say("", f"{plan.name}: {plan.title}")

    def prompt(self, step: dict[str, Any], facts: str) -> None:
        action = step["action"]
        if not self._prompts or action == "wait":
            return
        _say(f"  >  It is {step['time'][:19].replace('T', ' ')}. {step['say']}")
        if action in REQUESTS:
            _say(f"     For example: {step['fix']}")
            _say("     Type w if your router refuses to send it, or s to skip it.")
        elif action == "report":
            _say(f"     The venue has {facts}. Does your router agree? Type y, n, or s to skip.")
        elif action == "logon":
            _say(f"     The gateway is at {step['host']}:{step['port']}.")

    def result(self, result: StepResult) -> None:
        number, mark = result.number or "", _MARKS[result.finding.status]
        _say(f"  {mark} {number:>2} {result.time}  {result.title}", f"          {result.finding}")


def _say(*lines: str) -> None:
    print("\n".join(map(printable, lines)), flush=True)

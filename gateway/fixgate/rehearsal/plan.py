"""A scenario worked out for a venue, so that its mistakes are found before a router waits."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Final

from msgspec import to_builtins
from msgspec.structs import replace

from fixgate.dialect.builders import order_fields
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix.message import fields_of
from fixgate.inputs import InputError, nearest
from fixgate.marketdata.reading import read_event
from fixgate.model.terms import Terms
from fixgate.rehearsal.scenario import Action, Scenario, Step, load_scenario
from fixgate.venue.moments import read_moment
from fixgate.venue.ruling import RejectionError
from fixgate.venue.venue import Venue

REQUESTS: Final = {"new": "D", "replace": "G", "cancel": "F"}
_PLAYS_ON_AN_ORDER: Final = ("fill", "cancel", "bust", "correct", "rest")


@dataclass(frozen=True)
class WantedOrder:
    """`spec` is as the scenario has it. `terms` is None if its tags make no sound order."""

    spec: dict[str, Any]
    fields: dict[int, str]
    terms: Terms | None


@dataclass(frozen=True)
class PlannedStep:
    step: Step
    action: Action
    time_ns: int
    # The order that it is about, if any: its name in the scenario, and what it is to be.
    label: str = ""
    order: WantedOrder | None = None

    @property
    def expects_rejection(self) -> bool:
        return self.step.expect not in ("", "accept", "queue")


@dataclass(frozen=True)
class Plan:
    name: str
    title: str
    rule: str
    steps: list[PlannedStep]


def make_plan(name: str, path: Path, venue: Venue, now_ns: int) -> Plan:
    scenario = load_scenario(path, venue.rulebook.name)
    planner, steps = _Planner(scenario, venue, now_ns), list[PlannedStep]()
    for number, step in enumerate(scenario.steps, 1):
        try:
            steps.append(planner.plan(step, number))
        except InputError as error:
            raise InputError(f"{path}: step {number}: {error}") from None
    return Plan(name, scenario.title or name, scenario.rule, steps)


class _Planner:
    def __init__(self, scenario: Scenario, venue: Venue, now_ns: int) -> None:
        self._usual: dict[str, Any] = to_builtins(scenario.order)
        self._venue = venue
        self._reader = TermsReader(venue.rulebook)
        self._now_ns = now_ns
        self._orders: dict[str, WantedOrder] = {}
        self._latest = ""

    def plan(self, step: Step, number: int) -> PlannedStep:
        step = replace(step, expect=_read_expectation(step.expect))
        self._move_clock(step, number)
        action = step.action or ("wait" if step.order is None else "new")
        if action not in ("new", "replace") and step.order is not None:
            raise InputError(f"the action '{action}' takes no order; name one with id")
        if action not in REQUESTS and step.expect:
            raise InputError("expect is for new, replace and cancel; an order's is its state")
        for play in step.play:
            if play.do == "market-data":
                read_event(play.event)
        given = to_builtins(step.order) if step.order else {}
        if action == "new":
            label, order = step.id or str(number), self._wanted(self._usual | given)
            if label in self._orders:
                raise InputError(f"an earlier step has made the order '{label}'; give another id")
        elif step.id or step.state or action in (*REQUESTS, "report") or _plays_on_order(step):
            label = step.id or self._latest
            if label not in self._orders:
                named = f" '{label}'{nearest(label, self._orders)}" if label else ""
                raise InputError(f"no earlier step makes an order{named}")
            order = self._wanted(self._orders[label].spec | given)
        else:
            return PlannedStep(step, action, self._now_ns)
        planned = PlannedStep(step, action, self._now_ns, label, order)
        if not planned.expects_rejection:
            self._orders[label], self._latest = order, label
        return planned

    def _move_clock(self, step: Step, number: int) -> None:
        if step.at is None:
            return
        schedule = self._venue.schedule
        time_ns = read_moment(str(step.at), schedule, self._now_ns)
        if number > 1 and time_ns < self._now_ns:
            before = schedule.show(self._now_ns)
            raise InputError(f"at is before {before}; to go back, begin another scenario")
        self._now_ns = time_ns

    def _wanted(self, spec: dict[str, Any]) -> WantedOrder:
        options: Any = dict(spec)
        for key in ("side", "quantity", "symbol", "price"):
            if key not in spec:
                raise InputError(f"the order needs a {key}, here or under [order]")
        side, quantity, symbol, price = map(options.pop, ("side", "quantity", "symbol", "price"))
        options["tags"] = {n: None if v == "" else v for n, v in spec.get("tags", {}).items()}
        price = None if str(price).lower() == "market" else price
        fields = order_fields(self._venue, side, quantity, symbol, price, options, self._now_ns)
        try:
            return WantedOrder(spec, fields, self._reader.terms(fields_of(fields)))
        except RejectionError as error:
            if not spec.get("tags"):
                raise InputError(f"the order is not sound: {error.ruling.text}") from None
            return WantedOrder(spec, fields, None)


def _read_expectation(written: str) -> str:
    """QUEUE is the verdict, and not a reject code."""
    word, verdicts = written.strip(), ("accept", "queue", "reject")
    if word.lower() in ("", *verdicts):
        return word.lower()
    if not re.fullmatch("[A-Z][A-Z0-9_]+", word):
        text = f"expect is accept, queue, reject or a reject code in capitals, not '{word[:64]}'"
        raise InputError(f"{text}{nearest(word, verdicts)}")
    return word


def _plays_on_order(step: Step) -> bool:
    return any(play.do in _PLAYS_ON_AN_ORDER for play in step.play)

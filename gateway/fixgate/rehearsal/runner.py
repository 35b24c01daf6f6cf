"""Takes a router through the steps, one at a time."""

import asyncio
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final, Protocol

from fixgate.control.actions import Control
from fixgate.fix.session import Session
from fixgate.fix.values import from_wire
from fixgate.inputs import InputError
from fixgate.model.order import Order
from fixgate.rehearsal.instructions import order_json, sample_message, words_for
from fixgate.rehearsal.judging import SESSION_RULE, fault_in, judge_report, judge_request, stated
from fixgate.rehearsal.observer import Observer
from fixgate.rehearsal.plan import REQUESTS, Plan, PlannedStep
from fixgate.rehearsal.results import Finding, StepResult
from fixgate.rehearsal.router import Answer, Router
from fixgate.rehearsal.scenario import Step
from fixgate.rehearsal.venue_side import play
from fixgate.server.gateway import Gateway

# A gap fill may pass over a TestRequest, so it is sent again.
_TEST_AGAIN_SECONDS: Final = 2
_FROM_ONE: Final = "Log on, with sequence numbers from 1."


class Progress(Protocol):
    def scenario(self, plan: Plan) -> None: ...
    def prompt(self, step: dict[str, Any], facts: str) -> None: ...
    def result(self, result: StepResult) -> None: ...


class Rehearsal:
    def __init__(
        self, gateway: Gateway, plans: list[Plan], router: Router, timeout: float, tell: Progress
    ) -> None:
        """Make it before the gateway starts."""
        self._gateway = gateway
        self._control = Control(gateway)
        self._observer = Observer(gateway)
        self._plans = plans
        self._router = router
        self._timeout = timeout
        self._tell = tell
        self._done: list[StepResult] = []
        self._orders: dict[str, Order] = {}
        # Each order that a step failed to make or change, and that step's number.
        self._spoilt: dict[str, int] = {}
        self._is_away = False
        # Each session that we have made to miss messages, and its epoch then.
        self._owed: dict[Session, int] = {}

    @property
    def results(self) -> list[StepResult]:
        """With those that were never reached."""
        return [*self._done, *list(self._unrun())[sum(r.number > 0 for r in self._done) :]]

    def _unrun(self) -> Iterator[StepResult]:
        finding = Finding("not run", "The rehearsal ended before this step")
        for plan in self._plans:
            for number, planned in enumerate(plan.steps, 1):
                yield self._result(plan, number, planned, None, finding)

    async def run(self) -> None:
        self._observer.listen()
        for plan in self._plans:
            self._tell.scenario(plan)
            await self._begin(plan)
            for number, planned in enumerate(plan.steps, 1):
                if planned.time_ns > self._gateway.clock.now():
                    await self._control.move_clock(planned.time_ns)
                is_wanted = planned.action not in ("logon", "recover") and not self._is_away
                if is_wanted and not self._observer.connected():
                    await self._step(plan, 0, PlannedStep(Step(), "logon", planned.time_ns))
                    if not self._observer.connected():
                        return
                await self._step(plan, number, planned)

    async def _begin(self, plan: Plan) -> None:
        self._orders.clear()
        self._spoilt.clear()
        self._is_away = False
        self._forgive()
        start_ns, manager = plan.steps[0].time_ns, self._gateway.manager
        if plan is self._plans[0]:
            return
        if start_ns < manager.state.now_ns:
            await self._control.reset(start_ns, erase=True)
        else:
            manager.forced_rejections.clear()
            self._control.mass_cancel(None, None)
            await self._gateway.driver.settle()

    def _forgive(self) -> None:
        for session in self._owed:
            self._observer.forgive(session)
        self._owed.clear()

    async def _step(self, plan: Plan, number: int, planned: PlannedStep) -> None:
        began, order = time.monotonic(), self._orders.get(planned.label)
        result = self._result(plan, number, planned, order, Finding("passed", ""))
        if planned.label in self._spoilt:
            finding = Finding(
                "skipped", f"Step {self._spoilt[planned.label]} did not give its order"
            )
        elif planned.action == "recover" and self._spoilt and not (self._owed or self._is_away):
            finding = Finding("skipped", "The step before it left nothing to recover")
        else:
            finding = await self._carry_out(plan, number, planned, order)
        if planned.action in ("new", "replace") and finding.status != "passed":
            self._spoilt.setdefault(planned.label, number)
        if finding.status != "skipped":
            rule = finding.rule or planned.step.rule or plan.rule * bool(number)
            finding = replace(finding, rule=rule)
        seconds, messages = time.monotonic() - began, self._observer.take().messages
        self._done.append(replace(result, finding=finding, seconds=seconds, messages=messages))
        self._tell.result(self._done[-1])

    def _result(
        self, plan: Plan, number: int, planned: PlannedStep, order: Order | None, finding: Finding
    ) -> StepResult:
        venue = self._gateway.venue
        say, shown = words_for(planned, venue, order), venue.schedule.show(planned.time_ns)
        return StepResult(plan.name, number, planned.step.title or say, shown, say, finding)

    async def _carry_out(
        self, plan: Plan, number: int, planned: PlannedStep, order: Order | None
    ) -> Finding:
        step, observer = self._json(plan, number, planned, order), self._observer
        self._tell.prompt(step, stated(planned, order) if order else "")
        finding = await self._ask(step, planned, order)
        if planned.action in ("logon", "recover", "logout"):
            self._is_away = planned.action == "logout" and finding.status == "passed"
        if planned.action == "recover":
            self._forgive()
        if finding.status == "passed":
            finding = await self._play(planned, finding)
        if finding.status in ("passed", "skipped"):
            finding = await self._synchronise() or finding
        return fault_in(planned, observer.evidence) or finding

    def _json(
        self, plan: Plan, number: int, planned: PlannedStep, order: Order | None
    ) -> dict[str, Any]:
        gateway, venue, wanted = self._gateway, self._gateway.venue, planned.order
        is_afresh = planned.action == "logon" and all(
            session.next_in == 1 for session in self._observer.sessions()
        )
        name = f"{self._plans.index(plan) + 1}-{planned.label}"
        return {
            "scenario": plan.name,
            "step": number,
            "time": venue.schedule.local(gateway.manager.state.now_ns).isoformat(),
            "action": planned.action,
            "say": _FROM_ONE if is_afresh and not number else words_for(planned, venue, order),
            "venue": venue.rulebook.name,
            "host": gateway.config.host,
            "port": gateway.port,
            "reset_sequence": is_afresh,
            "order": wanted and order_json(name, wanted, venue, order),
            "fix": sample_message(planned, venue, order),
            "facts": list(planned.step.facts) if planned.action == "report" else [],
        }

    async def _ask(
        self, step: dict[str, Any], planned: PlannedStep, order: Order | None
    ) -> Finding:
        """Waits for the router's side to answer, and for the router to act."""
        asking = asyncio.ensure_future(self._router.ask(step))
        asking.add_done_callback(lambda _: self._gateway.driver.wake())
        needs_answer = planned.action == "report" or not self._router.is_person

        def finding() -> Finding | None:
            if not asking.done():
                return None if needs_answer else self._judge(planned, order, Answer())
            return self._judge(planned, order, asking.result())

        try:
            if await self._until(finding, self._timeout) and (found := finding()):
                return found
            if needs_answer and not asking.done():
                who = "Nobody answered" if self._router.is_person else "The driver did not end"
                return Finding("timed out", f"{who} within {self._timeout:g} s")
            return self._timed_out(planned)
        finally:
            asking.cancel()
            await asyncio.wait([asking])

    def _judge(self, planned: PlannedStep, order: Order | None, answer: Answer) -> Finding | None:
        """None while there is more to wait for."""
        observer, action = self._observer, planned.action
        evidence = observer.evidence
        if answer.failure or answer.skip:
            return Finding("failed" if answer.failure else "skipped", answer.failure or answer.skip)
        if fault := fault_in(planned, evidence):
            return fault
        if action in REQUESTS and evidence.outcomes:
            outcome = evidence.outcomes[0]
            if action == "new" and outcome.order is not None:
                self._orders[planned.label] = outcome.order
            return judge_request(planned, outcome, order, self._gateway.venue.schedule)
        if action in REQUESTS:
            if answer.withheld and planned.expects_rejection:
                return Finding("passed", "The router withheld it, as the venue would reject it")
            text = "The router withheld a request that the venue takes"
            return Finding("failed", text) if answer.withheld else None
        if action == "report":
            assert order is not None
            return judge_report(planned, order, answer)
        if action == "logout":
            said = any(s.from_router and s.message.msg_type == "5" for s in evidence.messages)
            return Finding("passed", "Logged out") if said and not observer.connected() else None
        if action == "wait":
            return Finding("passed", "")
        return self._judge_recovery(action == "recover")

    def _judge_recovery(self, is_owed: bool) -> Finding | None:
        observer, owed = self._observer, self._owed if is_owed else {}
        if any(session.epoch != epoch for session, epoch in owed.items()):
            text = "Sequence numbers were reset, and so the router lost the reports that it missed"
            return Finding("failed", f"{text}. Log on without ResetSeqNumFlag(141)", SESSION_RULE)
        if not observer.connected() or any(map(observer.first_missing, owed)):
            return None
        return Finding("passed", "It recovered what it had missed" if owed else "Logged on")

    def _timed_out(self, planned: PlannedStep) -> Finding:
        observer, within = self._observer, f"within {self._timeout:g} s"
        if planned.action in ("logon", "recover") and observer.connected():
            missing = min(filter(None, map(observer.first_missing, self._owed)), default=0)
            text = f"The router did not ask for message {missing} again {within}"
            return Finding("timed out", f"{text}. Send a ResendRequest", SESSION_RULE)
        causes = [f"{e.name}: {from_wire(e.text)}" for e in observer.evidence.events if e.text]
        what = {"new": "order", "recover": "Logon", "logon": "Logon", "logout": "Logout"}
        text = f"No {what.get(planned.action, planned.action)} came {within}"
        return Finding("timed out", f"{text}. The last event was {causes[-1]}" if causes else text)

    async def _play(self, planned: PlannedStep, finding: Finding) -> Finding:
        observer, order, step = self._observer, self._orders.get(planned.label), planned.step
        owner = order and self._gateway.entry.sessions.get(order.client)
        sessions = [owner] if owner else observer.connected()
        if step.play and (fault := await self._synchronise()):
            return fault  # or what it has yet to read would be lost with the connection
        try:
            done = await self._play_all(step, order, sessions)
        except InputError as error:
            fills = self._gateway.config.fills
            hint = f". With --fills {fills}, orders trade by themselves" * (fills != "book")
            return Finding("skipped", f"The venue cannot play its side: {error}{hint}")
        said = [finding.reason, f"The venue {' and '.join(done)}" if done else ""]
        if step.state and order is not None:
            state = "live" if order.is_live else order.state
            if state != step.state:
                return Finding("failed", f"The order is {state}; the step expects {step.state}")
            said.append(f"The order is {state}")
        return replace(finding, reason=". ".join(filter(None, said)) or "The router sent nothing")

    async def _play_all(
        self, step: Step, order: Order | None, sessions: list[Session]
    ) -> list[str]:
        """What was played stands, and must be recovered from, even if the rest cannot be."""
        done, after_gap = list[str](), dict[Session, int]()
        try:
            for each in step.play:
                done.append(play(self._control, each, order, sessions))
                self._is_away |= each.do == "disconnect"
                if each.do == "skip":
                    after_gap = {session: session.next_out for session in sessions}
        finally:
            await self._gateway.driver.settle()
            for session, number in after_gap.items():
                # A router can see a gap only by the message after it.
                if session.next_out == number and session.connection is not None:
                    session.send("0", "")
                    await self._gateway.driver.settle()
            if done:
                self._owed |= {s: s.epoch for s in sessions if self._observer.first_missing(s)}
        return done

    async def _synchronise(self) -> Finding | None:
        """Waits until the router has read all that it was sent, so that a Reject counts here."""
        observer, deadline = self._observer, time.monotonic() + self._timeout
        for session in observer.connected() if not self._is_away else []:
            if session in self._owed:
                continue

            def is_over(session: Session = session) -> bool:
                return observer.has_answered(session) or session.connection is None

            def is_whole(session: Session = session) -> bool:
                return not observer.first_missing(session) or session.connection is None

            if not await self._until(is_whole, deadline - time.monotonic()):
                text = f"The router did not ask for message {observer.first_missing(session)} again"
                observer.forgive(session)
                return Finding("timed out", f"{text}. Send a ResendRequest", SESSION_RULE)
            observer.test(session)
            while not await self._until(is_over, _TEST_AGAIN_SECONDS):
                if time.monotonic() > deadline:
                    return Finding("timed out", "A TestRequest had no answer", SESSION_RULE)
                observer.test(session)
            if session.connection is None:
                said = [from_wire(e.text or e.reason) for e in observer.evidence.events]
                return Finding(
                    "failed", f"The connection closed: {''.join(said[-1:])}", SESSION_RULE
                )
        return None

    async def _until(self, condition: Callable[[], object], seconds: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._gateway.driver.until(condition)
                return True
        return False

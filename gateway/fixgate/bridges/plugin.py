"""A user's backend class, kept from harming the gateway."""

import asyncio
import re
from collections import deque
from collections.abc import Iterable
from inspect import getattr_static

import msgspec

from fixgate.bridges.bridge import Bridge, Health, not_taken
from fixgate.matching.protocol import Backend
from fixgate.model.commands import Cancel, Command, Replace, Submit, Tick
from fixgate.model.events import Event, Refused, Rejected, Wake

_FAILURES = (Exception, SystemExit, asyncio.CancelledError)


def _says(backend: Backend, name: str) -> bool:
    """A wrapper whose __getattr__ passes the question on has not said so itself."""
    return getattr_static(backend, name, None) is not None and getattr(backend, name) is True


class PluginBackend(Bridge):
    remote = False

    def __init__(self, backend: Backend) -> None:
        # Journals know our own classes under the package's first name.
        module = re.sub(r"^fixgate\.", "gateway.", type(backend).__module__)
        self.identity = f"{module}:{type(backend).__qualname__}"
        self.takes_strategies = _says(backend, "takes_strategies")
        self.takes_crosses = _says(backend, "takes_crosses")
        self._backend = backend
        self._later: deque[object] = deque()
        self._problem = ""

    def handle(self, command: Command) -> list[Event]:
        if self._problem and isinstance(command, Submit):
            text = "The matching backend has stopped. Tell the operator."
            return [Rejected(command.order_id, text, "BACKEND_UNAVAILABLE")]
        if isinstance(command, Submit | Replace) and (
            kind := not_taken(command.terms, self.takes_strategies, self.takes_crosses)
        ):
            answer = Rejected if isinstance(command, Submit) else Refused
            text = f"This gateway's backend takes no {kind}."
            return [answer(command.order_id, text, "NOT_OFFERED")]
        given: list[object] = []
        try:
            for event in self._backend.handle(command) or ():
                given.append(event)
        except _FAILURES as error:
            self.context.log.error("backend raised", command=type(command).__name__, exc_info=error)
            # Only its type: the message is the operator's business, and may hold anything.
            reason = f"The backend failed on this order with {type(error).__name__}."
            if isinstance(command, Submit):
                given.append(Rejected(command.order_id, reason))
            elif isinstance(command, Cancel | Replace):
                given.append(Refused(command.order_id, reason))
        events = self._checked(given)
        silent = not given and not hasattr(self._backend, "start")
        if silent and isinstance(command, Submit | Cancel | Replace):
            name = type(command).__name__
            self.set_aside(
                f"handle() answered nothing to a {name}", self.identity, command.order_id
            )
        if isinstance(command, Tick) and all(isinstance(event, Wake) for event in events):
            for wake in [e for e in events if isinstance(e, Wake) and e.time_ns <= command.time_ns]:
                self.set_aside("the answer to a Tick must ask for a later time", wake)
                events.remove(wake)
        return events

    def _checked(self, given: Iterable[object]) -> list[Event]:
        """Python does not hold a struct to its types, so each is read again as if it were JSON."""
        events: list[Event] = []
        for event in given:
            try:
                events.append(msgspec.json.decode(msgspec.json.encode(event), type=Event))
            except (msgspec.MsgspecError, TypeError, ValueError, OverflowError) as error:
                self.set_aside(str(error), event)
        return events

    async def run(self) -> None:
        """A backend's `start` method, if it has one, gets a function to answer by later."""
        loop = asyncio.get_running_loop()

        def emit(*events: object) -> None:
            self._later.extend(events)
            loop.call_soon_threadsafe(self.context.driver.wake)

        if start := getattr(self._backend, "start", None):
            try:
                started = start(emit)
                if asyncio.iscoroutine(started):
                    await started
            except (Exception, SystemExit) as error:
                self._problem = f"its start() raised {type(error).__name__}"
                self.context.log.error("backend stopped", exc_info=error)

    def health(self) -> Health:
        return Health(not self._problem, self._problem)

    def poll(self) -> None:
        if self._later:
            self.context.apply(
                self._checked([self._later.popleft() for _ in range(len(self._later))])
            )

"""A user's backend class, kept from harming the gateway."""

import asyncio
from collections import deque
from collections.abc import Iterable

import msgspec

from gateway.bridges.bridge import Bridge
from gateway.matching.backend import Backend
from gateway.model.commands import Cancel, Command, Replace, Submit
from gateway.model.events import Event, Refused, Rejected


class Guarded(Bridge):
    def __init__(self, backend: Backend) -> None:
        self.identity = f"{type(backend).__module__}:{type(backend).__qualname__}"
        self._backend = backend
        self._later: deque[object] = deque()

    def handle(self, command: Command) -> list[Event]:
        given: list[object] = []
        try:
            for event in self._backend.handle(command) or ():
                given.append(event)
        except Exception as error:
            self.context.log.error("backend raised", command=type(command).__name__, exc_info=error)
            # Only its type: the message is the operator's business, and may hold anything.
            reason = f"The backend failed on this order with {type(error).__name__}."
            if isinstance(command, Submit):
                given.append(Rejected(command.order_id, reason))
            elif isinstance(command, Cancel | Replace):
                given.append(Refused(command.order_id, reason))
        return self._checked(given)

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
            loop.call_soon_threadsafe(self.context.pump.wake)

        if start := getattr(self._backend, "start", None):
            started = start(emit)
            if asyncio.iscoroutine(started):
                await started

    def poll(self) -> None:
        if self._later:
            self.context.apply(
                self._checked([self._later.popleft() for _ in range(len(self._later))])
            )

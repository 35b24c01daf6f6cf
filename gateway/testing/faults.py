"""A venue's bad days: rejections on demand, and slow replies."""

import asyncio
from collections import deque
from typing import Final

from gateway.fix import tag
from gateway.fix.link import LinkState
from gateway.fix.message import Message
from gateway.fix.values import from_wire
from gateway.orders.clients import Client
from gateway.transport.pump import Pump
from gateway.transport.wire import Door, Wire
from gateway.venue.ruling import RejectionError

# The client behind `Harness.rest`, which no fault touches.
HOUSE: Final = "HOUSE"


class Faults:
    def __init__(self) -> None:
        self.delay_seconds = 0.0
        # A ClOrdID, or None for whichever request comes next, to the reasons still to give.
        self.rejections: dict[str | None, list[str]] = {}

    def screen(self, client: Client, message: Message) -> None:
        for key in (from_wire(message.fields.get(tag.ClOrdID, "")), None):
            if self.rejections.get(key) and client.name != HOUSE:
                raise RejectionError("REJECTED_BY_TEST", self.rejections[key].pop(0))


class SlowWire(Wire):
    """Holds output back for the delay in force. Order is kept, even when the delay changes."""

    def __init__(self, pump: Pump, door: Door, faults: Faults) -> None:
        super().__init__(pump, door)
        self._faults = faults
        self._late: deque[tuple[float, bytes]] = deque()

    def write(self, data: bytes) -> None:
        loop = asyncio.get_running_loop()
        if data:
            self._late.append((loop.time() + self._faults.delay_seconds, data))
        spared = self.link.session is not None and self.link.session.id.target == HOUSE
        hurry = spared or self.link.state is LinkState.CLOSED or not self._faults.delay_seconds
        due = b""
        while self._late and (hurry or self._late[0][0] <= loop.time()):
            due += self._late.popleft()[1]
        super().write(due)
        if self._late:
            loop.call_at(self._late[0][0] + 0.001, self.write, b"")

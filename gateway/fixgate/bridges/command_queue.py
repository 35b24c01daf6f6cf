"""Commands that a remote backend has not been sent yet. Until then, we can answer for it."""

import time
from collections import OrderedDict
from collections.abc import Iterator, Mapping
from typing import Final

import msgspec
from msgspec.structs import replace

from fixgate.bridges.bridge import Context
from fixgate.model.commands import Cancel, Command, OrderCommand, Replace, Submit
from fixgate.model.events import Cancelled, Event, Rejected, Replaced

_MEMO: Final = "waiting/"
_EXPIRIES_PER_TURN: Final = 500

# The hook turns an order's lazily parsed tags into a list.
encode: Final = msgspec.json.Encoder(enc_hook=list).encode


def stored_commands(memos: Mapping[str, str], context: Context) -> Iterator[OrderCommand]:
    """What was waiting when the gateway stopped, to be handled afresh."""
    keys = sorted((k for k in memos if k.startswith(_MEMO)), key=lambda k: int(k[len(_MEMO) :]))
    for key in keys:
        context.remember(key, None)
        yield msgspec.json.decode(memos[key], type=OrderCommand)


class CommandQueue:
    def __init__(self, context: Context, wait_seconds: float) -> None:
        self._context = context
        self._wait_seconds = wait_seconds
        self._commands: OrderedDict[int, tuple[Command, float]] = OrderedDict()
        # Each waiting order's Submit, oldest first.
        self._submits: OrderedDict[int, int] = OrderedDict()

    def __len__(self) -> int:
        return len(self._commands)

    def __contains__(self, order_id: int) -> bool:
        return order_id in self._submits

    @property
    def oldest(self) -> float | None:
        return next((arrived for _, arrived in self._commands.values()), None)

    def add(self, command: Command) -> list[Event]:
        if isinstance(command, Cancel | Replace) and command.order_id in self._submits:
            return [self._settle(command)]
        self._commands[command.seq] = command, time.monotonic()
        if isinstance(command, Submit):
            self._submits[command.order_id] = command.seq
        if isinstance(command, Submit | Cancel | Replace):
            self._context.remember(f"{_MEMO}{command.seq}", encode(command).decode())
        return []

    def _settle(self, change: Cancel | Replace) -> Event:
        seq = self._submits[change.order_id]
        submit = self._commands[seq][0]
        assert isinstance(submit, Submit)
        if isinstance(change, Cancel) or not change.keeps_priority:
            self._remove(seq)
        if isinstance(change, Cancel):
            return Cancelled(change.order_id)
        seq = seq if change.keeps_priority else change.seq
        self.add(replace(submit, seq=seq, terms=change.terms, tags=change.tags))
        return Replaced(change.order_id)

    def take(self) -> Command:
        return self._remove(next(iter(self._commands)))

    def take_initiator(self, agency_order_id: int) -> Submit | None:
        """The other side of the cross whose agency's side has just left the queue."""
        seq = next(iter(self._submits.values()), None)
        submit = None if seq is None else self._commands[seq][0]
        cross = submit.terms.cross if isinstance(submit, Submit) else None
        if not isinstance(submit, Submit) or not cross or cross.agency_order_id != agency_order_id:
            return None
        self._remove(submit.seq)
        return submit

    def _remove(self, seq: int) -> Command:
        command, _ = self._commands.pop(seq)
        if isinstance(command, Submit):
            del self._submits[command.order_id]
        if isinstance(command, Submit | Cancel | Replace):
            self._context.remember(f"{_MEMO}{seq}", None)
        return command

    def give_up(self, away_since: float) -> list[Event]:
        """Reject the orders that have waited their time while the backend was away."""
        events: list[Event] = []
        too_old = time.monotonic() - self._wait_seconds
        while self._submits and away_since <= too_old and len(events) < _EXPIRIES_PER_TURN:
            order_id, seq = next(iter(self._submits.items()))
            if self._commands[seq][1] > too_old:
                break
            self._remove(seq)
            text = (
                f"The matching backend was away for {self._wait_seconds:g} seconds, and the order"
                " never reached it. Send it again later."
            )
            events.append(Rejected(order_id, text, "BACKEND_UNAVAILABLE"))
            if other := self.take_initiator(order_id):
                events.append(Rejected(other.order_id, text, "BACKEND_UNAVAILABLE"))
        if len(events) >= _EXPIRIES_PER_TURN:
            self._context.driver.wake()
        return events

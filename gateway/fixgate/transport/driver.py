"""The loop that turns a FIX engine: read, decide, commit, and only then send.

One turn takes a bounded share of every ready connection's input and commits once for all of them.
That is where fairness, the journal-first rule and most of the speed come from.
"""

import asyncio
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Final, Protocol

from fixgate.fix.connection import Connection
from fixgate.fix.engine import Engine
from fixgate.fix.records import SessionChanges
from fixgate.fix.session import DisconnectReason, Publisher

MESSAGES_PER_TURN: Final = 256
_MIN_SHARE: Final = 16
_TICK_SECONDS: Final = 0.1
# Publishing that takes longer than this is followed by a pause, so many times as long as it took.
_BRIEF_SECONDS: Final = 0.001
_PAUSE_FACTOR: Final = 9


class Host(Protocol):
    """What the driver drives besides the sessions."""

    def before_input(self) -> None:
        """Do a bounded share of any work that time has made due."""

    def commit(self, changes: SessionChanges) -> bool:
        """Store all that this turn changed, or raise. True if work is left for another turn."""

    def after_output(self) -> None:
        """Housekeeping that should not delay an answer."""

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes: ...


class Socket(Protocol):
    @property
    def writable(self) -> bool: ...

    def read(self, budget: int) -> bool:
        """Handle some of the input. True if more may be waiting."""

    def write(self, data: bytes) -> None: ...
    def abort(self) -> None: ...


class Driver:
    def __init__(self, engine: Engine, host: Host, wall: Callable[[], int] = time.time_ns) -> None:
        self.engine = engine
        self.wall = wall
        self.sockets: dict[Connection, Socket] = {}
        self.host = host
        self._loop = asyncio.get_running_loop()
        # Holds the error that stopped the driver, if one does.
        self.failure: asyncio.Future[Exception] = self._loop.create_future()
        self._ready: dict[Socket, None] = {}
        self._last_heard: Socket | None = None
        self._scheduled = False
        self._tick_due = False
        self._backlog = False
        self._unpublished = False
        self._publish_after = 0.0
        self._turned = asyncio.Event()
        self._timer = self._loop.call_later(_TICK_SECONDS, self._tick)

    @property
    def idle(self) -> bool:
        return not self._backlog and not self._ready

    def wake(self, socket: Socket | None = None) -> None:
        if socket is not None:
            self._ready[socket] = None
        if not self._scheduled:
            self._scheduled = True
            self._loop.call_soon(self._turn)

    def heard(self, socket: Socket) -> None:
        """Waiting for other connections' input pays only if others are talking."""
        alone, self._last_heard = socket is self._last_heard, socket
        if alone and not self._scheduled:
            self._ready[socket] = None
            self._turn()
        else:
            self.wake(socket)

    async def settle(self) -> None:
        """Return once all the work in hand is committed and handed to the sockets."""
        await self.until(lambda: not self._backlog)

    async def until(self, condition: Callable[[], object]) -> None:
        """Return after the first turn that leaves the condition true."""
        self.wake()
        while not self.failure.done():
            self._turned.clear()
            await self._turned.wait()
            if condition() and not self.failure.done():
                if not self._unpublished:
                    return
                self._publish_after = 0.0
                self.wake()
        raise self.failure.result()

    def _tick(self) -> None:
        self._timer = self._loop.call_later(_TICK_SECONDS, self._tick)
        self._tick_due = True
        self.wake()

    def _turn(self) -> None:
        self._scheduled = False
        if self.failure.done():
            return
        engine = self.engine
        try:
            engine.batch.set_time(self.wall())
            self.host.before_input()
            self._read()
            if self._tick_due:
                self._tick_due = False
                engine.tick()
            publisher = engine.batch.publisher
            self._unpublished = publisher is not None and not self._publish(publisher)
            self._backlog = self.host.commit(engine.take_changes())
            self._write()
            self.host.after_output()
        except Exception as error:
            # Memory may now be ahead of the journal, so no further byte may leave.
            self.failure.set_result(error)
            self.abort()
        self._turned.set()
        if self._backlog or self._ready:
            self.wake()

    def _read(self) -> None:
        ready, self._ready = self._ready, {}
        share = max(_MIN_SHARE, MESSAGES_PER_TURN // (len(ready) or 1))
        for socket in ready:
            if socket.read(share):
                self._ready[socket] = None

    def _publish(self, publisher: Publisher) -> bool:
        """False if it is put off. However deep the books, most of the time is left for orders."""
        if not publisher.collect():
            return True
        if time.monotonic() < self._publish_after:
            return False
        began = time.thread_time()
        publisher.publish()
        took = time.thread_time() - began
        if took > _BRIEF_SECONDS:
            self._publish_after = time.monotonic() + took * _PAUSE_FACTOR
            self._loop.call_later(took * _PAUSE_FACTOR + _BRIEF_SECONDS, self.wake)
        return True

    def _write(self) -> None:
        touched = list(self.engine.touched)
        self.engine.touched.clear()
        for connection in touched:
            socket = self.sockets.get(connection)
            if socket is None:
                continue
            if connection.resend is not None and connection.writable:
                connection.continue_resend(self.host.read_sent)
                if connection.resend is not None:
                    self.engine.touched.add(connection)
                    self.wake()
            socket.write(connection.take_output())

    async def stop(self, text: str, *, wait: bool = True) -> None:
        self.engine.log_out_all(DisconnectReason.SHUTDOWN, text)
        if not self.failure.done():
            with suppress(Exception):  # a failure now is in `failure`, like any other
                await self.until(lambda: not (wait and self.engine.handlers))
        self.abort()

    def abort(self) -> None:
        self._timer.cancel()
        if not self.failure.done():
            self.failure.set_result(ConnectionError("the gateway has stopped"))
        self._turned.set()
        for socket in list(self.sockets.values()):
            socket.abort()

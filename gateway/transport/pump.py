"""The loop that turns a FIX engine: read, decide, commit, and only then send.

One turn takes a bounded share of every ready connection's input and commits once for all of them.
That is where fairness, the journal-first rule and most of the speed come from.
"""

import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import Any, Final, NamedTuple, Protocol, cast

from gateway.fix.engine import Admission, Engine, Refusal, SessionChanges
from gateway.fix.link import Link, LinkState
from gateway.fix.message import Message
from gateway.fix.session import DisconnectReason

MESSAGES_PER_TURN: Final = 256
_MIN_SHARE: Final = 16
_TICK_SECONDS: Final = 0.1
_READ_AHEAD_BYTES: Final = 1 << 18
_LINGER_SECONDS: Final = 5


class Peer(NamedTuple):
    address: str
    certificate: dict[str, Any] | None


Door = Callable[[Message, Peer], Awaitable[Admission | Refusal]]


class Host(Protocol):
    """What the pump drives besides the sessions."""

    def before_input(self) -> None:
        """Do a bounded share of any work that time has made due."""

    def commit(self, changes: SessionChanges) -> bool:
        """Store all that this turn changed, or raise. True if work is left for another turn."""

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes: ...


class Pump:
    def __init__(self, engine: Engine, host: Host, wall: Callable[[], int] = time.time_ns) -> None:
        self.engine = engine
        self.wall = wall
        self.wires: dict[Link, Wire] = {}
        self.host = host
        self._loop = asyncio.get_running_loop()
        # Holds the error that stopped the pump, if one does.
        self.failure: asyncio.Future[Exception] = self._loop.create_future()
        self._ready: dict[Wire, None] = {}
        self._scheduled = False
        self._tick_due = False
        self._backlog = False
        self._turned = asyncio.Event()
        self._timer = self._loop.call_later(_TICK_SECONDS, self._tick)

    @property
    def idle(self) -> bool:
        return not self._backlog and not self._ready

    def wake(self, wire: "Wire | None" = None) -> None:
        if wire is not None:
            self._ready[wire] = None
        if not self._scheduled:
            self._scheduled = True
            self._loop.call_soon(self._turn)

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
                return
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
            self._backlog = self.host.commit(engine.take_changes())
            self._write()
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
        for wire in ready:
            if wire.read(share):
                self._ready[wire] = None

    def _write(self) -> None:
        touched = list(self.engine.touched)
        self.engine.touched.clear()
        for link in touched:
            wire = self.wires.get(link)
            if wire is None:
                continue
            if link.resend is not None and wire.writable:
                link.continue_resend(self.host.read_sent)
                if link.resend is not None:
                    self.engine.touched.add(link)
                    self.wake()
            wire.write(link.take_output())

    async def stop(self, text: str, *, wait: bool = True) -> None:
        self.engine.log_out_all(DisconnectReason.SHUTDOWN, text)
        if not self.failure.done():
            with suppress(Exception):  # a failure now is in `failure`, like any other
                await self.until(lambda: not (wait and self.engine.conversations))
        self.abort()

    def abort(self) -> None:
        self._timer.cancel()
        if not self.failure.done():
            self.failure.set_result(ConnectionError("the gateway has stopped"))
        self._turned.set()
        for wire in list(self.wires.values()):
            wire.transport.abort()


class Wire(asyncio.Protocol):
    """One socket. An acceptor's has a `door`; an initiator's logs on by `Engine.initiate`."""

    def __init__(self, pump: Pump, door: Door | None = None) -> None:
        self.writable = True
        self.closed = asyncio.Event()
        self._pump = pump
        self._door = door
        self._reading = True
        self._lost = False
        self._admitting: asyncio.Task[None] | None = None

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast("asyncio.Transport", transport)
        address, port, *_ = transport.get_extra_info("peername") or ("", 0)
        self._peer = Peer(address, transport.get_extra_info("peercert"))
        self._pump.engine.batch.set_time(self._pump.wall())
        self.link = self._pump.engine.connect(f"{address}:{port}")
        self._pump.wires[self.link] = self
        self._pump.wake()

    def data_received(self, data: bytes) -> None:
        framer = self.link.framer
        framer.feed(data)
        if framer.unread_bytes > _READ_AHEAD_BYTES + self.link.limits.frame_bytes:
            self._reading = False
            self.transport.pause_reading()
        self._pump.wake(self)

    def eof_received(self) -> bool:
        """A peer that has finished sending still gets the answers to what it sent."""
        self._lost = True
        self._pump.wake(self)
        return self.transport.get_extra_info("sslcontext") is None

    def connection_lost(self, exc: Exception | None) -> None:
        self._lost = True
        self.closed.set()
        self._pump.wake(self)

    def pause_writing(self) -> None:
        self.writable = False

    def resume_writing(self) -> None:
        self.writable = True
        self._pump.engine.touched.add(self.link)
        self._pump.wake()

    def read(self, budget: int) -> bool:
        """Handle some of the input. True if more may be waiting."""
        engine, link = self._pump.engine, self.link
        if link.state is LinkState.AWAITING_LOGON:
            logon = engine.read_logon(link)
            if logon is not None and self._door is not None:
                self._admitting = asyncio.ensure_future(self._admit(self._door, logon))
        if link.state is LinkState.ADMITTING:
            return False
        if link in engine.conversations and engine.process(link, budget):
            return True
        if self._lost:
            link.close(DisconnectReason.PEER_CLOSED)
            engine.touched.add(link)
        elif not self._reading and not self.transport.is_closing():
            self._reading = True
            self.transport.resume_reading()
        return False

    async def _admit(self, door: Door, logon: Message) -> None:
        answer = await door(logon, self._peer)
        self._pump.engine.batch.set_time(self._pump.wall())
        self._pump.engine.admit(self.link, logon, answer)
        self._pump.wake(self)

    def write(self, data: bytes) -> None:
        link, transport = self.link, self.transport
        if not transport.is_closing():
            transport.write(data)
            waiting = transport.get_write_buffer_size() + link.held_bytes
            if waiting > link.limits.send_buffer_bytes:
                link.close(DisconnectReason.SLOW_READER, f"{waiting} bytes were left unread")
                transport.abort()
        if link.state is LinkState.CLOSED:
            self._pump.engine.forget(link)
            self._pump.wires.pop(link, None)
            if self._admitting is not None:
                self._admitting.cancel()
            if not transport.is_closing():
                if transport.get_write_buffer_size():
                    asyncio.get_running_loop().call_later(_LINGER_SECONDS, transport.abort)
                transport.close()

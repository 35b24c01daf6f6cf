"""One TCP or TLS connection, between its asyncio transport and its link in the engine."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Final, NamedTuple, cast

from gateway.fix.engine import Admission, Refusal
from gateway.fix.link import LinkState
from gateway.fix.message import Message
from gateway.fix.session import DisconnectReason
from gateway.transport.pump import Pump

_READ_AHEAD_BYTES: Final = 1 << 18
_LINGER_SECONDS: Final = 5


class Peer(NamedTuple):
    address: str
    certificate: dict[str, Any] | None


Door = Callable[[Message, Peer], Awaitable[Admission | Refusal]]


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
        self._pump.heard(self)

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
        engine, link = self._pump.engine, self.link
        if link in engine.conversations:
            if engine.process(link, budget):
                return True
        elif link.state is LinkState.ADMITTING:
            return False
        elif link.state is LinkState.AWAITING_LOGON and self._door is not None:
            logon = engine.read_logon(link)
            if logon is not None:
                self._admitting = asyncio.ensure_future(self._admit(self._door, logon))
                return False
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

    def abort(self) -> None:
        self.transport.abort()

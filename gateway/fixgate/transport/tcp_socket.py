"""One TCP or TLS socket, between its asyncio transport and the engine's Connection."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Any, Final, NamedTuple, cast

from fixgate.fix.connection import ConnectionState
from fixgate.fix.engine import Admission, Refusal
from fixgate.fix.message import Message
from fixgate.fix.session import DisconnectReason
from fixgate.transport.driver import Driver

_READ_AHEAD_BYTES: Final = 1 << 18
_LINGER_SECONDS: Final = 5


class Peer(NamedTuple):
    address: str
    certificate: dict[str, Any] | None


Authenticator = Callable[[Message, Peer], Awaitable[Admission | Refusal]]


class TcpSocket(asyncio.Protocol):
    """One socket. An acceptor's has `authenticate`; an initiator's logs on by `Engine.initiate`."""

    def __init__(self, driver: Driver, authenticate: Authenticator | None = None) -> None:
        self.closed = asyncio.Event()
        self._driver = driver
        self._authenticate = authenticate
        self._reading = True
        self._lost = False
        self._admitting: asyncio.Task[None] | None = None

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast("asyncio.Transport", transport)
        address, port, *_ = transport.get_extra_info("peername") or ("", 0)
        self._peer = Peer(address, transport.get_extra_info("peercert"))
        self._driver.engine.batch.set_time(self._driver.wall())
        self.connection = self._driver.engine.connect(f"{address}:{port}")
        self._driver.sockets[self.connection] = self
        self._driver.wake()

    def data_received(self, data: bytes) -> None:
        framer = self.connection.framer
        framer.feed(data)
        if framer.unread_bytes > _READ_AHEAD_BYTES + self.connection.limits.frame_bytes:
            self._reading = False
            self.transport.pause_reading()
        self._driver.heard(self)

    def eof_received(self) -> bool:
        """A peer that has finished sending still gets the answers to what it sent."""
        self._lost = True
        self._driver.wake(self)
        return self.transport.get_extra_info("sslcontext") is None

    def connection_lost(self, exc: Exception | None) -> None:
        self._lost = True
        self.closed.set()
        self._driver.wake(self)

    @property
    def writable(self) -> bool:
        return self.connection.writable

    def pause_writing(self) -> None:
        self.connection.writable = False

    def resume_writing(self) -> None:
        self.connection.writable = True
        self._driver.engine.touched.add(self.connection)
        self._driver.wake()

    def read(self, budget: int) -> bool:
        engine, connection = self._driver.engine, self.connection
        if connection in engine.handlers:
            if engine.process(connection, budget):
                return True
        elif connection.state is ConnectionState.ADMITTING:
            return False
        elif connection.state is ConnectionState.AWAITING_LOGON and self._authenticate is not None:
            logon = engine.read_logon(connection)
            if logon is not None:
                self._admitting = asyncio.ensure_future(self._admit(self._authenticate, logon))
                return False
        if self._lost:
            connection.close(DisconnectReason.PEER_CLOSED)
            engine.touched.add(connection)
        elif not self._reading and not self.transport.is_closing():
            self._reading = True
            self.transport.resume_reading()
        return False

    async def _admit(self, authenticate: Authenticator, logon: Message) -> None:
        answer = await authenticate(logon, self._peer)
        self._driver.engine.batch.set_time(self._driver.wall())
        self._driver.engine.admit(self.connection, logon, answer)
        self._driver.wake(self)

    def write(self, data: bytes) -> None:
        connection, transport = self.connection, self.transport
        if not transport.is_closing():
            transport.write(data)
            waiting = transport.get_write_buffer_size() + connection.held_bytes
            if waiting > connection.limits.send_buffer_bytes:
                connection.close(DisconnectReason.SLOW_READER, f"{waiting} bytes were left unread")
                transport.abort()
        if connection.state is ConnectionState.CLOSED:
            self._driver.engine.forget(connection)
            self._driver.sockets.pop(connection, None)
            if self._admitting is not None:
                self._admitting.cancel()
            if not transport.is_closing():
                if transport.get_write_buffer_size():
                    asyncio.get_running_loop().call_later(_LINGER_SECONDS, transport.abort)
                transport.close()

    def abort(self) -> None:
        self.transport.abort()

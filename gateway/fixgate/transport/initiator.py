"""Logs on to an acceptor. The session rules are the acceptor's own, in the other role."""

import asyncio
import os
import ssl
import time
from collections.abc import Callable
from typing import NamedTuple

from fixgate.fix import tag
from fixgate.fix.connection import ConnectionState
from fixgate.fix.engine import Engine
from fixgate.fix.limits import Limits
from fixgate.fix.message import Message, join
from fixgate.fix.records import SessionChanges, SessionID
from fixgate.fix.session import DisconnectReason, Session, SessionSettings
from fixgate.fix.validation import Validator
from fixgate.fix.values import from_wire, to_wire, write_text
from fixgate.transport.driver import Driver
from fixgate.transport.tcp_socket import TcpSocket


class LogonRefusedError(ConnectionError):
    pass


class Destination(NamedTuple):
    host: str
    port: int
    tls: ssl.SSLContext | None = None
    username: str | None = None
    password: str | None = None
    heartbeat_seconds: int = 30
    # Further fields of the Logon.
    more: tuple[tuple[int, str], ...] = ()

    def __repr__(self) -> str:
        return f"{self.host}:{self.port}"


async def log_on(
    driver: Driver, session: Session, validator: Validator, to: Destination
) -> TcpSocket:
    """Raises ConnectionError, with the reason in words."""
    opening = asyncio.get_running_loop().create_connection(
        lambda: TcpSocket(driver), to.host, to.port, ssl=to.tls
    )
    try:
        async with asyncio.timeout(driver.engine.limits.logon_seconds):
            _, socket = await opening
    except (OSError, UnicodeError) as error:
        plain = isinstance(error, ConnectionError) and error.errno
        cause = os.strerror(plain) if plain else str(error) or "no answer"
        raise ConnectionError(f"cannot connect to {to}: {cause}") from None
    credentials = ((tag.Username, to.username), (tag.Password, to.password), *to.more)
    more = join((number, write_text(to_wire(value))) for number, value in credentials if value)
    connection = socket.connection
    if connection.state is not ConnectionState.CLOSED:
        driver.engine.initiate(connection, session, validator, to.heartbeat_seconds, more)
    await driver.until(lambda: connection.logged_on or connection.state is ConnectionState.CLOSED)
    if not connection.logged_on:
        cause = from_wire(connection.text) or (
            "it closed the connection; check the FIX version, CompIDs and password, and that the"
            " session is not logged on already"
        )
        raise LogonRefusedError(f"{to} refused the Logon of {session.id}: {cause}")
    return socket


class Initiator:
    """One session with no journal. It keeps no messages, so it answers a resend with a gap fill."""

    def __init__(
        self,
        session_id: SessionID,
        validator: Validator,
        settings: SessionSettings,
        receive: Callable[[Message], None],
    ) -> None:
        self.engine = Engine(Limits(frame_bytes=1 << 20), time.time_ns())
        self.driver = Driver(self.engine, self)
        self.session = self.engine.session(session_id, self, settings)
        self.socket: TcpSocket | None = None
        self._validator = validator
        self._receive = receive

    @property
    def connected(self) -> bool:
        return self.session.connection is not None

    async def connect(self, to: Destination) -> None:
        self.socket = await log_on(self.driver, self.session, self._validator, to)

    def send(self, msg_type: str, body: str) -> None:
        self.engine.batch.set_time(time.time_ns())
        self.session.send(msg_type, body)
        self.driver.wake()

    async def log_out(self) -> None:
        if self.session.connection is not None:
            self.session.connection.log_out(DisconnectReason.LOGOUT)
            await self.driver.until(lambda: not self.connected)

    def on_logon(self, session: Session) -> None:
        pass

    def on_message(self, session: Session, message: Message) -> None:
        self._receive(message)

    def on_logout(self, session: Session) -> None:
        pass

    def before_input(self) -> None:
        pass

    def after_output(self) -> None:
        pass

    def commit(self, changes: SessionChanges) -> bool:
        self.engine.batch.events.clear()
        return False

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes:
        return b""

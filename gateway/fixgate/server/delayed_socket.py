"""A client's socket, whose output a test can delay."""

import asyncio
from collections import deque

from fixgate.fix.connection import ConnectionState
from fixgate.orders.clients import HOUSE
from fixgate.transport.driver import Driver
from fixgate.transport.tcp_socket import Authenticator, TcpSocket


class Delay:
    seconds = 0.0


class DelayedSocket(TcpSocket):
    """Holds output back for the delay in force. Order is kept, even when the delay changes."""

    def __init__(self, driver: Driver, authenticate: Authenticator, delay: Delay) -> None:
        super().__init__(driver, authenticate)
        self._delay = delay
        self._late: deque[tuple[float, bytes]] = deque()

    def write(self, data: bytes) -> None:
        if not self._delay.seconds and not self._late:
            super().write(data)
            return
        loop = asyncio.get_running_loop()
        if data:
            self._late.append((loop.time() + self._delay.seconds, data))
        spared = self.connection.session is not None and self.connection.session.id.target == HOUSE
        hurry = spared or self.connection.state is ConnectionState.CLOSED or not self._delay.seconds
        due = b""
        while self._late and (hurry or self._late[0][0] <= loop.time()):
            due += self._late.popleft()[1]
        super().write(due)
        if self._late:
            loop.call_at(self._late[0][0] + 0.001, self.write, b"")

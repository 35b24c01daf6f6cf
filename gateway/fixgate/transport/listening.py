"""Opens a port, or says in one line why it cannot."""

import asyncio
import errno
import os
import ssl
from collections.abc import Callable

from fixgate.inputs import InputError


class PortInUseError(InputError):
    pass


async def listen(
    factory: Callable[[], asyncio.Protocol],
    host: str,
    port: int,
    flag: str,
    tls: ssl.SSLContext | None = None,
    handshake_seconds: float | None = None,
) -> asyncio.Server:
    """`flag` is the option by which the user would choose another port."""
    try:
        return await asyncio.get_running_loop().create_server(
            factory,
            host,
            port,
            backlog=1024,
            ssl=tls,
            ssl_handshake_timeout=handshake_seconds if tls else None,
        )
    except (OSError, UnicodeError) as error:
        number = getattr(error, "errno", None) or 0
        if number == errno.EADDRINUSE:
            text = f"port {port} on {host} is in use; stop what has it, or give another {flag}"
            raise PortInUseError(text) from None
        cause = os.strerror(number) if number > 0 else "no such address"
        raise InputError(f"cannot listen on {host}:{port}: {cause}") from None


def port_of(server: asyncio.Server) -> int:
    return int(server.sockets[0].getsockname()[1])

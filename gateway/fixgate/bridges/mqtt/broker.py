"""A connection to a broker that reconnects, and promises nothing about delivery."""

import asyncio
import logging
import secrets
import socket
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any, Final

from structlog.typing import FilteringBoundLogger

from fixgate.bridges.mqtt.channel import MAX_PAYLOAD_BYTES
from fixgate.bridges.urls import Url
from fixgate.inputs.extras import needs_extra

with needs_extra("mqtt", "MQTT"):
    import aiomqtt

DEFAULT_PREFIX: Final = "fixgate"
_RETRY_SECONDS: Final = 0.25
_MAX_UNSENT: Final = 50_000
# Its warnings would reach standard error outside our log. We report the failures ourselves.
_SILENT: Final = logging.Logger("fixgate.mqtt", logging.CRITICAL + 1)


class _Client(aiomqtt.Client):
    """uvloop stops watching a socket that the broker has reset, and tells nobody. aiomqtt would
    learn of it only when its keep-alive ran out, so we try the socket ourselves.
    """

    def _try(self, step: Callable[[], object]) -> None:
        try:
            step()
        except Exception as error:
            if not self._disconnected.done():
                self._disconnected.set_exception(error)

    def _on_socket_register_write(self, client: Any, userdata: Any, sock: Any) -> None:
        def watch() -> None:
            try:
                if sock.fileno() >= 0:  # it may have closed meanwhile
                    self._loop.add_writer(sock.fileno(), self._try, client.loop_write)
            except RuntimeError:
                self._try(client.loop_write)

        self._loop.call_soon_threadsafe(watch)

    async def _misc_loop(self) -> None:
        while not self._client.loop_misc():
            await asyncio.sleep(_RETRY_SECONDS)
            self._try(self._client.loop_read)


class Broker:
    """Topics are given and reported without the prefix and version that they all start with."""

    def __init__(
        self, url: Url, topics: Sequence[str], receive: Callable[[str, bytes], None]
    ) -> None:
        url.allow(("ca", "cert", "key"))
        self.url = url
        self.connected = False
        self.problem = "not connected yet"
        self.on_connect: Callable[[], None] = lambda: None
        self._root = f"{url.path or DEFAULT_PREFIX}/v1/"
        self._topics = topics
        self._receive = receive
        self._tls = url.tls_if_asked()
        self._unsent: deque[tuple[str, bytes]] = deque(maxlen=_MAX_UNSENT)
        self._work = asyncio.Event()

    def publish(self, topic: str, payload: bytes) -> None:
        if self.connected:
            self._unsent.append((self._root + topic, payload))
            self._work.set()

    async def run(self, log: FilteringBoundLogger) -> None:
        while True:
            try:
                await self._converse(log)
            except* (aiomqtt.MqttError, OSError, UnicodeError) as errors:
                if self.problem != (problem := str(errors.exceptions[0])):
                    log.warning("broker unreachable", broker=str(self.url), text=problem)
                self.problem = problem
            finally:
                self.connected = False
                self._unsent.clear()
            _stop_if_cancelled()
            await asyncio.sleep(_RETRY_SECONDS)

    async def _converse(self, log: FilteringBoundLogger) -> None:
        client = _Client(
            self.url.host,
            self.url.port,
            username=self.url.username,
            password=self.url.password,
            tls_context=self._tls,
            identifier=f"fixgate-{secrets.token_hex(6)}",
            keepalive=10,
            timeout=5,
            logger=_SILENT,
            max_queued_incoming_messages=_MAX_UNSENT,
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
        )
        async with client, asyncio.TaskGroup() as tasks:
            for topic in self._topics:
                await client.subscribe(self._root + topic)
            _stop_if_cancelled()
            self.connected, self.problem = True, ""
            log.info("broker connected", broker=str(self.url))
            self.on_connect()
            tasks.create_task(self._send(client))
            async for message in client.messages:
                payload = message.payload
                # A retained message is old news, and none of ours is sent so.
                if isinstance(payload, bytes) and not message.retain:
                    topic = message.topic.value.removeprefix(self._root)
                    self._receive(topic, payload[:MAX_PAYLOAD_BYTES])

    async def _send(self, client: aiomqtt.Client) -> None:
        while await self._work.wait():
            self._work.clear()
            while self._unsent:
                await client.publish(*self._unsent.popleft())
                _stop_if_cancelled()


def _stop_if_cancelled() -> None:
    """Before Python 3.12, aiomqtt's waits swallow a cancellation that comes as they finish."""
    task = asyncio.current_task()
    if task is not None and task.cancelling():
        raise asyncio.CancelledError

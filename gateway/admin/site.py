"""Serves the admin port."""

import asyncio

from aiohttp import web

from gateway.admin.api import Api
from gateway.admin.guard import Handler, guard
from gateway.server.config import DEFAULT_ADMIN_PORT
from gateway.server.gateway import Gateway
from gateway.transport.listening import PortInUseError, listen, port_of


class AdminSite:
    def __init__(self, gateway: Gateway) -> None:
        self._config = gateway.config
        self._ready = asyncio.Event()
        application = web.Application(middlewares=[self._when_ready, guard])
        application.add_routes(Api(gateway).routes())
        self._runner = web.AppRunner(application, access_log=None, shutdown_timeout=1)

    async def listen(self) -> None:
        """Takes the port first, so that a clash is found before the journal is touched."""
        await self._runner.setup()
        factory, port = self._runner.server, self._config.admin_port
        assert factory is not None
        try:
            chosen = DEFAULT_ADMIN_PORT if port is None else port
            self._server = await listen(factory, "127.0.0.1", chosen, "--admin-port")
        except PortInUseError:
            if port is not None:
                raise
            self._server = await listen(factory, "127.0.0.1", 0, "--admin-port")
        self.port = port_of(self._server)

    def open(self) -> None:
        self._ready.set()

    @web.middleware
    async def _when_ready(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        await self._ready.wait()
        return await handler(request)

    async def stop(self) -> None:
        self._server.close()
        await self._runner.cleanup()

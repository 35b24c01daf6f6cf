"""Serves the admin port: the console's files, health, metrics and the API."""

import asyncio
import logging
import os
from pathlib import Path
from typing import Final

from aiohttp import web
from prometheus_client import CollectorRegistry, generate_latest

from fixgate.admin.guard import Guard, Handler
from fixgate.admin.metrics import GatewayCollector
from fixgate.admin.port_thread import PortThread
from fixgate.admin.venues import STATUSES, Venues, health_of
from fixgate.inputs import InputError, read_text
from fixgate.server.config import DEFAULT_ADMIN_PORT, Config, is_loopback
from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup
from fixgate.transport.listening import PortInUseError, listen, port_of

_MIN_TOKEN: Final = 16
_OUTAGE_POLL_SECONDS: Final = 0.1
_GATEWAY_PATHS: Final = ("/api", "/venues", "/healthz", "/metrics")
_TYPES: Final = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class AdminSite:
    def __init__(self, served: Gateway | GatewayGroup) -> None:
        self._group = group = served if isinstance(served, GatewayGroup) else GatewayGroup([served])
        # The admin port's own settings are the same in all.
        self._gateway = gateway = group.first
        self._venues = Venues(group)
        self._ready = asyncio.Event()
        self._thread: PortThread | None = None
        self._registry = CollectorRegistry(auto_describe=False)
        self._registry.register(GatewayCollector(group))
        guard = Guard(loopback=is_loopback(gateway.config.admin_host), token=_token(gateway.config))
        application = web.Application(middlewares=[guard.check, self._hand_over, self._when_ready])
        application.add_routes(
            [
                web.get(r"/{name:(console\.css|console(-[a-z]+)?\.js)?}", self._console),
                web.get("/healthz", self._health),
                web.get("/metrics", self._metrics),
                *self._venues.routes(),
            ]
        )
        # A malformed request is its sender's affair, and gets a 400.
        quiet = logging.Logger("fixgate.admin", logging.CRITICAL + 1)
        self._runner = web.AppRunner(application, access_log=None, logger=quiet, shutdown_timeout=1)

    async def listen(self) -> None:
        """Takes the port first, so that a clash is found before the journal is touched."""
        if not self._gateway.config.store:
            await self._listen()
            return
        # The gateway's loop stands still while a database is away, so that nothing uncommitted
        # can leave. The port then needs a loop of its own to say so.
        self._thread = PortThread()
        try:
            await self._thread.on_port(self._listen())
        except BaseException:
            self._thread.stop()
            raise

    async def _listen(self) -> None:
        await self._runner.setup()
        config, factory = self._gateway.config, self._runner.server
        assert factory is not None
        host, port = config.admin_host, config.admin_port
        try:
            chosen = DEFAULT_ADMIN_PORT if port is None else port
            self._server = await listen(factory, host, chosen, "--admin-port")
        except PortInUseError:
            if port is not None:
                raise
            self._server = await listen(factory, host, 0, "--admin-port")
        self.port = port_of(self._server)
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self.port}"

    def open(self) -> None:
        self._venues.follow()
        self._ready.set()

    @web.middleware
    async def _hand_over(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        """Only the gateway's own loop may touch the gateway, and only the port's the socket."""
        if self._thread is None or not request.path.startswith(_GATEWAY_PATHS):
            return await handler(request)

        async def handle() -> web.StreamResponse:
            return await handler(request)

        await request.read()  # kept in the request, for the handler
        if (refusal := self._outage()) is not None:
            return refusal
        answer = self._thread.on_gateway(handle())
        # An action that has been handed over may yet take effect, so it waits for its answer.
        while request.method in ("GET", "HEAD") and not answer.done():
            if (refusal := self._outage()) is not None:
                answer.cancel()
                return refusal
            await asyncio.wait([answer], timeout=_OUTAGE_POLL_SECONDS)
        return await answer

    def _outage(self) -> web.Response | None:
        for venue, gateway in self._group.by_name.items():
            if gateway.database is not None and (why := gateway.database.outage()):
                body = {"status": "journal-unavailable", "venue": venue, "error": why}
                return web.json_response(body, status=503)
        return None

    @web.middleware
    async def _when_ready(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        if not self._ready.is_set() and request.path.startswith(_GATEWAY_PATHS):
            if any(gateway.was_standby for gateway in self._group.gateways):
                body = {"status": "standby", "error": "this gateway is a standby"}
                return web.json_response(body, status=503)
            await self._ready.wait()
        try:
            return await handler(request)
        except (InputError, web.HTTPException):
            raise
        except Exception as error:
            self._gateway.log.error("admin request failed", path=request.path, exc_info=error)
            raise web.HTTPInternalServerError(
                text="that failed; the gateway's log says why"
            ) from None

    async def _console(self, request: web.Request) -> web.Response:
        path = Path(__file__).with_name(request.match_info["name"] or "console.html")
        if not path.is_file():
            raise web.HTTPNotFound
        return web.Response(text=path.read_text("utf-8"), content_type=_TYPES[path.suffix])

    async def _health(self, _: web.Request) -> web.Response:
        each = [health_of(gateway) for gateway in self._group.gateways]
        worst = max((health["status"] for health in each), key=STATUSES.index)
        body = {"status": worst, "venues": each} if self._group.is_several else each[0]
        return web.json_response(body, status=200 if worst == "ok" else 503)

    async def _metrics(self, _: web.Request) -> web.Response:
        kind = {"Content-Type": "text/plain; version=0.0.4; charset=utf-8"}
        return web.Response(body=generate_latest(self._registry), headers=kind)

    async def stop(self) -> None:
        if self._thread is None:
            await self._stop()
        else:
            await self._thread.on_port(self._stop())
            self._thread.stop()

    async def _stop(self) -> None:
        self._server.close()
        await self._runner.cleanup()


def _token(config: Config) -> str:
    path = config.admin_token_file
    token = (read_text(Path(path)) if path else os.environ.get("FIXGATE_ADMIN_TOKEN", "")).strip()
    if len(token) < _MIN_TOKEN and not is_loopback(config.admin_host):
        raise InputError(
            f"beyond loopback the admin port needs a token of {_MIN_TOKEN} characters or more,"
            " in FIXGATE_ADMIN_TOKEN or admin_token_file"
        )
    return token

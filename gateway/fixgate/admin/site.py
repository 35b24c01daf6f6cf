"""Serves the admin port: the console's files, health, metrics and the API."""

import asyncio
import logging
import os
from pathlib import Path
from typing import Final

from aiohttp import web
from prometheus_client import CollectorRegistry, generate_latest

from fixgate.admin.actions import Actions
from fixgate.admin.guard import Guard, Handler
from fixgate.admin.lists import Lists
from fixgate.admin.metrics import GatewayCollector
from fixgate.admin.port_thread import PortThread
from fixgate.admin.queries import Queries
from fixgate.control.activity import Activity
from fixgate.inputs import InputError, read_text
from fixgate.server.config import DEFAULT_ADMIN_PORT, Config, is_loopback
from fixgate.server.gateway import Gateway
from fixgate.transport.listening import PortInUseError, listen, port_of

_MIN_TOKEN: Final = 16
_OUTAGE_POLL_SECONDS: Final = 0.1
_GATEWAY_PATHS: Final = ("/api", "/healthz", "/metrics")
_TYPES: Final = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}


class AdminSite:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._activity = Activity(gateway)
        self._ready = asyncio.Event()
        self._thread: PortThread | None = None
        self._registry = CollectorRegistry(auto_describe=False)
        self._registry.register(GatewayCollector(gateway))
        guard = Guard(loopback=is_loopback(gateway.config.admin_host), token=_token(gateway.config))
        application = web.Application(middlewares=[guard.check, self._hand_over, self._when_ready])
        application.add_routes(
            [
                web.get(r"/{name:(console\.css|console(-[a-z]+)?\.js)?}", self._console),
                web.get("/healthz", self._health),
                web.get("/metrics", self._metrics),
                *Queries(gateway, self._activity).routes(),
                *Lists(gateway, self._activity).routes(),
                *Actions(gateway).routes(),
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
        self._activity.follow()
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
        database = self._gateway.database
        if database is None or not (why := database.outage()):
            return None
        venue = self._gateway.venue.rulebook.name
        body = {"status": "journal-unavailable", "venue": venue, "error": why}
        return web.json_response(body, status=503)

    @web.middleware
    async def _when_ready(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        if not self._ready.is_set() and request.path.startswith(_GATEWAY_PATHS):
            if self._gateway.was_standby:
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
        gateway = self._gateway
        health = gateway.integrations.health()
        status = "stopped" if gateway.driver.failure.done() else "ok" if health.ok else "degraded"
        body = {"status": status, "venue": gateway.venue.rulebook.name, "backend": health._asdict()}
        return web.json_response(body, status=200 if status == "ok" else 503)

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

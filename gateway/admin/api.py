"""The admin port's routes. docs/admin.md describes each."""

from typing import Annotated, Any

from aiohttp import web
from msgspec import Meta, Struct

from gateway.admin.guard import read_body
from gateway.inputs import InputError, nearest, read_instant
from gateway.model.terms import SECOND
from gateway.server.clock import check_speed
from gateway.server.gateway import Gateway


class ClockChange(Struct):
    advance_to: str | None = None
    advance_by: Annotated[float, Meta(ge=0, le=366 * 86_400)] | None = None
    speed: float | None = None


class KillSwitch(Struct):
    on: bool = True


class Api:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._schedule = gateway.venue.schedule

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/healthz", self.health),
            web.get("/api/clock", self.clock),
            web.post("/api/clock", self.change_clock),
            web.post("/api/clients/{name}/kill", self.kill),
        ]

    async def health(self, _: web.Request) -> web.Response:
        well = not self._gateway.pump.failure.done()
        body = {"status": "ok" if well else "stopped", "venue": self._gateway.venue.rulebook.name}
        return web.json_response(body, status=200 if well else 503)

    async def clock(self, _: web.Request) -> web.Response:
        await self._gateway.pump.settle()
        return web.json_response(self._clock())

    def _clock(self) -> dict[str, Any]:
        gateway, schedule = self._gateway, self._schedule
        now, phase = gateway.desk.state.now_ns, gateway.desk.boundaries.phase
        return {
            "now": schedule.local(now).isoformat(),
            "speed": gateway.clock.speed,
            "simulated": gateway.clock.simulated,
            "state": phase.name,
            "trade_date": phase.trade_date.isoformat(),
            "next_boundary": schedule.local(phase.end).isoformat(),
            "description": schedule.describe(now),
        }

    async def change_clock(self, request: web.Request) -> web.Response:
        change, gateway = await read_body(request, ClockChange), self._gateway
        if change == ClockChange() or (change.advance_to and change.advance_by is not None):
            raise InputError("give advance_to or advance_by, or speed, or one of them with speed")
        check_speed(change.speed or 0)
        target = None
        if change.advance_to == "next":
            target = gateway.desk.boundaries.phase.end
        elif change.advance_to is not None:
            target = read_instant(change.advance_to, self._schedule.zone)
        elif change.advance_by is not None:
            target = gateway.clock.now() + int(change.advance_by * SECOND)
        await gateway.advance_to(target, change.speed)
        await self._done("clock", change)
        return web.json_response(self._clock())

    async def kill(self, request: web.Request) -> web.Response:
        name, switch = self._client_name(request), await read_body(request, KillSwitch)
        cancelled = self._gateway.desk.set_kill_switch(name, switch.on)
        await self._done("kill switch", {"client": name, "on": switch.on})
        return web.json_response({"client": name, "on": switch.on, "cancelled": cancelled})

    def _client_name(self, request: web.Request) -> str:
        name, gateway = request.match_info["name"], self._gateway
        known = {*gateway.config.clients, *(c.name for c in gateway.desk.ledger.clients.values())}
        if name not in known:
            raise web.HTTPNotFound(text=f"there is no client '{name}'{nearest(name, known)}")
        return name

    async def _done(self, action: str, details: object) -> None:
        """An action is answered only once it is in the journal."""
        self._gateway.desk.ledger.record("operator", {"action": action, "details": details})
        self._gateway.log.info("operator action", action=action)
        await self._gateway.pump.settle()

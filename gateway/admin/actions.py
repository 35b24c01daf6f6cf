"""The routes that change something. Each is journalled before it is answered."""

from typing import Annotated, Any

from aiohttp import web
from msgspec import Meta, Struct

from gateway.admin.guard import read_body, read_json
from gateway.inputs import InputError, nearest, read_instant
from gateway.inputs.times import LAST_NS
from gateway.model.terms import SECOND, Terms
from gateway.orders.events import details_of
from gateway.orders.market.reading import read_event
from gateway.server.clock import check_speed
from gateway.server.config import ANYONE
from gateway.server.gateway import Gateway
from gateway.server.views import clock_of


class ClockChange(Struct, omit_defaults=True):
    advance_to: str | None = None
    advance_by: Annotated[float, Meta(ge=0, le=366 * 86_400)] | None = None
    speed: float | None = None


class KillSwitch(Struct):
    on: bool = True


class Halt(Struct):
    symbol: str
    reason: str = ""


class MassCancel(Struct, omit_defaults=True):
    client: str | None = None
    symbol: str | None = None
    all: bool = False


class Actions:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway

    def routes(self) -> list[web.RouteDef]:
        return [
            web.post("/api/clock", self.change_clock),
            web.post("/api/clients/{name}/kill", self.kill),
            web.post("/api/mass-cancel", self.mass_cancel),
            web.post("/api/{type:halt|resume}", self.halt_or_resume),
            web.post("/api/market-data", self.market_data),
            web.post("/api/trades/{id}/bust", self.bust),
            web.post("/api/reload", self.reload),
        ]

    async def change_clock(self, request: web.Request) -> web.Response:
        change, gateway = await read_body(request, ClockChange), self._gateway
        if change == ClockChange() or (change.advance_to and change.advance_by is not None):
            raise InputError("give advance_to or advance_by, or speed, or one of them with speed")
        check_speed(change.speed or 0)
        target = None
        if change.advance_to == "next":
            target = gateway.desk.boundaries.phase.end
        elif change.advance_to is not None:
            target = read_instant(change.advance_to, gateway.venue.schedule.zone)
        elif change.advance_by is not None:
            target = gateway.clock.now() + int(change.advance_by * SECOND)
        await gateway.advance_to(target and min(target, LAST_NS), change.speed)
        await self._done("clock", change)
        return web.json_response(clock_of(gateway))

    async def kill(self, request: web.Request) -> web.Response:
        name, switch = (
            self._client(request.match_info["name"]),
            await read_body(request, KillSwitch),
        )
        cancelled = self._gateway.desk.set_kill_switch(name, switch.on)
        return await self._done(
            "kill switch", {"client": name, "on": switch.on, "cancelled": cancelled}
        )

    async def mass_cancel(self, request: web.Request) -> web.Response:
        scope, desk = await read_body(request, MassCancel), self._gateway.desk
        if not (scope.client or scope.symbol or scope.all):
            raise InputError('give a client, a symbol or both; for every order, {"all": true}')
        name, symbol = scope.client and self._client(scope.client), (scope.symbol or "").upper()

        def matches(terms: Terms) -> bool:
            return symbol in ("", terms.instrument.symbol.upper(), str(terms.instrument).upper())

        clients = [
            client for client in desk.ledger.clients.values() if name in ("", None, client.name)
        ]
        cancelled = sum(desk.cancel_all(c, "Cancelled by the operator", matches) for c in clients)
        details = {"client": scope.client, "symbol": scope.symbol, "cancelled": cancelled}
        return await self._done("mass cancel", details)

    async def halt_or_resume(self, request: web.Request) -> web.Response:
        halt, kind = await read_body(request, Halt), request.match_info["type"]
        event = read_event({"type": kind, "symbol": halt.symbol, "reason": halt.reason})
        market, symbol = self._gateway.desk.market, event.instrument.symbol
        market.apply(event)
        return await self._done(kind, {"symbol": symbol, "halted": market.view.is_halted(symbol)})

    async def market_data(self, request: web.Request) -> web.Response:
        body = await read_json(request)
        events = []
        for number, item in enumerate(body if isinstance(body, list) else [body], 1):
            try:
                events.append(read_event(item))
            except InputError as error:
                raise InputError(f"event {number}, {error}; none was applied") from None
        await self._gateway.pump.settle()
        for event in events:
            self._gateway.desk.market.apply(event)
        await self._gateway.pump.settle()
        return web.json_response({"applied": len(events)})

    async def bust(self, request: web.Request) -> web.Response:
        trade = self._gateway.desk.market.bust(request.match_info["id"])
        return await self._done("bust", details_of(trade))

    async def reload(self, _: web.Request) -> web.Response:
        gateway = self._gateway
        try:
            unapplied = gateway.reload()
        except InputError as error:
            raise InputError(f"{error}; the old settings stay in force") from None
        counts = {"clients": len(gateway.config.clients), "classes": len(gateway.venue.classes)}
        return await self._done("reload", {**counts, "needs_restart": unapplied})

    def _client(self, name: str) -> str:
        gateway = self._gateway
        known = {*gateway.config.clients, *(c.name for c in gateway.desk.ledger.clients.values())}
        known -= {ANYONE}
        if name not in known:
            raise web.HTTPNotFound(
                text=f"there is no client '{name}'{nearest(name, sorted(known))}"
            )
        return name

    async def _done(self, action: str, details: Any) -> web.Response:
        self._gateway.desk.ledger.record("operator", {"action": action, "details": details})
        self._gateway.log.info("operator action", action=action)
        await self._gateway.pump.settle()
        return web.json_response(details if isinstance(details, dict) else {})

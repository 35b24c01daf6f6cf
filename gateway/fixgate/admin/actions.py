"""The routes that change something. Each is journalled before it is answered."""

from typing import Annotated, Any

from aiohttp import web
from msgspec import Meta, Struct

from fixgate.admin.guard import read_body, read_json
from fixgate.control.actions import Control
from fixgate.control.views import clock_of, order_of
from fixgate.inputs import InputError, read_instant
from fixgate.marketdata.reading import read_event
from fixgate.model.terms import SECOND
from fixgate.server.gateway import Gateway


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


class OrderCancel(Struct):
    force: bool = False
    text: Annotated[str, Meta(max_length=200)] = ""


class Actions:
    def __init__(self, gateway: Gateway) -> None:
        self._gateway = gateway
        self._control = Control(gateway)

    def routes(self) -> list[web.RouteDef]:
        return [
            web.post("/api/clock", self.change_clock),
            web.post("/api/clients/{name}/kill", self.kill),
            web.post("/api/mass-cancel", self.mass_cancel),
            web.post("/api/{type:halt|resume}", self.halt_or_resume),
            web.post("/api/market-data", self.market_data),
            web.post("/api/trades/{id}/bust", self.bust),
            web.post(r"/api/orders/{id:\d{1,18}}/cancel", self.cancel),
            web.post("/api/backend/dismiss", self.dismiss),
            web.post("/api/reload", self.reload),
        ]

    async def change_clock(self, request: web.Request) -> web.Response:
        change, gateway = await read_body(request, ClockChange), self._gateway
        if change == ClockChange() or (change.advance_to and change.advance_by is not None):
            raise InputError("give advance_to or advance_by, or speed, or one of them with speed")
        target = None
        if change.advance_to == "next":
            target = gateway.manager.boundaries.phase.end
        elif change.advance_to is not None:
            target = read_instant(change.advance_to, gateway.venue.schedule.zone)
        by_ns = None if change.advance_by is None else int(change.advance_by * SECOND)
        await self._control.move_clock(target, by_ns, change.speed)
        await self._done("clock", change)
        return web.json_response(clock_of(gateway))

    async def kill(self, request: web.Request) -> web.Response:
        name, switch = (request.match_info["name"], await read_body(request, KillSwitch))
        cancelled = self._control.kill(name, switch.on)
        return await self._done(
            "kill switch", {"client": name, "on": switch.on, "cancelled": cancelled}
        )

    async def mass_cancel(self, request: web.Request) -> web.Response:
        scope = await read_body(request, MassCancel)
        if not (scope.client or scope.symbol or scope.all):
            raise InputError('give a client, a symbol or both; for every order, {"all": true}')
        cancelled = self._control.mass_cancel(scope.client, scope.symbol)
        details = {"client": scope.client, "symbol": scope.symbol, "cancelled": cancelled}
        return await self._done("mass cancel", details)

    async def cancel(self, request: web.Request) -> web.Response:
        how = await read_body(request, OrderCancel)
        order = self._control.open_order(int(request.match_info["id"]))
        usual = "Ended by the operator" if how.force else "Cancelled by the operator"
        self._control.cancel(order, how.text or usual, how.force)
        return await self._done("cancel", order_of(self._gateway, order) | {"force": how.force})

    async def dismiss(self, _: web.Request) -> web.Response:
        return await self._done("dismiss", {"dismissed": self._control.dismiss_set_aside()})

    async def halt_or_resume(self, request: web.Request) -> web.Response:
        halt, kind = await read_body(request, Halt), request.match_info["type"]
        event = read_event({"type": kind, "symbol": halt.symbol, "reason": halt.reason})
        market, symbol = self._gateway.manager.market, event.instrument.symbol
        self._control.market_data([event])
        return await self._done(kind, {"symbol": symbol, "halted": market.view.is_halted(symbol)})

    async def market_data(self, request: web.Request) -> web.Response:
        body = await read_json(request)
        events = []
        for number, item in enumerate(body if isinstance(body, list) else [body], 1):
            try:
                events.append(read_event(item))
            except InputError as error:
                raise InputError(f"event {number}, {error}; none was applied") from None
        await self._gateway.driver.settle()
        self._control.market_data(events)
        await self._gateway.driver.settle()
        return web.json_response({"applied": len(events)})

    async def bust(self, request: web.Request) -> web.Response:
        return await self._done("bust", self._control.bust(request.match_info["id"]))

    async def reload(self, _: web.Request) -> web.Response:
        return await self._done("reload", self._control.reload())

    async def _done(self, action: str, details: Any) -> web.Response:
        self._gateway.manager.registry.record("operator", {"action": action, "details": details})
        self._gateway.log.info("operator action", action=action)
        await self._gateway.driver.settle()
        return web.json_response(details if isinstance(details, dict) else {})

"""The routes that change something. Each is journalled before it is answered."""

from typing import Any, Final

from aiohttp import web

from fixgate.admin.bodies import (
    ClockChange,
    Delay,
    Disconnect,
    Halt,
    KillSwitch,
    MassCancel,
    OrderCancel,
    RejectNext,
    Reset,
    RestingOrder,
    Sequence,
    Trade,
)
from fixgate.admin.guard import read_body, read_json
from fixgate.control.actions import Control, NotFoundError
from fixgate.control.views import clock_of, order_of
from fixgate.fix.values import from_wire, read_count
from fixgate.inputs import InputError
from fixgate.inputs.times import read_duration
from fixgate.marketdata.reading import read_event
from fixgate.model.order import Order
from fixgate.model.terms import SECOND

_LONGEST_STEP_DAYS: Final = 366


class Actions:
    def __init__(self, control: Control) -> None:
        self._gateway = control.gateway
        self._control = control

    def routes(self) -> list[web.RouteDef]:
        return [
            web.post("/api/clock", self.change_clock),
            web.post("/api/clients/{name}/kill", self.kill),
            web.post("/api/mass-cancel", self.mass_cancel),
            web.post("/api/{type:halt|resume}", self.halt_or_resume),
            web.post("/api/market-data", self.market_data),
            web.post("/api/reset", self.reset),
            web.post("/api/trades/{id}/bust", self.bust),
            web.post("/api/trades/{id}/correct", self.correct),
            web.post("/api/orders", self.rest),
            web.post("/api/orders/{id}/cancel", self.cancel),
            web.post("/api/orders/{id}/fill", self.fill),
            web.post("/api/reject-next", self.reject_next),
            web.post("/api/disconnect", self.disconnect),
            web.post("/api/sequence", self.sequence),
            web.post("/api/delay", self.delay),
            web.post("/api/backend/dismiss", self.dismiss),
            web.post("/api/reload", self.reload),
        ]

    async def change_clock(self, request: web.Request) -> web.Response:
        change, gateway = await read_body(request, ClockChange), self._gateway
        if change == ClockChange() or (change.advance_to and change.advance_by is not None):
            raise InputError("give advance_to or advance_by, or speed, or one of them with speed")
        await self._control.catch_up()
        target = None if change.advance_to is None else self._control.moment(change.advance_to)
        by_ns = None if change.advance_by is None else read_duration(change.advance_by)
        if by_ns is not None and by_ns > _LONGEST_STEP_DAYS * 86_400 * SECOND:
            raise InputError(f"advance_by can be at most {_LONGEST_STEP_DAYS} days")
        change.advance_by = None if by_ns is None else by_ns / SECOND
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
        order = await self._order(request)
        usual = "Ended by the operator" if how.force else "Cancelled by the operator"
        self._control.cancel(order, how.text or usual, how.force)
        return await self._done("cancel", order_of(self._gateway, order) | {"force": how.force})

    async def fill(self, request: web.Request) -> web.Response:
        trade = await read_body(request, Trade)
        order = await self._order(request)
        self._control.fill(order, trade.quantity, trade.price)
        latest = order.executions[-1].trade_id if order.executions else None
        return await self._done("fill", order_of(self._gateway, order) | {"trade_id": latest})

    async def _order(self, request: web.Request) -> Order:
        await self._control.catch_up()
        name, by = request.match_info["id"], request.query.get("by", "order_id")
        if by == "cl_ord_id":
            return self._control.open_order_named(name)
        number = read_count(name)
        if by != "order_id" or number is None:
            raise NotFoundError("give an OrderID(37), or a ClOrdID(11) with ?by=cl_ord_id")
        return self._control.open_order(number)

    async def rest(self, request: web.Request) -> web.Response:
        asked = await read_body(request, RestingOrder)
        given = {key: getattr(asked, key) for key in ("sessions", "time_in_force", "instructions")}
        options: Any = {key: value for key, value in given.items() if value is not None}
        await self._control.catch_up()
        order = self._control.rest(asked.side, asked.quantity, asked.symbol, asked.price, options)
        return await self._done("rest", order_of(self._gateway, order))

    async def reject_next(self, request: web.Request) -> web.Response:
        wish = await read_body(request, RejectNext)
        await self._control.catch_up()
        self._control.reject_next(wish.cl_ord_id, wish.text)
        return await self._done("reject next", {"cl_ord_id": wish.cl_ord_id, "text": wish.text})

    async def disconnect(self, request: web.Request) -> web.Response:
        sessions = self._control.sessions_of((await read_body(request, Disconnect)).client)
        await self._control.catch_up()
        connected = [from_wire(str(s.id)) for s in sessions if s.connection is not None]
        self._control.disconnect(sessions)
        return await self._done("disconnect", {"disconnected": connected})

    async def sequence(self, request: web.Request) -> web.Response:
        change = await read_body(request, Sequence)
        if not (change.skip or change.next_in or change.next_out):
            raise InputError("give skip, next_in or next_out")
        if change.skip and change.next_out:
            raise InputError("give skip or next_out, not both")
        await self._control.catch_up()
        sessions = self._control.sessions_of(change.client)
        self._control.skip_sequence(sessions, change.skip or 0)
        self._control.set_sequence(sessions, change.next_in, change.next_out)
        rows = [
            {"session": from_wire(str(s.id)), "next_in": s.next_in, "next_out": s.next_out}
            for s in sessions
        ]
        return await self._done("sequence", {"sessions": rows})

    async def delay(self, request: web.Request) -> web.Response:
        seconds = read_duration((await read_body(request, Delay)).seconds) / SECOND
        self._control.delay_replies(seconds)
        return await self._done("delay", {"seconds": seconds})

    async def reset(self, request: web.Request) -> web.Response:
        wish = await read_body(request, Reset)
        at_ns = None if wish.at is None else self._control.moment(wish.at)
        await self._control.reset(at_ns, wish.erase)
        return await self._done("reset", clock_of(self._gateway))

    async def correct(self, request: web.Request) -> web.Response:
        name, trade = request.match_info["id"], await read_body(request, Trade)
        return await self._done("correct", self._control.correct(name, trade.quantity, trade.price))

    async def dismiss(self, _: web.Request) -> web.Response:
        return await self._done("dismiss", {"dismissed": self._control.dismiss_set_aside()})

    async def halt_or_resume(self, request: web.Request) -> web.Response:
        halt, kind = await read_body(request, Halt), request.match_info["type"]
        event = read_event(
            {"type": kind, "symbol": halt.symbol, "reason": halt.reason, "until": halt.until}
        )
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

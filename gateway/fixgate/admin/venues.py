"""Puts each venue's routes under /venues/NAME, and says what those under plain /api mean."""

import re
from typing import Any, Final

from aiohttp import web

from fixgate.admin.actions import Actions
from fixgate.admin.guard import Handler
from fixgate.admin.lists import Lists
from fixgate.admin.queries import Queries
from fixgate.control.actions import NotFoundError
from fixgate.control.activity import Activity
from fixgate.control.group_control import GroupControl
from fixgate.control.views import Json, clock_of
from fixgate.inputs import InputError
from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup

# From best to worst.
STATUSES: Final = ("ok", "degraded", "stopped")
_FOR_ALL: Final = re.compile(r"/api/(clock|reset|market-data|halt|resume|reload|openapi\.\w+)")
_WITH_CLOCK: Final = ("/api/clock", "/api/reset")


def health_of(gateway: Gateway) -> Json:
    health = gateway.integrations.health()
    status = "stopped" if gateway.driver.failure.done() else "ok" if health.ok else "degraded"
    return {"status": status, "venue": gateway.venue.rulebook.name, "backend": health._asdict()}


class Venues:
    def __init__(self, group: GatewayGroup) -> None:
        """Make it before the gateways start."""
        self._group = group
        self._activities = {gateway: Activity(gateway) for gateway in group.gateways}

    def follow(self) -> None:
        for activity in self._activities.values():
            activity.follow()

    def routes(self) -> list[web.RouteDef]:
        group = self._group
        own = {g: self._routes_of(g, GroupControl(group, g)) for g in group.gateways}
        routes = [web.get("/api/venues", self._list)]
        for place, route in enumerate(self._routes_of(group.first, GroupControl(group))):
            plain: Any = route.handler
            handlers: dict[Gateway, Any] = {g: own[g][place].handler for g in group.gateways}
            plain = self._for_all(plain) if group.is_several else plain
            routes.append(web.route(route.method, route.path, plain))
            routes.append(
                web.route(route.method, "/venues/{venue}" + route.path, self._one(handlers))
            )
        return routes

    def _routes_of(self, gateway: Gateway, control: GroupControl) -> list[web.RouteDef]:
        activity = self._activities[gateway]
        return [
            *Queries(gateway, activity).routes(),
            *Lists(gateway, activity).routes(),
            *Actions(control).routes(),
        ]

    def _one(self, handlers: dict[Gateway, Handler]) -> Handler:
        async def handle(request: web.Request) -> web.StreamResponse:
            try:
                gateway = self._group.named(request.match_info["venue"])
            except InputError as error:
                raise NotFoundError(str(error)) from None
            return await handlers[gateway](request)

        return handle

    def _for_all(self, handler: Handler) -> Handler:
        async def handle(request: web.Request) -> web.StreamResponse:
            group = self._group
            if not _FOR_ALL.fullmatch(request.path):
                raise InputError(
                    f"this needs one venue of {', '.join(group.by_name)}; give --venue NAME, or"
                    f" call /venues/NAME{request.path[:200]}"
                )
            await group.settle()
            response = await handler(request)
            await group.settle()
            return web.json_response(self._clock()) if request.path in _WITH_CLOCK else response

        return handle

    def _clock(self) -> Json:
        """The first venue's, but for what depends on them all."""
        each = {name: clock_of(gateway) for name, gateway in self._group.by_name.items()}
        boundary = min(gateway.manager.boundaries.phase.end for gateway in self._group.gateways)
        return clock_of(self._group.first) | {
            "next_boundary": self._group.first.venue.schedule.local(boundary).isoformat(),
            "description": "; ".join(f"{name}: {c['description']}" for name, c in each.items()),
            "venues": each,
        }

    async def _list(self, _: web.Request) -> web.Response:
        return web.json_response([self._summary(gateway) for gateway in self._group.gateways])

    def _summary(self, gateway: Gateway) -> Json:
        rulebook, sessions = gateway.venue.rulebook, gateway.entry.sessions.values()
        phase, clients = gateway.manager.boundaries.phase, gateway.manager.registry.clients
        return {
            "name": rulebook.name,
            "title": rulebook.title,
            "port": gateway.port,
            "gateway_id": gateway.journal.id,
            "status": health_of(gateway)["status"],
            "state": phase.name,
            "state_title": gateway.venue.schedule.title(phase.name),
            "trading": phase.is_trading,
            "connections": sum(session.connection is not None for session in sessions),
            "open_orders": sum(len(client.open) for client in clients.values()),
            "problems": sum(self._activities[gateway].problems.counts.values()),
        }

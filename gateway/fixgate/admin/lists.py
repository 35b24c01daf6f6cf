"""The routes that list orders, trades, messages and problems, newest first and a page at a time."""

import asyncio
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Final, TypeVar

from aiohttp import web

from fixgate.control.activity import Activity
from fixgate.control.messages import MessageFilter, message_of
from fixgate.control.problems import KINDS, problem_of
from fixgate.dialect.written_strategies import instruments_named
from fixgate.fix.values import read_count, to_wire
from fixgate.inputs import InputError
from fixgate.model.order import Order
from fixgate.server.gateway import Gateway

T = TypeVar("T")
LISTED: Final = 50
MAX_LISTED: Final = 1000
# How many items a search looks at before it gives way to orders.
_STRIDE: Final = 500
_DECODED_AT_ONCE: Final = 10
STATES: Final = ("open", "held", "live", "filled", "cancelled", "expired", "rejected")


class Lists:
    def __init__(self, gateway: Gateway, activity: Activity) -> None:
        self._gateway = gateway
        self._activity = activity

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/api/orders", self.orders),
            web.get("/api/trades", self.trades),
            web.get("/api/messages", self.messages),
            web.get("/api/problems", self.problems),
            web.get("/api/openapi.json", self.openapi),
        ]

    async def openapi(self, _: web.Request) -> web.Response:
        text = Path(__file__).with_name("openapi.json").read_text("utf-8")
        return web.Response(text=text, content_type="application/json")

    async def orders(self, request: web.Request) -> web.Response:
        query, registry = request.query, self._gateway.manager.registry
        limit, before = limit_of(request), _number(request, "before")
        client, state = query.get("client"), _choice(request, "state", STATES)
        symbols = instruments_named(query["symbol"]) if query.get("symbol") else None
        numbers: Sequence[int]
        if "cl_ord_id" in query:
            name = to_wire(query["cl_ord_id"])
            found = (each.orders.get(name) for each in registry.clients.values())
            numbers = sorted(order.order_id for order in found if order)
            limit = limit if "limit" in query else len(numbers)
        else:
            numbers = _order_ids(registry.orders)
        end = len(numbers) if before is None else bisect_left(numbers, before)

        def matches(order: Order | None) -> bool:
            if order is None:
                return False
            shown = "live" if order.is_live else order.state
            return (
                (not state or state == shown or (state == "open" and order.is_open))
                and (not client or registry.owner(order).name == client)
                and (symbols is None or order.ticket.terms.instrument in symbols)
            )

        page = await _search(map(registry.orders.get, reversed(numbers[:end])), matches, limit)
        if registry is not self._gateway.manager.registry:  # reset meanwhile
            page = []
        return web.json_response([self._activity.order_of(order) for order in page if order])

    async def trades(self, request: web.Request) -> web.Response:
        trades = self._activity.trades.newest_first(_number(request, "before"))
        return web.json_response(list(islice(trades, limit_of(request))))

    async def messages(self, request: web.Request) -> web.Response:
        query, ring, limit = request.query, self._activity.messages, limit_of(request)
        wanted = MessageFilter(
            query.get("client", ""),
            tuple(to_wire(query.get("type", "")).replace(",", " ").split()),
            _choice(request, "direction", ("in", "out")),
            query.get("text", ""),
            _flag(request, "heartbeats"),
        )
        answer = {"run": ring.run, "last": ring.last_id}
        after, before = _number(request, "after") or 0, _number(request, "before")
        kept = ring.snapshot().newest_first(after, before)
        found = await _search(kept, wanted.matches, limit + 1)
        messages = []
        for seen in found[:limit]:
            messages.append(message_of(self._gateway, seen))
            if len(messages) % _DECODED_AT_ONCE == 0:
                await asyncio.sleep(0)
        return web.json_response(answer | {"more": len(found) > limit, "messages": messages})

    async def problems(self, request: web.Request) -> web.Response:
        problems, with_messages = self._activity.problems, _flag(request, "messages")
        kind, after = _choice(request, "kind", KINDS), _number(request, "after") or 0
        found = problems.newest_first(kind, after)[: limit_of(request)]
        listed = [problem_of(self._gateway, problem, with_messages) for problem in found]
        return web.json_response({"counts": problems.counts, "problems": listed})


def _order_ids(orders: dict[int, Order]) -> Sequence[int]:
    """Ascending, and perhaps with some that have gone, since a range costs nothing to make."""
    span = range(next(iter(orders), 1), next(reversed(orders), 0) + 1)
    return span if len(span) <= 4 * len(orders) else list(orders)


async def _search(items: Iterable[T], matches: Callable[[T], bool], limit: int) -> list[T]:
    found: list[T] = []
    rest = iter(items)
    while len(found) < limit and (some := list(islice(rest, _STRIDE))):
        found += islice(filter(matches, some), limit - len(found))
        await asyncio.sleep(0)
    return found


def limit_of(request: web.Request) -> int:
    limit = read_count(request.query.get("limit", str(LISTED)))
    if limit is None or limit > MAX_LISTED:
        raise InputError(f"limit must be a number up to {MAX_LISTED}")
    return limit


def _number(request: web.Request, name: str) -> int | None:
    if not (text := request.query.get(name)):
        return None
    if (number := read_count(text)) is None:
        raise InputError(f"{name} must be a whole number")
    return number


def _choice(request: web.Request, name: str, choices: Sequence[str]) -> str:
    if (text := request.query.get(name, "")) and text not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}")
    return text


def _flag(request: web.Request, name: str) -> bool:
    return _choice(request, name, ("true", "false")) == "true"

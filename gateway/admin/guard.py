"""Keeps other sites' pages away from the admin port, and turns mistakes into JSON errors."""

from collections.abc import Awaitable, Callable
from typing import TypeVar
from urllib.parse import urlsplit

import msgspec
from aiohttp import web

from gateway.inputs import InputError
from gateway.inputs.toml import convert
from gateway.server.config import is_loopback

T = TypeVar("T")
Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]


def refusal(status: int, text: str) -> web.Response:
    return web.json_response({"error": text}, status=status)


@web.middleware
async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
    host = request.headers.get("Host", "localhost")
    try:
        local = is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        local = False
    if not local:
        return refusal(403, "the Host header must name loopback")
    if request.headers.get("Origin", f"http://{host}").partition("://")[2] != host:
        return refusal(403, "requests from other origins are refused")
    if request.method not in ("GET", "HEAD") and request.content_type != "application/json":
        return refusal(415, "send the header Content-Type: application/json")
    try:
        return await handler(request)
    except InputError as error:
        return refusal(400, str(error))
    except web.HTTPException as error:
        return refusal(error.status, error.text or error.reason)


async def read_body(request: web.Request, kind: type[T]) -> T:
    try:
        data = msgspec.json.decode(await request.read() or b"{}", type=dict)
    except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
        raise InputError(f"the body must be a JSON object: {error}") from None
    return convert(data, kind, "the request")

"""Who may use the admin port, and JSON errors for what they get wrong."""

import hmac
import json
from collections.abc import Awaitable, Callable
from typing import Any, Final, TypeVar
from urllib.parse import urlsplit

from aiohttp import web

from fixgate.control.actions import NotFoundError
from fixgate.inputs import InputError
from fixgate.inputs.toml import convert
from fixgate.server.config import is_loopback

T = TypeVar("T")
Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]
_HEADERS: Final = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def refusal(status: int, text: str) -> web.Response:
    return web.json_response({"error": text}, status=status)


class Guard:
    """On loopback the danger is another site's page in the operator's browser."""

    def __init__(self, *, loopback: bool, token: str) -> None:
        self._loopback = loopback
        self._token = token

    @web.middleware
    async def check(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        response: web.StreamResponse | None = self._objection(request)
        try:
            response = await handler(request) if response is None else response
        except InputError as error:
            response = refusal(404 if isinstance(error, NotFoundError) else 400, str(error))
        except web.HTTPException as error:
            response = refusal(error.status, error.text or error.reason)
        response.headers.update(_HEADERS)
        return response

    def _objection(self, request: web.Request) -> web.Response | None:
        host = request.headers.get("Host", "localhost")
        if self._loopback and not _names_loopback(host):
            return refusal(403, "the Host header must name loopback")
        if request.headers.get("Origin", f"http://{host}").partition("://")[2] != host:
            return refusal(403, "requests from other origins are refused")
        if self._token and request.path.startswith(("/api", "/venues", "/metrics")):
            given = request.headers.get("Authorization", "").encode(errors="replace")
            if not hmac.compare_digest(given, f"Bearer {self._token}".encode()):
                return refusal(401, "send the admin token, as Authorization: Bearer TOKEN")
        if request.method not in ("GET", "HEAD") and request.content_type != "application/json":
            return refusal(415, "send the header Content-Type: application/json")
        return None


def _names_loopback(host: str) -> bool:
    try:
        return is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        return False


async def read_json(request: web.Request) -> Any:
    """Numbers with a fraction stay text, so that a price is exact."""
    try:
        data = json.loads(await request.read() or b"{}", parse_float=str)
        json.dumps(data, ensure_ascii=False).encode()  # refuses half of a surrogate pair
    except (ValueError, RecursionError) as error:
        raise InputError(f"the body is not JSON: {error}") from None
    return data


async def read_body(request: web.Request, kind: type[T]) -> T:
    data = await read_json(request)
    if not isinstance(data, dict):
        raise InputError("the body must be a JSON object")
    return convert(data, kind, "the request")

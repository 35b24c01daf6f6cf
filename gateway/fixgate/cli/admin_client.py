"""Calls a running gateway's admin port."""

import json
import os
from collections.abc import Callable
from contextvars import ContextVar
from inspect import Parameter, signature
from typing import Annotated, Any
from urllib.parse import quote

from typer import Option

from fixgate.inputs import InputError

ADMIN_PORT = 9879
_VENUE = ContextVar[str | None]("venue", default=None)
_Venue = Annotated[
    str | None, Option("--venue", metavar="NAME", help="Which, if the gateway serves several.")
]


def with_venue_flag(command: Callable[..., None]) -> Callable[..., None]:
    """Gives --venue to a command that calls the admin port, and sends its calls to that venue."""
    own = signature(command).parameters
    if "admin_port" not in own or "venue" in own:
        return command

    def run(venue: str | None, **given: Any) -> None:
        if venue == "":  # an unset shell variable must not widen an action to every venue
            raise InputError("--venue needs a value, and was given none")
        _VENUE.set(venue)
        command(**given)

    flag = Parameter("venue", Parameter.KEYWORD_ONLY, default=None, annotation=_Venue)
    parameters = [*own.values(), flag]
    run.__name__, run.__doc__ = command.__name__, command.__doc__
    run.__signature__ = signature(command).replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def call(port: int, path: str, change: dict[str, Any] | None) -> Any:
    """POST a change, or GET if there is none. http.client, since it never takes a proxy."""
    from http.client import HTTPConnection, HTTPException

    if venue := _VENUE.get():
        path = f"/venues/{quote(venue, safe='', errors='replace')}{path}"
    connection = HTTPConnection("127.0.0.1", port, timeout=600)
    try:
        method, body = ("POST", json.dumps(_given(change))) if change is not None else ("GET", None)
        token = os.environ.get("FIXGATE_ADMIN_TOKEN", "")
        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {token}"}
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        answer = json.loads(response.read())
    except (OSError, HTTPException, ValueError):
        text = f"no gateway's admin port answers at 127.0.0.1:{port}; check --admin-port"
        raise InputError(text) from None
    finally:
        connection.close()
    if response.status != 200:
        raise InputError(answer.get("error", response.reason))
    return answer


def _given(change: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in change.items() if value is not None}

"""Calls a running gateway's admin port."""

import json
import os
from typing import Any

from fixgate.inputs import InputError

ADMIN_PORT = 9879


def call(port: int, path: str, change: dict[str, Any] | None) -> Any:
    """POST a change, or GET if there is none. http.client, since it never takes a proxy."""
    from http.client import HTTPConnection, HTTPException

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

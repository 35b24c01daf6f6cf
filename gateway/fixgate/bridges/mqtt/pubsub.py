"""What else a gateway may use a broker for: publishing its events, and hearing market data."""

import json
from collections import deque
from collections.abc import Callable, Iterator
from typing import Final

from fixgate.bridges.mqtt.broker import Broker
from fixgate.bridges.urls import read_url
from fixgate.dialect.notice_json import Event

_SCHEMES: Final = ("mqtt", "mqtts")


class Publisher:
    """Best effort: a subscriber that is away misses what happened."""

    def __init__(self, url: str) -> None:
        self.broker = Broker(read_url(url, _SCHEMES), [], lambda *_: None)
        self.uncommitted: list[Event] = []

    def committed(self, gateway_id: str) -> None:
        for event in self.uncommitted:
            self.broker.publish(f"public/{gateway_id}/{event['event']}", json.dumps(event).encode())
        self.uncommitted.clear()


class Subscriber:
    def __init__(self, url: str) -> None:
        self._inbox: deque[bytes] = deque(maxlen=100_000)
        self.broker = Broker(read_url(url, _SCHEMES), ["market-data"], self._arrived)
        self.on_arrival: Callable[[], None] = lambda: None

    def _arrived(self, _: str, payload: bytes) -> None:
        self._inbox.append(payload)
        self.on_arrival()

    def take(self, most: int) -> Iterator[bytes]:
        for _ in range(min(most, len(self._inbox))):
            yield self._inbox.popleft()
        if self._inbox:
            self.on_arrival()

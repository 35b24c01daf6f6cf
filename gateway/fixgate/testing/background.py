"""An event loop on a thread of its own, so that blocking and async tests can both use it."""

import asyncio
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import Future
from typing import Any, TypeVar

from fixgate.transport.loop import run

T = TypeVar("T")


class Background:
    def __init__(self) -> None:
        self._ready = threading.Event()
        self._thread = threading.Thread(
            target=lambda: run(self._live()), name="fixgate", daemon=True
        )
        self._thread.start()
        self._ready.wait()

    async def _live(self) -> None:
        self._loop, self._stop = asyncio.get_running_loop(), asyncio.Event()
        self._ready.set()
        await self._stop.wait()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def start(self, work: Coroutine[Any, Any, T]) -> Future[T]:
        if not self.running:
            work.close()
            raise RuntimeError("this gateway has been closed")
        return asyncio.run_coroutine_threadsafe(work, self._loop)

    def wait(self, work: Coroutine[Any, Any, T]) -> T:
        return self.start(work).result()

    def call(self, work: Callable[[], T]) -> T:
        async def called() -> T:
            return work()

        return self.wait(called())

    def close(self) -> None:
        self._loop.call_soon_threadsafe(self._stop.set)
        self._thread.join()

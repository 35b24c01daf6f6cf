"""Keeps Python's cycle collector from pausing a process that holds a great many orders."""

import gc
import time

_LONG_SECONDS = 0.003


def shorten_pauses() -> None:
    """Whatever survives a long collection is left out of later ones, until `gc.unfreeze()`.

    Frozen objects are still freed when nothing refers to them. Only cycles among them wait.
    """
    began = 0.0

    def on_collection(phase: str, _: dict[str, int]) -> None:
        nonlocal began
        if phase == "start":
            began = time.perf_counter()
        elif time.perf_counter() - began > _LONG_SECONDS:
            gc.freeze()

    gc.freeze()
    gc.set_threshold(10_000, 5, 5)
    gc.callbacks.append(on_collection)

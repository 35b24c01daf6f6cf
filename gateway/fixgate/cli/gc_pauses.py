"""Keeps Python's cycle collector from pausing a process that holds a great many orders."""

import gc

# A collection's pause grows with this. Much lower, and every busy turn would set one off.
_YOUNG_OBJECTS = 600


def shorten_pauses() -> None:
    """What survives a collection with little garbage is new orders, and is not looked at again.

    That lasts until `gc.unfreeze()`.
    Frozen objects are still freed when nothing refers to them. Only cycles among them wait.
    """

    def on_collection(phase: str, found: dict[str, int]) -> None:
        if phase == "stop" and found["collected"] < _YOUNG_OBJECTS // 10:
            gc.freeze()

    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS, 5, 5)
    gc.callbacks.append(on_collection)

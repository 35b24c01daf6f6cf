"""How much the simulator does at once."""

from typing import Final

from msgspec import Struct


class Limits(Struct):
    # For one command. A step is a trade, or an order or series dealt with.
    steps: int = 256
    # Many commands may come in one turn, so they get less while work is waiting already.
    busy_steps: int = 16
    # An incoming order takes this many reserve slices singly, and then whole rounds at once.
    single_slices: int = 10_000


LIMITS: Final = Limits()

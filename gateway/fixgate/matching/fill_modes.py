"""Who trades with an order: other orders, or the simulator itself."""

from typing import Literal

FillMode = Literal["book", "all", "partial", "market"]

"""The market clock, and the counters that must never repeat."""

from typing import Literal

# How much of the current session change the backend has been told of.
Announced = Literal["nothing", "opening", "all"]


class MarketState:
    def __init__(
        self,
        now_ns: int,
        last_order_id: int = 0,
        last_exec_id: int = 0,
        last_seq: int = 0,
        announced: Announced = "nothing",
        kept_from: int = 1,
    ) -> None:
        self.now_ns = now_ns
        self.last_order_id = last_order_id
        self.last_exec_id = last_exec_id
        self.last_seq = last_seq
        self.announced = announced
        # The ordinal of the last trade date that has begun. Every open order was written on it.
        self.kept_from = kept_from

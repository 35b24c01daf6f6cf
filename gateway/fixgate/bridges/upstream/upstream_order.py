"""One stay of an order at the upstream engine, as the journal keeps it."""

from decimal import Decimal
from functools import cached_property

from msgspec import Struct


class Trade(Struct, array_like=True):
    trade_id: str
    quantity: int
    price: Decimal
    # The engine's, for the fill and each correction of it. Empty for one that we inferred.
    exec_ids: list[str]


class UpstreamOrder(Struct, omit_defaults=True, dict=True):
    """An order that is withdrawn and submitted again is a new order to the engine."""

    order_id: int
    first_seq: int
    # Its ClOrdID upstream, and the fields that name it there.
    current: str
    naming: str
    # What has traded there and what is left, together.
    quantity: int
    # What had traded before it went up, and what has traded there.
    base: int = 0
    cum_qty: int = 0
    notional: Decimal = Decimal(0)
    upstream_id: str = ""
    # The requests that await an answer, by ClOrdID: D, F or G, and the quantity asked for.
    asked: dict[str, tuple[str, int]] = {}
    # Those that were outstanding at a Logon, and so may have been lost.
    doubted: list[str] = []
    was_replaced: bool = False
    # The gateway has been told that it has left the engine's book.
    ended: bool = False
    # Our cancel went up behind another request, so a refusal of it may mean only "not yet".
    cancel_chained: bool = False
    # It was so refused, and goes up again when that request is settled.
    cancel_again: bool = False

    @cached_property
    def trades(self) -> list[Trade]:
        """Saved one by one, or each fill would write all those before it."""
        return []

    @cached_property
    def by_exec_id(self) -> dict[str, Trade]:
        return {}

    def asked_for(self, kind: str) -> str | None:
        return next((name for name, request in self.asked.items() if request[0] == kind), None)

    def adopt_name(self, name: str) -> None:
        """The engine has carried out a replace that we had given up as lost."""
        stem, _, seq = name.rpartition("-")
        ours, _, current = self.current.rpartition("-")
        if stem == ours and name not in self.asked and (len(seq), seq) > (len(current), current):
            self.current, self.was_replaced = name, True

    @property
    def latest(self) -> str:
        return self.asked_for("G") or self.current

    @property
    def leaves_qty(self) -> int:
        return self.quantity - self.cum_qty

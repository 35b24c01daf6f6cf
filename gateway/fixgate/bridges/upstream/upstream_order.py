"""One stay of an order at the upstream engine, as the journal keeps it."""

from decimal import Decimal
from functools import cached_property

from msgspec import Struct

from fixgate.model.terms import Leg


class Trade(Struct, array_like=True):
    trade_id: str
    quantity: int
    price: Decimal
    # The engine's, for the fill and each correction of it. Empty for one that we inferred.
    exec_ids: list[str]
    # The identity of each of those reports.
    reports: list[str] = []
    # For a strategy: its first quantity; and the place of the leg that it is a fill of, or else
    # the contracts that it takes from each such fill.
    size: int = 0
    leg: int | None = None
    parts: dict[str, int] = {}

    @property
    def number(self) -> int:
        return int(self.trade_id.rpartition(".")[2])

    @property
    def is_inferred(self) -> bool:
        return not self.exec_ids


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
    # Those that a status made us give up. It may have answered an older query than we thought.
    given_up: list[str] = []
    was_replaced: bool = False
    # The gateway has been told that it has left the engine's book.
    ended: bool = False
    # Our cancel went up behind another request, so a refusal of it may mean only "not yet".
    cancel_chained: bool = False
    # It was so refused, and goes up again when that request is settled.
    cancel_again: bool = False
    # It was refused because the order is done for the day, and waits for the next. Once only.
    cancel_deferred: bool = False
    was_deferred: bool = False
    # A sequence reset may have lost reports, and no status has come since.
    unchecked: bool = False
    # Its totals were in question, and our query of them has had no answer.
    awaits_status: bool = False
    # We have worked out some of its trades from totals, so they may not be the engine's.
    estimated: bool = False
    # The first ClOrdID of the other side of its cross.
    other_side: str = ""
    # The rest is for a strategy. `leg_refs` gives the place in `legs` of each LegRefID.
    legs: tuple[Leg, ...] = ()
    leg_refs: dict[str, int] = {}
    # Which reports give its leg prices, "legs" or "whole". An engine may send both.
    priced_by: str = ""
    # The contracts filled in each leg, and those of each fill that are in no trade yet.
    leg_totals: dict[int, int] = {}
    unmatched: dict[str, int] = {}
    # What the engine says of the whole, and whether it has said that less has traded than we have.
    reported_qty: int = 0
    reported_notional: Decimal = Decimal(0)
    has_fallen: bool = False
    # A leg was corrected, or a net price left out, so the two notionals need not agree.
    net_unchecked: bool = False

    @property
    def uncertain(self) -> bool:
        return self.unchecked or self.estimated

    @cached_property
    def trades(self) -> list[Trade]:
        """Saved one by one, or each fill would write all those before it."""
        return []

    @cached_property
    def by_exec_id(self) -> dict[str, list[Trade]]:
        return {}

    @cached_property
    def reports_seen(self) -> set[str]:
        return set()

    def add_trade(self, quantity: int, price: Decimal) -> Trade:
        self.trades.append(Trade(f"U{self.first_seq}.{len(self.trades)}", quantity, price, []))
        return self.trades[-1]

    def trade(self, trade_id: str) -> Trade:
        return self.trades[int(trade_id.rpartition(".")[2])]

    def index(self, trade: Trade, exec_ids: list[str], reports: list[str]) -> None:
        for exec_id in exec_ids:
            self.by_exec_id.setdefault(exec_id, []).append(trade)
        self.reports_seen.update(reports)

    def end_if_filled(self) -> None:
        replace = self.asked_for("G")
        if not self.leaves_qty and not (replace and self.asked[replace][1] > self.cum_qty):
            self.ended = True

    def name_to_try_after(self, name: str) -> str:
        """Some engines know an order only by its last ClOrdID, even if that is a cancel's."""
        names = list(dict.fromkeys([self.current, *self.possible_names, *self.asked]))
        if name in names:
            return [*names, ""][names.index(name) + 1]
        return self.current if name.rpartition("-")[0] == self.current.rpartition("-")[0] else ""

    def asked_for(self, kind: str) -> str | None:
        return next((name for name, request in self.asked.items() if request[0] == kind), None)

    def was_given_up(self, name: str) -> bool:
        """Whether it names a request, later than the last replace, that we took to be lost."""
        stem, _, seq = name.rpartition("-")
        ours, _, current = self.current.rpartition("-")
        return stem == ours and name not in self.asked and (len(seq), seq) > (len(current), current)

    @property
    def possible_names(self) -> list[str]:
        """What the engine may call it, if it did carry out a request that we gave up."""
        return [name for name in self.given_up if self.was_given_up(name)]

    @property
    def latest(self) -> str:
        return self.asked_for("G") or self.current

    @property
    def leaves_qty(self) -> int:
        return self.quantity - self.cum_qty

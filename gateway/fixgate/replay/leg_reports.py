"""Reads a complex order's reports, which may come by leg, as a whole or both, as the whole's."""

from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Final

from fixgate.dialect.strategy_reader import SentLeg
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.model.order import ZERO
from fixgate.model.terms import Instrument, Leg
from fixgate.replay.reports import Report
from fixgate.venue.ruling import RejectionError

_LEG_REF_ID: Final = 654
_COUNTS: Final = (tag.LastQty, tag.CumQty, tag.LeavesQty)
_FINEST: Final = Decimal("1e-8")
# What a report is of: a leg's series, or None for the whole.
Part = Instrument | None


class _Trade:
    def __init__(self, exec_id: str, quantity: Decimal, prices: dict[Instrument, Decimal]) -> None:
        self.exec_id = exec_id
        self.quantity = quantity
        # Empty if the report of the whole came first.
        self.prices = prices


class LegReports:
    """Of one order. A report that adds nothing to those before it becomes of the kind "other"."""

    def __init__(self, legs: Sequence[SentLeg], terms: TermsReader) -> None:
        self._terms = terms
        self._by_ref_id: dict[str | None, Leg] = {}
        self._legs: dict[Instrument, Leg] = {}
        self.rewrite(legs)
        self._seen: set[tuple[object, ...]] = set()
        # The latest event that is no trade, and the parts that have told of it.
        self._event: tuple[str, str] = ("", "")
        self._told: set[Part] = set()
        # What each part has reported, and each leg's fills that wait for the other legs'.
        self._filled: defaultdict[Part, Decimal] = defaultdict(Decimal)
        self._waiting: dict[Instrument, deque[list[Decimal]]] = {s: deque() for s in self._legs}
        # In units of the strategy: all that is played, where each trade begins in that, and
        # where each ExecID does.
        self._played = ZERO
        self._starts: list[Decimal] = []
        self._trades: list[_Trade] = []
        self._places: dict[str, Decimal] = {}

    def rewrite(self, legs: Sequence[SentLeg]) -> None:
        """A replace may number the same legs anew, or write their mirror image."""
        given = {sent.leg.instrument: sent.leg for sent in legs}
        if not self._legs or given.keys() == self._legs.keys():
            self._legs = given
            self._by_ref_id = {sent.fields.get(_LEG_REF_ID, ""): sent.leg for sent in legs}

    def read(self, report: Report) -> None:
        report.is_net = True
        leg = self._leg_of(report) if report.is_leg else None
        if report.kind == "other" or (report.is_leg and leg is None):
            is_news = False
        elif report.kind == "fill":
            is_news = not self._is_repeat(report, leg) and self._fill(report, leg)
        elif report.kind in ("bust", "correct"):
            is_news = not self._is_repeat(report, leg) and self._change(report, leg)
        else:
            is_news = self._is_first_part(report, leg)
        if not is_news:
            report.pass_over()

    def _leg_of(self, report: Report) -> Leg | None:
        if named := self._by_ref_id.get(report.get(_LEG_REF_ID)):
            return named
        with suppress(RejectionError):
            return self._legs.get(self._terms.instrument(report.logged.message.fields))
        return None

    def _is_repeat(self, report: Report, leg: Leg | None) -> bool:
        told = [report.get(number) for number in (tag.ExecID, tag.CumQty, tag.LastQty, tag.LastPx)]
        identity = (report.kind, _part(leg), *told)
        is_repeat = identity in self._seen
        if told[0] or told[1]:
            self._seen.add(identity)
        return is_repeat

    def _is_first_part(self, report: Report, leg: Leg | None) -> bool:
        event, part = (report.kind, report.name), _part(leg)
        is_first = event != self._event or part in self._told
        if is_first:
            self._event, self._told = event, set()
        self._told.add(part)
        if leg is not None:
            report.read_as(_in_units(report, leg) | {tag.Price: None})
        return is_first

    def _fill(self, report: Report, leg: Leg | None) -> bool:
        """The whole's fills and the legs' are two accounts of one thing. The further one counts."""
        part, ratio = _part(leg), abs(leg.ratio) if leg else 1
        before, exec_id = self._filled[part], report.get(tag.ExecID, "")
        size = report.number(tag.LastQty) or (report.number(tag.CumQty) or ZERO) - before
        if size <= 0:
            return False
        self._filled[part] += size
        self._places[exec_id] = before / ratio
        prices: dict[Instrument, Decimal] = {}
        reached, values = self._filled[None], {}
        if leg is not None:
            self._waiting[leg.instrument].append([size, report.price or ZERO])
            reached = min(self._filled[series] // abs(g.ratio) for series, g in self._legs.items())
            if reached <= self._played:
                return False
            prices = {s: self._average(g, reached) for s, g in self._legs.items()}
            values = _in_units(report, leg, self._filled[part] - reached * ratio)
            values |= {tag.LastPx: self._net(prices), tag.AvgPx: None}
        if reached <= self._played:
            return False
        quantity = reached - self._played
        self._starts.append(self._played)
        self._trades.append(_Trade(exec_id, quantity, prices))
        self._played, report.leg_prices = reached, dict(prices)
        report.read_as(values | {tag.LastQty: quantity})
        return True

    def _average(self, leg: Leg, reached: Decimal) -> Decimal:
        """A leg's price from what is played up to `reached`. It may have traded at several."""
        fills, ratio, cost = self._waiting[leg.instrument], abs(leg.ratio), ZERO
        first, last = self._played * ratio, reached * ratio
        at = self._filled[leg.instrument] - sum(size for size, _ in fills)
        while at < last:
            size, price = fills[0]
            taken = min(size, last - at)
            cost += max(ZERO, at + taken - max(at, first)) * price
            at, fills[0][0] = at + taken, size - taken
            if taken == size:
                fills.popleft()
        return cost / (last - first)

    def _net(self, prices: dict[Instrument, Decimal]) -> Decimal | None:
        if not all(prices.values()):
            return None
        net = sum((self._legs[series].ratio * price for series, price in prices.items()), ZERO)
        return net.quantize(_FINEST) + 0 if abs(net) < 10**9 else None

    def _change(self, report: Report, leg: Leg | None) -> bool:
        """A bust or a correction. It names one part's ExecID, and is of the whole trade."""
        place = self._places.get(report.get(tag.ExecRefID, ""))
        if place is None or place >= self._played:
            return self._is_first_part(report, leg)
        self._places[report.get(tag.ExecID, "")] = place
        trade = self._trades[bisect_right(self._starts, place) - 1]
        values = {} if leg is None else _in_units(report, leg) | {tag.LastPx: None}
        size = (
            ZERO if report.kind == "bust" else values.get(tag.LastQty, report.number(tag.LastQty))
        )
        is_news = bool(trade.quantity) and size not in (None, trade.quantity)
        if report.kind == "correct" and leg is None:
            is_news = is_news or not trade.prices or report.price != self._net(trade.prices)
        elif report.kind == "correct" and leg is not None and trade.prices:
            was = trade.prices[leg.instrument]
            trade.prices[leg.instrument] = report.price or was
            is_news = is_news or trade.prices[leg.instrument] != was
            values[tag.LastPx] = self._net(trade.prices)
        trade.quantity = trade.quantity if size is None else size
        report.read_as({**values, tag.ExecRefID: trade.exec_id})
        return is_news


def _in_units(report: Report, leg: Leg, ahead: Decimal = ZERO) -> dict[int, Decimal | None]:
    """A leg's quantities as the strategy's. `ahead` is what it has traded beyond the others."""
    values: dict[int, Decimal | None] = {}
    for number, extra in zip(_COUNTS, (ZERO, -ahead, ahead), strict=True):
        contracts = report.number(number)
        values[number] = None if contracts is None else (contracts + extra) // abs(leg.ratio)
    return values


def _part(leg: Leg | None) -> Part:
    return None if leg is None else leg.instrument

"""The parts in which a complex order is reported: the whole, each leg, or both."""

from decimal import Decimal
from typing import Final

from fixgate.dialect.echo import Echo
from fixgate.dialect.groups import NO_LEGS, Pairs
from fixgate.dialect.report_values import Part
from fixgate.dialect.strategy_reader import (
    SERIES_TAGS,
    SentLeg,
    StrategyReader,
    sells_as_written,
    series_fields,
)
from fixgate.fix import tag
from fixgate.fix.message import Message, join, parse_stored
from fixgate.model.order import Order
from fixgate.model.strategies import as_written
from fixgate.model.terms import Terms
from fixgate.orders.notices import OrderNotice
from fixgate.venue.ruling import RejectionError
from fixgate.venue.wire import MultilegReplies

_REPORTING_TYPE: Final = 442
_REPORTS_WANTED: Final = 563
_TRADES: Final = ("fill", "bust", "correct")
# A leg's tags that reports repeat, in the standard's order.
_LEG_ECHO: Final = (600, 608, 610, 611, 612, 623, 624, 564, 654)


class LegReports:
    def __init__(self, reader: StrategyReader, spec: MultilegReplies, echo: Echo) -> None:
        self._reader = reader
        self._spec = spec
        self._echo = echo

    def parts(self, notice: OrderNotice) -> list[Part]:
        order, terms = notice.order, notice.order.ticket.terms
        others, legs = self._reader.split(parse_stored(order.ticket.order_text))
        whole, each = self._wanted(notice.kind, dict(others).get(_REPORTS_WANTED))
        parts = [self._whole(notice, self._whole_echo(others, legs, terms))] if whole else []
        places = {leg.instrument: place for place, leg in enumerate(terms.instrument.legs)}
        for number, sent in enumerate(legs if each else (), 1):
            place, echo = places[sent.leg.instrument], self._leg_echo(others, sent, terms)
            fill, old = notice.fill, notice.corrects
            part = Part(echo, abs(sent.leg.ratio), f"L{number}", _leg_notional(notice, place))
            part.last_px = fill.leg_prices[place] if fill and fill.leg_prices else None
            part.old_px = old.leg_prices[place] if old and old.leg_prices else None
            parts.append(part)
        return parts

    def refused_parts(self, message: Message, terms: Terms | None) -> list[Part]:
        """An order whose legs cannot be read is refused as a whole."""
        try:
            others, legs = self._reader.split(message)
            if terms is not None and "reject" in self._spec.legs_only:
                return [
                    Part(self._leg_echo(others, sent, terms), 1, f"L{number}", Decimal(0))
                    for number, sent in enumerate(legs, 1)
                ]
        except RejectionError:
            leg_tags = self._reader.leg_tags | {NO_LEGS}
            others, legs = [pair for pair in message.pairs() if pair[0] not in leg_tags], []
        return [Part(self._whole_echo(others, legs, terms), 1, "", Decimal(0))]

    def _wanted(self, kind: str, asked: str | None) -> tuple[bool, bool]:
        """MultiLegRptTypeReq(563) can ask for a trade as a whole, as both, or by leg."""
        if kind in _TRADES and asked in ("0", "1", "2"):
            return asked != "2", asked != "0"
        spec = self._spec
        return kind not in spec.legs_only, kind in spec.legs_only or kind in spec.both

    def _whole(self, notice: OrderNotice, echo: str) -> Part:
        terms, fill, old = notice.order.ticket.terms, notice.fill, notice.corrects
        part = Part(echo, 1, "", as_written(terms, notice.order.notional))
        part.last_px = None if fill is None else as_written(terms, fill.price)
        part.old_px = None if old is None else as_written(terms, old.price)
        return part

    def _whole_echo(self, others: Pairs, legs: list[SentLeg], terms: Terms | None) -> str:
        usual = {tag.Side: "1", tag.SecurityType: "MLEG"}
        usual |= {tag.Symbol: legs[0].fields.get(600, "")} if legs else {}
        own = [pair for pair in others if pair[0] not in (tag.SecurityType, tag.OrderQty)]
        size = terms.quantity if terms else dict(others).get(tag.OrderQty)
        head = join([(tag.OrderQty, size), (_REPORTING_TYPE, 3), *own])
        rest = join(pair for pair in usual.items() if pair[0] not in dict(own))
        return self._echoed(head + rest + _group(legs), None, self._spec.whole_lacks)

    def _leg_echo(self, others: Pairs, sent: SentLeg, terms: Terms) -> str:
        series, sells = sent.leg.instrument, (sent.leg.ratio < 0) != sells_as_written(dict(others))
        own: dict[int, object] = {
            **series_fields(series),
            tag.Symbol: sent.fields[600],
            tag.Side: 2 if sells else 1,
            tag.OrderQty: terms.quantity * abs(sent.leg.ratio),
            77: sent.fields.get(564, dict(others).get(77)),
            _REPORTING_TYPE: 2,
        }
        rest = [pair for pair in others if pair[0] not in own and pair[0] not in SERIES_TAGS]
        single = Terms(series, terms.side, terms.quantity, terms.order_type, terms.time_in_force)
        text = join([*own.items(), *rest]) + _group([sent])
        return self._echoed(text, single, self._spec.leg_lacks)

    def _echoed(self, text: str, terms: Terms | None, lacks: tuple[int, ...]) -> str:
        echo = parse_stored(self._echo.text(parse_stored(text).fields, terms))
        return join(pair for pair in echo.pairs() if pair[0] not in lacks)


def _group(legs: list[SentLeg]) -> str:
    entries = [join((n, sent.fields.get(n)) for n in _LEG_ECHO) for sent in legs]
    return join([(NO_LEGS, len(legs) or None)]) + "".join(entries)


def _leg_notional(notice: OrderNotice, place: int) -> Decimal:
    """For each unit of the leg's ratio, over the trades that stand once this notice is told."""
    order: Order = notice.order
    standing = {e.trade_id: (e.quantity, e.leg_prices) for e in order.executions or ()}
    if notice.fill is not None and notice.kind in _TRADES:
        quantity = 0 if notice.kind == "bust" else notice.fill.quantity
        standing[notice.fill.trade_id] = (quantity, notice.fill.leg_prices)
    return sum((size * prices[place] for size, prices in standing.values() if prices), Decimal(0))

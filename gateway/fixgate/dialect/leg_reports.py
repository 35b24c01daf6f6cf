"""The parts in which a complex order is reported: the whole, each leg, or both."""

from decimal import Decimal
from typing import Final

from fixgate.dialect.amounts import read_size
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
from fixgate.model.events import Filled
from fixgate.model.order import Order
from fixgate.model.strategies import as_written
from fixgate.model.terms import Terms
from fixgate.orders.notices import OrderNotice
from fixgate.venue.ruling import RejectionError
from fixgate.venue.wire import MultilegReplies

_REPORTING_TYPE: Final = 442
_REPORTS_WANTED: Final = 563
_CONTRA_EFFECT: Final = 9564
_SIDES_OF_42: Final = {"B": "1", "C": "2"}
_TRADES: Final = ("fill", "bust", "correct")
# A leg's tags that reports repeat, in the standard's order.
_LEG_ECHO: Final = (600, 608, 610, 611, 612, 623, 624, 564, 654)


class LegReports:
    def __init__(
        self, reader: StrategyReader, spec: MultilegReplies, echo: Echo, modern: bool
    ) -> None:
        self._reader = reader
        self._spec = spec
        self._echo = echo
        self._modern = modern

    def parts(self, order: Order, kind: str, notice: OrderNotice | None) -> list[Part]:
        terms = order.ticket.terms
        fill, old = (None, None) if notice is None else (notice.fill, notice.corrects)
        others, legs = self._reader.split(parse_stored(order.ticket.echo))
        whole, each = self._wanted(kind, dict(others).get(_REPORTS_WANTED))
        parts = []
        if whole:
            part = Part(self._whole_echo(others, legs), 1, "", as_written(terms, order.notional))
            part.last_px = None if fill is None else as_written(terms, fill.price)
            part.old_px = None if old is None else as_written(terms, old.price)
            parts.append(part)
        # A leg's place in the strategy is the same for both sides of a trade, however written.
        places = {leg.instrument: place for place, leg in enumerate(terms.instrument.legs)}
        is_contra = terms.cross is not None and not terms.cross.is_agency
        for sent in legs if each else ():
            place = places[sent.leg.instrument]
            echo = self._leg_echo(others, sent, terms.quantity, is_contra)
            notional = _leg_notional(order, kind, fill, place)
            part = Part(echo, abs(sent.leg.ratio), f"L{place + 1}", notional)
            part.last_px = fill.leg_prices[place] if fill and fill.leg_prices else None
            part.old_px = old.leg_prices[place] if old and old.leg_prices else None
            parts.append(part)
        return parts

    def refused_parts(self, message: Message) -> list[Part]:
        """An order whose legs cannot be read is refused as a whole."""
        rules = self._reader.rulebook.complex
        try:
            others, legs = self._reader.split(message)
            sells_as_written(dict(others))
            quantity = read_size(message.fields.get(tag.OrderQty), "OrderQty(38)", 1)
        except RejectionError:
            leg_tags = self._reader.leg_tags | {NO_LEGS}
            others, legs = [pair for pair in message.pairs() if pair[0] not in leg_tags], []
        if rules is None or len(legs) > rules.max_legs:
            legs = []
        whole, each = self._wanted("reject", None) if legs else (True, False)
        parts = [Part(self._whole_echo(others, legs), 1, "", Decimal(0))] if whole else []
        for number, sent in enumerate(legs if each else (), 1):
            echo = self._leg_echo(others, sent, quantity, False)
            parts.append(Part(echo, 1, f"L{number}", Decimal(0)))
        return parts

    def _wanted(self, kind: str, asked: str | None) -> tuple[bool, bool]:
        """MultiLegRptTypeReq(563) can ask for a trade as a whole, as both, or by leg."""
        if kind in _TRADES and asked in ("0", "1", "2"):
            return asked != "2", asked != "0"
        spec = self._spec
        return kind not in spec.legs_only, kind in spec.legs_only or kind in spec.both

    def _whole_echo(self, others: Pairs, legs: list[SentLeg]) -> str:
        given, first = dict(others), legs[0].fields if legs else {}
        side = given.get(tag.Side, "1")
        own: dict[int, object] = {
            tag.Symbol: given.get(tag.Symbol, first.get(600)),
            tag.Side: side if self._modern else _SIDES_OF_42.get(side, side),
            tag.SecurityType: "MLEG",
            _REPORTING_TYPE: 3,
        }
        rest = [pair for pair in others if pair[0] not in own and pair[0] not in SERIES_TAGS]
        text = join([*own.items(), *rest]) + _group(legs)
        return self._echoed(text, None, self._spec.whole_lacks)

    def _leg_echo(self, others: Pairs, sent: SentLeg, quantity: int, is_contra: bool) -> str:
        given, series = dict(others), sent.leg.instrument
        sells = (sent.leg.ratio < 0) != sells_as_written(given)
        effect = sent.fields.get(_CONTRA_EFFECT) if is_contra else None
        own: dict[int, object] = {
            **series_fields(series),
            tag.SecurityType: self._spec.leg_security_type,
            tag.Symbol: sent.fields[600],
            tag.Side: 2 if sells else 1,
            tag.OrderQty: quantity * abs(sent.leg.ratio),
            77: effect or sent.fields.get(564, given.get(77)),
            _REPORTING_TYPE: 2,
        }
        if not self._modern and tag.MaturityDay in self._reader.rulebook.series_tags:
            day = str(own.pop(tag.MaturityDate))
            own |= {tag.MaturityMonthYear: day[:6], tag.MaturityDay: day[6:]}
        rest = [pair for pair in others if pair[0] not in own and pair[0] not in SERIES_TAGS]
        single = Terms(series, "sell" if sells else "buy", quantity, "limit", "day")
        text = join([*own.items(), *rest]) + _group([sent])
        return self._echoed(text, single, self._spec.leg_lacks)

    def _echoed(self, text: str, terms: Terms | None, lacks: tuple[int, ...]) -> str:
        echo = parse_stored(self._echo.text(parse_stored(text).fields, terms))
        return join(pair for pair in echo.pairs() if pair[0] not in lacks)


def _group(legs: list[SentLeg]) -> str:
    entries = []
    for sent in legs:
        # Only 5.0SP2 has LegPutOrCall, and every version has a CFI code.
        kind = "P" if sent.leg.instrument.put_or_call == "put" else "C"
        fields = {608: f"O{kind}XXXX"} | sent.fields
        entries.append(join((n, fields.get(n)) for n in _LEG_ECHO))
    return join([(NO_LEGS, len(legs) or None)]) + "".join(entries)


def _leg_notional(order: Order, kind: str, fill: Filled | None, place: int) -> Decimal:
    """For each unit of the leg's ratio, over the trades that stand once this one is told."""
    standing = {e.trade_id: (e.quantity, e.leg_prices) for e in order.executions or ()}
    if fill is not None and kind in _TRADES:
        standing[fill.trade_id] = (0 if kind == "bust" else fill.quantity, fill.leg_prices)
    return sum((size * prices[place] for size, prices in standing.values() if prices), Decimal(0))

"""The bodies of a multileg order and of a cross, as they go upstream.

FIX 4.2 has neither message, so there the venue's own layout is the only one that we know.
"""

from decimal import Decimal
from typing import Final, NamedTuple

from fixgate.bridges.upstream.translation import Pairs, Translator, naming
from fixgate.dialect.groups import NO_LEGS, NO_SIDES
from fixgate.dialect.strategy_reader import SERIES_TAGS, SentLeg, StrategyReader, written_side
from fixgate.dialect.widened_dictionary import listed_tags
from fixgate.fix import tag
from fixgate.fix.message import join, parse_stored
from fixgate.fix.values import write_date
from fixgate.model.commands import Replace, Submit
from fixgate.model.strategies import as_written
from fixgate.model.terms import Leg, Terms, plain_number
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.wire import MessageSpec

CROSS_ID: Final = 548
LEG_REF_ID: Final = 654
_CROSS_TYPE: Final = 549
_PRIORITIZATION: Final = 550
_LEG_POSITION_EFFECT: Final = 564
_LEG_COVERED: Final = 565
# MultiLegRptTypeReq. What the client wants of us is not what we need of the engine.
_REPORTS_WANTED: Final = 563
_WHOLE_AND_LEGS: Final = "1"
# What standard FIX has in each side of a cross, and we pass on, in the standard's order.
_OF_A_SIDE: Final = (1, 38, 528, 529, 58, 77)
_PARTIES: Final = frozenset((453, 448, 447, 452, 802, 523, 803))


class Body(NamedTuple):
    pairs: Pairs
    # The fields by which a cancel names the order, and each LegRefID's place in the strategy.
    naming: str
    leg_refs: dict[str, int]


class MultilegWriter:
    """Legs, side and net price go up as the client wrote them, and not as the strategy has them."""

    def __init__(self, rulebook: Rulebook, translator: Translator) -> None:
        self._reader = StrategyReader(rulebook)
        self._translator = translator
        self._layouts = {} if translator.is_modern else rulebook.wire.messages

    def order(self, command: Submit | Replace, quantity: int, now: str) -> Body:
        terms, translator = command.terms, self._translator
        if not terms.instrument.legs:
            pairs = translator.body(terms, command.tags, quantity, now)
            return Body(pairs, naming(pairs), {})
        others, legs = self._reader.split(parse_stored(join(command.tags)))
        sells = written_side(terms) == "sell"
        side = ("C" if sells else "B") if translator.is_modern else ("2" if sells else "1")
        names = [(tag.Symbol, terms.instrument.symbol), (tag.SecurityType, "MLEG")]
        names.append((tag.Side, side))
        if translator.as_sent:
            tags = [pair for pair in command.tags if pair[0] != _REPORTS_WANTED]
            refs = _places(terms, legs, [leg.fields.get(LEG_REF_ID, "") for leg in legs])
            return Body(translator.body(terms, tags, quantity, now), join(names), refs)
        dropped = {*SERIES_TAGS, tag.Side, _REPORTS_WANTED}
        tags = [*names, *(pair for pair in others if pair[0] not in dropped)]
        if translator.is_modern:
            tags.append((_REPORTS_WANTED, _WHOLE_AND_LEGS))
        given = [leg.fields.get(LEG_REF_ID, "") for leg in legs]
        ids = given if all(given) else [str(n) for n in range(1, len(legs) + 1)]
        pairs = translator.body(terms, tags, quantity, now) + _group(
            legs, ids, self._layouts.get("AB")
        )
        return Body(pairs, join(names), _places(terms, legs, ids))

    def cross(
        self, sides: tuple[Submit, Submit], names: list[str], now: str
    ) -> tuple[str, Pairs, list[Body]]:
        """Its MsgType and body, and each side as an order. `sides` has the agency's first."""
        translator, agency = self._translator, sides[0].terms
        bodies = [self.order(side, side.terms.quantity, now) for side in sides]
        has_legs = bool(agency.instrument.legs)
        if translator.as_sent:
            pairs = _as_sent(sides, names)
            is_standard = translator.is_modern and _CROSS_TYPE in dict(pairs)
            return "As" if has_legs and not is_standard else "s", pairs, bodies
        kind = "As" if has_legs and not translator.is_modern else "s"
        if layout := self._layouts.get(kind):
            return kind, self._venue_cross(sides, names, bodies, layout), bodies
        first, second = (dict(body.pairs) for body in bodies)
        pairs = [(CROSS_ID, names[0]), (_CROSS_TYPE, "1"), (_PRIORITIZATION, "0"), (NO_SIDES, "2")]
        codes = [first[tag.Side], second[tag.Side]]
        if has_legs:  # the initiator may have written the legs the other way round
            codes = ["1", "2"] if written_side(agency) == "buy" else ["2", "1"]
        for place, (name, code, body) in enumerate(zip(names, codes, bodies, strict=True)):
            own = dict(body.pairs)
            pairs += [(tag.Side, code), (tag.ClOrdID, name), *_parties(body.pairs)]
            pairs += [(number, own[number]) for number in _OF_A_SIDE if number in own]
            said = [(n, code if n == tag.Side else v) for n, v in body.pairs]
            bodies[place] = Body([], naming(said), bodies[0].leg_refs)
        price = as_written(agency, sides[1].terms.price or Decimal(0))
        shared = {tag.OrdType: "2", tag.Price: f"{price:f}"}
        wanted = (*sorted(SERIES_TAGS), tag.HandlInst, tag.TransactTime, tag.TimeInForce)
        shared |= {number: first[number] for number in wanted if number in first}
        pairs += shared.items()
        if has_legs:
            legs = self._reader.split(parse_stored(join(sides[0].tags)))[1]
            pairs += _group(legs, [] if translator.is_modern else list(bodies[0].leg_refs))
        return kind, pairs, bodies

    def _venue_cross(
        self,
        sides: tuple[Submit, Submit],
        names: list[str],
        bodies: list[Body],
        layout: MessageSpec,
    ) -> Pairs:
        """Legs and a net price are written as their side trades them, or as the agency does."""
        of_a_side = layout.groups.get(NO_SIDES, ())
        each: list[dict[int, Pairs]] = []
        for side, name, body in zip(sides, names, bodies, strict=True):
            own = dict(side.tags) | dict(body.pairs)
            own |= {tag.ClOrdID: name, CROSS_ID: names[0]}
            price, group = side.terms.price, []
            if tag.Price not in of_a_side:
                price, own[tag.OrdType] = sides[1].terms.price, "2"
            if side.terms.instrument.legs:
                legs = self._reader.split(parse_stored(join(side.tags)))[1]
                if written_side(side.terms) == "sell":
                    legs = [s._replace(leg=Leg(s.leg.instrument, -s.leg.ratio)) for s in legs]
                refs = {place: ref for ref, place in body.leg_refs.items()}
                series = [leg.instrument for leg in side.terms.instrument.legs]
                group = _group(legs, [refs[series.index(s.leg.instrument)] for s in legs], layout)
                price = price if price is None or side.terms.side == "buy" else 0 - price
                own[tag.Side] = "1" if side is sides[0] or NO_LEGS in of_a_side else "2"
            own |= {} if price is None else {tag.Price: f"{price:f}"}
            each.append({n: [(n, v)] for n, v in own.items()} | {NO_LEGS: group})
        grouped = {NO_SIDES, *of_a_side, *layout.groups.get(NO_LEGS, ())}
        shared = [n for n in listed_tags(layout) if n not in grouped]
        pairs = [pair for number in shared for pair in each[0].get(number, ())]
        pairs.append((NO_SIDES, "2"))
        return pairs + [pair for own in each for n in of_a_side for pair in own.get(n, ())]


def _places(terms: Terms, legs: list[SentLeg], ids: list[str]) -> dict[str, int]:
    series = [leg.instrument for leg in terms.instrument.legs]
    return {n: series.index(sent.leg.instrument) for n, sent in zip(ids, legs, strict=True) if n}


def _group(legs: list[SentLeg], ids: list[str], layout: MessageSpec | None = None) -> Pairs:
    """With no `ids`, each leg has only what the standard's NewOrderCross allows."""
    pairs = [(NO_LEGS, str(len(legs)))]
    for place, sent in enumerate(legs):
        series, ratio = sent.leg.instrument, sent.leg.ratio
        assert series.expiry is not None
        assert series.strike is not None
        entry = [
            (600, series.symbol),
            (608, "OPXXXX" if series.put_or_call == "put" else "OCXXXX"),
            (611, write_date(series.expiry)),
            (612, plain_number(series.strike)),
            (623, str(abs(ratio))),
            (624, "1" if ratio > 0 else "2"),
        ]
        if ids:
            kept = (n for n in (_LEG_POSITION_EFFECT, _LEG_COVERED) if n in sent.fields)
            entry += [*((n, sent.fields[n]) for n in kept), (LEG_REF_ID, ids[place])]
        own = dict(entry)
        listed = layout.groups.get(NO_LEGS, own) if layout else own
        pairs += [(number, own[number]) for number in listed if number in own]
    return pairs


def _parties(pairs: Pairs) -> Pairs:
    return [pair for pair in pairs if pair[0] in _PARTIES]


def _as_sent(sides: tuple[Submit, Submit], names: list[str]) -> Pairs:
    """Each side's tags are those that the two share, then NoSides, and then its own."""
    pairs: Pairs = []
    for side, name in zip(sides, names, strict=True):
        ours = {tag.ClOrdID: name, CROSS_ID: names[0]}
        tags = [(number, ours.get(number, value)) for number, value in side.tags]
        pairs += tags[tags.index((NO_SIDES, "2")) + 1 :] if pairs else tags
    return pairs

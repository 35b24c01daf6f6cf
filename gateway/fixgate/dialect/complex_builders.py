"""Builds a complex order or a cross, in the venue's layout or else in the standard's."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Final, NamedTuple, get_args

from fixgate.dialect.builders import OrderOptions, Price, order_fields, wire_fields
from fixgate.dialect.groups import NO_LEGS, NO_SIDES, Pairs
from fixgate.dialect.patterns import matches
from fixgate.dialect.strategy_reader import SERIES_TAGS, series_fields
from fixgate.dialect.widened_dictionary import listed_tags
from fixgate.dialect.written_strategies import Legs, is_strategy, mirror_image, read_legs
from fixgate.fix import tag
from fixgate.fix.message import ENVELOPE, fields_of
from fixgate.fix.values import read_decimal
from fixgate.inputs import InputError, nearest
from fixgate.model.terms import CrossKind, Leg
from fixgate.venue.instruments import read_instrument
from fixgate.venue.venue import Venue
from fixgate.venue.wire import MessageSpec

_POSITION_EFFECT: Final = 77
_LEG_POSITION_EFFECT: Final = 564
_CROSS_ID: Final = 548
_STANDARD_LEG: Final = (600, 608, 611, 612, 623, 624, 564, 654)
_STANDARD_SIDE: Final = (54, 11, 526, 1, 38, 528, 58, 77)
# CrossType and CrossPrioritization: all or none, with the first side as the agency's.
_STANDARD_CROSS: Final = {549: "1", 550: "0"}


class Draft(NamedTuple):
    """An order's own fields, and its legs both as a group and as they were asked for."""

    fields: dict[int, str]
    group: Sequence[tuple[int, str]] = ()
    legs: tuple[Leg, ...] = ()


class CrossDraft(NamedTuple):
    msg_type: str
    shared: dict[int, str]
    groups: Pairs
    # Each as an order by itself, from which its cancel or replace is made.
    sides: tuple[Draft, Draft]


class ComplexBuilder:
    def __init__(self, venue: Venue, version: str, now_ns: int) -> None:
        self._venue, self._rulebook, self._now_ns = venue, venue.rulebook, now_ns
        self._is_own = version == venue.rulebook.wire.version

    def order(
        self, side: str, quantity: int, named: str | Legs, price: Price | None, asked: OrderOptions
    ) -> Draft:
        """Any order. A venue's complex order has no Side, so a sale buys the mirror image."""
        if isinstance(named, str) and not is_strategy(named):
            return Draft(
                order_fields(self._venue, side, quantity, named, price, asked, self._now_ns)
            )
        if self._rulebook.complex is None:
            raise InputError(f"{self._rulebook.name} takes no complex orders")
        legs = read_legs(named)
        if _checked(side) == "sell":
            legs, price = mirror_image(legs), _negative(price)
        fields = self._multileg_fields("AB", quantity, legs, price, asked)
        if not self._is_own:
            fields[tag.Side] = "1"
        fields = wire_fields(_encoded(fields), asked.get("tags", {}))
        group = self._legs("AB", legs, fields, asked)
        return Draft(_without(fields, self._leg_tags("AB")), group, legs)

    def cross(
        self,
        kind: str,
        side: str,
        quantity: int,
        named: str | Legs,
        price: Price,
        names: tuple[str, str],
        asked: OrderOptions,
    ) -> CrossDraft:
        """`side` and the first of `names` are the agency's."""
        marked = self._kind_fields(kind)
        sides = (_checked(side), "sell" if _checked(side) == "buy" else "buy")
        legs = read_legs(named) if is_strategy(named) else ()
        msg_type = "As" if legs and self._is_own else "s"
        listed_as = "As" if legs else "s"
        usual: OrderOptions = {}
        if tag.TimeInForce in self._spec(listed_as).required:
            usual["time_in_force"] = "ioc"
        if legs:
            fields = self._multileg_fields(listed_as, quantity, legs, price, usual | asked)
        else:
            fields = self._listed_fields("s", quantity, str(named), price, usual | asked)
        if not usual and not asked.keys() & {"time_in_force", "sessions"}:
            fields.pop(tag.TimeInForce, None)  # so that it is for whichever session is open
        if not self._is_own:
            fields |= _STANDARD_CROSS | {_POSITION_EFFECT: "O"}
            if not legs:
                series = series_fields(read_instrument(str(named)))
                fields = (
                    _without(fields, tuple(SERIES_TAGS - {tag.Symbol}))
                    | series
                    | {tag.Symbol: fields[tag.Symbol]}
                )
        fields = wire_fields(
            _encoded(fields | marked | {_CROSS_ID: names[1]}), asked.get("tags", {})
        )
        members = self._side_tags(msg_type)
        groups: Pairs = [(NO_SIDES, "2")]
        for place, (name, own_side) in enumerate(zip(names, sides, strict=True)):
            own = self._role(place) | fields | {tag.ClOrdID: name}
            own[tag.Side] = "1" if own_side == "buy" else "2"
            own_legs = legs
            if NO_LEGS in members and own_side == "sell":
                own_legs = mirror_image(legs)
                own[tag.Price] = str(_negative(price))
            for number in members:
                if number == NO_LEGS:
                    groups += self._legs(msg_type, own_legs, fields, asked)
                elif number in own:
                    groups.append((number, own[number]))
        if legs and NO_LEGS not in members:
            groups += self._legs(msg_type, legs, fields, asked)
        plain: OrderOptions = {**asked, "tags": {}}
        agency, initiator = (self.order(each, quantity, named, price, plain) for each in sides)
        shared = _without(fields, (*members, *self._leg_tags(msg_type)))
        return CrossDraft(msg_type, shared, groups, (agency, initiator))

    def _spec(self, msg_type: str) -> MessageSpec:
        return self._rulebook.wire.messages.get(msg_type) or MessageSpec()

    def _listed_fields(
        self, msg_type: str, quantity: int, series: str, price: Price | None, asked: OrderOptions
    ) -> dict[int, str]:
        """A single order's tags, less those that this message lacks and nobody asked for."""
        venue, spec = self._venue, self._rulebook.wire.messages.get(msg_type)
        untagged: OrderOptions = {**asked, "tags": {}}
        fields = order_fields(venue, "buy", quantity, series, price, untagged, self._now_ns)
        usual = order_fields(venue, "buy", quantity, series, price, {}, self._now_ns)
        listed = {*ENVELOPE, *(listed_tags(spec) if spec else fields)}
        return {n: v for n, v in fields.items() if n in listed or usual.get(n) != v}

    def _multileg_fields(
        self,
        msg_type: str,
        quantity: int,
        legs: Sequence[Leg],
        price: Price | None,
        asked: OrderOptions,
    ) -> dict[int, str]:
        first = legs[0].instrument
        fields = self._listed_fields(msg_type, quantity, str(first), price, asked)
        named = {tag.SecurityType: "MLEG"} if tag.SecurityType in fields else {}
        if not self._is_own:
            named[tag.Symbol] = first.symbol
        return _without(fields, (*SERIES_TAGS, tag.Side, _POSITION_EFFECT)) | named

    def _side_tags(self, msg_type: str) -> tuple[int, ...]:
        own = self._spec(msg_type).groups.get(NO_SIDES, ())
        if own and self._is_own:
            return own
        # The standard has a cross's type and price once, and another meaning for tag 203.
        more = [n for n in own if n not in (*_STANDARD_SIDE, tag.OrdType, tag.Price, 203)]
        return (*_STANDARD_SIDE, *more)

    def _leg_tags(self, msg_type: str) -> tuple[int, ...]:
        own = self._spec(msg_type).groups.get(NO_LEGS) if self._is_own else None
        return own or _STANDARD_LEG

    def _legs(
        self, msg_type: str, legs: Sequence[Leg], fields: dict[int, str], asked: OrderOptions
    ) -> Pairs:
        """A leg's tag among `tags` goes in every leg."""
        left_out = {int(n) for n, value in asked.get("tags", {}).items() if value is None}
        pairs = [(NO_LEGS, str(len(legs)))]
        for number, leg in enumerate(legs, 1):
            series = series_fields(leg.instrument)
            own = {
                600: series[tag.Symbol],
                608: "OP" if leg.instrument.put_or_call == "put" else "OC",
                611: series[tag.MaturityDate],
                612: series[tag.StrikePrice],
                623: str(abs(leg.ratio)),
                624: "1" if leg.ratio > 0 else "2",
                654: str(number),
                _LEG_POSITION_EFFECT: "O",
            } | fields
            pairs += [(n, own[n]) for n in self._leg_tags(msg_type) if n in own.keys() - left_out]
        return pairs

    def _kind_fields(self, kind: str) -> dict[int, str]:
        rulebook = self._rulebook
        if rulebook.crosses is None:
            raise InputError(f"{rulebook.name} takes no cross orders")
        offered = {
            meaning.terms[0]: {int(number): value}
            for number, spec in rulebook.tags.items()
            for value, meaning in spec.values.items()
            if len(meaning.terms) == 1 and meaning.terms[0] in get_args(CrossKind)
        }
        offered.setdefault("customer-cross", {})
        if kind not in offered:
            hint = nearest(kind, offered) or f"; it has {', '.join(offered)}"
            raise InputError(f"{rulebook.name} has no '{kind}' cross{hint}")
        return offered[kind]

    def _role(self, place: int) -> dict[int, str]:
        """The tags by which the venue tells the agency's side from the initiator's."""
        wire = self._rulebook.wire
        wanted = wire.cross_sides[place] if wire.cross_sides else {}
        return {
            number: value
            for number, pattern in wanted.items()
            for value in (wire.fields[number].values if number in wire.fields else ())
            if matches({number: pattern}, fields_of({number: value}))
        }


def _checked(side: str) -> str:
    if side.lower() not in ("buy", "sell"):
        raise InputError(f"the side must be buy or sell, and not '{side}'")
    return side.lower()


def _negative(price: Price | None) -> Price | None:
    """What is no number is sent as it is, for the venue to refuse."""
    number = None if price is None else read_decimal(str(price))
    return price if number is None else f"{Decimal(0) - number:f}"


def _without(fields: dict[int, str], numbers: Sequence[int]) -> dict[int, str]:
    return {number: value for number, value in fields.items() if number not in numbers}


def _encoded(fields: dict[int, str]) -> dict[int, bytes]:
    """So that `wire_fields` does not encode wire text a second time."""
    return {number: value.encode("latin-1") for number, value in fields.items()}

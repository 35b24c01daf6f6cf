"""Reads an order's tags as its venue means them."""

from decimal import Decimal
from typing import Final, NamedTuple, TypeVar, get_args

from fixgate.dialect.amounts import read_price, read_signed, read_size
from fixgate.dialect.instruments import read_series, read_stock
from fixgate.fix import tag
from fixgate.fix.message import Fields, Selection
from fixgate.fix.values import from_wire, read_count, read_timestamp
from fixgate.model.symbols import canonical
from fixgate.model.terms import PEGS, Instrument, OrderType, Side, Terms, TimeInForce
from fixgate.venue.conditions import Condition
from fixgate.venue.instruments import is_osi
from fixgate.venue.rulebook import Meaning, Rulebook, TagSpec
from fixgate.venue.ruling import RejectionError

MAX_SLICES: Final = 10_000
_MAX_STYLES: Final = 1024
_ONE_OF_EACH: Final = [set(get_args(kind)) for kind in (Side, OrderType, TimeInForce)]
_CFI_CODE: Final = 461
_CFI_CODES: Final = {"OP": "0", "OC": "1"}
_OFFSET: Final = "the size of PegOffsetValue(211)"

Word = TypeVar("Word", bound=str)


class _Unusual(NamedTuple):
    """What few orders have, kept apart so that the others need not look."""

    discretion: Decimal | None
    peg_needs_price: bool
    tag_terms: list[str]


# What the tags in the rulebook's table say together. The tuples are instructions and sessions.
_Style = tuple[Side, OrderType, TimeInForce, tuple[str, ...], tuple[str, ...], _Unusual | None]


class TermsReader:
    def __init__(self, rulebook: Rulebook, strict: bool = False) -> None:
        """With `strict`, a series is named only by the tags that the venue itself reads."""
        self._strict = strict
        self._rulebook = rulebook
        self._options = rulebook.product == "options"
        self._specs = {int(number): spec for number, spec in rulebook.tags.items()}
        groups = [spec.group for spec in self._specs.values() if spec.group]
        discretion = [rulebook.discretion_tag] if rulebook.discretion_tag else []
        self._style_tags = Selection([*self._specs, *groups, *discretion])
        self._start_tag = rulebook.start_time.tag if rulebook.start_time else 0
        self._readings = [(Condition(r.when), r) for r in rulebook.reads_as.values() if r.enabled]
        self._styles: dict[str, _Style] = {}

    def terms(self, fields: Fields) -> Terms:
        """Raises RejectionError for terms that are malformed, or that the venue does not have."""
        min_qty = read_size(fields.get(tag.MinQty), "MinQty(110)", 0) if tag.MinQty in fields else 0
        floor = (
            read_size(fields.get(tag.MaxFloor), "MaxFloor(111)", 0) if tag.MaxFloor in fields else 0
        )
        key = self._style_tags.text(fields)
        if min_qty or floor:
            key += f"{min_qty > 0}{floor > 0}"
        style = self._styles.get(key)
        if style is None:
            if len(self._styles) > _MAX_STYLES:
                self._styles.clear()
            style = self._styles[key] = self._style(fields, min_qty > 0, floor > 0)
        side, order_type, time_in_force, instructions, designation, unusual = style
        quantity = read_size(fields.get(tag.OrderQty), "OrderQty(38)", 1)
        if min_qty > quantity:
            raise RejectionError("INVALID_QUANTITY", "MinQty(110) cannot exceed OrderQty(38).")
        if floor and quantity > floor * MAX_SLICES:
            least = -(-quantity // MAX_SLICES)
            text = f"An order can have {MAX_SLICES} slices. Send MaxFloor(111) of {least} or more."
            raise RejectionError("TOO_MANY_SLICES", text)
        price = stop_price = start = expire = discretion = None
        if unusual is not None:
            discretion = unusual.discretion
            instructions = self._with_tag_terms(instructions, unusual.tag_terms, fields)
            if unusual.peg_needs_price and tag.Price not in fields:
                raise RejectionError("PRICE_REQUIRED", "A limit order needs a Price(44).")
        if "limit" in order_type or (order_type == "pegged" and tag.Price in fields):
            if tag.Price not in fields:
                raise RejectionError("PRICE_REQUIRED", "A limit order needs a Price(44).")
            price = read_price(fields[tag.Price], "Price(44)")
        if "stop" in order_type:
            if tag.StopPx not in fields:
                raise RejectionError("STOP_PRICE_REQUIRED", "A stop order needs a StopPx(99).")
            stop_price = read_price(fields[tag.StopPx], "StopPx(99)")
        if self._start_tag in fields:
            start = _time(fields, self._start_tag, "INVALID_START_TIME", "A Start Time")
        if time_in_force == "gtd":
            expire = _time(fields, tag.ExpireTime, "INVALID_EXPIRE_TIME", "A GTD order")
        return Terms(
            self.instrument(fields),
            side,
            quantity,
            order_type,
            time_in_force,
            price,
            stop_price,
            min_qty,
            floor,
            instructions,
            designation,
            start,
            expire,
            read_signed(fields.get(tag.PegOffsetValue), _OFFSET)
            if order_type == "pegged"
            else None,
            discretion,
        )

    def _with_tag_terms(
        self, instructions: tuple[str, ...], names: list[str], fields: Fields
    ) -> tuple[str, ...]:
        words = list(instructions)
        for name in names:
            given = [fields[n] for n in self._rulebook.tag_terms[name].tags if n in fields]
            if given:
                words.append(f"{name}:{from_wire(given[0])}")
        return tuple(sorted(words))

    def instrument(self, fields: Fields) -> Instrument:
        if not self._options:
            return read_stock(fields.get(tag.Symbol, ""), fields.get(tag.SymbolSfx, ""))
        return read_series(
            fields.get(tag.Symbol, ""),
            fields.get(tag.SymbolSfx, ""),
            fields.get(tag.MaturityDate),
            fields.get(tag.MaturityMonthYear),
            fields.get(tag.MaturityDay),
            fields.get(tag.PutOrCall) or self._by_cfi_code(fields),
            fields.get(tag.StrikePrice),
            self._strict,
        )

    def _by_cfi_code(self, fields: Fields) -> str | None:
        """ISO 10962 begins a call with OC and a put with OP."""
        return None if self._strict else _CFI_CODES.get(fields.get(_CFI_CODE, "")[:2].upper())

    def symbol(self, symbol: str, suffix: str) -> str:
        """The name of a stock, or of a whole class."""
        if self._options and is_osi(symbol):
            text = "Send the class in Symbol(55) here, and name a series by its own tags."
            raise RejectionError("INVALID_SERIES", text)
        return canonical(read_stock(symbol, suffix), self._options).symbol

    def _style(self, fields: Fields, min_qty: bool, reserve: bool) -> _Style:
        words = {word for word, given in (("min-qty", min_qty), ("reserve", reserve)) if given}
        sessions: set[str] = set()
        for number, spec in self._specs.items():
            for meaning in self._meanings(number, spec, fields):
                words.update(meaning.terms)
                sessions.update(meaning.sessions)
        for condition, reading in self._readings:
            if condition.holds(words):
                for kind in _ONE_OF_EACH:
                    if not kind.isdisjoint(reading.terms):
                        words -= kind
                words.update(reading.terms)
                if reading.sessions is not None:
                    sessions = set(reading.sessions)
        limit_peg = "limit" in words and not words.isdisjoint(self._rulebook.pegs_sent_as_limit)
        if limit_peg:
            words.remove("limit")
            words.add("pegged")
        side: Side = _one_of(words, get_args(Side), "Side(54)")
        order_type: OrderType = _one_of(words, get_args(OrderType), "OrdType(40)")
        time_in_force: TimeInForce = _one_of(words, get_args(TimeInForce), "TimeInForce(59)")
        if len(words & PEGS) != (order_type == "pegged"):
            if not any("pegged" in m.terms for m in self._specs[tag.OrdType].values.values()):
                text = "This venue has no pegged orders. Send a limit order."
                raise RejectionError("NOT_OFFERED", text, self._rulebook.citations.wire)
            text = "A pegged order needs OrdType(40)=P and exactly one kind of peg in ExecInst(18)."
            raise RejectionError("CONFLICTING_TERMS", text, self._rulebook.citations.wire)
        if "do-not-route" in words:
            words.discard("routable")
        discretion = self._discretion(fields) if "limit" in order_type else None
        if discretion is not None:
            words.add("discretionary")
        names = [n for n, t in self._rulebook.tag_terms.items() if Condition(t.when).holds(words)]
        unusual = (
            _Unusual(discretion, limit_peg, names) if discretion or limit_peg or names else None
        )
        instructions = tuple(sorted(words - {side, order_type, time_in_force}))
        designation = tuple(name for name in self._rulebook.sessions if name in sessions)
        return side, order_type, time_in_force, instructions, designation, unusual

    def _discretion(self, fields: Fields) -> Decimal | None:
        """An amount that is not above zero gives none."""
        number = self._rulebook.discretion_tag or 0
        amount = read_signed(fields.get(number), f"the size of the discretion in tag {number}")
        return amount if amount is not None and amount > 0 else None

    def _meanings(self, number: int, spec: TagSpec, fields: Fields) -> list[Meaning]:
        value, wire = fields.get(number), self._rulebook.citations.wire
        if value is None:
            return [spec.absent]
        if spec.group and read_count(fields.get(spec.group, "")) != 1:
            text = f"Send tag {spec.group} as 1, followed by a single {spec.name}({number})."
            raise RejectionError("INVALID_DESIGNATION", text, wire)
        keys = value.split() if spec.match == "each-word" else [value]
        if spec.match == "prefix":
            keys = [max((k for k in spec.values if value.startswith(k)), key=len, default=value)]
        meanings = []
        for key in keys:
            meaning = spec.values.get(key, spec.other)
            if meaning is None:
                text = (
                    f"This venue has no {spec.name}({number})={from_wire(key[:20])}."
                    f" Send one of {', '.join(spec.values)}."
                )
                raise RejectionError("NOT_OFFERED", text, wire)
            meanings.append(meaning)
            rest = value[spec.rest_from - 1 if spec.rest_from else len(key) :]
            if spec.rest and rest:
                meanings.append(Meaning((f"{spec.rest}:{from_wire(rest)}",)))
        return meanings


def _one_of(words: set[str], choices: tuple[Word, ...], name: str) -> Word:
    for choice in choices:
        if choice in words:
            return choice
    raise RejectionError("TAG_REQUIRED", f"An order needs {name}. Add it.")


def _time(fields: Fields, number: int, code: str, subject: str) -> int:
    time_ns = read_timestamp(fields.get(number, ""))
    if time_ns is None:
        raise RejectionError(code, f"{subject} needs tag {number} in UTC, as YYYYMMDD-HH:MM:SS.")
    # The journal holds 64-bit times. Any time out there is as good as any other.
    return max(0, min(time_ns, 1 << 62))

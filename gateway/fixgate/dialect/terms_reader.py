"""Reads an order's tags as its venue means them."""

from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Final, NamedTuple, TypeVar, get_args

from fixgate.fix import tag
from fixgate.fix.message import Fields, Selection
from fixgate.fix.values import from_wire, read_count, read_date, read_decimal, read_timestamp
from fixgate.inputs import InputError
from fixgate.model.symbols import MAX_SYMBOL_LENGTH, canonical, option_root
from fixgate.model.terms import PEGS, Instrument, OrderType, Side, Terms, TimeInForce, plain_number
from fixgate.venue.conditions import Condition
from fixgate.venue.instruments import is_osi, read_instrument
from fixgate.venue.rulebook import Meaning, Rulebook, TagSpec
from fixgate.venue.ruling import RejectionError

MAX_QUANTITY: Final = 999_999_999
MAX_PRICE: Final = Decimal(1_000_000_000)
_ZERO: Final = Decimal(0)
MAX_PRICE_DECIMALS: Final = 18
MAX_SLICES: Final = 10_000
# The caches below keep only what they could read, so this and MAX_SYMBOL_LENGTH bound their keys.
MAX_NUMBER_LENGTH: Final = 64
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
            _signed(fields.get(tag.PegOffsetValue), _OFFSET) if order_type == "pegged" else None,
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
            return _stock(fields.get(tag.Symbol, ""), fields.get(tag.SymbolSfx, ""))
        return _series(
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
        return canonical(_stock(symbol, suffix), self._options).symbol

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
        amount = _signed(fields.get(number), f"the size of the discretion in tag {number}")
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


def read_size(text: str | None, name: str, least: int) -> int:
    count = read_count(text) if text is not None and len(text) <= MAX_NUMBER_LENGTH else None
    if count is not None and least <= count <= MAX_QUANTITY:
        return count
    _check_length(text or "", name, "INVALID_QUANTITY")
    number = read_decimal(text or "")
    if number is None or not least <= number <= MAX_QUANTITY or number != int(number):
        advice = f"Send {name} as a whole number from {least} to {MAX_QUANTITY}."
        raise RejectionError("INVALID_QUANTITY", advice)
    return int(number)


@lru_cache(maxsize=16_384)
def read_price(text: str, name: str) -> Decimal:
    _check_length(text, name, "INVALID_PRICE")
    number = read_decimal(text)
    decimals = len(text.partition(".")[2].rstrip("0")) if len(text) > MAX_PRICE_DECIMALS else 0
    if number is None or not _ZERO < number < MAX_PRICE or decimals > MAX_PRICE_DECIMALS:
        advice = f"Send {name} above 0 and below {MAX_PRICE}, in up to {MAX_PRICE_DECIMALS} places."
        raise RejectionError("INVALID_PRICE", advice)
    return number


def _check_length(text: str, name: str, code: str) -> None:
    if len(text) > MAX_NUMBER_LENGTH:
        raise RejectionError(code, f"Send {name} in at most {MAX_NUMBER_LENGTH} characters.")


def _signed(text: str | None, name: str) -> Decimal | None:
    if text is None or read_decimal(text) == 0:
        return None
    size = read_price(text.removeprefix("-"), name)
    return -size if text.startswith("-") else size


def _time(fields: Fields, number: int, code: str, subject: str) -> int:
    time_ns = read_timestamp(fields.get(number, ""))
    if time_ns is None:
        raise RejectionError(code, f"{subject} needs tag {number} in UTC, as YYYYMMDD-HH:MM:SS.")
    # The journal holds 64-bit times. Any time out there is as good as any other.
    return max(0, min(time_ns, 1 << 62))


@lru_cache(maxsize=16_384)
def _stock(symbol: str, suffix: str) -> Instrument:
    if not symbol.strip():
        raise RejectionError("TAG_REQUIRED", "An order needs Symbol(55). Add it.")
    if len(symbol) + len(suffix) > MAX_SYMBOL_LENGTH:
        text = f"Symbol(55) and its suffix can have at most {MAX_SYMBOL_LENGTH} bytes. Shorten it."
        raise RejectionError("FIELD_TOO_LONG", text)
    return canonical(Instrument(from_wire(symbol), from_wire(suffix)))


@lru_cache(maxsize=16_384)
def _root(symbol: str, suffix: str) -> str | None:
    """None for an OSI symbol, which names a whole series."""
    name = _stock(symbol, suffix).symbol
    return None if is_osi(symbol) else option_root(name)


@lru_cache(maxsize=16_384)
def _strike(text: str) -> Decimal:
    return Decimal(plain_number(read_price(text, "StrikePrice(202)")))


def _series(
    symbol: str,
    suffix: str,
    maturity: str | None,
    month: str | None,
    day: str | None,
    put_or_call: str | None,
    strike: str | None,
    strict: bool,
) -> Instrument:
    """Its parts are remembered and not the whole, since there are far more series than parts."""
    name = _root(symbol, suffix)
    if name is None:
        if strict:
            text = (
                "This venue takes no OSI symbol. Send the root in Symbol(55), and the series' tags."
            )
            raise RejectionError("INVALID_SERIES", text)
        return _osi_series(symbol, maturity, month, day, put_or_call, strike)
    expiry = _expiry(maturity, month, day)
    if put_or_call not in ("0", "1") or strike is None:
        text = "A series needs PutOrCall(201), 0 or 1, and StrikePrice(202). Add them."
        raise RejectionError("INVALID_SERIES", text)
    return Instrument(name, "", expiry, "put" if put_or_call == "0" else "call", _strike(strike))


def _osi_series(
    symbol: str,
    maturity: str | None,
    month: str | None,
    day: str | None,
    put_or_call: str | None,
    strike: str | None,
) -> Instrument:
    """Any of the series' own tags that come with it must agree."""
    try:
        series = read_instrument(from_wire(symbol))
    except InputError:
        text = "The OSI symbol in Symbol(55) has no valid expiry date. Correct it."
        raise RejectionError("INVALID_SERIES", text) from None
    read_price(f"{series.strike:f}", "the OSI symbol's strike")
    expiry = f"{series.expiry:%Y%m%d}"
    if (
        maturity not in (None, expiry)
        or month not in (None, expiry, expiry[:6])
        or (day is not None and day.zfill(2) != expiry[6:])
        or put_or_call not in (None, "0" if series.put_or_call == "put" else "1")
        or (strike is not None and read_price(strike, "StrikePrice(202)") != series.strike)
    ):
        text = "The OSI symbol in Symbol(55) and the series' own tags disagree. Correct one."
        raise RejectionError("INVALID_SERIES", text)
    return series


@lru_cache(maxsize=4096)
def _expiry(maturity: str | None, month: str | None, day: str | None) -> date:
    """Either spelling is taken at any venue. Where both are sent they must agree."""
    spelt = (month or "") + (day.zfill(2) if day and month and len(month) == 6 else "")
    expiry = read_date(maturity or spelt)
    if (
        expiry is None
        or len(day or "") > MAX_NUMBER_LENGTH
        or not (maturity or spelt).startswith(spelt)
    ):
        text = (
            "A series needs one valid expiry date. Send MaturityMonthYear(200) with"
            " MaturityDay(205), or MaturityDate(541)."
        )
        raise RejectionError("INVALID_SERIES", text)
    return expiry

"""Reads a multileg order: its legs, and its terms as those of an order for one strategy."""

from decimal import Decimal
from functools import cached_property
from typing import Final, NamedTuple

from msgspec.structs import replace

from fixgate.dialect.amounts import read_price, read_size
from fixgate.dialect.groups import NO_LEGS, Pairs, members_of, split_group
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Message, fields_of
from fixgate.fix.values import read_decimal, write_date
from fixgate.model.strategies import MIRRORED, MULTILEG, strategy_of
from fixgate.model.terms import Instrument, Leg, Side, Terms, plain_number
from fixgate.venue.complex_rules import check_strategy
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.ruling import RejectionError

# What names a single series. On a multileg order these say nothing.
SERIES_TAGS: Final = frozenset((55, 65, 48, 22, 167, 200, 201, 202, 205, 461, 541))
# Each tag of a leg, and the tag that says the same of a single order.
_AS_SINGLE: Final = {600: 55, 601: 65, 608: 461, 610: 200, 611: 541, 612: 202, 1358: 201}
_AS_WRITTEN: Final = {"1": False, "B": False, "2": True, "C": True}
_PRICE_METHOD: Final = 1378
_WORDS_OF_SINGLES: Final = ("stop", "stop-limit", "pegged")


class SentLeg(NamedTuple):
    """`leg.ratio` is below zero if the leg's own side is to sell."""

    leg: Leg
    fields: dict[int, str]


class StrategyReader:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        # A leg's put or call is in its CFI code, so this reader is never strict.
        self._terms = TermsReader(rulebook)

    @cached_property
    def leg_tags(self) -> frozenset[int]:
        return members_of(NO_LEGS, self.rulebook)

    def terms(self, message: Message) -> Terms:
        """Raises RejectionError."""
        rules = self.rulebook.complex
        if rules is None:
            text = "This venue takes no complex orders. Send a NewOrderSingle for each leg."
            raise RejectionError("NOT_A_SINGLE_ORDER", text, self.rulebook.citations.single_orders)
        others, sent = self.split(message)
        strategy, mirrored = strategy_of(each.leg for each in sent)
        given = dict(others)
        if given.get(_PRICE_METHOD, "0") != "0":
            text = "Price(44) must be the net price. Send MultilegPriceMethod(1378)=0."
            raise RejectionError("NOT_OFFERED", text)
        opposite = sells_as_written(given)
        # Its other tags mean what they do on a single order, so one for the first leg is read.
        single = {n: v for n, v in given.items() if n not in SERIES_TAGS}
        single |= series_fields(sent[0].leg.instrument) | {tag.Price: "1"}
        single[tag.Side] = "2" if opposite != mirrored else "1"
        terms = self._terms.terms(fields_of(single))
        if terms.order_type in _WORDS_OF_SINGLES:
            text = "A complex order is a limit or a market order. Send OrdType(40)=2."
            raise RejectionError("NOT_OFFERED", text, rules.rule)
        price = None if terms.price is None else _net_price(given.get(tag.Price), mirrored)
        words = unrouted(terms, MULTILEG, *([MIRRORED] if mirrored else []))
        terms = replace(terms, instrument=strategy, price=price, instructions=words)
        check_strategy(terms, rules)
        return terms

    def split(self, message: Message) -> tuple[Pairs, list[SentLeg]]:
        """The order's own fields, and its legs in the order sent."""
        if NO_LEGS not in message.fields:
            raise RejectionError("INVALID_LEG_COUNT", "A complex order needs NoLegs(555). Add it.")
        pairs = list(message.pairs())
        others, entries = split_group(pairs, NO_LEGS, self.leg_tags, "INVALID_LEG_COUNT")
        if len(entries) < 2:
            text = "A complex order needs two legs or more. Send a NewOrderSingle."
            raise RejectionError("INVALID_LEG_COUNT", text)
        sent = [self._leg(number, dict(entry)) for number, entry in enumerate(entries, 1)]
        series = [each.leg.instrument for each in sent]
        if len({each.symbol for each in series}) > 1:
            text = "Every leg must be of one class. Send the same LegSymbol(600) in each."
            raise RejectionError("LEGS_OF_DIFFERENT_CLASSES", text)
        if len(set(series)) < len(series):
            text = "Two legs name the same series. Send each series once, with its ratio."
            raise RejectionError("DUPLICATE_LEG", text)
        names = [each.fields[654] for each in sent if 654 in each.fields]
        if len(set(names)) < len(names):
            raise RejectionError("INVALID_LEG", "Each leg needs a LegRefID(654) of its own.")
        return others, sent

    def _leg(self, number: int, fields: dict[int, str]) -> SentLeg:
        is_stock = fields.get(608, "").upper().startswith("E") or fields.get(609) in ("CS", "PS")
        if is_stock or fields.get(624) in ("5", "6"):
            text = f"Leg {number} is a stock, and fixgate takes only option legs. Leave it out."
            raise RejectionError("STOCK_LEG", text)
        try:
            if fields.get(609, "OPT") != "OPT" or fields.get(608, "O")[:1].upper() != "O":
                raise RejectionError("INVALID_LEG", "Every leg must be an option.")
            if {("OC", "0"), ("OP", "1")} & {(fields.get(608, "")[:2].upper(), fields.get(1358))}:
                raise RejectionError("INVALID_LEG", "Tags 608 and 1358 disagree. Correct one.")
            single = {ours: fields[n] for n, ours in _AS_SINGLE.items() if n in fields}
            series = self._terms.instrument(fields_of(single))
            ratio = read_size(fields.get(623), "LegRatioQty(623)", 1)
            if fields.get(624) not in ("1", "2"):
                raise RejectionError("INVALID_LEG", "Send LegSide(624) as 1 or 2.")
        except RejectionError as error:
            advice = error.ruling.text.partition("] ")[2]
            if error.ruling.code in ("INVALID_SERIES", "TAG_REQUIRED"):
                advice = (
                    "It needs LegSymbol(600), LegCFICode(608) of OC or OP, LegMaturityDate(611)"
                    " and LegStrikePrice(612)."
                )
            raise RejectionError("INVALID_LEG", f"Leg {number} is not sound. {advice}") from None
        return SentLeg(Leg(series, ratio if fields[624] == "1" else -ratio), fields)


def unrouted(terms: Terms, *words: str) -> tuple[str, ...]:
    """Its instructions with these words. No complex or cross order goes to another market."""
    return tuple(sorted({*terms.instructions, *words, "do-not-route"} - {"routable"}))


def written_side(terms: Terms) -> Side:
    """The side that its sender gave. A complex order that has none buys its legs as written."""
    if MIRRORED not in terms.instructions:
        return terms.side
    return "sell" if terms.side == "buy" else "buy"


def sells_as_written(fields: dict[int, str]) -> bool:
    """With no Side(54), an order trades each leg on that leg's own side."""
    opposite = _AS_WRITTEN.get(fields.get(tag.Side, "1"))
    if opposite is None:
        text = "Send Side(54) as 1 or B to trade the legs as written, or 2 or C for the opposite."
        raise RejectionError("NOT_OFFERED", text)
    return opposite


def series_fields(series: Instrument) -> dict[int, str]:
    assert series.expiry is not None
    assert series.strike is not None
    return {
        tag.Symbol: series.symbol,
        tag.SecurityType: "OPT",
        tag.MaturityDate: write_date(series.expiry),
        tag.PutOrCall: "0" if series.put_or_call == "put" else "1",
        tag.StrikePrice: plain_number(series.strike),
    }


def _net_price(text: str | None, mirrored: bool) -> Decimal:
    if text is None:
        raise RejectionError("PRICE_REQUIRED", "A limit order needs its net price in Price(44).")
    if len(text) < 64 and read_decimal(text) == 0:
        return Decimal(0)
    size = read_price(text.removeprefix("-"), "the size of the net Price(44)")
    return -size if text.startswith("-") != mirrored else size

"""An order's body as it goes upstream: the client's tags, in what a stock dictionary takes."""

from collections.abc import Iterable
from typing import Final

from fixgate.fix import tag
from fixgate.fix.message import join
from fixgate.fix.session import FIXT
from fixgate.fix.values import read_decimal, write_date
from fixgate.model.strategies import as_written
from fixgate.model.terms import OUTSIDE_BAND, RESPONSE, SELF_TRADE_MODES, Terms
from fixgate.venue.rulebook import Rulebook

Pairs = list[tuple[int, str]]
_OURS_TO_SET: Final = (tag.ClOrdID, tag.OrigClOrdID, tag.OrderID, tag.OrderQty, tag.MinQty)
# Standard wherever they appear, whatever a rulebook makes of them.
_STANDARD: Final = (tag.Side, tag.OrdType, tag.SecurityType)
_EXPIRY: Final = (tag.MaturityMonthYear, tag.MaturityDay, tag.MaturityDate)
# We end a GTD order ourselves, by the market clock, so upstream it is a Day order.
_TIME_IN_FORCE: Final = {"gtc": "1", "at-open": "2", "ioc": "3", "fok": "4", "gtx": "5"}
_AT_THE_CLOSE: Final = "7"
_ORD_TYPE: Final = {"market": "1", "limit": "2", "stop": "3", "stop-limit": "4", "pegged": "P"}
# FIX 4.2 has no TimeInForce for the close, and these order types instead.
_ON_CLOSE: Final = {"market": "5", "limit": "B"}
AUCTION_ID: Final = "auction-id"
_EXEC_INST: Final = {
    "post-only": "6",
    "all-or-none": "G",
    "midpoint-peg": "M",
    "primary-peg": "R",
    "market-peg": "P",
}
_NO_STANDARD_FORM: Final = frozenset(
    ("market-maker-peg", "supplemental-peg", "midpoint-discretionary", "imbalance-offset")
    + ("not-while-locked", "alternate-midpoint", "non-displayed-swap", "listing-market-auction")
    + ("never-reprice", "reprice-once", "slide-only-if-locking", "price-adjust")
    + ("routes-when-locked", "at-closing-price", *SELF_TRADE_MODES)
    + ("discretionary-peg", "extended-life", "inside-limit", "tracking", "trade-at")
    + ("qcc", "price-improvement", "auto-match", "step-up", RESPONSE)
)
_DISCRETION_INST: Final = 388
_DISCRETION_OFFSET: Final = 389
_SECONDARY_CL_ORD_ID: Final = 526
_DISPLAY_WHEN: Final = 1083
_USER_DEFINED: Final = 5000
_NAMING: Final = frozenset((55, 65, 48, 22, 167, 200, 205, 541, 201, 202, 54))


class Translator:
    def __init__(self, rulebook: Rulebook, version: str, *, as_sent: bool) -> None:
        self._version = version
        self.as_sent = as_sent
        self.is_modern = version > "FIX.4.2"
        auction = rulebook.tag_terms.get(AUCTION_ID)
        self.auction_tags = auction.tags if auction else ()
        specs = rulebook.tags
        self._venue_exec_inst = set(specs[str(tag.ExecInst)].values)
        venue = {*map(int, specs), *(spec.group for spec in specs.values())} - {*_STANDARD}
        venue |= {tag.ExpireTime, tag.ExpireDate}
        if rulebook.start_time:
            venue.add(rulebook.start_time.tag)
        if rulebook.discretion_tag:
            venue.add(rulebook.discretion_tag)
        if order := rulebook.wire.messages.get("D"):
            venue |= {n for n in (*order.required, *order.optional) if n >= _USER_DEFINED}
        if version <= "FIX.4.2":
            venue.add(_SECONDARY_CL_ORD_ID)
        self._unsaid = _NO_STANDARD_FORM | (set() if version == FIXT else {"refresh-at-once"})
        if version > "FIX.4.3":
            venue |= {tag.Rule80A, tag.CustomerOrFirm}
        self._dropped = {*_OURS_TO_SET} if as_sent else {*_OURS_TO_SET, *venue}

    def objection(self, terms: Terms) -> str | None:
        words = sorted(self._unsaid.intersection(terms.instructions))
        words += [AUCTION_ID] if auction_named(terms) is not None else []
        on_close = terms.time_in_force == "at-close" and not self.is_modern
        if on_close and terms.order_type not in _ON_CLOSE:
            words.append(f"at-close for a {terms.order_type} order")
        if words and not self.as_sent:
            return f"Standard FIX cannot say {words[0]} to the upstream engine. Leave it out."
        return None

    def body(self, terms: Terms, tags: Iterable[tuple[int, str]], quantity: int, now: str) -> Pairs:
        """`quantity` is less than the order's own where part traded before a pause."""
        sent: Pairs = [(tag.Symbol, terms.instrument.symbol)] if terms.is_quote else list(tags)
        own = {tag.OrderQty: str(quantity)}
        if terms.min_qty:
            own[tag.MinQty] = str(min(terms.min_qty, quantity))
        price = None if terms.price is None else as_written(terms, terms.price)
        if price is not None and read_decimal(dict(sent).get(tag.Price, "")) not in (None, price):
            own[tag.Price] = f"{price:f}"  # the engine has restated it
        if OUTSIDE_BAND in terms.instructions:  # we hid it, so the client's tags do not say so
            own[tag.MaxFloor] = "0"
        if terms.is_quote:
            own |= _as_an_order(terms)
        if terms.is_quote or not self.as_sent:
            own |= self._standard(terms, dict(sent).get(tag.ExecInst, ""))
        dropped = {*self._dropped, *own, *(_EXPIRY if own.keys() & _EXPIRY else ())}
        present = {number for number, _ in sent}
        required = [(tag.HandlInst, "1"), (tag.TransactTime, now)]
        kept = [pair for pair in sent if pair[0] not in dropped]
        return [*own.items(), *(pair for pair in required if pair[0] not in present), *kept]

    def _standard(self, terms: Terms, exec_inst: str) -> dict[int, str]:
        fields = {tag.TimeInForce: _TIME_IN_FORCE.get(terms.time_in_force, "0")}
        fields[tag.OrdType] = _ORD_TYPE[terms.order_type]
        if terms.time_in_force == "at-close" and self.is_modern:
            fields[tag.TimeInForce] = _AT_THE_CLOSE
        elif terms.time_in_force == "at-close":
            fields[tag.OrdType] = _ON_CLOSE[terms.order_type]
        letters = [letter for letter in exec_inst.split() if letter not in self._venue_exec_inst]
        letters += [_EXEC_INST[word] for word in terms.instructions if word in _EXEC_INST]
        if "iso" in terms.instructions and self._version == FIXT:
            letters.append("f")
        if letters:
            fields[tag.ExecInst] = " ".join(letters)
        if "hidden" in terms.instructions:
            fields[tag.MaxFloor] = "0"
        if "refresh-at-once" in terms.instructions:
            fields[_DISPLAY_WHEN] = "1"
        if terms.discretion is not None:
            offset = terms.discretion if terms.side == "buy" else -terms.discretion
            fields |= {_DISCRETION_INST: "0", _DISCRETION_OFFSET: f"{offset:f}"}
        if terms.instrument.expiry and not terms.instrument.legs:
            expiry = write_date(terms.instrument.expiry)
            older = {tag.MaturityMonthYear: expiry[:6], tag.MaturityDay: expiry[6:]}
            fields |= older if self._version <= "FIX.4.2" else {tag.MaturityDate: expiry}
        return fields


def auction_named(terms: Terms) -> str | None:
    """The OrderID, at this gateway, of the agency's order that it responds to."""
    named = (word.partition(":") for word in terms.instructions)
    return next((value for name, _, value in named if name == AUCTION_ID), None)


def _as_an_order(side: Terms) -> dict[int, str]:
    return {
        tag.Side: "1" if side.side == "buy" else "2",
        tag.OrdType: "2",
        tag.SecurityType: "OPT",
        tag.Price: f"{side.price:f}",
        tag.PutOrCall: "0" if side.instrument.put_or_call == "put" else "1",
        tag.StrikePrice: f"{side.instrument.strike:f}",
    }


def naming(body: Pairs) -> str:
    """The fields by which a cancel or a status request names the same order."""
    return join((number, value) for number, value in body if number in _NAMING)

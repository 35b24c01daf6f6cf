"""The verdict on one order, with no server: what `fixgate check` and `fixgate.check` give."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Final, Literal

from fixgate.dialect.body_tags import BodyTags
from fixgate.dialect.dictionaries import Dictionaries
from fixgate.dialect.finding.pasted import read_one
from fixgate.dialect.groups import CROSS_TYPES, NO_LEGS, types_not_taken
from fixgate.dialect.replaces import with_inherited
from fixgate.dialect.request_reader import NOT_SINGLE_ORDERS, RequestReader
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.validation import RejectReason, Violation
from fixgate.fix.values import from_wire, read_timestamp
from fixgate.inputs.times import is_in_calendar
from fixgate.marketdata.reading import Timed
from fixgate.matching.simulator import Simulator
from fixgate.model.market_state import MarketState
from fixgate.model.terms import NEVER, Terms
from fixgate.orders.client_rules import ClientRules
from fixgate.orders.clients import Client
from fixgate.orders.crosses import judge_cross
from fixgate.orders.manager import OrderManager
from fixgate.orders.requests import CrossRequest
from fixgate.venue.ruling import RejectionError, Ruling, rejection
from fixgate.venue.schedule import Schedule
from fixgate.venue.venue import Venue

_REPLACES: Final = ("G", "AC")
_ORDERS: Final = ("D", "AB", *_REPLACES, *CROSS_TYPES)


@dataclass(frozen=True)
class Verdict:
    """Times are in the venue's zone. `text` is the Text(58) that a rejection would carry."""

    cl_ord_id: str | None
    decision: Literal["accept", "queue", "reject"]
    code: str | None
    rule: str | None
    text: str
    trade_date: date | None
    release_at: datetime | None
    expires_at: datetime | None

    def to_json(self) -> dict[str, Any]:
        return {k: v.isoformat() if isinstance(v, date) else v for k, v in vars(self).items()}


def verdict_of(ruling: Ruling, cl_ord_id: str | None, schedule: Schedule) -> Verdict:
    return Verdict(
        from_wire(cl_ord_id) if cl_ord_id else None,
        ruling.decision,
        ruling.code,
        ruling.rule,
        ruling.text,
        None if ruling.code else ruling.trade_date,
        None if ruling.release_at is None else schedule.local(ruling.release_at),
        None if ruling.expires_at is None else schedule.local(ruling.expires_at),
    )


def read_message(written: str | bytes) -> Message:
    """One message as people paste it. With no MsgType it is a NewOrderSingle."""
    return read_one(written)


def time_of(message: Message) -> int | None:
    for number in (tag.SendingTime, tag.TransactTime):
        time_ns = read_timestamp(message.fields.get(number, ""))
        if time_ns is not None and is_in_calendar(time_ns):
            return time_ns
    return None


def is_order(message: Message) -> bool:
    return message.msg_type in _ORDERS or message.msg_type in NOT_SINGLE_ORDERS


class Checker:
    def __init__(
        self,
        venue: Venue,
        dictionaries: Dictionaries,
        *,
        strict: bool = False,
        feed: Sequence[Timed] | None = None,
    ) -> None:
        self._feed = feed
        self._played_ns = NEVER
        self._dictionaries = dictionaries
        self._manager = OrderManager(venue, Simulator(), MarketState(time.time_ns()), BodyTags)
        self._reader = RequestReader(venue.rulebook, strict=strict)
        self._client = Client(0, "", ClientRules())
        self._not_taken = NOT_SINGLE_ORDERS | types_not_taken(venue.rulebook)
        self._replace = venue.rulebook.wire.replace
        # Each order taken so far, by SenderCompID and ClOrdID, for a replace to inherit from.
        self._orders: dict[tuple[str | None, str | None], str] = {}
        self._terms: dict[tuple[str | None, str | None], Terms] = {}

    def verdict(self, message: Message, at_ns: int | None = None) -> Verdict:
        self._move_to(at_ns or time_of(message) or time.time_ns())
        kept = cut_down(message) if oversize(message) else message
        cl_ord_id = next((value for number, value in kept.pairs() if number == tag.ClOrdID), None)
        return verdict_of(self._ruling(message), cl_ord_id, self._manager.venue.schedule)

    def _move_to(self, time_ns: int) -> None:
        """Market data is played as a server plays it, and from its start if time goes back."""
        if not self._feed:
            self._manager.state.now_ns = time_ns
            return
        if time_ns < self._played_ns:
            state = MarketState(min(time_ns, self._feed[0][0]))
            self._manager = OrderManager(self._manager.venue, Simulator(), state, BodyTags)
            self._manager.start(feed=self._feed)
        self._manager.advance(time_ns)
        self._manager.registry.take_changes()
        self._played_ns = time_ns

    def _ruling(self, message: Message) -> Ruling:
        if message.msg_type in self._not_taken:
            return self._reader.not_a_single_order(message.msg_type)
        if message.msg_type not in _ORDERS:
            text = "Only orders get a verdict. Send MsgType(35) as D, G, AB, AC, s or As."
            return rejection("UNSUPPORTED_MESSAGE", text)
        if violation := self._violation(message):
            return rejection("INVALID_MESSAGE", f"{from_wire(violation.text)}. Correct it.", "FIX")
        if refusal := oversize(message):
            return refusal
        try:
            if message.msg_type in CROSS_TYPES:
                cross = self._reader.read(message, self._client, None)
                assert isinstance(cross, CrossRequest)
                return judge_cross(self._manager, self._client, cross, 0)[0][1]
            whole = self._whole(message)
            terms = self._reader.read_terms(message, whole)
            ruling = self._objection(message, terms) or self._manager.judge(self._client, terms)
        except RejectionError as error:
            return error.ruling
        get = message.fields.get
        if self._manager.venue.rulebook.change_rules and ruling.code is None:
            self._terms[get(tag.SenderCompID), get(tag.ClOrdID, "")] = terms
        if self._replace.keeps and ruling.code is None and tag.ClOrdID in message.fields:
            self._orders[get(tag.SenderCompID), get(tag.ClOrdID)] = whole.masked()
        return ruling

    def _objection(self, message: Message, terms: Terms) -> Ruling | None:
        """An order that is on no earlier line is taken to have the terms of its replace."""
        if message.msg_type not in _REPLACES:
            return None
        get, manager = message.fields.get, self._manager
        standing = self._terms.get((get(tag.SenderCompID), get(tag.OrigClOrdID)), terms)
        return manager.venue.judge_change(standing, manager.state.now_ns, "replace")

    def _whole(self, message: Message) -> Message:
        """A replace with what it keeps of its order. With no such order, it must be whole."""
        fields = message.fields
        if message.msg_type not in _REPLACES or not self._replace.keeps:
            return message
        order = self._orders.get((fields.get(tag.SenderCompID), fields.get(tag.OrigClOrdID)))
        if order is not None:
            return with_inherited(message, order, self._replace, False)
        named = (tag.Symbol, tag.Side) if message.msg_type == "G" else (NO_LEGS,)
        if any(number not in fields for number in (*named, tag.OrdType)):
            text = "This replace leaves tags to its order. Put that order on an earlier line."
            raise RejectionError("UNKNOWN_ORDER", text)
        return message

    def _violation(self, message: Message) -> Violation | None:
        """A message of no known version is sound if it is so in any of ours."""
        versions = self._dictionaries.begin_strings
        named = message.fields.get(tag.BeginString, "")
        found: list[Violation] = []
        for version in [named] if named in versions else versions:
            validator = self._dictionaries.validator(version)
            violation = validator.check(message, whole=False) if validator else None
            if violation is None:
                return None
            found.append(violation)
        return min(found, key=lambda v: v.reason is RejectReason.INVALID_TAG_NUMBER)

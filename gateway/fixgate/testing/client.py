"""A blocking FIX client for tests, over a real socket."""

from collections.abc import Sequence
from itertools import count
from typing import Unpack

from fixgate.dialect.builders import (
    OrderOptions,
    Price,
    Tags,
    cancel_fields,
    instrument_fields,
    replace_fields,
    wire_fields,
)
from fixgate.dialect.complex_builders import ComplexBuilder, Draft
from fixgate.dialect.written_strategies import Legs, read_legs
from fixgate.fix import tag
from fixgate.fix.message import Message
from fixgate.fix.records import SessionID
from fixgate.fix.values import read_count, to_wire, write_timestamp
from fixgate.model.order import VERSION_UNIT
from fixgate.model.strategies import strategy_of
from fixgate.server.gateway import Gateway
from fixgate.testing.background import Background
from fixgate.testing.connection import Connection
from fixgate.testing.sent_order import SentOrder
from fixgate.testing.standard_twins import StandardTwins
from fixgate.transport.initiator import Destination
from fixgate.venue.instruments import read_instrument


class Client(Connection):
    """Made by `Harness.client`. `timeout` is how many seconds any one wait may take."""

    def __init__(
        self, gateway: Gateway, background: Background, session_id: SessionID, to: Destination
    ) -> None:
        super().__init__(gateway, background, session_id, to)
        self._orders: dict[str, SentOrder] = {}
        self._by_order_id: dict[int, SentOrder] = {}
        self._awaited: set[str] = set()
        self._ids = count(gateway.manager.state.last_exec_id + 1)
        self._wire = gateway.venue.rulebook.wire
        self._twins: StandardTwins | None = None
        if self._as_venue:
            self._twins = background.call(lambda: StandardTwins(gateway, self._is_ours))

    def buy(
        self,
        quantity: int,
        symbol: str,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        """Send a buy order, a market order if it has no price, and wait for the answer."""
        return self._new("buy", quantity, symbol, price, options)

    def sell(
        self,
        quantity: int,
        symbol: str,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        return self._new("sell", quantity, symbol, price, options)

    def spread(
        self,
        quantity: int,
        legs: Legs,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        """A complex order. Each leg is such as ("buy", 1, "AAPL 2028-01-21 200 call").

        `price` is the net price: above zero you pay it, and below zero you receive it.
        """
        read_legs(legs)  # or a lone series would go as a single order
        return self._new("buy", quantity, legs, price, options)

    def cross(
        self,
        kind: str,
        side: str,
        quantity: int,
        symbol: str | Legs,
        price: Price,
        **options: Unpack[OrderOptions],
    ) -> tuple[SentOrder, SentOrder]:
        """The agency's order, which is on `side`, and the initiator's.

        `kind` is customer-cross, qcc or price-improvement. `symbol` is a series, or legs.
        """
        __tracebackhide__ = True
        names = (to_wire(options.get("cl_ord_id", "")) or self._next_id(), self._next_id())
        cross = self._builder().cross(kind, side, quantity, symbol, price, names, options)
        agency, initiator = map(self._follow, names, cross.sides)
        self._send(cross.msg_type, [*self._stamped(cross.shared), *cross.groups], agency, initiator)
        self._sync()
        return agency, initiator

    def cancel(self, order: SentOrder) -> SentOrder:
        fields = cancel_fields(self._wire, order._fields)
        return self._request(order, "F", fields | self._next_ids(order))

    def replace(
        self,
        order: SentOrder,
        *,
        quantity: int | None = None,
        price: Price | None = None,
        tags: Tags | None = None,
    ) -> SentOrder:
        changes = {n: v for n, v in ((tag.OrderQty, quantity), (tag.Price, price)) if v is not None}
        kept = {n: v.encode("latin-1") for n, v in (order._fields | self._next_ids(order)).items()}
        fields = wire_fields(kept, changes, tags or {})
        msg_type = "AC" if order._group else "G"
        sent = replace_fields(self._wire, fields, wire_fields(tags or {}), msg_type)
        answers = len(order._standard)
        self._request(order, msg_type, sent)._sync()
        refusals = [m for m in order._standard[answers:] if m.msg_type in ("3", "9", "j")]
        if not refusals:
            order._fields = fields
        return order

    def quote(self, series: str, bid: Price | None, ask: Price | None, size: int = 10) -> SentOrder:
        """A Market Maker's quote, in place of its last. What comes back has both sides' fills."""
        fields = instrument_fields(self._gateway.venue, read_instrument(series))
        for price, numbers in (
            (bid, (tag.BidPx, tag.BidSize)),
            (ask, (tag.OfferPx, tag.OfferSize)),
        ):
            fields |= (
                {} if price is None else dict(zip(numbers, (str(price), str(size)), strict=True))
            )
        name = self._next_id()
        quote = self._orders[name] = SentOrder({tag.ClOrdID: name}, self._sync, self._is_held)
        self._send("S", [(tag.QuoteID, name), *fields.items()], quote)
        self._sync()
        return quote

    def _new(
        self,
        side: str,
        quantity: int,
        symbol: str | Legs,
        price: Price | None,
        options: OrderOptions,
    ) -> SentOrder:
        draft = self._builder().order(side, quantity, symbol, price, options)
        order = self._follow(to_wire(options.get("cl_ord_id", "")) or self._next_id(), draft)
        return self._request(order, "AB" if draft.legs else "D", order._fields)

    def _builder(self) -> ComplexBuilder:
        gateway = self._gateway
        return ComplexBuilder(gateway.venue, self._fix.session.id.begin_string, gateway.clock.now())

    def _follow(self, cl_ord_id: str, draft: Draft) -> SentOrder:
        """An order that is about to be entered in our name."""
        order = SentOrder({tag.ClOrdID: cl_ord_id, **draft.fields}, self._sync, self._is_held)
        if draft.legs:
            order._group, order._legs = draft.group, strategy_of(draft.legs)[0].legs
        self._orders[order._fields[tag.ClOrdID]] = order
        return order

    def _stamped(self, fields: dict[int, str]) -> list[tuple[int, str]]:
        stamp = {tag.TransactTime: write_timestamp(self._gateway.clock.now())}
        return list((fields | stamp | fields).items())

    def _next_id(self) -> str:
        return f"{self._fix.session.id.sender[:10]}-{next(self._ids)}"

    def _next_ids(self, order: SentOrder) -> dict[int, str]:
        return {tag.ClOrdID: self._next_id(), tag.OrigClOrdID: order._fields[tag.ClOrdID]}

    def _request(self, order: SentOrder, msg_type: str, fields: dict[int, str]) -> SentOrder:
        __tracebackhide__ = True
        answers = len(order._messages)
        name = fields[tag.ClOrdID]
        self._orders[name] = order
        self._awaited.add(name)
        legs = () if msg_type == "F" else order._group
        self._send(msg_type, [*self._stamped(fields), *legs], order)

        def answered() -> bool:
            # The answer is another order's if that one now has the ClOrdID in tag 41.
            return len(order._messages) > answers or name not in self._awaited

        self._wait(lambda: answered() or not self._fix.connected, f"an answer to {name}")
        return order

    def _arrived(self, message: Message) -> None:
        super()._arrived(message)
        standard = [message] if self._twins is None else self._twins.take(message)
        first = standard[0] if standard else message
        self._awaited.discard(first.fields.get(tag.ClOrdID, ""))
        for order in self._subjects_of(first):
            order._messages.append(message)
            order._standard += standard

    def _subjects_of(self, message: Message) -> Sequence[SentOrder]:
        """A Reject of a cross is about both sides, unless it names one."""
        if message.msg_type not in ("3", "j"):
            order = self._subject_of(message)
            return [] if order is None else [order]
        sent = self._by_seq_num.get(message.fields.get(tag.RefSeqNum, ""), ())
        name = message.fields.get(tag.BusinessRejectRefID)
        return [order for order in sent if order._fields[tag.ClOrdID] == name] or sent

    def _subject_of(self, message: Message) -> SentOrder | None:
        get, kind = message.fields.get, message.msg_type
        if kind in ("b", "AI"):
            return self._orders.get(get(tag.QuoteID, ""))
        named, order_id = self._orders.get(get(tag.ClOrdID, "")), read_count(get(tag.OrderID, ""))
        if kind == "9" or get(tag.ExecType) == "8" or not order_id:
            return named if kind in ("8", "9") else None
        # By OrderID where it is known, since a later order may have taken the ClOrdID.
        order_id %= VERSION_UNIT
        if named is not None:
            self._by_order_id.setdefault(order_id, named)
        return self._by_order_id.get(order_id)

    def _is_ours(self, theirs: SessionID) -> bool:
        ours = self._fix.session
        same = (theirs.begin_string, theirs.target) == (ours.id.begin_string, ours.id.sender)
        return same and theirs.sub_id in ("", ours.sender_sub_id)

    def _is_held(self, order_id: int) -> bool:
        """An order that only waits for its Done for Day has an empty window."""
        order = self._gateway.manager.registry.orders.get(order_id)
        if order is None or order.state != "held":
            return False
        return any(start < end for start, end in order.ticket.windows)

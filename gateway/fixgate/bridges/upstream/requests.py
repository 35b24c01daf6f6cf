"""The messages that we send to the upstream engine, and how long each has awaited its answer."""

import time
from itertools import islice
from typing import Final

from fixgate.bridges.bridge import Context
from fixgate.bridges.upstream.multileg import Body, MultilegWriter
from fixgate.bridges.upstream.report import Report, UnreadableError
from fixgate.bridges.upstream.sent_orders import UpstreamOrders
from fixgate.bridges.upstream.translation import Translator, auction_named, naming
from fixgate.bridges.upstream.upstream_order import UpstreamOrder
from fixgate.fix import tag
from fixgate.fix.framing import split_frames
from fixgate.fix.message import Message, join, parse_stored
from fixgate.fix.session import Session
from fixgate.fix.values import read_count
from fixgate.model.commands import (
    Cancel,
    OrderCommand,
    Replace,
    Submit,
)
from fixgate.model.events import Cancelled, Event, Refused, Rejected

_MULTILEG: Final = {"D": "AB", "G": "AC"}
_NO_AUCTION: Final = "The upstream engine has acknowledged no auction with that id."


class Requests:
    def __init__(
        self,
        context: Context,
        session: Session,
        orders: UpstreamOrders,
        translator: Translator,
        writer: MultilegWriter,
    ) -> None:
        self._context = context
        self._session = session
        self._orders = orders
        self._translator = translator
        self._writer = writer
        # When each unanswered request was sent, oldest first.
        self.sent_at: dict[str, float] = {}

    def send(self, command: OrderCommand) -> list[Event]:
        name = self._orders.name(command.order_id, command.seq)
        order, now = self._orders.latest(command.order_id), self._session.sending_time()
        if isinstance(command, Submit):
            quantity = command.terms.quantity - command.cum_qty
            if (body := self._body(command, quantity, now)) is None:
                return [Rejected(command.order_id, _NO_AUCTION, "NOT_OFFERED")]
            order = self._add(command, name, body)
            self._request(order, "D", name, quantity, join(body.pairs))
        elif order is None or order.ended:
            # It ended while this waited, or by an event that was set aside.
            ours = self._context.live_order(command.order_id)
            if ours is not None and isinstance(command, Cancel):
                return [Cancelled(command.order_id)]
            return [Refused(command.order_id, "The order has left the upstream engine.")]
        elif isinstance(command, Cancel):
            self.cancel(order, name)
        else:
            if ours := self._context.live_order(order.order_id):  # an earlier trade may be busted
                order.base = ours.cum_qty - order.cum_qty
            quantity = command.terms.quantity - order.base
            if (body := self._body(command, quantity, now)) is None:
                return [Refused(command.order_id, _NO_AUCTION, "NOT_OFFERED")]
            order.leg_refs = body.leg_refs | order.leg_refs
            # Not every venue's multileg replace has an OrderID.
            ids = join([(tag.OrigClOrdID, order.latest)]) if order.legs else self._ids(order)
            self._request(order, "G", name, quantity, ids + join(body.pairs))
        return []

    def _body(self, command: Submit | Replace, quantity: int, now: str) -> Body | None:
        """A response names its auction by the engine's OrderID. None if there is no such."""
        body, named = self._writer.order(command, quantity, now), auction_named(command.terms)
        if named is None:
            return body
        agency = self._orders.latest(read_count(named) or 0)
        if agency is None or not agency.upstream_id:
            return None
        tags = self._translator.auction_tags
        return body._replace(
            pairs=[(n, agency.upstream_id if n in tags else v) for n, v in body.pairs]
        )

    def _add(self, submit: Submit, name: str, body: Body) -> UpstreamOrder:
        terms, traded = submit.terms, submit.cum_qty
        order = UpstreamOrder(
            submit.order_id, submit.seq, name, body.naming, terms.quantity - traded, traded
        )
        order.legs, order.leg_refs = terms.instrument.legs, body.leg_refs
        self._orders.add(order)
        return order

    def send_cross(self, sides: tuple[Submit, Submit]) -> None:
        names = [self._orders.name(side.order_id, side.seq) for side in sides]
        kind, pairs, bodies = self._writer.cross(sides, names, self._session.sending_time())
        for side, name, other, body in zip(sides, names, names[::-1], bodies, strict=True):
            order = self._add(side, name, body)
            order.other_side, order.asked[name] = other, ("D", order.quantity)
            self.sent_at[name] = time.monotonic()
            self._orders.save(order)
        self._session.send(kind, join(pairs))

    @staticmethod
    def _ids(order: UpstreamOrder) -> str:
        return join([(tag.OrigClOrdID, order.latest), (tag.OrderID, order.upstream_id or None)])

    def cancel(self, order: UpstreamOrder, name: str = "") -> None:
        name = name or self._orders.name(order.order_id, self._context.next_seq())
        order.cancel_chained, order.cancel_again = bool(order.asked), False
        rest = [(tag.OrderQty, order.quantity), (tag.TransactTime, self._session.sending_time())]
        self._request(
            order, "F", name, order.quantity, self._ids(order) + order.naming + join(rest)
        )

    def _request(
        self, order: UpstreamOrder, kind: str, name: str, quantity: int, text: str
    ) -> None:
        order.asked[name] = kind, quantity
        if not order.ended:
            self.sent_at[name] = time.monotonic()
        self._session.send(
            _MULTILEG.get(kind, kind) if order.legs else kind, f"11={name}\x01{text}"
        )
        self._orders.save(order)

    def query(self, order: UpstreamOrder, name: str = "") -> None:
        ids = [(tag.ClOrdID, name or order.current), (tag.OrderID, order.upstream_id or None)]
        self._session.send("H", join(ids) + order.naming)

    def cancel_forgotten(self, message: Message) -> bool:
        """It ended here on an earlier trade date. True if the engine has renewed it."""
        get = message.fields.get
        try:
            report = Report(message)
        except UnreadableError:
            return False
        if report.can_still_trade and not report.is_resent and not report.is_pending:
            fields = [
                (tag.ClOrdID, self._orders.name(0, self._context.next_seq())),
                (tag.OrigClOrdID, report.name),
                (tag.OrderID, report.order_id or None),
                (tag.OrderQty, get(tag.OrderQty) or report.leaves_qty),
                (tag.TransactTime, self._session.sending_time()),
            ]
            self._session.send("F", join(fields) + naming(list(message.pairs())))
            return True
        return False

    def rejected_request(self, reject: Message) -> tuple[str, str]:
        """Its MsgType and ClOrdID. The journal knows what we sent under each sequence number."""
        get, session = reject.fields.get, self._session
        seq_num = read_count(get(tag.RefSeqNum, "")) or 0
        read_sent = self._context.driver.host.read_sent
        for data in (
            split_frames(read_sent(session.number, session.epoch, seq_num)) if seq_num else ()
        ):
            if f"\x0134={seq_num}\x01".encode() in data:
                sent = parse_stored(data.decode("latin-1"))
                return sent.msg_type, sent.fields.get(tag.ClOrdID, "")
        return get(tag.RefMsgType, ""), get(tag.BusinessRejectRefID, "")

    def oldest(self) -> float | None:
        for name in list(islice(self.sent_at, 64)):  # an operator may have ended the oldest
            order = self._orders.find(name)
            if order is not None and self._context.live_order(order.order_id):
                break
            del self.sent_at[name]
        return next(iter(self.sent_at.values()), None)

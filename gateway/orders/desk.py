"""The core: takes a client's request and the market time, and decides what becomes of it.

It reads no clock, socket or disk. The server, `check`, replay and the test fixture all drive it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final

from gateway.fix import tag
from gateway.fix.message import Message
from gateway.fix.values import read_count
from gateway.matching.backend import Backend
from gateway.model.order import MarketState, Order, Request, Ticket
from gateway.model.terms import Terms
from gateway.orders.assignments import Assignments
from gateway.orders.boundaries import Alarm, Boundaries
from gateway.orders.client_rules import ClientRules
from gateway.orders.clients import Client
from gateway.orders.dialect import Dialect
from gateway.orders.ledger import Ledger
from gateway.orders.lifecycle import BACKEND_MEMO, BELOW_FILLED, TOO_LATE, Lifecycle
from gateway.orders.market.feed import Feed
from gateway.orders.market.reading import Timed
from gateway.orders.market.watch import MarketWatch
from gateway.orders.notices import CancelRejectNotice, QuoteNotice, RejectNotice
from gateway.orders.order_notice import OrderNotice
from gateway.orders.quotes import Quoting
from gateway.orders.reports import echo_of
from gateway.venue.ruling import RejectionError, Ruling, rejection
from gateway.venue.venue import Venue

UNLIMITED: Final = 1 << 60
REQUESTS: Final = frozenset("DFGHSZ")
# NewOrderList, NewOrderCross and NewOrderMultileg, and the messages that change them.
NOT_SINGLE_ORDERS: Final = frozenset(("E", "s", "t", "u", "AB", "AC"))
_KILLED: Final = "killed/"
_UNKNOWN: Final = rejection(
    "UNKNOWN_ORDER", "This client has no such order on this trade date. Check its ClOrdID."
)
_PENDING: Final = rejection(
    "ALREADY_PENDING", "A cancel or replace of this order is under way. Wait for its answer."
)
_DUPLICATE: Final = rejection("DUPLICATE_CL_ORD_ID", "This ClOrdID(11) is in use. Send a new one.")


class Desk:
    def __init__(
        self,
        venue: Venue,
        backend: Backend,
        state: MarketState,
        memos: Mapping[str, str] | None = None,
        *,
        strict: bool = False,
    ) -> None:
        memos = memos or {}
        self.state = state
        # Further checks on a request. Each may raise RejectionError.
        self.screens: list[Callable[[Client, Message], None]] = []
        self.dialect = Dialect(venue.rulebook, strict=strict)
        self.ledger = Ledger(state, {k: v for k, v in memos.items() if not _is_backends(k)})
        self.lifecycle = Lifecycle(venue, self.ledger, backend)
        self.market = MarketWatch(self.ledger, self.lifecycle)
        self.quoting = Quoting(self.ledger, self.lifecycle, self.dialect, self._judge)
        self.assignments = Assignments(venue, self.ledger, self.market)
        self._killed = {key.removeprefix(_KILLED) for key in memos if key.startswith(_KILLED)}
        self._backend_memos = {
            key.removeprefix(BACKEND_MEMO): value
            for key, value in memos.items()
            if _is_backends(key)
        }

    def start(
        self,
        orders: Iterable[Order] = (),
        aliases: Iterable[tuple[int, str]] = (),
        feed: Sequence[Timed] | None = None,
    ) -> None:
        """Call once the stored orders' clients are added. Nothing stored is judged again."""
        ledger, market = self.ledger, self.market
        ledger.restore(orders, aliases)
        market.has_market_data |= feed is not None
        for part in (market, self.quoting, self.assignments):
            part.start()
        self.lifecycle.recover(self._backend_memos)
        self._backend_memos = {}
        market.configure()
        alarms: list[Alarm] = [Feed(feed, ledger, market.apply)] if feed else []
        alarms += [self.lifecycle, *([market.imbalances] if market.imbalances else [])]
        self.boundaries = Boundaries(ledger, self.lifecycle, alarms)

    @property
    def venue(self) -> Venue:
        return self.lifecycle.venue

    def add_client(self, number: int, name: str, rules: ClientRules) -> Client:
        client = self.ledger.clients[number] = Client(number, name, rules)
        self.assignments.assign(name, rules)
        return client

    def advance(self, target_ns: int, budget: int = UNLIMITED) -> None:
        self.boundaries.advance(target_ns, budget)

    def receive(self, client: Client, message: Message, wall_ns: int = 0) -> Ruling | None:
        """Act on one of REQUESTS. Returns the ruling on a new order or on a refused request."""
        cl_ord_id = message.fields.get(tag.ClOrdID, "")
        known = client.orders.get(cl_ord_id)
        kind = message.msg_type
        try:
            # Before the throttle, whose answer would read as the end of a live order.
            if kind == "H" or (known is not None and message.is_resent):
                return self._status(client, message, known)
            if kind != "F" and kind != "Z":  # nothing should stand in the way of reducing risk
                client.check_rate(wall_ns)
            if kind == "S" or kind == "Z":
                self.quoting.receive(client, message)
                return None
            if known is not None:
                return self._refuse(client, message, _DUPLICATE)
            for screen in self.screens:
                screen(client, message)
            if kind == "D":
                return self._new_order(client, message, cl_ord_id)
            return self._change(client, message, cl_ord_id)
        except RejectionError as error:
            return self._refuse(client, message, error.ruling)

    def judge(self, client: Client, message: Message) -> tuple[Terms, Ruling]:
        """The ruling on an order's terms at the market time. Changes nothing."""
        terms = self.dialect.terms(message.fields)
        return terms, self._judge(client, terms)

    def _judge(self, client: Client, terms: Terms) -> Ruling:
        if self.is_killed(client.name):
            text = "This client's kill switch is on. Ask the operator to release it."
            raise RejectionError("KILL_SWITCH", text)
        known = self.market.facts(terms)
        if not client.rules.extended_hours:
            known += ("barred",)
        ruling = self.venue.judge(terms, self.state.now_ns, known)
        if ruling.code is None:
            client.check_risk(terms)
        return ruling

    def not_a_single_order(self) -> Ruling:
        text = (
            "Complex, cross, CUBE, open-outcry and list orders are outside single-order entry."
            " Send a NewOrderSingle."
        )
        return rejection("NOT_A_SINGLE_ORDER", text, self.venue.rulebook.citations.single_orders)

    def _new_order(self, client: Client, message: Message, cl_ord_id: str) -> Ruling:
        terms, ruling = self.judge(client, message)
        if ruling.code is not None:
            return self._refuse(client, message, ruling)
        if len(client.open) >= client.rules.max_open_orders:
            text = f"This client has {len(client.open)} open orders, its limit. Cancel some."
            raise RejectionError("TOO_MANY_OPEN_ORDERS", text)
        order = self.ledger.admit(client, _ticket(cl_ord_id, message, terms, ruling))
        self.lifecycle.place(order, ruling.text)
        return (order.state == "rejected" and self.lifecycle.last_rejection) or ruling

    def _change(self, client: Client, message: Message, cl_ord_id: str) -> Ruling | None:
        order = self._find(client, message, tag.OrigClOrdID)
        if order is None:
            return self._refuse(client, message, _UNKNOWN)
        if not order.is_open:
            return self._refuse(client, message, TOO_LATE)
        if order.request is not None:
            return self._refuse(client, message, _PENDING)
        if message.fields.get(tag.OrigClOrdID, order.ticket.cl_ord_id) != order.ticket.cl_ord_id:
            text = "That version of the order was replaced. Send its latest ClOrdID in tag 41."
            raise RejectionError("STALE_CL_ORD_ID", text)
        self.dialect.check_cl_ord_id(cl_ord_id)
        request = Request(cl_ord_id, message.masked())
        if message.msg_type == "G":
            terms, ruling = self.judge(client, message)
            old = order.ticket.terms
            if (terms.instrument, terms.side) != (old.instrument, old.side):
                text = "A replace cannot change the side or the instrument. Cancel and send anew."
                raise RejectionError("CANNOT_REPLACE", text)
            if ruling.code is not None or terms.quantity <= order.cum_qty:
                return self._refuse(client, message, ruling if ruling.code else BELOW_FILLED)
            request.ticket = _ticket(cl_ord_id, message, terms, ruling)
        order.request = request
        client.orders[cl_ord_id] = order
        if request.ticket is None:
            self.lifecycle.cancel(order)
        else:
            self.lifecycle.amend(order, request, request.ticket)
        return None

    def _status(self, client: Client, message: Message, order: Order | None) -> Ruling | None:
        order = order or self._find(client, message, tag.ClOrdID)
        if order is None:
            return self._refuse(client, message, _UNKNOWN)
        text = ""
        if order.state == "held":
            text = self.venue.held_text(order.ticket.windows[0][0])
        self.ledger.tell(OrderNotice("status", client, order, text, request=message))
        return None

    def _find(self, client: Client, message: Message, id_tag: int) -> Order | None:
        if id_tag in message.fields:
            return client.orders.get(message.fields[id_tag])
        order = self.ledger.orders.get(read_count(message.fields.get(tag.OrderID, "")) or 0)
        if order is None or order.client != client.number or order.is_quote:
            return None
        return order

    def _refuse(self, client: Client, message: Message, ruling: Ruling) -> Ruling:
        if message.msg_type not in ("F", "G"):
            kind = QuoteNotice if message.msg_type in ("S", "Z") else RejectNotice
            self.ledger.tell(kind(client, message, ruling))
            return ruling
        get, order = message.fields.get, self._find(client, message, tag.OrigClOrdID)
        original = get(tag.OrigClOrdID) or (order.ticket.cl_ord_id if order else "NONE")
        replacing, route = message.msg_type == "G", message.reverse_route()
        self.ledger.tell(
            CancelRejectNotice(
                client, get(tag.ClOrdID, ""), original, replacing, ruling, order, route
            )
        )
        return ruling

    def cancel_all(
        self, client: Client, reason: str, matches: Callable[[Terms], bool] | None = None
    ) -> int:
        orders = [o for o in client.open.values() if matches is None or matches(o.ticket.terms)]
        for order in orders:
            self.lifecycle.cancel(order, reason)
        return len(orders)

    def is_killed(self, name: str) -> bool:
        return name in self._killed

    def set_kill_switch(self, name: str, on: bool) -> int:
        """Returns how many orders it cancels. It holds for every session of that name."""
        self.ledger.remember(_KILLED + name, "on" if on else None)
        self._killed = self._killed | {name} if on else self._killed - {name}
        clients = [client for client in self.ledger.clients.values() if on and client.name == name]
        return sum(self.cancel_all(client, "Cancelled by the kill switch") for client in clients)


def _is_backends(key: str) -> bool:
    return key.startswith(BACKEND_MEMO)


def _ticket(cl_ord_id: str, message: Message, terms: Terms, ruling: Ruling) -> Ticket:
    text, echo, route = message.masked(), echo_of(message), message.reverse_route()
    return Ticket(cl_ord_id, terms, ruling.windows, ruling.trade_date, text, echo, route)

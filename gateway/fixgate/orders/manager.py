"""The core: takes a client's request and the market time, and decides what becomes of it.

It reads no clock, socket or disk. The server, `check`, replay and the test fixture all drive it.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final

from fixgate.marketdata.feed import Feed
from fixgate.marketdata.reading import Timed
from fixgate.matching.protocol import Backend
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order
from fixgate.model.saved_state import SavedState
from fixgate.model.terms import Terms, keeps_priority
from fixgate.orders.assignments import Assignments
from fixgate.orders.auction_interest import AuctionInterest
from fixgate.orders.backend_events import BACKEND_MEMO
from fixgate.orders.boundaries import Boundaries, Timer
from fixgate.orders.cancel_reasons import (
    DISCONNECT,
    KILL_SWITCH,
    MASS_CANCEL,
    REFUSED_REPLACE,
    SUMMARISED,
)
from fixgate.orders.change_requests import ChangeRequests
from fixgate.orders.client_rules import ClientRules
from fixgate.orders.clients import HOUSE, Client
from fixgate.orders.crosses import receive_cross
from fixgate.orders.end_of_day import GtcNotices
from fixgate.orders.habits import Habits
from fixgate.orders.lifecycle import Lifecycle, TagsOf
from fixgate.orders.market_watch import MarketWatch
from fixgate.orders.mass_cancels import MassCancels
from fixgate.orders.notices import (
    CancelRejectNotice,
    Notice,
    OrderNotice,
    QuoteNotice,
    RejectNotice,
)
from fixgate.orders.quotes import Quoting
from fixgate.orders.registry import OrderRegistry
from fixgate.orders.requests import (
    CancelRequest,
    CrossRequest,
    NewOrder,
    OrderRequest,
    QuoteCancel,
    QuoteRequest,
    ReplaceRequest,
    Request,
    StatusRequest,
)
from fixgate.venue.conditions import OFFSETS_IMBALANCE, words_of
from fixgate.venue.rulebook import Change
from fixgate.venue.ruling import RejectionError, Ruling, rejection
from fixgate.venue.venue import Venue

UNLIMITED: Final = 1 << 60
_KILLED: Final = "killed/"
_UNKNOWN: Final = rejection(
    "UNKNOWN_ORDER", "This client has no such order on this trade date. Check its ClOrdID."
)
_DUPLICATE: Final = rejection("DUPLICATE_CL_ORD_ID", "This ClOrdID(11) is in use. Send a new one.")
# The cancels of many orders that a rulebook can refuse. An operator's are not among them.
_CHANGES: Final[dict[str, Change]] = {
    MASS_CANCEL: "mass-cancel",
    SUMMARISED: "mass-cancel",
    DISCONNECT: "disconnect",
}


class OrderManager:
    def __init__(
        self,
        venue: Venue,
        backend: Backend,
        state: MarketState,
        tags_of: TagsOf,
        saved: Mapping[str, str] | None = None,
        *,
        as_venue: bool = False,
    ) -> None:
        """`as_venue` turns on the life-cycle habits of the rulebook's [wire] table."""
        self.as_venue = as_venue
        self._habits = Habits(venue.rulebook, as_venue)
        stored = SavedState(saved or {})
        # The backend's are handed back to it at the start, and not kept here.
        self._backend_memos = stored.under(BACKEND_MEMO)
        own = {k: v for k, v in stored.values.items() if not k.startswith(BACKEND_MEMO)}
        self.state = state
        self.venue = venue
        self.registry = OrderRegistry(state, SavedState(own))
        self.lifecycle = Lifecycle(venue, self.registry, backend, tags_of, self._habits)
        self.mass_cancels = MassCancels(self.registry, self.lifecycle, backend)
        self.market = MarketWatch(self.registry, self.lifecycle, self.mass_cancels)
        self.quoting = Quoting(self.registry, self.lifecycle, self.mass_cancels, self.judge)
        self.assignments = Assignments(venue, self.registry, self.market)
        self._interest: AuctionInterest | None = None
        rulebook = venue.rulebook
        if any(OFFSETS_IMBALANCE in words_of(rule.when) for rule in rulebook.rules.values()):
            self._interest = AuctionInterest(self.registry, self.market.view, rulebook.matching)
        # A ClOrdID, or None for whichever request comes next, to the reasons still to give.
        self.forced_rejections: dict[str | None, list[str]] = {}
        self._takes_strategies: bool = getattr(backend, "takes_strategies", False) is True
        self._takes_crosses: bool = getattr(backend, "takes_crosses", False) is True
        self._killed = set(stored.under(_KILLED))
        self._changes: ChangeRequests = ChangeRequests(self, self._habits)

    def start(
        self,
        orders: Iterable[Order] = (),
        aliases: Iterable[tuple[int, str]] = (),
        feed: Sequence[Timed] | None = None,
    ) -> None:
        """Call once the stored orders' clients are added. Nothing stored is judged again."""
        registry, market = self.registry, self.market
        registry.restore(orders, aliases)
        market.has_market_data |= feed is not None
        for part in (market, self.quoting, self.assignments):
            part.start()
        if self._interest is not None:
            self._interest.start()
        self.lifecycle.recover(self._backend_memos)
        self._backend_memos = {}
        market.configure()
        timers: list[Timer] = [market.halts]  # first: a quote at a halt's end finds it over
        timers += [Feed(feed, registry.saved, market.apply)] if feed else []
        timers += [self.lifecycle, *([market.imbalances] if market.imbalances else [])]
        if self._habits.done_for_day is not None:
            timers.append(GtcNotices(self.venue, self._habits.done_for_day, registry))
        self.boundaries = Boundaries(registry, self.lifecycle, self.mass_cancels, timers)
        self.mass_cancels.start()

    def add_client(self, number: int, name: str, rules: ClientRules) -> Client:
        client = self.registry.clients[number] = Client(number, name, rules)
        self.assignments.assign(name, rules)
        return client

    def advance(self, target_ns: int, budget: int = UNLIMITED) -> None:
        self.mass_cancels.begin_turn()
        self.boundaries.advance(target_ns, budget)

    def receive(self, client: Client, request: Request, wall_ns: int = 0) -> Ruling | None:
        """Returns the ruling on a new order or on a refused request."""
        try:
            if isinstance(request, QuoteRequest):
                client.check_rate(wall_ns)
                self.quoting.quote(client, request)
                return None
            if isinstance(request, QuoteCancel):
                self.quoting.cancel(client, request)
                return None
            if isinstance(request, CrossRequest):
                return receive_cross(self, client, request, wall_ns)
            return self._order_request(client, request, wall_ns)
        except RejectionError as error:
            self._refuse(client, request, error.ruling)
            if isinstance(request, ReplaceRequest) and request.cancels_if_refused:
                order = self.find(client, request)
                named = order is not None and order.ticket.cl_ord_id == request.names
                if order is not None and named and not self._changes.objection(order, "cancel"):
                    self.lifecycle.cancel(order, REFUSED_REPLACE)
            return error.ruling

    def _order_request(self, client: Client, request: Request, wall_ns: int) -> Ruling | None:
        known = client.orders.get(request.cl_ord_id)
        if self.mass_cancels.claimed:
            self._hasten_cancels(client, request, known)
        # Before the throttle, whose answer would read as the end of a live order.
        if isinstance(request, StatusRequest):
            return self._status(client, request, self.find(client, request))
        if known is not None and request.resent and not self._habits.ignores_resend_flags:
            return self._status(client, request, known)
        if not isinstance(request, CancelRequest):  # nothing stands in the way of reducing risk
            client.check_rate(wall_ns)
        if known is not None or self.forced_rejections:
            self.screen(client, request)
        if isinstance(request, NewOrder):
            return self._new_order(client, request)
        assert isinstance(request, OrderRequest)
        return self._change(client, request)

    def screen(self, client: Client, request: Request) -> None:
        """Raises RejectionError for a ClOrdID that is in use, or that a test wants refused."""
        known = client.orders.get(request.cl_ord_id)
        if known is not None and not self._may_reuse(request, known):
            raise RejectionError.of(_DUPLICATE)
        for key in (request.cl_ord_id, None) if client.name != HOUSE else ():
            if self.forced_rejections.get(key):
                raise RejectionError("REJECTED_BY_TEST", self.forced_rejections[key].pop(0))

    def answer_resent(self, client: Client, requests: Sequence[Request]) -> bool:
        """With their orders' status, if they have all come before."""
        seen = [request.resent and request.cl_ord_id in client.orders for request in requests]
        if not all(seen) or self._habits.ignores_resend_flags:
            return False
        for request in requests:
            self._status(client, request, client.orders[request.cl_ord_id])
        return True

    def _may_reuse(self, request: Request, known: Order) -> bool:
        name, habits = request.cl_ord_id, self._habits
        if habits.reduction_reuses_name and isinstance(request, ReplaceRequest):
            old, new = known.ticket.terms, request.terms
            if request.names == name and new is not None and keeps_priority(old, new):
                return True
        pending = known.request is not None and known.request.cl_ord_id == name
        in_use = known.is_open and (known.ticket.cl_ord_id == name or pending)
        return habits.reuses_ended_names and not in_use

    def _hasten_cancels(self, client: Client, request: Request, known: Order | None) -> None:
        """A request finds things as they will be once the mass cancels under way are finished."""
        cancels = self.mass_cancels
        cancels.hasten(known)
        if isinstance(request, OrderRequest):
            cancels.hasten(self.find(client, request))
        elif len(client.open) >= client.rules.max_open_orders:
            for order in client.open.values():
                if order.order_id in cancels.claimed:
                    cancels.hasten(order)
                    break

    def judge(self, client: Client, terms: Terms) -> Ruling:
        """The ruling on an order's terms at the market time. Changes nothing."""
        if self.is_killed(client.name):
            text = "This client's kill switch is on. Ask the operator to release it."
            raise RejectionError("KILL_SWITCH", text)
        known = self.market.facts(terms)
        if not client.rules.extended_hours:
            known += ("barred",)
        ruling = self.venue.judge(terms, self.state.now_ns, known)
        if self._interest is not None and terms.is_auction_only:
            ruling = self._by_imbalance(self._interest, terms, known, ruling)
        if ruling.code is None:
            client.check_risk(terms)
            if terms.instrument.legs or terms.cross is not None:
                self._check_backend(terms)
        return ruling

    def _by_imbalance(
        self, interest: AuctionInterest, terms: Terms, known: tuple[str, ...], otherwise: Ruling
    ) -> Ruling:
        """The imbalance takes a look at every order in the stock, so only where it decides."""
        now = self.state.now_ns
        ruling = self.venue.judge(terms, now, (*known, OFFSETS_IMBALANCE))
        bell = ruling.release_at or otherwise.release_at
        if ruling == otherwise or bell is None:
            return otherwise
        closes = self.venue.schedule.closing_auction_at(bell) is not None
        closing = closes and terms.time_in_force != "at-open"
        return ruling if interest.is_offset_by(terms, bell, closing) else otherwise

    def _check_backend(self, terms: Terms) -> None:
        if terms.instrument.legs and not self._takes_strategies:
            text = "This gateway's backend takes no complex orders. Send each leg by itself."
            raise RejectionError("NOT_OFFERED", text)
        if terms.cross is not None and not self._takes_crosses:
            raise RejectionError("NOT_OFFERED", "This gateway's backend takes no crosses.")

    def _new_order(self, client: Client, request: NewOrder) -> Ruling:
        request.check()
        terms = request.terms
        assert terms is not None
        ruling = self.judge(client, terms)
        if ruling.code is not None:
            return self._refuse(client, request, ruling)
        client.check_open_orders(1)
        order = self.registry.admit(client, request.ticket(terms, ruling, request.echo))
        self.lifecycle.place(order, ruling.text)
        return (order.state == "rejected" and self.lifecycle.events.last_rejection) or ruling

    def _change(self, client: Client, request: OrderRequest) -> Ruling | None:
        order = self.find(client, request)
        if order is None:
            return self._refuse(client, request, _UNKNOWN)
        refusal = self._changes.take(client, order, request)
        return None if refusal is None else self._refuse(client, request, refusal)

    def _status(self, client: Client, request: Request, order: Order | None) -> Ruling | None:
        if order is None:
            return self._refuse(client, request, _UNKNOWN)
        text = ""
        if order.state == "held":
            text = self.venue.held_text(order.ticket.windows[0][0])
        self.registry.tell(OrderNotice("status", client, order, text, request=request))
        return None

    def find(self, client: Client, request: OrderRequest) -> Order | None:
        if request.names is not None:
            return client.orders.get(request.names)
        order = self.registry.orders.get(request.order_id)
        if order is None or order.client != client.number or order.is_quote:
            return None
        return order

    def _refuse(self, client: Client, request: Request, ruling: Ruling) -> Ruling:
        notice: Notice
        if isinstance(request, (CancelRequest, ReplaceRequest)):
            order, replacing = self.find(client, request), isinstance(request, ReplaceRequest)
            original = request.names or (order.ticket.cl_ord_id if order else "NONE")
            notice = CancelRejectNotice(
                client, request.cl_ord_id, original, replacing, ruling, order, request.route
            )
        elif isinstance(request, (QuoteRequest, QuoteCancel)):
            notice = QuoteNotice(client, request, ruling)
        else:
            notice = RejectNotice(client, request, ruling)
        self.registry.tell(notice)
        return ruling

    def cancel_all(
        self, client: Client, reason: str, matches: Callable[[Terms], bool] | None = None
    ) -> int:
        orders = [o for o in client.open.values() if matches is None or matches(o.ticket.terms)]
        return self.mass_cancels.cancel(self.cancellable(orders, reason), reason)

    def cancellable(self, orders: list[Order], reason: str) -> list[Order]:
        """Without those that the rulebook keeps from a cancel for that reason."""
        change = _CHANGES.get(reason)
        if change is None or not self.venue.rulebook.change_rules:
            return orders
        return [order for order in orders if not self._changes.objection(order, change)]

    def is_killed(self, name: str) -> bool:
        return name in self._killed

    def set_kill_switch(self, name: str, on: bool) -> int:
        """Returns how many orders it cancels. It holds for every session of that name."""
        self.registry.saved.set(_KILLED + name, "on" if on else None)
        self._killed = self._killed | {name} if on else self._killed - {name}
        clients = [c for c in self.registry.clients.values() if on and c.name == name]
        return sum(self.cancel_all(client, KILL_SWITCH) for client in clients)

"""What can be done to a running gateway. Call on its event loop, and let the turn commit."""

from collections.abc import Iterable
from decimal import Decimal

from fixgate.control.views import Json
from fixgate.dialect.notice_json import details_of
from fixgate.fix.session import DisconnectReason, Session
from fixgate.fix.values import to_wire
from fixgate.inputs import InputError, nearest
from fixgate.inputs.times import LAST_NS
from fixgate.matching.simulator import Simulator
from fixgate.model.market_data import MarketData
from fixgate.model.order import VERSION_UNIT, Order
from fixgate.model.terms import Terms
from fixgate.orders.clients import HOUSE
from fixgate.server.clock import check_speed
from fixgate.server.config import ANYONE
from fixgate.server.gateway import Gateway
from fixgate.venue.instruments import InstrumentList


class NotFoundError(InputError):
    """The client or order that an action names is not there."""


class Control:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    async def move_clock(
        self, to_ns: int | None = None, by_ns: int | None = None, speed: float | None = None
    ) -> None:
        """Returns once all that the move caused is journalled and handed to the sockets."""
        check_speed(speed or 0)
        target = to_ns if by_ns is None else self.gateway.clock.now() + by_ns
        await self.gateway.advance_to(target and min(target, LAST_NS), speed)

    def market_data(self, events: Iterable[MarketData]) -> None:
        refusals = [why for event in events if (why := self.gateway.manager.market.apply(event))]
        if refusals:
            raise InputError(f"{refusals[0]}; {len(refusals)} set aside in all, any others applied")

    def bust(self, trade_id: str) -> Json:
        return details_of(self.gateway.manager.market.bust(trade_id))

    def fill(self, order: Order, quantity: int | None, price: Decimal | None) -> None:
        """By default all that is left, at its limit."""
        terms, backend = order.ticket.terms, self.gateway.integrations.backend
        size = order.leaves_qty if quantity is None else quantity
        at = terms.price if price is None else price
        if not order.is_live or not isinstance(backend, Simulator):
            raise InputError("only an order at the simulator can be filled; is it still held?")
        if not 0 < size <= order.leaves_qty:
            raise InputError(f"the order has {order.leaves_qty} left, so {size} cannot trade")
        if at is None or not terms.can_trade_at(at):
            raise InputError("give a price within the order's limit")
        self.gateway.manager.lifecycle.events.apply(backend.fill(order.order_id, size, at))

    def open_order(self, order_id: int) -> Order:
        order = self.gateway.manager.registry.orders.get(order_id % VERSION_UNIT)
        if order is None:
            raise NotFoundError(f"there is no order {order_id} on this trade date")
        if not order.is_open:
            raise InputError(f"order {order_id} is {order.state} already")
        return order

    def cancel(self, order: Order, text: str, force: bool = False) -> None:
        """With `force` it ends now, whether or not the backend confirms that."""
        lifecycle = self.gateway.manager.lifecycle
        (lifecycle.abandon if force else lifecycle.cancel)(order, text)

    def dismiss_set_aside(self) -> int:
        return self.gateway.integrations.set_aside.dismiss()

    def mass_cancel(self, client: str | None, symbol: str | None) -> int:
        """Returns how many orders it cancels."""
        manager, wanted = self.gateway.manager, InstrumentList([symbol or ""])
        name = client and self._known(client)

        def matches(terms: Terms) -> bool:
            return not symbol or terms.instrument in wanted

        clients = [c for c in manager.registry.clients.values() if name in ("", None, c.name)]
        return sum(manager.cancel_all(c, "Cancelled by the operator", matches) for c in clients)

    def kill(self, client: str, on: bool) -> int:
        return self.gateway.manager.set_kill_switch(self._known(client), on)

    def reject_next(self, cl_ord_id: str | None, text: str) -> None:
        """Reject the request with this ClOrdID when it comes, or else the very next one."""
        manager, name = self.gateway.manager, cl_ord_id and to_wire(cl_ord_id)
        if any(name in client.orders for client in manager.registry.clients.values()):
            raise InputError(f"{cl_ord_id} is acknowledged already; use cancel() to end it")
        manager.forced_rejections.setdefault(name, []).append(text)

    def sessions_of(self, name: str | None) -> list[Session]:
        """A client's sessions, or with no name everyone's."""
        clients = self.gateway.manager.registry.clients
        chosen = [
            session
            for number, session in self.gateway.entry.sessions.items()
            if clients[number].name == name or (name is None and clients[number].name != HOUSE)
        ]
        if not chosen:
            hint = nearest(name or "", [client.name for client in clients.values()])
            raise NotFoundError(f"no client {name or 'at all'} has logged on{hint}")
        return chosen

    def disconnect(self, sessions: Iterable[Session]) -> None:
        """With no Logout."""
        for session in sessions:
            if session.connection is not None:
                session.connection.close(DisconnectReason.OPERATOR, "dropped by the test")

    def skip_sequence(self, sessions: Iterable[Session], count: int) -> None:
        for session in sessions:
            session.next_out += max(0, count)

    def delay_replies(self, seconds: float) -> None:
        self.gateway.reply_delay.seconds = seconds
        self.gateway.engine.touched.update(self.gateway.driver.sockets)

    def reload(self) -> Json:
        gateway = self.gateway
        try:
            unapplied = gateway.reload()
        except InputError as error:
            raise InputError(f"{error}; the old settings stay in force") from None
        counts = {"clients": len(gateway.config.clients), "classes": len(gateway.venue.classes)}
        return {**counts, "needs_restart": unapplied}

    def _known(self, name: str) -> str:
        gateway = self.gateway
        seen = (client.name for client in gateway.manager.registry.clients.values())
        known = {*gateway.config.clients, *seen} - {ANYONE}
        if name not in known:
            raise NotFoundError(f"there is no client '{name}'{nearest(name, sorted(known))}")
        return name

"""What can be done to a running gateway. Call on its event loop, and let the turn commit."""

from collections.abc import Iterable
from datetime import datetime
from typing import Final

from fixgate.control import corrections
from fixgate.control.house import house_draft, send_for_house
from fixgate.control.views import Json
from fixgate.dialect.builders import OrderOptions, Price
from fixgate.dialect.written_strategies import Legs, instruments_named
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
from fixgate.venue.moments import read_moment

_MAX_SEQ_NUM: Final = 999_999_999
_MAX_DELAY_SECONDS: Final = 86_400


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

    async def catch_up(self) -> None:
        """Returns once the gateway has acted on what its clients have already written."""
        driver = self.gateway.driver
        for _ in range(2):  # one pass of the loop reads the sockets, and the next acts on them
            await driver.until(lambda: driver.idle)

    def moment(self, when: str | datetime) -> int:
        gateway = self.gateway
        return read_moment(when, gateway.venue.schedule, gateway.manager.state.now_ns)

    async def reset(self, at_ns: int | None, erase: bool) -> None:
        """By default to the time at which the gateway started."""
        gateway = self.gateway
        if not gateway.clock.simulated:
            raise InputError("a reset needs a simulated clock; start the gateway with --at")
        if (gateway.config.data_dir or gateway.config.store) and not erase:
            name = gateway.journal.database.name
            raise InputError(f'a reset empties {name}; to allow that, add "erase": true or --erase')
        await gateway.reset(gateway.started_at_ns if at_ns is None else at_ns)

    def market_data(self, events: Iterable[MarketData]) -> None:
        refusals = [why for event in events if (why := self.gateway.manager.market.apply(event))]
        if refusals:
            raise InputError(f"{refusals[0]}; {len(refusals)} set aside in all, any others applied")

    def bust(self, trade_id: str) -> Json:
        return corrections.bust(self.gateway.manager, trade_id)

    def correct(self, trade_id: str, quantity: int | None, price: Price | None) -> Json:
        return corrections.correct(self.gateway.manager, trade_id, quantity, price)

    def rest(
        self, side: str, quantity: int, symbol: str | Legs, price: Price, options: OrderOptions
    ) -> Order:
        draft = house_draft(self.gateway, side, quantity, symbol, price, options)
        return send_for_house(self.gateway, draft)

    def fill(self, order: Order, quantity: int | None, price: Price | None) -> None:
        """By default all that is left, at its limit. A net price has the order's own sign."""
        terms, backend = order.ticket.terms, self.gateway.integrations.backend
        size = order.leaves_qty if quantity is None else quantity
        at = terms.price if price is None else corrections.read_price(price, terms)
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

    def open_order_named(self, cl_ord_id: str, numbers: Iterable[int] = ()) -> Order:
        """Among the clients with those numbers, or all."""
        clients, name = self.gateway.manager.registry.clients, to_wire(cl_ord_id)
        found = [clients[number].orders.get(name) for number in [*numbers] or clients]
        matches = [order for order in found if order and order.is_open]
        if len(matches) != 1:
            error = InputError if matches else NotFoundError
            raise error(f"{len(matches)} open orders have the ClOrdID {cl_ord_id}, not one")
        return matches[0]

    def cancel(self, order: Order, text: str, force: bool = False) -> None:
        """With `force` it ends now, whether or not the backend confirms that."""
        lifecycle = self.gateway.manager.lifecycle
        (lifecycle.abandon if force else lifecycle.cancel)(order, text)

    def dismiss_set_aside(self) -> int:
        return self.gateway.integrations.set_aside.dismiss()

    def mass_cancel(self, client: str | None, symbol: str | None) -> int:
        """Returns how many orders it cancels."""
        manager, wanted = self.gateway.manager, instruments_named(symbol or "")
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
            self.set_sequence([session], None, session.next_out + max(0, count))

    def set_sequence(
        self, sessions: Iterable[Session], next_in: int | None, next_out: int | None
    ) -> None:
        for number in (next_in, next_out):
            if number is not None and not 0 < number <= _MAX_SEQ_NUM:
                raise InputError(f"a sequence number must be from 1 to {_MAX_SEQ_NUM}")
        for session in sessions:
            expected = next_in or session.next_in
            if next_out is not None and next_out < session.next_out:
                session.reset()  # those numbers are used again, so what had them is not resent
            session.next_out = next_out or session.next_out
            session.expect(expected)

    def delay_replies(self, seconds: float) -> None:
        if not 0 <= seconds <= _MAX_DELAY_SECONDS:
            raise InputError(f"the delay must be from 0 to {_MAX_DELAY_SECONDS} seconds")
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

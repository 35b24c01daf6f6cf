"""Follows a gateway for the console: its messages, its problems, its trades and when orders came.

All of this is on the order path, so it does its work once a turn wherever it can.
"""

from array import array
from bisect import bisect_left
from typing import Final, get_args

from fixgate.control.messages import MessageRing
from fixgate.control.problems import Problems, Refusal
from fixgate.control.trades import Trades
from fixgate.control.views import Json, order_of
from fixgate.fix.session import Batch
from fixgate.fix.traffic import Traffic
from fixgate.model.order import Order
from fixgate.orders.clients import HOUSE
from fixgate.orders.notices import OrderNotice, PhaseNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.server.gateway import Gateway

_SPARE_MARKS: Final = 1000


class Activity:
    def __init__(self, gateway: Gateway) -> None:
        """Make it before the gateway starts."""
        self._gateway = gateway
        self._registry: OrderRegistry | None = None
        self.messages = MessageRing()
        self.problems = Problems(gateway, self.messages)
        gateway.watchers.append(self._on_turn)
        gateway.on_reset.append(self.follow)

    def follow(self) -> None:
        """Start afresh, if the gateway has started or been reset since the last call."""
        manager = self._gateway.manager
        if (registry := manager.registry) is self._registry:
            return
        self._registry, self._state = registry, manager.state
        self._day = manager.state.kept_from
        self.messages.clear()
        self.problems.clear()
        self.trades = Trades(registry, self._gateway.venue.schedule)
        # The orders up to each OrderID had come by that time. The journal's have no time.
        self._last_ids, self._times = array("q", [manager.state.last_order_id]), array("q", [0])
        registry.listen(self._on_order, OrderNotice)
        registry.listen(self._on_phase, PhaseNotice)
        registry.listen(self.problems.on_refusal, *get_args(Refusal))

    def _on_turn(self, traffic: Traffic, batch: Batch) -> None:
        if self._gateway.manager.registry is not self._registry:
            self.follow()
        if traffic.frames:
            data, after = b"".join(traffic.frames), self.messages.last_id
            self.messages.add(traffic.sessions, data, self._state.now_ns)
            self._note_arrivals()
            # A Reject in either direction comes with an event.
            if batch.events or (b"j" in data and b"35=j" in data):  # one byte is sooner sought
                turn = list(self.messages.newest_first(after))
                self.problems.on_rejects(reversed(turn), batch.events)
        if batch.events:
            self.problems.on_events(batch.events)

    def _on_order(self, notice: OrderNotice) -> None:
        if notice.fill is not None:
            if notice.kind == "fill":
                self.trades.add(notice.order.order_id, notice.exec_id, self._state.now_ns)
            elif notice.corrects is not None:
                self.trades.amended.add(notice.corrects.trade_id)
        elif notice.client.name == HOUSE:  # its orders come with no traffic
            self._note_arrivals()

    def _on_phase(self, _: PhaseNotice) -> None:
        if self._state.kept_from != self._day:
            self._day = self._state.kept_from
            self.trades.clear()

    def _note_arrivals(self) -> None:
        ids, state = self._last_ids, self._state
        if state.last_order_id == ids[-1]:
            return
        ids.append(state.last_order_id)
        self._times.append(state.now_ns)
        orders = self._gateway.manager.registry.orders
        if len(ids) > 2 * len(orders) + _SPARE_MARKS:
            used = sorted({len(ids) - 1, *(bisect_left(ids, number) for number in orders)})
            self._last_ids = array("q", [ids[place] for place in used])
            self._times = array("q", [self._times[place] for place in used])

    def order_of(self, order: Order) -> Json:
        """With the market time at which it came."""
        place = bisect_left(self._last_ids, order.order_id)
        time_ns = self._times[place] if place < len(self._times) else 0
        time = self._gateway.venue.schedule.local(time_ns).isoformat() if time_ns else None
        return order_of(self._gateway, order) | {"time": time}

"""The trade date's trades, in order of time. The orders' executions hold their details."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import Final

from fixgate.control.views import Json
from fixgate.dialect.strategy_reader import written_side
from fixgate.dialect.written_strategies import traded_legs, written_price, written_symbol
from fixgate.fix.values import from_wire
from fixgate.model.execution import Execution
from fixgate.model.order import Order
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.schedule import Schedule

_EXEC_ID: Final = attrgetter("exec_id")
_Side = tuple[Order, Execution, int]


class Trades:
    def __init__(self, registry: OrderRegistry, schedule: Schedule) -> None:
        """It begins with the trades that the journal has, whose times are not known."""
        self._registry = registry
        self._schedule = schedule
        self.clear()
        first: dict[tuple[int, str], int] = {}
        for order in registry.orders.values():
            for each in order.executions or ():
                if first.setdefault((order.order_id, each.trade_id), each.exec_id) != each.exec_id:
                    self.amended.add(each.trade_id)
        for (order_id, _), exec_id in sorted(first.items(), key=lambda item: item[1]):
            self.add(order_id, exec_id, 0)

    def clear(self) -> None:
        self._order_ids, self._exec_ids, self._times = array("q"), array("q"), array("q")
        # The trades that were busted or corrected.
        self.amended: set[str] = set()

    def add(self, order_id: int, exec_id: int, time_ns: int) -> None:
        self._order_ids.append(order_id)
        self._exec_ids.append(exec_id)
        self._times.append(time_ns)

    def newest_first(self, before: int | None) -> Iterator[Json]:
        end = len(self._exec_ids) if before is None else bisect_left(self._exec_ids, before)
        for _, sides in groupby(self._sides(end), key=lambda side: side[1].trade_id):
            yield self._trade_of(list(sides)[::-1])

    def _sides(self, end: int) -> Iterator[_Side]:
        for index in reversed(range(end)):
            order, exec_id = (
                self._registry.orders.get(self._order_ids[index]),
                self._exec_ids[index],
            )
            if order is not None and (executions := order.executions):
                place = bisect_left(executions, exec_id, key=_EXEC_ID)
                if place < len(executions) and executions[place].exec_id == exec_id:
                    yield order, executions[place], self._times[index]

    def _trade_of(self, sides: list[_Side]) -> Json:
        """A strategy is written as the trade's oldest order has it, and the sides go by that."""
        order, made, time_ns = sides[0]
        terms = min((side[0] for side in sides), key=attrgetter("order_id")).ticket.terms
        sells = "sell" if written_side(terms) == terms.side else "buy"
        now = order.trade(made.trade_id) if made.trade_id in self.amended else made
        legs = traded_legs(terms, (now or made).quantity, made.leg_prices)
        return {
            "trade_id": made.trade_id,
            "exec_id": made.exec_id,
            "time": self._schedule.local(time_ns).isoformat() if time_ns else None,
            "symbol": written_symbol(terms),
            "quantity": (now or made).quantity,
            "price": written_price(terms, (now or made).price),
            "legs": [
                {"symbol": leg["symbol"], "quantity": int(leg["quantity"]), "price": leg["price"]}
                for leg in legs
            ],
            "state": "busted" if now is None else "traded" if now is made else "corrected",
            "orders": [
                {
                    "order_id": each.order_id,
                    "client": self._registry.owner(each).name,
                    "cl_ord_id": from_wire(each.ticket.cl_ord_id),
                    "side": "sell" if each.ticket.terms.side == sells else "buy",
                }
                for each, _, _ in sides
            ],
        }

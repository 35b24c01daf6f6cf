"""Orders by instrument. Most series have one, which is kept without a table around it."""

from fixgate.model.order import Order
from fixgate.model.terms import Instrument


class OrderGroups:
    def __init__(self) -> None:
        self.by_key: dict[Instrument, Order | dict[Order, None]] = {}

    def add(self, key: Instrument, order: Order) -> None:
        group = self.by_key.setdefault(key, order)
        if isinstance(group, dict):
            group[order] = None
        elif group is not order:
            self.by_key[key] = {group: None, order: None}

    def remove(self, key: Instrument, order: Order) -> None:
        group = self.by_key.get(key)
        if isinstance(group, dict):
            group.pop(order, None)
        if group is order or (isinstance(group, dict) and not group):
            del self.by_key[key]

    def of(self, key: Instrument) -> list[Order]:
        """Oldest first."""
        group = self.by_key.get(key)
        return list(group) if isinstance(group, dict) else [] if group is None else [group]

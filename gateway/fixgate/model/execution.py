"""An order's side of a trade. Stored by position: add fields only at the end."""

from decimal import Decimal

from msgspec import Struct


class Execution(Struct, array_like=True, gc=False):
    """A later one with the same `trade_id` corrects it, or with a quantity of 0 cancels it."""

    order_id: int
    trade_id: str
    exec_id: int
    quantity: int
    price: Decimal
    leg_prices: tuple[Decimal, ...] = ()

"""What a backend tells the gateway."""

from decimal import Decimal
from typing import Literal

from msgspec import Struct


class Accepted(Struct, tag="accepted", gc=False):
    order_id: int


class Rejected(Struct, tag="rejected", gc=False):
    """The backend would not take a Submit."""

    order_id: int
    reason: str


class Filled(Struct, tag="filled", omit_defaults=True, gc=False):
    order_id: int
    quantity: int
    price: Decimal
    trade_id: str = ""
    liquidity: Literal["added", "removed", "auction"] | None = None


class Replaced(Struct, tag="replaced", gc=False):
    order_id: int


class Cancelled(Struct, tag="cancelled", omit_defaults=True, gc=False):
    """The order can trade no more. No reason means that this answers a Cancel."""

    order_id: int
    reason: str = ""


class Refused(Struct, tag="refused", gc=False):
    """A Cancel or Replace was not carried out, and the order stands as it was."""

    order_id: int
    reason: str


class Memo(Struct, tag="memo", gc=False):
    """Text for the gateway to journal with these events and return in Recover. None deletes."""

    key: str
    value: str | None


OrderEvent = Accepted | Rejected | Filled | Replaced | Cancelled | Refused
Event = OrderEvent | Memo

"""What the gateway asks of a backend. `seq` rises with each command; `time_ns` is market time."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Literal

from msgspec import Struct

from gateway.model.terms import Terms


class Submit(Struct, tag="submit", gc=False):
    """An order that may trade now. One that was withdrawn comes again under the same id."""

    seq: int
    time_ns: int
    order_id: int
    client: str
    terms: Terms
    # How much of terms.quantity has traded already.
    cum_qty: int = 0
    # The body of the client's message, groups and unknown tags included, in order.
    tags: Sequence[tuple[int, str]] = ()


class Replace(Struct, tag="replace", gc=False):
    seq: int
    time_ns: int
    order_id: int
    terms: Terms
    keeps_priority: bool
    tags: Sequence[tuple[int, str]] = ()


class Cancel(Struct, tag="cancel", gc=False):
    seq: int
    time_ns: int
    order_id: int


class SessionChange(Struct, tag="session"):
    """At a session's start, its held orders are submitted between "opening" and "open"."""

    seq: int
    time_ns: int
    trade_date: date
    session: str
    status: Literal["opening", "open", "closed"]


class Recover(Struct, tag="recover"):
    """The first command after a start: the live orders in book order, and the backend's memos."""

    seq: int
    time_ns: int
    orders: Sequence[Submit]
    memos: Mapping[str, str]


Command = Submit | Replace | Cancel | SessionChange | Recover

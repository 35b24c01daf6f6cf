"""The JSON body of each route that changes something."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

Text = Annotated[str, Meta(max_length=200)]
Count = Annotated[int, Meta(ge=1, le=999_999_999)]
# A number with a fraction arrives as text, and so is exact.
Number = int | str
Time = Annotated[str, Meta(description="Such as 2026-12-20T21:00, in the venue's zone, or next.")]
Duration = Annotated[str, Meta(description="Seconds, or with units: 90, 5m, 1h30m.")]


class ClockChange(Struct, omit_defaults=True):
    advance_to: Time | None = None
    advance_by: float | Duration | None = None
    speed: float | None = None


class Reset(Struct):
    at: Time | None = None
    erase: bool = False


class KillSwitch(Struct):
    on: bool = True


class Halt(Struct):
    symbol: str
    reason: str = ""
    until: str = ""


class MassCancel(Struct, omit_defaults=True):
    client: str | None = None
    symbol: str | None = None
    all: bool = False


class OrderCancel(Struct):
    force: bool = False
    text: Text = ""


class Trade(Struct):
    quantity: Count | None = None
    price: Number | None = None


class RestingOrder(Struct):
    side: Literal["buy", "sell"]
    quantity: Count
    symbol: str
    price: Number
    sessions: str | None = None
    time_in_force: str | None = None
    instructions: str | None = None


class RejectNext(Struct):
    cl_ord_id: Text | None = None
    text: Text = "Rejected by the test."


class Disconnect(Struct):
    client: str | None = None


class Sequence(Struct):
    client: str | None = None
    skip: Count | None = None
    next_in: Count | None = None
    next_out: Count | None = None


class Delay(Struct):
    seconds: Number

"""A decision on one order."""

from datetime import date
from typing import Final, Literal

from msgspec import Struct

from fixgate.model.order import Windows

# Cited where the reason is fixgate's own, and no venue's rule.
OURS: Final = "fixgate"
# How the Text of a held order starts. On the wire, nothing else tells it from a live one.
HELD_UNTIL: Final = "Held until"


class Ruling(Struct, frozen=True):
    decision: Literal["accept", "queue", "reject"]
    text: str
    code: str | None = None
    rule: str | None = None
    trade_date: date = date.min
    windows: Windows = ()
    release_at: int | None = None
    expires_at: int | None = None


def rejection(code: str, advice: str, rule: str = OURS) -> Ruling:
    return Ruling("reject", f"{code} [{rule}] {advice}", code, rule)


TOO_LATE: Final = rejection("TOO_LATE", "The order has already ended. Send a new one.")
BELOW_FILLED: Final = rejection(
    "INVALID_QUANTITY", "OrderQty(38) must be above the quantity filled. Cancel the order instead."
)


class RejectionError(Exception):
    def __init__(self, code: str, advice: str, rule: str = OURS) -> None:
        self.ruling = rejection(code, advice, rule)

    @classmethod
    def of(cls, ruling: Ruling) -> "RejectionError":
        error = cls("", "")
        error.ruling = ruling
        return error

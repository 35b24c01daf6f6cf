"""Reads sizes and prices, within the gateway's limits."""

from decimal import Decimal
from typing import Final

from fixgate.fix.values import read_count, read_decimal
from fixgate.venue.ruling import RejectionError

MAX_QUANTITY: Final = 999_999_999
MAX_PRICE: Final = Decimal(1_000_000_000)
_ZERO: Final = Decimal(0)
MAX_PRICE_DECIMALS: Final = 18
MAX_NUMBER_LENGTH: Final = 64


def read_size(text: str | None, name: str, least: int) -> int:
    count = read_count(text) if text is not None and len(text) <= MAX_NUMBER_LENGTH else None
    if count is not None and least <= count <= MAX_QUANTITY:
        return count
    _check_length(text or "", name, "INVALID_QUANTITY")
    number = read_decimal(text or "")
    if number is None or not least <= number <= MAX_QUANTITY or number != int(number):
        advice = f"Send {name} as a whole number from {least} to {MAX_QUANTITY}."
        raise RejectionError("INVALID_QUANTITY", advice)
    return int(number)


def read_price(text: str, name: str) -> Decimal:
    _check_length(text, name, "INVALID_PRICE")
    number = read_decimal(text)
    decimals = len(text.partition(".")[2].rstrip("0")) if len(text) > MAX_PRICE_DECIMALS else 0
    if number is None or not _ZERO < number < MAX_PRICE or decimals > MAX_PRICE_DECIMALS:
        advice = f"Send {name} above 0 and below {MAX_PRICE}, in up to {MAX_PRICE_DECIMALS} places."
        raise RejectionError("INVALID_PRICE", advice)
    return number


def _check_length(text: str, name: str, code: str) -> None:
    if len(text) > MAX_NUMBER_LENGTH:
        raise RejectionError(code, f"Send {name} in at most {MAX_NUMBER_LENGTH} characters.")


def read_signed(text: str | None, name: str) -> Decimal | None:
    if text is None or read_decimal(text) == 0:
        return None
    size = read_price(text.removeprefix("-"), name)
    return -size if text.startswith("-") else size

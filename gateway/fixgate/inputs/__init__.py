"""Reads what users hand us, as they really save it, and says plainly what is wrong with it."""

from fixgate.inputs.errors import InputError, nearest
from fixgate.inputs.text import decode, read_text, shipped
from fixgate.inputs.times import read_day, read_instant, read_zone

__all__ = [
    "InputError",
    "decode",
    "nearest",
    "read_day",
    "read_instant",
    "read_text",
    "read_zone",
    "shipped",
]

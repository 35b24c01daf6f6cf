"""Refuses a message that is too large to keep, and cuts it down to what its answer needs."""

from typing import Final

from fixgate.fix import tag
from fixgate.fix.limits import MAX_FIELD_BYTES, MAX_ORDER_BYTES
from fixgate.fix.message import SOH, Message, Shape, join
from fixgate.fix.validation import FIRST_USER_DEFINED_TAG, overlong_field
from fixgate.venue.ruling import Ruling, rejection

_PRICES: Final = (tag.Price, tag.StopPx, tag.StrikePrice, tag.BidPx, tag.OfferPx)
_SIZES: Final = (tag.OrderQty, tag.MinQty, tag.MaxFloor, tag.BidSize, tag.OfferSize)
_CODES: Final = {
    tag.ClOrdID: "CL_ORD_ID_TOO_LONG",
    **dict.fromkeys(_PRICES, "INVALID_PRICE"),
    **dict.fromkeys(_SIZES, "INVALID_QUANTITY"),
}
_IDS: Final = (tag.ClOrdID, tag.OrigClOrdID, tag.QuoteID)


def oversize(message: Message) -> Ruling | None:
    if len(message.text) <= MAX_FIELD_BYTES:
        return None
    if found := overlong_field(message):
        number, limit = found
        text = f"Tag {number} can have at most {limit} bytes. Shorten it."
        return rejection(_CODES.get(number, "FIELD_TOO_LONG"), text)
    # Only the body counts, so that an order pasted without its header fares the same.
    kept = message.msg_type in ("D", "F", "G", "S", "AB", "AC", "s", "As")
    if kept and len(message.text) > MAX_ORDER_BYTES and len(join(message.body())) > MAX_ORDER_BYTES:
        text = f"An order's fields can have at most {MAX_ORDER_BYTES} bytes in all. Send fewer."
        return rejection("MESSAGE_TOO_LONG", text)
    return None


def cut_down(message: Message) -> Message:
    """Its short standard fields. An id that is cut stays too long to be that of any order."""
    kept: dict[int, str] = {}
    for number, value in message.pairs():
        if len(value) > MAX_FIELD_BYTES:
            if number in _IDS:
                kept[number] = f"{value[:MAX_FIELD_BYTES]}..."
            elif number == tag.MsgSeqNum:
                kept[number] = value.lstrip("0")[:MAX_FIELD_BYTES]
        elif number < FIRST_USER_DEFINED_TAG and SOH not in value:
            kept[number] = value
    return Message(join(kept.items()), Shape(tuple(kept)), tuple(kept.values()))

"""The bounds on what one connection can make us hold or wait for."""

from typing import Annotated, Final

from msgspec import Meta, Struct

Positive = Annotated[int, Meta(gt=0)]

MAX_FIELD_BYTES: Final = 1024
# For Text, passwords and data fields.
MAX_TEXT_BYTES: Final = 4096
# The body of a message that is kept with its order.
MAX_ORDER_BYTES: Final = 8192


class Limits(Struct, frozen=True):
    frame_bytes: Positive = 65_536
    logon_seconds: Annotated[float, Meta(gt=0, le=86_400)] = 10
    pending_connections: Positive = 1024
    gap_queue_bytes: Positive = 8 << 20
    send_buffer_bytes: Positive = 64 << 20
    sessions: Positive = 10_000

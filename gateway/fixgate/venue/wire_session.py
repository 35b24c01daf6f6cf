"""The shape of a rulebook's [wire.session] table: how the venue runs a FIX session."""

from msgspec import Struct


class WireSession(Struct, frozen=True):
    # The venue's own CompID.
    comp_id: str = ""

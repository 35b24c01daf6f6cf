"""All that a backend's author needs. docs/backends.md is the guide."""

from fixgate.matching.protocol import Backend
from fixgate.matching.simulator import Simulator
from fixgate.model.commands import (
    Cancel,
    Command,
    Configure,
    MarketUpdate,
    Recover,
    Replace,
    SessionChange,
    Submit,
    Tick,
)
from fixgate.model.events import (
    Accepted,
    Cancelled,
    Elected,
    Event,
    Filled,
    Memo,
    Refused,
    Rejected,
    Replaced,
    Restated,
    SeriesStatus,
    TradeCancelled,
    TradeCorrected,
    Wake,
)
from fixgate.model.terms import Cross, Instrument, Leg, Terms

__all__ = [
    "Accepted", "Backend", "Cancel", "Cancelled", "Command", "Configure", "Cross", "Elected",
    "Event", "Filled", "Instrument", "Leg", "MarketUpdate", "Memo", "Recover", "Refused",
    "Rejected", "Replace", "Replaced", "Restated", "SeriesStatus", "SessionChange", "Simulator",
    "Submit", "Terms", "Tick", "TradeCancelled", "TradeCorrected", "Wake",
]  # fmt: skip

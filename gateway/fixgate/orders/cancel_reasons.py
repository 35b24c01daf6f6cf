"""Why the gateway cancels an order: the Text, and the code that a venue's reasons are keyed by."""

import re
from typing import Final

MASS_CANCEL: Final = "Cancelled by a mass cancel request"
# Its client has asked for a summary, and no report of each order.
SUMMARISED: Final = "Cancelled by a purge"
KILL_SWITCH: Final = "Cancelled by the kill switch"
DISCONNECT: Final = "Cancelled on disconnect"
REFUSED_REPLACE: Final = "Cancelled, as its refused replace asked"
# The client's own doing, which its acknowledgement covers and no report repeats.
QUOTE_WITHDRAWN: Final = "Withdrawn by the Market Maker"

_CODES: Final = {
    MASS_CANCEL: "MASS_CANCEL",
    SUMMARISED: "MASS_CANCEL",
    KILL_SWITCH: "KILL_SWITCH",
    DISCONNECT: "DISCONNECT",
    REFUSED_REPLACE: "BY_REQUEST",
}
_CITED: Final = re.compile(r"([A-Z][A-Z0-9_]*) \[")


def code_of(text: str) -> str:
    """A cancel for breaking a rule has the Text of a rejection, which starts with its code."""
    if text in _CODES:
        return _CODES[text]
    cited = _CITED.match(text)
    return cited[1] if cited else ""

"""The counts behind a replay's summary."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Final

from fixgate.dialect.notice_json import Event

LISTED_DIFFERENCES: Final = 200


@dataclass
class Tally:
    # By trading session, decision, code and rule.
    orders: Counter[tuple[str, str, str | None, str | None]] = field(default_factory=Counter)
    # By FIX session and decision.
    clients: Counter[tuple[tuple[str, str], str]] = field(default_factory=Counter)
    events: Counter[str] = field(default_factory=Counter)
    differences: list[Event] = field(default_factory=list)
    compared: int = 0
    unreadable: int = 0
    first_ns: int = 0
    last_ns: int = 0

    def decided(self, decision: str) -> int:
        return sum(count for key, count in self.orders.items() if key[1] == decision)

    def differ(self, event: Event) -> None:
        self.events["difference"] += 1
        if len(self.differences) < LISTED_DIFFERENCES:
            self.differences.append(event)

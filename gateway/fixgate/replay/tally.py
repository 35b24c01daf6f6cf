"""The counts behind a replay's summary."""

from collections import Counter, defaultdict
from typing import Final

from fixgate.dialect.notice_json import Event
from fixgate.replay.flow import Logged
from fixgate.replay.sessions import Session
from fixgate.venue.ruling import Ruling

LISTED_DIFFERENCES: Final = 50
_SAMPLED_REJECTS: Final = 200
_SENTENCES: Final = 4
_OTHERWISE: Final = "Other wordings, which --csv lists."


class Reasons:
    """Counts by code, rule and Text. A Text may quote a value, so each code keeps only a few."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[str, str, str]] = Counter()
        self._texts: Counter[tuple[str, str]] = Counter()

    def add(self, ruling: Ruling) -> None:
        code, rule, text = ruling.code or "", ruling.rule or "", ruling.text
        if (code, rule, text) not in self.counts:
            self._texts[code, rule] += 1
            text = text if self._texts[code, rule] <= _SENTENCES else _OTHERWISE
        self.counts[code, rule, text] += 1


class Tally:
    def __init__(self) -> None:
        # By trading session, decision, code and rule. A Counter is slow for what counts each order.
        self.orders: dict[tuple[str, str, str | None, str | None], int] = defaultdict(int)
        # By FIX session and decision.
        self.clients: dict[tuple[Session, str], int] = defaultdict(int)
        # By the verdict of each venue, where there are several.
        self.beside: Counter[tuple[str, ...]] = Counter()
        self.rejects = Reasons()
        self.refusals = Reasons()
        self.first_rejected: list[Logged] = []
        self.events: Counter[str] = Counter()
        self.differences: list[Event] = []
        # Differences, and the requests that the log answers, by what they are about.
        self.about: Counter[str] = Counter()
        self.answered: Counter[str] = Counter()
        # Reports on orders that the log lacks, and reports that show a fill to be missing.
        self.strays: Counter[str] = Counter()
        self.gaps = 0
        self.unreadable = 0
        self.first_ns = 0
        self.last_ns = 0

    def count(self, logged: Logged, session: str, ruling: Ruling) -> None:
        self.orders[session, ruling.decision, ruling.code, ruling.rule] += 1
        self.clients[logged.session, ruling.decision] += 1
        if ruling.code is not None:
            self.rejects.add(ruling)
            if len(self.first_rejected) < _SAMPLED_REJECTS:
                self.first_rejected.append(logged)

    @property
    def total(self) -> int:
        return sum(self.orders.values())

    def decided(self, decision: str) -> int:
        return sum(count for key, count in self.orders.items() if key[1] == decision)

    def differ(self, event: Event) -> None:
        self.events["difference"] += 1
        self.about[event["about"]] += 1
        if len(self.differences) < LISTED_DIFFERENCES:
            self.differences.append(event)

"""What came of each step, and of the whole rehearsal."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from fixgate.rehearsal.observer import Seen

Status = Literal["passed", "failed", "timed out", "skipped", "not run"]


@dataclass(frozen=True)
class Finding:
    status: Status
    reason: str
    rule: str = ""

    @property
    def is_bad(self) -> bool:
        return self.status in ("failed", "timed out")

    def __str__(self) -> str:
        return f"{self.reason} [{self.rule}]" if self.rule else self.reason


@dataclass(frozen=True)
class StepResult:
    scenario: str
    # 0 for a Logon that the scenario needs, and does not list.
    number: int
    title: str
    time: str
    say: str
    finding: Finding
    seconds: float = 0
    messages: list[Seen] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"{self.scenario} {self.number or 'logon'}"


def is_ready(results: list[StepResult]) -> bool:
    return not any(r.finding.is_bad or r.finding.status == "not run" for r in results)


def verdict(results: list[StepResult]) -> str:
    counts = Counter(result.finding.status for result in results)
    order: tuple[Status, ...] = ("passed", "failed", "timed out", "skipped", "not run")
    tally = ", ".join(f"{counts[status]} {status}" for status in order if counts[status])
    if not is_ready(results):
        return f"NOT READY: {tally}"
    return f"READY as far as it was tried: {tally}" if counts["skipped"] else f"READY: {tally}"

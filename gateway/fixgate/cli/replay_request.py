"""What a call of `fixgate replay` asks for, and which of its flags go together."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from fixgate.inputs import InputError
from fixgate.replay.sources import STANDARD_INPUT, files_of

_FORMATS: Final = {".json": "json", ".jsonl": "json", ".csv": "csv", ".html": "html"}


@dataclass
class Request:
    logs: list[str] | None
    venue: list[str] | None
    fills: str | None
    wire: str | None
    session: list[str] | None
    order: str | None
    classes: Path | None
    strict: bool
    config: Path | None
    market_data: Path | None
    shift_to: str | None
    log_zone: str
    as_json: bool
    as_csv: bool
    as_html: bool
    output: Path | None
    compare: bool
    against: str | None
    fail_on: Sequence[str] | None
    to: str | None
    speed: float | None
    sender: str | None
    target: str | None
    fix_version: str | None
    username: str | None
    tls: bool

    def format(self) -> str | None:
        flags = {"json": self.as_json, "csv": self.as_csv, "html": self.as_html}
        chosen = [name for name, given in flags.items() if given]
        if len(chosen) > 1:
            raise InputError("give one of --json, --csv and --html")
        if self.output and not chosen and self.output.suffix not in _FORMATS:
            raise InputError("--output needs --json, --csv or --html")
        return chosen[0] if chosen else _FORMATS[self.output.suffix] if self.output else None

    def names(self) -> list[str]:
        if not self.logs and sys.stdin.isatty():
            raise InputError("name a log, or pipe one in")
        names = [file for name in self.logs or () for file in files_of(name)]
        for name in names:
            path = Path(name)
            if path.suffix == f".{self.format()}" and not self.output and not path.exists():
                raise InputError(f"there is no log {name}; to write that file, give -o {name}")
            if self.output and path.resolve() == self.output.resolve():
                raise InputError(f"--output would write over the log {name}")
        if self.logs and not names:
            raise InputError(f"{self.logs[0]} holds no messages; name its folder")
        return names or [STANDARD_INPUT]

    def other_venues(self) -> list[str]:
        return [*(self.venue or ())[1:], *([self.against] if self.against else ())]

    @property
    def follows_log(self) -> bool:
        return self.compare or self.fills == "log"

    def check(self) -> None:
        if self.to and (self.compare or self.against):
            raise InputError("--to sends the log away, so it cannot go with --compare or --against")
        if self.to and (self.other_venues() or self.fills or self.order):
            raise InputError(
                "--to judges nothing, so it cannot go with --fills, --order or two venues"
            )
        if self.to and self.wire == "venue" and not (self.venue or self.config):
            raise InputError("--wire venue needs --venue")
        if self.compare and self.fills not in (None, "log"):
            raise InputError(f"--compare follows the log's fills; leave out --fills {self.fills}")
        if self.order is not None and self.format() == "html":
            raise InputError("--order prints text, --json or --csv, and not a page")
        live = (self.speed, self.sender, self.target, self.fix_version, self.username, self.tls)
        if not self.to and any(live):
            raise InputError("--speed, --sender, --target and the like go with --to HOST:PORT")

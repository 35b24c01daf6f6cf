"""Events as JSON lines and as CSV."""

import csv
import json
import re
from collections.abc import Sequence
from typing import Final, TextIO

from fixgate.dialect.notice_json import Event
from fixgate.replay.results import COLUMNS

_PRICE: Final = COLUMNS.index("price")
_NEGATIVE: Final = re.compile(r"-[0-9]+(\.[0-9]+)?")


class JsonWriter:
    def __init__(self, out: TextIO) -> None:
        self._out = out

    def write(self, event: Event) -> None:
        self._out.write(json.dumps(event) + "\n")


class CsvWriter:
    def __init__(self, out: TextIO, venues: Sequence[str]) -> None:
        """Several venues get columns of their own."""
        self._writer = csv.writer(out)
        self._beside = [(v, key) for v in venues if len(venues) > 1 for key in ("decision", "code")]
        self._writer.writerow([*COLUMNS, *(as_text(f"{v} {key}") for v, key in self._beside)])

    def write(self, event: Event) -> None:
        row = [as_text(event.get(column)) for column in COLUMNS]
        if _NEGATIVE.fullmatch(event.get("price") or ""):  # a net price stays a number
            row[_PRICE] = event["price"]
        verdicts = event.get("verdicts")
        row += [verdicts and verdicts[venue][key] for venue, key in self._beside]
        self._writer.writerow(row)


def as_text(value: object) -> object:
    """A spreadsheet would run a cell that starts like a formula."""
    if isinstance(value, str) and value.lstrip()[:1] in ("=", "+", "-", "@") and value != "-":
        return f"'{value}"
    return value

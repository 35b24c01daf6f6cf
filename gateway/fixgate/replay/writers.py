"""Events as JSON lines and as CSV."""

import csv
import json
from typing import TextIO

from fixgate.dialect.notice_json import Event
from fixgate.replay.results import COLUMNS


class JsonWriter:
    def __init__(self, out: TextIO) -> None:
        self._out = out

    def write(self, event: Event) -> None:
        self._out.write(json.dumps(event) + "\n")


class CsvWriter:
    def __init__(self, out: TextIO) -> None:
        self._writer = csv.writer(out)
        self._writer.writerow(COLUMNS)

    def write(self, event: Event) -> None:
        self._writer.writerow([as_text(event.get(column)) for column in COLUMNS])


def as_text(value: object) -> object:
    """A spreadsheet would run a cell that starts like a formula."""
    if isinstance(value, str) and value.lstrip()[:1] in tuple("=+-@") and value != "-":
        return f"'{value}"
    return value

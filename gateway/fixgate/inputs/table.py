"""Tables saved from a spreadsheet: any separator, letter case, title rows and empty rows."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TypeVar

from fixgate.inputs.errors import InputError, nearest, warn
from fixgate.inputs.numbers import marks_allowed
from fixgate.inputs.text import read_text
from fixgate.inputs.times import day_readings, read_day

T = TypeVar("T")
_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS = 30
_MAX_NAMED = 20
_ROWS_SAMPLED = 1000
MAX_ROW_CHARACTERS = 1 << 17
# As market data, this many take about 300 MB.
MAX_ROWS = 500_000
BLANKS = ("", "-", "n/a", "na", "null", "none", "nan", "#n/a")


def plain(name: str) -> str:
    """A heading or keyword without its letter case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "_", name.lower()).strip("_")


class Headings:
    """Columns or JSON keys, each with its other spellings. Of two, the earlier wins."""

    def __init__(self, columns: Mapping[str, Sequence[str]]) -> None:
        self._columns = columns
        self._ranked = {
            plain(heading).replace("_", ""): (name, rank)
            for name, others in columns.items()
            for rank, heading in enumerate((name, *others))
        }

    def _find(self, heading: str) -> tuple[str, int]:
        return self._ranked.get(plain(heading).replace("_", ""), ("", 0))

    def name(self, heading: str) -> str:
        return self._find(heading)[0]

    def read(self, headings: Sequence[str], noun: str) -> list[str]:
        """What each heading means, or "" for one that is to be ignored."""
        found = [self._find(heading) for heading in headings]
        best = dict(sorted(found, reverse=True))
        absent = [name for name in self._columns if name not in best]
        for name, rank in best.items():
            if name and found.count((name, rank)) > 1:
                raise InputError(f"two {noun}s mean '{name}'")
        for heading, (name, _) in dict(zip(headings, found, strict=True)).items():
            # A misspelt optional column would otherwise be read as an empty one.
            hint = "" if name else nearest(plain(heading), absent, cutoff=0.8)
            if "did you mean" in hint:
                raise InputError(f"unknown {noun} '{heading[:40]}'{hint}")
        return [name if rank == best[name] else "" for name, rank in found]


def listed(headings: Sequence[str], noun: str) -> str:
    shown = ", ".join(repr(heading[:40]) for heading in headings[:_MAX_NAMED])
    more = f" and {len(headings) - _MAX_NAMED:,} more" if len(headings) > _MAX_NAMED else ""
    return f"the {noun}{'s' if len(headings) > 1 else ''} {shown}{more}"


@dataclass
class Row:
    table: "Table"
    line: int
    cells: dict[str, str]

    def text(self, column: str) -> str:
        return self.cells.get(column, "")

    def error(self, column: str, text: str) -> InputError:
        return InputError(f"{self.table.path}: row {self.line}, {column}: {text}")

    def read(self, column: str, reader: Callable[[str], T]) -> T | None:
        return None if self.text(column).lower() in BLANKS else self.need(column, reader)

    def need(self, column: str, reader: Callable[[str], T]) -> T:
        """A word for nothing goes to the reader, since NA and NAN are symbols too."""
        if not self.text(column):
            raise self.error(column, "a value is needed")
        try:
            return reader(self.text(column))
        except ValueError as error:
            raise self.error(column, str(error)) from None

    def day(self, column: str) -> date | None:
        return self.read(column, lambda text: read_day(text, self.table.date_order))

    def choice(self, column: str, choices: Sequence[str]) -> str:
        text = self.text(column)
        for choice in choices:
            if plain(choice) == plain(text):
                return choice
        raise self.error(column, f"'{text[:40]}' is not known{nearest(text, choices)}")


class _Lines:
    """Feeds the CSV reader without copying the text, and stops a row before it fills memory."""

    def __init__(self, text: str, separator: str) -> None:
        self._text = text
        self._empty_rows = re.compile(rf"(?:[ {re.escape(separator)}]*+\n)*+")
        self._at = 0
        self._row_start: int | None = None
        self.number = self.first_of_row = 0

    def end_row(self) -> None:
        self._row_start = None

    def __iter__(self) -> Iterator[str]:
        text = self._text
        while self._at < len(text):
            if self._row_start is None:
                empty = self._empty_rows.match(text, self._at)
                self._row_start = empty.end() if empty else self._at
                self.number += text.count("\n", self._at, self._row_start)
                self._at, self.first_of_row = self._row_start, self.number + 1
            start, self._at = self._at, text.find("\n", self._at) + 1 or len(text)
            self.number += 1
            if self._at - self._row_start > MAX_ROW_CHARACTERS:
                cause = "a quote is not closed, or it is " * (start > self._row_start)
                raise csv.Error(
                    f"{cause}longer than the limit of {MAX_ROW_CHARACTERS:,} characters"
                )
            yield text[start : self._at]


class Table:
    """`columns` gives each column's other accepted headings. Any others are `ignored`."""

    def __init__(
        self,
        path: Path,
        columns: Mapping[str, Sequence[str]],
        required: Sequence[str],
        text: str | None = None,
        max_rows: int = MAX_ROWS,
    ) -> None:
        self.path = path
        self._max_rows = max_rows
        self._text = read_text(path) if text is None else text
        self._headings = Headings(columns)
        self.ignored: list[str] = []
        self.separator, self._header_line, self._header = self._find_header(required)

    def has(self, column: str) -> bool:
        return column in self._header

    def ignores_dates(self) -> bool:
        unread = [place for place, name in enumerate(self._header) if not name]
        records = islice(self._records(self.separator), _ROWS_SAMPLED)
        cells = (row[place] for _, row in records for place in unread if place < len(row))
        return any(re.match(r"(?:19|20)\d{6}$|.*\D", c) and day_readings(c[:40]) for c in cells)

    def lacks(self, what: str) -> InputError:
        return InputError(f"{self.path}: row {self._header_line}: {what}{self._beside_ignored()}")

    def _beside_ignored(self) -> str:
        return f", and we do not know {listed(self.ignored, 'column')}" if self.ignored else ""

    def name_ignored(self) -> None:
        if self.ignored:
            warn(f"{self.path}: ignoring {listed(self.ignored, 'column')}")

    def _records(self, separator: str) -> Iterator[tuple[int, list[str]]]:
        lines = _Lines(self._text, separator)
        try:
            for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True):
                lines.end_row()
                cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
                if any(cells) and not cells[0].startswith("#"):
                    yield lines.number, cells
        except csv.Error as error:
            raise InputError(f"{self.path}: row {lines.first_of_row}: {error}") from None

    def _name(self, heading: str) -> str:
        return self._headings.name(heading)

    def _find_header(self, required: Sequence[str]) -> tuple[str, int, list[str]]:
        candidates = [
            (len({self._name(cell) for cell in cells} - {""}), -line, separator, cells)
            for separator in _SEPARATORS
            for line, cells in islice(self._records(separator), _HEADER_WITHIN_ROWS)
        ]
        known, line, separator, cells = max(candidates, default=(0, 0, ",", []))
        if not known:
            raise InputError(f"{self.path}: no header row with the columns {', '.join(required)}")
        try:
            header = self._headings.read(cells, "column")
        except InputError as error:
            raise InputError(f"{self.path}: row {-line}: {error}") from None
        self.ignored = [cell for cell, name in zip(cells, header, strict=True) if cell and not name]
        for name in required:
            if name not in header:
                text = f"the column '{name}' is missing{self._beside_ignored()}"
                raise InputError(f"{self.path}: row {-line}: {text}")
        return separator, -line, header

    def __iter__(self) -> Iterator[Row]:
        header, count = self._header, 0
        known = [(place, name) for place, name in enumerate(header) if name]
        for line, cells in self._records(self.separator):
            if line <= self._header_line or (
                len(cells) == len(header)
                and all(self._name(cells[at]) == name for at, name in known)
            ):
                continue
            count += 1
            if count > self._max_rows:
                raise InputError(f"{self.path}: more than the limit of {self._max_rows:,} rows")
            if any(cells[len(header) :]):
                text = f"more cells than headings; quote a value that holds '{self.separator}'"
                raise InputError(f"{self.path}: row {line}: {text}")
            yield Row(self, line, {name: cells[at] for at, name in known if at < len(cells)})

    @cached_property
    def decimal_mark(self) -> str | None:
        """The one that the file's numbers allow. A file with commas between cells uses points."""
        marks = {".", ","}
        for row in self:
            for cell in row.cells.values():
                marks &= marks_allowed(cell)
        return marks.pop() if len(marks) == 1 else "." if self.separator == "," else None

    @cached_property
    def date_order(self) -> str | None:
        """mdy or dmy, where the file's all-numeric dates can be read in only one of them."""
        orders = {"mdy", "dmy"}
        for row in self:
            for cell in row.cells.values():
                day = re.match(r"\d\d?([-/.])\d\d?\1\d{2,4}\b", cell)
                if day and (readings := day_readings(day[0])):
                    orders &= set(readings)
        return orders.pop() if len(orders) == 1 else None

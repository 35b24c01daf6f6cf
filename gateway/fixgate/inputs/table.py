"""Tables saved from a spreadsheet: any separator, letter case, title rows and empty rows."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TypeVar

from fixgate.inputs.errors import InputError, nearest
from fixgate.inputs.numbers import marks_allowed
from fixgate.inputs.text import read_text
from fixgate.inputs.times import day_readings, read_day

T = TypeVar("T")
_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS = 30
BLANKS = ("", "-", "n/a", "na", "null", "none", "nan", "#n/a")


def plain(name: str) -> str:
    """A heading or keyword without its letter case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "_", name.lower()).strip("_")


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
        raise self.error(column, f"'{text}' is not known{nearest(text, choices)}")


class Table:
    """`columns` gives each column's other accepted headings. Further columns are passed over."""

    def __init__(
        self,
        path: Path,
        columns: Mapping[str, Sequence[str]],
        required: Sequence[str],
        text: str | None = None,
    ) -> None:
        self.path = path
        self._text = read_text(path) if text is None else text
        self._columns = columns
        self._names = {
            plain(heading).replace("_", ""): name
            for name, others in columns.items()
            for heading in (name, *others)
        }
        self.separator, self._header_line, self._header = self._find_header(required)

    def _records(self, separator: str) -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(self._text), delimiter=separator, skipinitialspace=True)
        try:
            for cells in reader:
                cells = [cell.strip().strip("\u200b\ufeff") for cell in cells]
                if any(cells) and not cells[0].startswith("#"):
                    yield reader.line_num, cells
        except csv.Error as error:
            raise InputError(f"{self.path}: row {reader.line_num}: {error}") from None

    def _name(self, heading: str) -> str:
        return self._names.get(plain(heading).replace("_", ""), "")

    def _find_header(self, required: Sequence[str]) -> tuple[str, int, list[str]]:
        candidates = [
            (len({self._name(cell) for cell in cells} - {""}), -line, separator, cells)
            for separator in _SEPARATORS
            for line, cells in islice(self._records(separator), _HEADER_WITHIN_ROWS)
        ]
        known, line, separator, cells = max(candidates, default=(0, 0, ",", []))
        if not known:
            raise InputError(f"{self.path}: no header row with the columns {', '.join(required)}")
        header = [self._name(cell) for cell in cells]
        absent = [name for name in self._columns if name not in header]
        for cell, name in zip(cells, header, strict=True):
            if name and header.count(name) > 1:
                raise InputError(f"{self.path}: row {-line}: two columns mean '{name}'")
            # A misspelt optional column would otherwise be read as an empty one.
            hint = nearest(plain(cell), absent, cutoff=0.8)
            if not name and "did you mean" in hint:
                raise InputError(f"{self.path}: row {-line}: unknown column '{cell}'{hint}")
        for name in required:
            if name in absent:
                raise InputError(f"{self.path}: row {-line}: the column '{name}' is missing")
        return separator, -line, header

    def __iter__(self) -> Iterator[Row]:
        header = self._header
        for line, cells in self._records(self.separator):
            if line <= self._header_line or [self._name(cell) for cell in cells] == header:
                continue
            if any(cells[len(header) :]):
                text = f"more cells than headings; quote a value that holds '{self.separator}'"
                raise InputError(f"{self.path}: row {line}: {text}")
            yield Row(self, line, dict(zip(header, cells, strict=False)))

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

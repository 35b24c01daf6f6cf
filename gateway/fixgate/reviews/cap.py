"""Which classes count against the cap, given how they came to be designated."""

from collections.abc import Collection
from datetime import date, timedelta
from pathlib import Path
from typing import Final

from fixgate.inputs.table import Table
from fixgate.reviews.statistics import MAX_CLASSES
from fixgate.venue.classes import COLUMNS, OptionClass, read_root

# A class's reason says these, and the next review reads them back.
IPO_WAIVER: Final = "IPO waiver"
OUTSIDE: Final = "outside the cap"


def read_reasons(classes: Path | None) -> dict[str, str]:
    """What the last review wrote of each class that it put outside the cap."""
    if classes is None:
        return {}
    table = Table(classes, COLUMNS, ("class",), max_rows=MAX_CLASSES)
    return {
        row.need("class", read_root): row.text("reason")
        for row in table
        if OUTSIDE in row.text("reason")
    }


def room_since(classes: Collection[list[OptionClass]], limit: int, first: date, end: date) -> date:
    """The earliest day, from `first`, on which a place is free and stays free until `end`.

    Each item is one class that counts, as its spells of designation.
    """
    day = end
    while day > first:
        before = day - timedelta(days=1)
        if sum(any(one.designated(before) for one in spells) for spells in classes) >= limit:
            break
        day = before
    return day

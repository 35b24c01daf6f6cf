"""Option classes: their kind, and when they are designated for extended hours."""

import re
from datetime import date
from pathlib import Path
from typing import Final, NamedTuple, cast, get_args

from fixgate.inputs import shipped
from fixgate.inputs.errors import warn
from fixgate.inputs.table import Row, Table
from fixgate.model.symbols import option_root
from fixgate.venue.rulebook import ClassKind

KINDS: Final[tuple[ClassKind, ...]] = get_args(ClassKind)
CLASS_HEADINGS: Final = (
    *("symbol", "root", "option_class", "class_symbol", "option_root", "root_symbol"),
    *("option_symbol", "ticker", "underlying", "underlying_symbol"),
)
KIND_HEADINGS: Final = ("type", "class_type", "class_kind", "product_type", "asset_type")
COLUMNS: Final = {
    "class": CLASS_HEADINGS,
    "kind": KIND_HEADINGS,
    "extended_from": (
        *("extended_start", "extended_hours_from", "designated_from", "eligible_from"),
        *("effective_date", "effective_from", "effective", "start_date", "from_date"),
        *("valid_from", "first_day", "from", "start"),
    ),
    "extended_until": (
        *("extended_to", "extended_end", "extended_hours_until", "designated_until"),
        *("eligible_until", "effective_until", "effective_to", "end_date", "removal_date"),
        *("to_date", "valid_until", "valid_to", "last_day", "until", "to", "end"),
    ),
    "regular_close": ("close_time", "closing_time"),
    # A review writes it, and the next review reads it.
    "reason": (),
}
SAMPLE_NOTE: Final = (
    "Our list of classes is sample data, not the venue's. Give yours with --classes."
)


class OptionClass(NamedTuple):
    kind: ClassKind = "equity"
    extended_from: date | None = None
    extended_until: date | None = None
    # Whether regular hours run to 16:15. None leaves it to the rulebook, which goes by kind.
    late_close: bool | None = None

    def designated(self, day: date) -> bool:
        if self.extended_from is None:
            return False
        return self.extended_from <= day <= (self.extended_until or day)


class SampleClasses(dict[str, OptionClass]):
    """Those that we ship. A ruling that rests on them says so."""


def load_classes(path: Path | None = None) -> dict[str, OptionClass]:
    classes: dict[str, OptionClass] = {} if path else SampleClasses()
    table = Table(path or shipped("config") / "classes.csv", COLUMNS, ("class", "kind"))
    if not table.has("extended_from") and table.ignores_dates():
        raise table.lacks("the column 'extended_from' is missing")
    for row in table:
        name, found = row.need("class", read_root), _read(row)
        if classes.setdefault(name, found) != found:
            raise row.error("class", f"{name} is listed twice, with different values")
    table.name_ignored()
    if not classes:
        warn(f"{path}: it has a header and no classes, so none is designated for extended hours")
    elif not table.has("extended_from"):
        warn(f"{path}: with no column 'extended_from', no class is designated for extended hours")
    return classes


def read_root(text: str) -> str:
    """Stray marks, or a wrong guess at the encoding, would name a class that no order has."""
    if not re.fullmatch(r"[$^.]?[A-Za-z0-9]+([./ _-][A-Za-z0-9]+)?", text):
        raise ValueError(f"{text!a} is not a symbol such as AAPL or BRK.B")
    return option_root(text)


def _read(row: Row) -> OptionClass:
    kind = cast("ClassKind", row.choice("kind", KINDS))
    first, last = row.day("extended_from"), row.day("extended_until")
    if last and not first:
        raise row.error("extended_from", "a first day is needed where there is a last day")
    if first and last and last < first:
        raise row.error("extended_until", f"{last} is before extended_from, {first}")
    return OptionClass(kind, first, last, row.read("regular_close", _closes_late))


def _closes_late(text: str) -> bool:
    if found := re.fullmatch(r"(?:16|0?4)[:.]?(00|15)(?::00)?(?:\s?p\.?m\.?)?", text, re.I):
        return found[1] == "15"
    raise ValueError(f"'{text}' must be 16:00 or 16:15")

"""How to tell a journal from someone else's tables of the same names."""

import re
import sqlite3
from collections.abc import Mapping
from contextlib import closing
from typing import Final

from fixgate.store.layout import TABLES

# Each column's name, and its type in lower case.
Columns = list[tuple[str, str]]


def sqlite_columns(connection: sqlite3.Connection) -> dict[str, Columns]:
    """Every table and view but SQLite's own. A view is given no columns."""
    names = "SELECT name, type FROM sqlite_master WHERE type IN ('table', 'view')"
    columns = "SELECT name, lower(type) FROM pragma_table_info(?)"
    return {
        name: connection.execute(columns, (name,)).fetchall() if kind == "table" else []
        for name, kind in connection.execute(names).fetchall()
        if not name.startswith("sqlite_")
    }


def _journal_columns() -> dict[str, Columns]:
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.executescript(";".join(TABLES))
        return sqlite_columns(connection)


JOURNAL_COLUMNS: Final = _journal_columns()
READ_META: Final = "SELECT key, value FROM meta WHERE key IN ('format', 'venue', 'id', 'folded')"


def is_journal(meta: Mapping[str, object]) -> bool:
    """Whether these rows of a table named `meta` are those that every journal starts with."""
    shapes = {"format": r"\d+", "venue": r"(?s).*", "id": r"[0-9a-f]{12}", "folded": r"\d+"}
    return all(key in meta and re.fullmatch(shape, str(meta[key])) for key, shape in shapes.items())

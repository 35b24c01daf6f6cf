"""Writing to a terminal."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console


def printable(text: str) -> str:
    """Someone else's text, unable to start a line or move the cursor."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def print_table(headings: Sequence[str], rows: Sequence[Sequence[str | int]]) -> None:
    from rich.table import Column, Table

    counts = [isinstance(value, int) for value in rows[0]]
    columns = [
        Column(heading, justify="right" if count else "left", overflow="fold")
        for heading, count in zip(headings, counts, strict=True)
    ]
    table = Table(*columns, box=None, pad_edge=False)
    for row in rows:
        table.add_row(*(f"{v:,}" if isinstance(v, int) else printable(v) for v in row))
    console().print(table)


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    made = Console(stderr=stderr, highlight=False, markup=False, emoji=False)
    if not made.is_terminal:
        made.width = 110
    return made

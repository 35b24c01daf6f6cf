"""Writing to a terminal."""

import sys
import warnings
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from fixgate.inputs.errors import InputError, InputWarning

if TYPE_CHECKING:
    from rich.console import Console


def printable(text: str) -> str:
    """Someone else's text, unable to start a line or move the cursor."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def show_warnings() -> None:
    """Ours are about the user's files, so they come as one line, with no place in our source."""
    usual = warnings.formatwarning

    def format_warning(message: Warning | str, category: type[Warning], *place: Any) -> str:
        if category is InputWarning:
            return f"fixgate: warning: {printable(str(message))}\n"
        return usual(message, category, *place)

    warnings.formatwarning = format_warning  # type: ignore[assignment]
    warnings.simplefilter("always", InputWarning)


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


def open_output(stack: ExitStack, path: Path | None) -> TextIO:
    if path is None:
        sys.stdout.reconfigure(encoding="utf-8", newline="")  # type: ignore[union-attr]
        return sys.stdout
    try:
        return stack.enter_context(path.open("w", encoding="utf-8", errors="replace", newline=""))
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def console(*, stderr: bool = False) -> "Console":
    from rich.console import Console

    made = Console(stderr=stderr, highlight=False, markup=False, emoji=False)
    if not made.is_terminal:
        made.width = 110
    return made

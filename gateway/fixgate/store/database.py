"""What the journal needs of a database."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Protocol

# SQL with ? for each parameter, and the rows to run it on.
Write = tuple[str, Sequence[Sequence[Any]]]


class JournalError(Exception):
    """The journal could not be read or written. What was committed before stands."""


class Database(Protocol):
    name: str
    # Set once the database has turned us out, so that even an idle gateway stops.
    failure: JournalError | None

    def create(self, statements: Iterable[str], first: Iterable[Write]) -> None:
        """Make the tables and their first rows in one transaction, unless they are there."""

    def commit(self, writes: Iterable[Write]) -> None:
        """All of them or none."""

    def append(self, sql: str, row: Sequence[Any]) -> None:
        """A commit of one row."""

    def query(self, sql: str, *parameters: object) -> Iterator[Any]: ...

    def outage(self) -> str:
        """Why the database is keeping us waiting, if it is. Any thread may ask."""

    def stop_waiting(self) -> None:
        """From now on an outage is a failure. A signal handler may call it."""

    def close(self) -> None: ...

"""The journal's database as a SQLite file in a data directory, which one process owns at a time."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Final

from gateway.inputs import InputError
from gateway.store.database import JournalError, Write

FILE_NAME: Final = "journal.sqlite3"


class SqliteDatabase:
    failure: JournalError | None = None

    def __init__(
        self,
        directory: Path | None,
        *,
        fsync: bool = False,
        fresh: bool = False,
        read_only: bool = False,
    ) -> None:
        """With no directory, the file is a temporary one that SQLite deletes at the end."""
        self.name = str(directory) if directory else "the temporary journal"
        self._lock = _lock(directory) if directory and not read_only else None
        try:
            with self._errors("open"):
                for suffix in ("-wal", "-shm", "") if directory and fresh else ():
                    Path(self.name, FILE_NAME + suffix).unlink(missing_ok=True)
                path = directory / FILE_NAME if directory else ""
                self._connection = sqlite3.connect(path, isolation_level=None)
                self._connection.execute("PRAGMA journal_mode = WAL")
                self._connection.execute(f"PRAGMA query_only = {int(read_only)}")
                self._connection.execute(f"PRAGMA synchronous = {'FULL' if fsync else 'NORMAL'}")
                self._connection.execute(f"PRAGMA fullfsync = {int(fsync)}")
        except JournalError:
            self._unlock()
            raise

    @staticmethod
    def must_exist(directory: Path) -> None:
        if not (directory / FILE_NAME).is_file():
            raise InputError(f"there is no journal in {directory}")

    def create(self, statements: Iterable[str], first: Iterable[Write]) -> None:
        if next(self.query("SELECT name FROM sqlite_master WHERE name = 'meta'"), None) is None:
            self.commit([*((statement, [()]) for statement in statements), *first])

    def commit(self, writes: Iterable[Write]) -> None:
        connection = self._connection
        try:
            connection.execute("BEGIN")
            for sql, rows in writes:
                if len(rows) == 1:
                    connection.execute(sql, rows[0])
                elif rows:
                    connection.executemany(sql, rows)
            connection.execute("COMMIT")
        except sqlite3.Error as error:
            with suppress(sqlite3.Error):
                connection.rollback()
            raise JournalError(f"cannot write the journal in {self.name}: {error}") from None

    def query(self, sql: str, *parameters: object) -> Iterator[Any]:
        with self._errors("read"):
            yield from self._connection.execute(sql, parameters)

    def close(self) -> None:
        self._connection.close()
        self._unlock()

    def _unlock(self) -> None:
        if self._lock is not None:
            self._lock.close()

    @contextmanager
    def _errors(self, action: str) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            raise JournalError(f"cannot {action} the journal in {self.name}: {error}") from None


def _lock(directory: Path) -> sqlite3.Connection:
    """SQLite's own lock, on a file apart: it works on every platform and dies with the process."""
    try:
        directory.mkdir(parents=True, exist_ok=True)
        lock = sqlite3.connect(directory / "lock", timeout=0, isolation_level=None)
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except (sqlite3.Error, OSError) as error:
        if "locked" in str(error):
            raise InputError(
                f"the data directory {directory} is in use by another fixgate"
            ) from None
        cause = error.strerror if isinstance(error, OSError) else error
        raise InputError(f"cannot use {directory} as a data directory: {cause}") from None
    return lock

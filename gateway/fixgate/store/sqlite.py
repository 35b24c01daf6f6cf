"""The journal's database as a SQLite file in a data directory, which one process owns at a time."""

import sqlite3
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, Final

from fixgate.inputs import InputError
from fixgate.store.database import JournalError, Write
from fixgate.store.recognition import JOURNAL_COLUMNS, READ_META, is_journal, sqlite_columns

FILE_NAME: Final = "journal.sqlite3"
_CHECKPOINT_SECONDS: Final = 0.2
_LONGEST_LOG_PAGES: Final = 10_000
# What is appended is seldom read again, and a small cache stays in the processor's own.
_CACHE_KIB: Final = 512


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
                if directory:
                    _check_ours(directory / FILE_NAME, to_delete=fresh)
                for suffix in ("-wal", "-shm", "") if directory and fresh else ():
                    Path(self.name, FILE_NAME + suffix).unlink(missing_ok=True)
                path = directory / FILE_NAME if directory else ""
                self._connection = sqlite3.connect(path, isolation_level=None)
                self._connection.execute("PRAGMA journal_mode = WAL")
                self._connection.execute(f"PRAGMA query_only = {int(read_only)}")
                self._connection.execute(f"PRAGMA synchronous = {'FULL' if fsync else 'NORMAL'}")
                self._connection.execute(f"PRAGMA fullfsync = {int(fsync)}")
                self._connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
                self._appender = self._connection.cursor()
        except (InputError, JournalError):
            self._unlock()
            raise
        self._checkpointer = None
        if directory and not read_only:
            self._checkpointer = _Checkpointer(directory / FILE_NAME)
            self._connection.execute(f"PRAGMA wal_autocheckpoint = {_LONGEST_LOG_PAGES}")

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
                if rows == [()]:
                    connection.execute(sql)
                elif rows:
                    connection.executemany(sql, rows)
            connection.execute("COMMIT")
        except sqlite3.Error as error:
            raise self._unwritten(error) from None

    def append(self, sql: str, row: Sequence[Any]) -> None:
        try:
            self._appender.execute(sql, row)
        except sqlite3.Error as error:
            raise self._unwritten(error) from None

    def _unwritten(self, error: sqlite3.Error) -> JournalError:
        with suppress(sqlite3.Error):
            self._connection.rollback()
        return JournalError(f"cannot write the journal in {self.name}: {error}")

    def query(self, sql: str, *parameters: object) -> Iterator[Any]:
        with self._errors("read"):
            yield from self._connection.execute(sql, parameters)

    def outage(self) -> str:
        return ""

    def stop_waiting(self) -> None:
        """A file is never waited for."""

    def close(self) -> None:
        if self._checkpointer:
            self._checkpointer.stop()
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


class _Checkpointer:
    """Copies the write-ahead log into the database, so that orders do not wait for its fsyncs.

    Under load it never quite catches up. The writer then does the small remainder itself.
    """

    def __init__(self, path: Path) -> None:
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(path,), daemon=True)
        self._thread.start()

    def _run(self, path: Path) -> None:
        # A failure here loses nothing, and the writer will meet and report the same one.
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as connection:
            while not self._stopping.wait(_CHECKPOINT_SECONDS):
                with suppress(sqlite3.Error):
                    connection.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchall()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join()


def _check_ours(path: Path, *, to_delete: bool) -> None:
    """Nothing is written to the file, or deleted, unless it is a journal or is empty."""
    if not path.exists() or not path.stat().st_size:
        return
    left = "so it was left as it is; move it, or give another --data-dir"
    try:
        with closing(sqlite3.connect(path)) as connection:
            tables = sqlite_columns(connection)
            has_meta = tables.get("meta") == JOURNAL_COLUMNS["meta"]
            meta = dict(connection.execute(READ_META)) if has_meta else {}
            # SQLite takes a file of one byte for an empty database.
            is_empty = not tables and connection.execute("PRAGMA page_count").fetchone()[0]
    except sqlite3.DatabaseError as error:
        if not to_delete:
            raise
        raise InputError(f"{path} cannot be read as a fixgate journal ({error}), {left}") from None
    if not is_empty and not is_journal(meta):
        raise InputError(f"{path} is not a fixgate journal, {left}")
    others = sorted(name for name in tables if tables[name] != JOURNAL_COLUMNS.get(name))
    if to_delete and others:
        raise InputError(f"{path} also holds {', '.join(others)}, which is not ours, {left}")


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

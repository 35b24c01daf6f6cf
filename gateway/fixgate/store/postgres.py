"""The journal's database in PostgreSQL, where a standby can take it over.

The database does the fencing. A gateway writes only on the one connection that holds an advisory
lock, and a standby has the server end that connection once it falls silent. Whoever takes the lock
next raises the epoch, so the old holder, if it ever reconnects, finds that it has been replaced.
"""

import logging
import re
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, Final, TypeVar

from fixgate.inputs import InputError
from fixgate.inputs.extras import needs_extra
from fixgate.store.database import JournalError, Write

with needs_extra("postgres", "PostgreSQL"):
    import psycopg
    from psycopg.conninfo import conninfo_to_dict

# Its warnings would reach standard error outside our log. We report the failures ourselves.
logging.getLogger("psycopg").addHandler(logging.NullHandler())

T = TypeVar("T")
SILENCE_SECONDS: Final = 3
RECONNECT_SECONDS: Final = 30
_PULSE_SECONDS: Final = 0.5
_TRY_LOCK: Final = "SELECT pg_try_advisory_lock(hashtext('fixgate'), hashtext(current_schema()))"
# Not idle_session_timeout: that never fires for a client that stops in the middle of a batch.
_EVICT_IF_SILENT: Final = f"""
    SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND granted AND datname = current_database()
    AND classid = hashtext('fixgate')::oid AND objid = hashtext(current_schema())::oid
    AND wait_event_type = 'Client'
    AND state_change < clock_timestamp() - interval '{SILENCE_SECONDS} seconds'
"""
_TABLES: Final = "meta, batches, days, sessions, sent, memos, records"
_NETWORK: Final = {
    "connect_timeout": "3",
    "keepalives_idle": "2",
    "keepalives_interval": "1",
    "tcp_user_timeout": "5000",
}


class PostgresDatabase:
    def __init__(self, url: str) -> None:
        """Connects. Reading needs no more; writing needs `try_to_own` to have succeeded."""
        try:
            self._settings: dict[str, Any] = _NETWORK | conninfo_to_dict(url)
        except psycopg.Error:  # its message would repeat the password
            raise InputError("--store must be a postgresql://USER@HOST:PORT/DATABASE URL") from None
        get = self._settings.get
        self.name = f"postgresql://{get('host', '')}:{get('port', 5432)}/{get('dbname', '')}"
        if "@" in self.name:
            raise InputError("in --store, write any @ or / in the password as %40 or %2F")
        self.failure: JournalError | None = None
        self._mutex = threading.RLock()
        self._closing = threading.Event()
        self._epoch: int | None = None
        self._commits = 0
        self._not_before = 0.0
        try:
            self._connection = self._connect()
        except psycopg.Error as error:
            raise InputError(f"cannot connect to {self.name}: {_first_line(error)}") from None

    def _connect(self) -> psycopg.Connection[Any]:
        return psycopg.connect(autocommit=True, **self._settings)

    def _lock(self) -> bool:
        connection = self._connection
        locked: bool = connection.execute(_TRY_LOCK).fetchall()[0][0]
        if not locked:
            connection.execute(_EVICT_IF_SILENT)
        return locked

    def try_to_own(self, *, fresh: bool = False) -> bool:
        """False while another gateway has the journal, or the database is away."""
        try:
            if self._connection.closed:
                self._connection = self._connect()
                # After a restart of the database, let the primary get back in first.
                self._not_before = time.monotonic() + SILENCE_SECONDS
            if time.monotonic() < self._not_before or not self._lock():
                return False
            execute = self._connection.execute
            with self._connection.transaction():
                if fresh:
                    execute(f"DROP TABLE IF EXISTS {_TABLES}")
                execute(
                    "CREATE TABLE IF NOT EXISTS owner AS SELECT 0::bigint epoch, 0::bigint commits"
                )
                row = execute("UPDATE owner SET epoch = epoch + 1 RETURNING *").fetchall()[0]
        except psycopg.Error as error:
            if self._connection.closed:
                return False
            raise JournalError(f"cannot use {self.name}: {_first_line(error)}") from None
        self._epoch, self._commits = row
        threading.Thread(target=self._pulse, name="fixgate-journal", daemon=True).start()
        return True

    def _pulse(self) -> None:
        """On a thread, so that a long recovery is not mistaken for a paused process."""
        with suppress(JournalError):
            while not self._closing.wait(_PULSE_SECONDS):
                self._run("reach", lambda: self._connection.execute("SELECT 1"))

    def _run(self, action: str, work: Callable[[], T]) -> T:
        """Do the work, again if the connection is lost and we can get it back as owner."""
        with self._mutex:
            while self.failure is None:
                try:
                    return work()
                except psycopg.Error as error:
                    text = f"cannot {action} the journal in {self.name}: {_first_line(error)}"
                    if not self._connection.closed or self._epoch is None:
                        raise JournalError(text) from None
                    self._reconnect(text)
            raise self.failure

    def _reconnect(self, why: str) -> None:
        deadline = time.monotonic() + RECONNECT_SECONDS
        while time.monotonic() < deadline and not self._closing.is_set():
            with suppress(psycopg.Error):
                if self._connection.closed:
                    self._connection = self._connect()
                locked = self._lock()
                epoch, commits = self._connection.execute("SELECT * FROM owner").fetchall()[0]
                if epoch != self._epoch or commits < self._commits:
                    lost = (
                        "another gateway has taken it over"
                        if epoch != self._epoch
                        else "it lost commits"
                    )
                    why = f"cannot go on with the journal in {self.name}: {lost}"
                    break
                if locked:
                    self._commits = commits
                    return
            time.sleep(0.1)
        self._connection.close()
        self.failure = JournalError(why)

    def create(self, statements: Iterable[str], first: Iterable[Write]) -> None:
        if next(self.query("SELECT to_regclass('meta')"))[0] is None:
            ours = (
                re.sub(r"\bBLOB\b", "BYTEA", sql.replace("INTEGER", "BIGINT")) for sql in statements
            )
            self.commit([*((sql, [()]) for sql in ours), *first])

    def commit(self, writes: Iterable[Write]) -> None:
        writes = list(writes)

        def write() -> None:
            # The connection may have dropped after the commit and before its answer.
            if self._commits == number:
                return
            connection = self._connection
            with connection.pipeline(), connection.transaction(), connection.cursor() as cursor:
                for sql, rows in writes:
                    if rows:
                        cursor.executemany(sql.replace("?", "%s"), rows)
                cursor.execute("UPDATE owner SET commits = %s", (number,))
            self._commits = number

        with self._mutex:
            if self._epoch is None:
                raise JournalError(f"another gateway has the journal in {self.name}")
            number = self._commits + 1
            self._run("write", write)

    def append(self, sql: str, row: Sequence[Any]) -> None:
        self.commit([(sql, [row])])

    def query(self, sql: str, *parameters: object) -> Iterator[Any]:
        sql = sql.replace("?", "%s")
        return iter(self._run("read", lambda: self._connection.execute(sql, parameters).fetchall()))

    def close(self) -> None:
        self._closing.set()
        with self._mutex:
            self._connection.close()


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0]

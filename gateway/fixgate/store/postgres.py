"""The journal's database in PostgreSQL, where a standby can take it over.

The database does the fencing. A gateway writes only on the one connection that holds an advisory
lock, and a standby has the server end that connection once it falls silent. Whoever takes the lock
next raises the epoch, so the old holder, if it ever reconnects, finds that it has been replaced.
"""

import logging
import re
import socket
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Final, TypeVar

from fixgate.inputs import InputError
from fixgate.inputs.extras import needs_extra
from fixgate.store.database import JournalError, Write
from fixgate.store.recognition import JOURNAL_COLUMNS

with needs_extra("postgres", "PostgreSQL"):
    import psycopg
    from psycopg.conninfo import conninfo_to_dict

    from fixgate.store.postgres_lock import SILENCE_SECONDS, JournalLock
    from fixgate.store.postgres_setup import (
        OWNER_COMMENT,
        Connection,
        Schema,
        UnfitError,
        check_fencing,
    )

# Its warnings would reach standard error outside our log. We report the failures ourselves.
logging.getLogger("psycopg").addHandler(logging.NullHandler())

T = TypeVar("T")
_PULSE_SECONDS: Final = 0.5
_OUTAGE_SECONDS: Final = 1
_REPLACED: Final = "another gateway has taken it over"
_NETWORK: Final = {
    "connect_timeout": "3",
    "keepalives_idle": "2",
    "keepalives_interval": "1",
    "tcp_user_timeout": "5000",
}
# Divides by zero, and so undoes the whole transaction, if the epoch is no longer ours.
_COUNT_COMMIT: Final = "UPDATE owner SET commits = ?::bigint / (epoch = ?)::int"
# Starts text that is stored in ASCII escapes, since the database's encoding might not hold it.
_ESCAPED: Final = "\x1b"


class PostgresDatabase:
    def __init__(self, url: str, *, write: bool, create: bool = False) -> None:
        """Connects, and checks the set-up. Writing also needs `try_to_own` to have succeeded."""
        try:
            self._settings: dict[str, Any] = _NETWORK | conninfo_to_dict(url)
        except psycopg.Error:  # its message would repeat the password
            raise InputError("--store must be a postgresql://USER@HOST:PORT/DATABASE URL") from None
        get = self._settings.get
        self.name = f"postgresql://{get('host', '')}:{get('port', 5432)}/{get('dbname', '')}"
        if "@" in self.name:
            raise InputError("in --store, write any @ or / in the password as %40 or %2F")
        self._settings["client_encoding"] = "UTF8"
        if write and "," in get("host", ""):
            self._settings.setdefault("target_session_attrs", "read-write")
        self.failure: JournalError | None = None
        self._write, self._create, self._fresh = write, create, False
        self._mutex = threading.RLock()
        self._closing = threading.Event()
        # A gateway waits out an outage. A command does not.
        self._patient = create
        self._epoch: int | None = None
        self._commits = 0
        self._not_before = 0.0
        self._asked_at: float | None = None
        self._lost = ""
        with self._refusals("connect to"):
            self._connection = self._connect()
        try:
            with self._refusals("use"):
                self._schema = Schema(self._connection)
                if self._schema.name != "public":
                    self.name += f" (schema {self._schema.name})"
                self._tables = self._inspect()
        except BaseException:
            self._connection.close()
            raise
        self._lock = JournalLock(self._schema.name)
        encoding = self._connection.info.parameter_status("server_encoding")
        self._escapes = encoding not in ("UTF8", "SQL_ASCII")

    @contextmanager
    def _refusals(self, action: str) -> Iterator[None]:
        try:
            yield
        except UnfitError as error:
            raise InputError(f"cannot use {self.name}: {error}") from None
        except psycopg.Error as error:
            raise InputError(f"cannot {action} {self.name}: {_cause(error)}") from None

    def _connect(self) -> Connection:
        def connect() -> Connection:
            return psycopg.connect(autocommit=True, prepare_threshold=None, **self._settings)

        connection = connect()
        if self._write:
            try:
                check_fencing(connection, connect)
            except BaseException:
                connection.close()
                raise
            connection.prepare_threshold = 5  # safe, now that the session is known to be ours
        return connection

    def _inspect(self) -> set[str]:
        connection, schema = self._connection, self._schema
        tables = schema.our_tables(connection)
        if "meta" not in tables and not self._create:
            raise InputError(f"there is no journal in {self.name}")
        if self._write:
            schema.need(connection, tables, "SELECT", "INSERT", "UPDATE", "DELETE")
            if not tables >= {"owner", "meta"}:
                schema.need_create(connection)
        return tables

    def _execute(self, sql: str, *parameters: object) -> psycopg.Cursor[Any]:
        return self._connection.execute(self._schema.statement(sql), parameters)

    @contextmanager
    def _asking(self) -> Iterator[None]:
        with self._mutex:
            self._asked_at = time.monotonic()
            try:
                yield
            finally:
                self._asked_at = None

    def outage(self) -> str:
        asked_at, why = self._asked_at, self._lost
        waited = 0 if asked_at is None else time.monotonic() - asked_at
        if why or waited >= _OUTAGE_SECONDS:
            why = why or f"no answer for {waited:.0f} s"
            return f"waiting for the journal's database, {self.name}: {why}"
        return ""

    def stop_waiting(self) -> None:
        self._patient = False

    def try_to_own(self, *, fresh: bool = False) -> bool:
        """False while another gateway has the journal, or the database is away."""
        with self._asking(), self._refusals("use"):
            try:
                if self._connection.closed:
                    self._connection = self._connect()
                    # After a restart of the database, let the primary get back in first.
                    self._not_before = time.monotonic() + SILENCE_SECONDS
                if time.monotonic() < self._not_before or not self._lock.take(self._connection):
                    return False
                self._raise_epoch()
            except (psycopg.Error, UnfitError):
                if self._connection.closed:
                    return False
                raise
        self._fresh = fresh
        for work in (self._pulse, self._hang_up_when_told):
            threading.Thread(target=work, name="fixgate-journal", daemon=True).start()
        return True

    def _raise_epoch(self) -> None:
        self._tables = self._inspect()  # a standby may have waited for days
        with self._connection.transaction():
            if "owner" not in self._tables:
                self._execute("CREATE TABLE owner AS SELECT 0::bigint epoch, 0::bigint commits")
                self._execute(f"COMMENT ON TABLE owner IS '{OWNER_COMMENT}'")
            row = self._execute("UPDATE owner SET epoch = epoch + 1 RETURNING *").fetchone()
            if row is None:
                raise UnfitError("the journal is damaged: its table owner is empty; drop that")
        self._epoch, self._commits = row

    def _pulse(self) -> None:
        """On a thread, so that a long recovery is not mistaken for a paused process."""
        with suppress(JournalError):
            while not self._closing.wait(_PULSE_SECONDS):
                self._run("reach", lambda: self._connection.execute("SELECT 1"))

    def _hang_up_when_told(self) -> None:
        """A frozen server keeps its connection open, so only we can end a wait for it."""
        while self._create and not self._closing.wait(_PULSE_SECONDS):
            if not self._patient and self.outage():
                self._hang_up()

    def _hang_up(self) -> None:
        with (
            suppress(psycopg.Error, OSError),
            socket.socket(fileno=socket.dup(self._connection.fileno())) as duplicate,
        ):
            duplicate.shutdown(socket.SHUT_RDWR)

    def _run(self, action: str, work: Callable[[], T]) -> T:
        """Do the work, again if the connection is lost and we can get it back as owner."""
        with self._asking():
            while self.failure is None:
                try:
                    return work()
                except psycopg.errors.DivisionByZero:
                    self._fail(_REPLACED)
                except psycopg.Error as error:
                    if not self._connection.closed or self._epoch is None:
                        text = f"cannot {action} the journal in {self.name}: {_cause(error)}"
                        raise JournalError(text) from None
                    self._reconnect(_cause(error))
            raise self.failure

    def _reconnect(self, why: str) -> None:
        self._lost = why
        while self._patient and self.failure is None:
            try:
                if self._connection.closed:
                    self._connection = self._connect()
                locked = self._lock.take(self._connection)
                self._schema.our_tables(self._connection)
                epoch, commits = self._execute("SELECT * FROM owner").fetchone() or (None, 0)
            except (psycopg.Error, UnfitError) as error:
                self._lost = _cause(error)
                if not self._connection.closed:
                    break
            else:
                if epoch != self._epoch or commits > self._commits + 1:
                    self._fail(_REPLACED)
                elif commits < self._commits:
                    self._fail("it lost commits")
                elif locked:
                    self._commits, self._lost = commits, ""
                    return
            time.sleep(0.1)
        if self.failure is None:
            self._fail(self._lost)

    def _fail(self, why: str) -> None:
        self._connection.close()
        self.failure = JournalError(f"cannot go on with the journal in {self.name}: {why}")

    def create(self, statements: Iterable[str], first: Iterable[Write]) -> None:
        if "meta" in self._tables and not self._fresh:
            return
        # Emptied and not dropped, so that the user's views, indexes and grants on them stay.
        steps = ["SET LOCAL lock_timeout = '5s'"]
        steps += [f"TRUNCATE TABLE {name}" for name in JOURNAL_COLUMNS if name in self._tables]
        steps += [
            re.sub(r"\bBLOB\b", "BYTEA", sql.replace("INTEGER", "BIGINT"))
            for sql in statements
            if sql.split()[2] not in self._tables
        ]
        self.commit([*((sql, [()]) for sql in steps), *first])
        self._tables, self._fresh = {"owner", *JOURNAL_COLUMNS}, False

    def commit(self, writes: Iterable[Write]) -> None:
        statement = self._schema.statement
        steps = [
            (statement(sql), [[*map(_escaped, row)] for row in rows] if self._escapes else rows)
            for sql, rows in writes
            if rows
        ]

        def write() -> None:
            # The connection may have dropped after the commit and before its answer.
            if self._commits == number:
                return
            connection = self._connection
            with connection.pipeline(), connection.transaction(), connection.cursor() as cursor:
                for sql, rows in steps:
                    cursor.executemany(sql, rows)
                cursor.execute(statement(_COUNT_COMMIT), (number, self._epoch))
            self._commits = number

        with self._mutex:
            if self._epoch is None:
                raise JournalError(f"another gateway has the journal in {self.name}")
            number = self._commits + 1
            self._run("write", write)

    def append(self, sql: str, row: Sequence[Any]) -> None:
        self.commit([(sql, [row])])

    def query(self, sql: str, *parameters: object) -> Iterator[Any]:
        rows = self._run("read", lambda: self._execute(sql, *parameters).fetchall())
        return (tuple(map(_unescaped, row)) for row in rows) if self._escapes else iter(rows)

    def close(self) -> None:
        self._patient = False
        self._closing.set()
        while not self._mutex.acquire(timeout=_OUTAGE_SECONDS):
            self._hang_up()
        self._connection.close()
        self._mutex.release()


def _escaped(value: object) -> object:
    if isinstance(value, str) and (not value.isascii() or value.startswith(_ESCAPED)):
        return _ESCAPED + value.encode("unicode_escape").decode()
    return value


def _unescaped(value: object) -> object:
    if isinstance(value, str) and value.startswith(_ESCAPED):
        return value[1:].encode().decode("unicode_escape")
    return value


def _cause(error: Exception) -> str:
    first = str(error).strip().partition("\n")[0]
    if isinstance(error, psycopg.errors.FeatureNotSupported) and error.diag.message_detail:
        return f"{first}: {error.diag.message_detail}"  # names the table with the foreign key
    return first

"""What must be true of someone else's PostgreSQL database before a journal may live in it.

Nothing here writes, or leaves state in a session, which a pooler might hand to another program.
"""

import re
import selectors
from collections.abc import Callable
from contextlib import closing
from typing import Any, Final

import psycopg
from psycopg.sql import Identifier

from fixgate.store.layout import FORMAT
from fixgate.store.recognition import JOURNAL_COLUMNS, READ_META, Columns, is_journal

Connection = psycopg.Connection[Any]
OWNER_COMMENT: Final = "Which fixgate may write the journal in this schema"
_TYPES: Final = {"integer": "bigint", "blob": "bytea"}
_COLUMNS: Final[dict[str, Columns]] = {
    **{
        table: [(name, _TYPES.get(kind, kind)) for name, kind in columns]
        for table, columns in JOURNAL_COLUMNS.items()
    },
    "owner": [("epoch", "bigint"), ("commits", "bigint")],
}
_TABLE_IN_SQL: Final = re.compile(rf"\b(FROM|INTO|JOIN|TABLE|UPDATE) ({'|'.join(_COLUMNS)})\b")
# A table's name is also a type's, so a type of that name is in the way too.
_NAMESAKES: Final = """
    SELECT relname, relkind = 'r' AND NOT EXISTS (
            SELECT FROM pg_inherits WHERE c.oid IN (inhparent, inhrelid)),
        ARRAY(SELECT ARRAY[attname::text, format_type(atttypid, NULL)] FROM pg_attribute
            WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum),
        obj_description(c.oid, 'pg_class')
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE nspname = %(schema)s AND relname = ANY(%(names)s)
    UNION ALL SELECT typname, false, '{}', NULL
    FROM pg_type JOIN pg_namespace n ON n.oid = typnamespace
    WHERE nspname = %(schema)s AND typname = ANY(%(names)s) AND typrelid = 0
"""
_PID: Final = "SELECT pg_backend_pid()"
_POOL_WAIT_SECONDS: Final = 1


class UnfitError(Exception):
    """Why the database cannot hold the journal."""


class Schema:
    """The one schema that a gateway uses: the first that its search_path names."""

    def __init__(self, connection: Connection) -> None:
        path, self._role = connection.execute(
            "SELECT current_setting('search_path'), current_user"
        ).fetchall()[0]
        self.name = self._first_of(path, connection)
        self._quoted = Identifier(self.name).as_string()

    def _first_of(self, path: str, connection: Connection) -> str:
        """PostgreSQL would pass over one that is missing, and so into another gateway's."""
        sql = (
            "SELECT nspname, has_schema_privilege(oid, 'USAGE') FROM pg_namespace"
            " WHERE nspname = %s::name"
        )
        for quoted, bare in re.findall(r'"((?:[^"]|"")*)"|([^\s,]+)', path):
            name = quoted.replace('""', '"') or bare.encode().lower().decode()
            if not name or name.startswith("pg_") or name == "information_schema":
                continue
            found = connection.execute(sql, (self._role if name == "$user" else name,)).fetchone()
            if found and found[1]:
                return str(found[0])
            if name == "$user":
                continue
            if found:
                raise UnfitError(self._denied("USAGE", f'schema "{name}"'))
            raise UnfitError(
                f'the schema "{name}" does not exist; create it, or change search_path'
            )
        raise UnfitError(f"search_path ({path}) names no schema that exists and can hold tables")

    def _denied(self, privilege: str, thing: str) -> str:
        return f'permission denied: the role "{self._role}" needs {privilege} on {thing}'

    def statement(self, sql: str) -> str:
        """Our SQL for psycopg, with the schema before each table so that no other is searched."""
        schema = self._quoted.replace("%", "%%")
        return _TABLE_IN_SQL.sub(lambda m: f"{m[1]} {schema}.{m[2]}", sql.replace("?", "%s"))

    def our_tables(self, connection: Connection) -> set[str]:
        """Those that exist. Raises if anything else has the name of one."""
        rows = connection.execute(_NAMESAKES, {"schema": self.name, "names": list(_COLUMNS)})
        found, shaped, ours = set(), set(), set()
        for name, is_table, columns, comment in rows.fetchall():
            found.add(name)
            if is_table and [tuple(column) for column in columns] == _COLUMNS[name]:
                shaped.add(name)
                # It is made before the rest, so `meta` cannot yet vouch for it.
                if (name, comment) == ("owner", OWNER_COMMENT):
                    ours.add(name)
        if "meta" in shaped:
            self.need(connection, {"meta"}, "SELECT")
            meta = dict(connection.execute(self.statement(READ_META), ()).fetchall())
            if is_journal(meta):
                ours = shaped
                if found - ours and int(meta["format"]) > FORMAT:
                    raise UnfitError(f"it has journal format {meta['format']}; upgrade fixgate")
        if foreign := sorted(found - ours):
            names = ", ".join(f"{self.name}.{name}" for name in foreign)
            raise UnfitError(
                f"{names}: not part of a fixgate journal, so nothing was changed; give fixgate a"
                " schema of its own, with ?options=-csearch_path%3DNAME"
            )
        return ours

    def need(self, connection: Connection, tables: set[str], *privileges: str) -> None:
        sql = (
            "SELECT t, p FROM unnest(%s::text[]) t, unnest(%s::text[]) p"
            " WHERE NOT has_table_privilege(%s || '.' || t, p) ORDER BY t, p"
        )
        lacking = connection.execute(sql, (list(tables), list(privileges), self._quoted)).fetchall()
        if lacking:
            table = lacking[0][0]
            wanted = ", ".join(privilege for name, privilege in lacking if name == table)
            raise UnfitError(self._denied(wanted, f"table {self.name}.{table}"))

    def need_create(self, connection: Connection) -> None:
        sql = "SELECT has_schema_privilege(%s, 'CREATE')"
        if not connection.execute(sql, (self.name,)).fetchall()[0][0]:
            raise UnfitError(self._denied("CREATE", f'schema "{self.name}"'))


def check_fencing(connection: Connection, connect: Callable[[], Connection]) -> None:
    """The lock must be on the server that takes the writes, in a session that is ours alone."""
    sql = "SELECT pg_is_in_recovery(), current_setting('transaction_read_only'), pg_backend_pid()"
    is_replica, read_only, pid = connection.execute(sql).fetchall()[0]
    if is_replica:
        raise UnfitError("it is a read-only replica; give every gateway the primary's address")
    if read_only == "on":
        raise UnfitError("it is read-only, since default_transaction_read_only is on")
    # A pooler makes up the process id that it announces at the start.
    if pid != connection.info.backend_pid:
        with closing(connect()) as other:
            if _shares_sessions(connection, pid, other):
                raise UnfitError(
                    "a pooler such as PgBouncer in transaction or statement mode shares its"
                    " sessions, so no lock could keep a second gateway out; connect directly, or"
                    " use session mode"
                )


def _shares_sessions(ours: Connection, pid: int, other: Connection) -> bool:
    """A shared pool gives our session to the other client, or gives one of us a different one."""

    def pid_of(connection: Connection) -> int:
        return int(connection.execute(_PID).fetchall()[0][0])

    other.pgconn.send_query(_PID.encode())
    with selectors.DefaultSelector() as selector:
        selector.register(other.fileno(), selectors.EVENT_READ)
        if not selector.select(_POOL_WAIT_SECONDS):
            # The pool is full. If it were shared, we would now have to queue behind the other.
            if pid_of(ours) != pid:
                return True
            if not selector.select(_POOL_WAIT_SECONDS / 10):
                return False
    while other.pgconn.get_result() is not None:
        pass
    others = pid_of(other)
    # Twice each, or a pool of two that takes turns would look like a session apiece.
    turns = [(ours, pid), (ours, pid), (other, others), (other, others)] * 5
    return others == pid or any(pid_of(client) != expected for client, expected in turns)

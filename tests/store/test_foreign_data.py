"""The database is someone else's: only what is provably a journal is ever written or emptied."""

import asyncio
import sqlite3
from contextlib import closing
from datetime import date
from urllib.parse import quote

import psycopg
import pytest
from support import ROOT
from support.server import refusal
from support.services import needs_pgbouncer, needs_postgres

from fixgate.fix.records import SessionChanges
from fixgate.inputs import InputError
from fixgate.model.changes import OrderChanges, Record
from fixgate.model.market_state import MarketState
from fixgate.store.connect import open_as_owner, open_stopped
from fixgate.store.database import JournalError
from fixgate.store.journal import Journal

NAMES = ("meta", "owner", "batches", "days", "sessions", "sent", "memos", "records")
AMERICAN, MONDAY = "nyse-american-options", date(2026, 12, 21)
RELEASED = (ROOT / "tests/data/format-1/postgres.sql").read_text()
RECORD = Record(1, "halt", '{"reason": "é € 日本 \\u00e9"}')


def own(place, fresh=False):
    def on_standby(_):
        raise AssertionError("became a standby")

    where = (None, place) if isinstance(place, str) else (place, None)
    database = asyncio.run(open_as_owner(*where, fsync=False, fresh=fresh, on_standby=on_standby))
    return closing(Journal(database, AMERICAN))


def write(journal):
    changes = OrderChanges(MarketState(7, 8, 9), [], [], [RECORD], {"é€": "日本"})
    journal.commit(SessionChanges([], []), changes, MONDAY)
    journal.prune(MONDAY)  # which also fills the lookup tables


def sql(url, text):
    with psycopg.connect(url, autocommit=True, client_encoding="UTF8") as connection:
        cursor = connection.execute(text)
        return cursor.fetchall() if cursor.description else None


def tables(url, schema="public"):
    found = sql(url, "SELECT schemaname, tablename FROM pg_tables")
    return {name for where, name in found if where == schema}


def with_path(url, path):
    return f"{url}?options=" + quote("-csearch_path=" + path.replace(" ", "\\ "), safe="")


def refused_by_all(url, said):
    for attempt in (
        lambda: own(url),
        lambda: own(url, fresh=True),
        lambda: open_stopped(None, url, write=True),
        lambda: open_stopped(None, url, write=False),
    ):
        with pytest.raises(InputError, match=said):
            attempt()


@pytest.fixture
def url(postgres):
    return postgres.new_database()


@needs_postgres
class TestPostgres:
    def test_a_users_table_of_any_of_our_names_is_left_alone(self, url):
        for name in NAMES:
            sql(url, f"CREATE TABLE {name} AS SELECT 5 epoch, 6 commits")
            refused_by_all(url, f"public.{name}: not part of a fixgate journal")
            assert (tables(url), sql(url, f"TABLE {name}")) == ({name}, [(5, 6)])
            sql(url, f"DROP TABLE {name}")

    def test_so_is_any_other_thing_of_such_a_name_even_with_our_columns(self, url):
        for making in (
            "VIEW sessions AS SELECT 1",
            "MATERIALIZED VIEW meta AS SELECT 'format' AS key, '1' AS value",
            "SEQUENCE days",
            "TYPE records AS ENUM ('a')",
            "TABLE owner AS SELECT 1::bigint epoch, 2::bigint commits",
            "TABLE meta AS SELECT 'format' AS key, '1' AS value",
            "TABLE sessions (number bigint, state bytea)",
        ):
            sql(url, f"DROP SCHEMA public CASCADE; CREATE SCHEMA public; CREATE {making}")
            before = tables(url)
            refused_by_all(url, "not part of a fixgate journal")
            assert tables(url) == before

    def test_a_journal_does_not_vouch_for_a_table_put_in_place_of_one_of_its_own(self, url):
        sql(url, f"{RELEASED}; DROP TABLE public.days; CREATE TABLE public.days AS SELECT 1 x")
        refused_by_all(url, "public.days: not part")
        assert sql(url, "TABLE owner") == [(1, 19)]

    def test_commands_make_nothing_where_there_is_no_journal(self, url):
        assert "there is no journal" in refusal("obligations", "--store", url)
        assert "there is no journal" in refusal("prune", "--store", url, "--before", "2026-12-01")
        assert tables(url) == set()

    def test_fresh_empties_a_released_journal_and_keeps_what_the_user_built_on_it(self, url):
        sql(url, RELEASED)
        sql(url, "CREATE VIEW mine AS SELECT count(*) FROM batches")
        with own(url) as journal:
            assert (journal.id, sql(url, "TABLE mine")) == ("7b4b4c464ca6", [(17,)])
        with own(url, fresh=True) as journal:
            assert (journal.market(), journal.saved(), sql(url, "TABLE mine")) == (None, {}, [(0,)])
            assert journal.id != "7b4b4c464ca6"

    def test_fresh_changes_nothing_if_a_users_rows_refer_to_ours(self, url):
        sql(url, RELEASED)
        sql(url, "CREATE TABLE notes (b bigint REFERENCES batches ON DELETE CASCADE)")
        sql(url, "INSERT INTO notes VALUES (1)")
        with pytest.raises(JournalError, match='"notes" references "batches"'):
            own(url, fresh=True)
        assert sql(url, "SELECT (TABLE notes), (SELECT count(*) FROM meta)") == [(1, 4)]

    def test_each_gateway_stays_in_the_first_schema_of_its_path(self, url):
        with own(url) as first:
            write(first)
            for schema, path in (
                ("gw2", "GW2,public"),
                ("gw3", "pg_temp, pg_catalog, gw3, public"),
                ('A "b", %s? FROM meta', '"A ""b"", %s? FROM meta",public'),
            ):
                sql(url, 'CREATE SCHEMA "{}"'.format(schema.replace('"', '""')))
                for fresh in (False, True):
                    with own(with_path(url, path), fresh) as second:
                        assert second.market() is None
                        write(second)
                assert tables(url, schema) == set(NAMES)
            write(first)
            assert sql(url, "SELECT count(*) FROM batches") == [(2,)]

    def test_a_missing_schema_or_privilege_is_named(self, url):
        for path in ("gone", "gone,public"):
            refused_by_all(with_path(url, path), 'the schema "gone" does not exist')
        refused_by_all(with_path(url, "pg_temp"), "names no schema")
        sql(url, "CREATE ROLE guest LOGIN; CREATE SCHEMA gw")
        guest = with_path(url.replace("fixgate@", "guest@"), "gw,public")
        refused_by_all(guest, 'the role "guest" needs USAGE on schema "gw"')
        sql(url, "GRANT USAGE ON SCHEMA gw TO guest")
        with pytest.raises(InputError, match='needs CREATE on schema "gw"'):
            own(guest)
        with own(with_path(url, "gw")):
            refused_by_all(guest, r"needs SELECT on table gw\.meta")
            sql(url, "GRANT SELECT ON ALL TABLES IN SCHEMA gw TO guest")
            Journal(open_stopped(None, guest, write=False)).close()
            with pytest.raises(InputError, match="needs DELETE, INSERT, UPDATE on table"):
                own(guest)

    @pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
    def test_any_text_comes_back_whatever_the_encoding(self, postgres, encoding):
        url = postgres.new_database(f"ENCODING {encoding} LOCALE 'C' TEMPLATE template0")
        with own(url) as journal:
            write(journal)
        with own(url) as journal:
            assert (journal.records("halt"), journal.saved()) == ([RECORD], {"é€": "日本"})

    def test_a_commit_is_undone_if_the_epoch_is_no_longer_ours(self, url):
        with own(url) as journal:
            sql(url, "UPDATE owner SET epoch = epoch + 1")
            with pytest.raises(JournalError, match="another gateway has taken it over"):
                write(journal)
        assert sql(url, "TABLE batches") == []

    def test_a_replica_can_be_read_and_cannot_be_served_from(self, postgres, url):
        sql(url, RELEASED)
        with postgres.as_replica():
            with pytest.raises(InputError, match="read-only replica"):
                own(url)
            with closing(Journal(open_stopped(None, url, write=False))) as reader:
                assert len(reader.records("duty")) == 1

    @needs_pgbouncer
    @pytest.mark.parametrize(
        ("mode", "more"),
        [
            ("transaction", ""),
            ("transaction", "default_pool_size = 1"),
            ("transaction", "server_round_robin = 1"),
            ("statement", ""),
        ],
    )
    def test_a_pooler_that_shares_sessions_is_refused(self, url, services, mode, more):
        sql(url, RELEASED)
        pooled = services.pooler(url, mode, more)
        if "robin" in more:  # fills the pool with two sessions
            with psycopg.connect(pooled) as one, psycopg.connect(pooled) as two:
                one.execute("SELECT 1"), two.execute("SELECT 1")
        with pytest.raises(InputError, match="transaction or statement mode"):
            own(pooled, fresh=True)
        assert sql(url, "TABLE owner") == [(1, 19)]
        with closing(Journal(open_stopped(None, pooled, write=False))) as reader:
            assert len(reader.records("duty")) == 1

    @needs_pgbouncer
    def test_a_pooler_in_session_mode_fences(self, url, services):
        pooled = services.pooler(url, "session", "default_pool_size = 2")
        with own(pooled) as journal:
            write(journal)
            with pytest.raises(InputError, match="in use"):
                open_stopped(None, pooled, write=True)


@pytest.mark.parametrize("fresh", [False, True])
@pytest.mark.parametrize(
    "theirs",
    [b"x", b"My diary. " * 99, "CREATE TABLE mine (x)", "CREATE TABLE meta (key TEXT, value TEXT)"],
    ids=["byte", "text", "table", "meta"],
)
def test_a_file_that_is_not_a_journal_is_neither_deleted_nor_written(tmp_path, theirs, fresh):
    path = tmp_path / "journal.sqlite3"
    if isinstance(theirs, bytes):
        path.write_bytes(theirs)
    else:
        with closing(sqlite3.connect(path)) as database:
            database.execute(theirs)
    before = path.read_bytes()
    with pytest.raises((InputError, JournalError), match=r"not a (fixgate journal|database)"):
        own(tmp_path, fresh)
    assert path.read_bytes() == before


def test_fresh_keeps_a_file_in_which_the_user_has_a_table_too(tmp_path):
    with own(tmp_path) as journal:
        journal.database.commit([("CREATE TABLE notes (x)", [()])])
    with pytest.raises(InputError, match="also holds notes"):
        own(tmp_path, fresh=True)
    with own(tmp_path) as again:
        assert again.id == journal.id

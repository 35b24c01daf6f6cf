"""A schema for each venue, beside the one that `--store` names and called after it."""

import os
import re
from contextlib import closing, suppress
from typing import Final
from urllib.parse import quote

from fixgate.inputs import InputError
from fixgate.inputs.extras import needs_extra
from fixgate.store.postgres import PostgresDatabase
from fixgate.store.recognition import READ_META

with needs_extra("postgres", "PostgreSQL"):
    from psycopg import errors
    from psycopg.sql import Identifier

    from fixgate.store.postgres_setup import Connection, UnfitError

_MAX_NAME_BYTES: Final = 63
_SCHEMA: Final = "SELECT FROM pg_namespace WHERE nspname::text = %s"
_JOURNAL: Final = "SELECT FROM pg_tables WHERE schemaname::text = %s AND tablename = 'meta'"


class VenueSchemas(PostgresDatabase):
    def __init__(self, url: str) -> None:
        super().__init__(url, write=False, create=True)
        self._url = url

    def _connect(self) -> Connection:
        if "," in self._settings.get("host", ""):
            self._settings.setdefault("target_session_attrs", "read-write")
        return super()._connect()

    def owner(self) -> str | None:
        """The venue whose journal is in the URL's own schema."""
        with self._refusals("use"):
            meta = dict(self._execute(READ_META).fetchall()) if "meta" in self._tables else {}
        return meta.get("venue")

    def has_journal(self, venue: str) -> bool:
        with self._refusals("use"):
            return bool(self._connection.execute(_JOURNAL, (self._name_of(venue),)).rowcount)

    def url_of(self, venue: str) -> str:
        """Makes the venue's schema if need be."""
        name = self._name_of(venue)
        quoted = Identifier(name).as_string()
        with self._refusals("use"):
            if len(name.encode()) > _MAX_NAME_BYTES:
                raise UnfitError(f"the schema name {quoted} is too long; shorten the venue's name")
            if not self._connection.execute(_SCHEMA, (name,)).rowcount:
                self._create_schema(quoted, venue)
        path = quoted.replace("\\", "\\\\").replace(" ", "\\ ")
        given = self._settings.get("options", os.environ.get("PGOPTIONS", ""))
        options = quote(f"{given} -csearch_path={path}".strip(), safe="")
        base = self._url.rstrip("?&")
        url = f"{base}{'&' if re.search(r'[?][a-z_]+=', base) else '?'}options={options}"
        with closing(VenueSchemas(url)) as reached:
            if reached._schema.name != name:
                raise InputError(
                    f"cannot use {self.name} for several venues: a pooler drops the search_path"
                    " that keeps their journals apart; connect directly"
                )
        return url

    def _create_schema(self, quoted: str, venue: str) -> None:
        try:
            # A standby that starts at the same moment may be first.
            with suppress(errors.DuplicateSchema, errors.UniqueViolation):
                self._connection.execute(f"CREATE SCHEMA {quoted}")
        except errors.InsufficientPrivilege:
            raise UnfitError(
                f"{venue} needs the schema {quoted}, which this role may not create; have it made"
                " for the role, or grant CREATE on the database"
            ) from None

    def _name_of(self, venue: str) -> str:
        return f"{self._schema.name}_{venue.lower().replace('-', '_')}"

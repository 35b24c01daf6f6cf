"""From `--data-dir` or `--store` to a database."""

import asyncio
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Final

from fixgate.inputs import InputError
from fixgate.store.database import Database
from fixgate.store.sqlite import FILE_NAME, SqliteDatabase

if TYPE_CHECKING:
    from fixgate.store.postgres import PostgresDatabase

_POLL_SECONDS: Final = 0.1


def _postgres(
    store: str, data_dir: str | Path | None, *, write: bool, create: bool = False
) -> "PostgresDatabase":
    if data_dir:
        raise InputError("give --data-dir or --store, not both")
    if not store.startswith(("postgresql://", "postgres://")):
        raise InputError("--store must be a postgresql:// URL; for SQLite, give --data-dir")
    from fixgate.store.postgres import PostgresDatabase

    return PostgresDatabase(store, write=write, create=create)


def open_stopped(data_dir: Path | None, store: str | None, *, write: bool) -> Database:
    """An existing journal, for a command that is not the server. Only writing needs it stopped."""
    if store:
        database = _postgres(store, data_dir, write=write)
        try:
            if write and not database.try_to_own():
                raise InputError(f"{database.name} is in use by another fixgate")
        except BaseException:
            database.close()
            raise
        return database
    if data_dir is None:
        raise InputError("give --data-dir or --store")
    if not (data_dir / FILE_NAME).is_file() and (found := sorted(data_dir.glob(f"*/{FILE_NAME}"))):
        folders = " or ".join(str(path.parent) for path in found[:10])
        raise InputError(f"there is no journal in {data_dir} itself; give one venue's: {folders}")
    SqliteDatabase.must_exist(data_dir)
    return SqliteDatabase(data_dir, read_only=not write)


async def open_as_owner(
    data_dir: str | None,
    store: str | None,
    *,
    fsync: bool,
    fresh: bool,
    on_standby: Callable[[str], None],
) -> Database:
    """A data directory in use is an error. A store in use makes us its standby."""
    if not store:
        return SqliteDatabase(Path(data_dir) if data_dir else None, fsync=fsync, fresh=fresh)
    database = _postgres(store, data_dir, write=True, create=True)
    try:
        if not database.try_to_own(fresh=fresh):
            if fresh:
                raise InputError(f"{database.name} is in use, and a standby cannot be --fresh")
            on_standby(database.name)
            while not await asyncio.to_thread(database.try_to_own):
                await asyncio.sleep(_POLL_SECONDS)
    except BaseException:
        database.close()
        raise
    return database

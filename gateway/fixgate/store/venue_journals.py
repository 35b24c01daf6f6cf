"""Where each venue's journal is, under one `--data-dir` or `--store`.

A venue that runs alone keeps it in that place itself, and one among several in a place named for
it. Either is found again, so that venues can be added and dropped between runs.
"""

from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from fixgate.inputs import InputError
from fixgate.store.recognition import READ_META
from fixgate.store.sqlite import FILE_NAME, SqliteDatabase


def folders_of(data_dir: str, names: Sequence[str]) -> list[str]:
    def has_journal(name: str) -> bool:
        try:
            return Path(data_dir, name, FILE_NAME).is_file()
        except OSError:  # opening it says what is wrong
            return False

    if len(names) == 1:
        is_apart = not has_journal("") and has_journal(names[0]) and Path(names[0]).name == names[0]
        return [str(Path(data_dir, names[0])) if is_apart else data_dir]
    owner = None
    if has_journal(""):
        with closing(SqliteDatabase(Path(data_dir), read_only=True)) as database:
            if list(database.query("SELECT name FROM sqlite_master WHERE name = 'meta'")):
                owner = dict(database.query(READ_META)).get("venue")
    _check_owner(data_dir, owner, names, has_journal, "--data-dir")
    return [data_dir if name == owner else str(Path(data_dir, name)) for name in names]


def stores_of(store: str, names: Sequence[str]) -> list[str]:
    if not store.startswith(("postgresql://", "postgres://")):
        return [store] * len(names)  # refused when it is opened
    from fixgate.store.postgres_schemas import VenueSchemas

    with closing(VenueSchemas(store)) as schemas:
        owner = schemas.owner()
        if len(names) == 1:
            is_apart = owner is None and schemas.has_journal(names[0])
            return [schemas.url_of(names[0]) if is_apart else store]
        _check_owner(schemas.name, owner, names, schemas.has_journal, "--store")
        return [store if name == owner else schemas.url_of(name) for name in names]


def _check_owner(
    place: str,
    owner: str | None,
    names: Sequence[str],
    has_journal: Callable[[str], bool],
    flag: str,
) -> None:
    if owner is not None and owner not in names:
        raise InputError(
            f"{place} holds the journal of {owner}, which is not among these venues;"
            f" add that venue, or give another {flag}"
        )
    if owner is not None and has_journal(owner):
        raise InputError(
            f"{place} has two journals of {owner}, one of them under the venue's name;"
            " move away the one that you do not want"
        )

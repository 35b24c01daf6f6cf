"""Empties a journal without letting go of it, so that no standby can take it meanwhile."""

import secrets

from fixgate.store.database import Database
from fixgate.store.layout import TABLES


def erase(database: Database) -> None:
    """It gets a new id, as order ids will begin again at a backend that remembers the old ones."""
    names = [sql.split()[2] for sql in TABLES]
    database.commit(
        [
            *((f"DELETE FROM {name}", [()]) for name in names if name != "meta"),
            ("DELETE FROM meta WHERE key NOT IN ('format', 'venue')", [()]),
            ("INSERT INTO meta VALUES (?, ?)", [("id", secrets.token_hex(6)), ("folded", "0")]),
        ]
    )

"""The advisory lock on one schema's journal, and how it is taken from a holder that has stopped."""

import time
from typing import Final

from fixgate.store.postgres_setup import Connection

SILENCE_SECONDS: Final = 3
_SECOND_LOOK_SECONDS: Final = 1
_TRY: Final = "SELECT pg_try_advisory_lock(hashtext('fixgate'), hashtext(%s))"
# Not idle_session_timeout: that never fires for a client that stops in the middle of a batch.
_SILENT_HOLDER: Final = f"""
    FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND granted AND datname = current_database()
    AND classid = hashtext('fixgate')::oid AND objid = hashtext(%s)::oid AND objsubid = 2
    AND wait_event_type = 'Client'
    AND state_change < clock_timestamp()
        - interval '{SILENCE_SECONDS - _SECOND_LOOK_SECONDS} seconds'
"""


class JournalLock:
    def __init__(self, schema: str) -> None:
        self._schema = schema
        self._silent_since: float | None = None

    def take(self, connection: Connection) -> bool:
        """Call again and again: a holder that stays silent has its connection ended."""
        key = (self._schema,)
        taken: bool = connection.execute(_TRY, key).fetchall()[0][0]
        if taken or not connection.execute(f"SELECT {_SILENT_HOLDER}", key).rowcount:
            self._silent_since = None
        elif self._silent_since is None:
            # When the database itself has been frozen, a live holder looks silent for a moment.
            self._silent_since = time.monotonic()
        elif time.monotonic() > self._silent_since + _SECOND_LOOK_SECONDS:
            connection.execute(f"SELECT pg_terminate_backend(pid) {_SILENT_HOLDER}", key)
        return taken

"""Passes a committed turn's messages and session events to the logs and the console."""

from collections.abc import Callable
from pathlib import Path

from fixgate.fix.session import Batch
from fixgate.fix.traffic import Traffic
from fixgate.server.logs import Logger, log_session_event
from fixgate.server.message_log import MessageLog
from fixgate.server.stats import Stats

Watcher = Callable[[Traffic, Batch], None]


class TurnLogs:
    def __init__(self, log: Logger, folder: str | None, stats: Stats) -> None:
        self._log = log
        self._message_log = MessageLog(Path(folder)) if folder else None
        self._disconnects = stats.disconnects
        self.watchers: list[Watcher] = []
        self._keep_traffic = False
        self._logged = 0

    def follow(self, batch: Batch, keep_traffic: bool) -> None:
        is_watched = self._message_log or keep_traffic or self.watchers
        batch.traffic = Traffic() if is_watched else None
        self._keep_traffic, self._logged = keep_traffic, 0

    def write(self, batch: Batch, market_ns: int, journal_id: str) -> None:
        traffic = Traffic() if batch.traffic is None else batch.traffic.since(self._logged)
        if not traffic.frames and not batch.events:
            return
        for watcher in self.watchers:
            watcher(traffic, batch)
        if batch.events:
            for event in batch.events:
                log_session_event(self._log, event)
                if event.name == "disconnected":
                    self._disconnects[event.reason] = self._disconnects.get(event.reason, 0) + 1
            batch.events.clear()
        if traffic.frames and self._message_log:
            try:
                self._message_log.write_clock(batch.now_ns, market_ns, journal_id)
                self._message_log.write(traffic, batch.now_ns)
            except OSError as error:  # the journal has the batch, so trading goes on
                self._log.error("message log not written", text=str(error))
        if batch.traffic is not None:
            if not self._keep_traffic:
                batch.traffic.clear()
            self._logged = len(batch.traffic.frames)

"""One running gateway. It joins the core to its journal, its clocks and its FIX port."""

import asyncio
import time
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import Final

from gateway.fix.engine import Admission, Engine, Refusal, SessionChanges
from gateway.fix.link import session_id_of
from gateway.fix.message import Message
from gateway.fix.session import DisconnectReason
from gateway.fix.values import from_wire
from gateway.inputs import InputError
from gateway.matching.backend import Backend
from gateway.matching.simulator import Simulator
from gateway.model.order import MarketState
from gateway.orders.application import OrderEntry
from gateway.orders.desk import Desk
from gateway.orders.dictionaries import Dictionaries
from gateway.server.access import authorise, check_exposure, tls_context
from gateway.server.clock import MarketClock
from gateway.server.config import ClientConfig, Config
from gateway.server.logs import Logger, NoticeLog, log_session_event
from gateway.server.message_log import MessageLog
from gateway.store.journal import Journal
from gateway.store.sqlite import SqliteDatabase
from gateway.transport.listening import listen, port_of
from gateway.transport.pump import Door, Peer, Pump, Wire
from gateway.venue.venue import Venue

_BOUNDARY_STEPS_PER_TURN: Final = 256


class Gateway:
    def __init__(
        self,
        config: Config,
        venue: Venue,
        log: Logger,
        backend: Backend | None = None,
        wall: Callable[[], int] = time.time_ns,
    ) -> None:
        check_exposure(config)
        self.config = config
        self.venue = venue
        self.log = log
        self.clock = MarketClock()
        self.backend = backend or Simulator()
        paths = tuple(Path(name) for name in config.dictionaries)
        self.dictionaries = Dictionaries(
            venue.rulebook, paths, user_defined_tags=config.user_defined_tags
        )
        # For a test harness: its own kind of socket, and every message kept in `batch.traffic`.
        self.make_wire: Callable[[Pump, Door], Wire] = Wire
        self.keep_traffic = False
        self._wall = wall
        self._tls = tls_context(config.tls) if config.tls else None
        self._message_log = MessageLog(Path(config.message_log)) if config.message_log else None
        self._committed: tuple[object, ...] = ()
        self._pruned_for: object = None
        self._busy = False
        self._logged = 0

    async def start(self, at_ns: int | None = None, *, fresh: bool = False) -> None:
        """Recover, listen, and play the boundaries that were missed. The clock then stands."""
        config, start_ns = self.config, at_ns or self._wall()
        directory = Path(config.data_dir) if config.data_dir else None
        database = SqliteDatabase(directory, fsync=config.fsync, fresh=fresh)
        self.journal = Journal(database, self.venue.rulebook.name)
        try:
            self._recover(start_ns)
            self.clock.set(self.desk.state.now_ns, 0)
            self.pump = Pump(self.engine, self, self._wall)
            self._server = await listen(
                lambda: self.make_wire(self.pump, self._door),
                config.host,
                config.port,
                "--port",
                self._tls,
                config.limits.logon_seconds,
            )
        except BaseException:
            if hasattr(self, "pump"):
                self.pump.abort()
            self.journal.close()
            raise
        self.port = port_of(self._server)
        await self.advance_to(start_ns)

    def _recover(self, start_ns: int) -> None:
        journal, schedule = self.journal, self.venue.schedule
        state = journal.market() or MarketState(start_ns)
        if start_ns < state.now_ns:
            resume = schedule.local(state.now_ns + 999_999_999).strftime("%Y-%m-%dT%H:%M:%S")
            raise InputError(
                f"{journal.database.name} has reached {schedule.show(state.now_ns)}, and the market"
                f" clock never runs backward; go on with --at {resume} or later, or empty it with"
                " --fresh"
            )
        stored = journal.sessions()
        self.engine = Engine(self.config.limits, self._wall(), stored)
        self.engine.batch.traffic = [] if self._message_log or self.keep_traffic else None
        self.desk = Desk(
            self.venue, self.backend, state, journal.memos(), strict=self.config.strict
        )
        self.desk.ledger.listeners.append(NoticeLog(self.log, schedule))
        self.entry = OrderEntry(self.desk, self.engine.batch, self._client_config)
        for session in stored:
            settings = self._client_config(from_wire(session.id.target)).session_settings()
            self.entry.adopt(self.engine.session(session.id, self.entry, settings))
        # While the market is closed, the last trade date's orders can still be asked about.
        today = min(schedule.local(state.now_ns).date(), schedule.phase_at(state.now_ns).trade_date)
        self.desk.start(journal.orders(today), journal.aliases(today))
        for cut_off in self.entry.sessions.values():
            self.entry.on_logout(cut_off)

    def _client_config(self, name: str) -> ClientConfig:
        return self.config.client(name) or self.config.defaults

    async def _door(self, logon: Message, peer: Peer) -> Admission | Refusal:
        validator = self.dictionaries.validator(session_id_of(logon).begin_string)
        if validator is None:
            text = f"BeginString(8) must be one of {', '.join(self.dictionaries.begin_strings)}"
            return Refusal(DisconnectReason.INVALID_LOGON, text)
        client = await authorise(self.config, logon, peer)
        if isinstance(client, Refusal):
            return client
        return Admission(self.entry, client.session_settings(), validator)

    def before_input(self) -> None:
        self._busy = self.desk.advance(self.clock.now(), _BOUNDARY_STEPS_PER_TURN)

    def commit(self, changes: SessionChanges) -> bool:
        orders, phase = self.desk.ledger.take_changes(), self.desk.boundaries.phase
        progress = (orders.state.last_seq, orders.state.announced)
        news = changes.states or orders.orders or orders.memos or orders.records
        if news or progress != self._committed:
            self.journal.commit(changes, orders, phase.trade_date)
            self._committed = progress
        if self.config.keep_days and phase.trade_date != self._pruned_for:
            self._pruned_for = phase.trade_date
            self.journal.prune(phase.trade_date - timedelta(days=self.config.keep_days))
        self._write_logs()
        return self._busy

    def _write_logs(self) -> None:
        batch = self.engine.batch
        if batch.events:
            for event in batch.events:
                log_session_event(self.log, event)
            batch.events.clear()
        if batch.traffic and self._message_log:
            try:
                self._message_log.write(batch.traffic[self._logged :], batch.now_ns)
            except OSError as error:  # the journal has the batch, so trading goes on
                self.log.error("message log not written", text=str(error))
            if not self.keep_traffic:
                batch.traffic.clear()
            self._logged = len(batch.traffic)

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes:
        return self.journal.read_sent(session, epoch, seq_num)

    async def advance_to(self, time_ns: int | None, speed: float | None = None) -> None:
        """Returns once all that the jump caused is journalled and handed to the sockets."""
        now = self.desk.state.now_ns
        if time_ns is not None and time_ns < now:
            show = self.venue.schedule.show
            raise InputError(f"the market clock is at {show(now)} and never runs backward")
        self.clock.set(time_ns, speed)
        await self.pump.settle()

    async def stop(self, *, wait: bool = True) -> None:
        """Log the clients out and, with `wait`, give them a moment to answer."""
        self._server.close()
        await self.pump.stop("The gateway is shutting down", wait=wait)
        await asyncio.sleep(0)  # lets the transports finish closing
        self.journal.close()

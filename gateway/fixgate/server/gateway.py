"""One running gateway. It joins the core to its journal, its clocks and its FIX port."""

import asyncio
import time
from collections.abc import Callable
from datetime import date
from pathlib import Path

from fixgate.dialect.body_tags import BodyTags
from fixgate.dialect.dictionaries import Dictionaries
from fixgate.dialect.order_entry import OrderEntry
from fixgate.dialect.request_reader import RequestReader
from fixgate.fix.engine import Engine
from fixgate.fix.records import SessionChanges, SessionID
from fixgate.fix.session import Session
from fixgate.fix.values import from_wire
from fixgate.inputs import InputError
from fixgate.matching.protocol import Backend
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import OrderNotice, RejectNotice
from fixgate.server.access import check_exposure, tls_context
from fixgate.server.client_list import ClientList
from fixgate.server.clock import MarketClock
from fixgate.server.config import Config
from fixgate.server.daily_reset import DailyReset
from fixgate.server.delayed_socket import Delay, DelayedSocket
from fixgate.server.integrations import Integrations
from fixgate.server.logs import Logger, NoticeLog
from fixgate.server.market_feed import MarketFeed
from fixgate.server.recovery import saved_for_backend, starting_point
from fixgate.server.session_terms import SessionTerms
from fixgate.server.stats import Stats
from fixgate.server.stored_sessions import rename_sessions
from fixgate.server.turn_logs import TurnLogs
from fixgate.store.connect import open_as_owner
from fixgate.store.database import Database
from fixgate.store.erase import erase
from fixgate.store.journal import Journal
from fixgate.transport.driver import Driver
from fixgate.transport.listening import listen, port_of
from fixgate.venue.venue import Venue

_BOUNDARY_STEPS_PER_TURN = 256


class Gateway:
    def __init__(
        self,
        config: Config,
        venue: Venue,
        log: Logger,
        backend: Backend | None = None,
        feed: MarketFeed | None = None,
    ) -> None:
        check_exposure(config)
        if config.wire == "venue" and venue.rulebook.wire.reports is None:
            raise InputError(
                f"--wire venue needs [wire.reports], which {venue.rulebook.name} lacks"
            )
        self.config = config
        self.venue = venue
        self.log = log
        self.terms = SessionTerms(config, venue.rulebook.wire)
        self.clock = MarketClock()
        self.stats = Stats()
        self.feed = feed or MarketFeed(config, [venue])
        self.integrations = Integrations(config, venue, log, backend, self.feed)
        self._clients = ClientList(self)
        self._backend_is_given = backend is not None
        paths = tuple(Path(name) for name in config.dictionaries)
        self.dictionaries = Dictionaries(
            venue.rulebook,
            paths,
            user_defined_tags=config.user_defined_tags,
            extra_tags=config.extra_tags,
        )
        self.on_standby: Callable[[str], None] = lambda _: None
        self.was_standby = False
        # Set once the journal is ours.
        self.database: Database | None = None
        # Reads the settings afresh, for a reload or a takeover.
        self.read_config: Callable[[], Config] = lambda: config
        self.reply_delay = Delay()
        # For a test harness: keep every message in `batch.traffic`.
        self.keep_traffic = False
        # Each is called after a reset, which replaces the manager, entry, engine and driver.
        self.on_reset: list[Callable[[], None]] = []
        self._resetting = asyncio.Lock()
        self._logs = TurnLogs(log, config.message_log, self.stats)
        # Each sees every turn's messages and session events, once they are committed.
        self.watchers = self._logs.watchers
        self._feed = self.feed.file_events(venue)
        self._tls = tls_context(config.tls) if config.tls else None
        self._committed: tuple[object, ...] = ()
        self._pruned_for = 0
        self._stopped_short = False
        self._turn_began = 0.0

    async def open_journal(self, *, fresh: bool = False) -> None:
        """As a standby, this waits until the journal is free."""
        config = self.config
        self.database = database = await open_as_owner(
            config.data_dir,
            config.store,
            fsync=config.fsync,
            fresh=fresh,
            on_standby=self._stand_by,
        )
        if self.was_standby:  # the primary may have reloaded while we waited
            try:
                self._clients.read_again()
            except InputError as error:
                self.log.error("settings not read again", text=str(error))
        self.journal = Journal(database, self.venue.rulebook.name)

    async def start(self, at_ns: int | None = None) -> None:
        """Recover, listen, and play the boundaries that were missed. The clock then stands."""
        if self.database is None:
            await self.open_journal()
        config = self.config
        # Holds the error that stopped the gateway, if one does.
        self.failure: asyncio.Future[Exception] = asyncio.get_running_loop().create_future()
        try:
            self.started_at_ns = start_ns = self._recover(at_ns or time.time_ns())
            self._server = await listen(
                lambda: DelayedSocket(self.driver, self._clients.authenticate, self.reply_delay),
                config.host,
                config.port,
                "--port",
                self._tls,
                config.limits.logon_seconds,
            )
        except BaseException:
            if hasattr(self, "driver"):
                self.driver.abort()
            self.journal.close()
            raise
        self.port = port_of(self._server)
        await self.integrations.start(self.advance_to(start_ns))

    async def reset(self, at_ns: int) -> None:
        """Empty the journal and begin again at that time. The port stays open."""
        if self._backend_is_given:
            raise InputError("a backend given as an object cannot start afresh; give its name")
        async with self._resetting:
            speed, database = self.clock.speed, self.journal.database
            following = Integrations(self.config, self.venue, self.log, None, self.feed)
            self.clock.set(speed=0)
            await self.integrations.abandon_orders()
            await self.integrations.stop()
            if self.driver.failure.done():
                raise self.driver.failure.result()
            self.driver.failure.remove_done_callback(self._on_failure)
            await self.driver.stop("The gateway is being reset. Log on again from 1", wait=False)
            self.integrations, self.reply_delay.seconds = following, 0
            self._committed, self._pruned_for = (), 0
            try:
                erase(database)
                self.journal = Journal(database, self.venue.rulebook.name)
                self._recover(at_ns)
            except Exception as error:
                self.failure.set_result(error)
                raise
            for listener in self.on_reset:
                listener()
            await self.integrations.start(self.advance_to(at_ns))
            self.clock.set(speed=speed)

    def _on_failure(self, failure: "asyncio.Future[Exception]") -> None:
        self.failure.set_result(failure.result())

    def _stand_by(self, store: str) -> None:
        self.was_standby = True
        self.on_standby(store)

    def _recover(self, wanted_ns: int) -> int:
        """Returns the market time to catch up to."""
        journal, schedule, integrations = self.journal, self.venue.schedule, self.integrations
        state, start_ns = starting_point(journal, schedule, wanted_ns, self._feed, self.was_standby)
        self.clock.set(state.now_ns, 0)
        orders, aliases = journal.orders(date.fromordinal(state.kept_from))
        kept, changed = saved_for_backend(journal, orders, integrations.identity)
        stored = journal.sessions()
        rename_sessions(stored, orders, self.log, by_sub_id=self.terms.by_sub_id)
        self.daily_reset = DailyReset(self.terms.venue.resets_at, schedule, state.now_ns)
        self.engine = Engine(self.config.limits, time.time_ns(), stored)
        self.engine.batch.read_sent = journal.read_sent
        self._logs.follow(self.engine.batch, self.keep_traffic)
        self.driver = Driver(self.engine, self)
        self.driver.failure.add_done_callback(self._on_failure)
        self.manager = manager = OrderManager(
            self.venue,
            integrations.backend,
            state,
            BodyTags,
            kept,
            as_venue=self.config.wire == "venue",
        )
        manager.registry.saved.changed |= changed
        NoticeLog(self.log, schedule).listen_to(manager.registry)
        manager.registry.listen(self.stats.on_notice, OrderNotice, RejectNotice)
        integrations.attach(journal.id, manager, self.driver)
        reader = RequestReader(
            self.venue.rulebook, strict=self.config.strict, as_venue=manager.as_venue
        )
        self.entry = OrderEntry(manager, reader, self.engine.batch, self._clients.settings_of)
        for session in stored:
            if integrations.bridge is None or session.id != integrations.bridge.session_id:
                self.session_for(session.id)
        self._clients.assign()
        self.entry.use_wire_mode(orders)
        by_broker = () if self.config.market_data else None
        manager.start(orders, aliases, self._feed or by_broker)
        for cut_off in self.entry.sessions.values():
            self.entry.on_logout(cut_off)
        return start_ns

    def session_for(self, session_id: SessionID) -> Session:
        """A client's session, which need not be connected."""
        client = self._clients.settings_of(from_wire(session_id.target))
        settings = self.terms.settings(client, session_id.begin_string)
        session = self.engine.session(session_id, self.entry, settings)
        self.entry.adopt(session)
        return session

    @property
    def comp_id(self) -> str:
        """Ours, for a client of our own."""
        return self.config.comp_id or self.terms.venue.comp_id or "FIXGATE"

    def reload(self) -> list[str]:
        """Returns the keys that have changed and take effect only at a restart."""
        return self._clients.reload()

    def before_input(self) -> None:
        self._turn_began = time.perf_counter()
        if self.journal.database.failure is not None:
            raise self.journal.database.failure
        self.integrations.limit_withdrawal_wait()
        # A jump pauses at a reset, so that each report is numbered in its own day.
        manager, now_ns, reset_ns = self.manager, self.clock.now(), self.daily_reset.next_time
        manager.advance(min(now_ns, reset_ns), _BOUNDARY_STEPS_PER_TURN)
        self._stopped_short = manager.state.now_ns >= reset_ns and not manager.boundaries.has_work
        if self._stopped_short:
            clients = [s for s in self.engine.sessions.values() if s.application is self.entry]
            self.daily_reset.fire(clients, self.terms.advice)
        self.integrations.poll()

    def commit(self, changes: SessionChanges) -> bool:
        manager = self.manager
        orders, day = manager.registry.take_changes(), manager.boundaries.phase.trade_date
        progress = (orders.state.last_seq, orders.state.announced)
        news = changes.states or orders.orders or orders.saved or orders.records
        if news or progress != self._committed:
            self.journal.commit(changes, orders, day)
            self._committed = progress
        self.stats.turn_took(time.perf_counter() - self._turn_began)
        self.integrations.committed()
        self._logs.write(self.engine.batch, manager.state.now_ns, self.journal.id)
        return manager.boundaries.has_work or self._stopped_short

    def after_output(self) -> None:
        self.journal.tidy()
        today = self.manager.state.kept_from
        if self.config.keep_days and today != self._pruned_for:
            self._pruned_for = today
            self.journal.prune(date.fromordinal(max(1, today - self.config.keep_days)))

    def read_sent(self, session: int, epoch: int, seq_num: int) -> bytes:
        return self.journal.read_sent(session, epoch, seq_num)

    async def advance_to(self, time_ns: int | None, speed: float | None = None) -> None:
        """Returns once all that the jump caused is journalled and handed to the sockets."""
        self.check_forward(time_ns)
        self.clock.set(time_ns, speed)
        await self.arrive_at(self.clock.now())

    def check_forward(self, time_ns: int | None) -> None:
        if time_ns is not None and time_ns < self.manager.state.now_ns:
            now = self.venue.schedule.show(self.manager.state.now_ns)
            raise InputError(f"the market clock is at {now} and never runs backward")

    async def arrive_at(self, target: int) -> None:
        manager = self.manager

        def arrived() -> bool:
            settled = not manager.boundaries.has_work and not manager.lifecycle.awaited
            return settled and manager.state.now_ns >= target

        await self.driver.until(arrived)

    async def stop(self, *, wait: bool = True) -> None:
        """Log the clients out and, with `wait`, give them a moment to answer."""
        self._server.close()
        if not (self.config.data_dir or self.config.store):
            await self.integrations.abandon_orders()
        await self.integrations.stop()
        await self.driver.stop("The gateway is shutting down", wait=wait)
        await asyncio.sleep(0)  # lets the transports finish closing
        self.journal.close()

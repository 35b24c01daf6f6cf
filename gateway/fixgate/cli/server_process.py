"""Runs a gateway and its admin port until a signal or a failure stops them."""

import asyncio
import gc
import logging
import re
import signal
import time
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from zlib import crc32

import typer

from fixgate.admin.site import AdminSite
from fixgate.bridges.urls import read_url
from fixgate.cli.gc_pauses import shorten_pauses
from fixgate.cli.output import printable
from fixgate.cli.server_flags import ServerPlan
from fixgate.inputs import InputError
from fixgate.model.terms import MINUTE
from fixgate.orders.notices import PhaseNotice
from fixgate.server.clock import check_speed
from fixgate.server.config import DEFAULT_ADMIN_PORT
from fixgate.server.gateway import Gateway
from fixgate.server.logs import make_logger
from fixgate.store.database import JournalError
from fixgate.transport.loop import run
from fixgate.venue.moments import read_moment
from fixgate.venue.schedule import CLOSED
from fixgate.venue.venue import load_venue

# Runs on a started gateway, until it returns or the gateway is stopped.
Work = Callable[[Gateway], Awaitable[None]]


def run_server(plan: ServerPlan) -> None:
    gateway, ignored = make_gateway(plan, logging.INFO)
    schedule = gateway.venue.schedule
    at_ns = None if plan.at is None else read_moment(plan.at, schedule, time.time_ns())
    serve_with(gateway, at_ns, plan, ignored, None)


def make_gateway(plan: ServerPlan, log_level: int) -> tuple[Gateway, list[str]]:
    config, ignored = plan.settings()
    check_speed(plan.speed or 0)
    venue = load_venue(config.venue, config.classes)
    gateway = Gateway(config, venue, make_logger(logging.DEBUG if plan.verbose else log_level))
    gateway.read_config = lambda: plan.settings()[0]
    return gateway, ignored


def serve_with(
    gateway: Gateway, at_ns: int | None, plan: ServerPlan, ignored: list[str], work: Work | None
) -> None:
    shorten_pauses()
    run(_serve(gateway, at_ns, plan.speed, plan.fresh, ignored, work))


def run_engine(broker: str, symbols: str, name: str | None) -> None:
    from fixgate.bridges.mqtt.channel import NAME
    from fixgate.bridges.mqtt.matching_engine import Engine

    url, claims = read_url(broker, ("mqtt", "mqtts")), re.findall(r"[^,\s]+", symbols.upper())
    name = name or (
        "all" if claims == ["*"] else f"engine-{crc32(repr(sorted(claims)).encode()):x}"
    )
    if not claims or not re.match(NAME, name):
        raise InputError("give at least one symbol, and a name of letters, digits, - and _")

    async def serve() -> None:
        print(printable(f"fixgate engine: matching {symbols} through {url}"), flush=True)
        await _unless(_catch_signals(), Engine(url, name, claims, make_logger()).run())

    shorten_pauses()
    run(serve())


def _catch_signals(at_once: Callable[[], None] = lambda: None) -> asyncio.Event:
    """SIGINT or SIGTERM sets it for good, so one that comes between two waits is not lost."""
    loop, caught = asyncio.get_running_loop(), asyncio.Event()

    def handle(*_: object) -> None:
        at_once()
        if not loop.is_closed():
            loop.call_soon_threadsafe(caught.set)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, handle)
    return caught


async def _unless(signalled: asyncio.Event, work: Awaitable[object]) -> bool:
    """False if the signal came first."""
    task, watcher = asyncio.ensure_future(work), asyncio.ensure_future(signalled.wait())
    watcher.add_done_callback(lambda _: task.cancel())
    try:
        await task
    except asyncio.CancelledError:
        return False
    finally:
        watcher.cancel()
    return True


async def _serve(
    gateway: Gateway,
    at_ns: int | None,
    speed: float | None,
    fresh: bool,
    ignored: list[str],
    work: Work | None,
) -> None:
    async with AsyncExitStack() as stack:
        admin = AdminSite(gateway)
        await admin.listen()
        stack.push_async_callback(admin.stop)

        def stand_by(store: str) -> None:
            _say(["fixgate: standby", f"  admin    {admin.url}", f"  journal  {store} is in use"])
            gateway.log.info("standby", admin_port=admin.port)

        def stop_waiting() -> None:
            """In an outage the event loop stands still, and would never see the signal."""
            if gateway.database is not None:
                gateway.database.stop_waiting()

        gateway.on_standby = stand_by
        signalled = _catch_signals(stop_waiting)
        if not await _unless(signalled, gateway.start(at_ns, fresh=fresh)):
            return
        stack.push_async_callback(gateway.stop)
        _say(_banner(gateway, admin, speed, ignored, hints=work is None))
        gateway.log.info("listening", port=gateway.port, admin_port=admin.port)
        # A standby may inherit a simulated time that real time has yet to reach.
        if at_ns is None and speed is None and gateway.clock.now() < time.time_ns() + MINUTE:
            gateway.clock.follow_real_time()
        else:
            gateway.clock.set(speed=1 if speed is None else speed)
        admin.open()
        _thaw_each_day(gateway)
        gateway.on_reset += [gc.unfreeze, lambda: _thaw_each_day(gateway)]
        try:
            await _unless(signalled, work(gateway) if work else asyncio.shield(gateway.failure))
        except Exception:
            await asyncio.sleep(0)  # lets a failure of the gateway, the likely cause, be noted
            if not gateway.failure.done():
                raise
        if not gateway.failure.done():
            return
        error = gateway.failure.result()
        if isinstance(error, JournalError):
            gateway.log.critical("stopped", reason="journal-failed", text=str(error))
            raise JournalError(f"{error}; stopped, and nothing unwritten was acknowledged")
        gateway.log.critical("stopped", reason="internal-error", exc_info=error)
        raise typer.Exit(1)


def _thaw_each_day(gateway: Gateway) -> None:
    def thaw(notice: PhaseNotice) -> None:
        if notice.phase.name == CLOSED:
            gc.unfreeze()

    gateway.manager.registry.listen(thaw, PhaseNotice)


def _say(lines: list[str]) -> None:
    print("".join(f"{printable(line)}\n" for line in lines), end="", flush=True)


def _banner(
    gateway: Gateway, admin: AdminSite, speed: float | None, ignored: list[str], *, hints: bool
) -> list[str]:
    config, schedule, now = gateway.config, gateway.venue.schedule, gateway.manager.state.now_ns
    kept = config.data_dir or config.store
    versions = ", ".join(gateway.dictionaries.begin_strings)
    who = "any CompIDs" if config.admits_strangers else f"{len(config.clients)} listed clients"
    who += "; TLS" if config.tls else ""
    pace = (
        "" if speed in (None, 1) else f", at {speed:g} times real speed" if speed else ", stopped"
    )
    lines = [
        f"fixgate: {gateway.venue.rulebook.title}",
        f"  FIX      {config.host}:{gateway.port} ({versions}; {who})",
        f"  admin    {admin.url}",
        f"  journal  {gateway.journal.database.name if kept else 'temporary; --data-dir keeps it'}",
        f"  backend  {gateway.integrations.identity}",
        f"  clock    {schedule.show(now)}{pace}",
        f"  market   {schedule.describe(now)}",
    ]
    phase = gateway.manager.boundaries.phase
    if phase.name == CLOSED and hints:
        first = next(p for p in schedule.phases(phase.trade_date) if p.is_trading)
        opens = f"{schedule.local(first.start):%Y-%m-%dT%H:%M}"
        where = "" if admin.port == DEFAULT_ADMIN_PORT else f" --admin-port {admin.port}"
        lines.append(
            f"  hint     orders are rejected until then. To trade now, start with --at {opens}"
        )
        lines.append(f"           or run: fixgate clock{where} --advance-to {opens}")
    if ignored:
        lines.append(f"  ignored  QuickFIX settings: {', '.join(ignored)}")
    return lines

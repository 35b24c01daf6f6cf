"""Runs the gateways and their admin port until a signal or a failure stops them."""

import asyncio
import gc
import logging
import re
import signal
import time
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack
from functools import partial
from zlib import crc32

import typer

from fixgate.admin.site import AdminSite
from fixgate.bridges.urls import read_url
from fixgate.cli.banner import banner
from fixgate.cli.gc_pauses import shorten_pauses
from fixgate.cli.one_venue import one_venue_only
from fixgate.cli.output import printable
from fixgate.cli.server_flags import ServerPlan
from fixgate.inputs import InputError
from fixgate.model.terms import MINUTE
from fixgate.orders.notices import PhaseNotice
from fixgate.server.clock import check_speed
from fixgate.server.config import Config
from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup, make_group
from fixgate.server.logs import make_logger
from fixgate.store.database import JournalError
from fixgate.transport.loop import run
from fixgate.venue.schedule import CLOSED
from fixgate.venue.shared_moments import read_shared_moment
from fixgate.venue.venue import load_venue

# Runs on a started gateway, until it returns or the gateway is stopped.
Work = Callable[[Gateway], Awaitable[None]]


def run_server(plan: ServerPlan) -> None:
    config, ignored = plan.settings()
    group = _make_group(plan, config, logging.INFO)
    schedules = [gateway.venue.schedule for gateway in group.gateways]
    at_ns = None if plan.at is None else read_shared_moment(plan.at, schedules, time.time_ns())
    shorten_pauses()
    run(_serve(group, at_ns, plan.speed, plan.fresh, ignored, None))


def _make_group(plan: ServerPlan, config: Config, log_level: int) -> GatewayGroup:
    check_speed(plan.speed or 0)
    venues = [load_venue(name, config.classes) for name in config.venue_names]
    log = make_logger(logging.DEBUG if plan.verbose else log_level)
    return make_group(config, venues, log, read_config=lambda: plan.settings()[0])


def make_gateway(plan: ServerPlan, log_level: int) -> tuple[Gateway, list[str]]:
    """For a command that works with one venue."""
    config, ignored = plan.settings()
    if config.venues:
        raise InputError(one_venue_only("this command", config.venues))
    return _make_group(plan, config, log_level).first, ignored


def serve_with(
    gateway: Gateway, at_ns: int | None, plan: ServerPlan, ignored: list[str], work: Work | None
) -> None:
    shorten_pauses()
    run(_serve(GatewayGroup([gateway]), at_ns, plan.speed, plan.fresh, ignored, work))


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
    group: GatewayGroup,
    at_ns: int | None,
    speed: float | None,
    fresh: bool,
    ignored: list[str],
    work: Work | None,
) -> None:
    async with AsyncExitStack() as stack:
        admin, clock = AdminSite(group), group.clock
        await admin.listen()
        stack.push_async_callback(admin.stop)

        def stand_by(gateway: Gateway, store: str) -> None:
            _say(["fixgate: standby", f"  admin    {admin.url}", f"  journal  {store} is in use"])
            gateway.log.info("standby", admin_port=admin.port)

        def stop_waiting() -> None:
            """In an outage the event loop stands still, and would never see the signal."""
            for gateway in group.gateways:
                if gateway.database is not None:
                    gateway.database.stop_waiting()

        for gateway in group.gateways:
            gateway.on_standby = partial(stand_by, gateway)
        signalled = _catch_signals(stop_waiting)
        if not await _unless(signalled, group.start(at_ns, fresh=fresh)):
            return
        stack.push_async_callback(group.stop)
        _say(banner(group, admin, speed, ignored, hints=work is None))
        for gateway in group.gateways:
            gateway.log.info("listening", port=gateway.port, admin_port=admin.port)
            _thaw_each_day(gateway)
            gateway.on_reset += [gc.unfreeze, partial(_thaw_each_day, gateway)]
        # A standby may inherit a simulated time that real time has yet to reach.
        if at_ns is None and speed is None and clock.now() < time.time_ns() + MINUTE:
            clock.follow_real_time()
        else:
            clock.set(speed=1 if speed is None else speed)
        admin.open()
        try:
            await _unless(signalled, work(group.first) if work else asyncio.shield(group.failed))
        except Exception:
            await asyncio.sleep(0)  # lets a failure of a gateway, the likely cause, be noted
            if not any(gateway.failure.done() for gateway in group.gateways):
                raise
        if not (failed := [gateway for gateway in group.gateways if gateway.failure.done()]):
            return
        gateway = failed[0]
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

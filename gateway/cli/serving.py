"""Runs a gateway and its admin port until a signal or a failure stops them."""

import asyncio
import logging
import signal
from collections.abc import Callable
from contextlib import AsyncExitStack
from typing import Any

import typer

from gateway.admin.site import AdminSite
from gateway.cli.output import printable
from gateway.inputs import read_instant
from gateway.server.clock import check_speed
from gateway.server.config import DEFAULT_ADMIN_PORT, Config
from gateway.server.gateway import Gateway
from gateway.server.logs import make_logger
from gateway.store.database import JournalError
from gateway.transport.loop import run
from gateway.venue.schedule import CLOSED
from gateway.venue.venue import load_venue


def run_server(
    settings: Callable[[], tuple[Config, list[str]]],
    at: str | None,
    speed: float | None,
    *,
    fresh: bool,
    verbose: bool,
) -> None:
    config, ignored = settings()
    check_speed(speed or 0)
    venue = load_venue(config.venue, config.classes)
    at_ns = None if at is None else read_instant(at, venue.schedule.zone)
    gateway = Gateway(config, venue, make_logger(logging.DEBUG if verbose else logging.INFO))
    run(_serve(gateway, at_ns, speed, fresh, ignored))


def stop_signal() -> "asyncio.Future[None]":
    loop = asyncio.get_running_loop()
    asked: asyncio.Future[None] = loop.create_future()

    def ask() -> None:
        if not asked.done():
            asked.set_result(None)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(ask))
    return asked


async def _serve(
    gateway: Gateway, at_ns: int | None, speed: float | None, fresh: bool, ignored: list[str]
) -> None:
    stopping = stop_signal()
    async with AsyncExitStack() as stack:
        admin = AdminSite(gateway)
        await admin.listen()
        stack.push_async_callback(admin.stop)
        await gateway.start(at_ns, fresh=fresh)
        stack.push_async_callback(gateway.stop)
        banner = _banner(gateway, admin.port, speed, ignored)
        print("".join(f"{printable(line)}\n" for line in banner), end="", flush=True)
        gateway.log.info("listening", port=gateway.port, admin_port=admin.port)
        if at_ns is None and speed is None:
            gateway.clock.follow_real_time()
        else:
            gateway.clock.set(speed=1 if speed is None else speed)
        admin.open()
        failure = gateway.pump.failure
        endings: list[asyncio.Future[Any]] = [stopping, failure]
        await asyncio.wait(endings, return_when=asyncio.FIRST_COMPLETED)
        if not failure.done():
            return
        error = failure.result()
        if isinstance(error, JournalError):
            gateway.log.critical("stopped", reason="journal-failed", text=str(error))
            raise JournalError(f"{error}; stopped, and nothing unwritten was acknowledged")
        gateway.log.critical("stopped", reason="internal-error", exc_info=error)
        raise typer.Exit(1)


def _banner(
    gateway: Gateway, admin_port: int, speed: float | None, ignored: list[str]
) -> list[str]:
    config, schedule, now = gateway.config, gateway.venue.schedule, gateway.desk.state.now_ns
    versions = ", ".join(gateway.dictionaries.begin_strings)
    who = "any CompIDs" if config.admits_strangers else f"{len(config.clients)} listed clients"
    who += "; TLS" if config.tls else ""
    pace = (
        "" if speed in (None, 1) else f", at {speed:g} times real speed" if speed else ", stopped"
    )
    lines = [
        f"fixgate: {gateway.venue.rulebook.title}",
        f"  FIX      {config.host}:{gateway.port} ({versions}; {who})",
        f"  admin    http://127.0.0.1:{admin_port}",
        f"  journal  {config.data_dir or 'temporary; give --data-dir to keep it across restarts'}",
        f"  clock    {schedule.show(now)}{pace}",
        f"  market   {schedule.describe(now)}",
    ]
    phase = gateway.desk.boundaries.phase
    if phase.name == CLOSED:
        first = next(p for p in schedule.phases(phase.trade_date) if p.is_trading)
        opens = f"{schedule.local(first.start):%Y-%m-%dT%H:%M}"
        where = "" if admin_port == DEFAULT_ADMIN_PORT else f" --admin-port {admin_port}"
        lines.append(
            f"  hint     orders are rejected until then. To trade now, start with --at {opens}"
        )
        lines.append(f"           or run: fixgate clock{where} --advance-to {opens}")
    if ignored:
        lines.append(f"  ignored  QuickFIX settings: {', '.join(ignored)}")
    return lines

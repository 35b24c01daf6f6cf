"""What only fixgate does: other flows, many clients, the 21:00 rush, large books and takeover."""

import os
import shutil
import signal
import subprocess
import time
from collections import defaultdict
from contextlib import ExitStack, closing
from itertools import product
from statistics import median

from acceptors import FIXGATE, SCRATCH, fixgate, free_port, started, wait_for_port
from flows import OPTIONS, STOCKS
from load import Client, cancel, order, pipeline

from fixgate.cli.admin_client import call

ROUNDS = 3


def orders(first: int, count: int) -> list[str]:
    return [order(number) for number in range(first, first + count)]


def rate(messages: list[str], replies: int | None, *flags: str, clients: int = 1) -> float:
    with fixgate(*flags) as gateway, ExitStack() as stack:
        connected = [Client(gateway.port, f"C{number}") for number in range(clients)]
        for client in connected:
            stack.enter_context(closing(client))
        pipeline({connected[0]: [order(10**9)]}, 1)  # a remote backend has now answered once
        work = {client: messages[index::clients] for index, client in enumerate(connected)}
        return len(messages) / pipeline(work, replies)


def flows(scale: float) -> None:
    count = int(25_000 * scale) * 2
    resting, day = STOCKS.orders(count), STOCKS.day(count)
    runs = {
        "resting orders": lambda: rate(resting, count),
        "500 clients": lambda: rate(resting, count, clients=500),
        "a day's mix": lambda: rate(day, None),
        "fsync": lambda: rate(resting, count, "--fsync"),
    }
    if mosquitto := shutil.which("mosquitto", path=f"{os.environ['PATH']}:/usr/sbin"):
        runs["MQTT backend"] = lambda: through_mqtt(mosquitto, resting)
    if store := os.environ.get("FIXGATE_BENCHMARK_STORE"):
        runs["PostgreSQL journal"] = lambda: rate(resting, count, "--store", store, "--fresh")
    rounds = [{name: run() for name, run in runs.items()} for _ in range(ROUNDS)]
    for name in runs:
        ratio = median(found[name] / found["resting orders"] for found in rounds)
        print(f"{name}: {median(found[name] for found in rounds):,.0f} messages/s, {ratio:.2f}x")


def through_mqtt(mosquitto: str, messages: list[str]) -> float:
    port = free_port()
    url = f"mqtt://127.0.0.1:{port}"
    with started([mosquitto, "-p", str(port)], port), started([*FIXGATE, "engine", url]):
        return rate(messages, len(messages), "--backend", url)


def rush(scale: float) -> None:
    count = int(100_000 * scale)
    with fixgate("--speed", "0", at="2026-12-20T20:59:59") as gateway:
        holder, other = Client(gateway.port), Client(gateway.port, "OTHER")
        pipeline({holder: orders(0, count)}, count)
        # It joins the back of the line, so its acknowledgement is not what is timed.
        (last,) = other.frames([order(0, 2, 10_000)])
        other.round_trip(last)
        _watch_the_bell(gateway.admin_port, other, f"{count:,} held orders out")


def _watch_the_bell(admin_port: int, other: Client, what: str) -> None:
    """The clock stands a second before it. All is done when the other client's order fills."""
    probes = iter(other.frames(["35=1|112=probe|"] * 200_000))
    call(admin_port, "/api/clock", {"speed": 1})
    stalls, began = [other.round_trip(next(probes))], time.perf_counter()
    while b"\x0139=2" not in other.last_read:
        stalls.append(other.round_trip(next(probes)))
    took = time.perf_counter() - began - 1
    print(f"{what} in {took:.1f} s; longest stall {max(stalls) * 1e3:.0f} ms")


def opening(scale: float) -> None:
    """One held order in each series, so that each has its own opening at the bell."""
    count = int(100_000 * scale)
    held = [_in_series(number) for number in range(count)]
    with fixgate("--speed", "0", venue=OPTIONS.venue, at="2026-12-21T09:29:59") as gateway:
        holder, other = Client(gateway.port), Client(gateway.port, "OTHER")
        pipeline({holder: held}, count)
        other.round_trip(*other.frames([_in_series(count - 1).replace("|54=1|", "|54=2|")]))
        _watch_the_bell(gateway.admin_port, other, f"{count:,} series opened")


def _in_series(number: int) -> str:
    series = f"55=C{number % 100}|167=OPT|200=2028{number // 100 % 10 + 1:02}|205=21|201=1"
    terms = f"202={number // 1000 + 1}|77=O|204=0|386=1|336=2|54=1|38=10|40=2|44=1.50|59=0"
    return f"35=D|11=O{number}|{series}|{terms}|"


def large_book(scale: float) -> None:
    """The two books take turns, so that a change in the host's speed falls on both."""
    small, sample = int(100_000 * scale), int(10_000 * scale)
    sizes, costs = (small, 10 * small), defaultdict[tuple[str, int], list[float]](list)
    flags = {size: ("--data-dir", f"{SCRATCH.name}/{size}", "--speed", "0") for size in sizes}
    with ExitStack() as stack:
        clients = {}
        for size in sizes:
            gateway = stack.enter_context(fixgate(*flags[size]))
            client = clients[size] = stack.enter_context(closing(Client(gateway.port)))
            empty = gateway.resident_bytes()
            for first in range(0, size, small):
                pipeline({client: orders(first, small)}, small)
            each, began = (gateway.resident_bytes() - empty) / size, time.perf_counter()
            call(gateway.admin_port, "/api/state", None)
            call(gateway.admin_port, "/api/book?symbol=SYM1", None)
            console = time.perf_counter() - began
            print(f"{size:,} open: {each:,.0f} bytes each, console {console * 1e3:.0f} ms")
        for turn, (size, client) in product(range(9), clients.items()):
            # Cancels come from all over the book, and not only from the newest.
            cancels = [cancel(n) for n in range(turn, size, size // sample)]
            work = {"order": orders(size + turn * sample, sample), "cancel": cancels}
            for name, messages in work.items():
                costs[name, size].append(pipeline({client: messages}, sample) / sample * 1e6)
    for size in sizes:
        began = time.perf_counter()
        with fixgate(*flags[size]) as gateway:
            Client(gateway.port).close()
            costs["restart", size].append(time.perf_counter() - began)
    for name, unit in (("order", "us"), ("cancel", "us"), ("restart", "s")):
        base, large = (costs[name, size] for size in sizes)
        ratio = median(slow / fast for fast, slow in zip(base, large, strict=True))
        print(f"{name}: {median(base):.1f} and {median(large):.1f} {unit}, {ratio:.2f}x")


def takeover(scale: float) -> None:
    store = os.environ.get("FIXGATE_BENCHMARK_STORE")
    if not store:
        print("left out: set FIXGATE_BENCHMARK_STORE to a PostgreSQL database that may be emptied")
        return
    count = int(10_000 * scale)
    for upset in (signal.SIGKILL, signal.SIGSTOP):
        times = []
        for _ in range(ROUNDS):
            with (
                fixgate("--store", store, "--fresh") as primary,
                fixgate("--store", store, wait=False) as standby,
            ):
                pipeline({Client(primary.port): orders(0, count)}, count)
                began = time.perf_counter()
                primary.process.send_signal(upset)
                wait_for_port(standby.port)
                Client(standby.port).close()
                times.append(time.perf_counter() - began)
        print(f"{upset.name} to a Logon at the standby, {count:,} open: {median(times):.2f} s")


def start_up(_: float) -> None:
    from fixgate.testing import Harness

    command = [*FIXGATE, "check", "--venue", "cboe-edgx", "--at", "2026-12-21T10:00"]
    checks, fixtures = [], []
    for _ in range(11):
        began = time.perf_counter()
        subprocess.run([*command, "55=A|54=1|38=1|40=1"], check=True, stdout=subprocess.DEVNULL)
        checks.append(time.perf_counter() - began)
        began = time.perf_counter()
        with Harness("cboe-edgx", "2026-12-21T10:00") as harness:
            harness.client()
        fixtures.append(time.perf_counter() - began)
    print(f"fixgate check: {median(checks):.2f} s")
    print(f"a fixture's start, a logon and its close: {median(fixtures) * 1e3:.0f} ms")

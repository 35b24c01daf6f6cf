"""Replay's speed against simplefix's parser, and how its time and memory grow."""

import os
import subprocess
import time
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median

import simplefix
from acceptors import FIXGATE, SCRATCH
from flows import STOCKS
from load import cancel, frame, order

MESSAGES_A_DAY = 100_000


def write_log(messages: Iterable[str]) -> Path:
    """In QuickFIX's format, in regular hours, on as many weekdays as it takes."""
    path, start = Path(SCRATCH.name, "fix.log"), datetime.fromisoformat("2027-03-01T15:00")
    with path.open("wb") as log:
        for number, message in enumerate(messages):
            day, place = divmod(number, MESSAGES_A_DAY)
            when = start + timedelta(days=day + day // 5 * 2, milliseconds=place * 100)
            now = f"{when:%Y%m%d-%H:%M:%S.%f}"[:-3]
            log.write(b"%s : %s\n" % (now.encode(), frame(message, "BENCH", number + 1, now)))
    return path


def replay(path: Path) -> tuple[float, int]:
    """Seconds for the whole command, start-up included, and its peak memory in bytes."""
    began = time.perf_counter()
    command = [*FIXGATE, "replay", str(path), "--venue", "cboe-edgx", "--fail-on", "reject"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    if process.returncode:
        raise RuntimeError("the replay failed, or rejected an order")
    return time.perf_counter() - began, usage.ru_maxrss * 1024


def parse_with_simplefix(path: Path) -> float:
    began, parser = time.perf_counter(), simplefix.FixParser()
    with path.open("rb") as log:
        for line in log:
            parser.append_buffer(line[line.index(b"8=FIX") : -1])
            if parser.get_message() is None:
                raise RuntimeError("simplefix found no message")
    return time.perf_counter() - began


def speed(scale: float) -> None:
    count = int(100_000 * scale)
    path = write_log(STOCKS.orders(count))
    rounds = [(replay(path)[0], parse_with_simplefix(path)) for _ in range(3)]
    ours, theirs = (count / median(times) for times in zip(*rounds, strict=True))
    ratio = median(slow / fast for fast, slow in rounds)
    print(f"replay {ours:,.0f} orders/s; simplefix parses {theirs:,.0f}/s; {ratio:.2f}x")


def growth(scale: float) -> None:
    results = []
    for count in (int(100_000 * scale), int(1_000_000 * scale)):
        path = write_log(cancel(n // 2) if n % 2 else order(n // 2) for n in range(count))
        results.append(replay(path))
        size, (seconds, memory) = path.stat().st_size >> 20, results[-1]
        print(f"{count:,} messages, {size} MiB: {seconds:.1f} s, peak memory {memory >> 20} MiB")
    ratios = (large / base for base, large in zip(*results, strict=True))
    print("ten times the log: time {:.1f}x, memory {:.2f}x".format(*ratios))

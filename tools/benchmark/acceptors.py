"""Starts each acceptor that the benchmark measures, as a process of its own."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fixgate.inputs import shipped

HERE = Path(__file__).parent
FIXGATE = [str(Path(sys.executable).with_name("fixgate"))]
REGULAR_HOURS = "2026-12-21T10:00"
SCRATCH = tempfile.TemporaryDirectory(prefix="fixgate-benchmark-")


class Running(NamedTuple):
    port: int
    process: subprocess.Popen[bytes]
    admin_port: int = 0

    def resident_bytes(self) -> int:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(r"VmRSS:\s+(\d+)", status)[0]) * 1024

    def pin(self, cores: set[int]) -> None:
        for thread in Path(f"/proc/{self.process.pid}/task").iterdir():
            os.sched_setaffinity(int(thread.name), cores)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_for_port(port: int) -> None:
    deadline = time.monotonic() + 300
    while time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.005)
    raise RuntimeError(f"nothing listened on port {port}")


@contextmanager
def started(command: list[str], port: int | None = None) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            if port:
                wait_for_port(port)
            yield process
        finally:
            process.kill()


@contextmanager
def fixgate(
    *flags: str, venue: str = "cboe-edgx", at: str = REGULAR_HOURS, wait: bool = True
) -> Iterator[Running]:
    """Default settings, with the journal on disk unless `flags` put it elsewhere."""
    port, admin = free_port(), free_port()
    with tempfile.TemporaryDirectory(dir=SCRATCH.name) as folder:
        journal = [] if {"--data-dir", "--store"} & {*flags} else ["--data-dir", folder]
        command = [*FIXGATE, "serve", "--venue", venue, "--at", at, *journal, *flags]
        command += ["--port", str(port), "--admin-port", str(admin)]
        with started(command, port if wait else admin) as process:
            yield Running(port, process, admin)


@cache
def cpp_peer() -> list[str] | None:
    """None without a compiler and Debian's libquickfix-dev."""
    program = f"{SCRATCH.name}/peer"
    build = ["g++", "-O2", "-std=c++14", "-w", str(HERE / "quickfix_peer.cpp"), "-o", program]
    if shutil.which("g++") and subprocess.run([*build, "-lquickfix", "-lpthread"]).returncode == 0:
        return [program]
    return None


@contextmanager
def quickfix(command: list[str]) -> Iterator[Running]:
    port = free_port()
    with tempfile.TemporaryDirectory(dir=SCRATCH.name) as folder:
        settings = Path(folder, "settings.cfg")
        settings.write_text(
            f"[DEFAULT]\nConnectionType=acceptor\nSocketAcceptPort={port}\nSocketNodelay=Y\n"
            f"AllowedRemoteAddresses=127.0.0.1\nFileStorePath={folder}\nStartTime=00:00:00\n"
            f"EndTime=00:00:00\nUseDataDictionary=Y\n"
            f"DataDictionary={shipped('fix_dictionaries')}/FIX42.xml\n"
            "[SESSION]\nBeginString=FIX.4.2\nSenderCompID=GATE\nTargetCompID=BENCH\n"
        )
        with started([*command, str(settings)], port) as process:
            yield Running(port, process)

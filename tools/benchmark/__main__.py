"""Measures fixgate, on Linux. docs/performance.md has the method and the last figures.

python tools/benchmark [PART...] [--scale 0.1]
"""

import argparse
import os
import platform
import subprocess
import time
from pathlib import Path

import live
import peers
import replaying
from acceptors import FIXGATE

PARTS = {
    "throughput": peers.throughput,
    "latency": peers.latency,
    "flows": live.flows,
    "rush": live.rush,
    "opening": live.opening,
    "large-book": live.large_book,
    "replay": replaying.speed,
    "replay-growth": replaying.growth,
    "start-up": live.start_up,
    "takeover": live.takeover,
}


def stolen_seconds() -> float:
    """How long this virtual machine's cores have waited for its host."""
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"default: {', '.join(PARTS)}")
parser.add_argument("--scale", type=float, default=1, help="shrink every size by this factor")
arguments = parser.parse_args()
for unknown in {*arguments.parts} - {*PARTS}:
    parser.error(f"there is no part '{unknown}'; choose from {', '.join(PARTS)}")

version = subprocess.check_output([*FIXGATE, "--version"], text=True).strip()
print(f"{version}; Python {platform.python_version()}; {os.cpu_count()} cores")
for name in arguments.parts or PARTS:
    print(f"\n## {name}", flush=True)
    began, stolen = time.monotonic(), stolen_seconds()
    PARTS[name](arguments.scale)
    share = (stolen_seconds() - stolen) / (time.monotonic() - began) / (os.cpu_count() or 1)
    print(f"(the host withheld {share:.0%} of the cores' time)")

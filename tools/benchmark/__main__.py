"""Measures fixgate, on Linux. docs/performance.md has the method and the last figures.

python tools/benchmark [PART...] [--scale 0.1]
"""

import argparse
import os
import platform

import live
import peers
import replaying

from gateway.fix import message

PARTS = {
    "throughput": peers.throughput,
    "latency": peers.latency,
    "flows": live.flows,
    "rush": live.rush,
    "large-book": live.large_book,
    "replay": replaying.speed,
    "replay-growth": replaying.growth,
    "start-up": live.start_up,
    "takeover": live.takeover,
}

parser = argparse.ArgumentParser(prog="tools/benchmark", description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"default: {', '.join(PARTS)}")
parser.add_argument("--scale", type=float, default=1, help="shrink every size by this factor")
arguments = parser.parse_args()
for unknown in {*arguments.parts} - {*PARTS}:
    parser.error(f"there is no part '{unknown}'; choose from {', '.join(PARTS)}")

build = "plain Python" if message.__file__.endswith(".py") else "compiled"
print(f"fixgate, {build}; Python {platform.python_version()}; {os.cpu_count()} cores")
for name in arguments.parts or PARTS:
    print(f"\n## {name}", flush=True)
    PARTS[name](arguments.scale)

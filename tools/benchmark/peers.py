"""fixgate against QuickFIX, in rounds that take each acceptor in turn."""

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack, closing
from itertools import product
from operator import truediv
from statistics import median, quantiles

from acceptors import HERE, Running, cpp_peer, fixgate, quickfix
from flows import FLOWS, STOCKS, Flow
from load import Client, paced, pipeline

ROUNDS = 9
RATE = 2000
WARM_UP = 1000
# The acceptors take turns, so that a change in the host's speed falls on all of them.
ORDERS_A_TURN = 5000
TRIPS_A_TURN = 250

Start = Callable[[], AbstractContextManager[Running]]


def contenders(flow: Flow) -> dict[str, Start]:
    found: dict[str, Start] = {
        "fixgate": lambda: fixgate(venue=flow.venue),
        "fixgate --wire venue": lambda: fixgate("--wire", "venue", venue=flow.venue),
        "QuickFIX/Python": lambda: quickfix([sys.executable, str(HERE / "quickfix_peer.py")]),
    }
    if cpp := cpp_peer():
        found["QuickFIX C++"] = lambda: quickfix(cpp)
    else:
        print("QuickFIX C++ is left out: it needs g++ and libquickfix-dev")
    return found


def throughput(scale: float) -> None:
    for title, flow in FLOWS.items():
        count, acceptors = int(40_000 * scale), contenders(flow)
        orders = flow.orders(WARM_UP + count)
        rates, sizes = (defaultdict[str, list[float]](list) for _ in range(2))
        for _ in range(ROUNDS):
            for name, (seconds, size) in _pipeline_in_turns(acceptors, orders).items():
                rates[name].append(count / seconds)
                sizes[name].append(size / count)
        peers = [name for name in rates if name.startswith("QuickFIX")]
        for name, found in rates.items():
            line = (
                f"{title}, {name}: {median(found):,.0f}/s ({min(found):,.0f} to {max(found):,.0f})"
            )
            if name not in peers:
                for peer in peers:
                    line += f"; {median(map(truediv, found, rates[peer])):.2f}x {peer}"
                line += f"; {median(sizes[name]):,.0f} bytes an order"
            print(line, flush=True)


def _pipeline_in_turns(
    acceptors: dict[str, Start], orders: list[str]
) -> dict[str, tuple[float, int]]:
    """Each one's seconds, and the growth of its memory."""
    with ExitStack() as stack:
        running = {name: stack.enter_context(start()) for name, start in acceptors.items()}
        clients = {n: stack.enter_context(closing(Client(r.port))) for n, r in running.items()}
        for client in clients.values():
            pipeline({client: orders[:WARM_UP]}, WARM_UP)
        before = {name: acceptor.resident_bytes() for name, acceptor in running.items()}
        seconds = dict.fromkeys(acceptors, 0.0)
        for first, name in product(range(WARM_UP, len(orders), ORDERS_A_TURN), acceptors):
            turn = orders[first : first + ORDERS_A_TURN]
            seconds[name] += pipeline({clients[name]: turn}, len(turn))
        return {n: (seconds[n], r.resident_bytes() - before[n]) for n, r in running.items()}


def latency(scale: float) -> None:
    """Client and acceptor share a core, so that no wake-up of another core is timed."""
    cores, count = os.sched_getaffinity(0), int(6000 * scale)
    acceptors, orders = contenders(STOCKS), STOCKS.orders(2 * count)
    trips, tails = defaultdict[str, list[float]](list), defaultdict[str, list[list[float]]](list)
    for _ in range(ROUNDS):
        with ExitStack() as stack:
            clients = {name: _pinned(stack, start, min(cores)) for name, start in acceptors.items()}
            for first, (name, client) in product(range(0, count, TRIPS_A_TURN), clients.items()):
                frames = client.frames(orders[first : first + TRIPS_A_TURN])
                trips[name].append(median(map(client.round_trip, frames)))
        for name, start in acceptors.items():
            with ExitStack() as stack:
                client = _pinned(stack, start, min(cores))
                pipeline({client: orders[:count]}, count)
                cuts = quantiles(paced(client, orders[count:], RATE), n=1000)
                tails[name].append([cuts[p - 1] for p in (500, 990, 999)])
    peer = "QuickFIX/Python"
    for name in acceptors:
        ratio = median(map(truediv, trips[name], trips[peer]))
        print(f"{name}: round trip {median(trips[name]) * 1e6:.0f} us, {ratio:.2f}x {peer}")
        ratio = median(a[1] / b[1] for a, b in zip(tails[name], tails[peer], strict=True))
        p50, p99, p999 = (f"{median(cut) * 1e6:,.0f}" for cut in zip(*tails[name], strict=True))
        print(f"  at {RATE}/s: p50 {p50}, p99 {p99} ({ratio:.2f}x), p99.9 {p999} us")


def _pinned(stack: ExitStack, start: Start, core: int) -> Client:
    acceptor = stack.enter_context(start())
    acceptor.pin({core})
    stack.callback(os.sched_setaffinity, 0, os.sched_getaffinity(0))
    os.sched_setaffinity(0, {core})
    return stack.enter_context(closing(Client(acceptor.port)))

"""fixgate against QuickFIX, in rounds that take each acceptor in turn."""

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from itertools import product
from operator import truediv
from statistics import median, quantiles

from acceptors import HERE, Running, cpp_peer, fixgate, quickfix
from flows import FLOWS, STOCKS, Flow
from load import Client, paced, pipeline

ROUNDS = 5
RATE = 2000


def contenders(flow: Flow) -> dict[str, Callable[[], AbstractContextManager[Running]]]:
    found: dict[str, Callable[[], AbstractContextManager[Running]]] = {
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
        orders = flow.orders(1000 + count)
        rates, sizes = (defaultdict[str, list[float]](list) for _ in range(2))
        for _, (name, start) in product(range(ROUNDS), acceptors.items()):
            with start() as acceptor, closing(Client(acceptor.port)) as client:
                pipeline({client: orders[:1000]}, 1000)
                before = acceptor.resident_bytes()
                rates[name].append(count / pipeline({client: orders[1000:]}, count))
                sizes[name].append((acceptor.resident_bytes() - before) / count)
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


def latency(scale: float) -> None:
    trips, delays = defaultdict[str, list[float]](list), defaultdict[str, list[float]](list)
    cores, count, acceptors = sorted(os.sched_getaffinity(0)), int(6000 * scale), contenders(STOCKS)
    orders = STOCKS.orders(2 * count)
    for _ in range(ROUNDS):
        for name, start in acceptors.items():
            with start() as acceptor, closing(Client(acceptor.port)) as client:
                acceptor.pin({cores[0]})
                os.sched_setaffinity(0, {cores[0]})
                times = [client.round_trip(data) for data in client.frames(orders[:count])]
                trips[name] += times[count // 10 :]
                delays[name] += paced(client, orders[count:], RATE)
                os.sched_setaffinity(0, cores)
    for name, found in trips.items():
        cuts, ratio = quantiles(delays[name], n=1000), median(trips["fixgate"]) / median(found)
        tail = ", ".join(f"p{p / 10:g} {cuts[p - 1] * 1e6:,.0f}" for p in (500, 990, 999))
        print(
            f"{name}: round trip {median(found) * 1e6:.0f} us, fixgate takes {ratio:.2f}x;", end=" "
        )
        print(f"at {RATE}/s {tail} us")

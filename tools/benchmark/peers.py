"""fixgate against QuickFIX, in rounds that take each acceptor in turn."""

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from statistics import median, quantiles

from acceptors import HERE, Running, cpp_peer, fixgate, quickfix
from load import Client, order, paced, pipeline

ROUNDS = 5
RATE = 2000


def contenders() -> dict[str, Callable[[], AbstractContextManager[Running]]]:
    found: dict[str, Callable[[], AbstractContextManager[Running]]] = {"fixgate": fixgate}
    found["QuickFIX/Python"] = lambda: quickfix([sys.executable, str(HERE / "quickfix_peer.py")])
    if cpp := cpp_peer():
        found["QuickFIX C++"] = lambda: quickfix(cpp)
    else:
        print("QuickFIX C++ is left out: it needs g++ and libquickfix-dev")
    return found


def orders(first: int, count: int) -> list[str]:
    return [order(number) for number in range(first, first + count)]


def throughput(scale: float) -> None:
    count, rates, acceptors = int(50_000 * scale), defaultdict[str, list[float]](list), contenders()
    for _ in range(ROUNDS):
        for name, start in acceptors.items():
            with start() as acceptor, closing(Client(acceptor.port)) as client:
                pipeline({client: orders(0, 1000)}, 1000)
                rates[name].append(count / pipeline({client: orders(1000, count)}, count))
    for name, found in rates.items():
        ratio = median(ours / theirs for ours, theirs in zip(rates["fixgate"], found, strict=True))
        spread = f"{min(found):,.0f} to {max(found):,.0f}"
        print(f"{name}: {median(found):,.0f} orders/s ({spread}); fixgate is {ratio:.2f}x")


def latency(scale: float) -> None:
    trips, delays = defaultdict[str, list[float]](list), defaultdict[str, list[float]](list)
    cores, count, acceptors = sorted(os.sched_getaffinity(0)), int(6000 * scale), contenders()
    for _ in range(ROUNDS):
        for name, start in acceptors.items():
            with start() as acceptor, closing(Client(acceptor.port)) as client:
                acceptor.pin({cores[0]})
                os.sched_setaffinity(0, {cores[0]})
                times = [client.round_trip(data) for data in client.frames(orders(0, count))]
                trips[name] += times[count // 10 :]
                delays[name] += paced(client, orders(count, count), RATE)
                os.sched_setaffinity(0, cores)
    for name, found in trips.items():
        cuts, ratio = quantiles(delays[name], n=1000), median(trips["fixgate"]) / median(found)
        tail = ", ".join(f"p{p / 10:g} {cuts[p - 1] * 1e6:,.0f}" for p in (500, 990, 999))
        print(
            f"{name}: round trip {median(found) * 1e6:.0f} us, fixgate takes {ratio:.2f}x;", end=" "
        )
        print(f"at {RATE}/s {tail} us")

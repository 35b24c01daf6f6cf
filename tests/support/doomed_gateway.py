"""Forks a real gateway for each line of input, which sends itself SIGKILL at a numbered point.

The points lie before, inside and after every commit, and in the middle of every write to a socket.
Forking from here saves the imports, so that hundreds of lives take seconds.
"""

import asyncio
import json
import logging
import os
import signal
import sys
from itertools import count
from pathlib import Path

from fixgate.dialect.dictionaries import Dictionaries
from fixgate.inputs import read_instant
from fixgate.server import gateway as server
from fixgate.server.config import Config
from fixgate.server.logs import make_logger
from fixgate.store import journal
from fixgate.store.sqlite import SqliteDatabase
from fixgate.transport.tcp_socket import TcpSocket
from fixgate.venue.venue import load_venue

VENUE = load_venue("cboe-edgx")
EVENING, OPENING = (
    read_instant(f"2026-12-20T{t}", VENUE.schedule.zone) for t in ("20:56", "21:00")
)
# Small shares, so that a release and a resend each take many turns.
server._BOUNDARY_STEPS_PER_TURN = 3
journal._RESEND_BATCH_BYTES = 1


async def live(gateway, kill_at, orders):
    points, real_write = count(1), TcpSocket.write
    real_append, real_commit = SqliteDatabase.append, SqliteDatabase.commit

    def point(socket=None, data=b""):
        if next(points) == kill_at:
            if socket:
                socket.transport.write(data[: len(data) // 2])
            releasing = hasattr(gateway, "manager") and gateway.manager.lifecycle.release_queue
            doing = "release" if releasing else "resend" if b"\x0143=Y" in data else "other"
            print(f"died {doing}", flush=True)
            os.kill(os.getpid(), signal.SIGKILL)

    def commit(database, writes):
        def interrupted():
            point()
            yield from writes
            point()

        real_commit(database, interrupted())
        point()

    def append(database, sql, row):
        point()
        real_append(database, sql, row)
        point()

    def write(socket, data):
        if data:
            point(socket, data)
        real_write(socket, data)

    stored = journal.Journal(SqliteDatabase(Path(gateway.config.data_dir)), "cboe-edgx")
    state = stored.market()
    stored.close()
    SqliteDatabase.append, SqliteDatabase.commit, TcpSocket.write = append, commit, write
    await gateway.start(state.now_ns if state else EVENING)
    print(f"listening {gateway.port} {os.getpid()}", flush=True)
    await gateway.driver.until(lambda: gateway.manager.state.last_order_id >= orders)
    await gateway.advance_to(OPENING)
    await asyncio.sleep(60)


Dictionaries(VENUE.rulebook).validator("FIX.4.2")
VENUE.schedule.phase_at(EVENING)
for line in sys.stdin:
    data_dir, kill_at, orders = json.loads(line)
    if (child := os.fork()) == 0:
        doomed = server.Gateway(
            Config(port=0, data_dir=data_dir), VENUE, make_logger(logging.ERROR)
        )
        asyncio.run(live(doomed, kill_at, orders))
        os._exit(0)
    os.waitpid(child, 0)
    print("gone", flush=True)

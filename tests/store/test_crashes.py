"""After kill -9 at any moment, every acknowledged order is there once, with its priority."""

import json
import os
import random
import signal
import subprocess
import sys
from collections import Counter

import pytest
from support import ROOT
from support.engine import Initiator
from support.peer import BUY, SELL, Peer
from support.server import free_port

BUYS, SELLS = 12, 8
HELD = [f"11=B{n}|{BUY}" for n in range(BUYS)]
HELD += [f"11=S{n}|{SELL.replace('100', '50')}" for n in range(SELLS)]
SWEEP = f"11=SWEEP|{SELL.replace('100', '800')}"


class Trader:
    """Recovers as a FIX engine must, and checks each resent report against its first sending."""

    def __init__(self):
        self.seq, self.sent, self.reports = 1, {}, {}

    def talk(self, port):
        """True if it got to the end, where the last sell sweeps the book."""
        self.peer = peer = Peer(port, seq=self.seq)
        try:
            peer.send_logon()
            self.until(lambda reply: reply[35] == "A")
            self.sync()
            peer.send("35=2|7=1|16=0")
            self.sync()
            for order in HELD[len(self.sent) :]:
                self.order(order)
                if len(self.sent) % 4 == 0:
                    self.sync()
            while len(self.reports) < len(HELD) + 2 * SELLS:
                self.until(lambda reply: True)
            if len(self.sent) == len(HELD):
                self.order(SWEEP)
            self.sync()
        except OSError:
            return False
        finally:
            self.seq = peer.seq
            peer.close()
        return True

    def order(self, order):
        self.sent[self.peer.seq] = order
        self.peer.send(f"35=D|{order}")

    def sync(self):
        self.peer.send(f"35=1|112={(name := str(self.peer.seq))}")
        self.until(lambda reply: reply.get(112) == name)

    def until(self, condition):
        peer = self.peer
        while True:
            if (reply := peer.receive()) is None:
                raise ConnectionError
            assert reply[35] in "A0248", reply
            if reply[35] == "2":
                for seq in range(int(reply[7]), peer.seq):
                    again = f"43=Y|122={peer.now()}"
                    if seq in self.sent:
                        peer.send(f"35=D|{again}|{self.sent[seq]}", seq=seq)
                    elif seq < self.seq:
                        peer.send(f"35=4|{again}|123=Y|36={seq + 1}", seq=seq)
            elif reply[35] == "4":
                assert not self.reports.keys() & range(int(reply[34]), int(reply[36]))
            elif reply[35] == "8":
                body = {t: v for t, v in reply.items() if t not in (9, 10, 43, 52, 122)}
                body[52] = reply.get(122, reply[52])
                assert self.reports.setdefault(int(reply[34]), body) == body
            if condition(reply):
                return


def test_hundreds_of_seeded_kill_points(tmp_path):
    pick, deaths = random.Random(20261220), Counter()
    command = [sys.executable, ROOT / "tests/support/doomed_gateway.py"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as parent:
        while deaths.total() < 300:
            trader, done, folder = Trader(), False, str(tmp_path / str(deaths.total()))
            for life in range(1, 200):
                kill_at = pick.randint(1, 20 + 5 * life)
                print(json.dumps([folder, kill_at, len(HELD)]), file=parent.stdin, flush=True)
                said = parent.stdout.readline().split()
                if said[0] == "listening":
                    done = talk(trader, int(said[1]))
                    if done:
                        os.kill(int(said[2]), signal.SIGKILL)
                while said != ["gone"]:
                    deaths.update(said[1:] if said[0] == "died" else [])
                    said = parent.stdout.readline().split()
                if done:
                    break
            reports = [report for _, report in sorted(trader.reports.items())]
            acknowledged = [report[11] for report in reports if report[150] == "0"]
            assert acknowledged == [order[3:].split("|")[0] for order in [*HELD, SWEEP]]
            filled = [report[11] for report in reports if report[39] == "2" and report[54] == "1"]
            assert filled == acknowledged[:BUYS]
            assert sum(int(report.get(32, 0)) for report in reports) == 2 * 100 * BUYS
            assert len({report[17] for report in reports}) == len(reports)
    assert deaths["release"] > 10
    assert deaths["resend"] > 10


def talk(trader, port):
    try:
        return trader.talk(port)
    except ConnectionRefusedError:  # it died before we had connected
        return False


@pytest.mark.parametrize("version", ["FIX.4.2", "FIXT.1.1"])
def test_a_quickfix_client_rides_through_kills_of_a_real_process(serve, tmp_path, version):
    port, total = free_port(), 1500

    def restart(at="2026-12-20T20:56"):
        return serve("--at", at, "--speed", "0", "--data-dir", "d", port=port)

    server = restart()
    with Initiator(tmp_path, port, version) as client:
        for number in range(total):
            client.send(f"35=D|11={number}|{BUY}")
            if number in (400, 1100):
                server.kill()
                server = restart()
        for number in range(total):
            client.expect(f"11={number}|150=0")
        client.send(f"35=D|11=sweep|{SELL.replace('100', str(100 * total))}")
        client.expect("11=sweep|150=0")
        server.kill()
        restart("2026-12-20T21:30")
        for number in range(total):
            client.expect(f"11={number}|39=2|60=20261221-02:00:00.000")
            client.expect("11=sweep")
    assert client.rejects_sent == []

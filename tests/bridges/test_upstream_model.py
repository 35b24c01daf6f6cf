"""A model engine answers in any legal order, and loses messages in sequence resets.

The gateway restarts, and the market clock moves to the next trade date. At the end the client's
position and its cost must equal the engine's, and every order must have ended.
FIXGATE_SEEDS says how many seeds to run.
"""

import os
import random
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count

import pytest
from support.peer import Peer
from support.upstream_session import OPTION, STOCK


@dataclass
class Resting:
    name: str
    order_id: str
    quantity: int
    # By the ExecID of each trade's latest report.
    trades: dict = field(default_factory=dict)
    cancelled: bool = False
    # Whether the gateway can know that it has ended.
    end_told: bool = False

    @property
    def cum(self):
        return sum(quantity for quantity, _ in self.trades.values())

    @property
    def leaves(self):
        return 0 if self.cancelled else self.quantity - self.cum

    @property
    def status(self):
        return "4" if self.cancelled else "2" if not self.leaves else "1" if self.cum else "0"


class ModelEngine:
    def __init__(self, upstream, rng):
        self.upstream, self.rng, self.ids = upstream, rng, count(1)
        self.orders, self.by_name, self.inbox, self.losing = [], {}, [], False
        # Engines differ in the optional fields that they send, and in which ExecID they refer to.
        self.omits = rng.choice([None, None, "38", "41"])
        self.refers_to_first, self.last_name_only = rng.random() < 0.5, rng.random() < 0.5

    def report(self, order, kind, more="", name=None, status=None):
        exec_id, value = f"X{next(self.ids)}", sum(q * p for q, p in order.trades.values())
        if "new" in order.trades:
            order.trades[exec_id] = order.trades.pop("new")
        average = round(Decimal(value) / order.cum, 4) if order.cum else 0
        text = (
            f"37={order.order_id}|11={name or order.name}|17={exec_id}|150={kind}"
            f"|39={status or order.status}|38={order.quantity}|14={order.cum}"
            f"|151={order.leaves}|6={average}{more}"
        )
        text = "|".join(f for f in text.split("|") if f.partition("=")[0] != self.omits)
        if not self.losing:
            self.upstream.report(text)
            order.end_told = not order.leaves
            if self.rng.random() < 0.05:
                self.upstream.report(f"{text}|97=Y")

    def answer(self, willing):
        # A cancel may overtake the replace before it.
        overtakes = [m[35] for m in self.inbox[:2]] == ["G", "F"] and self.rng.random() < 0.5
        asked = self.inbox.pop(overtakes)
        kind, name = asked[35], asked[11]
        order = self.by_name.get(asked.get(41, name))
        agrees = willing or self.rng.random() < 0.8
        if kind == "D" and agrees:
            order = self.by_name[name] = Resting(name, f"O{next(self.ids)}", int(asked[38]))
            self.orders.append(order)
            self.report(order, "0")
        elif kind == "H" and order and (order.name == name or not self.last_name_only):
            self.report(order, "I")
        elif kind in "DH":
            if not self.losing:
                what = "150=I|103=5" if kind == "H" else "150=8|103=0"
                self.upstream.report(f"37=NONE|11={name}|{what}|39=8|14=0|151=0")
        elif not (order and agrees and order.name == asked[41] and self.can_change(order, asked)):
            reason = f"39={order.status}|102=2" if order else "39=8|102=1"
            if not self.losing:
                self.upstream.engine.send(f"35=9|37=NONE|11={name}|41={asked[41]}|434=1|{reason}")
        else:
            if self.rng.random() < 0.3:
                pending = "6" if kind == "F" else "E"
                self.report(order, pending, name=name, status=pending)
            order.name, self.by_name[name], order.cancelled = name, order, kind == "F"
            order.quantity = order.quantity if kind == "F" else max(int(asked[38]), order.cum)
            self.report(order, "4" if kind == "F" else "5", f"|41={asked[41]}")

    @staticmethod
    def can_change(order, asked):
        grows = asked[35] == "G" and int(asked[38]) > order.quantity
        return order.leaves or (grows and not order.cancelled)

    def act(self):
        rng, order = self.rng, self.rng.choice(self.orders)
        action = rng.choices(["fill", "bust", "correct", "restate", "cancel"], [8, 2, 2, 2, 1])[0]
        if action in ("bust", "correct"):
            # Nobody could learn of a lost change to an order that had ended.
            if order.trades and not (self.losing and order.end_told):
                self.change_trade(order, action)
        elif order.leaves and action == "fill":
            size = rng.choice([order.leaves, rng.randint(1, order.leaves)])
            order.trades["new"] = size, rng.randint(45, 50)
            self.report(order, "F", f"|32={size}|31={order.trades['new'][1]}")
        elif order.leaves and action == "restate":
            order.quantity = order.cum + rng.randint(1, 120)
            self.report(order, "D", "|378=4")
        elif order.leaves:
            order.cancelled = True
            self.report(order, "4")

    def change_trade(self, order, action):
        ref = self.rng.choice(list(order.trades))
        size, price = order.trades.pop(ref)
        if action == "correct":
            size, price = self.rng.randint(1, size), self.rng.randint(45, 50)
            order.trades[ref if self.refers_to_first else "new"] = size, price
        self.report(order, "H" if action == "bust" else "G", f"|19={ref}|32={size}|31={price}")

    def reset(self):
        self.losing, self.inbox = False, self.inbox[: self.rng.randint(0, len(self.inbox))]
        self.upstream.engine.seq = 1
        self.upstream.engine.send_logon("141=Y", heartbeat=3600)


class ModelClient:
    def __init__(self, peer, rng, terms):
        self.terms = terms
        self.peer, self.rng, self.ids = peer, rng, count(1)
        self.open, self.pending, self.trades, self.cum = {}, set(), {}, {}

    def act(self):
        name, free = f"C{next(self.ids)}", sorted(self.open.keys() - self.pending)
        terms = f"{self.terms}|44=50|38={self.rng.randint(1, 120)}"
        if not free or self.rng.random() < 0.3:
            self.peer.send(f"35=D|11={name}|{terms}")
        elif self.rng.random() < 0.7:
            self.change(self.rng.choice(free), "G", f"|{terms}")
        else:
            self.change(self.rng.choice(free), "F")

    def change(self, order_id, kind, more=""):
        self.pending.add(order_id)
        self.peer.send(f"35={kind}|11=C{next(self.ids)}|41={self.open[order_id]}{more}")

    def hear(self, report):
        order_id = report[37]
        if report[35] == "9" and order_id == "NONE":
            return
        if report[35] == "9" or (report[150] in "45" and 41 in report):
            self.pending.discard(order_id)
        if report[35] == "9":
            return
        self.open[order_id], self.cum[order_id] = report[11], int(report[14])
        if report[151] == "0":
            del self.open[order_id]
        if 19 in report:
            del self.trades[report[19]]
        if int(report.get(32, 0)) and report[150] != "H" and report.get(20) != "1":
            self.trades[report[17]] = int(report[32]), Decimal(report[31])


@pytest.mark.parametrize("seed", range(int(os.environ.get("FIXGATE_SEEDS", "24"))))
def test_the_clients_position_is_the_engines_and_every_order_ends(
    start_upstream, start, tmp_path, seed
):
    # With frequent resets, a status request outlives several of them.
    overnight, resets_often = seed % 3 == 2, seed % 5 == 4
    venue, terms = ("nyse-arca-options", f"{OPTION}|59=1") if overnight else ("cboe-edgx", STOCK)
    upstream = start_upstream(venue, ["FIX.4.2", "FIX.4.4"][seed % 2])
    rng = random.Random(seed)
    engine, client = ModelEngine(upstream, rng), ModelClient(upstream.client, rng, terms)

    def exchange():
        for report in [*upstream.client.drain(), *upstream.told()]:
            client.hear(report)
            if "BACKEND_LOST_ORDER" in report.get(58, ""):
                live = [str(int(o.name.split("-")[1], 16)) for o in engine.orders if o.leaves]
                assert report[37] not in live, "it was given up while the engine had it"
        engine.inbox += [m for m in upstream.asked + upstream.engine.drain() if m[35] in "DFGH"]

    def restart():
        now, version = upstream.gateway.now, upstream.client.version
        upstream.gateway.close()
        upstream.gateway = start(venue, now, backend=upstream.listener.url, data_dir=tmp_path)
        upstream.engine = upstream.listener.accept(seq=upstream.engine.seq)
        engine.inbox += [m for m in upstream.engine.drain() if m[35] in "DFGH"]
        port, seq = upstream.gateway.port, upstream.client.seq
        upstream.client = client.peer = Peer(port, version=version, seq=seq).logon()

    for step in range(150):
        roll = 1 if resets_often and rng.random() < 0.25 else rng.random()
        if overnight and step == 60:
            upstream.jump(24 * 3600)
        elif seed % 4 == 3 and step % 50 == 25:
            restart()
        elif roll < 0.25:
            client.act()
        elif roll < 0.6 and engine.inbox:
            engine.answer(willing=False)
        elif roll < 0.93 and engine.orders:
            engine.act()
        elif roll >= 0.93 and seed >= 8:
            engine.reset() if engine.losing else setattr(engine, "losing", True)
        exchange()
    if engine.losing:
        engine.reset()
    for _ in range(10):
        exchange()
        while engine.inbox:
            engine.answer(willing=True)
            exchange()
        for order_id in client.open.keys() - client.pending:
            client.change(order_id, "F")
    position = sum(quantity for quantity, _ in client.trades.values())
    assert position == sum(order.cum for order in engine.orders) == sum(client.cum.values())
    assert position > 0 or resets_often
    cost = sum(q * p for order in engine.orders for q, p in order.trades.values())
    assert abs(sum(q * p for q, p in client.trades.values()) - cost) <= position / 100
    assert (client.open, client.pending) == ({}, set())
    assert [order for order in engine.orders if order.leaves] == []

"""A small matching engine on a real QuickFIX acceptor. Its book dies with it; its store does not.

It validates against QuickFIX's stock dictionaries where ../shared has them, and else against ours.
A cancel of an order in RACE is overtaken by a fill. The first status request in BUSY is refused.
It writes each request to upstream.jsonl.
"""

import json
import sys
from collections import defaultdict
from decimal import Decimal
from itertools import count
from pathlib import Path

import quickfix

from support import SHARED
from support.engine import OURS, QuickFix, fields_of

folder, port, version = Path(sys.argv[1]), sys.argv[2], sys.argv[3]
STOCK = SHARED / "conformance/spec"
MODERN = version != "FIX.4.2"


class Venue(QuickFix):
    orders, books, ids, asked = {}, defaultdict(dict), count(1), count()
    requests = (folder / "upstream.jsonl").open("a", buffering=1)

    def report(self, order, kind, status, more="", name=None):
        left = 0 if status in "48" else order["size"] - order["done"]
        if not MODERN:
            more += "|20=3" if kind == "I" else "|20=0"
            kind = status if kind in "FI" else kind
        self.send(
            f"35=8|11={name or order[11]}|37={order['id']}|17={next(self.ids)}|150={kind}"
            f"|39={status}|55={order[55]}|54={order[54]}|151={left}|14={order['done']}"
            f"|6={order.get(44, 0)}{more}"
        )

    def fill(self, order, size, price):
        order["done"] += size
        filled = order["done"] == order["size"]
        self.report(order, "F", "2" if filled else "1", f"|32={size}|31={price}")
        if filled:
            self.books[order[55], order[54]].pop(order["id"], None)

    def fromApp(self, message, session):
        request = fields_of(message)
        print(json.dumps(message.toString().replace("\x01", "|")), file=self.requests)
        order = self.orders.get(request.get(41, request[11]))
        if request[35] == "D":
            self.enter(request | {"id": next(self.ids), "size": int(request[38]), "done": 0})
        elif request[35] == "H" and request[55] == "BUSY" and not next(self.asked):
            self.report(request | {"id": "NONE", "done": 0}, "I", "8", "|103=0")
        elif request[35] == "H" and order:
            self.report(
                order,
                "I",
                order.get("end") or "012"[bool(order["done"]) + (order["done"] == order["size"])],
            )
        elif request[35] == "H":
            self.report(request | {"id": "NONE", "done": 0}, "I", "8")
        else:
            self.change(request, order)

    def enter(self, order):
        self.orders[order[11]] = order
        self.report(order, "0", "0")
        sign = 1 if order[54] == "1" else -1
        for other in list(self.books[order[55], "12"[sign > 0]].values()):
            size = min(each["size"] - each["done"] for each in (order, other))
            if size and sign * Decimal(order[44]) >= sign * Decimal(other[44]):
                self.fill(other, size, other[44])
                self.fill(order, size, other[44])
        if order["done"] < order["size"] and order.get(59) == "3":
            self.report(order, "4", order.setdefault("end", "4"))
        elif order["done"] < order["size"]:
            self.books[order[55], order[54]][order["id"]] = order

    def change(self, request, order):
        if order and order[55] == "RACE":
            self.fill(order, 10, order[44])
        book = self.books[request[55], request[54]]
        if not order or order["id"] not in book:
            reason = f"434={1 + (request[35] == 'G')}|102={int(order is None)}"
            self.send(f"35=9|37=NONE|11={request[11]}|41={request[41]}|39=8|{reason}")
        elif request[35] == "F":
            del book[order["id"]]
            self.report(order, "4", order.setdefault("end", "4"), name=request[11])
        else:
            order |= {11: request[11], 44: request[44], "size": int(request[38])}
            self.orders[request[11]] = order
            self.report(order, "5", "0", f"|41={request[41]}")


settings = f"ConnectionType=acceptor\nSocketAcceptPort={port}\n"
# QuickFIX cannot be told which address to listen on, only whom to let in.
settings += "SocketReuseAddress=Y\nAllowedRemoteAddresses=127.0.0.1\n"
venue = Venue(folder, version, ("VENUE", "GATE"), settings, STOCK if STOCK.is_dir() else OURS)
quickfix.SocketAcceptor(venue, venue.store, venue.settings).block()

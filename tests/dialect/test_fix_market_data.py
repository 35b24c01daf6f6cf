"""Market data and security status, as a subscriber on the wire sees them."""

import random
import socket
from collections import Counter

import pytest
from support import CALL
from support.peer import BUY, SELL, Peer

from fixgate.marketdata import subscriptions
from fixgate.matching.limits import LIMITS

SERIES = "55=AAPL|200=202801|205=21|201=1|202=200"


def request(*instruments, name="a", wish=1, depth=0, update=1, types="012"):
    entries = "|".join(f"269={kind}" for kind in types)
    named = "|".join(each if "=" in each else f"55={each}" for each in instruments)
    return (
        f"35=V|262={name}|263={wish}|264={depth}|265={update}|267={len(types)}|{entries}"
        f"|146={len(instruments)}|{named}"
    )


def entries(reply):
    found, first = [], 279 if reply[35] == "X" else 269
    for tag, value in reply.pairs[:-1]:
        if tag == first:
            found.append({})
        if found:
            found[-1][tag] = value
    assert len(found) == int(reply[268])
    return found


class Subscriber:
    """Keeps books as a client would, and objects to an update that does not fit them."""

    def __init__(self, gateway, name="MD", version="FIX.4.2", connection=None):
        self.gateway = gateway
        self.peer = Peer(connection or gateway.port, name, version).logon()
        self.books, self.trades, self.statuses, self.updates = {}, [], [], 0

    def subscribe(self, *instruments, **options):
        self.peer.send(request(*instruments, **options))
        self.read()
        return self

    def read(self):
        self.gateway.flagged_trades()  # returns once the gateway has published what it can
        replies = self.peer.drain()
        for reply in replies:
            self.apply(reply)
        return replies

    def apply(self, reply):
        assert reply[35] in "WXf", reply
        if reply[35] == "f":
            self.statuses.append((reply[55], reply[326]))
            return
        self.updates += 1
        if reply[35] == "W":
            self.books[reply[262], reply[55]] = {"0": {}, "1": {}}
        for entry in entries(reply):
            symbol, action = entry.get(55) or reply[55], entry.get(279, "0")
            if entry[269] == "2":
                self.trades.append({55: symbol, 262: reply[262], **entry})
                continue
            side = self.books[reply[262], symbol][entry[269]]
            assert (entry[270] in side) == (action != "0"), reply
            if action == "2":
                del side[entry[270]]
            else:
                side[entry[270]] = int(entry[271])

    def book(self, symbol, name="a"):
        sides = self.books[name, symbol]
        return [
            sorted(map(list, sides[side].items()), key=lambda level: sign * float(level[0]))
            for side, sign in (("0", -1), ("1", 1))
        ]


def true_book(gateway, symbol, depth=None):
    book = gateway.book(symbol)
    return [book["bids"][:depth], book["asks"][:depth]]


def test_a_snapshot_has_what_is_displayed_and_the_last_trade(edgx):
    client = edgx.client()
    client.buy(100, "KO", 10)
    client.buy(500, "KO", 10, tags={111: 100})
    client.buy(100, "KO", 9)
    client.buy(100, "KO", "10.5", instructions="hidden")
    client.sell(30, "KO", "10.5")
    client.sell(70, "KO", 11)
    peer = Peer(edgx.port).logon()
    peer.send(request("ko", "PEP", wish=0, depth=1))
    assert entries(peer.expect("35=W|262=a|55=ko")) == [
        {269: "0", 270: "10", 271: "200"},
        {269: "1", 270: "11", 271: "70"},
        {269: "2", 270: "10.5", 271: "30"},
    ]
    peer.expect("35=W|55=PEP|268=0")
    client.buy(1, "KO", 11)
    assert peer.drain() == []
    edgx.advance_to("2026-12-22T10:00")
    peer.ask(request("KO", wish=0), "35=W|268=0")


def test_a_held_order_appears_when_it_is_released(start):
    gateway = start(at="2026-12-20T20:56")
    gateway.client().buy(100, "KO", 10)
    subscriber = Subscriber(gateway).subscribe("KO")
    assert subscriber.book("KO") == [[], []]
    gateway.advance_to("2026-12-20T21:00")
    subscriber.read()
    assert subscriber.book("KO") == [[["10", 100]], []]


@pytest.mark.parametrize(
    ("seed", "venue", "steps"),
    [(1, "cboe-edgx", None), (2, "cboe-edgx", 2), (3, "nyse-arca-options", None)],
)
def test_a_subscriber_always_holds_the_true_book(start, monkeypatch, seed, venue, steps):
    if steps:  # so that the simulator's work outlasts its commands
        monkeypatch.setattr(LIMITS, "steps", steps)
    dice, stocks = random.Random(seed), venue == "cboe-edgx"
    gateway = start(venue, "2026-12-21T09:00")
    names = {"KO": "KO", "PEP": "PEP"} if stocks else {"AAPL": CALL}
    wanted = list(names) if stocks else [SERIES]
    subscriber = Subscriber(gateway, version="FIX.4.4").subscribe(*wanted)
    subscriber.subscribe(*wanted, name="top", depth=1, types="01")
    subscriber.subscribe(*wanted, name="full", depth=3, update=0)
    clients, orders, seen = [gateway.client("A"), gateway.client("B")], {}, set()
    styles = [{}, {}, {"tags": {111: 100}}]
    if stocks:
        words = ("hidden", "primary-peg", "midpoint-peg", "post-only", "do-not-route")
        styles += [{"instructions": word} for word in words]
    jumps = ["21T09:30", "21T16:00", "21T20:00", "22T09:26", "22T09:31"]

    def price(low=-4, high=4):
        return f"{10 + dice.randint(low, high) * 0.1:.2f}"

    for step in range(1, 330):
        symbol, roll = dice.choice(list(names)), dice.random()
        recent = list(orders)[-8:]
        if step in (25, 180, 200, 210, 220):
            gateway.advance_to(f"2026-12-{jumps.pop(0)}")
        elif step % 70 in (50, 56):
            kind = "halt" if step % 70 == 50 else "resume"
            gateway.market_data(kind, "*" if step // 70 == 1 else next(iter(names)))
        elif roll < 0.2:
            gateway.market_data("quote", names[symbol], bid=price(-3, 0), ask=price(1, 3))
            if not stocks:
                gateway.market_data("quote", symbol, bid=200, ask="200.01")
            gateway.market_data("trade", symbol, price=price() if stocks else 200)
        elif roll < 0.28 and recent:
            order = dice.choice(recent)
            orders[order].cancel(order)
        elif roll < 0.38 and recent:
            order = dice.choice(recent)
            orders[order].replace(order, quantity=dice.randint(4, 6) * 100, price=price())
        else:
            client = dice.choice(clients)
            send = dice.choice([client.buy, client.sell])
            size = dice.randint(2, 4) * 100
            orders[send(size, names[symbol], price(), **dice.choice(styles))] = client
        subscriber.read()
        for symbol, name in names.items():
            truth = true_book(gateway, name)
            seen.add(str(truth))
            for request_id, depth in (("a", None), ("top", 1), ("full", 3)):
                held = subscriber.book(symbol, request_id)
                assert held == [side[:depth] for side in truth], (step, request_id)
    sides = Counter((fill.quantity, float(fill.price)) for o in orders for fill in o.fills)
    for request_id in ("a", "full"):
        trades = [(int(t[271]), float(t[270])) for t in subscriber.trades if t[262] == request_id]
        assert Counter(trades * 2) == sides
    assert len(seen) > 50
    assert sides.total() > 30


def test_a_bust_deletes_the_trade_once(edgx):
    subscriber = Subscriber(edgx).subscribe("KO", types="2")
    edgx.market_data("trade", "KO", price=10)
    edgx.client("A").buy(10, "KO", 20)
    edgx.client("B").sell(4, "KO", 20)
    trade_id = edgx.flagged_trades()[0]["trade_id"]
    edgx.bust(trade_id)
    subscriber.read()
    assert [(t[279], t[278], t[271], t[273]) for t in subscriber.trades] == [
        (action, trade_id, "4", "15:00:00.000") for action in "02"
    ]
    subscriber.peer.ask(request("KO", name="b", wish=0, types="2"), "35=W|268=0")


def test_only_what_changed_is_published_and_nothing_after_the_end(edgx):
    subscriber = Subscriber(edgx).subscribe("KO", "PEP", depth=1, update=0)
    client = edgx.client()
    client.buy(1, "KO", 10)
    client.buy(1, "KO", 9)
    client.buy(1, "IBM", 9)
    assert [reply[55] for reply in subscriber.read()] == ["KO"]
    subscriber.peer.send("35=V|262=a|263=2")
    subscriber.read()
    client.buy(1, "KO", 11)
    assert subscriber.read() == []
    subscriber.subscribe("KO").peer.logout()
    again = Peer(edgx.port, "MD", seq=subscriber.peer.seq).logon()
    client.buy(1, "KO", 12)
    assert again.drain() == []
    again.ask(request("KO"), "35=W")


def test_each_refusal_has_its_reason_and_subscribes_to_nothing(start):
    gateway = start("nyse-arca-options")
    peer = Peer(gateway.port, version="FIX.4.4").logon()
    peer.ask(request(SERIES, name="taken"), "35=W|541=20280121|201=1|202=200")
    many = [f"{SERIES}.{n:04}" for n in range(1001)]
    for text, reason in [
        (request(SERIES, "AAPL"), 0),
        (request(SERIES.replace("01|205=21", "02|205=30")), 0),
        (request(SERIES.replace("2028", "2020")), 0),
        (request(SERIES.replace("AAPL", "A" * 65)), 0),
        ("35=V|262=a|263=1|264=0|267=1|269=0", 0),
        (request(SERIES, name="taken"), 1),
        (request(*many, wish=0), 2),
        (request(*many[:1000]), 2),
        (request(SERIES, depth=-1), 5),
        (request(SERIES, update=2), 6),
        (request(SERIES) + "|266=N", 7),
        (request(SERIES, types="04"), 8),
    ]:
        assert peer.ask(text, f"35=Y|281={reason}")[58]
    assert 281 not in peer.ask("35=V|262=a|263=2", "35=Y|262=a")
    peer.ask("35=e|324=s|263=1|55=AAPL|201=1", "35=j|372=e|379=s|380=2")
    peer.ask("35=e|324=s|263=0|55=AAPL", "35=f|326=17")
    Peer(start().port).logon().ask(request(SERIES), "35=Y|281=0")


def test_halts_of_a_symbol_and_of_the_market(edgx):
    edgx.rest("buy", 1, "KO", 10)
    subscriber = Subscriber(edgx).subscribe("KO", "PEP").subscribe("KO", name="b")
    peer = Peer(edgx.port, version="FIX.4.4").logon()
    peer.ask("35=e|324=s|263=1|55=KO", "35=f|324=s|325=N|326=17")
    peer.ask("35=e|324=s|263=1|55=KO", "35=j|379=s|380=0")
    edgx.market_data("halt", "KO", reason="news")
    peer.expect("35=f|324=s|55=KO|325=Y|326=2|58=news")
    late = Subscriber(edgx, "LATE").subscribe("KO")
    assert (late.statuses, late.book("KO")) == ([("KO", "2")], [[], []])
    for kind, symbol in (("halt", "*"), ("resume", "KO"), ("resume", "*")):
        assert peer.drain() == []
        edgx.market_data(kind, symbol)
    peer.expect("35=f|326=3")
    subscriber.read()
    assert subscriber.statuses == [("KO", "2"), ("PEP", "2"), ("KO", "3"), ("PEP", "3")]
    edgx.advance_to("2026-12-21T20:10")
    peer.ask("35=e|324=t|263=0|55=KO", "35=f|326=18")


def test_another_backend_has_halts_and_no_book(start):
    class Silent:
        def handle(self, command):
            return []

    gateway = start(backend=Silent())
    peer = Peer(gateway.port).logon()
    assert "another backend" in peer.ask(request("KO"), "35=Y|281=8")[58]
    peer.ask("35=e|324=s|263=1|55=KO", "35=f|326=17")
    gateway.market_data("halt", "KO")
    peer.expect("35=f|326=2")


def test_a_drop_copy_may_subscribe(start):
    gateway = start(config="clients.COPY.drop_copy = ['NOBODY']\nclients.'*' = {}")
    subscriber = Subscriber(gateway, "COPY").subscribe("KO")
    gateway.client().buy(5, "KO", 1)
    subscriber.read()
    assert subscriber.book("KO") == [[["1", 5]], []]


def test_a_subscriber_that_stops_reading_is_caught_up_later(edgx, monkeypatch):
    monkeypatch.setattr(subscriptions, "MAX_WAITING", 150)
    narrow = socket.socket()
    narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    narrow.connect(("127.0.0.1", edgx.port))
    subscriber = Subscriber(edgx, connection=narrow).subscribe("AAPL")
    (ours,) = edgx._gateway.driver.sockets.values()
    ours.transport.get_extra_info("socket").setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4096)
    trader, count = Peer(edgx.port).logon(), 0

    def trade():
        nonlocal count
        for _ in range(100):
            count += 1
            trader.send(f"35=D|11=b{count}|{BUY}")
            trader.send(f"35=D|11=s{count}|{SELL}")
        trader.send(f"35=D|11=rests{count}|55=AAPL|54=1|38=100|40=2|44=189")
        trader.raw(401)
        edgx.flagged_trades()

    while ours.writable:
        trade()
    unsent = ours.transport.get_write_buffer_size()
    edgx.market_data("halt", "AAPL")
    edgx.market_data("resume", "AAPL")
    for _ in range(3):
        trade()
    assert ours.transport.get_write_buffer_size() <= unsent
    subscriber.read()
    subscriber.read()
    assert subscriber.book("AAPL") == true_book(edgx, "AAPL") == [[["189", count]], []]
    assert subscriber.statuses == [("AAPL", "3")]
    (dropped,) = [int(trade[58].split()[0]) for trade in subscriber.trades if 58 in trade]
    assert dropped + len(subscriber.trades) == count


def test_a_resend_fills_over_market_data_and_gives_the_book_again(edgx):
    peer = Peer(edgx.port).logon()
    peer.ask(request("AAPL"), "35=W|34=2")
    peer.ask(f"35=D|11=b|{BUY}", "35=8|34=3")
    peer.expect("35=X|34=4")
    peer.ask("35=2|7=2|16=0", "35=4|34=2|36=3|123=Y")
    peer.expect("35=8|34=3|43=Y")
    peer.expect("35=4|34=4|36=5")
    peer.expect("35=W|34=5|268=1|271=100")


def test_sequence_numbers_survive_a_crash(serve, tmp_path):
    flags = ("--at", "2026-12-21T10:00", "--speed", "0", "--data-dir", tmp_path / "data")
    server = serve(*flags)
    peer = Peer(server.port, "MD").logon()
    peer.ask(request("AAPL"), "35=W")
    Peer(server.port).logon().send(f"35=D|11=b|{BUY}")
    peer.expect("35=X|34=3")
    server.kill()
    peer = Peer(serve(*flags).port, "MD", seq=peer.seq).logon()
    assert peer.answer[34] == "4"
    peer.ask("35=2|7=2|16=0", "35=4|34=2|36=5")
    peer.ask(request("AAPL"), "35=W|34=5|271=100")


def test_a_fill_modes_fills_are_trades_unless_they_were_routed(start):
    gateway = start(fills="partial")
    subscriber = Subscriber(gateway).subscribe("KO")
    order = gateway.client().buy(900, "KO", 10)
    gateway.advance_by(60)
    subscriber.read()
    assert [int(trade[271]) for trade in subscriber.trades] == [f.quantity for f in order.fills]
    assert (order.status, subscriber.book("KO")) == ("filled", [[], []])
    gateway = start(fills="market")
    subscriber = Subscriber(gateway).subscribe("KO")
    gateway.market_data("quote", "KO", bid=9, ask=10)
    assert gateway.client().buy(100, "KO", 10).status == "filled"
    assert subscriber.read() == []

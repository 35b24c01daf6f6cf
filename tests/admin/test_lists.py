"""The API's lists of messages, problems, orders and trades."""

import json

from support.peer import BUY, SELL, Peer
from support.server import eventually

DAY = ("--at", "2026-12-21T10:00", "--speed", "0")


def problems(server, query=""):
    return server.api(f"problems?messages=true&{query}")["problems"]


def types(server, query=""):
    return [m["type"] for m in server.api(f"messages?{query}")["messages"]]


def test_messages_are_filtered_paged_and_masked(serve):
    server = serve(*DAY)
    one = Peer(server.port, "ONE", "FIX.4.4").logon("553=me|554=hunter2")
    one.ask("35=1|112=ping", "35=0")
    Peer(server.port, "TWO").logon().ask(f"35=D|11=caf\xc3\xa9|{BUY}", "35=8")
    assert types(server) == ["8", "D", "A", "A", "A", "A"]
    assert types(server, "client=ONE&heartbeats=true") == ["0", "1", "A", "A"]
    assert types(server, "type=0,D") == ["D", "0"]
    assert types(server, "client=TWO&direction=out") == ["8", "A"]
    assert types(server, "text=11%3DCAF%C3%89%7C") == ["8", "D"]
    assert types(server, "text=hunter") == []
    assert "hunter" not in json.dumps(server.api("messages"))
    page = server.api("messages?limit=2")
    assert (page["more"], page["last"]) == (True, 8)
    order = page["messages"][1]
    assert order["summary"] == "café · buy 100 AAPL at 190.00"
    assert (order["time"], order["seq_num"]) == ("2026-12-21T10:00:00-05:00", "2")
    assert {"tag": 54, "name": "Side", "value": "1", "meaning": "BUY"} in order["fields"]
    assert types(server, "before=7&after=4") == ["A", "A"]
    assert types(server, "after=8") == []
    for wrong in (
        "messages?after=x",
        "messages?direction=up",
        "problems?kind=x",
        "trades?limit=-1",
    ):
        status, answer = server.request(f"/api/{wrong}")
        assert status == 400
        assert answer["error"].startswith(wrong.split("?")[1].split("=")[0])


def test_each_kind_of_problem_has_its_reason(serve):
    server = serve(*DAY)
    peer = Peer(server.port, version="FIX.4.4").logon()
    for _ in range(2):
        assert Peer(server.port, version="FIX.4.4").send_logon("554=hunter2").is_closed()
    peer.ask(f"35=D|11=BAD|{BUY.replace('38=100', '38=x')}", "35=3")
    ack = peer.ask(f"35=D|11=OK|{BUY}", "35=8")
    peer.send(f"35=3|45={ack[34]}|58=Tag 151 is unknown")
    peer.drain()
    peer.ask("35=BE|923=U|924=3|553=me|554=hunter2|925=hunter3", "35=j")
    peer.send(f"35=j|45={ack[34]}|372=8|380=0|58=No such order")
    peer.drain()
    peer.ask("35=F|11=C|41=NONE|55=AAPL|54=1", "35=9")
    peer.ask(f"35=D|11=OK|{BUY}", "150=8")
    peer.send("35=0", seq=1)
    peer.expect("35=5")
    peer.close()
    eventually(lambda: problems(server, "kind=disconnected"))
    found = problems(server)[::-1]
    assert [(p["kind"], p["cl_ord_id"], p["count"]) for p in found] == [
        ("logon-refused", None, 2),
        ("session-reject", "BAD", 1),
        ("client-reject", "OK", 1),
        ("business-reject", None, 1),
        ("client-reject", "OK", 1),
        ("cancel-reject", "C", 1),
        ("order-reject", "OK", 1),
        ("disconnected", None, 1),
    ]
    assert {p["client"] for p in found} == {"PEER"}
    assert (found[0]["code"], found[0]["text"]) == (
        "already-logged-on",
        "it has a connection already",
    )
    assert "OrderQty(38)" in found[1]["text"]
    assert [m["type"] for m in found[2]["messages"]] == ["8", "3"]
    assert (found[3]["code"], found[3]["rule"]) == ("UNSUPPORTED_MESSAGE", "fixgate")
    assert "hunter" not in json.dumps(found)
    assert problems(server, f"after={found[-2]['id']}") == found[-1:]

    low = Peer(server.port, version="FIX.4.4").send_logon()
    low.expect("35=5")
    low.close()
    eventually(lambda: problems(server)[0]["kind"] == "logon-refused")
    assert problems(server)[0]["code"] == "sequence-error"


def test_our_reason_shows_where_the_wire_has_the_venues(serve):
    server = serve("--at", "2026-12-20T20:56", "--speed", "0", "--wire", "venue")
    peer = Peer(server.port, target="EDGX")
    peer.ask("35=A|50=S1|57=TEST|98=0|108=30", "35=A")
    peer.send(f"35=D|50=S1|57=TEST|11=I|{BUY}|59=3|47=A|60={peer.now()}")
    peer.send(f"35=F|50=S1|57=TEST|11=C|41=NONE|55=AAPL|54=1|38=100|60={peer.now()}")
    cancel, order = eventually(lambda: len(found := problems(server)) == 2 and found, 10)
    assert (order["code"], order["rule"]) == ("CANNOT_QUEUE", "11.1(a)(3)")
    assert (cancel["code"], cancel["client"]) == ("UNKNOWN_ORDER", "PEER/S1")
    assert types(server, "text=CANNOT_QUEUE") == []
    assert server.api("state")["wire"] == "venue"


def test_a_flood_is_bounded_and_hides_no_refused_logon(serve):
    server = serve(*DAY)
    assert Peer(server.port, version="FIX.9.9").send_logon().is_closed()
    peer = Peer(server.port).logon()
    for _ in range(11):
        peer.socket.sendall(b"".join(peer.frame(f"35=D|11=SAME|{BUY}") for _ in range(500)))
        peer.raw(500)
    assert types(server, "type=A") == []
    assert server.api("messages")["last"] == 11_002
    assert [(p["kind"], p["count"]) for p in problems(server)] == [
        ("order-reject", 5499),
        ("logon-refused", 1),
    ]


def test_orders_and_trades_are_paged_and_outlive_a_restart(serve, tmp_path):
    server = serve(*DAY, "--data-dir", tmp_path / "data")
    buyer, seller = Peer(server.port, "BUYER").logon(), Peer(server.port, "SELLER").logon()
    for number in range(4):
        buyer.ask(f"35=D|11=B{number}|{BUY}", "35=8")
        server.api("clock", {"advance_by": 60})
    seller.ask(f"35=D|11=S|{SELL.replace('100', '250')}|59=3", "35=8")

    def names(query):
        return [order["cl_ord_id"] for order in server.api(f"orders?{query}")]

    assert names("limit=2") == ["S", "B3"]
    assert names("before=4&limit=2") == ["B2", "B1"]
    assert names("state=open") == ["B3", "B2"]
    assert names("state=filled&client=BUYER&symbol=AAPL") == ["B1", "B0"]
    assert names("symbol=KO") == []
    assert [(o["time"][11:16], o["time_in_force"]) for o in server.api("orders?limit=3")] == [
        ("10:04", "ioc"),
        ("10:03", "day"),
        ("10:02", "day"),
    ]
    first, second, third = server.api("trades")[::-1]
    assert (third["quantity"], third["price"], third["time"][11:16]) == (50, "190", "10:04")
    assert [(o["cl_ord_id"], o["side"]) for o in third["orders"]] == [("B2", "buy"), ("S", "sell")]
    assert server.api(f"trades?before={third['exec_id']}&limit=1") == [second]
    server.api(f"trades/{first['trade_id']}/bust", {})
    trades = server.api("trades")
    assert [trade["state"] for trade in trades] == ["traded", "traded", "busted"]

    server.stop()
    server = serve("--at", "2026-12-21T11:00", "--speed", "0", "--data-dir", tmp_path / "data")
    assert server.api("trades") == [trade | {"time": None} for trade in trades]
    assert server.api("orders")[0]["time"] is None
    server.advance_to("2026-12-22T10:00")
    assert server.api("trades") == []

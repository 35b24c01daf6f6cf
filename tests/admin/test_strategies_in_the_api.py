"""An operator sees a complex order as it was sent, and can fill, correct, bust and cancel it."""

from urllib.parse import quote

from support.complex_orders import MRX, SPREAD, cross, mirror, multileg
from support.peer import Peer
from support.server import fixgate, json_lines, refusal

LOW, HIGH = "AAPL 2028-01-21 200 call", "AAPL 2028-01-21 210 call"
WRITTEN, MIRRORED = f"+1 {LOW} -2 {HIGH}", f"-1 {LOW} +2 {HIGH}"


def test_a_mirrored_spread_from_send_to_bust(serve):
    server = serve("--at", "2026-12-21T10:00", "--speed", 0, venue=MRX)
    api, port = server.api, ("--admin-port", server.admin_port)
    messages = multileg(MRX, "", "44=0.5", mirror(SPREAD)), cross(MRX, changes="60=")
    done = fixgate("send", "--port", server.port, "--json", *messages)
    sent = [line["sent"] for line in json_lines(done.stdout)]
    assert (done.returncode, sent) == (0, [True, False, True, False, False, False, False])
    shown = [(o["side"], o["symbol"], o["price"], o["cross"]) for o in api("orders")]
    assert shown[::2] == [("sell", LOW, "4", "customer-cross"), ("buy", MIRRORED, "0.5", None)]
    assert [o["order_id"] for o in api(f"orders?symbol={quote(WRITTEN)}")] == [1]
    assert api(f"book?symbol={quote(MIRRORED)}")["bids"] == [["0.5", 10]]
    assert api(f"book?symbol={quote(WRITTEN)}")["asks"] == [["-0.5", 10]]

    assert "within the order's limit" in refusal("fill", 1, "--price", "0.55", *port)
    api("orders/1/fill", {"quantity": 1, "price": 0})
    api("orders/1/fill", {"quantity": 4, "price": "-0.25"})
    api("orders", {"side": "buy", "quantity": 2, "symbol": WRITTEN, "price": 0})
    met, credit, even, _ = api("trades")
    assert [t["price"] for t in (met, credit, even)] == ["0.5", "-0.25", "0"]
    assert {o["client"]: o["side"] for o in met["orders"]} == {"CLIENT": "buy", "HOUSE": "sell"}
    assert [(leg["symbol"], leg["quantity"]) for leg in credit["legs"]] == [(LOW, 4), (HIGH, 8)]

    leg = f"{credit['exec_id']}L2"
    assert "no longer add up" in refusal("correct", leg, "--price", "-0.30", *port)
    corrected = api(f"trades/{leg}/correct", {"quantity": 3, "price": "-0.25"})
    assert (corrected["symbol"], corrected["quantity"]) == (MIRRORED, 3)
    assert api(f"trades/{leg}/bust", {})["price"] == "-0.25"
    assert api("mass-cancel", {"symbol": WRITTEN})["cancelled"] == 1
    assert api("orders/1")["cum_qty"] == 3


def test_a_legs_subscriber_hears_of_a_cross_once_and_of_no_spread(start):
    gateway = start(MRX)
    client, watcher = gateway.client(), Peer(gateway.port, "WATCHER").logon()
    series = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200"
    watcher.ask(f"35=V|262=R|263=1|264=0|265=1|267=1|269=2|146=1|{series}", "35=W")
    gateway.fill(client.spread(3, [("sell", 1, LOW), ("buy", 2, HIGH)], "-0.50"))
    client.cross("customer-cross", "buy", 5, LOW, 4)
    assert [(m[35], m[271]) for m in watcher.drain()] == [("X", "5")]

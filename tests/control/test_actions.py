"""Playing the venue's side through the API, the command line and the fixture."""

import pytest
from support.peer import BUY, Peer
from support.server import fixgate, json_lines, refusal

from fixgate.inputs import InputError

CALL = "AAPL 2028-01-21 200 call"
NOON = ("--at", "2026-12-21T12:00", "--speed", 0)


def command(server, *arguments):
    done = fixgate(*arguments, "--admin-port", server.admin_port)
    assert done.returncode == 0, done.stderr
    return done.stdout


def error(server, path, body):
    status, answer = server.request(f"/api/{path}", body)
    assert status in (400, 404), answer
    return answer["error"]


def test_every_command_plays_its_part(serve):
    server = serve(*NOON)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A/1|{BUY}", "150=0|37=1")
    assert "40 filled and 60 left" in command(server, "fill", 1, "--quantity", 40, "--price", 189.5)
    exec_id = peer.expect("150=1|32=40|31=189.5")[17]
    command(server, "correct", exec_id, "--quantity", 30, "--price", "189.40")
    exec_id = peer.expect(f"20=2|19={exec_id}|32=30|31=189.40|14=30|6=189.4|151=60")[17]
    command(server, "bust", exec_id)
    peer.expect(f"20=1|19={exec_id}|14=0|151=60")
    assert "filled, 10 filled" in command(server, "rest", "SELL", 10, "aapl", 190)
    peer.expect("32=10|14=10|151=50")
    command(server, "cancel", "--cl-ord-id", "A/1", "--text", "Gone")
    peer.expect("150=4|58=Gone")
    command(server, "reject", "--text", "Not now.")
    peer.ask(f"35=D|11=B|{BUY}", "150=8|58=REJECTED_BY_TEST [fixgate] Not now.")
    command(server, "market-data", "halt", "AAPL", "reason=news")
    assert "halted (news)" in command(server, "why", "AAPL")
    peer.ask(f"35=D|11=C|{BUY}", "150=0")
    assert command(server, "mass-cancel", "--client", "PEER") == "1 orders cancelled\n"
    last = int(peer.expect("11=C|150=4")[34])
    assert f"sends {last + 4}" in command(server, "sequence", "PEER", "--skip", 3)
    peer.ask("35=1|112=T", f"35=0|34={last + 4}")
    assert "0.25 seconds late" in command(server, "delay", "250ms")
    command(server, "disconnect")
    assert peer.is_closed()
    assert "Sun" in command(server, "reset", "--at", "2026-12-20 20:56")
    assert [action["action"] for action in server.api("actions")] == ["reset"]


def test_a_wrong_action_says_why_and_changes_nothing(serve):
    server = serve(*NOON)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "150=0")
    peer.ask(f"35=D|11=H|{BUY}|59=6|126=20261222-00:00:00|168=20261221-14:00:00", "150=0")
    trade = server.api("orders/1/fill", {"quantity": 10})["trade_id"]
    peer.expect("32=10")
    for path, body, words in (
        ("orders/1/fill", {"quantity": 91}, "has 90 left"),
        ("orders/1/fill", {"quantity": 0}, "quantity"),
        ("orders/1/fill", {"price": 190.01}, "within the order's limit"),
        ("orders/1/fill", {"price": "NaN"}, "not a price"),
        ("orders/1/fill", {"qty": 1}, "unknown key 'qty'"),
        ("orders/9/fill", {}, "no order 9"),
        ("orders/A/fill", {}, "by=cl_ord_id"),
        ("orders/Z/fill?by=cl_ord_id", {}, "0 open orders"),
        (f"trades/{trade}/correct", {"quantity": 11}, "from 1 to 10"),
        (f"trades/{trade}/correct", {}, "other than"),
        ("trades/none/bust", {}, "no trade"),
        ("orders", {"side": "sell", "quantity": 1, "symbol": "KO", "price": 1.001}, "INCREMENT"),
        ("orders", {"side": "sell", "quantity": 1, "symbol": CALL, "price": 1}, "a stock symbol"),
        ("sequence", {}, "give skip"),
        ("sequence", {"client": "PEEP", "skip": 1}, "did you mean 'PEER'"),
        ("delay", {"seconds": -1}, "-1"),
        ("reset", {"at": "soon"}, "not a time"),
    ):
        assert words in error(server, path, body), path
    assert peer.drain() == []


def test_both_sides_hear_of_a_bust_and_it_outlives_a_restart(start, tmp_path):
    gateway = start("nasdaq-mrx", data_dir=tmp_path)
    buy, sell = gateway.client("B").buy(5, CALL, 4), gateway.client("S").sell(3, CALL, 4)
    gateway.correct(buy.reports[-1].get(17).decode(), price="3.90")
    assert [str(order.fills[0].price) for order in (buy, sell)] == ["3.90", "3.90"]
    name = sell.reports[-1].get(17).decode()
    gateway.close()
    gateway = start("nasdaq-mrx", data_dir=tmp_path)
    buyer, seller = gateway.client("B"), gateway.client("S")
    gateway.bust(name)
    buyer.expect("8", {20: 1, 14: 0, 151: 2})
    seller.expect("8", {20: 1, 14: 0, 151: 0})
    with pytest.raises(InputError, match="no trade"):
        gateway.bust(name)


def test_numbers_that_are_set_back_are_used_again_and_kept(serve, tmp_path):
    flags = (*NOON, "--data-dir", tmp_path / "data")
    server = serve(*flags)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "34=2")
    server.api("sequence", {"next_out": 2, "next_in": 50})
    peer.seq = 50
    peer.ask(f"35=D|11=B|{BUY}", "34=2|11=B")
    server.api("sequence", {"skip": 10})
    server.kill()
    peer = Peer(serve(*flags).port, seq=51)
    peer.send_logon()
    peer.expect("35=A|34=13")
    peer.ask("35=2|7=2|16=2", "34=2|11=B|43=Y")


@pytest.mark.parametrize("store", ["none", "sqlite", "postgres"])
def test_a_reset_goes_back_with_no_orders_and_numbers_at_one(serve, tmp_path, request, store):
    kept = {"none": (), "sqlite": ("--data-dir", tmp_path / "data")}.get(store)
    kept = ("--store", request.getfixturevalue("postgres").new_database()) if kept is None else kept
    server = serve(*NOON, *kept)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "150=0")
    server.api("clients/PEER/kill", {})
    if kept:
        assert '"erase": true' in error(server, "reset", {"at": "2026-12-20T20:56"})
    clock = server.api("reset", {"at": "2026-12-20T20:56", "erase": bool(kept)})
    assert (clock["now"], clock["speed"]) == ("2026-12-20T20:56:00-05:00", 0)
    peer.expect("150=4")
    peer.expect("35=5")
    peer = Peer(server.port).logon()
    assert "Held until" in peer.ask(f"35=D|11=A|{BUY}", "34=2|37=1|17=1|150=0")[58]
    if kept:
        server.kill()
        again = serve("--at", "2026-12-20T20:57", *kept)
        assert [order["cl_ord_id"] for order in again.api("held")["orders"]] == ["A"]
    else:
        assert server.api("reset", {})["now"] == "2026-12-21T12:00:00-05:00"
        assert server.stop() == 0


def test_a_real_clock_cannot_be_reset(serve):
    assert "simulated clock" in refusal("reset", "--admin-port", serve().admin_port)


def test_the_fixture_resets_and_plays_its_market_data_again(start, tmp_path):
    (tmp_path / "feed.csv").write_text("time,type,symbol\n2026-12-21T09:45,halt,KO\n")
    gateway = start(market_data=tmp_path / "feed.csv")
    gateway.client().buy(1, "AAPL", 1)
    gateway.reset("2026-12-21T09:40")
    assert gateway.book("KO")["open"]
    assert gateway.book("AAPL")["bids"] == []
    gateway.advance_by("5m")
    assert not gateway.book("KO")["open"]
    assert gateway.client().buy(1, "AAPL", 1).reports[0].get(37) == b"1"


@pytest.mark.parametrize("wire", ["standard", "venue"])
def test_another_firm_needs_no_connection_even_where_the_venue_is_strict(serve, wire):
    server = serve(*NOON, "--strict", "--wire", wire, venue="nyse-american-options")
    for side, state in (("sell", "live"), ("buy", "filled")):
        order = {"side": side, "quantity": 2, "symbol": CALL, "price": 4.5}
        assert server.api("orders", order)["state"] == state


def test_send_shows_the_replies_by_name(serve):
    server = serve(*NOON, "--fills", "all")
    done = fixgate("send", "--port", server.port, BUY)
    sent, accepted, filled = done.stdout.splitlines()
    assert done.returncode == 0
    assert "CLIENT -> FIXGATE" in sent
    assert "ExecType(150)=0[NEW]" in accepted
    assert "LastPx(31)=190.00" in filled
    lines = f"8=FIX.4.4|35=D|{BUY}|59=Z\n\n35=F|41=none\n"
    done = fixgate("send", "--port", server.port, "--json", stdin=lines)
    shown = [{f["tag"]: f["value"] for f in row["fields"]} for row in json_lines(done.stdout)]
    assert [(fields[8], fields[35]) for fields in shown[2:]] == [("FIX.4.4", "F"), ("FIX.4.4", "9")]
    assert done.returncode == 1
    server.stop()
    assert "cannot connect" in refusal("send", "--port", server.port, BUY)


@pytest.mark.parametrize(
    ("venue", "order"),
    [
        ("cboe-edgx", f"{BUY}|47=A"),
        ("nasdaq-mrx", "55=AAPL|54=1|38=1|40=2|44=4|77=O|201=1|202=200|204=0|541=20280121"),
        (
            "nyse-arca-options",
            "115=FIRM|55=AAPL|54=1|38=1|40=2|44=4|59=0|77=O|167=OPT|200=202801|205=21|201=1|202=200"
            "|204=0|386=1|336=2",
        ),
    ],
)
def test_send_logs_on_as_a_strict_venue_wants_time_after_time(serve, venue, order):
    server = serve(*NOON, "--strict", "--wire", "venue", venue=venue)
    for _ in range(2):
        done = fixgate("send", "--port", server.port, "--venue", venue, "--wire", "venue", order)
        assert (done.returncode, done.stdout.count("ExecType(150)=0")) == (0, 1), done.stderr

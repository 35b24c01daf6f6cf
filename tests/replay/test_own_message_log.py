"""The gateway's own message log replays to what happened live."""

import pytest
from support.peer import BUY, SELL, Peer
from support.server import fixgate, json_lines

CALL = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|38=10|40=2|44=5|77=O|204=0|386=1|336=2"


class Live:
    """Sends orders, and keeps whether each was rejected and how many fills there were."""

    def __init__(self, server):
        self.server, self.verdicts, self.fills = server, [], 0
        self.peer = Peer(server.port).logon()

    def send(self, text):
        self.peer.send(text)
        replies = self.drain()
        if text.startswith("35=D"):
            self.verdicts.append(replies[0][35] != "8" or replies[0][150] == "8")

    def drain(self):
        replies = self.peer.drain()
        self.fills += sum(r.get(150) in ("1", "2") and r.get(20) == "0" for r in replies)
        return replies

    def jump(self, when):
        self.server.advance_to(when)
        self.drain()

    def reset(self, **body):
        self.peer.logout()
        self.server.api("reset", body)
        self.peer = Peer(self.server.port).logon()

    def replay(self, *arguments):
        done = fixgate("replay", *arguments, "--json")
        events = json_lines(done.stdout)
        assert [e["decision"] == "reject" for e in events if e["event"] == "order"] == self.verdicts
        assert [e for e in events if e["event"] == "difference"] == []
        return [event["event"] for event in events]


@pytest.mark.parametrize("wire", ["standard", "venue"])
def test_a_night_with_jumps_and_resets(serve, tmp_path, wire):
    flags = ("--wire", wire)
    live = Live(serve("--at", "2026-12-20T20:50", "--speed", 0, "--message-log", "m", *flags))
    for when in ("20:50", "20:56", "22:00", "2026-12-21T09:26", "15:00", "17:00"):
        live.jump(when)
        for name, order in (("B", BUY), ("I", f"{BUY}|59=3"), ("S", SELL.replace("100", "30"))):
            live.send(f"35=D|11={name}{when[-5:]}|{order}")
        live.send(f"35=G|11=R{when[-5:]}|41=B{when[-5:]}|{BUY.replace('100', '200')}")
    for _ in range(2):  # back in time, and then to the very same time
        live.reset(at="2026-12-20T22:00")
        live.send(f"35=D|11=B22:00|{BUY}")
        live.send(f"35=D|11=BAD|{BUY}|21=Z")
        live.send("35=F|11=C|41=B22:00|55=AAPL|54=1")
    assert live.fills
    assert {*live.verdicts} == {True, False}
    for arguments in ([tmp_path / "m", "--compare"], sorted((tmp_path / "m").iterdir())):
        kinds = live.replay(*arguments, "--venue", "cboe-edgx", *flags)
        assert (kinds.count("fill"), kinds.count("reset")) == (live.fills, 2)


@pytest.mark.parametrize("venue", ["cboe-edgx", "nyse-arca-options", "nasdaq-mrx"])
def test_a_venues_own_wire_shows_no_difference(serve, tmp_path, venue):
    at = ("--at", "2026-12-21T10:00", "--speed", 0)
    live = Live(serve(*at, "--message-log", "m", "--wire", "venue", venue=venue))
    order = {
        "cboe-edgx": "55=AAPL|38=10|40=2|44=5",
        "nasdaq-mrx": "55=AAPL|167=OPT|541=20280121|201=1|202=200|38=10|40=2|44=5|77=O|204=0",
    }.get(venue, CALL)
    live.send(f"35=D|11=B|54=1|{order}")
    live.send(f"35=G|11=R|41=B|54=1|{order.replace('38=10', '38=50')}")
    for name in "ST":
        live.send(f"35=D|11={name}|54=2|{order}")
    live.send(f"35=D|11=GTC|54=1|{order.replace('44=5', '44=4')}|59=1")
    first, second = {trade["trade_id"]: 0 for trade in live.server.api("trades")}
    live.server.api(f"trades/{first}/bust", {})
    live.server.api(f"trades/{second}/correct", {"price": "4.90"})
    live.jump("2026-12-21T17:00")
    live.peer.logout()
    for wire in ("venue", "standard"):
        kinds = live.replay(tmp_path / "m", "--venue", venue, "--wire", wire, "--compare")
        assert (kinds.count("fill"), kinds.count("correct")) == (4, 2)
        assert "bust" in kinds


def test_the_clock_file_times_a_request_whose_answer_has_no_time(serve, tmp_path):
    live = Live(serve("--at", "2026-12-21T10:00", "--message-log", "m", "--wire", "venue"))
    live.send(f"35=D|11=B|{BUY}|59=3")
    live.jump("2026-12-21T15:00")
    live.send("35=F|11=C|41=B|55=AAPL|54=1")
    live.reset()
    live.send("35=F|11=C|41=B|55=AAPL|54=1")
    done = fixgate("replay", tmp_path / "m", "--venue", "cboe-edgx", "--json")
    assert [(e["code"], e["time"][11:13]) for e in json_lines(done.stdout) if e.get("code")] == [
        ("TOO_LATE", "15"),
        ("UNKNOWN_ORDER", "10"),
    ]

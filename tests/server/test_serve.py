"""`serve`, `clock`, `schedule` and `demo`, as processes."""

import os
import pty
import re
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from support.peer import BUY, Peer
from support.server import COMMAND, eventually, fixgate, json_lines, refusal

STILL = ("--at", "2026-12-20T20:56", "--speed", "0")


def test_the_demo_tells_its_story_from_real_reports():
    done = fixgate("demo")
    assert done.returncode == 0
    story = "CANNOT_QUEUE .11.1.a..3.*Held until.*21:00.*100 at 190.00.*2026-12-21.*Expired"
    assert re.search(story, done.stdout, re.DOTALL)


def test_the_banner_gives_the_state_and_a_hint_when_shut(serve):
    banner = serve("--at", "2026-12-25T12:00").banner
    assert "closed; order entry opens Sun 2026-12-27 20:55 EST" in banner
    assert "--at 2026-12-27T21:00" in banner
    assert "--at 2026" not in serve(*STILL).banner


def test_the_clock_over_http_and_the_command(serve):
    server = serve(*STILL)
    assert server.request("/healthz")[1]["status"] == "ok"
    assert server.api("clock")["now"] == "2026-12-20T20:56:00-05:00"
    assert server.advance_to("next")["state"] == "overnight"
    port = ("--admin-port", server.admin_port)
    assert "Regular session" in fixgate("clock", *port, "--advance-to", "2026-12-21T14:30Z").stdout
    (state,) = json_lines(fixgate("clock", *port, "--advance-by", "60", "--json").stdout)
    assert (state["now"], state["trade_date"]) == ("2026-12-21T09:31:00-05:00", "2026-12-21")
    assert "never runs backward" in refusal("clock", *port, "2026-12-21T09:00")
    server.stop()
    assert "no gateway" in refusal("clock", *port)


@pytest.mark.parametrize(
    "body",
    [b"{", b"[]", {}, {"advance": "x"}, {"advance_to": 5}, {"speed": -1}, {"advance_to": ""}],
)
def test_a_bad_clock_request_is_a_400(serve, body):
    status, answer = serve(*STILL).request("/api/clock", body)
    assert status == 400
    assert answer["error"]


def test_a_fast_clock_releases_orders_while_sending_time_stays_real(serve):
    server = serve(*STILL)
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    server.api("clock", {"speed": 100_000})
    expiry = peer.expect("150=C|60=20261221-21:00:00.000")
    sent = datetime.strptime(expiry[52], "%Y%m%d-%H:%M:%S.%f").replace(tzinfo=UTC)
    assert abs(sent - datetime.now(UTC)) < timedelta(minutes=1)


def test_what_is_in_use_gets_one_clear_line(serve, tmp_path):
    server = serve(*STILL, "--data-dir", "data")
    again = ("serve", "--venue", "cboe-edgx", "--port", "0", "--admin-port", "0")
    assert "is in use" in refusal(*again, "--port", server.port)
    assert "--admin-port" in refusal(*again, "--admin-port", server.admin_port)
    assert "in use by another" in refusal(*again, "--data-dir", tmp_path / "data", "--fresh")
    assert "--store needs a value" in refusal(*again, "--store", "")
    server.stop()
    again += ("--data-dir", tmp_path / "data")
    assert "--fresh" in refusal(*again, "--at", "2026-12-20T20:55")
    assert "holds cboe-edgx" in refusal("serve", "--venue", "nasdaq-mrx", *again[3:])
    assert "20:55" in serve("--at", "2026-12-20T20:55", "--data-dir", "data", "--fresh").banner


def test_the_log_is_json_in_a_pipe(serve):
    server = serve(*STILL, "--verbose")
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=two\nlines|{BUY}|59=3", "39=8")
    peer.ask(f"35=D|11=B|{BUY}", "39=0")
    events = {line["event"]: line for line in server.log()}
    assert events["order rejected"]["cl_ord_id"] == "two\nlines"
    assert {"logged on", "order new", "market"} <= set(events)


@pytest.mark.parametrize("passes", range(6))
def test_a_signal_at_any_moment_of_the_start_stops_it(serve, tmp_path, passes):
    (tmp_path / "early.py").write_text(
        "import asyncio, signal\n"
        "class Early:\n"
        "    def handle(self, command): pass\n"
        "    async def start(self, emit):\n"
        f"        for _ in range({passes}): await asyncio.sleep(0)\n"
        "        signal.raise_signal(signal.SIGTERM)\n"
    )
    assert serve(*STILL, "--backend", "early:Early", wait=False).process.wait(20) == 0


def test_the_log_is_readable_on_a_terminal():
    ours, theirs = pty.openpty()
    flags = ("serve", "--venue", "cboe-edgx", "--port", "0", "--admin-port", "0", *STILL)
    with subprocess.Popen([*COMMAND, *flags], stdout=subprocess.DEVNULL, stderr=theirs) as process:
        shown = eventually(lambda: os.read(ours, 4096)).decode()
        process.terminate()
    assert "market" in shown
    assert "{" not in shown


def test_the_schedule_shows_what_each_session_takes():
    def rows(*arguments):
        text = " ".join(fixgate("schedule", "--venue", *arguments).stdout.split())
        return re.split(r" (?=\w{3} \d\d:\d\d \w{3} \d\d:\d\d)", text)

    title, entry, overnight, _, regular, post = rows("cboe-edgx", "--date", "2026-12-24")
    assert "a short day" in title
    assert entry.startswith("Wed 20:55 Wed 21:00")
    assert re.search("rejects: market, IOC, FOK, ISO, post only", entry)
    assert re.search("trades: limit, IOC.*queues with 59=R: market rejects: market", overnight)
    assert regular.startswith("Thu 09:30 Thu 13:00 Regular")
    assert re.search("17:00.*rejects: limit, market, stop", post)
    assert len(rows("nasdaq-mrx", "--date", "2026-12-21")) == 6
    assert "undesignated" in rows("nasdaq-mrx", "--date", "2026-12-21", "--class", "KO")[0]
    assert "Closed: Christmas Day" in rows("nasdaq-mrx", "--date", "2026-12-25")[0]

"""The commands that show what a gateway has seen, and every command's help."""

import json
import shlex
import signal
import subprocess

import pytest
from support.peer import BUY, SELL, Peer
from support.server import COMMAND, fixgate, json_lines, refusal
from typer.main import get_command

from fixgate.cli.main import app

COMMANDS = get_command(app).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_a_commands_help_is_whole_and_its_example_parses(name):
    command = COMMANDS[name]
    label, program, named, *arguments = shlex.split(command.epilog)
    assert (label, program, named) == ("Example:", "fixgate", name)
    command.make_context(name, arguments)
    assert command.help and command.rich_help_panel
    assert [each.name for each in command.params if not each.help] == []


def test_each_list_as_a_table_and_as_json(serve):
    server = serve("--at", "2026-12-20T21:00", "--speed", 0)
    port, peer = ("--admin-port", server.admin_port), Peer(server.port).logon("554=hunter2")

    def words(*command):
        return [" ".join(line.split()) for line in fixgate(*command, *port).stdout.splitlines()]

    assert words("trades") == ["No trades."]
    peer.send(f"35=D|11=B|{BUY}")
    peer.send(f"35=D|11=S|{SELL.replace('100', '40')}")
    peer.send(f"35=D|11=H|{BUY}|59=R")
    peer.send("35=F|11=\x1b[2J|41=NONE|55=AAPL|54=1")
    peer.drain()
    assert words("orders", "--state", "open")[1:] == [
        "1 12-20 21:00:00 PEER B buy 100 AAPL at 190 limit day 40 live",
        "3 12-20 21:00:00 PEER H buy 100 AAPL at 190 limit day 0 held until 12-21 09:30:00",
    ]
    assert words("trades")[1].endswith("AAPL 40 190 PEER B PEER S traded")
    assert words("book", "AAPL")[-2:] == ["Size Bid Ask Size", "60 190"]
    assert "cancel-reject PEER ?[2J 1 " in words("problems")[1]
    logon = words("messages", "--type", "A", "--direction", "in", "--raw")
    assert len(logon) == 1 and "|554=*" in logon[0] and "hunter2" not in logon[0]
    cut = fixgate("orders", "--limit", 2, "--json", *port)
    assert [order["cl_ord_id"] for order in json_lines(cut.stdout)] == ["S", "H"]
    assert "newest 2" in cut.stderr
    assert "one of open, held" in refusal("orders", "--state", "wrong", *port)


def test_follow_shows_each_message_once_through_a_burst_and_a_reset(serve):
    server = serve("--at", "2026-12-20T21:00")
    peer = Peer(server.port).logon()
    peer.ask(f"35=D|11=0|{BUY}", "35=8")
    flags = ["--follow", "--json", "--type", "D", "--admin-port", str(server.admin_port)]
    with subprocess.Popen([*COMMAND, "messages", *flags], stdout=subprocess.PIPE) as watcher:

        def next_name():
            fields = json.loads(watcher.stdout.readline())["fields"]
            return next(field["value"] for field in fields if field["tag"] == 11)

        try:
            assert next_name() == "0"
            names = [str(number) for number in range(1, 1101)]
            peer.socket.sendall(b"".join(peer.frame(f"35=D|11={name}|{BUY}") for name in names))
            assert [next_name() for _ in names] == names
            listed = fixgate("orders", "--limit", 5000, "--json", *flags[-2:]).stdout
            assert [order["cl_ord_id"] for order in json_lines(listed)] == ["0", *names]
            server.api("reset", {})
            Peer(server.port).logon().ask(f"35=D|11=AFTER|{BUY}", "35=8")
            assert next_name() == "AFTER"
            watcher.send_signal(signal.SIGINT)
            assert (watcher.wait(20), watcher.stdout.read()) == (0, b"")
        finally:
            watcher.kill()

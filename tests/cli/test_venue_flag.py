"""--venue on the commands that work with one."""

import pytest
from support.peer import BUY, Peer
from support.server import fixgate, refusal


def test_a_command_acts_on_the_venue_that_it_names(serve):
    flags = ("--venue", "cboe-edgx", "--at", "2026-12-21T10:00", "--speed", "0")
    server = serve(*flags, venue="nasdaq-mrx")
    peer = Peer(server.api("venues")[1]["port"]).logon()
    peer.ask(f"35=D|11=A|{BUY}", "35=8|39=0")
    fill = ("fill", 1, "--admin-port", server.admin_port)
    assert "give --venue NAME" in refusal(*fill)
    assert "no order 1" in refusal(*fill, "--venue", "nasdaq-mrx")
    assert fixgate(*fill, "--venue", "cboe-edgx").returncode == 0
    peer.expect("35=8|11=A|39=2")


@pytest.mark.parametrize("command", ["schedule", "dictionary", "rehearse", "clock"])
def test_a_second_venue_is_refused(command):
    assert "takes one venue" in refusal(command, "--venue", "cboe-edgx", "--venue=nasdaq-mrx")

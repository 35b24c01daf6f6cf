"""QuickFIX's acceptance scripts, and the older FIX versions, against tools/acceptance_server.py."""

import subprocess
import sys

import pytest
from support import ROOT, SHARED, needs_shared
from support.peer import Peer

pytestmark = needs_shared("conformance")
FOLDER = SHARED / "conformance"


@pytest.fixture
def port():
    tool = [sys.executable, ROOT / "tools/acceptance_server.py"]
    arguments = ["--port", "0", "--spec", FOLDER / "spec"]
    with subprocess.Popen([*tool, *arguments], stdout=subprocess.PIPE) as server:
        yield int(server.stdout.readline().split()[-1])
        server.kill()


def test_all_177_scripts_pass(port):
    command = [sys.executable, FOLDER / "run", str(port), *sorted((FOLDER / "scripts").iterdir())]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert result.stdout.strip() == "177 passed, 0 failed"


@pytest.mark.parametrize("minor", [0, 1])
def test_fix_4_0_and_4_1_follow_their_own_specifications(port, minor):
    peer = Peer(port, f"TW4{minor}", f"FIX.4.{minor}", "ISLD").logon()
    assert "." not in peer.answer[52]
    reject = peer.ask("35=0|999=x", "35=3|45=2")
    assert not {371, 372, 373} & set(reject)
    peer.ask("35=D|11=order|21=1|55=INTC|54=1|38=1|40=1|18=1 2", "35=D|34=3")
    peer.ask("35=H|11=order|55=INTC|54=1", "35=3|45=4")
    peer.ask("35=2|7=3|16=999999", "35=D|34=3|43=Y")
    peer.expect("35=4|34=4|36=5")
    peer.send("35=0", seq=9)
    peer.expect("35=2|7=6|16=999999")


def test_fix_4_3_follows_its_own_specification(port):
    peer = Peer(port, "TW43", "FIX.4.3", "ISLD").logon()
    peer.ask("35=1|112=a|112=b", "35=3|371=112|373=13")
    peer.send("35=0", seq=9)
    peer.expect("35=2|7=3|16=0")

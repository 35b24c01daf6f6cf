"""The commands of the walk-through and of the README's first screen, taken from the pages.

Each `sh` block runs, on free ports. A `text` block after it holds parts of what it must print.
"""

import itertools
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
from contextlib import suppress

import pytest
from support import ROOT
from support.peer import Peer
from support.server import COMMAND, free_port

BLOCKS = re.compile(r"```sh\n(.*?)```(?:\n```text\n(.*?)```)?", re.S)
PRELUDE = """
python() {{ {python} "$@"; }}
fixgate() {{
    case $1 in
        serve | rehearse) set -- "$@" --port {port} --admin-port {admin} ;;
        send) set -- "$@" --port {port} ;;
        dictionary) ;;
        *) set -- "$@" --admin-port {admin} ;;
    esac
    {fixgate} "$@"
}}
"""


def answer_test_requests(peer):
    with suppress(OSError):
        while message := peer.receive():
            if message[35] == "1":
                peer.send(f"35=0|112={message[112]}")


class Terminals:
    def __init__(self, folder):
        (folder / "docs").symlink_to(ROOT / "docs")
        self.folder, self.started, self.server = folder, [], None
        self.port, admin = free_port(), free_port()
        self.ports = {"9879": str(admin), "9880": str(free_port())}
        names = {"python": shlex.quote(sys.executable), "fixgate": shlex.join(COMMAND)}
        self.prelude = PRELUDE.format(port=self.port, admin=admin, **names)

    def start(self, line):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        self.started.append(
            subprocess.Popen(
                ["bash", "-c", self.prelude + line],
                cwd=self.folder,
                env=os.environ | {"no_proxy": "*"},
                start_new_session=True,
                **pipes,
            )
        )
        return self.started[-1]

    def run(self, line):
        line = re.sub("|".join(self.ports), lambda port: self.ports[port[0]], line)
        if line.startswith("fixgate rehearse") and self.server:
            os.killpg(self.server.pid, signal.SIGINT)
            self.server.communicate(timeout=60)
            self.server = None
        if re.match(r"\w+\(\) ", line):
            self.prelude += f"{line}\n"
        elif line.endswith("&"):
            self.start(line.rstrip("&"))
        elif line.startswith("fixgate serve"):
            self.server = self.start(line)
            assert any("  market " in said for said in self.server.stdout)
        else:
            process = self.start(line)
            has_prompts = line.startswith("fixgate rehearse") and "--driver" not in line
            printed = self.follow_prompts(process) if has_prompts else process.stdout.read()
            assert process.wait(60) == 0, f"{line}\n{printed}"
            return printed
        return ""

    def follow_prompts(self, process):
        printed, names = "", itertools.count()
        for line in process.stdout:
            printed += line
            if "The gateway is at" in line:
                peer = Peer(self.port).logon()
                threading.Thread(target=answer_test_requests, args=(peer,), daemon=True).start()
            elif "Does your router agree?" in line:
                print("y", file=process.stdin, flush=True)
            elif sample := line.partition("For example: ")[2].strip():
                peer.send(f"{sample}|11=W{next(names)}|60={peer.now()}")
        return printed

    def close(self):
        for process in self.started:
            if process.poll() is None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.communicate()


@pytest.fixture
def terminals(tmp_path):
    made = Terminals(tmp_path)
    yield made
    made.close()


def test_the_walk_through_ends_ready(terminals, tmp_path):
    for commands, shown in BLOCKS.findall((ROOT / "docs/walkthrough.md").read_text()):
        printed = "".join(map(terminals.run, commands.splitlines()))
        assert [line for line in shown.splitlines() if line not in printed] == [], printed
    assert "READY" in (tmp_path / "readiness.html").read_text()
    assert 'failures="0"' in (tmp_path / "junit.xml").read_text()


def test_the_readme_leads_to_a_fill_with_one_client(terminals):
    commands, _ = BLOCKS.findall((ROOT / "README.md").read_text())[0]
    printed = "".join(map(terminals.run, commands.splitlines()))
    assert re.search(r"CumQty\S*=100\b", printed), printed

"""A client on another engine, in another language: jspurefix, from docs/examples."""

import shutil
import subprocess

import pytest
from support import ROOT
from support.server import fixgate

FOLDER = ROOT / "docs/examples/jspurefix"
pytestmark = pytest.mark.skipif(
    not (shutil.which("node") and (FOLDER / "node_modules").is_dir()),
    reason="needs Node, and `npm install` in docs/examples/jspurefix",
)


def dictionary(version):
    return fixgate("dictionary", version).stdout.strip()


def test_a_night_through_the_http_api_alone(serve):
    server = serve("--at", "2026-12-21T10:00")
    command = ["node", "night.js", dictionary("FIX.4.2"), f"http://127.0.0.1:{server.admin_port}"]
    done = subprocess.run(command, cwd=FOLDER, capture_output=True, text=True, timeout=40)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.splitlines() == [
        "2026-12-20T20:56  queued",
        "2026-12-20T21:00  filled in part",
        "2026-12-21T00:00  busted after midnight",
        "2026-12-21T00:00  missed fill recovered",
        "2026-12-21T16:00  expired at the close",
    ]


def test_a_rehearsal_in_fix_4_4():
    command = ["node", "router.js", dictionary("FIX.4.4"), "0"]
    with subprocess.Popen(command, cwd=FOLDER, stdout=subprocess.PIPE, text=True) as router:
        try:
            port = router.stdout.readline().split()[-1]
            driver = f"curl -fsS --noproxy '*' --data-binary @- 127.0.0.1:{port}"
            flags = ("--venue", "cboe-edgx", "--port", 0, "--admin-port", 0, "--driver", driver)
            done = fixgate(
                "rehearse", *flags, "--timeout", 4, "held", "midnight", "missed-fill", "gap"
            )
        finally:
            router.kill()
    assert done.stdout.splitlines()[-1].startswith("READY: "), done.stdout

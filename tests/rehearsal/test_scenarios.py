"""A user's own scenarios, a person at the prompt, and drivers that go wrong."""

import re
import subprocess

import pytest
from support.peer import BUY, Peer
from support.server import COMMAND, fixgate, refusal

FLAGS = ("--venue", "cboe-edgx", "--port", "0", "--admin-port", "0")
ORDER = 'order = { side = "buy", quantity = 100, symbol = "AAPL", price = "190.00" }\n'


def scenario(folder, *steps, name="mine"):
    path = folder / f"{name}.toml"
    path.write_text(ORDER + "steps = [\n" + "".join(f"{{ {step} }},\n" for step in steps) + "]\n")
    return path


class Prompted:
    def __init__(self, *arguments):
        self.process = subprocess.Popen(
            [*COMMAND, "rehearse", *FLAGS, *map(str, arguments)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.port = int(re.search(r":(\d+)", self.until("The gateway is at"))[1])

    def until(self, words):
        return next(line for line in self.process.stdout if words in line)

    def type(self, words, line):
        self.until(words)
        print(line, file=self.process.stdin, flush=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()


def answer_test_request(peer):
    while (message := peer.receive())[35] != "1":
        pass
    peer.send(f"35=0|112={message[112]}")


def test_a_person_follows_the_prompts_and_a_scenario_may_go_back(tmp_path):
    first = scenario(
        tmp_path,
        'at = "2026-12-21 10:00", order = {}, play = [{ do = "rest", quantity = 30 }]',
        'action = "report"',
        'order = { price = "190.005" }, expect = "INVALID_INCREMENT"',
        'play = [{ do = "bust" }], state = "live"',
    )
    second = scenario(tmp_path, 'at = "2026-12-20 20:56", order = {}, expect = "queue"', name="b")
    with Prompted(first, second) as run:
        peer = Peer(run.port).logon()
        answer_test_request(peer)
        assert "buy 100 AAPL at 190.00, Day, for Overnight, Pre-Opening and" in run.until("Send an")
        peer.send(f"35=D|11=A|{BUY}")
        for _ in range(2):
            answer_test_request(peer)
        run.type("The venue has filled quantity 30, open quantity 70", "y")
        answer_test_request(peer)
        run.type("Type w", "w")
        for _ in range(3):
            answer_test_request(peer)
        run.until("Log on, with sequence numbers from 1")
        peer = Peer(run.port).logon()
        answer_test_request(peer)
        run.type("Type w", "s")
        answer_test_request(peer)
        assert run.until("READY") == "READY as far as it was tried: 6 passed, 1 skipped\n"
        assert run.process.wait(20) == 0


def test_a_router_that_ignores_a_gap_times_out_at_its_recovery(tmp_path):
    gap = 'play = [{ do = "skip", count = 3 }, { do = "fill" }]'
    path = scenario(tmp_path, f'at = "2026-12-21 10:00", order = {{}}, {gap}', 'action = "recover"')
    with Prompted(path, "--timeout", "3s") as run:
        peer = Peer(run.port).logon()
        answer_test_request(peer)
        run.until("Send an order")
        peer.send(f"35=D|11=A|{BUY}")
        answer_test_request(peer)
        assert "did not ask for message 5 again" in run.until("FAIL mine 2")
        assert run.process.wait(20) == 1


def test_an_interrupted_rehearsal_is_not_ready_and_still_writes_its_report(tmp_path):
    with Prompted("gap", "--junit", tmp_path / "junit.xml") as run:
        run.process.terminate()
        assert run.until("READY") == "NOT READY: 4 not run\n"
        assert run.process.wait(20) == 1
    assert (tmp_path / "junit.xml").read_text().count("<skipped") == 4


@pytest.mark.parametrize(
    ("driver", "words"),
    [
        ("true", "No Logon came within 0.3 s"),
        ("sleep 60", "The driver did not end"),
        ("echo 'No \033[2Jrouter' >&2; exit 3", "status 3: No ?[2Jrouter"),
        ("echo '{oops'", "not JSON"),
    ],
)
def test_a_driver_that_goes_wrong_fails_its_step(driver, words):
    done = fixgate("rehearse", *FLAGS, "gap", "--driver", driver, "--timeout", "0.3")
    assert done.returncode == 1
    assert words in done.stdout
    assert done.stdout.endswith("4 not run\n")


@pytest.mark.parametrize(
    ("step", "words"),
    [
        ("ordr = {}", "did you mean 'order'"),
        ('order = { sessions = "overnite" }', "step 2: cboe-edgx has no 'overnite'"),
        ('at = "2026-12-20 10:00"', "step 2: at is before Mon 2026-12-21 10:00"),
        ('action = "cancel"', "step 2: no earlier step makes an order"),
        ('order = { price = "cheap" }', "step 2: the order is not sound: INVALID_PRICE"),
        ('expect = "accept"', "step 2: expect is for new, replace and cancel"),
    ],
)
def test_a_mistake_in_a_scenario_is_named_before_anything_starts(tmp_path, step, words):
    assert words in refusal("rehearse", *FLAGS, scenario(tmp_path, 'at = "2026-12-21 10:00"', step))


def test_a_wrong_call_is_status_2(tmp_path):
    assert "did you mean 'gap'" in refusal("rehearse", *FLAGS, "gapp")
    assert "cannot be written" in refusal("rehearse", *FLAGS, "--html", tmp_path / "no/page.html")
    assert "--fresh" in refusal("rehearse", *FLAGS, "gap", "held", "--data-dir", tmp_path)
    assert "cannot be run" in refusal("rehearse", *FLAGS, "--driver", tmp_path / "absent")


def test_a_verdict_in_capitals_is_no_reject_code(tmp_path):
    path = scenario(tmp_path, 'order = {}, expect = "QUEUE"', 'action = "cancel"')
    assert "2 steps" in fixgate("rehearse", *FLAGS, "--list", path).stdout
    path = scenario(tmp_path, 'order = {}, expect = "queued"')
    assert "step 1: expect is accept, queue" in refusal("rehearse", *FLAGS, "--list", path)

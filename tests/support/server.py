"""The `fixgate` command, run as users run it."""

import json
import re
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection

from support.forked import run_forked

# With -P it is the installed package that runs, compiled or not, and never the working directory.
COMMAND = [sys.executable, "-P", "-m", "fixgate"]


def fixgate(*arguments, stdin=b"", cwd=None):
    stdin = stdin.encode() if isinstance(stdin, str) else stdin
    done = run_forked([*map(str, arguments)], stdin, cwd, 120)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    return done


def refusal(*arguments, **options):
    """The one line with which a wrong call ends."""
    done = fixgate(*arguments, **options)
    assert done.returncode == 2, done.stdout + done.stderr
    assert done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(condition, seconds=60):
    """For what another process does in its own time."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


class Server:
    count = 0

    def __init__(self, folder, *arguments, venue="cboe-edgx", port=0, wait=True, **options):
        Server.count += 1
        self.log_path = folder / f"server-{Server.count}.log"
        flags = ["--venue", venue, "--admin-port", "0", *(["--port", port] * (port is not None))]
        with self.log_path.open("wb") as log:
            self.process = subprocess.Popen(
                [*COMMAND, "serve", *map(str, [*flags, *arguments])],
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=folder,
                **options,
            )
        if wait:
            self.wait_for("  market ")
            self.port = int(re.search(r"FIX +\S+:(\d+)", self.banner)[1])

    def wait_for(self, text):
        self.banner = ""
        while text not in self.banner:
            more = self.process.stdout.read1().decode()
            assert more, self.log_path.read_text()
            self.banner += more
        self.admin_port = int(re.search(r"admin +\S+:(\d+)", self.banner)[1])

    def request(self, path, body=None, headers=None):
        connection = HTTPConnection("127.0.0.1", self.admin_port, timeout=60)
        data = body if body is None or isinstance(body, bytes) else json.dumps(body)
        headers = {"Content-Type": "application/json", **(headers or {})}
        connection.request("GET" if body is None else "POST", path, data, headers)
        response = connection.getresponse()
        text = response.read().decode()
        connection.close()
        is_json = "json" in response.headers.get("Content-Type", "")
        return response.status, json.loads(text) if is_json else text

    def api(self, path, body=None):
        status, answer = self.request(f"/api/{path}", body)
        assert status == 200, answer
        return answer

    def advance_to(self, when):
        return self.api("clock", {"advance_to": when})

    def log(self):
        return json_lines(self.log_path.read_text())

    def stop(self):
        self.process.terminate()
        return self.process.wait(20)

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

    close = kill

"""Real servers for a test: Mosquitto, PostgreSQL and PgBouncer, on loopback and free ports."""

import json
import os
import queue
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from paho.mqtt.client import CallbackAPIVersion, Client

from support import ROOT
from support.server import COMMAND, eventually, free_port

MOSQUITTO = shutil.which("mosquitto", path=f"{os.defpath}:/usr/sbin:{os.environ['PATH']}")
INITDB = shutil.which("initdb") or max(
    Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None
)
PGBOUNCER = shutil.which("pgbouncer", path=f"/usr/sbin:{os.environ['PATH']}")
needs_pgbouncer = pytest.mark.skipif(not PGBOUNCER, reason="PgBouncer is not installed")
needs_mosquitto = pytest.mark.skipif(not MOSQUITTO, reason="Mosquitto is not installed")
needs_postgres = pytest.mark.skipif(not INITDB, reason="PostgreSQL is not installed")


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def subscriber(port, topic):
    heard, client = queue.Queue(), Client(CallbackAPIVersion.VERSION2)
    client.on_message = lambda _, __, message: heard.put(
        (message.topic, json.loads(message.payload))
    )
    client.on_subscribe = lambda *_: heard.put(None)
    client.connect("127.0.0.1", port)
    client.subscribe(topic)
    client.loop_start()
    heard.get(timeout=20)
    client.next = lambda: heard.get(timeout=20)
    yield client
    client.disconnect()
    client.loop_stop()


class Process:
    """It can be killed and started again."""

    def __init__(self, command, log, ready):
        self.command, self.log, self.ready = [*map(str, command)], log, ready
        self.start()

    def start(self):
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                self.command, stdout=log, stderr=log, cwd=ROOT / "tests"
            )
        eventually(lambda: self.ready(self) or self.process.poll() is not None)
        assert self.process.poll() is None, self.log.read_text()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.kill()
        self.start()


class Services:
    def __init__(self, folder):
        self.folder, self.started = folder, []

    def _start(self, command, ready):
        log = self.folder / f"service-{len(self.started)}.log"
        self.started.append(Process(command, log, ready))
        return self.started[-1]

    def broker(self, settings=None):
        """With no settings it has Mosquitto's defaults, which listen on loopback alone."""
        port = free_port()
        flags = ["-p", port]
        if settings:
            (self.folder / "broker.conf").write_text(f"listener {port} 127.0.0.1\n{settings}")
            flags = ["-c", self.folder / "broker.conf"]
        broker = self._start([MOSQUITTO, *flags], lambda _: listens(port))
        broker.port, broker.url = port, f"mqtt://127.0.0.1:{port}"
        return broker

    def pooler(self, url, mode, more=""):
        """PgBouncer in front of a database. Returns the URL that goes through it."""
        direct, port = urlsplit(url), free_port()
        settings = self.folder / f"pgbouncer-{port}.ini"
        settings.write_text(
            f"[databases]\npooled = host=127.0.0.1 port={direct.port} dbname={direct.path[1:]}"
            f" user=fixgate\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\n"
            f"unix_socket_dir =\nauth_type = any\npool_mode = {mode}\n{more}\n"
        )
        user = ["-u", "nobody"] if os.geteuid() == 0 else []
        self._start([PGBOUNCER, *user, settings], lambda _: listens(port))
        return f"postgresql://fixgate@127.0.0.1:{port}/pooled"

    def engine(self, url, *flags):
        command = [*COMMAND, "engine", url, *flags]
        return self._start(command, lambda engine: "engine ready" in engine.log.read_text())

    def upstream(self, version="FIX.4.2"):
        port = free_port()
        command = [sys.executable, "-m", "support.upstream", self.folder, port, version]
        upstream = self._start(command, lambda _: listens(port))
        upstream.url = f"fix://127.0.0.1:{port}?sender=GATE&target=VENUE&version={version}"
        return upstream

    def close(self):
        for service in self.started:
            service.kill()


class Postgres:
    def __init__(self):
        # PostgreSQL will not run as root, and another user cannot enter pytest's own folders.
        self.folder, self.port = tempfile.mkdtemp(), free_port()
        self.user = "nobody" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "--auth=trust", "--username=fixgate", "--no-sync")
        self.start()
        self.url, self.count = f"postgresql://fixgate@127.0.0.1:{self.port}", 0

    def _run(self, program, *arguments):
        command = [Path(INITDB).resolve().with_name(program), "-D", self.folder, *arguments]
        subprocess.run(command, user=self.user, cwd="/", check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
        self._run("pg_ctl", "start", "-l", f"{self.folder}/log", "-o", options)

    @contextmanager
    def stopped(self):
        self._run("pg_ctl", "stop", "-m", "immediate")
        try:
            yield
        finally:
            self.start()

    @contextmanager
    def frozen(self):
        """Its sockets stay open, and nothing answers."""
        import psycopg

        with psycopg.connect(f"{self.url}/postgres") as connection:
            others = "SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()"
            pids = [pid for (pid,) in connection.execute(others)]
        pids.append(int(Path(self.folder, "postmaster.pid").read_text().split()[0]))

        def tell(number):
            for pid in pids:
                with suppress(ProcessLookupError):
                    os.kill(pid, number)

        tell(signal.SIGSTOP)
        try:
            yield
        finally:
            tell(signal.SIGCONT)

    @contextmanager
    def as_replica(self):
        marker = Path(self.folder, "standby.signal")
        with self.stopped():
            marker.touch()
        try:
            yield
        finally:
            with self.stopped():
                marker.unlink()

    def new_database(self, options=""):
        import psycopg

        self.count += 1
        with psycopg.connect(f"{self.url}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE journal{self.count} {options}")
        return f"{self.url}/journal{self.count}"

    def restart(self):
        self._run("pg_ctl", "restart", "-m", "immediate", "-l", f"{self.folder}/log")

    def close(self):
        self._run("pg_ctl", "stop", "-m", "immediate")
        shutil.rmtree(self.folder)

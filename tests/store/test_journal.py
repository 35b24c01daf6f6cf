"""Restarts, failed writes, pruning, memory, and the stored format."""

import resource
import sqlite3
from contextlib import closing, suppress

import pytest
from support import CALL
from support.peer import BUY, SELL, Peer
from support.server import fixgate, refusal

OPEN = ("--at", "2026-12-21T10:00", "--speed", "0", "--data-dir", "d")


def count(folder, table):
    with closing(sqlite3.connect(folder / "journal.sqlite3")) as database:
        return database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


def test_a_restart_keeps_numbers_ids_reserve_slices_stops_and_priority(start, tmp_path):
    gateway = start(data_dir=tmp_path)
    peer = Peer(gateway.port).logon()
    for name, more in (("reserve", "111=40"), ("grown", ""), ("plain", ""), ("done", "59=3")):
        peer.send(f"35=D|11={name}|{BUY}|{more}")
    peer.send(f"35=G|11=grown2|41=grown|{BUY.replace('100', '101')}")
    peer.send(f"35=D|11=elected|{BUY.replace('40=2', '40=4')}|99=190")
    peer.send(f"35=D|11=waiting|{BUY.replace('40=2', '40=4')}|99=200")
    peer.send(f"35=D|11=take|{SELL.replace('100', '50')}")
    last = len(peer.drain()) + 2
    gateway.close()
    peer = Peer(start(data_dir=tmp_path).port, seq=peer.seq).logon()
    assert peer.answer[34] == str(last + 2)
    for used in ("done", "grown"):
        peer.ask(f"35=D|11={used}|{BUY}", "103=6")
    peer.send(f"35=D|11=sweep|{SELL.replace('100', '999')}")
    fills = [f"{reply[11]} {reply[32]}" for reply in peer.drain() if reply[54] == "1"]
    assert fills == ["plain 90", "grown2 101", "reserve 40", "elected 100", "reserve 20"]


def test_boundaries_passed_while_down_are_played_at_start(start, tmp_path):
    gateway = start("nyse-american-options", "2026-12-21T06:00", data_dir=tmp_path)
    gateway.client().buy(10, CALL, 5, sessions="early")
    gateway.client().sell(4, CALL, 5, sessions="early")
    gateway.close()
    peer = Peer(start("nyse-american-options", "2026-12-23", data_dir=tmp_path).port, "CLIENT")
    peer.target, peer.seq = "FIXGATE", 99
    peer.logon().expect("35=2")
    peer.ask("35=2|7=1|16=0", "35=4")
    reports = (reply for reply in iter(peer.receive, None) if reply[35] == "8")
    told = [f"{r[39]} {r[60][9:14]}" for r, _ in zip(reports, range(4), strict=False)]
    assert sorted(told) == ["0 11:00", "0 11:00", "1 12:30", "2 12:30"]


def test_cancel_on_disconnect_covers_the_gateways_own_death(serve, tmp_path):
    (tmp_path / "c.toml").write_text("defaults.cancel_on_disconnect = true")
    server = serve(*OPEN, "--config", "c.toml")
    Peer(server.port).logon().ask(f"35=D|11=A|{BUY}", "39=0")
    server.kill()
    Peer(serve(*OPEN, "--config", "c.toml").port, seq=3).logon().ask("35=H|11=A", "39=4")


def test_a_failed_write_stops_acknowledgements_and_leaves_a_journal_that_opens(serve):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (600_000, 600_000))

    server = serve(*OPEN, preexec_fn=small_disk)
    peer, acknowledged = Peer(server.port).logon(), 0
    with suppress(OSError):
        while peer.send(f"35=D|11={acknowledged}|{BUY}") or peer.receive():
            acknowledged += 1
    assert server.process.wait(20) == 1
    assert "cannot write the journal" in server.log_path.read_text().splitlines()[-1]
    assert "Traceback" not in server.log_path.read_text()
    assert acknowledged > 3
    peer = Peer(serve(*OPEN).port).logon("141=Y")
    peer.ask(f"35=H|11={acknowledged - 1}", "39=0")
    peer.ask(f"35=H|11={acknowledged}", "39=8")


@pytest.mark.parametrize(("setting", "synchronous"), [("false", 1), ("true", 2)])
def test_fsync_makes_sqlite_sync_every_commit(start, tmp_path, setting, synchronous):
    gateway = start(config=f"fsync = {setting}", data_dir=tmp_path)
    query = gateway._gateway.journal.database.query
    assert gateway._act(lambda: list(query("PRAGMA synchronous"))) == [(synchronous,)]


def test_sigterm_logs_clients_out(serve):
    server = serve(*OPEN)
    peer = Peer(server.port).logon()
    server.process.terminate()
    peer.expect("35=5")
    peer.send("35=5")
    assert server.process.wait(20) == 0
    assert Peer(serve(*OPEN).port, seq=3).logon().drain() == []


def test_pruning_drops_old_days_and_keeps_open_orders(start, tmp_path):
    gateway = start("nyse-arca-options", data_dir=tmp_path)
    client = gateway.client()
    client.replace(client.buy(1, CALL, 1), price=2)
    client.buy(1, CALL, 1, time_in_force="gtc", cl_ord_id="GTC")
    gateway.advance_to("2026-12-21T16:00")
    gateway.advance_to("2026-12-23T10:00")
    gateway.close()
    done = fixgate("prune", "--data-dir", tmp_path, "--before", "2026-12-23")
    assert done.stdout.startswith("Dropped 1 trade dates")
    assert (count(tmp_path, "days"), count(tmp_path, "sent")) == (1, 0)
    gateway = start("nyse-arca-options", "2026-12-23T10:00", data_dir=tmp_path)
    assert gateway.rest("sell", 1, CALL, 1).fills


def test_neither_memory_nor_a_kept_journal_grows_from_day_to_day(start, tmp_path):
    gateway = start(config="keep_days = 1", data_dir=tmp_path, at="2026-12-14T10:00")
    peer, sizes = Peer(gateway.port).logon(), []
    for day in range(15, 19):
        for number in range(50):
            peer.send(f"35=D|11={day}-{number}|{BUY.replace('AAPL', f'S{day}{number}')}")
        peer.drain()
        gateway.advance_to(f"2026-12-{day}T10:00")
        peer.drain()
        manager = gateway._gateway.manager
        held = [
            *manager.registry.orders,
            *manager.registry.clients[1].orders,
            *gateway._gateway.integrations.backend._opening.series.markets,
        ]
        sizes.append((len(held), count(tmp_path, "days")))
    assert sizes == [(0, 2)] * 4


def test_a_newer_or_damaged_journal_is_refused_in_one_line(start, tmp_path):
    start(data_dir=tmp_path).close()
    with closing(sqlite3.connect(tmp_path / "journal.sqlite3")) as database, database:
        database.execute("UPDATE meta SET value = '99' WHERE key = 'format'")
    flags = ("serve", "--venue", "cboe-edgx", "--admin-port", "0", "--data-dir", tmp_path)
    assert "format 99" in refusal(*flags)
    (tmp_path / "journal.sqlite3").write_text("not a database, but long enough to look at" * 9)
    assert "cannot open the journal" in fixgate(*flags).stderr

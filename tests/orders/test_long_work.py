"""Mass cancels, sweeps and openings too big for one turn, through the gateway."""

import shutil
from collections import Counter

import pytest
from support import ROOT
from support.peer import Peer

from fixgate.backend import Simulator
from fixgate.model.market_data import Imbalance
from fixgate.store.sqlite import SqliteDatabase

MANY = 700


def send_many(peer, text, count=MANY):
    for first in range(0, count, 100):
        numbers = range(first, min(count, first + 100))
        peer.socket.sendall(b"".join(peer.frame(text.format(n=n + 1)) for n in numbers))
        peer.raw(len(numbers))


def seller(gateway, more=""):
    peer = Peer(gateway.port, "SELLER", "FIX.4.4").logon()
    send_many(peer, f"35=D|11=S{{n}}|55=AAPL|54=2|38=1|40=2|44=10|60={peer.now()}{more}")
    return peer


def mass_cancel(peer):
    return peer.frame(f"35=q|11=ALL|530=7|60={peer.now()}")


@pytest.fixture
def crash(monkeypatch, tmp_path):
    """Copies the journal as a crash would leave it, after the first commit that saves that key."""

    def crash(prefix):
        append, folder = SqliteDatabase.append, tmp_path / "crashed"

        def copying(database, sql, row):
            append(database, sql, row)
            if not folder.exists() and prefix.encode() in row[4]:
                shutil.copytree(tmp_path / "data", folder)

        monkeypatch.setattr(SqliteDatabase, "append", copying)
        return folder

    return crash


class Wrapped:
    def __init__(self):
        self.handle = Simulator().handle


@pytest.mark.parametrize("backend", [None, Wrapped])
def test_no_order_trades_or_changes_once_a_mass_cancel_has_claimed_it(start, backend):
    peer = seller(start(backend=backend and backend()))
    stock = f"55=AAPL|38=1|40=2|44=10|60={peer.now()}"
    after = [f"35=D|11=BUY|54=1|{stock}", f"35=G|11=R|41=S{MANY}|54=2|{stock}"]
    peer.socket.sendall(mass_cancel(peer) + b"".join(map(peer.frame, after)))
    replies = [peer.receive() for _ in range(MANY + 3)] + peer.drain()
    kinds = [(reply[35], reply.get(150)) for reply in replies]
    assert Counter(kinds) == {("8", "4"): MANY, ("r", None): 1, ("8", "0"): 1, ("9", None): 1}
    assert replies[kinds.index(("r", None))][533] == str(MANY)
    assert (kinds.index(("8", "0")) < MANY) == (backend is None)


@pytest.mark.parametrize("held", [False, True])
def test_a_mass_cancel_is_finished_after_a_crash(start, crash, tmp_path, held):
    folder = crash("mass-cancel/")
    peer = seller(start(at="2026-12-21T09:00", data_dir=tmp_path / "data"), "|59=R" * held)
    peer.socket.sendall(mass_cancel(peer))
    peer.raw(MANY + 1)
    gateway = start(data_dir=folder)
    assert gateway.client().buy(1, "AAPL", 10).status == "new"
    peer = Peer(gateway.port, "SELLER", "FIX.4.4").logon("141=Y")
    peer.ask(f"35=H|11=S{MANY}|55=AAPL|54=2", "39=4")


def test_a_fill_or_kill_order_is_finished_after_a_crash(start, crash, tmp_path):
    folder, gateway = crash("backend/task/"), start(data_dir=tmp_path / "data")
    seller(gateway)
    peer, buy = Peer(gateway.port).logon(), "55=AAPL|54=1|40=2|44=10"
    orders = [f"35=D|11=FOK|{buy}|38={MANY - 1}|59=4", f"35=D|11=NEXT|{buy}|38=5"]
    peer.socket.sendall(b"".join(map(peer.frame, orders)))
    peer.raw(MANY + 2)
    peer = Peer(start(data_dir=folder).port).logon("141=Y")
    peer.ask("35=H|11=FOK", f"39=2|14={MANY - 1}")
    peer.ask("35=H|11=NEXT", "39=1|14=1")


def test_every_series_has_its_imbalance_and_its_auction(start):
    gateway = start("nyse-arca-options", "2026-12-21T07:00")
    peer, told = Peer(gateway.port).logon(), []
    gateway._gateway.manager.registry.listen(told.append, Imbalance)
    for side in (1, 2):
        series = "55=AAPL|167=OPT|200=202801|205=21|201=1|202={n}|386=1|336=2"
        send_many(peer, f"35=D|11={side}-{{n}}|{series}|54={side}|38=1|40=2|44=5", 400)
    gateway.advance_to("2026-12-21T09:30")
    assert [imbalance.matched for imbalance in told] == [1] * 400
    assert [reply[39] for reply in peer.drain()] == ["2"] * 800


def test_a_journal_that_holds_a_billion_slices_restarts(start, tmp_path):
    """The release wrote it: at 20:56, sell 999,999,999 with MaxFloor(111)=1, and buy as many."""
    shutil.copy(ROOT / "tests/data/reserve-pair.sqlite3", tmp_path / "journal.sqlite3")
    peer = Peer(start(at="2026-12-20T21:01", data_dir=tmp_path).port).logon("141=Y")
    for name in ("SELL", "BUY"):
        peer.ask(f"35=H|11={name}", "39=2|14=999999999")

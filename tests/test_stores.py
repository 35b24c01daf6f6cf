"""One contract for every database that can hold the journal."""

import asyncio
from datetime import date
from decimal import Decimal

import pytest
from support.services import needs_postgres

from gateway.fix.engine import SessionChanges
from gateway.fix.session import SentRun, SessionID, SessionState
from gateway.inputs import InputError
from gateway.model.order import MarketState, Order, OrderChanges, Record, Ticket, Version
from gateway.model.terms import Instrument, Terms
from gateway.store.database import JournalError
from gateway.store.journal import Journal
from gateway.store.opening import open_as_owner, open_stopped

MONDAY, TUESDAY = date(2026, 12, 21), date(2026, 12, 22)
AWKWARD = "nul\x00 quote' percent%s ?\xff\x01"
SESSION = SessionState(1, SessionID("FIX.4.2", "GATE", AWKWARD), 0, 1 << 61, 5, 1 << 40)
NOTHING = SessionChanges([], [])


@pytest.fixture(params=["sqlite", pytest.param("postgres", marks=needs_postgres)])
def place(request, tmp_path):
    if request.param == "sqlite":
        return tmp_path, None
    return None, request.getfixturevalue("postgres").new_database()


@pytest.fixture
def reopen(place):
    opened = []

    def reopen(venue="cboe-edgx", fresh=False):
        while opened:
            opened.pop().close()
        options = {"fsync": False, "fresh": fresh, "on_standby": lambda _: None}
        opened.append(Journal(asyncio.run(open_as_owner(*place, **options)), venue))
        return opened[-1]

    yield reopen
    while opened:
        opened.pop().close()


def order(number, state="live"):
    terms = Terms(Instrument(AWKWARD), "buy", 10, "limit", "day", Decimal("1.10"))
    return Order(number, 1, Ticket(AWKWARD, terms, ((1, 2),), MONDAY, AWKWARD, "", ""), 1, 1, state)


def changes(orders=(), versions=(), records=(), memos=None):
    return OrderChanges(
        MarketState(7, 8, 9), list(orders), list(versions), list(records), memos or {}
    )


def test_all_that_is_committed_comes_back_whole(reopen):
    journal, record = reopen(), Record(1 << 61, "halt", "{}")
    first = changes(
        [order(1), order(2)], [Version(1, AWKWARD, "old")], [record], {AWKWARD: AWKWARD, "x": ""}
    )
    journal.commit(SessionChanges([SESSION], []), first, MONDAY)
    journal.commit(NOTHING, changes([order(2, "filled")], memos={"x": None}), MONDAY)
    identity, journal = journal.id, reopen()
    assert (journal.id, journal.sessions(), journal.market()) == (identity, [SESSION], first.state)
    assert list(journal.orders(MONDAY)) == [order(2, "filled"), order(1)]
    assert list(journal.orders(TUESDAY)) == [order(1)]
    assert list(journal.aliases(TUESDAY)) == [(1, AWKWARD)]
    assert journal.order(1) == (order(1), ["old", AWKWARD])
    assert (journal.memos(), journal.records("halt", MONDAY, MONDAY)) == (
        {AWKWARD: AWKWARD},
        [record],
    )


def test_sent_runs_are_read_from_a_number_within_one_epoch(reopen):
    journal = reopen()
    runs = [
        SentRun(1, 0, 3, b"a"),
        SentRun(1, 0, 9, b"b"),
        SentRun(1, 1, 4, b"c"),
        SentRun(2, 0, 5, b"d"),
    ]
    journal.commit(SessionChanges([], runs), None, MONDAY)
    assert [journal.read_sent(1, 0, seq) for seq in (1, 4, 10)] == [b"ab", b"b", b""]
    assert list(journal.sent_backward(1)) == [b"c", b"b", b"a"]


def test_a_batch_that_fails_leaves_nothing(reopen):
    with pytest.raises(JournalError):
        reopen().commit(
            SessionChanges([SESSION], [SentRun(1, 0, 3, b"a")] * 2), changes([order(1)]), MONDAY
        )
    journal = reopen()
    assert (journal.sessions(), list(journal.orders(MONDAY))) == ([], [])


def test_prune_and_fresh(reopen):
    journal = reopen()
    journal.commit(
        SessionChanges([], [SentRun(1, 0, 3, b"a")]),
        changes([order(1), order(2, "filled")]),
        MONDAY,
    )
    assert (journal.prune(MONDAY), journal.prune(TUESDAY), journal.read_sent(1, 0, 1)) == (
        0,
        1,
        b"",
    )
    with pytest.raises(InputError, match="holds cboe-edgx"):
        reopen("nasdaq-mrx")
    assert reopen("nasdaq-mrx", fresh=True).market() is None


def test_there_is_one_writer_but_others_may_read(reopen, place):
    reopen().commit(NOTHING, changes(), MONDAY)
    with pytest.raises(InputError, match="in use"):
        open_stopped(*place, write=True)
    reader = Journal(open_stopped(*place, write=False))
    assert reader.market().now_ns == 7
    with pytest.raises(JournalError):
        reader.commit(NOTHING, changes(), MONDAY)
    reader.close()

"""One contract for every database that can hold the journal."""

import asyncio
from datetime import date
from decimal import Decimal

import pytest
from support.services import needs_postgres

from fixgate.fix.records import SentRun, SessionChanges, SessionID, SessionState
from fixgate.inputs import InputError
from fixgate.model.changes import OrderChanges, Record, Version
from fixgate.model.market_state import MarketState
from fixgate.model.order import Order, Ticket
from fixgate.model.terms import Instrument, Terms
from fixgate.store.connect import open_as_owner, open_stopped
from fixgate.store.database import JournalError
from fixgate.store.journal import Journal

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


def order(number, state="working"):
    terms = Terms(Instrument(AWKWARD), "buy", 10, "limit", "day", Decimal("1.10"))
    made = Order(number, 1, Ticket(AWKWARD, terms, ((1, 2),), MONDAY, AWKWARD, "", ""), 1)
    made.state = state
    return made


def plain(value):
    """What can be compared: an order as its attributes."""
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Order | Ticket):
        found = {name: getattr(value, name) for name in dir(value) if name[0] != "_"}
        return {name: plain(each) for name, each in found.items() if not callable(each)}
    return value


def changes(orders=(), versions=(), records=(), memos=None):
    return OrderChanges(
        MarketState(7, 8, 9), list(orders), list(versions), list(records), memos or {}
    )


@pytest.mark.parametrize("folded", [False, True])
def test_all_that_is_committed_comes_back_whole(reopen, folded):
    journal, record, version = reopen(), Record(1 << 61, "halt", "{}"), Version(1, AWKWARD, "old")
    first = changes([order(1), order(2)], [version], [record], {AWKWARD: AWKWARD, "x": ""})
    journal.commit(SessionChanges([SESSION], []), first, MONDAY)
    for _ in range(500 * folded):
        journal.commit(NOTHING, None, MONDAY)
    journal.tidy()
    journal.commit(NOTHING, changes([order(2, "filled")], memos={"x": None}), MONDAY)
    identity, journal = journal.id, reopen()
    assert (journal.id, journal.sessions()) == (identity, [SESSION])
    market = journal.market()
    assert (market.now_ns, market.last_order_id, market.last_exec_id) == (7, 8, 9)
    assert (market.last_seq, market.announced, market.kept_from) == (0, "nothing", 1)
    assert (journal.saved(), journal.records("halt")) == ({AWKWARD: AWKWARD}, [record])
    assert plain(journal.orders(MONDAY)) == plain(([order(1), order(2, "filled")], [(1, AWKWARD)]))
    assert plain([e for page in journal.history(1) for e in page]) == plain(
        [(order(1), [version], b"")]
    )


def test_sent_runs_are_read_from_a_number_within_one_epoch(reopen):
    runs = [(1, 0, 3, b"a"), (1, 0, 9, b"bb"), (1, 1, 4, b"c"), (2, 0, 5, b"d")]
    reopen().commit(SessionChanges([], [SentRun(*run) for run in runs]), None, MONDAY)
    journal = reopen()
    assert [journal.read_sent(1, 0, seq) for seq in (1, 4, 10)] == [b"abb", b"bb", b""]


def test_a_transaction_that_fails_leaves_nothing(reopen):
    with pytest.raises(JournalError):
        reopen().database.commit([("INSERT INTO memos VALUES (?, ?)", [(b"k", b"v")] * 2)])
    assert reopen().saved() == {}


def test_prune_and_fresh(reopen):
    journal = reopen()
    journal.commit(SessionChanges([], [SentRun(1, 0, 3, b"a")]), changes([order(2)]), MONDAY)
    journal.commit(NOTHING, changes([order(1)]), TUESDAY)
    assert [journal.prune(MONDAY), journal.prune(TUESDAY), journal.read_sent(1, 0, 1)] == [
        0,
        1,
        b"",
    ]
    assert plain(reopen().orders(MONDAY)) == plain(([order(1)], []))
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

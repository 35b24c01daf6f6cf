"""Fuzzes the framer and parser, and the session and order handling behind them, with atheris.

    pip install atheris
    python tools/fuzz.py -max_total_time=300

An input is lines. One that starts with 35= gets a sound header and trailer, so that it reaches past
the CheckSum; any other goes to the framer as it is. Keep what fails in tests/data/fuzz/.
"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["gateway"]):
    from fixgate.dialect.body_tags import BodyTags
    from fixgate.dialect.dictionaries import Dictionaries
    from fixgate.dialect.order_entry import OrderEntry
    from fixgate.dialect.request_reader import RequestReader
    from fixgate.fix.engine import Admission, Engine
    from fixgate.fix.framing import frame, split_frames
    from fixgate.fix.limits import Limits
    from fixgate.fix.message import parse
    from fixgate.fix.records import SessionChanges
    from fixgate.fix.session import SessionSettings
    from fixgate.matching.simulator import Simulator
    from fixgate.model.market_state import MarketState
    from fixgate.orders.client_rules import ClientRules
    from fixgate.orders.manager import OrderManager
    from fixgate.store.journal import Journal
    from fixgate.store.sqlite import SqliteDatabase
    from fixgate.venue.venue import load_venue

SENT, NOW_NS = "20261221-14:00:00", 1_797_861_600 * 10**9
VENUES = [load_venue(name) for name in ("cboe-edgx", "nyse-american-options")]
VALIDATOR = Dictionaries(VENUES[0].rulebook).validator("FIX.4.4")
JOURNAL = Journal(SqliteDatabase(None), "fuzz")


def framed(line: bytes, seq_num: int) -> bytes:
    kind, _, body = line.decode("latin-1").rstrip("|").partition("|")
    text = f"{kind}|34={seq_num}|49=PEER|56=GATE|52={SENT}|{body}".rstrip("|") + "|"
    return frame("FIX.4.4", text.replace("|", "\x01"))


def one_input(data: bytes) -> None:
    engine = Engine(Limits(frame_bytes=4096), NOW_NS)
    venue = VENUES[b"336=" in data]
    manager = OrderManager(venue, Simulator(), MarketState(NOW_NS), BodyTags)
    entry = OrderEntry(
        manager, RequestReader(venue.rulebook), engine.batch, lambda _: ClientRules()
    )
    manager.start()
    manager.advance(NOW_NS)
    connection = engine.connect("fuzzer")
    connection.framer.feed(framed(b"35=A|98=0|108=30", 1))
    engine.admit(
        connection, engine.read_logon(connection), Admission(entry, SessionSettings(), VALIDATOR)
    )
    for line in data.split(b"\n"):
        connection.framer.feed(
            framed(line, connection.session.next_in) if line[:3] == b"35=" else line
        )
        while engine.process(connection, 100):
            pass
        while connection.resend:
            connection.continue_resend(lambda *_: b"")
    manager.advance(NOW_NS + 86_400 * 10**9)
    changes = engine.take_changes()
    JOURNAL.commit(
        SessionChanges(changes.states, []),
        manager.registry.take_changes(),
        manager.boundaries.phase[3],
    )
    # Whatever came in, what goes out must be sound FIX.
    for sent in split_frames(connection.take_output()):
        message = parse(sent.decode("latin-1"))
        violation = VALIDATOR.check(message)
        assert violation is None, (violation, message.text)


if __name__ == "__main__":
    seeds = Path(__file__).parent.parent / "tests/data/fuzz"
    with tempfile.TemporaryDirectory() as corpus:
        atheris.Setup([*sys.argv, corpus, str(seeds)], one_input)
        atheris.Fuzz()

"""The contract, on every kind of backend; and a user's own class."""

import asyncio
import shutil
import threading
from decimal import Decimal

import pytest
from support import ROOT
from support.peer import BUY, Peer
from support.server import refusal
from support.services import needs_mosquitto

from fixgate import InputError
from fixgate.backend import Accepted, Filled, Simulator, Submit, Tick, Wake
from fixgate.testing.contract import BackendContract


class TestSimulator(BackendContract):
    @pytest.fixture
    def backend(self):
        return "sim"


class TestTheDocumentedClass(BackendContract):
    @pytest.fixture
    def backend(self, monkeypatch):
        monkeypatch.syspath_prepend(ROOT / "docs/examples")
        return "tiny_book:TinyBook"


@needs_mosquitto
class TestMqtt(BackendContract):
    @pytest.fixture
    def backend(self, services):
        url = f"{services.broker().url}/some/prefix"
        services.engine(url)
        return url


class TestUpstreamFix(BackendContract):
    @pytest.fixture
    def backend(self, services):
        return services.upstream().url


class Moody:
    def __init__(self, failure=ZeroDivisionError):
        self.submitted, self.failure = [], failure

    def start(self, emit):
        self.emit = emit

    def handle(self, command):
        if isinstance(command, Submit):
            self.submitted.append(command)
            if command.terms.instrument.symbol == "BOOM":
                raise self.failure("internal detail")
            yield Accepted(command.order_id)


@pytest.mark.parametrize("failure", [ZeroDivisionError, SystemExit, asyncio.CancelledError])
def test_an_exception_fails_that_order_alone(start, capsys, failure):
    client = start(backend=Moody(failure)).client()
    failed = client.buy(1, "BOOM", 1)
    assert failed.reject_code == "BACKEND_REJECTED"
    assert "internal detail" not in failed.text
    assert "internal detail" in capsys.readouterr().err
    assert client.buy(1, "KO", 1).status == "new"


def test_a_backend_that_fails_to_start_is_unavailable(serve, tmp_path):
    text = "class Broken:\n def start(self, emit): 1 / 0\n def handle(self, command): pass"
    (tmp_path / "broken.py").write_text(text)
    server = serve("--backend", "broken:Broken", "--at", "2026-12-21T10:00")
    assert "BACKEND_UNAVAILABLE" in Peer(server.port).logon().ask(f"35=D|11=A|{BUY}", "39=8")[58]
    status, health = server.request("/healthz")
    assert (status, health["backend"]["detail"]) == (503, "its start() raised ZeroDivisionError")


def test_a_wake_for_the_same_instant_cannot_stop_the_clock(start, capsys):
    class Restless:
        def handle(self, command):
            if isinstance(command, Tick):
                yield Wake(command.time_ns)

    start(backend=Restless()).advance_by(60)
    assert "must ask for a later time" in capsys.readouterr().err


def test_a_subclass_of_the_simulator_is_given_the_tags(start):
    seen = []

    class Watching(Simulator):
        def handle(self, command):
            seen.extend(getattr(command, "tags", ()))
            return super().handle(command)

    Peer(start(backend=Watching()).port).logon().ask(f"35=D|11=A|{BUY}|20001=x", "39=0")
    assert (20001, "x") in seen


def test_tags_that_we_do_not_read_travel_with_the_order(start):
    backend, tags = Moody(), "453=2|448=A|447=D|452=1|448=B|447=D|452=3|20001=x=y"
    Peer(start(backend=backend).port, version="FIX.4.4").logon().ask(
        f"35=D|11=A|{BUY}|{tags}", "39=0"
    )
    assert "|".join(f"{t}={v}" for t, v in backend.submitted[0].tags) == f"11=A|{BUY}|{tags}"


def test_later_events_from_a_thread_with_impossible_ones_set_aside(start, capsys):
    backend = Moody()
    client = start(backend=backend).client()
    order = client.buy(10, "KO", 5)
    impossible = [
        Filled(99, 1, Decimal(5)),
        Filled(1, 11, Decimal(5)),
        Filled(1, 0, Decimal(5)),
        Filled(1, 1, Decimal(6)),
        Filled(1, 1, Decimal("NaN")),
        Filled(1, "one", Decimal(5)),
        "filled",
    ]
    threading.Thread(target=backend.emit, args=(*impossible, Filled(1, 10, 4.5))).start()
    assert client.expect("8", {39: 2}).get(31) == b"4.5"
    assert len(order.fills) == 1
    assert capsys.readouterr().err.count("set aside") == len(impossible)


def test_an_entry_point_names_a_backend(serve, tmp_path):
    shutil.copy(ROOT / "docs/examples/tiny_book.py", tmp_path)
    info = tmp_path / "tiny-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: tiny\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[fixgate.backends]\ntiny = tiny_book:TinyBook\n")
    server = serve("--backend", "tiny", "--at", "2026-12-21T10:00")
    assert "plain limit" in Peer(server.port).logon().ask(f"35=D|11=A|{BUY}|59=4", "39=8")[58]


def test_live_orders_keep_a_journal_to_its_backend(start, tmp_path):
    with start(data_dir=tmp_path) as gateway:
        gateway.client().buy(1, "KO", 1)
    with pytest.raises(InputError, match="live at the backend 'sim'"):
        start(data_dir=tmp_path, backend=Moody())


@pytest.mark.parametrize(
    ("backend", "said"),
    [
        ("simm", "did you mean 'sim'"),
        ("nowhere:Thing", "No module named 'nowhere'"),
        ("json:JSONDecodr", "did you mean 'JSONDecoder'"),
        ("json:JSONDecoder", "no method handle"),
        ("mqt://u:hunter2@127.0.0.1", "did you mean 'mqtt'"),
        ("mqtt://u:hunter2@127.0.0.1:x", "HOST:PORT"),
        ("mqtt://u:hunter2/x@127.0.0.1", "HOST:PORT"),
        ("mqtt:u:hunter2", "a backend is a name"),
        ("fix://127.0.0.1:1?sender=A&target=B&version=4.4;password=hunter2", "put & between"),
        ("mqtt://127.0.0.1/a+b", "topic prefix"),
        ("fix://u:hunter2@127.0.0.1:1", "sender=ID&target=ID"),
        ("fix://127.0.0.1:1?sender=A&targt=B&password=hunter2", "did you mean 'target'"),
    ],
)
def test_a_wrong_backend_gets_one_line_with_no_password_in_it(backend, said):
    line = refusal("serve", "--venue", "cboe-edgx", "--backend", backend)
    assert said in line
    assert "hunter2" not in line


def test_a_mistyped_market_data_url_is_not_repeated():
    flags = ("--venue", "cboe-edgx", "--market-data", "mqtt:/u:hunter2@127.0.0.1")
    assert refusal("serve", *flags) == "fixgate: the URL must start with mqtt:// or mqtts://\n"

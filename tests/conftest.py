import pytest
from hypothesis import HealthCheck, settings
from support.peer import Peer
from support.server import Server
from support.services import Postgres, Services
from support.upstream_session import Upstream

from fixgate.testing import Harness

pytest_plugins = ["pytester"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def start(tmp_path):
    """Starts gateways in this process. `config` is the text of a config file."""
    started = []

    def start(venue="cboe-edgx", at="2026-12-21T10:00", config=None, **options):
        if config is not None:
            options["config"] = tmp_path / "fixgate.toml"
            options["config"].write_text(config)
        started.append(Harness(venue, at, **options))
        return started[-1]

    yield start
    for harness in started:
        harness.close()


@pytest.fixture
def edgx(start):
    """EDGX in regular hours."""
    return start()


@pytest.fixture
def serve(tmp_path):
    """Starts `fixgate serve` as a process."""
    started = []

    def serve(*arguments, **options):
        started.append(Server(tmp_path, *arguments, **options))
        return started[-1]

    yield serve
    for server in started:
        server.kill()


@pytest.fixture(autouse=True)
def close_peers():
    yield
    while Peer.opened:
        Peer.opened.pop().close()


@pytest.fixture
def services(tmp_path):
    running = Services(tmp_path)
    yield running
    running.close()


@pytest.fixture(scope="session")
def postgres():
    server = Postgres()
    yield server
    server.close()


@pytest.fixture
def start_upstream(start, tmp_path):
    """With a journal, so that the gateway does not wait to take its orders back as it stops."""

    def start_upstream(venue="cboe-edgx", version="FIX.4.2", **options):
        return Upstream(
            lambda url: start(venue, backend=url, data_dir=tmp_path, **options), version
        )

    return start_upstream

"""Nothing that a release offered to programs has gone or changed its type."""

import pytest
from support import CALL, ROOT, surface
from support.keys import keys_of
from support.services import needs_mosquitto
from support.surface import released

from fixgate.server.config import Config
from fixgate.venue.conditions import CIRCUMSTANCES, TERMS
from fixgate.venue.rulebook import Rulebook


@pytest.mark.parametrize("package", ["gateway", "fixgate"])
def test_python_names_and_parameters(package):
    assert released("python") - surface.python_names(package) == set()


def test_commands_and_flags():
    assert released("flags") - surface.flags() == set()


def test_routes_their_json_and_the_metrics(tmp_path):
    assert released("routes") - surface.routes(tmp_path) == set()


def test_the_json_and_csv_of_commands(tmp_path):
    assert released("output") - surface.command_output(tmp_path) == set()


@needs_mosquitto
def test_mqtt_topics_and_messages(tmp_path):
    assert released("mqtt") - surface.mqtt_messages(tmp_path) == set()


def test_config_keys():
    assert released("config") - keys_of(Config) == set()


def test_rulebook_keys_and_words():
    assert released("rulebook") - keys_of(Rulebook) == set()
    assert released("words") - TERMS - CIRCUMSTANCES == set()


def test_reject_codes():
    files = [*ROOT.glob("gateway/**/*.py"), *ROOT.glob("config/**/*.toml")]
    source = "".join(path.read_text() for path in files)
    assert {code for code in released("codes") if f'"{code}"' not in source} == set()


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("tests/data/release-*/rulebooks/*")), ids=lambda p: p.stem
)
def test_a_copy_of_a_released_rulebook_still_trades(start, path):
    client, symbol = start(path, strict=True).client(), "AAPL" if "edgx" in path.name else CALL
    buy = client.replace(client.buy(1, symbol, 4), price=5)
    assert (client.sell(1, symbol, 5).status, buy.status) == ("filled", "filled")

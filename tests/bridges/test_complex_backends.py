"""Strategies and crosses reach the backends that say they take them, and no others."""

import json

import pytest
from support.complex_orders import AMERICAN, MRX, SPREAD, cross, mirror, multileg, single
from support.peer import Peer
from support.services import Services, needs_mosquitto, subscriber

from fixgate import InputError
from fixgate.backend import Simulator
from fixgate.testing.contract import ComplexOrderContract


class Subclass(Simulator):
    pass


class Wrapper:
    def __init__(self):
        self.inner = Simulator()

    def __getattr__(self, name):
        return getattr(self.inner, name)


class Willing(Simulator):
    takes_strategies = takes_crosses = True


class TestASubclassThatSaysSo(ComplexOrderContract):
    @pytest.fixture
    def backend(self):
        return Willing()


@pytest.fixture(scope="class")
def broker(tmp_path_factory):
    services = Services(tmp_path_factory.mktemp("broker"))
    url = services.broker().url
    services.engine(url)
    yield url
    services.close()


@needs_mosquitto
class TestOurEngine(ComplexOrderContract):
    @pytest.fixture
    def backend(self, broker):
        return broker  # each test leaves the book empty


class TestAnotherGateway(ComplexOrderContract):
    @pytest.fixture(params=["4.2", "4.4", "5.0SP2"])
    def backend(self, start, request):
        options = f"sender=GATE&target=VENUE&version={request.param}&strategies=yes&crosses=yes"
        return f"fix://127.0.0.1:{start(MRX).port}?{options}"


def client(gateway):
    return Peer(gateway.port).logon()


def until(peer, text):
    while not (reply := peer.receive()).has(text):
        assert reply.get(39) != "8", reply
    return reply


def assert_refused(peer):
    assert "complex orders" in peer.ask(multileg(MRX, "A"), "11=A|39=8")[58]
    peer.send(cross(MRX))
    assert all("crosses" in peer.expect(f"11={name}|39=8")[58] for name in ("X1", "X2"))
    assert "responses" in peer.ask(single(MRX, "R", "9370=1"), "11=R|39=8")[58]


@pytest.mark.parametrize("kind", [Subclass, Wrapper])
def test_a_class_that_does_not_say_so_gets_none(start, kind):
    assert_refused(client(start(MRX, backend=kind())))


def test_an_upstream_engine_gets_none_by_default(start_upstream):
    upstream = start_upstream(MRX)
    assert_refused(upstream.client)
    assert upstream.engine.drain() == []


@pytest.mark.parametrize("at", ["2026-12-21T08:00", "2026-12-21T10:00"])
def test_a_journal_with_a_strategy_needs_a_backend_that_takes_it(start, tmp_path, at):
    with start(MRX, at, backend=Willing(), data_dir=tmp_path) as gateway:
        client(gateway).ask(multileg(MRX, "A"), "39=0")
    changed = Willing()
    changed.takes_strategies = False
    with pytest.raises(InputError, match="open complex orders, such as order 1"):
        start(MRX, at, backend=changed, data_dir=tmp_path)
    with start(MRX, at, backend=Willing(), data_dir=tmp_path) as gateway:
        Peer(gateway.port).logon("141=Y").ask("35=F|11=C|41=A", "39=4")


@needs_mosquitto
def test_an_mqtt_engine_that_does_not_say_so_gets_none(start, services, tmp_path):
    broker = services.broker()
    gateway = start(MRX, backend=broker.url, data_dir=tmp_path / "d")
    with subscriber(broker.port, "fixgate/v1/commands/old/+") as engine:
        while not gateway._gateway.integrations.bridge.health().available:
            engine.publish("fixgate/v1/engines/old", '{"book": "b1"}')
        assert_refused(peer := client(gateway))
        peer.send(single(MRX, "S"))
        items = []
        while not (submits := [item for item in items if item["type"] == "submit"]):
            engine.publish("fixgate/v1/engines/old", '{"book": "b1"}')
            items = engine.next()[1]["items"]
    assert [11, "S"] in submits[0]["tags"]
    assert not any(word in json.dumps(submits[0]["terms"]) for word in ("legs", "cross"))


@needs_mosquitto
def test_two_gateways_crosses_with_the_same_ids_stay_apart(start, services):
    url = services.broker().url
    services.engine(url)
    gateways = [start(AMERICAN, backend=url) for _ in range(2)]
    first, second = map(client, gateways)
    first.send(cross(AMERICAN, "P"))
    assert until(first, "11=X1|39=0")[37] == "1"
    until(first, "11=X2|39=0")
    second.send(cross(AMERICAN, "P", legs=SPREAD, price="1"))
    assert until(second, "11=X1|39=0")[37] == "1"
    until(second, "11=X2|39=0")
    gateways[0].advance_to("2026-12-21T10:00:01")
    assert until(first, "11=X1|39=2")[31] == "4"
    until(second, "11=X1|39=2|442=2")


@pytest.mark.parametrize("version", ["4.2", "4.4"])
@pytest.mark.parametrize("legs", [None, SPREAD, mirror(SPREAD)])
def test_a_cross_whose_sides_have_their_own_legs_goes_to_another_gateway(start, version, legs):
    options = f"sender=GATE&target=VENUE&version={version}&strategies=yes&crosses=yes"
    behind = start(AMERICAN if version == "4.2" else MRX)  # any venue takes the standard's layout
    gateway = start(AMERICAN, backend=f"fix://127.0.0.1:{behind.port}?{options}")
    peer = Peer(gateway.port).logon()
    peer.send(cross(AMERICAN, legs=legs, price="1"))
    filled = set()
    while filled != {"X1", "X2"}:
        filled.add(until(peer, "39=2")[11])


@pytest.mark.parametrize("venue", [AMERICAN, MRX])
def test_as_sent_takes_an_auction_and_its_response_to_another_gateway(start, venue):
    behind = start(venue)
    client(behind).ask(single(venue, "A", "202=300"), "39=0")  # so that OrderIDs differ
    options = "sender=GATE&target=VENUE&version=4.2&strategies=yes&crosses=yes&as_sent=yes"
    gateway = start(venue, backend=f"fix://127.0.0.1:{behind.port}?{options}")
    peer = client(gateway)
    peer.send(cross(venue, "P", legs=SPREAD, price="1"))
    auction = until(peer, "11=X1|39=0")[37]
    naming = f"9370={auction}" if venue == MRX else f"59=5|20041={auction}"
    peer.send(multileg(venue, "R", f"38=5|44=-0.90|{naming}", mirror(SPREAD)))
    until(peer, "11=R|39=0")
    behind.advance_to("2026-12-21T10:00:01")
    until(peer, "11=R|39=2")

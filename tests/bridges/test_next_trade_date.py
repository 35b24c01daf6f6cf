"""A backend changes the trades of an order that ended on the trade date before."""

import pytest
from support.peer import BUY, Peer
from support.upstream_session import Upstream

from fixgate.backend import Accepted, Cancel, Cancelled, Filled, Submit, TradeCancelled

TUESDAY, WEDNESDAY = "2026-12-22T10:00", "2026-12-23T10:00"
FILL = "17=T|150=F|39=2|14=100|151=0|32=100|31=190"
BUST = "150=H|19=T|39=4|14=0|151=0"


@pytest.fixture
def upstream(start_upstream):
    return start_upstream(config="keep_days = 1")


@pytest.fixture
def restart(upstream, start, tmp_path):
    def restart():
        now = upstream.gateway.now
        upstream.gateway.close()
        upstream.gateway = start(at=now, backend=upstream.listener.url, data_dir=tmp_path)
        upstream.engine = upstream.listener.accept(seq=upstream.engine.seq)
        upstream.engine.drain()
        upstream.client = Peer(upstream.gateway.port, seq=upstream.client.seq).logon()

    return restart


def filled_on_monday(upstream):
    name = upstream.order()
    upstream.report(f"11={name}|{FILL}")
    fill = upstream.client.expect("39=2")
    upstream.gateway.advance_to(TUESDAY)
    return name, fill[17]


@pytest.mark.parametrize("restarts", [False, True])
def test_a_correction_and_a_bust_arrive_though_the_cl_ord_id_is_free(upstream, restart, restarts):
    name, exec_id = filled_on_monday(upstream)
    if restarts:
        restart()
    upstream.client.ask("35=H|11=A", "39=8|103=5")
    upstream.order("A", "38=7|44=180")
    upstream.report(f"11={name}|150=G|19=T|39=2|14=100|151=0|32=100|31=189")
    corrected = upstream.client.expect(f"37=1|20=2|19={exec_id}|31=189|6=189")
    if restarts:
        restart()
    upstream.report(f"11={name}|{BUST}")
    upstream.client.expect(f"37=1|20=1|19={corrected[17]}|14=0|151=0")
    upstream.client.ask("35=H|11=A", "37=2|39=0|151=7")


def test_a_bust_does_not_bring_yesterdays_order_back(upstream):
    name, _ = filled_on_monday(upstream)
    upstream.report(f"11={name}|150=H|19=T|39=0|14=0|151=100")
    upstream.client.expect("20=1|14=0|151=0")
    upstream.engine.expect(f"35=F|41={name}")
    upstream.report(f"11={name}|150=F|39=1|14=5|151=95|32=5|31=190")
    upstream.client.expect("32=5|14=5|151=0")


@pytest.mark.parametrize("restarts", [False, True])
def test_a_day_later_still_nothing_of_it_is_kept(upstream, restart, restarts):
    name, _ = filled_on_monday(upstream)
    upstream.gateway.advance_to(WEDNESDAY)
    if restarts:
        restart()
    upstream.report(f"11={name}|{BUST}")
    assert upstream.told() == []
    gateway = upstream.gateway._gateway
    assert gateway.integrations.health().unresolved == 1
    assert gateway.manager.registry.archived == gateway.integrations.bridge._orders._stays == {}


@pytest.mark.parametrize("acknowledged", [False, True])
def test_an_order_that_the_engine_denied_can_still_be_filled(upstream, restart, acknowledged):
    upstream.client.send(f"35=D|11=A|{BUY}")
    name = upstream.engine.expect("35=D")[11]
    if acknowledged:
        upstream.report(f"11={name}|150=0|39=0|14=0|151=100")
    upstream.report(f"37=NONE|11={name}|150=I|39=8|103=5|14=0|151=0")
    assert "BACKEND_LOST_ORDER" in upstream.told()[-1][58]
    restart()
    upstream.gateway.advance_to(TUESDAY)
    restart()
    upstream.report(f"11={name}|{FILL}")
    upstream.client.expect("11=A|32=100|14=100|151=0")


def test_through_serve_and_the_api_does_not_show_the_order(serve):
    flags = ("--at", "2026-12-21T10:00", "--speed", 0, "--data-dir", "d")
    upstream = Upstream(lambda url: serve(*flags, "--backend", url))
    name, exec_id = filled_on_monday(upstream)
    assert upstream.gateway.request("/api/orders/1/cancel", {})[0] == 404
    upstream.report(f"11={name}|{BUST}")
    upstream.client.expect(f"20=1|19={exec_id}|14=0")
    upstream.health(200)


class Busting:
    def __init__(self):
        self.cancelled = []

    def handle(self, command):
        if isinstance(command, Submit):
            yield Accepted(command.order_id)
            if command.order_id == 1:
                yield Filled(1, 100, command.terms.price, "T")
            else:
                yield TradeCancelled(1, "T", 100)
        elif isinstance(command, Cancel):
            self.cancelled.append(command.order_id)
            yield Cancelled(command.order_id)


def test_a_users_backend_is_told_to_cancel_what_its_bust_gives_back(start):
    backend = Busting()
    gateway = start(backend=backend)
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    peer.expect("39=2")
    gateway.advance_to(TUESDAY)
    peer.ask(f"35=D|11=B|{BUY}", "39=0")
    peer.expect("11=A|20=1|14=0|151=0")
    assert backend.cancelled == [1]
    assert gateway._gateway.integrations.health().set_aside == 0

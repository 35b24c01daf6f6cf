"""What a backend leaves unanswered or gets wrong is shown, and an operator can end the order."""

import pytest
from support.peer import BUY, Peer
from support.server import fixgate, refusal
from support.upstream_session import Upstream

from fixgate.backend import Accepted, Cancel, Cancelled, Submit

OPEN = ("--at", "2026-12-21T10:00", "--speed", 0, "--data-dir", "d")


@pytest.fixture
def upstream(serve):
    return Upstream(lambda url: serve(*OPEN, "--backend", url, "--backend-wait", 1))


def test_an_unanswered_cancel_shows_and_the_operator_ends_it(upstream):
    server, name = upstream.gateway, upstream.order()
    upstream.client.send("35=F|11=B|41=A")
    assert upstream.health(503)["backend"]["unanswered"] == 1
    assert "fixgate_backend_unanswered 1.0" in server.request("/metrics")[1]
    (stuck,) = server.api("state")["backend"]["stuck_orders"]
    assert (stuck["cl_ord_id"], stuck["reason"]) == ("A", "No answer: it is pending-cancel")
    port = ("--admin-port", server.admin_port)
    assert "--force" in fixgate("cancel", 1, *port).stdout
    assert fixgate("cancel", 1, "--force", *port).stdout == "Order 1: cancelled\n"
    upstream.client.expect("11=B|41=A|39=4")
    assert upstream.health(200)["backend"]["unconfirmed"] == 0
    assert "cancelled already" in refusal("cancel", 1, *port)
    upstream.report(f"11={name}|150=F|39=1|14=5|151=95|32=5|31=190")
    upstream.client.expect("39=4|32=5|14=5|151=0")


def test_an_event_that_is_set_aside_shows_until_it_is_dealt_with(upstream, serve):
    server, name = upstream.gateway, upstream.order()
    upstream.report(f"11={name}|150=F|39=2|14=500|151=0|32=500|31=190")
    upstream.report("37=OTHER|11=stranger|150=F|39=2|14=5|151=0|32=5|31=190")
    upstream.told()
    assert upstream.health(503)["backend"]["unresolved"] == 2
    assert "fixgate_backend_set_aside_total 2.0" in server.request("/metrics")[1]
    server.kill()
    server = upstream.gateway = serve(*OPEN, "--backend", upstream.listener.url)
    upstream.listener.accept(seq=upstream.engine.seq).drain()
    assert "cannot have had that fill" in server.api("backend")["stuck_orders"][0]["reason"]
    server.api("orders/1/cancel", {"force": True})
    assert upstream.health(503)["backend"]["unresolved"] == 1
    assert server.api("backend/dismiss", {}) == {"dismissed": 1}
    upstream.health(200)


def test_a_backend_that_answers_nothing_is_named(serve, tmp_path):
    (tmp_path / "mute.py").write_text("class Mute:\n def handle(self, command): pass")
    server = serve(*OPEN, "--backend", "mute:Mute")
    peer = Peer(server.port).logon()
    peer.send(f"35=D|11=A|{BUY}")
    assert peer.drain() == []
    assert server.request("/healthz")[0] == 503
    assert "handle() answered nothing to a Submit: 'mute:Mute'" in server.log()[-1]["text"]


@pytest.mark.parametrize(
    ("backend", "advice"),
    [("./book.py:Book", "write book:Book"), ("a/book:Book", "not a file"), ("book:Book", "async")],
)
def test_a_backend_that_cannot_work_is_refused(tmp_path, backend, advice):
    (tmp_path / "book.py").write_text("class Book:\n async def handle(self, command): pass")
    flags = ("--venue", "cboe-edgx", "--admin-port", 0, "--backend", backend)
    assert advice in refusal("serve", *flags, cwd=tmp_path)


class Forgetful:
    """It answers a Cancel only in its second life."""

    lives = 0

    def start(self, emit):
        self.lives += 1

    def handle(self, command):
        if isinstance(command, Submit):
            yield Accepted(command.order_id)
        elif isinstance(command, Cancel) and self.lives > 1:
            yield Cancelled(command.order_id)


def test_a_backend_that_restarts_with_us_is_asked_again(start, tmp_path):
    backend = Forgetful()
    gateway = start(backend=backend, data_dir=tmp_path)
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    peer.send("35=F|11=B|41=A")
    assert peer.drain() == []
    gateway.close()
    Peer(start(backend=backend, data_dir=tmp_path).port).logon("141=Y").ask("35=H|11=B", "39=4")

"""When we ask a backend again, and the place that an order keeps while it answers."""

from datetime import timedelta
from itertools import pairwise

import pytest
from support.peer import BUY, Peer
from support.upstream_session import OPTION

from fixgate.backend import (
    Accepted,
    Cancel,
    Cancelled,
    Elected,
    Recover,
    Refused,
    Replace,
    Replaced,
    Restated,
    Submit,
)


class Scripted:
    """It accepts every order, and answers the rest as the test says."""

    def __init__(self, answer):
        self.answer, self.commands = answer, []

    def handle(self, command):
        self.commands.append(command)
        if isinstance(command, Submit):
            yield Accepted(command.order_id)
        yield from self.answer(command) or ()

    def got(self, kind):
        return [command for command in self.commands if isinstance(command, kind)]


def test_a_refused_cancel_of_ours_is_asked_for_ever_more_rarely(start):
    backend = Scripted(lambda c: isinstance(c, Cancel) and [Refused(c.order_id, "Busy.")])
    gateway = start(at="2026-12-21T15:59:59", backend=backend)
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{BUY}", "39=0")
    for _ in range(190):
        gateway.advance_to(gateway.now + timedelta(seconds=1))
    times = [cancel.time_ns // 10**9 for cancel in backend.got(Cancel)]
    assert [b - a for a, b in pairwise(times)] == [1, 2, 4, 8, 16, 32, 60, 60]
    backend.answer = lambda c: isinstance(c, Cancel) and [Cancelled(c.order_id)]
    gateway.advance_to(gateway.now + timedelta(seconds=60))
    peer.expect("11=A|151=0")
    assert gateway._gateway.manager.lifecycle.retries.pending == {}


@pytest.mark.parametrize(("size", "restated", "places"), [(8, 5, [1, 2]), (12, 15, [2, 1])])
def test_a_replace_keeps_the_place_that_the_backend_was_told(
    start, tmp_path, size, restated, places
):
    def answer(command):
        if isinstance(command, Replace):
            return [Restated(1, restated), Replaced(1)]
        return isinstance(command, Cancel) and [Cancelled(command.order_id)]

    backend, terms = Scripted(answer), f"{OPTION}|44=5|59=1"
    gateway = start("nyse-arca-options", backend=backend, data_dir=tmp_path)
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{terms}|38=10", "39=0")
    peer.ask(f"35=D|11=B|{terms}|38=10", "39=0")
    peer.ask(f"35=G|11=C|41=A|{terms}|38={size}", "150=D")
    gateway.close()
    start("nyse-arca-options", backend=backend, data_dir=tmp_path).advance_to("2026-12-22T10:00")
    assert [submit.order_id for submit in backend.got(Recover)[-1].orders] == places
    assert [submit.order_id for submit in backend.got(Submit)[2:]] == places


@pytest.mark.parametrize(("stop", "elected"), [(189, True), (188, False)])
def test_a_new_stop_price_ends_an_election(start, tmp_path, stop, elected):
    events = {Submit: [Elected(1)], Replace: [Replaced(1)]}
    backend, terms = Scripted(lambda c: events.get(type(c))), "55=AAPL|54=1|40=4|44=190"
    gateway = start(backend=backend, data_dir=tmp_path)
    peer = Peer(gateway.port).logon()
    peer.ask(f"35=D|11=A|{terms}|38=100|99=189", "39=0")
    peer.ask(f"35=G|11=B|41=A|{terms}|38=90|99={stop}", "150=5")
    gateway.close()
    start(backend=backend, data_dir=tmp_path)
    assert backend.got(Replace)[0].keeps_priority is elected
    assert backend.got(Recover)[-1].orders[0].elected is elected


def test_an_order_that_comes_in_a_long_release_is_acknowledged_and_goes_last(start):
    def answer(command):
        if isinstance(command, Submit) and command.order_id == 1:
            peer.send(f"35=D|11=LATE|{BUY}")
        elif isinstance(command, Submit) and command.order_id == 3000:
            acknowledged.append(gateway._gateway.manager.registry.orders[3001].acknowledged)

    backend, acknowledged = Scripted(answer), []
    gateway = start(at="2026-12-20T20:56", backend=backend)
    peer = Peer(gateway.port).logon()
    peer.socket.sendall(b"".join(peer.frame(f"35=D|11={n}|{BUY}") for n in range(3000)))
    peer.raw(3000)
    gateway.advance_to("2026-12-20T21:00")
    (report,) = peer.drain()
    assert report.has("11=LATE|39=0")
    assert acknowledged == [True]
    assert [submit.order_id for submit in backend.got(Submit)] == list(range(1, 3002))

"""Standard replies, validated by QuickFIX against its own dictionaries."""

import pytest
import quickfix
from support import SHARED, needs_shared
from support.peer import BUY, Peer

pytestmark = needs_shared("conformance")
VERSIONS = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"]
SERIES = {
    "nyse-american-options": "167=OPT|200=202801|205=21|201=1|202=200|386=1|336=2|77=O|204=0",
    "nasdaq-mrx": "541=20280121|201=1|202=200|9380=R|77=O|204=0",
}


@pytest.fixture(scope="module")
def validate():
    names = ("FIX42", "FIX44", "FIXT11", "FIX50SP2")
    stock = {n: quickfix.DataDictionary(str(SHARED / f"conformance/spec/{n}.xml")) for n in names}

    def validate(reply):
        transport = stock[reply[8].replace(".", "")]
        application = stock["FIX50SP2"] if reply[8] == "FIXT.1.1" else transport
        text = "".join(f"{number}={value}\x01" for number, value in reply.pairs)
        message = quickfix.Message(text, transport, application, True)
        quickfix.DataDictionary.validate(message, transport, application)

    return validate


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("venue", ["cboe-edgx", *SERIES])
def test_each_trading_session_status_of_a_day(start, validate, venue, version):
    gateway = start(venue, "2026-12-20T12:00")
    peer = Peer(gateway.port, version=version).logon()
    validate(peer.ask("35=g|335=S|263=1", "35=h"))
    gateway.advance_to("2026-12-21T20:30")
    statuses = peer.drain()
    assert len({status[336] for status in statuses}) >= 3
    for status in statuses:
        validate(status)


@pytest.mark.parametrize("wire", ["standard", "venue"])
@pytest.mark.parametrize("venue", SERIES)
@pytest.mark.parametrize("version", VERSIONS)
def test_an_options_drop_copy_in_another_version(start, validate, venue, version, wire):
    config = "[clients.PEER]\n[clients.COPY]\ndrop_copy = ['PEER']"
    gateway = start(venue, config=config, wire=wire)
    others = [v for v in VERSIONS if v != version and (wire, v) != ("venue", "FIX.4.2")]
    copies = [Peer(gateway.port, "COPY", other).logon() for other in others]
    peer, order = Peer(gateway.port, version=version).logon(), f"{BUY}|{SERIES[venue]}"
    peer.ask(f"35=D|11=A|{order}", "150=0")
    peer.ask(f"35=D|11=A|{order}", "150=8")
    peer.ask(f"35=D|11=X|{order.replace('190.00', '190.001')}", "150=8")
    peer.ask(f"35=G|11=B|41=A|{order}", "150=5")
    gateway.fill("B", 1)
    peer.expect("32=1")
    peer.ask("35=F|11=C|41=B", "150=4")
    for copy in copies:
        reports = copy.drain()
        assert len(reports) == 6
        for report in reports:
            validate(report)
            assert report.has("200=202801|205=21" if copy.version == "FIX.4.2" else "541=20280121")

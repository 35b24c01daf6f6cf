"""A real QuickFIX initiator, which validates all that we send."""

import pytest
from support import SHARED, needs_shared
from support.engine import Initiator
from support.peer import BUY, SELL

VERSIONS = ["FIX.4.2", "FIX.4.4", "FIXT.1.1"]
SENT = "21=1|60=20261221-01:56:00"


@pytest.mark.parametrize("version", VERSIONS)
def test_a_night_with_a_reconnect(serve, tmp_path, version):
    server = serve("--at", "2026-12-20T20:56", "--speed", "0")
    with Initiator(tmp_path, server.port, version) as client:
        client.send(f"35=D|11=ioc|{BUY}|59=3|{SENT}")
        assert "[11.1(a)(3)]" in client.expect("11=ioc|39=8")[58]
        for name, order in (("gone", f"{BUY}|59=R|9303=B"), ("buy", BUY), ("sell", SELL)):
            client.send(f"35=D|11={name}|{order}|{SENT}")
            assert "Held until" in client.expect(f"11={name}|39=0")[58]
        client.send("35=F|11=cancel|41=gone|55=AAPL|54=1")
        client.expect("150=4|41=gone")
        client.send("35=F|11=again|41=cancel|55=AAPL|54=1")
        client.expect("35=9|102=0")
        client.send(f"35=G|11=more|41=buy|{BUY.replace('100', '300')}")
        client.expect("150=5|151=300")
        server.advance_to("2026-12-20T21:00")
        client.expect("11=sell|39=2")
        client.expect("11=more|32=100|151=200")
        client.send("35=H|11=more|55=AAPL|54=1")
        client.expect("39=1|14=100")
        client.send("35=g|335=S|263=0")
        client.expect(f"35=h|336={5 if version == 'FIXT.1.1' else 'overnight'}|340=2")
        client.send("35=q|11=M|530=1|55=KO")
        client.expect("35=r|533=0")
        client.send("35=B|148=news")
        client.expect("35=j|380=3")
    assert client.rejects_sent == []
    server.advance_to("2026-12-21T16:00")
    with Initiator(tmp_path, server.port, version) as client:
        client.expect("11=more|150=C|43=Y")
    assert client.rejects_sent == []


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize(
    ("venue", "tags"),
    [
        ("nyse-american-options", "167=OPT|200=202801|205=21|336=6|9303=N|77=O|204=0"),
        ("nasdaq-mrx", "541=20280121|9380=A|847=DNR|77=O|204=0"),
    ],
)
def test_option_orders_in_the_venues_tags(start, tmp_path, version, venue, tags):
    gateway = start(venue, "2026-12-21T08:00")
    with Initiator(tmp_path, gateway.port, version) as client:
        client.send(f"35=D|11=A|{BUY}|201=1|202=200|{tags}")
        client.expect("39=0|202=200")
        gateway.fill("A")
        client.expect("39=2")
    assert client.rejects_sent == []


@pytest.mark.parametrize("version", VERSIONS)
def test_quotes_and_their_answers(start, tmp_path, version):
    gateway = start("nasdaq-mrx", config="defaults.market_maker = ['AAPL']")
    quote = "35=S|117=Q|55=AAPL|541=20280121|201=1|202=200|132=4|134=1|135=1"
    with Initiator(tmp_path, gateway.port, version) as client:
        for request, answer in (
            (f"{quote}|133=99", "297=5"),
            (f"{quote}|133=5", "297=0"),
            (f"35=D|11=A|{BUY}|541=20280121|201=1|202=200", "11=A|39=0"),
            ("35=Z|117=C|298=4", "11=Q|32=1"),
        ):
            client.send(request)
            client.expect(answer)
        client.expect("11=A|32=1")
        client.expect("117=C|297=4")
    assert client.rejects_sent == []


@needs_shared("conformance")
@pytest.mark.parametrize("version", VERSIONS)
def test_a_plain_order_against_the_stock_dictionaries(edgx, tmp_path, version):
    stock = SHARED / "conformance/spec"
    with Initiator(tmp_path, edgx.port, version, dictionaries=stock) as client:
        client.send(f"35=D|11=A|{BUY}|59=0|47=A|{SENT}")
        client.expect("39=0")
        client.send(f"35=G|11=B|41=A|{BUY}|{SENT}")
        client.expect("150=5")
        edgx.fill("B", 10)
        client.expect("39=1")
        for request, answer in (
            ("35=H|11=B", "39=1"),
            ("35=H|11=Z", "39=8"),
            ("35=F|11=C|41=B", "39=4"),
            ("35=F|11=D|41=Z", "35=9"),
            (f"35=D|11=A|{BUY}", "150=8"),
        ):
            client.send(request)
            client.expect(answer)
    assert client.rejects_sent == []

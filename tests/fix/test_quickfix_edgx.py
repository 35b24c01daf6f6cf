"""A real QuickFIX initiator that validates against the shipped dictionary of EDGX's wire."""

import quickfix
from support.edgx import SENT, USUAL, message
from support.engine import Initiator, QuickFix, build
from support.server import eventually, fixgate


class Router(Initiator):
    def __init__(self, folder, port):
        settings = (
            f"ConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketConnectPort={port}\n"
            "ResetOnLogon=Y\nValidateUserDefinedFields=Y\nAllowUnknownMsgFields=N\n"
        )
        QuickFix.__init__(self, folder, "FIX.4.2", ("FIRM", "EDGX"), settings, dictionaries=folder)

    def toApp(self, outgoing, session):
        for tag, value in ((50, "0001"), (57, "TEST"), (115, "ABCD")):
            outgoing.getHeader().setField(quickfix.StringField(tag, value))

    def toAdmin(self, outgoing, session):
        for tag, value in ((50, "0001"), (57, "TEST")):
            outgoing.getHeader().setField(quickfix.StringField(tag, value))
        super().toAdmin(outgoing, session)

    def order(self, fields, wanted="150=0"):
        self.send(message("D", USUAL, fields))
        return self.expect(wanted)

    def purge_groups(self, text, *groups):
        outgoing = build(text)
        for number in groups:
            group = quickfix.Group(7698, 7699)
            group.setField(quickfix.StringField(7699, number))
            outgoing.addGroup(group)
        quickfix.Session.sendToTarget(outgoing, self.session)


def test_two_nights_without_a_reject(serve, tmp_path):
    shipped = fixgate("dictionary", "--venue", "cboe-edgx", "--wire", "venue").stdout.strip()
    (tmp_path / "FIX42.xml").symlink_to(shipped)
    server = serve("--at", "2026-12-20T20:56", "--speed", 0, "--wire", "venue", "--strict")
    with Router(tmp_path, server.port) as router:
        router.order("11=ioc|59=3", "150=8|58=A: Order cannot be queued")
        router.order("11=rho|59=R|7928=NF|9303=B", "150=0|50=TEST|57=0001|128=ABCD")
        router.order("11=ice|59=5|38=300|111=100|44=191|1=ACCT|439=ABCD|440=X1")
        router.order("11=sell|54=5|44=191")
        router.send(f"35=G|11=rho2|41=rho|38=100|44=192|{SENT}")
        router.expect("150=5|59=R|44=192")
        server.advance_to("2026-12-20T21:00")
        router.expect("11=ice|150=1|9730=A")
        router.expect("11=ice|150=D|151=200")
        router.expect("11=sell|150=2|9730=R|382=1|375=EDGX")
        router.send(f"35=F|11=late|41=sell|{SENT}")
        router.expect("35=9|102=0")
        router.send(f"35=F|41=ice|{SENT}")
        router.expect("35=9|11=NONE")
        router.order("11=ko|55=KO|7699=7")
        router.purge_groups(f"35=F|7700=FBL|7695=P1|{SENT}", "7", "8")
        router.expect("150=M|7695=P1|7696=1")
        router.expect("11=ko|150=4")
        router.order("11=ko|55=KO|7699=7", "150=8|58=f: Locked out")
        router.send(f"35=F|7700=X|7695=P2|{SENT}")
        router.expect("35=9|7695=P2")
        server.advance_to("2026-12-21T20:00")
        router.expect("11=rho2|150=4|58=X: Expired")
        router.expect("11=ice|150=4|14=100|58=X: Expired")
        server.advance_to("2026-12-21T21:00")
        eventually(lambda: not router.logged_on.is_set())  # by the daily reset
    assert router.rejects_sent == []
    assert router.messages.empty()

    with Router(tmp_path, server.port) as router:
        server.api("market-data", {"type": "trade", "symbol": "KO", "price": "100"})
        router.order("11=ko|55=KO|7699=7|7692=C")
        router.order("11=sell|55=KO|54=2")
        router.expect("150=2"), router.expect("150=2")
        server.api(f"trades/{server.api('trades/flagged')[0]['trade_id']}/bust", {})
        router.expect("35=UCC|20=1"), router.expect("35=UCC|20=1")
    assert router.rejects_sent == []
    assert router.messages.empty()

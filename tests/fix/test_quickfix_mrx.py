"""A real QuickFIX router, built for MRX, which validates against the dictionary that we ship."""

import quickfix
from support.engine import OURS, Initiator, QuickFix, build
from support.server import eventually

NOW = "60=20261221-12:00:00"
ORDER = f"55=AAPL|541=20280121|201=1|202=200|40=2|44=5|77=O|204=0|{NOW}"
ALL_DAY = "9380=A|847=DNR"


class Router(Initiator):
    def __init__(self, folder, port, name):
        folder.mkdir()
        (folder / "FIX42.xml").symlink_to(OURS / "venues/nasdaq-mrx.xml")
        settings = (
            f"ConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketConnectPort={port}\n"
        )
        QuickFix.__init__(self, folder, "FIX.4.2", (name, "MCRY"), settings, folder)

    def kill(self):
        party, entitlement = quickfix.Group(1671, 1691), quickfix.Group(1772, 1324)
        party.setField(quickfix.StringField(1691, "FIRM"))
        party.setField(quickfix.StringField(1693, "59"))
        entitlement.setField(quickfix.StringField(1324, "D"))
        entitlement.addGroup(party)
        message = build("35=UDA|1770=K")
        message.addGroup(entitlement)
        quickfix.Session.sendToTarget(message, self.session)


def test_a_day_and_the_next_morning(serve, tmp_path):
    flags = ("--at", "2026-12-21T07:00", "--speed", "0", "--wire", "venue", "--strict")
    server = serve(*flags, venue="nasdaq-mrx")
    with Router(tmp_path / "monday", server.port, "QF") as monday:
        send, expect = monday.send, monday.expect
        send(f"35=D|11=buy|{ORDER}|54=1|38=10|{ALL_DAY}|111=5|1083=1|79=ACC")
        expect("11=buy|150=0|167=OPT|9380=A")
        send(f"35=D|11=sell|{ORDER}|54=2|38=4|{ALL_DAY}")
        expect("11=sell|150=0")
        send(f"35=G|11=more|41=buy|{ORDER}|54=1|38=12")
        expect("150=5|151=12|9380=A|111=5")
        send(f"35=D|11=gtc|{ORDER}|54=1|38=1|59=1")
        expect("150=8|103=11")
        send(f"35=D|11=bare|{ORDER.replace('|77=O', '')}|54=1|38=1")
        expect("35=j|380=5")
        send(f"35=F|11=late|41=none|{NOW}")
        expect("35=9|102=1")

        server.advance_to("2026-12-21T07:30")
        expect("11=more|150=1|151=8|9730=6")
        expect("11=sell|150=2|30=J|9730=6")
        monday.kill()
        expect("35=UDB|1770=K|1691=FIRM|1882=0")
        expect("11=more|41=more|150=4")
        send(f"35=D|11=blocked|{ORDER}|54=1|38=1")
        expect("150=8|103=99")

        server.api("clients/QF/kill", {"on": False})
        send(f"35=D|11=last|{ORDER}|54=1|38=1")
        expect("150=0")
        server.advance_to("2026-12-21T17:00")
        expect("11=last|41=last|150=4|39=4")
        server.advance_to("2026-12-22T07:00")
        eventually(lambda: not monday.logged_on.is_set())
    # A new store, as the router's own schedule would give it: the day begins at number 1.
    with Router(tmp_path / "tuesday", server.port, "QF") as tuesday:
        tuesday.send(f"35=D|11=buy|{ORDER}|54=1|38=1")
        tuesday.expect("34=2|11=buy|150=0")
    for router in (monday, tuesday):
        assert router.rejects_sent == []
        assert router.messages.empty()  # where any Reject of ours would be

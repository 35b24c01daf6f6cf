"""Real QuickFIX, validating against our dictionaries of NYSE's options markets, for two days."""

import shutil

import pytest
import quickfix
from support.engine import OURS, Initiator, QuickFix, build, fields_of
from support.server import eventually

ORDER = "55=AAPL|167=OPT|200=202801|205=21|201=1|202=200|40=2|77=O|204=0|386=1|336=2|526=data"


class Router(Initiator):
    """It sends what the Pillar Gateway FIX specification asks of a Logon and of a header."""

    def __init__(self, folder, port, venue, mic):
        folder.mkdir()
        shutil.copy(OURS / f"venues/{venue}.xml", folder / "FIX42.xml")
        settings = (
            f"ConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketConnectPort={port}\n"
            "ValidateUserDefinedFields=Y\nAllowUnknownMsgFields=N\n"
        )
        QuickFix.__init__(self, folder, "FIX.4.2", ("QF", mic), settings, folder)

    def toAdmin(self, message, session):
        super().toAdmin(message, session)
        if fields_of(message)[35] == "A":
            for tag, value in ((95, "4"), (96, "02T0"), (553, "QF"), (554, "secret")):
                message.setField(quickfix.StringField(tag, value))

    def send(self, text):
        message = build(text)
        for tag, value in ((115, "ABCD"), (116, "DESK")):
            message.getHeader().setField(quickfix.StringField(tag, value))
        quickfix.Session.sendToTarget(message, self.session)

    def ask(self, text, wanted):
        self.send(text)
        return self.expect(wanted)


@pytest.mark.parametrize(
    ("venue", "mic"), [("nyse-american-options", "AMXO"), ("nyse-arca-options", "ARCO")]
)
def test_a_day_and_the_next_morning_without_a_reject(serve, tmp_path, venue, mic):
    flags = ("--wire", "venue", "--strict", "--at", "2026-12-21T09:00", "--speed", "0")
    server = serve(*flags, venue=venue)
    with Router(tmp_path / "monday", server.port, venue, mic) as router:
        queued = router.ask(f"35=D|11=A|{ORDER}|54=1|38=10|44=4|59=1", "150=0|128=ABCD|116=DESK")
        gtc = router.ask(f"35=G|11=gtc|41=A|{ORDER}|54=1|38=10|44=5|59=1|111=4", "150=5")
        assert gtc[37] != queued[37]
        router.ask(f"35=D|11=ioc|{ORDER}|54=1|38=1|44=5|59=3", "150=8|58=R138: Series not open")
        router.ask("35=F|11=X|41=none|54=1|55=AAPL", "35=9|39=8")
        server.advance_to("2026-12-21T09:30")
        router.ask(f"35=D|11=sell|{ORDER}|54=2|38=4|44=5|59=0", "150=0")
        router.expect(f"11=gtc|39=1|32=4|30={mic}|337=ABCD")
        router.expect("11=gtc|20007=2")
        router.expect(f"11=sell|39=2|32=4|30={mic}|337=ABCD")
        router.ask(f"35=D|11=sell|{ORDER}|54=2|38=1|44=9|59=0", "150=0")
        router.ask("35=F|11=bulk|37=0|20025=QF|20027=3", "11=bulk|150=6|20025=QF")
        router.expect("11=sell|150=4|58=R111: Bulk cancelled")
        router.ask(f"35=D|11=day|{ORDER}|54=2|38=1|44=9|59=0", "150=0")
        server.advance_to("2026-12-21T16:45")
        router.expect("11=day|150=3|39=3")
        router.expect("11=gtc|150=3|39=3")
        server.advance_to("2026-12-22T06:00")
        eventually(lambda: not router.logged_on.is_set())
    assert router.rejects_sent == []
    assert router.messages.empty()
    # A new store stands for the StartTime at which QuickFIX begins again from 1.
    with Router(tmp_path / "tuesday", server.port, venue, mic) as router:
        router.expect(f"11=gtc|37={gtc[37]}|150=D|378=1|14=4|151=6")
        router.ask("35=F|11=X|41=gtc|54=1|55=AAPL", "150=4|41=gtc")
    assert router.rejects_sent == []
    assert router.messages.empty()

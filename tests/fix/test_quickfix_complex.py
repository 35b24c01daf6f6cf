"""A real QuickFIX router, with the venue's dictionary, trades spreads and crosses."""

from decimal import Decimal
from itertools import takewhile

import pytest
import quickfix
from support.complex_orders import COMP_IDS, MRX, SPREAD, VENUES, cross, mirror, multileg
from support.engine import OURS, Initiator, QuickFix, fields_of


class Router(Initiator):
    def __init__(self, folder, port, venue):
        self.venue, path = venue, OURS / f"venues/{venue}.xml"
        self.dictionary = quickfix.DataDictionary(str(path))
        if not (folder / "FIX42.xml").exists():
            (folder / "FIX42.xml").symlink_to(path)
        settings = (
            f"ConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketConnectPort={port}\n"
        )
        QuickFix.__init__(self, folder, "FIX.4.2", ("QF", COMP_IDS[venue]), settings, folder)

    def toAdmin(self, message, session):
        super().toAdmin(message, session)
        if fields_of(message)[35] == "A" and self.venue != MRX:
            message.setField(quickfix.StringField(553, "QF"))
            message.setField(quickfix.StringField(554, "secret"))

    def send(self, text):
        """QuickFIX reads the groups by the dictionary, and writes the fields in its own order."""
        wire = f"8=FIX.4.2|9=0|{text}|10=000|".replace("|", "\x01")
        quickfix.Session.sendToTarget(quickfix.Message(wire, self.dictionary, False), self.session)

    def reports(self, *texts):
        """All that comes before the answer to a cancel of no order."""
        for text in (*texts, "35=F|115=FIRM|11=end|41=none|54=1|55=AAPL|60=20261221-15:00:00"):
            self.send(text)
        coming = iter(lambda: self.messages.get(timeout=60), None)
        return list(takewhile(lambda fields: fields.get(11) != "end", coming))


@pytest.mark.parametrize("venue", VENUES)
def test_a_spread_and_a_cross(serve, tmp_path, venue):
    flags = ("--wire", "venue", "--strict", "--speed", "0", "--data-dir", tmp_path / "data")
    parts = 2 if venue == MRX else 3
    server = serve(*flags, "--at", "2026-12-21T09:00", venue=venue)
    with Router(tmp_path, server.port, venue) as before:
        reports = before.reports(multileg(venue, "A", "44=1"), multileg(venue, "B", "41=A|38=6"))
        assert [report[150] for report in reports] == ["0"] * parts + ["5"] * parts
    server.kill()
    server = serve(*flags, "--at", "2026-12-21T09:10", venue=venue)
    with Router(tmp_path, server.port, venue) as after:
        server.advance_to("2026-12-21T09:30")
        reports = after.reports(multileg(venue, "M", "38=6|44=-1.50", mirror(SPREAD)))
        bought, sold = [r for r in reports if r[11] == "B"]
        assert (bought[32], sold[32], bought[39]) == ("6", "12", "2")
        assert Decimal(bought[31]) - 2 * Decimal(sold[31]) == Decimal("1.50")
        reports = after.reports(cross(venue), cross(venue, legs=SPREAD, names=("Y1", "Y2")))
        filled = sorted(report[11] for report in reports if report[150] == "2")
        assert filled == ["X1", "X2", "Y1", "Y1", "Y2", "Y2"]
    assert before.rejects_sent == after.rejects_sent == []

"""One QuickFIX engine routes to four stock venues, on their own wires, for a night and a day."""

import queue
from contextlib import contextmanager

import quickfix
from support import ROOT
from support.engine import build, fields_of
from support.server import eventually

EDGX, NASDAQ, ARCA, OCEAN = "EDGX", "INET", "ARCX", "OCEA"
VENUES = {EDGX: "cboe-edgx", NASDAQ: "nasdaq", ARCA: "nyse-arca-equities", OCEAN: "blue-ocean"}
EXCHANGES = (EDGX, NASDAQ, ARCA)
DICTIONARIES = ROOT / "fix_dictionaries/venues"
# What each venue's specification asks of a header, a Logon and an order.
HEADER = {EDGX: {50: "0001", 57: "TEST"}}
ORDER_HEADER = {ARCA: {115: "ABCD"}}
LOGON = {ARCA: {553: "FIRM", 554: "secret"}, OCEAN: {1408: "1.13"}}
ORDER = {EDGX: "47=A", NASDAQ: "21=1", ARCA: "528=A", OCEAN: "528=A"}
# Each one's way to say "tonight".
NIGHT = {EDGX: "59=0", NASDAQ: "59=0", ARCA: "59=0|336=0", OCEAN: "59=0"}


def put(part, fields):
    for tag, value in fields.items():
        part.setField(quickfix.StringField(tag, value))


class Router(quickfix.Application):
    """It knows a session by the venue's CompID."""

    def __init__(self):
        super().__init__()
        self.sessions, self.rejects = {}, []
        self.reports = {venue: queue.Queue() for venue in VENUES}

    def onCreate(self, session):
        pass

    def onLogon(self, session):
        names = session.getBeginString(), session.getSenderCompID(), session.getTargetCompID()
        version, sender, venue = (name.getValue() for name in names)
        self.sessions[venue] = quickfix.SessionID(version, sender, venue)

    def onLogout(self, session):
        pass

    def toAdmin(self, message, session):
        venue = session.getTargetCompID().getValue()
        put(message.getHeader(), HEADER.get(venue, {}))
        if fields_of(message)[35] == "A":
            put(message, LOGON.get(venue, {}))
        self.fromAdmin(message, session)

    def fromAdmin(self, message, session):
        if fields_of(message)[35] in ("3", "j"):
            self.rejects.append(fields_of(message))

    def toApp(self, message, session):
        venue = session.getTargetCompID().getValue()
        put(message.getHeader(), HEADER.get(venue, {}) | ORDER_HEADER.get(venue, {}))
        self.fromAdmin(message, session)

    def fromApp(self, message, session):
        self.fromAdmin(message, session)
        self.reports[session.getTargetCompID().getValue()].put(fields_of(message))

    def order(self, venue, name, fields, wanted="150=0"):
        usual = "55=KO|54=1|38=100|40=2|60=20261221-01:00:00.000"
        text = f"35=D|11={name}|{usual}|{ORDER[venue]}|{fields}"
        quickfix.Session.sendToTarget(build(text), self.sessions[venue])
        if venue == OCEAN and wanted == "150=0":
            self.expect(venue, f"11={name}|150=A")
        self.expect(venue, f"11={name}|{wanted}")

    def expect(self, venue, *texts):
        """The venue's next reports are these, in any order."""
        try:
            reports = [self.reports[venue].get(timeout=20) for _ in texts]
        except queue.Empty:
            raise AssertionError((venue, texts, self.rejects)) from None
        shown = [{f"{tag}={value}" for tag, value in report.items()} for report in reports]
        for text in texts:
            assert any({*text.split("|")} <= report for report in shown), (venue, text, reports)

    def fills(self, venue, price, *names):
        self.expect(venue, *(f"11={name}|39=2|32=100|31={price}" for name in names))


@contextmanager
def logged_on(folder, ports):
    text = (
        "[DEFAULT]\nConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketNodelay=Y\n"
        "SenderCompID=FIRM\nHeartBtInt=30\nNonStopSession=Y\nStartTime=00:00:00\nEndTime=00:00:00\n"
        "ValidateUserDefinedFields=Y\nAllowUnknownMsgFields=N\nReconnectInterval=1\n"
        f"FileStorePath={folder}/store\n"
    )
    for venue, name in VENUES.items():
        text += f"[SESSION]\nTargetCompID={venue}\nSocketConnectPort={ports[name]}\n"
        if venue == OCEAN:
            text += (
                "BeginString=FIXT.1.1\nDefaultApplVerID=FIX.5.0SP2\n"
                f"TransportDataDictionary={DICTIONARIES}/{name}-transport.xml\n"
                f"AppDataDictionary={DICTIONARIES}/{name}.xml\n"
            )
        else:
            text += f"BeginString=FIX.4.2\nDataDictionary={DICTIONARIES}/{name}.xml\n"
    (folder / "router.cfg").write_text(text)
    router, settings = Router(), quickfix.SessionSettings(str(folder / "router.cfg"))
    store = quickfix.FileStoreFactory(settings)
    engine = quickfix.SocketInitiator(router, store, settings)
    engine.start()
    try:
        eventually(lambda: len(router.sessions) == len(VENUES), 30)
        yield router
    finally:
        engine.stop(True)
        del engine  # so that the same sessions can be made again
    assert router.rejects == []
    assert all(reports.empty() for reports in router.reports.values())


def test_a_night_and_the_next_close_at_four_venues(serve, tmp_path):
    others = [flag for name in [*VENUES.values()][1:] for flag in ("--venue", name)]
    server = serve(*others, "--at", "2026-12-21T19:00", "--speed", 0, "--wire", "venue", "--strict")
    ports = {venue["name"]: venue["port"] for venue in server.api("venues")}
    # One feed gives the exchanges a band of 80 to 132, and Blue Ocean one of 88 to 132.
    server.api("market-data", {"type": "close", "symbol": "KO", "price": "100"})
    server.api("market-data", {"type": "trade", "symbol": "KO", "price": "110", "size": 100})
    with logged_on(tmp_path, ports) as router:
        router.order(OCEAN, "early", "59=0|44=105", "150=8|103=2")
        server.advance_to("2026-12-21T20:00")
        router.order(OCEAN, "first-bid", "59=0|44=105")
        router.order(OCEAN, "first-offer", "59=0|54=2|44=105")
        router.fills(OCEAN, 105, "first-bid", "first-offer")
        for venue in EXCHANGES:
            router.order(venue, "early", f"{NIGHT[venue]}|44=105", "150=8")

    # The exchanges restart their sequence numbers at 20:30, and Blue Ocean keeps its own.
    server.advance_to("2026-12-21T20:55")
    for path in (tmp_path / "store").glob("FIX.4.2-*"):
        path.unlink()
    with logged_on(tmp_path, ports) as router:
        router.order(EDGX, "bid", "59=0|44=105")
        router.order(EDGX, "offer", "59=0|54=2|44=105")
        router.order(ARCA, "at-2055", f"{NIGHT[ARCA]}|44=105", "150=8")
        server.advance_to("2026-12-21T20:59")
        router.order(ARCA, "bid", f"{NIGHT[ARCA]}|44=105")
        router.order(ARCA, "offer", f"{NIGHT[ARCA]}|54=2|44=105")
        router.order(NASDAQ, "at-2059", "59=0|44=105", "150=8|58=C")
        assert all(reports.empty() for reports in router.reports.values())

        server.advance_to("2026-12-21T21:00")
        router.order(NASDAQ, "bid", "59=0|44=105")
        router.order(NASDAQ, "offer", "59=0|54=2|44=105")
        for venue in EXCHANGES:
            router.fills(venue, 105, "bid", "offer")
        for venue in VENUES:
            router.order(venue, "above", f"{NIGHT[venue]}|44=132.01", "150=8")
            router.order(venue, "edge", f"{NIGHT[venue]}|44=132")
            router.order(venue, "rests", f"{NIGHT[venue]}|44=90")
        router.order(OCEAN, "below", "59=0|54=2|44=87.99", "150=8|103=151")

        server.advance_to("2026-12-22T00:01")
        for venue in VENUES:
            router.order(venue, "midnight", f"{NIGHT[venue]}|54=2|44=132")
            router.fills(venue, 132, "edge", "midnight")
            trades = server.request(f"/venues/{VENUES[venue]}/api/trades")[1]
            assert len(trades) == 2  # those of the evening have the same trade date

        # Only EDGX's Day order outlives the night.
        server.advance_to("2026-12-22T04:00")
        for venue in (NASDAQ, ARCA, OCEAN):
            router.expect(venue, "11=rests|150=4")
        assert [venue["open_orders"] for venue in server.api("venues")] == [1, 0, 0, 0]
        router.order(OCEAN, "late", "59=0|44=105", "150=8|103=2")

        auctions = {NASDAQ: "", ARCA: "|336=2"}
        for venue, core in auctions.items():
            for bell, terms in (("open", "59=2|44=106"), ("close", "59=7|44=107")):
                router.order(venue, f"{bell}-bid", f"{terms}{core}")
                router.order(venue, f"{bell}-offer", f"{terms}|54=2{core}")
        for bell, time, price in (("open", "09:30", 106), ("close", "16:00", 107)):
            assert all(router.reports[venue].empty() for venue in auctions)
            server.advance_to(f"2026-12-22T{time}")
            for venue in auctions:
                router.fills(venue, price, f"{bell}-bid", f"{bell}-offer")
        router.expect(EDGX, "11=rests|151=0|14=0")
        assert [venue["open_orders"] for venue in server.api("venues")] == [0, 0, 0, 0]

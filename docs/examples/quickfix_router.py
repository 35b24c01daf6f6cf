"""A small QuickFIX router that takes the steps of `fixgate rehearse` over HTTP.

    python docs/examples/quickfix_router.py cboe-edgx &
    fixgate rehearse --venue cboe-edgx --driver 'curl -sS --data-binary @- 127.0.0.1:9880'

It sends each step's sample message. Your own driver should give the step's `order` to your
router's normal input, so that it is your code that chooses the tags.
"""

import itertools
import json
import subprocess
import sys
import tempfile
import threading
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from zoneinfo import ZoneInfo

import quickfix

NYSE_LOGON = {553: "ROUTER", 554: "secret"}
# Each venue's CompID, its header fields, and what else its Logon needs.
VENUES = {
    "cboe-edgx": ("EDGX", {50: "0001", 57: "TEST"}, {}),
    "nasdaq": ("INET", {}, {}),
    "nasdaq-mrx": ("MCRY", {}, {}),
    "nyse-american-options": ("AMXO", {}, NYSE_LOGON),
    "nyse-arca-options": ("ARCO", {}, NYSE_LOGON),
    "nyse-arca-equities": ("ARCX", {}, NYSE_LOGON),
    "blue-ocean": ("OCEA", {}, {1408: "1.13"}),
}
# The others speak FIX 4.2.
FIXT_VENUES = {"blue-ocean"}


class Router(quickfix.Application):
    settings = ""

    def __init__(self, venue, wire, folder):
        super().__init__()
        target, self.header, self.credentials = VENUES[venue]
        self.version = "FIXT.1.1" if venue in FIXT_VENUES else "FIX.4.2"
        self.session = quickfix.SessionID(self.version, "ROUTER", target)
        self.dictionary = Path(folder, "dictionary.xml")
        flags = ["--venue", venue, "--wire", wire, "-o", str(self.dictionary)]
        subprocess.run([sys.executable, "-m", "fixgate", "dictionary", *flags], check=True)
        self.engine = None
        self.numbers = itertools.count(1)
        # What it knows of each order, by the step's name for it and by each of its ClOrdIDs.
        self.orders = {}
        self.answered = threading.Event()

    def take(self, step):
        """Returns what the driver prints."""
        action = step["action"]
        if action == "logon":
            self.log_on(step)
        elif action == "logout":
            quickfix.Session.lookupSession(self.session).logout()
        elif action == "recover":  # QuickFIX reconnects and asks for a resend by itself
            quickfix.Session.lookupSession(self.session).logon()
        elif action == "report":
            self.catch_up()
            return self.orders[step["order"]["id"]]
        elif step["fix"]:
            self.send(step)
        return {}

    def log_on(self, step):
        if self.engine is not None and not step["reset_sequence"]:
            quickfix.Session.lookupSession(self.session).logon()
            return
        self.stop()
        path = self.dictionary.with_name("router.cfg")
        path.write_text(
            "[DEFAULT]\nConnectionType=initiator\nHeartBtInt=30\nReconnectInterval=1\n"
            "NonStopSession=Y\nStartTime=00:00:00\nEndTime=00:00:00\nSocketNodelay=Y\n"
            f"SocketConnectHost={step['host']}\nSocketConnectPort={step['port']}\n"
            f"{self.dictionaries()}{self.settings}"
            f"[SESSION]\nBeginString={self.version}\nSenderCompID=ROUTER\n"
            f"TargetCompID={self.session.getTargetCompID().getValue()}\n"
        )
        self.parts = quickfix.MemoryStoreFactory(), quickfix.SessionSettings(str(path))
        self.engine = quickfix.SocketInitiator(self, *self.parts)
        self.engine.start()

    def dictionaries(self):
        if self.version != "FIXT.1.1":
            return f"DataDictionary={self.dictionary}\n"
        transport = self.dictionary.with_name("dictionary-transport.xml")
        return (
            f"DefaultApplVerID=FIX.5.0SP2\nTransportDataDictionary={transport}\n"
            f"AppDataDictionary={self.dictionary}\n"
        )

    def stop(self):
        if self.engine is not None:
            self.engine.stop(True)
            self.engine = None

    def fields_for(self, step):
        fields = dict(field.split("=", 1) for field in step["fix"].split("|"))
        now = f"{datetime.now(UTC):%Y%m%d-%H:%M:%S}"
        return {int(tag): value for tag, value in fields.items()} | {
            11: f"R{next(self.numbers)}",
            60: now,
        }

    def send(self, step):
        fields, message = self.fields_for(step), quickfix.Message()
        self.orders[fields[11]] = self.orders.setdefault(step["order"]["id"], {})
        for tag, value in fields.items():
            field = quickfix.StringField(tag, value)
            if tag == 336:
                group = quickfix.Group(386, 336)
                group.setField(field)
                message.addGroup(group)
            elif tag != 386:
                (message.getHeader() if tag in (35, 115) else message).setField(field)
        quickfix.Session.sendToTarget(message, self.session)

    def catch_up(self):
        """The answer to a TestRequest comes after every report that is on its way."""
        request = quickfix.Message()
        request.getHeader().setField(quickfix.StringField(35, "1"))
        request.setField(quickfix.StringField(112, "catch-up"))
        self.answered.clear()
        quickfix.Session.sendToTarget(request, self.session)
        self.answered.wait(10)

    def trade_date(self, report):
        """From 20:00 in New York it is the next day's."""
        when = datetime.strptime(report[60][:17], "%Y%m%d-%H:%M:%S").replace(tzinfo=UTC)
        return str((when.astimezone(ZoneInfo("America/New_York")) + timedelta(hours=4)).date())

    def fromApp(self, message, session):
        report = {int(f.split("=")[0]): f.split("=")[1] for f in str(message).split("\x01") if f}
        order = self.orders.get(report.get(11))
        if report[35] == "8" and order is not None:
            order.update(cum_qty=report[14], leaves_qty=report[151])
            if report.get(32, "0") != "0":
                order["trade_date"] = self.trade_date(report)

    def fromAdmin(self, message, session):
        if "\x01112=catch-up\x01" in str(message):
            self.answered.set()

    def toAdmin(self, message, session):
        self.toApp(message, session)
        if message.getHeader().getField(35) == "A":
            for tag, value in self.credentials.items():
                message.setField(quickfix.StringField(tag, value))

    def toApp(self, message, session):
        for tag, value in self.header.items():
            message.getHeader().setField(quickfix.StringField(tag, value))

    def onCreate(self, session):
        pass

    def onLogon(self, session):
        pass

    def onLogout(self, session):
        pass


def listen(router, port):
    class Steps(BaseHTTPRequestHandler):
        def do_POST(self):
            step = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            answer = json.dumps(router.take(step)).encode()
            self.send_response(200)
            self.end_headers()
            self.wfile.write(answer)

        def log_message(self, *_):
            pass

    return HTTPServer(("127.0.0.1", port), Steps)


if __name__ == "__main__":
    venue, wire, port = sys.argv[1:] + ["cboe-edgx", "standard", "9880"][len(sys.argv) - 1 :]
    with tempfile.TemporaryDirectory() as folder:
        listen(Router(venue, wire, folder), int(port)).serve_forever()

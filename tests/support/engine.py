"""Real QuickFIX, as a user would set it up."""

import queue
import threading

import quickfix

from support import ROOT

OURS = ROOT / "fix_dictionaries"


def fields_of(message):
    pairs = (field.partition("=") for field in message.toString().split("\x01") if field)
    return {int(tag): value for tag, _, value in pairs}


def build(text):
    kind, *fields = (field.partition("=") for field in text.split("|"))
    message = quickfix.Message()
    message.getHeader().setField(quickfix.StringField(35, kind[2]))
    for tag, _, value in fields:
        if tag == "336":
            group = quickfix.Group(386, 336)
            group.setField(quickfix.StringField(336, value))
            message.addGroup(group)
        else:
            message.setField(quickfix.StringField(int(tag), value))
    return message


class QuickFix(quickfix.Application):
    """One session. It keeps its store in `folder`, and notes each Reject that it sends."""

    def __init__(self, folder, version, names, settings, dictionaries=OURS):
        super().__init__()
        self.messages = queue.Queue()
        self.rejects_sent = []
        self.logged_on = threading.Event()
        self.session = quickfix.SessionID(version, *names)
        if version == "FIXT.1.1":
            settings += (
                f"DefaultApplVerID=FIX.5.0SP2\nTransportDataDictionary={dictionaries}/FIXT11.xml\n"
                f"AppDataDictionary={dictionaries}/FIX50SP2.xml\n"
            )
        else:
            settings += f"DataDictionary={dictionaries}/{version.replace('.', '')}.xml\n"
        path = folder / f"{names[0]}.cfg"
        path.write_text(
            "[DEFAULT]\nHeartBtInt=30\nReconnectInterval=1\nStartTime=00:00:00\nEndTime=00:00:00\n"
            f"NonStopSession=Y\nSocketNodelay=Y\nFileStorePath={folder}/store\n{settings}[SESSION]\n"
            f"BeginString={version}\nSenderCompID={names[0]}\nTargetCompID={names[1]}\n"
        )
        self.settings = quickfix.SessionSettings(str(path))
        self.store = quickfix.FileStoreFactory(self.settings)

    def onCreate(self, session):
        pass

    def onLogon(self, session):
        self.logged_on.set()

    def onLogout(self, session):
        self.logged_on.clear()

    def toAdmin(self, message, session):
        if fields_of(message)[35] == "3":
            self.rejects_sent.append(fields_of(message))

    def fromAdmin(self, message, session):
        if fields_of(message)[35] == "3":
            self.messages.put(fields_of(message))

    def toApp(self, message, session):
        pass

    def fromApp(self, message, session):
        self.messages.put(fields_of(message))

    def send(self, text):
        quickfix.Session.sendToTarget(build(text), self.session)

    def expect(self, text):
        fields = self.messages.get(timeout=60)
        wanted = {int(f.partition("=")[0]): f.partition("=")[2] for f in text.split("|")}
        assert wanted.items() <= fields.items(), (text, fields, self.rejects_sent)
        return fields

    def __exit__(self, *_):
        self.engine.stop(True)
        del self.engine  # so that the same session can be made again


class Initiator(QuickFix):
    def __init__(self, folder, port, version="FIX.4.2", name="QF", more="", **options):
        settings = (
            f"ConnectionType=initiator\nSocketConnectHost=127.0.0.1\nSocketConnectPort={port}\n"
        )
        super().__init__(folder, version, (name, "GATE"), settings + more, **options)

    def __enter__(self):
        self.engine = quickfix.SocketInitiator(self, self.store, self.settings)
        self.engine.start()
        assert self.logged_on.wait(30), "QuickFIX did not log on"
        return self

"""A QuickFIX/Python acceptor that validates, stores and acknowledges. Argument: its settings."""

import sys
from itertools import count

import quickfix


class Acknowledger(quickfix.Application):
    ids = count(1)

    def onCreate(self, session): ...
    def onLogon(self, session): ...
    def onLogout(self, session): ...
    def toAdmin(self, message, session): ...
    def fromAdmin(self, message, session): ...
    def toApp(self, message, session): ...

    def fromApp(self, order, session):
        report, number = quickfix.Message(), str(next(self.ids))
        report.getHeader().setField(35, "8")
        for tag in (11, 55, 54, 38):
            report.setField(tag, order.getField(tag))
        report.setField(151, order.getField(38))
        report.setField(37, number)
        report.setField(17, number)
        for tag in (20, 150, 39, 14, 6):
            report.setField(tag, "0")
        quickfix.Session.sendToTarget(report, session)


application, settings = Acknowledger(), quickfix.SessionSettings(sys.argv[1])
store = quickfix.FileStoreFactory(settings)
quickfix.SocketAcceptor(application, store, settings).block()

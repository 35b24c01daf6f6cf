"""Runs our session layer under an echo application, as QuickFIX's acceptance scripts expect.

python tools/acceptance_server.py --port 5001 --spec ../shared/conformance/spec
"""

import argparse
import asyncio
import time
from datetime import date
from pathlib import Path

from fixgate.fix import tag
from fixgate.fix.connection import session_id_of
from fixgate.fix.dictionary import load_dictionary
from fixgate.fix.engine import Admission, Engine, Refusal
from fixgate.fix.limits import Limits
from fixgate.fix.message import Message, join
from fixgate.fix.records import SessionChanges, SessionID
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.session import (
    FIXT,
    BusinessRejectReason,
    DisconnectReason,
    Session,
    SessionSettings,
)
from fixgate.fix.validation import Validator
from fixgate.inputs import InputError
from fixgate.store.journal import Journal
from fixgate.store.sqlite import SqliteDatabase
from fixgate.transport.driver import Driver
from fixgate.transport.listening import listen, port_of
from fixgate.transport.loop import run
from fixgate.transport.tcp_socket import Peer, TcpSocket


class Echo:
    def __init__(self, spec: Path) -> None:
        dictionaries = {
            SessionID(f"FIX.4.{n}", "ISLD", f"TW4{n}"): load_dictionary(spec / f"FIX4{n}.xml")
            for n in range(5)
        }
        transport = load_dictionary(spec / "FIXT11.xml")
        application = load_dictionary(spec / "FIX50SP2.xml")
        dictionaries[SessionID(FIXT, "ISLD", "TW50SP2")] = application.over(transport)
        self._validators = {
            session: Validator(dictionary, user_defined_tags=False)
            for session, dictionary in dictionaries.items()
        }
        self._seen: dict[SessionID, set[str | None]] = {}
        self._journal = Journal(SqliteDatabase(None), "echo")
        self.engine = Engine(Limits(), time.time_ns())
        self.read_sent = self._journal.read_sent
        self.after_output = self._journal.tidy

    async def door(self, logon: Message, _: Peer) -> Admission | Refusal:
        validator = self._validators.get(session_id_of(logon))
        if validator is None:
            return Refusal(DisconnectReason.UNKNOWN_SESSION, "not one of the scripts' clients")
        return Admission(self, SessionSettings(ResetPolicy(at_logon=True)), validator)

    def on_logon(self, session: Session) -> None:
        self._seen[session.id] = set()

    def on_logout(self, session: Session) -> None:
        del self._seen[session.id]

    def on_message(self, session: Session, message: Message) -> None:
        if message.msg_type in ("D", "d"):
            resent, cl_ord_id = message.fields.get(tag.PossResend), message.fields.get(tag.ClOrdID)
            if resent != "Y" or cl_ord_id not in self._seen[session.id]:
                session.send(message.msg_type, join([(tag.PossResend, resent), *message.body()]))
            self._seen[session.id].add(cl_ord_id)
        elif message.msg_type != "3" and session.before_42:
            session.reject_business(message, BusinessRejectReason.OTHER, "Unsupported Message Type")
        elif message.msg_type != "3":
            fields = [
                (tag.RefSeqNum, message.fields[tag.MsgSeqNum]),
                (tag.RefMsgType, message.msg_type),
                (tag.BusinessRejectReason, BusinessRejectReason.UNSUPPORTED_MESSAGE_TYPE),
                # Not a field of this message, but QuickFIX sends it, so the scripts expect it.
                (tag.DefaultApplVerID, 9 if session.id.begin_string == FIXT else None),
            ]
            session.send("j", join(fields))

    def before_input(self) -> None:
        self.engine.batch.events.clear()

    def commit(self, changes: SessionChanges) -> bool:
        self._journal.commit(changes, None, date.min)
        return False


async def serve(port: int, spec: Path) -> None:
    echo = Echo(spec)
    driver = Driver(echo.engine, echo)
    server = await listen(lambda: TcpSocket(driver, echo.door), "127.0.0.1", port, "--port")
    print(f"listening on port {port_of(server)}", flush=True)
    raise await asyncio.shield(driver.failure)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, required=True)
    parser.add_argument("--spec", type=Path, required=True, help="the stock dictionaries' folder")
    arguments = parser.parse_args()
    try:
        run(serve(arguments.port, arguments.spec))
    except InputError as error:
        parser.error(str(error))
    except KeyboardInterrupt:
        pass

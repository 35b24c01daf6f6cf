"""Keeps the upstream session logged on."""

import asyncio
import time
from typing import Final

from fixgate.bridges.bridge import Context
from fixgate.bridges.urls import Url
from fixgate.dialect.dictionaries import Dictionaries, read_version
from fixgate.fix.records import SessionID
from fixgate.fix.resets import ResetPolicy, read_reset_policy
from fixgate.fix.session import Session, SessionSettings
from fixgate.fix.validation import LenientValidator
from fixgate.fix.values import read_count, to_wire, write_text
from fixgate.inputs import InputError
from fixgate.transport.initiator import Destination, LogonRefusedError, log_on
from fixgate.venue.rulebook import Rulebook

_OPTIONS: Final = ("sender", "target", "version", "tls", "ca", "cert", "key", "heartbeat")
_RETRY_SECONDS: Final = 0.5
_MAX_RETRY_SECONDS: Final = 30
# A session that lasted this long was a success.
_STEADY_SECONDS: Final = 2


class Logon:
    def __init__(self, url: Url, rulebook: Rulebook) -> None:
        url.allow((*_OPTIONS, "reset", "as_sent", "strategies", "crosses"))
        get = url.options.get
        sender, target = (write_text(to_wire(get(name, ""))) for name in ("sender", "target"))
        heartbeat = read_count(get("heartbeat", "10"))
        if not sender or not target or not heartbeat or heartbeat > 3600:
            raise InputError(f"{url}: give ?sender=ID&target=ID, and any heartbeat in seconds")
        self.session_id = SessionID(read_version(get("version", "4.2")), sender, target)
        tls = url.tls_if_asked()
        self._to = Destination(url.host, url.port, tls, url.username, url.password, heartbeat)
        try:
            self.settings = SessionSettings(read_reset_policy(get("reset", "never")))
        except ValueError as error:
            raise InputError(f"{url}: reset: {error}") from None
        self._validator = LenientValidator(Dictionaries(rulebook).transport)
        self.problem = "not connected yet"

    async def keep_up(self, context: Context, session: Session) -> None:
        refusals = 0
        while True:
            began = time.monotonic()
            try:
                socket = await log_on(context.driver, session, self._validator, self._to)
                await socket.closed.wait()
                await context.driver.until(lambda: session.connection is None)
                ended = socket.connection
                problem = f"{self._to} ended the session: {ended.reason} {ended.text}"
                brief = time.monotonic() < began + _STEADY_SECONDS
                refusals = refusals + 1 if brief and ended.reason == "logout" else 0
            except ConnectionError as error:
                problem = str(error)
                refusals = refusals + 1 if isinstance(error, LogonRefusedError) else 0
            if problem != self.problem:
                context.log.warning("upstream is away", text=problem)
            self.problem = problem
            # It has lost its sequence numbers, or kept ones that we never had. Start both afresh.
            lost = "MsgSeqNum too low" in problem
            session.configure(
                SessionSettings(ResetPolicy(at_logon=True)) if lost else self.settings
            )
            # An engine may lock out a client whose Logons keep failing.
            pause = _RETRY_SECONDS * 2 ** min(refusals, 10)
            await asyncio.sleep(min(pause, _MAX_RETRY_SECONDS))

"""The test client's FIX session: logging on, sending, and waiting for what comes back."""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from itertools import count
from typing import Final

from simplefix import FixMessage

from fixgate.dialect.builders import (
    Tags,
    wire_fields,
)
from fixgate.dialect.verdicts import read_message
from fixgate.fix import tag
from fixgate.fix.message import ENVELOPE, Message, join, parse
from fixgate.fix.records import SessionID
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.session import SessionSettings
from fixgate.fix.traffic import Traffic
from fixgate.fix.validation import LenientValidator
from fixgate.inputs import InputError
from fixgate.server.gateway import Gateway
from fixgate.testing.background import Background
from fixgate.testing.sent_order import SentOrder
from fixgate.testing.transcript import SYNC, conversation, to_simplefix
from fixgate.transport.initiator import Destination, Initiator

_SESSION_FIELDS: Final = frozenset((8, 9, 10, 34, 35, 49, 52, 56))


class Connection:
    def __init__(
        self, gateway: Gateway, background: Background, session_id: SessionID, to: Destination
    ) -> None:
        validator = gateway.dictionaries.validator(session_id.begin_string)
        if validator is None:
            raise InputError(
                f"version must be one of {', '.join(gateway.dictionaries.begin_strings)}"
            )
        self.timeout = 10.0
        self._gateway = gateway
        self._background = background
        self._to = to
        self._dictionary = validator.dictionary
        self._unread: deque[Message] = deque()
        self._by_seq_num: dict[str, Sequence[SentOrder]] = {}
        self._syncs = count(1)
        self._traffic = Traffic()
        # The first Logon resets, since a data directory may remember an earlier test's client.
        # Where the venue refuses that, the harness tells us the numbers instead.
        policy = ResetPolicy(at_logon=gateway.terms.takes_reset_flag)
        first = SessionSettings(policy, checks_session_messages=False)
        wire = gateway.venue.rulebook.wire
        self._as_venue = gateway.manager.as_venue and session_id.begin_string == wire.version
        # A venue's replies may have values that its FIX version lacks.
        checks = LenientValidator(self._dictionary) if self._as_venue else validator
        self._fix = background.call(lambda: Initiator(session_id, checks, first, self._arrived))
        self._fix.engine.batch.traffic = self._traffic

    @property
    def connected(self) -> bool:
        self._sync()
        return self._fix.connected

    @property
    def conversation(self) -> str:
        """Every message so far, decoded."""
        return conversation(list(self._traffic.frames), self._dictionary)

    def logon(self) -> None:
        """Connect again. Sequence numbers carry on, and what was missed is resent."""
        if not self.connected:
            self._background.wait(self._fix.connect(self._to))
            self._fix.session.configure(SessionSettings(checks_session_messages=False))
            self._sync()

    def _await_reset(self) -> None:
        """The gateway has restarted our numbers, and logged us out if we were on."""
        self._wait(lambda: not self._fix.connected, "the Logout that ends the day")
        self._background.call(self._fix.session.reset)
        self._by_seq_num.clear()

    def logout(self) -> None:
        self._background.wait(self._fix.log_out())

    def send(self, message: FixMessage | str | bytes) -> None:
        """Any message, or its fields with | between them. The session's own fields are added."""
        if isinstance(message, FixMessage):
            message = b"".join(b"%s=%s\x01" % pair for pair in message.pairs)
        parsed = read_message(message)
        pairs = [pair for pair in parsed.pairs() if pair[0] not in _SESSION_FIELDS]
        self._send(parsed.msg_type, pairs)

    def receive(self) -> FixMessage:
        """The oldest application message or Reject that has not been read."""
        __tracebackhide__ = True
        return self.expect()

    def expect(self, msg_type: str | bytes | None = None, fields: Tags | None = None) -> FixMessage:
        """The oldest unread message that matches. Others stay unread."""
        __tracebackhide__ = True
        wanted = wire_fields({tag.MsgType: msg_type}, fields or {})
        while (message := self._take(wanted)) is None:
            self._check(self._background.wait(self._arrival(wanted)))
        return message

    def _find(self, wanted: dict[int, str]) -> Message | None:
        return next((m for m in self._unread if wanted.items() <= {*m.pairs()}), None)

    def _take(self, wanted: dict[int, str]) -> FixMessage | None:
        def take() -> FixMessage | None:
            message = self._find(wanted)
            if message is None:
                return None
            self._unread.remove(message)
            return to_simplefix(message)

        return self._background.call(take)

    async def _arrival(self, wanted: dict[int, str]) -> str | None:
        """It takes nothing, so a wait that is cancelled loses nothing."""
        shown = [f"{self._dictionary.name(n)}={value}" for n, value in wanted.items()]
        what = " ".join(["a message", *shown])
        problem = await self._until(lambda: self._find(wanted) or not self._fix.connected, what)
        if problem is None and not self._fix.connected and self._find(wanted) is None:
            return f"the connection closed before {what} came"
        return problem

    def drain(self) -> list[FixMessage]:
        """All unread messages, once everything that the gateway has sent has arrived."""
        self._sync()
        return [to_simplefix(self._unread.popleft()) for _ in range(len(self._unread))]

    def _send(self, msg_type: str, pairs: list[tuple[int, str]], *orders: SentOrder) -> None:
        def send() -> None:
            if not self._fix.connected:
                self._check("the client is not logged on")
            if orders:
                self._by_seq_num[str(self._fix.session.next_out)] = orders
            self._fix.send(msg_type, join(sorted(pairs, key=lambda pair: pair[0] not in ENVELOPE)))

        self._background.call(send)

    def _arrived(self, message: Message) -> None:
        self._unread.append(message)

    def _sync(self) -> None:
        """A TestRequest's answer comes after all that was sent before it."""
        if not self._fix.connected or not self._background.running:
            return
        field, session = f"112={SYNC}{next(self._syncs)}\x01", self._fix.session
        marker, start = field.encode(), len(self._traffic.frames)

        def answered() -> bool:
            seen = [data for data in self._traffic.frames[start:] if marker in data]
            if len(seen) < 2:
                return not self._fix.connected
            return session.next_in > int(parse(seen[1].decode("latin-1")).fields[tag.MsgSeqNum])

        self._background.call(lambda: self._fix.send("1", field) if self._fix.connected else None)
        self._wait(answered, "an answer to a TestRequest")

    def _wait(self, condition: Callable[[], object], what: str) -> None:
        __tracebackhide__ = True
        self._check(self._background.wait(self._until(condition, what)))

    async def _until(self, condition: Callable[[], object], what: str) -> str | None:
        """Returns what went wrong, for the test's own thread to raise."""
        try:
            async with asyncio.timeout(self.timeout):
                await self._fix.driver.until(condition)
        except TimeoutError:
            return f"waited {self.timeout:g} seconds for {what}"
        return None

    def _check(self, problem: str | None) -> None:
        __tracebackhide__ = True
        if problem is not None:
            raise AssertionError(f"{problem}. The conversation:\n{self.conversation}")

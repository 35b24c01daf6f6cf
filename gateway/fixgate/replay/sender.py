"""Sends a flow to a live acceptor, one connection for each session in the log."""

import asyncio
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Final, NamedTuple

from fixgate.dialect.notice_json import Event
from fixgate.fix import tag
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.message import SENDER_SUB_ID, Message, join
from fixgate.fix.records import SessionID
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.session import FIXT, SessionSettings
from fixgate.fix.validation import LenientValidator
from fixgate.fix.values import SECOND, from_wire, to_wire
from fixgate.inputs import InputError
from fixgate.replay.answers import Answer, Pairing
from fixgate.replay.flow import Logged
from fixgate.replay.results import order_event, unanswered_event
from fixgate.replay.tally import Tally
from fixgate.replay.venue_logon import log_on
from fixgate.server.session_terms import SessionTerms
from fixgate.transport.initiator import Destination, Initiator
from fixgate.venue.ruling import HELD_UNTIL, Ruling
from fixgate.venue.schedule import Schedule

_ROUTING: Final = (50, 57, 115, 116, 128, 129, 142, 143, 144, 145)
# MultiLegReportingType, and what tells one leg from another.
_PART: Final = (442, 200, 205, 541, 201, 202)
_WINDOW: Final = 1000
_PATIENCE_SECONDS: Final = 5
_MAX_SESSIONS: Final = 500
_OUR_TEXT: Final = re.compile(r"([A-Z_]+) \[(.*?)\] ")


class Identity(NamedTuple):
    """What to log on as, where that is not what the log has."""

    version: str | None
    sender: str | None
    target: str | None


class Sender:
    def __init__(
        self,
        to: Destination,
        identity: Identity,
        terms: SessionTerms,
        dictionary: Dictionary,
        schedule: Schedule,
        tally: Tally,
        emit: Callable[[Event], None] | None,
    ) -> None:
        self._to = to
        self._identity = identity
        self._terms = terms
        # For each complex order, the part of a trade whose reports are counted.
        self._counted: dict[str, tuple[str | None, ...]] = {}
        self._validator = LenientValidator(dictionary)
        self._schedule = schedule
        self._tally = tally
        self._emit = emit
        self._sessions: dict[SessionID, Initiator] = {}
        self._pairing = Pairing[Logged]()
        self._patient = True

    async def run(self, flow: Iterable[Logged], speed: float | None) -> None:
        loop, tally = asyncio.get_running_loop(), self._tally
        started, current = loop.time(), None
        try:
            for logged in flow:
                tally.first_ns, tally.last_ns = tally.first_ns or logged.time_ns, logged.time_ns
                if logged.refusal is not None:
                    if logged.kind == "D":
                        self._count(logged, logged.refusal)
                    continue
                if speed:
                    due = started + (logged.time_ns - tally.first_ns) / SECOND / speed
                    await asyncio.sleep(due - loop.time())
                fix = await self._session(logged.message)
                is_full = self._pairing.waiting > _WINDOW and logged.cross is None
                if current is not None and (fix is not current or is_full):
                    await self._settle(current)  # or one session could overtake another
                current = fix
                await self._send(fix, logged)
            self._patient = True
            if current is not None:
                await self._settle(current)
            for fix in self._sessions.values():
                await fix.log_out()
        except ConnectionError as error:
            raise InputError(str(error)) from None
        finally:
            for logged in self._pairing.unanswered():
                tally.events["unanswered"] += 1
                if self._emit:
                    self._emit(unanswered_event(logged, self._schedule))
            for fix in self._sessions.values():
                fix.driver.abort()

    async def _session(self, message: Message) -> Initiator:
        get, chosen = message.fields.get, self._identity
        version = chosen.version or get(tag.BeginString, "FIX.4.2")
        session_id = SessionID(
            FIXT if version.startswith("FIX.5") else version,
            to_wire(chosen.sender or "") or get(tag.SenderCompID) or "REPLAY",
            to_wire(chosen.target or "")
            or self._terms.venue.comp_id
            or get(tag.TargetCompID)
            or "FIXGATE",
        )
        fix = self._sessions.get(session_id)
        if fix is None:
            if len(self._sessions) >= _MAX_SESSIONS:
                raise InputError(f"the log has over {_MAX_SESSIONS} sessions; give --sender")
            policy = ResetPolicy(at_logon=self._terms.takes_reset_flag)
            settings = SessionSettings(policy, max_latency_ns=0)
            make = partial(Initiator, session_id, self._validator, settings, self._answered)
            has_sub_id = SENDER_SUB_ID in self._terms.venue.sample_logon
            sub_id = get(SENDER_SUB_ID, "") if has_sub_id else ""
            fix = self._sessions[session_id] = await log_on(make, self._terms, self._to, sub_id)
            fix.engine.batch.traffic = None
        return fix

    async def _send(self, fix: Initiator, logged: Logged) -> None:
        message, session = logged.message, fix.session
        if not fix.connected or fix.socket is None:
            why = (
                from_wire(fix.socket.connection.text if fix.socket else "") or "no reason was given"
            )
            raise ConnectionError(f"{self._to} ended {session.id} at line {logged.line}: {why}")
        if logged.kind == "D":
            ids = message.fields.get(tag.ClOrdID, ""), str(session.next_out)
            self._pairing.order(session.id.sender, session.id.target, *ids, logged)
        if not logged.is_last:
            return
        message = logged.cross or message
        routing = join((number, message.fields.get(number)) for number in _ROUTING)
        fix.send(message.msg_type, routing + join(message.body()))
        if session.next_out % 100 == 0:
            socket = fix.socket
            await fix.driver.until(lambda: socket.writable or not fix.connected)

    async def _settle(self, fix: Initiator) -> None:
        """Wait while answers keep coming. An acceptor that gives none is not waited for again."""
        while self._pairing.waiting and self._patient and fix.connected:
            before, self._patient = self._pairing.waiting, False
            with suppress(TimeoutError):
                async with asyncio.timeout(_PATIENCE_SECONDS):
                    await self._fewer_than(before, fix)
                self._patient = True

    async def _fewer_than(self, count: int, fix: Initiator) -> None:
        await fix.driver.until(lambda: self._pairing.waiting < count or not fix.connected)

    def _count(self, logged: Logged, ruling: Ruling) -> None:
        self._tally.count(logged, "", ruling)
        if self._emit:
            self._emit(order_event(logged, ruling, "", self._schedule) | {"trade_date": None})

    def _answered(self, message: Message) -> None:
        get = message.fields.get
        if get(tag.PossDupFlag) == "Y" and not self._terms.takes_reset_flag:
            return  # an earlier visit's
        for _ in range(2 if message.msg_type == "3" else 1):  # one Reject answers a whole cross
            if pair := self._pairing.answer(message):
                self._count(pair[0], _ruling(pair[1]))
        if message.msg_type == "9":
            self._tally.events["cancel_reject"] += 1
        elif get(tag.LastQty, "0").strip("0."):
            part = tuple(map(get, _PART))
            is_complex = part[0] in ("2", "3")
            if not is_complex or self._counted.setdefault(get(tag.OrderID, ""), part) == part:
                self._tally.events["fill"] += 1


def _ruling(answer: Answer) -> Ruling:
    """Where the acceptor is a fixgate, its Text tells more."""
    if not answer.rejected:
        return Ruling("queue" if answer.text.startswith(HELD_UNTIL) else "accept", answer.text)
    ours = _OUR_TEXT.match(answer.text)
    return Ruling("reject", answer.text, ours[1] if ours else "REJECTED", ours[2] if ours else None)

"""The FIX session behind `fixgate send`."""

import asyncio
import json
import os
import secrets
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import Final, NamedTuple

import typer

from fixgate.cli.output import printable
from fixgate.dialect.dictionaries import Dictionaries, read_version
from fixgate.dialect.finding.pasted import PastedMessages
from fixgate.dialect.groups import CROSS_TYPES
from fixgate.fix import tag
from fixgate.fix.decoding import decode, decoded_line
from fixgate.fix.message import ENVELOPE, Message, join, parse
from fixgate.fix.records import SessionID
from fixgate.fix.resets import ResetPolicy
from fixgate.fix.session import SessionSettings
from fixgate.fix.validation import LenientValidator
from fixgate.fix.values import SECOND, to_wire, write_timestamp
from fixgate.inputs import InputError
from fixgate.inputs.times import read_duration
from fixgate.replay.venue_logon import log_on
from fixgate.server.config import Config
from fixgate.server.session_terms import SessionTerms
from fixgate.transport.initiator import Destination, Initiator
from fixgate.transport.loop import run
from fixgate.venue.venue import load_venue

_SESSION_FIELDS: Final = frozenset((8, 9, 10, 34, 35, 49, 52, 56))
_NAMED: Final = ("D", "F", "G", "q", "AB", "AC")
_PATIENCE_SECONDS: Final = 10


class Sending(NamedTuple):
    host: str
    port: int
    sender: str
    target: str | None
    sub_id: str | None
    username: str | None
    version: str | None
    venue: str | None
    as_venue: bool


def run_send(written: list[str], how: Sending, wait: str, *, as_json: bool) -> None:
    if how.as_venue and not how.venue:
        raise InputError("--wire venue needs --venue")
    if not written and sys.stdin.isatty():
        raise InputError("give a message, as '55=AAPL|54=1|38=100|40=2|44=190.00'")
    sources: list[Iterable[bytes]] = [[os.fsencode(text)] for text in written] or [sys.stdin.buffer]
    given = []
    for line, message, problem in chain.from_iterable(map(PastedMessages, sources)):
        if message is None:
            raise InputError(problem if written else f"line {line}: {problem}; nothing was sent")
        given.append(message)
    sender = _Sender(how, given, as_json)
    try:
        run(sender.run(read_duration(wait) / SECOND))
    except ConnectionError as error:
        raise InputError(str(error)) from None
    except KeyboardInterrupt:
        pass
    raise typer.Exit(int(sender.refused))


class _Sender:
    def __init__(self, how: Sending, messages: list[Message], as_json: bool) -> None:
        self.refused = False
        self._how, self._messages, self._as_json = how, messages, as_json
        # With no venue, any will do for the standard tags.
        rulebook = load_venue(how.venue or "cboe-edgx").rulebook
        config = Config(wire="venue" if how.as_venue else "standard", strict=True)
        self._terms = SessionTerms(config, rulebook.wire)
        typed = messages[0].fields.get(tag.BeginString) if messages else None
        version = read_version(how.version or typed or rulebook.wire.version)
        validator = Dictionaries(rulebook, extra_tags=True).validator(version)
        if validator is None:
            raise InputError("--version must be 4.2, 4.4 or 5.0SP2")
        # It shows whatever comes: a venue's replies may have values that its FIX version lacks.
        self._validator = LenientValidator(validator.dictionary)
        target = how.target or self._terms.venue.comp_id or "FIXGATE"
        self._id = SessionID(version, to_wire(how.sender), to_wire(target))

    async def run(self, seconds: float) -> None:
        fix = await self._log_on()
        try:
            for message in self._messages:
                await self._exchange(fix, message)
            with suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await fix.driver.until(lambda: not fix.connected)
            with suppress(TimeoutError):
                async with asyncio.timeout(_PATIENCE_SECONDS):
                    await fix.log_out()
        finally:
            fix.driver.abort()

    async def _log_on(self) -> Initiator:
        how, policy = self._how, ResetPolicy(at_logon=self._terms.takes_reset_flag)
        settings = SessionSettings(policy, checks_session_messages=False)
        make = partial(Initiator, self._id, self._validator, settings, self._on_reply)
        to = Destination(how.host, how.port, None, how.username, os.environ.get("FIXGATE_PASSWORD"))
        return await log_on(make, self._terms, to, to_wire(how.sub_id or ""))

    async def _exchange(self, fix: Initiator, message: Message) -> None:
        """A TestRequest follows it, whose answer comes after all of the message's own."""
        kind, traffic = message.msg_type, fix.engine.batch.traffic
        assert traffic is not None
        pairs = [pair for pair in message.pairs() if pair[0] not in _SESSION_FIELDS]
        if kind in _NAMED and tag.ClOrdID not in message.fields:
            pairs.insert(0, (tag.ClOrdID, secrets.token_hex(4).upper()))
        if kind in (*_NAMED, *CROSS_TYPES) and tag.TransactTime not in message.fields:
            pairs.append((tag.TransactTime, write_timestamp(time.time_ns())))
        await self._round_trip(fix)
        fix.send(kind, join(sorted(pairs, key=lambda pair: pair[0] not in ENVELOPE)))
        self._show(parse(traffic.frames[-1].decode("latin-1")), sent=True)
        await self._round_trip(fix)

    async def _round_trip(self, fix: Initiator) -> None:
        traffic, field = fix.engine.batch.traffic, f"112={secrets.token_hex(4)}\x01"
        assert traffic is not None
        traffic.clear()

        def is_answered() -> bool:
            return sum(field.encode() in data for data in traffic.frames) > 1 or not fix.connected

        try:
            if fix.connected:
                fix.send("1", field)
            async with asyncio.timeout(_PATIENCE_SECONDS):
                await fix.driver.until(is_answered)
        except TimeoutError:
            raise ConnectionError(f"no answer came in {_PATIENCE_SECONDS} seconds") from None
        if not fix.connected:
            why = fix.socket.connection.text if fix.socket else ""
            raise ConnectionError(f"the gateway closed the connection{f': {why}' * bool(why)}")

    def _on_reply(self, message: Message) -> None:
        if message.fields.get(tag.PossDupFlag) == "Y":
            return  # an earlier visit's
        kind = message.msg_type
        self.refused |= kind in ("3", "9", "j", "Y") or message.fields.get(tag.ExecType) == "8"
        self._show(message, sent=False)

    def _show(self, message: Message, *, sent: bool) -> None:
        dictionary = self._validator.dictionary
        if self._as_json:
            fields = [field._asdict() for field in decode(message, dictionary)]
            print(json.dumps({"sent": sent, "fields": fields}), flush=True)
        else:
            print(printable(decoded_line(message, dictionary)), flush=True)

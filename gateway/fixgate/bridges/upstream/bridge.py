"""The upstream FIX session. It is in the gateway's journal, so FIX's resend makes it reliable."""

import asyncio
import time
from collections import deque
from typing import Final

import msgspec

from fixgate.bridges.bridge import Bridge, Health
from fixgate.bridges.command_queue import CommandQueue, encode, stored_commands
from fixgate.bridges.upstream.translation import Translator, naming
from fixgate.bridges.upstream.upstream_order import UnreadableError, UnsureError, UpstreamOrder
from fixgate.bridges.urls import Url
from fixgate.dialect.dictionaries import Dictionaries, read_version
from fixgate.fix import tag
from fixgate.fix.framing import split_frames
from fixgate.fix.message import Message, join, parse
from fixgate.fix.records import SessionID
from fixgate.fix.resets import ResetPolicy, read_reset_policy
from fixgate.fix.session import Session, SessionSettings
from fixgate.fix.validation import LenientValidator
from fixgate.fix.values import from_wire, read_count, to_wire, write_text
from fixgate.inputs import InputError
from fixgate.model.commands import Cancel, Command, OrderCommand, Recover, Replace, Submit
from fixgate.model.events import Cancelled, Event, OrderEvent, Rejected
from fixgate.transport.driver import Socket
from fixgate.transport.initiator import Destination, log_on
from fixgate.venue.rulebook import Rulebook

_OPTIONS: Final = ("sender", "target", "version", "tls", "ca", "cert", "key", "heartbeat")
_MEMO: Final = "placed/"
_PER_TURN: Final = 256
_RETRY_SECONDS: Final = 0.5
_QUERY_AGAIN_SECONDS: Final = 1


class UpstreamBridge(Bridge):
    def __init__(self, url: Url, rulebook: Rulebook, wait_seconds: float) -> None:
        url.allow((*_OPTIONS, "reset", "as_sent"))
        get = url.options.get
        sender, target = (write_text(to_wire(get(name, ""))) for name in ("sender", "target"))
        heartbeat = read_count(get("heartbeat", "10"))
        if not sender or not target or not heartbeat or heartbeat > 3600:
            raise InputError(f"{url}: give ?sender=ID&target=ID, and any heartbeat in seconds")
        self._id = self.session_id = SessionID(read_version(get("version", "4.2")), sender, target)
        self.identity = f"fix {self._id}"
        tls = url.tls() if url.flag("tls") or "ca" in url.options else None
        self._to = Destination(url.host, url.port, tls, url.username, url.password, heartbeat)
        try:
            self._settings = SessionSettings(read_reset_policy(get("reset", "never")))
        except ValueError as error:
            raise InputError(f"{url}: reset: {error}") from None
        self._translator = Translator(rulebook, self._id.begin_string, as_sent=url.flag("as_sent"))
        self._validator = LenientValidator(Dictionaries(rulebook).transport)
        self._wait_seconds = wait_seconds
        self._orders: dict[int, UpstreamOrder] = {}
        self._to_query: deque[int] = deque()
        # Those whose status was refused, and how many were asked for last time.
        self._unsure: list[int] = []
        self._queried, self._query_again_at = 0, 0.0
        self._socket: Socket | None = None
        self._problem = "not connected yet"
        self._away_since = time.monotonic()
        # When each unanswered request was sent, oldest first.
        self._sent_at: dict[str, float] = {}

    async def run(self) -> None:
        context, session = self.context, self._session
        while True:
            try:
                socket = await log_on(context.driver, session, self._validator, self._to)
                await socket.closed.wait()
                await context.driver.until(lambda: session.connection is None)
                ended = socket.connection
                problem = f"{self._to} ended the session: {ended.reason} {ended.text}"
            except ConnectionError as error:
                problem = str(error)
            if problem != self._problem:
                context.log.warning("upstream is away", text=problem)
            self._problem = problem
            # It has lost its sequence numbers, or kept ones that we never had. Start both afresh.
            lost = "MsgSeqNum too low" in problem
            session.configure(
                SessionSettings(ResetPolicy(at_logon=True)) if lost else self._settings
            )
            await asyncio.sleep(_RETRY_SECONDS)

    def on_logon(self, session: Session) -> None:
        self._socket = next(
            w
            for connection, w in self.context.driver.sockets.items()
            if connection is session.connection
        )
        # It may have come back without its book, and only asking can tell.
        self._to_query, self._unsure = deque(self._orders), []
        self._queried = len(self._orders) + 1

    def on_logout(self, session: Session) -> None:
        self._socket, self._away_since = None, time.monotonic()

    @property
    def _can_send(self) -> bool:
        return self._socket is not None and self._socket.writable

    def handle(self, command: Command) -> list[Event]:
        if isinstance(command, Recover):
            return self._recover(command)
        if isinstance(command, Submit) and (text := self._translator.objection(command.terms)):
            return [Rejected(command.order_id, text, "NOT_OFFERED")]
        if isinstance(command, Submit | Cancel | Replace):
            if self._queue or self._to_query or not self._can_send:
                return self._queue.add(command)
            self._send(command)
        return []

    def _recover(self, command: Recover) -> list[Event]:
        context = self.context
        self._session = context.driver.engine.session(self._id, self, self._settings)
        self._queue = CommandQueue(context, self._wait_seconds)
        for key, value in command.memos.items():
            if key.startswith(_MEMO):
                order = msgspec.json.decode(value, type=UpstreamOrder)
                self._orders[order.order_id] = order
        waiting = stored_commands(command.memos, context)
        return [event for stored in waiting for event in self._queue.add(stored)]

    def poll(self) -> None:
        if self._socket is None:
            self.context.apply(self._queue.give_up(self._away_since))
        elif self._unsure and time.monotonic() > self._query_again_at:
            self._query_again()
        for _ in range(_PER_TURN):
            if not self._can_send or not (self._to_query or self._queue):
                return
            if self._to_query:
                self._query(self._orders.get(self._to_query.popleft()))
            elif isinstance(command := self._queue.take(), Submit | Cancel | Replace):
                self._send(command)
        self.context.driver.wake()

    def _query_again(self) -> None:
        """For as long as each round leaves fewer, as it does behind a throttle."""
        unsure, self._unsure = self._unsure, []
        if len(unsure) < self._queried:
            self._to_query.extend(unsure)
            self._queried = len(unsure)
        else:
            self.context.log.warning("upstream refuses status requests", orders=len(unsure))

    def _send(self, command: OrderCommand) -> None:
        # The gateway's id keeps journals apart; the order's id leads a report back to it.
        name = f"{self.context.gateway_id[:5]}-{command.order_id:x}-{command.seq:x}"
        order, now = self._orders.get(command.order_id), self._session.sending_time()
        if isinstance(command, Submit):
            quantity = command.terms.quantity - command.cum_qty
            body = self._translator.body(command.terms, command.tags, quantity, now)
            order = UpstreamOrder(
                command.order_id, command.seq, name, naming(body), quantity, command.cum_qty
            )
            self._orders[command.order_id] = order
            kind, text = "D", join(body)
        elif order is None:
            return
        else:
            text = join([(tag.OrigClOrdID, order.latest), (tag.OrderID, order.upstream_id or None)])
            kind, quantity = "F", order.quantity
            if isinstance(command, Replace):
                kind, quantity = "G", command.terms.quantity - order.base
                text += join(self._translator.body(command.terms, command.tags, quantity, now))
            else:
                text += order.naming + join([(tag.OrderQty, quantity), (tag.TransactTime, now)])
        order.asked[name] = kind, quantity
        self._sent_at[name] = time.monotonic()
        self._session.send(kind, f"11={name}\x01{text}")
        self._save(order)

    def _query(self, order: UpstreamOrder | None) -> None:
        if order is not None:
            order.doubted = list(order.asked)
            ids = [(tag.ClOrdID, order.current), (tag.OrderID, order.upstream_id or None)]
            self._session.send("H", join(ids) + order.naming)

    def _save(self, order: UpstreamOrder) -> None:
        self.context.remember(f"{_MEMO}{order.order_id}", encode(order).decode())

    def on_message(self, session: Session, message: Message) -> None:
        subject = self._rejected_request(message) if message.msg_type in ("3", "j") else message
        if subject is None or subject.msg_type not in ("8", "9", "D", "F", "G", "H"):
            return
        if subject.msg_type == "H":
            if self._to_query:
                self.context.log.warning("upstream answers no status requests")
            self._to_query.clear()
            return
        name = subject.fields.get(tag.ClOrdID, "")
        order = self._find(name) or self._find(subject.fields.get(tag.OrigClOrdID, ""))
        if order is None:
            # A late answer about an order that has ended is routine. A fill is not.
            if message.fields.get(tag.LastQty, "").strip("0.") or not self._is_ours(name):
                self.set_aside("no such order is upstream", message.masked())
            return
        asked, events = list(order.asked), list[OrderEvent]()
        try:
            if message.msg_type == "8":
                events.extend(order.on_report(message))
            elif name in order.asked:
                unknown = message.msg_type == "9" and message.fields.get(tag.CxlRejReason) == "1"
                text = from_wire(message.fields.get(tag.Text, ""))
                events.append(order.on_refusal(name, text, unknown=unknown))
        except UnsureError:
            self._unsure.append(order.order_id)
            self._query_again_at = time.monotonic() + _QUERY_AGAIN_SECONDS
        except (UnreadableError, ArithmeticError) as error:
            self.set_aside(str(error), message.masked())
        self._settle(order, asked, events)

    def _settle(self, order: UpstreamOrder, asked: list[str], events: list[OrderEvent]) -> None:
        ended = any(isinstance(event, Cancelled | Rejected) for event in events)
        ended |= order.cum_qty >= order.quantity
        for name in asked:
            if ended or name not in order.asked:
                self._sent_at.pop(name, None)
        if ended:
            del self._orders[order.order_id]
            self.context.remember(f"{_MEMO}{order.order_id}", None)
        else:
            self._save(order)
        self.context.apply(events)

    def _is_ours(self, name: str) -> bool:
        return name.startswith(f"{self.context.gateway_id[:5]}-")

    def _find(self, name: str) -> UpstreamOrder | None:
        """Not an order that has since been withdrawn and sent again under a later name."""
        try:
            order_id, seq = (int(part, 16) for part in name.split("-")[1:])
        except ValueError:
            return None
        order = self._orders.get(order_id) if self._is_ours(name) else None
        return order if order and seq >= order.first_seq else None

    def _rejected_request(self, reject: Message) -> Message | None:
        """A Reject names a sequence number, and the journal knows what we sent under it."""
        seq_num = read_count(reject.fields.get(tag.RefSeqNum, "")) or 0
        stored = self.context.driver.host.read_sent(
            self._session.number, self._session.epoch, seq_num
        )
        for data in split_frames(stored):
            if f"\x0134={seq_num}\x01".encode() in data:
                return parse(data.decode("latin-1"))
        return None

    def health(self) -> Health:
        times = [self._queue.oldest, next(iter(self._sent_at.values()), None)]
        lag = max((time.monotonic() - since for since in times if since is not None), default=0)
        up = self._socket is not None
        return Health(up, "" if up else self._problem, len(self._queue), len(self._sent_at), lag)

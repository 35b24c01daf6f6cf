"""A venue's own mass cancel, purge or kill switch, as its rulebook describes it."""

from itertools import product
from math import prod
from typing import Final, NamedTuple

import msgspec

from fixgate.dialect.patterns import matches, matches_any
from fixgate.dialect.request_reader import RequestReader
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.dialect.strategy_reader import written_side
from fixgate.fix import tag
from fixgate.fix.message import Fields, Message, parse_stored
from fixgate.model.order import Order
from fixgate.orders import cancel_reasons
from fixgate.orders.clients import Client
from fixgate.orders.manager import OrderManager
from fixgate.orders.notices import MassCancelNotice
from fixgate.orders.requests import NewOrder, Request
from fixgate.venue.ruling import RejectionError, rejection
from fixgate.venue.wire import MassCancel

_LOCKS: Final = "locked/"
_MAX_LOCKS: Final = 10_000
# Each tag of an order, and the values that select it. A repeating group gives several.
_Filter = dict[int, set[str]]


class _Reach(NamedTuple):
    """A client with all its sessions, and any firm whose other clients are meant too."""

    name: str
    firm: str

    def covers(self, client: Client) -> bool:
        return client.name == self.name or (bool(self.firm) and client.rules.firm == self.firm)


class _Lock(NamedTuple):
    """It names a firm rather than its clients, since some may not have logged on yet."""

    reach: _Reach
    symbol: str
    tags: dict[int, str]


class VenueMassCancel:
    def __init__(self, spec: MassCancel, manager: OrderManager, reader: RequestReader) -> None:
        self._spec = spec
        self._manager = manager
        self._reader = reader.terms
        # Where it shares its MsgType with a plain cancel, its rules are those on its own tags.
        self._requirements = [
            rule
            for rule in manager.venue.rulebook.wire.requirements.values()
            if reader.is_strict and spec.msg_type in rule.messages
            if not spec.when or spec.when.keys() & rule.when.keys()
        ]
        saved = manager.registry.saved.under(_LOCKS)
        self.locks = {key: msgspec.json.decode(key, type=_Lock) for key in saved}

    def is_one(self, message: Message) -> bool:
        return message.msg_type == self._spec.msg_type and matches(self._spec.when, message.fields)

    def receive(self, client: Client, message: Message, route: str) -> None:
        spec, manager, fields = self._spec, self._manager, message.fields
        refusal = oversize(message)
        kept = message if refusal is None else cut_down(message)
        request = Request(kept.fields.get(tag.ClOrdID, ""), kept.masked(), route)
        same, locking = self._filter(kept), matches_any(spec.locks, fields)
        try:
            if refusal is not None:
                raise RejectionError.of(refusal)
            self._check(fields, prod(map(len, same.values())) if locking else 0)
            symbol = fields.get(tag.Symbol, "")
            symbol = symbol and self._reader.symbol(symbol, fields.get(tag.SymbolSfx, ""))
        except RejectionError as error:
            manager.registry.tell(MassCancelNotice(client, request, error.ruling, 0))
            return
        reach = self._reach(client, fields, bool(same))
        clients = [client]
        if reach is not None:
            clients = [each for each in manager.registry.clients.values() if reach.covers(each)]
        side = {"1": "buy", None: None}.get(fields.get(tag.Side), "sell")
        takes = [not matches_any(only, fields) for only in (spec.multileg_only, spec.singles_only)]
        orders = [
            order
            for each in ([] if matches_any(spec.cancels_nothing, fields) else clients)
            for order in each.open.values()
            if takes[bool(order.ticket.terms.instrument.legs)]
            and (side is None or side == written_side(order.ticket.terms))
            and self._selects(order, symbol, same)
        ]
        quiet = matches_any(spec.unreported, fields)
        reason = cancel_reasons.SUMMARISED if quiet else cancel_reasons.MASS_CANCEL
        orders = manager.cancellable(orders, reason)
        if not matches_any(spec.unanswered, fields):
            manager.registry.tell(MassCancelNotice(client, request, None, len(orders)))
        if spec.kills:
            manager.set_kill_switch(client.name, True)
            return
        for values in product(*map(sorted, same.values())) if locking else ():
            tags = dict(zip(same, values, strict=True))
            self._set_lock(_Lock(reach or _Reach(client.name, ""), symbol, tags), True)
        manager.mass_cancels.cancel(orders, reason)

    def _check(self, fields: Fields, new_locks: int) -> None:
        cited = self._manager.venue.rulebook.citations.wire
        spec = self._spec
        has_one = not spec.needs_one_of or matches_any(spec.needs_one_of, fields)
        is_own = fields.get(spec.names_sender or 0) in (None, fields.get(tag.SenderCompID))
        if not (matches(spec.needs, fields) and has_one and is_own):
            raise RejectionError("TAG_REQUIRED", spec.advice, cited)
        for rule in self._requirements:
            if matches(rule.when, fields) and not matches(rule.then, fields):
                raise RejectionError(rule.code, rule.text, cited)
        if len(self.locks) + new_locks > _MAX_LOCKS:
            text = f"There can be {_MAX_LOCKS} lock-outs at once. Lift some, or purge without one."
            raise RejectionError("NOT_OFFERED", text)

    def _filter(self, message: Message) -> _Filter:
        spec = self._spec
        same: _Filter = {}
        for number, value in message.pairs():
            if number in spec.same:
                same.setdefault(spec.same[number], set()).add(value)
        for number, other in spec.stand_ins.items():
            if number not in same and other in message.fields:
                same[number] = {message.fields[other]}
        for number, patterns in spec.same_unless.items():
            if matches(patterns, message.fields):
                same.pop(number, None)
        return same

    def _reach(self, client: Client, fields: Fields, narrowed: bool) -> _Reach | None:
        """None if it is for this session alone."""
        spec, firm = self._spec, client.rules.firm
        if not matches_any(spec.whole_firm, fields):
            return None
        # With no client list everyone is one firm, so only a request that says whom goes further.
        return _Reach(client.name, "" if firm == "*" and not narrowed else firm)

    def _selects(self, order: Order, symbol: str, same: _Filter) -> bool:
        spec, terms, text = self._spec, order.ticket.terms, order.ticket.order_text
        if symbol not in ("", terms.instrument.symbol) or order.is_quote or terms.cross:
            return False
        if order.order_id in self._manager.mass_cancels.claimed:
            return False
        if spec.spares and not terms.words.isdisjoint(spec.spares):
            return False
        if any(self._value(text, number) not in values for number, values in same.items()):
            return False
        return not (spec.spares_tags and matches(spec.spares_tags, parse_stored(text).fields))

    def _value(self, text: str, number: int) -> str:
        """Without parsing the order, since a purge may look at a great many."""
        rest = text.partition(f"\x01{number}=")[2]
        if not rest and number in self._spec.stand_ins:
            rest = text.partition(f"\x01{self._spec.stand_ins[number]}=")[2]
        return rest.partition("\x01")[0]

    def _set_lock(self, lock: _Lock, on: bool) -> None:
        key = msgspec.json.encode(lock).decode()
        self._manager.registry.saved.set(_LOCKS + key, "on" if on else None)
        if on:
            self.locks[key] = lock
        else:
            del self.locks[key]

    def screen(self, client: Client, fields: Fields, request: NewOrder) -> None:
        """A new order that a purge has locked out is refused, unless it lifts the lock."""
        # A resend of the order that lifted an earlier lock must not lift this one.
        if request.terms is None or (request.resent and request.cl_ord_id in client.orders):
            return
        symbol, text = request.terms.instrument.symbol, request.whole or request.message
        for lock in list(self.locks.values()):
            if not lock.reach.covers(client) or lock.symbol not in ("", symbol):
                continue
            if any(self._value(text, number) != value for number, value in lock.tags.items()):
                continue
            locked = {*lock.tags, tag.Symbol} if lock.symbol else set(lock.tags)
            choices = (each for n, each in self._spec.unlocks_by_tag.items() if n in locked)
            unlocks = next(choices, self._spec.unlocks)
            if unlocks and matches(unlocks, fields):
                self._set_lock(lock, False)
            else:
                tags = " and ".join(map(str, unlocks))
                advice = f"A purge has locked these orders out. Send tag {tags} to lift that."
                request.malformed = request.malformed or rejection("LOCKED_OUT", advice)

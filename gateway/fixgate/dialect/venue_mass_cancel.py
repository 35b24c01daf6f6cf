"""A venue's own mass cancel, purge or kill switch, as its rulebook describes it."""

from typing import Final

import msgspec

from fixgate.dialect.patterns import matches, matches_any
from fixgate.dialect.sizes import cut_down, oversize
from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import Fields, Message, parse_stored
from fixgate.fix.values import from_wire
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
# A client's name, a symbol or "", and the tags that an order must have to be locked out.
_Lock = tuple[str, str, dict[int, str]]


class VenueMassCancel:
    def __init__(self, spec: MassCancel, manager: OrderManager, reader: TermsReader) -> None:
        self._spec = spec
        self._manager = manager
        self._reader = reader
        saved = manager.registry.saved.under(_LOCKS)
        self.locks = {key: msgspec.json.decode(key, type=_Lock) for key in saved}

    def is_one(self, message: Message) -> bool:
        return message.msg_type == self._spec.msg_type and matches(self._spec.when, message.fields)

    def receive(self, client: Client, message: Message, route: str) -> None:
        spec, manager, fields = self._spec, self._manager, message.fields
        refusal = oversize(message)
        kept = message if refusal is None else cut_down(message)
        request = Request(kept.fields.get(tag.ClOrdID, ""), kept.masked(), route)
        try:
            if refusal is not None:
                raise RejectionError.of(refusal)
            if not matches(spec.needs, fields):
                raise RejectionError(
                    "TAG_REQUIRED", spec.advice, manager.venue.rulebook.citations.wire
                )
            symbol = fields.get(tag.Symbol, "")
            symbol = symbol and self._reader.symbol(symbol, fields.get(tag.SymbolSfx, ""))
        except RejectionError as error:
            manager.registry.tell(MassCancelNotice(client, request, error.ruling, 0))
            return
        clients = self._reached(client, fields)
        same = {theirs: fields[ours] for ours, theirs in spec.same.items() if ours in fields}
        side = {"1": "buy", None: None}.get(fields.get(tag.Side), "sell")
        orders = [
            order
            for each in ([] if matches_any(spec.cancels_nothing, fields) else clients)
            for order in each.open.values()
            if side in (None, order.ticket.terms.side) and self._selects(order, symbol, same)
        ]
        if not matches_any(spec.unanswered, fields):
            manager.registry.tell(MassCancelNotice(client, request, None, len(orders)))
        if spec.kills:
            manager.set_kill_switch(client.name, True)
            return
        if matches_any(spec.locks, fields) and len(self.locks) < _MAX_LOCKS:
            for name in {each.name for each in clients}:
                self._set_lock((name, symbol, same), True)
        quiet = matches_any(spec.unreported, fields)
        reason = cancel_reasons.SUMMARISED if quiet else cancel_reasons.MASS_CANCEL
        manager.mass_cancels.cancel(orders, reason)

    def _reached(self, client: Client, fields: Fields) -> list[Client]:
        spec, firm = self._spec, client.rules.firm
        if not matches_any(spec.whole_firm, fields):
            return [client]
        named = from_wire(fields.get(spec.names_sender or 0, ""))
        # With no client list everyone is one firm, so only a request that says whom goes further.
        narrowed = named or any(number in fields for number in spec.same)
        firm = "" if firm == "*" and not narrowed else firm
        return [
            other
            for other in self._manager.registry.clients.values()
            if other.name == client.name or (firm and other.rules.firm == firm)
            if named in ("", other.name)
        ]

    def _selects(self, order: Order, symbol: str, same: dict[int, str]) -> bool:
        spec, terms, text = self._spec, order.ticket.terms, order.ticket.order_text
        if symbol not in ("", terms.instrument.symbol) or order.is_quote:
            return False
        if spec.spares and not terms.words.isdisjoint(spec.spares):
            return False
        if any(f"\x01{number}={value}\x01" not in text for number, value in same.items()):
            return False
        return not (spec.spares_tags and matches(spec.spares_tags, parse_stored(text).fields))

    def _set_lock(self, lock: _Lock, on: bool) -> None:
        key = msgspec.json.encode(lock).decode()
        self._manager.registry.saved.set(_LOCKS + key, "on" if on else None)
        if on:
            self.locks[key] = lock
        else:
            del self.locks[key]

    def screen(self, client: Client, fields: Fields, request: NewOrder) -> None:
        """A new order that a purge has locked out is refused, unless it lifts the lock."""
        symbol = request.terms.instrument.symbol if request.terms else None
        for lock in list(self.locks.values()):
            name, locked, same = lock
            if name != client.name or locked not in ("", symbol):
                continue
            if any(fields.get(number) != value for number, value in same.items()):
                continue
            if self._spec.unlocks and matches(self._spec.unlocks, fields):
                self._set_lock(lock, False)
            else:
                tags = " and ".join(map(str, self._spec.unlocks))
                text = f"A purge has locked these orders out. Send tag {tags} to lift that."
                request.malformed = request.malformed or rejection("LOCKED_OUT", text)

"""A real gateway on a free loopback port, with a market clock that stands until it is moved."""

import asyncio
import logging
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any, Self, TypeVar, Unpack

from msgspec.structs import replace

from fixgate.control.actions import Control
from fixgate.control.house import HouseOrderRejectedError, house_fields
from fixgate.control.views import book_of, flagged_of
from fixgate.dialect.builders import OrderOptions, Price
from fixgate.dialect.dictionaries import read_version
from fixgate.fix import tag
from fixgate.fix.message import SENDER_SUB_ID, TARGET_SUB_ID
from fixgate.fix.records import SessionID
from fixgate.fix.session import Session
from fixgate.fix.values import to_wire
from fixgate.inputs.times import LAST_NS, read_duration
from fixgate.inputs.toml import convert
from fixgate.marketdata.reading import read_event
from fixgate.matching.fill_modes import FillMode
from fixgate.matching.protocol import Backend
from fixgate.model.order import Order
from fixgate.model.terms import SECOND
from fixgate.orders.clients import HOUSE
from fixgate.server.config import ClientConfig, Config, load_config
from fixgate.server.gateway import Gateway
from fixgate.server.logs import make_logger
from fixgate.testing.async_client import AsyncClient
from fixgate.testing.background import Background
from fixgate.testing.client import Client
from fixgate.testing.sent_order import SentOrder
from fixgate.testing.transcript import conversation
from fixgate.transport.initiator import Destination
from fixgate.venue.instruments import read_instrument
from fixgate.venue.loading import shipped_venues
from fixgate.venue.moments import read_moment
from fixgate.venue.venue import Venue, load_venue
from fixgate.venue.wire import Mode

T = TypeVar("T")


@lru_cache
def _shipped(name: str) -> Venue:
    return load_venue(name)


class Harness:
    """What the `fixgate` fixture gives. Elsewhere, use it as a context manager."""

    host = "127.0.0.1"

    def __init__(
        self,
        venue: str | Path = "",
        at: str | datetime | None = None,
        *,
        classes: str | Path | None = None,
        strict: bool = False,
        config: str | Path | None = None,
        data_dir: str | Path | None = None,
        market_data: str | Path | None = None,
        backend: Backend | str | None = None,
        wire: Mode | None = None,
        fills: FillMode | None = None,
    ) -> None:
        settings = load_config(Path(config)) if config else Config()
        name, classes = str(venue or settings.venue or "cboe-edgx"), classes or settings.classes
        ours = name in shipped_venues() and not classes
        loaded = _shipped(name) if ours else load_venue(name, classes)
        at_ns = None if at is None else read_moment(at, loaded.schedule, time.time_ns())
        settings = replace(
            settings,
            host=self.host,
            port=0,
            strict=strict or settings.strict,
            wire=convert({"wire": wire}, Config, "fixgate").wire if wire else settings.wire,
            fills=convert({"fills": fills}, Config, "fixgate").fills if fills else settings.fills,
            data_dir=str(data_dir) if data_dir else None,
            market_data=str(market_data) if market_data else settings.market_data,
            backend=backend if isinstance(backend, str) else settings.backend,
            clients=settings.clients and {HOUSE: ClientConfig(), **settings.clients},
        )
        own = Venue(loaded.rulebook, loaded.classes)
        self._gateway = gateway = Gateway(
            settings,
            own,
            make_logger(logging.WARNING),
            None if isinstance(backend, str) else backend,
        )
        self._control = Control(gateway)
        self._clients: dict[SessionID, Client] = {}
        gateway.keep_traffic = True
        self._background = Background()
        try:
            self._background.wait(gateway.start(at_ns))
        except BaseException:
            self._background.close()
            raise
        self.port = gateway.port

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._background.running:
            failure = self._gateway.driver.failure
            error = failure.result() if failure.done() else None
            self._background.wait(self._gateway.stop(wait=False))
            for client in self._clients.values():
                self._background.call(client._fix.driver.abort)
            self._background.close()
            if error is not None:
                raise error

    @property
    def now(self) -> datetime:
        return self._gateway.venue.schedule.local(self._gateway.clock.now())

    @property
    def conversation(self) -> str:
        """Every client's messages so far, decoded."""
        dictionary = self._gateway.dictionaries.for_reading()
        return conversation(list(self._gateway.engine.batch.traffic or ()), dictionary)

    def advance_to(self, when: str | datetime) -> None:
        """Play every boundary up to then. When this returns, all that it caused has been sent."""
        self._advance(self._control.moment(when), None)

    def advance_by(self, duration: timedelta | float | str) -> None:
        """`duration` is a timedelta, seconds, or text such as "5m"."""
        self._advance(None, read_duration(duration))

    def _advance(self, to_ns: int | None, by_ns: int | None) -> None:
        self._act(lambda: None)
        gateway, wait = self._gateway, self._background.wait
        target_ns = gateway.clock.now() + (by_ns or 0) if to_ns is None else to_ns
        if target_ns <= LAST_NS:  # else the move is refused
            while self._clients and gateway.daily_reset.next_time <= target_ns:
                self._cross_reset()
                to_ns, by_ns = target_ns, None
        wait(self._control.move_clock(to_ns, by_ns))

    def _cross_reset(self) -> None:
        """Our clients start again from 1, and those that were logged on log on again."""
        connected = [client for client in self._clients.values() if client.connected]
        self._background.wait(self._control.move_clock(self._gateway.daily_reset.next_time, None))
        for client in self._clients.values():
            client._await_reset()
        for client in connected:
            client.logon()

    def client(
        self,
        name: str = "CLIENT",
        version: str = "FIX.4.2",
        *,
        username: str | None = None,
        password: str | None = None,
        sub_id: str | None = None,
    ) -> Client:
        """A logged-on client. The same name, version and SubID give the same client."""
        gateway = self._gateway
        venue = gateway.terms.venue
        given = venue.sample_logon
        sub_id = to_wire(given.get(SENDER_SUB_ID, "") if sub_id is None else sub_id)
        session_id = SessionID(read_version(version), to_wire(name), gateway.comp_id)
        key = session_id._replace(sub_id=sub_id)
        client = self._clients.get(key)
        if client is None:
            username = username or (name if venue.username_is_comp_id else None)
            least, most = venue.heartbeat_seconds
            password, seconds = password or given.get(tag.Password), min(max(30, least), most)
            to = Destination(self.host, self.port, None, username, password, seconds)
            client = Client(gateway, self._background, session_id, to)
            self._background.call(lambda: self._prepare(client, sub_id))
            client.logon()
            self._clients[key] = client
        return client

    def _prepare(self, client: Client, sub_id: str) -> None:
        session, terms = client._fix.session, self._gateway.terms
        session.use_sub_ids(sub_id, terms.venue.sample_logon.get(TARGET_SUB_ID, ""))
        known = self._gateway.engine.sessions.get(self._id_of(client))
        if known is not None and not terms.takes_reset_flag:
            # If nobody has logged on today, the morning's reports are still to be collected.
            session.next_in = known.next_out if known.next_in > 1 else 1
            session.next_out = known.next_in

    async def async_client(
        self,
        name: str = "CLIENT",
        version: str = "FIX.4.2",
        *,
        username: str | None = None,
        password: str | None = None,
        sub_id: str | None = None,
    ) -> AsyncClient:
        made = asyncio.to_thread(
            self.client, name, version, username=username, password=password, sub_id=sub_id
        )
        return AsyncClient(await made)

    def rest(
        self, side: str, quantity: int, symbol: str, price: Price, **options: Unpack[OrderOptions]
    ) -> SentOrder:
        """Someone else's limit order, by default for every session."""
        __tracebackhide__ = True
        client = self.client(HOUSE)
        options["cl_ord_id"] = options.get("cl_ord_id") or client._next_id()
        fields = house_fields(self._gateway, side, quantity, symbol, price, options)
        order = client._follow(fields)
        try:
            self._act(lambda: self._control.rest(side, quantity, symbol, price, options))
        except HouseOrderRejectedError as error:
            raise AssertionError(str(error)) from None
        return order

    def market_data(self, type: str, symbol: str, **details: object) -> None:
        """A quote, trade, close, halt or resume, now. The keys are a market-data file's columns."""
        event = read_event({"type": type, "symbol": symbol, **details})
        self._act(lambda: self._control.market_data([event]))

    def book(self, symbol: str) -> dict[str, Any]:
        """Whether an instrument is open and why, its displayed prices, and any imbalance."""
        return self._act(lambda: book_of(self._gateway, read_instrument(symbol)))

    def flagged_trades(self) -> list[dict[str, Any]]:
        return self._act(lambda: flagged_of(self._gateway))

    def bust(self, trade_id: str) -> None:
        self._act(lambda: self._control.bust(trade_id))

    def correct(
        self, trade_id: str, quantity: int | None = None, price: Price | None = None
    ) -> None:
        """Lower a trade's quantity, or change its price. An ExecID names it too, as for `bust`."""
        self._act(lambda: self._control.correct(trade_id, quantity, price))

    def fill(
        self, order: SentOrder | str, quantity: int | None = None, price: Price | None = None
    ) -> None:
        """Trade an order, named by its ClOrdID: by default all that is left, at its limit."""
        self._act(lambda: self._control.fill(self._open_order(order), quantity, price))

    def reject(self, cl_ord_id: str | None = None, text: str = "Rejected by the test.") -> None:
        """Reject the request with this ClOrdID when it comes, or else the very next one."""
        name = cl_ord_id.cl_ord_id if isinstance(cl_ord_id, SentOrder) else cl_ord_id
        self._act(lambda: self._control.reject_next(name, text))

    def cancel(self, order: SentOrder | str, text: str = "Cancelled by the venue") -> None:
        """Cancel an open order unasked."""
        self._act(lambda: self._control.cancel(self._open_order(order), text))

    def disconnect(self, client: Client | AsyncClient | str | None = None) -> None:
        """Drop a client's connection, or everyone's, with no Logout."""
        self._act(lambda: self._control.disconnect(self._sessions(client)))

    def skip_sequence(
        self, count: int = 1, client: Client | AsyncClient | str | None = None
    ) -> None:
        """Leave a gap before the next message to a client, or to everyone."""
        self._act(lambda: self._control.skip_sequence(self._sessions(client), count))

    def set_sequence(
        self,
        next_in: int | None = None,
        next_out: int | None = None,
        client: Client | AsyncClient | str | None = None,
    ) -> None:
        """The number that the gateway expects next, and the one that it sends next."""
        self._act(lambda: self._control.set_sequence(self._sessions(client), next_in, next_out))

    def delay_replies(self, seconds: timedelta | float | str) -> None:
        """Send everything this much real time late. 0 ends it, and sends what is waiting."""
        self._act(lambda: self._control.delay_replies(read_duration(seconds) / SECOND))

    def reset(self, at: str | datetime | None = None, *, erase: bool = False) -> None:
        """Start afresh, by default at the first time. Ask again for any client."""
        at_ns = None if at is None else self._control.moment(at)
        self._act(lambda: None)
        self._background.wait(self._control.reset(at_ns, erase))
        for client in self._clients.values():
            self._background.call(client._fix.driver.abort)
        self._clients.clear()

    def _id_of(self, client: Client) -> SessionID:
        """Its session, as the gateway names it."""
        session = client._fix.session
        sub_id = session.sender_sub_id if self._gateway.terms.by_sub_id else ""
        return SessionID(session.id.begin_string, session.id.target, session.id.sender, sub_id)

    def _session_of(self, client: Client) -> Session:
        return self._gateway.engine.sessions[self._id_of(client)]

    def _sessions(self, name: Client | AsyncClient | str | None) -> list[Session]:
        if isinstance(name, Client | AsyncClient):
            return [self._session_of(name if isinstance(name, Client) else name.blocking)]
        return self._control.sessions_of(name)

    def _open_order(self, order: SentOrder | str) -> Order:
        cl_ord_id = order if isinstance(order, str) else order.cl_ord_id
        name = to_wire(cl_ord_id)
        senders = [client for client in self._clients.values() if client._orders.get(name) is order]
        numbers = [self._session_of(sender).number for sender in senders]
        return self._control.open_order_named(cl_ord_id, numbers)

    def _act(self, action: Callable[[], T]) -> T:
        """After what clients have already written, and sent out before this returns."""

        async def act() -> T:
            await self._control.catch_up()
            result = action()
            await self._gateway.driver.settle()
            return result

        return self._background.wait(act())

"""A real gateway on a free loopback port, with a market clock that stands until it is moved."""

import asyncio
import logging
import os
import time
from collections.abc import Callable, Sequence
from copy import copy
from datetime import datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import Any, Self, TypeVar, Unpack

from msgspec.structs import replace

from fixgate.control.actions import Control
from fixgate.control.group_control import GroupControl
from fixgate.control.house import HouseOrderRejectedError, house_draft
from fixgate.control.views import book_of, flagged_of
from fixgate.dialect.builders import OrderOptions, Price
from fixgate.dialect.written_strategies import Legs, read_traded
from fixgate.fix import tag
from fixgate.fix.session import Session
from fixgate.inputs import InputError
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
from fixgate.server.group import make_group
from fixgate.server.logs import make_logger
from fixgate.testing.async_client import AsyncClient
from fixgate.testing.background import Background
from fixgate.testing.client import Client
from fixgate.testing.sent_order import SentOrder
from fixgate.testing.transcript import conversation
from fixgate.testing.venue_clients import VenueClients
from fixgate.venue.loading import shipped_venues
from fixgate.venue.shared_moments import read_shared_moment
from fixgate.venue.venue import Venue, load_venue
from fixgate.venue.wire import Mode

T = TypeVar("T")


@lru_cache
def _shipped(name: str) -> Venue:
    return load_venue(name)


def _load(name: str, classes: str | Path | None) -> Venue:
    ours = name in shipped_venues() and not classes
    loaded = _shipped(name) if ours else load_venue(name, classes)
    return Venue(loaded.rulebook, loaded.classes)


class Harness:
    """What the `fixgate` fixture gives. Elsewhere, use it as a context manager."""

    host = "127.0.0.1"

    def __init__(
        self,
        venue: str | Path | Sequence[str | Path] = "",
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
        given = venue or settings.venue_names or "cboe-edgx"
        names = [given] if isinstance(given, str | os.PathLike) else given
        venues = [_load(str(name), classes or settings.classes) for name in names]
        schedules = [loaded.schedule for loaded in venues]
        at_ns = None if at is None else read_shared_moment(at, schedules, time.time_ns())
        settings = replace(
            settings,
            host=self.host,
            port=0,
            ports=(),
            strict=strict or settings.strict,
            wire=convert({"wire": wire}, Config, "fixgate").wire if wire else settings.wire,
            fills=convert({"fills": fills}, Config, "fixgate").fills if fills else settings.fills,
            data_dir=str(data_dir) if data_dir else None,
            market_data=str(market_data) if market_data else settings.market_data,
            backend=backend if isinstance(backend, str) else settings.backend,
            clients=settings.clients and {HOUSE: ClientConfig(), **settings.clients},
        )
        made = None if isinstance(backend, str) else backend
        self._group = group = make_group(settings, venues, make_logger(logging.WARNING), made)
        # Set where there is one venue, and in what `venue` returns.
        self._chosen = None if group.is_several else group.first
        self._background = Background()
        self._clients = {g: VenueClients(g, self._background) for g in group.gateways}
        for gateway in group.gateways:
            gateway.keep_traffic = True
        try:
            self._background.wait(group.start(at_ns))
        except BaseException:
            self._background.close()
            raise
        self.port = group.first.port
        self.ports = {name: gateway.port for name, gateway in group.by_name.items()}

    def venue(self, name: str) -> Self:
        """The same fixture, for what concerns that one venue of several. The clock is shared."""
        return self._at(self._group.named(name))

    def _at(self, gateway: Gateway) -> Self:
        view = copy(self)
        view._chosen, view.port = gateway, gateway.port
        return view

    @property
    def _gateway(self) -> Gateway:
        if self._chosen is None:
            names = ", ".join(self.ports)
            raise InputError(f"this needs one venue of {names}; call it on fixgate.venue(NAME)")
        return self._chosen

    @property
    def _control(self) -> Control:
        return Control(self._gateway)

    @property
    def _shared(self) -> Control:
        return GroupControl(self._group, self._chosen)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._background.running:
            failures = [gateway.driver.failure for gateway in self._group.gateways]
            errors = [failure.result() for failure in failures if failure.done()]
            self._background.wait(self._group.stop(wait=False))
            for clients in self._clients.values():
                clients.abort()
            self._background.close()
            if errors:
                raise errors[0]

    @property
    def now(self) -> datetime:
        return self._shared.gateway.venue.schedule.local(self._group.clock.now())

    @property
    def conversation(self) -> str:
        """Every client's messages so far, decoded."""
        if self._chosen is None:
            return "\n".join(f"{name}:\n{self.venue(name).conversation}" for name in self.ports)
        dictionary = self._gateway.dictionaries.for_reading()
        traffic = self._gateway.engine.batch.traffic
        return conversation([] if traffic is None else list(traffic.frames), dictionary)

    def advance_to(self, when: str | datetime) -> None:
        """Play every boundary up to then. When this returns, all that it caused has been sent."""
        self._advance(self._shared.moment(when), None)

    def advance_by(self, duration: timedelta | float | str) -> None:
        """`duration` is a timedelta, seconds, or text such as "5m"."""
        self._advance(None, read_duration(duration))

    def _advance(self, to_ns: int | None, by_ns: int | None) -> None:
        self._act(lambda: None)
        target_ns = self._group.clock.now() + (by_ns or 0) if to_ns is None else to_ns
        if target_ns <= LAST_NS:  # else the move is refused
            while self._cross_reset(target_ns):
                to_ns, by_ns = target_ns, None
        self._background.wait(self._shared.move_clock(to_ns, by_ns))

    def _cross_reset(self, until_ns: int) -> bool:
        """Our clients start again from 1, and those that were logged on log on again."""
        due = {
            client: gateway.daily_reset.next_time
            for gateway, clients in self._clients.items()
            for client in clients.made.values()
            if gateway.daily_reset.next_time <= until_ns
        }
        if not due:
            return False
        reset_ns = min(due.values())
        reached = [client for client in due if due[client] == reset_ns]
        connected = [client for client in reached if client.connected]
        self._background.wait(self._shared.move_clock(reset_ns, None))
        for client in reached:
            client._await_reset()
        for client in connected:
            client.logon()
        return True

    def client(
        self,
        name: str = "CLIENT",
        version: str | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        sub_id: str | None = None,
        venue: str | None = None,
    ) -> Client:
        """A logged-on client. The same name, version and SubID give the same client."""
        gateway = self._gateway if venue is None else self._group.named(venue)
        return self._clients[gateway].get(name, version, username, password, sub_id)

    async def async_client(
        self,
        name: str = "CLIENT",
        version: str | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        sub_id: str | None = None,
        venue: str | None = None,
    ) -> AsyncClient:
        made = asyncio.to_thread(
            self.client,
            name,
            version,
            username=username,
            password=password,
            sub_id=sub_id,
            venue=venue,
        )
        return AsyncClient(await made)

    def rest(
        self,
        side: str,
        quantity: int,
        symbol: str | Legs,
        price: Price,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        """Someone else's limit order, by default for every session."""
        __tracebackhide__ = True
        client = self.client(HOUSE)
        options["cl_ord_id"] = options.get("cl_ord_id") or client._next_id()
        draft = house_draft(self._gateway, side, quantity, symbol, price, options)
        order = client._follow(draft.fields[tag.ClOrdID], draft)
        try:
            self._act(lambda: self._control.rest(side, quantity, symbol, price, options))
        except HouseOrderRejectedError as error:
            raise AssertionError(str(error)) from None
        return order

    def market_data(self, type: str, symbol: str, **details: object) -> None:
        """A quote, trade, close, halt or resume, now. The keys are a market-data file's columns."""
        event = read_event({"type": type, "symbol": symbol, **details})
        self._act(lambda: self._shared.market_data([event]))

    def book(self, symbol: str | Legs) -> dict[str, Any]:
        """Whether an instrument is open and why, its displayed prices, and any imbalance."""
        return self._act(lambda: book_of(self._gateway, *read_traded(symbol)))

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
        at = self._where(order)
        self._act(lambda: at._control.fill(at._open_order(order), quantity, price))

    def reject(self, cl_ord_id: str | None = None, text: str = "Rejected by the test.") -> None:
        """Reject the request with this ClOrdID when it comes, or else the very next one."""
        name = cl_ord_id.cl_ord_id if isinstance(cl_ord_id, SentOrder) else cl_ord_id
        self._act(lambda: self._where(cl_ord_id)._control.reject_next(name, text))

    def cancel(self, order: SentOrder | str, text: str = "Cancelled by the venue") -> None:
        """Cancel an open order unasked."""
        at = self._where(order)
        self._act(lambda: at._control.cancel(at._open_order(order), text))

    def disconnect(self, client: Client | AsyncClient | str | None = None) -> None:
        """Drop a client's connection, or everyone's, with no Logout."""
        at = self._where(client)
        self._act(lambda: at._control.disconnect(at._sessions(client)))

    def skip_sequence(
        self, count: int = 1, client: Client | AsyncClient | str | None = None
    ) -> None:
        """Leave a gap before the next message to a client, or to everyone."""
        at = self._where(client)
        self._act(lambda: at._control.skip_sequence(at._sessions(client), count))

    def set_sequence(
        self,
        next_in: int | None = None,
        next_out: int | None = None,
        client: Client | AsyncClient | str | None = None,
    ) -> None:
        """The number that the gateway expects next, and the one that it sends next."""
        at = self._where(client)
        self._act(lambda: at._control.set_sequence(at._sessions(client), next_in, next_out))

    def delay_replies(self, seconds: timedelta | float | str) -> None:
        """Send everything this much real time late. 0 ends it, and sends what is waiting."""
        self._act(lambda: self._control.delay_replies(read_duration(seconds) / SECOND))

    def reset(self, at: str | datetime | None = None, *, erase: bool = False) -> None:
        """Start afresh, by default at the first time. Ask again for any client."""
        at_ns = None if at is None else self._shared.moment(at)
        self._act(lambda: None)
        self._background.wait(self._shared.reset(at_ns, erase))
        for clients in self._clients.values():
            clients.abort()

    def _where(self, given: SentOrder | Client | AsyncClient | str | None) -> Self:
        """One of our orders or clients names its own venue."""
        if isinstance(given, SentOrder):
            senders = (c for clients in self._clients.values() for c in clients.senders_of(given))
            given = next(senders, None)
        client = given.blocking if isinstance(given, AsyncClient) else given
        return self._at(client._gateway) if isinstance(client, Client) else self

    def _sessions(self, name: Client | AsyncClient | str | None) -> list[Session]:
        client = name.blocking if isinstance(name, AsyncClient) else name
        if isinstance(client, Client):
            return [self._clients[self._gateway].session_of(client)]
        return self._control.sessions_of(client)

    def _open_order(self, order: SentOrder | str) -> Order:
        if isinstance(order, str):
            return self._control.open_order_named(order)
        clients = self._clients[self._gateway]
        numbers = [clients.session_of(sender).number for sender in clients.senders_of(order)]
        return self._control.open_order_named(order.cl_ord_id, numbers)

    def _act(self, action: Callable[[], T]) -> T:
        """After what clients have already written, and sent out before this returns."""

        async def act() -> T:
            await self._shared.catch_up()
            result = action()
            await self._group.settle()
            return result

        return self._background.wait(act())

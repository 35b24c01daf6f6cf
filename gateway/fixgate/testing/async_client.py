"""The same client for async tests. Its waits leave the test's own event loop free."""

from asyncio import to_thread, wrap_future
from typing import Unpack

from simplefix import FixMessage

from fixgate.dialect.builders import OrderOptions, Price, Tags, wire_fields
from fixgate.dialect.written_strategies import Legs
from fixgate.fix import tag
from fixgate.testing.client import Client
from fixgate.testing.sent_order import SentOrder


class AsyncClient:
    """Made by `Harness.async_client`. Each method is `Client`'s, awaited."""

    def __init__(self, client: Client) -> None:
        self.blocking = client

    async def logon(self) -> None:
        await to_thread(self.blocking.logon)

    async def logout(self) -> None:
        await to_thread(self.blocking.logout)

    async def buy(
        self,
        quantity: int,
        symbol: str,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        return await to_thread(self.blocking.buy, quantity, symbol, price, **options)

    async def sell(
        self,
        quantity: int,
        symbol: str,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        return await to_thread(self.blocking.sell, quantity, symbol, price, **options)

    async def spread(
        self,
        quantity: int,
        legs: Legs,
        price: Price | None = None,
        **options: Unpack[OrderOptions],
    ) -> SentOrder:
        return await to_thread(self.blocking.spread, quantity, legs, price, **options)

    async def cross(
        self,
        kind: str,
        side: str,
        quantity: int,
        symbol: str | Legs,
        price: Price,
        **options: Unpack[OrderOptions],
    ) -> tuple[SentOrder, SentOrder]:
        return await to_thread(self.blocking.cross, kind, side, quantity, symbol, price, **options)

    async def cancel(self, order: SentOrder) -> SentOrder:
        return await to_thread(self.blocking.cancel, order)

    async def replace(
        self,
        order: SentOrder,
        *,
        quantity: int | None = None,
        price: Price | None = None,
        tags: Tags | None = None,
    ) -> SentOrder:
        return await to_thread(
            self.blocking.replace, order, quantity=quantity, price=price, tags=tags
        )

    async def quote(
        self, series: str, bid: Price | None, ask: Price | None, size: int = 10
    ) -> SentOrder:
        return await to_thread(self.blocking.quote, series, bid, ask, size)

    async def send(self, message: FixMessage | str | bytes) -> None:
        await to_thread(self.blocking.send, message)

    async def receive(self) -> FixMessage:
        return await self.expect()

    async def expect(
        self, msg_type: str | bytes | None = None, fields: Tags | None = None
    ) -> FixMessage:
        """Not on a thread, which would go on waiting after this was cancelled."""
        __tracebackhide__ = True
        client, wanted = self.blocking, wire_fields({tag.MsgType: msg_type}, fields or {})
        while (message := client._take(wanted)) is None:
            client._check(await wrap_future(client._background.start(client._arrival(wanted))))
        return message

    async def drain(self) -> list[FixMessage]:
        return await to_thread(self.blocking.drain)

"""The gateways of one process, one for each venue, on one market clock."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterable, Sequence
from functools import partial

from msgspec.structs import replace

from fixgate.inputs import InputError, nearest
from fixgate.matching.protocol import Backend
from fixgate.server.clock import MarketClock
from fixgate.server.config import Config
from fixgate.server.gateway import Gateway
from fixgate.server.logs import Logger
from fixgate.server.market_feed import MarketFeed
from fixgate.server.recovery import time_to_start
from fixgate.server.venue_settings import settings_by_venue
from fixgate.venue.venue import Venue


def make_group(
    config: Config,
    venues: Sequence[Venue],
    log: Logger,
    backend: Backend | None = None,
    read_config: Callable[[], Config] | None = None,
) -> "GatewayGroup":
    several = len(venues) > 1
    if several and backend is not None:
        raise InputError("several venues cannot share a backend object; give it as module:Class")
    feed, names = MarketFeed(config, venues), [venue.rulebook.name for venue in venues]
    gateways = []
    for venue, name, own in zip(venues, names, settings_by_venue(config, names), strict=True):
        gateways.append(
            Gateway(own, venue, log.bind(venue=name) if several else log, backend, feed)
        )
        if read_config is not None:
            gateways[-1].read_config = partial(_read_own, read_config, config, own)
    return GatewayGroup(gateways)


def _read_own(read_config: Callable[[], Config], shared: Config, own: Config) -> Config:
    """A setting that has not changed stays as it was made for this venue."""
    fresh = read_config()
    same = [key for key in fresh.__struct_fields__ if getattr(fresh, key) == getattr(shared, key)]
    return replace(fresh, **{key: getattr(own, key) for key in same})


class GatewayGroup:
    """Each gateway starts and resets on a clock of its own, since that may take it to any time."""

    def __init__(self, gateways: Sequence[Gateway]) -> None:
        self.gateways = list(gateways)
        self.first = gateways[0]
        self.by_name = {gateway.venue.rulebook.name: gateway for gateway in gateways}
        self.is_several = len(gateways) > 1
        self.clock = self.first.clock
        self._resetting = asyncio.Lock()

    def named(self, name: str) -> Gateway:
        for known, gateway in self.by_name.items():
            if known.lower() == name.lower():
                return gateway
        raise InputError(f"'{name[:60]}' is not a venue here{nearest(name, list(self.by_name))}")

    async def start(self, at_ns: int | None = None, *, fresh: bool = False) -> None:
        """If one cannot start, none is left running. The clock then stands."""
        # Holds the first gateway to fail, if one does.
        self.failed: asyncio.Future[Gateway] = asyncio.get_running_loop().create_future()
        opened, started = list[Gateway](), list[Gateway]()
        try:
            # In one order everywhere, or two standbys could each hold what the other waits for.
            for _, gateway in sorted(self.by_name.items()):
                gateway.was_standby = any(other.was_standby for other in opened)
                await gateway.open_journal(fresh=fresh)
                opened.append(gateway)
            was_standby = any(gateway.was_standby for gateway in opened)
            journals, schedule = [g.journal for g in opened], self.first.venue.schedule
            start_ns = time_to_start(journals, schedule, at_ns or time.time_ns(), was_standby)
            for gateway in self.gateways:
                opened.remove(gateway)
                await gateway.start(start_ns)
                started.append(gateway)
                gateway.failure.add_done_callback(partial(self._on_failure, gateway))
        except BaseException:
            for gateway in opened:
                gateway.journal.close()
            await _all(gateway.stop(wait=False) for gateway in started)
            raise
        self._share_clock()

    def _on_failure(self, gateway: Gateway, _: object) -> None:
        if not self.failed.done():
            self.failed.set_result(gateway)

    def _share_clock(self) -> None:
        for gateway in self.gateways:
            gateway.clock = self.clock

    async def advance_to(self, time_ns: int | None, speed: float | None = None) -> None:
        """Returns once every venue has arrived, and has journalled and sent what that caused."""
        async with self._resetting:
            for gateway in self.gateways:
                gateway.check_forward(time_ns)
            self.clock.set(time_ns, speed)
            target = self.clock.now()
        await _all(gateway.arrive_at(target) for gateway in self.gateways)

    async def reset(self, at_ns: int) -> None:
        async with self._resetting:
            speed = self.clock.speed
            self.clock.set(speed=0)
            for gateway in self.gateways[1:]:
                gateway.clock = MarketClock()
                gateway.clock.set(self.clock.now(), 0)
            try:
                await _all(gateway.reset(at_ns) for gateway in self.gateways)
            finally:
                self._share_clock()
                self.clock.set(speed=speed)

    async def settle(self) -> None:
        await _all(gateway.driver.settle() for gateway in self.gateways)

    async def stop(self, *, wait: bool = True) -> None:
        await _all(gateway.stop(wait=wait) for gateway in self.gateways)


async def _all(work: Iterable[Awaitable[None]]) -> None:
    """One's failure is raised only when the others are done."""
    for result in await asyncio.gather(*work, return_exceptions=True):
        if isinstance(result, BaseException):
            raise result

"""The actions that concern every venue of a process: the clock, a reset and market data."""

from collections.abc import Iterable
from datetime import datetime

from fixgate.control.actions import Control
from fixgate.control.views import Json
from fixgate.inputs import InputError
from fixgate.inputs.times import LAST_NS
from fixgate.model.market_data import MarketData
from fixgate.server.clock import check_speed
from fixgate.server.gateway import Gateway
from fixgate.server.group import GatewayGroup
from fixgate.venue.shared_moments import read_shared_moment


class GroupControl(Control):
    """Given a gateway, market data and a reload are for it alone. The clock is always shared."""

    def __init__(self, group: GatewayGroup, gateway: Gateway | None = None) -> None:
        super().__init__(gateway or group.first)
        self._group = group
        self._chosen = group.gateways if gateway is None else [gateway]

    async def move_clock(
        self, to_ns: int | None = None, by_ns: int | None = None, speed: float | None = None
    ) -> None:
        check_speed(speed or 0)
        target = to_ns if by_ns is None else self._group.clock.now() + by_ns
        await self._group.advance_to(target and min(target, LAST_NS), speed)

    async def catch_up(self) -> None:
        for gateway in self._group.gateways:
            await Control(gateway).catch_up()

    def moment(self, when: str | datetime) -> int:
        gateways = dict.fromkeys([self.gateway, *self._group.gateways])
        now_ns = max(gateway.manager.state.now_ns for gateway in gateways)
        return read_shared_moment(when, [g.venue.schedule for g in gateways], now_ns)

    async def reset(self, at_ns: int | None, erase: bool) -> None:
        gateway = self.gateway
        if not gateway.clock.simulated:
            raise InputError("a reset needs a simulated clock; start the gateway with --at")
        if (gateway.config.data_dir or gateway.config.store) and not erase:
            name = " and ".join(g.journal.database.name for g in self._group.gateways)
            raise InputError(f'a reset empties {name}; to allow that, add "erase": true or --erase')
        await self._group.reset(gateway.started_at_ns if at_ns is None else at_ns)

    def market_data(self, events: Iterable[MarketData]) -> None:
        events, refusals = list(events), []
        for gateway in self._chosen:
            usable = (e for e in events if gateway.feed.reaches(gateway.venue, e))
            try:
                Control(gateway).market_data(usable if len(self._chosen) > 1 else events)
            except InputError as error:
                name = f"{gateway.venue.rulebook.name}: " * self._group.is_several
                refusals.append(f"{name}{error}")
        if refusals:
            raise InputError("; ".join(refusals))

    def reload(self) -> Json:
        answers = [Control(gateway).reload() for gateway in self._chosen]
        return answers[0]

"""Which firms make markets in which classes, and the record of each day's duty that follows."""

from datetime import date

from msgspec import Struct

from fixgate.model.terms import Instrument
from fixgate.orders.client_rules import ClientRules
from fixgate.orders.market_watch import MarketWatch
from fixgate.orders.notices import PhaseNotice
from fixgate.orders.registry import OrderRegistry
from fixgate.venue.calendar import add_months
from fixgate.venue.rulebook import Role
from fixgate.venue.schedule import CLOSED
from fixgate.venue.venue import Venue


class Duty(Struct):
    """All that a later report needs, so that it never asks a rulebook that may have changed."""

    trade_date: date
    firm: str
    role: Role
    symbol: str
    percent: str
    # Start, end, and whether the session counts only if the firm quoted in it.
    sessions: list[tuple[int, int, bool]]
    exempt_from: date | None


class Assignments:
    def __init__(self, venue: Venue, registry: OrderRegistry, market: MarketWatch) -> None:
        self._venue = venue
        self._registry = registry
        self._market = market
        self._roles: dict[str, dict[str, Role]] = {}
        self._started = False

    def start(self) -> None:
        self._started = True
        self._registry.listen(lambda _: self._record_duties(), PhaseNotice)
        self._record_duties()

    def assign(self, firm: str, rules: ClientRules) -> None:
        old, new = self._roles.get(firm, {}), rules.roles()
        if old != new and self._venue.rulebook.quotes:
            self._roles[firm] = new
            self._market.market_makers.subtract(list(old))
            self._market.market_makers.update(list(new))
            if self._started:
                self._market.configure()
                self._record_duties()

    def _record_duties(self) -> None:
        venue, registry, settings = self._venue, self._registry, self._venue.rulebook.quotes
        phase = venue.schedule.phase_at(registry.state.now_ns)
        day = phase.trade_date
        for firm, roles in self._roles.items() if settings and phase.name != CLOSED else ():
            for symbol, role in roles.items():
                key = f"duty/{symbol} {firm}"
                if settings is None or registry.saved.values.get(key) == str(day):
                    continue
                registry.saved.set(key, str(day))
                profile = venue.profile(Instrument(symbol), day)
                always = settings.duty_always_in
                sessions = [
                    (start, end, venue.rulebook.sessions[name].extended and name not in always)
                    for name, start, end in venue.schedule.hours(day, profile)
                ]
                months = settings.exempt_months.get(profile.kind) if role != "specialist" else None
                percent = str(settings.duty_percent.get(role, 0))
                exempt = add_months(day, months) if months else None
                registry.record("duty", Duty(day, firm, role, symbol, percent, sessions, exempt))

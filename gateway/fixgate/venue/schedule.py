"""Each trade date's sessions, resolved to instants. A window includes its start, not its end."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import Final, NamedTuple, get_args

from fixgate.inputs import read_zone
from fixgate.model.terms import SECOND
from fixgate.venue.calendar import TradingCalendar
from fixgate.venue.rulebook import ClassKind, Rulebook, SessionSpec

PRE_OPEN: Final = "pre-open"
CLOSED: Final = "closed"
_DAY: Final = timedelta(days=1)


class Profile(NamedTuple):
    """All that a series' hours depend on. The default has every session."""

    kind: ClassKind = "equity"
    designated: bool = True
    late_close: bool = False
    expires_today: bool = False


FULL_DAY: Final = Profile()


class Hours(NamedTuple):
    session: str
    start: int
    end: int


class Phase(NamedTuple):
    """A stretch of the venue's time: a session, "pre-open" or "closed"."""

    name: str
    start: int
    end: int
    # While closed, the next one.
    trade_date: date

    @property
    def is_trading(self) -> bool:
        return self.name not in (PRE_OPEN, CLOSED)


def minutes_of(clock: str, rulebook: Rulebook) -> int:
    """Whole minutes from the trade date's midnight; negative on the evening before."""
    parts = (each.split(":") for each in (clock, rulebook.entry_opens))
    minutes, opens = (int(part[0]) * 60 + int(part[1]) for part in parts)
    return minutes - 1440 if rulebook.entry_opens_the_day_before and minutes >= opens else minutes


def seconds_of(clock: str, rulebook: Rulebook) -> int:
    return minutes_of(clock, rulebook) * 60 + (int(clock[-2:]) if clock.count(":") == 2 else 0)


def clocks_of(spec: SessionSpec, short: bool, late: bool) -> tuple[str, str]:
    """A session's start and end, on a short day or not, for a class that closes late or not."""
    start, end, late_end = spec.start, spec.end, spec.late_end
    if short:
        start = spec.short_day.start or start
        late_end = spec.short_day.late_end or (None if spec.short_day.end else late_end)
        end = spec.short_day.end or end
    return start, (late and late_end) or end


class Schedule:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.zone = read_zone(rulebook.zone)
        self.calendar = TradingCalendar(rulebook.calendar)
        self.specs = sorted(rulebook.sessions.items(), key=lambda s: self._minutes(s[1].start))
        self.hours = lru_cache(maxsize=256)(self._hours)
        self.cutoffs = lru_cache(maxsize=16)(self._cutoffs)
        self.phases = lru_cache(maxsize=16)(self._phases)

    def local(self, time_ns: int) -> datetime:
        moment = datetime.fromtimestamp(time_ns // SECOND, self.zone)
        return moment.replace(microsecond=time_ns % SECOND // 1000)

    def show(self, time_ns: int) -> str:
        moment = self.local(time_ns)
        return moment.strftime(f"%a %Y-%m-%d %H:%M{':%S' if moment.second else ''} %Z")

    def title(self, phase: str) -> str:
        spec = self.rulebook.sessions.get(phase)
        return spec.title if spec else "order entry" if phase == PRE_OPEN else phase

    def instant(self, day: date, clock: str) -> int:
        moment = datetime.combine(day, time()) + timedelta(minutes=self._minutes(clock))
        seconds = int(clock[-2:]) if clock.count(":") == 2 else 0
        return (int(moment.replace(tzinfo=self.zone).timestamp()) + seconds) * SECOND

    def _cutoffs(self, day: date) -> dict[str, int]:
        short = self.calendar.is_short(day)
        return {
            name: self.instant(day, (short and cutoff.short_day) or cutoff.at)
            for name, cutoff in self.rulebook.cutoffs.items()
        }

    def unchanging(self, phase: Phase, time_ns: int) -> tuple[int, int]:
        """The stretch of that phase, around that time, in which no fact about the time changes."""
        day, today = phase.trade_date, self.local(time_ns).date()
        edges = [phase.start, phase.end, *self.cutoffs(day).values()]
        for _, spec in self.specs:
            for late in (False, True):
                clocks = clocks_of(spec, self.calendar.is_short(day), late)
                edges += [self.instant(day, clock) for clock in clocks]
        for midnight in (today, today + _DAY):
            edges.append(int(datetime.combine(midnight, time(), self.zone).timestamp()) * SECOND)
        return max(e for e in edges if e <= time_ns), min(e for e in edges if e > time_ns)

    def auction_at(self, time_ns: int) -> str:
        """Which kind a stock's auction at that time is. A backend has a second from the bell."""
        auctions, phase = self.rulebook.matching.stock_auctions, self.phase_at(time_ns)
        if auctions is not None and time_ns - phase.start <= SECOND:
            if self.closing_auction_at(phase.start):
                return "closing"
            if phase.name in auctions.opening:
                return "opening"
        return "reopening"

    def closing_auction_at(self, time_ns: int) -> Phase | None:
        """The session that ends with an auction at that instant."""
        auctions = self.rulebook.matching.stock_auctions
        if auctions is None:
            return None
        phase = self.phase_at(time_ns - 1)
        return phase if phase.end == time_ns and phase.name in auctions.closing else None

    def _minutes(self, clock: str) -> int:
        return minutes_of(clock, self.rulebook)

    def _hours(self, day: date, profile: Profile = FULL_DAY) -> tuple[Hours, ...]:
        """A session gives way to the one before it, so a late close swallows what follows."""
        if not self.calendar.is_business_day(day):
            return ()
        found: list[Hours] = []
        reached = 0
        short = self.calendar.is_short(day)
        clocks = {
            name: clocks_of(spec, short, profile.late_close)
            for name, spec in self.specs
            if self._has(spec, profile)
        }
        for name, (start, end) in sorted(clocks.items(), key=lambda c: self._minutes(c[1][0])):
            hours = Hours(name, max(reached, self.instant(day, start)), self.instant(day, end))
            reached = max(reached, hours.end)
            if hours.start < hours.end:
                found.append(hours)
        return tuple(found)

    @staticmethod
    def _has(spec: SessionSpec, profile: Profile) -> bool:
        return (
            (profile.designated or not spec.designated_only)
            and (spec.kinds is None or profile.kind in spec.kinds)
            and not (profile.expires_today and profile.kind in spec.not_on_expiry)
        )

    def _phases(self, day: date) -> tuple[Phase, ...]:
        """A business day from the opening of order entry until the last class closes."""
        profiles = [Profile(k, True, late) for late in (False, True) for k in get_args(ClassKind)]
        if self.rulebook.product == "equities":
            profiles = [FULL_DAY]
        hours = [each for profile in profiles for each in self._hours(day, profile)]
        opens = self.instant(day, self.rulebook.entry_opens)
        edges = sorted({opens, *(h.start for h in hours), *(h.end for h in hours)})
        phases: list[Phase] = []
        for start, end in pairwise(edges):
            name = next((h.session for h in hours if h.start <= start < h.end), PRE_OPEN)
            if phases and phases[-1].name == name:
                start = phases.pop().start
            phases.append(Phase(name, start, end, day))
        return tuple(phases)

    def phase_at(self, time_ns: int) -> Phase:
        day = self.calendar.on_or_after(self.local(time_ns).date())
        while True:
            for phase in self.phases(day):
                if time_ns < phase.start:
                    return Phase(CLOSED, time_ns, phase.start, day)
                if time_ns < phase.end:
                    return phase
            day = self.calendar.on_or_after(day + _DAY)

    def business_days(self, first: date) -> Iterator[date]:
        while True:
            first = self.calendar.on_or_after(first)
            yield first
            first += _DAY

    def describe(self, time_ns: int) -> str:
        """The market's state and its next boundary, in one sentence."""
        phase = self.phase_at(time_ns)
        until = self.show(phase.end)
        if phase.name == CLOSED:
            return f"closed; order entry opens {until}"
        if phase.name == PRE_OPEN:
            return f"taking orders; {self.title(self.phase_at(phase.end).name)} opens {until}"
        return f"{self.title(phase.name)} session until {until}"

"""The half-yearly review of which classes trade in extended hours."""

from collections.abc import Mapping
from datetime import date, timedelta
from typing import Final, NamedTuple

from fixgate.inputs import InputError
from fixgate.reviews.cap import IPO_WAIVER, OUTSIDE, room_since
from fixgate.reviews.statistics import Statistics
from fixgate.venue.calendar import add_months
from fixgate.venue.classes import OptionClass
from fixgate.venue.venue import Venue

_DAY: Final = timedelta(days=1)


class Outcome(NamedTuple):
    listing: OptionClass
    reason: str
    counts: bool = False


class Reviewer:
    def __init__(self, venue: Venue, as_of: date, reasons: Mapping[str, str]) -> None:
        """`reasons` are the last review's, for the classes that it put outside the cap."""
        if venue.rulebook.review is None:
            raise InputError(f"{venue.rulebook.name} has no eligibility review")
        if (as_of.month, as_of.day) not in ((1, 1), (7, 1)):
            last = date(as_of.year, 1 if as_of.month < 7 else 7, 1)
            raise InputError(
                f"a review is as of 1 January or 1 July: {last} or {add_months(last, 6)}"
            )
        self._venue = venue
        self._rules = venue.rulebook.review
        self._as_of = as_of
        self._reasons = reasons
        self.effective = venue.schedule.calendar.on_or_after(add_months(as_of, 1))

    def review(self, statistics: Mapping[str, Statistics]) -> dict[str, Outcome]:
        outcomes: dict[str, Outcome] = {}
        # IPOs that count take their places first; the rest go by contracts traded.
        candidates: list[tuple[bool, str, Outcome]] = []
        outside: set[str] = set()
        for name in sorted({*self._venue.classes, *statistics}):
            found, current = statistics.get(name), self._venue.classes.get(name, OptionClass())
            current = current._replace(kind=(found and found.kind) or current.kind)
            outcome = self._without_a_contest(current, found)
            if current.kind.startswith("index"):
                outside.add(name)
            elif why := self._exemption(name, current, found, qualifies=outcome is None):
                outside.add(name)
                outcome = outcome or Outcome(self._kept(current, None), "Meets the criteria")
                if why not in outcome.reason:
                    note = why if OUTSIDE in outcome.reason + why else f"{why}; {OUTSIDE}"
                    outcome = Outcome(outcome.listing, f"{outcome.reason}; {note}")
            if outcome is not None:
                outcomes[name] = outcome
            elif found is not None:
                start = self._ipo_start(found)
                reason = f"{IPO_WAIVER}, from {start}" if start else "Meets the criteria"
                candidates.append(
                    (not start, name, Outcome(self._kept(current, start), reason, True))
                )
        limit = self._rules.max_classes
        places = limit - sum(outcome.counts for outcome in outcomes.values())
        candidates.sort(key=lambda item: (item[0], -statistics[item[1]].contracts, item[1]))
        for rank, (_, name, outcome) in enumerate(candidates):
            if rank >= places:
                current = self._venue.classes.get(name, OptionClass())
                current = current._replace(kind=outcome.listing.kind)
                reason = f"Qualifies, but is not among the {limit} most traded"
                outcome = self._leaving(current, self.effective, reason)
            outcomes[name] = outcome
        ipos = [name for by_rank, name, _ in candidates[: max(0, places)] if not by_rank]
        self._wait_for_places(ipos, outcomes, outside)
        return dict(sorted(outcomes.items()))

    def _wait_for_places(
        self, ipos: list[str], outcomes: dict[str, Outcome], outside: set[str]
    ) -> None:
        """Classes that leave keep their places until then, so an IPO may have to start later."""
        before = self._venue.classes
        counted: dict[str, list[OptionClass]] = {}
        for name in outcomes.keys() - outside:
            old, new = before.get(name, OptionClass()), outcomes[name].listing
            # A class that left and now comes back held a place in its earlier spell too.
            spells = [old] if name in ipos else [new] if self._is_in(old) else [old, new]
            if any(spell.extended_from for spell in spells):
                counted[name] = spells
        for name in ipos:
            listing, reason, _ = outcomes[name]
            (current,) = counted.pop(name, [OptionClass()])
            wanted = listing.extended_from or self.effective
            end = min(self.effective, self._kept(current, None).extended_from or date.max)
            start = room_since(counted.values(), self._rules.max_classes, wanted, end)
            if start > wanted:
                start = self._venue.schedule.calendar.on_or_after(start)
                listing = listing._replace(extended_from=start)
                reason = f"{IPO_WAIVER}, from {start}; the cap is full before then"
                outcomes[name] = Outcome(listing, reason, True)
            counted[name] = [current, listing]

    def _exemption(
        self, name: str, current: OptionClass, found: Statistics | None, *, qualifies: bool
    ) -> str:
        """Words for its reason, if a class is outside the cap. One that leaves stays outside."""
        earlier = self._reasons.get(name, "") if self._is_in(current) else ""
        if not self._rules.ipo_counts and (IPO_WAIVER in earlier or self._waived(current, found)):
            return IPO_WAIVER
        if (found and found.other_exchange) or (earlier and not qualifies):
            return OUTSIDE
        return ""

    def _waived(self, current: OptionClass, found: Statistics | None) -> bool:
        """Designated after its IPO, and before any review could have gone by its record."""
        since = current.extended_from
        if found is None or found.ipo_date is None or since is None or not self._is_in(current):
            return False
        half = date(found.ipo_date.year, 1 if found.ipo_date.month < 7 else 7, 1)
        # The month in which the first review after the IPO takes effect.
        month = add_months(half, 7)
        if since < month:
            return found.ipo_date <= since
        large = found.ipo_market_cap >= self._rules.ipo_market_cap
        return large and since.replace(day=1) == month

    def _without_a_contest(self, current: OptionClass, found: Statistics | None) -> Outcome | None:
        """The outcome for a class that does not compete for a place."""
        rules = self._rules
        if current.kind.startswith("index"):
            return Outcome(current, "An index class, which the review does not cover")
        if found is None:
            return Outcome(
                current, "No statistics were given, so it is unchanged", self._stays(current)
            )
        if found.removal:
            notice = found.notice_date or self._as_of
            days = rules.notice_days.get(found.removal, 0)
            reason = f"Removed ({found.removal}) on {days} days' notice from {notice}"
            return self._leaving(current, notice + timedelta(days), reason)
        start = self._ipo_start(found)
        if found.other_exchange:
            reason = f"Traded in extended hours on another exchange; {OUTSIDE}"
            return Outcome(self._kept(current, start), reason)
        if start:
            reason = f"{IPO_WAIVER}, from {start}; {OUTSIDE}"
            return None if rules.ipo_counts else Outcome(self._kept(current, start), reason)
        needs = [
            ("contracts a day", found.contracts, rules.min_contracts),
            ("shares a day", found.shares, rules.min_shares),
        ]
        if current.kind not in rules.exempt_from_market_cap:
            needs.append(("market cap", found.market_cap, rules.min_market_cap))
        short = [
            f"{name} {int(has):,} is under {least:,}" for name, has, least in needs if has < least
        ]
        if not short:
            return None
        removal = max(self.effective, add_months(self._as_of, rules.grace_months))
        return self._leaving(current, removal, f"Does not qualify: {'; '.join(short)}")

    def _ipo_start(self, found: Statistics) -> date | None:
        """The waiver is for an IPO since the last review; an older class has a record to go by."""
        recent = found.ipo_date is not None and found.ipo_date >= add_months(self._as_of, -6)
        if (
            found.ipo_date is None
            or not recent
            or found.ipo_market_cap < self._rules.ipo_market_cap
        ):
            return None
        days = self._venue.schedule.business_days(found.ipo_date + _DAY)
        next(days)
        return next(days)

    def _is_in(self, current: OptionClass) -> bool:
        return (
            current.extended_from is not None
            and (current.extended_until or date.max) >= self._as_of
        )

    def _stays(self, current: OptionClass) -> bool:
        return self._is_in(current) and (current.extended_until or date.max) >= self.effective

    def _kept(self, current: OptionClass, start: date | None) -> OptionClass:
        """Designated with no end: requalifying ends a removal."""
        since = current.extended_from if self._is_in(current) else None
        first = min(since or date.max, start or self.effective)
        return current._replace(extended_from=first, extended_until=None)

    def _leaving(self, current: OptionClass, removal: date, reason: str) -> Outcome:
        """An earlier removal date stands. Until it leaves, the class counts against the cap."""
        if not self._is_in(current) or current.extended_from is None:
            return Outcome(current, reason)
        last = min(current.extended_until or date.max, removal - _DAY)
        if last < current.extended_from:
            return Outcome(current._replace(extended_from=None, extended_until=None), reason)
        listing = current._replace(extended_until=last)
        return Outcome(listing, f"{reason}; its last day is {last}", self._stays(listing))

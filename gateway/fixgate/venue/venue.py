"""Judges an order: works out the facts about it, and finds the first rule that they meet."""

from collections.abc import Mapping
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Final

from msgspec.structs import replace

from fixgate.model.order import ZERO, Windows
from fixgate.model.symbols import option_root
from fixgate.model.terms import (
    CONTRACT_MULTIPLIER,
    IMMEDIATE,
    MINUTE,
    NEVER,
    SECOND,
    Instrument,
    Terms,
    plain_number,
)
from fixgate.venue.classes import SAMPLE_NOTE, OptionClass, SampleClasses, load_classes
from fixgate.venue.conditions import Condition
from fixgate.venue.loading import load_rulebook
from fixgate.venue.rulebook import Change, Rule, Rulebook
from fixgate.venue.ruling import HELD_UNTIL, Ruling, rejection
from fixgate.venue.schedule import CLOSED, FULL_DAY, Hours, Phase, Profile, Schedule

_UNLISTED: Final = OptionClass()
_MAX_REMEMBERED: Final = 4096
_MAX_DAYS_WITHOUT_SESSION: Final = 30
# How long a backend has an order that is for one auction, if it does not end the order itself.
_AUCTION_NS: Final = SECOND


def load_venue(venue: str | Path, classes: str | Path | None = None) -> "Venue":
    return Venue(load_rulebook(venue), load_classes(Path(classes) if classes else None))


class Venue:
    def __init__(self, rulebook: Rulebook, classes: Mapping[str, OptionClass]) -> None:
        self.rulebook = rulebook
        self.schedule = Schedule(rulebook)
        self.classes = classes
        rules = sorted((r for r in rulebook.rules.values() if r.enabled), key=lambda r: r.rank)
        self._rules = [(Condition(rule.when), rule) for rule in rules]
        changes = sorted(rulebook.change_rules.values(), key=lambda r: r.rank)
        self._change_rules = [(Condition(rule.when), rule) for rule in changes if rule.enabled]
        self._max_quantity = rulebook.limits.max_quantity
        self._max_notional = rulebook.limits.max_notional
        self._max_price = rulebook.limits.max_price
        self._limited = any((self._max_quantity, self._max_notional, self._max_price))
        self._aliases = [(Condition(when), word) for word, when in rulebook.counts_as.items()]
        self._confinements = [
            (Condition(c.when), c) for c in rulebook.trades_only_in.values() if c.enabled
        ]
        self._increments = [(i.from_price, i.tick) for i in reversed(rulebook.matching.increments)]
        # The rulings are remembered for this stretch of time.
        self._from_ns, self._until_ns = 0, 0
        self._phase = Phase(CLOSED, 0, 0, date.min)
        self._rulings: dict[object, Ruling] = {}
        self._objections: dict[object, Ruling | None] = {}

    def reclassify(self, classes: Mapping[str, OptionClass]) -> None:
        self.classes = classes
        self._rulings.clear()
        self._objections.clear()

    def profile(self, instrument: Instrument, day: date) -> Profile:
        if self.rulebook.product == "equities":
            return FULL_DAY
        listed = self.classes.get(option_root(instrument.symbol), _UNLISTED)
        late = listed.late_close
        if late is None:
            late = listed.kind in self.rulebook.late_close_kinds
        return Profile(listed.kind, listed.designated(day), late, instrument.expiry == day)

    def judge(self, terms: Terms, now: int, known: tuple[str, ...] = ()) -> Ruling:
        """`known` is the facts that only the caller has, about the client and the market."""
        if not self._from_ns <= now < self._until_ns or len(self._rulings) > _MAX_REMEMBERED:
            self._move_to(now)
        if self._limited:
            known += self._excesses(terms)
        if terms.start_time_ns is not None or terms.expire_time_ns is not None:
            return self._judge(terms, now, known)
        key = self._key(terms, known)
        ruling = self._rulings.get(key)
        if ruling is None:
            ruling = self._rulings[key] = self._judge(terms, now, known)
        return ruling

    def judge_change(self, terms: Terms, now: int, change: Change) -> Ruling | None:
        """The refusal, if an open order with these terms may not be changed in that way now."""
        if not self._change_rules:
            return None
        if not self._from_ns <= now < self._until_ns or len(self._objections) > _MAX_REMEMBERED:
            self._move_to(now)
        known = self._excesses(terms)
        key = self._key(terms, known), terms.start_time_ns, terms.expire_time_ns, change
        if key in self._objections:
            return self._objections[key]
        profile = self.profile(terms.instrument, self._phase.trade_date)
        facts, _ = self._situation(profile, terms, now, known)
        refusals = (
            self._rejection(rule)
            for condition, rule in self._change_rules
            if change in rule.refuses and condition.holds(facts)
        )
        refusal = next(refusals, None)
        if terms.start_time_ns is None and terms.expire_time_ns is None:
            self._objections[key] = refusal
        return refusal

    def is_for_stock_auction(self, terms: Terms) -> bool:
        return self.rulebook.matching.stock_auctions is not None and terms.is_auction_only

    def _move_to(self, now: int) -> None:
        self._phase = self.schedule.phase_at(now)
        self._from_ns, self._until_ns = self.schedule.unchanging(self._phase, now)
        self._rulings.clear()
        self._objections.clear()

    def _excesses(self, terms: Terms) -> tuple[str, ...]:
        found: tuple[str, ...] = ()
        if self._max_quantity is not None and terms.quantity > self._max_quantity:
            found += ("over-max-quantity",)
        price = terms.price or terms.stop_price
        if self._max_price is not None and price is not None and price > self._max_price:
            found += ("over-max-price",)
        if self._max_notional is not None and price is not None:
            units = terms.quantity * (CONTRACT_MULTIPLIER if terms.instrument.expiry else 1)
            if price * units > self._max_notional:
                found += ("over-max-notional",)
        return found

    def _key(self, terms: Terms, known: tuple[str, ...]) -> object:
        """Until the time's facts change, orders alike in these ways fare alike."""
        price, stop_price, expiry = terms.price, terms.stop_price, terms.instrument.expiry
        return (
            terms.side,
            terms.order_type,
            terms.time_in_force,
            terms.instructions,
            terms.designation,
            None if price is None else self._off_increment(price),
            stop_price is not None and self._off_increment(stop_price),
            known,
            None if expiry is None else self._series_key(terms, expiry),
        )

    def _series_key(self, terms: Terms, expiry: date) -> object:
        """All unlisted classes are alike, as are all expiries after the trade date."""
        symbol, day = terms.instrument.symbol, self._phase.trade_date
        listed = symbol if symbol in self.classes else None
        return listed, expiry > day or expiry, _bids_strike(terms)

    def _off_increment(self, price: Decimal) -> bool:
        for from_price, tick in self._increments:
            if price >= from_price:
                return bool(price % tick)
        return bool(price % self.rulebook.matching.tick(price))

    def _judge(self, terms: Terms, now: int, known: tuple[str, ...]) -> Ruling:
        profile = self.profile(terms.instrument, self._phase.trade_date)
        ruling = self._judge_as(profile, terms, now, known)
        if profile.designated or ruling.decision == "accept":
            return ruling
        if isinstance(self.classes, SampleClasses):
            other = self._judge_as(profile._replace(designated=True), terms, now, known)
            if other.text != ruling.text:
                return replace(ruling, text=f"{ruling.text.rstrip('.')}. {SAMPLE_NOTE}")
        return ruling

    def _situation(
        self, profile: Profile, terms: Terms, now: int, known: tuple[str, ...]
    ) -> tuple[set[str], list[Hours]]:
        """The facts about an order, and the hours in which it may yet trade."""
        phase = self._phase
        day = phase.trade_date
        facts = self._facts_of(terms) | self._circumstances(terms, now, phase, profile)
        eligible = self._eligible(terms, facts, day, profile)
        if self.is_for_stock_auction(terms):
            ahead = [h for h in self._auctions(terms, day, eligible) if h.start > now][:1]
            facts.update(f"auction:{hours.session}" for hours in ahead)
            named = [h for h in self.schedule.hours(day) if h.session in terms.designation]
            if not self._auctions(terms, day, named):
                facts.add("no-auction")
        else:
            ahead = [h for h in eligible if h.end > now]
        if terms.time_in_force in IMMEDIATE:
            del ahead[1:]
        if ahead:
            facts.add("waits" if ahead[0].start > now else "trades-now")
        else:
            facts.add("ended" if terms.expire_time_ns is None else "expire-time-too-soon")
        if any(self.rulebook.sessions[hours.session].extended for hours in ahead):
            facts.add("extended-hours")
        facts.update(known)
        return facts, ahead

    def _auctions(self, terms: Terms, day: date, hours: list[Hours]) -> list[Hours]:
        """The auctions of the order's kind with which those hours start or end."""
        auctions, kind = self.rulebook.matching.stock_auctions, terms.time_in_force
        assert auctions is not None
        whole = {each.session: each for each in self.schedule.hours(day)}
        found = []
        for session, start, end in hours:
            if kind != "at-close" and session in auctions.opening and start == whole[session].start:
                found.append(Hours(session, start, start + _AUCTION_NS))
            if kind != "at-open" and session in auctions.closing and end == whole[session].end:
                found.append(Hours(session, end, end + _AUCTION_NS))
        return found

    def _rejection(self, rule: Rule) -> Ruling:
        text = rule.text.replace("{next_entry}", self.schedule.show(self._phase.end))
        text = text.replace("{max_quantity}", str(self._max_quantity))
        text = text.replace("{max_price}", plain_number(self._max_price or ZERO))
        text = text.replace("{max_notional}", plain_number(self._max_notional or ZERO))
        return rejection(rule.code, text, rule.rule)

    def _judge_as(self, profile: Profile, terms: Terms, now: int, known: tuple[str, ...]) -> Ruling:
        phase = self._phase
        day = phase.trade_date
        facts, ahead = self._situation(profile, terms, now, known)
        for condition, rule in self._rules:
            if condition.holds(facts):
                return self._rejection(rule)
        if not ahead or phase.name == CLOSED:  # a rulebook has switched off the rule that says so
            return rejection("SESSION_ENDED", "No session is left in which this order could trade.")
        return self._admit(terms, now, day, ahead)

    def _admit(self, terms: Terms, now: int, day: date, ahead: list[Hours]) -> Ruling:
        windows = _joined(ahead)
        expires_at = None if terms.time_in_force == "gtc" else windows[-1][1]
        session, start = self.schedule.title(ahead[0].session), ahead[0].start
        if start <= now:
            text = f"Accepted in the {session} session"
            return Ruling("accept", text, None, None, day, windows, None, expires_at)
        rule = self.rulebook.citations.queue
        purpose = f"the {session} session"
        if self.is_for_stock_auction(terms):
            hours = self.schedule.hours(day)
            opens = (ahead[0].session, start) in [(h.session, h.start) for h in hours]
            purpose += f"'s {'opening' if opens else 'closing'} auction"
            expires_at = start
        text = f"{self.held_text(start)} for {purpose} [{rule}]"
        return Ruling("queue", text, None, rule, day, windows, start, expires_at)

    def held_text(self, start_ns: int) -> str:
        return f"{HELD_UNTIL} {self.schedule.show(start_ns)}"

    def next_windows(self, terms: Terms, after: date) -> tuple[date, Windows] | None:
        """A GTC order's next trade date. None once its series has expired."""
        facts = self._facts_of(terms)
        last = min(
            terms.instrument.expiry or date.max, after + timedelta(_MAX_DAYS_WITHOUT_SESSION)
        )
        for day in self.schedule.business_days(after + timedelta(days=1)):
            if day > last:
                break
            if hours := self._eligible(terms, facts, day, self.profile(terms.instrument, day)):
                return day, _joined(hours)
        return None

    def _eligible(self, terms: Terms, facts: set[str], day: date, profile: Profile) -> list[Hours]:
        """The hours that the designation, the class, the order's type and its own times leave."""
        sessions = set(terms.designation)
        last = NEVER if terms.expire_time_ns is None else terms.expire_time_ns
        for condition, confinement in self._confinements:
            if condition.holds(facts):
                sessions.intersection_update(confinement.sessions)
                if confinement.until is not None:
                    last = min(last, self.schedule.cutoffs(day)[confinement.until])
        eligible = []
        for session, start, end in self.schedule.hours(day, profile):
            start, end = max(start, terms.start_time_ns or 0), min(end, last)
            if session in sessions and start < end:
                eligible.append(Hours(session, start, end))
        return eligible

    def _facts_of(self, terms: Terms) -> set[str]:
        facts = terms.words
        facts.update(f"for:{session}" for session in terms.designation)
        if terms.price is None:
            facts.add("unpriced")
        if any(self._off_increment(price) for price in (terms.price, terms.stop_price) if price):
            facts.add("off-increment")
        if self.is_for_stock_auction(terms):
            facts.add("auction-only")
        if _bids_strike(terms):
            facts.add("put-bid-at-strike")
        facts.update([word for condition, word in self._aliases if condition.holds(facts)])
        return facts

    def _circumstances(self, terms: Terms, now: int, phase: Phase, profile: Profile) -> set[str]:
        day, expiry = phase.trade_date, terms.instrument.expiry
        own = {hours.session: hours for hours in self.schedule.hours(day, profile)}
        every = {hours.session: hours for hours in self.schedule.hours(day)} | own
        checks = {
            f"class:{profile.kind}": True,
            "undesignated": not profile.designated,
            "expires-today": profile.expires_today,
            "series-expired": expiry is not None and expiry < day,
            "no-designation": not terms.designation,
            "no-session": own.keys().isdisjoint(terms.designation),
        }
        for session, start, end in every.values():
            checks[f"before:{session}"] = now < start
            checks[f"during:{session}"] = start <= now < end and session in own
            checks[f"after:{session}"] = end <= now
        for name, cutoff in self.schedule.cutoffs(day).items():
            checks[f"{'before' if now < cutoff else 'after'}:{name}"] = True
        if (spec := self.rulebook.start_time) and terms.start_time_ns is not None:
            limit = every.get(spec.before)
            checks["start-time-off-step"] = terms.start_time_ns % (spec.step_minutes * MINUTE) != 0
            checks["start-time-too-late"] = limit is not None and terms.start_time_ns >= limit.start
        if phase.name == CLOSED:
            today = self.schedule.local(now).date()
            if self.schedule.local(phase.end).date() == today:
                checks["before-entry"] = True
            else:
                open_today = self.schedule.calendar.is_business_day(today)
                checks["after-close" if open_today else "no-trading-day"] = True
        return {fact for fact, holds in checks.items() if holds}


def _bids_strike(terms: Terms) -> bool:
    strike = terms.instrument.strike
    if terms.side != "buy" or terms.instrument.put_or_call != "put":
        return False
    return terms.price is not None and strike is not None and terms.price >= strike


def _joined(hours: list[Hours]) -> Windows:
    windows: list[tuple[int, int]] = []
    for _, start, end in hours:
        if windows and windows[-1][1] == start:
            start = windows.pop()[0]
        windows.append((start, end))
    return tuple(windows)

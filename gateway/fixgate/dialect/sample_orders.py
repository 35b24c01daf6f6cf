"""What each part of a trade date takes, found by putting sample orders to the venue's own rules."""

from datetime import date
from itertools import pairwise
from typing import Final, NamedTuple

from fixgate.dialect.spelling import spellings
from fixgate.fix import tag
from fixgate.fix.values import write_date, write_timestamp
from fixgate.inputs.times import LAST_NS
from fixgate.model.symbols import option_root
from fixgate.model.terms import Instrument
from fixgate.venue.classes import OptionClass
from fixgate.venue.schedule import PRE_OPEN
from fixgate.venue.venue import Venue

# A name, and the words that an order must have to be of that kind.
_KINDS: Final = {
    "limit": ("limit", "day"),
    "market": ("market", "day"),
    "stop": ("stop", "day"),
    "stop limit": ("stop-limit", "day"),
    "IOC": ("limit", "ioc"),
    "FOK": ("limit", "fok"),
    "GTC": ("limit", "gtc"),
    "GTD": ("limit", "gtd"),
    "at the open": ("limit", "at-open"),
    "ISO": ("limit", "day", "iso"),
    "post only": ("limit", "day", "post-only"),
    "reserve": ("limit", "day", "reserve"),
    "midpoint peg": ("pegged", "day", "midpoint-peg"),
}
_ANY_CLASS: Final = "*"


class Stretch(NamedTuple):
    title: str
    start: int
    end: int
    trading: bool
    takes: list[str]
    queues: list[str]
    rejects: list[str]


def timeline(venue: Venue, day: date, option_class: str | None) -> tuple[str, list[Stretch]]:
    """A sentence on the class, and the day from the opening of order entry."""
    symbol = (option_class or _ANY_CLASS).upper()
    venue = Venue(venue.rulebook, {**venue.classes, _ANY_CLASS: OptionClass("equity", date.min)})
    schedule, profile = venue.schedule, venue.profile(Instrument(symbol), day)
    sessions = {hours.start: hours for hours in schedule.hours(day, profile)}
    edges = {schedule.phases(day)[0].start, *sessions, *(h.end for h in sessions.values())}
    rows = []
    for start, end in pairwise(sorted(edges)):
        title = schedule.title(sessions[start].session if start in sessions else PRE_OPEN)
        rows.append(Stretch(title, start, end, start in sessions, [], [], []))
    for kind, words in _KINDS.items():
        found = [_decisions(venue, symbol, words, row.start) for row in rows]
        for row, decisions in zip(rows, found, strict=True):
            if "accept" in decisions:
                row.takes.append(kind)
            elif "queue" in decisions:
                row.queues.append(kind)
            elif any(others - {"reject"} for others in found):
                row.rejects.append(kind)
    if venue.rulebook.product != "options":
        return "", rows
    standing = f"{'designated' if profile.designated else 'undesignated'} {profile.kind} class"
    listed = "" if option_root(symbol) in venue.classes else ", not in the classes file"
    return f"{'Any' if option_class is None else symbol + ':'} {standing}{listed}. ", rows


def _decisions(venue: Venue, symbol: str, words: tuple[str, ...], now: int) -> set[str]:
    """On an order of that kind, under each designation and routing that the venue can spell."""
    sample = {
        tag.Symbol: symbol,
        tag.OrderQty: "10",
        tag.Price: "1",
        tag.StopPx: "1",
        tag.MaxFloor: "1" if "reserve" in words else "0",
        tag.ExpireTime: write_timestamp(LAST_NS),
        tag.MaturityDate: write_date(date.max),
        tag.PutOrCall: "1",
        tag.StrikePrice: "1",
    }
    found = spellings(venue.rulebook, sample, {"buy", *words}, {"do-not-route"})
    return {venue.judge(terms, now, ("series-open",)).decision for _, terms in found}

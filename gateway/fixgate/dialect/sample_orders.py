"""What each part of a trade date takes, found by putting sample orders to the venue's own rules."""

from datetime import date
from itertools import pairwise, product
from typing import Final, NamedTuple, get_args

from fixgate.dialect.spelling import spellings
from fixgate.fix import tag
from fixgate.fix.values import write_date, write_timestamp
from fixgate.inputs.times import LAST_NS
from fixgate.model.symbols import option_root
from fixgate.model.terms import RESPONSE, CrossKind, Instrument, OrderType, Side, Terms, TimeInForce
from fixgate.venue.classes import OptionClass, SampleClasses
from fixgate.venue.conditions import HANDLING, TERMS, Condition, tag_words, words_of
from fixgate.venue.rulebook import Rulebook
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
    "GTX": ("limit", "gtx"),
    "at the open": ("limit", "at-open"),
    "at the close": ("limit", "at-close"),
    "ISO": ("limit", "day", "iso"),
    "post only": ("limit", "day", "post-only"),
    "reserve": ("limit", "day", "reserve"),
    "midpoint peg": ("pegged", "day", "midpoint-peg"),
}
# A stock auction takes market orders at hours when the book does not.
_AUCTION_KINDS: Final = {
    "market at the open": ("market", "at-open"),
    "market at the close": ("market", "at-close"),
}
# Shown wherever a tag gives them, as the rulebook's own words are.
_RARER: Final = frozenset(("imbalance-offset", "at-closing-price"))
# A word that only ever comes with one of these is a sort of sale, or a routing strategy.
_SIDE_OR_ROUTE: Final = frozenset((*get_args(Side), "routable"))
_NO_KINDS: Final = _SIDE_OR_ROUTE | {
    *("do-not-route", "min-qty", "non-customer"),
    # These come in messages of their own, or never at all.
    *("complex", "cross", RESPONSE, *get_args(CrossKind)),
}
_ANY_CLASS: Final = "*"
_BEST_FIRST: Final = ("accept", "queue", "reject")
Order = dict[int, str]


class Outcome(NamedTuple):
    decision: str
    kind: str
    # The tags that an order of that kind must add or change to get this decision.
    needs: str
    order: Order


class Stretch(NamedTuple):
    title: str
    start: int
    end: int
    trading: bool
    outcomes: list[Outcome]
    # It starts at a cut-off, within the session of the stretch before it.
    continues: bool = False


def timeline(venue: Venue, day: date, option_class: str | None) -> tuple[str, list[Stretch]]:
    """A sentence on the class, and the day from the opening of order entry."""
    symbol = (option_class or _ANY_CLASS).upper()
    is_sample = option_class and isinstance(venue.classes, SampleClasses)
    venue = Venue(venue.rulebook, {**venue.classes, _ANY_CLASS: OptionClass("equity", date.min)})
    schedule, profile = venue.schedule, venue.profile(Instrument(symbol), day)
    sessions = {hours.start: hours for hours in schedule.hours(day, profile)}
    edges = {schedule.phases(day)[0].start, *sessions, *(h.end for h in sessions.values())}
    rows: list[Stretch] = []
    for start, end in pairwise(sorted(edges)):
        title = schedule.title(sessions[start].session if start in sessions else PRE_OPEN)
        cuts = sorted({at for at in schedule.cutoffs(day).values() if start < at < end})
        for first, last in pairwise([start, *cuts, end]):
            rows.append(Stretch(title, first, last, start in sessions, [], first != start))
    kinds = _KINDS | (_AUCTION_KINDS if venue.rulebook.matching.stock_auctions else {})
    for kind, words in kinds.items():
        _add_outcomes(venue, rows, kind, _ways(venue, symbol, words))
    for word, kind in _further_kinds(venue.rulebook).items():
        _add_outcomes(venue, rows, kind, _plainest_with(venue, symbol, word))
    for place in reversed(range(1, len(rows))):
        if rows[place].continues and rows[place].outcomes == rows[place - 1].outcomes:
            end = rows.pop(place).end
            rows[place - 1] = rows[place - 1]._replace(end=end)
    if venue.rulebook.product != "options":
        return "", rows
    standing = f"{'designated' if profile.designated else 'undesignated'} {profile.kind} class"
    listed = "" if option_root(symbol) in venue.classes else ", not in the classes file"
    listed += " (the classes are sample data)" if is_sample else ""
    return f"{'Any' if option_class is None else symbol + ':'} {standing}{listed}. ", rows


def _further_kinds(rulebook: Rulebook) -> dict[str, str]:
    """The words of its tags that make a kind of order, each with its name for people."""
    rules = [rule for rule in rulebook.rules.values() if rule.enabled]
    whens = [rule.when for rule in rules] + [c.when for c in rulebook.trades_only_in.values()]
    uses = {use for when in whens for clause in Condition(when).clauses for use in clause}
    singled_out = {word for word, wanted in uses if wanted}
    standard = TERMS | HANDLING
    own = tag_words(rulebook) - standard
    # One that rules only ask for, such as a short sale's locate, is a formality.
    own -= {word for word, _ in uses} - singled_out
    # These are only steps on the way to another word.
    own.difference_update(*(words_of(term.when) for term in rulebook.tag_terms.values()))
    own.difference_update(*(words_of(reading.when) for reading in rulebook.reads_as.values()))
    words = own | (tag_words(rulebook) & standard & (singled_out | _RARER))
    words -= _NO_KINDS.union(*_KINDS.values())
    for rule in rules:
        if len(rule.when) == 1 and "not " not in rule.when[0]:
            words.difference_update(words_of(rule.when))
    kinds = {}
    for word in sorted(words):
        givers = {
            f"{number}={value}": meaning.terms
            for number, spec in rulebook.tags.items()
            for value, meaning in spec.values.items()
            if word in meaning.terms
        }
        name = word.replace("-", " ")
        if word not in own or not givers:
            kinds[word] = name
        elif any(_SIDE_OR_ROUTE.isdisjoint(terms) for terms in givers.values()):
            # The reader may not know the rulebook's word, but does know the venue's tags.
            kinds[word] = f"{name} ({min(givers, key=lambda giver: len(givers[giver]))})"
    return kinds


def _plainest_with(venue: Venue, symbol: str, word: str) -> list[tuple[Order, Terms]]:
    given = tag_words(venue.rulebook)
    types = dict.fromkeys(("limit", *get_args(OrderType)))
    for side, order_type, time_in_force in product(get_args(Side), types, get_args(TimeInForce)):
        words = (order_type, time_in_force, word)
        if given >= {*words} and (ways := _ways(venue, symbol, words, side)):
            return ways
    return []


def _add_outcomes(
    venue: Venue, rows: list[Stretch], kind: str, ways: list[tuple[Order, Terms]]
) -> None:
    """That of the plainest order of the kind, and of any other spelling that fares better."""
    ranks = [
        [
            _BEST_FIRST.index(venue.judge(terms, row.start, ("series-open",)).decision)
            for row in rows
        ]
        for _, terms in ways
    ]
    refused = [_BEST_FIRST.index("reject")] * len(rows)
    if all(found == refused for found in ranks):
        return
    plain = ways[0][0]
    for place, row in enumerate(rows):
        best = min(range(len(ways)), key=lambda way: ranks[way][place])
        if ranks[best][place] < ranks[0][place]:
            order = ways[best][0]
            needs = "|".join(f"{n}={value}" for n, value in order.items() if plain.get(n) != value)
            row.outcomes.append(Outcome(_BEST_FIRST[ranks[best][place]], kind, needs, order))
        # Where a venue always needs some further tag, its absence is not worth a line.
        if best == 0 or ranks[0] != refused:
            row.outcomes.append(Outcome(_BEST_FIRST[ranks[0][place]], kind, "", plain))


def _ways(
    venue: Venue, symbol: str, words: tuple[str, ...], side: str = "buy"
) -> list[tuple[Order, Terms]]:
    """That kind under each designation and routing that the venue can spell, fewest tags first."""
    sample = {tag.Symbol: symbol, tag.OrderQty: "10"}
    for number, value, needed in (
        (tag.Price, "1", "limit" in words[0] or words[0] == "pegged"),
        (tag.StopPx, "1", "stop" in words[0]),
        (tag.MaxFloor, "1", "reserve" in words),
        (tag.ExpireTime, write_timestamp(LAST_NS), "gtd" in words),
    ):
        if needed:
            sample[number] = value
    if venue.rulebook.product == "options":
        sample |= {tag.MaturityDate: write_date(date.max), tag.PutOrCall: "1", tag.StrikePrice: "1"}
    found = spellings(venue.rulebook, sample, {side, *words}, {"do-not-route"})
    return sorted(found, key=lambda way: len(way[0]))

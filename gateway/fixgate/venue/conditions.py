"""A rule's `when`: a list of clauses that must all hold, each "a or b or not c"."""

from collections.abc import Iterable, Set
from typing import Final, get_args

from fixgate.model.terms import PEGS, CrossKind, OrderType, Side, TimeInForce
from fixgate.venue.market_rules import MARKET_WORDS
from fixgate.venue.rulebook import ClassKind, Rulebook

OFFSETS_IMBALANCE: Final = "offsets-imbalance"
# What an order is, whichever tags said so.
TERMS: Final = frozenset(
    (*get_args(Side), *get_args(OrderType), *get_args(TimeInForce), *PEGS)
    + ("iso", "post-only", "hidden", "all-or-none", "imbalance-offset", "routable", "do-not-route")
    + ("min-qty", "reserve", "unpriced", "put-bid-at-strike", "complex", "cross", "quote")
    + (
        "off-increment",
        "discretionary",
        "at-closing-price",
        "over-max-quantity",
        "over-max-notional",
    )
    + ("multileg", "paired", *get_args(CrossKind))
)
# Where and when it finds itself.
CIRCUMSTANCES: Final = frozenset(
    ("before-entry", "after-close", "no-trading-day")
    + ("no-designation", "no-session", "ended", "waits", "trades-now", "extended-hours", "barred")
    + ("undesignated", "expires-today", "series-expired")
    + ("auction-only", "no-auction", OFFSETS_IMBALANCE)
    + MARKET_WORDS
    + ("start-time-off-step", "start-time-too-late", "expire-time-too-soon")
    + tuple(f"class:{kind}" for kind in get_args(ClassKind))
)


class Condition:
    def __init__(self, clauses: Iterable[str]) -> None:
        self._clauses = [
            [(word.split()[-1], not word.startswith("not ")) for word in _alternatives(clause)]
            for clause in clauses
        ]

    def holds(self, facts: Set[str]) -> bool:
        return all(
            any((fact in facts) is wanted for fact, wanted in clause) for clause in self._clauses
        )


def _alternatives(clause: str) -> list[str]:
    return " ".join(clause.split()).split(" or ")


def words_of(clauses: Iterable[str]) -> list[str]:
    return [word.removeprefix("not ") for clause in clauses for word in _alternatives(clause)]


def tag_words(rulebook: Rulebook) -> set[str]:
    """Those that an order can have from its tags alone."""
    words = {"min-qty", "reserve"}
    for spec in rulebook.tags.values():
        for meaning in (*spec.values.values(), spec.absent, spec.other):
            words.update(meaning.terms if meaning else ())
    for reading in rulebook.reads_as.values():
        words.update(reading.terms)
    return words


def vocabulary(rulebook: Rulebook) -> set[str]:
    """Every word that a condition in this rulebook may use."""
    words = {*TERMS, *CIRCUMSTANCES, *rulebook.counts_as, *tag_words(rulebook)}
    for session in rulebook.sessions:
        words.update(f"{when}:{session}" for when in ("for", "before", "during", "after"))
    for cutoff in rulebook.cutoffs:
        words.update((f"before:{cutoff}", f"after:{cutoff}"))
    if auctions := rulebook.matching.stock_auctions:
        words.update(f"auction:{session}" for session in (*auctions.opening, *auctions.closing))
    return words

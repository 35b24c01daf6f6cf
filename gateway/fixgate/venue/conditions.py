"""A rule's `when`: a list of clauses that must all hold, each "a or b or not c"."""

from collections.abc import Collection, Iterable, Set
from typing import Final, get_args

from fixgate.inputs import InputError, nearest
from fixgate.model.terms import PEGS, SELF_TRADE_MODES, CrossKind, OrderType, Side, TimeInForce
from fixgate.venue.market_rules import MARKET_WORDS
from fixgate.venue.rulebook import ClassKind, Rulebook

OFFSETS_IMBALANCE: Final = "offsets-imbalance"
_INSTRUCTIONS: Final = (
    *("iso", "post-only", "hidden", "all-or-none", "imbalance-offset", "routable", "do-not-route"),
    "at-closing-price",
)
# What an order is, whichever tags said so.
TERMS: Final = frozenset(
    (*get_args(Side), *get_args(OrderType), *get_args(TimeInForce), *PEGS)
    + _INSTRUCTIONS
    + ("min-qty", "reserve", "unpriced", "put-bid-at-strike", "complex", "cross", "quote")
    + (
        "off-increment",
        "discretionary",
        "over-max-quantity",
        "over-max-notional",
        "over-max-price",
    )
    + ("multileg", "paired", *get_args(CrossKind))
)
# Those that an order has only if a value in [tags] gives them.
FROM_TAGS_ONLY: Final = frozenset(
    {*get_args(Side), *get_args(OrderType), *get_args(TimeInForce), *PEGS, *_INSTRUCTIONS}
    - {"pegged"}
)
# Those that the venue works out from its price and size, and does not keep with it.
_WORKED_OUT: Final = frozenset(
    ("unpriced", "put-bid-at-strike", "off-increment", "over-max-quantity", "over-max-notional")
    + ("over-max-price",)
)
# Further words that the simulator acts on, where a value in [tags] gives them.
HANDLING: Final = SELF_TRADE_MODES | {
    *("self-trade-by-mpid", "decrement-leaves-only", "not-while-locked", "alternate-midpoint"),
    *("never-reprice", "reprice-once", "slide-only-if-locking", "price-adjust"),
    *("routes-when-locked", "non-displayed-swap", "refresh-at-once"),
}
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
        self.clauses = [
            [(word.split()[-1], not word.startswith("not ")) for word in _alternatives(clause)]
            for clause in clauses
        ]

    def holds(self, facts: Set[str]) -> bool:
        return all(
            any((fact in facts) is wanted for fact, wanted in clause) for clause in self.clauses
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


def order_words(rulebook: Rulebook) -> set[str]:
    """Those that an order's own terms may hold, whatever the time and the market."""
    return {*(TERMS - _WORKED_OUT), *tag_words(rulebook)}


def require_known(place: str, words: Iterable[str], known: Collection[str]) -> None:
    for word in words:
        if word not in known:
            raise InputError(f"{place}: '{word}' is not known{nearest(word, known)}")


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

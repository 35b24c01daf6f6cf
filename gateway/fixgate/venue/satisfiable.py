"""Whether any order, at any time, could meet a rule's `when`."""

from collections.abc import Iterable, Set
from functools import cached_property
from itertools import product
from typing import Final, get_args

from fixgate.model.terms import PEGS, OrderType, Side, TimeInForce
from fixgate.venue.conditions import Condition
from fixgate.venue.rulebook import ClassKind, Rulebook
from fixgate.venue.schedule import clocks_of, seconds_of

_EXACTLY_ONE: Final = (
    *({*get_args(kind)} for kind in (Side, OrderType, TimeInForce)),
    {f"class:{kind}" for kind in get_args(ClassKind)},
    {"waits", "trades-now", "ended", "expire-time-too-soon"},
)
_AT_MOST_ONE: Final = (
    PEGS,
    {"before-entry", "after-close", "no-trading-day"},
    {"limit", "stop-limit", "unpriced"},
)
# The search is exponential at worst. A condition that it cannot settle is given the benefit.
_MAX_STEPS: Final = 2000


class Possibilities:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook

    @cached_property
    def _moments(self) -> list[dict[str, bool]]:
        """The words about the time, at each moment at which one of them changes."""
        book, moments = self._rulebook, []
        for short, late in product((False, True), repeat=2):
            spans = {
                name: [seconds_of(clock, book) for clock in clocks_of(spec, short, late)]
                for name, spec in book.sessions.items()
            }
            for name, cutoff in book.cutoffs.items():
                spans[name] = [seconds_of((short and cutoff.short_day) or cutoff.at, book)] * 2
            edges = {edge for span in spans.values() for edge in span}
            for now in (min(edges) - 1, *edges):
                moment = {}
                for name, (start, end) in spans.items():
                    moment[f"before:{name}"], moment[f"after:{name}"] = now < start, end <= now
                    moment[f"during:{name}"] = start <= now < end
                moments.append(moment)
        return moments

    def allow(self, when: Iterable[str], never: Set[str] = frozenset()) -> bool:
        """`never` is words that no order has."""
        clauses = Condition(when).clauses
        pending = [(0, dict.fromkeys(never, False))]
        for _ in range(_MAX_STEPS):
            if not pending:
                return False
            done, facts = pending.pop()
            if done == len(clauses):
                return True
            for word, holds in clauses[done]:
                if facts.get(word, holds) is holds and self._agree(more := facts | {word: holds}):
                    pending.append((done + 1, more))
        return True

    def _agree(self, facts: dict[str, bool]) -> bool:
        # counts_as can give an order a second word of a kind.
        true = {word for word, holds in facts.items() if holds} - {*self._rulebook.counts_as}
        false = {word for word, holds in facts.items() if not holds}
        if any(len(true & group) > 1 for group in (*_EXACTLY_ONE, *_AT_MOST_ONE)):
            return False
        if any(group <= false for group in _EXACTLY_ONE):
            return False
        # An option class may lack a session, and then has none of its words.
        timed = true if self._rulebook.product == "options" else true | false
        timed = {word for word in timed if word.startswith(("before:", "during:", "after:"))}
        return not timed or any(
            all(moment.get(word, facts[word]) is facts[word] for word in timed)
            for moment in self._moments
        )

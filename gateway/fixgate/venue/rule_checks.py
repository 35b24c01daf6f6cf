"""Refuses a rulebook with a rule, or a table that feeds one, that could never take effect."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Final, get_args

from fixgate.inputs import InputError, nearest
from fixgate.model.matching_rules import CLOSING_AUCTION
from fixgate.model.terms import PEGS, TimeInForce
from fixgate.venue import market_rules as market
from fixgate.venue.conditions import (
    FROM_TAGS_ONLY,
    OFFSETS_IMBALANCE,
    order_words,
    require_known,
    tag_words,
    vocabulary,
    words_of,
)
from fixgate.venue.layers import Origins
from fixgate.venue.rulebook import Rule, Rulebook
from fixgate.venue.satisfiable import Possibilities

_ON_ARRIVAL: Final = {OFFSETS_IMBALANCE, "barred", *market.MARKET_WORDS}
_OVER_LIMITS: Final = {"over-max-quantity", "over-max-notional", "over-max-price"}
_FROM_ITS_HOURS: Final = {
    *("waits", "trades-now", "ended", "expire-time-too-soon", "extended-hours", "no-auction")
}
_BAND_WORDS: Final = (market.THROUGH_BAND, market.BEHIND_BAND)
# What a rule's text may hold, and the words of which its `when` then needs one.
PLACEHOLDERS: Final[dict[str, tuple[str, ...]]] = {
    **dict.fromkeys(("next_entry", "max_quantity", "max_notional", "max_price"), ()),
    **dict.fromkeys(("lower_band", "upper_band"), _BAND_WORDS),
    **dict.fromkeys(("protection_limit", "far_side"), (market.THROUGH_PROTECTION,)),
}


def check_rules(rulebook: Rulebook, origins: Origins) -> list[str]:
    """Returns what is worth a warning."""
    _check_names(rulebook)
    _check_figures(rulebook)
    _check_auctions(rulebook)
    _check_market_tables(rulebook, origins)
    warnings = []
    for table in ("rules", "change_rules"):
        for name, rule in getattr(rulebook, table).items():
            warnings += _check_text(f"{table}.{name}", rule)
    words, possible = vocabulary(rulebook), Possibilities(rulebook)
    lacking = _lacking_tables(rulebook)
    ungiven = FROM_TAGS_ONLY - tag_words(rulebook) - {*rulebook.counts_as}
    for keys, when, unseen, why in _conditions(rulebook, words):
        place, used = ".".join(keys), {*words_of(when)}
        require_known(place, words_of(when), words)
        if used & unseen:
            raise InputError(f"{place}: '{min(used & unseen)}' {why}")
        if not origins.is_own(*keys):  # a change elsewhere may leave an inherited rule idle
            continue
        if not possible.allow(when):
            raise InputError(f"{place}: can never hold, since no order meets all of it at once")
        if not possible.allow(when, used & {*lacking}):
            word = min(used & {*lacking})
            raise InputError(f"{place}: can never hold, since '{word}' needs {lacking[word]}")
        if not possible.allow(when, used & ungiven):
            warnings.append(f"{place}: never holds, since no tag gives '{min(used & ungiven)}'")
    return warnings


def _conditions(
    book: Rulebook, words: set[str]
) -> Iterator[tuple[tuple[str, ...], tuple[str, ...], set[str], str]]:
    """Each `when` in force, the words that are not known when it is tested, and why."""
    for name, rule in book.rules.items():
        if rule.enabled:
            yield ("rules", name, "when"), rule.when, set(), ""
    for name, change in book.change_rules.items():
        if change.enabled:
            why = "is known only of an order as it arrives"
            yield ("change_rules", name, "when"), change.when, _ON_ARRIVAL, why
    own, why = order_words(book), "is not known yet; use words that the order's tags give"
    for name, reading in book.reads_as.items():
        if reading.enabled:
            yield ("reads_as", name, "when"), reading.when, words - tag_words(book), why
    for name, term in book.tag_terms.items():
        yield ("tag_terms", name, "when"), term.when, words - own, why
    for name in book.matching.cannot_wait:
        require_known("matching.cannot_wait", [name], words)
        if name not in own:
            raise InputError(f"matching.cannot_wait: '{name}' is not a word that tags give")
    seen = {"unpriced", "off-increment", "auction-only", "put-bid-at-strike"}
    seen |= own | {f"for:{name}" for name in book.sessions}
    for name, clauses in book.counts_as.items():
        yield ("counts_as", name), clauses, words - seen, why
    later = {word for word in words if word.startswith("auction:")}
    later |= (_ON_ARRIVAL | _OVER_LIMITS | _FROM_ITS_HOURS) - own - {*book.counts_as}
    for name, confinement in book.trades_only_in.items():
        if confinement.enabled:
            why = "is known only once the order's sessions are; use it in a rule"
            yield ("trades_only_in", name, "when"), confinement.when, later, why


def _lacking_tables(book: Rulebook) -> dict[str, str]:
    """The words that no order has for want of a table, and that table."""
    needs = (
        (any(band.enabled for band in book.price_bands.values()), "price_bands", _BAND_WORDS),
        (book.limit_protection, "limit_protection", [market.THROUGH_PROTECTION]),
        (book.halts.for_the_session, "halts.for_the_session", [market.HALTED_FOR_SESSION]),
        (book.limits.max_quantity, "limits.max_quantity", ["over-max-quantity"]),
        (book.limits.max_notional, "limits.max_notional", ["over-max-notional"]),
        (book.limits.max_price, "limits.max_price", ["over-max-price"]),
        (book.start_time, "start_time", ["start-time-off-step", "start-time-too-late"]),
        (
            book.price_checks,
            "price_checks",
            ["call-bid-above-underlying", "offer-below-intrinsic-value"],
        ),
        (
            book.matching.stock_auctions,
            "matching.stock_auctions",
            ["auction-only", "no-auction", OFFSETS_IMBALANCE],
        ),
    )
    given = tag_words(book) | {*book.counts_as}
    return {w: key for has, key, words in needs if not has for w in words if w not in given}


def _check_text(place: str, rule: Rule) -> list[str]:
    if hidden := [mark for mark in rule.rule + rule.text if not mark.isprintable()]:
        text = f"rule and text must each be one line of plain text, and one has {hidden[0]!a}"
        raise InputError(f"{place}: {text}")
    warnings = []
    for name in re.findall(r"\{(\w+)\}", rule.text) if rule.enabled else ():
        if name not in PLACEHOLDERS:
            warnings.append(
                f"{place}.text: {{{name}}} is sent as it is{nearest(name, PLACEHOLDERS)}"
            )
        elif (needed := PLACEHOLDERS[name]) and {*needed}.isdisjoint(words_of(rule.when)):
            raise InputError(f"{place}.text: {{{name}}} has a value only when '{needed[0]}' holds")
    return warnings


def _check_names(book: Rulebook) -> None:
    auction, quotes, checks = book.matching.auction, book.quotes, book.price_checks
    named = [
        ("matching.auction.triggers", [*auction.triggers] if auction else []),
        ("imbalance_from", [*book.imbalance_from]),
        ("price_checks.any_market_sessions", [*checks.any_market_sessions] if checks else []),
        ("quotes.duty_always_in", [*quotes.duty_always_in] if quotes else []),
        ("start_time.before", [book.start_time.before] if book.start_time else []),
        ("halts.for_the_session", [*book.halts.for_the_session]),
    ]
    named += [("quotes.windows", [*w.sessions]) for w in (quotes.windows if quotes else ())]
    for table in ("price_bands", "trades_only_in"):
        entries = getattr(book, table).items()
        named += [(f"{table}.{name}.sessions", e.sessions) for name, e in entries if e.enabled]
    for place, sessions in named:
        require_known(place, sessions, book.sessions)
    for name, confinement in book.trades_only_in.items():
        if confinement.enabled and confinement.until is not None:
            require_known(f"trades_only_in.{name}.until", [confinement.until], book.cutoffs)
    require_known("pegs_sent_as_limit", book.pegs_sent_as_limit, PEGS)


def _check_figures(book: Rulebook) -> None:
    notional, increments, strict = book.limits.max_notional, book.matching.increments, book.strict
    if notional is not None and not (notional.is_finite() and notional > 0):
        raise InputError("limits.max_notional: must be above zero")
    if not all(increment.tick > 0 for increment in increments):
        raise InputError("matching.increments: a tick must be above zero")
    if any(a.from_price >= b.from_price for a, b in pairwise(increments)):
        raise InputError("matching.increments: each from_price must be above the one before")
    percent = book.price_checks.intrinsic_percent if book.price_checks else None
    if percent is not None and not (percent.is_finite() and 0 <= percent <= 100):
        raise InputError("price_checks.intrinsic_percent: must be from 0 to 100")
    if strict.min_price and strict.max_price and strict.min_price > strict.max_price:
        raise InputError(f"strict.min_price: is above max_price, {strict.max_price}")
    tops = [band.up_to for band in book.erroneous.bands] if book.erroneous else []
    if any(a is None or (b is not None and b <= a) for a, b in pairwise(tops)):
        raise InputError("erroneous.bands: each but the last needs an up_to above the one before")


def _check_market_tables(book: Rulebook, origins: Origins) -> None:
    """A table only gives an order a word. It takes a rule to reject it."""
    used = {word for rule in book.rules.values() if rule.enabled for word in words_of(rule.when)}
    bands = [name for name, band in book.price_bands.items() if band.enabled]
    for name in bands:
        if book.product != "equities" and origins.is_own("price_bands", name):
            raise InputError(f"price_bands.{name}: only stocks have price bands")
    tables = [(("price_bands", name), True, market.THROUGH_BAND) for name in bands] + [
        (("limit_protection",), book.limit_protection is not None, market.THROUGH_PROTECTION),
        (("limits", "max_quantity"), book.limits.max_quantity is not None, "over-max-quantity"),
        (("limits", "max_notional"), book.limits.max_notional is not None, "over-max-notional"),
        (("limits", "max_price"), book.limits.max_price is not None, "over-max-price"),
    ]
    for keys, is_set, word in tables:
        if is_set and word not in used and (keys[0] == "price_bands" or origins.is_own(*keys)):
            other = "set enabled = false" if keys[0] == "price_bands" else "take the key out"
            text = f"no rule has '{word}' in its when; add one, or {other}"
            raise InputError(f"{'.'.join(keys)}: {text}")


def _check_auctions(rulebook: Rulebook) -> None:
    auctions, place = rulebook.matching.stock_auctions, "matching.stock_auctions"
    if auctions is not None:
        if rulebook.product != "equities" or rulebook.matching.auction is not None:
            raise InputError(f"{place}: is for equities, and cannot go with matching.auction")
        if CLOSING_AUCTION in rulebook.sessions:
            raise InputError(f"sessions.{CLOSING_AUCTION}: that is the auction's name; rename it")
        require_known(f"{place}.opening", auctions.opening, rulebook.sessions)
        require_known(f"{place}.closing", auctions.closing, rulebook.sessions)
        for name in auctions.closing:
            if rulebook.sessions[name].late_end or rulebook.sessions[name].short_day.late_end:
                raise InputError(f"{place}.closing: {name} cannot have a late_end")
    given = [meaning.terms for meaning in rulebook.tags["59"].values.values()]
    given += [reading.terms for reading in rulebook.reads_as.values() if reading.enabled]
    at_close = any({*terms} & {*get_args(TimeInForce)} == {"at-close"} for terms in given)
    if at_close and not (auctions and auctions.closing):
        raise InputError(f"{place}.closing: name a session, since the tags can say at-close")

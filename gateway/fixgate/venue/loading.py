"""Finds a rulebook, lays it over the ones it extends, and checks that the whole makes sense."""

import re
from collections.abc import Callable, Collection, Iterable
from pathlib import Path
from typing import Any, get_args

from fixgate.inputs import InputError, nearest, read_zone, shipped
from fixgate.inputs.toml import convert, read_toml
from fixgate.model.matching_rules import CLOSING_AUCTION
from fixgate.model.symbols import option_root, stock_symbol
from fixgate.model.terms import PEGS, TimeInForce
from fixgate.venue.conditions import OFFSETS_IMBALANCE, tag_words, vocabulary, words_of
from fixgate.venue.market_rules import MARKET_WORDS, THROUGH_BAND, THROUGH_PROTECTION
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.schedule import minutes_of

_BASE = "base/common"


def shipped_venues() -> list[str]:
    return sorted(path.stem for path in shipped("config").glob("*.toml"))


def load_rulebook(venue: str | Path) -> Rulebook:
    """`venue` is a shipped rulebook's name, or the path of a file."""
    path = _find(str(venue), Path())
    rulebook = convert(_layers(path, []), Rulebook, path)
    try:
        _check_hours(rulebook)
        _check_words(rulebook)
        _check_cutoffs(rulebook)
        _check_auctions(rulebook)
        _check_market_rules(rulebook)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return rulebook


def _find(name: str, beside: Path) -> Path:
    ours = shipped("config") / f"{name.lower()}.toml"
    if re.fullmatch(r"(base/|wire/)?[\w-]{1,60}", name) and ours.is_file():
        return ours
    if re.search(r"[./\\]", name) or (beside / name[:200]).is_file():
        return beside / name
    raise InputError(f"there is no venue '{name}'{nearest(name, shipped_venues())}")


def _layers(path: Path, chain: list[Path]) -> dict[str, Any]:
    if path.resolve() in chain:
        raise InputError(f"{path}: extends itself")
    data = read_toml(path)
    if path == _find(_BASE, Path()):
        return data
    _name_symbols(path, data, "erroneous.leverage", stock_symbol)
    _name_symbols(path, data, "matching.auction.legal_width_by_class", option_root)
    checks = data.get("price_checks")
    if isinstance(checks, dict) and "intrinsic_threshold" in checks:
        checks.setdefault("intrinsic_percent", None)  # an amount given alone is the whole threshold
    data = _with_included(path, data)
    parent = data.pop("extends", _BASE)
    if typo := next((key for key in data if "'" in nearest(key, ["extends"], 0.8)), None):
        raise InputError(f"{path}: unknown key '{typo}'; did you mean 'extends'?")
    try:
        below = _find(str(parent), path.parent)
    except InputError as error:
        raise InputError(f"{path}: extends: {error}") from None
    base = _layers(below, [*chain, path.resolve()])
    for table in ("rules", "sessions", "trades_only_in", "change_rules", "reads_as"):
        _check_overrides(path, table, data.get(table), base.get(table, {}))
    return merge(base, data)


def _with_included(path: Path, data: dict[str, Any]) -> dict[str, Any]:
    """An included file's keys count as this file's own, unless it has them too."""
    names, included = data.pop("include", []), dict[str, Any]()
    for name in names if isinstance(names, list) else [names]:
        try:
            included = merge(included, read_toml(_find(str(name), path.parent)))
        except InputError as error:
            raise InputError(f"{path}: include: {error}") from None
    return merge(included, data)


def _name_symbols(path: Path, data: Any, place: str, name_of: Callable[[str], str]) -> None:
    """Gives the keys of a table by symbol the names that orders have."""
    for key in place.split("."):
        data = data.get(key) if isinstance(data, dict) else None
    if not isinstance(data, dict):
        return
    named: dict[str, object] = {}
    for symbol, value in data.items():
        # TOML reads BRK.B = 2, without quotes, as a table in a table.
        for suffix, figure in value.items() if isinstance(value, dict) else [("", value)]:
            name = name_of(f"{symbol} {suffix}")
            if named.setdefault(name, figure) != figure:
                raise InputError(f"{path}: {place}: {name} is listed twice, with different values")
    data.clear()
    data.update(named)


def _check_overrides(path: Path, table: str, entries: object, inherited: Collection[str]) -> None:
    """An entry too thin to stand alone was meant to change an inherited one."""
    for name, entry in entries.items() if isinstance(entries, dict) else ():
        if name not in inherited and isinstance(entry, dict) and not {"when", "title"} & set(entry):
            text = f"{table}.{name} changes nothing that it extends{nearest(name, inherited)}"
            raise InputError(f"{path}: {text}")


def merge(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Tables merge key by key. Anything else, a list too, is replaced."""
    merged = dict(base)
    for key, value in over.items():
        below = merged.get(key)
        both = isinstance(below, dict) and isinstance(value, dict)
        merged[key] = merge(merged[key], value) if both else value
    return merged


def _check_hours(rulebook: Rulebook) -> None:
    def minutes(place: str, clock: str) -> int:
        if not re.fullmatch(r"([01]?\d|2[0-3]):[0-5]\d", clock):
            raise InputError(f"{place}: '{clock}' is not a time of day; write it as \"09:30\"")
        return minutes_of(clock, rulebook)

    try:
        read_zone(rulebook.zone)
    except InputError as error:
        raise InputError(f"zone: {error}") from None
    opens = minutes("entry_opens", rulebook.entry_opens)
    if not rulebook.sessions:
        raise InputError("sessions: at least one is needed")
    for name, clock in rulebook.imbalance_from.items():
        minutes(f"imbalance_from.{name}", clock)
    for window in rulebook.quotes.windows if rulebook.quotes else ():
        minutes("quotes.windows", window.opens)
    for name, spec in rulebook.sessions.items():
        for place, hours in ((name, spec), (f"{name}.short_day", spec.short_day)):
            start = minutes(f"sessions.{place}.start", hours.start or spec.start)
            end = minutes(f"sessions.{place}.end", hours.end or spec.end)
            late = minutes(f"sessions.{place}.late_end", hours.late_end or hours.end or spec.end)
            if not opens <= start < end <= late:
                raise InputError(f"sessions.{place}: must start after entry_opens, and then end")


def _check_words(rulebook: Rulebook) -> None:
    words, sessions = vocabulary(rulebook), rulebook.sessions
    rules = {f"rules.{name}": rule for name, rule in rulebook.rules.items()}
    rules |= {f"change_rules.{name}": rule for name, rule in rulebook.change_rules.items()}
    for place, rule in rules.items():
        _known(f"{place}.when", words_of(rule.when), words)
        if hidden := [mark for mark in rule.rule + rule.text if not mark.isprintable()]:
            text = f"rule and text must each be one line of plain text, and one has {hidden[0]!a}"
            raise InputError(f"{place}: {text}")
    for name, change in rulebook.change_rules.items():
        if unknowable := {OFFSETS_IMBALANCE, "barred", *MARKET_WORDS} & {*words_of(change.when)}:
            text = f"'{min(unknowable)}' is known only of an order as it arrives"
            raise InputError(f"change_rules.{name}.when: {text}")
    for name, reading in rulebook.reads_as.items():
        _known(f"reads_as.{name}.when", words_of(reading.when), tag_words(rulebook))
        _known(f"reads_as.{name}.sessions", reading.sessions or (), sessions)
    notional = rulebook.limits.max_notional
    if notional is not None and not (notional.is_finite() and notional > 0):
        raise InputError("limits.max_notional: must be above zero")
    for name, clauses in rulebook.counts_as.items():
        _known(f"counts_as.{name}", words_of(clauses), words)
    for name, term in rulebook.tag_terms.items():
        _known(f"tag_terms.{name}.when", words_of(term.when), words)
    _known("pegs_sent_as_limit", rulebook.pegs_sent_as_limit, PEGS)
    for name, confinement in rulebook.trades_only_in.items():
        _known(f"trades_only_in.{name}.when", words_of(confinement.when), words)
        _known(f"trades_only_in.{name}.sessions", confinement.sessions, sessions)
    for number, spec in rulebook.tags.items():
        if not re.fullmatch(r"[1-9]\d{0,8}", number):
            raise InputError(f"tags.{number}: name a tag by its number")
        for meaning in (*spec.values.values(), spec.absent, spec.other):
            _known(f"tags.{number}", meaning.sessions if meaning else (), sessions)
    auction, quotes, checks = rulebook.matching.auction, rulebook.quotes, rulebook.price_checks
    _known("matching.cannot_wait", rulebook.matching.cannot_wait, words)
    _known("matching.auction.triggers", auction.triggers if auction else (), sessions)
    _known("imbalance_from", rulebook.imbalance_from, sessions)
    _known("price_checks", checks.any_market_sessions if checks else (), sessions)
    for window in quotes.windows if quotes else ():
        _known("quotes.windows", window.sessions, sessions)
    _known("quotes.duty_always_in", quotes.duty_always_in if quotes else (), sessions)
    if not all(increment.tick > 0 for increment in rulebook.matching.increments):
        raise InputError("matching.increments: a tick must be above zero")
    percent = checks.intrinsic_percent if checks else None
    if percent is not None and not (percent.is_finite() and 0 <= percent <= 100):
        raise InputError("price_checks.intrinsic_percent: must be from 0 to 100")
    if rulebook.start_time:
        _known("start_time.before", [rulebook.start_time.before], sessions)


def _check_cutoffs(rulebook: Rulebook) -> None:
    for name, cutoff in rulebook.cutoffs.items():
        if name in rulebook.sessions or not re.fullmatch(r"\S+", name):
            raise InputError(f"cutoffs.{name}: its name must be one word, and no session's")
        for key, clock in (("at", cutoff.at), ("short_day", cutoff.short_day)):
            if clock is not None and not re.fullmatch(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}", clock):
                text = f'\'{clock}\' is not a time of day; write it as "09:28" or "09:29:30"'
                raise InputError(f"cutoffs.{name}.{key}: {text}")
    for name, confinement in rulebook.trades_only_in.items():
        if confinement.until is not None:
            _known(f"trades_only_in.{name}.until", [confinement.until], rulebook.cutoffs)


def _check_auctions(rulebook: Rulebook) -> None:
    auctions, place = rulebook.matching.stock_auctions, "matching.stock_auctions"
    if auctions is not None:
        if rulebook.product != "equities" or rulebook.matching.auction is not None:
            raise InputError(f"{place}: is for equities, and cannot go with matching.auction")
        if CLOSING_AUCTION in rulebook.sessions:
            raise InputError(f"sessions.{CLOSING_AUCTION}: that is the auction's name; rename it")
        _known(f"{place}.opening", auctions.opening, rulebook.sessions)
        _known(f"{place}.closing", auctions.closing, rulebook.sessions)
        for name in auctions.closing:
            if rulebook.sessions[name].late_end or rulebook.sessions[name].short_day.late_end:
                raise InputError(f"{place}.closing: {name} cannot have a late_end")
    given = [meaning.terms for meaning in rulebook.tags["59"].values.values()]
    given += [reading.terms for reading in rulebook.reads_as.values() if reading.enabled]
    at_close = any({*terms} & {*get_args(TimeInForce)} == {"at-close"} for terms in given)
    if at_close and not (auctions and auctions.closing):
        raise InputError(f"{place}.closing: name a session, since the tags can say at-close")


def _check_market_rules(rulebook: Rulebook) -> None:
    bands = {name: band for name, band in rulebook.price_bands.items() if band.enabled}
    for name, band in bands.items():
        _known(f"price_bands.{name}.sessions", band.sessions, rulebook.sessions)
        if rulebook.product != "equities":
            raise InputError(f"price_bands.{name}: only stocks have price bands")
    _known("halts.for_the_session", rulebook.halts.for_the_session, rulebook.sessions)
    used = {
        word for rule in rulebook.rules.values() if rule.enabled for word in words_of(rule.when)
    }
    if bands and THROUGH_BAND not in used:
        text = f"no rule has '{THROUGH_BAND}' in its when; add one, or set enabled = false"
        raise InputError(f"price_bands.{next(iter(bands))}: {text}")
    named = {word for rule in rulebook.rules.values() for word in words_of(rule.when)}
    if rulebook.limit_protection and THROUGH_PROTECTION not in named:
        raise InputError(f"limit_protection: no rule has '{THROUGH_PROTECTION}' in its when")


def _known(place: str, words: Iterable[str], known: Collection[str]) -> None:
    for word in words:
        if word not in known:
            raise InputError(f"{place}: '{word}' is not known{nearest(word, known)}")

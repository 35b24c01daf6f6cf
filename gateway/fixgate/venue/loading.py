"""Finds a rulebook, lays it over the ones it extends, and checks that the whole makes sense."""

import re
from collections.abc import Callable, Collection
from copy import deepcopy
from pathlib import Path
from typing import Any

from fixgate.inputs import InputError, nearest, shipped
from fixgate.inputs.errors import warn
from fixgate.inputs.toml import convert, read_toml
from fixgate.model.symbols import option_root, stock_symbol
from fixgate.venue.hours_checks import check_hours, with_end_of_day
from fixgate.venue.layers import Origins, remove, widen_wire
from fixgate.venue.layers import merge as merge
from fixgate.venue.rule_checks import check_rules
from fixgate.venue.rulebook import Rulebook
from fixgate.venue.tag_checks import check_tags
from fixgate.venue.wire_checks import check_wire

_BASE = "base/common"


def shipped_venues() -> list[str]:
    return sorted(path.stem for path in shipped("config").glob("*.toml"))


def load_rulebook(venue: str | Path) -> Rulebook:
    """`venue` is a shipped rulebook's name, or the path of a file."""
    path, origins = _find(str(venue), Path()), Origins()
    rulebook = convert(_layers(path, origins), Rulebook, path)
    try:
        warnings = check_hours(rulebook, origins)
        check_tags(rulebook, origins)
        warnings += check_rules(rulebook, origins)
        check_wire(rulebook)
        rulebook = with_end_of_day(rulebook, origins)
    except InputError as error:
        raise InputError(f"{path}: {error}{origins.note(str(error))}") from None
    for text in warnings:
        warn(f"{path}: {text}")
    return rulebook


def _find(name: str, beside: Path) -> Path:
    ours = shipped("config") / f"{name.lower()}.toml"
    if re.fullmatch(r"(base/|wire/)?[\w-]{1,60}", name) and ours.is_file():
        return ours
    if re.search(r"[./\\]", name) or (beside / name[:200]).is_file():
        return beside / name
    raise InputError(f"there is no venue '{name}'{nearest(name, shipped_venues())}")


def _layers(path: Path, origins: Origins) -> dict[str, Any]:
    if any(path.resolve() == above.resolve() for above, _ in origins.files):
        raise InputError(f"{path}: extends itself")
    data = read_toml(path)
    if path == _find(_BASE, Path()):
        origins.files.append((path, data))
        return deepcopy(data)
    _name_symbols(path, data, "erroneous.leverage", stock_symbol)
    _name_symbols(path, data, "matching.auction.legal_width_by_class", option_root)
    checks = data.get("price_checks")
    if isinstance(checks, dict) and "intrinsic_threshold" in checks:
        checks.setdefault("intrinsic_percent", None)  # an amount given alone is the whole threshold
    data = _with_included(path, data)
    parent = data.pop("extends", _BASE)
    removed = data.pop("remove", [])
    for key in data:
        if "'" in (hint := nearest(key, ["extends", "include", "remove"], 0.8)):
            raise InputError(f"{path}: unknown key '{key}'{hint}")
    origins.files.append((path, deepcopy(data)))
    try:
        below = _find(str(parent), path.parent)
    except InputError as error:
        raise InputError(f"{path}: extends: {error}") from None
    base = _layers(below, origins)
    try:
        remove(base, removed, data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if not path.is_relative_to(shipped("config")):  # ours list exactly what their venues take
        widen_wire(base, data)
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

"""Lays a rulebook's keys over those that it inherits, and remembers which file wrote each."""

import re
import tomllib
from pathlib import Path
from typing import Any

from fixgate.inputs import InputError, nearest

Table = dict[str, Any]


class Origins:
    """The files of one rulebook, from the one that was asked for down to the base."""

    def __init__(self) -> None:
        self.files: list[tuple[Path, Table]] = []

    def depth(self, *keys: str) -> int:
        """0 if the first file wrote that key, 1 if the file that it extends did, and so on."""
        found = (n for n, (_, data) in enumerate(self.files) if _at(data, *keys) is not None)
        return next(found, len(self.files))

    def is_own(self, *keys: str) -> bool:
        return self.depth(*keys) == 0

    def note(self, error: str) -> str:
        """The end of an error whose key is not in the file that the user has open."""
        depth = self.depth(*error.partition(": ")[0].split("."))
        if not 0 < depth < len(self.files):
            return ""
        return f" (inherited from {self.files[depth][0].name}: override it, or list it in remove)"


def merge(base: Table, over: Table) -> Table:
    """Tables merge key by key. Anything else, a list too, is replaced."""
    merged = dict(base)
    for key, value in over.items():
        below = merged.get(key)
        both = isinstance(below, dict) and isinstance(value, dict)
        merged[key] = merge(merged[key], value) if both else value
    return merged


def remove(base: Table, places: object, own: Table) -> None:
    """Takes the keys in a file's `remove` out of what it inherits."""
    if not isinstance(places, list) or not all(isinstance(place, str) for place in places):
        raise InputError('remove: give a list of keys, such as ["tags.59.values.3"]')
    paths = sorted({_keys_of(place) for place in places}, key=lambda keys: (-len(keys), keys))
    for keys in paths:
        for end in range(len(keys)):
            table = _table(base, *keys[:end])
            if keys[end] not in table:
                place, hint = ".".join(keys[: end + 1]), nearest(keys[end], table)
                raise InputError(f"remove: it inherits no '{place}'{hint}")
    for keys in paths:
        del _table(base, *keys[:-1])[keys[-1]]
    for keys in paths:
        if len(keys) == 2 and keys[0] == "sessions" and _at(own, *keys) is None:
            _undesignate(base, keys[1])
        elif len(keys) == 4 and keys[::2] == ("tags", "values"):
            field = _table(base, "wire", "fields", keys[1])
            if others := [value for value in _list(field, "values") if value != keys[3]]:
                field["values"] = others


def _keys_of(place: str) -> tuple[str, ...]:
    """A dotted key as TOML reads it, so that a part may be quoted."""
    try:
        found: Any = tomllib.loads(f"{place[:500]} = 0")
    except tomllib.TOMLDecodeError:
        found = None
    keys = []
    while isinstance(found, dict) and len(found) == 1:
        [(key, found)] = found.items()
        keys.append(key)
    if found != 0:
        raise InputError(f"remove: {place[:80]!a} is not a key such as tags.59.values.3")
    return tuple(keys)


def _undesignate(base: Table, session: str) -> None:
    """A tag's value that named only that session goes with it."""
    for number in _table(base, "tags"):
        spec, values = _table(base, "tags", number), _table(base, "tags", number, "values")
        for table, key in [(spec, "absent"), (spec, "other"), *((values, v) for v in values)]:
            if session in (named := _list(table, key, "sessions")):
                table[key]["sessions"] = [name for name in named if name != session]
                if not table[key]["sessions"]:
                    del table[key]


def widen_wire(base: Table, own: Table) -> None:
    """What a file takes by [strict] and [tags], the [wire] that it inherits must not refuse."""
    dropped = []
    if _at(own, "strict", "required") is not None:
        kept = _list(own, "strict", "required")
        dropped = [n for n in _list(base, "strict", "required") if n not in kept]
    tags = [n for n in _table(own, "tags") if re.fullmatch(r"[1-9][0-9]{0,8}", n)]
    added: list[Any] = [int(n) for n in tags if n not in _table(base, "tags")]
    added += [_at(own, "tags", n, "group") for n in tags] + _list(own, "strict", "required")
    added += [own.get("discretion_tag"), _at(own, "start_time", "tag")]
    for msg_type in ("D", "G", "F"):
        if spec := _table(base, "wire", "messages", msg_type):
            required, optional = _list(spec, "required"), _list(spec, "optional")
            spec["required"] = [n for n in required if n not in dropped]
            more = [n for n in required if n in dropped] + (added if msg_type != "F" else [])
            for number in more:
                if isinstance(number, int) and number > 0:
                    optional += [] if number in spec["required"] + optional else [number]
            spec["optional"] = optional
    for n in tags:
        field, values = _table(base, "wire", "fields", n), _table(own, "tags", n, "values")
        is_prefix = (_at(own, "tags", n, "match") or _at(base, "tags", n, "match")) == "prefix"
        if _at(own, "tags", n, "other") is not None:
            field.pop("values", None)
        if listed := _list(field, "values"):
            field["values"] = listed + [value for value in values if value not in listed]
        if field.get("pattern"):
            rest = ".*" if is_prefix else ""
            new = [v for v in values if v not in _table(base, "tags", n, "values")]
            field["pattern"] = "|".join(
                [str(field["pattern"]), *(re.escape(v) + rest for v in new)]
            )


# These read keys whose types have yet to be checked, and leave a wrong one for that check to name.
def _at(data: Any, *keys: str) -> Any:
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data


def _table(data: Table, *keys: str) -> Table:
    found = _at(data, *keys)
    return found if isinstance(found, dict) else {}


def _list(data: Table, *keys: str) -> list[Any]:
    found = _at(data, *keys)
    return list(found) if isinstance(found, list) else []

"""TOML files read into typed structs, with errors that name the file and the key."""

import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import inspect

from fixgate.inputs.errors import InputError, nearest
from fixgate.inputs.text import read_text
from fixgate.inputs.times import read_duration

T = TypeVar("T")
# By Unicode category.
_PLAIN = {
    "Zs": "type a plain space",
    "Pi": "type a straight quote",
    "Pf": "type a straight quote",
    "Pd": "type a plain hyphen",
    "Sm": "type it again in ASCII",
    "Cf": "delete it",
}


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}{_stray(text, str(error))}") from None


def _stray(text: str, error: str) -> str:
    """A word processor or a web page leaves characters that look like TOML's own."""
    place = re.search(r"at line (\d+), column (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
    column = int(place[2]) - 1 if place else 0
    for character in (line[column:] + line[:column])[:1000]:
        kind = unicodedata.category(character)
        if not character.isascii() and kind in _PLAIN:
            name = unicodedata.name(character, "character").lower()
            return f"; that line has a {name} (U+{ord(character):04X}); {_PLAIN[kind]}"
    if "\\" in line and '"' in line:
        return "; put a Windows path in single quotes"
    return ""


def convert(data: dict[str, Any], kind: type[T], path: Path | str) -> T:
    try:
        _check(data, inspect.type_info(kind), "")
        return msgspec.convert(data, kind, strict=False)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except msgspec.ValidationError as error:
        text, _, place = str(error).partition(" - at ")
        place = _locate(data, kind, place.strip("`$."))
        text = re.sub(r"`| \| null", "", text[0].lower() + text[1:])
        raise InputError(f"{path}: {place}{': ' if place else ''}{text}") from None


def _check(value: object, kind: inspect.Type, place: str) -> None:
    """Unknown keys and words, which msgspec would report without the nearest spelling."""
    if isinstance(kind, inspect.UnionType):
        for option in kind.types:
            _check(value, option, place)
    elif isinstance(kind, inspect.StructType) and isinstance(value, dict):
        fields = {field.encode_name: field.type for field in kind.fields}
        for key, item in value.items():
            if key not in fields:
                raise InputError(f"unknown key '{_at(place, key)}'{nearest(key, fields)}")
            if key.endswith("_seconds") and isinstance(item, str):
                value[key] = _seconds(item, _at(place, key))
            _check(value[key], fields[key], _at(place, key))
    elif isinstance(kind, inspect.DictType) and isinstance(value, dict):
        for key, item in value.items():
            _check(key, kind.key_type, place)
            _check(item, kind.value_type, _at(place, key))
    elif isinstance(kind, inspect.CollectionType) and isinstance(value, list):
        for item in value:
            _check(item, kind.item_type, place)
    elif isinstance(kind, inspect.DecimalType):
        if not re.fullmatch(r"\d{1,18}(\.\d{1,18})?(e-\d+)?", str(value)) and value is not None:
            raise InputError(f"{place}: '{value}' must be a number, zero or more")
    elif isinstance(kind, inspect.LiteralType) and value not in kind.values:
        hint = nearest(str(value), [str(choice) for choice in kind.values])
        raise InputError(f"{place}: '{value}' is not known{hint}")


def _seconds(text: str, place: str) -> float:
    try:
        return read_duration(text) / 10**9
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _locate(data: dict[str, Any], kind: type, place: str) -> str:
    """msgspec writes a table's key as [...]: find it by trying the table's entries one by one."""
    before, hidden, after = place.partition("[...]")
    table: Any = data
    for key in before.split(".") if hidden else ():
        table = table.get(key, {})
    entries = dict(table) if hidden else {}
    for key, entry in entries.items():
        table.clear()
        table[key] = entry
        try:
            msgspec.convert(data, kind, strict=False)
        except msgspec.ValidationError as error:
            if place in str(error):
                return _locate(data, kind, f"{before}.{key}{after}")
    return place


def _at(place: str, key: str) -> str:
    return f"{place}.{key}" if place else key

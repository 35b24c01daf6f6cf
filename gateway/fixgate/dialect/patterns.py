"""A rulebook's conditions on a message's tags."""

import re
from collections.abc import Iterable, Mapping

from fixgate.fix.message import Fields


def matches(patterns: Mapping[int, str], fields: Fields) -> bool:
    """Whether each tag's whole value matches. An absent tag is empty."""
    return all(re.fullmatch(text, fields.get(n, ""), re.DOTALL) for n, text in patterns.items())


def matches_any(choices: Iterable[Mapping[int, str]], fields: Fields) -> bool:
    return any(matches(patterns, fields) for patterns in choices)

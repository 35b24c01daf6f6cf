"""Shortens Text(58) for a counterparty whose fields are small."""

import re
from typing import Final

_TEXT: Final = re.compile(r"(?<![^\x01])58=([^\x01]*)")
_LAST_RULE: Final = re.compile(r" \[[^\[\]]+\](?=\.?$)")
_LEADING_RULE: Final = re.compile(r"\w+ \[")


def cap_text(body: str, limit: int) -> str:
    """A code and its [rule] lead the text, and so survive. A [rule] that ends it is kept too."""
    found = _TEXT.search(body)
    if found is None or len(found[1]) <= limit:
        return body
    text = found[1]
    rule = None if _LEADING_RULE.match(text) else _LAST_RULE.search(text)
    ending = rule[0] if rule and len(rule[0]) < limit else ""
    return body[: found.start(1)] + _cut(text, limit - len(ending)) + ending + body[found.end(1) :]


def _cut(text: str, size: int) -> str:
    """Never inside a UTF-8 character."""
    for _ in range(3):
        if size > 1 and "\x80" <= text[size] <= "\xbf":
            size -= 1
    return text[:size].rstrip(" ") or text[:size]

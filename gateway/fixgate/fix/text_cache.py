"""Remembers what a field's text was read as. Compiled, it costs far less than `lru_cache`."""

from collections.abc import Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class TextCache(Generic[T]):
    def __init__(self, read: Callable[[str], T], size: int) -> None:
        """`read` must refuse a long text, by raising or with None. Neither is remembered."""
        self._read = read
        self._size = size
        self._known: dict[str, T] = {}

    def of(self, text: str) -> T:
        value = self._known.get(text)
        if value is not None:
            return value
        if len(self._known) >= self._size:
            self._known.clear()
        found = self._read(text)
        if found is not None:
            self._known[text] = found
        return found

"""The tags that travel with an order to its backend."""

from collections.abc import Iterator, Sequence
from typing import overload

from fixgate.fix.message import parse_stored


class BodyTags(Sequence[tuple[int, str]]):
    """A message's body, parsed only if the backend looks at it."""

    __slots__ = ("_text",)

    def __init__(self, text: str) -> None:
        self._text = text

    def __iter__(self) -> Iterator[tuple[int, str]]:
        return iter(parse_stored(self._text).body())

    def __len__(self) -> int:
        return len(parse_stored(self._text).body())

    @overload
    def __getitem__(self, index: int) -> tuple[int, str]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[tuple[int, str]]: ...
    def __getitem__(self, index: int | slice) -> tuple[int, str] | Sequence[tuple[int, str]]:
        return parse_stored(self._text).body()[index]

"""The dictionaries that we ship for standard FIX."""

from functools import cache
from pathlib import Path
from typing import Final

from fixgate.fix.dictionary import Dictionary, Field, load_dictionary
from fixgate.fix.session import FIXT
from fixgate.inputs import shipped

APPLICATION: Final = "FIX.5.0"
FILES: Final = {"FIX.4.2": "FIX42", "FIX.4.4": "FIX44", FIXT: "FIXT11", APPLICATION: "FIX50SP2"}


def standard_path(version: str) -> Path:
    return shipped("fix_dictionaries") / f"{FILES[version]}.xml"


@cache
def standard(version: str) -> Dictionary:
    return load_dictionary(standard_path(version))


def standard_field(number: int) -> Field | None:
    """A tag as the earliest version that has it defines it."""
    return next((f for version in FILES if (f := standard(version).fields.get(number))), None)


@cache
def envelope_tags() -> frozenset[int]:
    """The tags of the header and the trailer, in any version."""
    dictionaries = (standard("FIX.4.2"), standard(FIXT))
    return frozenset(n for d in dictionaries for n in d.header.tags() | d.trailer.tags())

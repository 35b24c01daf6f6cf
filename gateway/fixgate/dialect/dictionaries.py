"""The dictionary for each FIX version: ours, or the user's own."""

import re
from pathlib import Path
from typing import Final

from fixgate.dialect.standard_dictionaries import APPLICATION, standard
from fixgate.dialect.widened_dictionary import widened
from fixgate.fix.dictionary import Dictionary, load_dictionary
from fixgate.fix.session import FIXT
from fixgate.fix.validation import Validator
from fixgate.inputs import InputError
from fixgate.venue.rulebook import Rulebook

BEGIN_STRINGS: Final = ("FIX.4.2", "FIX.4.4", FIXT)


def read_version(text: str) -> str:
    """The BeginString for a version as people write it: 4.4, FIX44, FIX.5.0SP2 or FIXT.1.1."""
    digits = re.sub(r"^FIX|[.\s]", "", text.upper())
    if re.fullmatch(r"4[0-4]", digits):
        return f"FIX.4.{digits[1]}"
    if re.fullmatch(r"T11|50(SP[12])?", digits):
        return FIXT
    raise InputError(f"'{text}' is no FIX version; write FIX.4.2, FIX.4.4 or FIX.5.0SP2")


class Dictionaries:
    """A user's file says which version it is for, and takes the place of ours for that version."""

    def __init__(
        self,
        rulebook: Rulebook,
        paths: tuple[Path, ...] = (),
        *,
        user_defined_tags: bool = True,
        extra_tags: bool = False,
    ) -> None:
        self._own: dict[str, Dictionary] = {}
        for path in paths:
            dictionary = load_dictionary(path)
            if self._own.setdefault(dictionary.version, dictionary) is not dictionary:
                raise InputError(f"{path}: a second dictionary for {dictionary.version}")
        self._rulebook = rulebook
        self._extra_tags = extra_tags or rulebook.wire.ignores_unlisted_tags
        self._widened: dict[str, Dictionary] = {}
        self._user_defined_tags = user_defined_tags
        self._validators: dict[str, Validator] = {}

    @property
    def begin_strings(self) -> list[str]:
        return sorted({*BEGIN_STRINGS, *self._own} - {APPLICATION})

    def validator(self, begin_string: str) -> Validator | None:
        if begin_string not in self._validators and begin_string in self.begin_strings:
            dictionary = self._dictionary(begin_string)
            if begin_string == FIXT:
                dictionary = self._dictionary(APPLICATION).over(dictionary)
            validator = Validator(
                dictionary, user_defined_tags=self._user_defined_tags, extra_tags=self._extra_tags
            )
            self._validators[begin_string] = validator
        return self._validators.get(begin_string)

    @property
    def transport(self) -> Dictionary:
        return self._dictionary(FIXT)

    def for_reading(self) -> Dictionary:
        """One that names the fields of any version."""
        return (
            self._dictionary(APPLICATION).over(self._dictionary(FIXT)).over(self._ours("FIX.4.2"))
        )

    def _dictionary(self, version: str) -> Dictionary:
        return self._own.get(version) or self._ours(version)

    def _ours(self, version: str) -> Dictionary:
        if version not in self._widened:
            self._widened[version] = widened(standard(version), self._rulebook)
        return self._widened[version]

"""The one error that users see, and the one warning."""

import warnings
from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """A mistake in something the user gave us. The message names its cause and its place."""


class InputWarning(UserWarning):
    """Something in a user's input that we passed over, or that may not be what was meant."""


def warn(text: str) -> None:
    """Python's warnings reach a terminal, pytest's summary and whoever embeds us alike."""
    try:
        warnings.warn_explicit(text, InputWarning, "fixgate", 0)
    except InputWarning as warning:  # under -W error, a file that loads must still load
        warnings.showwarning(warning, InputWarning, "fixgate", 0)


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str:
    """The end of an error message: the closest valid spelling, or a short list of them."""
    by_lower = {choice.lower(): choice for choice in choices}
    if close := get_close_matches(word[:100].lower(), by_lower, n=1, cutoff=cutoff):
        return f"; did you mean '{by_lower[close[0]]}'?"
    return f"; choose from {', '.join(by_lower.values())}" if 0 < len(by_lower) <= 24 else ""

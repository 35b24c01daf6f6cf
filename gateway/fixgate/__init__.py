"""fixgate: a FIX acceptor that judges each order as the venue would.

The public names are these, and those of `fixgate.backend` and `fixgate.testing`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fixgate.api import InputError, Verdict, check

__all__ = ["InputError", "Verdict", "check"]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that importing any one part does not import all the others.
    if name in __all__:
        return getattr(import_module("fixgate.api"), name)
    raise AttributeError(f"module 'fixgate' has no attribute '{name}'")

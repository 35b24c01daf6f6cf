"""Drivers that are installed only by those who use them."""

from collections.abc import Iterator
from contextlib import contextmanager

from fixgate.inputs.errors import InputError


@contextmanager
def needs_extra(extra: str, purpose: str) -> Iterator[None]:
    """Wrap the driver's import."""
    try:
        yield
    except ImportError as error:
        raise InputError(
            f"{purpose} needs {error.name or 'a driver'}; install it with pip install"
            f" 'fixgate[{extra}]', or in a checkout pip install '.[{extra}]'"
        ) from None

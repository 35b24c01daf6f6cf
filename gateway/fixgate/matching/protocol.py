"""What a matching backend is."""

from collections.abc import Iterable
from typing import Protocol

from fixgate.model.commands import Command
from fixgate.model.events import Event


class Backend(Protocol):
    def handle(self, command: Command) -> Iterable[Event]:
        """Carry out a command without blocking, and return the events known so far."""

"""Text by key that is committed with each turn, and so outlives a restart."""

from collections.abc import Mapping


class SavedState:
    def __init__(self, values: Mapping[str, str]) -> None:
        self.values = dict(values)
        # Since the last commit. A value of None deletes.
        self.changed: dict[str, str | None] = {}

    def set(self, key: str, value: str | None) -> None:
        self.changed[key] = value
        if value is None:
            self.values.pop(key, None)
        else:
            self.values[key] = value

    def under(self, prefix: str) -> dict[str, str]:
        """The values whose keys start so, by the rest of the key."""
        return {k.removeprefix(prefix): v for k, v in self.values.items() if k.startswith(prefix)}

    def forget(self, prefix: str) -> None:
        for name in self.under(prefix):
            self.set(prefix + name, None)

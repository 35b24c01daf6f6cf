"""Lets programs that import `gateway`, this package's first name, go on doing so.

Firms have packages of their own by that name, so we install none. A .pth file loads this finder as
Python starts, and it answers for `gateway` only where nothing else does. It must stay cheap to
import. pytest should leave it alone, as it is loaded already: PYTEST_DONT_REWRITE.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType

_OLD, _NEW = "gateway", "fixgate"


class _Alias:
    """Both finder and loader. Each module under the old name is the very one under the new."""

    def find_spec(
        self, name: str, path: "Sequence[str] | None" = None, target: "ModuleType | None" = None
    ) -> "ModuleSpec | None":
        if name.partition(".")[0] != _OLD:
            return None
        from importlib.machinery import ModuleSpec
        from importlib.util import find_spec

        if name == _OLD:
            ours = not self._is_taken()
        else:
            # `python -m` needs a file to run, and finds ours through the package's path.
            ours = sys.modules.get(_OLD) is sys.modules.get(_NEW) and name != f"{_OLD}.__main__"
        real = find_spec(_NEW + name.removeprefix(_OLD)) if ours else None
        if real is None:
            return None
        spec = ModuleSpec(name, self, origin=real.origin)  # type: ignore[arg-type]
        spec.submodule_search_locations = real.submodule_search_locations
        return spec

    def _is_taken(self) -> bool:
        """A bare folder counts only if it holds Python: it may be some other program's source."""
        from pathlib import Path

        for finder in sys.meta_path:
            find = getattr(finder, "find_spec", None)
            spec = find(_OLD, None) if find and finder is not self else None
            if spec is not None:
                folders = map(Path, spec.submodule_search_locations or ())
                if spec.origin or any(next(folder.rglob("*.py"), None) for folder in folders):
                    return True
        return False

    def create_module(self, spec: "ModuleSpec") -> None:
        return None

    def exec_module(self, module: "ModuleType") -> None:
        become_alias(module.__name__)


def become_alias(name: str) -> None:
    from importlib import import_module

    sys.modules[name] = import_module(_NEW + name.removeprefix(_OLD))


sys.meta_path.insert(0, _Alias())

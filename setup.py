"""What pyproject.toml cannot say: the data folders, and the modules that mypyc compiles.

The same source runs as plain Python where there is no C compiler, in an editable install, and
with FIXGATE_COMPILE=0. FIXGATE_COMPILE=1 makes a failure to compile an error.
"""

import os
import sys
from pathlib import Path

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext

DATA = {"gateway.config": "config", "gateway.fix_dictionaries": "fix_dictionaries"}
# The order path. A module that defines a msgspec Struct cannot be among them.
COMPILED = {
    "fix": "conversation engine framing gaps link message session validation values",
    "venue": "venue",
    "matching": "book continuous market opening simulator stops tape",
    "orders": "application boundaries clients desk dialect events ledger lifecycle order_notice"
    " reports timetable",
    "orders/market": "watch",
    "replay": "flow log replayer scanner simulation",
    "server": "clock gateway outside stats",
    "transport": "pump",
    "store": "journal tail",
}
WISH = os.environ.get("FIXGATE_COMPILE")


class BuildIfPossible(build_ext):
    def run(self):
        try:
            super().run()
        except Exception as error:
            if WISH == "1":
                raise
            print(f"fixgate is built as plain Python: {error}", file=sys.stderr)
            # A part would be worse than none, since each module needs the shared library.
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []


def extensions():
    if WISH == "0" or "bdist_wheel" not in sys.argv or sys.implementation.name != "cpython":
        return []
    from mypyc.build import mypycify

    paths = [f"gateway/{f}/{name}.py" for f, names in COMPILED.items() for name in names.split()]
    flags = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent"]
    try:
        return mypycify([*flags, *paths], opt_level="1", debug_level="0", group_name="gateway.all")
    except SystemExit:  # a newer library's types may no longer suit mypy
        if WISH == "1":
            raise
        return []


setup(
    packages=[*find_packages(include=["gateway*"]), *DATA, "gateway.config.base"],
    package_dir=DATA,
    package_data={"": ["*.toml", "*.csv", "*.xml", "*.html", "*.css", "*.js", "py.typed"]},
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildIfPossible},
)

"""What pyproject.toml cannot say: the data folders, the .pth file, and what mypyc compiles.

The same source runs as plain Python where there is no C compiler, in an editable install, and
with FIXGATE_COMPILE=0. FIXGATE_COMPILE=1 makes a failure to compile an error.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from setuptools import find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.errors import CCompilerError

DATA = {"fixgate.config": "config", "fixgate.fix_dictionaries": "fix_dictionaries"}
DATA_SUBFOLDERS = [
    ".".join(("fixgate", *path.parts))
    for folder in DATA.values()
    for path in Path(folder).rglob("*")
    if path.is_dir() and path.name != "__pycache__"
]
# The order path. A module that defines a msgspec Struct cannot be among them.
COMPILED = {
    "fix": "connection engine framing gaps message session session_handler validation"
    " text_cache traffic values",
    "model": "market_state order order_groups saved_state symbols words",
    "venue": "venue",
    "matching": "backlog book continuous counterparty executor handlers"
    " market opening scheduler series simulator stops trading",
    "marketdata": "imbalance price_checks",
    "orders": "backend_events band_watch boundaries clients"
    " habits halts lifecycle manager change_requests quotes"
    " instrument_limits market_watch mass_cancels notices registry requests timer_queue"
    " transitions",
    "dialect": "amounts echo instruments intake notice_json order_entry"
    " patterns replaces report_values reporter reports request_reader strict templates"
    " terms_reader",
    "replay": "entries flow log replayer simulation tally",
    "dialect/finding": "field_lines scanner separators",
    "server": "clock gateway stats turn_logs",
    "control": "activity",
    "transport": "driver",
    "store": "journal order_rows tail",
}
# They let one module's small functions be inlined in another.
INLINING = ["-flto=auto", "-fno-plt", "-O2"]
WISH = os.environ.get("FIXGATE_COMPILE")


class BuildIfPossible(build_ext):
    def build_extensions(self):
        """setuptools compiles an extension's files one by one, and nearly all are in one."""
        compile_all = self.compiler.compile

        def compile_on_every_core(sources, *rest, **options):
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                made = pool.map(lambda source: compile_all([source], *rest, **options), sources)
                return [name for names in made for name in names]

        if self.compiler.compiler_type == "unix":
            self.compiler.compile = compile_on_every_core
        flags = INLINING if self.can_build_with(INLINING) else []
        for extension in self.extensions:
            extension.include_dirs.append("build/fixgate")  # the headers of a dotted group
            if len(extension.sources) > 1:  # the others only lead to this one
                extension.extra_compile_args = [*extension.extra_compile_args, *flags]
                extension.extra_link_args = [*extension.extra_link_args, *flags]
        self.parallel = os.cpu_count()
        super().build_extensions()

    def can_build_with(self, flags):
        with TemporaryDirectory() as folder:
            source = Path(folder, "trial.c")
            source.write_text("int trial(void) { return 0; }\n")
            try:
                made = self.compiler.compile([str(source)], folder, extra_postargs=flags)
                self.compiler.link_shared_object(made, f"{folder}/trial.so", extra_postargs=flags)
            except CCompilerError:
                return False
        return self.compiler.compiler_type == "unix"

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


class BuildWithAlias(build_py):
    """Adds the .pth file that makes `import gateway` work."""

    def run(self):
        super().run()
        folder = self.build_lib
        if self.editable_mode:  # such a wheel takes nothing from the build folder
            folder = self.get_finalized_command("install").install_lib
        # Named to sort after an editable install's own, which puts the module on the path.
        Path(folder, "fixgate-gateway-alias.pth").write_text("import _fixgate_alias\n")


def extensions():
    if WISH == "0" or "bdist_wheel" not in sys.argv or sys.implementation.name != "cpython":
        return []
    from mypyc.build import mypycify

    paths = [f"gateway/fixgate/{f}/{n}.py" for f, names in COMPILED.items() for n in names.split()]
    flags = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent"]
    flags.append("--explicit-package-bases")
    os.environ["MYPYPATH"] = "gateway"
    try:
        return mypycify(
            [*flags, *paths],
            opt_level="2",
            debug_level="0",
            group_name="fixgate.all",
            multi_file=True,
        )
    except SystemExit:  # a newer library's types may no longer suit mypy
        if WISH == "1":
            raise
        return []


setup(
    packages=[*find_packages("gateway"), *DATA, *DATA_SUBFOLDERS],
    py_modules=["_fixgate_alias"],
    package_dir={"": "gateway", **DATA},
    package_data={
        "": ["*.toml", "*.csv", "*.xml", "*.html", "*.css", "*.js", "*.json", "py.typed"]
    },
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildIfPossible, "build_py": BuildWithAlias},
)

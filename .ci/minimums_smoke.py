"""Uses each dependency once. The `minimums` script runs it with their oldest versions."""

import importlib
import pkgutil
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import fixgate as package
from fixgate.cli.main import app

pytest_plugins = ["pytester"]


def test_every_module_imports():
    for module in pkgutil.walk_packages(package.__path__, "fixgate."):
        if not module.name.endswith(("__main__", "__mypyc")):
            importlib.import_module(module.name)


def test_help_and_usage_errors():
    for command in [[], *([each.callback.__name__] for each in app.registered_commands)]:
        words = [word.replace("_", "-") for word in command]
        assert CliRunner().invoke(app, [*words, "--help"], catch_exceptions=False).exit_code == 0
    result = CliRunner().invoke(app, ["check"], catch_exceptions=False)
    assert (result.exit_code, "Missing option '--venue'" in result.output) == (2, True)


def test_a_verdict_on_a_holiday():
    command = "-m fixgate check --venue cboe-edgx --at 2026-12-25T10:00 55=KO|54=1|38=1|40=2|44=1"
    done = subprocess.run([sys.executable, *command.split()], capture_output=True, text=True)
    assert "MARKET_CLOSED" in done.stdout, done.stderr


def test_the_plugin(pytester):
    pytester.makepyfile(
        """
        import pytest

        @pytest.mark.parametrize("size", [0, 1])
        @pytest.mark.fixgate("cboe-edgx", "2026-12-21T10:00")
        def test_order(fixgate, size):
            assert fixgate.client().buy(size, "KO", 1).status == "new"

        def test_without_it():
            assert False
        """
    )
    result = pytester.runpytest_subprocess("-p", "fixgate.pytest_plugin")
    result.assert_outcomes(passed=1, failed=2)
    result.stdout.fnmatch_lines(["*FIX conversation*"])
    assert pytest.__version__ == "6.2.5"

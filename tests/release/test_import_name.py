"""`gateway` is an alias of `fixgate`, except in a project that has a `gateway` of its own."""

import os
import site
import subprocess
import sys
import venv

import pytest
from support import ROOT

SAME = """
import gateway, gateway.backend, gateway.testing.contract, fixgate.backend, fixgate.testing.contract
from gateway.testing import Harness
assert gateway is fixgate and gateway.check is fixgate.check and Harness is fixgate.testing.Harness
assert gateway.backend is fixgate.backend and gateway.testing.contract is fixgate.testing.contract
assert fixgate.backend.__spec__.name == "fixgate.backend"
"""
THEIR_TESTS = """
import pytest
import gateway.testing

def test_theirs():
    assert gateway.testing.OWNER == "them"
    with pytest.raises(ImportError):
        from gateway import backend

@pytest.mark.fixgate(at="2026-12-21T10:00")
def test_with_ours(fixgate):
    assert fixgate.client().buy(1, "KO", 1).status == "new"
"""


def run(python, *arguments, cwd):
    done = subprocess.run([python, *arguments], cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_old_name_gives_the_same_modules(tmp_path):
    run(sys.executable, "-c", SAME, cwd=tmp_path)
    assert run(sys.executable, "-m", "gateway", "--version", cwd=tmp_path).startswith("fixgate ")


def test_it_does_so_in_a_checkout_too():
    run(sys.executable, "-c", SAME, cwd=ROOT)
    assert run(sys.executable, "-m", "gateway", "--version", cwd=ROOT).startswith("fixgate ")


def test_a_folder_of_that_name_with_no_python_in_it_is_no_package(tmp_path):
    (tmp_path / "gateway").mkdir()
    (tmp_path / "gateway/main.go").write_text("package main")
    run(sys.executable, "-c", SAME, cwd=tmp_path)


@pytest.mark.parametrize("layout", ["flat", "namespace", "src", "installed", "editable"])
def test_a_project_with_its_own_gateway_uses_the_fixture(tmp_path, layout):
    venv.create(tmp_path / "env")
    python, project = tmp_path / "env/bin/python", tmp_path / "project"
    (packages,) = tmp_path.glob("env/lib/*/site-packages")
    # Ours comes first on the path, as it would if it were installed beside theirs or before it.
    (packages / "a.pth").write_text(f"import site; site.addsitedir({site.getsitepackages()[0]!r})")
    home = {"src": project / "src", "installed": packages, "editable": tmp_path / "lib"}
    own = home.get(layout, project) / "gateway"
    for folder in (own, project / "tests"):
        folder.mkdir(parents=True)
    (own / "testing.py").write_text("OWNER = 'them'")
    if layout != "namespace":
        (own / "__init__.py").touch()
    if layout == "editable":
        (packages / "z.pth").write_text(os.fspath(own.parent))
    (project / "pytest.ini").write_text(f"[pytest]\npythonpath = {'src' * (layout == 'src')}")
    (project / "tests/test_theirs.py").write_text(THEIR_TESTS)
    assert "2 passed" in run(
        python, "-m", "pytest", "-W", "error::pytest.PytestAssertRewriteWarning", cwd=project
    )

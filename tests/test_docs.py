"""The manual's examples run, and its tables are whole."""

import re
import shlex

import pytest
from support import ROOT
from support.server import fixgate

from fixgate.fix.limits import Limits
from fixgate.orders.transitions import TRANSITIONS
from fixgate.server.config import ClientConfig, Config

PATHS = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("docs/venues/*.md")]
PAGES = {path.name: path.read_text() for path in PATHS}


def blocks(language):
    found = (
        (name, re.findall(rf"```{language}\n(.*?)```", text, re.S)) for name, text in PAGES.items()
    )
    return [(name, block) for name, in_page in sorted(found) for block in in_page]


def test_the_python_examples_pass(pytester):
    pytester.makepyfile(**{f"test_{n}": block for n, (_, block) in enumerate(blocks("python"))})
    result = pytester.runpytest_subprocess()
    assert result.ret == 0
    assert result.parseoutcomes()["passed"] >= len(blocks("python"))


@pytest.mark.parametrize(("page", "block"), blocks("console"), ids=lambda value: value[:12])
def test_the_commands_print_what_is_shown(page, block):
    for example in block.split("$ fixgate ")[1:]:
        command, *shown = example.splitlines()
        printed = fixgate(*shlex.split(command), cwd=ROOT).stdout
        assert [line for line in shown if line not in printed] == []


@pytest.mark.parametrize(("page", "block"), blocks("toml"), ids=lambda value: value[:12])
def test_the_toml_examples_load(start, tmp_path, page, block):
    (tmp_path / "mine.toml").write_text(block)
    if "steps" in block:
        assert (
            "steps"
            in fixgate("rehearse", "--venue=cboe-edgx", "--list", *tmp_path.iterdir()).stdout
        )
        return
    gateway = start(tmp_path / "mine.toml") if "extends" in block else start(config=block)
    assert gateway.client("ROUTER").buy(1, "KO", 1).status == "new"


def test_the_sample_market_data_opens_a_series(start):
    gateway = start("nyse-arca-options", market_data=ROOT / "docs/examples/market-data.csv")
    assert gateway.book("AAPL 2028-01-21 200 call")["reason"] == "Opened on a quote"


def test_every_reject_code_is_documented():
    source = "".join(
        p.read_text() for kind in ("gateway/**/*.py", "config/**/*.toml") for p in ROOT.glob(kind)
    )
    used = re.findall(r'(?:code = |rejection\(|RejectionError\()\s*"([A-Z_]{2,})"', source)
    used = {*used} - {"DONE_FOR_DAY"}  # a reason to cancel, and never to reject
    assert used - {*re.findall(r"`([A-Z_]+)`", PAGES["reject-codes.md"])} == set()


def test_every_setting_is_documented():
    named = re.findall(r"\w+", PAGES["configuration.md"] + PAGES["guarantees.md"])
    keys = {key for kind in (Config, ClientConfig, Limits) for key in kind.__struct_fields__}
    assert keys - {*named} == set()


def test_the_readme_lists_every_page():
    listed = re.findall(r"\]\((docs/\S+?\.md)\)", PAGES["README.md"].partition("## Manual")[2])
    assert listed[0] == "docs/walkthrough.md"
    assert {ROOT / name for name in listed} == set(PATHS[1:])


def test_every_link_leads_somewhere():
    for path in PATHS:
        for target, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", path.read_text()):
            page = path.parent / target if target else path
            assert page.exists(), (path.name, target)
            if heading:
                titles = re.findall(r"^#+ (.*)", page.read_text().lower(), re.M)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                assert heading in anchors, (path.name, target, heading)


def test_the_architecture_page_names_real_files_and_every_state():
    page = PAGES["architecture.md"]
    named = set(re.findall(r"`(\w+/\w+\.py)`", page)) - set(re.findall(r"tools/\S+py", page))
    assert named
    assert [name for name in named if not (ROOT / "gateway/fixgate" / name).exists()] == []
    assert [state for state in TRANSITIONS if f"`{state}`" not in page] == []

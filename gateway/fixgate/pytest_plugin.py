"""The `fixgate` fixture and marker. Nothing more is imported until a test asks for the fixture.

Every pytest run in the environment loads this, so it uses nothing that pytest 6.2 or pluggy 0.13
lacks: no stash, no new-style hook wrapper, and no annotation that is evaluated.
"""

from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from pluggy import Result

    from fixgate.testing import Harness

_HARNESS = "_fixgate_harness"


def pytest_configure(config: "pytest.Config") -> None:
    config.addinivalue_line(
        "markers", "fixgate(venue, at, ...): the gateway that the fixgate fixture starts"
    )


@pytest.fixture
def fixgate(request: "pytest.FixtureRequest") -> Iterator["Harness"]:
    """A gateway of the test's own, on `fixgate.port`, set up by the `fixgate` marker."""
    from inspect import signature

    from fixgate.inputs import InputError, nearest
    from fixgate.testing import Harness

    names, problem = list(signature(Harness).parameters), ""
    settings: dict[str, Any] = {}
    # A test's marker adds to its class's and its module's.
    for marker in reversed(list(request.node.iter_markers("fixgate"))):
        settings |= dict(zip(names, marker.args, strict=False)) | marker.kwargs
    try:
        for name in settings.keys() - names:
            raise InputError(f"the marker has no argument '{name}'{nearest(name, names)}")
        harness = Harness(**settings)
    except InputError as error:
        problem = str(error)
    if problem:
        pytest.fail(f"fixgate: {problem}", pytrace=False)
    setattr(request.node, _HARNESS, harness)
    with harness:
        yield harness


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(
    item: "pytest.Item",
) -> Generator[None, "Result[pytest.TestReport]", None]:
    outcome = yield
    harness = getattr(item, _HARNESS, None)
    if harness is not None and outcome.excinfo is None:
        report = outcome.get_result()
        if report.failed and report.when == "call":
            report.sections.append(("FIX conversation", harness.conversation))

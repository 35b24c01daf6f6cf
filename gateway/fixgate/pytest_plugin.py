"""The `fixgate` fixture and marker. Nothing more is imported until a test asks for the fixture."""

from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from fixgate.testing import Harness

_HARNESS = pytest.StashKey["Harness"]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "fixgate(venue, at, ...): the gateway that the fixgate fixture starts"
    )


@pytest.fixture
def fixgate(request: pytest.FixtureRequest) -> Iterator["Harness"]:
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
        harness = request.node.stash[_HARNESS] = Harness(**settings)
    except InputError as error:
        problem = str(error)
    if problem:
        pytest.fail(f"fixgate: {problem}", pytrace=False)
    with harness:
        yield harness


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and report.when == "call" and _HARNESS in item.stash:
        report.sections.append(("FIX conversation", item.stash[_HARNESS].conversation))
    return report

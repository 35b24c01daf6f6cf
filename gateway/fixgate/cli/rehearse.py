"""`fixgate rehearse`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from fixgate.cli.server_flags import ServerPlan, with_server_flags


@with_server_flags
def rehearse(
    plan: ServerPlan,
    scenarios: Annotated[
        list[str] | None,
        Argument(
            metavar="[SCENARIO]...", help="Files, or names in the checklist. Default: all of it."
        ),
    ] = None,
    driver: Annotated[
        str | None,
        Option(metavar="COMMAND", help="Runs for each step, with the step as JSON on stdin."),
    ] = None,
    timeout: Annotated[
        str | None,
        Option(metavar="DURATION", help="For each step. Default: 30s with a driver, or else 10m."),
    ] = None,
    junit: Annotated[Path | None, Option(metavar="FILE", help="Write JUnit XML.")] = None,
    html: Annotated[Path | None, Option(metavar="FILE", help="Write a readiness report.")] = None,
    list_only: Annotated[bool, Option("--list", help="Show the scenarios, and run none.")] = False,
) -> None:
    """Lead your router through a night, step by step. Status 1 if any step fails."""
    from fixgate.cli.rehearsal_runner import run_rehearsal

    run_rehearsal(plan, scenarios or [], driver, timeout, junit, html, list_only=list_only)

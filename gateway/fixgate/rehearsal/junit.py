"""A rehearsal as JUnit XML: a suite for each scenario, and a case for each step."""

import re
from itertools import groupby
from typing import Final
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fixgate.fix.decoding import decoded_line
from fixgate.fix.dictionary import Dictionary
from fixgate.rehearsal.results import StepResult

_NOT_XML: Final = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def junit_xml(results: list[StepResult], venue: str, dictionary: Dictionary) -> str:
    root = Element("testsuites", _counts(f"fixgate rehearse {venue}", results))
    for name, group in groupby(results, lambda result: result.scenario):
        steps = list(group)
        suite = SubElement(root, "testsuite", _counts(name, steps))
        for result in steps:
            finding = result.finding
            # A Logon has no number, and a scenario may need several.
            title = f"{result.number or result.time}: {result.title}"
            case = SubElement(suite, "testcase", classname=f"{venue}.{name}", name=title)
            case.set("time", f"{result.seconds:.3f}")
            if finding.status != "passed":
                kind = "failure" if finding.is_bad else "skipped"
                SubElement(case, kind, message=str(finding), type=finding.status)
            lines = [decoded_line(seen.message, dictionary) for seen in result.messages]
            SubElement(case, "system-out").text = "\n".join(
                [f"{result.time}: {result.say}", *lines, str(finding)]
            )
    indent(root)
    return _NOT_XML.sub("?", tostring(root, "unicode", xml_declaration=False)) + "\n"


def _counts(name: str, results: list[StepResult]) -> dict[str, str]:
    failures = sum(result.finding.is_bad for result in results)
    passes = sum(result.finding.status == "passed" for result in results)
    return {
        "name": name,
        "tests": str(len(results)),
        "failures": str(failures),
        "errors": "0",
        "skipped": str(len(results) - failures - passes),
        "time": f"{sum(result.seconds for result in results):.3f}",
    }

"""The readiness report: one HTML page that needs nothing else."""

from html import escape
from itertools import groupby
from pathlib import Path
from string import Template

from fixgate.fix import tag
from fixgate.fix.decoding import UNSHOWN, decode
from fixgate.fix.dictionary import Dictionary
from fixgate.fix.values import from_wire
from fixgate.rehearsal.observer import Seen
from fixgate.rehearsal.results import StepResult, is_ready, verdict


def readiness_page(
    results: list[StepResult], titles: dict[str, str], heading: str, about: str, names: Dictionary
) -> str:
    numbered = list(enumerate(results))
    faults = "".join(
        f'<li><a href="#step-{place}">{escape(result.name)}</a> {escape(str(result.finding))}</li>'
        for place, result in numbered
        if result.finding.is_bad
    )
    sections = "".join(
        f"<h2>{escape(titles[name])} <small>{escape(name)}</small></h2>"
        + "".join(_step(place, result, names) for place, result in group)
        for name, group in groupby(numbered, lambda pair: pair[1].scenario)
    )
    return Template(Path(__file__).with_name("page.html").read_text("utf-8")).substitute(
        heading=escape(heading),
        about=escape(about),
        state="passed" if is_ready(results) else "failed",
        verdict=escape(verdict(results)),
        faults=f"<ul>{faults}</ul>" if faults else "",
        sections=sections,
    )


def _step(place: int, result: StepResult, names: Dictionary) -> str:
    finding = result.finding
    kind = "failed" if finding.is_bad else "passed" if finding.status == "passed" else "skipped"
    rows = "".join(_message(seen, names) for seen in result.messages)
    said = f"<p>{escape(result.say)}</p>" if result.say != result.title else ""
    return (
        f'<details id="step-{place}"{" open" * finding.is_bad}><summary>'
        f'<b class="{kind}">{finding.status}</b><span class="number">{result.number or ""}</span>'
        f"<time>{escape(result.time)}</time><span>{escape(result.title)}"
        f'<span class="reason">{escape(str(finding))}</span></span></summary>'
        f"{said}{f'<table>{rows}</table>' if rows else '<p>No messages.</p>'}</details>"
    )


def _message(seen: Seen, names: Dictionary) -> str:
    fields = decode(seen.message, names)
    kind = next((f.meaning or f.value for f in fields if f.tag == tag.MsgType), "")
    body = " ".join(
        f"<span><i>{escape(f.name)}({f.tag})=</i>{escape(f.value)}"
        + (f" <i>{escape(f.meaning.lower())}</i></span>" if f.meaning else "</span>")
        for f in fields
        if f.tag not in UNSHOWN
    )
    who = "Router" if seen.from_router else "Venue"
    number = escape(from_wire(seen.message.fields.get(tag.MsgSeqNum, "")))
    return (
        f'<tr class="{who.lower()}"><th>{who} #{number}<br>{escape(kind)}</th><td>{body}</td></tr>'
    )

"""A replay as one HTML page that needs nothing else: differences, timeline, tables and rejects."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path, PurePath
from string import Template
from typing import Final

from fixgate.dialect.notice_json import Event
from fixgate.replay.story import story_rows
from fixgate.replay.summary import Table, about, sentence, sides_of, verdict_text
from fixgate.replay.timeline import MAX_DAYS, Timeline
from fixgate.venue.schedule import Schedule

MAX_ROWS: Final = 10_000
_RESULT: Final = re.compile(r"[\d,]+ differences? from")


class Page:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._timeline = Timeline(schedule)
        self._listed: dict[str, list[Event]] = {"differences": [], "rejects": []}
        self._totals: Counter[str] = Counter()
        # By the id of a listed event.
        self._stories: dict[int, list[Event]] = {}

    def write(self, event: Event) -> None:
        if event["event"] in ("order", "difference"):
            differs = event["event"] == "difference"
            self._timeline.add(event, "differs" if differs else event["decision"])
            if differs or event["decision"] == "reject":
                name = "differences" if differs else "rejects"
                self._totals[name] += 1
                if self._totals[name] <= MAX_ROWS:
                    self._listed[name].append(event)

    def explain(self, event: Event, story: list[Event]) -> None:
        """Call straight after `write`."""
        if any(events and events[-1] is event for events in self._listed.values()):
            self._stories[id(event)] = story

    def render(
        self,
        title: str,
        headline: list[str],
        tables: list[Table],
        notes: list[str],
        *,
        has_compared: bool,
    ) -> str:
        if has_compared:  # the count of differences, which a terminal shows last, comes first
            headline = sorted(headline, key=lambda line: not _RESULT.match(line))
        notes, days = list(notes), len(self._timeline.days)
        if days > MAX_DAYS:
            notes.append(f"The timeline shows the first {MAX_DAYS} of {days} trade dates")
        stories = {id(story): story for story in self._stories.values()}
        places = {key: place for place, key in enumerate(stories)}
        told = json.dumps([list(story_rows(story)) for story in stories.values()])

        def rows(name: str, cells: Iterable[tuple[str, Sequence[str]]]) -> str:
            lines = []
            for event, (kind, values) in zip(self._listed[name], cells, strict=True):
                story = self._stories.get(id(event))
                opens = "" if story is None else f' tabindex="0" data-story="{places[id(story)]}"'
                lines.append(f'<tr data-kind="{escape(kind)}"{opens}>{_cells(values)}</tr>')
            return "\n".join(lines)

        def count(name: str) -> str:
            total = self._totals[name]
            return f"{total:,}" + f"; the first {MAX_ROWS:,} are listed" * (total > MAX_ROWS)

        differences = [
            _difference(e, self._stories.get(id(e), [])) for e in self._listed["differences"]
        ]
        rejects = [_reject(event) for event in self._listed["rejects"]]
        others = {event["other"] for event in self._listed["differences"]}
        other = "The other says" if len(others) != 1 else f"{others.pop()} says"
        template = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
        return template.substitute(
            title=escape(title),
            headline="".join(f"<p>{escape(line)}</p>" for line in headline),
            zone=escape(self._schedule.rulebook.zone),
            compared="" if has_compared else "hidden",
            difference_count=count("differences"),
            kinds=_options(kind for kind, _ in differences),
            other=escape("The log says" if other == "log says" else other),
            differences=rows("differences", differences),
            timeline=self._timeline.render(),
            tables="".join(map(_table, tables)),
            reject_count=count("rejects"),
            codes=_options(code for code, _ in rejects),
            rejects=rows("rejects", rejects),
            notes="".join(f"<li>{escape(note)}</li>" for note in notes),
            stories=told.replace("<", "\\u003c"),
        )


def _order_cells(event: Event) -> tuple[str, ...]:
    order = " ".join(event[key] or "" for key in ("side", "quantity", "symbol", "price"))
    return event["time"][:19].replace("T", " "), event["client"], event["cl_ord_id"] or "", order


def _place(event: Event) -> str:
    return f"{PurePath(event['file']).name}:{event['line']}"


def _difference(event: Event, story: list[Event]) -> tuple[str, tuple[str, ...]]:
    """A row names the order as it was entered. Whole sentences are left to its story."""

    def brief(verdict: Event) -> str:
        return f"reject: {verdict['code']}" if verdict["code"] else verdict_text(verdict)

    ours, theirs = sides_of(event)
    kind, ours = about(event["about"]), brief(event) if event["code"] else ours
    if verdicts := event.get("verdicts"):
        ours, theirs = brief(event), brief(verdicts[event["other"]])
        kind = f"{kind} on {event['other']}"
    order = next((each for each in story if each["event"] == "order"), event)
    cells = _order_cells(order | {"time": event["time"]})
    return kind, (*cells, kind, ours, theirs, _place(event))


def _reject(event: Event) -> tuple[str, tuple[str, ...]]:
    code, why = event["code"], sentence(event["text"])
    return code, (*_order_cells(event), code, event["rule"] or "", why, _place(event))


def _options(kinds: Iterable[str]) -> str:
    return "".join(
        f'<option value="{escape(kind)}">{escape(kind)} ({count:,})</option>'
        for kind, count in Counter(kinds).most_common()
    )


def _cells(values: Iterable[str | int]) -> str:
    return "".join(
        f'<td class="count">{value:,}</td>'
        if isinstance(value, int)
        else f"<td>{escape(value)}</td>"
        for value in values
    )


def _table(table: Table) -> str:
    counts = (' class="count"' * isinstance(value, int) for value in table.rows[0])
    head = "".join(f"<th{c}>{escape(h)}</th>" for h, c in zip(table.headings, counts, strict=True))
    rows = "\n".join(f"<tr>{_cells(row)}</tr>" for row in table.rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"

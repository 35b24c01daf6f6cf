"""A replay as one HTML page that needs nothing else: the timeline, the tables, the rejects."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, time, timedelta
from html import escape
from math import log2
from pathlib import Path
from string import Template
from typing import Final

from fixgate.dialect.notice_json import Event
from fixgate.model.terms import SECOND
from fixgate.replay.summary import DECISIONS, Table
from fixgate.venue.schedule import CLOSED, Schedule

MAX_REJECTS: Final = 10_000
MAX_DAYS: Final = 100
_LEFT: Final = 110
_SCALE: Final = 0.72
_BIN_MINUTES: Final = 5


class Page:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._days: defaultdict[str, Counter[tuple[int, str]]] = defaultdict(Counter)
        self._rejects: list[tuple[str | int, ...]] = []
        self._rejected = 0

    def write(self, event: Event) -> None:
        if event["event"] != "order":
            return
        when = event["time"]
        minute = int(when[11:13]) * 60 + int(when[14:16])
        self._days[when[:10]][minute - minute % _BIN_MINUTES, event["decision"]] += 1
        self._rejected += event["decision"] == "reject"
        if event["decision"] == "reject" and len(self._rejects) < MAX_REJECTS:
            order = " ".join(event[key] or "" for key in ("side", "quantity", "symbol", "price"))
            advice, place = event["text"].partition("] ")[2], f"{event['file']}:{event['line']}"
            ids = (when[:19].replace("T", " "), event["client"], event["cl_ord_id"] or "")
            self._rejects.append((*ids, order, event["code"], event["rule"] or "", advice, place))

    def render(self, title: str, headline: list[str], tables: list[Table], notes: list[str]) -> str:
        days = sorted(self._days)
        if len(days) > MAX_DAYS:
            notes = [*notes, f"The timeline shows the first {MAX_DAYS} of {len(days)} days"]
        if self._rejected > MAX_REJECTS:
            notes = [*notes, f"The first {MAX_REJECTS:,} rejects are listed; --csv has them all"]
        headings = ("Time", "Client", "ClOrdID", "Order", "Code", "Rule", "What to do", "Source")
        codes = sorted({str(row[4]) for row in self._rejects})
        template = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
        return template.substitute(
            title=escape(title),
            headline="".join(f"<p>{escape(line)}</p>" for line in headline),
            zone=escape(self._schedule.rulebook.zone),
            timeline="".join(self._day(date.fromisoformat(day)) for day in days[:MAX_DAYS]),
            tables="".join(map(_table, tables)),
            codes="".join(f"<option>{escape(code)}</option>" for code in codes),
            rejects=_table(Table(headings, self._rejects)),
            notes="".join(f"<li>{escape(note)}</li>" for note in notes),
        )

    def _day(self, day: date) -> str:
        parts = [f'<text class="day" x="0" y="14">{day:%a %Y-%m-%d}</text>']
        for name, start, end in self._bands(day):
            kind = "open" if name in self._schedule.rulebook.sessions else "entry"
            if kind == "open" and self._schedule.rulebook.sessions[name].extended:
                kind = "extended"
            label, width = escape(self._schedule.title(name)), (end - start) * _SCALE
            parts.append(
                f'<rect class="{kind}" x="{_x(start)}" y="2" width="{width:.1f}" height="82">'
                f"<title>{label}, {_clock(start)} to {_clock(end)}</title></rect>"
            )
            if width > 6.5 * len(label):
                parts.append(f'<text x="{_x(start + 6)}" y="14">{label}</text>')
        for lane, decision in enumerate(DECISIONS):
            parts.append(f'<text class="{decision}" x="58" y="{34 + lane * 20}">{decision}</text>')
        parts += [
            f'<text class="hour" x="{_x(hour * 60)}" y="98">{hour:02}:00</text>'
            for hour in range(0, 24, 2)
        ]
        for (minute, decision), count in self._days[day.isoformat()].items():
            y, radius = 30 + DECISIONS.index(decision) * 20, min(9, 3 + log2(count) / 2)
            parts.append(
                f'<circle class="{decision}" cx="{_x(minute + _BIN_MINUTES / 2)}" cy="{y}"'
                f' r="{radius:.1f}"><title>{count:,} {decision} from {_clock(minute)}</title>'
                "</circle>"
            )
        return f'<svg viewBox="0 0 1160 106" role="img">{"".join(parts)}</svg>'

    def _bands(self, day: date) -> Iterator[tuple[str, int, int]]:
        """The phases of a calendar day, in minutes by the venue's clock."""
        schedule = self._schedule
        at, midnight = (
            int(datetime.combine(d, time(), schedule.zone).timestamp()) * SECOND
            for d in (day, day + timedelta(days=1))
        )
        start = 0
        while at < midnight:
            phase = schedule.phase_at(at)
            at, local = phase.end, schedule.local(phase.end)
            end = local.hour * 60 + local.minute if at < midnight else 1440
            if phase.name != CLOSED:
                yield phase.name, start, end
            start = end


def _x(minute: float) -> str:
    return f"{_LEFT + minute * _SCALE:.1f}"


def _clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def _cells(values: Iterable[str | int]) -> str:
    return "".join(
        f'<td class="count">{value:,}</td>'
        if isinstance(value, int)
        else f"<td>{escape(value)}</td>"
        for value in values
    )


def _table(table: Table) -> str:
    head = "".join(f"<th>{escape(heading)}</th>" for heading in table.headings)
    rows = "\n".join(f"<tr>{_cells(row)}</tr>" for row in table.rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"

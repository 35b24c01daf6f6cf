"""The page's drawing of orders through each trade date, from the opening of entry to the close."""

from collections import Counter, defaultdict
from datetime import date, datetime
from html import escape
from math import log2
from typing import Final

from fixgate.dialect.notice_json import Event
from fixgate.model.terms import MINUTE, SECOND
from fixgate.replay.summary import DECISIONS
from fixgate.venue.schedule import Schedule

MAX_DAYS: Final = 100
_LANES: Final = (*DECISIONS, "differs")
_BIN_NS: Final = 5 * MINUTE
_HOUR_NS: Final = 60 * MINUTE
# All that came while the venue was closed is drawn in one box, before the day that follows.
_CLOSED_X: Final = 64
_LEFT: Final = 120
_WIDTH: Final = 1020


class Timeline:
    def __init__(self, schedule: Schedule) -> None:
        self.days: defaultdict[date, Counter[tuple[int, str]]] = defaultdict(Counter)
        self._schedule = schedule
        self._minute = ""
        self._day, self._bin_ns = date.min, 0

    def add(self, event: Event, lane: str) -> None:
        if (minute := event["time"][:16] + event["time"][-6:]) != self._minute:
            time_ns = int(datetime.fromisoformat(event["time"]).timestamp()) * SECOND
            self._minute, self._day = minute, self._schedule.phase_at(time_ns).trade_date
            opens = self._schedule.phases(self._day)[0].start
            self._bin_ns = max(opens, time_ns - time_ns % _BIN_NS) if time_ns >= opens else 0
        self.days[self._day][self._bin_ns, lane] += 1

    def render(self) -> str:
        differs = any(lane == "differs" for counts in self.days.values() for _, lane in counts)
        lanes = _LANES if differs else DECISIONS
        return "".join(self._draw(day, lanes) for day in sorted(self.days)[:MAX_DAYS])

    def _draw(self, day: date, lanes: tuple[str, ...]) -> str:
        schedule, height = self._schedule, 24 + 20 * len(lanes)
        phases = schedule.phases(day)
        opens, closes = phases[0].start, phases[-1].end

        def x(time_ns: int) -> float:
            return round(_LEFT + (time_ns - opens) * _WIDTH / (closes - opens), 1)

        def band(kind: str, left: float, width: float, label: str, title: str) -> str:
            text = f'<text x="{left + 6}" y="14">{label}</text>' * (width > 6.5 * len(label))
            size = f'x="{left}" y="0" width="{width:.1f}" height="{height}"'
            return f'<rect class="{kind}" {size}><title>{title}</title></rect>{text}'

        parts = [band("entry", _CLOSED_X, 48, "closed", f"Before {schedule.show(opens)}")]
        for name, start, end, _ in phases:
            spec, label = schedule.rulebook.sessions.get(name), escape(schedule.title(name))
            kind = "entry" if spec is None else "extended" if spec.extended else "open"
            title = f"{label}, {schedule.local(start):%H:%M} to {schedule.local(end):%H:%M}"
            parts.append(band(kind, x(start), x(end) - x(start), label, title))
        for place, lane in enumerate(lanes):
            parts.append(f'<text class="{lane}" x="0" y="{34 + place * 20}">{lane}</text>')
        for hour in range(-(-opens // _HOUR_NS) * _HOUR_NS, closes + 1, _HOUR_NS):
            clock = f"{schedule.local(hour):%H:%M}"
            parts.append(f'<text class="hour" x="{x(hour)}" y="{height + 14}">{clock}</text>')
        for (bin_ns, lane), count in self.days[day].items():
            at = x(bin_ns + _BIN_NS // 2) if bin_ns else _CLOSED_X + 24
            when = f"from {schedule.local(bin_ns):%a %H:%M}" if bin_ns else "while closed"
            y, radius = 30 + lanes.index(lane) * 20, min(9, 3 + log2(count) / 2)
            parts.append(
                f'<circle class="{lane}" cx="{at}" cy="{y}" r="{radius:.1f}">'
                f"<title>{count:,} {lane} {when}</title></circle>"
            )
        return (
            f"<h3>Trade date {day:%a %Y-%m-%d} <small>from {schedule.show(opens)}</small></h3>"
            f'<svg viewBox="0 0 1160 {height + 20}" role="img">{"".join(parts)}</svg>'
        )

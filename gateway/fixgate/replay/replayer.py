"""Plays a flow through one venue or several, and against the log's own answers."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Final

from fixgate.dialect.notice_json import Event, event_of, kind_of
from fixgate.dialect.strategy_reader import written_side
from fixgate.dialect.verdicts import verdict_of
from fixgate.dialect.written_strategies import written_symbol
from fixgate.fix import tag
from fixgate.fix.values import from_wire, to_wire
from fixgate.inputs.times import is_in_calendar
from fixgate.orders.notices import CancelRejectNotice, Notice
from fixgate.replay.cross_sides import by_order
from fixgate.replay.flow import Logged
from fixgate.replay.follower import REQUEST_NAMES, Follower, LogBackend
from fixgate.replay.ledger import Ledger
from fixgate.replay.logged_order import Asked, LoggedOrder, Twin
from fixgate.replay.reports import TRADES, Report
from fixgate.replay.results import (
    MARKET_EVENTS,
    REPORTED,
    Difference,
    difference_event,
    message_event,
    order_event,
)
from fixgate.replay.simulation import Setup, Simulation
from fixgate.replay.tally import Tally
from fixgate.venue.ruling import Ruling
from fixgate.venue.venue import Venue

# Is given each difference and rejected order, with its order's story, which goes on growing.
Explain = Callable[[Event, list[Event]], None]
_LONGEST_STORY_ON_A_PAGE: Final = 200
_NO_DATE: Final = date.min.isoformat()
_STATUS_GIVEN: Final = Ruling("accept", "A resend of an order that the venue has")


class Replayer:
    def __init__(
        self,
        venues: Mapping[str, Venue],
        setup: Setup,
        tally: Tally,
        emit: Callable[[Event], None] | None,
    ) -> None:
        """Events are those of the first venue. With no `emit`, only counts are kept."""
        # Whether every disagreement with the log is a difference, or only a fill.
        self.compares = False
        self.shift_ns = 0
        self.stories: list[list[Event]] = []
        self._venues = dict(venues)
        self._schedule = next(iter(venues.values())).schedule
        self._rulebook = next(iter(venues.values())).rulebook
        self._setup = setup
        self._reported = REPORTED | MARKET_EVENTS if setup.feed is not None else REPORTED
        self._tally = tally
        self._emit = emit
        self._tells = emit is not None
        self._ledger = Ledger(True, self._rulebook) if setup.follows_log else None
        self._backend = LogBackend() if setup.follows_log else None
        self._simulations: list[Simulation] = []
        self._followers: list[Follower] = []
        self._run = 0
        self._caused: list[Event] | None = None
        self._untold: list[Event] = []
        self._day, self._phase_ends_ns, self._day_began_ns = date.min, 0, 0
        self._keeps_stories = False
        self._wanted: str | None = None
        self._explain: Explain | None = None
        # By our OrderID, where stories are kept.
        self._entries: dict[int, LoggedOrder] = {}

    def keep_stories(self, cl_ord_id: str | None, explain: Explain | None) -> None:
        """Those of the orders that have had that ClOrdID go to `stories`."""
        self._wanted, self._explain = cl_ord_id and to_wire(cl_ord_id), explain
        self._keeps_stories = self._tells = True
        self._ledger = self._ledger or Ledger(False, self._rulebook)

    def run(self, flow: Iterable[Logged]) -> None:
        ledger, flow = self._ledger, by_order(flow, self._rulebook)
        if ledger is None:
            for logged in flow:
                self._request(logged, None, None, None)
        else:
            for entry, logged, asked, report, refusal in ledger.steps(flow):
                if logged.time_ns >= self._phase_ends_ns:
                    self._turn_day(ledger, logged.time_ns)
                if report is None:
                    self._request(logged, entry, asked, refusal)
                elif entry is not None and entry.twins:
                    self._report(entry, asked, report)
                elif entry is not None:
                    self._add_message(entry, logged)
                if self._backend is None:
                    continue
                if entry is not None and entry.twins:
                    if not ledger.expects_more(entry) and not entry.waiting[1:]:
                        for follower, twin in zip(self._followers, entry.twins, strict=True):
                            follower.end_if_immediate(twin)
                elif report is not None and report.kind not in ("other", "reject"):
                    self._tally.strays["trade" if report.kind in TRADES else "other"] += 1
        if self._simulations:
            self._simulations[0].finish()

    def _turn_day(self, ledger: Ledger, time_ns: int) -> None:
        if is_in_calendar(time_ns):
            phase = self._schedule.phase_at(time_ns)
            self._phase_ends_ns = phase.end
            if phase.is_trading and phase.trade_date != self._day:
                began_ns = self._schedule.phases(phase.trade_date)[0].start
                ledger.forget(began_ns, self._day_began_ns)
                self._day, self._day_began_ns = phase.trade_date, began_ns
                self._entries = {n: e for n, e in self._entries.items() if _may_change(e)}

    def _begin(self, logged: Logged) -> None:
        """At the first request, and again after each reset of the gateway that wrote the log."""
        tally, setup, time_ns = self._tally, self._setup, logged.time_ns
        if self._simulations:
            tally.events["reset"] += 1
            self._tell({"event": "reset", "time": self._schedule.local(time_ns).isoformat()}, None)
            if setup.records is not None:
                setup.records.clear()
        self._run, self._entries, self._phase_ends_ns = logged.run, {}, 0
        tally.first_ns = min(tally.first_ns or time_ns, time_ns)
        made = [Simulation(v, time_ns, setup, self._backend) for v in self._venues.values()]
        self._simulations = made
        made[0].manager.registry.listen(self._notice)
        if self._backend is not None:
            self._followers = [Follower(each.manager, self.shift_ns) for each in made]

    def _request(
        self, logged: Logged, entry: LoggedOrder | None, asked: Asked | None, refusal: Report | None
    ) -> None:
        if not self._simulations or logged.run != self._run:
            self._begin(logged)
        if logged.time_ns > self._tally.last_ns:
            self._tally.last_ns = logged.time_ns
        for simulation in self._simulations:
            simulation.advance(logged.time_ns)
        # An order's verdict is told before what it caused, and so are both of a cross's.
        caused = self._caused = self._untold
        if entry is None or asked is None:
            rulings = [simulation.receive(logged) for simulation in self._simulations]
        else:
            rulings = asked.rulings = self._receive(logged, entry, refusal)
            self._add_message(entry, logged)
        self._caused = None
        ruling = rulings[0]
        if ruling is not None and logged.kind == "D":
            self._verdict(logged, entry, ruling, rulings)
        if caused and logged.is_last:
            self._untold = []
            for event in caused:
                self._tell(event, self._entries.get(event.get("order_id", 0), entry))

    def _receive(
        self, logged: Logged, entry: LoggedOrder, refusal: Report | None
    ) -> list[Ruling | None]:
        rulings: list[Ruling | None] = []
        kind, backend = logged.kind, self._backend
        for place, simulation in enumerate(self._simulations):
            if kind == "G" and entry.twins and (order := entry.twins[place].order):
                entry.twins[place].earlier = order.ticket.terms
            if backend is not None and refusal is not None:
                held = entry.twins[place].order if entry.twins else None
                named = logged.message.fields.get(tag.OrigClOrdID)
                if kind == "F" and held and held.state == "held" and held.ticket.cl_ord_id == named:
                    rulings.append(None)  # we would take it, and no backend is there to refuse
                    continue
                backend.refusal = refusal.text or "The log refuses it."
            ruling = simulation.receive(logged)
            rulings.append(ruling)
            if backend is not None:
                backend.refusal = None
            if kind == "D":
                order = None if ruling is None or ruling.code else simulation.order_made_by(logged)
                entry.twins.append(Twin(order, ruling or _STATUS_GIVEN))
                if backend is not None:
                    self._followers[place].watch(entry.twins[place])
                if order is not None and self._keeps_stories and not place:
                    self._entries[order.order_id] = entry
        return rulings

    def _verdict(
        self, logged: Logged, entry: LoggedOrder | None, ours: Ruling, rulings: list[Ruling | None]
    ) -> None:
        session = self._simulations[0].manager.boundaries.phase.name
        self._tally.count(logged, session, ours)
        if len(rulings) == 1:
            if self._tells:
                self._tell(order_event(logged, ours, session, self._schedule), entry)
            return
        given = [ruling or _STATUS_GIVEN for ruling in rulings]
        self._tally.beside[tuple([f"{r.decision} {r.code or ''}".strip() for r in given])] += 1
        if not self._tells and all(_outcome(ruling) == _outcome(ours) for ruling in given):
            return
        event = order_event(logged, ours, session, self._schedule)
        verdicts = list(zip(self._venues.items(), given, strict=True))
        name = logged.message.fields.get(tag.ClOrdID)
        event["verdicts"] = {n: verdict_of(r, name, v.schedule).to_json() for (n, v), r in verdicts}
        self._tell(event, entry)
        for (other, venue), theirs in verdicts:
            if _outcome(theirs) != _outcome(ours):
                text = theirs.text
                if theirs.decision == ours.decision and theirs.expires_at:
                    text += f"; ends {venue.schedule.show(theirs.expires_at)}"
                found = Difference("order", ours, theirs.decision, text)
                self._differ(difference_event(event, other, found), entry)

    def _report(self, entry: LoggedOrder, asked: Asked | None, report: Report) -> None:
        logged = report.logged
        if not is_in_calendar(logged.time_ns):
            return
        for simulation in self._simulations:
            simulation.advance(logged.time_ns)
        self._add_message(entry, logged)
        if self._backend is None or logged.refusal is not None:
            return
        trade = entry.trade_of(report) if report.kind in TRADES else None
        self._tally.gaps += entry.finds_gap(report)
        if asked is not None:
            self._tally.answered[REQUEST_NAMES[asked.logged.kind]] += 1
        # Any first report answers a new order, but only a rejection is one that it asked for.
        was_asked_for = asked is not None and (asked.logged.kind != "D" or report.kind == "reject")
        for place, follower in enumerate(self._followers):
            twin, found = entry.twins[place], []
            if asked is not None and asked.rulings:
                differs = follower.compare_answer(entry, twin, asked, asked.rulings[place], report)
                if differs is not None and not place:
                    self._differ_from_log(entry, asked.logged, differs, report)
            if report.kind not in TRADES:
                found = list(follower.follow(twin, report, was_asked_for))
            elif trade is not None and report.kind == "fill":
                found = list(follower.fill(twin, report, trade[0], trade[1]))
            elif trade is not None:
                found = list(follower.change_trade(twin, report, trade[0]))
            for difference in [] if place else found:
                self._differ_from_log(entry, logged, difference, report)

    def _differ_from_log(
        self, entry: LoggedOrder, logged: Logged, difference: Difference, report: Report
    ) -> None:
        if not self.compares and difference.about != "fill":
            return
        session, order = self._schedule.phase_at(logged.time_ns).name, entry.twins[0].order
        event = order_event(logged, difference.ours, session, self._schedule)
        if event["trade_date"] == _NO_DATE:
            event["trade_date"] = order and order.ticket.trade_date.isoformat()
        original = logged.message.fields.get(tag.OrigClOrdID)
        event["orig_cl_ord_id"] = original and from_wire(original)
        if difference.about == "fill":
            get = report.get
            event["quantity"], event["price"] = get(tag.LastQty), get(tag.LastPx)
        if order is not None:
            terms = order.ticket.terms
            if terms.instrument.legs or not event["symbol"]:
                event["symbol"] = written_symbol(terms)
            event["side"] = written_side(terms)
        self._differ(difference_event(event, "log", difference), entry)

    def _differ(self, event: Event, entry: LoggedOrder | None) -> None:
        self._tally.differ(event)
        self._tell(event, entry)

    def _notice(self, notice: Notice) -> None:
        kind = kind_of(notice)
        if kind not in self._reported:
            return
        self._tally.events[kind] += 1
        if isinstance(notice, CancelRejectNotice):
            self._tally.refusals.add(notice.ruling)
        if self._tells:
            event = event_of(notice, self.now_ns, self._schedule)
            if kind == "fill":
                event["simulated"] = self._backend is None
            if self._caused is not None:
                self._caused.append(event)
            else:
                self._tell(event, self._entries.get(event.get("order_id", 0)))

    def _tell(self, event: Event, entry: LoggedOrder | None) -> None:
        if self._emit is not None:
            self._emit(event)
        if entry is not None and self._keeps_stories:
            self._add(entry, event)
            if self._explain is not None:
                self._explain(event, entry.story)

    def _add_message(self, entry: LoggedOrder, logged: Logged) -> None:
        if self._keeps_stories:
            self._add(entry, message_event(logged, self._schedule))
            get = logged.message.fields.get
            named = self._wanted and self._wanted in (get(tag.ClOrdID), get(tag.OrigClOrdID))
            if named and not entry.is_wanted:
                entry.is_wanted = True
                self.stories.append(entry.story)

    def _add(self, entry: LoggedOrder, event: Event) -> None:
        if self._wanted is not None or len(entry.story) < _LONGEST_STORY_ON_A_PAGE:
            entry.story.append(event)
        elif len(entry.story) == _LONGEST_STORY_ON_A_PAGE:
            entry.story.append({"event": "more", "time": event["time"], "text": "See --order"})

    @property
    def now_ns(self) -> int:
        return self._simulations[0].manager.state.now_ns if self._simulations else 0


def _outcome(ruling: Ruling) -> object:
    return ruling.decision, ruling.release_at, ruling.expires_at


def _may_change(entry: LoggedOrder) -> bool:
    order = entry.twins[0].order
    return entry.is_wanted or (order is not None and order.is_open)

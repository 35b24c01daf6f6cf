"""Plays a flow through a venue, and through a second one or against the log's own answers."""

from collections.abc import Callable, Iterable
from datetime import date

from fixgate.dialect.notice_json import Event, event_of, kind_of
from fixgate.fix import tag
from fixgate.inputs.times import is_in_calendar
from fixgate.orders.notices import Notice
from fixgate.replay.answers import Answer, Pairing
from fixgate.replay.flow import REQUESTS, Logged
from fixgate.replay.results import MARKET_EVENTS, REPORTED, difference_event, order_event
from fixgate.replay.simulation import Setup, Simulation
from fixgate.replay.tally import Tally
from fixgate.venue.ruling import Ruling
from fixgate.venue.venue import Venue


class Replayer:
    def __init__(
        self,
        venue: Venue,
        setup: Setup,
        tally: Tally,
        emit: Callable[[Event], None] | None,
        *,
        against: Venue | None = None,
        compare: bool = False,
    ) -> None:
        """With no `emit`, only counts are kept and no event is built."""
        self._venue = venue
        self._against = against
        self._setup = setup
        self._reported = REPORTED | MARKET_EVENTS if setup.feed is not None else REPORTED
        self._tally = tally
        self._emit = emit
        self._pairing = Pairing[Event]() if compare else None
        self._caused: list[Event] = []
        self._day, self._phase_ends_ns = date.min, 0
        self._main: Simulation | None = None
        self._other: Simulation | None = None

    def run(self, flow: Iterable[Logged]) -> None:
        for logged in flow:
            if self._pairing and logged.time_ns >= self._phase_ends_ns:
                self._turn_day(self._pairing, logged.time_ns)
            if logged.message.msg_type in REQUESTS:
                self._request(logged)
            elif self._pairing and (pair := self._pairing.answer(logged.message)):
                self._compare(*pair)
        if self._main is not None:
            self._main.finish()

    def _turn_day(self, pairing: Pairing[Event], time_ns: int) -> None:
        """ClOrdIDs may start again with a trade date, and its first message may be an answer."""
        if is_in_calendar(time_ns):
            phase = self._venue.schedule.phase_at(time_ns)
            self._phase_ends_ns = phase.end
            if phase.is_trading and phase.trade_date != self._day:
                if self._day != date.min:
                    list(pairing.unanswered())
                self._day = phase.trade_date

    def _request(self, logged: Logged) -> None:
        main, tally, time_ns = self._main, self._tally, logged.time_ns
        if main is None:
            tally.first_ns = time_ns
            main = self._main = Simulation(self._venue, time_ns, self._setup)
            main.manager.registry.listen(self._notice)
            if self._against is not None:
                self._other = Simulation(self._against, time_ns, self._setup)
        tally.last_ns = time_ns
        main.advance(time_ns)
        # An order's verdict is told before what it caused.
        emit, self._emit = self._emit, self._emit and self._caused.append
        ruling = main.receive(logged)
        self._emit = emit
        theirs = None
        if self._other is not None:
            self._other.advance(time_ns)
            theirs = self._other.receive(logged)
        if ruling is not None and logged.message.msg_type == "D":
            self._verdict(main, logged, ruling, theirs)
        if emit is not None:
            for event in self._caused:
                emit(event)
            self._caused.clear()

    def _verdict(
        self, main: Simulation, logged: Logged, ours: Ruling, theirs: Ruling | None
    ) -> None:
        phase, tally = main.manager.boundaries.phase, self._tally
        tally.orders[phase.name, ours.decision, ours.code, ours.rule] += 1
        tally.clients[logged.parties, ours.decision] += 1
        differs = theirs is not None and _outcome(theirs) != _outcome(ours)
        if not (self._emit or self._pairing or differs):
            return
        event = order_event(logged, ours, phase.name, self._venue.schedule)
        if self._emit:
            self._emit(event)
        if differs and theirs and self._against:
            text = theirs.text
            if theirs.decision == ours.decision and theirs.expires_at:
                text += f"; ends {self._against.schedule.show(theirs.expires_at)}"
            self._differ(
                difference_event(event, self._against.rulebook.name, theirs.decision, text)
            )
        if self._pairing:
            get = logged.message.fields.get
            ids = get(tag.ClOrdID, ""), get(tag.MsgSeqNum, "")
            if answer := self._pairing.order(*logged.parties, *ids, event):
                self._compare(event, answer)

    def _compare(self, order: Event, answer: Answer) -> None:
        self._tally.compared += 1
        if answer.rejected != (order["decision"] == "reject"):
            decision = "reject" if answer.rejected else "accept"
            self._differ(difference_event(order, "log", decision, answer.text))

    def _differ(self, event: Event) -> None:
        self._tally.differ(event)
        if self._emit:
            self._emit(event)

    def _notice(self, notice: Notice) -> None:
        kind = kind_of(notice)
        if kind in self._reported:
            self._tally.events[kind] += 1
            if self._emit:
                self._emit(event_of(notice, self.now_ns, self._venue.schedule))

    @property
    def now_ns(self) -> int:
        return self._main.manager.state.now_ns if self._main else 0


def _outcome(ruling: Ruling) -> object:
    return ruling.decision, ruling.release_at, ruling.expires_at

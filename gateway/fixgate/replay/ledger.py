"""The log's own orders: which order each message is about, and which request each report answers.

The two ends of a log have different clocks, and a request may cross a fill on the wire. So this
reads a little ahead. A report logged before its request is played after it, and a cancel or replace
is played when it is answered, after the fills that overtook it.
"""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Final, NamedTuple

from fixgate.dialect.terms_reader import TermsReader
from fixgate.fix import tag
from fixgate.fix.message import join, parse
from fixgate.model.terms import MINUTE
from fixgate.replay.flow import Logged
from fixgate.replay.leg_reports import LegReports
from fixgate.replay.logged_order import Asked, LoggedOrder, quantity_of
from fixgate.replay.reports import Report
from fixgate.replay.sessions import Session, likeness
from fixgate.venue.rulebook import Rulebook

# The two CompIDs, a tag, and its value.
Key = tuple[str, str, int, str]
_AHEAD_NS: Final = MINUTE
_AHEAD: Final = 10_000
# An order unanswered for this long gives way to a later one with its ClOrdID.
_STALE_NS: Final = 60 * MINUTE
_NAMESAKES: Final = 100


class Step(NamedTuple):
    """With no `report`, play `asked`. With one, follow it; it answers `asked`, if that is given."""

    order: LoggedOrder | None
    logged: Logged
    asked: Asked | None = None
    report: Report | None = None
    # For a request that is played: the report that is about to refuse it.
    refusal: Report | None = None


class Ledger:
    def __init__(self, follows_log: bool, rulebook: Rulebook) -> None:
        self._terms = TermsReader(rulebook)
        self._follows_log = follows_log
        self._orders: dict[Key, list[LoggedOrder]] = {}
        self._ahead: deque[Logged] = deque()
        self._requests: dict[Key, deque[Logged]] = {}
        self._reports: Counter[Key] = Counter()
        self._early: dict[Logged, list[Report]] = {}
        self._deferred: deque[tuple[LoggedOrder, Asked]] = deque()

    def steps(self, flow: Iterable[Logged]) -> Iterator[Step]:
        ahead = self._ahead
        for logged in flow:
            if ahead and logged.run != ahead[-1].run:
                yield from self._drain()
                self._orders.clear()
            while ahead and (len(ahead) >= _AHEAD or logged.time_ns > ahead[0].time_ns + _AHEAD_NS):
                yield from self._take(ahead.popleft())
            ahead.append(logged)
            if logged.is_answer:
                self._reports[_key(logged)] += 1
            else:
                self._requests.setdefault(_key(logged), deque()).append(logged)
        yield from self._drain()

    def forget(self, before_ns: int, traded_before_ns: int) -> None:
        """Orders that have ended. A trade may be busted on a later day, so it is kept longer."""

        def stays(order: LoggedOrder) -> bool:
            if order.last_ns >= (traded_before_ns if order.trades else before_ns):
                return True
            return any(twin.order is not None and twin.order.is_open for twin in order.twins)

        kept = ((key, list(filter(stays, orders))) for key, orders in self._orders.items())
        self._orders = {key: orders for key, orders in kept if orders}

    def expects_more(self, order: LoggedOrder) -> bool:
        return (*order.session[:2], tag.ClOrdID, order.name) in self._reports

    def _drain(self) -> Iterator[Step]:
        while self._ahead:
            yield from self._take(self._ahead.popleft())

    def _take(self, logged: Logged) -> Iterator[Step]:
        key = _key(logged)
        if logged.is_answer:
            self._reports[key] -= 1
            if not self._reports[key]:
                del self._reports[key]
            report = Report(logged)
            if request := self._awaited_request(report, key):
                self._early.setdefault(request, []).append(report)
            else:
                yield from self._report(report)
        else:
            self._requests[key].popleft()
            if not self._requests[key]:
                del self._requests[key]
            early = self._early.pop(logged, [])
            yield from self._request(logged, bool(early))
            for report in early:
                report.logged.time_ns = logged.time_ns
                yield from self._report(report)
        deferred = self._deferred
        while deferred and not (deferred[0][1].rulings is None and self._may_come(deferred[0][1])):
            yield from self._play(*deferred.popleft())

    def _awaited_request(self, report: Report, key: Key) -> Logged | None:
        session = report.logged.session
        coming = self._requests.get(key) if report.name else None
        if not coming:
            return None
        request = max(islice(coming, 100), key=lambda each: likeness(each.session, session))
        order = self._find(key, session)
        if order is None or likeness(request.session, session) > likeness(order.session, session):
            return request
        if request in self._early and likeness(request.session, session) == likeness(
            order.session, session
        ):
            return request
        return request if report.kind in ("new", "reject") and not order.waiting else None

    def _request(self, logged: Logged, is_answered: bool) -> Iterator[Step]:
        kind, get, session = logged.kind, logged.message.fields.get, logged.session
        asked, key = Asked(logged), _key(logged)
        if kind not in ("D", "F", "G"):
            yield Step(None, logged, asked)
            return
        if kind == "D":
            if earlier := self._find(key, session):
                for each in earlier.waiting:
                    yield from self._play(earlier, each)
            order = LoggedOrder(logged)
            order.parts = LegReports(logged.legs, self._terms) if logged.legs else None
        else:
            by = tag.OrigClOrdID if get(tag.OrigClOrdID) else tag.OrderID
            order = self._find(
                (*key[:2], by if by == tag.OrderID else tag.ClOrdID, get(by, "")), session
            ) or LoggedOrder(logged)
            if by == tag.OrderID and order.twins:  # the log's OrderIDs are not ours
                logged.message = parse(logged.message.text + join([(tag.OrigClOrdID, order.name)]))
        order.last_ns = logged.time_ns
        order.waiting.append(asked)
        self._index(key, order)
        if seq_num := get(tag.MsgSeqNum):
            self._index((*key[:2], tag.RefSeqNum, seq_num), order)
        if kind == "D" or not self._follows_log:
            yield from self._play(order, asked)
        elif is_answered or self._may_come(asked):
            self._deferred.append((order, asked))
        else:
            yield from self._play_through(order, asked)

    def _may_come(self, asked: Asked) -> bool:
        logged = asked.logged
        get, ids = logged.message.fields.get, logged.session[:2]
        if not self._ahead or self._ahead[0].time_ns > logged.time_ns + _AHEAD_NS:
            return False
        return (
            _key(logged) in self._reports
            or (*ids, tag.ClOrdID, get(tag.OrigClOrdID, "")) in self._reports
            or (*ids, tag.RefSeqNum, get(tag.MsgSeqNum, "")) in self._reports
        )

    def _play(
        self, order: LoggedOrder, asked: Asked, refusal: Report | None = None
    ) -> Iterator[Step]:
        if asked.rulings is None:
            asked.rulings = []
            yield Step(order, asked.logged, asked, None, refusal)

    def _play_through(self, order: LoggedOrder, last: Asked) -> Iterator[Step]:
        """A request may name the ClOrdID that one before it gives."""
        for asked in order.waiting[: order.waiting.index(last) + 1]:
            yield from self._play(order, asked)

    def _report(self, report: Report) -> Iterator[Step]:
        logged, get = report.logged, report.get
        key, session = _key(logged), logged.session
        order = self._answered_order(report, key)
        for number, by in ((tag.OrigClOrdID, tag.ClOrdID), (tag.OrderID, tag.OrderID)):
            if order is None and (value := get(number)):
                order = self._find((*key[:2], by, value), session)
        if order is None:
            yield Step(None, logged, None, report)
            return
        order.last_ns = max(order.last_ns, logged.time_ns)
        if order.parts is not None:
            order.parts.read(report)
        elif report.is_leg and report.kind != "reject":
            report.pass_over()
        asked = next((each for each in order.waiting if report.answers(each.logged)), None)
        if report.kind == "fill":
            yield from self._cross(order, report)
        if asked is not None:
            if report.kind == "reject":
                yield from self._play(order, asked, report)
            else:
                yield from self._play_through(order, asked)
                if asked.logged.kind == "G":
                    order.name = asked.logged.message.fields.get(tag.ClOrdID, "")
                    order.quantity = quantity_of(asked.logged) or order.quantity
                    if order.parts is not None:
                        order.parts.rewrite(asked.logged.legs)
            order.waiting.remove(asked)
        if report.kind not in ("reject", "other") and get(tag.OrderID, "") not in ("", "NONE"):
            self._index((*key[:2], tag.OrderID, get(tag.OrderID, "")), order)
        yield Step(order, logged, asked, report)

    def _cross(self, order: LoggedOrder, fill: Report) -> Iterator[Step]:
        for asked in order.waiting:
            asked.crossed_a_fill = True
            request = asked.logged
            grows = request.kind == "G" and quantity_of(request) > order.quantity
            # A replace for more may outlive the fill of all that there was.
            if grows and asked.rulings is None and fill.number(tag.CumQty) == order.quantity:
                later = (Report(m) for m in self._ahead if m.is_answer and _key(m) == _key(request))
                answer = next((each for each in later if each.answers(request)), None)
                if answer is not None and answer.kind == "replace":
                    yield from self._play(order, asked)

    def _answered_order(self, report: Report, key: Key) -> LoggedOrder | None:
        """Of orders with one ClOrdID, the one that awaits this, or else the last that was taken."""
        session, orders = report.logged.session, self._orders.get(key, [])
        if len(orders) > 1:
            best = max(likeness(order.session, session) for order in orders)
            orders = [order for order in orders if likeness(order.session, session) == best]
            for order in orders:
                awaited = [a.logged for a in order.waiting if report.answers(a.logged)]
                is_first = report.kind in ("new", "reject") or not _was_rejected(order)
                if awaited and is_first and order.last_ns + _STALE_NS > report.logged.time_ns:
                    return order
        return _likeliest(orders, session)

    def _find(self, key: Key, session: Session) -> LoggedOrder | None:
        return _likeliest(self._orders.get(key, []), session)

    def _index(self, key: Key, order: LoggedOrder) -> None:
        orders = self._orders.setdefault(key, [])
        if order not in orders:
            orders.append(order)
            if len(orders) > _NAMESAKES:
                orders.remove(next((o for o in orders[:-1] if _was_rejected(o)), orders[0]))


def _likeliest(orders: list[LoggedOrder], session: Session) -> LoggedOrder | None:
    if len(orders) < 2:
        return orders[0] if orders else None
    return max(reversed(orders), key=lambda o: (likeness(o.session, session), not _is_duplicate(o)))


def _was_rejected(order: LoggedOrder) -> bool:
    return not order.twins or order.twins[0].order is None


def _is_duplicate(order: LoggedOrder) -> bool:
    return not order.twins or order.twins[0].ruling.code == "DUPLICATE_CL_ORD_ID"


def _key(logged: Logged) -> Key:
    get, (sender, target, _, _) = logged.message.fields.get, logged.session
    name = get(tag.ClOrdID) or get(tag.BusinessRejectRefID)
    if name is None and (seq_num := get(tag.RefSeqNum)):
        return sender, target, tag.RefSeqNum, seq_num
    if name is None and logged.is_answer and (order_id := get(tag.OrderID)):
        return sender, target, tag.OrderID, order_id
    return sender, target, tag.ClOrdID, name or ""

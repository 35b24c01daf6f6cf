"""The upstream FIX session. It is in the gateway's journal, so FIX's resend makes it reliable."""

import time
from collections import deque
from datetime import date
from itertools import takewhile
from typing import Final

from fixgate.bridges.bridge import Bridge, Health, not_taken
from fixgate.bridges.command_queue import CommandQueue, stored_commands
from fixgate.bridges.upstream.logon import Logon
from fixgate.bridges.upstream.multileg import CROSS_ID, MultilegWriter
from fixgate.bridges.upstream.reconciliation import Reconciliation
from fixgate.bridges.upstream.report import Report, UnreadableError
from fixgate.bridges.upstream.requests import Requests
from fixgate.bridges.upstream.sent_orders import UpstreamOrders
from fixgate.bridges.upstream.strategy_reconciliation import StrategyReconciliation, discrepancy
from fixgate.bridges.upstream.translation import Translator
from fixgate.bridges.upstream.upstream_order import UpstreamOrder
from fixgate.bridges.urls import Url
from fixgate.fix import tag
from fixgate.fix.message import Message, parse_stored
from fixgate.fix.session import Session
from fixgate.fix.values import from_wire
from fixgate.model.commands import (
    Cancel,
    Command,
    Recover,
    Replace,
    SessionChange,
    Submit,
)
from fixgate.model.events import Event, Refused, Rejected
from fixgate.model.terms import Terms
from fixgate.transport.driver import Socket
from fixgate.venue.rulebook import Rulebook

_PER_TURN: Final = 256
_QUERY_AGAIN_SECONDS: Final = 1
# How long a strategy's reports may fail to add up, unless --backend-wait is shorter.
_LEGS_SECONDS: Final = 5
_ORDER_TYPES: Final = ("D", "G", "AB", "AC", "s", "As")
# BusinessRejectReason(380)
_UNKNOWN_ID: Final = "1"


class UpstreamBridge(Bridge):
    def __init__(self, url: Url, rulebook: Rulebook, wait_seconds: float) -> None:
        self._logon = Logon(url, rulebook)
        self.session_id = self._logon.session_id
        self.identity = f"fix {self.session_id}"
        version = self._logon.session_id.begin_string
        self._translator = Translator(rulebook, version, as_sent=url.flag("as_sent"))
        self._writer = MultilegWriter(rulebook, self._translator)
        self.takes_strategies, self.takes_crosses = url.flag("strategies"), url.flag("crosses")
        self._wait_seconds = wait_seconds
        # Strategy orders whose reports do not add up, and when to say so, soonest first.
        self._unbalanced: dict[int, tuple[UpstreamOrder, float]] = {}
        self._to_query: deque[UpstreamOrder] = deque()
        # Those whose status was refused, and how many were asked for last time.
        self._unsure: list[UpstreamOrder] = []
        self._queried, self._query_again_at = 0, 0.0
        # When to say that the queries after a reset have gone unanswered.
        self._warn_at: float | None = None
        self._socket: Socket | None = None
        self._epoch = 0
        self._trade_date = date.min
        self._away_since = time.monotonic()

    async def run(self) -> None:
        await self._logon.keep_up(self.context, self._session)

    def on_logon(self, session: Session) -> None:
        sockets = self.context.driver.sockets.items()
        self._socket = next(socket for key, socket in sockets if key is session.connection)
        self._query_all()

    def _query_all(self) -> None:
        """It may have lost its book, or we its reports, and only asking can tell."""
        was_reset, self._epoch = self._epoch != self._session.epoch, self._session.epoch
        self._to_query, self._unsure = deque(self._orders.unsettled()), []
        self._queried = len(self._to_query) + 1
        self._warn_at = time.monotonic() + self._wait_seconds
        for order in self._orders.strategies():
            self._watch(order)
        for order in self._to_query:
            order.doubted = list(order.asked)
            order.unchecked |= was_reset

    def on_logout(self, session: Session) -> None:
        self._socket, self._away_since = None, time.monotonic()

    @property
    def _can_send(self) -> bool:
        return self._socket is not None and self._socket.writable

    def handle(self, command: Command) -> list[Event]:
        if isinstance(command, Recover):
            return self._recover(command)
        if isinstance(command, SessionChange) and command.status != "closed":
            if command.trade_date != self._trade_date:
                self._trade_date = command.trade_date
                self._orders.forget_old()
                self._resume_cancels(command.time_ns)
        elif isinstance(command, Submit | Replace) and (text := self._objection(command.terms)):
            answer = Rejected if isinstance(command, Submit) else Refused
            return [answer(command.order_id, text, "NOT_OFFERED")]
        elif isinstance(command, Submit) and command.terms.cross is not None:
            self.context.driver.wake()  # both sides will be waiting by the next turn
            return self._queue.add(command)
        elif isinstance(command, Submit | Cancel | Replace):
            if self._queue or self._to_query or not self._can_send:
                return self._queue.add(command)
            return self._requests.send(command)
        return []

    def _objection(self, terms: Terms) -> str | None:
        if kind := not_taken(terms, self.takes_strategies, self.takes_crosses):
            return f"This gateway's backend takes no {kind}."
        return self._translator.objection(terms)

    def _send_cross(self, agency: Submit) -> list[Event]:
        initiator = self._queue.take_initiator(agency.order_id)
        sides = [s for s in (agency, initiator) if s and self.context.live_order(s.order_id)]
        if len(sides) == 2:
            self._requests.send_cross((sides[0], sides[1]))
            return []
        text = "The other side of the cross was refused or withdrawn."
        return [Rejected(side.order_id, text, "CROSS_WITHDRAWN") for side in sides]

    def _resume_cancels(self, now_ns: int) -> None:
        """An engine need not say that it has renewed an order."""
        for order in self._orders.live():
            if order.cancel_deferred:
                order.cancel_deferred = order.cancel_again = False
                self._orders.save(order)
                self._queue.add(Cancel(self.context.next_seq(), now_ns, order.order_id))

    def _recover(self, command: Recover) -> list[Event]:
        context, logon = self.context, self._logon
        self._session = context.driver.engine.session(logon.session_id, self, logon.settings)
        self._session.is_stale, self._epoch = self._is_stale, self._session.epoch
        self._queue = CommandQueue(context, self._wait_seconds)
        self._orders = UpstreamOrders(context, command.memos)
        self._requests = Requests(
            context, self._session, self._orders, self._translator, self._writer
        )
        waiting = stored_commands(command.memos, context)
        return [event for stored in waiting for event in self._queue.add(stored)]

    def _is_stale(self, text: str) -> bool:
        """An engine that asks again for a request that it has answered must not get it twice."""
        message = parse_stored(text)
        name = message.fields.get(tag.ClOrdID, "")
        order = self._orders.find(name)
        wanted = order and name in order.asked and self.context.live_order(order.order_id)
        return message.msg_type in _ORDER_TYPES and not wanted

    def poll(self) -> None:
        if self._socket is None:
            self.context.apply(self._queue.give_up(self._away_since))
        elif self._session.epoch != self._epoch:
            self._query_all()
        elif self._unsure and time.monotonic() > self._query_again_at:
            self._query_again()
        elif self._warn_at is not None and time.monotonic() > self._warn_at and not self._to_query:
            self._warn_at = None
            if count := sum(order.unchecked for order in self._orders.live()):
                text = "reports may have been lost in a sequence reset; check them at the engine"
                self.context.log.warning("upstream has given no status", orders=count, text=text)
        if self._unbalanced and self._socket is not None:
            self._report_discrepancies()
        for _ in range(_PER_TURN):
            if not self._can_send or not (self._to_query or self._queue):
                return
            if self._to_query:
                self._requests.query(self._to_query.popleft())
            elif isinstance(command := self._queue.take(), Submit) and command.terms.cross:
                self.context.apply(self._send_cross(command))
            elif isinstance(command, Submit | Cancel | Replace):
                self.context.apply(self._requests.send(command))
        self.context.driver.wake()

    def _watch(self, order: UpstreamOrder) -> None:
        self._unbalanced.pop(order.first_seq, None)
        if discrepancy(order):
            due = time.monotonic() + min(self._wait_seconds, _LEGS_SECONDS)
            self._unbalanced[order.first_seq] = order, due

    def _report_discrepancies(self) -> None:
        now = time.monotonic()
        for order, _ in list(takewhile(lambda item: item[1] <= now, self._unbalanced.values())):
            del self._unbalanced[order.first_seq]
            self.set_aside(discrepancy(order), order.current, order.order_id, trade=True)

    def _query_again(self) -> None:
        """For as long as each round leaves fewer, as it does behind a throttle."""
        unsure, self._unsure = self._unsure, []
        if len(unsure) < self._queried:
            self._to_query.extend(unsure)
            self._queried = len(unsure)
        else:
            self.context.log.warning("upstream refuses status requests", orders=len(unsure))

    def on_message(self, session: Session, message: Message) -> None:
        get, kind = message.fields.get, message.msg_type
        name, about = get(tag.ClOrdID, ""), ""
        if kind in ("3", "j"):
            about, name = self._requests.rejected_request(message)
            if about == "H" and get(tag.BusinessRejectReason) != _UNKNOWN_ID:
                if self._to_query:
                    self.context.log.warning("upstream answers no status requests")
                self._to_query.clear()
                return
        elif kind not in ("8", "9"):
            return
        order = self._orders.find(name) or self._orders.find(get(tag.OrigClOrdID, ""))
        if order is None and kind == "8" and not name and get(tag.OrdStatus) == "8":
            order = self._orders.find(name := get(CROSS_ID, ""))
        if order is None and kind in ("8", "9") and not self._orders.is_ours(name):
            order = self._orders.find_by_upstream_id(get(tag.OrderID, ""))
        if order is not None:
            was_new = name == order.asked_for("D")
            self._on_answer(order, name, message, of_status=about == "H")
            is_refusal = about in ("s", "As") or (kind == "8" and get(tag.OrdStatus) == "8")
            other = self._orders.find(order.other_side) if was_new and is_refusal else None
            # A cross stands or falls as one, and an engine may name only one side.
            if other is not None and order.ended and other.asked_for("D"):
                self._on_answer(other, order.other_side, message, of_status=False)
            return
        if kind == "8" and self._orders.is_ours(name) and self._requests.cancel_forgotten(message):
            self.set_aside("it ended on an earlier day, so we cancel it there", message.masked())
        if kind == "8" and (get(tag.LastQty, "").strip("0.") or get(tag.ExecRefID)):
            self.set_aside("a trade in no order that we have", message.masked(), trade=True)
        elif not self._orders.is_ours(name):  # a late answer about an old order is routine
            self.set_aside("no such order is upstream", message.masked())

    def _on_answer(
        self, order: UpstreamOrder, name: str, message: Message, *, of_status: bool
    ) -> None:
        get, ours = message.fields.get, self.context.known_order(order.order_id)
        if ours is not None:
            self._orders.adopt_earlier_fills(order, ours)
        if message.msg_type == "9" and not self._orders.is_ours(name):
            name = order.asked_for("G" if get(tag.CxlRejResponseTo) == "2" else "F") or name
        is_latest = order is self._orders.latest(order.order_id)
        # An operator may have ended it here.
        order.ended |= ours is None or not ours.is_live
        can_return = ours is not None and is_latest and (ours.is_live or ours.state == "filled")
        can_return &= ours is not None and not ours.is_archived
        reconciliation = StrategyReconciliation if order.legs else Reconciliation
        result = reconciliation(order, ours if can_return else None)
        asked, report = list(order.asked), None
        try:
            if message.msg_type == "8":
                report = Report(message)
                report.name = name
                result.on_report(report)
            elif of_status:
                result.on_unknown(name)
            elif name in order.asked:
                text, unknown = from_wire(get(tag.Text, "")), get(tag.CxlRejReason) == "1"
                result.on_refusal(name, text, unknown, get(tag.OrdStatus, ""))
        except (UnreadableError, ArithmeticError) as error:
            result.problem = str(error)
        if result.problem:
            self.set_aside(result.problem, message.masked(), order.order_id, trade=True)
        for request in asked:
            if order.ended or request not in order.asked:
                self._requests.sent_at.pop(request, None)
        if ours is not None and order.ended and result.needs_status:
            ours.end_in_doubt = True
        self._follow_up(order, result, report)
        if order.legs:
            self._watch(order)
        self._orders.save(order, result.trades.changed)
        self.context.apply(result.events)

    def _follow_up(
        self, order: UpstreamOrder, result: Reconciliation, report: Report | None
    ) -> None:
        if result.status_refused:
            self._unsure.append(order)
            self._query_again_at = time.monotonic() + _QUERY_AGAIN_SECONDS
        elif result.needs_status:
            order.awaits_status = True
            self._requests.query(order, result.status_name)
        elif report and report.is_status and not report.is_resent:
            order.awaits_status = False
        if not order.ended:
            if report and report.can_still_trade:
                order.cancel_deferred = False
            if order.cancel_again and not order.asked and not order.cancel_deferred:
                self._requests.cancel(order)
            return
        # It is over for its client, so it must not trade on there with no owner.
        if report is None or report.is_pending or report.status == "8":
            return
        if not report.can_still_trade:
            # Until the totals agree, a status request may need those ClOrdIDs.
            if (report.is_ended or report.is_status) and report.cum_qty in (None, order.cum_qty):
                order.asked.clear()
        elif report.is_resent:  # it may be out of date
            if not report.is_status and report.cum_qty == order.cum_qty:
                self._requests.query(order)
        elif report.is_status or not order.asked_for("F"):
            order.asked.clear()
            self._requests.cancel(order)

    def health(self) -> Health:
        times = [self._queue.oldest, self._requests.oldest()]
        lag = max((time.monotonic() - since for since in times if since is not None), default=0)
        up = self._socket is not None
        detail = "" if up else self._logon.problem
        return Health(up, detail, len(self._queue), len(self._requests.sent_at), lag)
